"""A small plot of y over x, both from zero."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures.scene import BLACK, DASHED, DOWN, FINE, LEFT, MEDIUM, RIGHT, THIN, UP, Scene
from lastfall.generator.notation.decimals import decimal_fragment, rounded

_TICK = 0.07
_SIZE = 7 + 3.6j  # cm
_OVERSHOOT = 0.4
_MOST_TICKS = 6


class Axis(NamedTuple):
    label: str
    high: float
    ticks: Mapping[float, str] | None = None
    """Round numbers by default."""


class Plot:
    """Draws into `scene`. Points are complex numbers in the units of the axes."""

    def __init__(self, x: Axis, y: Axis) -> None:
        self.scene, self._high = Scene(), complex(x.high, y.high)
        for axis, along, outward in ((x, RIGHT, DOWN), (y, UP, LEFT)):
            tip = self.place(axis.high * along) + _OVERSHOOT * along
            self.scene.arrow(0, tip, pen=THIN)
            self.scene.label(axis.label, tip, along)
            for value, tex in (axis.ticks or round_ticks(axis.high)).items():
                foot = self.place(value * along)
                self.scene.line(foot, foot + _TICK * outward, pen=FINE)
                self.scene.label(tex, foot + _TICK * outward, outward)

    def place(self, point: Point) -> Point:
        """In centimetres."""
        return complex(point.real / self._high.real * _SIZE.real, point.imag / self._high.imag * _SIZE.imag)

    def curve(self, points: Iterable[Point], pen: Pen = MEDIUM) -> None:
        """It ends where it first leaves the plot."""
        kept: list[Point] = []
        for point in map(self.place, points):
            if kept and (point.real > _SIZE.real or point.imag > _SIZE.imag):
                room, step = _SIZE - kept[-1], point - kept[-1]
                pairs = ((room.real, step.real), (room.imag, step.imag))
                kept.append(kept[-1] + step * min(left / way for left, way in pairs if way > 0))
                break
            kept.append(point)
        self.scene.line(*kept, pen=pen)

    def asymptote(self, y: float, label: str) -> None:
        end = self.place(complex(self._high.real, y))
        self.scene.line(end.imag * UP, end, pen=DASHED)
        self.scene.label(label, end, RIGHT)

    def mark(self, point: Point, label: str = "") -> None:
        """A dot, with fine lines to both axes."""
        at = self.place(point)
        self.scene.line(at.imag * UP, at, at.real, pen=FINE)
        self.scene.disc(at, 0.06, BLACK)
        if label:
            self.scene.label(label, at, RIGHT + DOWN, RIGHT)


def round_ticks(high: float) -> dict[float, str]:
    """At multiples of 1, 2 or 5 times a power of ten."""
    power = 10.0 ** (rounded(high).adjusted() - 1)
    step = next(n * power for n in (1, 2, 5, 10, 20) if high / (n * power) <= _MOST_TICKS)
    return {n * step: decimal_fragment(rounded(n * step)).tex for n in range(int(high / step + 1e-9) + 1)}
