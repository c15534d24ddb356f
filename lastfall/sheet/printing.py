"""Making the PDFs that are missing or out of date, and the one file for the printer."""

import math
import shutil
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from lastfall.files.atomic import replacing, write_file
from lastfall.grader.errors import LastfallError
from lastfall.sheet.engines import Engine
from lastfall.sheet.fingerprints import fingerprint
from lastfall.sheet.folder import KINDS, SHEETS, SOLUTIONS, Folder
from lastfall.sheet.journal import Journal
from lastfall.sheet.packed_text import unpacked
from lastfall.sheet.publishing import Entry
from lastfall.sheet.reporter import Reporter
from lastfall.sheet.tex import TexFailure
from lastfall.sheet.workers import Workers

# Both engines do some work once for a batch. Longer ones would save little, and Ctrl-C would lose more.
_LONGEST_BATCH = 30


class Batch(NamedTuple):
    kind: str
    entries: Sequence[Entry]


class Printing:
    """The workers begin at once. Nothing is written before `finish`."""

    def __init__(
        self,
        folder: Folder,
        journal: Journal,
        entries: Sequence[Entry],
        engine: Engine,
        files: Mapping[str, bytes],
        workers: Workers,
    ) -> None:
        self._folder, self._journal, self._entries, self._engine = folder, journal, entries, engine
        self._batches = list(_batches(folder, journal, entries, workers.jobs))
        tasks = (
            [journal.record(entry.draft, f"{kind}.{engine.suffix}") for entry in due]
            for kind, due in self._batches
        )
        self._results = workers.map(partial(_print, engine, files), tasks)

    def finish(self, reporter: Reporter) -> None:
        if self._batches and self._engine.is_tex and not shutil.which(self._engine.name):
            raise LastfallError("found neither pdflatex nor lualatex; install LaTeX or use --engine builtin")
        self._store(SHEETS, reporter)
        _merge_sheets(self._folder, self._journal, self._entries, reporter)  # while the workers go on
        self._store(SOLUTIONS, reporter)

    def _store(self, kind: str, reporter: Reporter) -> None:
        batches = [batch for batch in self._batches if batch.kind == kind]
        if not batches:
            return
        with reporter.progress(kind.capitalize(), sum(len(batch.entries) for batch in batches)) as advance:
            for batch in batches:
                try:
                    pdfs = next(self._results)
                except TexFailure as failure:
                    raise _explained(self._folder, batch, self._engine, failure) from failure
                for entry, pdf in zip(batch.entries, pdfs, strict=True):
                    path = self._folder.document(kind, entry.file_stem, ".pdf")
                    write_file(path, pdf)
                    path.with_suffix(".log").unlink(missing_ok=True)
                    self._journal.add_file(path, entry.made_from[path])
                self._journal.commit()
                advance(len(pdfs))


def _merge_sheets(folder: Folder, journal: Journal, entries: Sequence[Entry], reporter: Reporter) -> None:
    paths = [folder.document(SHEETS, entry.file_stem, ".pdf") for entry in entries]
    # The files themselves count, so that one which the teacher has compiled anew is taken in.
    wanted = fingerprint(*((path.name, path.stat().st_size, path.stat().st_mtime_ns) for path in paths))
    if journal.made_from(folder.merged) == wanted:
        return
    from lastfall.sheet.pdf_pages import PageWriter  # slow to load, and by now no worker waits for it

    with reporter.progress("Merging", len(paths)) as advance, replacing(folder.merged) as stream:
        writer = PageWriter(stream)
        for path in paths:
            writer.add_file(path)
            advance(1)
        writer.finish()
    journal.add_file(folder.merged, wanted)
    journal.commit()


def _batches(folder: Folder, journal: Journal, entries: Sequence[Entry], jobs: int) -> Iterator[Batch]:
    for kind in KINDS:
        paths = ((entry, folder.document(kind, entry.file_stem, ".pdf")) for entry in entries)
        due = [entry for entry, path in paths if journal.made_from(path) != entry.made_from[path]]
        # As many for every worker, all of one size.
        count = min(len(due), jobs * math.ceil(len(due) / (jobs * _LONGEST_BATCH)))
        for index in range(count):
            yield Batch(kind, due[index * len(due) // count : (index + 1) * len(due) // count])


def _print(engine: Engine, files: Mapping[str, bytes], sources: list[bytes]) -> list[bytes]:
    return engine.pdfs(list(map(unpacked, sources)), files)


def _explained(folder: Folder, batch: Batch, engine: Engine, failure: TexFailure) -> LastfallError:
    stem = batch.entries[failure.document].file_stem
    if not engine.is_tex:
        return LastfallError(f"{folder.document(batch.kind, stem, '.pdf')}: {failure.cause}")
    source, log = (folder.document(batch.kind, stem, suffix) for suffix in (".tex", ".log"))
    write_file(log, failure.log)
    return LastfallError(f"{source}: {engine.name} failed: {failure.cause}; see {log}")
