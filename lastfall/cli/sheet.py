"""`lastfall sheet`"""

from collections.abc import Sequence
from pathlib import Path
from typing import get_args

import click

from lastfall.cli.progress import progress, remark
from lastfall.grader.spec import Student
from lastfall.roster import read_roster
from lastfall.sheet.build import build
from lastfall.sheet.engines import EngineChoice
from lastfall.sheet.folder import SHEETS, SOLUTIONS
from lastfall.sheet.reporter import Reporter
from lastfall.sheet.sheet import Sheet, load_sheet
from lastfall.sheet.variants import unnamed_students

MOST_VARIANTS = 100_000
PATH = click.Path(path_type=Path)

output_option = click.option(
    "-o", "--output", type=PATH, default="output", show_default=True, metavar="DIR", help="Where to build."
)
engine_option = click.option(
    "--engine",
    type=click.Choice(get_args(EngineChoice)),
    default="auto",
    show_default=True,
    help="What makes the PDFs. auto takes LaTeX where it works.",
)


@click.command("sheet")
@click.argument("sheet_file", type=PATH, metavar="SHEET.toml")
@click.option("--roster", type=PATH, metavar="FILE", help="The class, as CSV, TSV or XLSX.")
@click.option(
    "--variants", type=click.IntRange(1, MOST_VARIANTS), metavar="N", help="Students 1 to N instead."
)
@output_option
@engine_option
@click.option(
    "--jobs", type=click.IntRange(min=1), metavar="N", help="Processes to use; by default all cores."
)
@click.option("--force", is_flag=True, help="Build even if that changes or drops a student's key.")
def command(
    sheet_file: Path,
    roster: Path | None,
    variants: int | None,
    output: Path,
    engine: EngineChoice,
    jobs: int | None,
    force: bool,
) -> None:
    """Build a sheet and a worked solution for each student, and the key that grades them."""
    if roster and variants:
        raise click.UsageError("give either --roster or --variants")
    sheet = load_sheet(sheet_file)
    students = read_roster(roster, remark) if roster else unnamed_students(sheet, variants)
    build_and_tell(sheet, students, output, engine, jobs, force)


def build_and_tell(
    sheet: Sheet,
    students: Sequence[Student],
    output: Path,
    engine: EngineChoice,
    jobs: int | None,
    force: bool,
) -> None:
    folder = build(sheet, students, output, Reporter(remark, progress), engine=engine, jobs=jobs, force=force)
    click.echo(f"Sheets:     {folder.path / SHEETS} ({len(students)})")
    if folder.merged.exists():
        click.echo(f"To print:   {folder.merged}")
    click.echo(f"Solutions:  {folder.path / SOLUTIONS}")
    click.echo(f"Key:        {folder.key}")
    if sheet.file.url:
        click.echo(f"Links:      {folder.link_table}")
