"""The functions that `decimal` lacks or computes slowly, by mpmath's stateless core."""

import decimal
from decimal import Decimal

from mpmath import libmp

from lastfall.grader.limits import MAX_ANGLE_MAGNITUDE, MAX_EXPONENT, TooLarge, Undefined

_RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh", "coth": "tanh"}
_OF_RECIPROCAL = {f"a{name}": f"a{other}" for name, other in _RECIPROCALS.items()}


def apply(name: str, arguments: list[Decimal]) -> Decimal:
    first = arguments[0]
    if name in ("tan", "cot", "sec", "csc"):
        return _from_sine_and_cosine(name, first)
    if name in _RECIPROCALS:
        return 1 / apply(_RECIPROCALS[name], arguments)
    if name == "acot":
        return apply("atan2", [Decimal(1).copy_sign(first), abs(first)])
    if name in _OF_RECIPROCAL:
        return apply(_OF_RECIPROCAL[name], [1 / first])
    if name == "lg":
        return apply("log", arguments) / apply("log", [Decimal(10)])
    if name in ("sin", "cos") and first and first.adjusted() >= MAX_ANGLE_MAGNITUDE:
        raise TooLarge
    if name in ("exp", "sinh", "cosh") and abs(first) > MAX_EXPONENT:
        raise TooLarge
    if name == "tanh" and abs(first) > MAX_EXPONENT:
        return first.compare(0)
    return _by_mpmath("pow" if name == "power" else name, arguments)


def _from_sine_and_cosine(name: str, angle: Decimal) -> Decimal:
    """This way a pole is a division by zero, and not a large number."""
    below = apply("cos" if name in ("tan", "sec") else "sin", [angle])
    if abs(below) <= abs(angle).scaleb(8 - decimal.getcontext().prec):
        raise Undefined
    return (1 if name in ("sec", "csc") else apply("sin" if name == "tan" else "cos", [angle])) / below


def _by_mpmath(name: str, arguments: list[Decimal]) -> Decimal:
    bits = libmp.dps_to_prec(decimal.getcontext().prec)
    binary = [libmp.from_rational(*argument.as_integer_ratio(), bits) for argument in arguments]
    try:
        result = getattr(libmp, f"mpf_{name}")(*binary, bits, libmp.round_nearest)
    except ValueError as error:  # the result is complex
        raise Undefined from error
    if result in (libmp.finf, libmp.fninf, libmp.fnan):
        raise Undefined
    negative, mantissa, exponent, _ = result
    return int(-mantissa if negative else mantissa) * Decimal(2) ** int(exponent)
