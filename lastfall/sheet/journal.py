"""What earlier builds into a folder have done. Holding it open keeps other builds out.

It only saves time: without it, a build does everything again and comes to the same result.
"""

import sqlite3
from collections.abc import Callable, Iterator, Mapping, Set
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TypeAlias

from lastfall.grader.errors import LastfallError

Records: TypeAlias = Mapping[str, bytes]
"""A draft is stored as named records, so that each can be read without the others."""

_SCHEMA = (
    "CREATE TABLE IF NOT EXISTS records (draft TEXT, name TEXT, content BLOB, PRIMARY KEY (draft, name))",
    "CREATE TABLE IF NOT EXISTS files (path TEXT PRIMARY KEY, fingerprint TEXT)",
)


class Journal:
    def __init__(self, database: sqlite3.Connection, folder: Path) -> None:
        self._database, self._folder = database, folder

    def has_draft(self, fingerprint: str) -> bool:
        query = "SELECT 1 FROM records WHERE draft = ?"
        return bool(self._database.execute(query, [fingerprint]).fetchone())

    def draft(self, fingerprint: str) -> Records:
        return dict(
            self._database.execute("SELECT name, content FROM records WHERE draft = ?", [fingerprint])
        )

    def record(self, fingerprint: str, name: str) -> bytes:
        query = "SELECT content FROM records WHERE draft = ? AND name = ?"
        content: bytes = self._database.execute(query, [fingerprint, name]).fetchone()[0]
        return content

    def add_drafts(self, drafts: Mapping[str, Records]) -> None:
        # In one call, which Ctrl-C cannot part.
        rows = [(draft, *record) for draft, records in drafts.items() for record in records.items()]
        self._database.executemany("REPLACE INTO records VALUES (?, ?, ?)", rows)

    def keep_drafts(self, fingerprints: Set[str]) -> None:
        stored = self._database.execute("SELECT DISTINCT draft FROM records").fetchall()
        unused = [row for row in stored if row[0] not in fingerprints]
        self._database.executemany("DELETE FROM records WHERE draft = ?", unused)

    def made_from(self, path: Path) -> str | None:
        """The fingerprint of what the file was made from, if the file is still there."""
        query = "SELECT fingerprint FROM files WHERE path = ?"
        row = self._database.execute(query, [self._name(path)]).fetchone()
        return row[0] if row and path.exists() else None

    def add_file(self, path: Path, fingerprint: str) -> None:
        self._database.execute("REPLACE INTO files VALUES (?, ?)", [self._name(path), fingerprint])

    def commit(self) -> None:
        """What is not committed when the build ends is forgotten."""
        self._database.commit()

    def _name(self, path: Path) -> str:
        return path.relative_to(self._folder).as_posix()


@contextmanager
def open_journal(path: Path, report: Callable[[str], None]) -> Iterator[Journal]:
    """Waits for a build that is running. The system lifts the lock however a build ends."""
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        database = _try_lock(path)
        if not database:
            report(f"Waiting for another build into {path.parent} to end.")
        while not database:
            database = _try_lock(path)
        with closing(database):
            yield Journal(database, path.parent)
    except sqlite3.OperationalError as error:
        raise LastfallError(f"{path}: {error}; check that the folder can be written to") from error
    except sqlite3.DatabaseError as error:
        raise LastfallError(f"{path}: {error}; delete this file, it only saves time") from error


def _try_lock(path: Path) -> sqlite3.Connection | None:
    database = sqlite3.connect(path, timeout=0.3)
    try:
        database.execute("BEGIN EXCLUSIVE")
    except sqlite3.DatabaseError as error:
        database.close()
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            return None
        raise
    database.execute("PRAGMA locking_mode = EXCLUSIVE")  # keeps the lock across commits
    for statement in _SCHEMA:
        database.execute(statement)
    database.commit()
    return database
