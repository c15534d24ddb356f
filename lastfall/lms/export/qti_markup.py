"""Our HTML as the part of XHTML and MathML that QTI 2.1 allows."""

import re
from xml.etree.ElementTree import Element, fromstring

_AS_DIV = ("figure", "figcaption")
_TABLE_ORDER = ("thead", "tfoot", "tbody")
_MATHML = "http://www.w3.org/1998/Math/MathML"


def qti_content(html: str) -> Element:
    """A `div`. Tags carry no namespace here; the item declares QTI's, and each formula its own."""
    closed = re.sub(r"(<img [^>]*)>", r"\1/>", html)
    root = fromstring(f"<div>{re.sub(r' xmlns=.[^ >]*', '', closed)}</div>")
    for element in root.iter():
        element.attrib.pop("style", None)
        if element.tag in _AS_DIV:
            element.tag = "div"
        elif element.tag == "math":
            element.attrib = {"xmlns": _MATHML}
        elif element.tag == "mfrac" and "displaystyle" in element.attrib:
            # In MathML 2, which QTI embeds, only `mstyle` takes this attribute.
            fraction = Element("mfrac")
            fraction.extend(element)
            element.tag, element[:] = "mstyle", [fraction]
        elif element.tag == "table":
            element[:] = sorted(element, key=lambda section: _TABLE_ORDER.index(section.tag))
    return root
