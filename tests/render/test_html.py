from xml.etree import ElementTree

import pytest

from lastfall.generator.render.html import Html
from lastfall.generator.text import Math
from tests.render.samples import MARKUP, STEPS, figure


@pytest.mark.parametrize("math", ["mathml", "mathjax"])
def test_steps_are_well_formed_and_text_stays_text(math):
    page = ElementTree.fromstring(f"<div>{Html('de', math, lambda *_: '<img/>').steps(STEPS)}</div>")
    assert "".join(page.find("p").itertext()) == MARKUP
    assert len(page.findall("h4")) == len(STEPS)
    assert "987,25" in "".join(page.find(".//*[@class='result']").itertext()).replace("{,}", ",")


def test_mathjax_gets_delimiters_only_around_formulas():
    html = Html("de", "mathjax")
    assert html.inline(Math("a < 2.5")) == r"\(a &lt; 2{,}5\)"
    assert r"\(" not in html.inline(r"\(x\)") and "$$" not in html.inline("$$x$$")


def test_a_figure_carries_its_description():
    assert 'alt="a grey &lt;plate&gt;"' in Html("en").blocks([figure((3, 2))])
