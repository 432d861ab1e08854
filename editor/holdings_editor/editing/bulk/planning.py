"""What an edit would change in a batch of records."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from holdings_editor.editing.documents.packing import Compressed, digest_of
from holdings_editor.formats.files.reading import Batch
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record


class PartlyEdited(NamedTuple):
    """An edited record, the number of places that were changed, and why others were left."""

    record: Record
    places: int
    reasons: Sequence[str]


CountedEdit = Callable[[Record], tuple[Record, int] | PartlyEdited]
"""Gives the edited record and the number of places that it changed, or raises Refused. It goes to other processes."""


class Planned(NamedTuple):
    """What a record would become. Its earlier content is named only by its digest, as the document has that."""

    key: int
    before: bytes
    after: Compressed


class Left(NamedTuple):
    """A record that an edit would leave, in whole or in part, and why."""

    key: int
    id: str
    reason: str


class Plan(NamedTuple):
    """What an edit would change in a batch and in how many places, and how many records have been looked at so far."""

    changes: list[Planned]
    places: int
    left: list[Left]
    done: int


def changes_in(edit: CountedEdit, batch: Batch) -> Plan:
    """Try an edit on each record of a batch. One that cannot be read is passed over."""
    changes, left, total = [], [], 0
    for key, record in zip(batch.keys, batch.records(), strict=True):
        after, places, reasons = _tried(edit, record)
        if reasons:
            left.append(Left(key, record.id, " ".join(reasons)))
        if places and (packed := Compressed(after)).digest != (before := digest_of(record)):
            changes.append(Planned(key, before, packed))
            total += places
    return Plan(changes, total, left, batch.first_row + len(batch.keys))


def _tried(edit: CountedEdit, record: Record) -> PartlyEdited:
    try:
        edited = edit(record)
    except Refused as refusal:
        return PartlyEdited(record, 0, [str(refusal)])
    return edited if isinstance(edited, PartlyEdited) else PartlyEdited(*edited, ())
