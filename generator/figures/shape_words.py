"""Words for a diagram that shows only a shape, for those who cannot see it."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from lastfall.generator.curve_samples import sampler
from lastfall.generator.drawing import Drawing
from lastfall.generator.figures.diagrams import Stretch
from lastfall.generator.givens import Givens
from lastfall.generator.text import Catalogue, Math, joined

say = Catalogue(__file__)


def described(drawing: Drawing, pieces: Iterable[tuple[str, Callable[[float], float]]]) -> Drawing:
    """Each piece has its name in LaTeX, and its curve over 0…1."""
    rows = [(name, [curve(share) for share in (0, 0.5, 1)]) for name, curve in pieces]
    peak = max(abs(value) for _, row in rows for value in row) or 1.0
    lines = (
        say("piece", name=Math(name), values=", ".join(str(round(100 * value / peak)) for value in row))
        for name, row in rows
    )
    return replace(drawing, description=say("shape", pieces=joined(lines, "; ")))


def described_along_x(drawing: Drawing, given: Givens, stretches: Iterable[Stretch]) -> Drawing:
    pieces = (
        (given.notation.interval(s.low, s.high), sampler(given, s.curve, s.low, s.high)) for s in stretches
    )
    return described(drawing, pieces)
