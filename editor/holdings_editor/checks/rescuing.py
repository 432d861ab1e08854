"""Fixes that move text to where it belongs, when it has landed in $6, in $8 or under a wrong code."""

from collections.abc import Iterator
from functools import partial

from holdings_editor.checks.findings import Fix
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import holds_text
from holdings_editor.marc.definitions import field_definition
from holdings_editor.marc.record import Field, Record, Subfield, data_field
from holdings_editor.marc.tags import ITEM_TAGS, LINKING_CODES, TEXT_TAGS


def lacks_statement(field: Field) -> bool:
    """Whether a field is an 866-868 with nothing in $a, so that text in the wrong place is probably its statement."""
    return effective_tag(field) in TEXT_TAGS and not any(value.strip() for value in field.values("a"))


def rescues(field: Field, at: int, text: str, kept: tuple[Subfield, ...] = ()) -> Iterator[Fix]:
    """Put `kept` in place of the subfield at a position, and the text in a subfield that is free for it.

    That is the field's main one if it is empty, or else a note. What may be a statement stays one.
    """
    tag = effective_tag(field)
    definition = field_definition(tag, True) or field_definition(tag, False)
    rest = field.with_subfields((*field.subfields[:at], *kept, *field.subfields[at + 1 :]))
    main = "3" if tag in ITEM_TAGS else "b" if tag == "852" else "a"
    if not any(value.strip() for value in rest.values(main)):
        yield Fix(f"{tag}/move/{main}", f"Move the text to ‡{main}", _with_main(rest, main, text))
        if tag in TEXT_TAGS:
            return
    elif field.tag in TEXT_TAGS and any(map(str.isdigit, text)):
        links = [(code, value) for code, value in rest.subfields if code == "8" and not holds_text(value)]
        own = data_field(tag, field.indicators, (*links, (main, text)))
        both = (own, rest) if at <= (field.find(main) or 0) else (rest, own)
        yield Fix(
            f"{tag}/move/field", f"Move the text to an {tag} of its own", partial(_spliced, uid=field.uid, fields=both)
        )
    for code in ("z", "x"):
        subfield = definition.subfields.get(code) if definition else None
        if subfield and subfield.label.endswith("note"):
            noted = rest.with_subfields((*rest.subfields, (code, text)))
            yield Fix(f"{tag}/move/{code}", f"Move the text to ‡{code}, {subfield.label.lower()}", noted)


def _spliced(record: Record, uid: int, fields: tuple[Field, ...]) -> Record:
    return record.spliced({uid: fields})


def _with_main(field: Field, main: str, text: str) -> Field:
    """The field with the text under this code: in the empty subfield that has it, or else first after the links."""
    if (empty := field.find(main)) is not None:
        return field.with_value_at(empty, text)
    at = next((at for at, (code, _) in enumerate(field.subfields) if code not in LINKING_CODES), len(field.subfields))
    return field.with_subfields((*field.subfields[:at], (main, text), *field.subfields[at:]))
