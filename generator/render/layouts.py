"""Page layouts: Jinja files in a list of folders, of which the first that has a file wins."""

import re
import traceback
from collections.abc import Mapping, Sequence
from pathlib import Path

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment

from lastfall.grader.errors import LastfallError, suggestion


class Layouts:
    def __init__(self, folders: Sequence[Path]) -> None:
        self._folders = folders
        # Braces and percent signs belong to LaTeX.
        self._jinja = ImmutableSandboxedEnvironment(
            block_start_string="<%",
            block_end_string="%>",
            variable_start_string="<<",
            variable_end_string=">>",
            comment_start_string="<#",
            comment_end_string="#>",
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            undefined=jinja2.StrictUndefined,
            loader=jinja2.FunctionLoader(self._load),
        )

    def render(self, name: str, values: Mapping[str, object]) -> str:
        try:
            return self._jinja.get_template(name).render(values)
        except LastfallError:
            raise
        except Exception as error:  # a teacher's expression can fail in any way
            raise LastfallError(f"{self._place(error, name)}: {_cause(error, values)}") from error

    def _load(self, name: str) -> tuple[str, str, None] | None:
        paths = (folder / name for folder in self._folders if Path(name).name == name)
        return next(((_read(path), str(path), None) for path in paths if path.is_file()), None)

    def _place(self, error: Exception, name: str) -> str:
        frames = traceback.extract_tb(error.__traceback__)
        inside = [frame for frame in frames if Path(frame.filename).parent in self._folders]
        return f"{inside[-1].filename}, line {inside[-1].lineno}" if inside else name


def _read(path: Path) -> str:
    try:
        text = path.read_text("utf-8-sig")
    except OSError as error:
        raise LastfallError(f"{path}: {error.strerror}") from error
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:  # as in UTF-16 without a byte order mark
        raise LastfallError(f"{path}: a layout must be saved as UTF-8")
    # Without the line break that some editors leave out, the next file would continue the last line.
    return text.rstrip("\x1a").removesuffix("\n") + "\n"


def _cause(error: Exception, values: Mapping[str, object]) -> str:
    if isinstance(error, jinja2.TemplateNotFound):
        return f"no layout file '{error.name}'"
    if unknown := re.fullmatch(r"'(\w+)' is undefined", str(error)):
        return f"{error}{suggestion(unknown[1], values)}"
    return str(error).partition("\n")[0]
