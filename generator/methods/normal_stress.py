"""Normal stress under N, M_y and M_z: its plane, the neutral axis, and the extremes among all corners."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from sympy import Expr, Float, pi

from lastfall.generator.board import THEREFORE, Board
from lastfall.generator.document import Figure, Table
from lastfall.generator.figures.stress import draw_corner_names, point_name, stress_sketch
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.section_rim import Rim
from lastfall.generator.mechanics.shapes import Point, Shape
from lastfall.generator.mechanics.stress import Plane
from lastfall.generator.mechanics.ties import first_largest
from lastfall.generator.methods.section_values import Column, column, length_unit, readable
from lastfall.generator.notation.decimals import decimal_fragment
from lastfall.generator.notation.functions import atan
from lastfall.generator.notation.terms import Operand, Quantity, Term, Value, term, total
from lastfall.generator.notation.units import unit_tex
from lastfall.generator.text import Catalogue, Inline, Math

say = Catalogue(__file__)

NAMES = {
    "sigma_0": r"\sigma_0",
    "c_y": "c_y",
    "c_z": "c_z",
    "beta": r"\beta",
    "z_0": "z_0",
    "sigma_max": r"\sigma_{\max}",
    "sigma_min": r"\sigma_{\min}",
}
"""By its key, the name under which a result is boxed."""
PEAK = r"|\sigma|_{\max}"
SLOPE_UNIT = "N/mm^3"

Quantities = Mapping[str, Quantity]


class Stresses(NamedTuple):
    quantities: dict[str, Quantity]
    """By the keys of `NAMES`, without what does not exist."""
    points: list[Point]
    """The corners from the centroid, in the order of their numbers."""


def work(
    board: Board, name: str, formula: Operand, unit: str | None, *, boxed: bool = False, note: Inline = ""
) -> Quantity:
    """Derive a value in its readable form."""
    result = readable(board.given, term(formula).value)
    return board.derive(name, formula, unit, boxed=boxed, result=result, note=note)


def present(quantities: Quantities, name: str) -> Term:
    """The quantity, or a zero that drops out of formulas."""
    return quantities[name] if name in quantities and quantities[name].value != 0 else term(0)


def centroid_in(section: Quantities) -> Point:
    return present(section, "y_S").value, present(section, "z_S").value


def corners_of(shapes: Sequence[Shape], given: Givens, plane: Plane | None = None) -> list[Point]:
    """In the shapes' own axes. With a `plane`, its extreme points on round edges follow the corners."""
    values = [*(value for shape in shapes for value in shape.values()), *(plane or ())]
    rim = Rim(shapes, {name: Float(given.approx(name)) for value in values for name in value.free_symbols})
    return list(dict.fromkeys([*rim.corners(), *(rim.crowns(plane.per_y, plane.per_z) if plane else ())]))


def find_determinant(board: Board, section: Quantities) -> Quantity:
    formula = section["I_y"] * section["I_z"] - present(section, "I_yz") ** 2
    return work(board, r"\Delta", formula, length_unit(board.given, 8))


def find_stresses(
    board: Board,
    shapes: Sequence[Shape],
    section: Quantities,
    forces: Quantities,
    boxed: Collection[str] = (),
) -> Stresses:
    """`section` is as `steiner_table` gives it, and may hold Delta; `forces` has any of N, M_y and M_z."""
    given, centroid = board.given, centroid_in(section)
    found = _find_plane(board, section, forces, boxed)
    plane = Plane(*(present(found, key).value for key in ("sigma_0", "c_y", "c_z")))
    if plane.per_y == 0 and plane.per_z == 0:
        board.say(say("uniform"))
        for key in ("sigma_max", "sigma_min"):
            found[key] = work(
                board, NAMES[key], present(found, "sigma_0"), given.notation.stress, boxed=key in boxed
            )
        return Stresses(found, [])
    found |= _find_neutral_axis(board, found, boxed)
    corners = corners_of(shapes, given, plane)
    points = [(readable(given, y - centroid[0]), readable(given, z - centroid[1])) for y, z in corners]
    found |= _find_extremes(board, found, plane, points, boxed)
    sketch = stress_sketch(shapes, given, centroid, plane, (NAMES["sigma_min"], NAMES["sigma_max"]))
    draw_corner_names(sketch, corners)
    board.show(Figure((sketch.panel(say("figure.caption")),), say("figure.description")))
    return Stresses(found, points)


def _find_plane(
    board: Board, section: Quantities, forces: Quantities, boxed: Collection[str]
) -> dict[str, Quantity]:
    in_own_units = {name: Quantity(force.name, force.value) for name, force in forces.items()}
    N, M_y, M_z = (present(in_own_units, name) for name in ("N", "M_y", "M_z"))
    I_y, I_z, I_yz = (present(section, name) for name in ("I_y", "I_z", "I_yz"))
    is_principal, found = I_yz.value == 0, {}
    board.step(say("plane.title"), say("plane.principal" if is_principal else "plane.skew"))
    mean, by_force = (r"\sigma_0 + ", r"\frac{N}{A}") if N.value != 0 else ("", "")
    if is_principal:
        law = r" - \frac{M_z}{I_z}\,y + \frac{M_y}{I_y}\,z"
    else:
        law = r" + \frac{I_{yz}\,M_y - I_y\,M_z}{\Delta}\,y + \frac{I_z\,M_y - I_{yz}\,M_z}{\Delta}\,z"
    board.law(r"\sigma(y, z)", (by_force + law).removeprefix(" + ").strip(), mean + r"c_y\,y + c_z\,z")
    if is_principal:
        slopes = [-M_z / I_z if M_z.value != 0 else M_z, M_y / I_y if M_y.value != 0 else M_y]
    else:
        determinant = section.get("Delta") or find_determinant(board, section)
        slopes = [(I_yz * M_y - I_y * M_z) / determinant, (I_z * M_y - I_yz * M_z) / determinant]
    if N.value != 0:
        found["sigma_0"] = work(
            board, NAMES["sigma_0"], N / section["A"], board.given.notation.stress, boxed="sigma_0" in boxed
        )
    for key, slope in zip(("c_y", "c_z"), slopes, strict=True):
        found[key] = work(board, NAMES[key], slope, SLOPE_UNIT, boxed=key in boxed)
    return found


def _find_neutral_axis(board: Board, plane: Quantities, boxed: Collection[str]) -> dict[str, Quantity]:
    mean, per_y, per_z = (present(plane, key) for key in ("sigma_0", "c_y", "c_z"))
    length, found = length_unit(board.given), {}
    if per_z.value == 0:
        board.step(say("neutral.title"), say("neutral.upright"))
        work(board, "y_0", -mean / per_y, length)
        return {"beta": work(board, NAMES["beta"], Value(pi / 2, "deg"), "deg", boxed="beta" in boxed)}
    board.step(say("neutral.title"), say("neutral.centred" if mean.value == 0 else "neutral.shifted"))
    slope = work(board, r"\tan\beta", -per_y / per_z, "")
    angle = atan(Value(slope.value, ""))
    found["beta"] = board.derive(NAMES["beta"], angle, "deg", law="", boxed="beta" in boxed, lead=THEREFORE)
    if mean.value != 0:
        found["z_0"] = work(board, NAMES["z_0"], -mean / per_z, length, boxed="z_0" in boxed)
    return found


def _find_extremes(
    board: Board, known: Quantities, plane: Plane, points: Sequence[Point], boxed: Collection[str]
) -> dict[str, Quantity]:
    given, found = board.given, {}
    board.step(say("corners.title"), say("corners.why"))
    values = [readable(given, plane.at(*point)) for point in points]
    columns = [
        column(given, name, places, 1) for name, places in zip("yz", zip(*points, strict=True), strict=True)
    ]
    board.show(point_table(range(len(points)), [*columns, stress_column(given, r"\sigma", values)]))
    for key, sign in (("sigma_max", 1), ("sigma_min", -1)):
        index = first_largest([sign * given.approx(value) for value in values])
        y, z = (
            Quantity(f"{name}_{{{index + 1}}}", value)
            for name, value in zip("yz", points[index], strict=True)
        )
        formula = total([present(known, "sigma_0"), present(known, "c_y") * y, present(known, "c_z") * z])
        note = say("corners.at", point=Math(point_name(index)))
        found[key] = work(board, NAMES[key], formula, given.notation.stress, boxed=key in boxed, note=note)
    return found


def stress_column(given: Givens, head: str, values: Sequence[Expr]) -> Column:
    if not given.numeric:
        return column(given, head, values, 1)
    unit = given.notation.stress
    cells: list[Inline] = [Math(decimal_fragment(given.notation.shown_number(v, unit)).tex) for v in values]
    return Column(Math(head), Math(f"[{unit_tex(unit)}]"), cells)


def point_table(indices: Sequence[int], columns: Sequence[Column]) -> Table:
    rows = zip((Math(point_name(index)) for index in indices), *(each.cells for each in columns), strict=True)
    units = ("", *(each.unit for each in columns))
    return Table(
        (say("corners.point"), *(each.head for each in columns)), tuple(rows), units if any(units) else ()
    )


def find_peak(board: Board, stresses: Sequence[Quantity], boxed: bool = False) -> Quantity:
    """The largest magnitude."""
    given = board.given
    peak = stresses[first_largest([abs(given.approx(stress)) for stress in stresses])]
    return work(board, PEAK, peak if given.approx(peak) > 0 else -peak, given.notation.stress, boxed=boxed)


def find_allowed_load(
    board: Board, name: str, load: Quantity, limit: Quantity, stresses: Sequence[Quantity]
) -> None:
    """All loads grow in step with `load`. Boxes the size at which a stress reaches the `limit`."""
    board.step(say("allowed.title"), say("allowed.why", load=Math(load.name)))
    peak = find_peak(board, stresses)
    work(board, name, limit / peak * load, load.unit, boxed=True)
