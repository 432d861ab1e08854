"""Stream a file through an edit: what the commands with IN and -o OUT share."""

import argparse
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

from holdings_editor.formats.errors import Unwritable
from holdings_editor.formats.format import FORMATS, format_of_suffix
from holdings_editor.formats.reading import Reader
from holdings_editor.formats.safe_save import replacing
from holdings_editor.formats.writing import Target, Writer, target_for
from holdings_editor.marc.errors import EditorError, Refused
from holdings_editor.marc.record import Record

Edit = Callable[[Record], Record]
_SUFFIXES = " ".join(kind.suffixes[0] for kind in FORMATS.values())
_WORTH_A_WARNING = ("cut-off", "encoding-guessed", "syntax", "undecodable")


class PartlyRefused(Refused):
    """An edit did what it could: `record` is written, and the `reasons` for the rest are printed."""

    def __init__(self, record: Record, reasons: list[str]) -> None:
        super().__init__(" ".join(reasons))
        self.record, self.reasons = record, reasons


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", type=Path, help="a MARC file in any format")
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, required=True, help=f"its suffix picks the format: {_SUFFIXES}"
    )
    add_input_encoding(parser)


def add_input_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--input-encoding", metavar="NAME", help="such as marc-8 or cp1251; detected if left out")


def warn_of_doubts(record: Record, number: int) -> None:
    """Say where the reader had to guess or to leave something out."""
    for mark in record.damage:
        if mark.kind in _WORTH_A_WARNING:
            advice = " Use --input-encoding." if mark.kind == "encoding-guessed" else ""
            print(f"holdings-editor: {_label(record, number)}: {mark.message}{advice}", file=sys.stderr)


def rewrite(options: argparse.Namespace, edit: Edit | None, encoding: str | None = None) -> int:
    """The exit status. OUT is replaced only when all of it has been written, so it may be IN."""
    source, output = Path(options.input), Path(options.output)
    with Reader(source, getattr(options, "input_encoding", None)) as reader:
        if format_of_suffix(output) is None and output.suffix.lower() not in ("", source.suffix.lower()):
            raise EditorError(f"The suffix of {output.name} names no format. Use one of {_SUFFIXES}.")
        target = target_for(output, reader.layout, source, encoding)
        overwrites = output.exists() and os.path.samefile(source, output)
        try:
            with replacing(output) as file:
                return _Job(reader, file, target, edit, overwrites).run()
        except Unwritable as error:
            raise EditorError(f"{error}{_advice(error)} {output.name} was not written.") from error


class _Job:
    def __init__(self, reader: Reader, file: BinaryIO, target: Target, edit: Edit | None, overwrites: bool) -> None:
        self._reader, self._file, self._edit, self._overwrites = reader, file, edit, overwrites
        self._writer = Writer(file, reader.layout, target)
        self._copies = edit is None and target.keeps(reader.layout)
        self._in_place = target.format == reader.layout.format and target.encoding in (None, reader.layout.encoding)
        self._number = self._status = 0

    def run(self) -> int:
        is_empty = True
        for data, spans in self._reader.blocks():
            done, is_empty = 0, is_empty and not spans
            for start, end in () if self._copies else spans:
                written = self._record(data[start:end])
                if self._in_place:
                    self._file.write(data[done:start] + written)
                    done = end
                elif written:
                    self._writer.add(written)
            if self._in_place:
                self._file.write(data[done:])
        if not self._in_place:
            self._writer.finish()
        if is_empty:
            print(f"holdings-editor: {self._reader.path.name} holds no records.", file=sys.stderr)
        return self._status

    def _record(self, stored: bytes) -> bytes:
        self._number += 1
        record = self._reader.format.parse(stored)
        warn_of_doubts(record, self._number)
        if record.raw is not None:
            return self._unreadable(record, stored)
        try:
            if (edited := self._edited(record)) is not record and edited.content != record.content:
                return self._writer.bytes_for(stored, edited, self._number, self._in_place)
        except Refused as error:
            self._report(record, str(error))
        except Unwritable as error:
            self._report(record, f"{error.args[0]} The record is written unchanged.{_advice(error)}")
        return self._writer.bytes_for(stored, None, self._number, self._in_place)

    def _edited(self, record: Record) -> Record:
        try:
            return self._edit(record) if self._edit else record
        except PartlyRefused as partly:
            for reason in partly.reasons:
                self._report(record, reason)
            return partly.record

    def _unreadable(self, record: Record, stored: bytes) -> bytes:
        try:
            written = self._writer.bytes_for(stored, None, self._number, self._in_place)
        except Unwritable as error:
            if not self._in_place:
                if self._overwrites:
                    raise
                self._report(record, f"{error.args[0]} It is left out.")
                return b""
            written = stored
        self._report(record, record.damage[0].message)
        return written

    def _report(self, record: Record, message: str) -> None:
        print(f"holdings-editor: {_label(record, self._number)}: {message}", file=sys.stderr)
        self._status = 1


def _label(record: Record, number: int) -> str:
    return f"record {number} ({record.id.strip()})" if record.id.strip() else f"record {number}"


def _advice(error: Unwritable) -> str:
    kind = FORMATS.get(error.remedy or "")
    return f" {kind.title} ({kind.suffixes[0]}) can hold it." if kind else ""
