"""Teachers' own problems, from TOML or JSON files."""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lastfall.generator.template import Template


def problem_template(path: Path | str) -> "Template":
    """The problem file as an exercise for sheets."""
    from lastfall.problems.template import template_of  # `lastfall solve` alone needs no figures

    return template_of(Path(path))
