"""The force method on a cranked bar. The redundant is the force of its further support."""

from collections.abc import Collection

from sympy import S

from lastfall.generator.board import Board, Claim
from lastfall.generator.document import Figure, Panel
from lastfall.generator.figures.grillage import Curves, diagram_panel, state_panel
from lastfall.generator.givens import working_units
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.grillage import Couple, Force
from lastfall.generator.methods.grillage_states import State, shares_of, superposed
from lastfall.generator.methods.product_integrals import (
    Share,
    derive_work,
    derive_work_by_place,
    spring_shares,
)
from lastfall.generator.named_frame import component_name, member_tex, node_tex
from lastfall.generator.named_grillage import NamedGrillage
from lastfall.generator.notation.terms import Quantity, Term, term
from lastfall.generator.text import Catalogue, Inline, Math, joined

say = Catalogue(__file__)

REDUNDANT, LOAD_TERM, UNIT_TERM = "X_{1}", r"\delta_{10}", r"\delta_{11}"
UNITS = {REDUNDANT: "kN", LOAD_TERM: "mm", UNIT_TERM: "mm/kN"}


def moment_name(quantity: str, ends: Ends, node: str) -> str:
    """M at that end of the member, or the member's T."""
    return f"{quantity}_{{{member_tex(*(ends if quantity == 'T' or node == ends[0] else ends[::-1]))}}}"


def deflection_name(node: str) -> str:
    return f"w_{{{node_tex(node)}}}"


def slope_name(node: str) -> str:
    return rf"\varphi_{{{node_tex(node)}}}"


def unit_force(named: NamedGrillage, node: str, sign: int = 1) -> State:
    return State(named, {Force(node, S(sign)): term(sign)})


def unit_couple(named: NamedGrillage, ends: Ends) -> State:
    """At the member's end, in the sense in which w grows along the member."""
    ex, ey = named.direction(ends)
    return State(named, {Couple(ends[1], ey, -ex): term(1)})


class CrankedBar:
    """Writes the steps up to the final diagrams. It boxes the names in UNITS, and the clamp's force.

    `boxed` holds the `moment_name`s that are results too.
    """

    def __init__(self, board: Board, named: NamedGrillage, boxed: Collection[str] = ()) -> None:
        self._board, self._named = board, named
        self._loaded, self._unit = State(named, named.loads), unit_force(named, named.prop, -1)
        board.step(say("primary.title"), say("primary.why", node=Math(node_tex(named.prop))))
        if board.given.numeric:
            board.say(say("units", **working_units(board.given)))
        board.step(say("loaded.title"), say("loaded.why"))
        self._write_state(self._loaded, "{}^{{(0)}}", say("loaded.caption"), "kNm")
        board.step(say("unit.title"), say("unit.why", node=Math(node_tex(named.prop))))
        self._write_state(self._unit, "{}^{{(1)}}", Math("X_1 = 1"), "m")
        self.redundant = self._find_redundant()
        self.curves = superposed(self._loaded.curves, self._unit.curves, self.redundant.value)
        self._superpose(boxed)

    def find_deflection(self, node: str) -> Quantity:
        board, named, name = self._board, self._named, deflection_name(node)
        title = say("deflection.title", node=Math(node_tex(node)))
        if node == named.prop and named.spring is not None:
            board.step(title, say("deflection.spring"))
            return board.derive(name, self.redundant / named.spring, "mm", boxed=True)
        board.step(title, say("deflection.why", node=Math(node_tex(node))))
        return self._reduce(name, unit_force(named, node), "m", "mm")

    def find_slope(self, ends: Ends) -> Quantity:
        """The derivative of w along the member, at its end."""
        node = Math(node_tex(ends[1]))
        self._board.step(say("slope.title", node=node), say("slope.why", node=node))
        return self._reduce(slope_name(ends[1]), unit_couple(self._named, ends), "", "rad")

    def check(self) -> None:
        board, named = self._board, self._named
        board.step(say("check.title"), say("check.why"))
        shares = [*self._shares(self.curves, self._unit.curves), *self._spring_shares(self.redundant)]
        gap = derive_work(board, r"EI\,\delta_{1}", shares, named.EI)
        board.claims.append(Claim(gap, "=", term(0), f"{gap.name} = 0"))

    def _write_state(self, state: State, marked: str, caption: Inline, in_unit: str) -> None:
        """`marked` turns a name into that of this state."""
        board, named = self._board, self._named
        for ends in reversed(named.members):
            for quantity, node in (("M", ends[1]), ("M", ends[0]), ("T", ends[0])):
                if state.value(quantity, ends, node) != 0:
                    name = marked.format(moment_name(quantity, ends, node))
                    board.derive(name, state.moment(quantity, ends, node), law="", bare=True)
        self._show_state(state, marked, caption, in_unit)

    def _show_state(self, state: State, marked: str, caption: Inline, in_unit: str) -> None:
        board, named = self._board, self._named
        panels = [
            state_panel(named, board.given, state.loads, caption),
            *self._diagrams(state.curves, marked, in_unit),
        ]
        board.show(Figure(tuple(panels), say("figure.state")))

    def _diagrams(self, curves: Curves, marked: str, in_unit: str) -> list[Panel]:
        return [
            diagram_panel(self._named, self._board.given, curves, q, marked.format(q), in_unit) for q in "MT"
        ]

    def _shares(self, first: Curves, second: Curves) -> list[Share]:
        return [share for q in "MT" for share in shares_of(self._named, self._board.given, first, second, q)]

    def _spring_shares(self, force: Term) -> list[Share]:
        spring = self._named.spring
        return [] if spring is None else spring_shares(node_tex(self._named.prop), force, 1, spring)

    def _find_redundant(self) -> Quantity:
        board, named, unit = self._board, self._named, self._unit.curves
        board.step(
            say("deltas.title"), joined([say("deltas.why"), *[say("deltas.spring")] * bool(named.spring)])
        )
        integrals = r"\int M^{(1)} M^{(k)}\,\mathrm{d}x + \frac{EI}{GI_t} \int T^{(1)}\,T^{(k)}\,\mathrm{d}x"
        board.law(
            r"EI\,\delta_{1k}", integrals + (r" + \frac{EI}{c}\,F_c^{(1)} F_c^{(k)}" if named.spring else "")
        )
        from_loads = self._displacement(LOAD_TERM, self._shares(unit, self._loaded.curves), UNITS[LOAD_TERM])
        own = [*self._shares(unit, unit), *self._spring_shares(term(1))]
        from_unit = self._displacement(UNIT_TERM, own, UNITS[UNIT_TERM])
        board.step(say("fit.title"), say("fit.why", node=Math(node_tex(named.prop))))
        board.law(r"\delta_{10} + X_1\,\delta_{11}", "0")
        return board.derive(REDUNDANT, -from_loads / from_unit, UNITS[REDUNDANT], boxed=True)

    def _displacement(self, name: str, shares: list[Share], unit: str) -> Quantity:
        board, EI = self._board, self._named.EI
        work = derive_work_by_place(board, rf"EI\,{name}", shares, EI)
        return board.derive(name, work / EI, unit, boxed=True, law="", bare=True)

    def _superpose(self, boxed: Collection[str]) -> None:
        board, named = self._board, self._named
        board.step(say("final.title"), say("final.why"))
        first = named.members[0]
        reaction = self._loaded.shear(first, first[0]) - self.redundant
        board.derive(
            component_name(first[0], "V"), reaction, "kN", boxed=True, law="", lead=r"\uparrow:", bare=True
        )
        for ends in named.members:
            for quantity, node in (("M", ends[0]), ("M", ends[1]), ("T", ends[0])):
                name = moment_name(quantity, ends, node)
                loaded, unit = (state.value(quantity, ends, node) for state in (self._loaded, self._unit))
                if unit != 0 or name in boxed:
                    added = self.redundant * Quantity(name + "^{(1)}", unit) if unit != 0 else 0
                    board.derive(
                        name, Quantity(name + "^{(0)}", loaded) + added, "kNm", boxed=name in boxed, bare=True
                    )
        board.show(Figure(tuple(self._diagrams(self.curves, "{}", "kNm")), say("figure.final")))

    def _reduce(self, name: str, virtual: State, in_unit: str, unit: str) -> Quantity:
        self._show_state(virtual, r"\bar {}", say("virtual"), in_unit)
        return self._displacement(name, self._shares(self.curves, virtual.curves), unit)
