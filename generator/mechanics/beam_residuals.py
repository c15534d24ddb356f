"""Checks a beam's solution against the laws it must obey, using nothing but its public results."""

from collections.abc import Iterator

from sympy import Add, Expr, Poly, S

from lastfall.generator.mechanics.beam import Couple, Force, LineLoad
from lastfall.generator.mechanics.beam_layout import lay_out
from lastfall.generator.mechanics.beam_solver import BeamSolution
from lastfall.generator.mechanics.exact import is_zero, show, tidy
from lastfall.generator.mechanics.symbols import X

Residuals = Iterator[tuple[str, Expr]]


def residuals(solution: BeamSolution) -> dict[str, Expr]:
    """Equilibrium, field equations, boundary and transition conditions by name. Each must be 0."""
    index = lay_out(solution.beam).index
    found = [*_equilibrium(solution), *_fields(solution, index), *_supports(solution, index)]
    for point in range(len(solution.points)):
        found += _transitions(solution, index, point)
    return {name: S.Zero if is_zero(value) else tidy(value) for name, value in found}


def _equilibrium(solution: BeamSolution) -> Residuals:
    right, down, clockwise = [], [], []
    for load in solution.beam.loads:
        if isinstance(load, Force):
            right.append(load.axial)
            down.append(load.value)
            clockwise.append(load.value * load.at)
        elif isinstance(load, Couple):
            clockwise.append(-load.value)
        else:
            down.append(_integral(load.q, load))
            clockwise.append(_integral(load.q * X, load))
    for support in solution.beam.supports:
        reaction = solution.reactions[support.name]
        right.append(reaction.H)
        down.append(-reaction.R)
        clockwise.append(-reaction.R * support.at - reaction.M)
    yield "sum of forces in x", Add(*right)
    yield "sum of forces in z", Add(*down)
    yield "sum of moments", Add(*clockwise)


def _integral(curve: Expr, load: LineLoad) -> Expr:
    primitive = Poly(curve.cancel(), X).integrate().as_expr()
    return primitive.xreplace({X: load.end}) - primitive.xreplace({X: load.start})


def _fields(solution: BeamSolution, index: dict[Expr, int]) -> Residuals:
    lines = [load for load in solution.beam.loads if isinstance(load, LineLoad)]
    for number, field in enumerate(solution.fields):
        q = Add(*(load.q for load in lines if index[load.start] <= number < index[load.end]))
        where = f"in field {number + 1}"
        yield f"q {where}", field.q - q
        yield f"Q' = -q {where}", _derivative(field.Q) + q
        yield f"M' = Q {where}", _derivative(field.M) - field.Q
        yield f"EI phi' = -M {where}", _derivative(field.phi) + field.M / field.EI
        yield f"w' = phi {where}", _derivative(field.w) - field.phi


def _derivative(curve: Expr) -> Expr:
    """Term by term: `diff` takes ten times as long."""
    terms = (term.as_independent(X, as_Add=False) for term in Add.make_args(curve))
    return Add(*(size * power.diff(X) for size, power in terms))


def _supports(solution: BeamSolution, index: dict[Expr, int]) -> Residuals:
    for support in solution.beam.supports:
        reaction = solution.reactions[support.name]
        field = solution.fields[max(index[support.at] - 1, 0)]
        w = field.w.xreplace({X: support.at}) - support.settlement
        phi = field.phi.xreplace({X: support.at})
        where = f"at support {support.name}"
        yield f"w {where}", w if "w" in support.holds else reaction.R - support.k * w
        yield f"phi {where}", phi if "phi" in support.holds else reaction.M - support.k_phi * phi
        if "u" not in support.holds:
            yield f"H {where}", reaction.H


def _transitions(solution: BeamSolution, index: dict[Expr, int], point: int) -> Residuals:
    beam, x = solution.beam, solution.points[point]

    def value(quantity: str, field: int) -> Expr:
        on_beam = 0 <= field < len(solution.fields)
        return solution.fields[field].curve(quantity).xreplace({X: x}) if on_beam else S.Zero

    def jump(quantity: str) -> Expr:
        return value(quantity, point) - value(quantity, point - 1)

    forces = [load for load in beam.loads if isinstance(load, Force) and index[load.at] == point]
    couples = [load.value for load in beam.loads if isinstance(load, Couple) and index[load.at] == point]
    held = [solution.reactions[each.name] for each in beam.supports if index[each.at] == point]
    where = f"at {show(x)}"
    yield f"jump of N {where}", Add(jump("N"), *(each.axial for each in forces), *(each.H for each in held))
    yield f"jump of Q {where}", Add(jump("Q"), *(each.value for each in forces), *(-each.R for each in held))
    yield f"jump of M {where}", Add(jump("M"), *couples, *(each.M for each in held))
    if 0 < point < len(solution.fields):
        yield f"jump of w {where}", jump("w")
        if any(index[at] == point for at in beam.hinges):
            yield f"M in the hinge {where}", value("M", point)
        else:
            yield f"jump of phi {where}", jump("phi")
