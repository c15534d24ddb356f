"""A truss by hand: reactions, zero-force bars, a Ritter section, the method of joints and a table."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from lastfall.generator.board import Board
from lastfall.generator.document import Figure, Table
from lastfall.generator.figures.frame import Size
from lastfall.generator.figures.frame_free_body import free_body, joint_panel
from lastfall.generator.figures.truss import cut_off_panel, section_panel
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.methods.frame_plan import HORIZONTAL, MOMENT, VERTICAL, Balance, Move
from lastfall.generator.methods.frame_reactions import (
    arrows_of,
    balance_lead,
    check_equilibrium,
    subsystem_name,
    write_check,
    write_moves,
)
from lastfall.generator.methods.frame_statics import Statics
from lastfall.generator.methods.truss_zero_bars import zero_bars
from lastfall.generator.named_frame import NamedFrame, node_tex
from lastfall.generator.notation.terms import summands
from lastfall.generator.notation.units import unit_tex
from lastfall.generator.text import Catalogue, Inline, Math, listed
from lastfall.grader.errors import LastfallError

say = Catalogue(__file__)

_COLUMNS = 7


def solve_truss(board: Board, named: NamedFrame, cut: Sequence[Ends] = ()) -> Statics:
    """For a truss with three reactions. `cut` holds the three bars of a Ritter section, if one is wanted."""
    statics = _find_reactions(board, Statics.of(named, board.given))
    statics = _strike_zero_bars(board, statics)
    if cut:
        statics = _cut_through(board, statics, cut)
    statics = _go_round_joints(board, statics)
    _check_joint(board, statics)
    board.step(say("table.title"))
    for table in _tables(statics):
        board.show(table)
    return statics


def _written(board: Board, statics: Statics, moves: Sequence[Move], headings: bool = False) -> Statics:
    return replace(write_moves(board, statics, moves, headings), moves=[*statics.moves, *moves])


def _find_reactions(board: Board, statics: Statics) -> Statics:
    named, planner = statics.named, statics.planner
    board.step(say("reactions.title"), say("reactions.why"))
    board.show(Figure((free_body(named, board.given, Size(7.0, 5.0)),), say("reactions.description")))
    moves = list(_moves(statics, [planner.whole], [reaction.name for reaction in named.reactions]))
    statics = _written(board, replace(statics, moves=()), moves)
    check_equilibrium(board, statics, moves)
    return statics


def _moves(statics: Statics, subsystems: Sequence[tuple[int, ...]], wanted: Sequence[str]) -> Iterator[Move]:
    left, current = list(wanted), tuple[int, ...]()
    while left:
        move = statics.planner.best_move(subsystems, left, current)
        if move is None:
            raise LastfallError("this truss cannot be solved joint by joint from its three reactions")
        yield move
        left, current = [name for name in left if name not in move.unknowns], move.balances[0].pieces


def _strike_zero_bars(board: Board, statics: Statics) -> Statics:
    named, findings = statics.named, zero_bars(statics.named)
    if findings:
        board.step(say("zero.title"), say("zero.why"))
    forces, moves = dict(statics.forces), list(statics.moves)
    for node, bars, rule in findings:
        board.say(say(f"zero.{rule}", node=Math(node_tex(node)), bars=listed(named.bars[e] for e in bars)))
        for name in map(named.bar_force, bars):
            forces[name] = board.derive(name, 0, boxed=True)
            moves.append(Move((), (name,)))
    return replace(statics, forces=forces, moves=moves)


def _cut_through(board: Board, statics: Statics, bars: Sequence[Ends]) -> Statics:
    named, cut = statics.named, statics.cut
    sides = [_part_with(named, node, bars) for node in bars[0]]
    outer = [*(a for a in cut.constraints if a.unknown in {r.name for r in named.reactions}), *statics.loads]
    nodes = min(sides, key=lambda side: (sum(action.seat in side for action in outer), len(side)))
    pieces = tuple(cut.piece_of[node] for node in nodes)
    board.step(say("section.title"), say("section.why", bars=listed(named.bars[ends] for ends in bars)))
    arrows = arrows_of(cut, cut.acting_on(pieces, cut.constraints))
    panels = (section_panel(named, cut.given, bars), cut_off_panel(named, cut.given, nodes, arrows))
    board.show(Figure(panels, say("section.description", nodes=listed(Math(node_tex(n)) for n in nodes))))
    return _written(board, statics, list(_ritter_moves(statics, pieces, list(map(named.bar_force, bars)))))


def _part_with(named: NamedFrame, node: str, cut: Sequence[Ends]) -> list[str]:
    found = [node]
    for reached in found:
        found += [n for ends in named.meeting_at(reached) if ends not in cut for n in ends if n not in found]
    return [node for node in named.frame.nodes if node in found]


def _ritter_moves(statics: Statics, pieces: tuple[int, ...], names: Sequence[str]) -> Iterator[Move]:
    """Moments about the joint where the two other bars meet; failing that, a sum of forces."""
    balances = [Balance(pieces, VERTICAL), Balance(pieces, HORIZONTAL)]
    balances += [Balance(pieces, MOMENT, node) for node in statics.named.frame.nodes]
    rows = {balance: [name for name in names if name in statics.planner.row(balance)] for balance in balances}
    left = list(names)
    while left:
        usable = [balance for balance, row in rows.items() if sum(name in left for name in row) == 1]
        best = min(usable, key=lambda balance: (len(rows[balance]), names.index(rows[balance][0])))
        (name,) = (name for name in rows[best] if name in left)
        left.remove(name)
        yield Move((best,), (name,))


def _go_round_joints(board: Board, statics: Statics) -> Statics:
    cut = statics.cut
    left = [name for name in cut.unknowns if name not in statics.forces]
    moves = list(_moves(statics, [(piece,) for piece in statics.planner.whole], left))
    if not moves:
        return statics
    board.step(say("joints.title"), say("joints.why"))
    carrying = [a for a in cut.constraints if a.unknown in left or statics.value(a.unknown) != 0]
    panels = tuple(
        joint_panel(
            cut.named,
            cut.given,
            cut.nodes_of(pieces[0])[0],
            arrows_of(cut, cut.acting_on(pieces, carrying)),
            subsystem_name(cut, pieces),
        )
        for pieces in dict.fromkeys(move.balances[0].pieces for move in moves)
    )
    board.show(Figure(panels, say("joints.description")))
    return _written(board, statics, moves, headings=True)


def _check_joint(board: Board, statics: Statics) -> None:
    used = [balance for move in statics.moves for balance in move.balances]
    spare = [
        [b for b in statics.planner.balances((piece,)) if b not in used] for piece in statics.planner.whole
    ]
    balances = max(spare, key=lambda each: sum(len(summands(statics.sum(b))) for b in each))
    board.say(say("check", name=subsystem_name(statics.cut, balances[0].pieces)))
    for balance in balances:
        if len(summands(zero := statics.sum(balance))) > 1:
            write_check(board, zero, balance_lead(balance))


def _tables(statics: Statics) -> Iterator[Table]:
    """Bars side by side, in tables of about equal width."""
    given, bars = statics.cut.given, list(statics.named.bars.items())
    count = -(-len(bars) // _COLUMNS)
    width = -(-len(bars) // count)
    name = Math(rf"S_i\ \text{{in}}\ {unit_tex(given.notation.force)}" if given.numeric else "S_i")
    for start in range(0, len(bars), width):
        some = bars[start : start + width]
        forces = [statics.value(statics.named.bar_force(ends)) for ends, _ in some]
        values: list[Inline] = [Math(given.notation.bare.tex(force)) for force in forces]
        kinds = ["zero" if f == 0 else "tension" if given.approx(f) > 0 else "compression" for f in forces]
        senses: list[Inline] = ["", *(say(f"table.{kind}") for kind in kinds)]
        yield Table((say("table.bar"), *(number for _, number in some)), ((name, *values), tuple(senses)))
