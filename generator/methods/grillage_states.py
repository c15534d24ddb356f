"""Section forces of a cranked cantilever, from the loads that lie beyond the cut."""

from collections.abc import Iterator
from functools import cached_property

from sympy import Expr, S

from lastfall.generator.figures.grillage import Curves
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.grillage import Couple, Force, LineLoad
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.mechanics.structure_solution import Stretch
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.product_integrals import Share, member_shares
from lastfall.generator.named_frame import member_tex
from lastfall.generator.named_grillage import Loads, NamedGrillage
from lastfall.generator.notation.terms import Quantity, Term, term, total


class State:
    """The primary system under some loads. A cut lies in a member, right at one of its nodes."""

    def __init__(self, named: NamedGrillage, loads: Loads) -> None:
        self.named, self.loads = named, loads
        self._values: dict[tuple[str, Ends, str], Expr] = {}

    def shear(self, ends: Ends, node: str) -> Term:
        return total(size for size, _ in self._resultants(ends, node))

    def moment(self, quantity: str, ends: Ends, node: str) -> Term:
        """M or T: each force times its lever arm, and the couples."""
        ex, ey = self.named.direction(ends)
        about_x, about_y = (ex, ey) if quantity == "T" else (-ey, ex)
        shares = []
        for size, (dx, dy) in self._resultants(ends, node):
            arm = multiplied_out(dy * about_x - dx * about_y)
            shares.append(size * _signed(arm))
        for load, size in self.loads.items():
            if isinstance(load, Couple) and self._is_beyond(load.node, ends):
                shares.append((load.x * about_x + load.y * about_y) / size.value * size)
        return total(shares)

    def value(self, quantity: str, ends: Ends, node: str) -> Expr:
        if (key := (quantity, ends, node)) not in self._values:
            self._values[key] = multiplied_out(self.moment(*key).value)
        return self._values[key]

    @cached_property
    def curves(self) -> Curves:
        return {ends: [self._stretch(ends)] for ends in self.named.members}

    def _stretch(self, ends: Ends) -> Stretch:
        start, length = ends[0], self.named.length(ends)
        first, last = (self.shear(ends, node).value for node in ends)
        q = (first - last) / length
        M = multiplied_out(self.value("M", ends, start) + first * X - q * X**2 / 2)
        return Stretch(S.Zero, multiplied_out(first - q * X), M, self.value("T", ends, start), S.Zero, length)

    def _is_beyond(self, node: str, ends: Ends) -> bool:
        return self.named.nodes.index(node) > self.named.nodes.index(ends[0])

    def _resultants(self, ends: Ends, node: str) -> Iterator[tuple[Term, tuple[Expr, Expr]]]:
        """Each with the way from the cut to where it acts."""
        named = self.named
        for load, size in self.loads.items():
            if isinstance(load, Force) and self._is_beyond(load.node, ends):
                yield size, named.vector(node, load.node)
            elif isinstance(load, LineLoad) and min(map(named.nodes.index, load.member)) >= named.nodes.index(
                node
            ):
                (x, y), (x_end, y_end) = (named.vector(node, end) for end in load.member)
                yield size * _signed(named.length(load.member)), ((x + x_end) / 2, (y + y_end) / 2)


def _signed(length: Expr) -> Term:
    """A length that stands apart in its product, with its sign in front."""
    if length == 0:
        return term(0)
    return -_signed(-length) if length.as_coeff_Mul()[0] < 0 else Quantity("l", length)


def superposed(loaded: Curves, unit: Curves, factor: Expr) -> Curves:
    def combined(first: Stretch, second: Stretch) -> Stretch:
        Q, M, T = (multiplied_out(getattr(first, q) + factor * getattr(second, q)) for q in "QMT")
        return Stretch(S.Zero, Q, M, T, first.start, first.end)

    return {ends: [combined(*loaded[ends], *unit[ends])] for ends in loaded}


def shares_of(
    named: NamedGrillage, given: Givens, first: Curves, second: Curves, quantity: str
) -> list[Share]:
    """The work of bending (M) or of torsion (T)."""
    stiffness = named.EI if quantity == "M" else named.GI_t
    return [
        share
        for ends in named.members
        for share in member_shares(
            given, rf"{quantity},\ {member_tex(*ends)}", first[ends], second[ends], stiffness, quantity
        )
    ]
