"""Edits to the pairs that $6 makes."""

import itertools

from holdings_editor.linkage.scripts import LATIN, CodeStyle, script_of, with_script
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import Linkage, linkage_of, pointed_at, with_linkage
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record


def occurrences(record: Record) -> set[int]:
    """The occurrence numbers that the record's $6s use."""
    return {linkage.occurrence for field in record.fields if (linkage := linkage_of(field))}


def free_occurrence(record: Record) -> int:
    """The lowest occurrence number that no $6 uses."""
    used = occurrences(record)
    return next(number for number in itertools.count(1) if number not in used)


def pair_linkage(field: Field) -> Linkage | None:
    """The field's $6 if it is meant to make a pair, as opposed to 00 or local data."""
    linkage = linkage_of(field)
    return linkage if linkage and linkage.occurrence and "880" in (field.tag, linkage.tag) else None


def add_alternate(record: Record, uid: int) -> Record:
    """Give the field another 880, which starts as a copy for the cataloger to type over."""
    regular = analyse(record).lead(record.field(uid))
    if regular.tag == "880":
        raise Refused("This 880 has no partner. Link it to a field first.")
    record, number = _numbered(record, regular)
    copy = regular.without("6").copy_with_new_uid()._replace(tag="880")
    alternate = with_linkage(copy, Linkage(regular.tag, number))
    return record.inserted(alternate_position(record), alternate)


def link_pair(record: Record, one: int, other: int, style: CodeStyle = CodeStyle.MARC8) -> Record:
    """Pair two fields, named by identity. If neither is an 880, the one that is not in Latin script becomes the 880."""
    regular, alternate = record.field(one), record.field(other)
    if one == other or regular.is_control or alternate.is_control:
        raise Refused("A pair needs two different data fields.")
    if regular.tag == alternate.tag == "880":
        raise Refused("Two 880s cannot be paired. Link each of them to the regular field.")
    if regular.tag == "880" or (alternate.tag != "880" and _is_latin(alternate) and not _is_latin(regular)):
        regular, alternate = alternate, regular
    structure = analyse(record)
    if structure.partners.get(alternate.uid) == regular:
        return record
    if alternate.tag != "880":
        if alternate.tag != regular.tag:
            raise Refused(f"The {regular.tag} and the {alternate.tag} have different tags, and neither is an 880.")
        if alternate.uid in structure.alternates:
            raise Refused(f"The {alternate.tag} that would become the 880 has an 880 of its own. Unlink that first.")
    elif alternate.uid in structure.partners:
        record = unlink(record, alternate.uid)
    record, number = _numbered(record, regular, joining=alternate.uid)
    paired = with_script(pointed_at(alternate, regular.tag, number), style)
    paired = paired._replace(tag="880", indicators=regular.indicators)
    if alternate.tag == "880":
        return record.updated(paired)
    record = record.removed(alternate.uid)
    return record.inserted(alternate_position(record), paired)


def unlink(record: Record, uid: int) -> Record:
    """Part an 880 from its field, or a field from all its 880s. An 880 stays, with occurrence number 00."""
    structure, field = analyse(record), record.field(uid)
    if not pair_linkage(field):
        raise Refused(f"This {field.tag} is not linked to a field in another script.")
    regular = structure.lead(field)
    alternates = structure.alternates.get(regular.uid, [])
    leaving = [field] if field.tag == "880" else alternates
    changed = [pointed_at(other, linkage.tag, 0) for other in leaving if (linkage := linkage_of(other))]
    if regular.tag != "880" and len(leaving) == len(alternates):
        changed.append(regular.without("6"))
    return record.updated(*changed)


def swap_scripts(record: Record, uid: int, style: CodeStyle = CodeStyle.MARC8) -> Record:
    """Exchange the data of a field and its 880. Each keeps its own $6 and $8."""
    structure, field = analyse(record), record.field(uid)
    regular = structure.lead(field)
    if regular.uid not in structure.alternates:
        raise Refused(f"This {field.tag} has no partner to swap with.")
    alternate = field if field.tag == "880" else structure.alternates[uid][0]
    return record.updated(_with_data_of(regular, alternate), with_script(_with_data_of(alternate, regular), style))


def renumber_pairs(record: Record) -> Record:
    """Number the pairs 01, 02... in stored order. Halves that shared a number without pairing still share one."""
    structure = analyse(record)
    numbers: dict[tuple[str, int], int] = {}
    changed = []
    regular_fields = [field for field in record.fields if field.tag != "880"]
    for field in regular_fields + record.tagged("880"):
        if linkage := pair_linkage(field):
            regular = structure.lead(field)
            key = ("pair", regular.uid) if regular.uid in structure.alternates else ("half", linkage.occurrence)
            changed.append(pointed_at(field, linkage.tag, numbers.setdefault(key, len(numbers) + 1)))
    return record.updated(*changed)


def alternate_position(record: Record) -> int:
    """Where a new 880 goes: after the last one, else after the last field with a lower tag."""
    fields = list(enumerate(record.fields, 1))
    after = [at for at, field in fields if field.tag == "880"] or [at for at, field in fields if field.tag < "880"]
    return after[-1] if after else len(fields)


def require_subfields(field: Field) -> None:
    """Refuse to link a control field."""
    if field.is_control:
        raise Refused(f"The {field.tag} is a control field, and has no subfields to link by.")


def _numbered(record: Record, regular: Field, joining: int | None = None) -> tuple[Record, int]:
    """Give the field a $6 for an 880 to point at, and return the record and the occurrence number.

    It keeps its number unless a field outside the pair has that too. `joining` is the field that is about to pair with
    it, whose number does not count.
    """
    require_subfields(regular)
    regular, value = record.field(regular.uid), regular.get("6")
    if value and value.strip() and "880" not in value and not linkage_of(regular):
        raise Refused(f"The {regular.tag} has “{value}” in ‡6, which is not a link. Move or delete that first.")
    alternates = analyse(record).alternates.get(regular.uid, [])
    inside = {regular.uid, joining, *(alternate.uid for alternate in alternates)}
    outside = record.with_fields(field for field in record.fields if field.uid not in inside)
    linkage = pair_linkage(regular)
    if linkage and linkage.occurrence not in occurrences(outside):
        number = linkage.occurrence
    else:
        number = free_occurrence(outside)
    changed = [pointed_at(other, regular.tag, number) for other in alternates]
    return record.updated(pointed_at(regular, "880", number), *changed), number


def _is_latin(field: Field) -> bool:
    return script_of(field) in (None, LATIN)


def _with_data_of(field: Field, source: Field) -> Field:
    links = [(code, value) for code, value in field.subfields if code in ("6", "8")]
    data = [(code, value) for code, value in source.subfields if code not in ("6", "8")]
    return field.with_subfields(links + data)._replace(data=source.data)
