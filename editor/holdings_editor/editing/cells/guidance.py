"""What the Guide says about a field."""

from typing import NamedTuple

from holdings_editor.editing.cells.labels import caption_labels, definition_of, field_name, meaning_of, positions_of
from holdings_editor.linkage.pair_words import linkage_parts
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, Role
from holdings_editor.marc.definitions import FieldDefinition, is_local_tag
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import LINKING_CODES


class Entry(NamedTuple):
    """One line of the Guide. `present` says that the field has what it describes, and `current` that the cursor is
    there.
    """

    code: str
    words: str
    aside: str = ""
    present: bool = True
    current: bool = False


class Guidance(NamedTuple):
    """What the Guide shows for a field: its name, a sentence or two, and the lines."""

    title: str
    about: str
    entries: tuple[Entry, ...]


def guidance(record: Record, field: Field, subfield: int | None = None) -> Guidance:
    """The name, then indicators, links and subfields: those that the field has come before the others.

    In a field with a $6 the links come first, to be in sight in a short pane.
    """
    definition, tag = definition_of(record, field), effective_tag(field)
    name = field_name(record, field) or ("Local field" if is_local_tag(tag) else "Not a known field")
    title = f"880 for {tag}  {name}" if tag != field.tag else f"{tag}  {name}"
    links, indicators = _links(record, field, subfield), _indicators(field, definition)
    head = links + indicators if field.get("6") is not None else indicators + links
    entries = _positions(record, field) + head + _subfields(record, field, definition, subfield)
    return Guidance(title, definition.help if definition else "", tuple(entries))


def _positions(record: Record, field: Field) -> list[Entry]:
    entries = []
    for start, length, name, codes in positions_of(record, field):
        value = field.data[start : start + length]
        meaning = codes.get(value) or value.strip() or "blank"
        entries.append(Entry(f"{start:02}", f"{name}: {meaning if value else 'missing'}"))
    return entries


def _indicators(field: Field, definition: FieldDefinition | None) -> list[Entry]:
    if definition is None:
        return []
    entries = []
    for number, (value, (label, meanings)) in enumerate(zip(field.indicators, definition.indicators, strict=False), 1):
        if meanings and (len(meanings) > 1 or value not in meanings):
            entries.append(
                Entry(f"Ind {number} = {value.replace(' ', '_')}", meanings.get(value, "Not a defined value"), label)
            )
    return entries


def _subfields(record: Record, field: Field, definition: FieldDefinition | None, at: int | None) -> list[Entry]:
    known = definition.subfields if definition else {}
    captions, source = caption_labels(record, field), ""
    if captions:
        source = f"from the {Role.CAPTIONS.tag(HOLDINGS_TAGS[effective_tag(field)].scope)}"
    codes = [code for code, _ in field.subfields]
    current = codes[at] if at is not None and at < len(codes) else None
    used = dict.fromkeys(codes)
    entries = []
    for code in [*(code for code in used if code not in LINKING_CODES), *(code for code in known if code not in used)]:
        label, repeatable = known.get(code, ("Not defined" if known else "", False))
        if code in captions:
            words, aside = captions[code], f"{source}; {label}"
        else:
            words, aside = label, "repeatable" if repeatable else ""
        if words:
            entries.append(Entry(f"‡{code}", words, aside, code in used, code == current))
    return entries


def _links(record: Record, field: Field, at: int | None) -> list[Entry]:
    """Each $6 and $8 in words, and under a $6 its parts."""
    entries = []
    for here, (code, value) in enumerate(field.subfields):
        if code in LINKING_CODES:
            entries.append(Entry(f"‡{code} {value}", meaning_of(record, field, here), current=here == at))
            parts = linkage_parts(field, value) if code == "6" else []
            entries += [Entry(f"     {written}", meaning, current=here == at) for written, meaning in parts]
    return entries
