"""How a build tells its caller what it is doing."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import NamedTuple


class Reporter(NamedTuple):
    remark: Callable[[str], None]
    progress: Callable[[str, int], AbstractContextManager[Callable[[int], None]]]
    """Takes a description and a total, and yields a function that takes the further steps done."""
