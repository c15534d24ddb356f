"""Integrals of separable functions over a rectangle, by table and not by SymPy's `integrate`."""

from functools import lru_cache

from sympy import Add, Expr, Integral, Mul, S, Symbol, cos, expand, integrate, sin
from sympy.simplify.fu import TR8

from lastfall.generator.mechanics.exact import show
from lastfall.generator.mechanics.symbols import X
from lastfall.grader.errors import LastfallError

Y = Symbol("y", real=True)

# A sum of c·f(x)·g(y), as {(f, g): c}. Both f and g are written in X, so they share the cached integrals.
Separated = dict[tuple[Expr, Expr], Expr]
# From and to, or a single place at which the function is read off.
Extent = tuple[Expr, Expr] | tuple[Expr]


def separated(function: Expr, a: Expr, b: Expr) -> Separated:
    """`function` in the coordinates x/a and y/b."""
    terms: Separated = {}
    scaled = expand(function.xreplace({X: X * a, Y: Y * b}))
    for term in Add.make_args(scaled):
        factor, varying = term.as_independent(X, Y, as_Add=False)
        across, along = varying.as_independent(X, as_Add=False)
        if along.has(Y):
            raise LastfallError(f"{show(function)} is not a sum of products of a function of x and one of y")
        key = (along, across.xreplace({Y: X}))
        terms[key] = terms.get(key, S.Zero) + factor
    return terms


def product_integral(first: Separated, second: Separated, along: Extent, across: Extent) -> Expr:
    return Add(
        *(
            c * d * _integral(f * p, along) * _integral(g * q, across)
            for (f, g), c in first.items()
            for (p, q), d in second.items()
        )
    )


def as_single_waves(function: Expr) -> Expr:
    """Products and powers of sines and cosines as sums of them."""
    function = expand(function)
    while (reduced := expand(TR8(function))) != function:
        function = reduced
    return function


@lru_cache(maxsize=4096)
def _integral(function: Expr, extent: Extent) -> Expr:
    if len(extent) == 1:
        return function.xreplace({X: extent[0]})
    terms = Add.make_args(as_single_waves(function) if function.has(sin, cos) else function)
    return Add(*(_term_integral(term, *extent) for term in terms))


def _term_integral(term: Expr, start: Expr, end: Expr) -> Expr:
    if (primitive := _primitive(term)) is not None:
        return primitive.xreplace({X: end}) - primitive.xreplace({X: start})
    value = integrate(term, (X, start, end))
    if value.has(Integral, S.Infinity, S.NegativeInfinity, S.NaN, S.ComplexInfinity):
        raise LastfallError(f"found no finite integral of {show(term)} over the plate")
    return value


def _primitive(term: Expr) -> Expr | None:
    """Of a power of x, alone or times one wave; by parts."""
    waves = [part for part in Mul.make_args(term) if isinstance(part, sin | cos) and part.has(X)]
    factor, power = (term / Mul(*waves)).as_coeff_exponent(X)
    if len(waves) > 1 or factor.has(X) or not (power.is_Integer and power >= 0):
        return None
    if not waves:
        return factor * X ** (power + 1) / (power + 1)
    wave, rate = waves[0], waves[0].args[0].diff(X)
    if rate.has(X):
        return None
    total, polynomial = S.Zero, factor * X**power
    while polynomial != 0:
        wave = -wave.diff(X) / rate**2
        total, polynomial = total + polynomial * wave, -polynomial.diff(X)
    return total
