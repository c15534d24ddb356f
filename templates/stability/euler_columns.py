"""Levels 1 and 2 of `column-buckling`: Euler's cases with a real cross-section."""

from sympy import Expr, pi

from lastfall.generator.board import Board
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import ChoicePart, Exercise, Mistake, Option, Part, Question
from lastfall.generator.mechanics.monomials import raised, times
from lastfall.generator.methods import euler_cases as euler
from lastfall.generator.methods.euler_cases import buckling_length_name, slenderness_name
from lastfall.generator.notation.terms import Quantity
from lastfall.generator.text import Catalogue, Inline, Math, joined
from lastfall.templates.stability import buckling_parts as shared
from lastfall.templates.stability.strut import ACROSS, Bracing, Strut, plane_name
from lastfall.templates.stability.strut_sections import AXES

say = Catalogue(__file__)

_LEAST = r"I_{\min}"
_CLAMPED = tuple(Bracing(("clamp", head)) for head in ("free", "pin", "clamp", "guide"))
_HINGED = Bracing(("pin", "pin"))
_EULER_CASES = (*_CLAMPED, _HINGED, Bracing(("pin", "guide")))
_IN_A_PLANE = (*_CLAMPED, _HINGED, _HINGED._replace(braces=1), _HINGED._replace(braces=2))


def in_one_plane(draw: Draw, title: Inline) -> Exercise:
    strut = Strut(draw, dict.fromkeys(AXES, draw.choice("ends", _EULER_CASES)))
    given, weak, strong = strut.given, strut.governing, strut.other

    board = Board(given)
    area, moments = strut.section.work_out(board, boxed=False)
    board.say(say("one.weak", axis=Math(weak)))
    least = board.derive(_LEAST, moments[weak], "cm^4", boxed=True)
    board.step(say("one.length"))
    length = euler.look_up_length(board, strut.named(weak))
    board.step(say("slenderness.title"), say("slenderness.why"))
    slenderness = euler.find_slenderness(board, length, least, area)
    _finish(board, strut, least, length, slenderness)

    moment_part = Part(_LEAST, strut.I[weak], "cm^4")
    length_part = Part(buckling_length_name(), strut.buckling_length(weak), "cm")
    own_moment, own_length = moment_part.answer(), length_part.answer()
    follows = shared.slenderness_from(own_length, own_moment, strut.A)
    slender = Part(slenderness_name(), strut.slenderness(weak), follows=follows, realistic=shared.SLENDERNESS)
    wrong = _wrong_length(strut, weak)
    by_strong = {_LEAST: strut.I[strong], slender.name: strut.slenderness(strong)}
    by_length = {length_part.name: wrong, slender.name: strut.slenderness(weak, wrong)}
    return Exercise(
        title=title,
        task=joined([say("one.task"), *strut.sketch(weak).support_texts(), shared.assumptions(given)]),
        figure=strut.figure(),
        given=given,
        questions=[
            Question(say("one.ask_moment"), [moment_part]),
            Question(say("one.ask_length"), [length_part, slender]),
            shared.load_and_safety(strut.critical, strut.load, _ways(strut, own_moment, own_length, slender)),
        ],
        solution=board,
        mistakes=[
            shared.with_load("strong_axis", by_strong, strut.euler_load(strong), strut.load),
            shared.with_load("buckling_length", by_length, strut.euler_load(weak, wrong), strut.load),
            shared.safety_inverted(strut.critical, strut.load),
        ],
    )


def in_two_planes(draw: Draw, title: Inline) -> Exercise:
    bracing = {axis: draw.choice(f"ends_x{ACROSS[axis]}", _IN_A_PLANE) for axis in AXES}
    factors = {axis: float(bracing[axis].length_factor) for axis in AXES}
    draw.require(
        1.2 < max(factors.values()) / min(factors.values()) < 3.1, "the planes are too alike or unlike"
    )
    strut = Strut(draw, bracing)
    is_braced = factors[min(AXES, key=lambda axis: strut.given.approx(strut.I[axis]))] == min(
        factors.values()
    )
    draw.require(is_braced, "the weak axis must be the better braced one, or the governing axis is obvious")

    moments = {axis: Part(f"I_{{{axis}}}", strut.I[axis], "cm^4") for axis in AXES}
    lengths = {axis: Part(buckling_length_name(axis), strut.buckling_length(axis), "cm") for axis in AXES}
    slender = {
        axis: Part(
            slenderness_name(axis),
            strut.slenderness(axis),
            follows=shared.slenderness_from(lengths[axis].answer(), moments[axis].answer(), strut.A),
            realistic=(20, shared.SLENDERNESS[1]),
        )
        for axis in AXES
    }
    axis = strut.governing
    ways = _ways(strut, moments[axis].answer(), lengths[axis].answer(), slender[axis])
    return Exercise(
        title=title,
        task=joined([say("two.task"), *strut.unusual_heads(), shared.assumptions(strut.given)]),
        figure=strut.figure(),
        given=strut.given,
        questions=[
            Question(say("two.ask_moments"), [*moments.values()]),
            Question(say("two.ask_lengths"), [*lengths.values(), *slender.values()]),
            Question(say("two.ask_axis"), [_which_axis(draw, strut)]),
            shared.load_and_safety(strut.critical, strut.load, ways),
        ],
        solution=_compare_planes(strut),
        mistakes=_plane_mistakes(strut),
    )


def _compare_planes(strut: Strut) -> Board:
    board, axis = Board(strut.given), strut.governing
    area, moments = strut.section.work_out(board, boxed=True)
    lengths, slender = {}, {}
    for each in AXES:
        board.step(say("two.about", axis=Math(each)))
        lead = say("two.moves", across=Math(ACROSS[each]), plane=plane_name(each))
        lengths[each] = euler.look_up_length(board, strut.named(each), strut.bracing[each].braces, each, lead)
        slender[each] = euler.find_slenderness(board, lengths[each], moments[each], area, each)
    board.step(say("two.governing"), say("two.why", axis=Math(axis), across=Math(ACROSS[axis])))
    board.equation(slender[axis], slender[strut.other], relation=">")
    _finish(board, strut, moments[axis], lengths[axis], slender[axis])
    return board


def _finish(board: Board, strut: Strut, I: Quantity, length: Quantity, slenderness: Quantity) -> None:
    board.step(say("load.title"), say("load.why"))
    euler.find_safety(board, euler.find_euler_load(board, strut.E, I, length), strut.load)
    if strut.limit:
        euler.check_elastic(board, slenderness, strut.limit)


def _ways(strut: Strut, I: Expr, length: Expr, slenderness: Part) -> list[Expr]:
    return [
        times(pi**2, strut.E.value, I, raised(length, -2)),
        times(pi**2, strut.E.value, strut.A, raised(slenderness.answer(), -2)),
    ]


def _wrong_length(strut: Strut, axis: str) -> Expr:
    """The plain length; or, where that is right, the one of the case that looks most like it."""
    bracing = strut.bracing[axis]
    if bracing.length_factor != 1:
        return strut.length
    return strut.length * (2 if bracing == _HINGED else 1 / _CLAMPED[0].length_factor)


def _plane_mistakes(strut: Strut) -> list[Mistake]:
    def with_lengths(code: str, lengths: dict[str, Expr]) -> Mistake:
        values = {buckling_length_name(axis): lengths[axis] for axis in AXES}
        values |= {slenderness_name(axis): strut.slenderness(axis, lengths[axis]) for axis in AXES}
        critical = min((strut.euler_load(axis, lengths[axis]) for axis in AXES), key=strut.given.approx)
        return shared.with_load(code, values, critical, strut.load)

    return [
        shared.with_load("wrong_plane", {}, strut.euler_load(strut.other), strut.load),
        with_lengths("planes_swapped", {axis: strut.buckling_length(ACROSS[axis]) for axis in AXES}),
        with_lengths("buckling_length", {axis: _wrong_length(strut, axis) for axis in AXES}),
        shared.safety_inverted(strut.critical, strut.load),
    ]


def _which_axis(draw: Draw, strut: Strut) -> ChoicePart:
    def option(axis: str, across: str) -> Inline:
        return say("option.about", axis=Math(axis), across=Math(across))

    wrong_plane = Mistake("wrong_plane", say("option.wrong_plane"))
    wrong = [
        Option(option(strut.other, strut.governing), wrong_plane),
        Option(say("option.both"), wrong_plane),
        *(
            Option(option(axis, axis), Mistake("axis_for_direction", say("option.direction")))
            for axis in AXES
        ),
    ]
    return draw.single_choice("", option(strut.governing, strut.other), wrong)
