"""A record of a working file: its own part, which is the catalog's, with a title, items and a tie added."""

from collections.abc import Sequence
from datetime import date

from holdings_editor.linkage.titles import Title, identifiers_of
from holdings_editor.marc.record import LEADER_LENGTH, Field, Record, data_field
from holdings_editor.marc.tags import ITEM_TAGS
from holdings_editor.marc.working import WORKING_MARK, WORKING_TAG
from holdings_editor.remote.catalog import Item, Stored
from holdings_editor.remote.likeness import digest, with_identities_of
from holdings_editor.remote.tie import Tie, fields_of

_ITEMS_CODE = 18
"""The position of the leader that says whether a record has items."""


def fetched_record(tie: Tie, title: Title, items: Sequence[Item]) -> Record:
    """The working record for what was just fetched."""
    own = tie.base.record
    added = _title_fields(own, title)
    barcodes = {barcode for field in own.tagged(*ITEM_TAGS) for barcode in field.values("p")}
    for item in items:
        barcode = "" if item.barcode in barcodes else item.barcode
        subfields = [("3", item.description), ("a", item.id), ("j", item.status), ("p", barcode), WORKING_MARK]
        added.append(data_field("876", "  ", [(code, value) for code, value in subfields if value]))
    return _joined(own, tie._replace(added_digest=_digest_of(added)), added)


def rebased(working: Record, tie: Tie, base: Stored, own: Record, is_confirmed: bool = True) -> Record:
    """A working record with another base and own part. Its title and items stay."""
    fresh = tie._replace(base=base, date=date.today().isoformat(), is_confirmed=is_confirmed)
    return with_identities_of(working, _joined(own, fresh, _added_to(working, tie)))


def own_part(working: Record, tie: Tie) -> Record:
    """The record without all that was added for working on it."""
    own = working.removed(*(field.uid for field in (*_added_to(working, tie), *working.tagged(WORKING_TAG))))
    base = tie.base.record
    has_first_items = own.tagged(*ITEM_TAGS) and not base.tagged(*ITEM_TAGS)
    if _has_added(tie, "876") and _items_code(base) == "n" and _items_code(own) == "i" and not has_first_items:
        return own.with_leader_code(_ITEMS_CODE, "n")
    return own


def has_edited_additions(working: Record, tie: Tie) -> bool:
    """Whether the title or items were edited, which is never sent."""
    added = _added_to(working, tie)
    return bool(added) and _digest_of(added) != tie.added_digest


def title_of(working: Record) -> str:
    return identifiers_of(working).title


def _title_fields(own: Record, title: Title) -> list[Field]:
    """What the list of records, tables and comparisons need to know of the title, where the record does not say it."""
    fields = []
    if title.issn and not own.first("022"):
        fields.append(data_field("022", "  ", [("a", title.issn), WORKING_MARK]))
    if not identifiers_of(own).oclc_numbers:
        fields += [data_field("035", "  ", [("a", f"(OCoLC){number}"), WORKING_MARK]) for number in title.oclc_numbers]
    if title.title and not own.first("245"):
        fields.append(data_field("245", "00", [("a", title.title), WORKING_MARK]))
    return fields


def _joined(own: Record, tie: Tie, added: Sequence[Field]) -> Record:
    items = [field for field in added if field.tag in ITEM_TAGS]
    of_title = [field for field in added if field.tag not in ITEM_TAGS]
    if own.first("245"):
        of_title = [field for field in of_title if field.tag != "245"]
    tie = tie._replace(added=[_name(field) for field in (*of_title, *items)])
    fields = list(own.fields)
    for field in of_title:
        fields.insert(next((at for at, other in enumerate(fields) if other.tag > field.tag), len(fields)), field)
    fields += [*items, *fields_of(tie)]
    record = Record(own.leader, tuple(field.copy_with_new_uid() for field in fields))
    if items and _items_code(own) == _items_code(tie.base.record) == "n":
        return record.with_leader_code(_ITEMS_CODE, "i")
    return record


def _added_to(working: Record, tie: Tie) -> list[Field]:
    """The added fields. The tie knows them too, in case an edit has reached their mark.

    An ISSN or OCLC number without any $9 is the user's own if it stands beside the added one, as they may well type it.
    """
    names = set(tie.added) - {_name(field) for field in tie.base.record.fields}
    has_title = _has_added(tie, "245")
    marked = {_name(field) for field in working.fields if field.get("9") is not None}
    return [
        field
        for field in working.fields
        if WORKING_MARK in field.subfields
        or (has_title and field.tag == "245")
        or (_name(field) in names and (field.tag == "876" or field.get("9") is not None or _name(field) not in marked))
    ]


def _name(field: Field) -> str:
    return f"{field.tag} {field.get('a') or ''}"


def _has_added(tie: Tie, tag: str) -> bool:
    return any(name.startswith(tag) for name in tie.added)


def _digest_of(fields: Sequence[Field]) -> str:
    return digest([field.content for field in fields])


def _items_code(record: Record) -> str:
    return record.leader[_ITEMS_CODE] if len(record.leader) == LEADER_LENGTH else ""
