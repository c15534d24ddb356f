"""The beam of unit width with which a plate is compared, by integrating its load four times."""

from functools import lru_cache

from sympy import Expr, Symbol, symbols

from lastfall.generator.board import Board
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.methods.ritz_terms import handy, number
from lastfall.generator.notation.algebra import solve_linear
from lastfall.generator.notation.curves import derivative, integral
from lastfall.generator.notation.terms import Quantity, Term
from lastfall.generator.text import Catalogue, Math

say = Catalogue(__file__)

BEAM_DEFLECTION = r"w_{\mathrm{B}}"
# The derivatives of w that vanish at each kind of end.
_VANISHING = {"clamp": (0, 1), "pin": (0, 2), "guide": (1, 3), "free": (2, 3)}


def deflect_beam(
    board: Board, ends: tuple[str, str], load: Expr, variable: Symbol, scale: Term, place: Expr
) -> Quantity:
    """`load` is a polynomial in `variable`, the share of the span. `scale` is q l⁴/(EI)."""
    tex, curve = board.given.tex, _curve(ends, load, variable)
    primes = "'"
    conditions = [f"u{primes * order}({end})" for end, kind in enumerate(ends) for order in _VANISHING[kind]]
    board.step(say("title"), say("why", variable=Math(tex(variable))))
    board.law("u''''", tex(load), note=Math(" = ".join([*conditions, "0"])))
    board.equation(f"u({tex(variable)})", curve, lead=r"\Rightarrow")
    value = curve.xreplace({variable: place})
    factor = board.derive(rf"u({place})", number(value), law="")
    formula = scale * factor
    return board.derive(BEAM_DEFLECTION, formula, "mm", boxed=True, result=handy(formula.value))


@lru_cache(maxsize=1024)
def _curve(ends: tuple[str, str], load: Expr, variable: Symbol) -> Expr:
    constants = symbols("c_0:4")
    curve = load
    for constant in constants:
        curve = integral(curve, variable) + constant
    derivatives = [curve]
    while len(derivatives) < len(constants):
        derivatives.append(derivative(derivatives[-1], variable))
    zeros = [
        derivatives[n].xreplace({variable: end}) for end, kind in enumerate(ends) for n in _VANISHING[kind]
    ]
    return multiplied_out(curve.xreplace(dict(zip(constants, solve_linear(zeros, constants), strict=True))))
