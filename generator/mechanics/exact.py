"""Exact values: how the solvers take them in, take them apart and tidy them."""

from collections.abc import Iterable
from numbers import Real
from typing import Any, TypeAlias

from sympy import (
    QQ,
    Add,
    Expr,
    Float,
    Mul,
    Rational,
    S,
    Symbol,
    expand,
    factor,
    factor_terms,
    radsimp,
    ring,
    sympify,
    together,
)

from lastfall.generator.mechanics.monomials import (
    free_symbols,
    is_flat,
    is_monomial,
    multiplied_out,
    numbers_and_products,
    plus,
    ratio,
)
from lastfall.generator.mechanics.symbols import X
from lastfall.grader.errors import LastfallError

Value: TypeAlias = Expr | int

_NOT_REAL = (S.NaN, S.Infinity, S.NegativeInfinity, S.ComplexInfinity, S.ImaginaryUnit)
# Beyond these, factoring takes seconds and finds nothing that a reader would thank it for.
_MAX_FACTORED_SYMBOLS = 7
_MAX_FACTORED_OPERATIONS = 1500


def exact(value: Value, what: str, *, may_vary: bool = False) -> Expr:
    """`value` as a finite real expression without floats; only with `may_vary` may it contain x."""
    if isinstance(value, Expr) and is_flat(value) and (may_vary or X not in free_symbols(value)):
        return value
    if type(value) is int:
        return ratio(value)
    if isinstance(value, bool) or not isinstance(value, Expr | Real):
        raise LastfallError(f"{what} must be a number or an expression, not {value!r}")
    result = sympify(value, strict=True)
    if result.is_Rational:
        return result
    atoms = result.atoms()
    if not atoms.isdisjoint(_NOT_REAL) or (result.is_number and result.is_real is False):
        raise LastfallError(f"{what} is not a finite real value: {show(result)}")
    if X in atoms and not may_vary:
        raise LastfallError(f"{what} must not depend on x: {show(result)}")
    decimals = {atom: Rational(str(atom)) for atom in atoms if isinstance(atom, Float)}
    return result.xreplace(decimals) if decimals else result


def make_exact(record: Any, what: str, *names: str) -> None:
    """Convert fields of a frozen dataclass while it is being built."""
    for name in names:
        object.__setattr__(record, name, exact(getattr(record, name), f"'{name}' of {what}"))


def show(value: object) -> str:
    """A value as a problem file would write it, for messages."""
    return str(value).replace("**", "^")


def symbols_in(values: Iterable[Expr]) -> list[Symbol]:
    """The symbols other than x, in an order that does not depend on hashing."""
    return sorted({symbol for value in values for symbol in free_symbols(value)} - {X}, key=_printed_name)


def _printed_name(symbol: Symbol) -> str:
    """`str(symbol)`, without starting a printer."""
    return f"_{symbol.name}" if symbol.is_Dummy else str(symbol.name)


def expanded(value: Expr) -> Expr:
    """`expand`, skipped for a plain sum of products, which is by far the usual case."""
    if is_flat(value):
        return value
    parts = (part for term in Add.make_args(value) for part in Mul.make_args(term))
    if not any(part.as_base_exp()[0].is_Add for part in parts):
        return value
    polynomial = multiplied_out(value)
    return polynomial if is_flat(polynomial) else expand(value)


def monomials(value: Expr) -> dict[Expr, Rational]:
    """`value` as rational multiples of products: `3*l/4 - a` is `{l: 3/4, a: -1}`."""
    return {product: number for number, product in numbers_and_products(expanded(value)) if number}


def split_off_x(product: Expr) -> tuple[int, list[Expr]]:
    """The power of x, and the other factors."""
    parts = Mul.make_args(product)
    power = sum(int(part.as_base_exp()[1]) for part in parts if part.as_base_exp()[0] == X)
    return power, [part for part in parts if part.as_base_exp()[0] != X]


def tidy(value: Expr) -> Expr:
    """One reduced fraction, factored where that is affordable. Far cheaper than `simplify`."""
    if value.is_Atom or is_monomial(value):
        return value
    if value.is_number and not value.has(S.Pi):
        return value if is_flat(value) else expand(radsimp(value))
    if len(value.free_symbols) > _MAX_FACTORED_SYMBOLS or value.count_ops() > _MAX_FACTORED_OPERATIONS:
        return factor_terms(expand(value))
    return factor(value)


def is_zero(value: Expr) -> bool:
    """Whether a rational function of symbols and roots vanishes identically."""
    if value.is_Atom:
        return bool(value == 0)
    if is_flat(value):
        return plus(value, 0) is S.Zero
    numerator = together(value).as_numer_denom()[0]
    try:
        return not ring(sorted(numerator.free_symbols, key=str), QQ)[0](numerator)
    except ValueError:  # roots or pi, which only the slower `expand` knows
        return bool(expand(numerator) == 0)
