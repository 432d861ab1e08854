"""Naming the field that a refusal is about."""

from collections.abc import Iterator
from contextlib import contextmanager

from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field


def name_of(field: Field) -> str:
    """The field's tag with its first $8: `863 ‡8 1.2`."""
    link = field.get("8")
    return f"{field.tag} ‡8 {link.strip()}" if link else field.tag


@contextmanager
def naming(field: Field) -> Iterator[None]:
    """Begin any refusal with the field that it is about."""
    try:
        yield
    except Refused as refusal:
        refusal.args = (f"{name_of(field)}: {refusal}",)
        raise
