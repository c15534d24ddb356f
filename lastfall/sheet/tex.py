"""Running TeX: confined, under a time limit, and on many documents at once."""

import os
import re
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise
from pathlib import Path

from lastfall.generator.render.quick_tikz import quickened

SECONDS_TO_START, SECONDS_PER_DOCUMENT = 50, 10
_JOB = "document"
_MOST_PASSES = 3
_BEGIN, _END = r"\begin{document}", r"\end{document}"
_CONFINED = {"openin_any": "p", "openout_any": "p", "shell_escape": "f", "max_print_line": "10000"}
_WANTS_ANOTHER_PASS = re.compile("Rerun to get|There were undefined references")
_PAGE_MARK = re.compile(r"^lastfall-pages:(\d+)$", re.MULTILINE)
# Between two documents: note how many pages are out, and put every counter back.
_SAVE_COUNTERS = (
    r"\makeatletter\begingroup\def\@elt#1{\global\value{#1}=\the\value{#1}\relax}"
    r"\xdef\lastfallcounters{\cl@@ckpt}\endgroup\makeatother"
)
_NEXT_DOCUMENT = (
    r"\clearpage\endgroup\typeout{lastfall-pages:\the\ReadonlyShipoutCounter}\lastfallcounters"
    r"\setcounter{page}{1}"
)


class TexFailure(Exception):
    def __init__(self, cause: str, log: str = "", document: int = 0) -> None:
        super().__init__(cause, log, document)
        self.cause, self.log, self.document = cause, log, document


def compile_all(program: str, sources: Sequence[str], files: Mapping[str, bytes]) -> list[bytes]:
    """A PDF for each source. `files` are laid beside them.

    Loading the packages takes most of a run, so neighbours with the same preamble share one.
    """
    pdfs: list[bytes] = []
    for preamble, group in groupby(sources, lambda source: source.partition(_BEGIN)[0]):
        alike = list(group)
        together = _compile_together(program, preamble, alike, files) if len(alike) > 1 else None
        try:
            pdfs.extend(together or (compile_one(program, source, files) for source in alike))
        except TexFailure as failure:
            raise TexFailure(failure.cause, failure.log, len(pdfs)) from None
    return pdfs


def compile_one(program: str, source: str, files: Mapping[str, bytes]) -> bytes:
    return _run(program, source, files, documents=1, passes=_MOST_PASSES)[0]


def _compile_together(
    program: str, preamble: str, sources: Sequence[str], files: Mapping[str, bytes]
) -> list[bytes] | None:
    """None where the documents need runs of their own: to resolve references, or to show which one fails."""
    from lastfall.sheet.pdf_pages import pages_of, pdf_of  # slow to load

    bodies = (source.partition(_BEGIN)[2].rpartition(_END)[0] for source in sources)
    joined = quickened("".join(f"\n\\begingroup{{}}{body}\n{_NEXT_DOCUMENT}" for body in bodies))
    try:
        pdf, log = _run(program, f"{preamble}{_BEGIN}{_SAVE_COUNTERS}{joined}{_END}", files, len(sources), 1)
    except TexFailure:
        return None
    ends = [int(count) for count in _PAGE_MARK.findall(log)]
    pages = pages_of(pdf)
    if _WANTS_ANOTHER_PASS.search(log) or len(set(ends)) != len(sources) or ends[-1] != len(pages):
        return None
    return [pdf_of(pages[start:end]) for start, end in pairwise([0, *ends])]


def _run(
    program: str, source: str, files: Mapping[str, bytes], documents: int, passes: int
) -> tuple[bytes, str]:
    with tempfile.TemporaryDirectory(prefix="lastfall-", ignore_cleanup_errors=True) as name:
        scratch = Path(name)
        for file_name, content in {**files, f"{_JOB}.tex": source.encode()}.items():
            (scratch / file_name).write_bytes(content)
        for _ in range(passes):
            log = _pass(program, scratch, SECONDS_TO_START + SECONDS_PER_DOCUMENT * documents)
            if not _WANTS_ANOTHER_PASS.search(log):
                break
        return (scratch / f"{_JOB}.pdf").read_bytes(), log


def _pass(program: str, scratch: Path, seconds: float) -> str:
    call = [program, "-no-shell-escape", "-interaction=batchmode", "-halt-on-error", f"{_JOB}.tex"]
    output = scratch / "output.txt"
    try:
        with output.open("wb") as stream:
            status = subprocess.run(
                call,
                cwd=scratch,
                env=os.environ | _CONFINED,
                stdin=subprocess.DEVNULL,
                stdout=stream,
                stderr=stream,
                timeout=seconds,
            ).returncode
    except subprocess.TimeoutExpired:
        raise TexFailure(f"no result after {seconds:g} seconds", _log(scratch, output)) from None
    except OSError as error:
        raise TexFailure(str(error.strerror)) from None
    log = _log(scratch, output)
    if status or not (scratch / f"{_JOB}.pdf").exists():
        raise TexFailure(_cause(log) or f"no PDF, exit status {status}", log)
    return log


def _log(scratch: Path, output: Path) -> str:
    paths = [path for path in (scratch / f"{_JOB}.log", output) if path.exists()]
    return "".join(path.read_text("utf-8", "replace") for path in paths)


def _cause(log: str) -> str:
    error = re.search(r"^! ?(.+)", log, re.MULTILINE)
    if not error:
        return ""
    place = re.search(r"^l\.(\d+) (.*)", log[error.end() :], re.MULTILINE)
    return error[1].rstrip(". ") + (f" (line {place[1]}: {place[2].strip()})" if place else "")
