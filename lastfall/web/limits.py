"""Keeping one visitor, or the practice page, from using up the server."""

import threading
from collections import OrderedDict
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from lastfall.web.refusals import Refusal

_MOST_VISITORS = 50_000


class RateLimit:
    """A bucket for each visitor that holds `burst` requests and refills steadily."""

    def __init__(self, burst: int, per_second: float) -> None:
        self._burst, self._per_second = burst, per_second
        self._buckets: OrderedDict[str, tuple[float, float]] = OrderedDict()
        self._lock = threading.Lock()

    def admit(self, visitor: str) -> None:
        with self._lock:
            now = monotonic()
            level, then = self._buckets.pop(visitor, (self._burst, now))
            level = min(self._burst, level + (now - then) * self._per_second)
            self._buckets[visitor] = (level - 1 if level >= 1 else level), now
            if len(self._buckets) > _MOST_VISITORS:
                self._buckets.popitem(last=False)
        if level < 1:
            raise Refusal("too_fast")


class Queue:
    """One request at a time, and only so many in line: each of them holds one of the server's threads."""

    def __init__(self, places: int) -> None:
        self._places = threading.Semaphore(places)
        self._turn = threading.Lock()

    @contextmanager
    def turn(self) -> Iterator[None]:
        if not self._places.acquire(blocking=False):
            raise Refusal("busy")
        try:
            with self._turn:
                yield
        finally:
            self._places.release()
