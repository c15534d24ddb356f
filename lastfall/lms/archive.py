"""Answers in a zip of submissions. It is read in memory; its paths are never used as paths."""

import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from lastfall.files.text import decode
from lastfall.grader.errors import LastfallError
from lastfall.lms.directory import Directory
from lastfall.lms.markup import plain_text
from lastfall.lms.records import Finding, Submission

MAX_ENTRIES = 50_000
MAX_FILE_BYTES = 200_000
MAX_TOTAL_BYTES = 100_000_000

_MOODLE_PATH = re.compile(r"(?:^|/)(?P<name>[^/]*?)_(?P<number>\d+)_assignsubmission_(?P<plugin>[a-z]+)")
_ILIAS_FOLDER = re.compile(r"[^_]+_.+_(?P<login>[^_]+)_\d+")
_TEXT_SUFFIXES = {"", ".txt", ".text", ".md", ".csv", ".tsv", ".html", ".htm"}
_SYSTEM_FILE = re.compile(r"(^|/)(__MACOSX/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)")
_UTF8_NAME_FLAG = 0x800
_DAMAGED = (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError)


class Participant(NamedTuple):
    """Somebody in a Moodle assignment."""

    number: str
    name: str
    student: str | None
    """The id on the roster."""


class Archive(NamedTuple):
    answers: list[Submission | Finding]
    participants: dict[str, Participant]
    with_online_text: set[str]
    """The ids of the students whose online text it holds."""


def is_archive(path: Path) -> bool:
    """Workbooks are zips too."""
    if path.suffix.lower() == ".zip":
        return True
    with suppress(*_DAMAGED), zipfile.ZipFile(path) as archive:
        return not {"[Content_Types].xml", "mimetype"} & set(archive.namelist())
    return False


def read_archive(path: Path, directory: Directory, known: Mapping[str, Participant]) -> Archive:
    """`known` holds the participants of a grading worksheet, which unlike the zip has e-mail addresses."""
    result = Archive([], {}, set())
    for name, text in _texts(path):
        student = None
        if moodle := _MOODLE_PATH.search(name):
            match, number = directory.find(moodle["name"]), moodle["number"]
            participant = known.get(number) or Participant(number, moodle["name"], match and match.student.id)
            result.participants[number] = participant
            student = participant.student
            if student and text and moodle["plugin"] == "onlinetext":
                result.with_online_text.add(student)
        elif match := directory.find(*_names_in(PurePosixPath(name))):
            student = match.student.id
        if student is None:
            result.answers.append(
                Finding("unknown_student", name, moodle["name"] if moodle else "", "", text or "")
            )
        elif text is None:
            result.answers.append(Finding("unread_file", name, student))
        else:
            result.answers.append(Submission(student, "", text, name))
    return result


def _names_in(path: PurePosixPath) -> Sequence[str]:
    logins = [match["login"] for folder in path.parent.parts if (match := _ILIAS_FOLDER.fullmatch(folder))]
    return [*logins, *reversed(path.parent.parts), path.stem]


def _texts(path: Path) -> Iterator[tuple[str, str | None]]:
    """Each file's name and text, or None for one that is too large, damaged or no text."""
    try:
        archive = zipfile.ZipFile(path)
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise LastfallError(f"{path}: not a readable zip file") from error
    with archive:
        entries = archive.infolist()
        if len(entries) > MAX_ENTRIES:
            raise LastfallError(f"{path}: the zip holds more than {MAX_ENTRIES} files")
        total = 0
        for entry in entries:
            name = _name(entry)
            if name.endswith("/") or _SYSTEM_FILE.search(name):
                continue
            suffix = PurePosixPath(name).suffix.lower()
            readable = suffix in _TEXT_SUFFIXES and entry.file_size <= MAX_FILE_BYTES
            total += entry.file_size * readable
            if total > MAX_TOTAL_BYTES:
                raise LastfallError(f"{path}: the zip holds more than {MAX_TOTAL_BYTES // 10**6} MB of text")
            yield name, _text(archive, entry, is_html=suffix.startswith(".htm")) if readable else None


def _text(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, is_html: bool) -> str | None:
    # Only these two methods unpack no more than they are asked for, whatever size an entry declares.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return None
    try:
        with archive.open(entry) as stream:
            text = decode(stream.read(MAX_FILE_BYTES), entry.filename)
    except (*_DAMAGED, LastfallError):
        return None
    return plain_text(text) if is_html else text


def _name(entry: zipfile.ZipInfo) -> str:
    name = entry.filename
    if not entry.flag_bits & _UTF8_NAME_FLAG:
        with suppress(UnicodeError):  # many programs write UTF-8 without saying so
            name = name.encode("cp437").decode()
    return unicodedata.normalize("NFC", name).replace("\\", "/")
