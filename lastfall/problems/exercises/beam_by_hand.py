"""Which hand methods solve a teacher's beam, and in what order."""

from lastfall.generator.board import Board
from lastfall.generator.mechanics.beam import LineLoad
from lastfall.generator.methods.beam_fields import DEFLECTION, SLOPE, BeamCurves, FieldCurves, written_from
from lastfall.generator.methods.beam_results import find_largest, read_reactions, read_value
from lastfall.generator.methods.beam_statics import find_internal_forces, find_moments, find_reactions
from lastfall.generator.methods.double_integration import integrate_twice
from lastfall.generator.methods.fourfold_integration import integrate_four_times, reference_stiffness
from lastfall.generator.named_beam import NamedBeam, field_ends, has_axial_forces, is_curved
from lastfall.generator.notation.curves import derivative
from lastfall.generator.text import Catalogue
from lastfall.problems.asks import Ask
from lastfall.problems.exercises.poser import Poser
from lastfall.problems.kinds.beam import REACTIONS, place_of, support_of

say = Catalogue(__file__)

ELASTIC = (DEFLECTION, SLOPE)


class BeamByHand:
    def __init__(self, poser: Poser, named: NamedBeam) -> None:
        self._poser, self._named, self._beam = poser, named, named.beam
        self._places = field_ends(self._beam, poser.given)

    @property
    def suits_statics(self) -> bool:
        is_straight = not any(isinstance(load, LineLoad) and is_curved(load) for load in self._beam.loads)
        return self._beam.indeterminacy == 0 and is_straight

    def by_statics(self, board: Board) -> None:
        statics, beam, places = find_reactions(board, self._named, self._places), self._beam, self._places
        quantities = {ask.quantity for ask, _ in self._poser.wanted} - REACTIONS.keys()
        is_elastic = not quantities.isdisjoint(ELASTIC)
        is_twice = is_elastic and self._suits_double_integration
        if is_twice or quantities.difference(ELASTIC):
            if has_axial_forces(beam):
                curves = find_internal_forces(board, statics, places)
            else:
                moments = zip(places, places[1:], find_moments(board, statics, places), strict=False)
                fields = [FieldCurves(start, end, {"M": M, "Q": derivative(M)}) for start, end, M in moments]
                curves = BeamCurves(beam, fields)
            self._read(board, curves)
            if is_twice:
                EI = reference_stiffness(self._named, board.given)
                self._read(
                    board, integrate_twice(board, beam, places, [f.curves["M"] for f in curves.fields], EI)
                )
        if is_elastic and not is_twice:
            self._read(board, integrate_four_times(board, self._named))
        self._note_absent(board)

    def by_fourfold_integration(self, board: Board) -> None:
        curves = integrate_four_times(board, self._named)
        if self._poser.asks_for("R", "M_R"):
            read_reactions(board, self._named, curves)
        self._read(board, curves)
        self._note_absent(board)

    @property
    def _suits_double_integration(self) -> bool:
        beam = self._beam
        is_rigid = all(each.k == each.k_phi == each.settlement == 0 for each in beam.supports)
        is_on_places = all(each.at in self._places for each in beam.supports)
        return is_rigid and is_on_places and not beam.hinges and len({s.EI for s in beam.stiffnesses}) == 1

    def _read(self, board: Board, curves: BeamCurves) -> None:
        """Boxes what these curves tell."""
        solution, known = self._poser.variant.solution, curves.fields[0].curves
        for ask, part in self._poser.open_parts(board):
            quantity, unit = ask.quantity, part.unit if board.given.numeric else None
            if quantity not in known or (quantity in ("N", SLOPE) and not ask.arguments):
                continue
            if not ask.arguments:
                find_largest(board, curves, quantity, part.name, unit)
            elif ask.is_curve:
                self._write_curve(board, curves, ask)
            elif quantity != "N":
                read_value(board, curves, part.name, quantity, place_of(solution, ask), unit, ask.side)
            else:
                field = curves.fields[curves.index_at(board.given, place_of(solution, ask), ask.side)]
                board.step(say("normal_force"))
                self._poser.box(board, part, field.curves["N"])

    def _write_curve(self, board: Board, curves: BeamCurves, ask: Ask) -> None:
        board.step(say(f"curve.{ask.name}"))
        parts = [part for each, part in self._poser.wanted if each is ask]
        for part, field in zip(parts, curves.fields, strict=True):
            curve = written_from(field.origin, field.curves[ask.name]).value
            curve /= curves.EI.value if ask.name in ELASTIC else 1
            self._poser.box(board, part, curves.proportions.tidied(curve))

    def _note_absent(self, board: Board) -> None:
        """Forces that cannot arise at all."""
        absent = [each for each in self._poser.open_parts(board) if self._is_absent(each.ask)]
        if absent:
            board.step(say("absent.title"), say("absent.why"))
        for _, part in absent:
            board.derive(part.name, 0, boxed=True)

    def _is_absent(self, ask: Ask) -> bool:
        if ask.quantity in ("N", "H") and not has_axial_forces(self._beam):
            return True
        if ask.name not in REACTIONS:
            return False
        support = support_of(self._poser.variant.solution, ask)
        return not {"R": support.has_force, "H": "u" in support.holds, "M_R": support.has_couple}[ask.name]
