"""`lastfall solve`"""

import json
import re
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lastfall.cli.progress import remark
from lastfall.grader.errors import LastfallError
from lastfall.grader.messages import LANGUAGES
from lastfall.problems.results import written_results
from lastfall.problems.variant import ProblemFile, Variant, draw_variant

if TYPE_CHECKING:
    from lastfall.problems.pages import Printer
    from lastfall.sheet.engines import EngineChoice


@click.command("solve")
@click.argument("problems", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print one line of JSON for each file.")
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    help="Write each task and its worked solution into this folder.",
)
@click.option(
    "--engine",
    type=click.Choice(["auto", "latex", "builtin", "none"]),
    default="auto",
    show_default=True,
    help="What makes the PDFs.",
)
@click.option(
    "--language", type=click.Choice(LANGUAGES), default="de", show_default=True, help="Of the pages."
)
@click.option("--seed", help="For a file with choices: which variant to solve.")
def command(
    problems: tuple[Path, ...],
    as_json: bool,
    output: Path | None,
    engine: "EngineChoice",
    language: str,
    seed: str | None,
) -> None:
    """Solve problem files. A file that is refused does not stop the others, and makes the exit status 2."""
    printer, refused = _printer(output, engine, language) if output else None, False
    for path in problems:
        try:
            variant = draw_variant(ProblemFile.load(path), seed)
            report = json.dumps({"results": written_results(variant)}) if as_json else _report(variant)
            if printer:
                remark(f"Wrote {' and '.join(map(str, printer.write(variant, seed)))}")
        except LastfallError as error:
            refused = True
            remark(f"Error: {error}")
            report = json.dumps({"error": str(error)}) if as_json else ""
        if report:
            click.echo(report)
    if refused:
        raise SystemExit(2)


def _printer(folder: Path, engine: "EngineChoice", language: str) -> "Printer":
    from lastfall.problems.pages import Printer  # results alone need no renderer

    printer = Printer(folder, engine, language)
    remark(printer.engine.remark)
    return printer


def _report(variant: Variant) -> str:
    exact, rounded = written_results(variant), written_results(variant, decimals=True)
    lines = [str(variant.file.path)]
    for name, text in exact.items():
        is_worth_rounding = (
            "." in rounded[name] and "." not in text and not re.search(" [-+] |x", rounded[name])
        )
        lines.append(f"  {name} = {text}" + (f"  ≈ {rounded[name]}" if is_worth_rounding else ""))
    return "\n".join(lines)
