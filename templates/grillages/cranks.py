"""Cranked bars on a spring, at random."""

from itertools import pairwise

from sympy import Expr, Rational

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.handy import round_up
from lastfall.generator.mechanics.grillage import Force, Grillage, LineLoad, Load, Member, Support
from lastfall.generator.named_grillage import NamedGrillage
from lastfall.generator.notation.terms import Quantity, Term, term

# The legs' directions in plan, as x + iy.
_PLANS = {
    "L-front": (1, 1j),
    "L-back": (1, -1j),
    "L-left": (1j, -1),
    "Z-front": (1, 1j, 1),
    "Z-back": (1, -1j, 1),
    "U-front": (1, 1j, -1),
    "Z-left": (1j, -1, 1j),
}
# Line loads by their members, and forces by their nodes.
_LOADINGS = {
    1: ("AB", "BC", "AB+BC", "B", "BC+B"),
    2: ("AB+BC+CD", "BC+CD", "CD", "AB+CD", "AB+D", "BC+D", "B+D", "CD+B", "BC", "AB+C"),
    3: ("AB+BC+CD", "AB+BC+D", "BC+CD+B", "AB+CD+C", "AB+CD+D", "BC+CD+D", "BC+B+D", "AB+BC+CD+B"),
}
_TORSION = ("1/2", "1/2", "3/4", "1", "2/5", "4/5")


def draw_crank(draw: Draw, given: Givens) -> NamedGrillage:
    legs = 2 if draw.level == 1 else 3
    plan = _PLANS[draw.choice("plan", [name for name, ways in _PLANS.items() if len(ways) == legs])]
    multiples = (2, 3, 4, 5) if draw.numeric else (1, 1, 2, 3) if legs == 2 else (1, 1, 1, 2)
    lengths = [draw.number(f"leg_{n}", multiples) for n in range(1, legs + 1)]
    if plan[-1] == -plan[0]:
        lengths[-1] = lengths[0]  # one dimension then serves both legs of a U
    draw.require(max(lengths) <= 2 * min(lengths), "one leg is too short to draw")
    draw.require(5 * lengths[1] >= 2 * sum(lengths[::2]), "the middle leg is too short to draw")
    draw.require(draw.numeric or 1 in lengths or len(set(lengths)) > 1, "the lengths have a common factor")
    grid = given.grid("l", 1, "m")
    corners = [
        sum(way * length for way, length in zip(plan[:n], lengths, strict=False)) + 0j
        for n in range(legs + 1)
    ]
    nodes = {
        node: (round(at.real) * grid, round(at.imag) * grid)
        for node, at in zip("ABCD", corners, strict=False)
    }
    prop = "C" if legs == 2 else draw.choice("spring_at", "CD")
    places = draw.choice("loads", _LOADINGS[draw.level]).split("+")
    draw.require(prop not in places, "a force stands on the spring")
    loads = _draw_loads(draw, given, places, grid)
    weight = sum(
        given.approx(size) * (lengths["ABC".index(place[0])] if len(place) == 2 else 1)
        for place, size in zip(places, loads.values(), strict=True)
    )
    EI, GI_t, c = _draw_stiffnesses(draw, given, grid, weight, sum(lengths))
    members = [Member(start, end, EI.value, GI_t.value) for start, end in pairwise(nodes)]
    supports = [Support("A", "clamp"), Support(prop, "spring", c.value)]
    return NamedGrillage(Grillage(nodes, members, supports, list(loads)), loads, EI, GI_t, c)


def _draw_loads(draw: Draw, given: Givens, places: list[str], grid: Expr) -> dict[Load, Term]:
    """Symbolic mode ties the force to the line load, so that diagrams have one scale."""
    loads: dict[Load, Term] = {}
    members, nodes = ([place for place in places if len(place) == size] for size in (2, 1))
    if members:
        q = given.add("q_0", draw.number("q_0", (2, 3, 4, 5, 6, 8, 10, 12)) if draw.numeric else 4, "kN/m")
        loads |= {LineLoad((member[0], member[1]), q.value): q for member in members}
    if nodes:
        if draw.numeric or not members:
            F = given.add("F", draw.number("F", (6, 8, 10, 12, 15, 20, 24, 30)) if draw.numeric else 10, "kN")
        else:
            F = given.relate("F", term(draw.number("F", (1, 2, 3))) * q * grid)
        loads |= {Force(node, F.value): F for node in nodes}
    return loads


def _draw_stiffnesses(
    draw: Draw, given: Givens, grid: Expr, weight: float, length: float
) -> tuple[Quantity, Quantity, Quantity]:
    """The bar is about as stiff as its load needs, and the spring about as stiff as the bar."""
    ratio = Rational(draw.choice("torsion", _TORSION))
    if not draw.numeric:
        EI = given.add("EI", 1000, "kNm^2")
        factor = Rational(draw.number("spring", ("1/2", "1", "2", "3", "6")))
        return EI, given.relate("GI_t", ratio * EI), given.relate("c", factor * EI / grid**3)
    size = round_up(weight / 1000 * length**2 * draw.number("stiffness", (10, 15, 25)))
    EI = given.add("EI", size, "kNm^2")
    spring = round_up(float(size) / length**3 * draw.number("spring", (15, 25, 40, 60)))
    return EI, given.add("GI_t", ratio * size, "kNm^2"), given.add("c", spring, "kN/m")
