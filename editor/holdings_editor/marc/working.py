"""The fields that a working file adds to a fetched record. They belong to no catalog."""

from holdings_editor.marc.record import Field

WORKING_TAG = "WRK"
"""Of the fields that keep what was fetched."""
WORKING_MARK = ("9", "never sent")
"""On each field that was added for the title or an item."""


def is_working(field: Field) -> bool:
    """Whether a field is only there for working on the record."""
    return field.tag == WORKING_TAG or WORKING_MARK in field.subfields
