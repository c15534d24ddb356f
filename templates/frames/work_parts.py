"""Asking for a frame's displacements, and how sums of work typically go wrong."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sympy import Expr

from lastfall.generator.document import Figure
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Part
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame_solver import FrameSolution
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.structure_solution import Stretch
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.frame_states import State, bending_shares, spring_like_shares
from lastfall.generator.methods.product_integrals import work
from lastfall.generator.methods.virtual_forces import Movement, virtual_state
from lastfall.generator.named_frame import NamedFrame, node_tex
from lastfall.generator.notation.curves import chord
from lastfall.generator.notation.terms import Quantity
from lastfall.generator.notation.units import unit_value
from lastfall.generator.text import Catalogue, Math, Text
from lastfall.generator.typical_mistakes import with_two_mistakes

say = work_hints = Catalogue(__file__)

SIGNS = say("signs")
REALISTIC = {"mm": (0.05, 100.0), "rad": (2e-5, 0.03)}
_NOTICEABLE = 0.15  # of the largest of its kind, so that rounding in the shares does not swamp it


def draw_movement(
    draw: Draw,
    name: str,
    determinate: NamedFrame,
    given: Givens,
    solution: FrameSolution,
    kinds: Sequence[str],
) -> tuple[Movement, State]:
    """One in which bending takes part, with its virtual state on the determinate system."""
    hinges = [node for member in determinate.members.values() for node in member.hinges]
    nodes = sorted({node for ends in determinate.members for node in ends})
    options = [
        Movement(kind, node) for node in nodes for kind in kinds if kind != "phi" or node not in hinges
    ]
    sizes = {movement: abs(given.approx(movement.of(solution))) for movement in options}
    least = _NOTICEABLE * (1 + 1e-9) * max(sizes.values())
    movement = draw.choice(name, [movement for movement in options if sizes[movement] > least])
    require_realistic(draw, given, movement.of(solution), movement.unit)
    virtual = virtual_state(determinate, given, movement)
    bent = sum(virtual.curves[ends][0].M != 0 for ends in determinate.members)
    draw.require(bent, "the unit load bends nothing")
    return movement, virtual


def require_realistic(draw: Draw, given: Givens, value: Expr, unit: str) -> None:
    low, high = REALISTIC[unit]
    size = abs(given.approx(value / unit_value(unit)))
    draw.require(not draw.numeric or 1.01 * low < size < 0.99 * high, "a deformation is unrealistic")


def ask_movement(movement: Movement) -> Text:
    return say(f"ask.{movement.kind}", name=Math(movement.tex), node=Math(node_tex(movement.node)))


def movement_part(movement: Movement, solution: FrameSolution, follows: Sequence[Expr], weight: int) -> Part:
    value, unit = movement.of(solution), movement.unit
    return Part(movement.tex, value, unit, follows=follows, realistic=REALISTIC[unit], weight=weight)


def spring_texts(named: NamedFrame) -> list[Text]:
    return [say(f"spring.{key}", node=Math(node_tex(node))) for node, key in named.support_names]


def stiffness_text(named: NamedFrame, labels: Mapping[Ends, str]) -> Text:
    return say("stiffness.labelled" if labels.keys() & named.members.keys() else "stiffness.uniform")


def wrong_works(
    named: NamedFrame, given: Givens, EI: Quantity, first: State, second: State
) -> dict[str, Expr]:
    """By the code of the mistake. Only `first` may be curved."""
    shares = bending_shares(named, given, first, second)
    bending, springs = work(shares), work(spring_like_shares(named, given, first, second))
    straight = bending
    if any(stretch.Q.has(X) for stretches in first.curves.values() for stretch in stretches):
        chords = {ends: list(map(_straightened, stretches)) for ends, stretches in first.curves.items()}
        straight = work(bending_shares(named, given, replace(first, curves=chords), second))
    return {
        "tie_left_out" if any(m.EA is not None for m in named.frame.members) else "spring_left_out": bending,
        "parabola_left_out": straight + springs,
        "parabola_side": 2 * straight - bending + springs,
        "one_stiffness": work(share._replace(stiffness=EI) for share in shares) + springs,
        "ordinate_signs": sum(s.value * (1 if given.approx(s.value) > 0 else -1) for s in shares) + springs,
    }


def _straightened(stretch: Stretch) -> Stretch:
    return replace(stretch, M=chord(stretch.M, stretch.start, stretch.end))


def fit_to_print(draw: Draw, exercise: Exercise) -> Exercise:
    """With two mistakes that show, and with room for every value in its diagrams."""
    blocks = (exercise.figure, *(block for step in exercise.solution.steps for block in step.blocks))
    panels = [panel for block in blocks if isinstance(block, Figure) for panel in block.panels]
    draw.require(not any(panel.drawing.collisions for panel in panels), "a figure is too crowded")
    return with_two_mistakes(draw, exercise)
