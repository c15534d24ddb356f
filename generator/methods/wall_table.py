"""Centroid and second moments of a thin-walled section, wall by wall. Axis 0 is y and axis 1 is z."""

from collections.abc import Collection, Sequence

from sympy import Expr, S

from lastfall.generator.board import Board
from lastfall.generator.document import Table
from lastfall.generator.givens import working_units
from lastfall.generator.mechanics.thin_wall import ThinWalledSection
from lastfall.generator.methods.section_values import Column, column, workable
from lastfall.generator.named_frame import member_tex
from lastfall.generator.notation.terms import Operand, Quantity, total, value_of
from lastfall.generator.text import Catalogue, Math

say = Catalogue(__file__)

NAMES = {"y_S": r"\bar y_{S}", "z_S": r"\bar z_{S}", "I_y": "I_{y}", "I_z": "I_{z}", "I_yz": "I_{yz}"}
_MOMENTS = {"I_y": (1, 1), "I_z": (0, 0), "I_yz": (0, 1)}
_LAWS = {
    "I_y": r"\sum A_i \left(z_i^2 + \frac{\Delta z_i^2}{12}\right)",
    "I_z": r"\sum A_i \left(y_i^2 + \frac{\Delta y_i^2}{12}\right)",
    "I_yz": r"-\sum A_i \left(y_i\,z_i + \frac{\Delta y_i\,\Delta z_i}{12}\right)",
}


def put(value: Expr) -> Quantity:
    """A value that is put into a formula, and so stands apart from its neighbours."""
    return Quantity("k", workable(value))


def worked_out(
    board: Board,
    name: str,
    formula: Operand,
    unit: str | None = None,
    *,
    law: str | None = "",
    boxed: bool = False,
    lead: str = "",
) -> Quantity:
    """A line in bare numbers, with its result in lowest terms."""
    value = workable(value_of(formula))
    return board.derive(name, formula, unit, law=law, boxed=boxed, lead=lead, result=value, bare=True)


def find_wall_values(
    board: Board, section: ThinWalledSection, axes: Sequence[int], boxed: Collection[str]
) -> dict[str, Quantity]:
    """By the keys of NAMES, as far as they belong to `axes`."""
    given = board.given
    board.step(say("title"), say("why"))
    areas = [wall.t * section.lengths[wall.ends] for wall in section.walls]
    middles = [section.place(ends, S.Half) for ends in section.edges]
    if given.numeric:
        board.say(say("units", **working_units(given)))
    board.show(_table(board, section, axes, areas, middles))
    found = {}
    for axis in axes:
        key, middle = "yz"[axis] + "_S", section.mirror(axis)
        name, length_unit = NAMES[key], given.notation.length
        if middle is None:
            moment = total(put(area) * put(at[axis]) for area, at in zip(areas, middles, strict=True))
            law = rf"\frac{{\sum A_i\,\bar {'yz'[axis]}_i}}{{\sum A_i}}"
            centre = moment / put(sum(areas))
            found[key] = worked_out(board, name, centre, length_unit, law=law, boxed=key in boxed)
        else:
            found[key] = board.derive(name, middle, length_unit, boxed=key in boxed, note=say("symmetry"))
    board.say(say("moments.both" if len(axes) > 1 else "moments.one", axis=Math("yz"[axes[0]])))
    for key, pair in _MOMENTS.items():
        if set(pair) <= set(axes):
            centroid = [found["yz"[axis] + "_S"].value for axis in pair]
            formula = _second_moment(section, areas, pair, centroid)
            found[key] = worked_out(board, NAMES[key], formula, "cm^4", law=_LAWS[key], boxed=key in boxed)
    return found


def _second_moment(
    section: ThinWalledSection, areas: Sequence[Expr], pair: tuple[int, int], centroid: Sequence[Expr]
) -> Operand:
    """Walls that add the same in the same way are counted."""
    alike: dict[tuple[Expr, Expr, Expr], list[tuple[list[Quantity], list[Quantity]]]] = {}
    for ends, area in zip(section.edges, areas, strict=True):
        middle = section.place(ends, S.Half)
        arms = [put(middle[axis] - centre) for axis, centre in zip(pair, centroid, strict=True)]
        spans = [put(section.vectors[ends][axis]) for axis in pair]
        key = area, arms[0].value * arms[1].value, spans[0].value * spans[1].value
        alike.setdefault(key, []).append((arms, spans))
    is_square = pair[0] == pair[1]
    shares = []
    for (area, *sizes), walls in alike.items():
        steiner, own = (a**2 if is_square else a * b for a, b in walls[0])
        inner = total(part for part, size in zip((steiner, own / 12), sizes, strict=True) if size != 0)
        shares.append(len(walls) * put(area) * inner)
    return total(shares) if is_square else -total(shares)


def _table(
    board: Board,
    section: ThinWalledSection,
    axes: Sequence[int],
    areas: Sequence[Expr],
    middles: Sequence[tuple[Expr, Expr]],
) -> Table:
    given = board.given
    columns = [
        Column(say("wall"), "", [Math(member_tex(*ends)) for ends in section.edges]),
        column(given, r"\ell_i", list(section.lengths.values()), 1),
        column(given, "t_i", [wall.t for wall in section.walls], 1),
        column(given, "A_i", areas, 2),
    ]
    for axis in axes:
        columns += [
            column(given, rf"\bar {'yz'[axis]}_i", [middle[axis] for middle in middles], 1),
            column(given, rf"\Delta {'yz'[axis]}_i", [way[axis] for way in section.vectors.values()], 1),
        ]
    heads, units, cells = zip(*columns, strict=True)
    return Table(heads, tuple(zip(*cells, strict=True)), units)
