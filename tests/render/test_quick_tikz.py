import subprocess

import numpy as np
import pytest

from lastfall.generator.render.pages import latex_source
from lastfall.generator.render.quick_tikz import quickened
from tests.render.samples import handout, layouts


@pytest.mark.tex
def test_the_quick_copy_prints_the_same_page(tmp_path):
    plain = latex_source(handout(url="https://example.org/s/abc"), False, layouts())
    quick = quickened(plain)
    assert r"\node" not in quick and "--cycle" not in quick and quick.count("\n") == plain.count("\n")
    pixels = []
    for source in (plain, quick):
        (tmp_path / "a.tex").write_text(source, "utf-8")
        subprocess.run(["pdflatex", "-interaction=batchmode", "a.tex"], cwd=tmp_path, check=True)
        page = subprocess.check_output(["pdftoppm", "-gray", "-r", "100", "a.pdf"], cwd=tmp_path)
        pixels.append(np.frombuffer(page, np.uint8).astype(int))
    inked, different = np.sum(pixels[0] < 128), np.sum(abs(pixels[0] - pixels[1]) > 16)
    assert different < 0.002 * inked  # the two round coordinates differently in the last digit


def test_a_teachers_own_picture_is_left_alone():
    picture = "\\begin{tikzpicture}[scale=2]\n\\draw[red] (0,0)--(1,1);\n\\end{tikzpicture}"
    assert quickened(picture) == picture
