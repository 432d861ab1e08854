"""A barcode names one piece."""

import re
from collections.abc import Iterator

from holdings_editor.checks.declaring import record_check, unique_in_file
from holdings_editor.checks.findings import WARNING, Finding, Rule
from holdings_editor.checks.subjects import CheckedRecord
from holdings_editor.checks.wording import also_in
from holdings_editor.marc.record import Field
from holdings_editor.marc.tags import ENUMERATION_TAGS, ITEM_TAGS

TWICE = Rule(
    "barcode-duplicate",
    WARNING,
    "Barcode used twice in the file",
    "‡p in 852, 863-865 and 876-878 identifies one physical piece. In two records it is a mistake, unless the "
    "titles are bound together. In two items of one record it always is.",
)

_has_digit = re.compile("[0-9]").search


@unique_in_file(TWICE, frozenset(("852", *ENUMERATION_TAGS, *ITEM_TAGS)), "p")
def _barcode(value: str) -> str:
    """The barcode in a $p; empty for a word such as “none”."""
    barcode = value.strip()
    return barcode if len(barcode) > 3 and barcode.isprintable() and _has_digit(barcode) else ""


@record_check(rank=95)
def _check_items(subject: CheckedRecord) -> Iterator[Finding]:
    """Compare the barcodes of a record's items. An 852 or 863 may repeat the barcode of its item."""
    first_with: dict[str, Field] = {}
    for field in subject.record.fields:
        if field.tag in ITEM_TAGS:
            for code, value in field.subfields:
                if code == "p" and first_with.setdefault(value.strip(), field) is not field and _barcode(value):
                    message = also_in(field.tag, code, _barcode(value), "another item of this record")
                    yield TWICE.found(message, field, field.subfields.index((code, value)))
