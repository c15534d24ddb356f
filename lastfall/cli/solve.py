import json
from pathlib import Path

import click

from lastfall.cli.progress import remark
from lastfall.grader.errors import LastfallError
from lastfall.problems.results import written_results
from lastfall.problems.variant import ProblemFile, Variant, draw_variant


@click.command("solve")
@click.argument("problems", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print one line of JSON for each file.")
@click.option("--seed", help="For a file with choices: which variant to solve.")
def command(problems: tuple[Path, ...], as_json: bool, seed: str | None) -> None:
    """Solve problem files. A file that is refused does not stop the others, and makes the exit status 2."""
    refused = False
    for path in problems:
        try:
            variant = draw_variant(ProblemFile.load(path), seed)
            report = json.dumps({"results": written_results(variant)}) if as_json else _report(variant)
        except LastfallError as error:
            refused = True
            remark(f"Error: {error}")
            report = json.dumps({"error": str(error)}) if as_json else ""
        if report:
            click.echo(report)
    if refused:
        raise SystemExit(2)


def _report(variant: Variant) -> str:
    exact, rounded = written_results(variant), written_results(variant, decimals=True)
    lines = [str(variant.file.path)]
    for name, text in exact.items():
        is_worth_rounding = "." in rounded[name] and "." not in text and "(x)" not in name
        lines.append(f"  {name} = {text}" + (f"  ≈ {rounded[name]}" if is_worth_rounding else ""))
    return "\n".join(lines)
