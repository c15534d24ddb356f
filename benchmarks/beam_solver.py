"""Reactions and w(x) of a hinged, indeterminate beam, beside SymPy's `continuum_mechanics.Beam`."""

import sys
from collections.abc import Callable
from statistics import median
from time import process_time

from sympy import Expr, Rational, cancel
from sympy.core.cache import clear_cache
from sympy.physics.continuum_mechanics import Beam as SympyBeam

from lastfall.generator.mechanics import canonical
from lastfall.generator.mechanics.beam import Beam, Couple, Force, LineLoad, Support
from lastfall.generator.mechanics.beam_solver import solve_beam
from lastfall.generator.mechanics.symbols import X, symbol

BAR, GOAL = 100, 300
ROUNDS, RUNS_A_ROUND = 5, 20

l, E, I, F, q = map(symbol, ["l", "E", "I", "F", "q"])

Result = tuple[list[Expr], list[Expr]]  # the three vertical reactions and the clamp's couple; w


def with_lastfall() -> Result:
    supports = [Support("A", 0, "clamp"), Support("B", l, "roller"), Support("C", 2 * l, "roller")]
    ramp = LineLoad.linear(5 * l / 4, 7 * l / 4, 0, q)
    solution = solve_beam(
        Beam(2 * l, E * I, supports, [Force(3 * l / 4, F), ramp, Couple(2 * l, F * l)], [l / 2])
    )
    reactions = solution.reactions
    return [*(each.R for each in reactions.values()), reactions["A"].M], [
        field.w for field in solution.fields
    ]


def with_sympy() -> Result:
    """SymPy counts forces and w upwards here, and couples clockwise."""
    beam = SympyBeam(2 * l, E, I, variable=X)
    force, couple = beam.apply_support(0, "fixed")
    unknowns = [force, beam.apply_support(l, "roller"), beam.apply_support(2 * l, "roller"), couple]
    beam.apply_rotation_hinge(l / 2)
    beam.apply_load(-F, 3 * l / 4, -1)
    beam.apply_load(-2 * q / l, 5 * l / 4, 1, end=7 * l / 4)
    beam.apply_load(-F * l, 2 * l, -2)
    beam.solve_for_reaction_loads(*unknowns)
    *forces, clamp = (beam.reaction_loads[each] for each in unknowns)
    return [*forces, -clamp], [-beam.deflection()]


def clear_caches() -> None:
    """SymPy's and our own."""
    clear_cache()
    canonical._terms_by_id.clear()
    modules = [module for name, module in sys.modules.items() if name.startswith("lastfall.")]
    for value in (value for module in modules for value in vars(module).values()):
        if hasattr(value, "cache_clear"):
            value.cache_clear()


def seconds(solve: Callable[[], Result]) -> float:
    clear_caches()
    start = process_time()
    solve()
    return process_time() - start


def check_agreement() -> None:
    (reactions, curves), (expected, (curve,)) = with_lastfall(), with_sympy()
    last = {X: Rational(15, 8) * l}
    pairs = [*zip(reactions, expected, strict=True), (curves[-1].subs(last), curve.subs(last))]
    if any(cancel(ours - theirs) != 0 for ours, theirs in pairs):
        raise SystemExit(f"the two solvers disagree: {pairs}")


def main() -> None:
    check_agreement()
    ours, theirs = [], []
    for _ in range(ROUNDS):
        theirs.append(seconds(with_sympy))
        ours += [seconds(with_lastfall) for _ in range(RUNS_A_ROUND)]
    own, peer = median(ours), median(theirs)
    print(
        f"Beam solver: {own * 1000:.2f} ms, SymPy's Beam: {peer * 1000:.0f} ms (CPU, caches cleared), "
        f"ratio {peer / own:.0f}x (bar {BAR}x, goal {GOAL}x)"
    )


if __name__ == "__main__":
    main()
