"""Run a function over a file's batches on several cores, in order.

Workers are spawned, never forked, so this is the same on every system and in a frozen build. Each has a pipe and a
thread of its own: unlike one of `concurrent.futures`, such a worker can be stopped in the middle of a batch, and it
ends with its parent. This module may use `formats` and `marc`.
"""

import gc
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import suppress
from itertools import chain
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from holdings_editor.formats.files.reading import Batch
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record

if TYPE_CHECKING:
    from concurrent.futures import Future
    from multiprocessing.process import BaseProcess

Result = TypeVar("Result")

LOCAL_BYTES = 400_000
"""So much is done in this process first, as it takes less time than starting a worker."""
_SLICE_BYTES = 20_000
"""So much is done in this process in one step."""
_STALLING_RECORD_BYTES = 2 * _SLICE_BYTES
"""A larger record takes too long for one step in the background."""
_BYTES_PER_FIELD = 45
_MOST_WORKERS = 4
_BATCHES_PER_WORKER = 2
"""One being worked on and one waiting, so that no worker is idle and the file is never all in memory."""
_BACKGROUND_NICENESS = 5
_GC_THRESHOLD = 200_000


class WorkerLost(EditorError):
    """A worker process could not be started, or ended before it answered."""


def parallel_map(
    work: Callable[[Batch], Result], batches: Iterable[Batch], *, background: bool = False, isolated: bool = False
) -> Generator[Result | None, None, None]:
    """Yield the results of `work` in the order of the records, with a None wherever there is no result yet.

    `work` must be picklable, and may be given a batch in slices. Closing the generator stops the workers.
    In the `background` no step takes long: None comes in place of waiting.

    A small job is done in this process, and so is a batch that a worker fails at. `isolated` work, which might never
    end, is done only in workers: if one is lost, WorkerLost is raised. An error of `work` itself reaches the caller.
    """
    remaining, bytes_so_far = iter(batches), 0
    for batch in remaining:
        sizes = [_size(stored) for stored in batch.stored]
        bytes_so_far += sum(sizes)
        if isolated or _needs_workers(bytes_so_far, max(sizes), background):
            yield from _in_workers(work, chain([batch], remaining), background, isolated)
        else:
            yield from _in_this_process(work, batch)


def collect_seldom() -> None:
    """Set up a process for records, which hold no cycles. Looking for some as usual takes a tenth of the time."""
    gc.set_threshold(_GC_THRESHOLD)


def _needs_workers(bytes_so_far: int, largest_record: int, background: bool) -> bool:
    is_large_job = bytes_so_far > LOCAL_BYTES
    if background:
        return is_large_job or largest_record > _STALLING_RECORD_BYTES
    return is_large_job and _cores() > 1


def _in_this_process(work: Callable[[Batch], Result], batch: Batch) -> Iterator[Result]:
    for batch_slice in _slices(batch):
        yield work(batch_slice)


class _Assignment(NamedTuple, Generic[Result]):
    batch: Batch
    answer: "Future[Result]"


def _in_workers(
    work: Callable[[Batch], Result], batches: Iterator[Batch], background: bool, isolated: bool
) -> Iterator[Result | None]:
    pool = _WorkerPool(background)
    pending: deque[_Assignment[Result]] = deque()
    try:
        while True:
            has_room = len(pending) < _BATCHES_PER_WORKER * pool.size
            if has_room and (batch := next(batches, None)):
                pending.append(_Assignment(batch, pool.submit(work, batch)))
                yield None
            elif not pending:
                return
            elif background and not pending[0].answer.done():
                yield None
            else:
                oldest = pending.popleft()
                if isolated or oldest.answer.exception() is None:
                    yield oldest.answer.result()
                else:  # an error of the work itself comes again here, with its traceback
                    yield from _in_this_process(work, oldest.batch)
    finally:
        pool.dismiss()


class _Reply(NamedTuple):
    """What a worker sends back for a batch: the result of the work, or the error that it raised."""

    result: Any = None
    error: Exception | None = None


class _WorkerPool:
    """Worker processes. Each is started, when it is first needed, by the thread that waits for its replies."""

    def __init__(self, background: bool) -> None:
        from concurrent.futures import ThreadPoolExecutor

        self.size = min(_cores(), _MOST_WORKERS)
        self._background = background
        self._threads = ThreadPoolExecutor(self.size)
        self._of_thread = threading.local()
        self._processes: list[BaseProcess] = []
        self._dismissed = False

    def submit(self, work: Callable[[Batch], Result], batch: Batch) -> "Future[Result]":
        """Give a batch to the next free worker. The future raises WorkerLost, or what `work` raised."""
        return self._threads.submit(self._ask, work, batch)

    def dismiss(self) -> None:
        """Stop all workers. They are waited for on a thread of its own, so that none stays behind as a zombie."""
        self._dismissed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        for process in self._processes:
            process.terminate()
        if not sys.is_finalizing():  # no thread can start then, and none is needed
            threading.Thread(target=self._bury, name="dismissed workers").start()

    def _bury(self) -> None:
        self._threads.shutdown()  # one of them may still be starting its worker
        for process in self._processes:
            process.join()

    def _ask(self, work: Callable[[Batch], Result], batch: Batch) -> Result:
        if not hasattr(self._of_thread, "pipe"):
            try:
                self._of_thread.pipe = self._start()
            except OSError as error:
                raise WorkerLost(f"No process could be started for this work: {error.strerror or error}.") from error
        try:
            self._of_thread.pipe.send((work, batch))
            reply: _Reply = self._of_thread.pipe.recv()
        except (OSError, EOFError) as error:
            raise WorkerLost("The process that was doing this work ended before it was done.") from error
        if reply.error is not None:
            raise reply.error
        result: Result = reply.result
        return result

    def _start(self) -> Any:
        """Start a worker, and return this end of its pipe once the worker has the other. Raises WorkerLost.

        On Windows that end stays open in this process until the worker takes it. If the worker were stopped before,
        the pipe would never close, and the thread that waits on it would keep the program from ending.
        """
        import multiprocessing.connection

        context = multiprocessing.get_context("spawn")
        our_end, worker_end = context.Pipe()
        with worker_end:
            process = context.Process(target=_serve, args=(worker_end, self._background), daemon=True)
            process.start()
        self._processes.append(process)
        if self._dismissed:
            process.terminate()
        if our_end in multiprocessing.connection.wait([our_end, process.sentinel]):
            with suppress(OSError, EOFError):
                our_end.recv_bytes()
                return our_end
        raise WorkerLost("The process for this work ended before it began.")


def _serve(pipe: Any, background: bool) -> None:
    """Reply to each batch that comes through the pipe, until it is closed. This is all that a worker does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if background and sys.platform != "win32":
        os.nice(_BACKGROUND_NICENESS)
    collect_seldom()
    try:
        pipe.send_bytes(b"ready")
        while True:
            work, batch = pipe.recv()
            try:
                reply = _Reply(result=work(batch))
            except Exception as error:
                reply = _Reply(error=_sendable(error))
            pipe.send(reply)
    except (OSError, EOFError):
        return


def _sendable(error: Exception) -> Exception:
    """The error with its traceback as a note or, if it does not survive pickling, an EditorError that names it."""
    import pickle
    import traceback

    try:
        copy: Exception = pickle.loads(pickle.dumps(error))
    except Exception:
        copy = EditorError(str(error) if isinstance(error, EditorError) else f"{type(error).__name__}: {error}")
    copy.add_note("In a worker process:\n" + "".join(traceback.format_tb(error.__traceback__)))
    return copy


def _cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _size(stored: bytes | Record) -> int:
    """The bytes that a record takes in its file; an estimate for one that is already parsed."""
    return len(stored) if isinstance(stored, bytes) else _BYTES_PER_FIELD * len(stored.fields)


def _slices(batch: Batch) -> Iterator[Batch]:
    """Cut a batch into batches of about `_SLICE_BYTES`."""
    start = size = 0
    for end, record in enumerate(batch.stored, 1):
        size += _size(record)
        if size > _SLICE_BYTES or end == len(batch.stored):
            keys, stored = batch.keys[start:end], batch.stored[start:end]
            yield batch._replace(first_row=batch.first_row + start, keys=keys, stored=stored)
            start, size = end, 0
