"""What an edit makes of each record of a batch. This may run in a worker process, so it prints nothing."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from holdings_editor.cli.messages import about_record, reading_doubts
from holdings_editor.formats.base.errors import Unencodable, Unwritable
from holdings_editor.formats.files.reading import Batch
from holdings_editor.formats.files.writing import Converter, Target
from holdings_editor.formats.registry import FORMATS
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record

Edit = Callable[[Record], Record]
_Write = Callable[[Record | None], bytes]
"""Gives the bytes of one stored record: as edited or, given None, as it is."""


class PartlyRefused(Refused):
    """An edit did what it could: `record` is written, and the `reasons` for the rest are printed."""

    def __init__(self, record: Record, reasons: list[str]) -> None:
        super().__init__(" ".join(reasons))
        self.record, self.reasons = record, reasons


class Outcome(NamedTuple):
    """What became of one record. `data` is what to write, and is empty for a record that is left out."""

    data: bytes
    changed: bool
    refused: bool
    messages: list[str]


class FileEdit(NamedTuple):
    """An edit to make to every record of a file, and how to write the result.

    `in_place` keeps all that stands between the records; `overwrites` says that the output replaces the input.
    """

    edit: Edit | None
    target: Target
    in_place: bool
    overwrites: bool

    def outcomes(self, batch: Batch) -> list[Outcome]:
        """An outcome for each record of a batch that was read from a file."""
        converter, outcomes = Converter(batch.layout, self.target), []
        for number, (stored, record) in enumerate(zip(batch.stored, batch.records(), strict=True), batch.first_row + 1):
            assert isinstance(stored, bytes)
            write = partial(converter.bytes_for, stored, number=number, in_place=self.in_place, as_read=record)
            reasons: list[str] = []
            remarks = reading_doubts(record)
            if record.raw is None:
                edited = self._edited(record, write, reasons, remarks)
                data, changed = edited or write(None), bool(edited)
            else:
                data, changed = self._unreadable(record, stored, write, reasons), False
            messages = [about_record(record, number, message) for message in remarks + reasons]
            outcomes.append(Outcome(data, changed, bool(reasons), messages))
        return outcomes

    def _edited(self, record: Record, write: _Write, reasons: list[str], remarks: list[str]) -> bytes | None:
        """The bytes of the edited record, or None if it stays as it is. Adds to `reasons` and `remarks`."""
        try:
            edited = self.edit(record) if self.edit else record
        except PartlyRefused as partly:
            edited = partly.record
            reasons += partly.reasons
        except Refused as error:
            edited = record
            reasons.append(str(error))
        if edited is record:
            return None
        from holdings_editor.holdings.edits.texts.in_step import (
            stale_text_remarks,  # converting needs none of the holdings
        )

        remarks += stale_text_remarks(record, edited)
        try:
            return write(edited) if edited.content != record.content else None
        except Unwritable as error:
            reasons.append(f"{error.reason} The record is written unchanged.{advice(error)}")
            return None

    def _unreadable(self, record: Record, stored: bytes, write: _Write, reasons: list[str]) -> bytes:
        """The bytes of a record that could not be parsed; none if the target cannot take it. Adds to `reasons`."""
        try:
            stored = write(None)
        except Unwritable as error:
            if not self.in_place:
                if self.overwrites:
                    raise
                reasons.append(f"{error.reason} It is left out.")
                return b""
        reasons.append(record.damage[0].message)
        return stored


def advice(error: Unwritable) -> str:
    """A sentence to append that names a format or encoding which can hold the record, or nothing."""
    if isinstance(error, Unencodable):
        return " UTF-8 can hold it: convert the file with --encoding utf-8."
    remedy = FORMATS.get(error.remedy or "")
    return f" {remedy.title} ({remedy.suffixes[0]}) can hold it." if remedy else ""
