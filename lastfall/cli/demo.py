"""`lastfall demo`"""

from dataclasses import replace
from pathlib import Path

import click

from lastfall.cli import grade
from lastfall.cli.progress import remark
from lastfall.cli.sheet import build_and_tell, engine_option, output_option
from lastfall.files.atomic import write_file
from lastfall.files.delimited import csv_bytes
from lastfall.grader.errors import LastfallError
from lastfall.grader.key import Key, load_key
from lastfall.roster import read_roster
from lastfall.sheet import demo
from lastfall.sheet.changes import Refusal
from lastfall.sheet.demo.answers import Submission, submissions
from lastfall.sheet.engines import EngineChoice
from lastfall.sheet.sheet import load_sheet

_DATA = Path(demo.__file__).parent


@click.command("demo")
@output_option
@engine_option
@click.pass_context
def command(context: click.Context, output: Path, engine: EngineChoice) -> None:
    """Build the example sheet for an invented class of four, and grade their answers."""
    sheet = replace(load_sheet(_DATA / "sheet.toml"), is_demo=True)
    try:
        build_and_tell(
            sheet, read_roster(_DATA / "roster.csv", remark), output, engine, jobs=None, force=False
        )
    except Refusal as refusal:
        raise LastfallError(f"{output} holds another sheet; name another folder with -o") from refusal
    key = load_key(output)
    handed_in, table = submissions(key), output / "demo-answers.csv"
    rows = [(one.student, part, answer) for one in handed_in for part, answer in one.answers.items()]
    write_file(table, csv_bytes([("student", "part", "answer"), *rows]))
    click.echo(f"Answers:    {table}, among them:")
    for one in handed_in:
        _show(key, one)
    click.echo()
    context.invoke(grade.command, directory=output, answers=(table,), output=output / "demo-grades")


def _show(key: Key, submission: Submission) -> None:
    verdicts = key.check_all(submission.student, submission.answers)
    click.secho(f"\n{key.find(submission.student).student.name}", bold=True)
    for part in submission.shown:
        verdict = verdicts[part]
        diagnosis = f" ({verdict.diagnosis})" if verdict.diagnosis else ""
        click.echo(f"  {part + ':':<5}{submission.answers[part]}")
        click.echo(f"       {verdict.verdict}{diagnosis}: {verdict.message}")
