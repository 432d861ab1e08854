"""Between this package's records and pymarc's."""

from typing import TYPE_CHECKING

from holdings_editor.marc.record import LEADER_LENGTH, Field, Record

if TYPE_CHECKING:
    import pymarc


def from_pymarc(record: "pymarc.Record") -> Record:
    """A pymarc record as one of ours. Each field's identity is its position."""
    return Record(str(record.leader), tuple(_field(field, uid) for uid, field in enumerate(record.fields)))


def _field(field: "pymarc.Field", uid: int) -> Field:
    if field.control_field or (field.data is not None and not field.subfields):
        return Field(field.tag, "", (), field.data or "", uid)
    indicators = (field.indicator1 or " ") + (field.indicator2 or " ")
    return Field(field.tag, indicators, tuple((code, value) for code, value in field.subfields), "", uid)


def to_pymarc(record: Record) -> "pymarc.Record":
    """A record as pymarc's. Stray text before a first subfield is left out, as pymarc has no place for it."""
    import pymarc

    result = pymarc.Record()
    result.leader = pymarc.Leader(record.leader.ljust(LEADER_LENGTH)[:LEADER_LENGTH])
    for field in record.fields:
        made = pymarc.Field(field.tag)
        made.control_field = field.is_control
        if field.is_control:
            made.data = field.data
        else:
            made.indicators = pymarc.Indicators(*field.indicators)
            made.subfields = [pymarc.Subfield(code, value) for code, value in field.subfields]
        result.fields.append(made)
    return result
