"""What `slope-deflection` asks, how each part follows from the earlier ones, and how it goes wrong."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations_with_replacement

from sympy import Expr

from lastfall.generator.board import Board
from lastfall.generator.exercise import Mistake, Part
from lastfall.generator.mechanics.frame import Frame, Support
from lastfall.generator.mechanics.frame_solver import FrameSolution, solve_frame
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.methods.basic_members import FarEnd
from lastfall.generator.methods.joint_scheme import End, Scheme
from lastfall.generator.methods.slope_deflection import (
    CHANGED,
    FIXED,
    moment_name,
    rotation_name,
    stiffness_name,
)
from lastfall.generator.methods.two_equations import system_solution
from lastfall.generator.named_frame import end_force_name
from lastfall.generator.notation.terms import term
from lastfall.generator.text import Catalogue
from lastfall.generator.typical_mistakes import clear_mistakes
from lastfall.templates.frames.work_parts import REALISTIC

say = Catalogue(__file__)


def end_moment(solution: FrameSolution, end: End) -> Expr:
    """Anticlockwise on the member."""
    ends, node = end
    return solution.members[ends].at(node).M * (-1 if node == ends[0] else 1)


def _locked(scheme: Scheme, turned: str = "") -> Frame:
    """With clamps at the joints: under the loads, or else with one clamp `turned` by 1."""
    frame = scheme.named.frame
    supports = [support for support in frame.supports if support.node not in scheme.joints]
    supports += [Support(joint, "clamp", rotation=int(joint == turned)) for joint in scheme.joints]
    return replace(frame, supports=supports, loads=() if turned else frame.loads)


class JointParts:
    """Call the methods in their order. All values come from the general solver."""

    def __init__(self, scheme: Scheme, solution: FrameSolution) -> None:
        self._scheme, self._solution, self._answered = scheme, solution, scheme
        self._fixed: dict[End, Part] = {}
        self._coefficients: dict[tuple[str, str], Part] = {}
        self._rotations: dict[str, Part] = {}
        self._moments: dict[End, Part] = {}
        self._shears: dict[End, Part] = {}

    def fixed_end_moments(self) -> list[Part]:
        """One for each loaded member."""
        scheme, locked = self._scheme, solve_frame(_locked(self._scheme))
        at_joints = {
            e: (e, n) for (e, n), moment in scheme.fixed.items() if n in scheme.joints and moment.value != 0
        }
        self._fixed = {
            end: Part(moment_name(end) + FIXED, end_moment(locked, end), "kNm") for end in at_joints.values()
        }
        scale = {ends: part.answer() / part.value for (ends, _), part in self._fixed.items()}
        fixed = {end: term(moment.value * scale.get(end[0], 1)) for end, moment in scheme.fixed.items()}
        self._answered = replace(scheme, fixed=fixed)
        return list(self._fixed.values())

    def coefficients(self) -> list[Part]:
        scheme = self._scheme
        turned = {joint: solve_frame(_locked(scheme, joint)) for joint in scheme.joints}
        for joint, other in combinations_with_replacement(scheme.joints, 2):
            spring = scheme.springs[joint].value if joint == other and joint in scheme.springs else 0
            self._coefficients[joint, other] = Part(
                stiffness_name(joint, other), turned[other].M(joint) + spring, "kNm"
            )
        return list(self._coefficients.values())

    def rotations(self) -> list[Part]:
        for joint, way in self._from_answers(self._scheme).items():
            self._rotations[joint] = _rotation(rotation_name(joint), self._solution.phi(joint), way)
        return list(self._rotations.values())

    def moments(self, asked: Sequence[End]) -> list[Part]:
        own = self._own_moments()
        for end in asked:
            self._moments[end] = Part(
                moment_name(end), end_moment(self._solution, end), "kNm", follows=own[end]
            )
        return list(self._moments.values())

    def shears(self, asked: Sequence[End]) -> list[Part]:
        own = self._own_moments()
        stated = own | {end: part.answer() for end, part in self._moments.items()}
        for ends, node in asked:
            ways = dict.fromkeys(self._scheme.shear((ends, node), moments).value for moments in (stated, own))
            value = self._solution.members[ends].at(node).Q
            self._shears[ends, node] = Part(end_force_name("Q", ends, node), value, "kN", follows=list(ways))
        return list(self._shears.values())

    def changed(self, scheme: Scheme, solution: FrameSolution, end: End) -> list[Part]:
        """The rotation of the end's joint, and its moment."""
        joint, ways = end[1], self._from_answers(scheme)
        rotation = _rotation(rotation_name(joint) + CHANGED, solution.phi(joint), ways[joint])
        way = replace(scheme, fixed=self._answered.fixed).moment(end, ways | {joint: rotation.answer()})
        return [rotation, Part(moment_name(end) + CHANGED, end_moment(solution, end), "kNm", follows=way)]

    def mistakes(self, board: Board) -> list[Mistake]:
        scheme = self._scheme
        clamped: dict[End, FarEnd] = {e: "held" if far == "hinged" else far for e, far in scheme.far.items()}
        no_carry_over: dict[End, FarEnd] = dict.fromkeys(scheme.far, "hinged")
        wrong = {
            "spring_left_out": replace(scheme, springs={}),
            "pin_as_clamp": Scheme.assembled(scheme.named, scheme.joints, scheme.members, clamped),
            "no_carry_over": replace(scheme, far=no_carry_over),
            "fixed_end_sign": replace(
                scheme, fixed={e: -m if e[1] == e[0][0] else m for e, m in scheme.fixed.items()}
            ),
        }
        values = {code: self._results(each) for code, each in wrong.items()}
        values["simple_beam_shear"] = {
            part.name: scheme.shear(end, {}).value for end, part in self._shears.items()
        }
        groups = (self._fixed, self._coefficients, self._rotations, self._moments, self._shears)
        return clear_mistakes(board, [part for group in groups for part in group.values()], values, say)

    def _from_answers(self, scheme: Scheme) -> dict[str, Expr]:
        """The rotations from the student's own coefficients, raised by what `scheme` adds to them."""

        def entry(pair: tuple[str, str]) -> Expr:
            part = self._coefficients.get(pair) or self._coefficients[pair[1], pair[0]]
            return part.answer() + scheme.coefficient(*pair).value - part.value

        rows = [[entry((joint, other)) for other in scheme.joints] for joint in scheme.joints]
        loads = [self._answered.load_term(joint) for joint in scheme.joints]
        return dict(zip(scheme.joints, system_solution(rows, loads), strict=True))

    def _own_moments(self) -> dict[End, Expr]:
        rotations = {joint: part.answer() for joint, part in self._rotations.items()}
        return {end: self._answered.moment(end, rotations).value for end in self._scheme.far}

    def _results(self, wrong: Scheme) -> dict[str, Expr]:
        rotations = wrong.rotations()
        moments = {end: wrong.moment(end, rotations).value for end in wrong.far}
        found = {
            **{part.name: wrong.fixed[end].value for end, part in self._fixed.items()},
            **{part.name: wrong.coefficient(*pair).value for pair, part in self._coefficients.items()},
            **{part.name: rotations[joint] for joint, part in self._rotations.items()},
            **{part.name: moments[end] for end, part in self._moments.items()},
            **{part.name: wrong.shear(end, moments).value for end, part in self._shears.items()},
        }
        return {name: multiplied_out(value) for name, value in found.items()}


def _rotation(name: str, value: Expr, way: Expr) -> Part:
    return Part(name, value, "rad", follows=way, realistic=REALISTIC["rad"], weight=2)
