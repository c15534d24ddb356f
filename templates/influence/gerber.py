"""Drawing a Gerber beam, its section and its loads at random."""

from collections.abc import Sequence
from itertools import accumulate, combinations, pairwise
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam
from lastfall.generator.named_beam import NamedBeam
from lastfall.templates.beams.layouts import supports_from
from lastfall.templates.beams.loading import Loading

_ONE_HINGE = {
    "two-spans": "pin roller hinge roller",
    "overhang": "pin roller hinge roller -",
    "back-overhang": "- pin roller hinge roller",
    "two-overhangs": "- pin roller hinge roller -",
    "clamp": "clamp hinge roller -",
}
_TWO_HINGES = {
    "suspended-span": "pin roller hinge hinge roller roller",
    "suspended-ends": "pin hinge roller roller hinge roller",
    "chain": "pin roller hinge roller hinge roller",
    "clamp-chain": "clamp hinge roller hinge roller",
    "clamp-chain-overhang": "clamp hinge roller hinge roller -",
    "clamp-suspended-span": "clamp hinge hinge roller roller -",
}
_LONGEST = 14  # grid lengths; beyond that, the supports crowd each other in the figure


class Gerber(NamedTuple):
    named: NamedBeam
    places: list[Expr]
    """Where ordinates are known: the ends, supports, section and force, and at and beside the hinges."""
    section: Expr
    released: Expr
    """The place of the inner support whose force is asked."""


def draw_gerber(draw: Draw, given: Givens) -> Gerber:
    layouts = _TWO_HINGES if draw.level == 3 else _ONE_HINGE
    words = layouts[draw.choice("supports", layouts)].split()
    if draw.choice("mirrored", ("no", "yes")) == "yes":
        words.reverse()
    spans = [draw.number(f"span_{n}", _spans(*ends)) for n, ends in enumerate(pairwise(words), 1)]
    draw.require(sum(spans) <= _LONGEST, "the beam is too long")
    nodes = [0, *accumulate(spans)]
    fields = {n: range(start + 1, end) for n, (start, end) in enumerate(pairwise(nodes), 1)}
    carrying = [n for n in fields if fields[n] and "-" not in words[n - 1 : n + 1]]
    section = draw.number("section_at", fields[draw.choice("section_field", carrying)])
    tips = [node for node, word in zip(nodes, words, strict=True) if word in ("-", "hinge")]
    inside = [n for field in fields.values() for n in field if n != section]
    force = draw.number("force_at", 3 * tips + inside)
    first, last = draw.choice("loaded", [(a, b) for a, b in combinations(range(len(nodes)), 2) if b - a < 3])

    grid = given.grid("l", draw.number("l", (1, 1, 2)), "m")
    supports = supports_from(words, _times(grid, nodes))
    inner = {each.name: each.at for each in supports if each.at not in (0, nodes[-1] * grid)}
    loading = Loading(draw, given, grid)
    loading.line_load("uniform", nodes[first] * grid, nodes[last] * grid)
    loading.force("F", force * grid)
    hinges = [node * grid for node, word in zip(nodes, words, strict=True) if word == "hinge"]
    named = loading.named(Beam(nodes[-1] * grid, S.One, supports, loading.loads, hinges))
    beside = [
        node + way for node, word in zip(nodes, words, strict=True) if word == "hinge" for way in (-1, 1)
    ]
    places = _times(grid, sorted({*nodes, *beside, section, force}))
    return Gerber(named, places, section * grid, inner[draw.choice("reaction", inner)])


def _spans(left: str, right: str) -> Sequence[int]:
    if "-" in (left, right):
        return 1, 2, 2
    return (1, 2, 2, 3, 3) if (left == "hinge") != (right == "hinge") else (2, 3, 4, 4, 5)


def _times(grid: Expr, multiples: Sequence[int]) -> list[Expr]:
    return [grid * n for n in multiples]
