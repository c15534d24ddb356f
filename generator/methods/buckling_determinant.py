"""The buckling load of a column, as the lowest root of the determinant of its boundary conditions."""

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from sympy import Expr, Float, Rational, S, roots

from lastfall.generator.board import THEREFORE, Board
from lastfall.generator.document import Table
from lastfall.generator.figures.column import buckled_figure
from lastfall.generator.mechanics.column_buckling import ANGLE, COS, EULER_ANGLES, SIN, at_angle
from lastfall.generator.mechanics.monomials import decimal, substituted
from lastfall.generator.methods.column_conditions import Conditions, angle_name, write_general_solution
from lastfall.generator.methods.column_equations import CONSTANTS, SPRINGS
from lastfall.generator.methods.written import written
from lastfall.generator.named_column import NamedColumn
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.functions import cos, sin
from lastfall.generator.notation.terms import Quantity, Unknown, Value
from lastfall.generator.text import Catalogue, Math

say = Catalogue(__file__)

CRITICAL_LOAD = r"P_{\mathrm{cr}}"
_SCAN = 0.02
_BISECTIONS = 50


class Buckling(NamedTuple):
    angle: Quantity
    """mu times the length, at the buckling load."""
    load: Quantity


def find_buckling_load(board: Board, named: NamedColumn) -> Buckling:
    """All steps from the differential equation to the buckling mode. Boxes `CRITICAL_LOAD`."""
    column = named.column
    centric = NamedColumn(named.given, type(column)(column.length, column.EI, column.ends))
    angle = board.unknown(angle_name(named), "")
    write_general_solution(board, named)
    conditions = Conditions(board, centric, angle)
    board.step(say("determinant.title"), say("determinant.reduce"))
    conditions.reduce()
    board.say(say("determinant.why" if len(conditions.reduction.unknowns) > 1 else "determinant.single"))
    buckling = solve_determinant(conditions, angle, boxed=True)
    mode = _settle_mode(conditions, angle.value)
    board.show(buckled_figure(centric, _shape(mode, named.given.approx(angle))))
    return buckling


def solve_determinant(conditions: Conditions, angle: Unknown, boxed: bool = False) -> Buckling:
    """Sets the determinant to zero, and goes on to the load. `angle` is settled as its lowest root."""
    board, named, reduction = conditions.board, conditions.named, conditions.reduction
    terms = conditions.terms | {ANGLE: angle, COS: cos(angle), SIN: sin(angle)}
    rows = (" & ".join(board.given.by_name(written(e, terms)) for e in row) for row in reduction.matrix)
    matrix = [r"\begin{vmatrix} " + r" \\ ".join(rows) + r" \end{vmatrix}"] * (len(reduction.unknowns) > 1)
    board.equation(*matrix, written(reduction.determinant if matrix else reduction.factors[0], terms), 0)
    kappas = {kappa: terms[kappa].value for kappa in SPRINGS.values() if kappa in terms}
    found = [(each, root) for each in reduction.factors if (root := lowest_root(substituted(each, kappas)))]
    found.sort(key=lambda pair: named.given.approx(pair[1]))
    (governing, root), *others = found
    if others:
        board.say(say("root.factors"))
        for each, own in found:
            board.law(
                board.given.by_name(written(each, terms)),
                rf"0\quad{THEREFORE}\quad {angle.name}",
                _tex(board, own),
            )
    if root.is_Float:
        equation = Math(f"f = {board.given.by_name(written(governing, terms))}")
        board.say(say("root.search", f=equation))
        board.show(_search_table(board, angle.name, _function(substituted(governing, kappas)), float(root)))
    is_open = bool(others) and not all(own.is_number for _, own in found)
    board.say(say("root.depends" if is_open else "root.lowest"))
    angle.resolve(root)
    critical = Quantity(angle_name(named, "mu_cr"), root, "" if root.is_Float else None)
    if boxed and root.is_Float:
        board.derive(critical.name, root, critical.unit, boxed=True)
    else:  # a multiple of pi stays one in numeric mode too
        board.equation(critical.name, Value(root, critical.unit))
    formula = critical**2 * named.size("EI") / named.size("l") ** 2
    return Buckling(critical, board.derive(CRITICAL_LOAD, formula, "kN", boxed=True))


def _tex(board: Board, root: Expr) -> str:
    return board.given.tex(root, "" if board.given.numeric and root not in EULER_ANGLES else None)


def _function(factor: Expr) -> Callable[[float], float]:
    return lambda angle: approx(
        factor, {ANGLE: angle, COS: math.cos(angle), SIN: math.sin(angle)}.__getitem__
    )


@lru_cache(maxsize=256)
def lowest_root(factor: Expr) -> Expr | None:
    """None where there is none up to 2 pi, at which even two clamps give way."""
    if not factor.has(COS, SIN):
        return next((root for root in roots(factor, ANGLE) if root.is_positive), None)
    root = first_sign_change(_function(factor), _SCAN, math.tau)
    if root is None:
        return None
    return next((angle for angle, number in EULER_ANGLES.items() if math.isclose(number, root)), Float(root))


def first_sign_change(function: Callable[[float], float], step: float, end: float) -> float | None:
    low, sign = step, math.copysign(1, function(step))
    while function(low + step) * sign > 0:
        low += step
        if low > end:
            return None
    high = low + step
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) * sign > 0 else (low, middle)
    return low


def _search_table(board: Board, name: str, function: Callable[[float], float], root: float) -> Table:
    """The change of sign, closed in to a tenth and then to a hundredth."""
    places = sorted({Rational(math.floor(root * n) + step, n) for n in (10, 100) for step in (0, 1)})
    values = (Math(board.given.tex(decimal(float(f"{function(float(place)):.3g}")))) for place in places)
    return Table((Math(name), *(Math(f"{float(place):.2f}") for place in places)), ((Math("f"), *values),))


def _settle_mode(conditions: Conditions, angle: Expr) -> list[float]:
    """Gives the constants the values of the buckling mode, with which the printed conditions must hold."""
    reduction, given = conditions.reduction, conditions.board.given
    kappas = {kappa: conditions.terms[kappa].value for kappa in SPRINGS.values() if kappa in conditions.terms}

    def at_root(value: Expr) -> Expr:
        return at_angle(substituted(value, kappas), angle)

    mode = [S.One]
    if len(reduction.unknowns) > 1:
        rows = [[at_root(entry) for entry in row] for row in reduction.matrix]
        first, second = max(rows, key=lambda row: sum(abs(given.approx(entry)) for entry in row))
        mode = [second, -first] if first != 0 or second != 0 else [S.One, S.Zero]
    values = reduction.completed(dict(zip(reduction.unknowns, mode, strict=True)))
    for constant, unknown in conditions.unknowns.items():
        unknown.resolve(at_root(values[constant]))
    return [given.approx(conditions.unknowns[constant]) for constant in CONSTANTS]


def _shape(constants: list[float], angle: float) -> Callable[[float], float]:
    return lambda share: wave_at(constants, share * angle)


def wave_at(constants: list[float], angle: float) -> float:
    """The general solution where mu x is `angle`."""
    return waves_at(constants, [angle])[0]


def waves_at(constants: list[float], angles: Iterable[float]) -> list[float]:
    a, b, c, d = constants
    return [a * math.cos(angle) + b * math.sin(angle) + c * angle + d for angle in angles]
