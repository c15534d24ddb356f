"""The exact second-order solution of a column: EI w'''' + P w'' = 0, with mu² = P/EI.

Signs are those of beams: EI w'' = -M and Q = M'.

>>> from lastfall.generator.mechanics.column import Column
>>> l, EI, P, e = map(symbol, ["l", "EI", "P", "e"])
>>> solve_column(Column(l, EI, ("clamp", "free"), P, e)).in_mu.w
e*(1 - cos(mu*x))/cos(l*mu)
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice

import sympy
from sympy import Add, Dummy, Expr, Matrix, Min, Mul, Rational, S, cos, pi, sin, sqrt

from lastfall.generator.mechanics import column_buckling as buckling
from lastfall.generator.mechanics.column import Column
from lastfall.generator.mechanics.column_extrema import best_candidate, candidates, leading_end
from lastfall.generator.mechanics.column_stability import lowest_angle
from lastfall.generator.mechanics.column_trials import OWN_MU, Trial, trials_for
from lastfall.generator.mechanics.exact import Value, exact, show, tidy
from lastfall.generator.mechanics.extrema import Extreme
from lastfall.generator.mechanics.factoring import gathered
from lastfall.generator.mechanics.monomials import minus, negative, plus, substituted, times
from lastfall.generator.mechanics.ordering import Ordering
from lastfall.generator.mechanics.precise import FLOATS, PRECISE
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.grader.errors import LastfallError, suggestion

MU = symbol("mu")
QUANTITIES = ("w", "phi", "M", "Q")


@dataclass(frozen=True)
class Curves:
    """`constants` are A, B, C and D of w = A cos(mu x) + B sin(mu x) + C mu x + D."""

    constants: tuple[Expr, ...]
    w: Expr
    phi: Expr
    M: Expr
    Q: Expr


class ColumnSolution:
    """Results have mu = sqrt(P/EI) put in; `in_mu` has them in terms of the symbol `MU`.

    Where the load is a symbol of its own, they hold below `P_cr`.
    """

    def __init__(self, column: Column) -> None:
        self.column = column
        self.ordering = Ordering(column.assume)
        self._check_signs()
        self._held = buckling.restraints(column)
        self.mu, self._angle = _parameter(column.load, column.EI, column.length)
        self._check_load()

    @cached_property
    def critical_mu_l(self) -> Expr:
        """The lowest root of the determinant."""
        return buckling.critical_angle(self._held)

    @cached_property
    def P_cr(self) -> Expr:
        angle, unit = self.critical_mu_l, self.column.EI / self.column.length**2
        if isinstance(angle, Min):
            return Min(*(each**2 * unit for each in angle.args))
        return times(angle**2, unit)

    @cached_property
    def length_factor(self) -> Expr:
        """The buckling length as a multiple of the length."""
        angle = self.critical_mu_l
        return (pi / angle).evalf() if angle.is_Float else pi / angle

    def matrix(self, mu_l: Expr) -> Matrix:
        """The conditions on A, B, C and D: at x = 0 on w or the shear and on phi or M, then at x = l."""
        rows, _ = buckling.conditions(self._held, self.column.eccentricity)
        return Matrix([[buckling.at_angle(entry, mu_l) for entry in row] for row in rows])

    def determinant(self, mu_l: Expr) -> Expr:
        """That of `matrix`, without the factors that cannot vanish."""
        return buckling.at_angle(Mul(*buckling.buckling_factors(self._held)), mu_l)

    @cached_property
    def w_in_mu(self) -> Expr:
        """`in_mu.w`, without the cost of the other curves."""
        return _with_mu(self._curve("w"), MU)

    @cached_property
    def in_mu(self) -> Curves:
        return self._curves_at(MU)

    @cached_property
    def _put_in(self) -> Curves:
        return self._curves_at(self.mu)

    @property
    def constants(self) -> tuple[Expr, ...]:
        return self._put_in.constants

    @property
    def w(self) -> Expr:
        return self._put_in.w

    @property
    def phi(self) -> Expr:
        return self._put_in.phi

    @property
    def M(self) -> Expr:
        return self._put_in.M

    @property
    def Q(self) -> Expr:
        return self._put_in.Q

    def at(self, quantity: str, x: Value, *, in_mu: bool = False) -> Expr:
        x, length = exact(x, "the place"), self.column.length
        if self.ordering.compare(S.Zero, x) > 0 or self.ordering.compare(x, length) > 0:
            raise LastfallError(f"{show(x)} is off the column, which runs from 0 to {show(length)}")
        return _with_mu(self._value(quantity, x), MU if in_mu else self.mu)

    def extreme(self, quantity: str, *, in_mu: bool = False, share: Value | None = None) -> Extreme:
        """Place and signed value of the largest magnitude.

        The place may move from an end into the span as the load grows. For a symbolic load that is an
        error, unless `share` says at which share of `P_cr` to decide.
        """
        wave = self._wave(quantity)
        if self.mu == 0 or not any(wave):
            return Extreme(S.Zero, S.Zero)
        trials = list(trials_for(self.column, self._held, self.ordering, self._angle, share))
        end = self._leading_end(wave, trials)
        at, value = self._anywhere(quantity, trials) if end is None else (end, None)
        value = self._value(quantity, at) if value is None else value
        mu = MU if in_mu else self.mu
        return Extreme(_with_mu(at, mu), _with_mu(value, mu))

    def _leading_end(self, wave: tuple[Expr, ...], trials: list[Trial]) -> Expr | None:
        """The usual place of the extreme, where floats suffice to find it."""
        try:
            if not all(each.suits_floats for each in trials):
                return None
            index = leading_end(each.in_numbers(wave, FLOATS) for each in trials)
        except ArithmeticError:  # sizes beyond the range of floats
            return None
        return None if index is None else (S.Zero, self.column.length)[index]

    def _anywhere(self, quantity: str, trials: list[Trial]) -> tuple[Expr, Expr | None]:
        """The place of the extreme, and its value if that has a shorter form than the curve there."""
        size, wave = _without_common_factor(self._wave(quantity))
        index = best_candidate(each.in_numbers(wave, PRECISE) for each in trials)
        if index is None:
            raise LastfallError(
                f"the place of the largest {quantity} depends on the ratio of independent symbols, "
                "such as the load to P_cr; give numbers, or write the load as a multiple of EI/l^2"
            )
        return _written_out(wave, self.column.length, index, self._size(quantity) * size)

    def _check_signs(self) -> None:
        self.ordering.require_positive(self.column.length, "the length")
        self.ordering.require_positive(self.column.EI, "the stiffness EI")
        if self.column.load != 0:
            self.ordering.require_positive(self.column.load, "the load, a compression,")
        for spring in (spring for end in self.column.ends for spring in (end.k, end.k_phi) if spring != 0):
            self.ordering.require_positive(spring, "the stiffness of a spring")

    def _check_load(self) -> None:
        if self.mu == 0:
            return
        # No spring holds better than a rigid support, so that bounds P_cr for springs of unknown size.
        held = tuple(each if each is None or each.is_number else None for each in self._held)
        limit = lowest_angle(held) ** 2 * (1 - Rational(1, 10**30))
        exceeded = self.ordering.linear_sign(minus(self._angle**2, limit)) == 1
        if held == self._held and exceeded:
            rounded = self.P_cr.evalf(6)
            critical = show(rounded) if self.P_cr.has(sympy.Float) else f"{show(self.P_cr)} = {show(rounded)}"
            raise LastfallError(
                f"the load {show(self.column.load)} is at or above the buckling load P_cr = {critical}"
            )
        tilting = (
            each for each in buckling.buckling_factors(self._held) if not each.has(buckling.COS, buckling.SIN)
        )
        if exceeded or any(self._tilts(each) for each in tilting):
            raise LastfallError(f"the load {show(self.column.load)} is at or above the buckling load P_cr")

    def _tilts(self, condition: Expr) -> bool:
        """Whether a factor of the determinant has reached zero on the way from no load to this one."""
        unloaded, loaded = (condition.xreplace({buckling.ANGLE: each}) for each in (S.Zero, self._angle))
        return self.ordering.sign(unloaded * loaded) in (0, -1)

    @cached_property
    def _constants(self) -> tuple[Expr, ...]:
        constants = buckling.by_cramer(*buckling.conditions(self._held, self.column.eccentricity))
        return tuple(buckling.at_angle(each, OWN_MU * self.column.length) for each in constants)

    def _wave(self, quantity: str) -> tuple[Expr, ...]:
        """The weights of cos(mu x), sin(mu x), mu x and 1, to be multiplied by `_size`."""
        if quantity not in QUANTITIES:
            hint = suggestion(quantity, QUANTITIES) or f"; a column has {', '.join(QUANTITIES)}"
            raise LastfallError(f"unknown quantity '{quantity}'{hint}")
        A, B, C, D = self._constants
        a, b = (A, B) if quantity in ("w", "M") else (B, negative(A))
        return a, b, *{"w": (C, D), "phi": (S.Zero, C)}.get(quantity, (S.Zero, S.Zero))

    def _size(self, quantity: str) -> Expr:
        return {"w": S.One, "phi": OWN_MU, "M": self.column.load, "Q": self.column.load * OWN_MU}[quantity]

    def _curve(self, quantity: str) -> Expr:
        a, b, c, d = self._wave(quantity)
        waves = plus(times(a, cos(OWN_MU * X)), times(b, sin(OWN_MU * X)))
        symmetric = self._held[:2] == self._held[2:] and len(set(self.column.eccentricity)) == 1
        if symmetric and self._held[1] == 0:  # hinged, so cos(mu*l/2) > 0
            half = self.column.length / 2
            shape = cos(OWN_MU * (X - half)) if quantity in ("w", "M") else -sin(OWN_MU * (X - half))
            waves = self._constants[0] * shape / cos(OWN_MU * half)
        return times(self._size(quantity), _arranged(plus(waves, times(c, OWN_MU, X), d)))

    def _value(self, quantity: str, x: Expr) -> Expr:
        value = substituted(self._curve(quantity), {X: x})
        if x not in (0, self.column.length):
            return value
        # At an end the boundary conditions make much cancel, but only through cos² + sin² = 1.
        angle = times(OWN_MU, self.column.length)
        plain = buckling.without_waves(value, angle)
        return _arranged(buckling.at_angle(buckling.tidied(plain), angle))

    def _curves_at(self, mu: Expr) -> Curves:
        constants = tuple(_with_mu(each, mu) for each in self._constants)
        return Curves(constants, *(_with_mu(self._curve(quantity), mu) for quantity in QUANTITIES))


@lru_cache(maxsize=256)
def _parameter(load: Expr, EI: Expr, length: Expr) -> tuple[Expr, Expr]:
    """mu and mu*l."""
    mu = sqrt(load / EI)
    angle = mu * length
    return mu, tidy(angle) if angle.has(Add) else angle


@lru_cache(maxsize=256)
def _written_out(wave: tuple[Expr, ...], length: Expr, index: int, size: Expr) -> tuple[Expr, Expr | None]:
    angle, value = next(islice(candidates(wave, OWN_MU * length, sympy), index, None))
    return angle / OWN_MU, value if value is None else _arranged(size * value)


@lru_cache(maxsize=256)
def _without_common_factor(wave: tuple[Expr, ...]) -> tuple[Expr, tuple[Expr, ...]]:
    marks = [Dummy() for _ in wave]
    marked = sympy.together(Add(*(weight * mark for weight, mark in zip(wave, marks, strict=True))))
    common, rest = gathered(marked).as_independent(*marks, as_Add=False)
    return common, tuple(rest.xreplace({each: S(int(each is mark)) for each in marks}) for mark in marks)


@lru_cache(maxsize=1024)
def _with_mu(value: Expr, mu: Expr) -> Expr:
    """Without a load nothing bends, though the closed forms then read 0/0."""
    return S.Zero if mu == 0 else substituted(value, {OWN_MU: mu})


@lru_cache(maxsize=1024)
def _arranged(value: Expr) -> Expr:
    """Common factors in front, and a leading minus moved into the bracket: e*(1 - cos(mu*x))/cos(mu*l)."""
    parts = list(Mul.make_args(gathered(value)))
    brackets = [n for n, part in enumerate(parts) if isinstance(part, Add)]
    if brackets and parts[0].is_Number and parts[0] < 0:
        parts[0], parts[brackets[-1]] = -parts[0], negative(parts[brackets[-1]])
    return times(*parts)


def solve_column(column: Column) -> ColumnSolution:
    """Raises `LastfallError` for a mechanism and for a load at or above the buckling load."""
    return ColumnSolution(column)
