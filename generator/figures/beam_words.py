"""Everything that a beam's figure gives, in words."""

from collections.abc import Iterator, Mapping

from sympy import Expr

from lastfall.generator.figures.beam_loads import curved_load_tex
from lastfall.generator.figures.beam_sketch import magnitude
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Couple, Force, LineLoad, Support
from lastfall.generator.named_beam import NamedBeam, is_curved, support_name
from lastfall.generator.notation.terms import Term
from lastfall.generator.text import Catalogue, Math, Text, joined

say = Catalogue(__file__)


def describe(named: NamedBeam, given: Givens, marks: Mapping[str, Expr]) -> Text:
    words, beam = _Words(named, given), named.beam
    sentences = [say("beam", length=words.place(beam.length))]
    if len(beam.stiffnesses) > 1:
        sentences += [
            say("stiffness", size=words.property(s.EI), start=words.place(s.start), end=words.place(s.end))
            for s in beam.stiffnesses
        ]
    for support in beam.supports:
        sentences += words.support(support)
    sentences += [say("hinge", at=words.place(at)) for at in beam.hinges]
    for load in beam.loads:
        sentences += [words.line_load(load)] if isinstance(load, LineLoad) else words.point_load(load)
    return joined(
        [*sentences, *(say("mark", name=Math(name), at=words.place(x)) for name, x in marks.items())]
    )


class _Words:
    def __init__(self, named: NamedBeam, given: Givens) -> None:
        self._named, self._given = named, given

    def place(self, x: Expr) -> Math:
        return Math(self._given.tex(x))

    def property(self, value: Expr) -> Math:
        return self._signed(self._named.written(value))

    def support(self, support: Support) -> Iterator[Text]:
        yield say(f"support.{support.type}", name=Math(support_name(support)), at=self.place(support.at))
        for key in ("k", "k_phi", "settlement"):
            if (value := getattr(support, key)) != 0:
                yield say(f"support.{key}", size=self.property(value))

    def line_load(self, load: LineLoad) -> Text:
        if is_curved(load):
            sentence = say("curved_load", formula=Math(curved_load_tex(self._named, self._given, load)))
        else:
            first, last = map(self._signed, self._named.ordinates(load))
            sentence = say("line_load", first=first, last=last)
        return sentence(start=self.place(load.start), end=self.place(load.end))

    def point_load(self, load: Force | Couple) -> Iterator[Text]:
        at = self.place(load.at)
        if isinstance(load, Force) and (slant := self._named.slants.get(load)):
            size, angle = self._signed(slant.size), self._signed(slant.angle)
            vertical, level = self._sense("force", load.value), self._sense("axial", load.axial)
            yield say("inclined", size=size, at=at, angle=angle, vertical=vertical, level=level)
            return
        shares = {"force" if isinstance(load, Force) else "couple": self._named.size(load)}
        if isinstance(load, Force):
            shares["axial"] = self._named.axial(load)
        for kind, share in shares.items():
            if share.value != 0:
                size, sense = Math(magnitude(self._given, share)), self._sense(kind, share.value)
                yield say("couple.at" if kind == "couple" else "force.at", size=size, sense=sense, at=at)

    def _sense(self, kind: str, value: Expr) -> Text:
        return say(f"{kind}.{'positive' if self._given.approx(value) > 0 else 'negative'}")

    def _signed(self, size: Term) -> Math:
        return Math(self._given.by_name(size))
