"""Run a function over a file's batches on several cores, in order.

Workers are spawned, never forked, so this is the same on every system and in a frozen build. Each has a pipe and a
thread of its own: unlike a pool's, such a worker can be stopped in the middle of a batch, and ends with its parent.
"""

import gc
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar

from holdings_editor.formats.files.reading import Batch

if TYPE_CHECKING:
    from concurrent.futures import Future
    from multiprocessing.process import BaseProcess

Result = TypeVar("Result")

LOCAL_BYTES = 400_000
"""So much is done in this process first, as it takes less time than starting a worker."""
_SLICE_BYTES = 20_000
_MOST_WORKERS = 4


def parallel_map(
    work: Callable[[Batch], Result], batches: Iterable[Batch], *, background: bool = False, isolated: bool = False
) -> Generator[Result | None, None, None]:
    """The results of `work`, which must be picklable. Closing the generator stops the workers.

    In the `background` no step takes long: None comes in place of waiting. `isolated` work is never tried here first.
    """
    remaining, done = iter(batches), 0
    for batch in remaining:
        weights = list(map(_weight, batch.items))
        done += sum(weights)
        would_stall = background and (done > LOCAL_BYTES or max(weights) > 2 * _SLICE_BYTES)
        if isolated or would_stall or (done > LOCAL_BYTES and _cores() > 1):
            yield from _in_workers(work, batch, remaining, background)
        else:
            yield from map(work, _slices(batch))


def _in_workers(
    work: Callable[[Batch], Result], first: Batch, rest: Iterator[Batch], background: bool
) -> Iterator[Result | None]:
    """A batch that a worker fails at is done here, where any error is raised as usual."""
    crew = _WorkerPool(background)
    pending = deque([(first, crew.submit(work, first))])
    try:
        while pending:
            if len(pending) < 2 * crew.size and (batch := next(rest, None)):
                pending.append((batch, crew.submit(work, batch)))
                yield None
            elif background and not pending[0][1].done():
                yield None
            else:
                batch, future = pending.popleft()
                yield from future.result() or map(work, _slices(batch))
    finally:
        crew.dismiss()


class _WorkerPool:
    def __init__(self, background: bool) -> None:
        from concurrent.futures import ThreadPoolExecutor

        self.size = min(_cores(), _MOST_WORKERS)
        self._background = background
        self._threads = ThreadPoolExecutor(self.size)
        self._own = threading.local()
        self._processes: list[BaseProcess] = []
        self._dismissed = False

    def submit(self, work: Callable[[Batch], Result], batch: Batch) -> "Future[list[Result]]":
        """The future holds the one result, or none if the worker failed."""
        return self._threads.submit(self._ask, work, batch)

    def dismiss(self) -> None:
        self._dismissed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        for process in self._processes:
            process.terminate()

    def _ask(self, work: Callable[[Batch], Result], batch: Batch) -> list[Result]:
        try:
            if not hasattr(self._own, "pipe"):
                self._start()
            self._own.pipe.send((work, batch))
            return list(self._own.pipe.recv())
        except (OSError, EOFError):
            return []

    def _start(self) -> None:
        import multiprocessing

        context = multiprocessing.get_context("spawn")
        self._own.pipe, theirs = context.Pipe()
        with theirs:
            process = context.Process(target=_serve, args=(theirs, self._background), daemon=True)
            process.start()
        self._processes.append(process)
        if self._dismissed:
            process.terminate()


def _serve(pipe: Any, background: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if background and sys.platform != "win32":
        os.nice(5)
    gc.set_threshold(200_000)  # records hold no cycles, and looking for some takes a tenth of the time
    try:
        while True:
            work, batch = pipe.recv()
            try:
                answer = [work(batch)]
            except Exception:
                answer = []
            pipe.send(answer)
    except (OSError, EOFError):
        return


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _weight(item: Any) -> int:
    return len(item) if isinstance(item, bytes) else 45 * len(item.fields)


def _slices(batch: Batch) -> Iterator[Batch]:
    start = weight = 0
    for end, item in enumerate(batch.items, 1):
        weight += _weight(item)
        if weight > _SLICE_BYTES or end == len(batch.items):
            keys, items = batch.keys[start:end], batch.items[start:end]
            yield batch._replace(first_row=batch.first_row + start, keys=keys, items=items)
            start, weight = end, 0
