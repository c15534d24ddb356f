"""A question as a Moodle cloze."""

import re
from html import escape
from math import gcd, lcm

from lastfall.generator.render.html import Html
from lastfall.generator.text import Catalogue
from lastfall.lms.export.bands import bands_of
from lastfall.lms.export.bank import BankQuestion, Gap, option_html, option_outcomes
from lastfall.lms.export.moodle_xml import add, add_html, new_question, serialised

say = Catalogue(__file__)

# Moodle decodes entities in a gap once it has split it, so they protect what has a meaning there.
_IN_GAP = str.maketrans({"&": "&amp;", **{sign: f"&#{ord(sign)};" for sign in '{}~#"'}})
_LOOKS_LIKE_GAP = re.compile(r"\{(?=\d*:[A-Z_]+:|#\d)")
_MARK = "\0"


def cloze_question(question: BankQuestion) -> bytes:
    points = [gap.slot.points for gap in question.gaps.values()]
    scale = lcm(*(share.denominator for share in points))
    common = gcd(*(int(share * scale) for share in points)) if scale > 1 else 1
    has_numbers = any(not gap.choice for gap in question.gaps.values())

    def text(html: Html) -> str:
        def write_gap(gap: Gap) -> str:
            return f"{_MARK}{int(gap.slot.points * scale) // common}:{_alternatives(html, gap)}}}"

        return _as_text(question.task(html, write_gap, [say("decimals")] if has_numbers else [])).replace(
            _MARK, "{"
        )

    element = new_question("cloze", question)
    add_html(element, "questiontext", question.language, text)
    add_html(element, "generalfeedback", question.language, question.solution)
    add(element, penalty="0.3333333", hidden=0)
    return serialised(element)


def _as_text(html: str) -> str:
    return _LOOKS_LIKE_GAP.sub("&#123;", html)


def _alternatives(html: Html, gap: Gap) -> str:
    if not gap.choice:
        bands = bands_of(gap.spec, html.language)
        return "NUMERICAL:" + "~".join(
            _entry(b.score, f"{b.value}:{b.margin}", escape(b.feedback, False)) for b in bands
        )
    options = zip(option_html(html, gap), option_outcomes(html, gap), strict=True)
    entries = [_entry(score, text.translate(_IN_GAP), feedback) for text, (score, feedback) in options]
    return ("MCH:" if gap.has_pictures else "MCV:") + "~".join(entries)


def _entry(score: float, answer: str, feedback: str) -> str:
    share = "=" if score == 1 else f"%{round(100 * score)}%"
    return share + answer + (f"#{feedback.translate(_IN_GAP)}" if feedback else "")
