"""Writing down N, Q and M at the ends of a frame's members, the extrema of M, and a Probe at a corner."""

from collections.abc import Callable, Iterator, Mapping
from typing import TypeAlias

from lastfall.generator.board import Board
from lastfall.generator.document import Figure
from lastfall.generator.figures.frame_free_body import corner_panel
from lastfall.generator.mechanics.frame import LineLoad
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.frame_cut import Action, ratio_term, reversed_vector
from lastfall.generator.methods.frame_plan import HORIZONTAL, MOMENT, VERTICAL, Balance
from lastfall.generator.methods.frame_reactions import arrows_of, balance_lead, write_check
from lastfall.generator.methods.frame_statics import END, Statics
from lastfall.generator.named_frame import ALONG_X, UPWARDS, end_force_name, member_tex, node_tex
from lastfall.generator.notation.terms import Quantity, is_literally, summands, term, total
from lastfall.generator.text import Catalogue, Math

say = Catalogue(__file__)

EndForces: TypeAlias = dict[tuple[str, Ends, str], Quantity]
"""By quantity, member and node."""


def find_section_forces(board: Board, statics: Statics, quantities: str = "NQM") -> EndForces:
    """In a step of its own, member by member. N and Q are boxed once where they are constant."""
    board.step(say("title"), say("why_moments" if quantities == "M" else "why"))
    found: EndForces = {}
    for ends in statics.named.members:
        side = statics.easier_side(ends, ends[0], quantities)
        near, far = ends[::-1] if side == END else ends
        board.say(say("member", name=Math(member_tex(*ends)), node=Math(node_tex(near))))
        for quantity in quantities:
            is_constant = quantity != "M" and is_constant_along(statics, quantity, ends)
            for node in ends[:1] if is_constant else (near, far):
                name = end_force_name(quantity, ends, node)
                formula, note = statics.from_side(quantity, ends, node, side), say("constant")
                found[quantity, ends, node] = board.derive(
                    name, formula, boxed=True, note=note if is_constant else ""
                )
            found.setdefault((quantity, ends, ends[1]), found[quantity, ends, ends[0]])
        if "Q" in quantities and "M" in quantities:
            _find_peak(board, statics, ends, found)
    return found


def note_section_forces(
    board: Board, statics: Statics, quantities: str = "M", mark: Callable[[str], str] = str
) -> None:
    """Within the current step: a line for each end value that is not zero at sight."""
    for quantity in quantities:
        for ends in statics.named.members:
            is_constant = quantity != "M" and is_constant_along(statics, quantity, ends)
            for node in ends[:1] if is_constant else ends:
                formula = statics.from_side(quantity, ends, node, statics.easier_side(ends, node, quantity))
                if not is_literally(formula, 0):
                    board.derive(mark(end_force_name(quantity, ends, node)), formula)


def is_constant_along(statics: Statics, quantity: str, ends: Ends) -> bool:
    axis = statics.axis(quantity, ends)
    return all(load.share(axis) == 0 for load in statics.loads if load.seat == ends)


def _find_peak(board: Board, statics: Statics, ends: Ends, found: EndForces) -> None:
    """Under a uniform load, where the shear force changes its sign."""
    named, load, approx = statics.named, statics.line_load("Q", ends), board.given.approx
    first, last = (found["Q", ends, node] for node in ends)
    if load == 0 or load.has(X) or approx(first) * approx(last) >= 0 or len(statics.stretches[ends]) > 1:
        return
    board.say(say("peak", node=Math(node_tex(ends[0]))))
    axis, spread = statics.axis("Q", ends), (q for q in named.frame.loads if isinstance(q, LineLoad))
    ordinate = total(
        ratio_term(share) * size
        for q in spread
        if named.own_ends(q.member) == ends
        for share, size in zip(axis, named.sizes(q), strict=False)
    )
    place = board.derive("x_0", first / ordinate)
    name = rf"M_{{{member_tex(*ends)}}}(x_0)"
    board.derive(name, found["M", ends, ends[0]] + first * place / 2)


def check_corner(board: Board, statics: Statics, forces: Mapping[tuple[str, Ends, str], Quantity]) -> None:
    """The equilibrium of the node at which most members meet rigidly, with all that acts on it."""
    named = statics.named

    def worth(node: str) -> tuple[int, int]:
        directions = {statics.axis("N", ends) for ends in named.rigid_at(node)}
        return len(directions), sum(forces["M", ends, node].value != 0 for ends in named.rigid_at(node))

    node = max(named.frame.nodes, key=worth)
    actions = [*_end_actions(statics, node, forces), *(load for load in statics.loads if load.seat == node)]
    actions += [
        a._replace(size=term(statics.forces[a.unknown])) for a in statics.cut.constraints if a.seat == node
    ]
    actions = [action for action in actions if action.size.value != 0]
    board.say(say("check", node=Math(node_tex(node))))
    stubs = {
        ends: [forces[quantity, ends, node].name for quantity in "NQM"]
        for (ends, _), seat in statics.cut.end_seats.items()
        if seat == node
    }
    panel = corner_panel(named, board.given, node, stubs, arrows_of(statics.cut, actions))
    board.show(Figure((panel,), say("corner", node=Math(node_tex(node)))))
    sums = {
        HORIZONTAL: total(action.along(ALONG_X) for action in actions),
        VERTICAL: total(action.along(UPWARDS) for action in actions),
        MOMENT: total(action.about(action.at) for action in actions),
    }
    for kind, zero in sums.items():
        if len(summands(zero)) > 1:
            write_check(board, zero, balance_lead(Balance((), kind, node)))


def _end_actions(
    statics: Statics, node: str, forces: Mapping[tuple[str, Ends, str], Quantity]
) -> Iterator[Action]:
    at = statics.named.frame.nodes[node]
    for (ends, _), seat in statics.cut.end_seats.items():
        if seat == node:
            is_start = node == ends[0]
            for quantity in "NQ":
                axis = statics.axis(quantity, ends)
                yield Action(
                    node, at, axis if is_start else reversed_vector(axis), forces[quantity, ends, node]
                )
            yield Action(node, at, None, forces["M", ends, node] * (1 if is_start else -1))
