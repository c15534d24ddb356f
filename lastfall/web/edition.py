"""A built folder as it is right now. A new build gives a new edition while the server runs."""

import re
import threading
from collections.abc import Iterable, Mapping
from functools import lru_cache
from hashlib import sha256
from hmac import compare_digest
from pathlib import Path
from zoneinfo import ZoneInfoNotFoundError

from lastfall.grader.errors import LastfallError
from lastfall.grader.judge import judge_all
from lastfall.grader.key import load_key
from lastfall.grader.spec import Variant
from lastfall.grader.verdict import Verdict
from lastfall.sheet.folder import Folder
from lastfall.sheet.links import read_links
from lastfall.web.terms import Terms

Signature = tuple[int, int, int]


def signature(path: Path) -> Signature:
    try:
        status = path.stat()
    except OSError as error:
        raise LastfallError(f"{path}: {error.strerror}; `lastfall sheet` writes it") from error
    return status.st_ino, status.st_size, status.st_mtime_ns


def by_exercise(parts: Iterable[str]) -> dict[str, list[str]]:
    """Part ids by the number of their exercise. No part follows from another exercise."""
    groups: dict[str, list[str]] = {}
    for part in parts:
        groups.setdefault(re.split(r"\D", part)[0], []).append(part)
    return groups


class Edition:
    def __init__(self, folder: Folder) -> None:
        self.folder = folder
        self.key = load_key(folder.key)
        self.header, self.students = self.key.header, self.key.students
        self.links = read_links(folder.secret)
        try:
            self.terms = Terms.from_settings(self.header.settings)
        except (ValueError, TypeError, ZoneInfoNotFoundError) as error:
            raise LastfallError(f"{folder.key}: the settings are damaged ({error}); build again") from error
        self._ids = {_digest(self.links.student_token(one.id)): one.id for one in self.students}
        self.variant = lru_cache(maxsize=1024)(self.key.find)
        self._judged = lru_cache(maxsize=16_384)(self._judge)

    def variant_for(self, token: str) -> Variant | None:
        student = self._ids.get(_digest(token))
        return None if student is None else self.variant(student)

    def is_teacher(self, token: str) -> bool:
        return compare_digest(_digest(token), _digest(self.links.teacher_token()))

    def verdicts(
        self, variant: Variant, parts: Iterable[str], answers: Mapping[str, str]
    ) -> dict[str, Verdict]:
        """`parts` are all those of one exercise."""
        return self._judged(variant.student.id, tuple((part, answers.get(part, "")) for part in parts))

    def _judge(self, student: str, answers: tuple[tuple[str, str], ...]) -> dict[str, Verdict]:
        parts = self.variant(student).parts
        return judge_all({part: parts[part] for part, _ in answers}, dict(answers), self.header.language)


class Editions:
    def __init__(self, directory: Path) -> None:
        self.folder = Folder(load_key(directory).path.absolute().parent)
        self._lock = threading.Lock()
        self._files: tuple[Signature, ...] = ()
        self.current()

    @property
    def language(self) -> str:
        """Known even while the folder is unreadable."""
        return self._edition.header.language

    def current(self) -> Edition:
        with self._lock:
            files = signature(self.folder.key), signature(self.folder.secret)
            if files != self._files:
                self._edition, self._files = Edition(self.folder), files
            return self._edition


def _digest(token: str) -> bytes:
    """Tokens are looked up by their hash, so that timing tells nothing about them."""
    return sha256(token.encode(errors="replace")).digest()
