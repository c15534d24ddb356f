"""Buckling lengths from the table of Euler's cases, slenderness and safety."""

from functools import cache, lru_cache

from sympy import Expr, Rational, S, pi

from lastfall.generator.board import Board
from lastfall.generator.mechanics.column_buckling import ANGLE, COS, SIN
from lastfall.generator.mechanics.monomials import number_and_rest, times
from lastfall.generator.methods.buckling_determinant import CRITICAL_LOAD, lowest_root
from lastfall.generator.named_column import NamedColumn
from lastfall.generator.notation.functions import sqrt
from lastfall.generator.notation.terms import Operand, Quantity, Term, Value, term
from lastfall.generator.text import Catalogue, Inline, joined

say = Catalogue(__file__)

SAFETY = r"S_{\mathrm{K}}"


def buckling_length_name(axis: str = "") -> str:
    return rf"\ell_{{\mathrm{{K}}{axis and ','}{axis}}}"


def slenderness_name(axis: str = "") -> str:
    return rf"\lambda_{{{axis}}}" if axis else r"\lambda"


@cache
def _length_factors() -> dict[str, Expr]:
    propped = (pi / lowest_root(SIN - ANGLE * COS)).evalf()
    return {
        "clamp_free": S(2),
        "pin_pin": S.One,
        "clamp_pin": propped,
        "clamp_clamp": S.Half,
        "clamp_guide": S.One,
        "guide_pin": S(2),
    }


def look_up_length(
    board: Board, named: NamedColumn, braces: int = 0, axis: str = "", lead: Inline = ""
) -> Quantity:
    """Boxes the buckling length of a column without springs. `braces` cut a hinged one into equal fields."""
    case = "_".join(sorted(end.type for end in named.column.ends))
    reason = say("braced" if braces else f"case.{case}")
    board.say(joined([lead, reason]) if lead else reason)
    factor = Rational(1, braces + 1) * _length_factors()[case]
    formula = Value(factor) * named.size("l") if factor != 1 else named.size("l")
    return board.derive(buckling_length_name(axis), formula, board.given.notation.length, boxed=True)


def with_decimal_factor(value: Expr) -> Expr:
    """Roots of symbols stay roots, where `evalf` would make powers of 0.5 of them."""
    number, rest = number_and_rest(value)
    return value if number is S.One else times(_in_decimals(number), rest)


@lru_cache(maxsize=256, typed=True)
def _in_decimals(number: Expr) -> Expr:
    return number.evalf()


def find_slenderness(board: Board, length: Quantity, I: Term, A: Term, axis: str = "") -> Quantity:
    root = sqrt(I / A)
    radius = board.derive(
        f"i_{{{axis}}}" if axis else "i", root, "cm", result=with_decimal_factor(root.value)
    )
    return board.derive(slenderness_name(axis), length / radius, "", boxed=True)


def find_euler_load(board: Board, E: Term, I: Term, length: Quantity) -> Quantity:
    formula = term(pi) ** 2 * E * I / length**2
    result = with_decimal_factor(formula.value) if length.value.as_coeff_Mul()[0].is_Float else None
    return board.derive(CRITICAL_LOAD, formula, "kN", boxed=True, result=result)


def find_safety(board: Board, critical: Quantity, load: Operand) -> None:
    board.step(say("safety.title"), say("safety.why"))
    formula = critical / load
    if board.given.numeric:
        board.derive(SAFETY, formula, "", boxed=True)
    else:  # with the values put in it would be a fraction of fractions
        board.derive(SAFETY, formula.value, boxed=True, law=board.given.by_name(formula))


def check_elastic(board: Board, slenderness: Quantity, limit: Quantity) -> None:
    board.step(say("elastic.title"), say("elastic.why"))
    board.equation(slenderness, limit, relation=">", values=True, lead=f"{slenderness.name} > {limit.name}:")
