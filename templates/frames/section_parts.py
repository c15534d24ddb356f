"""What `frame-internal-forces` asks of N, Q and M, and how those values typically go wrong."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Mistake, Part
from lastfall.generator.figures.frame_diagrams import UNITS
from lastfall.generator.mechanics.frame_solver import FrameSolution
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.frame_cut import Action
from lastfall.generator.methods.frame_statics import END, START, Statics
from lastfall.generator.named_frame import NamedFrame, end_force_name
from lastfall.generator.text import Catalogue
from lastfall.generator.typical_mistakes import mistakes_in
from lastfall.templates.frames.force_parts import equilibrium_slips, force_hints

say = Catalogue(__file__)


class EndForce(NamedTuple):
    quantity: str
    ends: Ends
    node: str
    value: Expr

    @property
    def name(self) -> str:
        return end_force_name(self.quantity, self.ends, self.node)

    def from_side(self, statics: Statics, side: int) -> Expr:
        return statics.at_end(self.quantity, self.ends, self.node, side)

    def part(self, answered: Statics) -> Part:
        ways = [self.from_side(answered, side) for side in (START, END)]
        return Part(self.name, self.value, UNITS[self.quantity], follows=ways)


def draw_end_forces(
    draw: Draw, named: NamedFrame, solution: FrameSolution, quantity: str, count: int
) -> list[EndForce]:
    """None is zero, and no two have the same magnitude."""
    found: list[EndForce] = []
    for ends in named.members:
        member = solution.members[ends]
        for node in ends if getattr(member, quantity).has(X) or quantity == "M" else ends[:1]:
            value = getattr(member.at(node), quantity)
            is_reaction = quantity == "M" and any(r.node == node and not r.direction for r in named.reactions)
            if value != 0 and not is_reaction and all(other.value not in (value, -value) for other in found):
                found.append(EndForce(quantity, ends, node, value))
    draw.require(len(found) >= count, f"too few different values of {quantity}")
    return sorted(draw.shuffled(found)[:count], key=found.index)


def frame_mistakes(statics: Statics, forces: Sequence[Part], asked: Sequence[EndForce]) -> list[Mistake]:
    parts = [*forces, *(Part(force.name, force.value) for force in asked)]
    sides = [statics.easier_side(force.ends, force.ends[0]) for force in asked]

    def results(wrong: Statics) -> dict[str, Expr]:
        found = {force.name: force.from_side(wrong, side) for force, side in zip(asked, sides, strict=True)}
        return found | {part.name: wrong.value(part.name) for part in forces if part.name in wrong.forces}

    in_equilibrium = {code: results(wrong) for code, wrong in equilibrium_slips(statics).items()}
    slips = _resultant_slips(statics)
    slips["line_load_left_out"] = replace(statics, loads=[load for load in statics.loads if not load.shape])
    bar_forces = [statics.named.bar_force(ends) for ends in statics.named.bars]
    if bar_forces:
        slips["bars_left_out"] = replace(statics, forces={**statics.forces, **dict.fromkeys(bar_forces, 0)})
    own = {code: results(wrong) for code, wrong in slips.items()}
    for code in own.keys() & {"line_load_left_out", "bars_left_out"}:
        own[code] = {force.name: own[code][force.name] for force in asked}
    return [*mistakes_in(parts, own, say), *mistakes_in(parts, in_equilibrium, force_hints)]


def _resultant_slips(statics: Statics) -> dict[str, Statics]:
    named = statics.named
    area = next(load for load in statics.loads if load.shape)
    ends = next(ends for ends in named.members if ends == area.seat)

    def solved_with(wrong: Action) -> Statics:
        return replace(statics, loads=[wrong if load is area else load for load in statics.loads]).solved()

    if area.shape == "rectangle":
        pivot, approx = named.frame.supports[0].node, statics.cut.given.approx
        far = max(ends, key=lambda node: approx(sum(part**2 for part in named.vector(pivot, node))))
        return {"resultant_at_end": solved_with(area._replace(at=named.frame.nodes[far]))}
    return {
        "resultant_at_middle": solved_with(area._replace(at=named.place(ends, S.Half))),
        "triangle_not_halved": solved_with(area._replace(size=2 * area.size)),
    }
