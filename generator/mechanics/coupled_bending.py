"""A straight beam that bends about both axes of a section, which need not be principal axes.

v runs along +y and w along +z. M_y = -E (I_y w'' - I_yz v'') and M_z = E (I_z v'' - I_yz w'').
Each support holds v as it holds w, so loads and settlements can be solved in each plane alone.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.mechanics.beam import Beam, Load, Support
from lastfall.generator.mechanics.beam_residuals import residuals
from lastfall.generator.mechanics.beam_solver import BeamSolution, solve_beam
from lastfall.generator.mechanics.ordering import Ordering
from lastfall.generator.mechanics.section import SecondMoments
from lastfall.grader.errors import LastfallError


@dataclass(frozen=True)
class SpaceBeam:
    """`loads_y` act along +y as `loads_z` do along +z. A pin or roller is a ball joint."""

    length: Expr
    E: Expr
    supports: Sequence[Support]
    loads_z: Sequence[Load] = ()
    loads_y: Sequence[Load] = ()
    shifts_y: Mapping[str, Expr] = field(default_factory=dict)
    """By support: how far it is moved along +y. Its `settlement` moves it along +z."""


class SpaceField(NamedTuple):
    """Polynomials in X."""

    start: Expr
    end: Expr
    v: Expr
    w: Expr
    M_y: Expr
    M_z: Expr


class SpaceSolution:
    """Holds for any section; the methods take its moments."""

    def __init__(self, beam: SpaceBeam) -> None:
        if springs := [s.name for s in beam.supports if s.k != 0 or s.k_phi != 0]:
            raise LastfallError(
                f"support {springs[0]} has a spring, which bending about two axes does not take"
            )
        if strangers := sorted(beam.shifts_y.keys() - {s.name for s in beam.supports}):
            raise LastfallError(f"there is no support {strangers[0]} to be moved")
        self.beam = beam
        settlements = {support.name: support.settlement for support in beam.supports}
        # With EI = 1: under the loads along y and z, then under the shifts along y and z.
        self._cases = [
            self._plane(beam.loads_y, {}, is_needed=False),
            self._plane(beam.loads_z, {}, is_needed=True),
            self._plane((), beam.shifts_y, is_needed=False),
            self._plane((), settlements, is_needed=False),
        ]
        self._ranks = Ordering(()).ranks(x for case in self._cases if case for x in case.points)
        self.points = sorted(
            {rank: x for x, rank in self._ranks.items()}.values(), key=self._ranks.__getitem__
        )

    def _plane(
        self, loads: Sequence[Load], shifts: Mapping[str, Expr], is_needed: bool
    ) -> BeamSolution | None:
        if not (is_needed or loads or any(shift != 0 for shift in shifts.values())):
            return None
        supports = [replace(each, settlement=shifts.get(each.name, S.Zero)) for each in self.beam.supports]
        return solve_beam(Beam(self.beam.length, S.One, supports, loads))

    def fields(self, moments: SecondMoments) -> list[SpaceField]:
        I_y, I_z, I_yz = moments
        stiffness, found = self.beam.E * (I_y * I_z - I_yz**2), []
        for start, end in pairwise(self.points):
            bent_y, bent_z, moved_y, moved_z = self._curves("w", start)
            v = moved_y + (I_y * bent_y + I_yz * bent_z) / stiffness
            w = moved_z + (I_z * bent_z + I_yz * bent_y) / stiffness
            in_y, in_z = self._superposed(moments, self._curves("M", start))
            found.append(SpaceField(start, end, v, w, in_z, -in_y))
        return found

    def support_force(self, name: str, moments: SecondMoments) -> tuple[Expr, Expr]:
        """What a support exerts on the beam, along +y and +z."""
        return self._superposed(
            moments, [-case.reactions[name].R if case else S.Zero for case in self._cases]
        )

    def residuals(self) -> Iterator[Expr]:
        return (value for case in self._cases if case for value in residuals(case).values())

    def _curves(self, quantity: str, start: Expr) -> list[Expr]:
        def right_of_start(case: BeamSolution) -> Expr:
            return next(f for f in case.fields if self._ranks[f.end] > self._ranks[start]).curve(quantity)

        return [right_of_start(case) if case else S.Zero for case in self._cases]

    def _superposed(self, moments: SecondMoments, cases: Sequence[Expr]) -> tuple[Expr, Expr]:
        """A force or moment in the x-y and in the x-z plane."""
        (I_y, I_z, I_yz), (bent_y, bent_z, moved_y, moved_z) = moments, cases
        return (
            bent_y + self.beam.E * (I_z * moved_y - I_yz * moved_z),
            bent_z + self.beam.E * (I_y * moved_z - I_yz * moved_y),
        )


def solve_space_beam(beam: SpaceBeam) -> SpaceSolution:
    return SpaceSolution(beam)
