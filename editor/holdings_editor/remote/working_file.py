"""Write working records as a file of plain MARCXML."""

from collections.abc import Iterable
from pathlib import Path

from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.encodings.charsets import UTF8
from holdings_editor.formats.files.safe_save import replacing
from holdings_editor.formats.registry import format_for
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record

MARCXML = format_for(Layout("marcxml", UTF8, "fixed"))
HEAD, TAIL = MARCXML.head.encode(), MARCXML.tail.lstrip().encode()


def written(record: Record) -> bytes:
    """A record as it stands between `HEAD` and `TAIL`. Raises Unwritable."""
    return MARCXML.write(record, 1) + b"\n"


def write_file(path: Path, records: Iterable[Record]) -> None:
    """Put a file of these records in place, whole or not at all."""
    with replacing(path) as file:
        file.write(HEAD)
        file.writelines(map(written, records))
        file.write(TAIL)


def add_to_file(path: Path, records: Iterable[Record]) -> None:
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
