"""A typical mistake can be diagnosed only where it moves a result clearly."""

from collections.abc import Iterator
from math import pi

from sympy import Expr, S

from lastfall.generator.checks.probe import Probe
from lastfall.generator.checks.results import value_parts
from lastfall.generator.draw import Unfit
from lastfall.generator.exercise import Exercise, Mistake, Part
from lastfall.generator.mechanics.monomials import free_symbols, negative
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.notation.approx import Point
from lastfall.generator.notation.curves import coefficients
from lastfall.grader.errors import LastfallError

# Three times the default tolerance, so that the bands around the two values do not touch.
_CLEARLY = 0.03


def telling_mistakes(exercise: Exercise, part: Part) -> Iterator[tuple[Mistake, Expr]]:
    """The mistakes that show in this part, each with the wrong value. Of two alike, the first counts."""
    probe, taken, turned = exercise.probe, [part.value], negative(part.value)
    for mistake in exercise.mistakes:
        if part.name in mistake.values:
            wrong = mistake.values[part.name]
            is_chance_sign = not probe.difference(wrong, turned) and not _only_turns_signs(mistake, exercise)
            if not is_chance_sign and all(differ_clearly(wrong, other, part, probe) for other in taken):
                taken.append(wrong)
                yield mistake, wrong


def _only_turns_signs(mistake: Mistake, exercise: Exercise) -> bool:
    """Where another mistake happens to turn a sign, a plain slip of the sign is the likelier cause."""
    probe = exercise.probe
    parts = [part for part in value_parts(exercise) if part.name in mistake.values]
    pairs = ((mistake.values[part.name], part.value) for part in parts)
    return not any(probe.difference(a, b) and probe.difference(a, negative(b)) for a, b in pairs)


def require_telling_mistakes(exercise: Exercise) -> None:
    parts = {part.name: part for part in value_parts(exercise)}
    for mistake in exercise.mistakes:
        if strangers := sorted(mistake.values.keys() - parts.keys()):
            raise LastfallError(f"the mistake '{mistake.code}' names {strangers[0]}, which is no part")
        pairs = [(wrong, parts[name]) for name, wrong in mistake.values.items()]
        if not any(differ_clearly(wrong, part.value, part, exercise.probe) for wrong, part in pairs):
            raise Unfit(f"the mistake '{mistake.code}' lands within the tolerance of the right answer")


def differ_clearly(first: Expr, second: Expr, part: Part, probe: Probe, margin: float = _CLEARLY) -> bool:
    places: list[Point] = [probe]
    if part.over:
        if not _differ_in_a_term(first, second, probe, margin):
            return False
        start, end = map(probe.approx, part.over)
        places = [probe.at(start + share * (end - start)) for share in (0.13, 0.52, 0.91)]
    pairs = [(place.approx(first), place.approx(second)) for place in places]
    gaps = [abs(a - b) for a, b in pairs]
    if part.axis_angle:
        gaps = [min(gap % pi, -gap % pi) for gap in gaps]
    return max(gaps) > margin * max([abs(value) for pair in pairs for value in pair])


def _differ_in_a_term(first: Expr, second: Expr, probe: Probe, margin: float) -> bool:
    """The grader holds a curve to the tolerance term by term."""
    ours, theirs = coefficients(first), coefficients(second)
    pairs = (
        (probe.approx(ours.get(n, S.Zero)), probe.approx(theirs.get(n, S.Zero)))
        for n in ours.keys() | theirs.keys()
    )
    return any(abs(a - b) > margin * max(abs(a), abs(b)) for a, b in pairs) or any(
        X in free_symbols(coefficient) for coefficient in (*ours.values(), *theirs.values())
    )
