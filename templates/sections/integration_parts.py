"""What `section-integration` asks, how its answers follow from one another, and how they go wrong."""

from collections.abc import Mapping, Sequence

from sympy import Expr, S

from lastfall.generator.exercise import Mistake, Part
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.section import SectionProperties
from lastfall.generator.mechanics.shapes import Moments, Polygon, Sector, Shape
from lastfall.generator.methods.area_integration import ABOUT_ORIGIN
from lastfall.generator.methods.polygon_parts import slabs
from lastfall.generator.methods.section_pieces import distances
from lastfall.generator.methods.section_values import length_unit, workable
from lastfall.generator.methods.steiner import NAMES
from lastfall.generator.text import Catalogue, Inline
from lastfall.templates.sections.parts import mistakes_by_key
from lastfall.templates.sections.parts import say as shared

say = Catalogue(__file__)


def at_origin(moment: str) -> str:
    """The key of a moment's counterpart about the reference axes."""
    return f"{moment}_O"


def integration_parts(
    given: Givens, solution: SectionProperties, centroid: Sequence[str], moments: Sequence[str]
) -> dict[str, Part]:
    area, unit = Part("A", workable(solution.A), length_unit(given, 2)), length_unit(given, 4)
    parts = {"A": area}
    for name in centroid:
        value = workable(getattr(solution, name))
        parts[name] = Part(NAMES[name], value, length_unit(given), follows=value * area.value / area.answer())
    y, z = (parts[name].answer() if name in parts else S.Zero for name in ("y_S", "z_S"))
    for name in moments:
        outer = parts[at_origin(name)] = Part(
            ABOUT_ORIGIN[name], workable(getattr(solution.about_origin, name)), unit
        )
        shifted = outer.answer() - distances(name, y, z) * area.answer()
        parts[name] = Part(NAMES[name], workable(getattr(solution, name)), unit, follows=shifted)
    return parts


def integration_mistakes(given: Givens, shapes: Sequence[Shape], parts: Mapping[str, Part]) -> list[Mistake]:
    moments = {
        name: (parts[name].value, parts[at_origin(name)].value) for name in ABOUT_ORIGIN if name in parts
    }
    wrong = {
        "steiner_left_out": {name: outer for name, (_, outer) in moments.items()},
        "steiner_added": {name: 2 * outer - own for name, (own, outer) in moments.items()},
        **(
            _with_strips(given, shapes[0]) if isinstance(shapes[0], Polygon) else _with_sectors(shapes, parts)
        ),
    }
    hinted: dict[str, tuple[Inline, Mapping[str, Expr]]] = {
        code: (say(code), values) for code, values in wrong.items()
    }
    products = {name: -parts[name].value for name in ("I_yz", at_origin("I_yz")) if name in parts}
    return mistakes_by_key(
        given, {"product_sign": (shared("mistake.product_sign"), products), **hinted}, parts
    )


def _with_strips(given: Givens, polygon: Polygon) -> dict[str, dict[str, Expr]]:
    ((top, bottom), right, left) = next(slabs(polygon, given))
    widths = left[0] - right[0], left[1] - right[1]
    widest = max(widths, key=given.approx)

    def with_widths(first: Expr, last: Expr) -> dict[str, Expr]:
        return _from_integrals(Polygon([(0, top), (first, top), (last, bottom), (0, bottom)]).moments())

    return {
        "constant_width": with_widths(widest, widest),
        "taper_reversed": with_widths(widths[1], widths[0]),
    }


def _with_sectors(shapes: Sequence[Shape], parts: Mapping[str, Part]) -> dict[str, dict[str, Expr]]:
    outer, *holes = (shape for shape in shapes if isinstance(shape, Sector))
    R, r = outer.radius, holes[0].radius if holes else S.Zero
    # Without the factor ρ, the mean radius stands where 2/3 (R³ - r³)/(R² - r²) belongs.
    ratio = workable(3 * (R + r) ** 2 / (4 * (R**2 + R * r + r**2)))
    return {
        "element_without_radius": {
            name: ratio * parts[name].value for name in ("y_S", "z_S") if name in parts
        },
        "inner_radius_left_out": _from_integrals(outer.moments()),
    }


def _from_integrals(integrals: Moments) -> dict[str, Expr]:
    area, z, zz = map(workable, (integrals.area, integrals.z, integrals.zz))
    return {"A": area, "z_S": z / area, at_origin("I_y"): zz, "I_y": zz - z**2 / area}
