"""`lastfall verify`"""

import json
from pathlib import Path

import click

from lastfall.cli.progress import progress, remark
from lastfall.generator.givens import Mode
from lastfall.sheet.discovery import template_names
from lastfall.sheet.workers import Workers, all_cores
from lastfall.verify import Report, plan_trials, run_trials

_FAILURES_SHOWN = 10


@click.command("verify")
@click.argument("templates", nargs=-1)
@click.option("--seeds", type=click.IntRange(1), default=30, show_default=True, help="Variants per template.")
@click.option("--level", type=click.IntRange(1, 3), help="Only this level.")
@click.option("--mode", type=click.Choice(["symbolic", "numeric"]), help="Only this mode.")
@click.option("--jobs", type=click.IntRange(1), help="Processes; default: all cores.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
def command(
    templates: tuple[str, ...],
    seeds: int,
    level: int | None,
    mode: Mode | None,
    jobs: int | None,
    as_json: bool,
) -> None:
    """Stress-test templates, given by name or by file; without any, all of them.

    Successive seeds take the levels and modes in turn. The exit status is 1 if any variant fails.
    """
    plans = [plan_trials(name, seeds, level, mode) for name in templates or template_names(Path.cwd())]
    with Workers(jobs or all_cores()) as workers, progress("Verifying", seeds * len(plans)) as advance:
        reports = [run_trials(trials, workers, advance) for trials in plans]
    for report in reports:
        _remark_failures(report)
        if not as_json:
            line = "{name}: {seeds} seeds, {failures} failed, {distinct} distinct, {structures} structures"
            click.echo(line.format_map(report.as_dict()))
    if as_json:
        click.echo(json.dumps([report.as_dict() for report in reports]))
    if any(report.failed for report in reports):
        raise SystemExit(1)


def _remark_failures(report: Report) -> None:
    for trial, faults in list(report.failed.items())[:_FAILURES_SHOWN]:
        for fault in faults:
            remark(f"{report.name}, seed {trial.seed}, level {trial.level}, {trial.mode}: {fault}")
