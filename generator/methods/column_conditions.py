"""What second-order theory and the buckling determinant share: general solution and boundary conditions."""

from functools import cache

from sympy import Expr, S, Symbol

from lastfall.generator.board import THEREFORE, Board, Equation
from lastfall.generator.mechanics.column_buckling import ANGLE, COS, SIN
from lastfall.generator.mechanics.factoring import is_mostly_negative
from lastfall.generator.mechanics.monomials import minus, times
from lastfall.generator.mechanics.symbols import symbol
from lastfall.generator.methods.column_equations import (
    CONSTANTS,
    OFFSETS,
    SPRINGS,
    Condition,
    reduction,
    weight,
    without_constants,
)
from lastfall.generator.methods.written import written
from lastfall.generator.named_column import NamedColumn
from lastfall.generator.notation.fragments import name_tex
from lastfall.generator.notation.functions import cos, sin
from lastfall.generator.notation.notation import Notation
from lastfall.generator.notation.terms import Quantity, Term, total
from lastfall.generator.text import Catalogue, Math

say = Catalogue(__file__)


def angle_name(named: NamedColumn, mu: str = "mu") -> str:
    """mu times the length."""
    length = symbol("l") if named.given.numeric else named.column.length
    return Notation(numeric=False).tex(symbol(mu) * length)


def write_general_solution(board: Board, named: NamedColumn) -> None:
    board.step(say("general.title"), say("general.why"))
    load, EI = (_as_factor(board, named, name) for name in ("P", "EI"))
    board.law(
        r"w'''' + \mu^{2}\,w''",
        "0",
        note=say("general.with", mu=Math(rf"\mu^{{2}} = \frac{{{load}}}{{{EI}}}")),
    )
    board.law("w(x)", r"A\cos(\mu x) + B\sin(\mu x) + C\,\mu x + D")
    board.law("w'(x)", r"\mu\left[-A\sin(\mu x) + B\cos(\mu x) + C\right]")
    board.law("M(x)", rf"-{EI}\,w''", rf"{load}\left[A\cos(\mu x) + B\sin(\mu x)\right]")
    if not all(end.holds("w") for end in named.column.ends):
        board.law("V", rf"M' - {load}\,w'", rf"-{load}\,\mu\,C", note=say("general.shear"))


def _as_factor(board: Board, named: NamedColumn, name: str) -> str:
    if name not in named.sizes:
        return name
    tex = board.given.by_name(named.size(name))
    return rf"\left({tex}\right)" if named.size(name).value.is_Add else tex


@cache
def _sides(zero: Expr) -> tuple[tuple[tuple[Symbol, Expr], ...], Expr]:
    """The constants of a condition with their factors, not all negative, and the right-hand side."""
    weights = {constant: weight(zero, constant) for constant in CONSTANTS if zero.has(constant)}
    sign = S(-1 if all(map(is_mostly_negative, weights.values())) else 1)
    left = tuple((constant, times(sign, each)) for constant, each in weights.items())
    return left, times(-sign, without_constants(zero))


class Conditions:
    """Writes the conditions and reduces them. `terms` then names what their stand-in symbols stand for."""

    def __init__(self, board: Board, named: NamedColumn, angle: Quantity, unit: str | None = None) -> None:
        self.board, self.named, self.reduction = board, named, reduction(named)
        self.unknowns = {constant: board.unknown(constant.name, unit) for constant in CONSTANTS}
        board.step(say("conditions.title"), say("conditions.why"))
        if any(offset != 0 for offset in named.offsets):
            board.say(say("conditions.offset"))
        self.terms: dict[Expr, Term] = {
            **self.unknowns,
            **{offset: named.offset(end) for end, offset in enumerate(OFFSETS)},
            **self._springs(),
            ANGLE: angle,
            COS: cos(angle),
            SIN: sin(angle),
        }
        self.equations = [
            self._write(each.zero, self._statement(each) + ":") for each in self.reduction.conditions
        ]

    def term(self, formula: Expr) -> Term:
        return written(formula, self.terms)

    def reduce(self) -> list[Equation]:
        """Returns the one or two equations that remain."""
        for index, constant, value in self.reduction.substitutions:
            if self.reduction.conditions[index].zero != minus(constant, value) or value.has(*CONSTANTS):
                self.board.equation(self.unknowns[constant], self.term(value), lead=self._lead(index))
        return [
            self.equations[index]
            if zero == self.reduction.conditions[index].zero
            else self._write(zero, self._lead(index))
            for index, zero in self.reduction.remaining.items()
        ]

    def _lead(self, index: int) -> str:
        return rf"{self.equations[index].reference}\;{THEREFORE}"

    def _write(self, zero: Expr, lead: str) -> Equation:
        weights, side = _sides(zero)
        left = total(self.unknowns[constant] * self.term(factor) for constant, factor in weights)
        right = self.term(side)
        return self.board.equation(left, right, lead=lead, numbered=True)

    def _springs(self) -> dict[Symbol, Term]:
        sprung = [each for each in self.reduction.conditions if each.state == "spring"]
        if sprung:
            self.board.say(say("conditions.springs"))
        kappas: dict[Symbol, Term] = {}
        for number, (end, freedom, *_) in enumerate(sprung, 1):
            name = self._spring_name(end, freedom)
            spring = Quantity(name_tex(name), *self.named.sizes[name])
            ratio = spring * self.named.size("l") ** (3 if freedom == "w" else 1) / self.named.size("EI")
            kappa = name_tex(f"kappa_{number}" if len(sprung) > 1 else "kappa")
            kappas[SPRINGS[end, freedom]] = self.board.derive(kappa, ratio, "")
        return kappas

    def _spring_name(self, end: int, freedom: str) -> str:
        return self.named.name_at("k" if freedom == "w" else "k_phi", end)

    def _statement(self, condition: Condition) -> str:
        end, freedom, state, _ = condition
        place = self.board.given.by_name(self.named.size("l")) if end else "0"
        motion = f"w({place})" if freedom == "w" else f"w'({place})"
        if state == "held":
            return f"{motion} = 0"
        actions = []
        if freedom == "phi" and self.named.offsets[end] != 0:
            actions.append(-self.named.size("P") * self.named.offset(end))
        if state == "spring":
            reaction = Quantity(rf"{name_tex(self._spring_name(end, freedom))}\,{motion}", 1)
            actions.append(reaction if (freedom == "phi") == bool(end) else -reaction)
        return f"{'V' if freedom == 'w' else 'M'}({place}) = {self.board.given.by_name(total(actions))}"
