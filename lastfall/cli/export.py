"""`lastfall export`"""

from pathlib import Path

import click

from lastfall.cli.progress import progress, remark
from lastfall.lms.export.export import WRITERS, export
from lastfall.sheet.sheet import load_sheet
from lastfall.sheet.workers import Workers, all_cores


@click.command("export")
@click.argument("sheet_file", metavar="SHEET.toml", type=click.Path(path_type=Path))
@click.option("--to", "target", type=click.Choice(list(WRITERS)), required=True, help="The format.")
@click.option(
    "--variants", type=click.IntRange(1, 1000), default=20, show_default=True, help="For each exercise."
)
@click.option(
    "-o", "--output", metavar="FILE", type=click.Path(path_type=Path, dir_okay=False), required=True
)
@click.option("--jobs", type=click.IntRange(1), help="Processes; default: all cores.")
def command(sheet_file: Path, target: str, variants: int, output: Path, jobs: int | None) -> None:
    """Write a question bank: Moodle XML with cloze or STACK questions, or a QTI 2.1 package."""
    sheet = load_sheet(sheet_file)
    if output.exists() and output.samefile(sheet_file):
        raise click.UsageError("The output would replace the sheet file.")
    with Workers(jobs or all_cores()) as workers, progress("Exporting", variants) as advance:
        turned = export(sheet, target, variants, output, workers, advance)
    if turned:
        remark(
            f"This format cannot judge formulas, so these parts became single choice: {', '.join(turned)}."
        )
    click.echo(f"{output}: {variants} variants of {len(sheet.templates)} exercises")
