"""Write working records as a file of plain MARCXML."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.encodings.charsets import UTF8
from holdings_editor.formats.files.safe_save import fingerprint, replacing
from holdings_editor.formats.registry import format_for
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record

MARCXML = format_for(Layout("marcxml", UTF8, "fixed"))
HEAD, TAIL = MARCXML.head.encode(), MARCXML.tail.lstrip().encode()
_FEWEST_TO_KEEP, _PERCENT_TO_KEEP = 20, 5
"""A growing file is written for so many new records, or so many in a hundred, as each write takes all of it."""


def written(record: Record) -> bytes:
    """A record as it stands between `HEAD` and `TAIL`. Raises Unwritable."""
    return MARCXML.write(record, 1) + b"\n"


def write_file(path: Path, records: Iterable[Record]) -> None:
    """Put a file of these records in place, whole or not at all."""
    with replacing(path) as file:
        file.write(HEAD)
        file.writelines(map(written, records))
        file.write(TAIL)


class GrowingFile:
    """Takes records while more are coming, so that a kill loses only the last few. With `adds` its own come first.

    If another program writes the file meanwhile, all the new records go to another `path`.
    """

    def __init__(self, path: Path, adds: bool) -> None:
        self.path, self._adds = path, adds
        self._fingerprint, self._kept, self._tried = fingerprint(path), 0, 0

    def keep_now_and_then(self, records: Sequence[Record]) -> None:
        """`keep`, if enough are new. A failure is left for the last `keep` to meet."""
        if len(records) - self._tried >= max(_FEWEST_TO_KEEP, self._tried * _PERCENT_TO_KEEP // 100):
            self._tried = len(records)
            with suppress(EditorError):
                self.keep(records)

    def keep(self, records: Sequence[Record]) -> None:
        """Have all the records so far on the disk. With none, nothing is written. Raises EditorError."""
        if not records:
            return
        if (found := fingerprint(self.path)) != self._fingerprint:
            self.path = unused(self.path) if found else self.path
            self._adds, self._kept, self._fingerprint = False, 0, None
        if self._kept < len(records):
            (_add_to_file if self._adds else write_file)(self.path, records[self._kept :])
            self._adds, self._kept, self._fingerprint = True, len(records), fingerprint(self.path)


def _add_to_file(path: Path, records: Iterable[Record]) -> None:
    """Put records after those of a file, which keep their bytes."""
    document = open_whole(path)
    try:
        document.apply(Change(RecordChange(document.new_key(), None, record) for record in records))
        document.save()
    finally:
        document.close()


def open_whole(path: Path) -> Document:
    """Open a file, read to its end. Raises EditorError."""
    document = Document.open(path)
    while not document.complete:
        document.scan()
    if document.problem:
        document.close()
        raise EditorError(document.problem)
    return document


def unused(path: Path) -> Path:
    """The path or, if a file has it, the first free one with a number after its name."""
    free, number = path, 1
    while free.exists():
        number += 1
        free = path.with_stem(f"{path.stem}-{number}")
    return free
