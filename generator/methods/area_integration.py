"""Area, centroid and second moments by direct integration, checked against handbook values and Steiner."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.board import Board
from lastfall.generator.figures.section import Y_BAR, Z_BAR
from lastfall.generator.figures.section_elements import polar_figure, strip_figure
from lastfall.generator.mechanics.shapes import Point, Polygon, Sector, Shape
from lastfall.generator.methods.integrals import (
    Integral,
    Variable,
    coefficient,
    polynomial,
    polynomial_integral,
)
from lastfall.generator.methods.polygon_parts import slabs
from lastfall.generator.methods.section_values import length_unit, work_out
from lastfall.generator.methods.steiner import NAMES, SteinerTable
from lastfall.generator.notation.functions import cos, sin
from lastfall.generator.notation.terms import Quantity, Term, View, term
from lastfall.generator.notation.units import unit_tex
from lastfall.generator.text import Catalogue, Math
from lastfall.grader.errors import LastfallError

say = Catalogue(__file__)

ABOUT_ORIGIN = {"I_y": f"I_{{{Y_BAR}}}", "I_yz": f"I_{{{Y_BAR}{Z_BAR}}}"}
"""By a moment about the centroid, the name of its counterpart about the reference axes."""

_DA = r"\,\mathrm{d}A"
_PRODUCT = "I_yz"


class AreaIntegrals(NamedTuple):
    """The integrals of 1, y, z, z² and yz over the area."""

    area: Term
    y: Term
    z: Term
    zz: Term
    yz: Term


def integrate_area(board: Board, shapes: Sequence[Shape], with_product: bool) -> None:
    """Boxes A, z_S and I_y, the last about the reference axis too; `with_product`, also y_S and I_yz.

    The shapes are a triangle or trapezoid with horizontal bases, or a sector or ring sector about the origin.
    """
    sectors = [shape for shape in shapes if isinstance(shape, Sector)]
    if len(shapes) == 1 and isinstance(shapes[0], Polygon):
        integrals = _over_strips(board, shapes[0], with_product)
    elif len(sectors) == len(shapes) and _is_ring_sector(sectors):
        integrals = _over_polar_elements(board, sectors)
    else:
        raise LastfallError(
            "direct integration takes one trapezoid, or one sector or ring sector about the origin"
        )
    if board.given.numeric:
        board.say(say("unit", unit=Math(unit_tex(length_unit(board.given)))))
    found = _find_centroid(board, integrals, with_product)
    board.step(say("origin.title"), say("origin.why"))
    about_origin = {"I_y": _integrate(board, ABOUT_ORIGIN["I_y"], rf"\int {Z_BAR}^2{_DA}", integrals.zz, 4)}
    if with_product:
        law = rf"-\int {Y_BAR}\,{Z_BAR}{_DA}"
        about_origin[_PRODUCT] = _integrate(board, ABOUT_ORIGIN[_PRODUCT], law, -integrals.yz, 4)
    board.step(say("shift.title"), say("shift.why"))
    for moment, quantity in about_origin.items():
        work_out(board, NAMES[moment], quantity - _steiner_term(moment, found), 4, boxed=True)
    _check_by_steiner(board, shapes, about_origin)


def _is_ring_sector(sectors: Sequence[Sector]) -> bool:
    is_alike = len({(sector.centre, sector.start_angle, sector.end_angle) for sector in sectors}) == 1
    return is_alike and sectors[0].centre == (0, 0) and [s.hole for s in sectors] in ([False], [False, True])


def _over_strips(board: Board, polygon: Polygon, with_product: bool) -> AreaIntegrals:
    slab, *more = slabs(polygon, board.given)
    if more:
        raise LastfallError("direct integration needs a triangle or trapezoid with horizontal bases")
    board.step(say("element.title"), say("element.strip"))
    sides = [((y[0], slab.z[0]), (y[1], slab.z[1])) for y in (slab.right, slab.left)]
    board.show(strip_figure(polygon, board.given, sides, with_product))
    z = Variable(Z_BAR)

    def straight(name: str, ends: Point) -> Expr:
        first, last = map(coefficient, ends)
        through_ends = first + (last - first) / coefficient(slab.z[1] - slab.z[0]) * (
            z - coefficient(slab.z[0])
        )
        line = polynomial(through_ends.value, z)
        board.equation(f"{name}({Z_BAR})", through_ends, line)
        return line.value

    (r0, r1), (l0, l1) = slab.right, slab.left
    width, middle = straight("b", (l0 - r0, l1 - r1)), S.Zero
    if with_product:
        board.say(say("element.middle"))
        middle = straight(f"{Y_BAR}_m", ((l0 + r0) / 2, (l1 + r1) / 2))
    weights = (S.One, middle, z.value, z.value**2, middle * z.value)
    return AreaIntegrals(*(polynomial_integral(weight * width, z, *slab.z) for weight in weights))


def _over_polar_elements(board: Board, sectors: Sequence[Sector]) -> AreaIntegrals:
    board.step(say("element.title"), say("element.polar"))
    board.show(polar_figure(sectors, board.given))
    rho, phi, outer = Variable(r"\rho"), Variable(r"\varphi"), sectors[0]
    inner_radius = sectors[1].radius if len(sectors) > 1 else S.Zero

    def both(power: int, integrand: Term, antiderivative: Term) -> Term:
        around = Integral(integrand, antiderivative, phi, term(outer.start_angle), term(outer.end_angle))
        return polynomial_integral(rho.value**power, rho, inner_radius, outer.radius) * around

    return AreaIntegrals(
        both(1, term(1), phi),
        both(2, cos(phi), sin(phi)),
        both(2, sin(phi), -cos(phi)),
        both(3, sin(phi) ** 2, phi / 2 - sin(2 * phi) / 4),
        both(3, sin(phi) * cos(phi), sin(phi) ** 2 / 2),
    )


def _integrate(board: Board, name: str, law: str, integral: Term, power: int) -> Quantity:
    """Boxed, unless there is no `law` because the name is the integral itself."""
    written_out = integral.fragment(View(board.given.notation.bare, values=False)).tex
    return work_out(
        board, name, integral, power, boxed=bool(law), law=f"{law} = {written_out}" if law else written_out
    )


def _find_centroid(board: Board, integrals: AreaIntegrals, with_product: bool) -> dict[str, Quantity]:
    board.step(say("centroid.title"), say("centroid.why"))
    found = {"A": _integrate(board, "A", r"\int \mathrm{d}A", integrals.area, 2)}
    wanted = [("y_S", Y_BAR, integrals.y)] if with_product else []
    for name, coordinate, integral in [*wanted, ("z_S", Z_BAR, integrals.z)]:
        first = _integrate(board, rf"\int {coordinate}{_DA}", "", integral, 3)
        found[name] = work_out(board, NAMES[name], first / found["A"], 1, boxed=True)
    return found


def _steiner_term(moment: str, found: dict[str, Quantity]) -> Term:
    if moment == _PRODUCT:
        return -(found["y_S"] * found["z_S"] * found["A"])
    return found["z_S"] ** 2 * found["A"]


def _check_by_steiner(board: Board, shapes: Sequence[Shape], about_origin: dict[str, Quantity]) -> None:
    board.step(say("check.title"))
    table = SteinerTable(board, shapes, list(about_origin))
    table.show_parts()
    found = table.find_centroid(axes=(0, 1) if _PRODUCT in about_origin else (1,))
    found |= table.find_moments()
    board.say(say("check.back"))
    for moment, integrated in about_origin.items():
        back = found[moment] + _steiner_term(moment, found)
        board.derive(integrated.name, back, integrated.unit, result=integrated.value)
