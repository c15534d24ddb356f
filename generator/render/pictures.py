"""Drawings as TikZ and as Typst."""

from collections.abc import Sequence
from functools import lru_cache

from lastfall.generator.drawing import DASHES, LABEL_SIZE, Disc, Drawing, Path, Pen, Point
from lastfall.generator.notation.tex import parse
from lastfall.generator.notation.tex_latex import LatexFormulas
from lastfall.generator.notation.tex_measure import CM_PER_PT
from lastfall.generator.notation.tex_typst import TypstFormulas

TIKZ_FONT = rf"\fontsize{{{LABEL_SIZE:g}}}{{12}}\selectfont"
TIKZ_OPENING = rf"\begin{{tikzpicture}}[line join=round, font={TIKZ_FONT}, anchor=base, inner sep=0pt]"
_INVISIBLE = 0.002  # cm
_BLEED = 0.2  # cm around the SVG, which would cut off half of a line on its edge


@lru_cache(maxsize=4096)
def decimal(value: float) -> str:
    return f"{value:z.3f}".rstrip("0").rstrip(".")


def tikz(drawing: Drawing, language: str) -> str:
    formulas = LatexFormulas(language)
    lines = [
        TIKZ_OPENING,
        rf"\useasboundingbox (0,0) rectangle {_pair(complex(drawing.width, drawing.height))};",
    ]
    for shape in _visible(drawing):
        if isinstance(shape, Disc):
            outline = f"{_pair(shape.centre)} circle[radius={decimal(shape.radius)}]"
        else:
            outline = "\n  ".join(map(_tikz_run, _written(shape.runs)))
        lines.append(rf"\{'draw' if shape.pen.width else 'path'}[{_tikz_pen(shape.pen)}] {outline};")
    lines += [rf"\node at {_pair(at.at)} {{${formulas.row(parse(at.tex))} $}};" for at in drawing.labels]
    return "\n".join([*lines, r"\end{tikzpicture}"])


def _pair(point: Point) -> str:
    return f"({_coordinates(point)})"


def _tikz_run(pairs: Sequence[str]) -> str:
    return f"({')--('.join(pairs[:-1])})--cycle" if _is_closed(pairs) else f"({')--('.join(pairs)})"


@lru_cache(maxsize=256)
def _tikz_pen(pen: Pen) -> str:
    options = [f"line width={pen.width:g}pt"] if pen.width else []
    if dashes := DASHES[pen.dash]:
        steps = (f"{'off' if index % 2 else 'on'} {length:g}pt" for index, length in enumerate(dashes))
        options.append(f"dash pattern={' '.join(steps)}")
    if pen.fill is not None:
        shade = round(100 * (1 - pen.fill))
        options.append("fill=" + {0: "white", 100: "black"}.get(shade, f"black!{shade}"))
    return ", ".join(options)


TYPST_PICTURE = f"""#let Picture(width, height, shapes, ..labels) = box(width: width, height: height, {{
  // The top edge lies above any label, so it fixes the baseline.
  set text(size: {LABEL_SIZE:g}pt, top-edge: 4cm)
  set par(justify: false)
  let bleed = {_BLEED}cm
  let lines = image(bytes(shapes), width: width + 2 * bleed, height: height + 2 * bleed)
  place(top + left, dx: -bleed, dy: -bleed, lines)
  place(top + left, dx: -15cm, dy: height - 4cm, block(width: 30cm, height: 9cm, {{
    for (x, y, label) in labels.pos() {{ place(top + center, dx: x * 1cm, dy: -y * 1cm, label) }}
  }}))
}})
"""


def typst_picture(drawing: Drawing, language: str) -> str:
    """A call of `TYPST_PICTURE`. Typst reads the shapes much faster as SVG than as its own curves."""
    formulas = TypstFormulas(language)
    labels = "".join(
        f",\n({_coordinates(label.at)},[{formulas.markup(parse(label.tex))}])" for label in drawing.labels
    )
    return f'#Picture({decimal(drawing.width)}cm,{decimal(drawing.height)}cm,"{_svg(drawing)}"{labels})'


def _svg(drawing: Drawing) -> str:
    view = (-_BLEED, -drawing.height - _BLEED, drawing.width + 2 * _BLEED, drawing.height + 2 * _BLEED)
    return (
        f"<svg xmlns='http://www.w3.org/2000/svg' viewBox='{' '.join(map(decimal, view))}'>"
        "<g transform='scale(1,-1)' fill='none' stroke='#000' stroke-linejoin='round'>"
        f"{''.join(map(_svg_shape, _visible(drawing)))}</g></svg>"
    )


def _svg_shape(shape: Path | Disc) -> str:
    style = _svg_pen(shape.pen)
    if isinstance(shape, Disc):
        x, y, radius = map(decimal, (shape.centre.real, shape.centre.imag, shape.radius))
        return f"<circle cx='{x}' cy='{y}' r='{radius}' {style}/>"
    return f"<path d='{''.join(map(_svg_run, _written(shape.runs)))}' {style}/>"


@lru_cache(maxsize=256)
def _svg_pen(pen: Pen) -> str:
    style = f"stroke-width='{pen.width * CM_PER_PT:.4f}'"
    if dashes := DASHES[pen.dash]:
        style += f" stroke-dasharray='{' '.join(decimal(length * CM_PER_PT) for length in dashes)}'"
    if pen.fill is not None:
        style += f" fill='#{f'{round(255 * pen.fill):02x}' * 3}'"
    return style


def _svg_run(pairs: Sequence[str]) -> str:
    return "M" + " ".join(pairs) + "Z" * _is_closed(pairs)


def _is_closed(pairs: Sequence[str]) -> bool:
    return len(pairs) > 2 and pairs[0] == pairs[-1]


def _visible(drawing: Drawing) -> list[Path | Disc]:
    return [shape for shape in drawing.shapes if shape.pen.width or shape.pen.fill is not None]


@lru_cache(maxsize=1024)
def _written(runs: tuple[tuple[Point, ...], ...]) -> tuple[tuple[str, ...], ...]:
    """`x,y` of each point. Kept, since a figure is printed twice, and for both engines."""
    return tuple(tuple(map(_coordinates, _thinned(run))) for run in runs if len(run) > 1)


def _coordinates(point: Point) -> str:
    return f"{decimal(point.real)},{decimal(point.imag)}"


def _thinned(run: Sequence[Point]) -> Sequence[Point]:
    """Without the points that nobody would miss (Douglas and Peucker): TeX pays for each."""
    if len(run) < 6:
        return run
    start, chord = run[0], run[-1] - run[0]
    offsets = [_distance(point - start, chord) for point in run]
    farthest = offsets.index(max(offsets))
    if offsets[farthest] < _INVISIBLE:
        return (start, run[-1])
    return (*_thinned(run[: farthest + 1])[:-1], *_thinned(run[farthest:]))


def _distance(point: Point, chord: Point) -> float:
    along = min(max((point / chord).real, 0), 1) if chord else 0
    return abs(point - along * chord)
