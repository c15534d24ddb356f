"""Buckling: an Euler case, different supports in two planes, or a spring and the buckling determinant."""

from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise
from lastfall.generator.template import template
from lastfall.generator.text import Catalogue
from lastfall.templates.stability.euler_columns import in_one_plane, in_two_planes
from lastfall.templates.stability.sprung_column import on_a_spring

say = Catalogue(__file__)


@template("column-buckling", topic="stability", title=say("title"), modes=("numeric", "symbolic"))
def column_buckling(draw: Draw) -> Exercise:
    return {1: in_one_plane, 2: in_two_planes, 3: on_a_spring}[draw.level](draw, say("title"))
