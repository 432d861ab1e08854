"""The one rule that looks across a file: a barcode names one piece."""

from collections.abc import Callable, Collection, Iterator

from holdings_editor.checks.findings import WARNING, Finding, Rule
from holdings_editor.checks.wording import quoted
from holdings_editor.marc.record import Field, Record

TWICE = Rule(
    "barcode-duplicate",
    WARNING,
    "Barcode used twice in the file",
    "‡p in 852, 863-865 and 876-878 identifies one physical piece. In two records it is a mistake, unless the "
    "titles are bound together. In two items of one record it always is.",
)

_ITEM_TAGS = frozenset(("876", "877", "878"))
_TAGS = _ITEM_TAGS | {"852", "863", "864", "865"}
_BUCKETS = 1 << 16


def barcodes_of(record: Record) -> dict[str, int]:
    """Each barcode with the position of the first field that has it. A word such as “none” is no barcode."""
    found: dict[str, int] = {}
    for at, field in enumerate(record.fields):
        if field.tag in _TAGS:
            for code, value in field.subfields:
                if code == "p" and (barcode := _barcode(value)):
                    found.setdefault(barcode, at)
    return found


def check_items(record: Record) -> Iterator[Finding]:
    """An 852 or 863 may repeat the barcode of its item, so within a record only items are compared."""
    seen: dict[str, Field] = {}
    for field in record.fields:
        if field.tag in _ITEM_TAGS:
            for code, value in field.subfields:
                if code == "p" and (first := seen.setdefault(value, field)) is not field and _barcode(value):
                    yield duplicate(field, value.strip(), f"another {first.tag} of this record")


def check_across(record: Record, elsewhere: Callable[[str], int | None]) -> Iterator[Finding]:
    """`elsewhere` gives the number of another record that has the barcode."""
    for barcode, at in barcodes_of(record).items():
        if (number := elsewhere(barcode)) is not None:
            yield duplicate(record.fields[at], barcode, f"record {number}")


def duplicate(field: Field, barcode: str, other: str) -> Finding:
    at = next((at for at, (code, value) in enumerate(field.subfields) if (code, value.strip()) == ("p", barcode)), None)
    return TWICE.found(f"{field.tag} ‡p {quoted(barcode)} is also in {other}.", field, at)


class BarcodeIndex:
    """Which records have each barcode. Entries are packed into strings: a dict takes five times the memory."""

    def __init__(self) -> None:
        self._buckets = [""] * _BUCKETS
        self._shared: dict[str, dict[int, None]] = {}

    def add(self, barcode: str, key: int) -> int | None:
        """Gives the first other record that has it, if any."""
        at = hash(barcode) % _BUCKETS
        if f"\x1e{barcode}\x1f" not in self._buckets[at]:
            self._buckets[at] += f"\x1e{barcode}\x1f{key}"
            return None
        holders = self._unpacked(barcode)
        holders[key] = None
        return next((other for other in holders if other != key), None)

    def remove(self, barcode: str, key: int) -> None:
        if key in self.holders(barcode):
            del self._unpacked(barcode)[key]

    def holders(self, barcode: str) -> Collection[int]:
        if barcode in self._shared:
            return self._shared[barcode].keys()
        _, found, rest = self._buckets[hash(barcode) % _BUCKETS].partition(f"\x1e{barcode}\x1f")
        return (int(rest.partition("\x1e")[0]),) if found else ()

    def _unpacked(self, barcode: str) -> dict[int, None]:
        if barcode not in self._shared:
            self._shared[barcode] = dict.fromkeys(self.holders(barcode))
        return self._shared[barcode]


def _barcode(value: str) -> str:
    barcode = value.strip()
    return barcode if len(barcode) > 3 and barcode.isprintable() and any(map(str.isdigit, barcode)) else ""
