"""Drawing the plate of `plate-ritz`, and what the general solvers make of it."""

from functools import lru_cache
from itertools import product
from typing import NamedTuple

from sympy import Expr, Rational, S

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam, LineLoad, Support
from lastfall.generator.mechanics.beam_solver import solve_beam
from lastfall.generator.mechanics.plate import Edges, Plate, PlateSolution, Pressure, Y, solve_plate
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.ritz_terms import COORDINATES, ETA, XI, Pair, Sizes
from lastfall.generator.notation.terms import Quantity, Term, exact
from lastfall.templates.plates.shapes import CONSTANT, FREE, ONE_TERM, TWO_TERMS, Ends, Shape

LOADS = {"uniform": S.One, "rising": X, "falling": 1 - X}
_SUPPORTED = tuple(ends for ends in ONE_TERM if "free" not in ends)
_SYMMETRIC = (("pin", "pin"), ("clamp", "clamp"))
# The other side, as a multiple of the span.
_BREADTHS = {1: ("1", "3/2", "2"), 2: ("1", "5/4", "3/2", "2"), 3: ("1/2", "2/3", "3/4", "1")}


class Slab(NamedTuple):
    """Without its sizes. Pairs are for x, then y. The load varies along the axis `span`, as a beam would."""

    ends: tuple[Ends, Ends]
    shapes: tuple[Shape, Shape]
    sides: Pair
    """In units of the span."""
    span: int
    load: Expr

    @property
    def edges(self) -> Edges:
        return Edges(*self.ends[0], *self.ends[1])

    @property
    def trials(self) -> list[Pair]:
        return list(product(self.shapes[0].along(XI), self.shapes[1].along(ETA)))

    @property
    def peak(self) -> Pair:
        return self.shapes[0].peak, self.shapes[1].peak

    @property
    def load_factors(self) -> Pair:
        along = self.load.xreplace({X: COORDINATES[self.span]})
        return (S.One, along) if self.span else (along, S.One)

    @property
    def is_strip(self) -> bool:
        return FREE in self.ends


class Measures(NamedTuple):
    sizes: Sizes
    q: Quantity
    E: Quantity
    t: Quantity

    @property
    def beam_stiffness(self) -> Term:
        return self.E * self.t**3 / 12

    @property
    def plate_stiffness(self) -> Term:
        return self.E * self.t**3 / (12 * (1 - self.sizes.nu**2))


def draw_slab(draw: Draw) -> Slab:
    """Level 1 is a strip, level 2 is held all round, and level 3 has a free edge and two terms."""
    along = draw.choice("span_edges", {1: tuple(ONE_TERM), 2: _SUPPORTED, 3: _SYMMETRIC}[draw.level])
    shape = draw.choice("span_trial", ONE_TERM[along])
    across, other = FREE, CONSTANT
    if draw.level > 1:
        across = draw.choice("cross_edges", _SUPPORTED if draw.level == 2 else TWO_TERMS)
        other = draw.choice("cross_trial", (ONE_TERM if draw.level == 2 else TWO_TERMS)[across])
    breadth = Rational(draw.number("breadth", _BREADTHS[draw.level]))
    load = LOADS[draw.choice("load", LOADS if draw.level < 3 else ["uniform"])]
    if draw.choice("span", "xy") == "x":
        return Slab((along, across), (shape, other), (S.One, breadth), 0, load)
    return Slab((across, along), (other, shape), (breadth, S.One), 1, load)


def draw_measures(draw: Draw, given: Givens, slab: Slab) -> Measures:
    is_cantilever = "free" in slab.ends[slab.span]
    if draw.numeric:
        span = exact(draw.number("l", (1.5, 2, 2.4) if is_cantilever else (3, 3.6, 4, 4.5, 4.8, 5, 6)))
        draw.require((10 * span * slab.sides[1 - slab.span]).is_Integer, "a side is no round number")
        a, b = (given.add(name, side * span, "m") for name, side in zip("ab", slab.sides, strict=True))
    else:
        span = (
            given.add("l", 2, "m").value
            * slab.sides[1 - slab.span].q
            * draw.number("length_factor", (1, 1, 2))
        )
        a, b = (given.relate(name, side * span) for name, side in zip("ab", slab.sides, strict=True))
    t = given.add("t", draw.number("t", (0.12, 0.14, 0.15, 0.16, 0.18, 0.2)) if draw.numeric else 0.15, "m")
    E = given.add("E", 3 * 10**7, "kN/m^2")
    if draw.numeric or draw.level == 3:
        nu = given.relate("nu", exact(draw.number("nu", (0.2, 0.25, 0.3))), "")
    else:
        nu = given.add("nu", 0.25)
        given.bound(nu, 0, S.Half)
    q = given.add("q_0", draw.number("q_0", (8, 10, 12, 15, 18, 20, 25)) if draw.numeric else 10, "kN/m^2")
    measures = Measures(Sizes(a, b, E, nu), q, E, t)
    return measures._replace(sizes=Sizes(a, b, given.abbreviate("D", measures.plate_stiffness, "kNm"), nu))


@lru_cache(maxsize=512)
def solved(slab: Slab, nu: Expr) -> PlateSolution:
    """For a span, a stiffness D and a load of size 1."""
    a, b = slab.sides
    shares = {XI: X / a, ETA: Y / b}
    f, g = slab.load_factors
    plate = Plate(a, b, 1, nu, slab.edges, [Pressure((f * g).xreplace(shares))])
    return solve_plate(plate, [(f * g).xreplace(shares) for f, g in slab.trials])


@lru_cache(maxsize=64)
def beam_deflection(ends: Ends, load: Expr, place: Expr) -> Expr:
    """For a span, a stiffness and a load of size 1."""
    supports = [
        Support(name, at, kind) for name, at, kind in zip("AB", (0, 1), ends, strict=True) if kind != "free"
    ]
    return solve_beam(Beam(1, 1, supports, [LineLoad(0, 1, load)])).at("w", place)
