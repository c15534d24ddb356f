"""A sheet file together with the templates and files that it names."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from pathlib import Path

from lastfall.generator.render.layouts import Layouts
from lastfall.generator.template import Template
from lastfall.generator.text import Catalogue, Inline
from lastfall.grader.errors import LastfallError, suggestion
from lastfall.sheet import fingerprints
from lastfall.sheet.discovery import blaming, find_template, source_file
from lastfall.sheet.sheet_file import ExerciseEntry, Rules, SheetFile, read_sheet_file
from lastfall.templates.layout import BUNDLED

say = Catalogue(__file__)

DEFAULT_LEVEL = 2
_LOGO_MARKS = {".png": b"\x89PNG", ".jpg": b"\xff\xd8", ".jpeg": b"\xff\xd8", ".pdf": b"%PDF"}
# These change the key or the server, and no page.
_NOT_PRINTED = {*Rules.model_fields, "parts", "attempts", "solutions_from"}
_AROUND_EXERCISES = {"course", "title", "duration", "notes", "logo", "layouts", "url", "timezone", "deadline"}


@dataclass(frozen=True)
class Sheet:
    """Goes to worker processes, which load the templates for themselves."""

    path: Path
    file: SheetFile = field(compare=False)
    fingerprint: str
    """Of all that the pages depend on."""
    exercise_fingerprints: tuple[str, ...] = ()
    """Of all that each exercise depends on."""
    is_demo: bool = False
    """Nobody holds the demo's sheets, so any later build may replace them."""

    @property
    def templates(self) -> tuple[Template, ...]:
        return _templates(self)

    @property
    def logo(self) -> Path | None:
        return _beside(self.path, self.file.logo) if self.file.logo else None

    @property
    def attachments(self) -> dict[str, bytes]:
        """What the sources expect to find beside them."""
        return {f"logo{self.logo.suffix.lower()}": self.logo.read_bytes()} if self.logo else {}

    @property
    def layouts(self) -> Layouts:
        return _layouts(self)

    @property
    def layout_folder(self) -> Path | None:
        return _beside(self.path, self.file.layouts) if self.file.layouts else None

    @property
    def notes(self) -> list[Inline]:
        notes: list[Inline] = [*self.file.notes]
        if self.file.deadline:
            moment = self.file.in_zone(self.file.deadline)
            fields = {"day": f"{moment:%d}", "month": f"{moment:%m}", "year": f"{moment:%Y}"}
            notes.append(say("deadline", time=f"{moment:%H:%M}", **fields))
        return notes

    @contextmanager
    def at(self, key: str) -> Iterator[None]:
        """Puts the file and the key before the message of an error."""
        try:
            yield
        except LastfallError as error:
            raise LastfallError(f"{self.path}: {key}: {error}") from error


def load_sheet(path: Path) -> Sheet:
    file = read_sheet_file(path)
    unchecked = Sheet(path, file, fingerprint="")
    templates = _load_templates(unchecked)
    for number, (entry, template) in enumerate(zip(file.exercise, templates, strict=True), 1):
        _check_entry(unchecked, f"exercise[{number}]", entry, template)
    frame = fingerprints.of_files([*_logo_files(unchecked), *_layout_files(unchecked)])
    exercises = _exercise_fingerprints(unchecked, templates)
    whole = fingerprints.fingerprint(frame, file.model_dump_json(include=_AROUND_EXERCISES), *exercises)
    return Sheet(path, file, whole, exercises)


def level_of(entry: ExerciseEntry, template: Template) -> int:
    return entry.level or (DEFAULT_LEVEL if DEFAULT_LEVEL in template.levels else template.levels[0])


def points_of(entry: ExerciseEntry, template: Template) -> Fraction:
    return Fraction(str(entry.points or template.points))


def twins_of(templates: tuple[Template, ...], index: int) -> list[int]:
    """The earlier exercises of the same template, from which this one is drawn to differ."""
    return [earlier for earlier in range(index) if templates[earlier].name == templates[index].name]


def _beside(sheet_path: Path, name: str) -> Path:
    return sheet_path.parent / name.replace("\\", "/")


def _load_templates(sheet: Sheet) -> tuple[Template, ...]:
    templates = []
    for number, entry in enumerate(sheet.file.exercise, 1):
        with sheet.at(f"exercise[{number}].{'template' if entry.template else 'problem'}"):
            if entry.template:
                templates.append(find_template(entry.template, sheet.path.parent))
            elif entry.problem:
                from lastfall.problems import problem_template  # loads every solver

                templates.append(problem_template(_beside(sheet.path, entry.problem)))
    return tuple(templates)


_templates = lru_cache(maxsize=4)(_load_templates)


@lru_cache(maxsize=4)
def _layouts(sheet: Sheet) -> Layouts:
    return Layouts([sheet.layout_folder, BUNDLED] if sheet.layout_folder else [BUNDLED])


def _check_entry(sheet: Sheet, key: str, entry: ExerciseEntry, template: Template) -> None:
    for name, given, offered in (
        ("mode", entry.mode, template.modes),
        ("level", entry.level, template.levels),
    ):
        if given is not None and given not in offered:
            with sheet.at(f"{key}.{name}"):
                raise LastfallError(f"{template.name} offers only {' and '.join(map(str, offered))}")
    with sheet.at(f"{key}.choices"), blaming(source_file(template)):
        template.check_choices(entry.choices, level_of(entry, template), entry.mode)


def _logo_files(sheet: Sheet) -> list[Path]:
    if not (logo := sheet.logo):
        return []
    with sheet.at("logo"):
        if not logo.is_file():
            raise LastfallError(f"no file {logo}{_similar(logo)}")
        mark = _LOGO_MARKS.get(logo.suffix.lower())
        if not mark or not logo.read_bytes().startswith(mark):
            raise LastfallError(f"{logo} must be a PNG, JPEG or PDF file with the matching ending")
    return [logo]


def _layout_files(sheet: Sheet) -> list[Path]:
    if not (folder := sheet.layout_folder):
        return []
    with sheet.at("layouts"):
        if not folder.is_dir():
            raise LastfallError(f"no folder {folder}{_similar(folder)}")
    return list(folder.iterdir())


def _exercise_fingerprints(sheet: Sheet, templates: tuple[Template, ...]) -> tuple[str, ...]:
    settings = sheet.file.model_dump_json(exclude={"exercise", *_NOT_PRINTED, *_AROUND_EXERCISES})
    found: list[str] = []
    for index, (entry, template) in enumerate(zip(sheet.file.exercise, templates, strict=True)):
        twins = [found[twin] for twin in twins_of(templates, index)]
        sources = fingerprints.of_program(), fingerprints.of_files(_exercise_files(sheet, entry, template))
        own = index, entry.model_dump_json(exclude=_NOT_PRINTED)
        found.append(fingerprints.fingerprint(*sources, settings, *own, *twins))
    return tuple(found)


def _exercise_files(sheet: Sheet, entry: ExerciseEntry, template: Template) -> Iterator[Path]:
    if entry.problem:
        yield _beside(sheet.path, entry.problem)
    if source := source_file(template):
        yield from (*source.parent.glob("*.py"), *source.parent.glob("texts/*.toml"))


def _similar(path: Path) -> str:
    return suggestion(path.name, (other.name for other in path.parent.glob("*")))
