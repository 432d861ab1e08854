"""Tags, indicators and subfield codes against the holdings format, and fields and subfields that are empty."""

import string
from collections.abc import Iterator
from functools import cache

from holdings_editor.checks.declaring import field_check, record_check, shape_check
from holdings_editor.checks.findings import NOTE, WARNING, Finding, Rule
from holdings_editor.checks.subjects import CheckedRecord, FieldShape
from holdings_editor.checks.wording import choices, named, quoted
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS
from holdings_editor.marc.definitions import FieldDefinition, all_fields, field_definition, is_local_tag
from holdings_editor.marc.record import Field
from holdings_editor.marc.tags import ITEM_TAGS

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
    "and ‡8 with which library systems tie fields to a location, and the codes of items in an export. A code that "
    "the field has in the bibliographic format is let pass.",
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
    if tag == "689":  # the subject chains of German libraries, which have capital codes by design
        return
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
            is_meant = code in _USUAL_CODES or code.lower() in definition.subfields
            if is_meant and code not in _LOCAL_CODES and not _is_carried_over(shape, code):
                yield CODE.found(f"{named(shape)} does not define ‡{code}.", subfield=at)
        elif code in seen and not subfield.repeatable and code != "8":
            message = f"{named(shape)} has ‡{code} ({subfield.label.lower()}) more than once."
            yield CODE_REPEATED.found(message, subfield=at)
        seen.add(code)


def _is_carried_over(shape: FieldShape, code: str) -> bool:
    """Whether a subfield is a system's own in an item that it exports with a title, or is bibliographic."""
    if shape.stands_for in ITEM_TAGS:
        return shape.record_kind != "holdings" or "0" in shape.codes
    bibliographic = field_definition(shape.stands_for, False)
    return bibliographic is not None and code in bibliographic.subfields
