"""The kinds of profile, each upright, with sizes in grid units."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from lastfall.generator.draw import Draw
from lastfall.templates.sections.blocks import Block, extent

_BORE = 2


@dataclass(frozen=True)
class Outline:
    """Builds one profile. An open profile's first block is its web, from y = 0 and z = 0."""

    draw: Draw
    symmetric: bool
    extras: Sequence[str]
    small: bool

    def blocks(self, kind: str) -> list[Block]:
        blocks = _KINDS[kind](self)
        for extra in self.extras:
            blocks.append(_EXTRAS[extra](self, blocks))
        return blocks

    def _length(self, name: str, shortest: int, longest: int) -> int:
        return self.draw.number(name, range(shortest, longest + (1 if self.small else 3)))

    def _wall(self, name: str) -> int:
        return self.draw.number(name, (1, 2) if self.small else (1, 2, 2, 3))

    def _web(self) -> tuple[int, int]:
        """Its thickness, and its height between the flanges."""
        thickness = 2 * _BORE if "bore" in self.extras else self._wall("web_thickness")
        return thickness, self._length("web_height", 4, 7)

    def _overhangs(self, name: str) -> tuple[int, int]:
        """Towards -y and +y."""
        near = self._length(name, 1, 3)
        return near, near if self.symmetric else near + self.draw.number("overhang_excess", (1, 2, 3))

    def angle(self) -> list[Block]:
        (t, h), s = self._web(), self._wall("flange_thickness")
        reach = self._length("flange_overhang", 2, 6)
        return [Block((0, t), (0, h)), Block((0, t + reach), (h, h + s))]

    def tee(self) -> list[Block]:
        (t, h), s, (right, left) = (
            self._web(),
            self._wall("flange_thickness"),
            self._overhangs("flange_overhang"),
        )
        return [Block((0, t), (0, h)), Block((-right, t + left), (h, h + s))]

    def zed(self) -> list[Block]:
        web, flange = self.angle()
        reach = flange.y[1] - web.y[1] if self.symmetric else self._length("top_overhang", 2, 4)
        return [web, flange, Block((-reach, web.y[1]), (flange.z[0] - flange.z[1], 0))]

    def double_tee(self) -> list[Block]:
        web, flange = self.tee()
        reach, s = self._length("top_overhang", 1, 2), self._wall("top_thickness")
        return [web, flange, Block((-reach, web.y[1] + reach), (-s, 0))]

    def channel(self) -> list[Block]:
        (t, h), s, gap = self._web(), self._wall("flange_thickness"), self._length("gap", 3, 6)
        if self.symmetric:
            return [Block((0, 2 * t + gap), (0, h + s)), Block((t, t + gap), (0, h), hole=True)]
        other, leg = self._wall("leg_thickness"), self.draw.number("leg_height", range(2, h))
        width = t + gap + other
        return [Block((0, t), (0, h)), Block((0, width), (h, h + s)), Block((t + gap, width), (h - leg, h))]

    def box(self) -> list[Block]:
        width, height = self._length("opening_width", 2, 5), self._length("opening_height", 2, 6)
        return self._framed(Block((0, width), (0, height), hole=True))

    def plate(self) -> list[Block]:
        diameter = self.draw.number("diameter", (2, 4, 4) if self.small else (4, 6))
        return self._framed(Block((0, diameter), (0, diameter), "circle", hole=True))

    def _framed(self, hole: Block) -> list[Block]:
        right, top = self._wall("side_wall"), self._wall("top_wall")
        left = right if self.symmetric else right + self.draw.number("side_excess", (1, 2))
        bottom = top + self.draw.number("bottom_excess", (1, 2, 3))
        return [Block((-right, hole.y[1] + left), (-top, hole.z[1] + bottom)), hole]

    def trapezoid(self) -> list[Block]:
        body = Block((0, self._length("width", 1, 4)), (0, self._length("height", 3, 9)))
        return [body, self.wedge([body])]

    def gusset(self, blocks: Sequence[Block]) -> Block:
        """In the corner between web and flange."""
        (_, t), (_, h) = blocks[0].y, blocks[0].z
        has_leg = len(blocks) > 2 and blocks[2].z[1] == h
        room = (blocks[2].y[0] if has_leg else blocks[1].y[1]) - t
        width = self.draw.number("gusset_width", [n for n in (2, 3, 6) if n <= room] or [room])
        height = self.draw.number("gusset_height", [n for n in (3, 6) if n <= h])
        return Block((t, t + width), (h, h - height), "triangle")

    def bore(self, blocks: Sequence[Block]) -> Block:
        centre = self.draw.number("bore_depth", range(_BORE, blocks[0].z[1] - _BORE + 1))
        return Block((1, 1 + _BORE), (centre - _BORE // 2, centre + _BORE // 2), "circle", hole=True)

    def wedge(self, blocks: Sequence[Block]) -> Block:
        """Along the whole +y side."""
        side, (top, bottom) = blocks[0].y[1], blocks[0].z
        width = self.draw.number("wedge_width", (2, 3, 3) if self.small else (2, 3, 4, 6))
        return Block((side, side + width), (bottom, top), "triangle")

    def lug(self, blocks: Sequence[Block]) -> Block:
        side, top = blocks[0].y[0], extent(blocks, 1)[0]
        return Block(
            (side - self.draw.number("lug_width", (2, 3)), side), (top, top + self._wall("lug_thickness"))
        )


_KINDS: dict[str, Callable[[Outline], list[Block]]] = {
    "L": Outline.angle,
    "T": Outline.tee,
    "U": Outline.channel,
    "Z": Outline.zed,
    "I": Outline.double_tee,
    "box": Outline.box,
    "holed": Outline.plate,
    "trapezoid": Outline.trapezoid,
}
_EXTRAS: dict[str, Callable[[Outline, Sequence[Block]], Block]] = {
    "gusset": Outline.gusset,
    "bore": Outline.bore,
    "wedge": Outline.wedge,
    "lug": Outline.lug,
}
