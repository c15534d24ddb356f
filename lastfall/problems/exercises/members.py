"""What frames and grillages share as exercises."""

from collections.abc import Iterator, Mapping

from sympy import Expr

from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.named_frame import member_tex
from lastfall.generator.text import Catalogue, Inline, Math, listed
from lastfall.problems.exercises.poser import Poser

say = Catalogue(__file__)


def stiffnesses(poser: Poser, kind: str, name: str, values: Mapping[Ends, Expr | None]) -> Iterator[Inline]:
    """A sentence for each value. None stands for rigid."""
    groups: dict[Expr | None, list[Ends]] = {}
    for ends, value in values.items():
        groups.setdefault(value, []).append(ends)
    for value, members in groups.items():
        size = say(f"rigid.{kind}") if value is None else poser.stated(name, value)
        names = listed(Math(member_tex(*ends)) for ends in members)
        where = say("all") if len(groups) == 1 else say("some", names=names)
        yield say("stiffness", kind=say(f"kind.{kind}"), members=where, size=size)
