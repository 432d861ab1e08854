"""A count of records on the terminal while a long command runs."""

import sys
import time
from typing import Self

_PAUSE = 0.2


class TerminalProgress:
    """Silent unless standard error is a terminal, and for a job that is over in a moment."""

    def __init__(self, verb: str) -> None:
        self._verb, self._shown = verb, ""
        self._due = time.monotonic() + _PAUSE if sys.stderr.isatty() else float("inf")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._erase()

    def show(self, records: int) -> None:
        if (now := time.monotonic()) >= self._due:
            self._due, self._shown = now + _PAUSE, f"{records:,} records {self._verb}"
            print(self._shown, end="\r", file=sys.stderr, flush=True)

    def say(self, message: str) -> None:
        self._erase()
        print(message, file=sys.stderr)

    def make_way(self, output_follows: bool) -> None:
        if output_follows and sys.stdout.isatty():
            self._erase()

    def _erase(self) -> None:
        if self._shown:
            print(" " * len(self._shown), end="\r", file=sys.stderr, flush=True)
            self._shown = ""
