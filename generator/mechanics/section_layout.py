"""Checks that the parts of a section fit together.

With independent symbols the parts need only fit for some values: the results hold wherever they do.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from sympy import Expr, S
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics.exact import symbols_in
from lastfall.generator.mechanics.ordering import Ordering, Sample, common_unit
from lastfall.generator.mechanics.plane import Boundary, coverings, finest_detail
from lastfall.generator.mechanics.shapes import Polygon, Shape, measure_at
from lastfall.grader.errors import LastfallError

MAX_PARTS = 100
MAX_CORNERS = 500
_TRIALS = 600
_WITNESSES = 40
_FINEST_TRIAL = 1e-6  # a sample with finer details could hide an overlap below the resolution


@dataclass(frozen=True)
class Fit:
    """Values at which the parts fit, with each part's sense of rotation, +1 or -1."""

    sample: Sample
    senses: tuple[int, ...]
    detail: float


def admissible(parts: Sequence[Shape], assume: Sequence[Boolean]) -> Ordering:
    """`assume`, together with what the parts imply: z from t to h - t means 2*t < h."""
    if not parts:
        raise LastfallError("the section has no parts")
    if len(parts) > MAX_PARTS:
        raise LastfallError(f"the section has {len(parts)} parts; the limit is {MAX_PARTS}")
    if (corners := sum(len(part.points) for part in parts if isinstance(part, Polygon))) > MAX_CORNERS:
        raise LastfallError(f"the polygons have {corners} corners; the limit is {MAX_CORNERS}")
    ordering = Ordering(assume)
    for number, part in enumerate(parts):
        for name, extent in part.extents().items():
            sign = ordering.sign(extent)
            if sign is None:
                ordering = Ordering([*ordering.assume, extent > 0])
            elif sign <= 0:
                raise LastfallError(f"{_name(parts, number)}: {part.fault(name)}")
    return ordering


def fits(parts: Sequence[Shape], ordering: Ordering) -> Iterator[Fit]:
    """At least one fit, or else an error that names the fault."""
    values = [value for part in parts for value in part.values()]
    if _has_one_shape(values):
        sample = dict.fromkeys(symbols_in(values), S.One)
        yield _fit(parts, sample, _boundaries(parts, sample))
        return
    found, faults = 0, []
    # The first sample makes all free symbols equal, and a coincidence could hide a fault.
    for sample in islice(ordering.samples(values), 1, _TRIALS):
        try:
            boundaries = _boundaries(parts, sample)
            if finest_detail(boundaries) > _FINEST_TRIAL:
                yield _fit(parts, sample, boundaries)
                found += 1
        except LastfallError as fault:
            faults.append(str(fault))
        if found == _WITNESSES:
            return
    if not found:
        commonest = max(faults, key=faults.count, default="cannot decide whether the parts fit together")
        names = ", ".join(map(str, symbols_in(values)))
        raise LastfallError(f"{commonest}; no values of {names} were found for which the parts fit")


def checked(parts: Sequence[Shape], areas: Sequence[Expr], ordering: Ordering) -> Fit:
    """A fit whose senses hold for all the others too."""
    found = fits(parts, ordering)
    first = next(found)
    if any(
        isinstance(part, Polygon) and not ordering.sign(area) for part, area in zip(parts, areas, strict=True)
    ):
        for other in found:
            for number, (one, another) in enumerate(zip(first.senses, other.senses, strict=True)):
                if one != another:
                    raise LastfallError(
                        f"{_name(parts, number)}: the order of its corners is unknown, since it turns over "
                        "for some values of the symbols; state their order in 'assume'"
                    )
    return first


def _has_one_shape(values: Sequence[Expr]) -> bool:
    """Whether the symbols only set the scale."""
    if common_unit(values) is not None or not (symbols := symbols_in(values)):
        return True
    return len(symbols) == 1 and all((value / symbols[0]).expand().is_number for value in values)


def _boundaries(parts: Sequence[Shape], sample: Sample) -> list[Boundary]:
    try:
        return [part.boundary(measure_at(sample)) for part in parts]
    except (TypeError, OverflowError) as error:
        raise LastfallError("a dimension of the section is not a real number of ordinary size") from error


def _fit(parts: Sequence[Shape], sample: Sample, boundaries: list[Boundary]) -> Fit:
    turning: dict[int, int] = {}
    regions: dict[frozenset[int], None] = {}
    for windings in coverings(boundaries):
        for number, turns in windings.items():
            if abs(turns) > 1 or turning.setdefault(number, turns) != turns:
                raise LastfallError(f"{_name(parts, number)} crosses itself; list its corners in order")
        regions[frozenset(windings)] = None
    for number in range(len(parts)):
        if number not in turning:
            raise LastfallError(f"{_name(parts, number)} has no area, or next to none beside the others")
    _check_regions(parts, list(regions))
    return Fit(sample, tuple(turning[number] for number in range(len(parts))), finest_detail(boundaries))


def _check_regions(parts: Sequence[Shape], regions: list[frozenset[int]]) -> None:
    all_holes = {number for number, part in enumerate(parts) if part.hole}
    # A part that lies wholly within a hole, like the core in a tube, fills it and overlaps nothing.
    outside_holes = {number for region in regions if not region & all_holes for number in region}
    material = False
    for region in regions:
        holes, solids = sorted(region & all_holes), sorted(region - all_holes)
        bodies = [number for number in solids if number in outside_holes]
        if len(bodies) > 1 or len(solids) > len(holes) + 1:
            first, second = (bodies if len(bodies) > 1 else solids)[-2:]
            raise LastfallError(f"{_name(parts, first)} and {_name(parts, second)} overlap")
        if holes and not solids:
            raise LastfallError(f"{_name(parts, holes[0])} lies outside the material, wholly or in part")
        if len(holes) > len(solids):
            raise LastfallError(f"{_name(parts, holes[-2])} and {_name(parts, holes[-1])} overlap")
        material = material or len(solids) > len(holes)
    if not material:
        raise LastfallError("the holes leave no material")


def _name(parts: Sequence[Shape], number: int) -> str:
    part = parts[number]
    return f"part {number + 1} ({type(part).__name__.lower()}{', a hole' if part.hole else ''})"
