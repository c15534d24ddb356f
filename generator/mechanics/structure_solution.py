"""The results of a solved frame or grillage as SymPy expressions, each worked out when first asked for."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

from sympy import Add, Expr, Piecewise, S

from lastfall.generator.mechanics.exact import expanded
from lastfall.generator.mechanics.graph import Ends, label
from lastfall.generator.mechanics.monomials import substituted
from lastfall.generator.mechanics.scalars import Scalar
from lastfall.generator.mechanics.structure import Freedom, Structure
from lastfall.generator.mechanics.structure_member import Curves
from lastfall.generator.mechanics.structure_solver import ForceMethod, by_force_method
from lastfall.generator.mechanics.symbols import X
from lastfall.grader.errors import LastfallError


@dataclass(frozen=True)
class SectionForces:
    """T is zero in a frame, and N in a grillage."""

    N: Expr
    Q: Expr
    M: Expr
    T: Expr


@dataclass(frozen=True)
class Stretch(SectionForces):
    """A part of a member without point forces. The polynomials are in X from the member's first node."""

    start: Expr
    end: Expr

    def at(self, x: Expr) -> SectionForces:
        curves = (self.N, self.Q, self.M, self.T)
        return SectionForces(*(expanded(substituted(curve, {X: S(x)})) for curve in curves))


class MemberResult:
    """N, Q, M and T are polynomials in X, or a `Piecewise` of them if the member carries point forces."""

    def __init__(self, method: ForceMethod, index: int) -> None:
        self._method, self._index, self._member = method, index, method.members[index]
        self.ends = self._member.span.ends
        self.length = method.structure.lengths[self.ends]

    @cached_property
    def stretches(self) -> tuple[Stretch, ...]:
        states = self._method.states.values()
        cases = [self._member.curves(state.profiles[self._index], state.forces) for state in states]
        bounds = pairwise([S.Zero, *self._member.cuts, self.length])
        return tuple(self._stretch([case[i] for case in cases], *pair) for i, pair in enumerate(bounds))

    @property
    def N(self) -> Expr:
        return self._whole("N")

    @property
    def Q(self) -> Expr:
        return self._whole("Q")

    @property
    def M(self) -> Expr:
        return self._whole("M")

    @property
    def T(self) -> Expr:
        return self._whole("T")

    def at(self, node: str) -> SectionForces:
        """The section forces at one of the member's two nodes."""
        return self.stretches[-1].at(self.length) if self._end(node) else self.stretches[0].at(S.Zero)

    def phi(self, node: str) -> Expr:
        """The rotation -w' of the member's end, which at a hinge is not the node's."""
        end, scale = self._end(node), self._method.scale
        rotations = (
            self._member.end_rotations(state.profiles[self._index], state.forces, state.shifts)[end]
            for state in self._method.states.values()
        )
        return _superposed(self._method, rotations, scale.length**2 / scale.EI)

    def _end(self, node: str) -> int:
        if node not in self.ends:
            raise LastfallError(f"node '{node}' is no end of member {label(self.ends)}")
        return self.ends.index(node)

    def _whole(self, name: str) -> Expr:
        *inner, last = self.stretches
        branches = [(getattr(stretch, name), stretch.end > X) for stretch in inner]
        return Piecewise(*branches, (getattr(last, name), True)) if inner else getattr(last, name)

    def _stretch(self, cases: Sequence[Curves], start: Expr, end: Expr) -> Stretch:
        length, twists = self._method.scale.length, self._method.structure.kind.twists
        axial = self._polynomial([case.axial for case in cases], length if twists else S.One)
        shear = self._polynomial([case.shear for case in cases], S.One)
        moment = self._polynomial([case.moment for case in cases], length)
        normal, torque = (S.Zero, axial) if twists else (axial, S.Zero)
        return Stretch(normal, shear, moment, torque, start, end)

    def _polynomial(self, cases: Sequence[Sequence[Scalar]], unit: Expr) -> Expr:
        powers = enumerate(zip(*cases, strict=True))
        length = self._method.scale.length
        return Add(*(_superposed(self._method, sizes, _power(unit, length, n)) for n, sizes in powers))


class StructureSolution:
    """`degree` is that of static indeterminacy. `exact` is False where results have 15 digits."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self._method = by_force_method(structure)
        self.degree = self._method.degree
        self.exact = self._method.scale.scalars.exact
        self.members: dict[Ends, MemberResult] = {
            span.ends: MemberResult(self._method, index) for index, span in enumerate(structure.spans)
        }

    def member(self, first: str, second: str) -> MemberResult:
        """The nodes may come in either order; the result keeps the member's own direction."""
        for node in (first, second):
            self.structure.require_node(node, "the result")
        found = self.members.get((first, second)) or self.members.get((second, first))
        if found is None:
            raise LastfallError(f"no member joins {first} and {second}")
        return found

    def support_force(self, freedom: Freedom) -> Expr:
        """What the support exerts on the structure along that freedom."""
        self.structure.require_node(freedom[0], "the result")
        if not any(held.freedom[0] == freedom[0] for held in self.structure.restraints):
            raise LastfallError(f"there is no support at {freedom[0]}")
        scale = self._method.scale
        forces = (state.forces.get(freedom, scale.zero) for state in self._method.states.values())
        return _superposed(self._method, forces, scale.force_unit(freedom))

    def shift(self, freedom: Freedom) -> Expr:
        self.structure.require_node(freedom[0], "the result")
        if freedom not in self.structure.freedoms:
            raise LastfallError(f"{freedom[0]} is a full hinge: each member's end has its own rotation there")
        shifts = (state.shifts[freedom] for state in self._method.states.values())
        return _superposed(self._method, shifts, self._method.scale.shift_unit(freedom))


def _superposed(method: ForceMethod, sizes: Iterable[Scalar], unit: Expr) -> Expr:
    cases = zip(sizes, method.states, strict=True)
    return Add(*(method.scale.scalars.expression(size, case * unit) for size, case in cases if size))


@lru_cache(maxsize=256)
def _power(unit: Expr, length: Expr, exponent: int) -> Expr:
    return unit * (X / length) ** exponent
