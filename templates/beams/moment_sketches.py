"""Which diagram is M(x)? The wrong ones come from typical mistakes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from sympy import Expr

from lastfall.generator.curve_samples import least_gap, normalised, sampler
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Mistake, Option, Question
from lastfall.generator.figures.beam import shape_drawing
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Couple, LineLoad
from lastfall.generator.mechanics.beam_solver import BeamSolution, solve_beam
from lastfall.generator.notation.curves import chord
from lastfall.generator.text import Catalogue, joined

say = Catalogue(__file__)

_VISIBLE = 0.22  # of the largest ordinate


def moment_sketches(draw: Draw, given: Givens, solution: BeamSolution) -> Callable[[], Sequence[Question]]:
    """For `Exercise.sketches`."""

    @cache
    def questions() -> Sequence[Question]:
        right = [field.M for field in solution.fields]
        shapes = [(right, ""), *_distinct_shapes(given, solution, right)]
        # Wrong shapes are turned over as often as the right one, so that a pair does not betray it.
        turned = draw.shuffled(shapes)[:2]
        options = [
            Option(shape_drawing(given, solution.points, curves), Mistake(code, say(code)))
            for curves, code in shapes[1:]
        ]
        for curves, code in turned:
            hint = joined([*([say(code)] if code else []), say("wrong_side")])
            drawing = shape_drawing(given, solution.points, [-curve for curve in curves])
            options.append(Option(drawing, Mistake(code or "wrong_side", hint)))
        part = draw.single_choice("M(x)", shape_drawing(given, solution.points, right), options)
        return [Question(say("ask"), [part])]

    return questions


def _distinct_shapes(
    given: Givens, solution: BeamSolution, right: list[Expr]
) -> list[tuple[list[Expr], str]]:
    """The first two wrong shapes that look different from all others, also when turned over."""
    seen, found = [_outline(given, solution, right)], []
    for code, curves in _wrong_shapes(solution):
        outline = _outline(given, solution, curves)
        if any(outline) and least_gap(outline, seen, turned=True) > _VISIBLE:
            seen.append(outline)
            found.append((curves, code))
        if len(found) == 2:
            break
    return found


def _outline(given: Givens, solution: BeamSolution, curves: Sequence[Expr]) -> list[float]:
    fields = zip(solution.fields, curves, strict=True)
    samplers = [sampler(given, curve, field.start, field.end) for field, curve in fields]
    values = [sample(n / 6) for sample in samplers for n in range(7)]
    return normalised(values)


def _wrong_shapes(solution: BeamSolution) -> Iterator[tuple[str, list[Expr]]]:
    beam, fields = solution.beam, solution.fields
    yield "wrong_bulge", [2 * chord(field.M, field.start, field.end) - field.M for field in fields]
    for load in beam.loads:
        if not isinstance(load, LineLoad):
            others = [each for each in beam.loads if each is not load]
            turned = solve_beam(replace(beam, loads=[*others, replace(load, value=-load.value)]))
            yield (
                "couple_turned" if isinstance(load, Couple) else "force_turned",
                [f.M for f in turned.fields],
            )
    yield "straight", [chord(field.M, field.start, field.end) for field in fields]
    yield "shear", [field.Q for field in fields]
    yield "load", [field.q for field in fields]
    yield "deflection", [field.w for field in fields]
    yield "slope", [field.phi for field in fields]
