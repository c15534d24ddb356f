"""What `beam-deflection` asks, how its answers follow from one another, and how they typically go wrong."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Mistake, Part
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam_solver import BeamSolution
from lastfall.generator.mechanics.monomials import substituted
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.beam_equilibrium import LEFT_PART, RIGHT_PART, Statics
from lastfall.generator.methods.beam_fields import DEFLECTION, SLOPE, field_name
from lastfall.generator.methods.double_integration import deflections_from
from lastfall.generator.notation.algebra import multiplied_out
from lastfall.generator.notation.curves import derivative, integral, scaled
from lastfall.generator.notation.units import unit_value
from lastfall.generator.typical_mistakes import mistakes_in
from lastfall.templates.beams.mistakes import beam_hints, wrong_statics
from lastfall.templates.beams.parts import curve_parts, reaction_parts, values_by_name

_SIZES = {DEFLECTION: ("mm", (0.05, 50.0)), SLOPE: ("rad", (1e-5, 0.03))}


class AskedPoint(NamedTuple):
    name: str
    quantity: str
    at: Expr
    field: int
    unit: str


def draw_point(draw: Draw, given: Givens, solution: BeamSolution) -> AskedPoint:
    """The deflection or the slope at the end of a field, or the deflection in the middle of a single one."""
    places = solution.points
    candidates = [*places, places[1] / 2] if len(places) == 2 else places
    quantity = draw.number("asked", (DEFLECTION, DEFLECTION, SLOPE))
    moving = [index for index, x in enumerate(candidates) if solution.at(quantity, x) != 0]
    index = draw.number("asked_at", moving)
    name = ("w" if quantity == DEFLECTION else "w'") + f"({given.tex(candidates[index])})"
    field = max(0, index - 1) if index < len(places) else 0
    unit, (low, high) = _SIZES[quantity]
    size = abs(given.approx(solution.at(quantity, candidates[index]) / unit_value(unit)))
    draw.require(not given.numeric or low < size < high, "the asked value is unrealistic")
    return AskedPoint(name, quantity, candidates[index], field, unit)


class DeflectionParts:
    def __init__(self, statics: Statics, solution: BeamSolution, point: AskedPoint) -> None:
        self._statics, self._solution, self._point = statics, solution, point
        given, count = statics.given, len(solution.fields)
        self._EI = solution.fields[0].EI
        self._curve_factor = S.One if given.numeric else 1 / self._EI
        self.reactions = reaction_parts(solution)
        own = replace(statics, reactions={part.name: part.answer() for part in self.reactions})
        from_left, from_right = self._moments(own, LEFT_PART), self._moments(own, RIGHT_PART)
        *curves, at_point = self._deflections(deflections_from(solution.beam, solution.points, from_left))
        self.moments = [
            Part(
                f"{field_name('M', n + 1, count)}(x)",
                f.M,
                "kNm",
                over=(f.start, f.end),
                follows=[from_left[n], from_right[n]],
            )
            for n, f in enumerate(solution.fields)
        ]
        self.curves = curve_parts(given, solution, self._EI, curves)
        if point.quantity == DEFLECTION:
            at_point = self.curves[point.field].answer(point.at) / (self._curve_factor * self._EI)
        _, realistic = _SIZES[point.quantity]
        value = solution.at(point.quantity, point.at)
        self.at_point = Part(point.name, value, point.unit, follows=at_point, realistic=realistic)

    def mistakes(self) -> list[Mistake]:
        statics, fields = self._statics, self._solution.fields
        results = {code: self._statics_results(wrong) for code, wrong in wrong_statics(statics)}
        results["lever_arm"] = values_by_name(
            self.moments, self._moments(statics, LEFT_PART, lever_arms=False)
        )
        results["no_constants"] = self._integrated([integral(integral(-field.M)) for field in fields])
        results["not_divided"] = self._integrated([scaled(-field.M, X**2) for field in fields])
        return mistakes_in([*self.reactions, *self.moments, *self.curves, self.at_point], results, beam_hints)

    def _statics_results(self, wrong: Statics) -> Mapping[str, Expr]:
        return {**wrong.reactions, **values_by_name(self.moments, self._moments(wrong, LEFT_PART))}

    def _integrated(self, curves: Sequence[Expr]) -> Mapping[str, Expr]:
        return values_by_name([*self.curves, self.at_point], self._deflections(curves))

    def _moments(self, statics: Statics, part: int, lever_arms: bool = True) -> list[Expr]:
        fields = pairwise(self._solution.points)
        return [
            multiplied_out(statics.bending_moment(start, end, part, lever_arms).value)
            for start, end in fields
        ]

    def _deflections(self, curves: Sequence[Expr]) -> list[Expr]:
        """From EI w for each field: the curves as they are asked, and the value at the point."""
        curve = curves[self._point.field]
        at_point = substituted(
            curve if self._point.quantity == DEFLECTION else derivative(curve), {X: self._point.at}
        )
        return [
            *(scaled(each, self._curve_factor) for each in curves),
            scaled(at_point, 1 / self._EI),
        ]
