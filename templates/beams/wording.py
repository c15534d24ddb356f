"""Sentences that the tasks on deflection share."""

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam
from lastfall.generator.text import Catalogue, Math, Text, joined

say = Catalogue(__file__)


def elastic_task(beam: Beam) -> Text:
    sentences = [say("stepped" if len(beam.stiffnesses) > 1 else "constant")]
    for support in beam.supports:
        keys = ["guide"] if support.type == "guide" else []
        keys += [key for key in ("k", "k_phi", "settlement") if getattr(support, key) != 0]
        sentences += [say(key, name=Math(support.name)) for key in keys]
    return joined([*sentences, say("axes")])


def ask_curve(given: Givens, question: Text) -> Text:
    return joined([question, say("times_EI")]) if given.numeric else question
