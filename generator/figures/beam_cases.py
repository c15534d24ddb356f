"""The small sketches in a table of standard cases."""

from lastfall.generator.drawing import Drawing, Pen
from lastfall.generator.figures import loads, supports
from lastfall.generator.figures.dimensions import dimension_chain
from lastfall.generator.figures.scene import LEFT, MEDIUM, RIGHT, THICK, UP, Scene

_WIDTH = 2.5
_PLACE = 0.5 * _WIDTH
_HEIGHT = 0.36
_LINE_LOADS = {"uniform": (0, 1, 1), "partial": (_PLACE, 1, 1), "rising": (0, 0, 1), "falling": (0, 1, 0)}


def case_drawing(is_cantilever: bool, kind: str) -> Drawing:
    scene = Scene()
    scene.line(0, _WIDTH, pen=THICK)
    if kind == "force":
        loads.force(scene, _PLACE, -UP, "", length=0.5)
        scene.label("F", _PLACE + 0.4j, RIGHT)
    elif kind == "couple":
        scene.line(_PLACE + 0.08j, _PLACE - 0.08j, pen=MEDIUM)
        loads.couple(scene, _PLACE, True, "", RIGHT, 0.32)
        scene.label("M", _PLACE + 0.3 + 0.3j, RIGHT)
    else:
        start, first, last = _LINE_LOADS[kind]
        foot = 1j * loads.STANDOFF
        loads.line_load(scene, start + foot, _WIDTH + foot, lambda s: _HEIGHT * (first + s * (last - first)))
        if last:
            scene.label("q", _WIDTH + 0.35j, RIGHT)
        else:
            scene.label("q", foot + 1j * _HEIGHT, UP)
    if kind in ("force", "couple", "partial"):
        dimension_chain(scene, [0.56j, _PLACE + 0.56j], ["a"], -UP, reach=0.05)
    if is_cantilever:
        supports.hatched_ground(scene, 0, LEFT, 0.3, MEDIUM)
    else:
        supports.pin(scene, 0)
        supports.roller(scene, _WIDTH)
    # Sketches of one width stand exactly under one another.
    scene.line(_WIDTH + 0.45, _WIDTH + 0.45, pen=Pen(0), obstacle=False)
    return scene.finish()
