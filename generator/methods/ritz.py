"""A rectangular Kirchhoff plate by the method of Ritz, with one or two trial functions."""

from collections.abc import Sequence
from itertools import combinations_with_replacement

from sympy import Expr

from lastfall.generator.board import Board, Claim
from lastfall.generator.document import Table
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.mechanics.plate import EDGES, HOLDS, Edges
from lastfall.generator.methods import ritz_terms as formulas
from lastfall.generator.methods.ritz_terms import COORDINATES, ORDERS, Pair, Sizes, derivative, handy, number
from lastfall.generator.notation.terms import Quantity, Term, term
from lastfall.generator.text import Catalogue, Inline, Math, joined

say = Catalogue(__file__)

LARGEST = r"w_{\max}"
WITHOUT_POISSON = r"w_{\max}^{(\nu=0)}"
STRAIN_ENERGY = (
    r"\frac{D}{2}\int_{A}\left[w_{,xx}^{2} + w_{,yy}^{2} + 2\nu\,w_{,xx}\,w_{,yy}"
    r" + 2(1 - \nu)\,w_{,xy}^{2}\right]\mathrm{d}A"
)
_LETTERS = "fg"


def names(stem: str, count: int) -> list[str]:
    """Of K, F or C, for so many trial functions."""
    if count == 1:
        return [stem]
    return [f"{stem}_{{{index}}}" for index in (("11", "12", "22") if stem == "K" else ("1", "2"))]


def moment_name(which: str) -> str:
    return f"m_{{{which}}}"


def condition_tex(edge: str, quantity: str) -> str:
    return "w = 0" if quantity == "w" else f"w_{{,{edge[0]}}} = 0"


def place_tex(place: Pair) -> Math:
    def share(value: Expr, side: str) -> str:
        above = side if value.p == 1 else f"{value.p}{side}"
        return "0" if value == 0 else above if value.q == 1 else f"{above}/{value.q}"

    return Math(rf"x = {share(place[0], 'a')},\ y = {share(place[1], 'b')}")


class Ritz:
    """Call the steps in the order in which they stand here. Two trial functions share one factor."""

    def __init__(self, board: Board, sizes: Sizes, trials: Sequence[Pair]) -> None:
        self._board, self._given, self._sizes, self._trials = board, board.given, sizes, trials
        self._pairs = list(combinations_with_replacement(trials, 2))
        self._factors = [list(dict.fromkeys(column)) for column in zip(*trials, strict=True)]
        self.K: list[Quantity] = []
        self.F: list[Quantity] = []
        self.C: list[Quantity] = []

    def check_conditions(self, edges: Edges) -> None:
        board = self._board
        board.step(say("conditions.title"), say("conditions.why"))
        rows: list[tuple[Inline, ...]] = []
        for index, (edge, line) in enumerate(EDGES.items()):
            kind, (axis, end) = getattr(edges, edge), divmod(index, 2)
            orders = [int(quantity == "slope") for quantity in HOLDS[kind]]
            met = [
                self._vanishing(axis, factor, order, end)
                for order in orders
                for factor in self._factors[axis]
            ]
            needed = r",\ ".join(condition_tex(edge, quantity) for quantity in HOLDS[kind])
            cells: tuple[Inline, Inline] = (
                (Math(needed), Math(" = ".join([*met, "0"]))) if met else (say("conditions.none"), "")
            )
            rows.append((Math(line), say(f"edge.{kind}"), *cells))
        self._show_factors()
        header = tuple(say(f"conditions.{column}") for column in ("edge", "kind", "needed", "met"))
        board.show(Table(header, tuple(rows)))
        board.say(say("conditions.admissible"))

    def find_internal_work(self) -> None:
        board = self._board
        board.step(say("internal.title"), say("internal.why"))
        board.law(r"W_{\mathrm{i}}", STRAIN_ENERGY)
        board.say(say("internal.integrals"))
        board.show(self._integral_table())
        mixed = r"2\,\frac{\nu\,X_{3}\,Y_{3} + (1 - \nu)\,X_{1}\,Y_{1}}{a^{2}\,b^{2}}"
        bending = r"\frac{X_{2}\,Y_{0}}{a^{4}} + \frac{X_{0}\,Y_{2}}{b^{4}}"
        law = rf"D\,a\,b\left[{bending} + {mixed}\right]"
        board.say(joined([say("internal.names"), *[say("internal.units")] * self._given.numeric]))
        board.law("K" if len(self._trials) == 1 else "K_{ik}", law)
        self.K = self._stiffnesses(self._sizes, boxed=True)

    def find_external_work(self, size: Term, shape: Pair) -> None:
        """The load per area is `size` times the two factors of `shape`."""
        board, (a, b, *_) = self._board, self._sizes
        board.step(say("external.title"), say("external.why"))
        board.law(r"W_{\mathrm{a}}", r"\int_{A} q\,w\,\mathrm{d}A")
        for name, trial in zip(names("F", len(self._trials)), self._trials, strict=True):
            areas = [number(formulas.integral(*pair)) for pair in zip(shape, trial, strict=True)]
            written = [self._integral_tex(axis, shape[axis], trial[axis]) for axis in (0, 1)]
            law = r"q_{0}\,a\,b" + "".join(written)
            self.F.append(self._derive(name, size * a * b * areas[0] * areas[1], "kN", boxed=True, law=law))

    def find_coefficients(self) -> None:
        board, count = self._board, len(self._trials)
        board.step(say("minimum.title"), say("minimum.why"))
        if count == 1:
            board.law(r"\frac{\partial\Pi}{\partial C}", r"K\,C - F", "0")
        else:
            for row in (1, 2):
                left = rf"K_{{1{row}}}\,C_{{1}} + K_{{{row}2}}\,C_{{2}} - F_{{{row}}}"
                board.law(rf"\frac{{\partial\Pi}}{{\partial C_{{{row}}}}}", left, "0")
        solved = zip(names("C", count), formulas.coefficients(self.K, self.F), strict=True)
        self.C = [self._derive(name, formula, "mm", boxed=True) for name, formula in solved]

    def find_largest(self, peak: Pair) -> Quantity:
        self._board.step(say("largest.title"), say("largest.why", place=place_tex(peak)))
        return self._derive(LARGEST, formulas.at_place(self._trials, self.C, peak, (0, 0)), "mm", boxed=True)

    def find_moments(self, bending_at: Pair, twisting_at: Pair | None) -> None:
        """A strip does not twist: it has no `twisting_at`."""
        board = self._board
        board.step(say("moments.title"), say("moments.why"))
        for place, wanted in ((bending_at, ("xx", "yy")), (twisting_at, ("xy",))):
            if place is None:
                board.say(say("moments.no_twist"))
                continue
            board.say(say("moments.at", place=place_tex(place)))
            found = formulas.curvatures(self._sizes, self._trials, self.C, place)
            named: dict[str, Term] = {
                name: self._derive(f"w_{{,{name}}}", found[name], "m^-1") for name in wanted
            }
            for name in wanted:
                formula = formulas.moment(self._sizes, name, named)
                self._derive(moment_name(name), formula, "kNm/m", boxed=True)

    def drop_poisson(self, largest: Quantity, peak: Pair, beam_stiffness: Term) -> None:
        """The largest deflection for nu = 0, where D becomes `beam_stiffness`."""
        board, nu = self._board, self._sizes.nu
        board.step(say("poisson.title"))
        tables = ([formulas.integrals(*each) for each in zip(*pair, strict=True)] for pair in self._pairs)
        if all(multiplied_out(x[3] * y[3] - x[1] * y[1]) == 0 for x, y in tables):
            board.say(say("poisson.scales"))
            formula = largest / (1 - nu**2)
            result = handy(largest.value * self._sizes.D.value / beam_stiffness.value, self._given.numeric)
            board.derive(WITHOUT_POISSON, formula, "mm", boxed=True, result=result)
            return
        board.say(say("poisson.again"))
        D = self._derive("D", beam_stiffness, "kNm")
        K = self._stiffnesses(self._sizes._replace(D=D, nu=term(0)), boxed=False)
        solved = zip(self.C, formulas.coefficients(K, self.F), strict=True)
        C = [self._derive(old.name, formula, "mm", law="") for old, formula in solved]
        self._derive(WITHOUT_POISSON, formulas.at_place(self._trials, C, peak, (0, 0)), "mm", boxed=True)

    def _stiffnesses(self, sizes: Sizes, boxed: bool) -> list[Quantity]:
        return [
            self._derive(name, formulas.stiffness(sizes, *pair), "kN/m", boxed=boxed, law="", bare=True)
            for name, pair in zip(names("K", len(self._trials)), self._pairs, strict=True)
        ]

    def _derive(
        self,
        name: str,
        formula: Term,
        unit: str,
        boxed: bool = False,
        law: str | None = None,
        bare: bool = False,
    ) -> Quantity:
        result = handy(formula.value, decimals=self._given.numeric)
        if result.is_Add:  # a moment in terms of nu
            plain = result.xreplace({self._sizes.nu.value: 0})
            result = plain * (1 + (result - plain) / plain)
        return self._board.derive(name, formula, unit, boxed=boxed, law=law, result=result, bare=bare)

    def _name(self, axis: int, factor: Expr, order: int = 0) -> str:
        column = self._factors[axis]
        return _LETTERS[axis] + (f"_{{{column.index(factor) + 1}}}" if len(column) > 1 else "") + "'" * order

    def _vanishing(self, axis: int, factor: Expr, order: int, end: int) -> str:
        name = f"{self._name(axis, factor, order)}({end})"
        value = derivative(factor, order).xreplace({COORDINATES[axis]: end})
        self._board.claims.append(Claim(term(value), "=", term(0), f"{name} = 0"))
        return name

    def _show_factors(self) -> None:
        self._board.say(say("conditions.factors"))
        for axis, column in enumerate(self._factors):
            for factor in column:
                orders = range(1 if factor == 1 else 3)
                parts = (
                    f"{self._name(axis, factor, n)} = {self._given.tex(derivative(factor, n))}"
                    for n in orders
                )
                self._board.law(r",\qquad ".join(parts))

    def _integral_table(self) -> Table:
        heads = (r"\int u\,v", r"\int u'v'", r"\int u''v''", r"\tfrac{1}{2}\int(u\,v'' + u''v)")
        rows = [
            (
                Math(rf"{self._name(axis, u)},\ {self._name(axis, v)}"),
                *(
                    Math(self._given.tex(each).replace(r"\frac", r"\dfrac"))
                    for each in formulas.integrals(u, v)
                ),
            )
            for axis, column in enumerate(self._factors)
            for u, v in combinations_with_replacement(column, 2)
        ]
        labels = (Math(rf"X_{{{n}}},\ Y_{{{n}}}") for n in range(len(ORDERS)))
        return Table((Math(r"u,\ v"), *map(Math, heads)), tuple(rows), units=("", *labels))

    def _integral_tex(self, axis: int, load: Expr, factor: Expr) -> str:
        weight = (
            ""
            if load == 1
            else rf"({self._given.tex(load)})\,"
            if load.is_Add
            else rf"{self._given.tex(load)}\,"
        )
        variable = self._given.tex(COORDINATES[axis])
        return rf"\int_{{0}}^{{1}} {weight}{self._name(axis, factor)}\,\mathrm{{d}}{variable}"
