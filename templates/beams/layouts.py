"""Supports and hinges from a line of words, one for each place from left to right."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from sympy import Expr, S

from lastfall.generator.draw import Draw
from lastfall.generator.mechanics.beam import Support

Layouts: TypeAlias = Mapping[str, Sequence[str]]

# Springs and settlements are marked with a 1, for the template to size them.
_SUPPORTS = {
    "spring": ("spring", {"k": S.One}),
    "sprung-pin": ("pin", {"k_phi": S.One}),
    "sunken-roller": ("roller", {"settlement": S.One}),
    "sunken-clamp": ("clamp", {"settlement": S.One}),
}


def draw_layout(draw: Draw, places: Sequence[Expr], layouts: Layouts) -> tuple[list[Support], list[Expr]]:
    """One of the kinds, in one of its lines or the mirror image of that."""
    lines = [line.split() for line in layouts[draw.choice("supports", layouts)]]
    mirrored = [line[::-1] for line in lines if line[::-1] not in lines]
    words = draw.choice("arrangement", [",".join(line) for line in lines + mirrored]).split(",")
    return supports_from(words, places), [
        at for word, at in zip(words, places, strict=True) if word == "hinge"
    ]


def supports_from(words: Sequence[str], places: Sequence[Expr]) -> list[Support]:
    supports: list[Support] = []
    for word, at in zip(words, places, strict=True):
        if word not in ("-", "hinge"):
            kind, marks = _SUPPORTS.get(word, (word, {}))
            supports.append(Support(chr(ord("A") + len(supports)), at, kind, **marks))
    return supports
