"""An eccentrically compressed column by second-order theory, up to its buckling load."""

import math
from collections.abc import Callable
from functools import cache, cached_property, lru_cache

import sympy
from sympy import Add, Dummy, Expr, Float, Mul, S, Symbol

from lastfall.generator.board import Board
from lastfall.generator.figures.column import bent_figure, load_deflection_figure
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.column_buckling import ANGLE, COS, SIN, tidied
from lastfall.generator.mechanics.factoring import above_and_below, gathered
from lastfall.generator.mechanics.monomials import (
    is_monomial,
    minus,
    multiplied_out,
    negative,
    over,
    plus,
    raised,
    replaced,
    substituted,
    times,
)
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.buckling_determinant import Buckling, solve_determinant, wave_at, waves_at
from lastfall.generator.methods.column_conditions import Conditions, angle_name, write_general_solution
from lastfall.generator.methods.column_equations import (
    CONSTANTS,
    COS_X,
    MU_X,
    OFFSETS,
    SIN_X,
    TO_END,
    A,
    B,
    C,
    D,
    along,
)
from lastfall.generator.methods.written import written
from lastfall.generator.named_column import NamedColumn
from lastfall.generator.notation.approx import Point, approx
from lastfall.generator.notation.functions import cos, sin, sqrt
from lastfall.generator.notation.terms import Quantity, Term, product, term, total
from lastfall.generator.text import Catalogue, Math

say = Catalogue(__file__)

UNITS = {"w": "mm", "phi": "rad", "M": "kNm", "Q": "kN"}
NAMES = {"w": "w", "phi": "w'", "M": "M", "Q": "Q"}
_SAMPLED = [n / 48 for n in range(49)]
_AT_START = {COS_X: S.One, SIN_X: S.Zero, MU_X: S.Zero}
_AT_END = {COS_X: COS, SIN_X: SIN, MU_X: ANGLE}


def keep_below(given: Givens, load: Quantity, critical: Expr) -> None:
    """Makes a load that is a symbol stay below the buckling load, in checks and in grading."""
    given.samples[load.value] = given.approx(critical) / 2
    given.bound(load, 0, over(times(critical, 4), S(5)))


class SecondOrder:
    """Writes the steps up to the constants. The methods add further steps.

    Results are closed forms in mu, or decimals where the load makes mu times the length a number.
    """

    def __init__(self, board: Board, named: NamedColumn) -> None:
        self.board, self.named, self.given = board, named, board.given
        column = named.column
        write_general_solution(board, named)
        self.is_evaluated = bool(
            self.given.spelled_out(over(times(column.load, raised(column.length, 2)), column.EI)).is_number
        )
        self.mu, self.angle = self._parameter()
        self.conditions = Conditions(board, named, self.angle, UNITS["w"])
        self._forms = self.conditions.reduction.constants
        hinged = column.ends[0] == column.ends[1] and named.offsets[0] == named.offsets[1]
        self.is_symmetric = hinged and column.ends[0].type == "pin" and column.ends[0].k_phi == 0
        self._find_constants()

    @property
    def constants(self) -> list[Term]:
        """A, B, C and D; those that vanish drop out of formulas."""
        return [term(0) if each.value == 0 else each for each in self.conditions.unknowns.values()]

    def curve(self, quantity: str = "w", boxed: bool = True) -> None:
        """Boxes `w(x)` or `M(x)`."""
        self.board.step(say(f"curve.{quantity}.title"), say(f"curve.{quantity}.why"))
        self._write_curve(quantity, boxed)
        if quantity == "w":
            self.board.show(bent_figure(self.named, self._shape(self.given.approx(self.angle))))

    def _write_curve(self, quantity: str, boxed: bool) -> None:
        formula, name = self.formula(quantity, self.mu * X), f"{NAMES[quantity]}(x)"
        if self.is_evaluated:
            unit = UNITS[quantity] if quantity != "w" else self.given.notation.length
            self.board.derive(
                name,
                formula.value,
                unit,
                boxed=boxed,
                law=self.board.given.by_name(formula),
                result=multiplied_out(formula.value),
            )
            if self.given.numeric:
                self.board.say(say("curve.units", unit=self.given.notation.length, result=unit))
            return
        form = self._inner_form(quantity)
        if self.is_symmetric or form.has(TO_END):
            self.board.say(say("curve.symmetric" if self.is_symmetric else "curve.from_end"))
        closed = self._closed(quantity, form, X)
        self.board.derive(
            name, closed, boxed=boxed, law=self.board.given.by_name(formula), result=_stacked(closed)
        )
        self.board.claims.append(self.board.claims[-1]._replace(left=formula))

    def value_at(self, quantity: str, place: Expr, *, boxed: bool = False) -> Quantity:
        """One line in the current step, named by `value_name`."""
        name, unit = value_name(self.named, quantity, place), UNITS[quantity]
        share = over(place, self.named.column.length)
        if share in (0, 1):
            at_end = substituted(plus(*_wave_and_rest(quantity)), _AT_END if share else _AT_START)
            form = tidied(substituted(at_end, self._forms))
        elif self.is_evaluated and not (self.is_symmetric and share == S.Half):
            return self.board.derive(name, self.formula(quantity, self.mu * term(place)), unit, boxed=boxed)
        else:
            form = self._inner_form(quantity)
        if not self.is_evaluated:
            closed = self._closed(quantity, form, place)
            return self.board.derive(name, closed, boxed=boxed, result=closed)
        formula = self._size(quantity) * self._by_names(form.xreplace({MU_X: share * ANGLE}))
        return self.board.derive(name, formula, unit, boxed=boxed)

    def formula(self, quantity: str, angle: Term) -> Term:
        """The general solution with the constants, where mu x is `angle`."""
        a, b, c, d = self.constants
        if quantity in ("w", "M"):
            summands = [a * cos(angle), b * sin(angle), *([c * angle, d] if quantity == "w" else [])]
        else:
            summands = [b * cos(angle), -a * sin(angle), *([c] if quantity == "phi" else [])]
        return self._size(quantity) * total(summands)

    def buckling_load(self) -> Buckling:
        self.board.step(say("critical.title"), say("critical.why"))
        buckling = solve_determinant(self.conditions, self.board.unknown(self.angle.name, ""))
        self.board.say(say("critical.grows" if self._has_asymptote(buckling) else "critical.branches"))
        return buckling

    def plot(self, buckling: Buckling) -> None:
        """The load over the largest deflection, if that grows without bound."""
        if not self._has_asymptote(buckling):
            return
        self.board.step(say("plot.title"), say("plot.why"))
        critical = self.given.approx(buckling.angle)
        share = (self.given.approx(self.angle) / critical) ** 2 if self.is_evaluated else None
        figure = load_deflection_figure(
            self.named,
            lambda part: self._largest_deflection(critical * math.sqrt(part)),
            buckling.load,
            share,
        )
        self.board.show(figure)

    def _parameter(self) -> tuple[Quantity, Quantity]:
        size = self.named.size
        root = sqrt(size("P") / size("EI"))
        if not self.is_evaluated:
            mu = self.given.abbreviate("mu", root, "1/m")
            return mu, Quantity(angle_name(self.named), mu.value * self.named.column.length)
        number = Float(self.given.approx(root * size("l")))
        self.board.say(say("parameter"))
        name, value = angle_name(self.named), number / self.named.column.length
        if self.given.numeric:
            mu = self.board.derive(r"\mu", root, "m^-1", boxed=True, result=value)
            return mu, self.board.derive(name, mu * size("l"), "", law="")
        load = Quantity("P", self.given.spelled_out(self.named.column.load))
        return Quantity(r"\mu", value), self.board.derive(
            name, size("l") * sqrt(load / size("EI")), result=number
        )

    def _find_constants(self) -> None:
        board, conditions = self.board, self.conditions
        board.step(say("constants.title"), say("constants.why"))
        remaining = conditions.reduce()
        references = Math(
            r",\ ".join(equation.reference for equation in sorted(remaining, key=lambda each: each.reference))
        )
        board.say(say("constants.solve", equations=references))
        reduction = conditions.reduction
        later = {constant: value for _, constant, value in reversed(reduction.substitutions)}
        for constant in (*reduction.unknowns, *later):
            unknown, form = conditions.unknowns[constant], self._forms[constant]
            if form == 0 or (self.is_symmetric and constant == C):
                unknown.resolve(S.Zero)
                if constant not in later:
                    board.equation(unknown, 0)
            elif not self.given.numeric and later.get(constant) == form and not form.has(ANGLE):
                unknown.resolve(conditions.term(form).value)  # it stands on the board already
            elif self.is_evaluated:
                board.settle(unknown, self._by_names(later.get(constant, form)))
            else:
                closed = self._closed("w", form, S.Zero)
                unknown.resolve(board.derive(unknown.name, closed, result=closed).value)

    def _size(self, quantity: str) -> Term:
        load = self.named.size("P")
        return {"w": term(1), "phi": self.mu, "M": load, "Q": load * self.mu}[quantity]

    def _inner_form(self, quantity: str) -> Expr:
        if not self.is_symmetric:
            wave, rest = _wave_and_rest(quantity)
            return along(substituted(wave, self._forms), substituted(rest, self._forms))
        from_middle = MU_X - ANGLE / 2
        shape = sympy.cos(from_middle) if quantity in ("w", "M") else -sympy.sin(from_middle)
        return self._forms[A] * (shape / sympy.cos(ANGLE / 2) - int(quantity == "w"))

    def _by_names(self, form: Expr) -> Term:
        """The signs of the offsets are worked in, so that no double minus is left."""
        signed = {
            offset: times(S(side), offset) for offset, side in zip(OFFSETS, self.named.sides, strict=True)
        }
        magnitudes = {
            offset: side * self.named.offset(end)
            for end, (offset, side) in enumerate(zip(OFFSETS, self.named.sides, strict=True))
        }
        return written(self.upright(substituted(form, signed)), self.conditions.terms | magnitudes)

    def _closed(self, quantity: str, form: Expr, place: Expr) -> Expr:
        values = {symbol: each.value for symbol, each in self.conditions.terms.items()}
        values |= {
            MU_X: times(self.mu.value, place),
            TO_END: times(self.mu.value, minus(self.named.column.length, place)),
        }
        ratio, rest = _common_factor_out(substituted(form, values)).as_coeff_Mul()
        return self.upright(times(ratio, self._size(quantity).value, rest))

    def upright(self, value: Expr) -> Expr:
        """With a positive denominator, and a leading minus moved into the bracket."""

        def number(symbol: Symbol) -> float:
            return self._numbers[symbol] if symbol in self._numbers else self.given.approx(symbol)

        ratio, rest = value.as_coeff_Mul()
        factors = list(Mul.make_args(rest))
        for index, (base, power) in enumerate(factor.as_base_exp() for factor in factors):
            if base.is_Add and power == -1 and approx(base, number) < 0:
                ratio, factors[index] = -ratio, raised(negative(base), -1)
        brackets = [index for index, factor in enumerate(factors) if isinstance(factor, Add)]
        if brackets and ratio < 0:
            ratio, factors[brackets[-1]] = -ratio, negative(factors[brackets[-1]])
        return times(ratio, *factors)

    @cached_property
    def _numbers(self) -> dict[Expr, float]:
        terms, unknowns = self.conditions.terms, self.conditions.unknowns
        return {symbol: self.given.approx(each) for symbol, each in terms.items() if symbol not in unknowns}

    def _has_asymptote(self, buckling: Buckling) -> bool:
        """Offsets that do no work on the buckling mode, such as opposite ones, do not bring it out."""
        near, nearer = (
            self._largest_deflection(self.given.approx(buckling.angle) * (1 - gap)) for gap in (1e-4, 1e-6)
        )
        return nearer > 10 * near

    def _largest_deflection(self, angle: float) -> float:
        return max(map(abs, waves_at(self._constants_at(angle), [angle * share for share in _SAMPLED])))

    def _shape(self, angle: float) -> Callable[[float], float]:
        """w over the share of the length, where mu times the length is `angle`."""
        constants = self._constants_at(angle)
        return lambda share: wave_at(constants, angle * share)

    def _constants_at(self, angle: float) -> list[float]:
        point = Point(
            (self._numbers | {ANGLE: angle, COS: math.cos(angle), SIN: math.sin(angle)}).__getitem__
        )
        return [point.approx(self._forms[constant]) for constant in CONSTANTS]


def value_name(named: NamedColumn, quantity: str, place: Expr) -> str:
    """`w(l/2)`: places are shares of the length in numeric mode too."""
    if named.given.numeric:
        place = place / named.column.length * Symbol("l", positive=True)
    ratio, rest = place.as_coeff_Mul(rational=True)
    tex = named.given.tex(ratio.p * rest)
    return f"{NAMES[quantity]}({tex if ratio.q == 1 else f'{tex}/{ratio.q}'})"


@lru_cache(maxsize=256)
def _stacked(value: Expr) -> Term:
    """A sum over a sum is written as one fraction."""
    if not any(power.base.is_Add and power.exp < 0 for power in value.atoms(sympy.Pow)):
        return term(value)
    if value.is_Add:
        return total(map(_stacked, sorted(value.args, key=lambda summand: summand.is_number)))
    above, below = above_and_below(value)
    if below.has(Add):
        return term(above) / term(below)
    bracket, others = sympy.sift(value.args, lambda factor: factor.is_Add, binary=True)
    return product([Mul(*others), *map(_stacked, bracket)])


@lru_cache(maxsize=1024)
def _common_factor_out(value: Expr) -> Expr:
    """Arguments of sines and cosines stay as they are."""
    waves = (wave for wave in value.atoms(sympy.sin, sympy.cos) if not is_monomial(wave.args[0]))
    marks = {wave: _mark(n) for n, wave in enumerate(waves)}
    return substituted(gathered(replaced(value, marks)), {mark: wave for wave, mark in marks.items()})


@cache
def _mark(number: int) -> Symbol:
    """The same each time, so that SymPy's cache knows the expressions again."""
    return Dummy(f"wave_{number:02}")


@cache
def _wave_and_rest(quantity: str) -> tuple[Expr, Expr]:
    if quantity in ("w", "M"):
        return plus(times(A, COS_X), times(B, SIN_X)), plus(times(C, MU_X), D) if quantity == "w" else S.Zero
    return minus(times(B, COS_X), times(A, SIN_X)), C if quantity == "phi" else S.Zero
