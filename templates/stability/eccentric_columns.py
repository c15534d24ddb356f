"""Drawing the column of `column-eccentric`."""

from math import sqrt

from sympy import Rational, S

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.handy import round_up
from lastfall.generator.mechanics.monomials import times
from lastfall.generator.methods.second_order import keep_below
from lastfall.generator.named_column import NamedColumn
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.decimals import significant
from lastfall.generator.notation.terms import exact
from lastfall.generator.notation.units import unit_value
from lastfall.templates.stability.cases import LOAD, Case, critical_load

# Level 1 has closed forms, level 2 a spring, and level 3 its maxima inside the span.
_ENDS = {
    1: (("clamp", "free"), ("free", "clamp"), ("pin", "pin"), ("pin", "guide"), ("guide", "pin")),
    2: (
        ("elastic_clamp", "free"),
        ("free", "elastic_clamp"),
        ("pin", "elastic_guide"),
        ("elastic_guide", "pin"),
    ),
    3: (("pin", "pin"), ("pin", "pin"), ("clamp", "pin"), ("pin", "clamp")),
}
_UNEQUAL = ((0, 1), (1, 0), (1, 2), (2, 1), (1, 3), (3, 1), (-1, 3), (3, -1))
_HIGHEST_SHARE = 0.8


def draw_case(draw: Draw) -> Case:
    ends = draw.choice("ends", _ENDS[draw.level])
    first, second = (int(end in ("pin", "free")) for end in ends)
    if draw.level == 3 and first == second:
        first, second = draw.choice("offset_ratio", _UNEQUAL)
    kappa = draw.number("spring_ratio", (1, 2, 3, 4, 5, 6)) if draw.level == 2 else 0
    return Case(ends, S(kappa), (S(first), S(second)))


def draw_column(draw: Draw, given: Givens, case: Case) -> NamedColumn:
    side = {"+z": 1, "-z": -1}[draw.choice("side", ("+z", "-z"))]
    sided = case._replace(offsets=(side * case.offsets[0], side * case.offsets[1]))
    return (_in_numbers if draw.numeric else _in_symbols)(draw, given, sided)


def _in_symbols(draw: Draw, given: Givens, case: Case) -> NamedColumn:
    unit_length, unit_stiffness = given.add("l", 3, "m").value, given.add("EI", 1000, "kNm^2").value
    length = times(unit_length, draw.number("length_factor", (1, 2, 3)))
    EI = times(unit_stiffness, draw.number("stiffness_factor", (1, 2, 3, 5)))
    multiples = (1, 2, 3) if max(map(abs, case.offsets)) == 1 else (1,)
    offset = given.add("e", 30, "mm").value * draw.number("offset_factor", multiples)
    critical = critical_load(case, length, EI)
    if draw.level < 3:
        keep_below(given, given.add("P", 1, "kN"), critical)
    else:
        # The place of the maxima moves with the load, so the load is given.
        limit = approx(critical * length**2 / EI)
        factors = [n for n in range(1, 21) if 0.45 < n / limit < _HIGHEST_SHARE]
        given.relate("P", draw.number("load_factor", factors) * EI / length**2)
    return NamedColumn(given, case.column(length, EI, LOAD, offset))


def _in_numbers(draw: Draw, given: Givens, case: Case) -> NamedColumn:
    metres = draw.number("l", (2, 2.5, 3, 4, 5, 6))
    number = round_up(metres**2 * draw.number("EI_per_l2", (30, 40, 50, 60, 80, 100, 120, 150, 200)))
    length, EI = exact(metres) * unit_value("m"), exact(number) * unit_value("kNm^2")
    draw.require((case.kappa * exact(number) / exact(metres)).is_Integer, "the spring has no round stiffness")
    critical = given.approx(critical_load(case, length, EI)) / 1000
    share = draw.number(
        "load_share", (0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75)[4 * (draw.level == 3) :]
    )
    load = Rational(str(significant(share * critical, 2)))
    draw.require(load < _HIGHEST_SHARE * critical, "the load is too close to the buckling load")
    offset = draw.number("e", (10, 12, 15, 20, 25, 30, 40, 50))
    draw.require(offset * max(map(abs, case.offsets)) < 35 * sqrt(metres), "the offset is too large")
    named = NamedColumn(given, case.column(length, EI, load * unit_value("kN"), offset * unit_value("mm")))
    named.give()
    return named
