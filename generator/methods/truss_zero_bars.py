"""The zero-force bars of a truss that can be seen at its joints, without calculation."""

from typing import NamedTuple

from lastfall.generator.mechanics.frame import Force
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.methods.frame_cut import dot
from lastfall.generator.named_frame import NamedFrame, Vector


class Finding(NamedTuple):
    node: str
    bars: tuple[Ends, ...]
    rule: str
    """`two_bars`, `along_load` or `along_bars`."""


def zero_bars(named: NamedFrame) -> list[Finding]:
    """Each finding may rest on those before it."""
    findings: list[Finding] = []
    left = list(named.bars)
    joints = [node for node in named.frame.nodes if not any(node in ends for ends in named.members)]
    while finding := next(filter(None, (_at_joint(named, node, left) for node in joints)), None):
        findings.append(finding)
        left = [ends for ends in left if ends not in finding.bars]
    return findings


def idle_bars(named: NamedFrame) -> list[Ends]:
    return [ends for finding in zero_bars(named) for ends in finding.bars]


def _at_joint(named: NamedFrame, node: str, left: list[Ends]) -> Finding | None:
    """A bar carries nothing if all else at its joint acts along one other line."""
    bars = {ends: named.vector(*ends) for ends in left if node in ends}
    outer = [(load.x, load.z) for load in named.frame.loads if isinstance(load, Force) and load.node == node]
    outer += [r.direction for r in named.reactions if r.node == node and r.direction]
    for ends, own in bars.items():
        rest = [*(vector for other, vector in bars.items() if other != ends), *outer]
        if rest and not _are_parallel(own, rest[0]) and all(_are_parallel(rest[0], v) for v in rest[1:]):
            if len(bars) == 2 and not outer:
                return Finding(node, tuple(bars), "two_bars")
            return Finding(node, (ends,), "along_load" if outer else "along_bars")
    return None


def _are_parallel(first: Vector, second: Vector) -> bool:
    return bool(dot(first, (second[1], -second[0])) == 0)
