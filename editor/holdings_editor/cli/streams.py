"""Standard input, output and error, made to behave alike on every system, with or without a console."""

import errno
import io
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any, TextIO

_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL) if sys.platform == "win32" else (errno.EPIPE,)
_ERRORS = "backslashreplace"


class _Pipe(io.FileIO):
    """A pipe that drops what is written once its reader has gone, after one BrokenPipeError if that `ends_work`."""

    ends_work = False

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno not in _CLOSED_PIPE:
                raise
            if self.ends_work:
                self.ends_work = False
                raise BrokenPipeError from None
            return len(data)


@contextmanager
def usable_streams() -> Iterator[None]:
    """Within this all three streams exist, text is written as UTF-8, and a closed pipe is no error."""
    with ExitStack() as stack:
        for name in ("stdin", "stdout", "stderr"):
            stream = getattr(sys, name)
            stack.callback(setattr, sys, name, stream)
            if stream is None:  # a program without a console has none
                mode = "r" if name == "stdin" else "w"
                setattr(sys, name, stack.enter_context(open(os.devnull, mode, encoding="utf-8", errors=_ERRORS)))
            elif name != "stdin" and isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors=_ERRORS)
                if _is_pipe(stream):
                    setattr(sys, name, stack.enter_context(_through_pipe(stream)))
        yield


def end_when_unread() -> None:
    """Have standard output raise BrokenPipeError when its reader, such as `head`, has had enough."""
    pipe = getattr(getattr(sys.stdout, "buffer", None), "raw", None)
    if isinstance(pipe, _Pipe):
        pipe.ends_work = True


def _is_pipe(stream: TextIO) -> bool:
    try:
        mode = os.fstat(stream.fileno()).st_mode
    except (OSError, ValueError):
        return False
    return stat.S_ISFIFO(mode) or stat.S_ISSOCK(mode)


@contextmanager
def _through_pipe(stream: io.TextIOWrapper) -> Iterator[TextIO]:
    buffer = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
    by_line = stream.line_buffering or stream.write_through
    with suppress(BrokenPipeError), io.TextIOWrapper(buffer, "utf-8", _ERRORS, line_buffering=by_line) as text:
        yield text
