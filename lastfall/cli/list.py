"""`lastfall list`"""

import json
from itertools import product
from pathlib import Path

import click
from rich.console import Console
from rich.table import Column, Table

from lastfall.cli.progress import remark
from lastfall.generator.notation.tex_plain import plain_text
from lastfall.generator.template import Template
from lastfall.grader.messages import LANGUAGES
from lastfall.sheet.discovery import all_templates, blaming, find_template, source_file


@click.command("list")
@click.argument("name", metavar="[TEMPLATE]", required=False)
@click.option(
    "--language", type=click.Choice(LANGUAGES), default="en", show_default=True, help="Of the titles."
)
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list.")
def command(name: str | None, language: str, as_json: bool) -> None:
    """List the templates, with those in this folder. For one TEMPLATE, show what `choices` can narrow."""
    templates = [find_template(name, Path())] if name else list(all_templates(Path(), remark).values())
    choices = _choices(templates[0]) if name else {}
    rows = [
        {
            "name": template.name,
            "topic": template.topic,
            "title": plain_text(template.title, language),
            "levels": template.levels,
            "modes": template.modes,
        }
        | ({"choices": choices} if name else {})
        for template in sorted(templates, key=lambda template: (template.topic, template.name))
    ]
    if as_json:
        click.echo(json.dumps(rows, ensure_ascii=False, indent=2))
        return
    columns = (
        Column(head, no_wrap=head != "Title") for head in ("Template", "Topic", "Title", "Levels", "Modes")
    )
    table = Table(*columns, box=None, pad_edge=False)
    for row in rows:
        table.add_row(*(_cell(row[key]) for key in ("name", "topic", "title", "levels", "modes")))
    console = Console(markup=False, highlight=False, emoji=False)
    console.print(table)
    if name:
        console.print(_choice_table(choices))


def _cell(value: object) -> str:
    return " ".join(map(str, value)) if isinstance(value, tuple) else str(value)


def _choices(template: Template) -> dict[int, dict[str, list[str]]]:
    """By level, over all modes."""
    found: dict[int, dict[str, list[str]]] = {level: {} for level in template.levels}
    with blaming(source_file(template)):
        for level, mode in product(template.levels, template.modes):
            for name, options in template.offered_choices(level, mode).items():
                found[level][name] = list(dict.fromkeys([*found[level].get(name, []), *options]))
    return found


def _choice_table(choices: dict[int, dict[str, list[str]]]) -> Table:
    table = Table(
        "Level", Column("Choice", no_wrap=True), Column("Options", overflow="fold"), box=None, pad_edge=False
    )
    for level, offered in choices.items():
        for name, options in offered.items():
            table.add_row(str(level), name, ", ".join(options))
    return table
