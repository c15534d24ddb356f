"""Making the PDFs that are missing or out of date, and the one file for the printer."""

import math
import shutil
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from lastfall.files.atomic import replacing, write_file
from lastfall.grader.errors import LastfallError
from lastfall.sheet.drafts import source_text
from lastfall.sheet.engines import Engine
from lastfall.sheet.fingerprints import fingerprint
from lastfall.sheet.folder import KINDS, SHEETS, Folder
from lastfall.sheet.journal import Journal
from lastfall.sheet.publishing import Entry
from lastfall.sheet.reporter import Reporter
from lastfall.sheet.tex import TexFailure
from lastfall.sheet.workers import Workers

# Both engines do some work once for a batch. Longer ones would save little, and Ctrl-C would lose more.
_LONGEST_BATCH = 30


class Batch(NamedTuple):
    kind: str
    entries: Sequence[Entry]


def print_all(
    folder: Folder,
    journal: Journal,
    entries: Sequence[Entry],
    engine: Engine,
    files: Mapping[str, bytes],
    workers: Workers,
    reporter: Reporter,
) -> None:
    batches = list(_batches(folder, journal, entries, workers.jobs))
    if batches and engine.is_tex and not shutil.which(engine.name):
        raise LastfallError("found neither pdflatex nor lualatex; install LaTeX or use --engine builtin")
    tasks = (
        [journal.draft(entry.draft, f"{kind}.{engine.suffix}") for entry in due] for kind, due in batches
    )
    results = workers.map(partial(_print, engine, files), tasks)
    store = partial(_store, folder, journal, engine, results, reporter)
    store([batch for batch in batches if batch.kind == SHEETS])
    _merge_sheets(folder, journal, entries, reporter)  # while the workers are on the solutions
    store([batch for batch in batches if batch.kind != SHEETS])


def _store(
    folder: Folder,
    journal: Journal,
    engine: Engine,
    results: Iterator[list[bytes]],
    reporter: Reporter,
    batches: Sequence[Batch],
) -> None:
    if not batches:
        return
    with reporter.progress(
        batches[0].kind.capitalize(), sum(len(batch.entries) for batch in batches)
    ) as advance:
        for batch in batches:
            try:
                pdfs = next(results)
            except TexFailure as failure:
                raise _explained(folder, batch, engine, failure) from failure
            for entry, pdf in zip(batch.entries, pdfs, strict=True):
                path = folder.document(batch.kind, entry.file_stem, ".pdf")
                write_file(path, pdf)
                path.with_suffix(".log").unlink(missing_ok=True)
                journal.add_file(path, entry.made_from[path])
            journal.commit()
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
    return engine.pdfs(list(map(source_text, sources)), files)


def _explained(folder: Folder, batch: Batch, engine: Engine, failure: TexFailure) -> LastfallError:
    stem = batch.entries[failure.document].file_stem
    if not engine.is_tex:
        return LastfallError(f"{folder.document(batch.kind, stem, '.pdf')}: {failure.cause}")
    source, log = (folder.document(batch.kind, stem, suffix) for suffix in (".tex", ".log"))
    write_file(log, failure.log)
    return LastfallError(f"{source}: {engine.name} failed: {failure.cause}; see {log}")
