"""Changing, deleting and reordering fields, with the other side of a pair kept true."""

from collections.abc import Iterable

from holdings_editor.linkage.pairing import unlink
from holdings_editor.linkage.scripts import CodeStyle, script_of, with_script
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import Linkage, linkage_of, pointed_at, with_linkage
from holdings_editor.linkage.subfield8 import links_of, with_links
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, is_control_tag


def set_content(record: Record, field: Field, style: CodeStyle = CodeStyle.MARC8) -> Record:
    """Store a field's new content.

    An 880 whose script changed gets the code for it, unless $6 was typed too. A changed $8 carries over to the 880s
    that had the same one. A removed $6 takes the link off the other side.
    """
    old = record.field(field.uid)
    if field == old:
        return record
    if field.tag == "880" and field.get("6") == old.get("6") and script_of(field) != script_of(old):
        field = with_script(field, style)
    changed = [field]
    if old.get("6") is not None:
        structure = analyse(record)
        alternates = structure.alternates.get(field.uid, [])
        if field.get("6") is None and (alternates or field.uid in structure.partners):
            record = unlink(record, field.uid)
        elif links_of(field) != links_of(old):
            mirrors = [alternate for alternate in alternates if links_of(alternate) == links_of(old)]
            changed += [with_links(alternate, links_of(field)) for alternate in mirrors]
    return record.updated(*changed)


def set_indicators(record: Record, uid: int, indicators: str) -> Record:
    """Set a field's indicators, and those of the other side of its pair."""
    return record.updated(*(field._replace(indicators=indicators) for field in with_partners(record, uid)))


def set_tag(record: Record, uid: int, tag: str, style: CodeStyle = CodeStyle.MARC8) -> Record:
    """Change a field's tag. On either side of a pair, that is the regular field's tag and the $6 of its 880s."""
    field = record.field(uid)
    if tag == field.tag:
        return record
    regular, *alternates = with_partners(record, uid)
    if alternates and (tag == "880" or is_control_tag(tag)):
        raise Refused(f"A field that has an 880 cannot become {tag}. Unlink it first.")
    followers = [
        pointed_at(alternate, tag, linkage.occurrence) for alternate in alternates if (linkage := linkage_of(alternate))
    ]
    return record.updated(_retagged(regular, tag, style), *followers)


def delete_fields(record: Record, uids: Iterable[int]) -> Record:
    """Delete fields. A deleted field's 880s stay, as 00; a field whose last 880 is deleted loses its $6."""
    structure, going = analyse(record), set(uids)
    for regular, alternates in structure.alternates.items():
        if regular in going or going.issuperset(alternate.uid for alternate in alternates):
            record = unlink(record, regular)
    return record.removed(*going)


def store_before(record: Record, uid: int, before: int | None) -> Record:
    """Change stored order alone: the field goes before another, or last."""
    if uid == before:
        return record
    rest = record.removed(uid)
    return rest.inserted(len(rest.fields) if before is None else rest.position(before), record.field(uid))


def move_subfield(field: Field, at: int, to: int) -> Field:
    """The field with the subfield at one position moved to another."""
    subfields = list(field.subfields)
    subfields.insert(to, subfields.pop(at))
    return field.with_subfields(subfields)


def with_partners(record: Record, uid: int) -> list[Field]:
    """The regular field and then its 880s, starting from any of them."""
    structure = analyse(record)
    regular = structure.lead(record.field(uid))
    return [regular, *structure.alternates.get(regular.uid, ())]


def _retagged(field: Field, tag: str, style: CodeStyle) -> Field:
    if is_control_tag(tag) and not field.is_control:
        if any(value for _, value in field.subfields):
            raise Refused(f"{tag} is a control field, which cannot hold this field's subfields.")
        return Field(tag, "", (), field.data, field.uid)
    if field.is_control and not is_control_tag(tag):
        return Field(tag, "  ", (("a", field.data),), "", field.uid)
    if tag == "880" and field.get("6") is None:
        field = with_script(with_linkage(field, Linkage(field.tag, 0)), style)
    elif field.tag == "880" and (linkage := linkage_of(field)) and not linkage.occurrence:
        field = field.without("6")
    return field._replace(tag=tag)
