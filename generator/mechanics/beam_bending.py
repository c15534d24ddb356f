"""Integrates EI w'''' = q from left to right, and finds the unknown jumps from the conditions.

Every reaction, the kink at each hinge, and w and phi at x = 0 are unknown jumps. Each has one condition,
and two more say that Q and M vanish beyond the right end.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr
from sympy.polys.matrices import DomainMatrix

from lastfall.generator.mechanics.beam import Beam, Couple, Force
from lastfall.generator.mechanics.beam_layout import Layout
from lastfall.generator.mechanics.beam_scale import Polynomial, Scalar, Scale
from lastfall.grader.errors import LastfallError

CHAIN = ("q", "Q", "M", "phi", "w")  # each is the integral of the one before
MAX_STRUCTURAL_LENGTHS = 6
MAX_STRUCTURAL_VALUES = 8

Curves = dict[str, Polynomial]
Jumps = dict[int, dict[tuple[str, int], Scalar]]  # point -> (quantity, power of x) -> size


class Unknown(NamedTuple):
    """A jump of `quantity` at `point`, with the condition that `fixes` at `place` has a given value."""

    quantity: str
    point: int
    fixes: str
    place: int
    support: str | None = None


@dataclass(frozen=True)
class Bending:
    """For each load case the curves right of every point, and the jumps; all times `denominator`."""

    curves: dict[Expr, list[Curves]]
    support_jumps: dict[tuple[str, str], dict[Expr, Scalar]]
    denominator: Scalar


def bend(beam: Beam, layout: Layout, scale: Scale) -> Bending:
    unknowns = _unknowns(beam, layout)
    loads = _load_cases(beam, layout, scale)
    settlements = {
        (support.name, case): size
        for support in beam.supports
        if support.settlement != 0
        for case, _, size in scale.split("w", support.settlement)
    }
    loads |= {case: {} for _, case in settlements if case not in loads}
    units: list[Jumps] = [{each.point: {(each.quantity, 0): scale.domain.one}} for each in unknowns]
    columns = [_conditions(jumps, unknowns, scale) for jumps in (*units, *loads.values())]
    for row, unknown in enumerate(unknowns):
        if unknown.support is None:
            continue
        # A spring gives way: w = R/k and phi = C/k_phi, where Q jumps by R and M by -C.
        compliance = scale.compliances.get((unknown.support, unknown.quantity), 0)
        columns[row][row] += compliance if unknown.quantity == "M" else -compliance
        if unknown.fixes == "w":
            for column, case in enumerate(loads, len(unknowns)):
                columns[column][row] -= settlements.get((unknown.support, case), 0)
    sizes, denominator = _solve(columns, unknowns, scale)
    curves = {
        case: _sweep(_superposed(jumps, denominator, unknowns, solved), scale)
        for (case, jumps), solved in zip(loads.items(), sizes, strict=True)
    }
    support_jumps = {
        (unknown.support, unknown.quantity): {
            case: solved[row] for case, solved in zip(loads, sizes, strict=True)
        }
        for row, unknown in enumerate(unknowns)
        if unknown.support is not None
    }
    return Bending(curves, support_jumps, denominator)


def _unknowns(beam: Beam, layout: Layout) -> list[Unknown]:
    last = len(layout.points) - 1
    unknowns = [Unknown("w", 0, "Q", last), Unknown("phi", 0, "M", last)]
    unknowns += [Unknown("phi", layout.index[at], "M", layout.index[at]) for at in beam.hinges]
    for support in beam.supports:
        point = layout.index[support.at]
        if support.has_force:
            unknowns.append(Unknown("Q", point, "w", point, support.name))
        if support.has_couple:
            unknowns.append(Unknown("M", point, "phi", point, support.name))
    return unknowns


def _load_cases(beam: Beam, layout: Layout, scale: Scale) -> dict[Expr, Jumps]:
    cases: dict[Expr, Jumps] = defaultdict(dict)
    for load in beam.loads:
        if isinstance(load, Force | Couple):
            quantity, value, edges = "Q" if isinstance(load, Force) else "M", load.value, [(load.at, -1)]
        else:
            quantity, value, edges = "q", load.q, [(load.start, 1), (load.end, -1)]
        for case, power, size in scale.split(quantity, value):
            for at, sign in edges:
                _add(cases[case], layout.index[at], (quantity, power), sign * size)
    return dict(cases)


def _add(jumps: Jumps, point: int, key: tuple[str, int], size: Scalar) -> None:
    here = jumps.setdefault(point, {})
    here[key] = here[key] + size if key in here else size


def _superposed(loads: Jumps, factor: Scalar, unknowns: list[Unknown], sizes: list[Scalar]) -> Jumps:
    jumps = {point: {key: factor * size for key, size in here.items()} for point, here in loads.items()}
    for unknown, size in zip(unknowns, sizes, strict=True):
        _add(jumps, unknown.point, (unknown.quantity, 0), size)
    return jumps


def _conditions(jumps: Jumps, unknowns: list[Unknown], scale: Scale) -> list[Scalar]:
    curves = _sweep(jumps, scale)
    fixed = ((curves[each.place][each.fixes], scale.points[each.place]) for each in unknowns)
    return [_value(curve, x) if curve else scale.domain.zero for curve, x in fixed]


def _sweep(jumps: Jumps, scale: Scale) -> list[Curves]:
    """The curves right of each point. They change only at a jump or at a step in EI."""
    curves: Curves = {quantity: [] for quantity in CHAIN}
    result = []
    flexibility = scale.flexibilities[0]
    for point, following in enumerate([*scale.flexibilities, scale.flexibilities[-1]]):
        if point in jumps or following != flexibility:
            flexibility = following
            curves = _continued(
                curves, scale.points[point], jumps.get(point, {}), flexibility, scale.domain.zero
            )
        result.append(curves)
    return result


def _continued(
    before: Curves, x: Scalar, jumps: dict[tuple[str, int], Scalar], flexibility: Scalar, zero: Scalar
) -> Curves:
    q = list(before["q"])
    for (quantity, power), size in jumps.items():
        if quantity == "q":
            q += [zero] * (power + 1 - len(q))
            q[power] += size
    after = {"q": _trimmed(q)}
    for lower, quantity in pairwise(CHAIN):
        slope = after[lower]
        if quantity in ("Q", "phi"):
            slope = [-size if quantity == "Q" else -size * flexibility for size in slope]
        curve = [
            jumps.get((quantity, 0), zero),
            *slope[:1],
            *(size / power for power, size in enumerate(slope[1:], 2)),
        ]
        if before[quantity]:
            curve[0] = curve[0] + _value(before[quantity], x)
        if slope and x:
            curve[0] = curve[0] - _value(curve[1:], x) * x
        after[quantity] = _trimmed(curve)
    return after


def _trimmed(polynomial: Polynomial) -> Polynomial:
    while polynomial and not polynomial[-1]:
        polynomial.pop()
    return polynomial


def _value(polynomial: Polynomial, x: Scalar) -> Scalar:
    """The polynomial is not empty."""
    if not x:
        return polynomial[0]
    total = polynomial[-1]
    for size in polynomial[-2::-1]:
        total = total * x + size if size else total * x
    return total


def _solve(
    columns: list[list[Scalar]], unknowns: list[Unknown], scale: Scale
) -> tuple[list[list[Scalar]], Scalar]:
    """For each load case the unknowns that cancel its column, and their common denominator."""
    count = len(unknowns)
    rows = {
        row: entries
        for row in range(count)
        if (entries := {place: column[row] for place, column in enumerate(columns) if column[row]})
    }
    matrix = DomainMatrix(rows, (count, len(columns)), scale.domain)
    if scale.domain.is_Field:
        (reduced, pivots), denominator = matrix.rref(method="GJ"), scale.domain.one
    else:
        places = [scale.points[each.point] for each in unknowns]
        _check_size(places, "the places of the supports and hinges", MAX_STRUCTURAL_LENGTHS)
        structure = [entry for column in columns[:count] for entry in column]
        _check_size(structure, "the supports, hinges and stiffnesses", MAX_STRUCTURAL_VALUES)
        reduced, denominator, pivots = matrix.rref_den(method="FF")
    if tuple(pivots[:count]) != tuple(range(count)):
        raise LastfallError(
            "the beam is a mechanism: its supports and hinges let it, or a part of it, move without bending"
        )
    solved = reduced.to_list()
    return [[-row[column] for row in solved] for column in range(count, len(columns))], denominator


def _check_size(entries: list[Scalar], what: str, limit: int) -> None:
    """The work grows about fivefold with each independent value."""
    used = {place for entry in entries for place, degree in enumerate(entry.degrees()) if degree > 0}
    if len(used) > limit:
        raise LastfallError(f"{what} depend on {len(used)} independent values; the limit is {limit}")
