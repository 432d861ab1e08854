"""The stretches of a group's fields that run on without a break."""

from collections.abc import Iterator
from itertools import pairwise

from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.holdings.parts.succession import Relation


def unbroken(placed: list[PlacedField]) -> Iterator[tuple[PlacedField, PlacedField, PlacedField | None]]:
    """The first and last field of each stretch, in the order given, and the field after it."""
    if not placed:
        return
    first = placed[0]
    for field, following in pairwise(placed):
        alike = field.run_key == following.run_key and field.is_published == following.is_published
        if field.code or not alike or field.relation_to(following) is not Relation.NEXT:
            yield first, field, following
            first = following
    yield first, placed[-1], None
