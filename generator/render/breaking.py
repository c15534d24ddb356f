"""Breaks and aligns displayed formulas by their measured width, once for both engines."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lastfall.generator.document import Line
from lastfall.generator.notation import tex_tree as tree
from lastfall.generator.notation.tex import parse
from lastfall.generator.notation.tex_measure import measure_row
from lastfall.generator.notation.tex_tree import Row

FONT_SIZE = 10.95  # pt
LEAD_GAP = 0.4  # cm, as all lengths here
_NUMBER_WIDTH = 1.1
_FRAME_WIDTH = 0.35
_RAGGEDNESS = 2.8
"""How much the left sides of lines may differ that share the place of their first relation."""
_RAGGEDNESS_AFTER_LEADS = 1.0

_SHRINKABLE = 1.15
"""A fraction or a root up to this many times as wide as its room is shrunk, not taken apart."""

_OPERAND: Row = (tree.Group(()),)
"""Before a relation or a sign that opens a row, it keeps the spacing of one that has a left side."""
_INDENT: Row = (tree.Space(r"\qquad"), *_OPERAND)


class PrintedRow(NamedTuple):
    """`lead  left` ends at the aligned column, where `right` begins. A frame with `boxed` follows."""

    lead: Row = ()
    left: Row = ()
    right: Row = ()
    boxed: tuple[Row, ...] = ()

    @property
    def head_width(self) -> float:
        return width(self.left) + (width(self.lead) + LEAD_GAP if self.lead else 0)

    @property
    def tail_width(self) -> float:
        return width(self.right) + (max(map(width, self.boxed)) + _FRAME_WIDTH if self.boxed else 0)


class BrokenLine(NamedTuple):
    line: Line
    column: float
    rows: Sequence[PrintedRow]


@lru_cache(maxsize=tree.CACHED)
def width(row: Row) -> float:
    return measure_row(row, FONT_SIZE, display=True).width


def broken_lines(lines: Sequence[Line], room: float) -> list[BrokenLine]:
    """Consecutive lines share a column as long as that costs none of them another row."""
    singles = [_alone(line, room) for line in lines]
    lefts = [width(broken.rows[0].left) for broken in singles]
    if any(line.lead for line in lines) and max(lefts) - min(lefts) > _RAGGEDNESS_AFTER_LEADS:
        return _flush_left(singles, room)
    done: list[BrokenLine] = []
    run: list[BrokenLine] = []
    for alone in singles:
        if aligned := _aligned([*run, alone], room):
            run = aligned
        else:
            done, run = done + run, [alone]
    return done + run


def _flush_left(singles: list[BrokenLine], room: float) -> list[BrokenLine]:
    """All formulas begin after the widest lead, so that none is far from its own."""
    start = max(width(broken.rows[0].lead) for broken in singles) + LEAD_GAP
    placed: list[BrokenLine] = []
    for broken in singles:
        continues = placed and not broken.line.sides[0]
        shifted = broken._replace(
            column=placed[-1].column if continues else start + width(broken.rows[0].left)
        )
        placed.append(shifted if _fits(shifted, room) else broken)
    return placed


def pieces_of(row: Row, room: float) -> list[Row]:
    """Short formulas that look like one when they stand side by side."""
    first, *others = _filled(list(_terms(row, room)), room)
    return [first, *(_OPERAND + piece for piece in others)]


def line_pieces(line: Line, room: float) -> tuple[Row, list[Row], list[Row]]:
    """For a page of unknown width: the lead, the pieces before the frame, and those in it."""
    relation = _OPERAND + parse(line.relation)
    sides = [pieces_of(parse(side), room) for side in line.sides]
    framed = sides.pop() if line.boxed else []
    pieces: list[Row] = []
    for first, *others in sides:
        pieces += [relation + first if pieces else first, *others]
    if framed and pieces:
        pieces.append(relation + _OPERAND)
    return _lead(line.lead), [piece for piece in pieces if piece], framed


def _aligned(run: list[BrokenLine], room: float) -> list[BrokenLine] | None:
    column = max(broken.column for broken in run)
    heads = [broken.rows[0].head_width for broken in run if broken.rows[0].left]
    if len(run) > 1 and not all(map(_has_column, run)):
        return None
    if heads and column - min(heads) > _RAGGEDNESS:
        return None
    shifted = [BrokenLine(broken.line, column, broken.rows) for broken in run]
    pairs = zip(run, shifted, strict=True)
    return shifted if all(old.column == column or _fits(new, room) for old, new in pairs) else None


def _has_column(broken: BrokenLine) -> bool:
    return len(broken.line.sides) > 1 and (bool(broken.rows[0].left) or not broken.line.sides[0])


def _fits(broken: BrokenLine, room: float) -> bool:
    return broken.column + max(row.tail_width for row in broken.rows) <= room_for(broken.line, room)


def room_for(line: Line, room: float) -> float:
    return room - _NUMBER_WIDTH * (line.number is not None)


def _alone(line: Line, room: float) -> BrokenLine:
    return BrokenLine(
        line, *_rows(line.lead, tuple(line.sides), line.relation, line.boxed, room_for(line, room))
    )


@lru_cache(maxsize=2048)
def _rows(
    lead: str, sides: tuple[str, ...], sign: str, boxed: bool, room: float
) -> tuple[float, tuple[PrintedRow, ...]]:
    """The column and the rows. Kept, since each engine asks for them."""
    first, *others = map(parse, sides)
    head = PrintedRow(_lead(lead), first)
    if not others:
        head = PrintedRow(head.lead)
        return head.head_width, tuple(_with_side(head, (), first, boxed, room - head.head_width))
    relation = _OPERAND + parse(sign)
    rows = _with_sides([head], relation, others, boxed, room - head.head_width)
    if head.head_width > 0.4 * room and (len(rows) > 1 or head.head_width + rows[0].tail_width > room):
        # A long left side would squeeze all that follows into a narrow strip.
        head = PrintedRow(head.lead)
        ending = width(relation + others[-1])
        kept_free = ending if ending < room / 8 else 0  # so that `= 0` does not stand alone
        rows = _with_side(head, (), first, False, room - head.head_width - kept_free)
        rows = _with_sides(rows, (tree.Space(r"\quad"), *relation), others, boxed, room - head.head_width)
    return head.head_width, tuple(rows)


def _lead(tex: str) -> Row:
    """A closing colon is punctuation here, not a relation."""
    lead, colon = parse(tex), tree.GLYPHS[":"]
    return (*lead[:-1], tree.Space(r"\,"), tree.Group((colon,))) if lead[-1:] == (colon,) else lead


def _with_sides(
    rows: list[PrintedRow], opening: Row, sides: list[Row], boxed: bool, room: float
) -> list[PrintedRow]:
    """`opening` is the relation as it begins a row."""
    relation = opening[opening.index(_OPERAND[0]) + 1 :]
    was_split = False
    for place, side in enumerate(sides, 1):
        framed = boxed and place == len(sides)
        last = rows[-1]
        longer = _extended(last, relation, side, framed)
        if not last.right:
            added = _with_side(rows.pop(), opening, side, framed, room)
        elif longer.tail_width <= room and (not was_split or width(side) < room / 4):
            rows[-1] = longer
            continue
        else:
            added = _with_side(PrintedRow(), opening, side, framed, room)
        rows, was_split = rows + added, len(added) > 1
    return rows


def _extended(row: PrintedRow, relation: Row, side: Row, framed: bool) -> PrintedRow:
    if framed:
        return PrintedRow(row.lead, row.left, row.right + relation + _OPERAND * bool(relation), (side,))
    return PrintedRow(row.lead, row.left, row.right + relation + side, row.boxed)


def _with_side(head: PrintedRow, opening: Row, side: Row, framed: bool, room: float) -> list[PrintedRow]:
    first, *others = _split(side, room - max(width(opening + _OPERAND), 0.2) - _FRAME_WIDTH * framed)
    row = _extended(head, opening, first, framed)
    if framed:
        return [row._replace(boxed=(first, *(_INDENT + piece for piece in others)))]
    return [row, *(PrintedRow(right=_INDENT + piece) for piece in others)]


def _split(side: Row, room: float) -> list[Row]:
    """The fewest pieces that fit, of about the same length."""
    if width(side) <= room:
        return [side]
    room -= width(_INDENT)
    terms = list(_terms(side, room))
    pieces = _filled(terms, room)
    for share in (0.6, 0.7, 0.8, 0.9):
        if len(evener := _filled(terms, room * share)) == len(pieces):
            return evener
    return pieces


def _filled(terms: list[Row], room: float) -> list[Row]:
    pieces = [terms[0]]
    for term in terms[1:]:
        if width(_OPERAND + pieces[-1] + term) <= room:
            pieces[-1] += term
        else:
            pieces.append(term)
    return pieces


def _terms(row: Row, room: float) -> Iterator[Row]:
    """Summands; those that are too wide come apart at their widest bracket, or else at their factors."""
    for term in _cut(row, "+−±∓"):
        at = max(range(len(term)), key=lambda index: width(term[index : index + 1]), default=0)
        if width(term) <= room:
            yield term
        elif width(term[at : at + 1]) > room / 3 and (opened := _opened(term[at], room)):
            yield from _terms(term[:at] + opened + term[at + 1 :], room)
        else:
            yield from _cut(term, "·×")


def _cut(row: Row, signs: str) -> Iterator[Row]:
    start = 0
    for index, (node, kind) in enumerate(zip(row, tree.kinds(row), strict=True)):
        is_sign = kind == "bin" and isinstance(node, tree.Glyph) and node.character in signs
        if index > start and (is_sign or kind == "rel"):
            yield row[start:index]
            start = index
    yield row[start:]


def _opened(node: tree.Node, room: float) -> Row:
    """The same value in a form that can break, or nothing if there is none."""
    match node:
        case tree.Fenced(left, body, right):
            # Brackets of a fixed size may stand in different rows.
            size = r"\big" if node.is_flat else r"\bigg"
            opening = (tree.Enlarged(size + "l", left),) if left else ()
            return (*opening, *body, *((tree.Enlarged(size + "r", right),) if right else ()))
        case tree.Command(r"\frac", (top, bottom)) if width(top) > _SHRINKABLE * room > width(bottom):
            return (tree.Command(r"\frac", (parse("1"), bottom)), _bracketed(top))
        case tree.Command(r"\sqrt", (radicand,)) if width(radicand) > _SHRINKABLE * room:
            *inside, closing = _opened(_bracketed(radicand), room)
            return (*inside, tree.Scripts(closing, above=parse("1/2")))
    return ()


def _bracketed(row: Row) -> tree.Fenced:
    return tree.Fenced(tree.GLYPHS["["], row, tree.GLYPHS["]"])
