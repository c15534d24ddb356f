"""A column with a real cross-section, and how it is held for buckling about each axis."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from sympy import Expr, Rational, pi

from lastfall.generator.document import Figure
from lastfall.generator.draw import Draw
from lastfall.generator.figures.column import ColumnSketch
from lastfall.generator.figures.section import describe_section
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.monomials import over, raised, times
from lastfall.generator.mechanics.section import solve_section
from lastfall.generator.methods.euler_cases import with_decimal_factor
from lastfall.generator.named_column import NamedColumn
from lastfall.generator.text import Catalogue, Math, Text, joined
from lastfall.templates.stability import buckling_parts as shared
from lastfall.templates.stability.cases import Case, solved
from lastfall.templates.stability.strut_sections import AXES, draw_section

say = Catalogue(__file__)

ACROSS = {"y": "z", "z": "y"}
_METRES = (1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9, 10)


class Bracing(NamedTuple):
    ends: tuple[str, str]
    braces: int = 0

    @property
    def name(self) -> str:
        return "-".join([self.ends[0], *["brace"] * self.braces, self.ends[1]])

    @property
    def length_factor(self) -> Expr:
        return solved(Case(self.ends)).length_factor * Rational(1, self.braces + 1)


class Strut:
    """Draws the sizes. `bracing` is by the axis about which the column would bend."""

    def __init__(self, draw: Draw, bracing: Mapping[str, Bracing]) -> None:
        self.given = given = Givens(draw.mode, length="cm", stress="kN/cm^2")
        self.bracing, self.section = bracing, draw_section(draw, given)
        values = solve_section(self.section.shapes)
        self.A, self.I = values.A, {"y": values.I_y, "z": values.I_z}
        per_length = {
            a: float(bracing[a].length_factor) / math.sqrt(given.approx(over(self.I[a], self.A)))
            for a in AXES
        }
        self.other, self.governing = sorted(AXES, key=per_length.__getitem__)
        draw.require(
            per_length[self.governing] > 1.08 * per_length[self.other], "neither axis governs clearly"
        )
        if draw.numeric:
            low, high = (bound / per_length[self.governing] for bound in shared.SLENDERNESS)
            self.length = given.add("l", draw.number("l", [n for n in _METRES if low < n < high]), "m").value
        else:
            self.length = given.add("l", 3, "m").value * draw.number("length_factor", (1, 2, 3, 4))
        material = shared.TIMBER if self.section.kind == "rectangle" else shared.STEEL
        self.E = given.add("E", material.E, "kN/cm^2")
        self.critical = self.euler_load(self.governing)
        self.load = shared.draw_load(draw, given, self.critical)
        self.limit = shared.elastic_limit(given, material)

    def buckling_length(self, axis: str) -> Expr:
        return times(self.bracing[axis].length_factor, self.length)

    def slenderness(self, axis: str, length: Expr | None = None) -> Expr:
        return shared.slenderness(length or self.buckling_length(axis), self.I[axis], self.A)

    def euler_load(self, axis: str, length: Expr | None = None) -> Expr:
        """Right and wrong loads are all decimals or all exact, so that none stands out among options."""
        load = times(pi**2, self.E.value, self.I[axis], raised(length or self.buckling_length(axis), -2))
        return (
            with_decimal_factor(load)
            if any(each.length_factor.is_Float for each in self.bracing.values())
            else load
        )

    def named(self, axis: str) -> NamedColumn:
        column = Case(self.bracing[axis].ends).column(
            self.length, times(self.E.value, self.I[axis]), self.load.value
        )
        return NamedColumn(self.given, column)

    def sketch(self, axis: str) -> ColumnSketch:
        return ColumnSketch(self.named(axis), self.bracing[axis].braces, ACROSS[axis])

    def unusual_heads(self) -> list[Text]:
        """Words for the supports whose symbols not every course knows."""
        return [
            say(f"head.{head}", plane=plane_name(axis))
            for axis in AXES
            if (head := self.bracing[axis].ends[1]) in ("clamp", "guide")
        ]

    def figure(self) -> Figure:
        """One view for each different bracing, and the section."""
        views = AXES if self.bracing["y"] != self.bracing["z"] else AXES[:1]
        sketches = {axis: self.sketch(axis) for axis in views}
        captions = {axis: plane_name(axis) if len(views) > 1 else "" for axis in views}
        panels = [
            sketches[a].system(stiffness=False, with_axes=len(views) > 1).panel(captions[a]) for a in views
        ]
        words = [joined([captions[a], sketches[a].description()], ": " if captions[a] else "") for a in views]
        description = joined([*words, describe_section(self.section.shapes, self.given)])
        return Figure((*panels, self.section.panel(self.given)), description)


def plane_name(axis: str) -> Text:
    """The plane in which the column moves when it bends about the axis."""
    return say("plane", across=Math(ACROSS[axis]))
