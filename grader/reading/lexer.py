"""Plain text as a list of tokens."""

import re
from typing import NamedTuple

from lastfall.grader.kinds import CALL, CONSTANT, NUMBER, UNIT
from lastfall.grader.limits import Unreadable
from lastfall.grader.reading.names import Name, Vocabulary
from lastfall.grader.reading.numerals import read_numeral
from lastfall.grader.reading.typography import Text
from lastfall.grader.tree import ONE, Node

END = "end"
FRACTION = "\\frac"
_WORD = re.compile(r"[^\W\d_]\w*")
_OPERATORS = {**{sign: sign for sign in "+-*/^()[]{}<>|,"}, ":": "/", ";": ","}
_SIGNS_WITH_A_NAME = {
    "√": Name(CALL, "sqrt"),
    "∛": Name(CALL, "cbrt"),
    "°": Name(UNIT, "deg"),
    "%": Name(UNIT, "%"),
    "‰": Name(UNIT, "‰"),
}


class Token(NamedTuple):
    kind: str
    """The kind of a leaf or a call, or the operator itself."""
    place: int
    spaced: bool = False
    """Whether a space stands before it."""
    node: Node = ONE
    grouped: Node | None = None
    """A number's other reading, in which its point or comma parts the thousands."""


def tokenize(text: Text, vocabulary: Vocabulary, scientific: bool = True) -> list[Token]:
    """Without `scientific`, the e in `2e-3` is a symbol."""
    return _Lexer(text, vocabulary, scientific).run()


class _Lexer:
    def __init__(self, text: Text, vocabulary: Vocabulary, scientific: bool) -> None:
        self.string, self.places = text
        self.vocabulary = vocabulary
        self.scientific = scientific
        self.tokens: list[Token] = []

    def run(self) -> list[Token]:
        if self.string.lstrip().startswith(("+-", "+/-")):
            raise Unreadable("syntax.several", self.places[0])
        at = 0
        while at < len(self.string):
            character = self.string[at]
            if character == " ":
                at += 1
            elif character in _OPERATORS and character != ",":
                doubled = self.string.startswith("**", at)
                self._add("^" if doubled else _OPERATORS[character], at)
                at += 1 + doubled
            else:
                at = self._word(at) or self._number(at) or self._sign(at)
        return [*self.tokens, Token(END, self.places[-1])]

    def _add(self, kind: str, at: int, node: Node = ONE, grouped: Node | None = None) -> None:
        self.tokens.append(Token(kind, self.places[at], self.string[at - 1 : at] == " ", node, grouped))

    def _last(self, back: int = 1) -> str:
        return self.tokens[-back].kind if len(self.tokens) >= back else END

    def _number(self, at: int) -> int | None:
        if self.string[at] in ".," and self._last() not in (END, *"+-*/^([{<|"):
            return None
        in_exponent = self._last() == "^" or (self._last() == "-" and self._last(2) == "^")
        numeral = read_numeral(
            self.string, at, self.places[at], groups=not in_exponent, scientific=self.scientific
        )
        if not numeral:
            return None
        self._add(NUMBER, at, numeral.node, numeral.grouped)
        # A point may close a whole number, as in `5. kN`.
        closed = self.string.startswith((". ", ".*", "./", ".)"), numeral.end) and numeral.node.text.isdigit()
        return numeral.end + closed

    def _word(self, at: int) -> int | None:
        match = _WORD.match(self.string, at)
        if not match:
            return None
        word = match[0]
        if word[0] in "xX" and self._is_times(at):
            self._add("*", at)
            return at + 1
        if word == "e" and not self.vocabulary.knows("e") and self._before_power(at + 1):
            self._add(CONSTANT, at, Node(CONSTANT, text="e"))
            return at + 1
        if (
            word == "sec"
            and self.vocabulary.units
            and self.string[at + 3 :].strip()[:1] in ("", "^", "]", ")")
        ):
            self._add(UNIT, at, Node(UNIT, text="s"))
            return at + 3
        names, length = self.vocabulary.split(word, self.places[at])
        for index, name in enumerate(names):
            self._add(name.kind, at, Node(name.kind, text=name.text))
            if index:
                self.tokens[-1] = self.tokens[-1]._replace(spaced=False)
        end = at + length
        return self._after_unit(end) if names[-1].kind == UNIT else end

    def _after_unit(self, at: int) -> int:
        """What sticks to a unit: `mm2`, `m-1`, `kN.m`, `kN-m`."""
        rest = self.string[at:]
        if rest[:1].isdigit() or (rest in ("-1", "-2") and not self.vocabulary.symbols):
            self._add("^", at)
        elif rest.startswith((".m", ".cm", "-m", "-cm")):
            self._add("*", at)
            return at + 1
        return at

    def _before_power(self, at: int) -> bool:
        return self.string[at:].lstrip().startswith(("^", "**"))

    def _is_times(self, at: int) -> bool:
        """`2 x 10^3` always, and `2 x 3` where x is no symbol."""
        rest = self.string[at + 1 :].lstrip()
        if self.vocabulary.knows("x"):
            return self._last() == NUMBER and rest.startswith(("10^", "10**"))
        return self._last() in (NUMBER, ")", UNIT) and (rest[:1].isdigit() or not self.vocabulary.symbols)

    def _sign(self, at: int) -> int:
        character = self.string[at]
        if character == ",":
            self._add(",", at)
        elif character in _SIGNS_WITH_A_NAME:
            kind, name = _SIGNS_WITH_A_NAME[character]
            self._add(kind, at, Node(kind, text=name))
        elif self.string.startswith(FRACTION, at):
            self._add(FRACTION, at)
            return at + len(FRACTION)
        elif character in "±∓":
            raise Unreadable("syntax.several", self.places[at])
        else:
            shown = character if character.isprintable() else f"U+{ord(character):04X}"
            raise Unreadable("syntax.character", self.places[at], text=shown)
        return at + 1
