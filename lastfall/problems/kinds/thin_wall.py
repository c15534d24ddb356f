"""`kind = "thin-wall"`"""

from collections.abc import Sequence

from sympy import S
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.mechanics.thin_wall import ThinWalledSection, ThinWallSolution, Wall, solve_thin_wall
from lastfall.problems.asks import Ask, Result
from lastfall.problems.fields import ForceValue, Length, Name, Point
from lastfall.problems.kinds.members import Link
from lastfall.problems.problem import Problem

OF_SECTION = {"A": "cm^2", "tau_max": "N/mm^2"} | dict.fromkeys(("y_S", "z_S", "y_M", "z_M"), "cm")
OF_SECTION |= dict.fromkeys(("I_y", "I_z", "I_yz"), "cm^4")
IN_WALLS = {"H": "cm^3", "flow": "N/mm", "tau": "N/mm^2"}


class WallEntry(Link):
    t: Length


class ThinWallProblem(Problem):
    FORMS = (*OF_SECTION, *(f"{name}(node,node)" for name in IN_WALLS))

    nodes: dict[Name, Point]
    walls: list[WallEntry]
    Q_z: ForceValue = S.Zero
    Q_y: ForceValue = S.Zero

    def solve(self, assume: Sequence[Boolean]) -> ThinWallSolution:
        section = ThinWalledSection(self.nodes, [Wall(**dict(wall)) for wall in self.walls], assume)
        return solve_thin_wall(section, self.Q_z, self.Q_y)

    def usual_asks(self) -> list[str]:
        return ["I_y", "y_M", "z_M", "tau_max"]

    def results(self, solution: ThinWallSolution, ask: Ask) -> list[Result]:
        if not ask.arguments:
            return [Result(getattr(solution, ask.name), OF_SECTION[ask.name])]
        # At the first node, and counted towards the second.
        wall = solution.wall(*ask.arguments)
        s, sign = (S.Zero, 1) if wall.wall.start == ask.arguments[0] else (wall.length, -1)
        return [Result(multiplied_out(sign * getattr(wall, ask.name).xreplace({X: s})), IN_WALLS[ask.name])]
