"""`kind = "section"`"""

from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import AliasChoices, Field
from sympy import Expr, S
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics import section as model
from lastfall.generator.mechanics.stress import solve_stress
from lastfall.grader.errors import LastfallError
from lastfall.problems.asks import Ask, Result
from lastfall.problems.fields import PICKED, Angle, ForceValue, Length, MomentValue, Point
from lastfall.problems.problem import Problem, Table

STRESS = "N/mm^2"
UNITS = {"A": "cm^2", "y_S": "cm", "z_S": "cm", "phi_1": "rad"} | dict.fromkeys(
    ("I_y", "I_z", "I_yz", "I_1", "I_2"), "cm^4"
)


class Rectangle(Table):
    shape: Literal["rectangle"]
    y: Point
    z: Point
    hole: bool = False

    def part(self) -> model.Shape:
        return model.Rectangle(self.y, self.z, self.hole)


class Polygon(Table):
    shape: Literal["polygon"]
    points: list[Point]
    hole: bool = False

    def part(self) -> model.Shape:
        return model.Polygon(self.points, self.hole)


class Round(Table):
    centre: Point = Field(validation_alias=AliasChoices("centre", "center"))
    hole: bool = False


class Circle(Round):
    shape: Literal["circle"]
    diameter: Length

    def part(self) -> model.Shape:
        return model.Circle(self.centre, self.diameter, self.hole)


class Sector(Round):
    shape: Literal["sector"]
    radius: Length
    angles: tuple[Angle, Angle]

    def part(self) -> model.Shape:
        return model.Sector(self.centre, self.radius, *self.angles, self.hole)


class SectionProblem(Problem):
    FORMS = (*UNITS, "sigma(y,z)", "sigma_max", "sigma_min")

    parts: list[Annotated[Rectangle | Polygon | Circle | Sector, Field(discriminator="shape"), PICKED]]
    N: ForceValue = S.Zero
    M_y: MomentValue = S.Zero
    M_z: MomentValue = S.Zero

    def solve(self, assume: Sequence[Boolean]) -> model.SectionProperties:
        return model.solve_section([entry.part() for entry in self.parts], assume)

    def usual_asks(self) -> list[str]:
        return ["A", "y_S", "z_S", "I_y", "I_z", "I_yz", *(("sigma_max", "sigma_min") if self.forces else ())]

    @property
    def forces(self) -> dict[str, Expr]:
        return {name: getattr(self, name) for name in ("N", "M_y", "M_z") if getattr(self, name) != 0}

    def results(self, solution: model.SectionProperties, ask: Ask) -> list[Result]:
        if ask.name in UNITS:
            return [Result(getattr(solution, ask.name), UNITS[ask.name])]
        if not self.forces:
            raise LastfallError("stresses need N, M_y or M_z")
        stress = solve_stress(solution, **self.forces)
        if ask.arguments:
            return [Result(stress.at(ask.place(0) - solution.y_S, ask.place(1) - solution.z_S), STRESS)]
        return [Result((stress.largest if ask.name == "sigma_max" else stress.smallest).value, STRESS)]
