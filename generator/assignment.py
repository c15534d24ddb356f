"""An exercise in its place on a sheet: its number, the ids of its parts, and their points."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from string import ascii_lowercase
from typing import NamedTuple

from lastfall.generator.exercise import ChoicePart, Exercise, Part, Question
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.notation.units import unit_tex
from lastfall.generator.text import Catalogue, Inline, Math, joined

say = Catalogue(__file__)


class Slot(NamedTuple):
    id: str
    part: Part | ChoicePart
    points: Fraction
    prompt: Inline
    """What to hand in: `M(x) in kNm for 0 ≤ x ≤ 2 m`."""


class Item(NamedTuple):
    letter: str
    question: Question
    slots: tuple[Slot, ...]

    @property
    def points(self) -> Fraction:
        return sum((slot.points for slot in self.slots), Fraction(0))


@dataclass(frozen=True)
class Assignment:
    number: int
    exercise: Exercise
    points: Fraction

    @cached_property
    def items(self) -> tuple[Item, ...]:
        shares = iter(share_points(self.points, tuple(part.weight for part in self.exercise.parts)))
        items = []
        for letter, question in zip(ascii_lowercase, self.exercise.questions, strict=False):
            slots = []
            for index, part in enumerate(question.parts, 1):
                part_id = f"{self.number}{letter}{index if len(question.parts) > 1 else ''}"
                slots.append(Slot(part_id, part, next(shares), self._prompt(part)))
            items.append(Item(letter, question, tuple(slots)))
        return tuple(items)

    @property
    def slots(self) -> list[Slot]:
        return [slot for item in self.items for slot in item.slots]

    def _prompt(self, part: Part | ChoicePart) -> Inline:
        if isinstance(part, ChoicePart):
            return Math(part.name) if part.name else ""
        notation = self.exercise.given.notation
        prompt: Inline = Math(part.name)
        if notation.numeric and part.unit == "deg":
            prompt = say("in_degrees", quantity=prompt)
        elif notation.numeric and part.unit:
            prompt = say("in_unit", quantity=prompt, unit=Math(unit_tex(part.unit)))
        if part.over:
            prompt = say("over", quantity=prompt, interval=Math(notation.interval(*part.over)))
            if notation.numeric:
                in_unit = say("in_unit", quantity=Math(X.name), unit=Math(unit_tex(notation.length)))
                prompt = joined([prompt, in_unit], ", ")
        return prompt


@lru_cache(maxsize=256)
def share_points(total: Fraction, weights: tuple[int, ...]) -> tuple[Fraction, ...]:
    """Shares in the coarsest round steps that give every part something and add up to the total."""
    steps = (Fraction(1, n) for n in (2, 4, 10, 20, 100, 1000))
    smallest = total * min(weights) / sum(weights)
    step = next((s for s in steps if total % s == 0 and s <= smallest), total / sum(weights))
    exact = [total / step * weight / sum(weights) for weight in weights]
    counts = [int(share) for share in exact]
    by_remainder = sorted(range(len(exact)), key=lambda index: (counts[index] - exact[index], -index))
    for index in by_remainder[: int(total / step) - sum(counts)]:
        counts[index] += 1
    return tuple(count * step for count in counts)
