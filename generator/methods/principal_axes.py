"""Principal moments and axes of a section, and its moments about turned axes."""

from collections.abc import Collection, Mapping, Sequence

from sympy import Expr, S, pi

from lastfall.generator.board import THEREFORE, Board
from lastfall.generator.document import Figure
from lastfall.generator.figures.mohr import draw_principal_axes, mohr_circle
from lastfall.generator.figures.section import SectionSketch
from lastfall.generator.mechanics.monomials import over, times
from lastfall.generator.mechanics.shapes import Point, Shape
from lastfall.generator.methods.section_pieces import MOMENTS
from lastfall.generator.methods.section_values import as_multiple, length_unit, work_out, workable
from lastfall.generator.notation.functions import atan, cos, sin, sqrt
from lastfall.generator.notation.terms import Quantity, Term, Value
from lastfall.generator.text import Catalogue, Math, joined

say = Catalogue(__file__)

PRINCIPAL = {"I_1": "I_1", "I_2": "I_2", "phi_1": r"\varphi_1"}
TURNED = {"I_eta": r"I_\eta", "I_zeta": r"I_\zeta", "I_eta_zeta": r"I_{\eta\zeta}"}
"""Both map a key to the name under which the result is boxed."""

Quantities = Mapping[str, Quantity]


def find_principal_axes(
    board: Board, moments: Quantities, boxed: Collection[str] = ()
) -> dict[str, Quantity]:
    """From I_y, I_z and I_yz to I_1, I_2 and phi_1, by the solver's names, and the aids I_m and I_d."""
    I_y, I_z, I_yz = (moments[name] for name in MOMENTS)
    half_difference = workable(((I_y - I_z) / 2).value)
    if I_yz.value == 0:
        return _read_off(board, I_y, I_z, half_difference, boxed)
    board.step(say("moments.title"), say("moments.why"))
    mean = work_out(board, "I_m", (I_y + I_z) / 2, 4)
    swing = work_out(board, "I_d", (I_y - I_z) / 2, 4)
    radius = work_out(board, "R", sqrt(swing**2 + I_yz**2), 4)
    found = {
        "I_m": mean,
        "I_d": swing,
        "I_1": work_out(board, "I_1", mean + radius, 4, boxed="I_1" in boxed),
        "I_2": work_out(board, "I_2", mean - radius, 4, boxed="I_2" in boxed),
    }
    board.step(say("angle.title"))
    ratio = as_multiple(workable(over(half_difference, I_yz.value)))
    if half_difference != 0 and ratio and ratio.monomial == 1:
        found["phi_1"] = _angle_by_cases(board, moments, "phi_1" in boxed)
        board.say(say("angle.check"))
        by_turning = _turned({**moments, **found}, found["phi_1"])["I_eta"]
        board.equation(r"I_\eta(\varphi_1)", by_turning, found["I_1"], "I_1", values=True)
    else:
        board.say(say("angle.direct"))
        found["phi_1"] = _angle(board, r"\varphi_1", atan((found["I_1"] - I_y) / I_yz), "phi_1" in boxed)
    return found


def _read_off(
    board: Board, I_y: Quantity, I_z: Quantity, half_difference: Expr, boxed: Collection[str]
) -> dict[str, Quantity]:
    is_upright = half_difference == 0 or board.given.approx(half_difference) > 0
    case = "any" if half_difference == 0 else "y" if is_upright else "z"
    board.step(say("moments.title"), say(f"already.{case}"))
    larger, smaller = (I_y, I_z) if is_upright else (I_z, I_y)
    return {
        "I_1": work_out(board, "I_1", larger, 4, boxed="I_1" in boxed),
        "I_2": work_out(board, "I_2", smaller, 4, boxed="I_2" in boxed),
        "phi_1": _angle(
            board, r"\varphi_1", Value(S.Zero if is_upright else pi / 2, "deg"), "phi_1" in boxed
        ),
    }


def _angle(board: Board, name: str, formula: Term, boxed: bool) -> Quantity:
    return board.derive(name, formula, "deg", boxed=boxed, result=workable(formula.value))


def _angle_by_cases(board: Board, moments: Quantities, boxed: bool) -> Quantity:
    I_y, I_z, I_yz = (moments[name] for name in MOMENTS)
    board.say(say("angle.why"))
    ratio = 2 * I_yz / (I_y - I_z)
    tangent = board.derive(r"\tan 2\varphi^{*}", ratio, "", result=workable(ratio.value))
    half = S.Half * atan(Value(tangent.value, ""))
    nearest = board.derive(r"\varphi^{*}", half, "deg", law="", result=workable(half.value), lead=THEREFORE)
    if board.given.approx(I_y - I_z) > 0:
        board.say(say("angle.first"))
        return _angle(board, r"\varphi_1", nearest, boxed)
    board.say(say("angle.second"))
    quarter = Value(pi / 2, "deg")
    return _angle(
        board, r"\varphi_1", nearest + (quarter if board.given.approx(I_yz) > 0 else -quarter), boxed
    )


def _turned(moments: Quantities, angle: Quantity) -> dict[str, Term]:
    I_y, I_z, I_yz = (moments[name] for name in MOMENTS)
    mean, half_difference = moments.get("I_m", (I_y + I_z) / 2), moments.get("I_d", (I_y - I_z) / 2)
    c, s = (function(Quantity(f"2{angle.name}", times(2, angle.value), "deg")) for function in (cos, sin))
    return {
        "I_eta": mean + half_difference * c + I_yz * s,
        "I_zeta": mean - half_difference * c - I_yz * s,
        "I_eta_zeta": -(half_difference * s) + I_yz * c,
    }


def turned_values(I_y: Expr, I_z: Expr, I_yz: Expr, angle: Expr) -> dict[str, Expr]:
    """What the transformation formulas make of any three moments."""
    moments = {name: Quantity(name, value) for name, value in zip(MOMENTS, (I_y, I_z, I_yz), strict=True)}
    return {name: formula.value for name, formula in _turned(moments, Quantity("", angle)).items()}


def turn_axes(
    board: Board, moments: Quantities, angle: Quantity, boxed: Collection[str] = ()
) -> dict[str, Quantity]:
    """The moments about axes η and ζ that are turned by `angle`, by the keys of `TURNED`."""
    board.step(say("turned.title"), say("turned.why", angle=Math(angle.name)))
    found = {
        name: work_out(board, TURNED[name], formula, 4, boxed=name in boxed)
        for name, formula in _turned(moments, angle).items()
    }
    board.say(say("turned.check"))
    after, before = found["I_eta"] + found["I_zeta"], moments["I_y"] + moments["I_z"]
    both, unit = workable(before.value), length_unit(board.given, 4)
    board.derive("I_y + I_z", before, unit, law="", result=both)
    board.derive(r"I_\eta + I_\zeta", after, unit, law="", result=both, note=Math(r"\checkmark"))
    return found


def show_mohr_circle(
    board: Board, found: Quantities, shapes: Sequence[Shape], centroid: Point, turn: Quantity | None = None
) -> None:
    """The circle beside the section with its principal axes. `found` holds I_y to phi_1."""
    given = board.given
    if found["I_1"].value == found["I_2"].value:
        return
    sentences = {"size": "I_m" in found, "why": True, "turned": turn is not None}
    board.step(say("circle.title"), joined(say(f"circle.{key}") for key, fits in sentences.items() if fits))
    sketch = SectionSketch(shapes, given, 3.8)
    draw_principal_axes(sketch, *centroid, found["phi_1"])
    circle = mohr_circle(given, found["I_y"], found["I_z"], found["I_yz"], turn, say("circle.title"))
    values = {name: Math(given.tex(found[name], found[name].unit)) for name in PRINCIPAL}
    board.show(Figure((circle, sketch.panel(say("circle.axes"))), say("circle.figure", **values)))
