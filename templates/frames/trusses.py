"""Drawing a determinate truss: a row of panels with posts and diagonals, its supports and its loads."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import Bar, Support
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.named_frame import NamedFrame
from lastfall.templates.frames.loading import Loading, draw_grid, on_grid

Joint: TypeAlias = tuple[int, int]
"""The number of its post, and its height in cells."""

# The heights of the posts. Each level has its own number of joints: 5, 7 and 8.
_PROFILES: dict[int, dict[str, tuple[int, ...]]] = {
    1: {"pointed": (1, 1, 0), "wedge": (2, 1, 0)},
    2: {"pointed": (1, 1, 1, 0), "wedge": (3, 2, 1, 0), "haunched": (2, 1, 1, 0), "kinked": (2, 2, 1, 0)},
    3: {
        "trapezoid": (0, 1, 1, 1, 0),
        "parallel": (1, 1, 1, 1),
        "roof": (0, 1, 2, 1, 0),
        "hall": (1, 2, 2, 1),
    },
}
_CELLS = ((1, 1), (4, 3), (4, 3), (2, 1), (3, 2), (3, 1))
_NAMES = "CDEGKL"


class Truss(NamedTuple):
    named: NamedFrame
    cuts: list[list[Ends]]
    """For each panel with two chords and a diagonal, these three bars."""


def draw_truss(draw: Draw, given: Givens) -> Truss:
    heights = _PROFILES[draw.level][draw.choice("profile", _PROFILES[draw.level])]
    bearing = draw.choice(
        "bearing", ("simple", "overhang", *(("wall", "tower") if heights[0] else ("simple",)))
    )
    panels = _draw_panels(draw, heights)
    joints = list(dict.fromkeys((post, level) for post, top in enumerate(heights) for level in (0, top)))
    last = len(heights) - 1
    second = {"simple": (last, 0), "overhang": (last - 1, 0)}.get(bearing, (0, heights[0]))
    names = {(0, 0): "A", second: "B"}
    names |= dict(zip((joint for joint in joints if joint not in names), _NAMES, strict=False))
    # Upright, the longest cells are too narrow on paper for the numbers of their bars.
    cells = [(w, h) for w, h in _CELLS if bearing != "tower" or w <= 2 * h]
    cell = draw.choice("cell", [(w, h) for w, h in cells if 0.5 <= max(heights) * h / w <= 1.5])
    places = _draw_places(draw, {names[joint]: joint for joint in joints}, cell, bearing)
    pairs = [
        pair
        for post, top in enumerate(heights)
        for pair in (*[((post, 0), (post, top))] * bool(top), *(panels[post] if post < last else ()))
    ]
    bars = [(names[first], names[second]) for first, second in pairs]
    grid = draw_grid(draw, given, [n for n in (0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4) if 2 <= n * cell[0] <= 4])
    loading = Loading(draw, given, grid)
    _draw_loads(draw, loading, places, bars)
    pinned, loose = draw.choice("pin", "AB"), "roller_x" if bearing == "wall" else "roller"
    supports = [Support(node, "pin" if node == pinned else loose) for node in "AB"]
    named = loading.named(
        on_grid(dict(sorted(places.items())), grid), [Bar(*ends) for ends in bars], supports
    )
    return Truss(named, [[(names[a], names[b]) for a, b in panel] for panel in panels if len(panel) == 3])


def _draw_panels(draw: Draw, heights: Sequence[int]) -> list[list[tuple[Joint, Joint]]]:
    panels = []
    for post, (left, right) in enumerate(pairwise(heights)):
        bars = [((post, 0), (post + 1, 0)), ((post, left), (post + 1, right))]
        if left and right:
            rises = draw.choice("diagonal", ("rising", "falling")) == "rising"
            bars.insert(1, ((post, 0), (post + 1, right)) if rises else ((post, left), (post + 1, 0)))
        panels.append(bars)
    return panels


def _draw_places(
    draw: Draw, joints: Mapping[str, Joint], cell: tuple[int, int], bearing: str
) -> dict[str, tuple[int, int]]:
    """(x, z) on the grid. A tower is a cantilever that stands upright."""
    sense = -1 if draw.choice("mirrored", ("no", "yes")) == "yes" else 1
    up = 1 if bearing == "wall" and draw.choice("straight_chord", ("bottom", "top")) == "top" else -1
    spread = {name: (post * cell[0], level * cell[1]) for name, (post, level) in joints.items()}
    if bearing == "tower":
        return {name: (sense * across, -along) for name, (along, across) in spread.items()}
    return {name: (sense * along, up * across) for name, (along, across) in spread.items()}


def _draw_loads(
    draw: Draw, loading: Loading, places: Mapping[str, tuple[int, int]], bars: Sequence[Ends]
) -> None:
    """Vertical forces and a horizontal one, at joints where an arrow has room."""
    points = {name: complex(*place) for name, place in places.items()}

    def has_room(node: str, axis: complex) -> bool:
        ways = [(points[a] + points[b] - 2 * points[node]) / axis for a, b in bars if node in (a, b)]
        return any(all(side * way.real < 0.85 * abs(way) for way in ways) for side in (1, -1))

    free = [node for node in sorted(places) if node not in "AB"]
    count = 2 if draw.level == 3 else 1
    for number in range(1, count + 1):
        node = draw.choice("vertical_at", [node for node in free if has_room(node, 1j)])
        loading.force(f"F_{number}", node)
        free = [other for other in free if other != node or count == 1]
    node = draw.choice("horizontal_at", [node for node in free if has_room(node, 1)])
    loading.force(f"F_{count + 1}", node, draw.choice("horizontal", ("left", "right")))
