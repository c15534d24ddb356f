"""What the task of a teacher's problem gives: its symbols with their dimensions, or its named numbers."""

from collections.abc import Iterator, Mapping, Sequence

from sympy import Expr, Rational, S, Symbol
from sympy.logic.boolalg import Boolean

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.exact import symbols_in
from lastfall.generator.mechanics.ordering import sample_values
from lastfall.generator.notation.fragments import name_tex
from lastfall.generator.notation.terms import Quantity, Term, product, term, total
from lastfall.generator.text import Math
from lastfall.problems.dimensions import inferred_units
from lastfall.problems.exercises.plain_notation import PlainNotation
from lastfall.problems.results import notation_of
from lastfall.problems.variant import Variant

_SPREAD = (0, 7, 3, 10, 5, 12, 1, 8)  # in twentieths; no two independent symbols look alike in a figure
_OPEN_RANGE = 3


def givens_of(variant: Variant, sample: Mapping[Symbol, Expr]) -> Givens:
    """`sample` holds the values that the solver has found to fit, if it has."""
    notation, reading = notation_of(variant), variant.reading
    given = Givens("numeric" if notation.numeric else "symbolic", notation.force, notation.length)
    if not given.numeric:
        results = symbols_in(result.value for _, _, results in variant.asked for result in results)
        gaps = _gaps(variant.assume)
        symbols = list(dict.fromkeys([*reading.symbols, *symbols_in(gaps), *results]))
        units = inferred_units(symbols, ((role.value, role.unit) for role in reading.roles), gaps)
        if units is None:
            given.has_dimensions, given.notation = False, PlainNotation(numeric=False)
        fitting = {**sample_values(gaps, variant.assume), **sample}
        for index, name in enumerate(symbols):
            given.units[name] = units[name] if units else ""
            given.samples[name] = float(fitting.get(name, 1 + _SPREAD[index % len(_SPREAD)] / 20))
            given.printed.append(Math(name_tex(name.name)))
        given.bounds |= dict(_bounds(gaps, given))
    for name, option in variant.given.items():
        if given.numeric:
            given.relate(name.name, option.value, option.unit or ("" if option.value.is_number else None))
        else:
            given.printed.append(Math(f"{name_tex(name.name)} = {given.tex(option.value)}"))
    return given


def _gaps(assume: Sequence[Boolean]) -> list[Expr]:
    return [each.gts - each.lts for each in assume if each.args]


def _bounds(gaps: Sequence[Expr], given: Givens) -> Iterator[tuple[Symbol, tuple[Expr, Expr]]]:
    """Each assumption limits its smallest symbol, so that the grader compares only where results hold."""
    lows: dict[Symbol, list[Expr]] = {}
    highs: dict[Symbol, list[Expr]] = {}
    for gap in gaps:
        name = min(symbols_in([gap]), key=given.approx)
        if (slope := gap.diff(name)).is_number and slope != 0:
            (lows if slope > 0 else highs).setdefault(name, []).append(-gap.xreplace({name: 0}) / slope)
    for name in sorted({**lows, **highs}, key=given.approx, reverse=True):
        low = max([S.Zero, *lows.get(name, ())], key=given.approx)
        high = min(highs.get(name, [_OPEN_RANGE * low]), key=given.approx)
        if high != 0:
            yield name, (low, high)


def as_written(variant: Variant, value: Expr) -> Term:
    """In the names under [given], where the file has just one way of writing this value."""
    formulas = {role.formula for role in variant.reading.roles if role.value == value}
    written = _in_names(formulas.pop(), variant) if len(formulas) == 1 and variant.given else None
    return written if written and written.value == value else term(value)


def _in_names(formula: Expr, variant: Variant) -> Term | None:
    if option := variant.given.get(formula):
        return Quantity(name_tex(formula.name), option.value, option.unit or None)
    if isinstance(formula, Rational):
        return term(formula)
    inner = [each for argument in formula.args if (each := _in_names(argument, variant))]
    if not inner or len(inner) < len(formula.args):
        return None
    if formula.is_Pow and formula.exp.is_Integer:
        return inner[0] ** int(formula.exp) if formula.exp > 0 else 1 / inner[0] ** int(-formula.exp)
    return product(inner) if formula.is_Mul else total(inner) if formula.is_Add else None
