"""The statement that items make beside the record's own, and making the record hold it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from holdings_editor.checks.engine.guard import guarded
from holdings_editor.checks.findings import Purpose
from holdings_editor.collection.doubt import doubtful_in_words, of_state
from holdings_editor.collection.items.item_list import Listed
from holdings_editor.collection.items.matching import Named, held_in, ids_of
from holdings_editor.collection.items.summary import Shelf, Summary, shelf_of, summary_of
from holdings_editor.editing.bulk.planning import PartlyEdited
from holdings_editor.holdings.coverage.report import unread_of
from holdings_editor.holdings.edits.asked.rows import whole
from holdings_editor.holdings.edits.holding.hold import Changed, ClaimsTooMuch, change_holdings, make_hold
from holdings_editor.holdings.held.items import beyond, without_items
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, holdings_of
from holdings_editor.holdings.held.stretches import NO_END, State
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.linkage.subfield8 import BASIC
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record

_MOST_NAMED = 12


class Review(NamedTuple):
    """One holdings id. `key` is its record in the open document, if it has one.

    It `is_sure` if all descriptions and the record's statement were read, and are numbered alike. `in_doubt` names
    the record's volumes of which the items may or may not have anything.
    """

    listed: Listed
    summary: Summary
    key: int | None = None
    named: Named | None = None
    stated: str = ""
    only_items: str = ""
    only_record: str = ""
    is_sure: bool = False
    in_doubt: str = ""

    @property
    def differs(self) -> bool:
        return bool(self.only_items or self.only_record)


def review(
    listed: Listed,
    key: int | None = None,
    record: Record | None = None,
    named: Named | None = None,
    shelf: Shelf | None = None,
) -> Review:
    """The items of one id against the record that has that id, or by themselves."""
    shelf = shelf or shelf_of(listed)
    found = Review(listed, summary_of(listed, shelf))
    if record is None or named is None:
        return found
    holdings = named.holdings(record)
    stated = held_in(holdings)
    is_alike = all(map(stated.line_like, shelf.held.lines)) and all(map(shelf.held.line_like, stated.lines))
    return found._replace(
        key=key,
        named=named,
        stated=" | ".join(filter(None, (text for one in holdings for text in _own_words(one)))),
        only_items=statement_of(beyond(shelf.held, stated)),
        only_record=statement_of(without_items(stated, shelf.held).as_named()),
        is_sure=is_alike and not (stated.is_partial or shelf.held.is_partial),
        in_doubt=_in_doubt(stated, shelf),
    )


def _in_doubt(stated: Held, shelf: Shelf) -> str:
    return doubtful_in_words(stated.by_volume().difference(shelf.held.by_volume()), _MOST_NAMED)


def _own_words(holdings: Holdings) -> list[str]:
    """A location's texts as they stand or, if it has coded fields, all that it holds."""
    if not holdings.plan.groups:
        return [reading.text for text in holdings.texts for reading in text.statements.values()]
    return [statement_of(Held(holdings.held.lines), "may be incomplete"), *unread_of(holdings)]


def with_items(record: Record, named: Named, listed: Listed) -> Changed:
    """Make a location hold what its items do. Raises Refused.

    Only what the items surely lack is taken away, and an open range stays open. The remarks name what is left for
    doubt, and each volume that stays but is no longer claimed whole.
    """
    holdings, shelf = named.holdings(record), shelf_of(listed)
    if len(holdings) != 1:
        raise Refused("The record has several locations, and the list does not say whose the items are.")
    if holdings[0].held.is_partial:
        raise Refused("Its own statement was not read, and would be lost.")
    changed = _changed(holdings[0], shelf)
    after = named.holdings(changed.record)[0].held
    if shelf.held.by_volume().difference(after.by_volume()) and not changed.remarks:
        raise Refused("The new statement would not be read as the parts that the items have.")
    remarks = changed.remarks + _remarks(holdings[0].held, after, shelf)
    return Changed(guarded(record, lambda _: changed.record, Purpose.CHANGE), remarks)


def _remarks(before: Held, after: Held, shelf: Shelf) -> list[str]:
    remarks = []
    if doubt := _in_doubt(before, shelf):
        remarks.append(f"It cannot be told whether the items have {doubt}, so that stays.")
    listed = without_items(before, shelf.held).as_named()
    lessened = whole(before).difference(whole(after)).difference(listed)
    if volumes := lessened.union(of_state(lessened, State.DOUBTFUL)).by_volume().intersection(after.by_volume()):
        named = held_in_words(volumes.lines, _MOST_NAMED)
        remarks.append(f"The items may have only some of {named}, so no more of that is claimed.")
    return remarks


def _changed(holdings: Holdings, shelf: Shelf) -> Changed:
    """The whole statement where that can be entered as it is, or else only the difference in whole parts."""
    record, stated = holdings.record, holdings.held
    is_open = any(one.end == NO_END for line in stated.lines for one in line.stretches)
    if not stated.lines or not (is_open or shelf.held.is_partial or _in_doubt(stated, shelf)):
        changed = _restated(holdings, statement_of(Held(shelf.held.lines)))
        if changed and _other_words(holdings) <= _other_words(holdings_of(changed.record, holdings.location)):
            return changed
    more = beyond(shelf.held, stated)
    changed = change_holdings(record, holdings.location, BASIC, whole(more), without_items(stated, shelf.held))
    return Changed(changed.record, changed.remarks + ["Incomplete volumes are not entered."] * bool(whole(more, False)))


def _restated(holdings: Holdings, statement: str) -> Changed | None:
    """The record with a statement in place of its own; None if that can be neither entered nor typed over."""
    with suppress(ClaimsTooMuch):
        return make_hold(holdings.record, holdings.location, BASIC, statement)
    if len(holdings.texts) != 1 or len(holdings.texts[0].statements) != 1 or holdings.plan.groups:
        return None
    [text] = holdings.texts
    return Changed(holdings.record.updated(text.field.with_value_at(next(iter(text.statements)), statement)), [])


def _other_words(holdings: Holdings) -> set[str]:
    """The remarks, supplements and indexes in a location's statements, of which items say nothing."""
    return {
        place.of(reading.text)
        for text in holdings.texts
        for reading in text.statements.values()
        for place in (*reading.remarks, *(found.place for found in reading.ranges if found.unit))
    }


@dataclass(frozen=True)
class ItemsEdit:
    """`with_items` for each of these ids that a record has, as a CountedEdit."""

    by_key: Mapping[str, Listed]

    def __call__(self, record: Record) -> PartlyEdited:
        places, reasons = 0, list[str]()
        for named in list(ids_of(record)):
            if listed := self.by_key.get(named.key):
                try:
                    after, remarks = with_items(record, named, listed)
                except Refused as refusal:
                    after, remarks = record, [str(refusal)]
                places += after.content != record.content
                record, reasons = after, reasons + remarks
        return PartlyEdited(record, places, reasons)
