"""From an exercise to what the key holds about its parts."""

from collections.abc import Mapping
from functools import cache

from sympy import Expr, S, Symbol

from lastfall.generator.assignment import Assignment, Slot
from lastfall.generator.checks.mistakes import telling_mistakes
from lastfall.generator.exercise import ChoicePart, Exercise, Part, answers_in, option_letter
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.monomials import raised, scaled, substituted, times
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.tex_plain import plain, plain_text
from lastfall.generator.notation.typed import typed, typed_number
from lastfall.generator.notation.units import unit_value
from lastfall.grader.errors import LastfallError
from lastfall.grader.spec import EarlierAnswer, FollowThrough, KnownMistake, PartSpec


def part_specs(assignment: Assignment, language: str) -> dict[str, PartSpec]:
    ids = {slot.part: slot.id for slot in assignment.slots}
    return {slot.id: _spec(assignment.exercise, slot, ids, language) for slot in assignment.slots}


def _spec(exercise: Exercise, slot: Slot, ids: Mapping[Part | ChoicePart, str], language: str) -> PartSpec:
    part, given = slot.part, exercise.given
    label, points = plain(part.name, language), float(slot.points)
    if isinstance(part, ChoicePart):
        wrong = [(option_letter(index), option.mistake) for index, option in enumerate(part.options)]
        known = (KnownMistake(m.code, letter, plain_text(m.hint, language)) for letter, m in wrong if m)
        return PartSpec("choice", part.letter, label, points, mistakes=tuple(known))
    ways = [_follow_through(way, part, given, ids) for way in part.follows]
    spec = PartSpec(
        "number",
        _value(part.value, part, given),
        label,
        points,
        part.unit if is_in_numbers(part.value, part, given) else "",
        period="180 deg" if part.axis_angle else None,
        mistakes=tuple(
            KnownMistake(mistake.code, _value(wrong, part, given), plain_text(mistake.hint, language))
            for mistake, wrong in telling_mistakes(exercise, part)
        ),
        follows=ways[0] if ways else None,
        also_follows=tuple(ways[1:]),
    )
    if part.measured:
        return spec._replace(
            kind="measurement", ranges=("..".join(_value(v, part, given) for v in part.measured),)
        )
    return spec if _is_number(part, given) else _as_formula(spec, part, given)


def is_in_numbers(value: Expr, part: Part, given: Givens) -> bool:
    """An angle in degrees is a number in symbolic mode too, and so is a result without a dimension."""
    is_plain = part.unit == "deg" or not (given.has_dimensions or part.over)
    return given.numeric or (is_plain and value.is_number)


def _is_number(part: Part, given: Givens) -> bool:
    return is_in_numbers(part.value, part, given) and not part.over


def _as_formula(spec: PartSpec, part: Part, given: Givens) -> PartSpec:
    symbols = {name.name: unit or "1" for name, unit in given.units.items()}
    bounds = dict(given.bounds)
    if part.over:
        symbols[X.name] = given.notation.length if given.numeric else "m"
        bounds[X] = part.over
    return spec._replace(
        kind="formula",
        symbols=symbols if given.has_dimensions else dict.fromkeys(symbols, ""),
        definitions={name.name: typed(given.spelled_out(value)) for name, value in given.definitions.items()},
        ranges=tuple(
            f"{name.name}={_plain(low, given)}..{_plain(high, given)}" for name, (low, high) in bounds.items()
        ),
    )


def _value(value: Expr, part: Part, given: Givens) -> str:
    if _is_number(part, given):
        return f"{typed_number(approx(value) / approx(unit_value(part.unit)))} {part.unit}".strip()
    return _in_asked_unit(_counted(value, given), part, given)


def _counted(value: Expr, given: Givens) -> Expr:
    return given.notation.in_numbers(value) if given.numeric else value


def _asked_unit(part: Part, given: Givens) -> Expr:
    """As a multiple of the working units. Mostly that is 1."""
    return _counted(unit_value(part.unit), given) if is_in_numbers(part.value, part, given) else S.One


def _in_asked_unit(counted: Expr, part: Part, given: Givens) -> str:
    unit = _asked_unit(part, given)
    return typed(counted if unit is S.One else scaled(counted, raised(unit, -1)), given.numeric)


def _plain(value: Expr, given: Givens) -> str:
    return typed(_counted(value, given), given.numeric)


@cache
def _stand_in(name: str) -> Symbol:
    return Symbol(name, real=True)


def _follow_through(
    way: Expr, part: Part, given: Givens, ids: Mapping[Part | ChoicePart, str]
) -> FollowThrough:
    order = list(ids)
    answers = sorted(answers_in(way), key=lambda answer: answer.dummy_index)
    inputs: dict[tuple[str, str | None], EarlierAnswer] = {}
    stand_ins = dict(given.notation.counts) if given.numeric else {}
    for answer in answers:
        if answer.part not in ids or order.index(answer.part) >= order.index(part):
            raise LastfallError(f"{part.name} follows from {answer.part.name}, which is not asked before it")
        source = ids[answer.part], None if answer.at is None else _plain(answer.at, given)
        name = inputs.setdefault(source, EarlierAnswer(f"ans_{len(inputs) + 1}", *source)).name
        stand_ins[answer] = times(_stand_in(name), _asked_unit(answer.part, given))
    return FollowThrough(_in_asked_unit(substituted(way, stand_ins), part, given), tuple(inputs.values()))
