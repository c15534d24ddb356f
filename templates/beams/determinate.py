"""Drawing a determinate beam without hinges at random."""

from collections.abc import Sequence
from itertools import combinations

from sympy import Expr

from lastfall.generator.draw import Draw
from lastfall.generator.mechanics.beam import Support
from lastfall.templates.beams.loading import COUPLES, FORCES, LINE_LOADS, Loading

SPANS = {
    1: ((1,),),
    2: ((1, 1), (1, 2), (2, 1), (1, 3), (3, 1)),
    3: ((1, 1, 1), (1, 2, 1), (2, 1, 1), (1, 1, 2)),
}

# The fewest fields that a layout needs, and each support's type and place.
_LAYOUTS = {
    "simple": (1, (("pin", 0), ("roller", -1))),
    "clamp-left": (1, (("clamp", 0),)),
    "clamp-right": (1, (("clamp", -1),)),
    "guide-left": (1, (("guide", 0), ("roller", -1))),
    "guide-right": (1, (("roller", 0), ("guide", -1))),
    "overhang-left": (2, (("pin", 1), ("roller", -1))),
    "overhang-right": (2, (("pin", 0), ("roller", -2))),
    "two-overhangs": (3, (("pin", 1), ("roller", -2))),
}


def draw_supports(draw: Draw, places: Sequence[Expr]) -> list[Support]:
    layout = draw.choice("supports", [name for name, (fields, _) in _LAYOUTS.items() if fields < len(places)])
    return [
        Support(name, places[at], kind) for name, (kind, at) in zip("AB", _LAYOUTS[layout][1], strict=False)
    ]


def draw_loads(draw: Draw, loading: Loading, places: Sequence[Expr], supports: Sequence[Support]) -> None:
    """A line load and one or two point loads, so that something changes at every inner place."""
    first, last = draw.choice("loaded", combinations(range(len(places)), 2))
    loading.line_load(draw.choice("line_load", LINE_LOADS), places[first], places[last])
    held = {support.at: support for support in supports}
    idle = [n for n in range(len(places)) if n not in (first, last) and places[n] not in held]
    count = 1 if len(places) < 4 else 2
    draw.require(len(idle) <= count, "a field or an overhang has no purpose")
    spare = [n for n, x in enumerate(places) if n not in idle and point_loads(held.get(x), n, places)]
    loaded = idle + ([draw.choice("point_load_at", spare)] if len(idle) < count else [])
    if len(loaded) < count:
        loaded.append(draw.choice("second_point_load_at", [n for n in spare if n not in loaded]))
    kinds = [draw.choice("point_load", point_loads(held.get(places[n]), n, places)) for n in sorted(loaded)]
    forces = sum(kind.startswith("force") for kind in kinds)
    draw.require(len(kinds) - forces < 2, "two couples")
    for number, (n, kind) in enumerate(zip(sorted(loaded), kinds, strict=True), 1):
        loading.point_load(kind, places[n], f"F_{number}" if forces > 1 else "F")


def point_loads(support: Support | None, index: int, places: Sequence[Expr]) -> tuple[str, ...]:
    """The kinds that bend the beam here, and do not go straight into a support."""
    if support is None:
        return FORCES + COUPLES
    is_end = index in (0, len(places) - 1)
    return FORCES if "w" not in support.holds else COUPLES if is_end and not support.has_couple else ()
