"""A template: a function from chance to an exercise, with what a sheet needs to know about it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeAlias

from lastfall.generator.checks.agreement import check_agreement
from lastfall.generator.checks.mistakes import require_telling_mistakes
from lastfall.generator.draw import Draw, Unfit, first_fit, option_name
from lastfall.generator.exercise import Exercise
from lastfall.generator.givens import Mode
from lastfall.generator.text import Inline
from lastfall.grader.errors import LastfallError, suggestion_or_list

Choices: TypeAlias = Mapping[str, Sequence[object]]
Build: TypeAlias = Callable[[Draw], Exercise]

_SURVEY_DRAWS = 40


class Drawn(NamedTuple):
    exercise: Exercise
    draw: Draw


@dataclass(frozen=True)
class Template:
    name: str
    topic: str
    title: Inline
    build: Build
    modes: tuple[Mode, ...] = ("symbolic", "numeric")
    """The first is the default."""
    levels: tuple[int, ...] = (1, 2, 3)
    points: int = 10

    def generate(
        self, seed: str, level: int = 2, mode: Mode | None = None, choices: Choices | None = None
    ) -> Exercise:
        """The variant for this seed. Its solution has been checked against its key."""
        exercise = self.draw_variant(seed, level, mode, choices).exercise
        try:
            check_agreement(exercise)
        except LastfallError as error:
            raise LastfallError(f"template {self.name}: {error}") from error
        return exercise

    def draw_variant(self, seed: str, level: int, mode: Mode | None, choices: Choices | None = None) -> Drawn:
        def fit(draw: Draw) -> Exercise:
            exercise = self.build(draw)
            require_telling_mistakes(exercise)
            return exercise

        settings = partial(Draw, level=level, mode=mode or self.modes[0], narrowed=choices)
        return Drawn(*first_fit(self.name, seed, fit, settings))

    def offered_choices(
        self, level: int, mode: Mode | None = None, choices: Choices | None = None
    ) -> dict[str, list[str]]:
        """The named picks and their options, as far as a survey of variants meets them."""
        offered: dict[str, dict[str, None]] = {}
        for index in range(_SURVEY_DRAWS):
            # Every other draw is narrowed, which leads to picks that only the narrowed variants make.
            draw = Draw(f"survey:{index}", level, mode or self.modes[0], choices if index % 2 else None)
            with suppress(Unfit):
                self.build(draw)
            for name, options in draw.offered:
                offered.setdefault(name, {}).update(dict.fromkeys(map(option_name, options)))
            if choices and not _complaint(choices, offered):
                break
        return {name: list(options) for name, options in offered.items()}

    def check_choices(self, choices: Choices, level: int, mode: Mode | None = None) -> None:
        """Refuse a pick or an option that the template does not have."""
        if choices and (complaint := _complaint(choices, self.offered_choices(level, mode, choices))):
            raise LastfallError(f"{complaint} ({self.name}, level {level})")


def _complaint(choices: Choices, offered: Mapping[str, Collection[str]]) -> str:
    for name, wanted in choices.items():
        if name not in offered:
            return f"no choice '{name}'{suggestion_or_list(name, offered)}"
        for option in map(option_name, wanted):
            if option not in offered[name]:
                return f"{name}: '{option}' is not one of {', '.join(offered[name])}"
    return ""


def template(
    name: str,
    *,
    topic: str,
    title: Inline,
    modes: tuple[Mode, ...] = ("symbolic", "numeric"),
    levels: tuple[int, ...] = (1, 2, 3),
    points: int = 10,
) -> Callable[[Build], Template]:
    """Declare a function from `Draw` to `Exercise` as a template."""
    return lambda build: Template(name, topic, title, build, modes, levels, points)
