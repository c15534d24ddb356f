"""How a problem in plain numbers is printed: 4.1 as it was written, and not as 41/10."""

from sympy import Add, Expr, Rational

from lastfall.generator.notation.decimals import DIGITS
from lastfall.generator.notation.expressions import expression_fragment
from lastfall.generator.notation.fragments import Fragment
from lastfall.generator.notation.notation import Notation

_DIGITS = 6  # enough for the differences of large numbers in a worked line
_LARGEST_IN_A_FRACTION = 99


class PlainNotation(Notation):
    def fragment(self, value: Expr, unit: str | None = None, digits: int = DIGITS) -> Fragment:  # type: ignore[override]
        ratios = [summand.as_coeff_Mul(rational=True)[0] for summand in Add.make_args(value)]
        if unit == "deg" or all(map(_is_friendly, ratios)):
            return super().fragment(value, unit, digits)
        return expression_fragment(value, _DIGITS)


def _is_friendly(ratio: Rational) -> bool:
    """Such as 1/2 or 13/18; but 5/2 and 3/10 are decimals."""
    is_decimal = 10**4 % ratio.q == 0 and (abs(ratio) > 1 or ratio.q % 5 == 0)
    return bool(ratio.q == 1 or (max(abs(ratio.p), ratio.q) <= _LARGEST_IN_A_FRACTION and not is_decimal))
