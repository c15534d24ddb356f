"""A structure without dimensions: lengths in a unit length, stiffnesses in a unit EI, loads case by case."""

from collections.abc import Iterator
from functools import lru_cache

from sympy import Expr, S

from lastfall.generator.mechanics.exact import monomials
from lastfall.generator.mechanics.scalars import Scalar, in_units, leading_unit, scalars_for
from lastfall.generator.mechanics.structure import Freedom, PointLoad, SpreadLoad, Structure

_monomials = lru_cache(maxsize=4096)(monomials)


class StructureScale:
    """Each load case is the product of symbols that some loads share, and is the unit of force in it."""

    def __init__(self, structure: Structure, exact: bool) -> None:
        self._structure = structure
        self.length = leading_unit(part for vector in structure.vectors.values() for part in vector)
        axial_power = 0 if structure.kind.twists else 2
        self.EI = self._unit_stiffness(axial_power)
        self.axial = self.EI / self.length**axial_power
        self.per_length = 1 / self.length
        self.scalars = scalars_for([S.One, *(in_units(*pair) for pair in self._properties())], exact)
        self.zero = self.scalars.one * 0
        self.cases = list(dict.fromkeys(case for pair in self._loads() for case in _cases(*pair)))

    def of(self, value: Expr, unit: Expr) -> Scalar:
        return self.scalars.of(in_units(value, unit))

    def share(self, value: Expr, unit: Expr, case: Expr) -> Scalar:
        """How much of a load belongs to `case`."""
        return self.scalars.of(_cases(value, unit).get(case, S.Zero))

    def force_unit(self, freedom: Freedom) -> Expr:
        """Per unit of force, as is `shift_unit`."""
        return self.length if freedom[1] in self._structure.kind.rotations else S.One

    def shift_unit(self, freedom: Freedom) -> Expr:
        return self.length**3 / self.EI / self.force_unit(freedom)

    def spring_unit(self, freedom: Freedom) -> Expr:
        return self.force_unit(freedom) / self.shift_unit(freedom)

    def _unit_stiffness(self, axial_power: int) -> Expr:
        spans = self._structure.spans
        given = [span.EI for span in spans if span.EI is not None]
        given += [span.axial * self.length**axial_power for span in spans if span.axial is not None]
        given += [
            held.stiffness * self.length**3 / self.force_unit(held.freedom) ** 2
            for held in self._structure.restraints
            if held.stiffness != 0
        ]
        return given[0] if given else S.One

    def _properties(self) -> Iterator[tuple[Expr, Expr]]:
        structure = self._structure
        for span in structure.spans:
            for value in (*structure.vectors[span.ends], structure.lengths[span.ends]):
                yield value, self.length
            if span.EI is not None:
                yield span.EI, self.EI
            if span.axial is not None:
                yield span.axial, self.axial
            for load in structure.loads_on(span.ends)[1]:
                yield load.at, self.length
        for held in structure.restraints:
            yield held.stiffness, self.spring_unit(held.freedom)

    def _loads(self) -> Iterator[tuple[Expr, Expr]]:
        for freedom, value in self._structure.nodal_loads:
            yield value, self.force_unit(freedom)
        for held in self._structure.restraints:
            yield held.shift, self.shift_unit(held.freedom)
        for load in self._structure.member_loads:
            if isinstance(load, SpreadLoad):
                yield from ((load.first, self.per_length), (load.last, self.per_length))
            elif isinstance(load, PointLoad):
                yield load.value, S.One


def _cases(value: Expr, unit: Expr) -> dict[Expr, Expr]:
    return _monomials(in_units(value, unit))
