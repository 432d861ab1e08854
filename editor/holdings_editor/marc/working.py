"""The fields that a working file adds to a fetched record. They belong to no catalog."""

from holdings_editor.marc.record import Field, Record

WORKING_TAG = "WRK"
"""Of the fields that keep what was fetched."""
WORKING_MARK = ("9", "never sent")
"""On each field that was added for the title or an item."""


def is_working(field: Field) -> bool:
    """Whether a field is only there for working on the record."""
    return field.tag == WORKING_TAG or WORKING_MARK in field.subfields


def holdings_id_of(record: Record) -> str:
    """The catalog's id of a fetched record, as the record shows it; empty for any other record."""
    return next(filter(None, (field.get("c") for field in record.tagged(WORKING_TAG))), "")
