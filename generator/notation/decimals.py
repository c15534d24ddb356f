"""Numbers, rounded as an engineer writes them."""

from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache

from lastfall.generator.notation.fragments import Fragment, Rank

DIGITS = 4
_EXACT_DIGITS = 6


@lru_cache(maxsize=4096)
def rounded(number: float, digits: int = DIGITS) -> Decimal:
    """To `digits` significant digits, but a short exact number stays whole, and so does 12345.6's 12346."""
    exact = Decimal(f"{number:.12g}").normalize()
    if not exact or len(exact.as_tuple().digits) <= max(digits, _EXACT_DIGITS):
        return exact if exact else exact + 0
    last_place = exact.adjusted() - digits + 1
    if exact.adjusted() < _EXACT_DIGITS:
        last_place = min(last_place, 0)
    return exact.quantize(Decimal(1).scaleb(last_place), ROUND_HALF_UP)


def rounds_to(number: float, printed: Decimal) -> bool:
    """Whether a reader who has `number` on the calculator would write down `printed`."""
    last_place = min(int(printed.as_tuple().exponent), printed.adjusted() - DIGITS + 1)
    return Decimal(f"{number:.12g}").quantize(Decimal(1).scaleb(last_place), ROUND_HALF_UP) == printed


def decimal_fragment(number: Decimal) -> Fragment:
    if not number:
        return Fragment("0")
    exponent = number.adjusted()
    if -3 <= exponent < _EXACT_DIGITS:
        whole, point, fraction = f"{abs(number):f}".partition(".")
        grouped = rf"{whole[:-3]}\,{whole[-3:]}" if len(whole) > 4 else whole
        tex, rank = grouped + point + fraction, Rank.ATOM
    else:
        mantissa = f"{abs(number).scaleb(-exponent):f}"
        tex, rank = ("" if mantissa == "1" else rf"{mantissa} \cdot ") + f"10^{{{exponent}}}", Rank.PRODUCT
    return Fragment("-" + tex, Rank.SUM) if number < 0 else Fragment(tex, rank)


def significant(number: float, digits: int) -> Decimal:
    """Always to `digits` significant digits, so that an exact number looks like a rounded one."""
    exact = Decimal(f"{number:.12g}")
    return exact.quantize(Decimal(1).scaleb(exact.adjusted() - digits + 1), ROUND_HALF_UP)
