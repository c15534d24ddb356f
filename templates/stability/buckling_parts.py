"""What all levels of `column-buckling` ask at the end: the buckling load and the safety against it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sympy import Expr, Float, Mul, Pow, Rational, S, sqrt

from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Mistake, Part, Question
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.monomials import over, raised
from lastfall.generator.methods.buckling_determinant import CRITICAL_LOAD
from lastfall.generator.methods.euler_cases import SAFETY, with_decimal_factor
from lastfall.generator.notation.decimals import significant
from lastfall.generator.notation.terms import Quantity, Term, term
from lastfall.generator.text import Catalogue, Text

say = Catalogue(__file__)

SLENDERNESS = (110, 260)


class Material(NamedTuple):
    E: int
    """In kN/cm²."""
    limit: int
    """The slenderness below which buckling is no longer elastic."""


STEEL, TIMBER = Material(21000, 105), Material(1100, 100)


def slenderness(length: Expr, I: Expr, A: Expr) -> Expr:
    return with_decimal_factor(over(length, sqrt(over(I, A))))


def slenderness_from(length: Expr, I: Expr, A: Expr) -> Expr:
    """From the student's answers. Left unevaluated: SymPy is slow to find that the root stays as it is."""
    return Mul(length, sqrt(A), Pow(raised(I, -1), S.Half, evaluate=False), evaluate=False)


def in_one_number(value: Expr) -> Expr:
    """A decimal takes in the pi beside it."""
    return with_decimal_factor(value) if value.has(Float) else value


def draw_load(draw: Draw, given: Givens, critical: Expr) -> Term:
    if not draw.numeric:
        return term(draw.number("load_factor", (1, 2, 3, 4)) * given.add("P", 1, "kN").value)
    safety = draw.number("safety", (1.8, 2, 2.3, 2.6, 3, 3.5, 4))
    return given.add("P", Rational(str(significant(given.approx(critical) / 1000 / safety, 2))), "kN")


def elastic_limit(given: Givens, material: Material) -> Quantity | None:
    return given.add("lambda_P", material.limit) if given.numeric else None


def assumptions(given: Givens) -> Text:
    return say("limit" if given.numeric else "elastic")


def load_and_safety(critical: Expr, load: Term, follows: Sequence[Expr]) -> Question:
    load_part = Part(CRITICAL_LOAD, critical, "kN", follows=follows, realistic=(5, 5000))
    safety = Part(
        SAFETY, over(critical, load.value), follows=over(load_part.answer(), load.value), realistic=(1.5, 5)
    )
    return Question(say("ask"), [load_part, safety])


def with_load(code: str, values: Mapping[str, Expr], critical: Expr, load: Term) -> Mistake:
    """A mistake that leads to a wrong buckling load."""
    return Mistake(code, say(code), {**values, CRITICAL_LOAD: critical, SAFETY: over(critical, load.value)})


def safety_inverted(critical: Expr, load: Term) -> Mistake:
    return Mistake("safety_inverted", say("safety_inverted"), {SAFETY: over(load.value, critical)})
