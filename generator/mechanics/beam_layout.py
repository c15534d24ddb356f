"""Cuts a beam into fields, and refuses one that makes no sense."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from sympy import Expr, S

from lastfall.generator.mechanics.beam import Beam, Couple, Force, LineLoad
from lastfall.generator.mechanics.exact import show
from lastfall.generator.mechanics.ordering import Ordering
from lastfall.grader.errors import LastfallError

LIMITS = {"loads": 200, "supports": 30, "hinges": 30, "stiffnesses": 30, "assume": 100}


@dataclass(frozen=True)
class Layout:
    """`index` finds any position that the beam names in `points`; `EI` has one value a field."""

    ordering: Ordering
    points: tuple[Expr, ...]
    index: dict[Expr, int]
    EI: tuple[Expr, ...]


def lay_out(beam: Beam) -> Layout:
    for name, limit in LIMITS.items():
        if (count := len(getattr(beam, name))) > limit:
            raise LastfallError(f"the beam has {count} entries in '{name}'; the limit is {limit}")
    ordering = Ordering(beam.assume)
    ordering.require_positive(beam.length, "the length")
    places = list(_places(beam))
    index = _index(beam, places, ordering)
    first_spelling = {rank: at for at, rank in reversed(index.items())}
    points = tuple(first_spelling[rank] for rank in range(len(first_spelling)))
    for load in beam.loads:
        if isinstance(load, LineLoad):
            _check_interval("the line load", load.start, load.end, index)
    _check_supports(beam, index, ordering)
    _check_hinges(beam, index)
    return Layout(ordering, points, index, _stiffness_by_field(beam, points, index, ordering))


def _places(beam: Beam) -> Iterator[tuple[str, Expr]]:
    for support in beam.supports:
        yield f"support {support.name}", support.at
    for at in beam.hinges:
        yield "the hinge", at
    for stretch in beam.stiffnesses:
        yield "the start of a stretch of EI", stretch.start
        yield "the end of a stretch of EI", stretch.end
    for load in beam.loads:
        if isinstance(load, LineLoad):
            yield "the start of the line load", load.start
            yield "the end of the line load", load.end
        else:
            yield "the force" if isinstance(load, Force) else "the couple", load.at


def _index(beam: Beam, places: list[tuple[str, Expr]], ordering: Ordering) -> dict[Expr, int]:
    index = ordering.ranks([S.Zero, beam.length, *(at for _, at in places)])
    for what, at in places:
        if not index[S.Zero] <= index[at] <= index[beam.length]:
            raise LastfallError(
                f"{what} at {show(at)} is off the beam, which runs from 0 to {show(beam.length)}"
            )
    return index


def _check_interval(what: str, start: Expr, end: Expr, index: dict[Expr, int]) -> None:
    if index[start] >= index[end]:
        fault = "has no length" if index[start] == index[end] else "is reversed: it must run left to right"
        raise LastfallError(f"{what} from {show(start)} to {show(end)} {fault}")


def _check_supports(beam: Beam, index: dict[Expr, int], ordering: Ordering) -> None:
    for first, second in combinations(beam.supports, 2):
        if first.name == second.name:
            raise LastfallError(f"duplicate supports: two are named {first.name}")
        if index[first.at] == index[second.at] and first.holds & second.holds:
            raise LastfallError(
                f"duplicate supports: {first.name} and {second.name} both hold the beam at {show(first.at)}"
            )
    for support in beam.supports:
        for key, stiffness in (("k", support.k), ("k_phi", support.k_phi)):
            if stiffness != 0:
                ordering.require_positive(stiffness, f"the stiffness {key} of support {support.name}")


def _check_hinges(beam: Beam, index: dict[Expr, int]) -> None:
    turning = {index[load.at]: "a couple" for load in beam.loads if isinstance(load, Couple)}
    turning |= {
        index[each.at]: f"the couple of support {each.name}" for each in beam.supports if each.has_couple
    }
    seen = set()
    for at in beam.hinges:
        if index[at] in (0, index[beam.length]):
            raise LastfallError(f"the hinge at {show(at)} is at an end of the beam, where it joins nothing")
        if index[at] in seen:
            raise LastfallError(f"there are two hinges at {show(at)}")
        if index[at] in turning:
            raise LastfallError(
                f"{turning[index[at]]} acts exactly on the hinge at {show(at)}, "
                "so it is unclear which side it turns; move it to one side"
            )
        seen.add(index[at])


def _stiffness_by_field(
    beam: Beam, points: tuple[Expr, ...], index: dict[Expr, int], ordering: Ordering
) -> tuple[Expr, ...]:
    given: list[list[Expr]] = [[] for _ in points[1:]]
    for stretch in beam.stiffnesses:
        _check_interval("the stretch of EI", stretch.start, stretch.end, index)
        ordering.require_positive(stretch.EI, "the stiffness EI")
        for values in given[index[stretch.start] : index[stretch.end]]:
            values.append(stretch.EI)
    for field, values in enumerate(given):
        if len(values) != 1:
            fault = "given twice" if values else "missing"
            raise LastfallError(f"EI is {fault} from {show(points[field])} to {show(points[field + 1])}")
    return tuple(values[0] for values in given)
