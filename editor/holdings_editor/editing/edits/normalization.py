"""Unicode normalisation, which happens only when it is asked for."""

import unicodedata
from typing import Literal

from holdings_editor.marc.record import Record


def normalized(record: Record, form: Literal["NFC", "NFD"]) -> Record:
    """The record with its subfields' values in a normal form. All else is read by position, and is left alone."""
    changed = []
    for field in record.fields:
        subfields = tuple((code, unicodedata.normalize(form, value)) for code, value in field.subfields)
        if subfields != field.subfields:
            changed.append(field.with_subfields(subfields))
    return record.updated(*changed)
