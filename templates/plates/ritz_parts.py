"""What `plate-ritz` asks, how its answers follow from one another, and how they typically go wrong."""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement

from sympy import Expr, Rational, S

from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Mistake, Part
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.plate import PlateSolution, Y, conditions
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods import ritz_terms as formulas
from lastfall.generator.methods.ritz import LARGEST, WITHOUT_POISSON, moment_name, names
from lastfall.generator.methods.ritz_terms import Pair, Sizes, handy
from lastfall.generator.methods.strip_as_beam import BEAM_DEFLECTION
from lastfall.generator.notation.terms import Operand, term
from lastfall.generator.text import Catalogue
from lastfall.templates.plates.slab import Measures, Slab, beam_deflection, solved

say = Catalogue(__file__)

_DEFLECTION = (0.05, 40)


class RitzParts:
    def __init__(self, draw: Draw, given: Givens, slab: Slab, measures: Measures) -> None:
        self._given, self._slab, self._measures, self._trials = given, slab, measures, slab.trials
        sizes, count = measures.sizes, len(self._trials)
        self._solution = solution = solved(slab, sizes.nu.value)
        span, q, D = sizes[slab.span].value, measures.q.value, sizes.D.value
        sag = q * span**4 / D
        largest = _at(solution, "w", slab.peak) * sag
        self._require_sense(draw, largest)
        self.bending_at = draw.number("moments_at", _bending_places(slab))
        self.twisting_at = None if slab.is_strip else _twisting_place(slab)

        upper = [entry for n, row in enumerate(solution.stiffness) for entry in row[n:]]
        self.K = [
            self._part(*each, "kN/m")
            for each in zip(names("K", count), (k * D / span**2 for k in upper), strict=True)
        ]
        loads = (f * q * span**2 for f in solution.load_terms)
        self.F = [self._part(*each, "kN") for each in zip(names("F", count), loads, strict=True)]
        own = formulas.coefficients(*([term(p.answer()) for p in parts] for parts in (self.K, self.F)))
        self.C = [
            self._part(name, size * sag, "mm", way)
            for name, size, way in zip(names("C", count), solution.coefficients, own, strict=True)
        ]
        ways = self._from_coefficients([part.answer() for part in self.C], sizes)
        self.largest = self._part(LARGEST, largest, "mm", ways[LARGEST], _DEFLECTION)
        self.moments = [
            self._part(
                moment_name(which),
                _at(solution, f"m_{which}", place) * q * span**2,
                "kNm/m",
                ways[moment_name(which)],
            )
            for which, place in self._asked_moments()
        ]
        draw.require(all(part.value != 0 for part in self.moments), "a moment is zero")
        beam_sag = q * span**4 / measures.beam_stiffness.value
        plain = solution if count == 1 else solved(slab, S.Zero)
        way = self.largest.answer() / (1 - sizes.nu.value**2) if count == 1 else S.Zero
        self.without_poisson = self._part(
            WITHOUT_POISSON, _at(plain, "w", slab.peak) * beam_sag, "mm", way, _DEFLECTION
        )
        as_beam = beam_deflection(slab.ends[slab.span], slab.load, slab.peak[slab.span]) * beam_sag
        self.beam = self._part(BEAM_DEFLECTION, as_beam, "mm")

    def mistakes(self) -> list[Mistake]:
        sizes, right = self._measures.sizes, [part.value for part in self.C]
        values = {
            "works_equated": self._following([2 * size for size in right], sizes),
            "poisson_left_out": {
                name: value
                for name, value in self._following(right, sizes._replace(nu=term(0))).items()
                if name in map(moment_name, ("xx", "yy", "xy"))
            },
            "beam_stiffness": self._with_stiffness(sizes._replace(D=self._measures.beam_stiffness)),
            "plate_stiffness": {BEAM_DEFLECTION: self.beam.value * (1 - sizes.nu.value**2)},
        }
        if not self._slab.is_strip:
            values["twist_left_out"] = self._with_stiffness(sizes, mixed=False)
        if self._slab.load != 1:
            works = [
                formulas.integral(self._slab.load_factors[self._slab.span], trial[self._slab.span])
                for trial in self._trials
            ]
            factor = formulas.integral(S.One, self._trials[0][self._slab.span]) / works[0]
            values["load_uniform"] = {"F": self.F[0].value * factor} | self._following(
                [right[0] * factor], sizes
            )
        return [
            Mistake(code, say(code), {n: self._tidy(v) for n, v in wrong.items()})
            for code, wrong in values.items()
            if wrong
        ]

    def residuals(self) -> Iterator[Expr]:
        """The geometric boundary conditions, and equilibrium in the sense of Ritz."""
        solution = self._solution
        for _, coordinate, at, quantity in conditions(solution.plate):
            value = solution.w if quantity == "w" else solution.w.diff(coordinate)
            yield value.xreplace({coordinate: at})
        for row, load in zip(solution.stiffness, solution.load_terms, strict=True):
            yield sum(k * size for k, size in zip(row, solution.coefficients, strict=True)) - load

    def _require_sense(self, draw: Draw, largest: Expr) -> None:
        given, slab = self._given, self._slab
        if given.numeric:
            is_small = 2e-4 < given.approx(largest) < given.approx(self._measures.t) / 8
            draw.require(is_small, "the deflection is too small to see, or too large for the theory")
        if len(self._trials) > 1:
            sizes = [given.approx(size) for size in self._solution.coefficients]
            inside = tuple(Rational(19, 20) if share == 1 else share for share in slab.peak)
            edge, near = (
                sum(
                    size * given.approx(formulas.at_place([trial], [1], (x, y), (0, 0)))
                    for size, trial in zip(sizes, self._trials, strict=True)
                )
                for x, y in (slab.peak, inside)
            )
            draw.require(edge > near * 1.005, "the largest deflection is not at the free edge")

    def _asked_moments(self) -> list[tuple[str, Pair]]:
        twisting = [("xy", self.twisting_at)] if self.twisting_at else []
        return [("xx", self.bending_at), ("yy", self.bending_at), *twisting]

    def _from_coefficients(self, C: Sequence[Operand], sizes: Sizes) -> dict[str, Expr]:
        values = {LARGEST: formulas.at_place(self._trials, C, self._slab.peak, (0, 0)).value}
        for which, place in self._asked_moments():
            found = formulas.curvatures(sizes, self._trials, C, place)
            values[moment_name(which)] = formulas.moment(sizes, which, found).value
        return values

    def _following(self, C: Sequence[Expr], sizes: Sizes) -> dict[str, Expr]:
        return {part.name: size for part, size in zip(self.C, C, strict=True)} | self._from_coefficients(
            C, sizes
        )

    def _with_stiffness(self, sizes: Sizes, mixed: bool = True) -> dict[str, Expr]:
        pairs = combinations_with_replacement(self._trials, 2)
        K = [self._tidy(formulas.stiffness(sizes, *pair, mixed).value) for pair in pairs]
        C = formulas.coefficients([*map(term, K)], [term(part.value) for part in self.F])
        stiffnesses = {part.name: value for part, value in zip(self.K, K, strict=True)}
        return stiffnesses | self._following([self._tidy(size.value) for size in C], sizes)

    def _part(
        self,
        name: str,
        value: Expr,
        unit: str,
        follows: Operand = 0,
        realistic: tuple[float, float] | None = None,
    ) -> Part:
        return Part(name, self._tidy(value), unit, follows=follows, realistic=realistic)

    def _tidy(self, value: Expr) -> Expr:
        return handy(value, decimals=self._given.numeric)


def _at(solution: PlateSolution, quantity: str, place: Pair) -> Expr:
    return getattr(solution, quantity).xreplace(
        {X: place[0] * solution.plate.a, Y: place[1] * solution.plate.b}
    )


def _bending_places(slab: Slab) -> list[Pair]:
    """Where the plate deflects most, unless that is the tip of a cantilever; and the clamped edges."""
    x, y = slab.peak
    places = [] if "free" in slab.ends[slab.span] else [(x, y)]
    places += [(S(end), y) for end, kind in enumerate(slab.ends[0]) if kind == "clamp" and y != 1]
    return places + [(x, S(end)) for end, kind in enumerate(slab.ends[1]) if kind == "clamp" and x != 1]


def _twisting_place(slab: Slab) -> Pair:
    """A corner, as far as clamps allow: along a clamped edge the plate does not twist."""
    x, y = (
        S(ends.index("pin")) if "pin" in ends else S.One if "free" in ends else Rational(1, 4)
        for ends in slab.ends
    )
    return x, y
