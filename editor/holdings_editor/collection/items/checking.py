"""The findings of a record against an item list."""

from collections.abc import Iterator
from typing import NamedTuple

from holdings_editor.checks.findings import Finding
from holdings_editor.checks.rules.holdings.item_lists import against_items, unread_item
from holdings_editor.collection.items.columns import Chosen
from holdings_editor.collection.items.item_list import Item, ItemList, Listed, read_items
from holdings_editor.collection.items.matching import Named, held_in, ids_of
from holdings_editor.collection.items.summary import Shelf, shelf_of
from holdings_editor.collection.opening import TableFile
from holdings_editor.holdings.held.of_record import Holdings
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS
from holdings_editor.marc.record import Field, Record

_READ_IN_THIS_PROCESS: dict[tuple[TableFile, Chosen], "ItemCheck"] = {}


class _Known(NamedTuple):
    """The findings of one id, and the content of the fields that they were made from."""

    fields: list[object]
    findings: list[Finding]


class ListCheck:
    """Checks records against the items of a list.

    Reading a long run of items takes too long for a keystroke. So the last shelf is kept and, if it `remembers`, so are
    the findings of each id until its holdings fields change.
    """

    def __init__(self, items: ItemList, remembers: bool = False) -> None:
        self.items = items
        self._known: dict[Named, _Known] | None = {} if remembers else None
        self._last: tuple[Listed, Shelf] | None = None

    def __reduce__(self) -> tuple[object, ...]:
        return ListCheck, (self.items,)

    def __call__(self, record: Record) -> list[Finding]:
        """The findings for each id of the record that the list has. A list need not cover the whole file."""
        named = ids_of(record) if record.raw is None else ()
        return [found for one in named if one.key in self.items.by_key for found in self._of_id(record, one)]

    def shelf(self, listed: Listed) -> Shelf:
        """The same as `shelf_of`."""
        last = self._last
        if last is None or last[0] is not listed:
            last = self._last = listed, shelf_of(listed)
        return last[1]

    def _of_id(self, record: Record, named: Named) -> list[Finding]:
        holdings = named.holdings(record)
        at = _first_field(holdings)
        fields: list[object] = [one.plan for one in holdings]
        fields += [field.content for field in record.fields if field.tag in HOLDINGS_TAGS]
        known = self._known.get(named) if self._known else None
        if known is None or known.fields != fields:
            known = _Known(fields, list(_findings(holdings, self.shelf(self.items.by_key[named.key]), at)))
            if self._known is not None:
                self._known[named] = known
        return [finding._replace(uid=at.uid if at else None) for finding in known.findings]


class ItemCheck(ListCheck):
    """The check against a file. It pickles as the file's name, so a worker reads the list once."""

    def __init__(self, file: TableFile, chosen: Chosen) -> None:
        super().__init__(read_items(file, chosen))
        self._source = file, chosen

    def __reduce__(self) -> tuple[object, ...]:
        return _in_this_process, self._source


def _in_this_process(file: TableFile, chosen: Chosen) -> ItemCheck:
    if (file, chosen) not in _READ_IN_THIS_PROCESS:
        _READ_IN_THIS_PROCESS[file, chosen] = ItemCheck(file, chosen)
    return _READ_IN_THIS_PROCESS[file, chosen]


def _findings(holdings: list[Holdings], shelf: Shelf, at: Field | None) -> Iterator[Finding]:
    stated = held_in(holdings)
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
