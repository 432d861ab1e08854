"""What an edit to the holdings gives."""

from typing import NamedTuple

from holdings_editor.marc.record import Record


class Changed(NamedTuple):
    """A changed record, and sentences on whatever else the edit did or left undone."""

    record: Record
    remarks: list[str]
