"""The statement that the items of one holdings id make, and all that it leaves out."""

from typing import NamedTuple

from holdings_editor.collection.items.item_list import Item, Listed
from holdings_editor.collection.items.joining import joined
from holdings_editor.holdings.coverage.report import runs_in_words
from holdings_editor.holdings.held.items import held_by_item
from holdings_editor.holdings.held.lines import Run
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.holdings.text.reader import read

SUMMARY_HEADER = ("Holdings ID", "Statement", "Volumes", "Years", "Items", "Not read", "Not held", "Set aside")


class Shelf(NamedTuple):
    """The items of one holdings id by what they mean. If any is `unread`, what is `held` is partial.

    `present` has each item that is there and holds something, with its parts. An item that is not read, has no
    description, or could be of two numberings is `unread`. Supplements and indexes are `set_aside`.
    """

    held: Held
    present: list[tuple[Item, Held]]
    unread: list[Item]
    gone: list[Item]
    set_aside: list[Item]


class Summary(NamedTuple):
    """A shelf in plain values. The lists have descriptions."""

    id: str
    statement: str
    volumes: list[Run]
    years: list[Run]
    unread: list[str]
    items: int
    not_held: list[str]
    set_aside: list[str]

    @property
    def cells(self) -> list[str]:
        """Its row under `SUMMARY_HEADER`."""
        lists = (" | ".join(one or "(none)" for one in own) for own in (self.unread, self.not_held, self.set_aside))
        return [self.id, self.statement, *map(runs_in_words, (self.volumes, self.years)), str(self.items), *lists]


def shelf_of(listed: Listed) -> Shelf:
    """Read each item. Copies have one description, which is read once."""
    shelf = Shelf(Held(), [], [], [], [])
    known: dict[str, Held] = {}
    for item in listed.items:
        if item.gone:
            shelf.gone.append(item)
            continue
        if (held := known.get(item.description)) is None:
            held = known[item.description] = held_by_item(item.description)
        ranges = () if held else read(item.description).ranges
        if held:
            shelf.present.append((item, held))
        if held.is_partial or not (held or ranges):
            shelf.unread.append(item)
        elif not held:
            (shelf.set_aside if any(found.unit for found in ranges) else shelf.gone).append(item)
    together, unplaced = joined(list(known.values()))
    in_doubt = {text for at, text in enumerate(known) if at in unplaced and not known[text].is_partial}
    unread = sorted(shelf.unread + [item for item, _ in shelf.present if item.description in in_doubt])
    return shelf._replace(held=Held(together.lines, bool(unread)), unread=unread)


def summary_of(listed: Listed, shelf: Shelf | None = None) -> Summary:
    """The summary of some items, from their shelf if that is at hand."""
    shelf = shelf or shelf_of(listed)
    held = Held(shelf.held.lines)
    return Summary(
        listed.id,
        statement_of(held),
        held.volumes(),
        held.years(),
        [item.description for item in shelf.unread],
        len(listed.items),
        [f"{item.description} ({item.gone})".strip() if item.gone else item.description for item in shelf.gone],
        [item.description for item in shelf.set_aside],
    )
