"""What the lab handout asks. Every computed part follows from the student's own readings."""

from collections.abc import Mapping
from typing import NamedTuple

from sympy import Expr, Rational, S

from lastfall.generator.exercise import Mistake, Part
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Force
from lastfall.generator.mechanics.coupled_bending import SpaceBeam, solve_space_beam
from lastfall.generator.mechanics.section import SecondMoments, SectionProperties
from lastfall.generator.mechanics.stress import solve_stress
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.beam_results import decimalised
from lastfall.generator.methods.normal_stress import NAMES
from lastfall.generator.methods.principal_axes import PRINCIPAL
from lastfall.generator.methods.section_pieces import MOMENTS, distances, piece_of
from lastfall.generator.methods.section_values import length_unit, workable
from lastfall.generator.methods.steiner import CENTROID, POWERS
from lastfall.generator.methods.steiner import NAMES as SECTION_NAMES
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.terms import Quantity
from lastfall.generator.text import Catalogue
from lastfall.templates.sections.parts import mistakes_by_key, section_mistakes
from lastfall.templates.sections.principal_parts import other_axis, principal_parts
from lastfall.templates.stresses.bars import CLAMP
from lastfall.templates.stresses.skew_parts import mistaken_moments, neutral_angle, own_moments
from lastfall.templates.stresses.specimen import Specimen

say = Catalogue(__file__)

# The factors on the nominal value between which a reading is believed.
_DIMENSION = Rational(7, 10), Rational(13, 10)
_DEFLECTION = Rational(1, 4), S(4)


class Setup(NamedTuple):
    length: Quantity
    E: Quantity
    F_y: Expr
    F_z: Expr


class LabParts:
    def __init__(self, given: Givens, specimen: Specimen, section: SectionProperties, setup: Setup) -> None:
        self._given, self._specimen, self._setup = given, specimen, setup
        self._moments = SecondMoments(section.I_y, section.I_z, section.I_yz)
        self.by_key: dict[str, Part] = {}
        parts, sizes = (
            self.by_key,
            {name: size.value for name, size in {**specimen.dimensions, "l": setup.length}.items()},
        )
        if given.numeric:
            parts |= {
                name: _reading(r"\ell" if name == "l" else name, size, _DIMENSION)
                for name, size in sizes.items()
            }
            sizes = {name: parts[name].answer() for name in sizes}
        self._add_section(section, sizes)
        own = own_moments(parts, self._moments)
        principal = principal_parts(given, section, S.Zero, [parts[name] for name in MOMENTS])
        parts |= {name: principal[name] for name in PRINCIPAL}
        self._add_bending(section, self._by_formulas(own, sizes["l"]))
        for name in "wv" if given.numeric else "":
            parts[f"{name}_read"] = _reading(
                rf"\tilde{{{name}}}", parts[name].value, _DEFLECTION, parts[name].answer()
            )

    def _add_section(self, section: SectionProperties, sizes: Mapping[str, Expr]) -> None:
        parts, legs = self.by_key, self._specimen.legs(self._specimen.sizes(sizes))
        sides = [(y[1] - y[0], z[1] - z[0]) for y, z in legs]
        centres = [(sum(y) / 2, sum(z) / 2) for y, z in legs]
        areas = [width * height for width, height in sides]

        def add(name: str, *ways: Expr) -> None:
            parts[name] = Part(
                SECTION_NAMES[name],
                getattr(section, name),
                length_unit(self._given, POWERS[name]),
                follows=ways,
            )

        add("A", sum(areas))
        area = parts["A"].answer()
        for axis, name in enumerate(CENTROID):
            add(name, sum(A * centre[axis] for A, centre in zip(areas, centres, strict=True)) / area)
        y_S, z_S = (parts[name].answer() for name in CENTROID)
        for name in MOMENTS:
            own = (
                0
                if name == "I_yz"
                else sum(A * distances(name, *side) / 12 for A, side in zip(areas, sides, strict=True))
            )
            to_centroid, to_origin = (
                own
                + sum(
                    A * distances(name, y - about[0], z - about[1])
                    for A, (y, z) in zip(areas, centres, strict=True)
                )
                for about in ((y_S, z_S), (0, 0))
            )
            add(name, to_centroid, to_origin - area * distances(name, y_S, z_S))

    def _add_bending(self, section: SectionProperties, ways: Mapping[str, Expr]) -> None:
        length, (_, E, F_y, F_z) = self._setup.length.value, self._setup
        self.solution = solve_space_beam(
            SpaceBeam(length, E.value, CLAMP, [Force(length, F_z)], [Force(length, F_y)])
        )
        (field,) = self.solution.fields(self._moments)
        plane = solve_stress(section, 0, *(M.xreplace({X: S.Zero}) for M in (field.M_y, field.M_z))).plane
        angle = neutral_angle(plane.per_y, plane.per_z)
        self.by_key["beta"] = Part(NAMES["beta"], angle, "deg", follows=ways["beta"], axis_angle=True)
        for name in "wv":
            value = decimalised(workable(getattr(field, name).xreplace({X: length})))
            self.by_key[name] = Part(name, value, "mm", follows=ways[name], realistic=(0.1, 30))

    def _by_formulas(self, moments: SecondMoments, length: Expr) -> dict[str, Expr]:
        (I_y, I_z, I_yz), (_, E, F_y, F_z) = moments, self._setup
        along_y, along_z = I_y * F_y + I_yz * F_z, I_z * F_z + I_yz * F_y
        factor = length**3 / (3 * E.value * (I_y * I_z - I_yz**2))
        return {"beta": neutral_angle(along_y, along_z), "v": factor * along_y, "w": factor * along_z}

    def mistakes(self) -> list[Mistake]:
        given, length, phi_1 = self._given, self._setup.length.value, self.by_key["phi_1"].value
        wrong = {
            code: (hint, self._by_formulas(moments, length))
            for code, (hint, moments) in mistaken_moments(self._moments).items()
        }
        wrong["other_axis"] = (
            say("other_axis"),
            {"phi_1": other_axis(given, phi_1)},
        )
        pieces = [piece_of(shape, given) for shape in self._specimen.shapes]
        return [*section_mistakes(given, pieces, self.by_key), *mistakes_by_key(given, wrong, self.by_key)]


def _reading(name: str, nominal: Expr, factors: tuple[Expr, Expr], predicted: Expr = S.Zero) -> Part:
    low, high = sorted((factor * nominal for factor in factors), key=approx)
    return Part(name, nominal, "mm", measured=(low, high), follows=predicted)
