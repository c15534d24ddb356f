"""Work spread over the cores."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from itertools import chain, islice
from typing import TypeVar

from lastfall.grader.errors import LastfallError

Task = TypeVar("Task")
Result = TypeVar("Result")

_TASKS_AHEAD = 4  # for each worker
_interrupted = threading.Event()


def all_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


class Workers:
    """Processes that start with the first work worth sharing, and serve until the `with` block ends."""

    def __init__(self, jobs: int) -> None:
        self.jobs = min(jobs, 61)  # the most that Windows can wait for
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *_: object) -> None:
        self.retire()

    def retire(self) -> None:
        """End the processes, and with them their caches. Further work starts new ones."""
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
            self._pool = None

    def map(self, work: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[Result]:
        """Results in the order of the tasks. Work begins at once, and few results are held at a time."""
        rest = iter(tasks)
        first = list(islice(rest, _TASKS_AHEAD * self.jobs))
        if self.jobs < 2 or len(first) < 2:
            return map(work, chain(first, rest))
        if not self._pool:
            context = multiprocessing.get_context(_start_method())
            self._pool = ProcessPoolExecutor(self.jobs, context, initializer=_start_worker)
        submit = partial(self._pool.submit, partial(_interruptible, work))
        with _naming_kills():
            return _in_order(deque(map(submit, first)), map(submit, rest))


def _in_order(running: deque[Future[Result]], waiting: Iterator[Future[Result]]) -> Iterator[Result]:
    with _naming_kills():
        while running:
            running.extend(islice(waiting, 1))
            yield running.popleft().result()


@contextmanager
def _naming_kills() -> Iterator[None]:
    try:
        yield
    except BrokenProcessPool as error:
        raise LastfallError("a worker process was killed; try again with fewer --jobs") from error


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Holds Ctrl-C back until the block has ended."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    pressed = []
    before = signal.signal(signal.SIGINT, lambda *_: pressed.append(True))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
    if pressed:
        signal.raise_signal(signal.SIGINT)


def _start_method() -> str:
    # A fork saves each worker the import of SymPy, but hangs on locks held by threads, such as Typst's.
    unthreaded = threading.active_count() == 1 and "typst" not in sys.modules
    return "fork" if sys.platform == "linux" and unthreaded else "spawn"


def _start_worker() -> None:
    # SymPy makes many small objects and few cycles, so it pays to collect rarely.
    gc.freeze()
    gc.set_threshold(500_000)
    os.environ["RAYON_NUM_THREADS"] = "1"  # Typst's threads would wait busily for the other workers' cores
    signal.signal(signal.SIGINT, _note_interrupt)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _note_interrupt(*_: object) -> None:
    _interrupted.set()


def _interruptible(work: Callable[[Task], Result], task: Task) -> Result:
    """Ctrl-C ends this task and all later ones. Between tasks it would print a traceback, so it is noted."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        if _interrupted.is_set():
            raise KeyboardInterrupt
        return work(task)
    except KeyboardInterrupt:
        _interrupted.set()
        raise
    finally:
        signal.signal(signal.SIGINT, _note_interrupt)
