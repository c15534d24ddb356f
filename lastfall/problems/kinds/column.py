"""`kind = "column"`"""

from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import BeforeValidator, Discriminator, Tag
from sympy import S
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics import column as model
from lastfall.generator.mechanics.column_solver import ColumnSolution, solve_column
from lastfall.problems.asks import Ask, Result
from lastfall.problems.fields import PICKED, ForceValue, Length, MomentValue, PerLength, Rigidity, Word
from lastfall.problems.problem import Problem, Table

UNITS = {"Q": "kN", "M": "kNm", "phi": "rad", "w": "mm"}


class End(Table):
    type: Word
    k: PerLength = S.Zero
    k_phi: MomentValue = S.Zero


def _type_alone(raw: Any) -> Any:
    return {"type": raw} if isinstance(raw, str) else raw


AnyEnd = Annotated[End, BeforeValidator(_type_alone), PICKED]


class ColumnProblem(Problem):
    FORMS = ("P_cr", "l_k", *(f"{name}(place)" for name in UNITS), *(f"{name}_max" for name in UNITS))

    length: Length
    EI: Rigidity
    ends: tuple[AnyEnd, AnyEnd]
    load: ForceValue = S.Zero
    eccentricity: Annotated[
        Annotated[Length, Tag("one")] | Annotated[tuple[Length, Length], Tag("both")],
        Discriminator(lambda raw: "both" if isinstance(raw, list) and len(raw) == 2 else "one"),
    ] = S.Zero

    def solve(self, assume: Sequence[Boolean]) -> ColumnSolution:
        ends = [model.End(end.type, end.k, end.k_phi) for end in self.ends]
        return solve_column(model.Column(self.length, self.EI, ends, self.load, self.eccentricity, assume))

    def usual_asks(self) -> list[str]:
        return ["P_cr"]

    def results(self, solution: ColumnSolution, ask: Ask) -> list[Result]:
        if ask.name == "P_cr":
            return [Result(solution.P_cr, "kN")]
        if ask.name == "l_k":
            return [Result(solution.length_factor * self.length, "m")]
        if ask.name.endswith("_max"):
            return [Result(solution.extreme(ask.quantity).magnitude, UNITS[ask.quantity])]
        if ask.is_curve:
            return [Result(getattr(solution, ask.name), UNITS[ask.name], (S.Zero, self.length))]
        return [Result(solution.at(ask.name, ask.place()), UNITS[ask.name])]
