"""Write records to a new file, or to the same kind of file as they came from."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, NamedTuple

from holdings_editor.formats.base.codec import Format, Layout
from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.encodings import charsets
from holdings_editor.formats.encodings.charsets import MARC8, UTF8
from holdings_editor.formats.encodings.declaration import declared, without_marc8_sets
from holdings_editor.formats.files.outputs import is_same_file
from holdings_editor.formats.registry import READ_ONLY, format_for, format_info, format_of_suffix
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record


class Target(NamedTuple):
    """What to write. With no encoding, records keep theirs in their own format and take UTF-8 in another."""

    format: str
    encoding: str | None = None

    def keeps(self, source: Layout) -> bool:
        """Whether this asks for the source's own format and encoding."""
        return self.format == source.format and self.encoding is None

    def layout(self, source: Layout) -> Layout:
        """The layout of a new file written from this source. Raises EditorError."""
        if self.keeps(source) and format_for(source).self_contained:
            return source
        if self.encoding == MARC8 and not format_info(self.format).holds_marc8:
            raise EditorError(f"{format_info(self.format).title} cannot be written in MARC-8. Use .mrc or .mrk.")
        has_stored_lines = self.format == source.format and format_for(source).self_contained
        return Layout(self.format, self.encoding or UTF8, "fixed", source.newline if has_stored_lines else "\n")


def target_for(path: Path, source: Layout, source_path: Path | None = None, encoding: str | None = None) -> Target:
    """What to write to a path: the format that its suffix names, or else the source's, which the source keeps."""
    is_irreplaceable = source.format in READ_ONLY and is_same_file(path, source_path)
    if path == source_path or is_irreplaceable:
        return Target(source.format, encoding)
    return Target(format_of_suffix(path) or source.format, encoding)


@contextmanager
def naming_record(number: int) -> Iterator[None]:
    """Make a refusal name its record."""
    try:
        yield
    except Unwritable as error:
        error.number = number
        raise


def revised(format: Format, stored: bytes, record: Record, as_read: Record | None = None) -> bytes:
    """The bytes of a stored record after an edit: the very same if nothing has changed."""
    return stored if record.content == (as_read or format.parse(stored)).content else format.rewrite(record, stored)


def _control_fields_first(record: Record) -> Record:
    """The record in the order that MARCXML's schema asks for."""
    return record.with_fields(sorted(record.fields, key=lambda field: not field.is_control))


class Converter:
    """Turns records from one source into the bytes of a target."""

    def __init__(self, source: Layout, target: Target) -> None:
        self._source = format_for(source)
        self._target = target
        self._format = format_for(target.layout(source))

    def bytes_for(
        self,
        stored: bytes | None,
        record: Record | None,
        number: int,
        in_place: bool = False,
        as_read: Record | None = None,
    ) -> bytes:
        """A record's bytes in the target. Raises Unwritable.

        `stored` is the record in the source and `record` its edited form; either may be absent. `in_place` says that it
        will stand among the source's own filler. `as_read` is what `stored` gives, if the caller has parsed it.
        """
        try:
            if stored is not None and (in_place or self._format.self_contained) and self._is_as_wanted(stored):
                return stored if record is None else revised(self._source, stored, record, as_read)
            return self._converted(stored, record or as_read or self._source.parse(stored or b""), number, in_place)
        except Unwritable:
            with naming_record(number):
                raise

    def _converted(self, stored: bytes | None, record: Record, number: int, in_place: bool) -> bytes:
        if record.raw is not None:
            raise Unwritable("It could not be read, so it can only be saved in its own format and encoding.")
        if self._target.encoding == UTF8 and stored and self._source.encoding_of(stored) == MARC8:
            record = without_marc8_sets(record)
        if self._target.format != self._source.layout.format:
            record = _control_fields_first(record) if self._target.format == "marcxml" else record
        elif stored and (recoded := self._format.recoded(stored, self._source.encoding_of(stored))):
            return self._format.rewrite(declared(record, self._format.layout.encoding), recoded)
        return self._format.write(record, number, stored if in_place else None)

    def _is_as_wanted(self, stored: bytes) -> bool:
        """Whether stored bytes are already in the target's format and encoding."""
        format, encoding = self._target
        if format != self._source.layout.format or encoding is None:
            return format == self._source.layout.format
        if encoding == UTF8 and not charsets.is_valid_utf8(stored):
            return False
        if format == "iso2709":
            is_labelled = (stored[9:10] == b"a") == (encoding == UTF8)
            is_plain = stored.isascii() and b"\x1b" not in stored and b"&#" not in stored
            return is_labelled and (is_plain or self._source.encoding_of(stored) == encoding)
        return self._source.encoding_of(stored) == encoding


class Writer(Converter):
    """Writes a whole new file of converted records."""

    def __init__(self, file: BinaryIO, source: Layout, target: Target) -> None:
        super().__init__(source, target)
        self._file = file
        self._count = 0
        self._separator = self._encoded(self._format.separator)

    def add(self, data: bytes) -> None:
        """Write a record that `bytes_for` has made."""
        self._file.write(self._separator if self._count else self._encoded(self._head()))
        self._file.write(data)
        self._count += 1

    def finish(self) -> None:
        """Write what follows the last record."""
        tail = self._format.tail if self._count else (self._head() + self._format.tail.lstrip("\n"))
        self._file.write(self._encoded(tail))

    def _head(self) -> str:
        byte_order_mark = "\ufeff" if charsets.is_wide(self._format.layout.encoding) else ""
        return byte_order_mark + self._format.head

    def _encoded(self, text: str) -> bytes:
        layout = self._format.layout
        return charsets.encode(text.replace("\n", layout.newline), layout.encoding)
