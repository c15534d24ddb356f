"""The angle that a student measures in the lab, and how it is set up."""

from collections.abc import Mapping
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.document import Panel
from lastfall.generator.draw import Draw
from lastfall.generator.figures.dimensions import dimension_chain
from lastfall.generator.figures.scene import DOWN, LEFT, RIGHT, UP
from lastfall.generator.figures.section import SectionSketch
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.shapes import Rectangle
from lastfall.generator.notation.terms import Quantity
from lastfall.templates.sections.profiles import POSITIONS

_CHAIN = 0.45  # cm


class Sizes(NamedTuple):
    h: Expr
    b: Expr
    t: Expr
    """The thickness of the upright leg."""
    s: Expr
    """The thickness of the level leg."""


class Specimen(NamedTuple):
    dimensions: dict[str, Quantity]
    """What is measured: b and t, and as far as they differ from these, h and s."""
    position: str

    def sizes(self, values: Mapping[str, Expr] | None = None) -> Sizes:
        """With these `values` of the dimensions, or the nominal ones."""
        known = values or {name: quantity.value for name, quantity in self.dimensions.items()}
        return Sizes(known.get("h", known["b"]), known["b"], known["t"], known.get("s", known["t"]))

    def legs(self, sizes: Sizes) -> list[tuple[tuple[Expr, Expr], tuple[Expr, Expr]]]:
        """The y and z that each spans. The origin is at the top right."""
        (h, b, t, s), (to_y, to_z) = sizes, POSITIONS[self.position]
        upright = (S.Zero, t) if to_y > 0 else (b - t, b), (S.Zero, h - s) if to_z > 0 else (s, h)
        return [upright, ((S.Zero, b), (h - s, h) if to_z > 0 else (S.Zero, s))]

    @property
    def shapes(self) -> list[Rectangle]:
        return [Rectangle(y, z) for y, z in self.legs(self.sizes())]

    @property
    def shear_centre(self) -> tuple[Expr, Expr]:
        """Where the midlines of the legs meet."""
        (across, _), (_, down) = self.legs(self.sizes())
        return (across[0] + across[1]) / 2, (down[0] + down[1]) / 2

    def panel(self, given: Givens) -> Panel:
        """Dimensioned with names."""
        sketch, (h, b, *_) = SectionSketch(self.shapes, given, 3.4), self.sizes()
        ((y_0, y_1), _), (_, (z_0, z_1)) = self.legs(self.sizes())
        is_right, is_low = y_0 == 0, z_0 != 0
        tip_y, tip_z = b if is_right else S.Zero, S.Zero if is_low else h
        chains = [
            ("b", [(S.Zero, h - tip_z), (b, h - tip_z)], DOWN if is_low else UP),
            (
                "h" if "h" in self.dimensions else "b",
                [(b - tip_y, S.Zero), (b - tip_y, h)],
                RIGHT if is_right else LEFT,
            ),
            ("t", [(y_0, tip_z), (y_1, tip_z)], UP if is_low else DOWN),
            (
                "s" if "s" in self.dimensions else "t",
                [(tip_y, z_0), (tip_y, z_1)],
                LEFT if is_right else RIGHT,
            ),
        ]
        for name, ends, side in chains:
            feet = [sketch.point(*end) + _CHAIN * side for end in ends]
            dimension_chain(sketch.scene, feet, [name], side, _CHAIN - 0.08)
            sketch.margins[side] = _CHAIN + 0.25
        sketch.draw_reference_axes()
        return sketch.panel()


def draw_specimen(draw: Draw, given: Givens) -> Specimen:
    """Equal legs at level 1; unequal ones at level 2, and at level 3 of unequal thickness too."""
    names = {1: "bt", 2: "hbt", 3: "hbts"}[draw.level]
    if draw.numeric:
        offered = {"h": (20, 25, 30, 40, 50, 60), "b": (15, 20, 25, 30, 35, 40), "t": (2, 2.5, 3, 4, 5)}
        numbers = {name: draw.number(name, offered.get(name, offered["t"])) for name in names}
    else:
        numbers = {
            name: draw.number(f"{name}_per_t", (2, 3) if name == "s" else range(3, 11))
            for name in names
            if name != "t"
        }
        numbers["t"] = 1
    h, b, t, s = (numbers.get(name, numbers[other]) for name, other in zip("hbts", "bbtt", strict=True))
    draw.require(("h" not in names or h != b) and ("s" not in names or s != t), "two dimensions are equal")
    draw.require(max(h, b) <= 2.5 * min(h, b) and h > 2 * s and b > 2 * t, "the legs are out of proportion")
    position = draw.choice("position", POSITIONS)
    if draw.numeric:
        return Specimen({name: given.add(name, numbers[name], "mm") for name in names}, position)
    thickness = given.add("t", 3, "mm")
    multiples = {
        name: given.relate(name, numbers[name] * thickness.value, "mm") for name in names if name != "t"
    }
    return Specimen({name: multiples.get(name, thickness) for name in names}, position)
