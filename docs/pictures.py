"""Makes the gallery and the README's picture: `make pictures`. The latter needs pdftoppm."""

import subprocess
import tempfile
from itertools import groupby
from pathlib import Path

from PIL import Image

from lastfall.cli import cli
from lastfall.generator.notation.tex_plain import plain_text
from lastfall.generator.render.builtin import png
from lastfall.generator.template import Template
from lastfall.templates.registry import bundled_names, load_bundled

DOCS = Path(__file__).parent
INTRODUCTION = """# Gallery

Each template has a symbolic and a numeric mode, three levels, and texts in German and English. Shown is one
variant at level 2. `lastfall list TEMPLATE` prints the picks that a sheet file can narrow. This page is
made by `make pictures`.
"""


def gallery_entry(template: Template) -> str:
    exercise = template.generate("gallery")
    picture = f"images/{template.name}.png"
    (DOCS / picture).write_bytes(png(exercise.figure.panels[0].drawing, "en", 110))
    title = " · ".join(plain_text(template.title, language) for language in ("en", "de"))
    questions = "\n".join(f"1. {plain_text(question.text, 'en')}" for question in exercise.questions)
    return f"### `{template.name}`\n\n{title}\n\n![The task's figure]({picture})\n\n{questions}\n"


def write_gallery() -> None:
    templates = sorted(map(load_bundled, bundled_names()), key=lambda template: template.topic)
    sections = [
        f"## {topic.capitalize()}\n\n" + "\n".join(map(gallery_entry, own))
        for topic, own in groupby(templates, key=lambda template: template.topic)
    ]
    (DOCS / "gallery.md").write_text("\n".join([INTRODUCTION, *sections]), "utf-8")


def write_sheet_picture() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        cli(["demo", "-o", scratch], standalone_mode=False)
        pages = []
        for kind, number in (("sheets", "1"), ("solutions", "1"), ("solutions", "2")):
            pdf, stem = min(Path(scratch, kind).glob("*.pdf")), Path(scratch, kind + number)
            subprocess.run(
                ["pdftoppm", "-gray", "-png", "-r", "80", "-f", number, "-singlefile", pdf, stem], check=True
            )
            pages.append(Image.open(stem.with_suffix(".png")).convert("L"))
    (width, height), gap = pages[0].size, 8
    picture = Image.new("L", (len(pages) * (width + gap) + gap, height + 2 * gap), 200)
    for index, page in enumerate(pages):
        picture.paste(page, (gap + index * (width + gap), gap))
    picture.save(DOCS / "images/sheet.png", optimize=True)


if __name__ == "__main__":
    (DOCS / "images").mkdir(exist_ok=True)
    write_sheet_picture()
    write_gallery()
