"""Keep true what a record says about its own encoding: leader/09 and field 066."""

from holdings_editor.formats.encodings import marc8
from holdings_editor.formats.encodings.charsets import MARC8, UTF8, is_wide
from holdings_editor.marc.record import LEADER_LENGTH, Record, data_field

_ALTERNATE_SETS = "1234NQS"


def declared(record: Record, encoding: str, stored: Record | None = None) -> Record:
    """The record as it must be to be written in this encoding. `stored` is what the file held before an edit."""
    if stored and _is_ascii(record):
        return _with_066(record, stored) if encoding == MARC8 else record
    if encoding == MARC8:
        return _with_066(_with_scheme(record, " "), stored)
    return _with_scheme(record, "a") if encoding == UTF8 or is_wide(encoding) else record


def _is_ascii(record: Record) -> bool:
    return "".join([field.text for field in record.fields]).isascii()


def without_marc8_sets(record: Record) -> Record:
    """The record without the MARC-8 sets that its 066 lists, which mean nothing in Unicode."""
    return _with_sets_listed(record, set())


def _with_scheme(record: Record, scheme: str) -> Record:
    """The record with this character coding scheme in leader/09, unless the leader's positions cannot be told."""
    leader = record.leader
    if leader[9:10] == scheme:
        return record
    if len(leader) == LEADER_LENGTH or leader[10:12] == "22":
        return record.with_leader_code(9, scheme)
    return record


def _with_066(record: Record, stored: Record | None) -> Record:
    """The record with an 066 that lists its sets. An edit that leaves the sets as they were leaves 066 alone."""
    used = _sets_used(record)
    return record if stored and used == _sets_used(stored) else _with_sets_listed(record, used)


def _sets_used(record: Record) -> set[str]:
    return {name for field in record.fields for name in marc8.alternate_sets(field.text)}


def _with_sets_listed(record: Record, used: set[str]) -> Record:
    """The record with just these sets in its 066. Other codes, such as OCLC's script names, stay."""
    old = record.first("066")
    listed = old.subfields if old else ()
    subfields = [(code, value) for code, value in listed if _set_named(value) in (None, *used)]
    missing = used - {_set_named(value) for _, value in subfields}
    subfields += [("c", marc8.designation(name)) for name in sorted(missing)]
    if old:
        return record.updated(old.with_subfields(subfields)) if subfields else record.removed(old.uid)
    if not subfields:
        return record
    later = (at for at, field in enumerate(record.fields) if field.tag.isdigit() and field.tag > "066")
    return record.inserted(next(later, len(record.fields)), data_field("066", "  ", subfields))


def _set_named(code: str) -> str | None:
    """The alternate MARC-8 set that an 066 value such as `(N` names, if any."""
    code = code.strip()
    return code[-1] if len(code) > 1 and code[0] in "()$,-" and code[-1] in _ALTERNATE_SETS else None
