"""Units as positive symbols, so that a numeric problem is a symbolic one and carries its dimensions."""

import re
from collections.abc import Mapping
from functools import lru_cache

from sympy import Expr, S, Symbol, pi

from lastfall.generator.mechanics.monomials import raised, ratio, times
from lastfall.generator.mechanics.symbols import symbol
from lastfall.grader.errors import LastfallError
from lastfall.grader.units import parse_unit

# The brackets keep them apart from a teacher's own N, m and s.
NEWTON, METRE, SECOND = symbol("[N]"), symbol("[m]"), symbol("[s]")
BASE_UNITS = frozenset({NEWTON, METRE, SECOND})


@lru_cache(maxsize=1024)
def unit_value(unit: str) -> Expr:
    """`kN/m` as 1000 N/m. Angles are in radians."""
    if unit in ("", "rad", "deg"):
        return pi / 180 if unit == "deg" else S.One
    factor, (mass, length, time, temperature) = parse_unit(unit)
    if temperature:
        raise LastfallError(f"the unit {unit} is not one of force, length and time")
    return times(ratio(factor), *map(raised, (NEWTON, METRE, SECOND), (mass, length - mass, time + 2 * mass)))


@lru_cache(maxsize=256)
def unit_tex(unit: str) -> str:
    if unit == "deg":
        return r"^{\circ}"
    if unit.startswith("1/"):  # 0.2 1/m would read as 0.21/m
        single = re.fullmatch(r"1/([cm]?m|[kM]?N)(?:\^(\d))?", unit)
        unit = f"{single[1]}^-{single[2] or 1}" if single else f"({unit[2:].strip('()')})^-1"
    return r"\mathrm{" + re.sub(r"\^(?:\((-?\d+)\)|(-?\d+))", r"^{\1\2}", unit).replace("*", r"\,") + "}"


def dimension(value: Expr, symbols: Mapping[Symbol, Expr]) -> Expr:
    """A product of powers of the base units. Symbols that `symbols` lacks count as numbers."""
    if value.is_Symbol:
        return value if value in BASE_UNITS else symbols.get(value, S.One)
    if value.is_number:
        return S.One
    if value.is_Pow:
        return raised(dimension(value.base, symbols), value.exp)
    inner = [dimension(argument, symbols) for argument in value.args]
    if value.is_Mul:
        return times(*inner)
    is_like_its_arguments = value.is_Add or type(value).__name__ in ("Abs", "Max", "Min")
    if len(set(inner)) > 1 or (len(inner) == 1 and not is_like_its_arguments and inner[0] != 1):
        raise LastfallError(f"the dimensions in {value} do not fit together")
    return inner[0] if is_like_its_arguments else S.One


def unit_dimension(unit: str) -> Expr:
    return dimension(unit_value(unit), {})
