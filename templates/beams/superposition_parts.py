"""What `beam-superposition` asks, how its answers follow from one another, and how they go wrong."""

from sympy import Expr, S

from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Mistake, Part
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam_solver import BeamSolution, solve_beam
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.methods.superposition import Redundant, motion_name
from lastfall.generator.typical_mistakes import mistakes_in
from lastfall.templates.beams.mistakes import beam_hints, wrong_beams
from lastfall.templates.beams.parts import reaction_parts, reaction_values

POINT = "P"
_DEFLECTIONS = (0.2, 50)  # mm
_LEAST_REST = 0.047


class SuperpositionParts:
    def __init__(
        self, draw: Draw, given: Givens, redundant: Redundant, solution: BeamSolution, point: Expr
    ) -> None:
        self._redundant, self._point = redundant, point
        support, quantity = redundant.support, redundant.place.quantity
        zero, one = solve_beam(redundant.zero_system), solve_beam(redundant.unit_system)
        self._zero, self._one = self._results(zero), self._results(one)
        released, deflection = zero.at(quantity, support.at), solution.at("w", point)
        draw.require(released != 0 and deflection != 0, "an asked deflection is zero")
        cancelled = abs(given.approx(self._zero[motion_name(POINT)]))
        draw.require(abs(given.approx(deflection)) > _LEAST_REST * cancelled, "the two systems nearly cancel")
        low, high = _DEFLECTIONS
        draw.require(
            not given.numeric or low < 1000 * abs(given.approx(deflection)) < high, "unrealistic deflection"
        )
        self.released = Part(redundant.motion(0), released, "rad" if redundant.is_couple else "mm")
        flexibility = (1 / support.k if support.k != 0 else 0) - one.at(quantity, support.at)
        reactions = {part.name: part for part in reaction_parts(solution)}
        own = multiplied_out((self.released.answer() - support.settlement) / flexibility)
        self.redundant = Part(
            redundant.name,
            reactions[redundant.name].value,
            reactions.pop(redundant.name).unit,
            follows=own,
            weight=2,
        )
        follows = self._superposed(self.redundant.answer())
        self.others = [
            Part(name, part.value, part.unit, follows=follows[name]) for name, part in reactions.items()
        ]
        name = motion_name(POINT)
        self.deflection = Part(
            name, deflection, "mm", follows=follows[name], realistic=_DEFLECTIONS, weight=2
        )

    def mistakes(self) -> list[Mistake]:
        redundant, results = self._redundant, {}
        for code, wrong in wrong_beams(redundant.beam):
            results[code] = self._results(solve_beam(wrong))
            if wrong.loads != redundant.beam.loads:
                zero = solve_beam(Redundant(wrong, redundant.support).zero_system)
                results[code][self.released.name] = zero.at(redundant.place.quantity, redundant.support.at)
        results["zero_system_only"] = self._superposed(S.Zero)
        results["redundant_turned"] = self._superposed(-self.redundant.value)
        return mistakes_in(
            [self.released, self.redundant, *self.others, self.deflection], results, beam_hints
        )

    def _results(self, solution: BeamSolution) -> dict[str, Expr]:
        return reaction_values(solution) | {motion_name(POINT): solution.at("w", self._point)}

    def _superposed(self, redundant: Expr) -> dict[str, Expr]:
        return {
            name: multiplied_out(value + redundant * self._one[name]) for name, value in self._zero.items()
        }
