"""The bundled page layouts, any of which a teacher's file of the same name replaces."""

from functools import cache
from pathlib import Path

from lastfall.generator.render.layouts import Layouts
from lastfall.grader.errors import LastfallError

BUNDLED = Path(__file__).parent


@cache
def layouts(own_folder: Path | None = None) -> Layouts:
    if own_folder is None:
        return Layouts([BUNDLED])
    if not own_folder.is_dir():
        raise LastfallError(f"{own_folder}: no such folder of layouts")
    return Layouts([own_folder, BUNDLED])
