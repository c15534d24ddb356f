"""The command line. Each command is a module with a click command named `command`, loaded on use."""

import atexit
import gc
import importlib
import io
import os
import sys

import click

from lastfall.grader.errors import LastfallError

# The summaries stand here so that `--help` imports no command.
COMMANDS = {
    "demo": "Build the example sheet for a small class and grade its answers.",
    "init": "Write a sheet file and a roster to start from.",
    "list": "List the templates.",
    "sheet": "Build sheets, solutions and the key.",
    "key": "Print a student's right answers.",
    "check": "Judge answers against a key.",
    "compare": "Judge one answer without a sheet.",
    "grade": "Grade a class.",
    "solve": "Solve problem files.",
    "verify": "Stress-test templates.",
    "export": "Write a question bank for an LMS.",
    "practice": "Practise in the terminal.",
    "serve": "Let students check their answers in the browser.",
}


class BadInput(click.ClickException):
    exit_code = 2


class LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"lastfall.cli.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except LastfallError as error:
            raise BadInput(str(error)) from error
        except BrokenPipeError:
            raise  # click ends quietly on it
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise BadInput(f"{place}{error.strerror or error}") from error


@click.group(cls=LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="lastfall")
def cli() -> None:
    """Exercise sheets, worked solutions and grading for engineering mechanics."""


def main() -> None:
    # Pipes on Windows default to a code page that lacks most of what students type.
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # SymPy reads this when it is imported. Variants of one template share most of their expressions.
    os.environ.setdefault("SYMPY_CACHE_SIZE", "20000")
    # They are many and small, and rarely garbage. Only a build does not mind long pauses for collecting.
    gc.set_threshold(500_000 if sys.argv[1:2] == ["sheet"] else 50_000, 20, 20)
    atexit.register(gc.freeze)  # spares a quarter of a second of collecting at the very end
    # In an ASCII locale, as an LMS may set, UTF-8 arguments arrive as escaped bytes.
    arguments = [text.encode(errors="surrogateescape").decode(errors="replace") for text in sys.argv[1:]]
    # Without the switch, click would expand the `*` of an answer as a file pattern on Windows.
    cli(arguments, prog_name="lastfall", windows_expand_args=False)
