"""A beam whose loads carry the names that the task gives them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from lastfall.generator.mechanics.beam import Beam, Couple, Force, LineLoad, Load, Support
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.notation.terms import Term, term


@dataclass(frozen=True)
class NamedBeam:
    beam: Beam
    names: Mapping[Load, tuple[Term, ...]] = field(default_factory=dict)
    """The signed size of a force or couple, or the two end values of a line load. Others go by value."""

    def size(self, load: Force | Couple) -> Term:
        return self.names[load][0] if load in self.names else term(load.value)

    def ordinates(self, load: LineLoad) -> tuple[Term, Term]:
        first, last = self.names.get(load) or (
            term(load.q.xreplace({X: place}).expand()) for place in (load.start, load.end)
        )
        return first, last


def force_name(support: Support) -> str:
    return support.name


def couple_name(support: Support) -> str:
    return f"M_{{{support.name}}}"
