"""A handbook's table of deflection curves, computed by the beam solver."""

from collections.abc import Iterator, Mapping
from functools import cache, reduce
from typing import NamedTuple

from sympy import Expr, Poly, Rational, S, factor_list

from lastfall.generator.document import Block, Paragraph, Table
from lastfall.generator.drawing import Drawing
from lastfall.generator.figures.beam_cases import case_drawing
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam, Couple, Force, LineLoad, Load, Support
from lastfall.generator.mechanics.beam_solver import solve_beam
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.generator.methods.beam_fields import DEFLECTION, SLOPE
from lastfall.generator.notation.terms import Quantity, Term, product, term, total
from lastfall.generator.text import Catalogue, Inline, Math
from lastfall.grader.errors import LastfallError

say = Catalogue(__file__)

_ALPHA = symbol("alpha")
_SUPPORTS = {
    "simple": (Support("A", S.Zero, "pin"), Support("B", S.One, "roller")),
    "cantilever": (Support("A", S.Zero, "clamp"),),
}
# On a beam of length 1: the load, its letter, and the power of the length in EI w.
_LOADS: dict[str, tuple[Load, str, int]] = {
    "force": (Force(_ALPHA, S.One), "F", 3),
    "couple": (Couple(_ALPHA, S.One), "M", 2),
    "uniform": (LineLoad(S.Zero, S.One, S.One), "q", 4),
    "partial": (LineLoad(_ALPHA, S.One, S.One), "q", 4),
    "rising": (LineLoad(S.Zero, S.One, X), "q", 4),
    "falling": (LineLoad(S.Zero, S.One, 1 - X), "q", 4),
}


class Place(NamedTuple):
    """Where the table is read: the deflection or the slope, at the share `xi` of the length."""

    quantity: str
    xi: Expr


# The values that a table can list beside the curve.
END_VALUES = {
    "simple": {Place(SLOPE, S.Zero): "w'(0)", Place(SLOPE, S.One): "w'(L)"},
    "cantilever": {Place(DEFLECTION, S.One): "w(L)"},
}


class _Factored(NamedTuple):
    """A polynomial in alpha: a number times powers of polynomials, each by its rising coefficients."""

    number: Rational
    factors: tuple[tuple[tuple[Expr, ...], int], ...]

    @classmethod
    def of(cls, polynomial: Expr) -> "_Factored":
        number, found = factor_list(polynomial, _ALPHA)
        factors = []
        for factor, power in found:
            rising = Poly(factor, _ALPHA).all_coeffs()[::-1]
            sign = -1 if rising[0] < 0 else 1
            number *= sign**power
            factors.append((tuple(sign * each for each in rising), power))
        return cls(number, tuple(sorted(factors, key=lambda each: (len(each[0]), each[0]))))

    def written(self, alpha: Term, scale: Expr) -> Term:
        brackets = (
            total(c * alpha**n for n, c in enumerate(rising)) ** power for rising, power in self.factors
        )
        return product([self.number * scale, *brackets])


class Case(NamedTuple):
    number: int
    letter: str
    power: int
    curve: Mapping[int, _Factored]
    """By power of xi, left of the load."""
    step: tuple[Rational, int] | None
    """The factor and the power of xi - alpha, which is added right of the load."""
    ends: Mapping[Place, _Factored]

    def deflection(self, size: Term, length: Term, alpha: Quantity, xi: Quantity) -> Term:
        numbers = [each.number for each in self.curve.values()] + ([self.step[0]] if self.step else [])
        scale = 1 / reduce(Rational.gcd, numbers) * (1 if numbers[0] > 0 else -1)
        shares = [each.written(alpha, scale) * xi**power for power, each in self.curve.items()]
        if self.step:
            beyond = Quantity(r"\langle\xi - \alpha\rangle", max(xi.value - alpha.value, S.Zero))
            shares.append(self.step[0] * scale * beyond ** self.step[1])
        return product([size * length**self.power / term(scale), total(shares)])

    def end_value(self, place: Place, size: Term, length: Term, alpha: Quantity) -> Term:
        value = self.ends[place]
        lever = length ** (self.power - (place.quantity == SLOPE))
        share = product([value.number.p, size, lever]) / term(value.number.q)
        return share * value.written(alpha, 1 / value.number)


@cache
def standard_cases(base: str) -> dict[str, Case]:
    """`base` is simple or cantilever."""
    cases = {}
    for number, (kind, (load, letter, power)) in enumerate(_LOADS.items(), 1):
        solution = solve_beam(Beam(S.One, S.One, _SUPPORTS[base], [load], assume=[_ALPHA < 1]))
        first, *beyond = (Poly(field.w, X) for field in solution.fields)
        curve = {n: _Factored.of(size) for (n,), size in reversed(first.terms())}
        step = next((((each - first).LC(), int((each - first).degree())) for each in beyond), None)
        ends = {place: _Factored.of(solution.at(*place)) for place in END_VALUES[base]}
        cases[kind] = Case(number, letter, power, curve, step, ends)
    return cases


@cache
def case_table(base: str, end: Place | None) -> tuple[Block, ...]:
    """With a column for one of the `END_VALUES`, or without."""
    given = Givens("symbolic")
    length, alpha, xi = (Quantity(name, 1) for name in ("L", r"\alpha", r"\xi"))

    def formulas(case: Case) -> Iterator[Term]:
        size = Quantity(case.letter, 1)
        yield case.deflection(size, length, alpha, xi)
        yield from [case.end_value(end, size, length, alpha)] if end else []

    rows: tuple[tuple[Inline | Drawing, ...], ...] = tuple(
        (
            case.number,
            case_drawing(base == "cantilever", kind),
            *(Math(given.by_name(f)) for f in formulas(case)),
        )
        for kind, case in standard_cases(base).items()
    )
    columns = [r"EI\,w(x)", *([rf"EI\,{END_VALUES[base][end]}"] if end else [])]
    return Paragraph(say("legend")), Table((say("case"), say("load"), *map(Math, columns)), rows)


class Entry(NamedTuple):
    """A load as a standard case: its kind, its signed size, and its place as a share of the length."""

    kind: str
    size: Term
    alpha: Expr = S.Zero


def table_entries(load: Load, sizes: tuple[Term, ...], length: Expr) -> list[Entry]:
    """`sizes` are those of a `NamedBeam`. A line load is constant up to the right end, or spans the beam."""
    if not isinstance(load, LineLoad):
        return [Entry("force" if isinstance(load, Force) else "couple", sizes[0], load.at / length)]
    if load.end != length or (load.start != 0 and load.q.has(X)):
        raise LastfallError("the table of standard cases has no such line load")
    if not load.q.has(X):
        return [Entry("partial" if load.start != 0 else "uniform", sizes[0], load.start / length)]
    triangles = zip(("falling", "rising"), sizes, strict=True)
    return [Entry(kind, size) for kind, size in triangles if size.value != 0]
