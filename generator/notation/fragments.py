"""Pieces of LaTeX that know when they need brackets."""

import itertools
import re
from collections.abc import Iterable
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

_STARTS_WITH_NUMBER = re.compile(r"\d|\\frac\{\d+\}\{\d+\}")
_NUMBER = re.compile(r"[\d.]+|\\frac\{\d+\}\{\d+\}")
_ENDS_IN_UNIT = re.compile(r"\\,\\mathrm\{\S+\}$|\\circ\}?$")


class Rank(IntEnum):
    SUM = 0  # and anything that begins with a minus sign
    PRODUCT = 1
    POWER = 2
    ATOM = 3


class Fragment(NamedTuple):
    tex: str
    rank: Rank = Rank.ATOM


ZERO, ONE = Fragment("0"), Fragment("1")

GREEK = frozenset(
    [
        "alpha",
        "beta",
        "gamma",
        "delta",
        "epsilon",
        "zeta",
        "eta",
        "theta",
        "kappa",
        "lambda",
        "mu",
        "nu",
        "xi",
        "pi",
        "rho",
        "sigma",
        "tau",
        "phi",
        "chi",
        "psi",
        "omega",
        "Gamma",
        "Delta",
        "Theta",
        "Lambda",
        "Pi",
        "Sigma",
        "Phi",
        "Psi",
        "Omega",
    ]
)
_LETTERS = {"l": r"\ell", "phi": r"\varphi", "epsilon": r"\varepsilon", "theta": r"\vartheta"}
_FUNCTIONS = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log": "ln"}


@lru_cache(maxsize=1024)
def name_tex(name: str) -> str:
    """`sigma_zul` as `\\sigma_{\\mathrm{zul}}`. A name that is LaTeX already stays."""
    match = re.fullmatch(r"([^\W\d_]+)(?:_(\w+)|(\d+))?", name)
    if not match:
        return name
    stem, index = _letter(match[1]), match[2] or match[3]
    if not index:
        return stem
    index = ",".join(
        rf"\mathrm{{{word}}}" if word not in GREEK and _is_word(word) else _letter(word)
        for word in index.split("_")
    )
    return f"{stem}_{{{index}}}"


def _is_word(index: str) -> bool:
    return index.isalpha() and len(index) > 1 and not set(index) <= set("xyzik")


def _letter(name: str) -> str:
    return _LETTERS.get(name, f"\\{name}" if name in GREEK else name)


@lru_cache(maxsize=1024)
def named(tex: str) -> Fragment:
    has_superscript = "^" in tex or tex.endswith("'")
    return Fragment(tex, Rank.PRODUCT if r"\," in tex else Rank.POWER if has_superscript else Rank.ATOM)


def bracketed(inner: Fragment, needs: Rank = Rank.ATOM) -> Fragment:
    if inner.rank >= needs:
        return inner
    opening, closing = "[]" if r"\left(" in inner.tex and "[" not in inner.tex else "()"
    return Fragment(rf"\left{opening}{inner.tex}\right{closing}")


def negated(inner: Fragment) -> Fragment:
    return ZERO if inner == ZERO else Fragment("-" + bracketed(inner, Rank.PRODUCT).tex, Rank.SUM)


def added(summands: Iterable[Fragment]) -> Fragment:
    first, *others = [summand for summand in summands if summand != ZERO] or [ZERO]
    if not others:
        return first
    signed = [f" - {tex[1:]}" if tex.startswith("-") else f" + {tex}" for tex, _ in others]
    return Fragment(first.tex + "".join(signed), Rank.SUM)


def multiplied(factors: Iterable[Fragment], dots: bool = False) -> Fragment:
    """With `dots`, each factor stands apart, as values that were put into a formula should."""
    return _multiplied(tuple(factors), dots)


@lru_cache(maxsize=8192)
def _multiplied(factors: tuple[Fragment, ...], dots: bool) -> Fragment:
    first, *others = [factor for factor in factors if factor != ONE] or [ONE]
    if first == ZERO or ZERO in others:
        return ZERO
    if not others:
        return first
    texts = [bracketed(factor, Rank.PRODUCT).tex for factor in (first, *others)]
    tex = texts[0]
    for left, right in itertools.pairwise(texts):
        tex += (r" \cdot " if _needs_dot(left, right, dots) else r"\,") + right
    return Fragment(tex, Rank.PRODUCT)


@lru_cache(maxsize=8192)
def _needs_dot(left: str, right: str, dots: bool) -> bool:
    if _STARTS_WITH_NUMBER.match(right) or _ENDS_IN_UNIT.search(left):
        return True
    if _NUMBER.fullmatch(left):
        return bool(re.match(r"\\frac\{\d", right)) or (dots and right.startswith((r"\left", r"\frac")))
    return dots or left.rpartition(r"\,")[2] == re.split(r"\\,|\^", right)[0]  # 2 l · l³


def divided(numerator: Fragment, denominator: Fragment) -> Fragment:
    if numerator == ZERO or denominator == ONE:
        return numerator
    return Fragment(rf"\frac{{{numerator.tex}}}{{{denominator.tex}}}", Rank.PRODUCT)


@lru_cache(maxsize=4096)
def raised(base: Fragment, exponent: str) -> Fragment:
    if exponent == "1" or base in (ZERO, ONE):
        return base
    call = re.fullmatch(r"(\\(?:sin|cos|tan))(\W.*)", base.tex)
    if call and base.rank == Rank.POWER and exponent.isdigit():
        return Fragment(f"{call[1]}^{{{exponent}}}{call[2]}", Rank.PRODUCT)
    return Fragment(f"{bracketed(base).tex}^{{{exponent}}}", Rank.POWER)


def applied(function: str, argument: Fragment) -> Fragment:
    if function == "sqrt":
        return Fragment(rf"\sqrt{{{argument.tex}}}", Rank.POWER)
    if function == "Abs":
        return Fragment(rf"\left|{argument.tex}\right|")
    return Fragment(rf"\{_FUNCTIONS.get(function, function)}\left({argument.tex}\right)", Rank.POWER)


def small(tex: str) -> str:
    """With fractions that fit into a label or a line of text."""
    return tex.replace(r"\frac", r"\tfrac")
