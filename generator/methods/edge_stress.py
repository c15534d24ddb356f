"""Bending about the principal axis y: section modulus, edge stresses, neutral fibre and size needed."""

from collections.abc import Sequence

from sympy import Expr, Float, S

from lastfall.generator.board import THEREFORE, Board
from lastfall.generator.document import Figure
from lastfall.generator.figures.stress import stress_sketch
from lastfall.generator.mechanics.shapes import Shape
from lastfall.generator.mechanics.stress import Plane
from lastfall.generator.methods.normal_stress import Quantities, centroid_in, corners_of, work
from lastfall.generator.methods.section_values import length_unit
from lastfall.generator.notation.terms import Quantity, term
from lastfall.generator.notation.units import METRE
from lastfall.generator.text import Catalogue, Math

say = Catalogue(__file__)

MODULUS, TOP, BOTTOM, FIBRE = "W", r"\sigma_o", r"\sigma_u", "z_N"
REQUIRED_HEIGHT, REQUIRED_CUBE = r"h_{\mathrm{erf}}", r"a_{\mathrm{erf}}^3"


def edges_of(board: Board, shapes: Sequence[Shape]) -> tuple[Expr, Expr]:
    """The z of the top and the bottom edge, in the shapes' own axes."""
    levels = [z for _, z in corners_of(shapes, board.given, Plane(S.Zero, S.Zero, S.One))]
    return min(levels, key=board.given.approx), max(levels, key=board.given.approx)


def find_edge_stresses(
    board: Board, shapes: Sequence[Shape], section: Quantities, N: Quantity | None, M: Quantity
) -> dict[str, Quantity]:
    """Boxes W, the stresses at the top and the bottom, and with N the neutral fibre. By their names."""
    given, I_y = board.given, section["I_y"]
    board.step(say("modulus.title"), say("modulus.why"))
    top, bottom = (
        work(board, name, term(edge) - section["z_S"], length_unit(given))
        for name, edge in zip(("z_o", "z_u"), edges_of(board, shapes), strict=True)
    )
    furthest = abs(top) if given.approx(top + bottom) < 0 else bottom
    found = {MODULUS: work(board, MODULUS, I_y / furthest, length_unit(given, 3), boxed=True)}

    board.step(say("edges.title"), say("edges.with_force" if N else "edges.why"))
    M = Quantity(M.name, M.value)  # in the section's units
    mean = N / section["A"] if N else term(0)
    for name, z in ((TOP, top), (BOTTOM, bottom)):
        found[name] = work(board, name, mean + M / I_y * z, given.notation.stress, boxed=True)
    if N:
        board.say(say("fibre.shifted"))
        found[FIBRE] = work(board, FIBRE, -(N * I_y / (section["A"] * M)), length_unit(given), boxed=True)
    else:
        board.say(say("fibre.centred"))

    ends = sorted((found[TOP], found[BOTTOM]), key=given.approx)
    low, high = (f"{end.name} = {given.tex(end, end.unit)}" if given.numeric else end.name for end in ends)
    plane = Plane(mean.value, S.Zero, (M / I_y).value)
    sketch = stress_sketch(shapes, given, centroid_in(section), plane, (low, high))
    board.show(Figure((sketch.panel(say("figure.caption")),), say("figure.description")))
    return found


def find_required_size(
    board: Board, size: Quantity, modulus: Quantity, moment: Quantity, limit: Quantity
) -> None:
    """For bending alone, with all dimensions in step with `size`. In symbols it boxes the cube."""
    given = board.given
    board.step(say("size.title"), say("size.why", size=Math(size.name)))
    needed = work(board, r"W_{\mathrm{erf}}", moment / limit, length_unit(given, 3))
    name = REQUIRED_HEIGHT + "^3" if given.numeric else REQUIRED_CUBE
    cube = work(board, name, needed / modulus * size**3, length_unit(given, 3), boxed=not given.numeric)
    if given.numeric:
        root = Float(given.approx(cube) ** (1 / 3)) * METRE
        board.derive(REQUIRED_HEIGHT, root, length_unit(given), boxed=True, lead=THEREFORE)
