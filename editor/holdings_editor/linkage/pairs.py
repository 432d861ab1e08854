"""Which 880s belong to which field."""

from holdings_editor.linkage.subfield6 import linkage_of
from holdings_editor.marc.record import Field, Record

_ByTagAndOccurrence = dict[tuple[str, int], list[Field]]


def find_alternates(record: Record) -> dict[int, list[Field]]:
    """The 880s of each field that has any, by the field's identity. They pair on tag and occurrence number."""
    alternates: _ByTagAndOccurrence = {}
    for field in record.fields:
        if field.tag == "880" and (linkage := linkage_of(field)) and linkage.occurrence:
            alternates.setdefault((linkage.tag, linkage.occurrence), []).append(field)
    if not alternates:
        return {}
    regulars: _ByTagAndOccurrence = {}
    for field in record.fields:
        if field.tag != "880" and (linkage := linkage_of(field)) and linkage.tag == "880":
            regulars.setdefault((field.tag, linkage.occurrence), []).append(field)
    pairs: dict[int, list[Field]] = {}
    for key, fields in regulars.items():
        matching = alternates.get(key, [])
        if len(fields) == len(matching):  # where a number is reused, stored order is the only evidence
            pairs |= {field.uid: [alternate] for field, alternate in zip(fields, matching, strict=True)}
        elif matching:
            pairs[fields[0].uid] = matching
    return pairs
