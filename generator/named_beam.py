"""A beam whose loads, springs and stiffnesses carry the names that the task gives them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam, Couple, Force, LineLoad, Load, Support
from lastfall.generator.mechanics.monomials import free_symbols, multiplied_out, substituted
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.notation.curves import coefficients
from lastfall.generator.notation.fragments import name_tex
from lastfall.generator.notation.terms import Term, term

_SAME_PLACE = 1e-9
_PLAIN_NAME = re.compile(r"[A-Za-z](_?\d+)?")
_TEX_SIGNS = re.compile(r"[\\{}$^~]")


class Slant(NamedTuple):
    """An inclined force: its magnitude, its acute angle with the beam, and its component along +x."""

    size: Term
    angle: Term
    axial: Term


@dataclass(frozen=True)
class NamedBeam:
    beam: Beam
    names: Mapping[Load, tuple[Term, ...]] = field(default_factory=dict)
    """The signed size of a force or couple, the two end values of a straight line load, or the formula of
    a curved one. Others go by value."""
    slants: Mapping[Force, Slant] = field(default_factory=dict)
    properties: Sequence[Term] = ()
    """Bending stiffnesses, spring rates and settlements, which are recognised by their values."""

    def size(self, load: Force | Couple) -> Term:
        return self.names[load][0] if load in self.names else term(load.value)

    def axial(self, load: Force) -> Term:
        return self.slants[load].axial if load in self.slants else term(load.axial)

    def ordinates(self, load: LineLoad) -> tuple[Term, Term]:
        first, last = self.names.get(load) or (_ordinate(load, place) for place in (load.start, load.end))
        return first, last

    def formula(self, load: LineLoad) -> Term:
        return self.names[load][0] if load in self.names else term(load.q)

    def written(self, value: Expr) -> Term:
        return next((each for each in self.properties if each.value == value), term(value))

    def split_at_hinges(self, given: Givens) -> "NamedBeam":
        """The same beam, with no straight line load running across a hinge."""
        loads: list[Load] = []
        names = dict(self.names)
        for load in self.beam.loads:
            if not isinstance(load, LineLoad):
                loads.append(load)
                continue
            low, high = given.approx(load.start), given.approx(load.end)
            cuts = sorted((at for at in self.beam.hinges if low < given.approx(at) < high), key=given.approx)
            first, last = self.ordinates(load)
            sizes = [
                first,
                *(_ordinate(load, at) if X in free_symbols(load.q) else first for at in cuts),
                last,
            ]
            for (start, end), ends in zip(
                pairwise([load.start, *cuts, load.end]), pairwise(sizes), strict=True
            ):
                loads.append(LineLoad(start, end, load.q) if cuts else load)
                names[loads[-1]] = ends
        return replace(self, beam=replace(self.beam, loads=loads), names=names)


def _ordinate(load: LineLoad, place: Expr) -> Term:
    value = multiplied_out(substituted(load.q, {X: place}))
    return term(value.factor() if value.is_Add else value)


def is_curved(load: LineLoad) -> bool:
    return max(coefficients(multiplied_out(load.q))) > 1


def has_axial_forces(beam: Beam) -> bool:
    return any(isinstance(load, Force) and load.axial != 0 for load in beam.loads)


def is_same_place(given: Givens, first: Expr, second: Expr) -> bool:
    """Also where the two are written differently."""
    if first == second:
        return True
    one, other = given.approx(first), given.approx(second)
    return abs(one - other) <= _SAME_PLACE * abs(one)


def in_order(given: Givens, places: Sequence[Expr]) -> list[Expr]:
    """From left to right, each place once."""
    ordered = sorted(dict.fromkeys(places), key=given.approx)
    return [ordered[0], *(b for a, b in pairwise(ordered) if not is_same_place(given, a, b))]


def field_ends(beam: Beam, given: Givens) -> list[Expr]:
    places = [S.Zero, beam.length, *beam.hinges, *(support.at for support in beam.supports)]
    places += [stretch.start for stretch in beam.stiffnesses]
    for load in beam.loads:
        places += [load.start, load.end] if isinstance(load, LineLoad) else [load.at]
    return in_order(given, places)


def support_name(support: Support) -> str:
    if _PLAIN_NAME.fullmatch(support.name):
        return name_tex(support.name)
    return r"\text{" + re.sub(r"[%#&_]", r"\\\g<0>", _TEX_SIGNS.sub("", support.name)) + "}"


def force_name(support: Support, beam: Beam | None = None) -> str:
    """`A`, or `A_V` where the support has a horizontal reaction in this `beam` too."""
    if beam and "u" in support.holds and has_axial_forces(beam):
        return _component(support_name(support), "V")
    return support_name(support)


def axial_name(support: Support) -> str:
    return _component(support_name(support), "H")


def couple_name(support: Support) -> str:
    return f"M_{{{support_name(support)}}}"


def hinge_name(beam: Beam, at: Expr) -> str:
    return "G" if len(beam.hinges) == 1 else f"G_{{{beam.hinges.index(at) + 1}}}"


def hinge_force_names(beam: Beam, at: Expr) -> tuple[str, str]:
    """The vertical and the horizontal one."""
    name = hinge_name(beam, at)
    return _component(name, "V") if has_axial_forces(beam) else name, _component(name, "H")


def _component(name: str, direction: str) -> str:
    return f"{name[:-1]},{direction}}}" if "_{" in name else f"{name}_{{{direction}}}"
