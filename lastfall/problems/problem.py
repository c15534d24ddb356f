"""What all kinds of problem file have in common."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, ClassVar, Literal

from pydantic import ConfigDict, Field, model_validator
from sympy.logic.boolalg import Boolean

from lastfall.files.settings import Settings
from lastfall.problems.asks import Ask, Result


class Table(Settings):
    model_config = ConfigDict(arbitrary_types_allowed=True)


class Wording(Settings):
    """The teacher's own words, once or for each language. Formulas stand between dollar signs."""

    de: str = ""
    en: str = ""

    @model_validator(mode="before")
    @classmethod
    def _one_for_all(cls, raw: Any) -> Any:
        return {"de": raw, "en": raw} if isinstance(raw, str) else raw


class Asked(Settings):
    result: str
    text: Wording | None = None
    unit: str | None = None

    @model_validator(mode="before")
    @classmethod
    def _result_alone(cls, raw: Any) -> Any:
        return {"result": raw} if isinstance(raw, str) else raw


class Units(Settings):
    force: Literal["N", "kN", "MN"] = "kN"
    length: Literal["mm", "cm", "m"] = "m"


class Header(Settings):
    """The keys that say how to read the rest."""

    model_config = ConfigDict(extra="ignore")

    kind: Literal["beam", "section", "column", "frame", "grillage", "thin-wall"]
    title: Wording | None = None
    text: Wording | None = None
    units: Units | None = None
    given: dict[str, Any] = {}
    assume: list[str] = []
    conditions: list[str] = []
    ask: list[Asked] = Field([], max_length=500)


class Problem(Header, Table, ABC):
    model_config = ConfigDict(extra="forbid")

    FORMS: ClassVar[Sequence[str]]
    """What can be asked."""

    @abstractmethod
    def solve(self, assume: Sequence[Boolean]) -> Any:
        """Raises `LastfallError` for a structure that has no solution."""

    @abstractmethod
    def usual_asks(self) -> list[str]:
        """For a file without `ask`."""

    @abstractmethod
    def results(self, solution: Any, ask: Ask) -> list[Result]:
        """One, or the pieces of a curve."""
