"""Which program makes the PDFs."""

import shutil
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias

from lastfall.generator.render.handout import Handout
from lastfall.generator.render.pages import latex_source
from lastfall.grader.errors import LastfallError
from lastfall.sheet import tex
from lastfall.sheet.sheet import Sheet

EngineChoice: TypeAlias = Literal["auto", "latex", "builtin", "none"]
_TEX_PROGRAMS = ("pdflatex", "lualatex")


class Engine(NamedTuple):
    name: str
    """`builtin`, `none` or a TeX program."""
    remark: str

    @property
    def is_tex(self) -> bool:
        return self.name in _TEX_PROGRAMS

    @property
    def suffix(self) -> str:
        """Of the sources that it reads."""
        return "tex" if self.is_tex else "typ"

    def pdfs(self, sources: Sequence[str], files: Mapping[str, bytes]) -> list[bytes]:
        """Raises `TexFailure`, which tells the source that failed."""
        if self.is_tex:
            return tex.compile_all(self.name, sources, files)
        from lastfall.generator.render import builtin  # starts threads, after which nobody may fork

        pdfs: list[bytes] = []
        try:
            pdfs.extend(builtin.pdfs(sources, files))
        except LastfallError as error:
            raise tex.TexFailure(str(error), document=len(pdfs)) from None
        return pdfs


def choose_engine(choice: EngineChoice, sheet: Sheet) -> Engine:
    if choice == "none":
        return Engine("none", "Engine: none, so there are .tex files and no new PDFs.")
    if choice == "builtin":
        return Engine("builtin", f"Engine: builtin.{_unused_layouts(sheet)}")
    program = next(filter(shutil.which, _TEX_PROGRAMS), "")
    if choice == "auto" and (fault := _fault(program, sheet)):
        return Engine("builtin", f"Engine: builtin, since {fault}.{_unused_layouts(sheet)}")
    program = program or _TEX_PROGRAMS[0]
    return Engine(program, f"Engine: latex ({program}).")


def _unused_layouts(sheet: Sheet) -> str:
    own = sorted(sheet.layout_folder.glob("*.tex")) if sheet.layout_folder else []
    names = [path.name for path in own if not path.with_suffix(".typ").exists()]
    return f" It reads .typ layouts, so the PDFs do not show your {', '.join(names)}." if names else ""


def _fault(program: str, sheet: Sheet) -> str:
    """Many installations lack a package or a font, which only a trial shows."""
    if not program:
        return "no LaTeX installation was found"
    blank = Handout("Kurs", "Blatt", sheet.file.language, assignments=(), variant="A")
    try:
        tex.compile_one(program, latex_source(blank, False, sheet.layouts), {})
    except tex.TexFailure as failure:
        return f"{program} fails: {failure.cause}"
    return ""
