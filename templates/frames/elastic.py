"""Giving a frame its bending stiffnesses, and a spring or a tie that yields noticeably."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from sympy import Expr, Rational

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import Member, Support
from lastfall.generator.mechanics.frame_solver import FrameSolution, solve_frame
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.named_frame import NamedFrame
from lastfall.generator.notation.terms import Quantity
from lastfall.generator.notation.units import unit_value

_ROUND = tuple(step * 10**power for power in range(1, 6) for step in (10, 15, 20, 25, 30, 40, 50, 60, 80))
_SPAN_PER_DEFLECTION = (200, 1000)
_EI_RANGE = (1999, 500_001)  # kNm², from a light steel section to a concrete girder
_SPRING_SHARE = (0.7, 0.15)  # of the deflection from bending


class _Yielding(NamedTuple):
    name: str
    unit: str
    power: int
    """Of the length under EI."""
    factors: tuple[Rational | int, ...]


_YIELDING = {
    "k": _Yielding("c", "kN/m", 3, (Rational(1, 2), 1, 2, 3)),
    "k_x": _Yielding("c", "kN/m", 3, (Rational(1, 2), 1, 2, 3)),
    "k_phi": _Yielding("c_T", "kNm", 1, (1, 2, 3, 6)),
    "EA": _Yielding("EA", "kN", 2, (1, 2, 3)),
}
# By the type of support: the spring that replaces a constraint, that reaction, and the type that is left.
_SOFTENED = {"roller": ("k", "R", "spring"), "pin": ("k_x", "H", "roller"), "clamp": ("k_phi", "M", "pin")}


class Stiffness:
    """Makes `named` elastic step by step. It comes with rigid supports and EI in multiples of 1."""

    def __init__(self, draw: Draw, given: Givens, named: NamedFrame, grid: Expr | None = None) -> None:
        """With a `grid`, symbolic springs are multiples of EI; without, they are symbols of their own."""
        self._draw, self._given, self._grid = draw, given, grid
        self.labels = {ends: f"{m.EI}EI" for ends, m in named.members.items() if m.EI != 1}
        self._span = max(given.approx(named.length(ends, given)) for ends in named.members)
        self._rigid: FrameSolution | None = None
        number, self._deflection = 1, 1.0
        if draw.numeric:
            self._rigid = solve_frame(scaled(named, dict.fromkeys(named.members, unit_value("kNm^2"))).frame)
            largest = _largest_deflection(named, given, self._rigid)
            low, high = (largest * ratio / _extent(named, given) for ratio in _SPAN_PER_DEFLECTION)
            low, high = max(low, _EI_RANGE[0]), min(max(high, 2 * _EI_RANGE[0]), _EI_RANGE[1])
            number = draw.number("EI", [n for n in _ROUND if low < n < high])
            self._deflection = largest / number
        self.EI = given.add("EI", number, "kNm^2")
        self.named = scaled(named, dict.fromkeys(named.members, self.EI.value))

    def soften_support(self) -> None:
        """One constraint becomes a spring."""
        supports = {support.node: support for support in self.named.frame.supports}
        node = self._draw.choice("spring_at", supports)
        key, result, kind = _SOFTENED[supports[node].type]
        force = abs(self._given.approx(getattr(self._rigid, result)(node))) if self._rigid else 0.0
        size = self._size(key, *self._yielding(force * (self._span if key == "k_phi" else 1)))
        supports[node] = replace(supports[node], type=kind, **{key: size.value})
        self._support(supports, node, key, size)

    def soften_tie(self) -> None:
        """The frame's only bar stretches."""
        named, approx, (ends,) = self.named, self._given.approx, self.named.bars
        force = abs(approx(self._rigid.members[ends].N)) if self._rigid else 0.0
        EA = self._size("EA", *self._yielding(force * approx(named.length(ends, self._given))))
        members = [m if isinstance(m, Member) else replace(m, EA=EA.value) for m in named.frame.members]
        self.named = replace(named, frame=replace(named.frame, members=members))
        self.labels[ends] = EA.name

    def restrain_joint(self, node: str) -> None:
        """A rotational spring to the ground, about as stiff as a member."""
        named, given = self.named, self._given
        rates = [given.approx(named.members[e].EI / named.length(e, given)) for e in named.rigid_at(node)]
        size = self._size("k_phi", 0.19 * max(rates), 4.1 * max(rates))
        supports = {support.node: support for support in self.named.frame.supports}
        supports[node] = replace(supports.get(node, Support(node, "spring")), k_phi=size.value)
        self._support(supports, node, "k_phi", size)

    def _support(self, supports: Mapping[str, Support], node: str, key: str, size: Quantity) -> None:
        frame = replace(self.named.frame, supports=list(supports.values()))
        self.named = replace(self.named, frame=frame, support_names={(node, key): size})

    def _yielding(self, load: float) -> list[float]:
        """The least and the greatest stiffness for a spring under `load`."""
        return [load / (share * self._deflection) for share in _SPRING_SHARE]

    def _size(self, key: str, low: float, high: float) -> Quantity:
        """The bounds are in newtons and metres, and hold in numeric mode."""
        name, unit, power, factors = _YIELDING[key]
        if self._draw.numeric:
            fitting = [n for n in _ROUND if low < 1000 * n < high]
            return self._given.add(name, self._draw.number(name, fitting), unit)
        if self._grid is None:
            return self._given.add(name, 1, unit)
        return self._given.relate(name, self._draw.number(name, factors) * self.EI.value / self._grid**power)


def scaled(named: NamedFrame, factors: Mapping[Ends, Expr | int]) -> NamedFrame:
    """With these members' EI multiplied."""
    members = [
        replace(m, EI=m.EI * factors.get((m.start, m.end), 1)) if isinstance(m, Member) else m
        for m in named.frame.members
    ]
    return replace(named, frame=replace(named.frame, members=members))


def draw_stiffer_girder(draw: Draw, named: NamedFrame) -> NamedFrame:
    """The horizontal members get a multiple of EI."""
    factor = draw.number("girder", (2, 2, 3))
    return scaled(named, {ends: factor for ends in named.members if named.vector(*ends)[1] == 0})


def _extent(named: NamedFrame, given: Givens) -> float:
    places = [named.frame.nodes[node] for ends in named.members for node in ends]
    axes = ([given.approx(place[axis]) for place in places] for axis in (0, 1))
    return max(max(coordinates) - min(coordinates) for coordinates in axes)


def _largest_deflection(named: NamedFrame, given: Givens, solution: FrameSolution) -> float:
    """In metres. A member sags by about a third of its length times the rotation of its end."""
    sizes = [size for ends in named.members for node in ends for size in (solution.u(node), solution.w(node))]
    sizes += [
        solution.members[e].phi(node) * solution.members[e].length / 3 for e in named.members for node in e
    ]
    # The factor keeps a result that lies on a bound from depending on the platform's last digit.
    return max(abs(given.approx(size)) for size in sizes) * (1 + 1e-9)
