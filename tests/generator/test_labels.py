from itertools import combinations

from lastfall import Scene
from lastfall.generator.drawing import LABEL_SIZE
from lastfall.generator.figures.dimensions import dimension_chain
from lastfall.generator.notation.tex_measure import measure


def test_a_label_takes_its_next_direction_where_a_line_is_in_the_way():
    scene = Scene()
    scene.line(0, 2j)
    scene.label("F", 0, 1j, -1j)
    drawing = scene.finish()
    foot = drawing.shapes[0].runs[0][0]
    assert drawing.labels[0].at.imag < foot.imag
    assert drawing.collisions == ()


def test_labels_that_want_one_place_do_not_overlap():
    scene = Scene()
    for _ in range(5):
        scene.label("M_0", 0, 1j)
    width, height, depth = measure("M_0", LABEL_SIZE)
    for first, second in combinations(scene.finish().labels, 2):
        gap = first.at - second.at
        assert abs(gap.real) >= width or abs(gap.imag) >= height + depth


def test_a_crowded_chain_keeps_its_labels_in_one_row_and_in_order():
    scene = Scene()
    dimension_chain(scene, [0, 0.35, 0.7, 1.7, 3], ["0.5", "0.6", "1.5", "2.0"], -1j)
    labels = sorted(scene.finish().labels, key=lambda label: label.at.real)
    assert [label.tex for label in labels] == ["0.5", "0.6", "1.5", "2.0"]
    assert len({round(label.at.imag, 2) for label in labels}) == 1
