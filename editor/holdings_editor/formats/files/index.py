"""A private copy of a file as it was opened, and where its records are. Both grow a block at a time.

The user's file is open only until it has been read. After that nothing that happens to it can harm the document,
and saving can replace it on any system.
"""

import io
import os
import threading
from array import array
from collections.abc import Iterator
from contextlib import suppress
from typing import IO

from holdings_editor.formats.files.reading import Reader, parse_leniently
from holdings_editor.formats.files.safe_save import Fingerprint, fingerprint
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record

IN_MEMORY = 32 * 1024 * 1024
"""A larger file is copied to the system's temporary folder."""

_CHUNK = 1024 * 1024


class FileIndex:
    """The records of a file by their positions. `scan` belongs to one thread; any thread may read."""

    def __init__(self, path: str | os.PathLike[str], encoding: str | None = None) -> None:
        self._reader = Reader(path, encoding)
        self.layout = self._reader.layout
        self.format = self._reader.format
        self.fingerprint = Fingerprint.of(self._reader.status())
        self.size = 0
        self.complete = False
        self._blocks = self._reader.blocks()
        self._starts, self._ends = array("q"), array("q")
        self._lock = threading.Lock()
        self._copy: IO[bytes] = io.BytesIO()

    def __len__(self) -> int:
        return len(self._ends)

    def scan(self) -> None:
        """Index one more block. After an EditorError there is no more to scan, and the index lacks the rest."""
        try:
            data, offsets = next(self._blocks)
            self._check_unchanged()
            self._append(data)
        except EditorError:
            self.complete = True
            self._reader.close()
            raise
        base = self.size
        self._starts.extend([base + start for start, _ in offsets])
        self._ends.extend([base + end for _, end in offsets])
        self.size += len(data)
        self.complete = self._reader.at_end

    def _check_unchanged(self) -> None:
        """Raise EditorError if the file has changed since it was opened, unless it is read in one go."""
        path = self._reader.path
        now = fingerprint(path) if self._reader.at_end else Fingerprint.of(self._reader.status())
        if self.size and now not in (self.fingerprint, None) and path.is_file():
            raise EditorError(f"{path.name} was changed by another program while it was being read.")

    def _append(self, data: bytes) -> None:
        try:
            with self._lock:
                if not self.size and self.fingerprint.size > IN_MEMORY:
                    import tempfile

                    self._copy = tempfile.TemporaryFile(prefix="holdings-editor-")  # noqa: SIM115
                self._copy.seek(self.size)
                self._copy.write(data)
                self._copy.flush()
        except OSError as error:
            raise EditorError(f"No working copy can be kept in the temporary folder: {error.strerror}.") from error

    def start(self, position: int) -> int:
        """Where a record starts; past the last record, the end of the file."""
        return self._starts[position] if position < len(self) else self.size

    def end(self, position: int) -> int:
        """Where a record ends; before the first record, the start of the file."""
        return self._ends[position] if position >= 0 else 0

    def read(self, start: int, end: int) -> bytes:
        with self._lock:
            if self._copy.closed:
                raise EditorError("The file has been closed.")
            self._copy.seek(start)
            return self._copy.read(end - start)

    def chunks(self, start: int, end: int) -> Iterator[bytes]:
        """A stretch of the file, a megabyte at a time."""
        for at in range(start, end, _CHUNK):
            yield self.read(at, min(at + _CHUNK, end))

    def stored(self, position: int) -> bytes:
        """The bytes of a record."""
        return self.read(self._starts[position], self._ends[position])

    def record(self, position: int) -> Record:
        return parse_leniently(self.format, self.stored(position))

    def close(self) -> None:
        self._reader.close()
        self.complete = True
        with self._lock:
            copy, self._copy = self._copy, io.BytesIO()
            self._copy.close()
        if not isinstance(copy, io.BytesIO):  # deleting a gigabyte takes the system a noticeable time
            threading.Thread(target=_drop, args=(copy,), name="drop working copy").start()


def _drop(copy: IO[bytes]) -> None:
    with suppress(OSError):
        copy.close()
