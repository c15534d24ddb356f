"""Digests that tell a build what has changed since the last one."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import lastfall
from lastfall import generator, grader, sheet, templates


def fingerprint(*items: object) -> str:
    digest = hashlib.sha256()
    for item in items:
        content = item if isinstance(item, bytes) else str(item).encode()
        digest.update(b"%d:%b" % (len(content), content))
    return digest.hexdigest()[:32]


def of_files(paths: Iterable[Path]) -> str:
    files = (path for path in sorted(paths) if path.suffix != ".pyc" and path.is_file())
    return fingerprint(*(fingerprint(path.name, path.read_bytes()) for path in files))


@cache
def of_program() -> str:
    """The files count, not the version number, which installations from git have in common."""
    folders = [Path(package.__path__[0]) for package in (generator, grader, sheet, templates)]
    folders.append(Path(lastfall.__file__).with_name("problems"))  # importing it would load every solver
    return of_files(path for folder in folders for path in folder.rglob("*"))
