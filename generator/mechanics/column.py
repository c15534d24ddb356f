"""A straight column under a compressive force, by second-order theory.

The force keeps its direction. Where it is offset by e towards +z, the moment at a hinged or free end is
-P*e, at x = 0 as at x = length; so equal offsets bend the column into a single bow, towards -z. A clamp or
a guide takes the couple of an offset at its own end without bending the column.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Expr, S
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics.exact import Value, exact, make_exact
from lastfall.grader.errors import LastfallError, suggestion

_HOLDS = {"clamp": {"w", "phi"}, "pin": {"w"}, "guide": {"phi"}, "free": set()}


@dataclass(frozen=True)
class End:
    """`k` is a spring across the column and `k_phi` one against turning, on what the type leaves free."""

    type: str
    k: Expr = S.Zero
    k_phi: Expr = S.Zero

    def __post_init__(self) -> None:
        make_exact(self, "an end of the column", "k", "k_phi")
        if self.type not in _HOLDS:
            hint = suggestion(str(self.type), _HOLDS) or f"; the types are {', '.join(_HOLDS)}"
            raise LastfallError(f"unknown type of end '{self.type}'{hint}")
        for key, freedom in (("k", "w"), ("k_phi", "phi")):
            if getattr(self, key) != 0 and self.holds(freedom):
                raise LastfallError(f"an end of type {self.type} holds {freedom} rigidly: it takes no {key}")

    def holds(self, freedom: str) -> bool:
        return freedom in _HOLDS[self.type]


@dataclass(frozen=True, init=False)
class Column:
    """An end may be given by its type alone. One `eccentricity` is that at x = length; a pair is both."""

    length: Expr
    EI: Expr
    ends: tuple[End, End]
    load: Expr
    eccentricity: tuple[Expr, Expr]
    assume: tuple[Boolean, ...]

    def __init__(
        self,
        length: Value,
        EI: Value,
        ends: Sequence[End | str],
        load: Value = 0,
        eccentricity: Value | Sequence[Value] = 0,
        assume: Sequence[Boolean] = (),
    ) -> None:
        offsets = eccentricity if isinstance(eccentricity, list | tuple) else (0, eccentricity)
        if len(ends) != 2:
            raise LastfallError("a column has two ends: the one at x = 0, then the one at x = length")
        if len(offsets) != 2:
            raise LastfallError("the eccentricity is one value, or one for each of the two ends")
        fields = {
            "length": exact(length, "the length"),
            "EI": exact(EI, "the stiffness EI"),
            "ends": tuple(end if isinstance(end, End) else End(end) for end in ends),
            "load": exact(load, "the load"),
            "eccentricity": tuple(exact(offset, "the eccentricity") for offset in offsets),
            "assume": tuple(assume),
        }
        for name, value in fields.items():
            object.__setattr__(self, name, value)
