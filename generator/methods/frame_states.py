"""States of equilibrium of a frame, and the work that one does on the deformation of another."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from sympy import Expr, S

from lastfall.generator.board import Board
from lastfall.generator.document import Figure
from lastfall.generator.figures.frame import Size, system_panel
from lastfall.generator.figures.frame_diagrams import Curves, diagram_panel
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import Couple, Force, Load
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.mechanics.structure_solution import Stretch
from lastfall.generator.methods.frame_reactions import note_reactions
from lastfall.generator.methods.frame_sections import note_section_forces
from lastfall.generator.methods.frame_statics import Statics
from lastfall.generator.methods.product_integrals import Share, member_shares, spring_shares
from lastfall.generator.named_frame import NamedFrame, Reaction, member_tex, node_tex
from lastfall.generator.notation.curves import coefficients
from lastfall.generator.notation.terms import Quantity, Term, term
from lastfall.generator.text import Catalogue, Math

say = Catalogue(__file__)

# By the solver's name for a reaction: the support's spring, its movement, and that movement's sense.
_SUPPORT_FIELDS = {
    "H": ("k_x", "settlement_x", 1),
    "R": ("k", "settlement", -1),
    "M": ("k_phi", "rotation", 1),
}
_SIZE = Size(4.4, 3.0)


@dataclass(frozen=True)
class State:
    curves: Curves
    forces: Mapping[str, Expr]
    """The reactions by name. Those missing are zero."""

    @classmethod
    def of(cls, statics: Statics) -> "State":
        return cls(statics.stretches, {r.name: statics.value(r.name) for r in statics.named.reactions})

    def force(self, name: str) -> Expr:
        return self.forces.get(name, S.Zero)

    def moment(self, ends: Ends, node: str) -> Expr:
        stretch = self.curves[ends][0 if node == ends[0] else -1]
        return stretch.at(stretch.start if node == ends[0] else stretch.end).M

    def plus(self, factor: Expr, unit: "State") -> "State":
        """`unit` has loads at nodes only, and so one stretch to a member."""

        def added(own: Stretch, other: Stretch) -> Stretch:
            sums = {q: multiplied_out(getattr(own, q) + factor * getattr(other, q)) for q in "NQM"}
            return replace(own, **sums)

        curves = dict(self.curves)
        for ends, (other,) in unit.curves.items():
            nothing = replace(other, N=S.Zero, Q=S.Zero, M=S.Zero)
            curves[ends] = [added(own, other) for own in curves.get(ends, [nothing])]
        names = {**self.forces, **unit.forces}
        return State(curves, {n: multiplied_out(self.force(n) + factor * unit.force(n)) for n in names})


def spring_of(named: NamedFrame, reaction: Reaction) -> Expr:
    """The stiffness; zero where the support is rigid."""
    return _of_support(named, reaction.node, _SUPPORT_FIELDS[reaction.result][0])


def support_fields(reaction: Reaction) -> tuple[str, str]:
    """The fields of `Support` that give this reaction a spring and a movement."""
    return _SUPPORT_FIELDS[reaction.result][:2]


def _of_support(named: NamedFrame, node: str, field: str) -> Expr:
    return next(getattr(support, field) for support in named.frame.supports if support.node == node)


def with_loads(named: NamedFrame, loads: Mapping[Load, tuple[Term, ...]]) -> NamedFrame:
    """In place of its own."""
    return replace(named, frame=replace(named.frame, loads=list(loads)), names=loads)


def labelled(loads: Sequence[Force | Couple], label: str) -> dict[Load, tuple[Term, ...]]:
    """Unit loads under the name that a figure gives them."""
    size = Quantity(label, 1)
    return {
        load: (load.value * size,) if isinstance(load, Couple) else (load.x * size, load.z * size)
        for load in loads
    }


def bending_shares(named: NamedFrame, given: Givens, first: State, second: State) -> list[Share]:
    return [
        share
        for ends, member in named.members.items()
        for share in member_shares(
            given, member_tex(*ends), first.curves[ends], second.curves[ends], member.EI
        )
    ]


def spring_like_shares(named: NamedFrame, given: Givens, first: State, second: State) -> list[Share]:
    """Of springs, and of members and bars that stretch."""
    shares = []
    for member in named.frame.members:
        ends = member.start, member.end
        if member.EA is not None and ends in first.curves and ends in second.curves:
            pair = first.curves[ends], second.curves[ends]
            shares += member_shares(given, member_tex(*ends), *pair, member.EA, "N")
    for reaction in named.reactions:
        if (stiffness := spring_of(named, reaction)) != 0:
            forces = first.force(reaction.name), second.force(reaction.name)
            shares += spring_shares(node_tex(reaction.node), *forces, stiffness)
    return shares


def mutual_shares(named: NamedFrame, given: Givens, first: State, second: State) -> list[Share]:
    return [*bending_shares(named, given, first, second), *spring_like_shares(named, given, first, second)]


def real_shares(named: NamedFrame, given: Givens, real: State, unit: State) -> list[Share]:
    """With the work that the unit state's reactions do where supports move."""
    shares = mutual_shares(named, given, real, unit)
    for reaction in named.reactions:
        _, field, sense = _SUPPORT_FIELDS[reaction.result]
        force, way = unit.force(reaction.name), sense * _of_support(named, reaction.node, field)
        if force * way != 0:
            lost = -Quantity("R", force) * Quantity("s", way)
            shares.append(Share(node_tex(reaction.node), say("settlement"), lost, term(1)))
    return shares


def work_law(named: NamedFrame, first: Callable[[str], str], second: Callable[[str], str]) -> str:
    """The terms of the work equation that this frame has. The two functions mark the states' forces."""

    def fraction(force: str, stiffness: str) -> str:
        return rf"\frac{{{first(force)}\,{second(force)}}}{{{stiffness}}}"

    terms = [rf"\int {fraction('M', 'EI')}\,\mathrm{{d}}x"]
    if any(member.EA is not None for member in named.frame.members):
        terms.append(rf"\int {fraction('N', 'EA')}\,\mathrm{{d}}x")
    for support in named.frame.supports:
        for reaction in (r for r in named.reactions if r.node == support.node and spring_of(named, r) != 0):
            size = named.support_size(support, support_fields(reaction)[0])
            terms.append(fraction(reaction.name, getattr(size, "name", "c")))
    return " + ".join(terms)


def note_state(
    board: Board, system: NamedFrame, shown: NamedFrame, mark: Callable[[str], str], in_unit: str = "kNm"
) -> State:
    """Within the current step: reactions, end moments, and the system as `shown` beside its diagram."""
    statics = note_reactions(board, system, mark)
    note_section_forces(board, statics, "M", mark)
    note_bulges(board, statics)
    given, name = board.given, mark("M")
    panels = (
        system_panel(shown, given, size=_SIZE),
        diagram_panel(system, given, statics.stretches, "M", name=name, in_unit=in_unit, size=_SIZE),
    )
    board.show(Figure(panels, say("figure", name=Math(name))))
    return State.of(statics)


def note_bulges(board: Board, statics: Statics) -> None:
    """The ordinates under which the Koppeltafel lists the curved part of a diagram."""
    for ends in statics.named.members:
        load, (stretch, *others) = statics.line_load("Q", ends), statics.stretches[ends]
        tips = [stretch.at(x) for x in (stretch.start, stretch.end)]
        if load == 0 or others or any(tip.M == 0 and tip.Q == 0 for tip in tips):
            continue
        powers, length = coefficients(load), Quantity(rf"\ell_{{{member_tex(*ends)}}}", stretch.end)
        first = powers.get(0, S.Zero)
        last = multiplied_out(first + powers.get(1, S.Zero) * stretch.end)
        name = f"f_{{{member_tex(*ends)}}}"
        if first == last:
            board.derive(name, Quantity("q", first) * length**2 / 8, note=say("rise"))
        elif first * last == 0:
            board.derive(name, Quantity("q", first + last) * length**2 / 6, note=say("cubic"))
