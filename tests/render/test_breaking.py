import re

import pytest

from lastfall.generator.document import Line
from lastfall.generator.notation.tex import parse
from lastfall.generator.notation.tex_latex import LatexFormulas
from lastfall.generator.render.breaking import broken_lines, width
from tests.render.samples import LONG_LINES, LONG_SUM


def symbols(*rows):
    """What is printed, whatever the spacing and the size of the brackets."""
    tex = "".join(LatexFormulas("en").row(row) for row in rows)
    return re.sub(r"\\q?quad|\\left|\\right|\\bigg?[lr]|[{} ]", "", tex)


@pytest.mark.parametrize("room", [7, 10, 15.5])
@pytest.mark.parametrize("line", LONG_LINES[:3])
def test_a_broken_line_fits_and_loses_nothing(line, room):
    (broken,) = broken_lines([line], room)
    assert all(broken.column + row.tail_width <= room for row in broken.rows)
    printed = [part for row in broken.rows for part in (row.left, row.right, *row.boxed)]
    assert symbols(*printed) == symbols(parse(" = ".join(line.sides)))


def test_a_line_breaks_at_relations_before_it_breaks_sums():
    side = "a + b + c + d + e + f"
    (broken,) = broken_lines([Line(("x", side, side, side))], 6)
    assert [symbols(row.right) for row in broken.rows] == ["=a+b+c+d+e+f"] * 3


def test_a_long_numerator_comes_off_its_fraction_in_brackets():
    (broken,) = broken_lines([Line(("u", rf"\frac{{{LONG_SUM}}}{{2}}"))], 15)
    assert symbols(*(row.right for row in broken.rows)) == symbols(parse(rf"= \frac12 [{LONG_SUM}]"))


def test_neighbours_share_a_column_unless_one_would_no_longer_fit():
    lines = [Line(("A + B", "0")), Line(("A", "1")), Line(("B", "a + b + c + d + e + f + g"))]
    first, second, third = (broken.column for broken in broken_lines(lines, 5.6))
    assert first == second > third


def test_formulas_of_unlike_length_begin_together_after_their_leads():
    lines = [Line(("A + B - F - G", "0"), lead=r"\curvearrowleft A:"), Line(("A", "1"), lead=r"\Rightarrow")]
    first, second = (broken.column - width(broken.rows[0].left) for broken in broken_lines(lines, 15))
    assert first == pytest.approx(second)
