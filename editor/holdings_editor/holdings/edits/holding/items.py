"""The items of a location, kept right while what it holds changes."""

from holdings_editor.holdings.edits.asked.rows import counted_like, inside, outside
from holdings_editor.holdings.held.from_coded import coded_sources
from holdings_editor.holdings.held.items import held_by_item, is_gone
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import BASIC, links_of, with_links
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import ITEM_TAGS

MISSING, WITHDRAWN = "Missing", "Withdrawn"
"""What ‡j says of an item that is no longer held."""

_ITEM_INFORMATION = 18


def parts_in_item(holdings: Holdings, item: Field) -> Held:
    """What an item holds: what its ‡3 names, or else what the field holds that it is linked to."""
    if description := item.get("3"):
        return counted_like(held_by_item(description, is_basic=holdings.scope == BASIC), holdings.held)
    sequences = {link.sequence for link in links_of(item)} - {None}
    for group in analyse(holdings.record).groups_of(item):
        fields = [field for field, link in group.enumerations if link.sequence in sequences]
        if fields:
            return Held.of(one for _, sources in coded_sources(group.captions_field, fields) for one in sources or ())
    return Held()


def items_in(holdings: Holdings, parts: Held) -> list[Field]:
    """The items that hold some of these parts and nothing else."""
    copies = {stretch.source.copy for line in parts.lines for stretch in line.stretches}
    parts, found = counted_like(parts, holdings.held), []
    for item in (holdings.record.fields[at] for at in holdings.plan.items):
        own = parts_in_item(holdings, item)
        is_of_copy = "" in copies or copy_of(holdings, item) in copies
        if own and is_of_copy and not own.is_partial and not outside(own.intersection(holdings.held) or own, parts):
            found.append(item)
    return found


def without_items(holdings: Holdings, parts: Held, status: str | None) -> tuple[Record, list[str]]:
    """Give the items of some parts a status, or with None delete them; and a sentence that says so.

    One that stays names its parts in ‡3, as the field that it was linked to goes.
    """
    record, alternates = holdings.record, analyse(holdings.record).alternates
    items = items_in(holdings, parts)
    if not items:
        return record, []
    if status is None:
        going = [one.uid for item in items for one in (item, *alternates.get(item.uid, ()))]
        return with_item_code(record.removed(*going)), [f"{_so_many_are(items)} deleted."]
    for item in items:
        marked = item if any(map(is_gone, item.values("j"))) and status == MISSING else _with_status(item, status)
        if not item.get("3"):
            marked = with_description(marked.without("3"), statement_of(parts_in_item(holdings, item)))
        record = record.updated(*map(_unlinked, (marked, *alternates.get(item.uid, ()))))
    return record, [f"{_so_many_are(items)} marked {status.lower()}."]


def items_left_remarks(holdings: Holdings, removed: Held) -> list[str]:
    """A sentence for each item that stays as it is, because it has other parts beside some that are removed."""
    going, remarks = items_in(holdings, removed), []
    copies = {stretch.source.copy for line in removed.lines for stretch in line.stretches}
    for item in present_items(holdings):
        is_of_copy = "" in copies or copy_of(holdings, item) in copies
        if item not in going and is_of_copy and (shared := inside(own := parts_in_item(holdings, item), removed)):
            name = " ".join(filter(None, ("The item", item.get("p"), f"({held_in_words(own.lines)})")))
            remarks.append(f"{name} has more than {held_in_words(shared.lines)}, so it is left as it is.")
    return remarks


def present_items(holdings: Holdings) -> list[Field]:
    """The items that are not missing, withdrawn or only on order."""
    items = (holdings.record.fields[at] for at in holdings.plan.items)
    return [item for item in items if not any(map(is_gone, item.values("j")))]


def with_items_found(holdings: Holdings, parts: Held) -> tuple[Record, list[str]]:
    """Take the status from the items that were marked missing and whose parts are held again."""
    items = [item for item in items_in(holdings, parts) if MISSING in item.values("j")]
    found = [item.with_subfields(one for one in item.subfields if one != ("j", MISSING)) for item in items]
    return holdings.record.updated(*found), [f"{_so_many_are(items)} no longer marked missing."] * bool(items)


def with_description(item: Field, description: str) -> Field:
    """An item with a ‡3, after its links."""
    at = next((at for at, (code, _) in enumerate(item.subfields) if code not in "068"), len(item.subfields))
    return item.with_subfields((*item.subfields[:at], ("3", description), *item.subfields[at:]))


def with_item_code(record: Record) -> Record:
    """The record with a Leader/18 that says whether it has items."""
    if not record.is_holdings or len(record.leader) <= _ITEM_INFORMATION:
        return record
    return record.with_leader_code(_ITEM_INFORMATION, "i" if record.tagged(*ITEM_TAGS) else "n")


def _so_many_are(items: list[Field]) -> str:
    return "1 item is" if len(items) == 1 else f"{len(items)} items are"


def _with_status(item: Field, status: str) -> Field:
    """An item with this status in place of one that says that it is gone. Any other status is kept."""
    kept = [(code, value) for code, value in item.subfields if code != "j" or (value.strip() and not is_gone(value))]
    at = next((at for at, (code, _) in enumerate(kept) if code in "lprtxz"), len(kept))
    return item.with_subfields((*kept[:at], ("j", status), *kept[at:]))


def _unlinked(item: Field) -> Field:
    links = links_of(item)
    kept = [link for link in links if link.type or link.sequence is None]
    return item if kept == links else with_links(item, kept)


def copy_of(holdings: Holdings, item: Field) -> str:
    sequences = {link.sequence for link in links_of(item)} - {None}
    groups = analyse(holdings.record).groups_of(item)
    linked = [field for group in groups for field, link in group.enumerations if link.sequence in sequences]
    return next((copy.strip() for field in (*linked, item) if (copy := field.get("t"))), "")
