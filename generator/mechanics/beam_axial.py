"""Horizontal reactions and the normal force of a beam."""

from sympy import Expr, S

from lastfall.generator.mechanics.beam import Beam, Force
from lastfall.generator.mechanics.beam_layout import Layout
from lastfall.generator.mechanics.exact import is_zero, show, tidy
from lastfall.generator.mechanics.monomials import minus, negative, plus, times
from lastfall.grader.errors import LastfallError


def stretch(beam: Beam, layout: Layout) -> tuple[dict[str, Expr], list[Expr]]:
    """H by the name of the support, and N (tension positive) for each field."""
    forces = [
        (layout.index[load.at], load.axial) for load in beam.loads if isinstance(load, Force) and load.axial
    ]
    reactions = {support.name: S.Zero for support in beam.supports}
    if not forces:
        return reactions, [S.Zero] * len(layout.EI)
    holders = {layout.index[support.at]: support.name for support in beam.supports if "u" in support.holds}
    if holders:
        for point, force in forces:
            for holder, share in _shares(point, list(holders), layout):
                reactions[holders[holder]] = minus(reactions[holders[holder]], times(share, force))
    elif not is_zero(plus(*(force for _, force in forces))):
        raise LastfallError(
            "the beam is a mechanism: it carries an axial force, but no support holds it in x"
        )
    forces += [(point, reactions[name]) for point, name in holders.items()]
    return reactions, [
        negative(plus(*(force for at, force in forces if at <= field))) for field in range(len(layout.EI))
    ]


def _shares(point: int, holders: list[int], layout: Layout) -> list[tuple[int, Expr]]:
    """Between two holding supports a uniform bar shares a force by the lever rule, whatever its EA."""
    left = max((holder for holder in holders if holder <= point), default=min(holders))
    right = min((holder for holder in holders if holder >= point), default=max(holders))
    if left == right:
        return [(left, S.One)]
    start, at, end = (layout.points[each] for each in (left, point, right))
    if len(set(layout.EI[left:right])) > 1:
        raise LastfallError(
            f"the axial force at {show(at)} is shared by two supports in a way that depends on EA, "
            "which is unknown for a stepped beam; make one of them a roller"
        )
    return [(left, tidy((end - at) / (end - start))), (right, tidy((at - start) / (end - start)))]
