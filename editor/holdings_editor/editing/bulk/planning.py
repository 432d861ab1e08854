"""What an edit would change in a batch of records."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from holdings_editor.editing.documents.change import RecordChange
from holdings_editor.editing.documents.packing import Compressed, InFile, digest_of
from holdings_editor.editing.documents.snapshot import Snapshot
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

    def change_in(self, snapshot: Snapshot) -> RecordChange:
        """The change to the snapshot that the batch was taken from."""
        before = snapshot.kept(self.key, self.before)
        if isinstance(before, InFile) and self.key not in snapshot.edits:
            self.after.base = before
        return RecordChange(self.key, before, self.after)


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
    for key, stored, record in zip(batch.keys, batch.stored, batch.records(), strict=True):
        after, places, reasons = _tried(edit, record)
        if reasons:
            left.append(Left(key, record.id, " ".join(reasons)))
        earlier = record if isinstance(stored, bytes) else None
        if places and (packed := Compressed(after, earlier)).digest != (before := digest_of(record)):
            changes.append(Planned(key, before, packed))
            total += places
    return Plan(changes, total, left, batch.first_row + len(batch.keys))


def _tried(edit: CountedEdit, record: Record) -> PartlyEdited:
    try:
        edited = edit(record)
    except Refused as refusal:
        return PartlyEdited(record, 0, [str(refusal)])
    return edited if isinstance(edited, PartlyEdited) else PartlyEdited(*edited, ())
