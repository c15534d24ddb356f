"""The determinate system that is left of a frame when reactions or its one bar are released."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from sympy import S

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import HOLDS, Couple, Force, Support
from lastfall.generator.mechanics.frame_solver import solve_frame
from lastfall.generator.mechanics.structure_solution import Stretch
from lastfall.generator.methods.frame_states import State, support_fields
from lastfall.generator.named_frame import NamedFrame, Reaction
from lastfall.grader.errors import LastfallError

_FREEDOMS = {"H": "u", "R": "w", "M": "phi"}
_TYPES = {frozenset(held): kind for kind, held in HOLDS.items()}


class PrimarySystem:
    """`redundants` are names of reactions, spring forces among them, or of the force in the only bar."""

    def __init__(self, named: NamedFrame, given: Givens, redundants: Sequence[str]) -> None:
        self.named, self.redundants, self._given = named, list(redundants), given
        self._reactions = {reaction.name: reaction for reaction in named.reactions}
        if strangers := [name for name in redundants if name not in _releasable(named)]:
            raise LastfallError(f"{strangers[0]} is no reaction of the frame, nor the force in its only bar")
        released = [self._reactions[name] for name in redundants if name in self._reactions]
        supports = [_without(support, released) for support in named.frame.supports]
        members = named.frame.members if len(released) == len(redundants) else list(named.members.values())
        kept = [support for support in supports if support != Support(support.node, "spring")]
        self.loaded = replace(named, frame=replace(named.frame, members=members, supports=kept))

    def is_couple(self, redundant: str) -> bool:
        return redundant in self._reactions and self._reactions[redundant].direction is None

    def unit_loads(self, redundant: str) -> list[Force | Couple]:
        if reaction := self._reactions.get(redundant):
            node, direction = reaction.node, reaction.direction
            return [Force(node, *direction) if direction else Couple(node, 1)]
        (ends,) = self.named.bars
        x, z = self.named.direction(ends, self._given)
        return [Force(ends[0], x, z), Force(ends[1], -x, -z)]

    def unit_system(self, redundant: str) -> NamedFrame:
        frame = replace(self.loaded.frame, loads=self.unit_loads(redundant))
        return replace(self.loaded, frame=frame, names={})

    def completed(self, unit: State, redundant: str) -> State:
        """With the redundant itself, so that a spring or bar that was cut takes part in the work."""
        if redundant in self._reactions:
            return replace(unit, forces={**unit.forces, redundant: S.One})
        (ends,) = self.named.bars
        pull = Stretch(S.One, S.Zero, S.Zero, S.Zero, S.Zero, self.named.length(ends, self._given))
        return replace(unit, curves={**unit.curves, ends: [pull]})


def choose_primary_system(named: NamedFrame, given: Givens) -> PrimarySystem:
    """The first that stands, releasing from the last support backwards."""
    degree = solve_frame(named.frame).degree
    if degree not in (1, 2):
        raise LastfallError(f"the force method by hand takes one or two redundants, not {degree}")
    for redundants in combinations(reversed(_releasable(named)), degree):
        try:
            primary = PrimarySystem(named, given, redundants[::-1])
            if solve_frame(primary.loaded.frame).degree == 0:
                return primary
        except LastfallError:
            continue  # a mechanism
    raise LastfallError("releasing supports does not make this frame determinate")


def _releasable(named: NamedFrame) -> list[str]:
    ties = [named.bar_force(ends) for ends in named.bars if len(named.bars) == 1]
    return [*(reaction.name for reaction in named.reactions), *ties]


def _without(support: Support, released: Sequence[Reaction]) -> Support:
    own = [reaction for reaction in released if reaction.node == support.node]
    held = frozenset(HOLDS[support.type]) - {_FREEDOMS[reaction.result] for reaction in own}
    if held not in _TYPES:
        raise LastfallError(f"no support at {support.node} holds the rotation alone")
    cleared = {field: S.Zero for reaction in own for field in support_fields(reaction)}
    return replace(support, type=_TYPES[held], **cleared)
