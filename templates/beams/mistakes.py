"""Beams and free-body diagrams as students typically get them wrong."""

from collections.abc import Iterator
from dataclasses import replace

from sympy import S

from lastfall.generator.mechanics.beam import Beam, Couple, LineLoad
from lastfall.generator.mechanics.monomials import multiplied_out, negative, plus, substituted, times
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.beam_equilibrium import Statics
from lastfall.generator.notation.functions import cos, sin
from lastfall.generator.text import Catalogue

beam_hints = Catalogue(__file__)


def wrong_statics(statics: Statics) -> Iterator[tuple[str, Statics]]:
    """Each with the reactions that follow from it."""
    for code, wrong in _wrong_free_bodies(statics):
        yield code, replace(wrong, reactions=wrong.solved_reactions())


def _wrong_free_bodies(statics: Statics) -> Iterator[tuple[str, Statics]]:
    named = statics.named
    if any(resultant.is_triangle for resultant in statics.resultants):
        centred = [r._replace(at=times(S.Half, plus(r.load.start, r.load.end))) for r in statics.resultants]
        doubled = [r._replace(size=r.size * (1 + r.is_triangle)) for r in statics.resultants]
        yield "resultant_at_middle", replace(statics, resultants=centred)
        yield "triangle_not_halved", replace(statics, resultants=doubled)
    forces = [load for load in named.beam.loads if not isinstance(load, Couple)]
    if len(forces) < len(named.beam.loads):
        yield (
            "couple_left_out",
            replace(statics, named=replace(named, beam=replace(named.beam, loads=forces))),
        )
    for load, slant in named.slants.items():
        sense = 1 if statics.given.approx(load.axial) > 0 else -1
        turned = {**named.slants, load: slant._replace(axial=sense * slant.size * sin(slant.angle))}
        swapped = replace(named, names={**named.names, load: (slant.size * cos(slant.angle),)}, slants=turned)
        yield "sine_for_cosine", replace(statics, named=swapped)
        yield (
            "not_resolved",
            replace(statics, named=replace(named, names={**named.names, load: (slant.size,)})),
        )


def wrong_beams(beam: Beam) -> Iterator[tuple[str, Beam]]:
    """The beams that one solves in fact, when one misreads a load or a support."""
    line_loads = [load for load in beam.loads if isinstance(load, LineLoad)]
    point_loads = [load for load in beam.loads if not isinstance(load, LineLoad)]
    mirrored = [
        replace(q, q=multiplied_out(substituted(q.q, {X: plus(q.start, q.end, negative(X))})))
        for q in line_loads
    ]
    if mirrored != line_loads:
        yield "load_mirrored", replace(beam, loads=[*mirrored, *point_loads])
    if point_loads:
        turned = [replace(load, value=negative(load.value)) for load in point_loads]
        yield "point_load_sign", replace(beam, loads=[*line_loads, *turned])
    if len(beam.stiffnesses) > 1:
        yield (
            "step_ignored",
            replace(beam, EI=min((s.EI for s in beam.stiffnesses), key=lambda EI: EI.as_coeff_Mul()[0])),
        )
    for support in beam.supports:
        changes = {}
        if support.k != 0:
            changes["spring_rigid"] = replace(support, type="roller", k=S.Zero)
        if support.k_phi != 0:
            changes["spring_rigid"] = replace(support, type="clamp", k_phi=S.Zero)
        if support.settlement != 0:
            changes["settlement_ignored"] = replace(support, settlement=S.Zero)
            changes["settlement_sign"] = replace(support, settlement=negative(support.settlement))
        for code, changed in changes.items():
            yield code, replace(beam, supports=[changed if s is support else s for s in beam.supports])
