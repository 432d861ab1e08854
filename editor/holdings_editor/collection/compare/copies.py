"""What one record or row holds of a title. It is kept as fields, and read only when its title is compared."""

import re
from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

from holdings_editor.collection.compare.cautions import BASIC_TAGS, doubt_about, may_have_less, may_have_more
from holdings_editor.holdings.coverage.report import unread_of
from holdings_editor.holdings.held.lacks import at_most
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, all_holdings
from holdings_editor.holdings.held.stretches import State
from holdings_editor.holdings.text.reading import Claim
from holdings_editor.holdings.words.lexicon import WORD, folded
from holdings_editor.linkage.subfield8 import BASIC
from holdings_editor.linkage.titles import id_key, oclc_number
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import DETAILED_LEVEL, SUMMARY_LEVEL, TEXT_TAGS

_LONGEST_CAPTION = 4


class Copy(NamedTuple):
    """One record or row. `ids` has those of its title for each way of matching, the surest first.

    `doubt` says why it may not have what its statement names, as the end of a sentence about its side.
    `wall` is the last year that an embargo surely leaves open, if that is its only doubt.
    """

    place: str
    title: str
    ids: dict[str, tuple[str, ...]]
    record: Record
    doubt: str = ""
    wall: int = 0


class Side(NamedTuple):
    """The copies of one file. `faults` name what could not be used, and `remarks` what was guessed."""

    name: str
    copies: list[Copy]
    faults: list[str]
    remarks: list[str]


class Stock(NamedTuple):
    """What the copies of one side hold together.

    `extras` are its supplements and indexes by scope, and `mentions` the words that say which they are.
    `less` and `more` say why it may hold less or more than its statement. Unlike `doubts` they leave that as it is,
    and only keep B from having all.
    """

    held: Held
    unread: list[str]
    doubts: list[str]
    lacks_statement: bool
    extras: dict[str, Held]
    mentions: set[str]
    less: list[str]
    more: list[str]


def shown_ids(texts: Iterable[str]) -> tuple[str, ...]:
    """The ids of records as they are matched and shown."""
    return tuple(filter(None, (shown_id(id_key(text)) for text in texts)))


def shown_id(key: str) -> str:
    """An id without the prefix of an OCLC number, which one library writes and another does not."""
    return oclc_number(key) or key


def is_summary(copies: Iterable[Copy]) -> bool:
    """Whether all statements of the basic unit are at the summary level, which names volumes but no missing issues."""
    levels = {field.indicators[:1] for copy in copies for field in copy.record.tagged(*BASIC_TAGS)}
    return levels == {SUMMARY_LEVEL}


def stock_of(copies: Iterable[Copy], *, in_volumes: bool = False, until: int = 0) -> Stock:
    """Join the locations of one side. One that may not have what it says counts as doubtful.

    With `in_volumes`, the volumes of a summary statement are taken as whole, and that is a reason for `less`.
    An embargo is no doubt if the years that matter, those `until` one, lie before it.
    """
    by_scope: dict[str, list[Held]] = {BASIC: []}
    stock = Stock(Held(), [], [], False, {}, set(), [], [])
    for copy in copies:
        record = copy.record.with_fields(map(Field.copy_with_new_uid, copy.record.fields))  # unlike any other copy's
        summaries = [field for field in record.tagged(*BASIC_TAGS) if field.indicators[:1] == SUMMARY_LEVEL]
        if in_volumes and summaries:
            record = record.updated(
                *(field._replace(indicators=DETAILED_LEVEL + field.indicators[1:]) for field in summaries)
            )
            stock.less.append("has a summary statement, which does not show missing issues")
        every = all_holdings(record)
        stock.less.extend(may_have_less(copy.record, every))
        stock.more.extend(may_have_more(copy.record, every))
        if not any(holdings.scope == BASIC for holdings in every):
            stock = stock._replace(lacks_statement=True)
        for holdings in every:
            doubt = ("" if 0 < until <= copy.wall else copy.doubt) or doubt_about(holdings)
            by_scope.setdefault(holdings.scope, []).append(
                at_most(holdings.held, State.DOUBTFUL) if doubt else holdings.held
            )
            if holdings.scope == BASIC:
                stock.doubts.extend([doubt] if doubt else [])
                stock.unread.extend(unread_of(holdings) if holdings.held.is_partial else [])
            stock.mentions.update(_mentions(holdings))
    joined = {scope: _union(own) for scope, own in by_scope.items()}
    return stock._replace(held=joined.pop(BASIC), extras=joined)


def _union(every: list[Held]) -> Held:
    """Halves are joined, so that a title with thousands of rows takes time in step with them."""
    if len(every) <= 2:
        return reduce(Held.union, every) if every else Held()
    return _union(every[: len(every) // 2]).union(_union(every[len(every) // 2 :]))


def _mentions(holdings: Holdings) -> Iterable[str]:
    """The supplements and indexes that an 866 names, and the longer words of an 867 or 868, such as “author”."""
    for text in holdings.texts:
        for reading in text.statements.values():
            if text.field.tag == TEXT_TAGS[0]:
                places = [found.place for found in reading.ranges if found.unit and found.claim is Claim.HELD]
                yield from (place.of(reading.text) for place in places)
            else:
                words = re.findall(WORD, reading.text)
                yield from (text.field.tag + folded(word) for word in words if len(word) > _LONGEST_CAPTION)
