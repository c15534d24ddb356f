"""Trial functions of one coordinate, and the question which product of them is admissible."""

from functools import cache
from typing import NamedTuple

from sympy import Expr, Rational, S, Symbol, cos, pi, sin

from lastfall.generator.draw import Draw
from lastfall.generator.exercise import ChoicePart, Mistake, Option
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.plate import EDGES, Condition, Edges, Plate, violations
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.ritz import condition_tex
from lastfall.generator.methods.ritz_terms import COORDINATES
from lastfall.generator.text import Catalogue, Math

say = Catalogue(__file__)

Ends = tuple[str, str]
FREE: Ends = ("free", "free")


class Shape(NamedTuple):
    name: str
    functions: tuple[Expr, ...]
    """In X, from 0 to 1: one for each term."""
    peak: Expr

    def along(self, variable: Symbol) -> list[Expr]:
        return [function.xreplace({X: variable}) for function in self.functions]


ONE_TERM: dict[Ends, tuple[Shape, ...]] = {
    ("pin", "pin"): (
        Shape("sine", (sin(pi * X),), S.Half),
        Shape("parabola", (X * (1 - X),), S.Half),
        Shape("quartic", (X - 2 * X**3 + X**4,), S.Half),
    ),
    ("clamp", "clamp"): (
        Shape("cosine", (1 - cos(2 * pi * X),), S.Half),
        Shape("quartic", (X**2 * (1 - X) ** 2,), S.Half),
    ),
    ("clamp", "pin"): (Shape("cubic", (X**2 * (1 - X),), Rational(2, 3)),),
    ("pin", "clamp"): (Shape("cubic", (X * (1 - X) ** 2,), Rational(1, 3)),),
    ("clamp", "free"): (
        Shape("parabola", (X**2,), S.One),
        Shape("cubic", (X**2 * (3 - X),), S.One),
        Shape("cosine", (1 - cos(pi * X / 2),), S.One),
    ),
}
TWO_TERMS: dict[Ends, tuple[Shape, ...]] = {
    ("clamp", "free"): (Shape("2-3", (X**2, X**3), S.One), Shape("2-4", (X**2, X**4), S.One)),
    ("pin", "free"): (Shape("1-2", (X, X**2), S.One), Shape("1-3", (X, X**3), S.One)),
}
CONSTANT = Shape("constant", (S.One,), S.Half)

_OTHERS = (
    X,
    1 - X**2,
    (1 - X) ** 2,
    X**3 * (1 - X),
    X * (1 - X) ** 3,
    X**3 * (1 - X) ** 2,
    sin(pi * X / 2),
    cos(pi * X / 2),
)
_POOL = tuple(dict.fromkeys([*(s.functions[0] for shapes in ONE_TERM.values() for s in shapes), *_OTHERS]))


@cache
def _violated(ends: Ends, function: Expr) -> list[Condition]:
    return violations(Plate(1, 1, 1, 0, Edges(*ends, *FREE)), function)


def which_is_admissible(
    draw: Draw, given: Givens, ends: tuple[Ends, Ends], used: tuple[Shape, Shape]
) -> ChoicePart:
    """None of the factors of the task's own trial function comes up, so that it gives nothing away."""
    pools = [[f for f in _POOL if f not in shape.functions] for shape in used]
    fitting = [
        [S.One] if pair == FREE else [f for f in pool if not _violated(pair, f)]
        for pair, pool in zip(ends, pools, strict=True)
    ]

    def option(axis: int = 0, function: Expr | None = None) -> Math:
        factors = [draw.shuffled(each)[0] for each in fitting]
        factors[axis] = factors[axis] if function is None else function
        f, g = (factor.xreplace({X: variable}) for factor, variable in zip(factors, COORDINATES, strict=True))
        return Math("w = " + trial_tex(given, "C", f, g))

    wrong = []
    unfit = [(axis, f) for axis in (0, 1) for f in pools[axis] if len(_violated(ends[axis], f)) in (1, 2)]
    for axis, function in draw.shuffled(unfit)[:4]:
        condition = _violated(ends[axis], function)[0]
        edge = list(EDGES)[2 * axis + (condition.at != 0)]
        hint = say(
            "violates", condition=Math(condition_tex(edge, condition.quantity)), edge=Math(EDGES[edge])
        )
        wrong.append(Option(option(axis, function), Mistake(f"{condition.quantity}_not_zero", hint)))
    return draw.single_choice("", option(), wrong)


def trial_tex(given: Givens, size: str, *factors: Expr) -> str:
    """The factors stay apart, and in their order."""
    texts = [rf"\left({given.tex(f)}\right)" if f.is_Add else given.tex(f) for f in factors if f != 1]
    return size + r"\," + r" \cdot ".join(texts) if texts else size
