"""What is wrong with a formula of the right dimension."""

from collections.abc import Mapping
from decimal import Decimal

from lastfall.grader.equality import Comparison
from lastfall.grader.evaluate import UNITY, ZERO
from lastfall.grader.quantities import is_power_of_ten
from lastfall.grader.question import NEAR, Fault
from lastfall.grader.terms import Monomial, Terms, differing
from lastfall.grader.tolerance import Bounds
from lastfall.grader.tree import symbols_in
from lastfall.grader.units import Dimension

_EXACTLY = Bounds(ZERO)


def fault_of(
    comparison: Comparison, is_rounded: bool, dimensions: Mapping[str, Dimension | None]
) -> Fault | None:
    bounds = comparison.bounds if is_rounded else _EXACTLY
    near = Bounds(max(NEAR, 2 * bounds.rtol))
    ratio = comparison.ratio or (_rough_ratio(comparison) if is_rounded else None)
    if ratio:
        if bounds.accept(UNITY, -ratio):
            return Fault("sign.whole")
        if is_power_of_ten(ratio, bounds):
            return Fault("power_of_ten.formula")
        if near.accept(UNITY, ratio):
            return Fault("near_miss.number" if is_rounded else "near_miss.exact")
        return Fault("factor.constant")
    if missing := missing_symbols(comparison):
        return Fault("missing_symbol.named", {"names": ", ".join(missing)})
    if not comparison.terms:
        return None
    expected, given = comparison.terms
    wrong = differing(expected, given, bounds)
    if fault := _wrong_term(expected, wrong, dimensions):
        return fault
    return Fault("near_miss.number") if is_rounded and not differing(expected, given, near) else None


def _rough_ratio(comparison: Comparison) -> Decimal | None:
    if not comparison.terms:
        return None
    expected, given = comparison.terms
    if not expected or expected.keys() != given.keys():
        return None
    ratios = [given[key].net / expected[key].net for key in expected]
    middle = (min(ratios) + max(ratios)) / 2
    # Some terms right and some nearly so is a matter of terms, not of a factor.
    if any(comparison.bounds.accept(UNITY, ratio) for ratio in ratios):
        return None
    return middle if middle and not differing(expected, given, comparison.bounds, middle) else None


def missing_symbols(comparison: Comparison) -> list[str]:
    absent = symbols_in(comparison.target) - symbols_in(comparison.given)
    return sorted(name for name in absent if comparison.target_depends_on(name))


def _wrong_term(
    expected: Terms, wrong: set[Monomial], dimensions: Mapping[str, Dimension | None]
) -> Fault | None:
    if not wrong or expected.keys() <= wrong:
        return None
    loads = _loads(expected, dimensions)
    at_fault = [load for load in loads if any(load in dict(key) for key in wrong)]
    if at_fault and len(at_fault) < len(loads) and all(set(at_fault) & dict(key).keys() for key in wrong):
        return Fault("term.load", {"names": ", ".join(at_fault)})
    return Fault("term.some") if 2 * len(expected.keys() & wrong) <= len(expected) else None


def _loads(expected: Terms, dimensions: Mapping[str, Dimension | None]) -> list[str]:
    """By superposition, each term is proportional to one load. A load is no mere length."""
    exponents = [dict(key) for key in expected]
    names = sorted({name for term in exponents for name in term if name[0] != "#"})
    return [
        name
        for name in names
        if {term.get(name, 0) for term in exponents} == {0, 1} and _may_be_load(name, dimensions.get(name))
    ]


def _may_be_load(name: str, dimension: Dimension | None) -> bool:
    return bool(dimension.mass or dimension.temperature) if dimension else name[0] in "FGHMPQpq"
