from fractions import Fraction

from lastfall.generator.assignment import Assignment
from lastfall.generator.notation.tex_plain import plain_text
from lastfall.generator.render.marking import step_points
from lastfall.templates.registry import load_bundled


def test_a_choice_counts_at_its_own_step_and_not_at_the_end():
    assignment = Assignment(1, load_bundled("truss").generate("1", 2), Fraction(13))
    titles = [plain_text(step.title, "de") for step in assignment.exercise.solution.steps]
    points = dict(zip(titles, step_points(assignment), strict=True))
    assert [points["Nullstäbe"], points["Ritterschnitt"]] == [item.points for item in assignment.items[1:3]]
    assert points[titles[-1]] == 0
