import os
import shutil

import pytest
from click.testing import CliRunner
from hypothesis import settings

from lastfall.cli import cli

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

PROGRAMS = {"tex": ("pdflatex", "lualatex", "pdftotext"), "browser": ("chromium",)}


def pytest_runtest_setup(item):
    for marker, programs in PROGRAMS.items():
        missing = [name for name in programs if item.get_closest_marker(marker) and not shutil.which(name)]
        if missing:
            stop = pytest.fail if os.environ.get("LASTFALL_REQUIRE_PROGRAMS") else pytest.skip
            stop(f"not installed: {', '.join(missing)}")


@pytest.fixture(scope="session")
def run():
    """Call the command line in this process. An exception that would be a traceback fails the test."""

    def invoke(*arguments, input=None):
        return CliRunner().invoke(cli, [str(a) for a in arguments], input=input, catch_exceptions=False)

    return invoke
