"""The values in a problem file, read into SymPy. Python's parser finds the structure; nothing is executed."""

import ast
import math
import re
import unicodedata
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

import sympy
from sympy import Expr, Rational

from lastfall.generator.mechanics.exact import exact
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.generator.notation.units import unit_value
from lastfall.grader.errors import LastfallError, suggestion

_LONGEST = 500
_HIGHEST_POWER = 20
_MOST_DIGITS = 30
_MOST_TERMS = 1000
_FUNCTIONS = {name: getattr(sympy, name) for name in ("sqrt", "sin", "cos", "tan", "atan")} | {
    "abs": sympy.Abs
}
_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "·": "*", "⋅": "*", "×": "*", "ℓ": "l", "π": " pi ", "≤": "<=", "≥": ">="}
)
_NUMBER = r"(?:\d+(?:[.,]\d+)?\.?|\.\d+)(?:[eE][-+]?\d+)?"
_TOKEN = re.compile(rf"\s*(?:(?P<number>{_NUMBER})|(?P<name>[^\W\d]\w*)|(?P<sign>\*\*|[-+*/^()]))")
_UNIT = r"(?:[kM]?N(?:mm|cm|m)?|[kMG]?Pa|mm|cm|m|deg|rad)(?:\^\d|\d)?"
_QUANTITY = re.compile(rf"([-+]?{_NUMBER}(?:/\d+)?)\s+({_UNIT}(?:\s*[*/]\s*{_UNIT})*)")
_RELATION = re.compile(r"(<=|>=|!=|<|>)")


class Comparison(NamedTuple):
    left: Expr
    relation: str
    right: Expr


def parse_value(raw: object) -> tuple[Expr, str]:
    """A number, a formula, or a number with its unit after a space; and that unit."""
    if isinstance(raw, bool) or not isinstance(raw, int | float | str):
        raise LastfallError(f"should be a number or a formula, not {raw!r}")
    if isinstance(raw, float) and not Decimal(raw).is_finite():
        raise LastfallError(f"{raw} is not a finite number")
    text = _normalised(str(raw))
    if quantity := _QUANTITY.fullmatch(text):
        unit = re.sub(r"(?<=[a-zN])(\d)", r"^\1", quantity[2].replace(" ", ""))
        return _formula(quantity[1]) * unit_value(unit), unit
    return _formula(text), ""


def parse_comparisons(text: str) -> list[Comparison]:
    """`a < b <= l` as two comparisons."""
    pieces = _RELATION.split(_normalised(text))
    if len(pieces) < 3:
        raise LastfallError(f"'{text}' is no comparison such as a < l")
    sides = [parse_value(side)[0] for side in pieces[::2]]
    return [Comparison(a, sign, b) for (a, b), sign in zip(pairwise(sides), pieces[1::2], strict=True)]


def _normalised(text: str) -> str:
    text = re.sub("[⁰¹²³⁴-⁹]+", lambda power: "^" + unicodedata.normalize("NFKC", power[0]), text)
    text = re.sub("[₀-₉]+", lambda index: "_" + unicodedata.normalize("NFKC", index[0]), text)
    return re.sub(r"[α-ωΑ-Ω]", _greek_name, text.translate(_SIGNS)).replace("°", " deg").strip()


def _greek_name(letter: re.Match[str]) -> str:
    name = unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")
    return name if letter[0].islower() else name.capitalize()


def _formula(text: str) -> Expr:
    if len(text) > _LONGEST:
        raise LastfallError(f"a formula may have {_LONGEST} characters")
    source, leaves = _as_python(text)
    try:
        value = _evaluate(ast.parse(source, mode="eval").body, leaves)
    except (SyntaxError, RecursionError, MemoryError):
        raise LastfallError(f"cannot read the formula '{text}'") from None
    if _count_terms(value) > _MOST_TERMS:
        raise LastfallError(f"'{text}' has more than {_MOST_TERMS} terms when multiplied out")
    return exact(value, f"'{text}'", may_vary=True)


def _count_terms(value: Expr) -> int:
    """An upper bound."""
    if value.is_Pow:
        power = int(abs(value.exp)) or 1
        return math.comb(min(_count_terms(value.base), _MOST_TERMS + 1) + power - 1, power)
    counts = [_count_terms(argument) for argument in value.args]
    return sum(counts) if value.is_Add else math.prod(counts)


def _as_python(text: str) -> tuple[str, dict[str, Expr]]:
    """With a placeholder for each number and name, so that `lambda` is a symbol and 0.1 stays exact."""
    source, position, after_value = "", 0, False
    leaves: dict[str, Expr] = {}
    while position < len(text):
        token = _TOKEN.match(text, position)
        if not token:
            raise LastfallError(f"cannot read '{text[position:].strip()[0]}' in '{text}'")
        position, word = token.end(), token[token.lastindex or 0]
        is_call = bool(token["name"]) and text[position:].lstrip().startswith("(")
        if after_value and (token["name"] or word == "("):
            if re.search(r"/ -? ?v\d+ $", source):
                raise LastfallError(f"'{text}' can be read in two ways; write * and brackets")
            source += "* "
        if token["sign"]:
            source += "** " if word == "^" else f"{word} "
        elif word in _FUNCTIONS and is_call:
            source += f"{word} "
        else:
            if is_call and len(word) > 2 and "_" not in word:
                raise LastfallError(f"unknown function '{word}'{suggestion(word, _FUNCTIONS)}")
            source += f"v{len(leaves)} "
            leaves[f"v{len(leaves)}"] = _number(word) if token["number"] else _name(word)
        after_value = word == ")" or not (token["sign"] or (is_call and word in _FUNCTIONS))
    return source, leaves


def _number(text: str) -> Expr:
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        raise LastfallError(
            f"{text} may be {text.replace(',', '.')} or {text.replace(',', '')}; write one of them"
        )
    number = Decimal(text.replace(",", ".")) if len(text.lower().partition("e")[2]) < 6 else None
    if number is None or abs(number.adjusted()) > _MOST_DIGITS:
        raise LastfallError(f"{text} is out of range")
    return Rational(*number.as_integer_ratio())


def _name(name: str) -> Expr:
    if "" in name.split("_"):
        raise LastfallError(f"'{name}' is no name; an underscore stands between a letter and its index")
    return X if name == "x" else sympy.pi if name == "pi" else symbol(name)


def _evaluate(node: ast.expr, leaves: dict[str, Expr]) -> Expr:
    match node:
        case ast.Name(name) if name in leaves:
            return leaves[name]
        case ast.UnaryOp(sign, operand):
            return _evaluate(operand, leaves) * (-1 if isinstance(sign, ast.USub) else 1)
        case ast.Call(ast.Name(name), [argument], []) if name in _FUNCTIONS:
            return _FUNCTIONS[name](_evaluate(argument, leaves))
        case ast.BinOp(left, operator, right):
            return _combine(_evaluate(left, leaves), operator, _evaluate(right, leaves))
    raise SyntaxError


def _combine(left: Expr, operator: ast.operator, right: Expr) -> Expr:
    match operator:
        case ast.Add():
            return left + right
        case ast.Sub():
            return left - right
        case ast.Mult():
            return left * right
        case ast.Div():
            return left / right
        case ast.Pow():
            return _power(left, right)
    raise SyntaxError


def _power(base: Expr, exponent: Expr) -> Expr:
    if not exponent.is_Rational or exponent.q > _HIGHEST_POWER:
        raise LastfallError("an exponent must be a whole number or a simple fraction")
    digits = max((len(str(max(abs(n.p), n.q))) for n in base.atoms(Rational)), default=1)
    inner = max((abs(power.exp) for power in base.atoms(sympy.Pow)), default=1)
    is_too_high = not base.is_Rational and inner * abs(exponent) > _HIGHEST_POWER
    if is_too_high or digits * abs(exponent) > 10 * _MOST_DIGITS:
        raise LastfallError(f"the power {exponent} is too high")
    return base**exponent
