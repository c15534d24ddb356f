"""Where things are in a built folder."""

from dataclasses import dataclass
from pathlib import Path

from lastfall.grader.key import KEY_FILE

SHEETS, SOLUTIONS = KINDS = ("sheets", "solutions")


@dataclass(frozen=True)
class Folder:
    path: Path

    @property
    def key(self) -> Path:
        return self.path / KEY_FILE

    @property
    def merged(self) -> Path:
        return self.path / "print.pdf"

    @property
    def link_table(self) -> Path:
        return self.path / "links.csv"

    @property
    def secret(self) -> Path:
        return self.path / "server" / "secret"

    @property
    def journal(self) -> Path:
        return self.path / ".build"

    def document(self, kind: str, file_stem: str, suffix: str) -> Path:
        return self.path / kind / f"{file_stem}{suffix}"

    def page(self, file_stem: str) -> Path:
        return self.path / "server" / "pages" / f"{file_stem}.json.gz"

    def leftovers(self) -> list[Path]:
        """Half-written files of a build that was killed."""
        names = (self.key.name, self.merged.name, self.link_table.name)
        patterns = [*(f".{name}" for name in names), *(f"{kind}/.*" for kind in (*KINDS, "server/pages"))]
        return [path for pattern in patterns for path in self.path.glob(f"{pattern}.*.tmp")]

    def files_of(self, file_stem: str) -> list[Path]:
        suffixes = (".tex", ".pdf", ".log")
        documents = [self.document(kind, file_stem, suffix) for kind in KINDS for suffix in suffixes]
        return [*documents, self.page(file_stem)]
