"""A statement against a list of items that comes from outside the record. `collection.items.checking` runs this."""

from collections.abc import Iterable, Iterator

from holdings_editor.checks.findings import WARNING, Finding, Rule
from holdings_editor.checks.rules.holdings.items import NOT_IN_STATEMENT
from holdings_editor.checks.rules.holdings.text_slips import UNREAD
from holdings_editor.holdings.held.items import beyond, not_in, without_items
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Held
from holdings_editor.marc.record import Field

NO_ITEM = Rule(
    "statement-no-item",
    WARNING,
    "Statement that no item bears out",
    "The statement names parts for which the item list has no item, or only missing, lost or on-order ones. It is "
    "looked for only with an item list that has the record's id, and whose descriptions were all read. What an open "
    "range has after the last item is let pass.",
)

_MOST_RANGES_NAMED = 12


def against_items(
    stated: Held, shelved: Held, items: Iterable[tuple[str, Held]], at: Field | None
) -> Iterator[Finding]:
    """The findings for a statement, given what the items hold together, and each with the words that name it."""
    if not stated.lines:
        if shelved and not stated.is_partial:
            yield NOT_IN_STATEMENT.found(f"There is no statement, but there are items of {_words(shelved)}.", at)
        return
    if beyond(shelved, stated):
        for name, item in items:
            if not item.is_partial and (outside := not_in(item, stated)):
                yield NOT_IN_STATEMENT.found(f"{name}: the statement does not have {_words(outside)}.", at)
    if bare := without_items(stated, shelved):
        yield NO_ITEM.found(f"The statement has {_words(bare)}, but no item does.", at)


def unread_item(name: str, at: Field | None) -> Finding:
    """The note for an item of which it is not known what it holds."""
    return UNREAD.found(f"{name} was not read or cannot be placed, so no part is known to be without an item.", at)


def _words(held: Held) -> str:
    return held_in_words(held.lines, _MOST_RANGES_NAMED)
