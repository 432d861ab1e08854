"""What an edit makes of each record of a batch. This may run in a worker process, so it prints nothing."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.base.format import FORMATS
from holdings_editor.formats.files.reading import Batch
from holdings_editor.formats.files.writing import Converter, Target
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record

Edit = Callable[[Record], Record]
_Write = Callable[[Record | None], bytes]
_WORTH_A_WARNING = ("cut-off", "encoding-guessed", "syntax", "undecodable")


class PartlyRefused(Refused):
    """An edit did what it could: `record` is written, and the `reasons` for the rest are printed."""

    def __init__(self, record: Record, reasons: list[str]) -> None:
        super().__init__(" ".join(reasons))
        self.record, self.reasons = record, reasons


class Outcome(NamedTuple):
    """`data` is empty for a record that is left out."""

    data: bytes
    changed: bool
    refused: bool
    messages: list[str]


class Job(NamedTuple):
    """`in_place` keeps all that stands between the records; `overwrites` says that the output replaces the input."""

    edit: Edit | None
    target: Target
    in_place: bool
    overwrites: bool

    def outcomes(self, batch: Batch) -> list[Outcome]:
        converter, found = Converter(batch.layout, self.target), []
        for number, (stored, record) in enumerate(zip(batch.items, batch.records(), strict=True), batch.first_row + 1):
            assert isinstance(stored, bytes)
            write = partial(converter.bytes_for, stored, number=number, in_place=self.in_place)
            reasons: list[str] = []
            edited = None if record.raw is not None else self._edited(record, write, reasons)
            data = edited or (write(None) if record.raw is None else self._unreadable(record, stored, write, reasons))
            messages = [labelled(record, number, message) for message in doubts(record) + reasons]
            found.append(Outcome(data, bool(edited), bool(reasons), messages))
        return found

    def _edited(self, record: Record, write: _Write, reasons: list[str]) -> bytes | None:
        """None if the record stays as it is."""
        try:
            edited = self.edit(record) if self.edit else record
        except PartlyRefused as partly:
            edited = partly.record
            reasons += partly.reasons
        except Refused as error:
            edited = record
            reasons.append(str(error))
        try:
            return write(edited) if edited is not record and edited.content != record.content else None
        except Unwritable as error:
            reasons.append(f"{error.args[0]} The record is written unchanged.{advice(error)}")
            return None

    def _unreadable(self, record: Record, stored: bytes, write: _Write, reasons: list[str]) -> bytes:
        try:
            stored = write(None)
        except Unwritable as error:
            if not self.in_place:
                if self.overwrites:
                    raise
                reasons.append(f"{error.args[0]} It is left out.")
                return b""
        reasons.append(record.damage[0].message)
        return stored


def doubts(record: Record) -> list[str]:
    """Where the reader had to guess or to leave something out."""
    return [
        mark.message + (" Use --input-encoding." if mark.kind == "encoding-guessed" else "")
        for mark in record.damage
        if mark.kind in _WORTH_A_WARNING
    ]


def labelled(record: Record, number: int, message: str) -> str:
    name = f" ({record.id.strip()})" if record.id.strip() else ""
    return f"holdings-editor: record {number}{name}: {message}"


def advice(error: Unwritable) -> str:
    kind = FORMATS.get(error.remedy or "")
    return f" {kind.title} ({kind.suffixes[0]}) can hold it." if kind else ""
