"""`kind = "section"`"""

from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import AliasChoices, Field
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics import section as model
from lastfall.problems.asks import Ask, Result
from lastfall.problems.fields import PICKED, Angle, Length, Point
from lastfall.problems.problem import Problem, Table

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
    FORMS = tuple(UNITS)

    parts: list[Annotated[Rectangle | Polygon | Circle | Sector, Field(discriminator="shape"), PICKED]]

    def solve(self, assume: Sequence[Boolean]) -> model.SectionProperties:
        return model.solve_section([entry.part() for entry in self.parts], assume)

    def usual_asks(self) -> list[str]:
        return ["A", "y_S", "z_S", "I_y", "I_z", "I_yz"]

    def results(self, solution: model.SectionProperties, ask: Ask) -> list[Result]:
        return [Result(getattr(solution, ask.name), UNITS[ask.name])]
