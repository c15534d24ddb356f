"""Writing down the equilibrium of a determinate frame: Freischnitt, subsystems and a Probe."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from lastfall.generator.board import THEREFORE, Board, Equation
from lastfall.generator.document import Figure, Panel
from lastfall.generator.figures.frame import FrameSketch, Size
from lastfall.generator.figures.frame_free_body import Arrow, draw_arrows, free_body, joint_panel
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.methods.elimination import eliminate
from lastfall.generator.methods.frame_cut import Action, Cut, ratio_term
from lastfall.generator.methods.frame_plan import HORIZONTAL, MOMENT, Balance, Move
from lastfall.generator.methods.frame_statics import Statics
from lastfall.generator.named_frame import NamedFrame, node_tex
from lastfall.generator.notation.terms import Quantity, Term, Unknown, summands, term, total
from lastfall.generator.text import NUMERALS, Catalogue, Inline, Math, Text, joined, listed

say = Catalogue(__file__)

CHECKED = Math(r"\checkmark")


def find_reactions(board: Board, named: NamedFrame) -> Statics:
    """In steps of its own, with reactions, hinge forces and bar forces boxed."""
    statics = Statics.of(named, board.given)
    cut = statics.cut
    board.step(say("free_body.title"), say("free_body.why"))
    loads = _named_resultants(statics.loads)
    board.show(_free_bodies(cut, loads))
    for load, area in zip(loads, statics.loads, strict=True):
        if load.shape and isinstance(load.size, Quantity):
            board.derive(load.size.name, area.size, note=say(load.shape))
    if len(cut.pieces) > 1:
        _show_pieces(board, cut, loads)
    kinds = ["reactions", *["hinge_forces"] * bool(cut.hinge_forces), *["bar_forces"] * bool(named.bars)]
    board.step(listed(map(say, kinds)), say("equilibrium"))
    statics = write_moves(board, replace(statics, loads=loads), statics.moves)
    check_equilibrium(board, statics, statics.moves)
    return statics


def note_reactions(board: Board, named: NamedFrame, mark: Callable[[str], str] = str) -> Statics:
    """Within the current step: one line for each force. `mark` turns a name into that of this state."""
    statics = Statics.of(named, board.given)
    forces: dict[str, Term] = {}
    for move in statics.moves:
        known = replace(statics, forces=dict(forces))
        for name, value in known.outcome(move).items():
            is_single = len(move.unknowns) == 1
            formula = _rearranged(known, move.balances[0], name) if is_single else value
            lead = r",\;".join(balance_lead(balance)[:-1] for balance in move.balances) + ":"
            places = dict.fromkeys(balance.pieces for balance in move.balances)
            is_divided = len(statics.cut.pieces) > 1
            note = listed(_by_nodes(statics.cut, pieces) for pieces in places) if is_divided else ""
            forces[name] = board.derive(mark(name), formula, lead=lead, note=note)
    return replace(statics, forces=forces)


def write_moves(board: Board, statics: Statics, moves: Sequence[Move], headings: bool = True) -> Statics:
    """Each equation, and then the boxed unknown that it gives."""
    current: tuple[int, ...] = ()
    for move in moves:
        unknowns = [board.unknown(name) for name in move.unknowns]
        known = statics
        statics = replace(known, forces={**known.forces, **{unknown.name: unknown for unknown in unknowns}})
        equations = []
        for balance in move.balances:
            if headings and len(statics.cut.pieces) > 1 and balance.pieces != current:
                board.say(say("heading", name=subsystem_name(statics.cut, balance.pieces)))
            current, lead = balance.pieces, balance_lead(balance)
            if len(unknowns) > 1 or known.sum(balance).value != 0:
                zero = statics.sum(balance)
                equations.append(board.equation(zero, 0, lead=lead, numbered=len(unknowns) > 1))
        if len(unknowns) == 1:
            formula = _rearranged(known, move.balances[0], move.unknowns[0])
            board.settle(unknowns[0], formula, boxed=True, lead=THEREFORE if equations else lead)
        elif len(unknowns) == 2:
            _substitute(board, known, move, unknowns, equations)
        else:
            eliminate(board, unknowns, equations, boxed=True)
    return statics


def _substitute(
    board: Board, known: Statics, move: Move, unknowns: Sequence[Unknown], equations: Sequence[Equation]
) -> None:
    """The first equation is solved for the second unknown, and put into the other."""
    (a, b), (c, d) = ([known.factor(balance, name) for name in move.unknowns] for balance in move.balances)
    e, f = (multiplied_out(known.sum(balance).value) for balance in move.balances)
    (first, second), (one, other) = unknowns, (equation.reference for equation in equations)
    expressed = ratio_term(-a / b) * first + multiplied_out(-e / b)
    board.equation(second, expressed, lead=rf"{one}\;{THEREFORE}")
    put_in = ratio_term(c) * first + ratio_term(d) * expressed + f
    board.equation(put_in, 0, lead=rf"\text{{in}}\ {other}:")
    board.settle(first, known.outcome(move)[first.name], boxed=True, lead=THEREFORE)
    board.settle(second, expressed, boxed=True)


def check_equilibrium(board: Board, statics: Statics, moves: Sequence[Move]) -> None:
    """The unused equation that contains most of the forces found."""
    planner, used = statics.planner, [balance for move in moves for balance in move.balances]
    subsystems = [planner.whole, *((piece,) for piece in planner.whole if not statics.cut.is_joint(piece))]
    spare = [balance for pieces in subsystems for balance in planner.balances(pieces) if balance not in used]

    def tested(balance: Balance) -> int:
        return sum(statics.value(name) != 0 for name in planner.row(balance))

    if (best := max(spare, key=tested, default=None)) and tested(best):
        board.say(say("check", name=subsystem_name(statics.cut, best.pieces)))
        write_check(board, statics.sum(best), balance_lead(best))


def write_check(board: Board, zero: Term, lead: str) -> None:
    board.equation(zero, 0, values=True, lead=lead, note=CHECKED)


def balance_lead(balance: Balance) -> str:
    if balance.kind == MOMENT:
        return rf"\curvearrowleft {node_tex(balance.pivot)}:"
    return r"\rightarrow:" if balance.kind == HORIZONTAL else r"\uparrow:"


def subsystem_name(cut: Cut, pieces: Sequence[int]) -> Text:
    if len(pieces) == len(cut.pieces):
        return say("whole")
    return listed(_piece_name(cut, piece) for piece in pieces)


def _piece_name(cut: Cut, piece: int) -> Text:
    if cut.is_joint(piece):
        return say("joint", node=Math(node_tex(cut.nodes_of(piece)[0])))
    if len(cut.members_of(piece)) == len(cut.named.members):
        return say("frame")
    return say("body", number=NUMERALS[piece] if piece < len(NUMERALS) else piece + 1)


def arrows_of(cut: Cut, actions: Sequence[Action]) -> list[Arrow]:
    """The unknown forces and the resultants among them; a sketch draws the loads by itself."""
    bar_forces = {cut.named.bar_force(ends) for ends in cut.named.bars}
    arrows = [
        Arrow(a.at, a.direction, a.unknown, "bar" if a.unknown in bar_forces else "reaction")
        for a in actions
        if a.unknown
    ]
    resultants = [a for a in actions if a.shape and isinstance(a.size, Quantity)]
    return [
        *arrows,
        *(Arrow(a.at, a.direction, getattr(a.size, "name", ""), "resultant") for a in resultants),
    ]


def _rearranged(known: Statics, balance: Balance, name: str) -> Term:
    factor, rest = known.factor(balance, name), summands(known.sum(balance))
    if known.cut.given.approx(factor) > 0:
        rest = tuple(-part for part in rest)
    else:
        factor = -factor
    if balance.kind != MOMENT:
        return ratio_term(1 / factor) * total(rest)
    arm = summands(replace(known, loads=(), forces={name: 1}).sum(balance))
    return total(rest) / (total(arm) if known.cut.given.approx(total(arm)) > 0 else total(-a for a in arm))


def _by_nodes(cut: Cut, pieces: Sequence[int]) -> Inline:
    """Where no figure numbers the subsystems."""
    if len(pieces) == len(cut.pieces) or all(map(cut.is_joint, pieces)):
        return subsystem_name(cut, pieces)
    nodes = dict.fromkeys(node for piece in pieces for node in cut.nodes_of(piece))
    return say("part", nodes=joined((Math(node_tex(node)) for node in nodes), "–"))


def _named_resultants(loads: Sequence[Action]) -> list[Action]:
    count = sum(bool(load.shape) for load in loads)
    names = iter(["R"] if count == 1 else (f"R_{{{n}}}" for n in range(1, count + 1)))
    return [a._replace(size=Quantity(next(names), term(a.size).value)) if a.shape else a for a in loads]


def _free_bodies(cut: Cut, loads: Sequence[Action]) -> Figure:
    actions = cut.acting_on(range(len(cut.pieces)), [*cut.constraints, *loads])
    panel = free_body(cut.named, cut.given, Size(7.5, 4.4), arrows_of(cut, actions), dimensions=True)
    return Figure((panel,), say("free_body.description"))


def _show_pieces(board: Board, cut: Cut, loads: Sequence[Action]) -> None:
    reasons = [say("pieces.hinges")] * bool(cut.hinge_forces) + [say("pieces.bars")] * bool(cut.named.bars)
    board.say(joined(reasons))
    panels = tuple(piece_panel(cut, piece, loads) for piece in range(len(cut.pieces)))
    board.show(Figure(panels, say("pieces.description")))


def piece_panel(cut: Cut, piece: int, loads: Sequence[Action] = ()) -> Panel:
    arrows = arrows_of(cut, cut.acting_on([piece], [*cut.constraints, *loads]))
    caption = subsystem_name(cut, [piece])
    if cut.is_joint(piece):
        return joint_panel(cut.named, cut.given, cut.nodes_of(piece)[0], arrows, caption)
    owned = [seat for seat in cut.pieces[piece] if isinstance(seat, str)]
    sketch = FrameSketch(cut.named, cut.given, Size(6.0, 3.8), cut.members_of(piece), owned)
    draw_arrows(sketch, arrows)
    sketch.draw_node_names()
    return sketch.scene.panel(caption)
