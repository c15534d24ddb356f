"""`lastfall practice`"""

import secrets
import tempfile
from pathlib import Path

import click

from lastfall.cli.progress import remark
from lastfall.generator.draw import Draw
from lastfall.generator.givens import Mode
from lastfall.generator.template import Template
from lastfall.grader.errors import LastfallError
from lastfall.grader.messages import LANGUAGES
from lastfall.practice.exercise import practice_assignment
from lastfall.practice.terminal import Session
from lastfall.sheet.discovery import blaming, find_template, source_file
from lastfall.templates import registry


@click.command("practice")
@click.argument("name", metavar="[TEMPLATE]", required=False)
@click.option("--level", type=click.IntRange(1, 3), help="[default: 2]")
@click.option("--mode", type=click.Choice(["symbolic", "numeric"]), help="[default: the template's own]")
@click.option("--seed", help="Any text. The same seed gives the same exercise.")
@click.option("--language", type=click.Choice(LANGUAGES), default="de", show_default=True)
@click.option("-o", "--output", metavar="DIR", type=click.Path(path_type=Path), help="Keep the PDFs here.")
def command(
    name: str | None,
    level: int | None,
    mode: Mode | None,
    seed: str | None,
    language: str,
    output: Path | None,
) -> None:
    """Make an exercise, check your answers part by part, and see the solution.

    Without TEMPLATE, chance picks one of those that `lastfall list` shows.
    """
    seed = secrets.token_hex(3) if seed is None else seed
    template = find_template(name, Path()) if name else _any_template(seed, level, mode)
    if lack := _lack(template, level, mode):
        raise LastfallError(lack)
    level = level or min(template.levels, key=lambda offered: abs(offered - 2))
    mode = mode or template.modes[0]
    with blaming(source_file(template)):
        assignment = practice_assignment(template, seed, level, mode)
    remark(f"Template {template.name}, level {level}, {mode}, seed {seed}")
    folder = output or Path(tempfile.mkdtemp(prefix="lastfall-"))
    Session(assignment, seed, language, folder / template.name).run()


def _any_template(seed: str, level: int | None, mode: Mode | None) -> Template:
    templates = map(registry.load_bundled, registry.bundled_names())
    return Draw(f"template:{seed}").shuffled(one for one in templates if not _lack(one, level, mode))[0]


def _lack(template: Template, level: int | None, mode: Mode | None) -> str:
    if level and level not in template.levels:
        return f"{template.name} has no level {level}, only {', '.join(map(str, template.levels))}"
    if mode and mode not in template.modes:
        return f"{template.name} has no mode {mode}, only {', '.join(template.modes)}"
    return ""
