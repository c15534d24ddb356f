"""Admissible values for what a column leaves open, at which the place of an extreme is tried."""

from collections.abc import Iterator, Sequence
from itertools import cycle, islice, repeat
from typing import Any, NamedTuple

from sympy import Dummy, Expr, Rational, S, sqrt

from lastfall.generator.mechanics.column import Column
from lastfall.generator.mechanics.column_stability import LEAST_FOR_FLOATS, Restraints, lowest_angle
from lastfall.generator.mechanics.exact import Value, exact, show, symbols_in
from lastfall.generator.mechanics.monomials import substituted
from lastfall.generator.mechanics.ordering import Ordering, Sample, common_unit
from lastfall.generator.mechanics.precise import FLOATS, PRECISE, evaluated
from lastfall.grader.errors import LastfallError

OWN_MU = Dummy("mu", positive=True)  # a user's own symbol may be called mu

_TRIALS = 33
_SHARES_OF_ANGLE = [Rational(n, 100) for n in (50, 2, 99, 15, 85, 30, 70, 42, 60, 93, 77)]
_MOST_FOR_FLOATS = 0.999  # of the critical angle, at which denominators vanish


class Trial(NamedTuple):
    sample: Sample
    length: Expr
    angle: Expr
    """mu*l."""
    critical: Expr

    @property
    def suits_floats(self) -> bool:
        angle, critical = evaluated((self.angle, self.critical), {}, FLOATS)
        return bool(LEAST_FOR_FLOATS < angle < _MOST_FOR_FLOATS * critical)

    def in_numbers(self, wave: Sequence[Expr], functions: Any) -> tuple[list[Any], Any]:
        """The wave and mu*l. `functions` is FLOATS or PRECISE."""
        end, length = evaluated((self.angle, self.length), self.sample, functions)
        return evaluated(wave, {**self.sample, OWN_MU: end / length}, functions), end


def trials_for(
    column: Column, held: Restraints, ordering: Ordering, angle: Expr, share: Value | None
) -> Iterator[Trial]:
    """`angle` is mu*l. Unless it is a number, the load is `share` of P_cr, or else runs up to P_cr."""
    springs = [each for each in held if each is not None]
    shares = _SHARES_OF_ANGLE if share is None else [_share_of_angle(share)]
    if angle.is_number:
        shares = [S.One]
    one_shape = not symbols_in(springs) and common_unit(column.eccentricity) is not None
    samples = ordering.samples([column.length, *column.eccentricity, *springs])
    chosen = repeat(next(samples), len(shares)) if one_shape else islice(samples, _TRIALS)
    for sample, part in zip(chosen, cycle(shares)):
        limit = lowest_angle(tuple(each if each is None else substituted(each, sample) for each in held))
        tried = angle if angle.is_number else part * limit
        if tried < limit:
            yield Trial(sample, column.length, tried, limit)


def _share_of_angle(share: Value) -> Rational:
    of_load = exact(share, "the share of P_cr")
    if not 0 < of_load < 1:
        raise LastfallError(f"the share of P_cr must lie between 0 and 1, but is {show(share)}")
    return Rational(sqrt(of_load.evalf(PRECISE.dps)))
