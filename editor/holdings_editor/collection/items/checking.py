"""The findings of a record against an item list."""

from collections.abc import Iterator

from holdings_editor.checks.findings import Finding
from holdings_editor.checks.rules.holdings.item_lists import against_items, unread_item
from holdings_editor.collection.items.columns import Chosen
from holdings_editor.collection.items.item_list import Item, ItemList, read_items
from holdings_editor.collection.items.matching import held_in, ids_of
from holdings_editor.collection.items.summary import shelf_of
from holdings_editor.collection.opening import TableFile
from holdings_editor.holdings.held.of_record import Holdings
from holdings_editor.marc.record import Field, Record

_READ_IN_THIS_PROCESS: dict[tuple[TableFile, Chosen], "ItemCheck"] = {}


class ItemCheck:
    """Checks records against one list. It pickles as the file's name, so a worker reads the list once."""

    def __init__(self, file: TableFile, chosen: Chosen) -> None:
        self._source = file, chosen
        self.items = read_items(file, chosen)

    def __reduce__(self) -> tuple[object, ...]:
        return _in_this_process, self._source

    def __call__(self, record: Record) -> list[Finding]:
        return list(findings_against(self.items, record)) if record.raw is None else []


def _in_this_process(file: TableFile, chosen: Chosen) -> ItemCheck:
    if (file, chosen) not in _READ_IN_THIS_PROCESS:
        _READ_IN_THIS_PROCESS[file, chosen] = ItemCheck(file, chosen)
    return _READ_IN_THIS_PROCESS[file, chosen]


def findings_against(items: ItemList, record: Record) -> Iterator[Finding]:
    """The findings for each id of the record that the list has. A list need not cover the whole file."""
    for named in ids_of(record):
        if listed := items.by_key.get(named.key):
            holdings, shelf = named.holdings(record), shelf_of(listed)
            stated, at = held_in(holdings), _first_field(holdings)
            yield from against_items(stated, shelf.held, ((_name(item), held) for item, held in shelf.present), at)
            yield from (unread_item(_name(item), at) for item in shelf.unread if stated.lines or item.description)


def _first_field(holdings: list[Holdings]) -> Field | None:
    for one in holdings:
        for position in (*one.plan.texts, *(at for group in one.plan.groups for at in group.enumerations)):
            return one.record.fields[position]
    return None


def _name(item: Item) -> str:
    described = f"“{item.description}”" if item.description else "without a description"
    return f"Item {described} ({item.barcode + ', ' if item.barcode else ''}row {item.row} of the list)"
