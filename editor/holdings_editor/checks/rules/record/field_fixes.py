"""Fixes for the faults that `fields` finds. None drops text, or takes holdings out of the display."""

from collections.abc import Iterator

from holdings_editor.checks.findings import Finding, Fix, without_subfield
from holdings_editor.checks.rescuing import rescues
from holdings_editor.checks.rules.record.fields import (
    CODE,
    CODE_REPEATED,
    EMPTY,
    FIELD_EMPTY,
    FIELD_REPEATED,
    INDICATOR,
    ODD_CODE,
    STRAY,
)
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.marc.definitions import field_definition
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import CAPTIONS_TAGS, ENUMERATION_TAGS, SHOWING_INDICATOR, TEXT_TAGS, UNPUBLISHED

_PRINTED_BLANKS = "#_\\"


@INDICATOR.fixes
def _set_indicator(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at, definition = finding.detail, field_definition(effective_tag(field), True)
    if not isinstance(at, int) or not definition:
        return
    value = field.indicators[at]
    stands_for_blank = value in _PRINTED_BLANKS
    offered = {" ": "blank"} if stands_for_blank else definition.indicators[at].values
    for new, meaning in offered.items():
        if definition.tag in ENUMERATION_TAGS and at == 1 and (new in SHOWING_INDICATOR or new == UNPUBLISHED):
            continue  # the holdings would no longer be shown
        mended = field._replace(indicators=field.indicators[:at] + new + field.indicators[at + 1 :])
        label = "Make it blank" if new == " " else f"Make it {new}: {meaning}"
        yield Fix(f"{definition.tag}/{at}/{value}/{new}", label, mended, certain=stands_for_blank)


@CODE.fixes
@ODD_CODE.fixes
def _recode(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    code, value = field.subfields[at]
    definition = field_definition(effective_tag(field), True)
    if effective_tag(field) in TEXT_TAGS and code not in "AXZ" and value.strip():
        # Where the “a” was left out, the statement's first character has become the code.
        is_a_start = code.isdigit() or code in "([<" or value.startswith(".") or code + value[:2] in ("no.", "vol")
        yield from rescues(field, at, code + value if is_a_start else value.lstrip())
        return
    for new in dict.fromkeys((code.lower(), "z", "x")):
        subfield = definition.subfields.get(new) if definition else None
        is_free = subfield and (subfield.repeatable or field.get(new) is None)
        if definition and subfield and is_free and (new == code.lower() or subfield.label.endswith("note")):
            mended = field.with_subfields((*field.subfields[:at], (new, value), *field.subfields[at + 1 :]))
            label = f"Make it ‡{new}, {subfield.label.lower()}"
            yield Fix(f"{definition.tag}/{code}/{new}", label, mended)
    if not value.strip() and len(field.subfields) > 1:
        yield Fix(f"{effective_tag(field)}/{code}/delete", f"Delete ‡{code}", without_subfield(field, at))


@CODE_REPEATED.fixes
def _drop_copy(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    if field.subfields[at] in field.subfields[:at]:
        yield Fix("copy", "Delete this exact copy", without_subfield(field, at))
    elif field.tag in TEXT_TAGS and field.subfields[at][0] == "a":
        yield from rescues(field, at, field.subfields[at][1])


@EMPTY.fixes
def _drop_subfield(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    code, _ = field.subfields[finding.subfield or 0]
    is_a_level = effective_tag(field) in CAPTIONS_TAGS and "a" <= code <= "m"
    if len(field.subfields) > 1 and not (is_a_level and _has_values_under(record, field, code)):
        yield Fix("delete", "Delete the empty subfield", without_subfield(field, finding.subfield))


def _has_values_under(record: Record, captions: Field, code: str) -> bool:
    return any(member.field.get(code) for group in analyse(record).groups_of(captions) for member in group.enumerations)


@FIELD_EMPTY.fixes
@FIELD_REPEATED.fixes
def _drop_field(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    if not field.text.strip() or sum(other.content == field.content for other in record.fields) > 1:
        yield Fix("delete", f"Delete this {field.tag}", lambda record: record.removed(field.uid))


@STRAY.fixes
def _make_subfield(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    bare = field._replace(data="")
    yield from rescues(bare.with_subfields((("", ""), *bare.subfields)), 0, field.data)
    if (at := field.find("a")) is not None and (value := field.subfields[at][1]).strip():
        yield Fix("join", "Put it at the start of ‡a", bare.with_value_at(at, f"{field.data.rstrip()} {value}"))
