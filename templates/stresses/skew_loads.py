"""A skew moment on a section, or a skew force at the end of a cantilever."""

from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.board import Board
from lastfall.generator.document import Panel
from lastfall.generator.draw import Draw
from lastfall.generator.figures.space_beam import Arrow, space_beam_panel
from lastfall.generator.figures.stress import direction_panel
from lastfall.generator.givens import Givens
from lastfall.generator.handy import round_up
from lastfall.generator.mechanics.beam import Force
from lastfall.generator.mechanics.coupled_bending import SpaceBeam, solve_space_beam
from lastfall.generator.mechanics.stress import stress_plane
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.normal_stress import work
from lastfall.generator.notation.functions import cos, sin, sqrt
from lastfall.generator.notation.terms import Quantity, Term, term
from lastfall.generator.notation.units import unit_value
from lastfall.generator.text import Catalogue, Inline, Math, joined
from lastfall.templates.stresses.bars import CLAMP, Bar, draw_length, section_name

say = Catalogue(__file__)

_KINDS = {
    1: ("moment", "moment", "diagonal-moment", "force", "force"),
    2: ("force",),
    3: ("vertical-force", "two-forces", "two-forces"),
}
_QUADRANTS = {"down-left": (1, 1), "down-right": (-1, 1), "up-left": (1, -1), "up-right": (-1, -1)}


class Forces(NamedTuple):
    N: Expr
    M_y: Expr
    M_z: Expr


class SkewLoad:
    """Its components along x, y and z are multiples of one size, F or M."""

    def __init__(self, draw: Draw, given: Givens, bar: Bar) -> None:
        self._given, self._bar = given, bar
        self.kind = draw.choice("load", _KINDS[draw.level])
        self.is_moment = self.kind.endswith("moment")
        self._from_axis = ""
        self._shares = self._draw_shares(draw)
        self._axial = S.Zero
        if draw.level > 1:
            sign = 1 if draw.choice("axial_force", ("tension", "compression")) == "tension" else -1
            self._axial = sign * S(draw.number("axial_multiple", (1, 2, 5, 10, 10, 20)))
        self._length = term(0)
        if not self.is_moment:
            self._length = given.relate("l", draw_length(draw, bar, (5, 16)), "mm")
        self.size = self._draw_size(draw)

    def _draw_shares(self, draw: Draw) -> tuple[Term, Term]:
        if self.kind == "vertical-force":
            return term(0), term(1)
        to_y, to_z = _QUADRANTS[draw.choice("direction", _QUADRANTS)]
        if self.kind == "two-forces":
            across, down = draw.choice("ratio", ((1, 1), (1, 2), (2, 1), (1, 3)))
            return term(to_y * across), term(to_z * down)
        if self.kind == "diagonal-moment":
            (y, z), *_ = self._bar.section.parts[0].corners()
            width, height = Quantity("b", -2 * y), Quantity("h", -2 * z)
            diagonal = sqrt(width**2 + height**2)
            return to_y * width / diagonal, to_z * height / diagonal
        self._from_axis = draw.choice("angle_from", "yz")
        angle = self._given.relate(
            "alpha", draw.number("alpha", (30, 30, 45, 60, 60)) * unit_value("deg"), "deg"
        )
        y, z = (cos(angle), sin(angle))[:: 1 if self._from_axis == "y" else -1]
        is_hidden = self.kind == "force" and to_y != to_z and self._given.approx(y - z) > 0.1
        draw.require(not is_hidden, "the figure would show the force along the beam")
        return to_y * y, to_z * z

    def _draw_size(self, draw: Draw) -> Quantity:
        name, unit = ("M", "Nm") if self.is_moment else ("F", "N")
        if not draw.numeric:
            return self._given.add(name, 1, unit)
        section = self._bar.section
        plane = stress_plane(section.A, self._bar.moments, *self._forces(unit_value(unit), *self._shares))
        corners = (corner for shape in section.parts for corner in shape.corners())
        peak = max(abs(self._given.approx(plane.at(y - section.y_S, z - section.z_S))) for y, z in corners)
        number = round_up(draw.number("stress", (60, 80, 100, 130)) * 1e6 / peak)
        if number >= 1000:
            number, unit = number / 1000, f"k{unit}"
        return self._given.add(name, number, unit)

    def _forces(self, size: Expr, y: Term, z: Term) -> Forces:
        if self.is_moment:
            return Forces(S.Zero, size * y.value, size * z.value)
        length = self._length.value
        return Forces(self._axial * size, -size * z.value * length, size * y.value * length)

    def solved(self) -> Forces:
        """At the clamp, by the general solver."""
        y, z = (self.size.value * share.value for share in self._shares)
        if self.is_moment:
            return Forces(S.Zero, y, z)
        length = self._length.value
        beam = SpaceBeam(length, S.One, CLAMP, [Force(length, z)], [Force(length, y)])
        (field,) = solve_space_beam(beam).fields(self._bar.moments)
        return Forces(
            self._axial * self.size.value, *(M.xreplace({X: S.Zero}) for M in (field.M_y, field.M_z))
        )

    def exchanged(self) -> Forces:
        """With the sizes of the two components mistaken for each other."""
        y, z = self._shares
        signs = [-1 if self._given.approx(share) < 0 else 1 for share in self._shares]
        return self._forces(self.size.value, signs[0] * signs[1] * z, signs[0] * signs[1] * y)

    def find_forces(self, board: Board) -> dict[str, Quantity]:
        """Boxes M_y and M_z."""
        board.step(say("step.title"), say(f"step.{self.kind}"))
        y, z = (
            self.size * share if self._from_axis or self.is_moment else share * self.size
            for share in self._shares
        )
        if self.is_moment:
            return {
                "M_y": work(board, "M_y", y, "Nm", boxed=True),
                "M_z": work(board, "M_z", z, "Nm", boxed=True),
            }
        F_y, F_z = work(board, "F_y", y, self.size.unit), work(board, "F_z", z, self.size.unit)
        found = {"N": work(board, "N", term(self._axial) * self.size, self.size.unit)} if self._axial else {}
        return found | {
            "M_y": work(board, "M_y", -F_z * self._length, "Nm", boxed=True),
            "M_z": work(board, "M_z", F_y * self._length, "Nm", boxed=True),
        }

    def task(self) -> Inline:
        sentences = [say(f"task.{self.kind}", section=section_name(self._bar))]
        if self._axial:
            sentences.append(
                say(
                    "task.tension" if self._axial > 0 else "task.compression",
                    force=Math(self._multiple(abs(self._axial))),
                )
            )
        return joined([*sentences, *([] if self.is_moment else [say("task.no_twist")])])

    def panels(self) -> tuple[list[Panel], list[Panel]]:
        """Those before the section, and those after it."""
        y, z = (share.value for share in self._shares)
        after = []
        if self._from_axis or self.is_moment:
            caption = say("direction.moment" if self.is_moment else "direction.force")
            shares, name = (y, z), self.size.name
            after = [
                direction_panel(
                    self._given, shares, name, caption, is_moment=self.is_moment, from_axis=self._from_axis
                )
            ]
        if self.is_moment:
            return [], after
        to_y, to_z = self._given.approx(y), self._given.approx(z)
        arrows = [Arrow("force", (0, to_y, to_z), "F")]
        if self.kind == "two-forces":
            arrows = [
                Arrow("force", (0, to_y, 0), self._multiple(abs(y))),
                Arrow("force", (0, 0, to_z), self._multiple(abs(z))),
            ]
        if self._axial:
            arrows.append(Arrow("force", (float(self._axial), 0, 0), self._multiple(abs(self._axial))))
        return [
            space_beam_panel(self._bar.section.parts, self._given, self._bar.centroid, CLAMP, arrows)
        ], after

    def description(self) -> Inline:
        y, z = (Math(self._multiple(share.value)) for share in self._shares)
        return say("figure.moment" if self.is_moment else "figure.force", y=y, z=z)

    def _multiple(self, share: Expr) -> str:
        return self._given.by_name(term(share) * self.size)
