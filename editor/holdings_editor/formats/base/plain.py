"""Records with nothing odd about them, which are nearly all, and need neither inspecting nor reading back."""

import re
from collections.abc import Iterable

from holdings_editor.marc.record import Field, Record

SUBFIELD_CODES = frozenset("abcdefghijklmnopqrstuvwxyz0123456789")

_INDICATOR_COUNTS = {f"{tag:03}": 0 if tag < 10 else 2 for tag in range(1, 1000)}
_LEADER = re.compile("[ -~]{10}22[ -~]{8}45[ -~]{2}")
_ODD_CHARACTER = re.compile("[\0-\x1f\ud800-\udfff\ufffd-\uffff]")


def is_plain(record: Record) -> bool:
    """Whether ISO 2709 and MARCXML, in UTF-8, hold the record's fields just as they are."""
    return bool(_LEADER.fullmatch(record.leader)) and are_plain(record.fields)


def are_plain(fields: Iterable[Field]) -> bool:
    """Whether each field has the form that its tag asks for, the usual codes, and no control character or kept byte."""
    texts = []
    for tag, indicators, subfields, data, _ in fields:
        if _INDICATOR_COUNTS.get(tag) != len(indicators) or (data or not subfields if indicators else subfields):
            return False
        texts.append(indicators or data)
        for code, value in subfields:
            if code not in SUBFIELD_CODES:
                return False
            texts.append(value)
    text = "".join(texts)
    return "\ufffd" not in text if text.isprintable() else not _ODD_CHARACTER.search(text)
