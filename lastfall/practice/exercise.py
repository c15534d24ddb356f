"""Drawing an exercise for practice."""

from fractions import Fraction

from lastfall.generator.assignment import Assignment
from lastfall.generator.givens import Mode
from lastfall.generator.template import Template


def practice_assignment(template: Template, seed: str, level: int, mode: Mode | None) -> Assignment:
    # The seeds of a sheet's variants are JSON lists, so none of them begins like this.
    exercise = template.generate(f"practice:{seed}", level, mode)
    return Assignment(1, exercise, Fraction(template.points))
