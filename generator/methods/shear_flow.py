"""Shear flow in any open thin-walled section, by first moments that run inwards from the free ends.

H belongs to the part behind the cut, so the flow along s is -Q·H/I. Axis 0 is y and axis 1 is z.
"""

from collections.abc import Collection, Mapping

from sympy import Add, Expr, S

from lastfall.generator.board import Board
from lastfall.generator.document import Figure
from lastfall.generator.figures.thin_wall import ARC, WallSketch, distribution_panel
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.monomials import multiplied_out, scaled
from lastfall.generator.mechanics.thin_wall import ThinWalledSection, Wall
from lastfall.generator.methods.section_values import workable
from lastfall.generator.methods.wall_table import find_wall_values, put, worked_out
from lastfall.generator.named_frame import member_tex, node_tex
from lastfall.generator.notation.curves import coefficients, put_in
from lastfall.generator.notation.terms import Operand, Quantity, Term, Value, total, value_of
from lastfall.generator.text import Catalogue, Math
from lastfall.grader.errors import LastfallError

say = Catalogue(__file__)

UNITS = {"H": "cm^3", "T": "N/mm", "tau": "N/mm^2"}
_SIGNS = {"H": "H", "T": "T", "tau": r"\tau"}


def cut_name(quantity: str, label: str) -> str:
    """Of the magnitude of H, T or tau at a cut."""
    return f"|{_SIGNS[quantity]}_{{{label}}}|"


class ShearFlow:
    """Writes the steps up to the flow in every wall. `boxed` holds keys of `wall_table.NAMES`.

    `section` then has the walls in the direction of s; `H[axis]`, `flow` and `tau` are curves in ARC.
    """

    def __init__(
        self,
        board: Board,
        section: ThinWalledSection,
        Q_z: Quantity | None = None,
        Q_y: Quantity | None = None,
        boxed: Collection[str] = (),
    ) -> None:
        self.board, self.section = board, section.from_free_ends()
        self.forces = {axis: Q for axis, Q in enumerate((Q_y, Q_z)) if Q is not None and Q.value != 0}
        if not self.forces:
            raise LastfallError("a shear flow needs a shear force, Q_z or Q_y")
        self.walls = {wall.ends: wall for wall in self.section.walls}
        is_symmetric = any(section.mirror(axis) is not None for axis in (0, 1))
        self.axes = list(self.forces) if is_symmetric else [0, 1]
        self.values = find_wall_values(board, self.section, self.axes, boxed)
        self.H: dict[int, dict[Ends, Expr]] = {axis: {} for axis in self.axes}
        self._find_first_moments()
        self.flow: dict[Ends, Expr] = {}
        self.tau: dict[Ends, Expr] = {}
        self._find_flows()

    def at_cut(self, label: str, ends: Ends, share: Expr, boxed: Collection[str] = ()) -> Quantity:
        """|tau| at a share of a wall's length from `ends[0]`, in the caller's step. See UNITS for keys."""
        if ends not in self.walls:
            ends, share = (ends[1], ends[0]), 1 - share
        s = workable(share * self.section.lengths[ends])
        moments = {}
        for axis in reversed(self.axes):
            name = self._moment_name(axis, label)
            law = self.curve_name(self._moment_name(axis, member_tex(*ends)), s)
            moments[axis] = worked_out(self.board, name, put_in(self.H[axis][ends], put(s), ARC), law=law)
        if "H" in boxed:
            size = abs(moments[self.axes[-1]])
            worked_out(self.board, cut_name("H", label), put(size.value), UNITS["H"], boxed=True)
        name, formula = cut_name("T", label), abs(self._flow_of(moments, sign=1))
        flow = worked_out(self.board, name, formula, UNITS["T"], law=None, boxed="T" in boxed)
        stress = flow / self._thickness(self.walls[ends])
        return worked_out(
            self.board, cut_name("tau", label), stress, UNITS["tau"], law=None, boxed="tau" in boxed
        )

    def show_flow(self) -> None:
        board = self.board
        sketch = WallSketch(self.section, board.given, 3.5)
        sketch.draw_walls(2.0)
        sketch.draw_flow(sketch.flows(self.flow))
        panels = (
            sketch.scene.panel(say("figure.arrows")),
            distribution_panel(self.section, board.given, self.flow, "T", UNITS["T"]),
            distribution_panel(self.section, board.given, self.tau, r"\tau", UNITS["tau"]),
        )
        board.step(say("figure.title"), say("figure.why"))
        board.show(Figure(panels, say("figure.flow")))

    def curve_name(self, name: str, s: Expr = ARC) -> str:
        return rf"{name}\left({self.board.given.notation.bare.tex(s)}\right)" if s != ARC else f"{name}(s)"

    def _find_first_moments(self) -> None:
        board = self.board
        board.step(say("moments.title"), say("moments.why"))
        sketch = WallSketch(self.section, board.given, 3.2)
        sketch.draw_walls(2.0)
        sketch.name_nodes()
        sketch.draw_arc_lengths()
        board.show(sketch.scene.figure(say("figure.arcs")))
        for axis in reversed(self.axes):
            name, v = self._moment_name(axis), "yz"[axis]
            course = (
                rf"{name}(0) + t_i \left({v}_0\,s + \frac{{\Delta {v}}}{{\ell_i}}\,\frac{{s^2}}{{2}}\right)"
            )
            board.law(f"{name}(s)", rf"\int {v}\,\mathrm{{d}}A", course)
            arriving: dict[str, list[Quantity]] = {node: [] for node in self.section.nodes}
            for wall in self.section.walls:
                arriving[wall.end].append(self._first_moment(axis, wall, total(arriving[wall.start])))
            root = self.section.walls[-1].end
            if len(arriving[root]) > 1:
                lead = rf"{node_tex(root)}:"
                board.equation(
                    rf"\sum {name}",
                    total(arriving[root]),
                    0,
                    lead=lead,
                    values=True,
                    bare=True,
                    note=say("moments.check"),
                )

    def _first_moment(self, axis: int, wall: Wall, before: Term) -> Quantity:
        """Returns the value at the wall's end."""
        length, s = self.section.lengths[wall.ends], Value(ARC)
        start = put(self.section.nodes[wall.start][axis] - self.values["yz"[axis] + "_S"].value)
        slope = workable(self.section.vectors[wall.ends][axis] / length)
        own = put(wall.t) * total([start * s if start.value != 0 else 0, slope * s**2 / 2])
        name = self._moment_name(axis, member_tex(*wall.ends))
        curves = self.H[axis]
        twin = self.twin(wall.ends, _tidy((before + own).value), curves)
        if twin is not None:
            other = Quantity(self.curve_name(self._moment_name(axis, member_tex(*twin[1]))), curves[twin[1]])
            curve = Quantity(self.curve_name(name), _tidy((before + own).value))
            self.board.equation(curve, twin[0] * other)
            curves[wall.ends] = curve.value
        else:
            curves[wall.ends] = self._curve(name, before + own)
        at_end = put_in(curves[wall.ends], put(length), ARC)
        if twin is not None or not curves[wall.ends].has(ARC):
            return put(at_end.value)
        return worked_out(self.board, self.curve_name(name, length), at_end)

    def _find_flows(self) -> None:
        board = self.board
        board.step(say("flow.title"), say("flow.why"))
        if len(self.axes) > 1:
            self._factors = self._find_factors()
        general = self._flow_of({axis: Quantity(f"{self._moment_name(axis)}(s)", 1) for axis in self.axes})
        board.equation("T(s)", general)
        for ends, wall in self.walls.items():
            name = member_tex(*ends)
            formula = self._flow_of({axis: Quantity("H", self.H[axis][ends]) for axis in self.axes})
            flow = _tidy(formula.value)
            if twin := self.twin(ends, flow, self.flow):
                other = Quantity(f"T_{{{member_tex(*twin[1])}}}(s)", self.flow[twin[1]])
                board.equation(Quantity(f"T_{{{name}}}(s)", flow), twin[0] * other)
            else:
                self._curve(f"T_{{{name}}}", formula)
            self.flow[ends], self.tau[ends] = flow, _tidy(flow / wall.t)
        board.say(say("flow.stress", law=Math(r"\tau(s) = T(s)/t_i")))

    def _find_factors(self) -> dict[int, Quantity]:
        """What multiplies each first moment where both count."""
        I_y, I_z, I_yz = (self.values[key] for key in ("I_y", "I_z", "I_yz"))
        determinant = I_y * I_z - I_yz**2
        if workable(determinant.value) == 0:
            raise LastfallError("all walls lie on one line; lay them along y or z, with the force along them")
        self.board.say(say("flow.coupled"))
        factors = {}
        for axis, own in ((1, I_z), (0, I_y)):
            loads = total(Q * (own if along == axis else I_yz) for along, Q in self.forces.items())
            factors[axis] = worked_out(self.board, f"k_{{{'zy'[axis]}}}", loads / determinant, law=None)
        return factors

    def _flow_of(self, moments: Mapping[int, Quantity], sign: int = -1) -> Term:
        if len(self.axes) > 1:
            return sign * total(self._factors[axis] * moments[axis] for axis in (1, 0))
        (axis,) = self.axes
        inertia = self.values["I_" + "zy"[axis]]
        if inertia.value == 0:
            raise LastfallError("all walls lie on one line, so no shear flow can carry a force across it")
        return sign * (self.forces[axis] / inertia * moments[axis])

    def _curve(self, name: str, formula: Operand) -> Expr:
        result = _tidy(value_of(formula))
        return self.board.derive(self.curve_name(name), formula, law="", result=result, bare=True).value

    def twin(self, ends: Ends, curve: Expr, known: Mapping[Ends, Expr]) -> tuple[int, Ends] | None:
        """An earlier wall with the same curve, up to the sign."""
        alike = [other for other in known if self.section.lengths[other] == self.section.lengths[ends]]
        matches = (
            (sign, other)
            for other in alike
            for sign in (1, -1)
            if curve == scaled(known[other], S(sign)) != 0
        )
        return next(matches, None)

    def _moment_name(self, axis: int, index: str = "") -> str:
        indices = ",".join(filter(None, ["zy"[axis] if len(self.axes) > 1 else "", index]))
        return f"H_{{{indices}}}" if indices else "H"

    def _thickness(self, wall: Wall) -> Quantity:
        return Quantity(f"t_{{{member_tex(*wall.ends)}}}", wall.t)


def _tidy(curve: Expr) -> Expr:
    powers = coefficients(multiplied_out(curve), ARC).items()
    return Add(*(workable(coefficient) * ARC**power for power, coefficient in powers))
