"""Which of five sketches shows the shear flow: the right one among typical wrong ones."""

from collections.abc import Callable, Collection, Iterator

from lastfall.generator.draw import Draw
from lastfall.generator.drawing import Drawing
from lastfall.generator.exercise import Mistake, Option, Question
from lastfall.generator.figures.shape_words import described
from lastfall.generator.figures.thin_wall import Curves, Flows, WallSketch
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.thin_wall import ThinWalledSection
from lastfall.generator.named_frame import member_tex
from lastfall.generator.text import Catalogue

say = Catalogue(__file__)

_SIZE = 2.7
_WRONG_OPTIONS = 4


def which_is_flow(draw: Draw, section: ThinWalledSection, given: Givens, curves: Curves) -> Question:
    def drawn(flows: Flows) -> Drawing:
        sketch = WallSketch(section, given, _SIZE)
        sketch.draw_walls(1.6)
        sketch.draw_flow(flows)
        return described(sketch.scene.finish(), ((member_tex(*ends), flow) for ends, flow in flows.items()))

    plain = WallSketch(section, given, _SIZE)
    right = plain.flows(curves)
    seen, wrong = [plain.flow_signs(right)], list[Option]()
    for code, flows in _wrong_flows(draw, section, right):
        signs = plain.flow_signs(flows)
        if len(wrong) < _WRONG_OPTIONS and signs not in seen and any(map(any, signs.values())):
            seen.append(signs)
            wrong.append(Option(drawn(flows), Mistake(code, say(code))))
    return Question(say("ask"), [draw.single_choice("T", drawn(right), wrong)])


def _wrong_flows(draw: Draw, section: ThinWalledSection, right: Flows) -> Iterator[tuple[str, Flows]]:
    """Faults also come reversed, so that the right sketch is not the one that the others resemble most."""
    flanges = [ends for ends, (dy, _) in section.vectors.items() if dy != 0]
    faults = [
        ("junction", _scaled(right, flanges, -1)),
        ("flanges_idle", _scaled(right, flanges, 0)),
        *(("junction", _scaled(right, [ends], -1)) for ends in draw.shuffled(right)[:2]),
    ]
    yield "against_force", _scaled(right, right, -1)
    for code, flows in draw.shuffled(faults):
        yield code, flows
        yield code, _scaled(flows, flows, -1)
    for ends in right:
        yield "junction", _scaled(right, [ends], -1)


def _scaled(flows: Flows, walls: Collection[Ends], factor: int) -> Flows:
    def times(flow: Callable[[float], float]) -> Callable[[float], float]:
        return lambda share: factor * flow(share)

    return {ends: times(flow) if ends in walls else flow for ends, flow in flows.items()}
