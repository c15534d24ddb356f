"""`lastfall init`"""

import secrets
from importlib.resources import files
from pathlib import Path

import click

from lastfall.cli.progress import remark
from lastfall.files.atomic import write_file
from lastfall.grader.errors import LastfallError

# Excel needs the byte-order mark to read umlauts.
_ENCODINGS = {"sheet.toml": "utf-8", "roster.csv": "utf-8-sig"}


@click.command("init")
@click.argument("folder", type=click.Path(path_type=Path, file_okay=False), default=".", metavar="[DIR]")
def command(folder: Path) -> None:
    """Write a commented sheet file and a roster to start from. No file is overwritten."""
    sheet, roster = (folder / name for name in _ENCODINGS)
    if sheet.exists():
        raise LastfallError(f"{sheet} exists already and stays as it is; name another folder")
    for path in (sheet, roster):
        if path.exists():
            remark(f"{path} exists already and stays as it is.")
            continue
        text = (files("lastfall.sheet") / "starter" / path.name).read_text("utf-8")
        write_file(path, text.replace("$seed", secrets.token_hex(12)).encode(_ENCODINGS[path.name]))
        click.echo(f"Wrote {path}")
    click.echo(f"Next: lastfall sheet {_quoted(sheet)} --roster {_quoted(roster)}")


def _quoted(path: Path) -> str:
    return f'"{path}"' if " " in str(path) else str(path)
