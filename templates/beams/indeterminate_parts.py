"""What `beam-indeterminate` asks, how its answers follow from one another, and how they go wrong."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from math import perm

from sympy import Abs, Dummy, Expr, Rational, S, finite_diff_weights

from lastfall.generator.curve_samples import sampler
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Mistake, Part
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam, Couple, Force, LineLoad, Load
from lastfall.generator.mechanics.beam_solver import BeamSolution, solve_beam
from lastfall.generator.mechanics.monomials import (
    minus,
    multiplied_out,
    negative,
    plus,
    raised,
    scaled,
    substituted,
    times,
)
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.beam_equilibrium import (
    Action,
    Reaction,
    force_sum,
    moment_sum,
    support_reactions,
)
from lastfall.generator.methods.beam_results import total_load
from lastfall.generator.named_beam import NamedBeam
from lastfall.generator.notation.algebra import solve_linear
from lastfall.generator.notation.curves import coefficients
from lastfall.generator.notation.terms import term
from lastfall.generator.typical_mistakes import mistakes_in
from lastfall.templates.beams.mistakes import beam_hints, wrong_beams
from lastfall.templates.beams.parts import (
    curve_parts,
    deflection_curves,
    largest_magnitude,
    reaction_values,
    values_by_name,
)

LARGEST, PLACE = r"|w|_{\max}", r"x_{\max}"
_ASKED_REACTIONS = 3
_SAMPLES = 24


def require_clear_peak(draw: Draw, given: Givens, solution: BeamSolution) -> None:
    """No second peak is so nearly as high that rounding decides between the two."""
    samplers = [sampler(given, f.w, f.start, f.end) for f in solution.fields]
    sizes = [
        0.0,
        *(abs(sample(n / _SAMPLES)) for sample in samplers for n in range(_SAMPLES)),
        abs(samplers[-1](1)),
        0.0,
    ]
    peaks = sorted(b for a, b, c in zip(sizes, sizes[1:], sizes[2:], strict=False) if a < b >= c)
    draw.require(len(peaks) < 2 or not 0.93 < peaks[-2] / peaks[-1] < 1 - 1e-9, "two peaks are nearly equal")
    draw.require(not given.numeric or 0.001 < peaks[-1] < 0.04, "the deflection is unrealistic")


class IndeterminateParts:
    def __init__(self, given: Givens, solution: BeamSolution, EI: Expr) -> None:
        self._given, self._solution, self._EI = given, solution, EI
        self._to_deflection = raised(EI, -1) if given.numeric else S.One
        self.curves = curve_parts(given, solution, EI)
        self.reactions = list(self._reaction_parts())
        size, index, at = largest_magnitude(given, solution, "w")
        own = Abs(self.curves[index].answer(at)) * self._to_deflection
        self.largest = [Part(LARGEST, size, "mm", follows=own, realistic=(0.5, 50)), Part(PLACE, at, "m")]

    def mistakes(self) -> list[Mistake]:
        beam, results = self._solution.beam, {}
        absent = dict.fromkeys(reaction_values(self._solution), S.Zero)
        for code, wrong in (*wrong_beams(beam), *_wrong_integrations(beam)):
            solved = solve_beam(wrong)
            results[code] = absent | reaction_values(solved)
            if solved.points == self._solution.points:
                results[code] |= values_by_name(self.curves, deflection_curves(self._given, solved, self._EI))
        return mistakes_in([*self.curves, *self.reactions], results, beam_hints)

    def _reaction_parts(self) -> Iterator[Part]:
        """Couples come first, so that the last two reactions follow from the others by equilibrium."""
        reactions = sorted(
            support_reactions(NamedBeam(self._solution.beam)), key=lambda r: r.kind != "couple"
        )
        values = reaction_values(self._solution)
        answers: dict[Reaction, Expr] = {}
        by_equilibrium: dict[Reaction, Expr] = {}
        for reaction in reactions[:_ASKED_REACTIONS]:
            if len(answers) == len(reactions) - 2:
                by_equilibrium = _balancing(self._solution.beam, answers, reactions[-2:])
            ways = [self._from_curves(reaction), by_equilibrium.get(reaction, S.Zero)]
            part = Part(
                reaction.name,
                values[reaction.name],
                "kNm" if reaction.kind == "couple" else "kN",
                follows=ways,
            )
            answers[reaction] = part.answer()
            yield part

    def _from_curves(self, reaction: Reaction) -> Expr:
        """The jump of Q or M in the student's own curves."""
        order, sign, kind = (2, -1, Couple) if reaction.kind == "couple" else (3, 1, Force)
        loads = (each for each in self._solution.beam.loads if not isinstance(each, LineLoad))
        shares = [load.value for load in loads if isinstance(load, kind) and load.at == reaction.at]
        for field, part in zip(self._solution.fields, self.curves, strict=True):
            if reaction.at in (field.start, field.end):
                is_start, span = reaction.at == field.start, minus(field.end, field.start)
                factor = times(-1 if is_start else 1, field.EI, self._to_deflection, raised(span, -order))
                for share, weight in _stencil(order, max(3, *coefficients(field.w)), is_start):
                    shares.append(times(weight, factor, part.answer(plus(field.start, times(share, span)))))
        return scaled(plus(*shares), S(sign))


@cache
def _stencil(order: int, degree: int, at_start: bool) -> list[tuple[Expr, Expr]]:
    """Places inside 0…1 and weights that give a polynomial's derivative at an end exactly."""
    shares = [Rational(n + 1, 8) for n in range(degree + 1)]
    return list(zip(shares, finite_diff_weights(order, shares, 0 if at_start else 1)[order][-1], strict=True))


def _balancing(beam: Beam, known: dict[Reaction, Expr], wanted: list[Reaction]) -> dict[Reaction, Expr]:
    unknowns = {reaction: Dummy() for reaction in wanted}
    actions = [Action(term(size), r.at, r.kind) for r, size in (known | unknowns).items()]
    forces = minus(force_sum(actions).value, plus(*map(total_load, beam.loads)))
    moments = plus(moment_sum(actions, S.Zero).value, *map(_moment_about_start, beam.loads))
    return dict(zip(wanted, solve_linear([forces, moments], list(unknowns.values())), strict=True))


def _moment_about_start(load: Load) -> Expr:
    if isinstance(load, LineLoad):
        return negative(total_load(replace(load, q=scaled(load.q, X))))
    return load.value if isinstance(load, Couple) else times(-1, load.value, load.at)


def _wrong_integrations(beam: Beam) -> Iterator[tuple[str, Beam]]:
    """The beams whose conditions and equation a student has in fact written down."""
    for support in beam.supports:
        if support.type == "clamp" and sum(each.has_force for each in beam.supports) > 1:
            pinned = [replace(each, type="pin") if each is support else each for each in beam.supports]
            yield "clamp_as_pin", replace(beam, supports=pinned)
            break
    for support in beam.supports:
        if support.type == "guide":
            yield (
                "guide_as_free",
                replace(beam, supports=[each for each in beam.supports if each is not support]),
            )
        if support.type == "roller" and len(beam.supports) == 3 and support.at not in (0, beam.length):
            yield "spans_apart", replace(beam, hinges=[support.at])
    yield "not_divided", replace(beam, loads=[_not_divided(load) for load in beam.loads])
    if any(not isinstance(load, LineLoad) for load in beam.loads):
        return
    yield (
        "equation_sign",
        replace(beam, loads=[replace(q, q=negative(q.q)) for q in beam.loads if isinstance(q, LineLoad)]),
    )


def _not_divided(load: Load) -> Load:
    """The load whose fourth integral is that of this one, were no power divided by its new exponent."""
    if not isinstance(load, LineLoad):
        return load
    local = coefficients(multiplied_out(substituted(load.q, {X: plus(X, load.start)})))
    distance = minus(X, load.start)
    grown = plus(*(times(size, perm(n + 4, 4), raised(distance, n)) for n, size in local.items()))
    return replace(load, q=multiplied_out(grown))
