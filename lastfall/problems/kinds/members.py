"""What frames, grillages and thin-walled sections share: named nodes, and lines between them."""

from collections.abc import Mapping
from typing import Literal, Self

from pydantic import Field, model_validator

from lastfall.generator.mechanics.structure_solution import StructureSolution
from lastfall.problems.asks import Ask, Result
from lastfall.problems.fields import Length, Name
from lastfall.problems.problem import Table

FORCES = {"N": "kN", "Q": "kN", "M": "kNm", "T": "kNm"}


class Link(Table):
    start: Name = Field(alias="from")
    end: Name = Field(alias="to")


class ForcePlace(Table):
    type: Literal["force"]
    node: Name = ""
    member: tuple[Name, Name] | None = None
    at: Length | None = None

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        if (self.member is None, self.at is None) != (bool(self.node),) * 2:
            raise ValueError("a force has either 'node', or both 'member' and 'at'")
        return self


def structure_result(solution: StructureSolution, ask: Ask, units_at_nodes: Mapping[str, str]) -> Result:
    """With two nodes, a section force or the rotation at the first of them."""
    if len(ask.arguments) == 1:
        return Result(getattr(solution, ask.name)(*ask.arguments), units_at_nodes[ask.name])
    near, far = ask.arguments
    member = solution.member(near, far)
    if ask.name == "phi":
        return Result(member.phi(near), "rad")
    return Result(getattr(member.at(near), ask.name), FORCES[ask.name])
