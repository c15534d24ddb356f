"""Supports and loads for `beam-unsymmetric`, drawn at random in realistic sizes."""

from sympy import Expr, Rational, S

from lastfall.generator.board import Board
from lastfall.generator.draw import Draw
from lastfall.generator.figures.axonometry import ALONG_Y, ALONG_Z, reverse
from lastfall.generator.figures.space_beam import Arrow
from lastfall.generator.givens import Givens
from lastfall.generator.handy import round_up
from lastfall.generator.mechanics.beam import Couple, Force, LineLoad, Load, Support
from lastfall.generator.mechanics.coupled_bending import SpaceBeam
from lastfall.generator.methods.coupled_bending import Bending, Loads, Span, bend_determinate, bend_propped
from lastfall.generator.methods.normal_stress import Quantities
from lastfall.generator.notation.terms import Quantity, Term, term
from lastfall.generator.notation.units import unit_value
from lastfall.generator.text import Catalogue, Inline, joined
from lastfall.templates.stresses.bars import Bar, draw_length, section_name

say = Catalogue(__file__)

MODULI = {"steel": 210_000, "aluminium": 70_000}  # N/mm²

# By supports and load: the name, the unit, and the largest moment as a factor and a power of the length.
_LOADS = {
    "cantilever": {"force": ("F", "N", 1, 1), "line": ("q_0", "N/mm", 0.5, 2), "couple": ("M_0", "Nm", 1, 0)},
    "simple": {"line": ("q_0", "N/mm", 0.125, 2), "couple": ("M_0", "Nm", 1, 0)},
    "propped": {"weight": ("G", "N", 0.125, 1), "line": ("q_0", "N/mm", 0.125, 2)},
}
_SHIFTS = {"down": ALONG_Z, "up": reverse(ALONG_Z), "front": ALONG_Y, "back": reverse(ALONG_Y)}
_SIDEWAYS = {"none": 0, "front": 1, "back": -1}
_STEEL = 78_500  # N/m³


class SpaceLoading:
    def __init__(self, draw: Draw, given: Givens, bar: Bar) -> None:
        self._draw, self._given, self._bar = draw, given, bar
        layouts = ("propped",) if draw.level == 3 else ("cantilever", "cantilever", "simple")
        self.layout = draw.choice("supports", layouts)
        self.kind = draw.choice("load", _LOADS[self.layout])
        slenderness = (10, 30) if self.layout == "cantilever" else (20, 70)
        length = draw_length(draw, bar, slenderness) if draw.numeric else unit_value("m")
        self.length = given.add("l", length / unit_value("mm"), "mm")
        material = draw.number("material", MODULI) if draw.numeric and self.kind != "weight" else "steel"
        self.E = given.add("E", MODULI[material], "N/mm^2")
        self.size = self._draw_size()
        self.arrows: list[Arrow] = []
        self._sentences = [say(f"supports.{self.layout}", section=section_name(bar))]
        self.loads = self._main_load()
        if draw.level == 2 and self.layout == "cantilever":
            self._add_side_force()
        self.shifts = self._draw_shifts() if self.layout == "propped" else (term(0), term(0))

    def _draw_size(self) -> Quantity:
        given, (name, unit, factor, power) = self._given, _LOADS[self.layout][self.kind]
        if not given.numeric:
            return given.add(name, 1, unit)
        if self.kind == "weight":
            weight = _STEEL * given.approx(self._bar.section.A * self.length.value)
            return given.add(name, Rational(f"{weight:.2g}"), unit)
        I_y, I_z, I_yz = map(given.approx, self._bar.moments)
        # A moment that curves the beam enough for a sag of about 1/300 of its length.
        curvature = (
            self._draw.number("sag", (3, 4, 6))
            / 1000
            / given.approx(self.length)
            * (2 if self.layout == "cantilever" else 5)
        )
        moment = curvature * given.approx(self.E) * (I_y - I_yz**2 / I_z)
        return given.add(
            name, round_up(moment / factor / given.approx(self.length.value**power * unit_value(unit))), unit
        )

    def _main_load(self) -> Loads:
        self._sentences.append(say(f"load.{self.kind}"))
        if self.kind == "couple":
            sign = 1 if self._draw.choice("couple", ("sagging", "hogging")) == "sagging" else -1
            self.arrows.append(Arrow("moment", (0, sign, 0), self.size.name))
            return Loads(M_y=sign * self.size)
        if self.kind == "force":
            self.arrows.append(Arrow("force", ALONG_Z, self.size.name))
            return Loads(F_z=self.size)
        self.arrows.append(Arrow("line", ALONG_Z, r"G/\ell" if self.kind == "weight" else self.size.name))
        return Loads(q_z=self.size / self.length if self.kind == "weight" else self.size)

    @property
    def _as_force(self) -> Expr:
        return self.size.value * self.length.value ** (_LOADS[self.layout][self.kind][3] - 1)

    def _add_side_force(self) -> None:
        sign = 0 if self.kind == "couple" else _SIDEWAYS[self._draw.choice("side_force", _SIDEWAYS)]
        if not sign:
            return
        size = self._as_force * self._draw.number("side_share", (S.Half, S.One, Rational(1, 4)))
        H = self._rounded("H", size, "N")
        self.loads = self.loads._replace(F_y=sign * H)
        self.arrows.append(Arrow("force", (0, sign, 0), H.name))
        self._sentences.append(say("side_force.front" if sign > 0 else "side_force.back"))

    def _draw_shifts(self) -> tuple[Term, Term]:
        """Of the order of what the load does, so that both matter."""
        way = self._draw.choice("settlement", ("down", *_SHIFTS))
        scale = self._as_force * self.length.value**3 / (self.E.value * self._bar.moments.I_y)
        size = scale / self._draw.number("settlement_divisor", (12, 18, 36, 72))
        shift = self._rounded("delta", size, "mm")
        self._draw.require(
            not self._draw.numeric or 0.19e-3 < self._given.approx(shift) < 0.021,
            "the settlement is unrealistic",
        )
        self.arrows.append(Arrow("shift", _SHIFTS[way], shift.name))
        self._sentences.append(say(f"settlement.{way}"))
        _, y, z = _SHIFTS[way]
        return int(y) * shift, int(z) * shift

    def _rounded(self, name: str, size: Expr, unit: str) -> Quantity:
        if self._given.numeric:
            return self._given.add(name, round_up(self._given.approx(size / unit_value(unit))), unit)
        return self._given.relate(name, size, unit)

    @property
    def beam(self) -> SpaceBeam:
        length, (q_z, F_y, F_z, M_y) = self.length.value, (load.value for load in self.loads)
        supports = [Support("A", S.Zero, "pin" if self.layout == "simple" else "clamp")]
        if self.layout != "cantilever":
            supports.append(Support("B", length, "roller", settlement=self.shifts[1].value))
        along_z: dict[Expr, Load] = {
            q_z: LineLoad(S.Zero, length, q_z),
            F_z: Force(length, F_z),
            M_y: Couple(length, M_y),
        }
        loads_z = [load for size, load in along_z.items() if size != 0]
        shifts_y = {"B": self.shifts[0].value} if self.layout == "propped" else {}
        return SpaceBeam(length, self.E.value, supports, loads_z, [Force(length, F_y)] * (F_y != 0), shifts_y)

    def task(self) -> Inline:
        return joined([*self._sentences, say("no_twist")])

    def bend(self, board: Board, section: Quantities) -> Bending:
        span = Span(self.length, self.E, section)
        if self.layout == "propped":
            return bend_propped(board, span, self.loads.q_z, *self.shifts)
        return bend_determinate(board, span, self.loads, self.layout == "cantilever")
