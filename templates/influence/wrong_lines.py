"""The influence lines that typical mistakes give, and the question which sketch is the right one."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache

from sympy import Expr, S

from lastfall.generator.curve_samples import least_gap, normalised
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Mistake, Option, Question
from lastfall.generator.figures.influence import line_drawing
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam
from lastfall.generator.mechanics.influence import Effect, InfluenceLine, Piece, influence_lines
from lastfall.generator.methods.pole_plan import effect_name
from lastfall.generator.text import Catalogue, Math, Text, joined

say = Catalogue(__file__)

_VISIBLE = 0.25  # of the largest ordinate


def ending_at_hinges(beam: Beam, effect: Effect, line: InfluenceLine) -> InfluenceLine:
    return _beyond_hinges(beam, effect, line, lambda inner, x: S.Zero)


def without_kinks(beam: Beam, effect: Effect, line: InfluenceLine) -> InfluenceLine:
    return _beyond_hinges(beam, effect, line, Piece.at)


def _beyond_hinges(
    beam: Beam, effect: Effect, line: InfluenceLine, ordinate: Callable[[Piece, Expr], Expr]
) -> InfluenceLine:
    """Past the hinges next to the release, the line takes its `ordinate` from the last piece before."""
    release, hinges = line.places.index(effect.at), [line.places.index(x) for x in beam.hinges]
    low = max((n for n in hinges if n < release), default=0)
    high = min((n for n in hinges if n > release), default=len(line.pieces)) - 1
    pieces = list(line.pieces)
    for n, piece in enumerate(line.pieces):
        if not low <= n <= high:
            inner = line.pieces[low if n < low else high]
            pieces[n] = piece._replace(first=ordinate(inner, piece.start), last=ordinate(inner, piece.end))
    return InfluenceLine(tuple(pieces))


def mapped(line: InfluenceLine, change: Callable[[Expr], Expr]) -> InfluenceLine:
    return InfluenceLine(tuple(p._replace(first=change(p.first), last=change(p.last)) for p in line.pieces))


def line_sketches(
    draw: Draw, given: Givens, beam: Beam, lines: Mapping[Effect, InfluenceLine]
) -> Callable[[], Sequence[Question]]:
    """For `Exercise.sketches`."""

    @cache
    def questions() -> Sequence[Question]:
        effect = draw.shuffled(lines)[0]
        shapes: list[tuple[InfluenceLine, Mistake | None]] = [(lines[effect], None)]
        for code, hint, line in _wrong_shapes(beam, effect, lines[effect]):
            if len(shapes) < 3 and all(_look_different(given, line, other) for other, _ in shapes):
                shapes.append((line, Mistake(code, hint)))
        # Wrong shapes are turned over as often as the right one, so that a pair does not betray it.
        for line, mistake in draw.shuffled(shapes)[:2]:
            hint = joined([mistake.hint, say("turned")]) if mistake else say("turned")
            shapes.append((mapped(line, lambda value: -value), Mistake("turned", hint)))
        right, *wrong = (Option(line_drawing(beam, given, line), mistake) for line, mistake in shapes)
        part = draw.single_choice(r"\eta(x)", right.content, wrong, weight=3)
        return [Question(say("ask", name=Math(effect_name(beam, effect))), [part])]

    return questions


def _wrong_shapes(
    beam: Beam, effect: Effect, line: InfluenceLine
) -> Iterator[tuple[str, Text, InfluenceLine]]:
    yield "no_kink", say("no_kink"), without_kinks(beam, effect, line)
    others = [Effect("R", support.at) for support in beam.supports]
    if effect.kind != "R":
        others.insert(0, Effect("Q" if effect.kind == "M" else "M", effect.at))
    for other, its_line in zip(others, influence_lines(beam, others, line.places), strict=True):
        yield "other_line", say("other_line", name=Math(effect_name(beam, other))), its_line
    yield "ends_at_hinge", say("ends_at_hinge"), ending_at_hinges(beam, effect, line)


def _look_different(given: Givens, first: InfluenceLine, second: InfluenceLine) -> bool:
    """Also when one of them is turned over."""
    one, other = (
        normalised([given.approx(value) for piece in line.pieces for value in (piece.first, piece.last)])
        for line in (first, second)
    )
    return least_gap(one, [other], turned=True) > _VISIBLE
