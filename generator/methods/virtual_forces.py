"""Prinzip der virtuellen Kräfte: a displacement of a frame from the work of a unit load."""

from dataclasses import replace
from typing import NamedTuple

from sympy import Expr

from lastfall.generator.board import Board
from lastfall.generator.document import Figure
from lastfall.generator.figures.frame_diagrams import diagram_panel
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import Couple, Force
from lastfall.generator.mechanics.frame_solver import FrameSolution
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.methods.frame_reactions import find_reactions
from lastfall.generator.methods.frame_sections import find_section_forces
from lastfall.generator.methods.frame_states import (
    State,
    labelled,
    note_bulges,
    note_state,
    real_shares,
    with_loads,
    work_law,
)
from lastfall.generator.methods.frame_statics import Statics, solve_statics
from lastfall.generator.methods.product_integrals import derive_work_by_place
from lastfall.generator.named_frame import NamedFrame, node_tex
from lastfall.generator.notation.fragments import name_tex
from lastfall.generator.notation.terms import Quantity
from lastfall.generator.text import Catalogue, Math, Text, joined

say = Catalogue(__file__)


class Movement(NamedTuple):
    kind: str
    """u (to the right), w (down) or phi (anticlockwise)."""
    node: str

    @property
    def name(self) -> str:
        return f"{self.kind}_{self.node}"

    @property
    def tex(self) -> str:
        return f"{name_tex(self.kind)}_{{{node_tex(self.node)}}}"

    @property
    def unit(self) -> str:
        return "rad" if self.kind == "phi" else "mm"

    @property
    def unit_load(self) -> Force | Couple:
        if self.kind == "phi":
            return Couple(self.node, 1)
        return Force(self.node, x=1) if self.kind == "u" else Force(self.node, z=1)

    def of(self, solution: FrameSolution) -> Expr:
        return getattr(solution, self.kind)(self.node)


def find_real_state(board: Board, named: NamedFrame) -> Statics:
    """Of a determinate frame, in steps of its own: reactions, end moments and the diagram of M."""
    statics = find_reactions(board, named)
    find_section_forces(board, statics, "M")
    note_bulges(board, statics)
    board.show(Figure((diagram_panel(named, board.given, statics.stretches, "M"),), say("diagram")))
    return statics


def virtual_system(determinate: NamedFrame, movement: Movement) -> NamedFrame:
    """With the unit load alone, and without a truss that only rides on the frame."""
    frame, load = determinate.frame, movement.unit_load
    bent = {node: place for node, place in frame.nodes.items() if any(node in e for e in determinate.members)}
    is_riding = len(determinate.bars) == 2 * (len(frame.nodes) - len(bent))
    if is_riding and all(thing.node in bent for thing in (load, *frame.supports)):
        frame = replace(frame, nodes=bent, members=list(determinate.members.values()))
    return replace(determinate, frame=replace(frame, loads=[load]), names={})


def virtual_state(determinate: NamedFrame, given: Givens, movement: Movement) -> State:
    """Without writing anything."""
    return State.of(solve_statics(virtual_system(determinate, movement), given))


def find_movement(
    board: Board,
    named: NamedFrame,
    real: State,
    movement: Movement,
    EI: Quantity,
    primary: NamedFrame | None = None,
    again: bool = False,
) -> Quantity:
    """In two steps of its own. An indeterminate frame needs a `primary` system: the Reduktionssatz.

    `again` leaves out what has been explained for an earlier movement.
    """
    name, system = Math(movement.tex), virtual_system(primary or named, movement)
    reasons = [say(f"virtual.{movement.kind}", node=Math(node_tex(movement.node)))]
    reasons += [say("virtual.reduction")] * bool(primary)
    reasons += [say("virtual.truss")] * (len(system.bars) < len((primary or named).bars))
    board.step(say("virtual.reduced_title" if primary else "virtual.title", name=name), joined(reasons))
    shown = with_loads(system, labelled([movement.unit_load], r"\bar 1"))
    virtual = note_state(board, system, shown, _barred, "" if movement.kind == "phi" else "m")

    why = say("work.again") if again else joined([say("work.why"), scaling_note(board.given, EI)])
    board.step(say("work.title", name=name), why)
    shares = real_shares(named, board.given, real, virtual)
    moves = any(support.moves for support in named.frame.supports)
    board.law(movement.tex, work_law(named, str, _barred) + r" - \sum \bar R\,s" * moves)
    scaled = derive_work_by_place(board, rf"{EI.name}\,{movement.tex}", shares, EI)
    # Symbols put in would only make a double fraction.
    quotient = scaled / EI if board.given.numeric else multiplied_out(scaled.value / EI.value)
    return board.derive(movement.tex, quotient, movement.unit, law="", boxed=True)


def scaling_note(given: Givens, EI: Quantity) -> Text:
    return say("scaled.numeric" if given.numeric else "scaled.symbolic", EI=Math(EI.name))


def _barred(name: str) -> str:
    return rf"\bar {name}"
