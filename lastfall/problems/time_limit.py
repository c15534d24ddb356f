"""Exact algebra can swell without bound, and no count of the input foretells it."""

import ctypes
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from lastfall.grader.errors import LastfallError

SECONDS = 30.0
_GLANCE = 0.1


@contextmanager
def time_limit(what: object, seconds: float = SECONDS) -> Iterator[None]:
    """Counts processor time, so that a busy machine does not refuse what an idle one solves."""

    class Overdue(BaseException):
        """One class for each use, since limits nest."""

    worker, finished, end = threading.get_ident(), threading.Event(), time.process_time() + seconds

    def watch() -> None:
        while not finished.wait(_GLANCE):
            if time.process_time() > end:  # signals would serve neither Windows nor a server's threads
                ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(worker), ctypes.py_object(Overdue))
                return

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        try:
            yield
        finally:
            finished.set()
            watcher.join()
    except Overdue:
        raise LastfallError(
            f"{what}: no result after {seconds:g} seconds; give numbers, or fewer independent symbols"
        ) from None
