"""What a check reports."""

from typing import NamedTuple

ERROR, WARNING, NOTE = "error", "warning", "note"
SEVERITIES = (ERROR, WARNING, NOTE)
"""An error breaks a link or a display. A warning departs from the format. A note is a habit that does no harm."""


class Finding(NamedTuple):
    """`uid` is the field, or None for the leader and the record as a whole; `subfield` is a position in the field."""

    rule: str
    severity: str
    uid: int | None
    subfield: int | None
    message: str
