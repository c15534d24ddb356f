"""Reads the subset of LaTeX in which formulas are written.

Every output is printed from the tree, so nothing outside the subset ever reaches TeX or Typst.
"""

import re
from collections.abc import Callable
from functools import lru_cache

from lastfall.generator.notation import tex_tree as tree
from lastfall.generator.notation.tex_tree import GLYPHS, Command, Glyph, Group, Node, Row, Scripts
from lastfall.grader.errors import LastfallError, suggestion

_TOKEN = re.compile(r"\s*(\\[A-Za-z]+|\\.|.|)", re.DOTALL)
_NUMBER = re.compile(r"[0-9]+(?:(?:[.,]|\{,\})[0-9]+)?")
_ONE_ARGUMENT = (r"\underline", r"\underbrace", r"\overbrace", r"\boxed", r"\phantom", r"\mathrel")
_ARITY = dict.fromkeys([*tree.FONTS, *tree.ACCENTS, *_ONE_ARGUMENT], 1)
_ARITY |= dict.fromkeys([*tree.FRACTIONS, *tree.STACKS], 2)
_WORDS = (r"\text", r"\textbf", r"\textit", r"\operatorname")
_SYNONYMS = {r"\stackrel": r"\overset", r"\textrm": r"\text", r"\mbox": r"\text", r"\bm": r"\boldsymbol"}
_SUPERSCRIPTS = {"°": r"\circ", "²": "2", "³": "3", "⁴": "4"}
_SCRIPTS = {"^", "_", "'", r"\limits", r"\nolimits", *_SUPERSCRIPTS}
_ENDS = ("", "}", "&", "\\\\", r"\right", r"\end")
_DEEPEST = 30
_BRACED = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_PHRASE = re.compile(
    rf"""\s*+((?> (?:{_NUMBER.pattern} | \\(?!\w+style)[A-Za-z]++ | \\[,;] | [A-Za-z+=(),/-])
    (?:{_BRACED})*+ (?:[_^](?:{_BRACED} | [A-Za-z0-9]) | ')*+ ))
    (?!\s*(?:{"|".join(map(re.escape, _SCRIPTS))}))""",
    re.VERBOSE,
)
"""A symbol or command with its arguments and scripts, such as `q_0` or `\\frac{1}{2}`."""


@lru_cache(maxsize=8192)
def parse(tex: str) -> Row:
    """Raises LastfallError for anything outside the subset."""
    parser = _Parser(tex)
    row = parser.row()
    parser.expect("")
    return row


@lru_cache(maxsize=tree.CACHED)
def _shared(kind: Callable[..., Node], *fields: object) -> Node:
    return kind(*fields)


@lru_cache(maxsize=tree.CACHED)
def _phrase(tex: str) -> Row:
    """Formulas are many, but made of few phrases. Empty for one that cannot be read without what follows."""
    parser, nodes = _Parser(tex), []
    try:
        while parser.peek() not in _ENDS:
            nodes.append(parser.scripted())
        parser.expect("")
    except LastfallError:
        return ()
    return tuple(nodes)


class _Parser:
    def __init__(self, tex: str) -> None:
        self.tex, self.position, self.depth = tex, 0, 0
        self.peeked, self.peeked_at = "", -1

    def fail(self, cause: str) -> LastfallError:
        shown = " ".join(self.tex.split())
        return LastfallError(f"in the formula ${shown[:60]}{'…' * (len(shown) > 60)}$: {cause}")

    def peek(self) -> str:
        if self.peeked_at != self.position:
            token = _TOKEN.match(self.tex, self.position)
            assert token
            self.peeked, self.peeked_at = token[1], token.start(1)
            self.position = self.peeked_at
        return self.peeked

    def take(self) -> str:
        token = self.peek()
        self.position += len(token)
        return token

    def expect(self, wanted: str) -> None:
        if (token := self.take()) != wanted:
            raise self.fail(f"'{wanted}' is missing" if wanted else f"'{token}' is out of place")

    def row(self, end: str = "") -> Row:
        nodes: list[Node] = []
        while True:
            if (phrase := _PHRASE.match(self.tex, self.position)) and (known := _phrase(phrase[1])):
                nodes += known
                self.position = phrase.end()
            elif (token := self.peek()) in _ENDS or token == end:
                return tuple(nodes)
            elif token in tree.STYLES:
                nodes.append(Command(self.take(), (self.nested(end),)))
            else:
                nodes.append(self.scripted())

    def nested(self, end: str = "") -> Row:
        self.descend()
        row = self.row(end)
        self.depth -= 1
        return row

    def descend(self) -> None:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise self.fail("it is nested too deeply")

    def scripted(self) -> Node:
        base: Node
        if self.peek() in _SCRIPTS:
            base = Group(())
        elif number := _NUMBER.match(self.tex, self.position):
            self.position = number.end()
            base = _shared(tree.Number, number[0].replace("{,}", ","))
        else:
            base = self.atom()
        if isinstance(base, tree.Space):
            return base
        return self.scripts(base) if self.peek() in _SCRIPTS else base

    def scripts(self, base: Node) -> Node:
        rows: dict[str, Row] = {"_": (), "^": ()}
        primes, limits = 0, None
        while self.peek() in _SCRIPTS:
            token = self.take()
            place = "_" if token == "_" else "^"
            if token == "'":
                primes += 1
            elif token.endswith("limits"):
                if tree.kind(base) != "op":
                    raise self.fail(f"{token} must follow an operator")
                limits = token == r"\limits"
            elif rows[place]:
                raise self.fail(f"'{token}' comes twice on one symbol; use braces")
            else:
                rows[place] = self.argument(token) if token == place else parse(_SUPERSCRIPTS[token])
        return (
            _shared(Scripts, base, *rows.values(), primes, limits) if primes or any(rows.values()) else base
        )

    def argument(self, owner: str) -> Row:
        if self.peek() in _ENDS:
            raise self.fail(f"'{owner}' lacks an argument")
        self.descend()
        node = self.atom()
        self.depth -= 1
        return node.body if isinstance(node, Group) else (node,)

    def atom(self) -> Node:
        token = self.take()
        token = _SYNONYMS.get(token, token)
        if token == "{":
            body = self.nested()
            self.expect("}")
            return _shared(Group, body)
        if token in GLYPHS:
            return GLYPHS[token]
        if token in tree.SPACES:
            return _shared(tree.Space, token)
        if token in _ARITY:
            return _shared(Command, token, tuple(self.argument(token) for _ in range(_ARITY[token])))
        if token in _WORDS:
            return _shared(tree.Words, self.verbatim(), token)
        if token == r"\sqrt":
            return self.root()
        if token == r"\left":
            left, body = self.delimiter(token), self.nested()
            self.expect(r"\right")
            return _shared(tree.Fenced, left, body, self.delimiter(r"\right"))
        if re.fullmatch(r"\\[bB]igg?[lr]?", token):
            delimiter = self.delimiter(token)
            return tree.Enlarged(token, delimiter) if delimiter else Group(())
        if token == r"\begin":
            return self.matrix()
        if token.isalpha():
            return _shared(tree.Words, token)
        raise self.unknown(token)

    def unknown(self, token: str) -> LastfallError:
        if len(token) == 1:
            return self.fail(f"the character {token!r} cannot be used")
        known = [name for name in [*GLYPHS, *_ARITY, *_WORDS, r"\sqrt", r"\left"] if len(name) > 2]
        return self.fail(f"the command {token.strip()} is not supported{suggestion(token, known)}")

    def verbatim(self) -> str:
        self.expect("{")
        words = re.compile(r"((?:[^{}\\$]|\\[%&#_{} ,;])*)\}").match(self.tex, self.position)
        if not words:
            raise self.fail(r"\text takes plain words in one pair of braces")
        self.position = words.end()
        return re.sub(r"\\(.)", r"\1", re.sub(r"\\[,;]|~", " ", words[1]))

    def root(self) -> Command:
        if self.peek() != "[":
            return Command(r"\sqrt", (self.argument(r"\sqrt"),))
        self.take()
        index = self.nested("]")
        self.expect("]")
        return Command(r"\sqrt", (self.argument(r"\sqrt"), index))

    def delimiter(self, owner: str) -> Glyph | None:
        token = self.take()
        if token == ".":
            return None
        glyph = GLYPHS.get({"<": r"\langle", ">": r"\rangle"}.get(token, token))
        if glyph is None or glyph.character not in "()[]{}|‖⟨⟩⌊⌋⌈⌉/":
            raise self.fail(f"{owner} needs a bracket, not '{token}'")
        return glyph

    def matrix(self) -> tree.Matrix:
        environment = self.verbatim()
        if environment not in tree.MATRICES:
            raise self.fail(f"the environment '{environment}' is not one of {', '.join(tree.MATRICES)}")
        rows = [[self.nested()]]
        while self.peek() in ("&", "\\\\"):
            if self.take() != "&":
                rows.append([])
                if gap := re.compile(r"\[[\d.]+(?:pt|mm|ex|em)\]").match(self.tex, self.position):
                    self.position = gap.end()  # renderers space the rows themselves
            rows[-1].append(self.nested())
        self.expect(r"\end")
        if self.verbatim() != environment:
            raise self.fail(f"\\end{{{environment}}} is missing")
        if max(map(len, rows)) > (2 if environment == "cases" else 10):
            raise self.fail(f"'{environment}' has too many columns")
        if len(rows) > 1 and rows[-1] == [()]:
            rows.pop()
        return tree.Matrix(environment, tuple(map(tuple, rows)))
