"""What the invented class hands in. It is worked out from the key, so it fits whatever the templates draw."""

import re
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from lastfall.grader.evaluate import evaluate, precision
from lastfall.grader.key import Key
from lastfall.grader.reading.reader import Reader
from lastfall.grader.spec import FollowThrough, PartSpec

Parts: TypeAlias = Mapping[str, PartSpec]
Answers: TypeAlias = dict[str, str]

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_WRONG_UNITS = {"kN": "N", "kNm": "Nm", "mm": "cm", "cm": "mm"}


class Slip(NamedTuple):
    student: int
    """The place on the roster."""
    diagnosis: str | None
    """What the grader is to say about the last answer of the slip."""
    candidates: Callable[[Parts], Iterator[Answers]]


class Submission(NamedTuple):
    student: str
    answers: Answers
    shown: list[str]
    """The parts that are worth a look."""


def submissions(key: Key) -> list[Submission]:
    """Right answers, but for the slips, each made in the first part where it is plain to see."""
    found = []
    for place, variant in enumerate(key.variants()):
        student, parts = variant.student.id, variant.parts
        answers = {name: _as_students_type(part) for name, part in parts.items()}
        changed: Answers = {}
        for slip in (slip for slip in SLIPS if slip.student == place):
            for candidate in slip.candidates(parts):
                verdict = key.check_all(student, answers | changed | candidate)[list(candidate)[-1]]
                if verdict.diagnosis == slip.diagnosis and not candidate.keys() & changed.keys():
                    changed |= candidate
                    break
        found.append(Submission(student, answers | changed, [name for name in parts if name in changed]))
    return found


def _as_students_type(part: PartSpec) -> str:
    if part.kind == "number":
        return _number(_value(part), part.unit)
    text = re.sub(r"\^(\d)(?![\d.])", lambda power: power[1].translate(_SUPERSCRIPTS), part.expected)
    text = re.sub(r"\d+\.\d+", lambda decimal: _number(Decimal(decimal[0]), ""), text)
    text = re.sub(r"\(([\d,]+)\)", r"\1", text)
    return re.sub(r"\*(?=[A-Za-z])", " ", text).replace("q_0", "q0")


def _value(part: PartSpec) -> Decimal:
    return Decimal(part.expected.split()[0])


def _number(value: Decimal, unit: str) -> str:
    rounded = Decimal(f"{value:.4g}").normalize()
    return f"{rounded:f} {unit.replace('^', '')}".replace(".", ",").strip()


def _numbers(parts: Parts) -> dict[str, PartSpec]:
    return {name: part for name, part in parts.items() if part.kind == "number" and _value(part)}


def _formulas(parts: Parts) -> dict[str, PartSpec]:
    return {name: part for name, part in parts.items() if part.kind == "formula" and "/(" in part.expected}


def _script_letters(parts: Parts) -> Iterator[Answers]:
    for name, part in reversed(_formulas(parts).items()):
        yield {name: _as_students_type(part).replace("l", "ℓ")}


def _other_unit(parts: Parts) -> Iterator[Answers]:
    for name, part in _numbers(parts).items():
        for unit, other, factor in (("kN", "N", 1000), ("mm", "cm", "0.1"), ("cm", "mm", 10)):
            if part.unit == unit:
                yield {name: _number(_value(part) * Decimal(factor), other)}


def _sign_error(parts: Parts) -> Iterator[Answers]:
    for name, part in parts.items():
        typed = _as_students_type(part)
        yield {name: typed[1:] if typed.startswith("-") else f"-{typed}"}


def _unit_slip(parts: Parts) -> Iterator[Answers]:
    for name, part in _numbers(parts).items():
        if part.unit in _WRONG_UNITS:
            yield {name: _number(_value(part), _WRONG_UNITS[part.unit])}


def _follow_through(parts: Parts) -> Iterator[Answers]:
    """An earlier number is a fifth too large, and the student goes on with it."""
    numbers = _numbers(parts)
    for name, part in (numbers | dict(parts)).items():
        for route in part.routes:
            if all(source.part in numbers for source in route.inputs):
                values = {source.name: _value(numbers[source.part]) for source in route.inputs}
                first = route.inputs[0]
                wrong = values[first.name] = Decimal(f"{values[first.name] * Decimal('1.2'):.3g}")
                yield {
                    first.part: _number(wrong, numbers[first.part].unit),
                    name: _worked_on(part, route, values),
                }


def _worked_on(part: PartSpec, route: FollowThrough, values: dict[str, Decimal]) -> str:
    if part.kind == "formula":
        formula = re.sub(
            r"\w+", lambda name: f"({values[name[0]]})" if name[0] in values else name[0], route.formula
        )
        return _as_students_type(part._replace(expected=formula))
    with precision():
        tree = Reader(dict.fromkeys(values), {}, units=False).trusted(route.formula, part.label)
        return _number(evaluate(tree, values), part.unit)


def _open_bracket(parts: Parts) -> Iterator[Answers]:
    for name, part in reversed(_formulas(parts).items()):
        yield {name: "".join(_as_students_type(part).rsplit(")", 1))}


SLIPS = (
    Slip(0, None, _script_letters),
    Slip(0, None, _other_unit),
    Slip(1, "sign", _sign_error),
    Slip(1, "power_of_ten", _unit_slip),
    Slip(2, "follow_through", _follow_through),
    Slip(3, "syntax", _open_bracket),
)
