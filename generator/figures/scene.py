"""A figure in the making. Points are complex numbers in centimetres, y up. Labels find their own place."""

import cmath
from collections.abc import Iterable, Sequence

from lastfall.generator.document import Figure, Panel
from lastfall.generator.drawing import Disc, Drawing, Label, Path, Pen, Point
from lastfall.generator.figures.labels import Box, Obstacle, Spot, Wish, bounded, has_room, place_labels
from lastfall.generator.text import Inline

UP, DOWN, LEFT, RIGHT = 1j, -1j, -1 + 0j, 1 + 0j

FINE, THIN, MEDIUM, THICK = Pen(0.3), Pen(0.5), Pen(0.9), Pen(1.8)
DASHED, CENTRE_LINE = Pen(0.5, "dashed"), Pen(0.4, "dashdot")
BLACK, WHITE = Pen(0, fill=0), Pen(0.6, fill=1)

_MARGIN = 0.06


def unit(vector: Point) -> Point:
    return vector / abs(vector)


def arc_points(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """Angles in radians, anticlockwise from the right."""
    count = max(4, round(abs(end - start) * (4 + 3 * radius)))
    return [centre + cmath.rect(radius, start + (end - start) * n / count) for n in range(count + 1)]


class Scene:
    def __init__(self) -> None:
        self._shapes: list[Path | Disc] = []
        self._drawn: list[Obstacle] = []
        self._obstacles: list[Obstacle] = []
        self._wishes: list[Wish] = []

    def line(self, *points: Point, pen: Pen = THIN, obstacle: bool = True) -> None:
        """Labels keep off a line unless it is no `obstacle`."""
        self.lines([points], pen, obstacle)

    def lines(self, runs: Iterable[Sequence[Point]], pen: Pen = THIN, obstacle: bool = True) -> None:
        polylines = tuple(map(tuple, runs))
        if not polylines:
            return
        self._drawn.append(bounded(polylines))
        if obstacle:
            self._obstacles.append(self._drawn[-1])
        last = self._shapes[-1] if self._shapes else None
        if pen.fill is None and isinstance(last, Path) and last.pen == pen:
            self._shapes[-1] = Path(last.runs + polylines, pen)
        else:
            self._shapes.append(Path(polylines, pen))

    def polygon(self, points: Sequence[Point], pen: Pen = THIN, obstacle: bool = True) -> None:
        self.line(*points, points[0], pen=pen, obstacle=obstacle)

    def disc(self, centre: Point, radius: float, pen: Pen = WHITE) -> None:
        self._shapes.append(Disc(centre, radius, pen))
        self._drawn.append(bounded([(centre + radius * (1 + 1j), centre - radius * (1 + 1j))]))
        self._obstacles.append(bounded([arc_points(centre, radius, 0, cmath.tau)]))

    def arrow(self, *points: Point, pen: Pen = MEDIUM) -> None:
        """A line with a head at its last point."""
        self.arrows([points], pen)

    def arrows(self, runs: Iterable[Sequence[Point]], pen: Pen = MEDIUM) -> None:
        length = 0.11 + 0.14 * pen.width
        shafts, heads = [], []
        for *tail, tip in runs:
            while len(tail) > 1 and abs(tip - tail[-1]) < length:
                tail.pop()
            back = unit(tail[-1] - tip) * min(length, abs(tail[-1] - tip))
            shafts.append([*tail, tip + 0.9 * back])
            heads.append([tip, tip + back * (1 + 0.28j), tip + back * (1 - 0.28j), tip])
        self.lines(shafts, pen)
        self.lines(heads, BLACK)

    def keep_clear(self, start: Point, end: Point) -> None:
        """An unseen line that labels keep off."""
        self._obstacles.append(bounded([(start, end)]))

    def label(
        self, tex: str, at: Point, *directions: Point, otherwise: Iterable[Spot] = (), optional: bool = False
    ) -> None:
        """A formula beside `at`, in the first of the directions that is free; 0 centres it there.

        `otherwise` holds further (point, direction) pairs. An `optional` label is left out where it
        finds no room; any other then moves away, on a leader line.
        """
        spots = [(complex(at), complex(direction)) for direction in directions or (0,)]
        self._wishes.append(Wish(tex, (*spots, *otherwise), optional))

    def has_room(self, tex: str, at: Point, direction: Point) -> bool:
        """Among the lines drawn so far."""
        return has_room(tex, (at, direction), self._obstacles)

    def finish(self) -> Drawing:
        placed = place_labels(self._wishes, self._obstacles)
        shapes = [*self._shapes, Path(placed.leaders, FINE)] if placed.leaders else self._shapes
        bounds = zip(*placed.boxes, *self._drawn, bounded(placed.leaders), strict=False)
        left, bottom, right, top, *_ = bounds
        frame = Box(min(left), min(bottom), max(right), max(top)).grown(_MARGIN)
        origin = complex(frame.left, frame.bottom)
        return Drawing(
            frame.right - frame.left,
            frame.top - frame.bottom,
            tuple([_moved(shape, -origin) for shape in shapes]),
            tuple([Label(label.tex, label.at - origin) for label in placed.labels]),
            placed.collisions,
        )

    def panel(self, caption: Inline = "") -> Panel:
        return Panel(self.finish(), caption)

    def figure(self, description: Inline, caption: Inline = "") -> Figure:
        return Figure((self.panel(caption),), description)


def _moved(shape: Path | Disc, shift: Point) -> Path | Disc:
    if isinstance(shape, Disc):
        return Disc(shape.centre + shift, shape.radius, shape.pen)
    return Path(tuple([tuple([point + shift for point in run]) for run in shape.runs]), shape.pen)
