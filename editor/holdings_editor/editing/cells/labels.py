"""Words for a field, its subfields and its positions: their labels and meanings."""

from holdings_editor.linkage.lookalikes import NEXT_ISSUE_TAGS, PUBLICATION_TAGS, counts_as
from holdings_editor.linkage.numbering import role_of
from holdings_editor.linkage.pair_words import linkage_in_words
from holdings_editor.linkage.scripts import script_named, script_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import effective_tag, parse_linkage
from holdings_editor.linkage.subfield8 import LINK_TYPES, Role, is_holdings_id, parse_link
from holdings_editor.marc.definitions import (
    UNDEFINED,
    FieldDefinition,
    Indicator,
    Position,
    SubfieldDefinition,
    field_definition,
    fixed_positions,
)
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import TEXT_TAGS

_CONTROL_LABELS = {"6": "Linkage", "8": "Field link and sequence number"}


def definition_of(record: Record, field: Field) -> FieldDefinition | None:
    """A field's definition, if it is known. An 880 has that of the field it stands for.

    A next expected issue has the subfields of an enumeration field, and one of CONSER's 891s those that its $9 names.
    """
    tag = counts_as(field)
    if tag in NEXT_ISSUE_TAGS and (like := field_definition(Role.ENUMERATION.tag(NEXT_ISSUE_TAGS[tag]), True)):
        first = Indicator("Kind of field", dict.fromkeys("Xx", "Next expected issue"))
        subfields = {code: one for code, one in like.subfields.items() if code <= "m"}
        subfields["3"] = SubfieldDefinition("Date of the issue, yyyymmdd", False)
        about = "The issue that Aleph or Alma expects next. It is not held, and gives no captions."
        return FieldDefinition(field.tag, "Next expected issue", True, (first, UNDEFINED), subfields, about)
    if tag in PUBLICATION_TAGS and (own := field_definition("891", False)):
        like = field_definition(tag.removeprefix("891/"), True) or own
        laid_out_as = {"9": SubfieldDefinition("Tag that it is laid out as", False)}
        return own._replace(indicators=like.indicators, subfields={**like.subfields, **laid_out_as})
    return field_definition(effective_tag(field), record.is_holdings)


def field_name(record: Record, field: Field) -> str:
    """The name that the format gives a field, or nothing."""
    if field.tag == "LDR":
        return "Leader"
    definition = definition_of(record, field)
    return definition.name if definition else ""


def positions_of(record: Record, field: Field) -> list[Position]:
    """The positions that a cataloger sets in the leader, 007 or 008; none in any other field."""
    return fixed_positions(field.tag, field.data, record.is_holdings) if field.is_control else []


def caption_labels(record: Record, field: Field) -> dict[str, str]:
    """An enumeration field's captions by code, as its 853-855 has them."""
    captions = analyse(record).captions_for(field) if role_of(field) is Role.ENUMERATION else None
    if not captions:
        return {}
    return {
        code: value for code, value in reversed(captions.subfields) if ("a" <= code <= "m" or code == "t") and value
    }


def subfield_labels(record: Record, field: Field) -> dict[str, str]:
    """What each code means in this field. An enumeration field's levels are called by their captions."""
    definition = definition_of(record, field)
    labels = _CONTROL_LABELS
    if definition:
        labels = {code: subfield.label for code, subfield in definition.subfields.items()}
    return labels | caption_labels(record, field)


def meaning_of(record: Record, field: Field, at: int) -> str:
    """A $6 or $8 taken apart in words; nothing for other subfields."""
    code, value = field.subfields[at]
    if code == "6":
        return linkage_in_words(record, field, value)
    return _link_in_words(field, value) if code == "8" else ""


def script_in_words(field: Field) -> str:
    """An 880's script as its $6 names it, or else as its text shows."""
    linkage = parse_linkage(field.get("6") or "")
    if not linkage:
        return "No readable ‡6"
    script = script_named(linkage.script) or script_of(field)
    return script.name if script else linkage.script or "Other script"


def _link_in_words(field: Field, value: str) -> str:
    if is_holdings_id(value):
        return "Holdings id, which ties fields to their 852"
    if effective_tag(field) == "852":
        return "Order among holdings records; not a field link"
    link = parse_link(value)
    if not link:
        return "Not readable as link.sequence, such as 1.2"
    words = [f"Link {link.number}"]
    if link.number == 0 and effective_tag(field) in TEXT_TAGS:
        words.append("only text is shown")
    if link.sequence is not None:
        words.append(f"sequence {link.sequence}")
    if link.type:
        words.append(LINK_TYPES.get(link.type, f"unknown type {link.type}"))
    return ", ".join(words)
