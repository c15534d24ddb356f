"""`kind = "frame"`"""

from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import Field
from sympy import S
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics import frame as model
from lastfall.generator.mechanics.frame_solver import FrameSolution, solve_frame
from lastfall.problems.asks import Ask, Result
from lastfall.problems.fields import (
    PICKED,
    Angle,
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

AT_NODES = {"R": "kN", "H": "kN", "M": "kNm", "u": "mm", "w": "mm", "phi": "rad"}


class Member(Link):
    type: Literal["beam", "bar"] = "beam"
    EI: Rigidity | None = None
    EA: ForceValue | None = None
    hinges: list[Name] = []

    def member(self) -> model.Member | model.Bar:
        if self.type == "bar":
            return model.Bar(self.start, self.end, self.EA)
        return model.Member(self.start, self.end, self.EI, self.EA, self.hinges)


class Support(Table):
    node: Name
    type: Word
    k: PerLength = S.Zero
    k_x: PerLength = S.Zero
    k_phi: MomentValue = S.Zero
    settlement: Length = S.Zero
    settlement_x: Length = S.Zero
    rotation: Angle = S.Zero


class Force(ForcePlace):
    x: ForceValue = S.Zero
    z: ForceValue = S.Zero

    def load(self) -> model.Load:
        if self.member:
            return model.MemberForce(self.member, self.at, self.x, self.z)
        return model.Force(self.node, self.x, self.z)


class Couple(Table):
    type: Literal["couple"]
    node: Name
    value: MomentValue

    def load(self) -> model.Load:
        return model.Couple(self.node, self.value)


class LineLoad(Table):
    type: Literal["line"]
    member: tuple[Name, Name]
    x: PerLength = S.Zero
    z: PerLength = S.Zero
    x_end: PerLength | None = None
    z_end: PerLength | None = None

    def load(self) -> model.Load:
        return model.LineLoad(self.member, self.x, self.z, self.x_end, self.z_end)


class FrameProblem(Problem):
    FORMS = (
        *(f"{name}(node)" for name in AT_NODES),
        *(f"{name}(node,node)" for name in ("N", "Q", "M", "phi")),
    )

    nodes: dict[Name, Point]
    members: list[Member]
    supports: list[Annotated[Support, PICKED]]
    loads: list[Annotated[Force | Couple | LineLoad, Field(discriminator="type"), PICKED]] = []

    def solve(self, assume: Sequence[Boolean]) -> FrameSolution:
        members, loads = [entry.member() for entry in self.members], [entry.load() for entry in self.loads]
        supports = [model.Support(**dict(support)) for support in self.supports]
        return solve_frame(model.Frame(self.nodes, members, supports, loads, assume))

    def usual_asks(self) -> list[str]:
        reactions = (("H", "u", "k_x"), ("R", "w", "k"), ("M", "phi", "k_phi"))
        return [
            f"{name}({support.node})"
            for support in self.supports
            for name, freedom, spring in reactions
            if freedom in model.HOLDS[support.type] or getattr(support, spring) != 0
        ]

    def results(self, solution: FrameSolution, ask: Ask) -> list[Result]:
        return [structure_result(solution, ask, AT_NODES)]
