"""The parts that beam exercises ask for, with values from the general solver."""

from collections.abc import Iterable, Sequence

from sympy import Expr

from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Part
from lastfall.generator.givens import Givens
from lastfall.generator.handy import require_friendly
from lastfall.generator.mechanics.beam_solver import BeamSolution
from lastfall.generator.mechanics.monomials import negative, scaled
from lastfall.generator.methods.beam_constants import curve_name
from lastfall.generator.methods.beam_equilibrium import support_reactions
from lastfall.generator.methods.beam_results import decimalised
from lastfall.generator.named_beam import NamedBeam, support_name

_CLUMSY = 5000


def reaction_values(solution: BeamSolution) -> dict[str, Expr]:
    by_point = {support_name(each): solution.reactions[each.name] for each in solution.beam.supports}
    components = {"vertical": "R", "axial": "H", "couple": "M"}
    return {
        each.name: getattr(by_point[each.point], components[each.kind])
        for each in support_reactions(NamedBeam(solution.beam))
    }


def reaction_parts(solution: BeamSolution) -> list[Part]:
    values = reaction_values(solution)
    return [
        Part(each.name, values[each.name], "kNm" if each.kind == "couple" else "kN")
        for each in support_reactions(NamedBeam(solution.beam))
    ]


def require_handy(draw: Draw, solution: BeamSolution, values: Iterable[Expr]) -> None:
    """Every support has work to do, and the values have friendly fractions."""
    draw.require(all(value != 0 for value in reaction_values(solution).values()), "a reaction is zero")
    require_friendly(draw, values, _CLUMSY)


def values_by_name(parts: Sequence[Part], values: Sequence[Expr]) -> dict[str, Expr]:
    return {part.name: value for part, value in zip(parts, values, strict=True)}


def largest_magnitude(given: Givens, solution: BeamSolution, quantity: str) -> tuple[Expr, int, Expr]:
    """The magnitude, its field's index, and its place. Inside a field, awkward numbers become decimals."""
    extreme = solution.extreme(quantity)
    at, value = (each if extreme.side else decimalised(each) for each in (extreme.at, extreme.value))
    if extreme.side:
        index = solution.points.index(at) - (extreme.side == "-")
    else:
        index = sum(given.approx(field.end) < given.approx(at) for field in solution.fields)
    return value if given.approx(value) > 0 else negative(value), index, at


def deflection_curves(given: Givens, solution: BeamSolution, EI: Expr) -> list[Expr]:
    """As they are asked: numeric mode wants EI w."""
    return [scaled(field.w, EI) if given.numeric else field.w for field in solution.fields]


def curve_parts(given: Givens, solution: BeamSolution, EI: Expr, follows: Sequence[Expr] = ()) -> list[Part]:
    curves = deflection_curves(given, solution, EI)
    return [
        Part(
            curve_name(n + 1, len(curves), given.numeric),
            curve,
            "kNm^3" if given.numeric else "m",
            over=(field.start, field.end),
            follows=follows[n : n + 1],
            weight=2,
        )
        for n, (field, curve) in enumerate(zip(solution.fields, curves, strict=True))
    ]
