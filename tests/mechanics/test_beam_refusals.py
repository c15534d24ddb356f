import pytest
from sympy import Eq, I, S, oo, sin, sqrt

from lastfall.generator.mechanics.beam import Beam, Couple, Force, LineLoad, Stiffness, Support
from lastfall.generator.mechanics.beam_solver import solve_beam
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.grader.errors import LastfallError

a, b = symbol("a"), symbol("b")
CLAMP, PIN, ROLLER = Support("A", 0, "clamp"), Support("A", 0, "pin"), Support("B", 4, "roller")
STEPPED = [Stiffness(0, 2, 1), Stiffness(2, 4, 2)]


def solve(**changes):
    return solve_beam(Beam(**{"length": 4, "EI": 1, "supports": [CLAMP], "loads": [Force(1, 1)], **changes}))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"supports": []}, "mechanism"),
        ({"supports": [PIN, ROLLER], "hinges": [2]}, "mechanism"),
        ({"supports": [CLAMP, Support("B", 1, "roller")], "hinges": [2]}, "mechanism"),
        ({"supports": [PIN, ROLLER], "hinges": [a], "loads": [], "assume": [a < 4]}, "mechanism"),
        ({"supports": [Support("A", 0, "roller"), ROLLER], "loads": [Force(1, 0, 1)]}, "holds it in x"),
        ({"supports": [CLAMP, Support("B", 4, "pin")], "EI": STEPPED, "loads": [Force(1, 0, 1)]}, "EA"),
        ({"loads": [Force(5, 1)]}, "the force at 5 is off the beam"),
        ({"loads": [Couple(-a, 1)]}, "the couple at -a is off the beam"),
        ({"loads": [LineLoad(0, 4 + a, 1)]}, "end of the line load at a . 4 is off the beam"),
        ({"supports": [Support("A", 5, "clamp")]}, "support A at 5 is off the beam"),
        ({"loads": [LineLoad(3, 1, 1)]}, "reversed"),
        ({"loads": [LineLoad(1, 1, 1)]}, "no length"),
        ({"length": 0}, "length must be positive"),
        ({"EI": 0}, "EI must be positive"),
        ({"EI": a - b}, "sign of a - b is unknown"),
        ({"EI": [Stiffness(0, 2, 1)]}, "EI is missing from 2 to 4"),
        ({"EI": [Stiffness(0, 4, 1), Stiffness(2, 4, 1)]}, "EI is given twice"),
        ({"supports": [CLAMP, Support("B", 4, "spring", k=-1)]}, "k of support B must be positive"),
        ({"loads": [Force(a, 1)]}, "order of .* is unknown"),
        (
            {"loads": [Force(a, 1), Force(b, 1)], "assume": [a < 4, b < 4]},
            "order of [ab] and [ab] is unknown",
        ),
        ({"assume": [a < b, b < a]}, "contradict"),
        ({"assume": [Eq(a, b)]}, "takes inequalities"),
        ({"supports": [CLAMP, ROLLER], "hinges": [2], "loads": [Couple(2, 1)]}, "exactly on the hinge"),
        (
            {"supports": [CLAMP, Support("B", 2, "clamp")], "hinges": [2]},
            "support B acts exactly on the hinge",
        ),
        ({"hinges": [4]}, "at an end"),
        ({"hinges": [2, 2]}, "two hinges"),
        ({"supports": [CLAMP, Support("A", 4, "pin")]}, "two are named A"),
        ({"supports": [CLAMP, Support("B", 0, "roller")]}, "duplicate supports"),
        ({"loads": [LineLoad(0, 4, sin(X))]}, "not a polynomial"),
        ({"loads": [LineLoad(1, 4, 1 / X)]}, "not a polynomial"),
        ({"loads": [LineLoad(0, 4, sqrt(X))]}, "not a polynomial"),
        ({"loads": [LineLoad(0, 4, (1 + X) ** 10**6)]}, "the limit is 12"),
        ({"supports": [Support(f"S{n}", sqrt(n), "pin") for n in range(14)]}, "limit is 6"),
        ({"loads": [Force(1, 1)] * 201}, "the limit is 200"),
    ],
)
def test_a_faulty_beam_is_refused(changes, cause):
    with pytest.raises(LastfallError, match=cause):
        solve(**changes)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Support("A", 0, "rollr"), "did you mean 'roller'"),
        (lambda: Support("A", 0, "spring"), "needs a positive stiffness"),
        (lambda: Support("A", 0, "pin", k=1), "takes no k"),
        (lambda: Support("A", 0, "guide", settlement=1), "cannot have a settlement"),
        (lambda: Force(1, X), "must not depend on x"),
        (lambda: Force(1, oo), "not a finite real"),
        (lambda: Force(1, S.NaN), "not a finite real"),
        (lambda: Force(I, 1), "not a finite real"),
        (lambda: Force("1", 1), "number or an expression"),
        (lambda: Force(None, 1), "number or an expression"),
        (lambda: LineLoad.linear(1, 1, 0, 1), "no length"),
        (lambda: solve().at("w", 5), "off the beam"),
        (lambda: solve().at("w", a), "order of"),
        (lambda: solve().at("W", 1), "did you mean 'w'"),
        (lambda: solve().at("Q", 1), "Q jumps at 1"),
    ],
)
def test_a_faulty_value_is_refused(call, cause):
    with pytest.raises(LastfallError, match=cause):
        call()
