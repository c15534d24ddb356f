"""Reactions and internal forces of a determinate beam with straight line loads, from equilibrium."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.board import Board
from lastfall.generator.document import Figure, Panel
from lastfall.generator.figures.beam import cut_drawing, free_body_figure
from lastfall.generator.figures.beam_sketch import magnitude
from lastfall.generator.mechanics.beam import LineLoad
from lastfall.generator.mechanics.monomials import free_symbols, times
from lastfall.generator.methods.beam_equilibrium import (
    LEFT_PART,
    RIGHT_PART,
    Action,
    Reaction,
    Resultant,
    Statics,
    force_sum,
    hinge_reactions,
    moment_sum,
    split_line_loads,
    support_reactions,
)
from lastfall.generator.methods.beam_fields import (
    BeamCurves,
    FieldCurves,
    bare_numbers,
    field_heading,
    field_name,
)
from lastfall.generator.named_beam import NamedBeam, has_axial_forces, is_curved
from lastfall.generator.notation.curves import derivative
from lastfall.generator.notation.functions import cos, sin
from lastfall.generator.notation.terms import Quantity, Term, Unknown, summands
from lastfall.generator.text import Catalogue, Math, Text, joined
from lastfall.grader.errors import LastfallError

say = Catalogue(__file__)


class _Cut(NamedTuple):
    """Through the field of this number. `moment` is M(x) from the `part` with fewer forces."""

    number: int
    start: Expr
    end: Expr
    part: int
    moment: Term


def find_reactions(
    board: Board, named: NamedBeam, places: Sequence[Expr], known: Mapping[str, Quantity] | None = None
) -> Statics:
    """Freischnitt, equilibrium and a check. An indeterminate beam needs its redundants as `known`."""
    known, beam = known or {}, named.beam
    if named.beam.indeterminacy != len(known):
        raise LastfallError("equilibrium alone does not determine the reactions of this beam")
    if any(isinstance(load, LineLoad) and is_curved(load) for load in named.beam.loads):
        raise LastfallError("the method of sections is written for constant and linear line loads only")
    named = named.split_at_hinges(board.given)
    resultants = _cut_free(board, named, places)
    reactions = [*support_reactions(named), *hinge_reactions(named)]
    unknowns = {r: board.unknown(r.name) for r in reactions if r.name not in known}
    statics = Statics(named, board.given, resultants, {**known, **{r.name: u for r, u in unknowns.items()}})
    board.step(say("reactions.title"), say("reactions.parts") if named.beam.hinges else "")
    bodies = dict(enumerate(statics.bodies()))
    pivots = []
    while bodies:
        index = min(bodies, key=lambda n: len(_open(bodies[n], unknowns, "vertical", "couple")))
        pivots.append(_balance(board, bodies.pop(index), unknowns, _lead_in(index, len(beam.hinges))))
    if has_axial_forces(named.beam):
        _balance_along(board, statics, unknowns)
    about = next(
        x
        for x in (*(s.at for s in beam.supports), S.Zero, beam.length, times(S.Half, beam.length))
        if x not in pivots
    )
    board.say(say("check", at=Math(f"x = {board.given.tex(about)}")))
    board.equation(moment_sum(statics.actions, about), 0, values=True, note=Math(r"\checkmark"))
    return statics


def _cut_free(board: Board, named: NamedBeam, places: Sequence[Expr]) -> list[Resultant]:
    given, shares = board.given, split_line_loads(named, board.given)
    reasons = ["supports" if has_axial_forces(named.beam) else "supports_without_axial"]
    reasons += ["hinges"] * bool(named.beam.hinges) + ["resultants"] * bool(shares)
    reasons += ["slants"] * bool(named.slants)
    board.step(say("free_body.title"), joined(say(f"free_body.{reason}") for reason in reasons))
    names = ["R"] if len(shares) == 1 else [f"R_{{{n}}}" for n in range(1, len(shares) + 1)]
    arrows = [(name, share.at) for name, share in zip(names, shares, strict=True)]
    board.show(free_body_figure(named, given, arrows, places))
    resultants = []
    for name, share in zip(names, shares, strict=True):
        note = say("triangle" if share.is_triangle else "rectangle", at=Math(f"x = {given.tex(share.at)}"))
        resultants.append(share._replace(size=board.derive(name, share.size, note=note)))
    for load, slant in named.slants.items():
        for component, ratio in ((named.size(load), sin), (slant.axial, cos)):
            board.derive(magnitude(given, component), slant.size * ratio(slant.angle))
    return resultants


def _open(body: Sequence[Action], unknowns: Mapping[Reaction, Unknown], *kinds: str) -> list[Reaction]:
    symbols = {symbol for action in body for symbol in free_symbols(action.size.value)}
    return [r for r, unknown in unknowns.items() if unknown.symbol in symbols and r.kind in kinds]


def _lead_in(index: int, hinges: int) -> Text:
    if not hinges:
        return say("reactions.whole")
    return say("reactions." + {0: "left", hinges: "right"}.get(index, "inner"), number=index + 1)


def _balance(
    board: Board, body: Sequence[Action], unknowns: Mapping[Reaction, Unknown], lead_in: Text
) -> Expr:
    """Finds the body's two unknowns, and returns the place about which the moments were taken."""
    pivot, other = sorted(_open(body, unknowns, "vertical", "couple"), key=lambda r: r.kind == "couple")
    board.say(lead_in(pivot=Math(pivot.point)))
    moments = board.equation(moment_sum(body, pivot.at), 0, lead=rf"\curvearrowleft {pivot.point}:")
    board.solve_for(unknowns[other], moments, boxed=True)
    board.solve_for(unknowns[pivot], board.equation(force_sum(body), 0, lead=r"\uparrow\,:"), boxed=True)
    return pivot.at


def _balance_along(board: Board, statics: Statics, unknowns: Mapping[Reaction, Unknown]) -> None:
    board.say(say("reactions.axial_parts" if statics.named.beam.hinges else "reactions.axial"))
    for body in (statics.actions, *statics.bodies()):
        left = _open(body, unknowns, "axial")
        if len(left) > 1:
            raise LastfallError("equilibrium alone does not determine the horizontal reactions of this beam")
        if left:
            forces = board.equation(force_sum(body, "axial"), 0, lead=r"\rightarrow\,:")
            board.solve_for(unknowns[left[0]], forces, boxed=True)


def find_moments(board: Board, statics: Statics, places: Sequence[Expr]) -> list[Expr]:
    """M(x) field by field, each from the side with fewer forces, and Q(x) as its derivative."""
    moments = []
    for cut in _cuts(board, statics, places, "moments"):
        _name_cut(board, places, cut)
        name, shear = (field_name(letter, cut.number, len(places) - 1) for letter in "MQ")
        moment = board.derive(f"{name}(x)", cut.moment, "kNm", boxed=True).value
        board.derive(f"{shear}(x)", derivative(moment), law=f"{name}'(x)", bare=True)
        moments.append(moment)
    return moments


def find_internal_forces(board: Board, statics: Statics, places: Sequence[Expr]) -> BeamCurves:
    """N, Q(x) and M(x) field by field, each from its own equation of equilibrium."""
    fields = []
    for cut in _cuts(board, statics, places, "forces"):
        _name_cut(board, places, cut)
        laws = {
            "N": (statics.normal_force(cut.start, cut.end, cut.part), "", "kN"),
            "Q": (statics.shear_force(cut.start, cut.end, cut.part), "(x)", "kN"),
            "M": (cut.moment, "(x)", "kNm"),
        }
        curves = {}
        for letter, (law, argument, unit) in laws.items():
            name = field_name(letter, cut.number, len(places) - 1) + argument
            curves[letter] = board.derive(name, law, unit, boxed=True).value
        fields.append(FieldCurves(cut.start, cut.end, curves))
    return BeamCurves(statics.named.beam, fields)


def _cuts(board: Board, statics: Statics, places: Sequence[Expr], topic: str) -> list[_Cut]:
    """Opens the step and draws the cuts."""
    given, cuts, panels = board.given, [], []
    for number, ends in enumerate(pairwise(places), 1):
        ways = (
            _Cut(number, *ends, part, statics.bending_moment(*ends, part)) for part in (LEFT_PART, RIGHT_PART)
        )
        cuts.append(cut := min(ways, key=lambda way: len(summands(way.moment))))
        caption = say("cut.caption", number=number) if len(places) > 2 else ""
        panels.append(Panel(cut_drawing(statics.named, given, *ends, cut.part == LEFT_PART), caption))
    sentences = [say(f"{topic}.why")]
    if statics.resultants:
        sentences.append(
            say("cut.triangle" if any(r.is_triangle for r in statics.resultants) else "cut.uniform")
        )
    if given.numeric:
        sentences.append(bare_numbers(given))
    board.step(say(f"{topic}.title"), joined(sentences))
    board.show(Figure(tuple(panels), say("cut.description")))
    return cuts


def _name_cut(board: Board, places: Sequence[Expr], cut: _Cut) -> None:
    if len(places) > 2:
        heading = field_heading(board.given, cut.number, cut.start, cut.end)
        board.say(say("cut.left" if cut.part == LEFT_PART else "cut.right", field=heading))
