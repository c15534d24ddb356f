"""Shear flow in an open thin-walled section, from the graph of its midlines.

Points are (y, z) with z down. Q_z and Q_y act along +z and +y on the positive face, through the shear
centre. I_y = ∫z² dA, I_z = ∫y² dA and I_yz = -∫yz dA refer to the centroid; y_S, z_S and the shear centre
y_M, z_M are in the coordinates of the nodes.

Along a wall, s is the symbol X and runs from `start` to `end`. Flow and tau are positive in that direction.
H = ∫z dA and H_z = ∫y dA belong to the part that lies ahead of the cut, on the side of `end`; the part
behind has the opposite sign. On principal axes the flow is Q_z·H/I_y + Q_y·H_z/I_z.

>>> nodes = {"A": (4, -4), "B": (0, -4), "C": (0, 4), "D": (4, 4)}
>>> channel = ThinWalledSection(nodes, [Wall("A", "B", 1), Wall("B", "C", 1), Wall("C", "D", 1)])
>>> solution = solve_thin_wall(channel, Q_z=64)
>>> solution.y_M, solution.wall("A", "B").flow, solution.tau_max
(-3/2, 3*x/2, 9)
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from sympy import Add, Expr, S

from lastfall.generator.mechanics.exact import Value, exact, expanded, tidy
from lastfall.generator.mechanics.graph import Ends, Point
from lastfall.generator.mechanics.scalars import Scalar, in_units, leading_unit
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.mechanics.thin_wall_graph import ThinWalledSection, Wall
from lastfall.generator.mechanics.thin_wall_moments import Moments, moments_of
from lastfall.generator.mechanics.ties import leaders
from lastfall.grader.errors import LastfallError

__all__ = ["Peak", "ThinWallSolution", "ThinWalledSection", "Wall", "WallFlow", "solve_thin_wall"]

_SAMPLES = 40


@dataclass(frozen=True)
class WallFlow:
    """The curves are polynomials in X. `force` is the resultant of the flow, from `start` towards `end`."""

    wall: Wall
    length: Expr
    H: Expr
    H_z: Expr
    flow: Expr
    tau: Expr
    force: Expr


@dataclass(frozen=True)
class Peak:
    """`tau` is signed; `point` is (y, z) in the coordinates of the nodes."""

    wall: Wall
    s: Expr
    point: Point
    tau: Expr


class ThinWallSolution:
    def __init__(self, section: ThinWalledSection, Q_z: Expr, Q_y: Expr, own_inertia: bool) -> None:
        self.section, self.Q_z, self.Q_y = section, Q_z, Q_y
        self._moments = moments = moments_of(section, own_inertia)
        self.exact = moments.scalars.exact
        express, length, area = moments.scalars.expression, moments.length, moments.length * moments.thickness
        self.A = express(moments.area, area)
        origin = section.nodes[section.walls[0].start]
        self.y_S, self.z_S = (o + express(c, length) for o, c in zip(origin, moments.centroid, strict=True))
        self.I_y, self.I_z, self.I_yz = (express(value, area * length**2) for value in moments.inertia)
        centre = zip((self.y_S, self.z_S), moments.shear_centre(), strict=True)
        self.y_M, self.z_M = (_shifted(centroid, express(offset, length)) for centroid, offset in centre)
        self._cases = moments.gradients(Q_y, Q_z)
        self.walls: dict[Ends, WallFlow] = {wall.ends: self._flow(wall, moments) for wall in section.walls}

    def wall(self, first: str, second: str) -> WallFlow:
        """The nodes may come in either order; the result keeps the wall's own direction."""
        found = self.walls.get((first, second)) or self.walls.get((second, first))
        if found is None:
            raise LastfallError(f"no wall joins {first} and {second}")
        return found

    @cached_property
    def peak(self) -> Peak:
        """Where tau has its largest magnitude; the first of several such places."""
        return self._largest(list(self.walls.values()))

    @cached_property
    def tau_max(self) -> Expr:
        value = self.peak.tau
        return -value if value.xreplace(self.section.ordering.sample([value])) < 0 else value

    def peak_in(self, first: str, second: str) -> Peak:
        return self._largest([self.wall(first, second)])

    def _flow(self, wall: Wall, moments: Moments) -> WallFlow:
        strip, unit = moments.strips[wall.ends], moments.length
        H_z, H = (self._polynomial(curve, unit**2 * moments.thickness) for curve in strip.ahead)
        flows, taus, forces = [], [], []
        for size, gradient in self._cases:
            flow = strip.flow(gradient)
            flows.append(self._polynomial(flow, size / unit))
            taus.append(self._polynomial([c / strip.t for c in flow], size / unit / moments.thickness))
            forces.append(moments.scalars.expression(strip.mean(flow) * strip.L, size))
        return WallFlow(wall, self.section.lengths[wall.ends], H, H_z, Add(*flows), Add(*taus), Add(*forces))

    def _polynomial(self, factors: Sequence[Scalar], unit: Expr) -> Expr:
        express, length = self._moments.scalars.expression, self._moments.length
        return Add(*(express(factor, unit * (X / length) ** n) for n, factor in enumerate(factors) if factor))

    def _largest(self, walls: Sequence[WallFlow]) -> Peak:
        """With unrelated symbols, the same place must win at each of many widely spread values."""
        places = [(flow, s) for flow in walls for s in _candidates(flow)]
        taus = [expanded(flow.tau.xreplace({X: s})) for flow, s in places]
        unit = leading_unit(taus)
        pairs = [
            (in_units(s, flow.length), in_units(tau, unit))
            for (flow, s), tau in zip(places, taus, strict=True)
        ]
        values = [value for pair in pairs for value in pair]
        count = _SAMPLES if any(value.free_symbols for value in values) else 1
        winners = set(range(len(places)))
        for sample in islice(self.section.ordering.samples(values), count):
            sizes = [
                abs(float(tau.xreplace(sample))) if _inside(at.xreplace(sample)) else -1 for at, tau in pairs
            ]
            winners &= leaders(sizes)
        if not winners:
            raise LastfallError(
                "the place of the largest shear stress depends on the ratio of independent symbols; "
                "give numbers, or write them as multiples of each other"
            )
        flow, s = places[min(winners)]
        start, vector = self.section.nodes[flow.wall.start], self.section.vectors[flow.wall.ends]
        y, z = (_tidied(origin + part * s / flow.length) for origin, part in zip(start, vector, strict=True))
        return Peak(flow.wall, s, (y, z), _tidied(taus[min(winners)]))


def solve_thin_wall(
    section: ThinWalledSection, Q_z: Value = 0, Q_y: Value = 0, *, own_inertia: bool = False
) -> ThinWallSolution:
    """With `own_inertia`, the moments of area include each wall's L·t³/12.

    The flow then falls short of Q by the little that the walls carry across their thickness.
    """
    return ThinWallSolution(section, exact(Q_z, "Q_z"), exact(Q_y, "Q_y"), own_inertia)


def _candidates(flow: WallFlow) -> list[Expr]:
    tau = expanded(flow.tau)
    linear, square = tau.coeff(X, 1), tau.coeff(X, 2)
    level = [_tidied(-linear / (2 * square))] if square != 0 else []
    return [S.Zero, flow.length, *level]


def _inside(share: Expr) -> bool:
    return bool(share.is_finite and 0 <= float(share) <= 1)


def _shifted(origin: Expr, offset: Expr) -> Expr:
    total = origin + offset
    return _tidied(total) if total.is_Add else total


def _tidied(value: Expr) -> Expr:
    """Decimals and plain sums of products are tidy already."""
    unit = leading_unit([expanded(value)])
    number = in_units(value, unit)
    return tidy(number) * unit if number.is_number else tidy(value)
