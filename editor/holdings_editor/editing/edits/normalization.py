"""Unicode normalisation, which happens only when it is asked for."""

import unicodedata
from typing import Literal

from holdings_editor.marc.record import Record


def normalized(record: Record, form: Literal["NFC", "NFD"]) -> Record:
    """Fixed fields, indicators and subfield codes are counted by position, so they are left alone."""
    changed = [
        field.with_subfields(subfields)
        for field in record.fields
        if (subfields := tuple((code, unicodedata.normalize(form, value)) for code, value in field.subfields))
        != field.subfields
    ]
    return record.updated(*changed)
