"""Kraftgrößenverfahren for a frame with one or two redundants."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce

from sympy import Expr

from lastfall.generator.board import Board
from lastfall.generator.document import Figure
from lastfall.generator.figures.frame import Size, system_panel
from lastfall.generator.figures.frame_diagrams import diagrams_figure
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.methods.frame_cut import Cut
from lastfall.generator.methods.frame_reactions import CHECKED
from lastfall.generator.methods.frame_states import (
    State,
    labelled,
    mutual_shares,
    note_state,
    real_shares,
    spring_of,
    with_loads,
    work_law,
)
from lastfall.generator.methods.primary_system import PrimarySystem
from lastfall.generator.methods.product_integrals import derive_work
from lastfall.generator.methods.two_equations import solve_system
from lastfall.generator.methods.virtual_forces import scaling_note
from lastfall.generator.named_frame import end_force_name
from lastfall.generator.notation.terms import Quantity, Term, Unknown, total
from lastfall.generator.text import Catalogue, Math, Text, joined, listed

say = Catalogue(__file__)


@dataclass(frozen=True)
class Superposition:
    states: Sequence[State]
    """The 0 state, and then the unit states."""
    final: State


def redundant_name(i: int) -> str:
    return f"X_{{{i}}}"


def coefficient_name(EI: Quantity, i: int, k: int) -> str:
    return rf"{EI.name}\,\delta_{{{i}{k}}}"


def coefficient_indices(count: int) -> list[tuple[int, int]]:
    """Those that differ, the load terms first."""
    numbers = range(1, count + 1)
    return [*((i, 0) for i in numbers), *((i, k) for i in numbers for k in numbers if k >= i)]


def named_redundants(primary: PrimarySystem) -> Text:
    return listed(Math(f"{redundant_name(i)} = {name}") for i, name in enumerate(primary.redundants, 1))


def by_force_method(board: Board, primary: PrimarySystem, EI: Quantity) -> Superposition:
    """Boxes the degree n, EI times each δ, the redundants, the reactions and the end moments."""
    _count(board, primary)
    _show_primary(board, primary)
    states = _find_states(board, primary)
    redundants = _find_redundants(board, primary, states, EI)
    pairs = zip(redundants, states[1:], strict=True)
    final = reduce(lambda state, pair: state.plus(pair[0].value, pair[1]), pairs, states[0])
    _superpose(board, primary, states, redundants)
    board.step(say("diagrams.title"), say("diagrams.why"))
    board.show(diagrams_figure(primary.named, board.given, final.curves, size=Size(5.4, 4.0)))
    _check(board, primary, final, states[1], EI)
    return Superposition(states, final)


def _count(board: Board, primary: PrimarySystem) -> None:
    named, cut = primary.named, Cut(primary.loaded, board.given)
    joints = sum(map(cut.is_joint, range(len(cut.pieces))))
    inner = len({force.unknown for force in cut.hinge_forces}) + len(named.bars)
    formula: Term = Quantity("a", len(named.reactions))
    counted = [say("degree.reactions")]
    if inner:
        formula += Quantity("z", inner)
        counted.append(say("degree.inner"))
    formula -= 3 * Quantity("p", len(cut.pieces) - joints) + (2 * Quantity("k", joints) if joints else 0)
    text = say("degree.why", forces=listed(counted))
    board.step(say("degree.title"), joined([text, *[say("degree.joints")] * bool(joints)]))
    board.derive("n", formula, boxed=True)


def _show_primary(board: Board, primary: PrimarySystem) -> None:
    named, loaded = primary.named, primary.loaded
    rigid = [reaction.name for reaction in named.reactions if spring_of(named, reaction) == 0]
    is_cut = any(name not in rigid for name in primary.redundants)
    text = say("primary.why", redundants=named_redundants(primary))
    board.say(joined([text, *[say("primary.cut")] * is_cut]))
    loads = {load: loaded.sizes(load) for load in loaded.frame.loads}
    for i, name in enumerate(primary.redundants, 1):
        loads |= labelled(primary.unit_loads(name), redundant_name(i))
    panel = system_panel(with_loads(loaded, loads), board.given, size=Size(5.5, 3.2))
    board.show(Figure((panel,), say("primary.description")))


def _marked(state: int | str) -> Callable[[str], str]:
    return lambda name: f"{name}^{{({state})}}"


def _find_states(board: Board, primary: PrimarySystem) -> list[State]:
    board.step(say("zero.title"), say("zero.why"))
    states = [note_state(board, primary.loaded, primary.loaded, _marked(0))]
    for i, name in enumerate(primary.redundants, 1):
        system, label = primary.unit_system(name), f"{redundant_name(i)} = 1"
        board.step(say("unit.title", load=Math(label)), say("unit.why", load=Math(label)))
        shown = with_loads(system, labelled(primary.unit_loads(name), label))
        state = note_state(board, system, shown, _marked(i), "" if primary.is_couple(name) else "m")
        states.append(primary.completed(state, name))
    return states


def _find_redundants(
    board: Board, primary: PrimarySystem, states: Sequence[State], EI: Quantity
) -> list[Unknown]:
    named, given, numbers = primary.named, board.given, range(1, len(states))
    board.step(say("delta.title"), joined([say("delta.why"), scaling_note(given, EI)]))
    board.law(r"\delta_{ik}", work_law(named, _marked("k"), _marked("i")))
    delta: dict[tuple[int, int], Term] = {}
    for i, k in coefficient_indices(len(numbers)):
        shares = (mutual_shares if k else real_shares)(named, given, states[k], states[i])
        scaled = derive_work(board, coefficient_name(EI, i, k), shares, EI, boxed=True)
        delta[i, k] = delta[k, i] = Quantity(rf"\delta_{{{i}{k}}}", scaled.value)
    why = say(f"compatibility.{'one' if len(numbers) == 1 else 'two'}", EI=Math(EI.name))
    board.step(say("compatibility.title"), why)
    unknowns = [board.unknown(redundant_name(i)) for i in numbers]
    solve_system(
        board, unknowns, [[delta[i, k] for k in numbers] for i in numbers], [delta[i, 0] for i in numbers]
    )
    return unknowns


def _superpose(
    board: Board, primary: PrimarySystem, states: Sequence[State], redundants: Sequence[Unknown]
) -> None:
    def write(name: str, values: Sequence[Expr]) -> None:
        shares = [Quantity(_marked(i)(name), value) for i, value in enumerate(values)]
        scaled = [shares[0], *(X * share for X, share in zip(redundants, shares[1:], strict=True))]
        if any(values[1:]):
            board.derive(name, total(scaled), law="", boxed=True, bare=True)
        else:
            board.derive(name, shares[0], boxed=True)

    board.step(say("superposition.title"), say("superposition.why"))
    numbered = "".join(rf" + {X.name}\,Z^{{({i})}}" for i, X in enumerate(redundants, 1))
    board.law("Z", "Z^{(0)}" + numbered)
    named = primary.named
    for name, X in zip(primary.redundants, redundants, strict=True):
        board.derive(name, X, boxed=True)
    for reaction in named.reactions:
        if reaction.name not in primary.redundants:
            write(reaction.name, [state.force(reaction.name) for state in states])
    for ends in named.members:
        for node in ends:
            if any(values := [state.moment(ends, node) for state in states]):
                write(end_force_name("M", ends, node), values)


def _check(board: Board, primary: PrimarySystem, final: State, unit: State, EI: Quantity) -> None:
    """The shares of either sign are added up apart, so that rounding cannot blur the zero."""
    given = board.given
    shares = real_shares(primary.named, given, final, unit)
    sides = [
        [s for s in shares if (given.approx(s.value) > 0) == is_positive] for is_positive in (True, False)
    ]
    if not all(sides) or any(multiplied_out(share.value) == 0 for share in shares):
        board.say(say("check.direct"))
        board.equation(total(s.times(EI, given) for s in shares), 0, values=True, bare=True, note=CHECKED)
        return
    board.say(say("check.apart"))
    sums = [
        derive_work(board, rf"\Delta_{{{sign}}}", side, EI) for sign, side in zip("+-", sides, strict=True)
    ]
    board.equation(total(sums), 0, note=CHECKED)
