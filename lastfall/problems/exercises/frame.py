"""A frame or truss as an exercise."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from sympy import Expr

from lastfall.generator.board import Board
from lastfall.generator.document import Figure
from lastfall.generator.exercise import Mistake, Part
from lastfall.generator.figures.frame import frame_figure
from lastfall.generator.figures.frame_diagrams import curves_of, diagrams_figure
from lastfall.generator.mechanics.frame import Frame, Load
from lastfall.generator.mechanics.frame_solver import FrameSolution
from lastfall.generator.mechanics.structure_residuals import residuals
from lastfall.generator.methods.frame_reactions import find_reactions
from lastfall.generator.methods.frame_sections import find_section_forces
from lastfall.generator.methods.frame_statics import Statics, solve_statics
from lastfall.generator.methods.truss import solve_truss
from lastfall.generator.named_frame import NamedFrame, component_name, end_force_name, member_tex, node_tex
from lastfall.generator.notation.terms import Term
from lastfall.generator.text import Catalogue, Inline, Math
from lastfall.grader.errors import LastfallError
from lastfall.problems.asks import Ask, Result
from lastfall.problems.exercises.members import stiffnesses
from lastfall.problems.exercises.poser import Method, Poser
from lastfall.problems.variant import Variant
from lastfall.templates.frames.force_parts import equilibrium_slips, telling

say = Catalogue(__file__)

MOST_MEMBERS_BY_HAND = 30
_MOTIONS = {"u": "u", "w": "w", "phi": r"\varphi"}
_SUPPORT_SIZES = ("k", "k_x", "k_phi", "settlement", "settlement_x", "rotation")


class FramePoser(Poser):
    def __init__(self, variant: Variant) -> None:
        super().__init__(variant)
        self.solution: FrameSolution = variant.solution
        self.frame: Frame = self.solution.frame
        of_supports = {
            (support.node, key): self.written(getattr(support, key))
            for support in self.frame.supports
            for key in _SUPPORT_SIZES
        }
        self.named = NamedFrame(
            self.frame, {load: self._names(load) for load in self.frame.loads}, of_supports
        )
        self._statics: Statics | None = None
        if self.solution.degree == 0 and len(self.frame.members) <= MOST_MEMBERS_BY_HAND:
            with suppress(LastfallError):
                self._statics = solve_statics(self.named, self.given)

    def _names(self, load: Load) -> tuple[Term, ...]:
        return tuple(self.written(size.value) for size in NamedFrame(self.frame).sizes(load))

    def figure(self) -> Figure:
        return frame_figure(self.named, self.given)

    def facts(self) -> Iterator[Inline]:
        if self.solution.degree or self.asks_for(*_MOTIONS):
            yield from stiffnesses(self, "bending", "EI", {e: m.EI for e, m in self.named.members.items()})
            yield from stiffnesses(self, "axial", "EA", {(m.start, m.end): m.EA for m in self.frame.members})
        for support in self.frame.supports:
            for key, name in zip(
                _SUPPORT_SIZES, ("k", "k_x", r"k_{\varphi}", "w", "u", r"\varphi"), strict=True
            ):
                if (value := getattr(support, key)) != 0:
                    yield say(
                        f"support.{key}", node=Math(node_tex(support.node)), size=self.stated(name, value)
                    )

    def signs(self) -> Iterator[Inline]:
        yield say("signs.loads")
        asks = [ask for ask, _ in self.wanted if ask.name not in _MOTIONS]
        if any(len(ask.arguments) == 1 for ask in asks):
            yield say("signs.reactions")
        if any(len(ask.arguments) == 2 for ask in asks):
            yield say("signs.forces" if self.named.members else "signs.bars")
        if self.asks_for(*_MOTIONS):
            yield say("signs.motions")

    def question(self, ask: Ask, results: Sequence[Result]) -> tuple[Inline, list[Part]]:
        node, *others = ask.arguments
        where = {"node": Math(node_tex(node)), "member": Math(member_tex(node, ask.arguments[-1]))}
        key = "bar" if self._is_bar_force(ask) else f"{'member' if others else 'node'}.{ask.name}"
        value, unit, _ = results[0]
        return say(f"ask.{key}", **where), [Part(self._name(ask), value, unit, follows=self._ways(ask))]

    def _is_bar_force(self, ask: Ask) -> bool:
        return ask.name == "N" and self._ends(ask) in self.named.bars

    def _ends(self, ask: Ask) -> tuple[str, str]:
        return self.named.own_ends((ask.arguments[0], ask.arguments[-1]))

    def _name(self, ask: Ask) -> str:
        node, letter = ask.arguments[0], _MOTIONS.get(ask.name, ask.name)
        if len(ask.arguments) == 2:
            ends = self._ends(ask)
            return (
                self.named.bar_force(ends) if self._is_bar_force(ask) else end_force_name(letter, ends, node)
            )
        if ask.name in ("R", "H"):
            return component_name(node, "V" if ask.name == "R" else "H")
        return f"{letter}_{{{node_tex(node)}}}"

    def _by_equilibrium(self, statics: Statics, ask: Ask) -> Expr | None:
        if self._name(ask) in statics.forces:
            return statics.value(self._name(ask))
        if ask.name in ("N", "Q", "M") and self._ends(ask) in self.named.members:
            return statics.at_end(ask.name, self._ends(ask), ask.arguments[0])
        return None

    def _ways(self, ask: Ask) -> list[Expr]:
        if not self._statics:
            return []
        known = {name: answer for name, answer in self.answers().items() if name in self._statics.forces}
        way = self._by_equilibrium(self._statics.solved(known), ask) if known else None
        return [] if way is None else [way]

    def methods(self) -> Iterator[Method]:
        if self._statics and not all(ask.name in _MOTIONS for ask, _ in self.wanted):
            if not self.named.members and len(self.named.reactions) == 3:
                yield lambda board: self._collect(board, solve_truss(board, self.named))
            yield self._by_statics

    def _by_statics(self, board: Board) -> None:
        statics = find_reactions(board, self.named)
        if any(ask.name not in _MOTIONS and self._ends(ask) in self.named.members for ask, _ in self.wanted):
            find_section_forces(board, statics)
        self._collect(board, statics)

    def _collect(self, board: Board, statics: Statics) -> None:
        """Values that the steps have found under another name, or without a box."""
        found = [(part, self._by_equilibrium(statics, ask)) for ask, part in self.open_parts(board)]
        if any(value is not None for _, value in found):
            board.step(say("collected"))
        for part, value in found:
            if value is not None:
                self.box(board, part, value)

    def illustrations(self) -> Iterator[Method]:
        if self.named.members:
            yield self._show_diagrams

    def _show_diagrams(self, board: Board) -> None:
        board.step(say("diagrams.title"), say("diagrams.why"))
        board.show(diagrams_figure(self.named, self.given, curves_of(self.solution)))

    def mistakes(self) -> list[Mistake]:
        slips = equilibrium_slips(self._statics) if self._statics else {}
        values = {code: {name: wrong.value(name) for name in wrong.forces} for code, wrong in slips.items()}
        return telling(values, [part for _, part in self.wanted])

    def residuals(self) -> list[Expr]:
        return list(residuals(self.solution).values())
