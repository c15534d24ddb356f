"""A rectangular Kirchhoff plate by the method of Ritz.

The plate covers 0 <= x <= a and 0 <= y <= b, in the symbols X and Y. Loads and w are positive downwards.
m_xx = -D(w_xx + ν w_yy) and m_yy = -D(w_yy + ν w_xx) are positive sagging, and m_xy = -D(1 - ν) w_xy.
An endless strip is a piece of it between two guided edges, with trial functions of one coordinate.

With w = Σ C_i·trial_i, virtual work gives Σ_j stiffness[i][j]·C_j = load_terms[i].

>>> strip = Plate(1, 2, D=1, nu=0, edges=Edges("guide", "guide", "pin", "pin"), loads=[Pressure(6)])
>>> solution = solve_plate(strip, [Y * (2 - Y)])
>>> solution.stiffness, solution.load_terms, solution.at(0, 1).w
(((8,),), (8,), 1)
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from sympy import Add, Expr, S

from lastfall.generator.mechanics.elimination import LinearSystem
from lastfall.generator.mechanics.exact import Value, exact, is_zero, make_exact, show, tidy
from lastfall.generator.mechanics.graph import make_positive, make_tuples
from lastfall.generator.mechanics.ordering import Ordering
from lastfall.generator.mechanics.plate_integrals import (
    Extent,
    Y,
    as_single_waves,
    product_integral,
    separated,
)
from lastfall.generator.mechanics.scalars import in_units, leading_unit, scalars_for
from lastfall.generator.mechanics.structure import require_type
from lastfall.generator.mechanics.symbols import X
from lastfall.grader.errors import LastfallError

__all__ = [
    "EDGES",
    "HOLDS",
    "Condition",
    "Edges",
    "Force",
    "LineLoad",
    "Plate",
    "PlateSolution",
    "PlateState",
    "Pressure",
    "Y",
    "conditions",
    "solve_plate",
    "violations",
]

# The geometric conditions of each type of edge. The slope is that across the edge.
HOLDS = {"clamp": ("w", "slope"), "pin": ("w",), "guide": ("slope",), "free": ()}
EDGES = {"x_0": "x = 0", "x_a": "x = a", "y_0": "y = 0", "y_b": "y = b"}
_WHOLE = (S.Zero, S.One)


@dataclass(frozen=True)
class Edges:
    """At x = 0, x = a, y = 0 and y = b: "clamp", "pin" (simply supported), "guide" or "free"."""

    x_0: str
    x_a: str
    y_0: str
    y_b: str

    def __post_init__(self) -> None:
        for edge in fields(self):
            require_type(f"the edge {edge.name}", getattr(self, edge.name), HOLDS)


@dataclass(frozen=True)
class Pressure:
    """`q` may depend on X and Y. `x` and `y` are (from, to) of a patch; the whole side by default."""

    q: Expr
    x: tuple[Expr, Expr] | None = None
    y: tuple[Expr, Expr] | None = None


@dataclass(frozen=True)
class LineLoad:
    """Right across the plate, on the line x = `x` or on the line y = `y`. `q` may vary along it."""

    q: Expr
    x: Expr | None = None
    y: Expr | None = None

    def __post_init__(self) -> None:
        if (self.x is None) == (self.y is None):
            raise LastfallError("a line load on a plate needs either x or y")


@dataclass(frozen=True)
class Force:
    value: Expr
    x: Expr
    y: Expr


Load: TypeAlias = Pressure | LineLoad | Force


@dataclass(frozen=True)
class Plate:
    a: Expr
    b: Expr
    D: Expr
    nu: Expr
    edges: Edges
    loads: Sequence[Load] = ()

    def __post_init__(self) -> None:
        make_positive(self, "the plate", "a", "b", "D")
        make_exact(self, "the plate", "nu")
        make_tuples(self, "loads")
        if self.nu.is_number and not -1 < self.nu <= S.Half:
            raise LastfallError(f"nu must lie between -1 and 1/2, but is {show(self.nu)}")


class Condition(NamedTuple):
    """`quantity`, "w" or "slope", vanishes where `coordinate` equals `at`."""

    edge: str
    coordinate: Expr
    at: Expr
    quantity: str


@dataclass(frozen=True)
class PlateState:
    w: Expr
    m_xx: Expr
    m_yy: Expr
    m_xy: Expr


@dataclass(frozen=True)
class PlateSolution(PlateState):
    """The fields are functions of X and Y."""

    plate: Plate
    trials: tuple[Expr, ...]
    stiffness: tuple[tuple[Expr, ...], ...]
    load_terms: tuple[Expr, ...]
    coefficients: tuple[Expr, ...]

    def at(self, x: Value, y: Value) -> PlateState:
        place = {X: exact(x, "x"), Y: exact(y, "y")}
        return PlateState(*(tidy(each.xreplace(place)) for each in (self.w, self.m_xx, self.m_yy, self.m_xy)))


def conditions(plate: Plate) -> list[Condition]:
    """The geometric boundary conditions. A trial function need not meet the static ones."""
    edges = {"x_0": (X, S.Zero), "x_a": (X, plate.a), "y_0": (Y, S.Zero), "y_b": (Y, plate.b)}
    return [
        Condition(edge, *line, quantity)
        for edge, line in edges.items()
        for quantity in HOLDS[getattr(plate.edges, edge)]
    ]


def violations(plate: Plate, trial: Expr) -> list[Condition]:
    found, trial = [], exact(trial, "a trial function", may_vary=True)
    for condition in conditions(plate):
        value = trial if condition.quantity == "w" else trial.diff(condition.coordinate)
        if not is_zero(as_single_waves(value.xreplace({condition.coordinate: condition.at}))):
            found.append(condition)
    return found


def solve_plate(plate: Plate, trials: Sequence[Expr]) -> PlateSolution:
    shapes = tuple(exact(trial, "a trial function", may_vary=True) for trial in trials)
    _check(plate, shapes)
    stiffness = _stiffness(plate, shapes)
    load_terms = tuple(tidy(Add(*_works(plate, shape))) for shape in shapes)
    sizes = _coefficients(stiffness, load_terms)
    D, nu = plate.D, plate.nu
    xx, yy, xy = zip(*map(_curvatures, shapes), strict=True)
    moments = [-D * size for size in sizes]
    return PlateSolution(
        w=_weighted(sizes, shapes),
        m_xx=_weighted(moments, [own + nu * other for own, other in zip(xx, yy, strict=True)]),
        m_yy=_weighted(moments, [own + nu * other for own, other in zip(yy, xx, strict=True)]),
        m_xy=(1 - nu) * _weighted(moments, xy),
        plate=plate,
        trials=shapes,
        stiffness=stiffness,
        load_terms=load_terms,
        coefficients=sizes,
    )


def _check(plate: Plate, shapes: Sequence[Expr]) -> None:
    held = conditions(plate)
    lines = [condition.coordinate for condition in held if condition.quantity == "w"]
    slopes = {condition.coordinate for condition in held if condition.quantity == "slope"}
    if len(lines) < 2 and slopes.isdisjoint(lines):
        raise LastfallError("the plate is a mechanism: its edges let it move as a rigid body")
    if not shapes:
        raise LastfallError("the method of Ritz needs at least one trial function")
    for shape in shapes:
        for _, coordinate, at, quantity in violations(plate, shape):
            raise LastfallError(
                f"the trial function {show(shape)} is not admissible: "
                f"{quantity} must vanish at {coordinate} = {show(at)}"
            )


def _weighted(weights: Sequence[Expr], values: Sequence[Expr]) -> Expr:
    return Add(*(weight * value for weight, value in zip(weights, values, strict=True)))


@lru_cache(maxsize=256)
def _curvatures(shape: Expr) -> tuple[Expr, Expr, Expr]:
    along, across = shape.diff(X), shape.diff(Y)
    return along.diff(X), across.diff(Y), along.diff(Y)


def _stiffness(plate: Plate, shapes: Sequence[Expr]) -> tuple[tuple[Expr, ...], ...]:
    curvatures = [[separated(each, plate.a, plate.b) for each in _curvatures(shape)] for shape in shapes]
    weights = {(0, 0): 1, (1, 1): 1, (0, 1): plate.nu, (1, 0): plate.nu, (2, 2): 2 * (1 - plate.nu)}

    def entry(i: int, j: int) -> Expr:
        integrals = [product_integral(curvatures[i][m], curvatures[j][n], _WHOLE, _WHOLE) for m, n in weights]
        return tidy(plate.D * plate.a * plate.b * _weighted(list(weights.values()), integrals))

    indices = range(len(shapes))
    upper = {(i, j): entry(i, j) for i in indices for j in indices[i:]}
    return tuple(tuple(upper[min(i, j), max(i, j)] for j in indices) for i in indices)


def _works(plate: Plate, shape: Expr) -> Iterator[Expr]:
    deflection = separated(shape, plate.a, plate.b)
    for load in plate.loads:
        if not isinstance(load, Load):
            raise LastfallError(f"a plate cannot carry {load!r}")
        size = exact(load.value if isinstance(load, Force) else load.q, "a load", may_vary=True)
        (along, width), (across, depth) = _extent(load.x, plate.a, "x"), _extent(load.y, plate.b, "y")
        yield width * depth * product_integral(separated(size, plate.a, plate.b), deflection, along, across)


def _extent(given: Value | Sequence[Value] | None, side: Expr, name: str) -> tuple[Extent, Expr]:
    """In shares of the side, with the factor that an integral over them lacks."""
    if given is None:
        return _WHOLE, side
    places = [exact(at, f"{name} of a load") for at in (given if isinstance(given, Sequence) else [given])]
    steps = [after - before for before, after in zip([0, *places], [*places, side], strict=True)]
    if any(Ordering().sign(step) == -1 for step in steps):
        raise LastfallError(
            f"a load at {name} = {' to '.join(map(show, places))} does not lie within 0 to {show(side)}"
        )
    return ((places[0] / side,), S.One) if len(places) == 1 else ((places[0] / side, places[1] / side), side)


def _coefficients(stiffness: Sequence[Sequence[Expr]], load_terms: Sequence[Expr]) -> tuple[Expr, ...]:
    unit = leading_unit(stiffness[0])
    scaled = [[in_units(entry, unit) for entry in row] for row in stiffness]
    scalars = scalars_for(entry for row in scaled for entry in row)
    columns = {j: dict(enumerate(map(scalars.of, column))) for j, column in enumerate(scaled)}
    system = LinearSystem(columns, columns, scalars)
    if system.null_vectors:
        raise LastfallError("the trial functions must be independent of each other, and none may be zero")
    inverse = [system.solve({j: scalars.one}) for j in columns]
    return tuple(
        tidy(_weighted([scalars.expression(column[i], 1 / unit) for column in inverse], load_terms))
        for i in columns
    )
