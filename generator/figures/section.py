"""A cross-section seen against x: y points left and z down."""

import cmath
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from sympy import Expr, S, pi

from lastfall.generator.document import Figure, Panel
from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures.dimensions import angle_mark, dimension_chain
from lastfall.generator.figures.scene import (
    BLACK,
    CENTRE_LINE,
    DASHED,
    DOWN,
    FINE,
    LEFT,
    RIGHT,
    THIN,
    UP,
    Scene,
)
from lastfall.generator.figures.section_dimensions import Mark, chains, component, edge
from lastfall.generator.figures.section_numbers import draw_number
from lastfall.generator.figures.section_outline import material_of
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.monomials import minus, multiplied_out, negative, plus
from lastfall.generator.mechanics.shapes import Circle, Rectangle, Sector, Shape
from lastfall.generator.notation.fragments import small
from lastfall.generator.notation.terms import Operand
from lastfall.generator.notation.units import unit_tex
from lastfall.generator.text import Catalogue, Inline, Math, joined, listed

say = Catalogue(__file__)

Y_BAR, Z_BAR = r"\bar{y}", r"\bar{z}"
DIAGONALS = (UP + RIGHT, UP + LEFT, DOWN + RIGHT, DOWN + LEFT)

_MATERIAL = Pen(1.0, fill=0.88)
_CHAIN_DISTANCE = 0.45  # cm, as all lengths on the page
_SIZE, _LARGEST_SIZE = 4.4, 6.0
_SHORTEST_DIMENSION = 0.46
_DIAMETER_ANGLES = (0.7, 2.44, -0.7, -2.44)
_DIAMETER_EXTRAS = (0.15, 0.3, 0.5, 0.7, 0.9, 1.2)
_BEHIND_AXIS = 1.2


class SectionSketch:
    """Draws one section into a scene, with its longer side `size` centimetres long.

    Draw dimensions first, then axes, then numbers: each keeps clear of what is there already.
    """

    def __init__(self, shapes: Sequence[Shape], given: Givens, size: float = _SIZE) -> None:
        self.shapes, self.given, self.scene = tuple(shapes), given, Scene()
        boundaries = tuple(tuple(shape.boundary(given.approx)) for shape in shapes)
        self.material = material_of(boundaries, tuple(shape.hole for shape in shapes), size)
        self.scale = self.material.scale
        self.box = self.material.box
        self.margins = dict.fromkeys((LEFT, RIGHT, UP, DOWN), 0.0)
        """How far dimension chains reach beyond the box."""
        self._lines = [line for run in self.material.edges for line in pairwise(run)]
        self.scene.lines(self.material.loops(), _MATERIAL)

    def point(self, y: Operand, z: Operand) -> Point:
        return self.material.place((self.given.approx(y), self.given.approx(z)))

    def direction(self, angle: Operand) -> Point:
        """On the page, for an angle from +y towards +z."""
        return -cmath.rect(1, self.given.approx(angle))

    def leaving(self, start: Point, direction: Point, beyond: float = 0.4) -> Point:
        """Where a ray has left the section and its dimensions by `beyond`."""
        exits = [
            (edge(self.material, side) + margin + beyond - component(start, side)) / speed
            for side, margin in self.margins.items()
            if (speed := component(direction, side)) > 1e-9
        ]
        return start + max(1.7 * beyond, min(exits)) * direction

    def length_tex(self, length: Expr) -> str:
        """Numeric mode leaves the unit to the caption."""
        return small(self.given.notation.bare.tex(multiplied_out(length)))

    def draw_dimensions(self, also: Iterable[tuple[Expr, Expr]] = (), axes_from: Point | None = None) -> None:
        """Chains that fix every corner and centre, and the points `also`; diameters and radii.

        A chain that the axes from `axes_from` would cut stands back, so that their arrows end before it.
        """
        points = [*self._fixed_points(), *also]
        for axis, usual in enumerate((DOWN, LEFT)):
            marks = [Mark(point[axis], self.point(*point)) for point in points]
            for side, chain in chains(self.material, marks, usual).items():
                self._draw_chain(chain, side, axes_from if side == usual else None)
        for index, shape in enumerate(self.shapes):
            if isinstance(shape, Circle):
                self._draw_diameter(shape, index)
            elif isinstance(shape, Sector):
                self._draw_radius(shape, index)
                if not self._concentric(shape, index):
                    self._draw_angles(shape)

    def _fixed_points(self) -> Iterator[tuple[Expr, Expr]]:
        for shape in self.shapes:
            if isinstance(shape, Circle | Sector):
                yield shape.centre
            else:
                yield from (at for at in shape.corners() if self.material.is_corner(self.point(*at)))

    def _draw_chain(self, chain: Sequence[Mark], side: Point, axis: Point | None) -> None:
        gaps = [round(component(mark.at - axis, side * 1j), 5) for mark in chain] if axis is not None else [0]
        is_cut = min(gaps) < 0 < max(gaps) and 0 not in gaps
        level = edge(self.material, side) + (_BEHIND_AXIS if is_cut else _CHAIN_DISTANCE)
        feet = [mark.at + (level - component(mark.at, side)) * side for mark in chain]
        lengths = [minus(b.value, a.value) for a, b in pairwise(chain)]
        labels = [
            self.length_tex(each if self.given.approx(each) > 0 else negative(each)) for each in lengths
        ]
        self.scene.lines([(mark.at + 0.08 * side, at) for mark, at in zip(chain, feet, strict=True)], FINE)
        dimension_chain(self.scene, feet, labels, side, reach=0)
        self.margins[side] = 0.0 if is_cut else _CHAIN_DISTANCE + 0.25

    def _draw_diameter(self, circle: Circle, index: int) -> None:
        centre, radius = self.point(*circle.centre), self.scale * self.given.approx(circle.diameter) / 2
        self.scene.lines(
            [(centre - (radius + 0.12) * way, centre + (radius + 0.12) * way) for way in (RIGHT, UP)],
            CENTRE_LINE,
        )
        name = rf"\varnothing\,{self.length_tex(circle.diameter)}"
        way = cmath.rect(1, _DIAMETER_ANGLES[len(self._concentric(circle, index)) % len(_DIAMETER_ANGLES)])
        if len(self._concentric(circle)) > 1:  # diameters drawn across would crowd the centre
            outside = self.leaving(centre, way, 0.1)
            self.scene.arrow(outside + 0.3 * way, centre + radius * way, pen=FINE)
            self.scene.label(name, outside + 0.3 * way, way)
            return
        # The line runs on, in one of four directions, to the nearest place with room for its label.
        ways = [
            each for each in (way, -way, way.conjugate(), -way.conjugate()) if not _hits_origin(centre, each)
        ]
        spots = [(centre + (radius + extra) * each, each) for extra in _DIAMETER_EXTRAS for each in ways]
        end, way = next((spot for spot in spots if self.scene.has_room(name, *spot)), spots[0])
        self.scene.arrows([(centre, centre + sign * radius * way) for sign in (1, -1)], FINE)
        self.scene.line(centre + radius * way, end, pen=FINE)
        self.scene.label(name, end, way, otherwise=spots[: len(ways)])

    def _draw_radius(self, sector: Sector, index: int) -> None:
        share = S((2, 4, 1)[len(self._concentric(sector, index)) % 3]) / 6
        way = self.direction(sector.start_angle + share * (sector.end_angle - sector.start_angle))
        centre = self.point(*sector.centre)
        tip = centre + self.scale * self.given.approx(sector.radius) * way
        self.scene.arrow(centre, tip, pen=FINE)
        beside = [((centre + 2 * tip) / 3, way * turn) for turn in (1j, -1j)]
        name = "R\\," if self.given.numeric else ""
        self.scene.label(name + self.length_tex(sector.radius), tip, way, otherwise=beside)

    def _draw_angles(self, sector: Sector) -> None:
        """Of the edges that are not parallel to an axis, from the direction of the axis before them."""
        centre = self.point(*sector.centre)
        for angle in (sector.start_angle, sector.end_angle):
            if past := angle % (pi / 2):
                axis = self.direction(angle - past)
                self.scene.line(centre, centre + 1.1 * axis, pen=FINE)
                angle_mark(self.scene, centre, axis, self.direction(angle), self.given.tex(past, "deg"), 0.9)

    def _concentric(self, shape: Circle | Sector, before: int | None = None) -> list[Shape]:
        return [
            s for s in self.shapes[:before] if isinstance(s, Circle | Sector) and s.centre == shape.centre
        ]

    def draw_axis(
        self, name: str, through: Point, direction: Point, pen: Pen = THIN, both_ways: bool = False
    ) -> Point:
        """An arrow from a point of the page to beyond the section. Returns its tip."""
        tip = self.leaving(through, direction, 0.55)
        tail = self.leaving(through, -direction, 0.25) if both_ways else through
        self.scene.arrow(tail, tip, pen=pen)
        self.scene.label(name, tip, direction, direction * 1j, direction * -1j)
        self._lines.append((tail, tip))
        return tip

    def draw_reference_axes(self) -> None:
        """The axes in which the shapes are given, from their origin O."""
        self._draw_cross("O", 0j, (Y_BAR, Z_BAR))

    def draw_centroid(self, y: Operand, z: Operand, with_axes: bool = True) -> None:
        self._draw_cross("S", self.point(y, z), ("y", "z") if with_axes else ())

    def _draw_cross(self, name: str, at: Point, axes: Sequence[str]) -> None:
        for axis, direction in zip(axes, (LEFT, DOWN), strict=False):
            self.draw_axis(axis, at, direction)
        self._draw_dot(name, at)

    def _draw_dot(self, name: str, at: Point) -> None:
        self.scene.disc(at, 0.055, BLACK)
        self.scene.label(name, at, *sorted(DIAGONALS, key=lambda way: at + 0.2 * way in self.material))

    def draw_numbers(self) -> None:
        """Dashed seams, and each part's number."""
        self.scene.lines(self.material.seams, DASHED)
        self._lines += [line for run in self.material.seams for line in pairwise(run)]
        for index, shape in enumerate(self.shapes):
            draw_number(self.scene, self.material, index, shape.hole, self._lines)

    def panel(self, caption: Inline = "") -> Panel:
        return self.scene.panel(caption)


def _hits_origin(start: Point, direction: Point) -> bool:
    return component(-start, direction) > 0.4 > abs(component(start, direction * 1j))


def unit_caption(given: Givens) -> Inline:
    """What a dimensioned sketch needs under it."""
    return say("unit", unit=Math(unit_tex(given.notation.length))) if given.numeric else ""


def section_figure(shapes: Sequence[Shape], given: Givens) -> Figure:
    """As a task shows it: dimensioned, with the reference axes."""
    sketch = SectionSketch(shapes, given, _legible_size(shapes, given))
    sketch.draw_dimensions(also=[(S.Zero, S.Zero)] if _is_origin_loose(shapes, given) else [], axes_from=0j)
    sketch.draw_reference_axes()
    return sketch.scene.figure(describe_section(shapes, given), unit_caption(given))


def _legible_size(shapes: Sequence[Shape], given: Givens) -> float:
    """Larger where the shortest dimension would have no room for its number."""
    corners = (corner for shape in shapes for corner in shape.corners())
    levels = [sorted(map(given.approx, coordinates)) for coordinates in zip(*corners, strict=True)]
    extent = max(each[-1] - each[0] for each in levels)
    steps = [b - a for each in levels for a, b in pairwise(each) if b - a > 1e-6 * extent]
    wanted = _SHORTEST_DIMENSION * extent / min(steps, default=1.0)
    return round(min(_LARGEST_SIZE, max(_SIZE, wanted)), 3)


def _is_origin_loose(shapes: Sequence[Shape], given: Givens) -> bool:
    """Whether an axis runs neither through a corner or centre nor along the middle of the section."""
    for coordinates in zip(*(corner for shape in shapes for corner in shape.corners()), strict=True):
        ends = plus(min(coordinates, key=given.approx), max(coordinates, key=given.approx))
        if 0 not in coordinates and ends != 0:
            return True
    return False


def describe_section(shapes: Sequence[Shape], given: Givens) -> Inline:
    """Every part with its coordinates, for readers who cannot see the figure."""
    return say("section", parts=joined((_describe(shape, given) for shape in shapes), "; "))


def _describe(shape: Shape, given: Givens) -> Inline:
    def value(length: Expr, unit: str | None = None) -> Math:
        return Math(given.tex(length, unit))

    points = [Math(rf"({given.tex(y)};\ {given.tex(z)})") for y, z in shape.corners()]
    if isinstance(shape, Rectangle):
        text = say("rectangle", first=points[0], last=points[-1])
    elif isinstance(shape, Circle):
        text = say("circle", centre=points[0], diameter=value(shape.diameter))
    elif isinstance(shape, Sector):
        start, end = value(shape.start_angle, "deg"), value(shape.end_angle, "deg")
        text = say("sector", centre=points[0], radius=value(shape.radius), start=start, end=end)
    else:
        text = say("triangle" if len(points) == 3 else "polygon", corners=listed(points))
    return say("hole", shape=text) if shape.hole else text
