"""What a part's answer must be, given the student's own earlier answers and measurements."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from lastfall.grader.evaluate import agree, cost_of, digits_for, evaluate, precision
from lastfall.grader.formulas import FormulaQuestion, Pairs
from lastfall.grader.limits import Unreadable
from lastfall.grader.quantities import NumberQuestion
from lastfall.grader.question import Question
from lastfall.grader.reading.reader import Reader
from lastfall.grader.sampling import Sampler
from lastfall.grader.spec import EarlierAnswer, FollowThrough, PartSpec
from lastfall.grader.tree import Node, number, substitute, symbols_in

_MAX_COST = 12_000
"""An earlier formula that is costlier to evaluate than this is no honest mistake."""


class Earlier(NamedTuple):
    question: Question
    right: Node
    """The key's value, or what the student's measurements make of it."""
    own: Node | None = None
    """The student's value, unless it is blank, unreadable, zero or of the wrong dimension."""
    is_wrong: bool = False
    is_measured: bool = False


class Targets(NamedTuple):
    right: Node
    also_right: list[Node]
    following: list[Node]
    """Right after an earlier mistake."""
    is_measured: bool = False
    prediction: Node | None = None
    """For a measurement."""


def targets_for(
    part: PartSpec, question: Question, earlier: Mapping[str, Earlier | None], is_answered: bool
) -> Targets:
    targets = Targets(question.expected, [], [])
    for route, sources in _routes_with_sources(part, earlier):
        if part.kind == "measurement":
            # A deviation from a value that the student has not worked out would give that value away.
            is_worked_out = all(source.own for source in sources)
            predictions = _Rule(part, route, question, sources).as_typed() if is_worked_out else []
            return targets._replace(prediction=next(iter(predictions), None))
        if any(source.is_measured or (source.is_wrong and is_answered) for source in sources):
            targets = _Rule(part, route, question, sources).extend(targets)
    return targets


def from_rounded(part: PartSpec, question: Question, earlier: Mapping[str, Earlier | None]) -> list[Node]:
    """What right but rounded answers lead to. A small difference can carry that past the tolerance."""
    if part.kind != "number" and not (part.kind == "formula" and part.unit):
        return []
    results = []
    for route, sources in _routes_with_sources(part, earlier):
        if any(source.own for source in sources) and not any(source.is_wrong for source in sources):
            results += _Rule(part, route, question, sources).as_typed()
    return results


def _routes_with_sources(
    part: PartSpec, earlier: Mapping[str, Earlier | None]
) -> Iterator[tuple[FollowThrough, list[Earlier]]]:
    """Only those whose inputs are all at hand."""
    for route in part.routes:
        sources = [source for given in route.inputs if (source := earlier.get(given.part))]
        if len(sources) == len(route.inputs):
            yield route, sources


@lru_cache(maxsize=256)
def _formula(text: str, names: tuple[str, ...], definitions: Pairs) -> Node:
    return Reader(dict.fromkeys(names), dict(definitions), units=False).trusted(
        text, "follow-through formula"
    )


class _Rule:
    def __init__(
        self, part: PartSpec, route: FollowThrough, question: Question, sources: list[Earlier]
    ) -> None:
        self._sources = sources
        self._question = question
        self._inputs = list(zip(route.inputs, sources, strict=True))
        given = [source.name for source in route.inputs]
        names = dict.fromkeys([*given, *part.symbols])
        for source in sources:
            if isinstance(source.question, FormulaQuestion):
                names |= dict.fromkeys(source.question.symbols)
        definitions = tuple(item for item in part.definitions.items() if item[0] not in given)
        self._formula = _formula(route.formula, tuple(names), definitions)

    def as_typed(self) -> list[Node]:
        return self._applied_to([source.own or source.right for source in self._sources])

    def extend(self, targets: Targets) -> Targets:
        sources = self._sources
        after_mistake = any(source.is_wrong for source in sources)
        if any(source.is_measured for source in sources):
            measured = self._applied_to([source.right for source in sources])
            if measured and not targets.is_measured:
                targets = targets._replace(right=measured.pop(), is_measured=True)
            targets.also_right.extend(measured if after_mistake else measured + self.as_typed())
        if after_mistake:
            targets.following.extend(self.as_typed())
        if after_mistake and any(source.own and not source.is_wrong for source in sources):
            # Whoever typed a right value rounded may have gone on with all its digits.
            unrounded = [source.own if source.own and source.is_wrong else source.right for source in sources]
            targets.following.extend(self._applied_to(unrounded))
        return targets

    def _applied_to(self, values: list[Node]) -> list[Node]:
        """The result, or nothing where these values give none."""
        try:
            replacements = {
                source.name: _read_at(source, earlier.question, value)
                for (source, earlier), value in zip(self._inputs, values, strict=True)
            }
            result = substitute(self._formula, replacements)
            if cost_of(result) > _MAX_COST:
                return []
            if isinstance(self._question, NumberQuestion):
                return _as_number(result)
        except Unreadable:
            return []
        return [result]


def _as_number(result: Node) -> list[Node]:
    """An angle may follow from formulas, whose symbols must then cancel."""
    names = symbols_in(result)
    with precision(digits_for(result)):
        if not names:
            return [number(evaluate(result, {}))]
        values = [value for _, value in Sampler(names, []).samples(result, 3, attempts=12)]
        is_constant = len(values) > 1 and all(agree(values[0], value) for value in values)
    return [number(values[0])] if is_constant else []


def _read_at(source: EarlierAnswer, question: Question, value: Node) -> Node:
    if source.at is None or not isinstance(question, FormulaQuestion):
        return value
    place = question.reader.trusted(source.at, "follow-through place")
    return substitute(value, {question.variable: place})
