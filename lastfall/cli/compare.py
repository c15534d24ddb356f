"""`lastfall compare`"""

from typing import Any

import click

from lastfall.cli.verdicts import AnswerCommand, describe, run_batch
from lastfall.grader.batch import Request, as_json, optional_text, required_text
from lastfall.grader.compare import compare
from lastfall.grader.errors import LastfallError
from lastfall.grader.messages import LANGUAGES
from lastfall.grader.verdict import Verdict


@click.command("compare", cls=AnswerCommand)
@click.argument("expected", required=False)
@click.argument("answer", required=False)
@click.option("--symbols", metavar="S", help="Compare formulas in these symbols: 'q:N/m,l:m,E,I'.")
@click.option("--range", metavar="R", help="Where the formula holds: 'x=0..l'.")
@click.option("--rtol", metavar="R", help="Relative tolerance: 0.02 or 2%. Default: 0.01.")
@click.option("--atol", metavar="A", help="Absolute tolerance: 0.1 or '0.1 kN'.")
@click.option("--sigfigs", metavar="N", help="Significant digits that must be right.")
@click.option("--require-unit", is_flag=True, help="Do not accept a bare number.")
@click.option("--language", type=click.Choice(LANGUAGES), default="en", help="Of the message. Default: en.")
@click.option("--json", "json_output", is_flag=True, help="Print the verdict as JSON.")
@click.option("--batch", is_flag=True, help="Judge JSON Lines from standard input.")
def command(expected: str | None, answer: str | None, json_output: bool, batch: bool, **options: Any) -> None:
    """Judge ANSWER against EXPECTED, without a sheet.

    The exit status is 0 for a correct answer and 1 for any other.
    """
    if batch:
        if expected is not None:
            raise click.UsageError("--batch reads its answers from standard input.")
        run_batch(lambda request: _verdict({**options, **request}).as_dict())
        return
    if answer is None:
        raise click.UsageError("Give EXPECTED and ANSWER, or --batch.")
    verdict = _verdict({**options, "expected": expected, "answer": answer})
    click.echo(as_json(verdict.as_dict()) if json_output else describe(verdict))
    raise SystemExit(0 if verdict.verdict == "correct" else 1)


def _verdict(request: Request) -> Verdict:
    sigfigs = optional_text(request, "sigfigs")
    if sigfigs is not None and not (sigfigs.isdecimal() and len(sigfigs) < 9):
        raise LastfallError(f"sigfigs: {sigfigs[:20]!r} is not a whole number")
    require_unit = request["require_unit"]
    if require_unit not in (True, False, None):
        raise LastfallError("'require_unit' must be true or false")
    return compare(
        required_text(request, "expected"),
        required_text(request, "answer"),
        symbols=optional_text(request, "symbols"),
        range=optional_text(request, "range"),
        rtol=optional_text(request, "rtol"),
        atol=optional_text(request, "atol"),
        sigfigs=None if sigfigs is None else int(sigfigs),
        require_unit=bool(require_unit),
        language=optional_text(request, "language") or "en",
    )
