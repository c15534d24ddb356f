"""One variant of a problem file: read, solved, and held to its conditions."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Any

from sympy import Rel, Symbol, true
from sympy.logic.boolalg import Boolean

from lastfall.files.settings import read_settings, validate
from lastfall.generator.draw import Draw, Unfit, first_fit
from lastfall.generator.mechanics.exact import exact
from lastfall.generator.notation.notation import Notation, is_constant
from lastfall.generator.notation.units import BASE_UNITS, dimension
from lastfall.grader.errors import LastfallError
from lastfall.problems.asks import Ask, Result
from lastfall.problems.formulas import Comparison, parse_comparisons, parse_value
from lastfall.problems.problem import Asked, Header, Problem
from lastfall.problems.reading import Option, Reading
from lastfall.problems.time_limit import time_limit


@dataclass(frozen=True)
class ProblemFile:
    path: Path
    data: Mapping[str, Any]
    header: Header

    @classmethod
    def load(cls, path: Path) -> "ProblemFile":
        data = read_settings(path)
        return cls(path, data, validate(Header, data, path))

    @contextmanager
    def at(self, key: str = "") -> Iterator[None]:
        try:
            yield
        except LastfallError as error:
            raise LastfallError(f"{self.path}: {key + ': ' if key else ''}{error}") from error
        except OverflowError as error:
            raise LastfallError(f"{self.path}: its numbers are too large to work with") from error


class Variant:
    """With `keep_symbols`, the names under [given] stay symbols. A draw that cannot be solved is `Unfit`."""

    def __init__(self, file: ProblemFile, draw: Draw | None = None, keep_symbols: bool = False) -> None:
        self.file, self.reading = file, Reading(draw)
        if units := file.header.units:
            self.reading.plain_units = None if keep_symbols else Notation(True, units.force, units.length)
        self.given = {} if keep_symbols else dict(self._read_given())
        model: type[Problem] = class_for(file.header.kind, "kinds", "Problem")
        self.problem = validate(model, file.data, file.path, self.reading)
        with file.at():
            self.reading.check_units()
        self.assume = list(self._assumptions())
        self._hold_to_conditions(of_results=False)
        with self._or_unfit(), file.at():
            self.solution = self.problem.solve(self.assume)
        if not keep_symbols:
            self._hold_to_conditions(of_results=True)

    @cached_property
    def asked(self) -> list[tuple[Asked, Ask, list[Result]]]:
        entries = self.problem.ask or [Asked(result=name) for name in self.problem.usual_asks()]
        return [(entry, *self._answer(entry.result, f"ask '{entry.result}'")) for entry in entries]

    def _answer(self, written: str, key: str) -> tuple[Ask, list[Result]]:
        with self.file.at(key):
            ask = Ask.parse(written, self.reading)
            ask.require_form(self.problem.FORMS)
        with self._or_unfit(), self.file.at(key):
            return ask, self.problem.results(self.solution, ask)

    def _read_given(self) -> Iterator[tuple[Symbol, Option]]:
        for written, raw in self.file.header.given.items():
            with self.file.at(f"given.{written}"):
                name = parse_value(written)[0]
                if not (name.is_Symbol and name.is_positive):
                    raise LastfallError("this is not the name of a symbol")
                option = self.reading.pick_value(written, raw)
                option = option._replace(value=exact(option.value.xreplace(self.reading.bindings), "it"))
                if not is_constant(option.value):
                    raise LastfallError("a given value is a number, or a formula of those above it")
                self.reading.bindings[name] = option.value
                yield name, option

    def _comparisons(self, key: str) -> Iterator[tuple[str, Comparison]]:
        for text in getattr(self.file.header, key):
            with self.file.at(key):
                comparisons = parse_comparisons(text)
            for left, relation, right in comparisons:
                bound = (side.xreplace(self.reading.bindings) for side in (left, right))
                yield text, Comparison(next(bound), relation, next(bound))

    def _assumptions(self) -> Iterator[Boolean]:
        for text, (left, relation, right) in self._comparisons("assume"):
            if is_constant(left) and is_constant(right):
                self._require(text, Comparison(left, relation, right), "assume")
            else:
                yield Rel(left, right, relation)

    def _hold_to_conditions(self, of_results: bool) -> None:
        for text, (left, relation, right) in self._comparisons("conditions"):
            names = [name for side in (left, right) for name in side.free_symbols if not is_constant(name)]
            if bool(names) == of_results and not set(names) & set(self.reading.symbols):
                values = {name: self._answer(name.name, f"conditions: {name}")[1][0].value for name in names}
                self._require(
                    text, Comparison(left.xreplace(values), relation, right.xreplace(values)), "conditions"
                )

    def _require(self, text: str, comparison: Comparison, key: str) -> None:
        left, relation, right = comparison
        with self.file.at(f"{key}: {text}"):
            if left != 0 and right != 0 and dimension(left, {}) != dimension(right, {}):
                raise LastfallError("the two sides have different units")
        if Rel((left - right).xreplace(dict.fromkeys(BASE_UNITS, 1)), 0, relation) is not true:
            with self._or_unfit(), self.file.at(key):
                raise LastfallError(f"{text} does not hold")

    @contextmanager
    def _or_unfit(self) -> Iterator[None]:
        try:
            yield
        except LastfallError as error:
            if self.reading.picks:
                raise Unfit(str(error)) from error
            raise


def draw_variant(file: ProblemFile, seed: str | None) -> Variant:
    """Without a seed, the file must hold no choices."""

    def answered(draw: Draw | None) -> Variant:
        variant = Variant(file, draw)
        _ = variant.asked  # a place that is asked for may be what makes a draw unfit
        return variant

    with time_limit(file.path):
        return answered(None) if seed is None else first_fit(file.path.stem, seed, answered, Draw)[0]


def class_for(kind: str, package: str, suffix: str) -> Any:
    """Loaded on use, since each kind brings its solver."""
    module = import_module(f"lastfall.problems.{package}.{kind.replace('-', '_')}")
    return getattr(module, kind.title().replace("-", "") + suffix)
