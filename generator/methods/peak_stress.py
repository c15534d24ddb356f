"""The largest normal stress along a beam of one field whose moments are at most quadratic."""

from collections.abc import Sequence

from sympy import Expr, S

from lastfall.generator.board import Board
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.mechanics.section import SecondMoments
from lastfall.generator.mechanics.shapes import Point, Shape
from lastfall.generator.mechanics.stress import stress_plane
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.mechanics.ties import first_largest
from lastfall.generator.methods.coupled_bending import Bending
from lastfall.generator.methods.normal_stress import (
    Quantities,
    find_peak,
    find_stresses,
    point_table,
    stress_column,
)
from lastfall.generator.methods.section_pieces import MOMENTS
from lastfall.generator.methods.section_values import column, readable
from lastfall.generator.notation.curves import coefficients
from lastfall.generator.notation.terms import Quantity
from lastfall.generator.text import Catalogue, Math

say = Catalogue(__file__)


def find_largest_stress(
    board: Board, shapes: Sequence[Shape], section: Quantities, bending: Bending, length: Expr
) -> None:
    """Boxes the largest magnitude. Unless M_y acts alone, both moments must vanish at x = l."""
    given, is_alone = board.given, bending.M_z == 0
    places = {"0": S.Zero, r"\ell/2": length / 2, r"\ell": length} if is_alone else {"0": S.Zero}
    sizes = [abs(given.approx(bending.M_y.xreplace({X: x}))) for x in places.values()]
    label, place = list(places.items())[first_largest(sizes)]
    case = "clamp" if not is_alone else "alone" if bending.M_y.has(X) else "constant"
    board.step(say("title"), say(case, at=Math(f"x = {label}")))
    forces = {}
    for name, curve in (("M_y", bending.M_y), ("M_z", bending.M_z)):
        value = board.derive(f"{name}({label})", curve.xreplace({X: place}), "Nm").value
        forces[name] = Quantity(name, value, "Nm")
    found = find_stresses(board, shapes, section, forces)
    stresses = [found.quantities["sigma_max"], found.quantities["sigma_min"]]
    board.step(say("peak"))
    if not is_alone:
        stresses += _check_the_field(board, section, bending, length, found.points)
    else:
        board.say(say("compare"))
    find_peak(board, stresses, boxed=True)


def _check_the_field(
    board: Board, section: Quantities, bending: Bending, length: Expr, points: Sequence[Point]
) -> list[Quantity]:
    """The stress at each corner is a parabola in x, whose vertex may lie in the field."""
    given, moments = board.given, SecondMoments(*(section[name].value for name in MOMENTS))
    plane, vertices = stress_plane(S.One, moments, 0, bending.M_y, bending.M_z), {}
    for index, point in enumerate(points):
        powers = coefficients(multiplied_out(plane.at(*point)))
        if powers.get(2, 0) != 0:
            x = readable(given, -powers.get(1, S.Zero) / (2 * powers[2]))
            if 0 < round(given.approx(x / length), 9) < 1:
                vertices[index] = x, readable(given, powers.get(0, S.Zero) - powers[2] * x**2)
    if not vertices:
        board.say(say("no_vertex"))
        return []
    board.say(say("vertices"))
    places, values = zip(*vertices.values(), strict=True)
    board.show(
        point_table(
            list(vertices), [column(given, "x_0", places, 1), stress_column(given, r"\sigma(x_0)", values)]
        )
    )
    return [Quantity(r"\sigma(x_0)", value, given.notation.stress) for value in values]
