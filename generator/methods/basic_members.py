"""The basic members of the slope-deflection method: fixed-end moments, shears and curves.

End moments count anticlockwise on the member. Loads count towards the dashed fibre.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

from sympy import Expr, Rational, S

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import Force, LineLoad, MemberForce
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.mechanics.structure_solution import Stretch
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.frame_cut import ratio_term
from lastfall.generator.named_frame import NamedFrame, member_tex
from lastfall.generator.notation.curves import integral
from lastfall.generator.notation.terms import Quantity, Term, product, term, total

FarEnd: TypeAlias = Literal["held", "hinged", "free"]

# Of q l^2, by the distance of the resultant from this end: uniform, peak here, peak at the far end.
_LINE_LOADS = {
    "held": {
        Rational(1, 2): Rational(1, 12),
        Rational(1, 3): Rational(1, 20),
        Rational(2, 3): Rational(1, 30),
    },
    "hinged": {
        Rational(1, 2): Rational(1, 8),
        Rational(1, 3): Rational(1, 15),
        Rational(2, 3): Rational(7, 120),
    },
    "free": {Rational(1, 2): Rational(1, 2), Rational(1, 3): Rational(1, 6), Rational(2, 3): Rational(1, 3)},
}


class _CrossLoad(NamedTuple):
    size: Term
    share: Expr
    """Where the resultant lies, as a share of the length from the member's first node."""
    is_spread: bool


class BasicMember:
    def __init__(self, named: NamedFrame, given: Givens, ends: Ends) -> None:
        self.ends, self._named, self._given = ends, named, given
        self.length = Quantity(rf"\ell_{{{member_tex(*ends)}}}", named.length(ends, given))
        self.EI = Quantity(f"EI_{{{member_tex(*ends)}}}", named.members[ends].EI)
        self._loads = [load for load in self._cross_loads() if load.size.value != 0]

    def stiffness(self, far: FarEnd) -> Term:
        """The end moment for a unit rotation."""
        return {"held": 4, "hinged": 3, "free": 0}[far] * self.EI / self.length

    def fixed_end_moment(self, node: str, far: FarEnd) -> Term:
        tips = [
            f for f in self._named.frame.loads if isinstance(f, Force) and f.node in set(self.ends) - {node}
        ]
        moments = [self._across(*self._named.sizes(tip)) * self.length for tip in tips if far == "free"]
        for size, share, is_spread in self._loads:
            a = share if node == self.ends[0] else 1 - share
            if is_spread:
                moments.append(self._times(_LINE_LOADS[far][a], size * self.length**2))
            else:
                factor = {"held": a * (1 - a) ** 2, "hinged": a * (1 - a) * (2 - a) / 2, "free": a}[far]
                moments.append(self._times(factor, size * self.length))
        return total(moment if node == self.ends[0] else -moment for moment in moments)

    def shear(self, node: str, first: Term, last: Term) -> Term:
        """That of a simply supported beam, plus the couple that balances the two end moments."""
        shears = []
        for size, share, is_spread in self._loads:
            factor = 1 - share if node == self.ends[0] else -share
            fullness = 1 if share == S.Half or not is_spread else S.Half
            shears.append(self._times(factor * fullness, size * self.length if is_spread else size))
        return total([*shears, (first + last) / self.length])

    def curves(self, first: Expr, last: Expr) -> list[Stretch]:
        """Q and M for these end moments. N stays open."""
        length = self.length.value
        shapes = {S.Half: S.One, Rational(1, 3): 1 - X / length, Rational(2, 3): X / length}
        spread = sum((load.size.value * shapes[load.share] for load in self._loads if load.is_spread), S.Zero)
        at_start = self.shear(self.ends[0], term(first), term(last)).value
        Q = multiplied_out(at_start - integral(multiplied_out(spread)))
        M, start, found = integral(Q) - first, S.Zero, []
        forces = [load for load in self._loads if not load.is_spread]
        for size, share, _ in sorted(forces, key=lambda load: self._given.approx(load.share)):
            at = share * length
            found += [Stretch(S.Zero, Q, M, S.Zero, start, at)] * (at != start)
            Q, M, start = Q - size.value, multiplied_out(M - size.value * (X - at)), at
        return [*found, Stretch(S.Zero, Q, M, S.Zero, start, length)]

    @staticmethod
    def _times(factor: Expr, load: Term) -> Term:
        ratio, rest = factor.as_coeff_Mul(rational=True)
        return product([ratio.p, rest, load]) / term(ratio.q)

    def _across(self, x: Term, z: Term) -> Term:
        dx, dz = self._named.direction(self.ends, self._given)
        return ratio_term(-dz) * x + ratio_term(dx) * z

    def _cross_loads(self) -> Iterator[_CrossLoad]:
        named = self._named
        for load in named.frame.loads:
            if not isinstance(load, LineLoad | MemberForce) or named.own_ends(load.member) != self.ends:
                continue
            sizes, is_along = named.sizes(load), load.member == self.ends
            if isinstance(load, MemberForce):
                share = load.at / self.length.value
                yield _CrossLoad(self._across(*sizes), share if is_along else 1 - share, False)
                continue
            first, last = (self._across(*sizes[:2]), self._across(*sizes[2:]))[:: 1 if is_along else -1]
            if first.value == last.value:
                yield _CrossLoad(first, S.Half, True)
            else:
                yield from (_CrossLoad(first, Rational(1, 3), True), _CrossLoad(last, Rational(2, 3), True))
