"""At most five calls a second, whichever jobs make them."""

import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

CALLS_A_SECOND = 5
_SLICE_SECONDS = 0.05

now, sleep = time.monotonic, time.sleep


def pause(seconds: float, watch: Callable[[], None]) -> None:
    """Wait, but let `watch` end the wait with an exception."""
    end = now() + seconds
    watch()
    while (left := end - now()) > 0:
        sleep(min(left, _SLICE_SECONDS))
        watch()


class Pace:
    """Spaces calls evenly. A call also waits a second from the end of the fifth before it, which may have come late."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._start = float("-inf")
        self._ends = deque([float("-inf")] * CALLS_A_SECOND, CALLS_A_SECOND)

    @contextmanager
    def turn(self, watch: Callable[[], None]) -> Iterator[None]:
        """Wait until a call may be made within the block."""
        while not self._lock.acquire(timeout=_SLICE_SECONDS):
            watch()
        try:
            pause(max(self._start + 1 / CALLS_A_SECOND, self._ends[0] + 1) - now(), watch)
            self._start = now()
            try:
                yield
            finally:
                self._ends.append(now())
        finally:
            self._lock.release()


SHARED = Pace()
