"""The parts of a grillage exercise, how they follow from the redundant, and the typical mistakes."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.exercise import Mistake, Part
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.grillage import Force, GrillageSolution, solve_grillage
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.methods.grillage_forces import (
    LOAD_TERM,
    REDUNDANT,
    UNIT_TERM,
    UNITS,
    deflection_name,
    moment_name,
    slope_name,
    unit_couple,
    unit_force,
)
from lastfall.generator.methods.grillage_states import State, shares_of
from lastfall.generator.methods.product_integrals import work
from lastfall.generator.named_grillage import NamedGrillage
from lastfall.generator.text import Catalogue

say = Catalogue(__file__)

DEFLECTIONS = (0.2, 80)  # mm


class Weights(NamedTuple):
    """How much of the work of torsion and of the spring a student counts."""

    torsion: Expr = S.One
    spring: Expr = S.One


_RIGHT = Weights()


class CrankParts:
    def __init__(self, named: NamedGrillage, given: Givens, solution: GrillageSolution) -> None:
        self._named, self._given, self._solution = named, given, solution
        self._loaded, self._unit = State(named, named.loads), unit_force(named, named.prop, -1)
        self._spring = named.grillage.supports[1].k
        self._formulas: dict[str, Callable[[Expr, Weights], Expr]] = {}
        self._load_work, self._unit_work = (self._work(self._unit, s) for s in (self._loaded, self._unit))
        primary = replace(named.grillage, supports=named.grillage.supports[:1])
        pushed = replace(primary, loads=[Force(named.prop, S.One)])
        self.deltas = [
            Part(LOAD_TERM, -solve_grillage(primary).w(named.prop), UNITS[LOAD_TERM]),
            Part(UNIT_TERM, solve_grillage(pushed).w(named.prop) + 1 / self._spring, UNITS[UNIT_TERM]),
        ]
        follows = -self.deltas[0].answer() / self.deltas[1].answer()
        self.redundant = Part(REDUNDANT, solution.R(named.prop), UNITS[REDUNDANT], follows=follows)

    def reaction(self) -> Part:
        weight = self._loaded.shear(self._named.members[0], "A").value
        return self._part("A_{V}", self._solution.R("A"), "kN", lambda force, _: weight - force)

    def moment(self, quantity: str, ends: Ends) -> Part:
        """At the member's start."""
        loaded, unit = (state.value(quantity, ends, ends[0]) for state in (self._loaded, self._unit))
        value = getattr(self._solution.members[ends].at(ends[0]), quantity)
        return self._part(
            moment_name(quantity, ends, ends[0]), value, "kNm", lambda force, _: loaded + force * unit
        )

    def deflection(self, node: str) -> Part:
        formula = (
            self._compressed if node == self._named.prop else self._reduced(unit_force(self._named, node))
        )
        return self._part(deflection_name(node), self._solution.w(node), "mm", formula, DEFLECTIONS)

    def slope(self, ends: Ends) -> Part:
        (ex, ey), node = self._named.direction(ends), ends[1]
        value = ey * self._solution.phi_x(node) - ex * self._solution.phi_y(node)
        return self._part(slope_name(node), value, "rad", self._reduced(unit_couple(self._named, ends)))

    def mistakes(self) -> list[Mistake]:
        named = self._named
        slips = {
            "torsion_missing": Weights(torsion=S.Zero),
            "spring_missing": Weights(spring=S.Zero),
            "torsion_with_EI": Weights(torsion=named.GI_t.value / named.EI.value),
        }
        right = self._solved(_RIGHT)
        found = (Mistake(code, say(code), self._solved(weights)) for code, weights in slips.items())
        approx = self._given.approx
        return [
            m
            for m in found
            if any(abs(approx(m.values[n]) / approx(v) - 1) > 0.041 for n, v in right.items())
        ]

    def _part(
        self,
        name: str,
        value: Expr,
        unit: str,
        formula: Callable[[Expr, Weights], Expr],
        realistic: tuple[float, float] | None = None,
    ) -> Part:
        self._formulas[name] = formula
        return Part(name, value, unit, follows=formula(self.redundant.answer(), _RIGHT), realistic=realistic)

    def _work(self, first: State, second: State) -> Callable[[Weights], Expr]:
        bending, torsion = (
            work(shares_of(self._named, self._given, first.curves, second.curves, q)) for q in "MT"
        )
        return lambda weights: bending + weights.torsion * torsion

    def _compressed(self, force: Expr, _: Weights) -> Expr:
        return force / self._spring

    def _reduced(self, virtual: State) -> Callable[[Expr, Weights], Expr]:
        loaded, unit = (self._work(state, virtual) for state in (self._loaded, self._unit))
        return lambda force, weights: loaded(weights) + force * unit(weights)

    def _solved(self, weights: Weights) -> dict[str, Expr]:
        from_loads, from_unit = (
            self._load_work(weights),
            self._unit_work(weights) + weights.spring / self._spring,
        )
        force = -from_loads / from_unit
        values = {name: multiplied_out(formula(force, weights)) for name, formula in self._formulas.items()}
        return {LOAD_TERM: from_loads, UNIT_TERM: from_unit, REDUNDANT: force, **values}
