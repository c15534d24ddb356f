"""Which dimension chains fix a section, and on which sides they stand."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Expr

from lastfall.generator.drawing import Point
from lastfall.generator.figures.section_outline import Material

_PROBES = 7
_THROUGH_AIR = 0.25  # what an extension line costs beside the material, against 1 across it
_SECOND_CHAIN = 0.25  # cm of extension line that are put up with to stay on the usual side


class Mark(NamedTuple):
    """A coordinate, with the place on the page of a corner or centre that has it."""

    value: Expr
    at: Point


def component(point: Point, direction: Point) -> float:
    return (point / direction).real


def edge(material: Material, side: Point) -> float:
    """How far the section reaches towards a side."""
    return max(component(corner, side) for corner in material.box.corners)


def chains(material: Material, marks: Sequence[Mark], usual: Point) -> dict[Point, list[Mark]]:
    """By side, the marks in order. Each chain runs from end to end; a mark between goes to the nearer."""
    levels: dict[float, list[Mark]] = {}
    for mark in marks:
        levels.setdefault(round(component(mark.at, usual * 1j), 5), []).append(mark)
    if len(levels) < 2:
        return {}
    found: dict[Point, list[Mark]] = {usual: [], -usual: []}
    for index, level in enumerate(sorted(levels)):
        nearest = {side: _outermost(levels[level], side) for side in found}
        if index in (0, len(levels) - 1):
            sides = list(found)
        else:
            here, there = (_cost(material, mark.at, side) for side, mark in nearest.items())
            sides = [usual if round(here - there, 5) <= _SECOND_CHAIN else -usual]
        for side in sides:
            found[side].append(nearest[side])
    return {side: chain for side, chain in found.items() if side == usual or len(chain) > 2}


def _outermost(marks: Sequence[Mark], side: Point) -> Mark:
    return max(marks, key=lambda mark: component(mark.at, side))


def _cost(material: Material, start: Point, side: Point) -> float:
    length = edge(material, side) - component(start, side)
    probes = [start + side * length * (n + 0.47) / _PROBES for n in range(_PROBES)]
    crossed = sum(all(probe + side * aside in material for aside in (1e-3j, -1e-3j)) for probe in probes)
    return length * (_THROUGH_AIR + (1 - _THROUGH_AIR) * crossed / _PROBES)
