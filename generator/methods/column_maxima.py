"""The largest deflection and the largest moment of a column by second-order theory."""

import math
from typing import NamedTuple

from sympy import Expr, S, pi

from lastfall.generator.mechanics.monomials import negative
from lastfall.generator.methods.buckling_determinant import wave_at
from lastfall.generator.methods.second_order import UNITS, SecondOrder
from lastfall.generator.notation.functions import atan, sqrt
from lastfall.generator.notation.terms import Call, Quantity, Term, term
from lastfall.generator.text import Catalogue, Math

say = Catalogue(__file__)

LARGEST = {"w": r"w_{\max}", "M": r"M_{\max}"}
_MARGIN = 1e-6


class _Wave(NamedTuple):
    """A cos(mu x) + B sin(mu x) = amplitude · cos(mu x − phase)."""

    amplitude: Term
    phase: Term


class Maxima:
    """Each method adds a step that boxes the magnitude under its name in `LARGEST`.

    For a load that is a symbol, its sample decides where the maximum lies.
    """

    def __init__(self, method: SecondOrder) -> None:
        self._method, self._board, self._given = method, method.board, method.given
        self._numbers = [self._given.approx(constant) for constant in method.constants]
        self._end = self._given.approx(method.angle)
        self._wave: _Wave | None = None

    def largest(self, quantity: str) -> Quantity:
        """Of "w" or "M"."""
        method, board, length = self._method, self._board, self._method.named.column.length
        board.step(say(f"{quantity}.title"))
        a, b, c, d = self._numbers
        numbers = [a, b, c, d] if quantity == "w" else [a, b, 0.0, 0.0]

        def size(angle: float) -> float:
            return abs(wave_at(numbers, angle)) * (1 + _MARGIN * (angle in (0, self._end)))

        inner = [each for each in self._level_places(numbers[2]) if _MARGIN < each[0] < self._end - _MARGIN]
        best = max(inner, key=lambda each: round(size(each[0]) / math.hypot(a, b), 9), default=None)
        if method.is_symmetric:
            board.say(say("middle"))
            value = method.value_at(quantity, length / 2)
        elif best and size(best[0]) > max(size(0), size(self._end)):
            value = self._in_span(quantity, *best[1:], is_only=len(inner) == 1)
        else:
            place = length if size(self._end) > size(0) * (1 + _MARGIN) else S.Zero
            board.say(say("end.beats" if inner else "end.only", slope=Math(f"{quantity}'")))
            value = method.value_at(quantity, place)
        magnitude = method.upright(negative(value.value)) if self._given.approx(value) < 0 else value.value
        law = rf"\left|{value.name}\right|"
        return board.derive(
            LARGEST[quantity], magnitude, UNITS[quantity], boxed=True, law=law, result=magnitude
        )

    def check(self, deflection: Quantity, moment: Quantity) -> None:
        """Equilibrium on the deformed column where no force acts across it, or else the last condition."""
        method, board, named = self._method, self._board, self._method.named
        loaded = [n for n, end in enumerate(named.column.ends) if named.offsets[n] != 0 and end.k_phi == 0]
        if method.is_symmetric or (loaded and self._is_bow(loaded[0])):
            board.step(say("check.title"), say("check.lever"))
            lever = named.size(named.name_at("e", loaded[0])) + deflection
            board.derive(
                moment.name,
                named.size("P") * lever,
                UNITS["M"],
                result=moment.value,
                note=Math(r"\checkmark"),
            )
        elif method.is_evaluated:
            last = method.conditions.equations[-1]
            board.step(say("check.title"), say("check.condition", equation=Math(last.reference)))
            board.equation(last.left, last.right, values=True, note=Math(r"\checkmark"))

    def _is_bow(self, loaded: int) -> bool:
        """Whether the column only leans, so that the largest lever arm is the offset plus the sway."""
        other = self._method.named.column.ends[1 - loaded]
        sways = self._numbers[2] == 0
        is_plain = self._method.named.offsets[1 - loaded] == 0 and (other.holds("phi") or other.k_phi != 0)
        return bool(sways and is_plain and not any(end.k != 0 for end in self._method.named.column.ends))

    def _level_places(self, tilt: float) -> list[tuple[float, int]]:
        """Where amplitude · sin(mu x − phase) = tilt: mu x, and the half turns that lead there."""
        a, b, *_ = self._numbers
        amplitude = math.copysign(math.hypot(a, b), a or b)
        if abs(tilt) >= abs(amplitude):
            return []
        phase, shift = math.atan(b / a) if a else math.pi / 2, math.asin(tilt / amplitude)
        return [(phase + turns * math.pi + (-1) ** turns * shift, turns) for turns in range(-1, 4)]

    def _in_span(self, quantity: str, turns: int, is_only: bool) -> Quantity:
        method, board = self._method, self._board
        amplitude, phase = self._combined()
        _, _, c, d = method.constants
        board.say(say(f"{quantity}.span"))
        angle, sign = phase + turns * pi, -1 if turns % 2 else 1
        if quantity == "w":
            angle += sign * Call("asin", c / amplitude) if c.value != 0 else 0
        place = f"x_{{{quantity}}}"
        found = self._derive(rf"\mu\,{place}", angle, "")
        if method.is_evaluated:
            self._derive(place, found / method.angle * method.named.size("l"), "m", law="")
        if not is_only:
            board.say(say("several"))
        if quantity == "M":
            return self._derive(f"M({place})", sign * method.named.size("P") * amplitude, UNITS["M"])
        return self._derive(f"w({place})", amplitude * Call("cos", found - phase) + c * found + d, UNITS["w"])

    def _combined(self) -> _Wave:
        if self._wave is None:
            a, b, *_ = self._method.constants
            self._board.say(say("combine"))
            if a.value == 0 or b.value == 0:
                amplitude, phase = (b, term(pi / 2)) if a.value == 0 else (a, term(0))
            else:
                amplitude, phase = (-1 if self._numbers[0] < 0 else 1) * sqrt(a**2 + b**2), atan(b / a)
            self._wave = _Wave(self._derive("R", amplitude, UNITS["w"]), self._derive(r"\delta", phase, ""))
        return self._wave

    def _derive(self, name: str, formula: Term, unit: str, law: str | None = None) -> Quantity:
        result: Expr | None = None if self._method.is_evaluated else formula.value
        if result is None and formula.value.is_number:
            result = formula.value.evalf()
        return self._board.derive(name, formula, unit, result=result, law=law)
