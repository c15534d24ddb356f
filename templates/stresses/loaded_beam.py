"""The beam of `stress-bending`: drawn at random, and followed to its governing section."""

from dataclasses import replace
from typing import NamedTuple

from sympy import Expr, Pow, Rational, S

from lastfall.generator.board import Board
from lastfall.generator.curve_samples import sampler
from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.handy import largest_integer, round_up
from lastfall.generator.mechanics.beam import Beam, Force
from lastfall.generator.mechanics.beam_solver import BeamSolution, solve_beam
from lastfall.generator.methods.beam_results import find_largest, show_diagrams
from lastfall.generator.methods.beam_statics import find_internal_forces, find_reactions
from lastfall.generator.named_beam import NamedBeam
from lastfall.generator.notation.terms import Quantity
from lastfall.generator.notation.units import unit_value
from lastfall.generator.text import Catalogue
from lastfall.templates.beams.determinate import SPANS, draw_loads, draw_supports
from lastfall.templates.beams.loading import Loading, draw_places

say = Catalogue(__file__)

LARGEST_MOMENT = r"|M|_{\max}"

_PLACE = r"\hat{x}"
_SAMPLES = 12


class LoadedBeam(NamedTuple):
    named: NamedBeam
    places: list[Expr]
    q: Quantity
    solution: BeamSolution
    M: Expr
    """The moment of the largest magnitude, with its sign."""
    opposite: float
    """The largest moment of the other sign, as a share of M."""

    @property
    def N(self) -> Expr:
        return self.solution.fields[0].N


def draw_beam(draw: Draw, given: Givens) -> LoadedBeam:
    """One field at level 1, and else two."""
    grid, places = draw_places(draw, given, SPANS[min(draw.level, 2)])
    # The letter A is the area's.
    supports = [
        replace(each, name=name) for each, name in zip(draw_supports(draw, places), "BC", strict=False)
    ]
    loading = Loading(draw, given, grid)
    held = next(support.at for support in supports if "u" in support.holds)
    draw.require(draw.level == 1 or held in (0, places[-1]), "the normal force would change along the beam")
    draw_loads(draw, loading, places, supports)
    solution = solve_beam(Beam(places[-1], 1, supports, loading.loads))
    samplers = [sampler(given, field.M, field.start, field.end) for field in solution.fields]
    moments = [sample(n / _SAMPLES) for sample in samplers for n in range(_SAMPLES + 1)]
    opposite = -min(moment / max(moments, key=abs) for moment in moments)
    draw.require(opposite < 0.71, "two sections compete")
    M = solution.extreme("M").value
    is_friendly = not M.is_Add and all(power.exp.is_Integer for power in M.atoms(Pow))
    draw.require(is_friendly and (draw.numeric or largest_integer(M) < 130), "clumsy fractions")
    return LoadedBeam(
        NamedBeam(solution.beam, loading.names), places, loading.q, solution, M, max(0.0, opposite)
    )


def with_normal_force(draw: Draw, given: Givens, beam: LoadedBeam, handy: Expr) -> LoadedBeam:
    """An axial force at the end that is free to slide. `handy` causes the largest bending stress as N/A."""
    plain = beam.named.beam
    if draw.numeric:
        share = draw.number("axial_percent", (6, 8, 10, 12)) / 100
        size = Rational(round_up(share * given.approx(handy) / 1000)) * unit_value("kN")
    else:
        size = draw.number("axial_multiple", (2, 3, 4, 5, 6)) * beam.q.value * plain.length
    sign = 1 if draw.choice("axial_force", ("tension", "compression")) == "tension" else -1
    is_held_left = any("u" in support.holds and support.at == 0 for support in plain.supports)
    force = Force(plain.length, S.Zero, sign * size) if is_held_left else Force(S.Zero, S.Zero, -sign * size)
    loaded = replace(plain, loads=[*plain.loads, force])
    return beam._replace(named=replace(beam.named, beam=loaded), solution=solve_beam(loaded))


def find_governing_forces(board: Board, beam: LoadedBeam) -> tuple[Quantity | None, Quantity, Quantity]:
    """N if there is one, M and its magnitude, which is boxed."""
    given = board.given
    curves = find_internal_forces(board, find_reactions(board, beam.named, beam.places), beam.places)
    find_largest(board, curves, "M", LARGEST_MOMENT, "kNm", _PLACE)
    size, place = Quantity(LARGEST_MOMENT, board.results[LARGEST_MOMENT], "kNm"), board.results[_PLACE]
    sides = [curves.fields[curves.index_at(given, place, side)].at("M", place) for side in "-+"]
    is_sagging = max(map(given.approx, sides), key=abs) > 0
    board.say(say("governing"))
    M = board.derive("M", size if is_sagging else -size, "kNm")
    normal = curves.fields[0].curves.get("N", S.Zero)
    N = board.derive("N", normal, "kN") if normal != 0 else None
    show_diagrams(board, beam.solution, {"Q": "kN", "M": "kNm"})
    return N, M, size
