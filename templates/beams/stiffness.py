"""Choosing a bending stiffness, springs and settlements with which a beam deflects as real ones do."""

from dataclasses import replace
from fractions import Fraction

from sympy import Expr, S

from lastfall.generator.curve_samples import sampler
from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.handy import round_up
from lastfall.generator.mechanics.beam import Beam, Support
from lastfall.generator.mechanics.beam_solver import solve_beam
from lastfall.generator.mechanics.monomials import raised, times
from lastfall.generator.notation.terms import Quantity, Term

# By the support's field: the name, the unit, the power of the length under EI, and the usual factors.
_SPRINGS = {"k": ("c", "kN/m", 3, (3, 6, 12, 24)), "k_phi": ("c_T", "kNm", 1, (1, 2, 3, 4, 6))}


def draw_stiffness(draw: Draw, given: Givens, beam: Beam, span: Expr) -> tuple[Beam, Quantity]:
    """`beam` has its stiffnesses in multiples of 1. The result deflects by 1/250 to 1/550 of `span`."""
    number = Fraction(1)
    if draw.numeric:
        samplers = [sampler(given, f.w, f.start, f.end) for f in solve_beam(beam).fields]
        largest = max(abs(sample(n / 4)) for sample in samplers for n in range(5))
        allowed = given.approx(span) / draw.number("length_per_deflection", (250, 300, 400))
        number = round_up(largest / allowed / 1000)
    EI = given.add("EI", number, "kNm^2")
    stretches = [replace(stretch, EI=times(stretch.EI, EI.value)) for stretch in beam.stiffnesses]
    return replace(beam, EI=stretches if len(stretches) > 1 else stretches[0].EI), EI


def draw_elastic(
    draw: Draw, given: Givens, beam: Beam, grid: Expr, q: Quantity
) -> tuple[Beam, Quantity, list[Term]]:
    """As `draw_stiffness`, and sizes what `layouts` has marked. The list holds all that has a name."""
    relative = [_with_relative_springs(draw, support, grid) for support in beam.supports]
    unsettled = [replace(support, settlement=S.Zero) for support in relative]
    stiff, EI = draw_stiffness(draw, given, replace(beam, supports=unsettled), grid)
    names: list[Term] = [stretch.EI * EI for stretch in beam.stiffnesses]
    supports = []
    for support in relative:
        sizes = {
            key: _spring(given, name, times(getattr(support, key), EI.value), unit)
            for key, (name, unit, *_) in _SPRINGS.items()
            if getattr(support, key) != 0
        }
        if support.settlement != 0:
            sizes["settlement"] = _settlement(draw, given, q * raised(grid, 4) / EI)
        names += sizes.values()
        supports.append(replace(support, **{key: size.value for key, size in sizes.items()}))
    return replace(stiff, supports=supports), EI, names


def _with_relative_springs(draw: Draw, support: Support, grid: Expr) -> Support:
    rates = {
        key: times(draw.number(name, factors), raised(grid, -power))
        for key, (name, _, power, factors) in _SPRINGS.items()
        if getattr(support, key) != 0
    }
    return replace(support, **rates)


def _spring(given: Givens, name: str, rate: Expr, unit: str) -> Quantity:
    return (
        given.add(name, round_up(given.approx(rate) / 1000), unit)
        if given.numeric
        else given.relate(name, rate)
    )


def _settlement(draw: Draw, given: Givens, scale: Term) -> Quantity:
    if draw.numeric:
        return given.add("delta", draw.number("delta", (4, 5, 6, 8, 10, 12, 15)), "mm")
    return given.relate("delta", scale / draw.number("delta", (12, 24, 48, 72)))
