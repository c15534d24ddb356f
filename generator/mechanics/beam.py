"""A straight beam, its supports and its loads.

x runs to the right and z down. Loads and w are positive downwards, couples anticlockwise.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self, TypeAlias

from sympy import Expr, S
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics.exact import Value, exact, is_zero, make_exact, show
from lastfall.generator.mechanics.monomials import minus, negative, over, plus, times
from lastfall.generator.mechanics.symbols import X
from lastfall.grader.errors import LastfallError, suggestion_or_list

# What each type of support holds rigidly: the shift u along the beam, the deflection w, the slope phi.
HOLDS = {
    "clamp": frozenset({"u", "w", "phi"}),
    "pin": frozenset({"u", "w"}),
    "roller": frozenset({"w"}),
    "guide": frozenset({"u", "phi"}),
    "spring": frozenset(),
}


@dataclass(frozen=True)
class Support:
    """`k` and `k_phi` are springs on what the type leaves free; `settlement` moves the foot down."""

    name: str
    at: Expr
    type: str
    k: Expr = S.Zero
    k_phi: Expr = S.Zero
    settlement: Expr = S.Zero

    def __post_init__(self) -> None:
        what = f"support {self.name}"
        make_exact(self, what, "at", "k", "k_phi", "settlement")
        if self.type not in HOLDS:
            hint = suggestion_or_list(self.type, HOLDS, "the types are")
            raise LastfallError(f"{what} has the unknown type '{self.type}'{hint}")
        for key, freedom in (("k", "w"), ("k_phi", "phi")):
            if getattr(self, key) != 0 and freedom in self.holds:
                raise LastfallError(f"{what} is a {self.type} and holds {freedom} rigidly: it takes no {key}")
        if not (self.has_force or self.has_couple):
            raise LastfallError(f"{what} is a spring and needs a positive stiffness k or k_phi")
        if self.settlement != 0 and not self.has_force:
            raise LastfallError(f"{what} is free in z, so it cannot have a settlement")

    @property
    def holds(self) -> frozenset[str]:
        return HOLDS[self.type]

    @property
    def has_force(self) -> bool:
        """Whether there is a vertical reaction."""
        return "w" in self.holds or self.k != 0

    @property
    def has_couple(self) -> bool:
        return "phi" in self.holds or self.k_phi != 0


@dataclass(frozen=True)
class Force:
    """`value` acts downwards, `axial` along +x."""

    at: Expr
    value: Expr
    axial: Expr = S.Zero

    def __post_init__(self) -> None:
        make_exact(self, "a force", "at", "value", "axial")


@dataclass(frozen=True)
class Couple:
    """`value` turns anticlockwise."""

    at: Expr
    value: Expr

    def __post_init__(self) -> None:
        make_exact(self, "a couple", "at", "value")


@dataclass(frozen=True)
class LineLoad:
    """`q` acts downwards and is a polynomial in the beam's own coordinate X."""

    start: Expr
    end: Expr
    q: Expr

    def __post_init__(self) -> None:
        make_exact(self, "a line load", "start", "end")
        object.__setattr__(self, "q", exact(self.q, "a line load", may_vary=True))

    @classmethod
    def linear(cls, start: Value, end: Value, q_start: Value, q_end: Value) -> Self:
        start, end, q_start, q_end = (exact(value, "a line load") for value in (start, end, q_start, q_end))
        span = minus(end, start)
        if span == 0 or (span.is_Add and is_zero(span)):
            raise LastfallError(f"the line load from {show(start)} to {show(end)} has no length")
        slope = over(minus(q_end, q_start), span)
        return cls(start, end, plus(q_start, negative(times(slope, start)), times(slope, X)))


@dataclass(frozen=True)
class Stiffness:
    start: Expr
    end: Expr
    EI: Expr

    def __post_init__(self) -> None:
        make_exact(self, "a stretch of EI", "start", "end", "EI")


Load: TypeAlias = Force | Couple | LineLoad


@dataclass(frozen=True)
class Beam:
    """`EI` is one value, or stretches that cover the beam. `assume` holds inequalities like `a < l`."""

    length: Expr
    EI: Expr | Sequence[Stiffness]
    supports: Sequence[Support]
    loads: Sequence[Load]
    hinges: Sequence[Expr] = ()
    assume: Sequence[Boolean] = ()

    def __post_init__(self) -> None:
        make_exact(self, "the beam", "length")
        if isinstance(self.EI, list | tuple):
            object.__setattr__(self, "EI", tuple(self.EI))
        else:
            make_exact(self, "the beam", "EI")
        for name in ("supports", "loads", "assume"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        object.__setattr__(self, "hinges", tuple(exact(at, "a hinge") for at in self.hinges))
        for load in self.loads:
            if not isinstance(load, Load):
                raise LastfallError(f"a load is a Force, a Couple or a LineLoad, not {load!r}")

    @cached_property
    def stiffnesses(self) -> tuple[Stiffness, ...]:
        """`EI` as stretches, also where it is one value."""
        return self.EI if isinstance(self.EI, tuple) else (Stiffness(S.Zero, self.length, self.EI),)

    @property
    def indeterminacy(self) -> int:
        """The number of redundant forces and couples in bending; axial reactions do not count."""
        reactions = sum(support.has_force + support.has_couple for support in self.supports)
        return reactions - 2 - len(self.hinges)
