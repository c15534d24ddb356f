"""Spares TeX the parsing of our own TikZ, which is most of its work on a solution.

The .tex that a teacher gets stays plain TikZ. A build compiles a copy in PGF's quick commands.
"""

import re

from lastfall.generator.render.pictures import TIKZ_FONT, TIKZ_OPENING

_PICTURE = re.compile(rf"(?<={re.escape(TIKZ_OPENING)}).*?(?=\\end\{{tikzpicture\}})", re.DOTALL)
_POLYLINES = re.compile(r"^\\(draw|path)\[([^]]*)\] ((?:[-\d.,()\s]|cycle)+);$", re.MULTILINE)
_LABEL = re.compile(r"^\\node at \(([-\d.]+),([-\d.]+)\) (.*);$", re.MULTILINE)
_STEP = re.compile(r"(--)?\(([-\d.]+),([-\d.]+)\)|--cycle")


def quickened(source: str) -> str:
    """The same pages, line for line. Only the pictures that `pictures.tikz` wrote change."""
    return _PICTURE.sub(_picture, source)


def _picture(picture: re.Match[str]) -> str:
    body = _POLYLINES.sub(_path, picture[0])
    body = _LABEL.sub(r"\\pgftext[base,at=\\pgfqpoint{\1cm}{\2cm}]{\\LabelFont\3}", body)
    return rf"\def\LabelFont{{{TIKZ_FONT}}}" + body


def _path(path: re.Match[str]) -> str:
    options = dict(option.split("=") for option in path[2].split(", "))
    pen = ""
    if width := options.get("line width"):
        pen += rf"\pgfsetlinewidth{{{width}}}"
    if dashes := re.findall(r"[\d.]+pt", options.get("dash pattern", "")):
        pen += rf"\pgfsetdash{{{''.join(f'{{{length}}}' for length in dashes)}}}{{0pt}}"
    if fill := options.get("fill"):
        pen += rf"\pgfsetfillcolor{{{fill}}}" * (fill != "black")
    action = "fill" * bool(fill) + "stroke" * (path[1] == "draw")
    return rf"\pgfscope{pen}{_STEP.sub(_step, path[3])}\pgfusepathq{action}\endpgfscope"


def _step(step: re.Match[str]) -> str:
    if step[2] is None:
        return r"\pgfpathclose "
    return rf"\pgfpathq{'line' if step[1] else 'move'}to{{{step[2]}cm}}{{{step[3]}cm}}"
