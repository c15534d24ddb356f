"""The printed solution must hold, and must end where the general solver does."""

import operator

from lastfall.generator.exercise import Exercise, Part
from lastfall.grader.errors import LastfallError

_HOLDS = {"=": operator.eq, "<": operator.lt, ">": operator.gt, "<=": operator.le, ">=": operator.ge}


def check_agreement(exercise: Exercise) -> None:
    board, probe = exercise.solution, exercise.probe
    for claim in board.claims:
        if not _HOLDS[claim.relation](probe.difference(claim.left, claim.right), 0):
            raise LastfallError(f"an equation in the solution does not hold: {claim.printed}")
    for part in exercise.parts:
        if not isinstance(part, Part) or part.measured:
            continue
        if part.name not in board.results:
            raise LastfallError(f"the solution boxes no result for {part.name}")
        if probe.difference(board.results[part.name], part.value):
            by_hand = board.results[part.name]
            raise LastfallError(
                f"hand method and solver disagree on {part.name}: {by_hand} against {part.value}"
            )
