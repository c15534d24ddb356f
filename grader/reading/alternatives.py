"""From a tree with open choices to a short list of whole readings."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice, product
from typing import TypeVar

from lastfall.grader.dimensions import MIXED, Dimensions, fits, is_zero
from lastfall.grader.kinds import EITHER, SUM
from lastfall.grader.tree import Node

Option = TypeVar("Option")


def combinations(options: Sequence[Sequence[Option]], limit: int) -> Iterator[list[Option]]:
    """One option from each list. People keep to a habit, so those of equal rank come first."""
    if all(len(choices) == 1 for choices in options):
        yield [choices[0] for choices in options]
        return
    sizes = [len(choices) for choices in options]
    uniform = (tuple(min(rank, size - 1) for size in sizes) for rank in range(max(sizes)))
    all_but_one = (
        tuple(rank * (index == odd) for index in range(len(sizes)))
        for odd, size in enumerate(sizes)
        for rank in range(1, size)
    )
    ranks = islice(chain(uniform, all_but_one, product(*map(range, sizes))), 2 * limit)
    for choice in islice(dict.fromkeys(ranks), limit):
        yield [choices[rank] for choices, rank in zip(options, choice, strict=True)]


def whole_readings(tree: Node, dimensions: Dimensions, limit: int) -> list[Node]:
    """Sums keep only the readings whose terms agree in dimension, where there are any."""
    known: dict[Node, list[Node]] = {}

    def readings(node: Node) -> list[Node]:
        if not node.children:
            return [node]
        if node not in known:
            options = list(map(readings, node.children))
            if node.kind == EITHER:
                found = [choices[0] for choices in options] + [o for choices in options for o in choices[1:]]
            else:
                groups = _of_equal_dimension(options, dimensions) if node.kind == SUM else [options]
                found = [node.with_children(c) for group in groups for c in combinations(group, limit)]
            known[node] = found[:limit]
        return known[node]

    return readings(tree)


def _of_equal_dimension(terms: list[list[Node]], dimensions: Dimensions) -> list[list[list[Node]]]:
    first = next((options for options in terms if not is_zero(options[0])), terms[0])
    groups = []
    for wanted in dict.fromkeys(map(dimensions.of, first)):
        group = [[t for t in options if is_zero(t) or fits(dimensions.of(t), wanted)] for options in terms]
        if wanted != MIXED and all(group):
            groups.append(group)
    return groups or [terms]
