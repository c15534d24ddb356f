"""A frame's supports, springs and settlements, each turned to a side that is free."""

from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures import loads, supports
from lastfall.generator.figures.frame_layout import CORNERS, SIDES, Layout, magnitude_tex
from lastfall.generator.figures.scene import DOWN, LEFT, RIGHT, UP
from lastfall.generator.mechanics.frame import LineLoad, Support
from lastfall.generator.named_frame import other_end

_SYMBOL_DEPTH = 0.7
_MOVEMENT = Pen(0.6, "dashed")


def draw_support(layout: Layout, support: Support) -> None:
    at = layout.points[support.node]
    upright, sideways = [DOWN, UP], layout.outward(at, (LEFT, RIGHT))
    grounds = {"roller": upright, "guide_z": upright, "roller_x": sideways, "guide": sideways}
    is_on_wall = any(
        other.type == "roller_x" and abs(layout.points[other.node].real - at.real) < 1e-9
        for other in layout.named.frame.supports
    )
    options = grounds.get(support.type, [*sideways, *upright] if is_on_wall else [DOWN, *sideways, UP])
    ground = DOWN
    if support.type in ("pin", "roller", "roller_x"):
        ground = layout.freest(at, options, enough=50)
        symbol = supports.pin if support.type == "pin" else supports.roller
        symbol(layout.scene, at, ground, joint=len(layout.named.rigid_at(support.node)) < 2)
        layout.take(at, ground, _SYMBOL_DEPTH)
    elif support.type != "spring":
        ground = layout.freest(at, options)
        (supports.clamp if support.type == "clamp" else supports.guide)(layout.scene, at, ground)
        layout.take(at, ground, 0.3)
    for side in (1j, -1j):
        layout.reach(at + 0.42 * side * ground)
    _draw_springs(layout, support, {"k": upright, "k_x": sideways})
    _draw_movements(layout, support, ground)


def _label(layout: Layout, support: Support, key: str) -> str:
    return magnitude_tex(layout.named.support_size(support, key), layout.given)


def _draw_springs(layout: Layout, support: Support, grounds: dict[str, list[Point]]) -> None:
    at = layout.points[support.node]
    for key, options in grounds.items():
        if getattr(support, key) != 0:
            ground = layout.freest(at, _unloaded(layout, support.node, options), enough=40)
            supports.spring(layout.scene, at, ground, _label(layout, support, key))
            layout.take(at, ground, supports.SPRING_LENGTH + 0.15)
    if support.k_phi != 0:
        ways = _unloaded(layout, support.node, layout.outward(at, SIDES + CORNERS))
        ground, label = layout.freest(at, ways, 90), _label(layout, support, "k_phi")
        supports.rotational_spring(layout.scene, at, ground, label)
        layout.take(at, ground, 0.8, label)


def _unloaded(layout: Layout, node: str, ways: list[Point]) -> list[Point]:
    """Loads are drawn after the supports, so their room has not been taken yet."""
    free = [way for way in ways if layout.clearance(layout.points[node], way) >= 40]
    return [way for way in free if not _meets_line_load(layout, node, way)] or ways


def _meets_line_load(layout: Layout, node: str, way: Point) -> bool:
    for load in layout.named.frame.loads:
        if isinstance(load, LineLoad) and node in load.member:
            side = -layout.heading((load.x + load.x_end, load.z + load.z_end))
            away = layout.along((node, other_end(load.member, node)))
            if (way * side.conjugate()).real > 0.1 * abs(side) and (way / away).real > -0.1:
                return True
    return False


def _draw_movements(layout: Layout, support: Support, ground: Point) -> None:
    """Dashed arrows behind the support's foot."""
    depth = supports.SPRING_LENGTH + 0.2 if support.type == "spring" else _SYMBOL_DEPTH
    foot = layout.points[support.node] + depth * ground
    for key, positive in (("settlement", DOWN), ("settlement_x", RIGHT)):
        if (value := getattr(support, key)) != 0:
            direction, label = (
                positive * (1 if layout.given.approx(value) > 0 else -1),
                _label(layout, support, key),
            )
            pulls = direction != -ground
            loads.force(layout.scene, foot, direction, label, pulls=pulls, length=0.55, pen=_MOVEMENT)
            outward = direction if pulls else -direction
            layout.reach(foot + 0.6 * outward, outward, label)
    if support.rotation != 0:
        label, at = _label(layout, support, "rotation"), layout.points[support.node]
        loads.couple(layout.scene, at, layout.given.approx(support.rotation) > 0, label, ground, 0.65)
        layout.reach(at + 0.7 * ground, ground, label)
