"""The items of a holdings record."""

import re
from xml.etree.ElementTree import Element

from holdings_editor.marc.errors import Refused
from holdings_editor.remote.alma.answers import value
from holdings_editor.remote.alma.calls import Calls, path_of
from holdings_editor.remote.catalog import Address, Item

_ORDERS = (("description", "asc"), ("description", "desc"), ("enum_a", "asc"), ("chron_i", "desc"))
"""No order is strict, so pages can repeat an item and leave another out. Then the next order is tried."""
_NOT_HERE = {
    "ACQ": "on order",
    "MISSING": "missing",
    "LOST_LOAN": "lost",
    "LOST_LOAN_AND_PAID": "lost",
    "LOST_ILL": "lost",
    "CLAIM_RETURNED_LOAN": "missing",
}


def items_of(calls: Calls, address: Address) -> list[Item]:
    """Every item once, in the order of their descriptions. Raises Refused rather than give only some."""
    path = path_of("bibs", address.title_id, "holdings", address.holdings_id, "items")
    found: dict[str, Item] = {}
    expected = 0
    for order, direction in _ORDERS:
        for entries, total in calls.pages(path, "item", {"order_by": order, "direction": direction}):
            found |= {item.id: item for item in map(_item, entries)}
            expected = total
        if len(found) >= expected:
            return sorted(found.values(), key=_shelf_order)
    raise Refused(f"Alma gave only {len(found):,} of its {expected:,} items. Fetch it again, or without items.")


def _item(entry: Element) -> Item:
    def data(name: str) -> str:
        return " ".join(value(entry, f"item_data/{name}").split())

    numbers = ":".join(filter(None, (data(f"enumeration_{code}") for code in "abcdefgh")))
    dates = ":".join(filter(None, (data(f"chronology_{code}") for code in "ijklm")))
    description = data("description") or (f"{numbers}({dates})" if numbers and dates else numbers or dates)
    is_awaited = data("expected_arrival_date") and not data("arrival_date") and data("base_status") != "1"
    status = _NOT_HERE.get(data("process_type"), "on order" if is_awaited and not data("process_type") else "")
    return Item(data("pid"), data("barcode"), description, status)


def _shelf_order(item: Item) -> tuple[list[str], str]:
    return [part.zfill(20) if part.isdecimal() else part for part in re.split(r"(\d+)", item.description)], item.id
