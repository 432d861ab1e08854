"""Unicode normalisation, which happens only when it is asked for."""

import unicodedata
from typing import Literal

from holdings_editor.marc.record import Record

NormalForm = Literal["NFC", "NFD"]


def normalized(record: Record, form: NormalForm) -> Record:
    """The record with its subfields' values in a normal form. All else is read by position, and is left alone."""
    changed = []
    for field in record.fields:
        subfields = tuple((code, unicodedata.normalize(form, value)) for code, value in field.subfields)
        if subfields != field.subfields:
            changed.append(field.with_subfields(subfields))
    return record.updated(*changed)


def normalize_counting(record: Record, form: NormalForm) -> tuple[Record, int]:
    """Normalise as one step of a bulk edit, in which a changed record counts as one place."""
    after = normalized(record, form)
    return after, 0 if after is record else 1
