"""Read a file of any size from start to end in constant memory."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, Self

from holdings_editor.formats.base.codec import Format, Layout, Offsets
from holdings_editor.formats.base.damage import unparsable
from holdings_editor.formats.base.errors import MAX_RECORD_BYTES, OverLimit
from holdings_editor.formats.encodings import charsets
from holdings_editor.formats.files.causes import cause_of
from holdings_editor.formats.files.detection import detect, not_marc
from holdings_editor.formats.registry import format_for
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record

BLOCK_SIZE = 128 * 1024
BATCH_SIZE = 500
_BATCH_BYTES_PER_RECORD = 8192

_NO_RECORDS = re.compile(
    rb"<(?:[\w.-]+:)?(?:collection|OAI-PMH|searchRetrieveResponse)\b|\A[^\w{<]*\Z"
    rb'|\b(?:totalRecords|total_record_count)"?\s*[:=]\s*"?0\b|"entries"\s*:\s*\[\s*\]'
)
"""Shows that a file is an empty set of records, and not some other kind of file."""
_TOO_LONG = f"more than {MAX_RECORD_BYTES >> 20} MB, which is the limit"


class FileBlock(NamedTuple):
    """A stretch of the file and the records in it. The blocks of a file, joined, are the file."""

    data: bytes
    offsets: list[Offsets]


class Reader:
    """An open file, as its layout and its blocks. Raises EditorError."""

    def __init__(self, path: str | os.PathLike[str], encoding: str | None = None) -> None:
        self.path = Path(path)
        try:
            self._file = self.path.open("rb")
        except OSError as error:
            raise self._unreadable(error) from error
        try:
            self._buffer = self._read(BLOCK_SIZE)
            self.layout = detect(self._buffer, self.path, encoding)
        except EditorError:
            self.close()
            raise
        self.format = format_for(self.layout)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._file.close()

    def status(self) -> os.stat_result:
        return os.fstat(self._file.fileno())

    @property
    def at_end(self) -> bool:
        """Whether the block given last was the file's last."""
        return self._file.closed

    def blocks(self) -> Iterator[FileBlock]:
        """Read the file, once, in blocks that end with a record. The file is closed when the last is given."""
        split = self.format.splitter()
        buffer, count = self._buffer, 0
        while True:
            final = not self._file.peek(1)
            offsets = split(charsets.narrowed(buffer, self.layout.encoding), final)
            if charsets.is_wide(self.layout.encoding):
                offsets = [(start * 2, end * 2) for start, end in offsets]
            self._check_block(buffer, offsets, count, final)
            count += len(offsets)
            if final:
                self.close()
                yield FileBlock(buffer, offsets)
                return
            if offsets:
                _, end = offsets[-1]
                yield FileBlock(buffer[:end], offsets)
                buffer = buffer[end:]
            buffer += self._read(max(BLOCK_SIZE, len(buffer)))

    def _check_block(self, buffer: bytes, offsets: list[Offsets], count: int, final: bool) -> None:
        """Raise an error if a record is too long, or if the file has ended with nothing like MARC in it."""
        if len(buffer) > MAX_RECORD_BYTES:
            for number, (start, end) in enumerate(offsets, count + 1):
                if end - start > MAX_RECORD_BYTES:
                    raise OverLimit(f"Record {number} of {self.path.name} takes {_TOO_LONG}.")
            if not offsets and (final or len(buffer) > 2 * MAX_RECORD_BYTES):
                raise OverLimit(f"In {self.path.name}, no record ends for {_TOO_LONG}.")
        has_no_records = final and not count and not offsets
        if has_no_records and not _NO_RECORDS.search(charsets.narrowed(buffer, self.layout.encoding)):
            raise not_marc(self.path, "there is no MARC record in it")

    def _read(self, size: int) -> bytes:
        try:
            return self._file.read(size)
        except OSError as error:
            raise self._unreadable(error) from error

    def _unreadable(self, error: OSError) -> EditorError:
        return EditorError(f"Cannot read {self.path}: {cause_of(error, self.path)}.")


def read_records(path: str | os.PathLike[str], encoding: str | None = None) -> Iterator[Record]:
    """Each record of a file in turn. Raises EditorError."""
    with Reader(path, encoding) as reader:
        parse = reader.format.parse
        for data, offsets in reader.blocks():
            for start, end in offsets:
                yield parse(data[start:end])


def parse_leniently(format: Format, data: bytes) -> Record:
    """Read a record, taking one over a limit as unreadable, so that the window can work on the rest."""
    try:
        return format.parse(data)
    except OverLimit as error:
        sentence = str(error).removesuffix(".")
        return unparsable(data, sentence[0].lower() + sentence[1:])


class Batch(NamedTuple):
    """Consecutive records, cheap to make and to pickle. Whoever calls `records`, in any process, does the parsing."""

    first_row: int
    """The position of the first record, from 0."""
    keys: list[int]
    """The records' keys in a document, and their positions in a file."""
    stored: list[bytes | Record]
    """Each record as its stored bytes or, if it has been edited, as it is."""
    layout: Layout
    lenient: bool = False
    """Whether the records are read by `parse_leniently`."""

    def records(self) -> Iterator[Record]:
        format = format_for(self.layout)
        for one in self.stored:
            if isinstance(one, bytes):
                yield parse_leniently(format, one) if self.lenient else format.parse(one)
            else:
                yield one


def read_batches(path: str | os.PathLike[str], encoding: str | None = None, size: int = BATCH_SIZE) -> Iterator[Batch]:
    """Batches of about `size` records, or fewer where the records are long."""
    with Reader(path, encoding) as reader:
        stored: list[bytes | Record] = []
        row = length = 0
        for data, offsets in reader.blocks():
            stored += [data[start:end] for start, end in offsets]
            length += len(data)
            if stored and (len(stored) >= size or length > size * _BATCH_BYTES_PER_RECORD or reader.at_end):
                yield Batch(row, list(range(row, row + len(stored))), stored, reader.layout)
                row, stored, length = row + len(stored), [], 0
