"""Between this package's records and pymarc's."""

from typing import TYPE_CHECKING

from holdings_editor.marc.record import Field, Record

if TYPE_CHECKING:
    import pymarc


def from_pymarc(record: "pymarc.Record") -> Record:
    return Record(str(record.leader), tuple(_field(field, uid) for uid, field in enumerate(record.fields)))


def _field(field: "pymarc.Field", uid: int) -> Field:
    if field.control_field or (field.data is not None and not field.subfields):
        return Field(field.tag, "", (), field.data or "", uid)
    indicators = (field.indicator1 or " ") + (field.indicator2 or " ")
    return Field(field.tag, indicators, tuple((code, value) for code, value in field.subfields), "", uid)


def to_pymarc(record: Record) -> "pymarc.Record":
    """pymarc has no place for stray text before a first subfield, which is left out."""
    import pymarc

    result = pymarc.Record()
    result.leader = pymarc.Leader(record.leader.ljust(24)[:24])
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
