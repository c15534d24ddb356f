"""`kind = "beam"`"""

from collections.abc import Sequence
from string import ascii_uppercase
from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, Tag, model_validator
from sympy import Expr, S
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics import beam as model
from lastfall.generator.mechanics.beam_solver import BeamSolution, solve_beam
from lastfall.grader.errors import LastfallError, suggestion_or_list
from lastfall.problems.asks import Ask, Result
from lastfall.problems.fields import PICKED, ForceValue, Length, MomentValue, Name, PerLength, Rigidity, Word
from lastfall.problems.problem import Problem, Table

UNITS = {"N": "kN", "Q": "kN", "M": "kNm", "phi": "rad", "w": "mm"}
REACTIONS = {"R": ("R", "kN"), "H": ("H", "kN"), "M_R": ("M", "kNm")}


class Stretch(Table):
    start_at: Length = Field(alias="from")
    end_at: Length = Field(alias="to")


class Stiffness(Stretch):
    EI: Rigidity


class Support(Table):
    name: Name | None = None
    at: Length
    type: Word
    k: PerLength = S.Zero
    k_phi: MomentValue = S.Zero
    settlement: Length = S.Zero


class Force(Table):
    type: Literal["force"]
    at: Length
    value: ForceValue
    axial: ForceValue = S.Zero

    def load(self) -> model.Load:
        return model.Force(self.at, self.value, self.axial)


class Couple(Table):
    type: Literal["couple"]
    at: Length
    value: MomentValue

    def load(self) -> model.Load:
        return model.Couple(self.at, self.value)


class LineLoad(Stretch):
    type: Literal["line"]
    start: PerLength | None = None
    end: PerLength | None = None
    q: PerLength | None = None

    @model_validator(mode="after")
    def _one_form(self) -> "LineLoad":
        if (self.start is None, self.end is None) != (self.q is not None,) * 2:
            raise ValueError("a line load has either 'q', or both 'start' and 'end'")
        return self

    def load(self) -> model.Load:
        if self.q is not None:
            return model.LineLoad(self.start_at, self.end_at, self.q)
        return model.LineLoad.linear(self.start_at, self.end_at, self.start, self.end)


def _stiffness_form(raw: Any) -> str:
    return "stepped" if isinstance(raw, list) and any(isinstance(item, dict) for item in raw) else "constant"


class BeamProblem(Problem):
    FORMS = (
        *(f"{name}(support)" for name in REACTIONS),
        *(f"{name}(place)" for name in UNITS),
        *(f"{name}_max" for name in UNITS),
    )

    length: Length
    EI: Annotated[
        Annotated[Rigidity, Tag("constant")] | Annotated[list[Stiffness], Tag("stepped")],
        Discriminator(_stiffness_form),
    ]
    supports: list[Annotated[Support, PICKED]]
    hinges: list[Length] = []
    loads: list[Annotated[Force | Couple | LineLoad, Field(discriminator="type"), PICKED]] = []

    def solve(self, assume: Sequence[Boolean]) -> BeamSolution:
        steps = self.EI
        EI = (
            [model.Stiffness(s.start_at, s.end_at, s.EI) for s in steps] if isinstance(steps, list) else steps
        )
        supports = [
            model.Support(name, s.at, s.type, s.k, s.k_phi, s.settlement)
            for name, s in zip(self._support_names(), self.supports, strict=True)
        ]
        return solve_beam(
            model.Beam(self.length, EI, supports, [e.load() for e in self.loads], self.hinges, assume)
        )

    def usual_asks(self) -> list[str]:
        named = list(zip(self._support_names(), self.supports, strict=True))
        forces = [f"R({name})" for name, support in named if support.type != "guide"]
        return forces + [f"M_R({name})" for name, s in named if s.type in ("clamp", "guide") or s.k_phi != 0]

    def results(self, solution: BeamSolution, ask: Ask) -> list[Result]:
        if ask.name in REACTIONS:
            component, unit = REACTIONS[ask.name]
            return [Result(getattr(solution.reactions[support_of(solution, ask).name], component), unit)]
        if ask.name.endswith("_max"):
            return [Result(solution.extreme(ask.quantity).magnitude, UNITS[ask.quantity])]
        if ask.is_curve:
            return [Result(f.curve(ask.name), UNITS[ask.name], (f.start, f.end)) for f in solution.fields]
        return [Result(solution.at(ask.name, place_of(solution, ask), ask.side), UNITS[ask.name])]

    def _support_names(self) -> list[str]:
        taken = {support.name for support in self.supports}
        letters = (letter + "'" * n for n in range(len(self.supports)) for letter in ascii_uppercase)
        free = (letter for letter in letters if letter not in taken)
        return [support.name or next(free) for support in self.supports]


def support_of(solution: BeamSolution, ask: Ask) -> model.Support:
    """By its name, or by its place."""
    (name,), supports = ask.arguments, solution.beam.supports
    found = [s for s in supports if s.name == name] or [s for s in supports if s.at == ask.place()]
    if not found:
        names = [support.name for support in supports]
        raise LastfallError(f"no support '{name}'{suggestion_or_list(name, names)}")
    return found[0]


def place_of(solution: BeamSolution, ask: Ask) -> Expr:
    """A support's name stands for its place, unless a length has the same name."""
    place = ask.place()
    named = [support.at for support in solution.beam.supports if support.name == ask.arguments[0]]
    return named[0] if named and not any(point.has(place) for point in solution.points) else place
