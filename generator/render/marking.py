"""Where a solution arrives at each part's result, and what each of its steps is worth."""

from collections.abc import Iterator
from fractions import Fraction

from lastfall.generator.assignment import Assignment, Slot
from lastfall.generator.document import Formulas, Line
from lastfall.generator.exercise import ChoicePart, Part


def deciding_step(assignment: Assignment, slot: Slot) -> int | None:
    steps = assignment.exercise.solution.steps
    name = (isinstance(slot.part, ChoicePart) and slot.part.result) or slot.part.name
    return max((index for index, step in enumerate(steps) if name in step.results), default=None)


def result_line(assignment: Assignment, part: Part) -> Line:
    """`name = result`, as the solution boxes it."""
    for step in reversed(assignment.exercise.solution.steps):
        blocks = step.blocks if part.name in step.results else ()
        lines = (line for block in blocks if isinstance(block, Formulas) for line in block.lines)
        for line in lines:
            if line.boxed and line.sides[0] == part.name:
                return Line((part.name, line.sides[-1]), line.relation)
    return Line((part.name, assignment.exercise.given.notation.tex(part.value)))


def _steps_of_slots(assignment: Assignment) -> Iterator[int]:
    """A choice that no step boxes is settled just before the next part's result, or else at the end."""
    decided = [deciding_step(assignment, slot) for slot in assignment.slots]
    reached = 0
    for index, step in enumerate(decided):
        if step is None:
            later = (each - 1 for each in decided[index:] if each is not None)
            step = max(reached, next(later, len(assignment.exercise.solution.steps) - 1))
        reached = step
        yield step


def step_points(assignment: Assignment) -> list[Fraction]:
    """A part's points go to the steps since the previous result, in half points from the last step back."""
    count = len(assignment.exercise.solution.steps)
    due = [Fraction(0)] * count
    for slot, step in zip(assignment.slots if count else (), _steps_of_slots(assignment), strict=False):
        due[step] += slot.points
    points = [Fraction(0)] * count
    first = 0
    for last in (index for index in range(count) if due[index]):
        halves, rest = divmod(due[last], Fraction(1, 2))
        each, spare = divmod(halves, last + 1 - first)
        for index in range(first, last + 1):
            points[index] = Fraction(each + (last - index < spare), 2)
        points[last] += rest
        first = last + 1
    return points
