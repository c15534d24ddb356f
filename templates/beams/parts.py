"""The parts that beam exercises ask for, with values from the general solver."""

from lastfall.generator.exercise import Part
from lastfall.generator.mechanics.beam_solver import BeamSolution
from lastfall.generator.named_beam import couple_name, force_name


def reaction_parts(solution: BeamSolution) -> list[Part]:
    parts = []
    for support in solution.beam.supports:
        reaction = solution.reactions[support.name]
        if support.has_force:
            parts.append(Part(force_name(support), reaction.R, "kN"))
        if support.has_couple:
            parts.append(Part(couple_name(support), reaction.M, "kNm"))
    return parts
