"""The bundled templates. `beam-deflection` is `beam_deflection` in `<topic>/beam_deflection.py`."""

import importlib
from functools import cache
from pathlib import Path

from lastfall.generator.template import Template
from lastfall.grader.errors import LastfallError, suggestion


@cache
def _modules() -> dict[str, str]:
    """By template name. Reading the files is far quicker than importing every topic."""
    return {
        path.stem.replace("_", "-"): f"{__package__}.{path.parent.name}.{path.stem}"
        for path in sorted(Path(__file__).parent.glob("*/*.py"))
        if b"\n@template(" in path.read_bytes()
    }


def bundled_names() -> list[str]:
    return list(_modules())


def load_bundled(name: str) -> Template:
    modules = _modules()
    if name not in modules:
        raise LastfallError(f"unknown template '{name}'{suggestion(name, modules)}")
    found: Template = getattr(importlib.import_module(modules[name]), name.replace("-", "_"))
    return found
