"""Tags, indicators and subfield codes against the holdings format, and fields and subfields that are empty."""

import string
from collections.abc import Iterator
from functools import cache

from holdings_editor.checks.declaring import field_check, record_check, shape_check
from holdings_editor.checks.findings import NOTE, WARNING, Finding, Fix, Rule, without_subfield
from holdings_editor.checks.subjects import CheckedRecord, FieldShape
from holdings_editor.checks.wording import choices, named, quoted
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS
from holdings_editor.marc.definitions import FieldDefinition, all_fields, field_definition, is_local_tag
from holdings_editor.marc.record import Field, Record

TAG = Rule(
    "field-unknown",
    WARNING,
    "Tag that the format does not define",
    "It is probably mistyped. Local tags (with a 9 or a letter) and bibliographic fields are not judged.",
)
FIELD_REPEATED = Rule(
    "field-repeated",
    WARNING,
    "Non-repeatable field repeated",
    "The format allows this field once in a record. Most systems keep only one of them when they load it.",
)
FIELD_EMPTY = Rule(
    "field-empty",
    WARNING,
    "Field without subfields",
    "A data field needs at least one subfield. Some systems reject the whole record otherwise.",
)
STRAY = Rule(
    "field-stray-text",
    WARNING,
    "Text before the first subfield",
    "Text between the indicators and the first delimiter belongs to no subfield, and most systems drop it.",
)
INDICATOR = Rule(
    "indicator-invalid",
    WARNING,
    "Indicator value that the field does not define",
    "Each field defines the values of its two indicators. A blank is always let pass, as real files are full of them.",
    automatic="Writes a blank for #, _ or \\, which only stand for one in print.",
)
CODE = Rule(
    "subfield-unknown",
    WARNING,
    "Subfield that the field does not define",
    "The code is probably mistyped, and its data will not be shown. ‡9 is left to local use, and so are the ‡0, ‡5 "
    "and ‡8 with which library systems tie fields to a location.",
)
ODD_CODE = Rule(
    "subfield-code-local",
    NOTE,
    "Subfield code that is no lowercase letter or digit",
    "Some systems keep their own data under codes such as = or A. Others reject such a subfield, or the record.",
)
CODE_REPEATED = Rule(
    "subfield-repeated",
    WARNING,
    "Non-repeatable subfield repeated",
    "The format allows this subfield once in the field. Most systems show only one of them.",
)
EMPTY = Rule("subfield-empty", NOTE, "Empty subfield", "A subfield without data is usually left over from a template.")

_PRINTED_BLANKS = "#_\\"
_LOCAL_CODES = frozenset("05689")
_USUAL_CODES = frozenset(string.ascii_lowercase + string.digits)


@shape_check(rank=10)
def _check_shape(shape: FieldShape) -> Iterator[Finding]:
    tag, holdings = shape.stands_for, shape.record_kind == "holdings"
    if len(shape.tag) != 3 or not (shape.tag.isascii() and shape.tag.isalnum()):
        yield TAG.found(f"{quoted(shape.tag)} is not a tag of three digits or letters.")
    elif holdings and not (field_definition(tag, True) or _is_not_ours_to_judge(tag)):
        yield TAG.found(f"{named(shape)} is not a field of the holdings format.")
    if not _has_defined_subfields(shape):
        return
    # In a bibliographic record only embedded 853-878 are holdings fields.
    definition = field_definition(tag, True) if (holdings or tag in HOLDINGS_TAGS) and tag != "880" else None
    if definition:
        yield from _check_indicators(shape, definition)
        yield from _check_codes(shape, definition)
    for at, code in enumerate(shape.codes):
        if code not in _USUAL_CODES and not (definition and code.lower() in definition.subfields):
            yield ODD_CODE.found(f"{named(shape)} ‡{code} is not a lowercase letter or a digit.", subfield=at)


def _has_defined_subfields(shape: FieldShape) -> bool:
    return not shape.is_control and not is_local_tag(shape.stands_for)


@field_check(lambda shape: not shape.is_filled_in and _has_defined_subfields(shape), rank=40)
def _check_body(field: Field, shape: FieldShape) -> Iterator[Finding]:
    if field.data.strip():
        yield STRAY.found(f"{named(field)} has {quoted(field.data)} before its first subfield.", field)
    elif not field.subfields:
        yield FIELD_EMPTY.found(f"{field.tag} has no subfields.", field)
    for at, (code, value) in enumerate(field.subfields):
        if not value and code not in ("6", "8"):
            yield EMPTY.found(f"{named(field)} ‡{code} is empty.", field, at)


@record_check(rank=90)
def _check_repeats(subject: CheckedRecord) -> Iterator[Finding]:
    if not subject.record.is_holdings:
        return
    for tag, fields in subject.by_tag.items():
        if len(fields) > 1 and tag in _non_repeatable_tags():
            for field in fields[1:]:
                yield FIELD_REPEATED.found(f"{tag} occurs more than once, but is not repeatable.", field)


@cache
def _non_repeatable_tags() -> frozenset[str]:
    return frozenset(tag for tag, definition in all_fields(True).items() if not definition.repeatable)


def _is_not_ours_to_judge(tag: str) -> bool:
    return "9" in tag or is_local_tag(tag) or "010" <= tag < "800" or field_definition(tag, False) is not None


def _check_indicators(shape: FieldShape, definition: FieldDefinition) -> Iterator[Finding]:
    """Find indicator values that the field does not define. The detail is the indicator's position, 0 or 1."""
    for at, (value, indicator) in enumerate(zip(shape.indicators, definition.indicators, strict=False)):
        if value != " " and value not in indicator.values:
            which = "second" if at else "first"
            message = f"{named(shape)} {which} indicator is {quoted(value)}; it can be {choices(indicator.values)}."
            yield INDICATOR.found(message, detail=at)


def _check_codes(shape: FieldShape, definition: FieldDefinition) -> Iterator[Finding]:
    seen = set()
    for at, code in enumerate(shape.codes):
        subfield = definition.subfields.get(code)
        if subfield is None:
            if code not in _LOCAL_CODES and (code in _USUAL_CODES or code.lower() in definition.subfields):
                yield CODE.found(f"{named(shape)} does not define ‡{code}.", subfield=at)
        elif code in seen and not subfield.repeatable and code != "8":
            message = f"{named(shape)} has ‡{code} ({subfield.label.lower()}) more than once."
            yield CODE_REPEATED.found(message, subfield=at)
        seen.add(code)


@INDICATOR.fixes
def _set_indicator(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at, definition = finding.detail, field_definition(effective_tag(field), True)
    if not isinstance(at, int) or not definition:
        return
    value = field.indicators[at]
    stands_for_blank = value in _PRINTED_BLANKS
    offered = {" ": "blank"} if stands_for_blank else definition.indicators[at].values
    for new, meaning in offered.items():
        mended = field._replace(indicators=field.indicators[:at] + new + field.indicators[at + 1 :])
        label = "Make it blank" if new == " " else f"Make it {new}: {meaning}"
        yield Fix(f"{definition.tag}/{at}/{value}/{new}", label, mended, certain=stands_for_blank)


@CODE.fixes
@ODD_CODE.fixes
def _recode(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    code, value = field.subfields[at]
    definition = field_definition(effective_tag(field), True)
    for new in dict.fromkeys((code.lower(), "z", "x")):
        if definition and new in definition.subfields:
            mended = field.with_subfields((*field.subfields[:at], (new, value), *field.subfields[at + 1 :]))
            label = f"Make it ‡{new}, {definition.subfields[new].label.lower()}"
            yield Fix(f"{definition.tag}/{code}/{new}", label, mended)
    yield Fix(f"{effective_tag(field)}/{code}/delete", f"Delete ‡{code}", without_subfield(field, at))


@CODE_REPEATED.fixes
def _drop_copy(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    if field.subfields[at] in field.subfields[:at]:
        yield Fix("copy", "Delete this exact copy", without_subfield(field, at))


@EMPTY.fixes
def _drop_subfield(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    yield Fix("delete", "Delete the empty subfield", without_subfield(field, finding.subfield))


@FIELD_EMPTY.fixes
@FIELD_REPEATED.fixes
def _drop_field(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    if not field.text.strip() or sum(other.content == field.content for other in record.fields) > 1:
        yield Fix("delete", f"Delete this {field.tag}", lambda record: record.removed(field.uid))


@STRAY.fixes
def _make_subfield(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = next((at for at, (code, _) in enumerate(field.subfields) if code not in ("6", "8")), len(field.subfields))
    subfields = (*field.subfields[:at], ("a", field.data), *field.subfields[at:])
    yield Fix("subfield", "Make it ‡a", field.with_subfields(subfields)._replace(data=""))
