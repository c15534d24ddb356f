"""Drawing a beam's grid and loads at random."""

from collections.abc import Sequence
from itertools import accumulate

from sympy import Expr, Rational, S, pi, sqrt

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam, Couple, Force, LineLoad, Load
from lastfall.generator.mechanics.monomials import minus, multiplied_out, negative, raised, times
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.named_beam import NamedBeam, Slant
from lastfall.generator.notation.functions import cos, sin
from lastfall.generator.notation.terms import Quantity, Term, term, total

LINE_LOADS = ("uniform", "rising", "falling", "trapezoid-rising", "trapezoid-falling")
PARABOLAS = ("parabola-arch", "parabola-rising", "parabola-falling")
FORCES = ("force-down", "force-down", "force-up")
COUPLES = ("couple-clockwise", "couple-anticlockwise")

_FORCE_SIZES = (4, 5, 6, 8, 10, 12, 15, 18, 20, 24)
# By the angle in degrees: a size whose vertical component has no root in it.
_SLANT_FACTORS = {30: S(2), 45: sqrt(2)}
_SLANT_MULTIPLES = tuple(map(Rational, ("1/4", "1/2", "3/4", "1", "3/2", "2", "3")))


def draw_places(draw: Draw, given: Givens, spans: Sequence[tuple[int, ...]]) -> tuple[Expr, list[Expr]]:
    """The grid length, and the ends of the fields as multiples of it."""
    multiples = draw.choice("spans", spans)
    grid = given.grid(
        "l", draw.number("l", [n for n in (1, 1.5, 2, 3, 4, 5, 6) if 3 <= n * sum(multiples) <= 9]), "m"
    )
    return grid, [S.Zero, *(times(n, grid) for n in accumulate(multiples))]


class Loading:
    """Collects loads with their names. Symbolic mode ties all to `q_0`, so diagrams have one scale."""

    def __init__(self, draw: Draw, given: Givens, grid: Expr) -> None:
        self._draw, self._given, self._grid = draw, given, grid
        self.q = given.add("q_0", draw.number("q_0", (2, 3, 4, 5, 6, 8, 9, 10, 12, 15)), "kN/m")
        self.names: dict[Load, tuple[Term, ...]] = {}
        self._slants: dict[Force, Slant] = {}

    @property
    def loads(self) -> list[Load]:
        return list(self.names)

    def named(self, beam: Beam, properties: Sequence[Term] = ()) -> NamedBeam:
        return NamedBeam(beam, self.names, self._slants, properties)

    def line_load(self, shape: str, start: Expr, end: Expr, factor: int = 1) -> None:
        q = factor * self.q
        if shape in PARABOLAS:
            share = total([X, negative(start)]) / term(minus(end, start))
            curves = (4 * q * share * (1 - share), q * share**2, q * (1 - share**2))
            curve = curves[PARABOLAS.index(shape)]
            self.names[LineLoad(start, end, multiplied_out(curve.value))] = (curve,)
            return
        low, high = (q, self._draw.choice("trapezoid", (2, 3)) * q) if "trapezoid" in shape else (term(0), q)
        first, last = (q, q) if shape == "uniform" else (low, high) if "rising" in shape else (high, low)
        self.names[LineLoad.linear(start, end, first.value, last.value)] = (first, last)

    def force(self, name: str, at: Expr, upwards: bool = False) -> None:
        size = self._size(name, self.q * self._grid, _FORCE_SIZES, "kN")
        signed = -size if upwards else size
        self.names[Force(at, signed.value)] = (signed,)

    def inclined_force(self, at: Expr, to_the_right: bool) -> None:
        """It points downwards."""
        degrees = self._draw.number("alpha", (30, 45, 60) if self._draw.numeric else _SLANT_FACTORS)
        scale = term(times(_SLANT_FACTORS.get(degrees, 1), self.q.value, self._grid))
        size = self._size("F", scale, _FORCE_SIZES, "kN", _SLANT_MULTIPLES)
        angle = self._given.relate("alpha", degrees * pi / 180, "deg")
        vertical = Quantity("F_{V}", (size * sin(angle)).value)
        axial = Quantity("F_{H}", (size * cos(angle)).value) * (1 if to_the_right else -1)
        force = Force(at, vertical.value, axial.value)
        self.names[force], self._slants[force] = (vertical,), Slant(size, angle, axial)

    def couple(self, name: str, at: Expr, clockwise: bool = False) -> None:
        size = self._size(name, self.q * raised(self._grid, 2), (6, 8, 10, 12, 15, 18, 20, 24, 30), "kNm")
        signed = -size if clockwise else size
        self.names[Couple(at, signed.value)] = (signed,)

    def point_load(self, kind: str, at: Expr, force_name: str = "F") -> None:
        """`kind` is force-down, force-up, couple-clockwise or couple-anticlockwise."""
        if kind.startswith("force"):
            self.force(force_name, at, upwards=kind == "force-up")
        else:
            self.couple("M_0", at, clockwise=kind == "couple-clockwise")

    def _size(
        self,
        name: str,
        scale: Term,
        numbers: Sequence[int],
        unit: str,
        multiples: Sequence[Expr | int] = (1, 2, 3),
    ) -> Quantity:
        if self._draw.numeric:
            return self._given.add(name, self._draw.number(name, numbers), unit)
        return self._given.relate(name, scale * self._draw.number(name, multiples))
