"""Drawing a beam, or a part of it, with its supports, reactions and dimensions."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from sympy import Expr

from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures import loads, supports
from lastfall.generator.figures.dimensions import axes, dimension_chain
from lastfall.generator.figures.scene import DOWN, FINE, LEFT, MEDIUM, RIGHT, THICK, THIN, UP, Scene
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Support
from lastfall.generator.mechanics.monomials import minus, negative
from lastfall.generator.named_beam import (
    NamedBeam,
    axial_name,
    couple_name,
    force_name,
    has_axial_forces,
    hinge_name,
    in_order,
    support_name,
)
from lastfall.generator.notation.fragments import small
from lastfall.generator.notation.notation import is_constant
from lastfall.generator.notation.terms import Negative, Term, Value, term

_NEAR = 1e-7
_STIFFEST = 3.6  # pt
_REACTION_LENGTH = 0.8
_HALF_WIDTHS = {"pin": 0.38, "roller": 0.38, "clamp": 0.13, "guide": 0.25, "spring": 0.14}


def magnitude(given: Givens, size: Term) -> str:
    """Without the sign, which an arrow's direction shows."""
    if given.approx(size) < 0:
        size = -size if isinstance(size, Negative) else term(negative(size.value))
    return small(given.by_name(size))


class BeamSketch:
    """The whole beam is `width` centimetres long. Only the `window` is drawn, in shares of the length."""

    def __init__(
        self,
        named: NamedBeam,
        given: Givens,
        width: float,
        window: tuple[float, float] = (0.0, 1.0),
        scene: Scene | None = None,
        shift: float = 0.0,
    ) -> None:
        self.named, self.beam, self.given, self.width = named, named.beam, given, width
        self.window, self.scene, self._shift = window, scene or Scene(), shift
        self._length = given.approx(self.beam.length)
        self.scene.line(*map(self.at_share, window), pen=THICK)

    def share(self, x: Expr) -> float:
        return self.given.approx(x) / self._length

    def at_share(self, share: float) -> Point:
        return complex(self._shift + self.width * share)

    def point(self, x: Expr) -> Point:
        return self.at_share(self.share(x))

    def shows(self, x: Expr) -> bool:
        """What acts exactly at a cut belongs to the part on its left."""
        low, high = self.window
        return (low == 0 or low + _NEAR < self.share(x)) and self.share(x) < high + _NEAR

    def outward(self, x: Expr) -> Point:
        """Away from the beam at its ends, and 0 in between."""
        return LEFT if self.share(x) < _NEAR else RIGHT if self.share(x) > 1 - _NEAR else 0j

    def draw_steps(self) -> None:
        """Stiffer stretches are thicker, and each bears its EI."""
        sizes = sorted({self.given.approx(stretch.EI) for stretch in self.beam.stiffnesses})
        if len({stretch.EI for stretch in self.beam.stiffnesses}) == 1:
            return
        for stretch in self.beam.stiffnesses:
            start, end = self.point(stretch.start), self.point(stretch.end)
            rank = sizes.index(self.given.approx(stretch.EI)) / max(1, len(sizes) - 1)
            self.scene.line(start, end, pen=Pen(THICK.width + rank * (_STIFFEST - THICK.width)))
            first, *others = ((start + share * (end - start) - 0.12j, DOWN) for share in (0.5, 0.3, 0.7))
            self.scene.label(self._property(stretch.EI, "EI"), *first, otherwise=others)

    def draw_supports(self, names: bool = True) -> None:
        for support in self.beam.supports:
            self._draw_bearing(support)
            self._draw_springs(support)
            if support.settlement != 0:
                self._draw_settlement(support)
            if names:
                self._name_support(support)

    def draw_hinges(self, names: bool = False) -> None:
        low, high = self.window
        for x in self.beam.hinges:
            if low + _NEAR < self.share(x) < high - _NEAR:
                supports.hinge(self.scene, self.point(x))
                if names:
                    self.scene.label(hinge_name(self.beam, x), self.point(x) - 0.12j, DOWN, UP, UP + RIGHT)

    def _property(self, value: Expr, letter: str = "") -> str:
        """A bare number is told from the loads and lengths by its `letter`."""
        written = self.named.written(value)
        tex = magnitude(self.given, written)
        return f"{letter} = {tex}" if letter and type(written) is Value and is_constant(value) else tex

    def _draw_bearing(self, support: Support) -> None:
        scene, at, outward = self.scene, self.point(support.at), self.outward(support.at)
        if support.type in ("pin", "roller"):
            is_joint = bool(outward) or support.at in self.beam.hinges
            (supports.pin if support.type == "pin" else supports.roller)(scene, at, joint=is_joint)
        elif support.type != "spring" and outward:
            (supports.clamp if support.type == "clamp" else supports.guide)(scene, at, outward)
        elif support.type == "clamp":
            for side in (UP, DOWN):
                supports.hatched_ground(scene, at + 0.05 * side, side, 0.25, MEDIUM)
        elif support.type == "guide":
            scene.line(at, at - 0.6j, pen=THICK)
            for side in (LEFT, RIGHT):
                supports.hatched_ground(scene, at - 0.45j + 0.09 * side, side, 0.22)

    def _draw_springs(self, support: Support) -> None:
        at, outward = self.point(support.at), self.outward(support.at)
        if support.k != 0:
            supports.spring(self.scene, at, DOWN, self._property(support.k, "k"))
        if support.k_phi != 0:
            supports.rotational_spring(
                self.scene, at, outward or UP, self._property(support.k_phi, r"k_{\varphi}")
            )

    def _draw_settlement(self, support: Support) -> None:
        side = -self.outward(support.at) or RIGHT
        top = self.point(support.at) + 0.62 * side - 0.25j
        ends = (top, top - 0.5j)
        self.scene.line(top - 0.12, top + 0.12, pen=FINE)
        self.scene.arrow(*ends[:: 1 if self.given.approx(support.settlement) > 0 else -1], pen=THIN)
        self.scene.label(self._property(support.settlement), top - 0.27j + 0.05 * side, side, side + DOWN)

    def _name_support(self, support: Support) -> None:
        at, side = self.point(support.at), self.outward(support.at) or LEFT
        reach = _HALF_WIDTHS[support.type]
        spots = [(at - reach * side - 0.34j, -side), (at + reach * side - 0.5j, side + DOWN)]
        spots = spots[:: -1 if self.outward(support.at) else 1]
        if support.k != 0 and side == RIGHT:
            spots.insert(0, (at + 0.05, RIGHT))
        self.scene.label(support_name(support), at + reach * side - 0.34j, side, otherwise=spots)

    def draw_reactions(self) -> None:
        for support in self.beam.supports:
            if not self.shows(support.at):
                continue
            at, outward = self.point(support.at), self.outward(support.at)
            if support.has_force:
                loads.force(self.scene, at, UP, force_name(support, self.beam), length=_REACTION_LENGTH)
            if "u" in support.holds and has_axial_forces(self.beam):
                self.draw_axial(support.at, RIGHT, axial_name(support), DOWN)
            if support.has_couple:
                loads.couple(self.scene, at, True, couple_name(support), outward or UP)

    def draw_axial(self, x: Expr, direction: Point, label: str, side: Point = UP) -> None:
        """A force along the beam: in its line at the ends, and on `side` of it in between."""
        at, outward = self.point(x), self.outward(x)
        if outward:
            loads.force(self.scene, at, direction, label, pulls=direction == outward, length=_REACTION_LENGTH)
            return
        tip = at + 0.24 * side
        self.scene.line(at, tip + 0.08 * side, pen=FINE)
        loads.force(self.scene, tip, direction, "", length=0.7)
        self.scene.label(label, tip - 0.5 * direction + 0.05 * side, side, side - direction)

    def draw_dimensions(self, places: Sequence[Expr], depth: float) -> None:
        ordered = in_order(self.given, places)
        labels = [small(self.given.tex(minus(b, a))) for a, b in pairwise(ordered)]
        dimension_chain(self.scene, [self.point(x) - 1j * depth for x in ordered], labels, UP)

    def draw_axes(self, depth: float, downwards: str) -> None:
        """Under the left end of a dimension chain at this depth."""
        axes(self.scene, -1j * (depth + 0.35), {"x": RIGHT, downwards: DOWN}, 0.6)
        self.scene.line(-1j * depth, -1j * (depth + 0.35), pen=THIN)

    def draw_marks(self, marks: Mapping[str, Expr]) -> None:
        """Named points on the beam."""
        for name, x in marks.items():
            at = self.point(x)
            self.scene.line(at + 0.1j, at - 0.1j, pen=MEDIUM)
            self.scene.label(name, at - 0.12j, DOWN, DOWN + RIGHT, DOWN + LEFT)
