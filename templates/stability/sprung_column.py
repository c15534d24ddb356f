"""Level 3 of `column-buckling`: a column on a spring, by the buckling determinant."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from sympy import Expr, Float, S, Symbol, cos, pi, sin, sqrt

from lastfall.generator.board import Board
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Mistake, Part, Question
from lastfall.generator.figures.column import ColumnSketch
from lastfall.generator.givens import Givens
from lastfall.generator.handy import round_up
from lastfall.generator.mechanics.column_solver import solve_column
from lastfall.generator.mechanics.monomials import over, raised, times
from lastfall.generator.methods import euler_cases as euler
from lastfall.generator.methods.buckling_determinant import find_buckling_load, first_sign_change
from lastfall.generator.methods.column_conditions import angle_name
from lastfall.generator.named_column import NamedColumn
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.terms import Quantity, exact, term
from lastfall.generator.notation.units import unit_value
from lastfall.generator.text import Catalogue, Inline, Math, joined
from lastfall.templates.stability import buckling_parts as shared
from lastfall.templates.stability.cases import Case, solved

say = Catalogue(__file__)

_ENDS = (
    ("elastic_clamp", "free"),
    ("elastic_clamp", "pin"),
    ("elastic_clamp", "guide"),
    ("elastic_guide", "pin"),
    ("clamp", "spring"),
    ("clamp", "elastic_guide"),
    ("pin", "sprung_guide"),
)
_RATIOS = {"k": (2, 3, 4, 5, 6, 8, 12, 15), "k_phi": (1, 2, 3, 4, 5, 6, 8, 10)}
_ANGLE = Symbol("angle", positive=True)
_METRES = (2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9)


class _Profile(NamedTuple):
    """A rolled profile bent about its weak axis, in cm² and cm⁴."""

    name: str
    A: float
    I: int


_PROFILES = (
    _Profile("HEB 100", 26.0, 167),
    _Profile("HEB 120", 34.0, 318),
    _Profile("HEB 140", 43.0, 550),
    _Profile("HEB 160", 54.3, 889),
    _Profile("HEB 180", 65.3, 1360),
    _Profile("HEB 200", 78.1, 2000),
)


def on_a_spring(draw: Draw, title: Inline) -> Exercise:
    given = Givens(draw.mode)
    ends = draw.choice("ends", _ENDS)
    case = Case(ends, S(draw.number("spring_ratio", _RATIOS[Case(ends).spring])))
    profile = draw.number("profile", _PROFILES) if draw.numeric else _PROFILES[0]
    l = given.add("l", _draw_length(draw, case, profile), "m")
    E = given.add("E", shared.STEEL.E, "kN/cm^2")
    I, A = given.add("I", profile.I, "cm^4"), given.add("A_0", profile.A, "cm^2")
    EI = (E * I).value
    if draw.numeric:
        case = _with_round_spring(given, case, l.value, EI)
    solution = solve_column(case.column(l.value, EI)) if draw.numeric else solved(case)
    angle = solution.critical_mu_l
    unit = over(EI, raised(l.value, 2))
    critical = times(angle**2, unit)
    load = shared.draw_load(draw, given, critical)
    limit = shared.elastic_limit(given, shared.STEEL)
    named = NamedColumn(given, case.column(l.value, EI, load.value))

    def results(root: Expr) -> dict[str, Expr]:
        length = shared.in_one_number(times(over(pi, root), l.value))
        return dict(zip(names, (root, length, shared.slenderness(length, I.value, A.value)), strict=True))

    names = (angle_name(named, "mu_cr"), euler.buckling_length_name(), euler.slenderness_name())
    right = results(angle)
    root_part = Part(names[0], angle, weight=4)
    length_part = Part(names[1], right[names[1]], "m", follows=over(times(pi, l.value), root_part.answer()))
    follows = length_part.answer() * sqrt(A.value / I.value)
    slender = Part(names[2], right[names[2]], follows=follows, realistic=(shared.STEEL.limit, 280))
    ways = [times(raised(root_part.answer(), 2), unit), times(pi**2, EI, raised(length_part.answer(), -2))]
    mistakes: list[Mistake] = [
        shared.with_load(code, results(root), times(root**2, unit), load)
        for code, root in _wrong_roots(case, solution.determinant(_ANGLE))
    ]
    sketch = ColumnSketch(named)
    task = say("task_profile", profile=profile.name) if draw.numeric else say("task")
    return Exercise(
        title=title,
        task=joined([task, *sketch.support_texts(), shared.assumptions(given)]),
        figure=sketch.system().figure(sketch.description()),
        given=given,
        questions=[
            Question(say("ask.root", root=Math(names[0])), [root_part]),
            Question(say("ask.length"), [length_part, slender]),
            shared.load_and_safety(critical, load, ways),
        ],
        solution=_work_out(named, E, I, A, limit),
        mistakes=[*mistakes, shared.safety_inverted(critical, load)],
    )


def _work_out(named: NamedColumn, E: Quantity, I: Quantity, A: Quantity, limit: Quantity | None) -> Board:
    board = Board(named.given)
    if named.given.numeric:
        board.step(say("stiffness"))
        board.derive("EI", E * I, "kNm^2", law="")
    buckling = find_buckling_load(board, named)
    board.step(say("length.title"), say("length.why"))
    formula = term(pi) / buckling.angle * named.size("l")
    result = shared.in_one_number(formula.value)
    length = board.derive(euler.buckling_length_name(), formula, "m", boxed=True, result=result)
    slenderness = euler.find_slenderness(board, length, I, A)
    euler.find_safety(board, buckling.load, named.size("P"))
    if limit:
        euler.check_elastic(board, slenderness, limit)
    return board


def _draw_length(draw: Draw, case: Case, profile: _Profile) -> float:
    if not draw.numeric:
        return 3
    per_metre = 100 * float(solved(case).length_factor) / math.sqrt(profile.I / profile.A)
    return draw.number(
        "l", [n for n in _METRES if shared.SLENDERNESS[0] + 10 < n * per_metre < shared.SLENDERNESS[1]]
    )


def _with_round_spring(given: Givens, case: Case, length: Expr, EI: Expr) -> Case:
    power, unit = {"k": (3, "kN/m"), "k_phi": (1, "kNm")}[case.spring]
    number = round_up(given.approx(case.kappa * EI / length**power / unit_value(unit)))
    return case._replace(kappa=given.add(case.spring, exact(number), unit).value * length**power / EI)


def _wrong_roots(case: Case, determinant: Expr) -> Iterator[tuple[str, Expr]]:
    yield "rigid_spring", solved(case.rigid()).critical_mu_l.evalf()
    if (loose := case.loose()).ends not in (("pin", "free"), ("free", "pin")):
        yield "spring_left_out", solved(loose).critical_mu_l.evalf()
    in_degrees = determinant.xreplace({wave(_ANGLE): wave(_ANGLE * pi / 180) for wave in (sin, cos)})
    if root := first_sign_change(lambda angle: approx(in_degrees, lambda _: angle), step=0.5, end=30):
        yield "degrees", Float(root)
