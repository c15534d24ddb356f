"""A column whose sizes have the names under which a sheet shows them."""

from sympy import Expr, S, Symbol

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.column import Column
from lastfall.generator.mechanics.monomials import times
from lastfall.generator.notation.fragments import name_tex
from lastfall.generator.notation.terms import Quantity, Term, term

_SPRINGS = ("k", "k_phi")


class NamedColumn:
    """In numeric mode the sizes go by l, EI, P, e, k and k_phi; otherwise they stand for themselves.

    Where both ends have their own, they are numbered: 1 at x = 0 and 2 at x = length.
    """

    def __init__(self, given: Givens, column: Column) -> None:
        self.given, self.column = given, column
        self.sizes: dict[str, tuple[Expr, str]] = {"l": (column.length, "m"), "EI": (column.EI, "kNm^2")}
        """By name: the value, and its unit in numeric mode."""
        if column.load != 0:
            self.sizes["P"] = column.load, "kN"
        # A clamp or a guide takes the couple of an offset without bending the column.
        self.offsets = [
            S.Zero if end.holds("phi") or column.load == 0 else offset
            for end, offset in zip(column.ends, column.eccentricity, strict=True)
        ]
        self.sides = [-1 if given.approx(offset) < 0 else 1 for offset in self.offsets]
        magnitudes = [times(S(side), offset) for side, offset in zip(self.sides, self.offsets, strict=True)]
        self._at_ends = {"e": self._name_pair("e", magnitudes, "mm")}
        for name, unit in zip(_SPRINGS, ("kN/m", "kNm"), strict=True):
            self._at_ends[name] = self._name_pair(name, [getattr(end, name) for end in column.ends], unit)

    def name_at(self, stem: str, end: int) -> str:
        """The name of `e`, `k` or `k_phi` at an end; empty where it has none."""
        return self._at_ends[stem][end]

    def size(self, name: str) -> Term:
        value, unit = self.sizes[name]
        return Quantity(name_tex(name), value, unit) if self.given.numeric else term(value)

    def offset(self, end: int) -> Term:
        """Positive towards +z."""
        name = self.name_at("e", end)
        return self.sides[end] * self.size(name) if name else term(0)

    def label(self, name: str) -> str:
        """For a figure: `2 e`, but `k = 3 EI/l³` where the value does not tell what it is."""
        value, _ = self.sizes[name]
        if self.given.numeric:
            return name_tex(name)
        symbols = value.as_coeff_Mul()[1].as_powers_dict()
        is_telling = all(isinstance(base, Symbol) and power == 1 for base, power in symbols.items())
        return self.given.tex(value) if is_telling else f"{name_tex(name)} = {self.given.tex(value)}"

    def give(self) -> None:
        """Lists the sizes among the givens of a numeric task."""
        for name, (value, unit) in self.sizes.items():
            self.given.relate(name, value, unit)

    def _name_pair(self, stem: str, values: list[Expr], unit: str) -> list[str]:
        differ = 0 not in values and values[0] != values[1]
        names = ["" if value == 0 else f"{stem}_{n}" if differ else stem for n, value in enumerate(values, 1)]
        self.sizes |= {name: (value, unit) for name, value in zip(names, values, strict=True) if name}
        return names
