"""One process of low priority for slow work, so that it never holds up the threads that check answers."""

import multiprocessing
import os
import signal
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

from lastfall.grader.errors import LastfallError

Result = TypeVar("Result")

_CALLS_PER_PROCESS = 500  # SymPy's and Typst's caches grow


class Worker:
    """For one caller at a time. The process starts on demand and ends with the server."""

    def __init__(self) -> None:
        self._process: BaseProcess | None = None
        self._calls = 0

    def call(self, seconds: float, work: Callable[..., Result], *arguments: object) -> Result:
        if not (self._process and self._process.is_alive()) or self._calls >= _CALLS_PER_PROCESS:
            self._start()
        self._calls += 1
        result: Result
        try:
            self._pipe.send((work, arguments))
            if not self._pipe.poll(seconds):
                raise TimeoutError(f"no result after {seconds:g} seconds")
            result, failure = self._pipe.recv()
        except (EOFError, OSError) as error:
            self.stop()
            raise LastfallError(f"the practice process was lost: {error!r}") from error
        if failure:
            raise LastfallError(f"practice: {failure}")
        return result

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            process.join()

    def _start(self) -> None:
        self.stop()
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        process = context.Process(target=_serve, args=(far_end,), daemon=True)
        process.start()
        far_end.close()
        self._process, self._calls = process, 0


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(AttributeError, OSError):
        os.nice(5)
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(_outcome(*pipe.recv()))


def _outcome(work: Callable[..., object], arguments: tuple[Any, ...]) -> tuple[object, str]:
    try:
        return work(*arguments), ""
    except Exception:
        return None, traceback.format_exc()
