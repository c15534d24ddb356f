"""What follows from the shear flow: the largest stress, the wall forces, and the shear centre."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.figures.thin_wall import ARC, WallSketch
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.thin_wall import ThinWalledSection
from lastfall.generator.mechanics.ties import first_largest
from lastfall.generator.methods.section_values import workable
from lastfall.generator.methods.shear_flow import UNITS, ShearFlow
from lastfall.generator.methods.wall_table import put, worked_out
from lastfall.generator.named_frame import member_tex, node_tex
from lastfall.generator.notation.curves import coefficients, put_in
from lastfall.generator.notation.terms import Quantity, Term, total
from lastfall.generator.text import Catalogue, Math
from lastfall.grader.errors import LastfallError

say = Catalogue(__file__)

LARGEST = r"\tau_{\max}"
PLACE = (r"\bar y^{*}", r"\bar z^{*}")
CENTRE = (r"\bar y_{M}", r"\bar z_{M}")
_VERTEX = "s^{*}"
_AT_AN_END = 1e-9


class Candidate(NamedTuple):
    size: float
    ends: Ends
    s: Expr
    is_inside: bool


def candidates(flow: ShearFlow) -> Iterator[Candidate]:
    """The ends of the walls, and the vertices between them."""
    approx = flow.board.given.approx
    for ends, tau in flow.tau.items():
        length, powers = flow.section.lengths[ends], coefficients(tau, ARC)
        places = [S.Zero, length]
        if 2 in powers:
            vertex = workable(-powers.get(1, S.Zero) / (2 * powers[2]))
            places += [vertex] if _AT_AN_END < approx(vertex) / approx(length) < 1 - _AT_AN_END else []
        for index, s in enumerate(places):
            yield Candidate(abs(approx(tau.xreplace({ARC: s}))), ends, s, index == 2)


def find_largest_stress(flow: ShearFlow, boxed_place: int | None = None) -> Quantity:
    """Boxes LARGEST, and PLACE for the axis `boxed_place`."""
    board, section = flow.board, flow.section
    places = list(candidates(flow))
    peak = places[first_largest([place.size for place in places])]
    wall, length = member_tex(*peak.ends), section.lengths[peak.ends]
    board.step(say("largest.title"), say("largest.why"))
    if peak.is_inside:
        board.say(say("largest.inside", wall=Math(wall)))
        _find_vertex(flow, peak.ends)
    else:
        board.say(say("largest.end", wall=Math(wall), node=Math(node_tex(peak.ends[peak.s != 0]))))
    name = flow.curve_name(f"T_{{{wall}}}", peak.s)
    there = worked_out(board, name, put_in(flow.flow[peak.ends], put(peak.s), ARC))
    stress = abs(there) / Quantity(f"t_{{{wall}}}", flow.walls[peak.ends].t)
    largest = worked_out(board, LARGEST, stress, UNITS["tau"], law=None, boxed=True)
    for axis in (0, 1) if boxed_place is None else (boxed_place,):
        slope = workable(section.vectors[peak.ends][axis] / length)
        if peak.is_inside:
            place = _coordinate(section, peak.ends[0], axis) + slope * Quantity(_VERTEX, peak.s)
        else:
            place = _coordinate(section, peak.ends[peak.s != 0], axis)
        worked_out(
            board, PLACE[axis], place, board.given.notation.length, law=None, boxed=axis == boxed_place
        )
    return largest


def _coordinate(section: ThinWalledSection, node: str, axis: int) -> Term:
    return Quantity(rf"\bar {'yz'[axis]}_{{{node_tex(node)}}}", section.nodes[node][axis])


def _find_vertex(flow: ShearFlow, ends: Ends) -> None:
    """Where bending is about one axis, the vertex lies level with the centroid."""
    if len(flow.axes) > 1:
        powers = coefficients(flow.flow[ends], ARC)
        worked_out(flow.board, _VERTEX, -put(powers[1]) / (2 * put(powers[2])), lead="T'(s) = 0:")
        return
    section, (axis,) = flow.section, flow.axes
    slope = workable(section.vectors[ends][axis] / section.lengths[ends])
    rise = flow.values["yz"[axis] + "_S"] - _coordinate(section, ends[0], axis)
    worked_out(flow.board, _VERTEX, rise / slope, law=None)


def find_wall_forces(flow: ShearFlow) -> dict[Ends, Quantity]:
    """The resultant in each wall, with the check that they add up to the shear force."""
    board, section = flow.board, flow.section
    board.step(say("forces.title"), say("forces.why"))
    board.law("F_i", r"\int_0^{\ell_i} T(s)\,\mathrm{d}s")
    forces: dict[Ends, Quantity] = {}
    for ends, curve in flow.flow.items():
        name, length = f"F_{{{member_tex(*ends)}}}", put(section.lengths[ends])
        area = total(c * (length ** (n + 1) / (n + 1)) for n, c in coefficients(curve, ARC).items())
        if twin := flow.twin(ends, curve, {other: flow.flow[other] for other in forces}):
            forces[ends] = worked_out(board, name, twin[0] * forces[twin[1]], law=None)
        else:
            forces[ends] = worked_out(board, name, area)
    for axis, arrow in ((1, r"\downarrow:"), (0, r"\leftarrow:")):
        shares = {ends: workable(way[axis] / section.lengths[ends]) for ends, way in section.vectors.items()}
        parts = [shares[ends] * force for ends, force in forces.items() if force.value * shares[ends] != 0]
        if parts:
            name, whole = rf"\sum F_{'yz'[axis]}", flow.forces.get(axis, 0)
            board.equation(
                name, total(parts), whole, lead=arrow, values=True, bare=True, note=Math(r"\checkmark")
            )
    return forces


def levers(section: ThinWalledSection, pole: str) -> dict[Ends, Expr]:
    """The moment about x of a unit force in each wall."""
    found = {}
    for ends, (dy, dz) in section.vectors.items():
        y, z = (a - b for a, b in zip(section.nodes[ends[0]], section.nodes[pole], strict=True))
        found[ends] = workable((y * dz - z * dy) / section.lengths[ends])
    return found


def best_pole(section: ThinWalledSection) -> str:
    """The node about which the fewest walls have a moment."""
    return min(section.nodes, key=lambda node: sum(arm != 0 for arm in levers(section, node).values()))


def find_shear_centre(flow: ShearFlow, forces: Mapping[Ends, Quantity]) -> Quantity:
    """Boxes CENTRE for the axis across the shear force."""
    if len(flow.forces) > 1:
        raise LastfallError("each coordinate of the shear centre needs Q_z or Q_y alone")
    board, section, ((along, Q),) = flow.board, flow.section, flow.forces.items()
    pole, across = best_pole(section), 1 - along
    board.step(say("centre.title"), say("centre.why", pole=Math(node_tex(pole))))
    if any(0 not in way for way in section.vectors.values()):
        arm = r"\frac{y_i\,\Delta z_i - z_i\,\Delta y_i}{\ell_i}"
        board.law("r_i", arm, note=say("centre.lever", pole=Math(node_tex(pole))))
    turning = total(forces[e] * arm for e, arm in levers(section, pole).items() if forces[e].value != 0)
    moment = worked_out(board, f"M_{{x}}^{{({node_tex(pole)})}}", turning, law=None)
    start = _coordinate(section, pole, across)
    place = start + moment / Q if along else start - moment / Q
    centre = worked_out(board, CENTRE[across], place, board.given.notation.length, law=None, boxed=True)
    middle = section.mirror(along)
    if middle is not None:
        board.say(say("centre.symmetry"))
        sketch = WallSketch(section, board.given, 2.6)
        sketch.draw_walls(2.0)
        sketch.name_nodes()
        sketch.mark("M", *((centre.value, middle) if along else (middle, centre.value)))
        board.show(sketch.scene.figure(say("centre.figure")))
    return centre
