"""Progress and remarks, on standard error."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click


def remark(line: str) -> None:
    click.echo(line, err=True)


@contextmanager
def progress(description: str, total: int) -> Iterator[Callable[[int], None]]:
    """Yields a function that takes how many more steps are done. A log file gets only the finished bar."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn

    columns = (
        TextColumn("{task.description:<12}", markup=False),
        BarColumn(),
        MofNCompleteColumn(),
        TimeRemainingColumn(elapsed_when_finished=True),
    )
    console = Console(file=sys.stderr)
    # Without a thread of its own to refresh it, the bar leaves the process free to fork.
    bar = Progress(*columns, console=console, auto_refresh=False, redirect_stdout=False)
    task = bar.add_task(description, total=total)
    bar.start()
    try:
        yield lambda steps: bar.update(task, advance=steps, refresh=True)
    except BaseException:
        bar.live.transient = True  # an error then stands alone
        bar.live.stop()
        raise
    bar.stop()
