"""`kind = "grillage"`"""

from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import Field
from sympy import S
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics import grillage as model
from lastfall.problems.asks import Ask, Result
from lastfall.problems.fields import (
    PICKED,
    ForceValue,
    Length,
    MomentValue,
    Name,
    PerLength,
    Point,
    Rigidity,
    Word,
)
from lastfall.problems.kinds.members import ForcePlace, Link, structure_result
from lastfall.problems.problem import Problem, Table

AT_NODES = {"R": "kN", "M_x": "kNm", "M_y": "kNm", "w": "mm", "phi_x": "rad", "phi_y": "rad"}


class Member(Link):
    EI: Rigidity
    GI_t: Rigidity | None = None


class Support(Table):
    node: Name
    type: Word
    k: PerLength = S.Zero
    k_phi_x: MomentValue = S.Zero
    k_phi_y: MomentValue = S.Zero
    settlement: Length = S.Zero


class Force(ForcePlace):
    z: ForceValue

    def load(self) -> model.Load:
        return (
            model.MemberForce(self.member, self.at, self.z) if self.member else model.Force(self.node, self.z)
        )


class Couple(Table):
    type: Literal["couple"]
    node: Name
    x: MomentValue = S.Zero
    y: MomentValue = S.Zero

    def load(self) -> model.Load:
        return model.Couple(self.node, self.x, self.y)


class LineLoad(Table):
    type: Literal["line"]
    member: tuple[Name, Name]
    z: PerLength
    z_end: PerLength | None = None

    def load(self) -> model.Load:
        return model.LineLoad(self.member, self.z, self.z_end)


class GrillageProblem(Problem):
    FORMS = (*(f"{name}(node)" for name in AT_NODES), *(f"{name}(node,node)" for name in "QMT"))

    nodes: dict[Name, Point]
    members: list[Member]
    supports: list[Annotated[Support, PICKED]]
    loads: list[Annotated[Force | Couple | LineLoad, Field(discriminator="type"), PICKED]] = []

    def solve(self, assume: Sequence[Boolean]) -> model.GrillageSolution:
        members = [model.Member(**dict(member)) for member in self.members]
        supports = [model.Support(**dict(support)) for support in self.supports]
        loads = [entry.load() for entry in self.loads]
        return model.solve_grillage(model.Grillage(self.nodes, members, supports, loads, assume))

    def usual_asks(self) -> list[str]:
        return [f"R({support.node})" for support in self.supports]

    def results(self, solution: model.GrillageSolution, ask: Ask) -> list[Result]:
        return [structure_result(solution, ask, AT_NODES)]
