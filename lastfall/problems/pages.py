"""The task and the worked solution of a problem file, as .tex and PDF."""

from fractions import Fraction
from pathlib import Path

from lastfall.files.atomic import write_file
from lastfall.generator.assignment import Assignment
from lastfall.generator.checks.agreement import check_agreement
from lastfall.generator.render.handout import Handout
from lastfall.generator.render.pages import latex_source, typst_source
from lastfall.generator.template import Template
from lastfall.generator.text import Catalogue
from lastfall.grader.errors import LastfallError
from lastfall.problems.template import exercise_of
from lastfall.problems.variant import Variant
from lastfall.sheet.engines import EngineChoice, choose_engine
from lastfall.sheet.sheet import Sheet
from lastfall.sheet.sheet_file import SheetFile
from lastfall.sheet.tex import TexFailure

say = Catalogue(__file__)

_KINDS = {"task": False, "solution": True}


class Printer:
    def __init__(self, folder: Path, engine: EngineChoice, language: str) -> None:
        sheet = Sheet(folder, SheetFile.model_construct(language=language), fingerprint="")
        self.engine = choose_engine(engine, sheet)
        self._folder, self._language, self._layouts = folder, language, sheet.layouts
        self._stems: set[str] = set()

    def write(self, variant: Variant, seed: str | None) -> list[Path]:
        """`<name>-task` and `<name>-solution`. Returns the PDFs, or without an engine the .tex files."""
        exercise, stem = exercise_of(variant), self._free_stem(variant.file.path.stem)
        assignment = Assignment(1, exercise, Fraction(Template.points))
        course = getattr(say("course"), self._language)
        handout = Handout(course, variant.file.path.stem, self._language, [assignment], variant=seed or "1")
        with variant.file.at():
            check_agreement(exercise)
            paths = {self._folder / f"{stem}-{kind}.tex": solved for kind, solved in _KINDS.items()}
            return [self._write(path, handout, solved) for path, solved in paths.items()]

    def _write(self, path: Path, handout: Handout, solved: bool) -> Path:
        source = latex_source(handout, solved, self._layouts)
        write_file(path, source)
        if self.engine.name == "none":
            return path
        try:
            (pdf,) = self.engine.pdfs(
                [source if self.engine.is_tex else typst_source(handout, solved, self._layouts)], {}
            )
        except TexFailure as failure:
            raise LastfallError(f"{self.engine.name} failed on {path}: {failure.cause}") from failure
        write_file(path.with_suffix(".pdf"), pdf)
        return path.with_suffix(".pdf")

    def _free_stem(self, wanted: str) -> str:
        """Files of one name from different folders must not overwrite each other's pages."""
        stem, count = wanted, 1
        while stem.casefold() in self._stems:
            count += 1
            stem = f"{wanted}-{count}"
        self._stems.add(stem.casefold())
        return stem
