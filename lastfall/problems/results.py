"""The results of a problem file as text."""

import re

from sympy import Expr, Piecewise, true

from lastfall.generator.mechanics.exact import show
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.notation.notation import Notation
from lastfall.generator.notation.units import unit_dimension, unit_value
from lastfall.grader.errors import LastfallError
from lastfall.problems.asks import Result
from lastfall.problems.variant import Variant


def notation_of(variant: Variant) -> Notation:
    """The file's `units`; without them, those in which such problems are usually worked."""
    header = variant.file.header
    if header.units:
        return Notation(variant.reading.has_units, header.units.force, header.units.length)
    return Notation(variant.reading.has_units, "kN", "cm" if header.kind in ("section", "thin-wall") else "m")


def written_results(variant: Variant, decimals: bool = False) -> dict[str, str]:
    notation = notation_of(variant)
    written = {}
    for entry, _, results in variant.asked:
        unit = ""
        if notation.numeric:
            with variant.file.at(f"ask '{entry.result}'"):
                unit = asked_unit(entry.unit, results[0], notation)
        pieces = [(notation.in_numbers(result.value / unit_value(unit)), result) for result in results]
        value = _joined(pieces, notation)
        text = show(value.evalf(6) if decimals else value).replace("Abs(", "abs(")
        text = re.sub(r"(\.\d*?[1-9])0+\b|\.0*(?!\w)", r"\1", text)
        written[entry.result] = f"({text}) {unit}" if unit and " " in text else f"{text} {unit}".strip()
    return written


def asked_unit(wanted: str | None, result: Result, notation: Notation) -> str:
    if wanted is None:
        is_deflection = result.unit in ("mm", "rad")
        return result.unit if is_deflection else notation.shown_unit(unit_value(result.unit), None)
    if unit_dimension(wanted) != unit_dimension(result.unit):
        raise LastfallError(f"the unit {wanted} does not fit; take one like {result.unit}")
    return wanted


def _joined(pieces: list[tuple[Expr, Result]], notation: Notation) -> Expr:
    *first, (last, _) = pieces
    cases = [(value, notation.in_numbers(result.over[1]) >= X) for value, result in first if result.over]
    return Piecewise(*cases, (last, true), evaluate=False) if cases else last
