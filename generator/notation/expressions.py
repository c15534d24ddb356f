"""SymPy expressions in the order and grouping of a textbook."""

from collections import defaultdict
from functools import lru_cache

from sympy import Expr, Float, Max, Min, Mul, S, Symbol

from lastfall.generator.mechanics.monomials import numbers_and_products, numbers_apart, plus, times
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.decimals import DIGITS, decimal_fragment, rounded
from lastfall.generator.notation.fragments import (
    GREEK,
    ONE,
    Fragment,
    Rank,
    added,
    applied,
    divided,
    multiplied,
    name_tex,
    named,
    negated,
    raised,
)
from lastfall.grader.errors import LastfallError

COORDINATES = frozenset({"x", "y", "z", "s", "xi", "eta"})


@lru_cache(maxsize=8192, typed=True)
def expression_fragment(value: Expr, digits: int | None = None) -> Fragment:
    """With `digits`, coefficients are decimals; without, they stay exact."""
    coefficients: dict[Expr, list[Expr]] = defaultdict(list)
    for number, product in numbers_and_products(value):
        numbers, symbolic = numbers_apart(product)
        coefficients[symbolic].append(times(number, *numbers) if numbers else number)
    summands = [
        _summand(plus(*coefficients[monomial]), monomial, digits)
        for monomial in sorted(coefficients, key=summand_order)
    ]
    if len(summands) == 2 and summands[0].tex.startswith("-") and not summands[1].tex.startswith("-"):
        summands.reverse()
    return added(summands)


def is_coordinate(symbol: Symbol) -> bool:
    return symbol.name.partition("_")[0] in COORDINATES and not symbol.is_positive


@lru_cache(maxsize=8192)
def summand_order(monomial: Expr) -> tuple[object, ...]:
    """Falling powers of the coordinate, then by name; functions come last."""
    powers = [factor.as_base_exp() for factor in Mul.make_args(monomial)]
    degree = sum(approx(exponent) for base, exponent in powers if base.is_Symbol and is_coordinate(base))
    names = sorted((factor_order(base), -approx(exponent)) for base, exponent in powers)
    return any(base.is_Function for base, _ in powers), -degree, names


@lru_cache(maxsize=4096)
def factor_order(base: Expr) -> tuple[int, str]:
    """Numbers, loads and other capitals, lengths, coordinates, brackets, functions."""
    if base.is_number:
        return 0, "" if base.is_Rational else "pi"
    if not base.is_Symbol:
        return (7 if base.is_Function else 6), type(base).__name__ + "".join(
            expression_fragment(each).tex for each in base.args
        )
    stem = base.name.partition("_")[0]
    if is_coordinate(base):
        return 5, base.name
    if stem in ("q", "p", "F", "P", "M", "G"):
        return 1, base.name
    return (2 if stem[0].isupper() else 3 if stem in GREEK else 4), base.name


def _summand(number: Expr, monomial: Expr, digits: int | None) -> Fragment:
    is_decimal = digits is not None or (not number.is_Rational and number.has(Float))
    if number.is_Add and not is_decimal:
        terms = sorted(number.args, key=lambda term: (approx(term) < 0, not term.is_Rational, approx(term)))
        in_brackets = added(_summand(term, S.One, None) for term in terms)
        return multiplied([in_brackets, _quotient(1, 1, monomial)])
    if is_decimal:
        size = approx(number)
        coefficient = decimal_fragment(abs(rounded(size, digits or DIGITS)))
        magnitude = multiplied([coefficient, _quotient(1, 1, monomial)])
        return negated(magnitude) if size < 0 else magnitude
    ratio, irrational = number.as_coeff_Mul()
    if irrational is not S.One:
        monomial = Mul._from_args([*Mul.make_args(irrational), *Mul.make_args(monomial)])
    magnitude = _quotient(abs(ratio.p), ratio.q, monomial)
    return negated(magnitude) if ratio.p < 0 else magnitude


@lru_cache(maxsize=8192)
def _quotient(p: int, q: int, product: Expr) -> Fragment:
    constants, above, below, trailing = _places(product)
    numerator = multiplied([Fragment(str(p)), *constants])
    denominator = multiplied([Fragment(str(q)), *below])
    if numerator == ONE and not above and len(trailing) == 1 and trailing[0].rank > Rank.SUM:
        above, trailing = trailing, ()
    is_short = numerator == ONE and len(above) == 1 and not trailing
    if below or is_short:
        return multiplied([divided(multiplied([numerator, *above]), denominator), *trailing])
    return multiplied([divided(numerator, denominator), *above, *trailing])


@lru_cache(maxsize=4096)
def _places(product: Expr) -> tuple[tuple[Fragment, ...], ...]:
    """The factors that go with the number, above the line, below it, and behind the fraction."""
    powers = [factor.as_base_exp() for factor in Mul.make_args(product) if factor is not S.One]
    powers.sort(key=lambda power: factor_order(power[0]))
    roots = [(base, exponent) for base, exponent in powers if abs(exponent) == S.Half and not base.is_number]
    powers = [power for power in powers if power not in roots] if len(roots) > 1 else powers
    constants, above, below, trailing = [], [], [], []
    for base, exponent in powers:
        if exponent.is_negative:
            below.append(_power(base, -exponent))
        elif base.is_number:
            constants.append(_power(base, exponent))
        elif base.is_Add or (base.is_Symbol and is_coordinate(base)):
            trailing.append(_power(base, exponent))
        else:
            above.append(_power(base, exponent))
    if len(roots) > 1:
        radicand = Mul(*(base ** (2 * exponent) for base, exponent in roots))
        trailing.insert(0, applied("sqrt", expression_fragment(radicand)))
    return tuple(constants), tuple(above), tuple(below), tuple(trailing)


@lru_cache(maxsize=4096)
def _power(base: Expr, exponent: Expr) -> Fragment:
    if exponent == S.Half:
        return applied("sqrt", expression_fragment(base))
    return raised(_base(base), str(exponent) if exponent.is_Rational else expression_fragment(exponent).tex)


def _base(base: Expr) -> Fragment:
    if base.is_Symbol:
        return named(name_tex(base.name))
    if base is S.Pi:
        return Fragment(r"\pi")
    if isinstance(base, Max | Min):
        listed = r";\ ".join(expression_fragment(each).tex for each in base.args)
        return applied(type(base).__name__.lower(), Fragment(listed))
    if base.is_Function and len(base.args) == 1:
        return applied(type(base).__name__, expression_fragment(base.args[0]))
    if base.is_Add or base.is_Mul or base.is_Pow or base.is_Number:
        return expression_fragment(base)
    raise LastfallError(f"{base} cannot be written on a sheet")
