"""The one rule that looks across a file: a barcode names one piece."""

import re
from collections.abc import Callable, Iterator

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
_has_digit = re.compile("[0-9]").search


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
                if code == "p" and seen.setdefault(value.strip(), field) is not field and (barcode := _barcode(value)):
                    yield _duplicate(field, barcode, None)


def check_across(record: Record, earlier: Callable[[str], int | None]) -> Iterator[Finding]:
    """`earlier` gives the number of another record that had the barcode first."""
    for barcode, at in barcodes_of(record).items():
        if (number := earlier(barcode)) is not None:
            yield _duplicate(record.fields[at], barcode, number)


def duplicate_message(tag: str, barcode: str, number: int | None) -> str:
    other = "another item of this record" if number is None else f"record {number}"
    return f"{tag} ‡p {quoted(barcode)} is also in {other}."


def _duplicate(field: Field, barcode: str, number: int | None) -> Finding:
    at = [(code, value.strip()) for code, value in field.subfields].index(("p", barcode))
    return TWICE.found(duplicate_message(field.tag, barcode, number), field, at)


class BarcodeIndex:
    """Which records have each barcode. First holders are packed into strings: a dict takes five times the memory."""

    def __init__(self) -> None:
        self._buckets = [""] * _BUCKETS
        self._later: dict[str, dict[int, None]] = {}

    def first_holder(self, barcode: str) -> int | None:
        _, found, rest = self._buckets[hash(barcode) % _BUCKETS].partition(f"\x1e{barcode}\x1f")
        return int(rest.partition("\x1d")[0]) if found else None

    def add(self, barcode: str, key: int) -> int | None:
        """Gives the record that had it first, if that is another."""
        at, entry = hash(barcode) % _BUCKETS, f"\x1e{barcode}\x1f"
        if entry not in self._buckets[at]:
            self._buckets[at] += f"{entry}{key}\x1d"
            return None
        self._later.setdefault(barcode, {})[key] = None
        return self.first_holder(barcode)

    def remove(self, barcode: str, key: int) -> int | None:
        """Gives the record that becomes the first holder in this one's place, if any."""
        later = self._later.get(barcode, {})
        if self.first_holder(barcode) != key:
            later.pop(key, None)
            return None
        at = hash(barcode) % _BUCKETS
        self._buckets[at] = self._buckets[at].replace(f"\x1e{barcode}\x1f{key}\x1d", "")
        if (heir := next(iter(later), None)) is not None:
            del later[heir]
            self.add(barcode, heir)
        return heir


def _barcode(value: str) -> str:
    barcode = value.strip()
    return barcode if len(barcode) > 3 and barcode.isprintable() and _has_digit(barcode) else ""
