"""Everything that a frame's figure gives, in words."""

from collections.abc import Iterator, Mapping

from lastfall.generator.figures.frame_layout import magnitude_tex
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import Couple, Force, LineLoad, Load, Support
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.named_frame import NamedFrame, member_tex, node_tex
from lastfall.generator.notation.terms import Term
from lastfall.generator.text import Catalogue, Inline, Math, Text, joined, listed

say = Catalogue(__file__)


def describe_frame(named: NamedFrame, given: Givens, labels: Mapping[Ends, str]) -> Inline:
    nodes = [
        Math(rf"{node_tex(node)}\,({given.tex(x)};\ {given.tex(z)})")
        for node, (x, z) in named.frame.nodes.items()
    ]
    sentences = [say("nodes", nodes=listed(nodes)), *_members(named)]
    sentences += [say("label", member=_member(ends), label=Math(label)) for ends, label in labels.items()]
    for support in named.frame.supports:
        sentences += _support(named, given, support)
    for load in named.frame.loads:
        sentences += _load(named, given, load)
    return joined(sentences)


def _node(node: str) -> Math:
    return Math(node_tex(node))


def _member(ends: Ends) -> Math:
    return Math(member_tex(*ends))


def _members(named: NamedFrame) -> Iterator[Text]:
    if named.members:
        yield say("members", members=listed(map(_member, named.members)))
    for ends, member in named.members.items():
        yield from (say("hinge", member=_member(ends), node=_node(node)) for node in member.hinges)
    if named.bars:
        bars = (say("bar", number=number, ends=_member(ends)) for ends, number in named.bars.items())
        yield say("bars", bars=listed(bars))


def _signed(given: Givens, size: Term, sense: str) -> dict[str, Inline]:
    """`sense` is x, z or turn."""
    sign = "positive" if given.approx(size) >= 0 else "negative"
    return {"size": Math(magnitude_tex(size, given)), "sense": say(f"{sense}.{sign}")}


def _support(named: NamedFrame, given: Givens, support: Support) -> Iterator[Text]:
    node = _node(support.node)
    if support.type != "spring":
        yield say(f"support.{support.type}", node=node)
    for key in ("k", "k_x", "k_phi"):
        if getattr(support, key) != 0:
            size = Math(magnitude_tex(named.support_size(support, key), given))
            yield say(f"spring.{key}", node=node, size=size)
    for key, sense in (("settlement", "z"), ("settlement_x", "x"), ("rotation", "turn")):
        if getattr(support, key) != 0:
            yield say("movement", node=node, **_signed(given, named.support_size(support, key), sense))


def _load(named: NamedFrame, given: Givens, load: Load) -> Iterator[Text]:
    sizes = named.sizes(load)
    if isinstance(load, Couple):
        yield say("couple", node=_node(load.node), **_signed(given, sizes[0], "turn"))
        return
    for index, sense in enumerate("xz"):
        if all(size.value == 0 for size in sizes[index::2]):
            continue
        if isinstance(load, Force):
            yield say("force", node=_node(load.node), **_signed(given, sizes[index], sense))
        elif isinstance(load, LineLoad):
            yield _line_load(given, load.member, sizes[index], sizes[index + 2], sense)
        else:
            where = {"member": _member(load.member), "node": _node(load.member[0])}
            at = Math(given.tex(load.at))
            yield say("member_force", at=at, **where, **_signed(given, sizes[index], sense))


def _line_load(given: Givens, ends: Ends, first: Term, last: Term, sense: str) -> Text:
    if first.value == last.value:
        return say("uniform", member=_member(ends), **_signed(given, first, sense))
    ordinates = (
        say("ordinate" if size.value != 0 else "nothing", node=_node(node), **_signed(given, size, sense))
        for node, size in zip(ends, (first, last), strict=True)
    )
    return say("linear", member=_member(ends), ordinates=listed(ordinates))
