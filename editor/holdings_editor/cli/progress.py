"""A count of records on the terminal while a long command runs."""

import sys
import time
from typing import Self

from holdings_editor.cli import messages

_PAUSE_SECONDS = 0.2


class TerminalProgress:
    """A count of records on standard error. Silent unless that is a terminal and the job takes a while."""

    def __init__(self, verb: str) -> None:
        self._verb, self._shown = verb, ""
        self._due = time.monotonic() + _PAUSE_SECONDS if sys.stderr.isatty() else float("inf")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._erase()

    def show(self, records: int) -> None:
        if (now := time.monotonic()) >= self._due:
            self._due, self._shown = now + _PAUSE_SECONDS, f"{records:,} records {self._verb}"
            print(self._shown, end="\r", file=sys.stderr, flush=True)

    def say(self, message: str) -> None:
        """Print a message in place of the count."""
        self._erase()
        messages.say(message)

    def make_way(self) -> None:
        """Erase the count if standard output, which is about to be written to, is a terminal too."""
        if sys.stdout.isatty():
            self._erase()

    def _erase(self) -> None:
        if self._shown:
            print(" " * len(self._shown), end="\r", file=sys.stderr, flush=True)
            self._shown = ""
