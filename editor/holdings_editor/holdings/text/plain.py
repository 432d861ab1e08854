"""A short cut for files: the numbers of a statement that has one of the commonest forms and nothing wrong with it.

It is many times quicker than `reader.read`, and a property test holds it equal to that. Where it is not sure it gives
None, and the reader decides. A new form belongs in the grammar; it is needed here only to be quick.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.holdings.text.numerals import MOST_VOLUMES_A_YEAR, is_year_like, written_out
from holdings_editor.holdings.text.reading import unit_of
from holdings_editor.holdings.words.lexicon import meanings_of

_CAPTION = r"([A-Za-z]{1,4})\.? ?"
_MONTHS = r"([^\W\d]{3,9})\.?(?:/([^\W\d]{3,9})\.?)?"
_YEAR = r"([0-9]{4})(?:/([0-9]{4}|[0-9]{2}))?"
_END = re.compile(
    rf"(?:(?:{_CAPTION})?([1-9][0-9]{{0,2}})(?:(?:, ?| |:){_CAPTION}[1-9][0-9]{{0,2}}(?:/[1-9][0-9]?)?)?(?![0-9]))?"
    rf"(?: ?\((?:{_MONTHS}[- ])?{_YEAR}(?:-([0-9]{{4}})|:{_MONTHS})?\)|(\.?){_YEAR})?"
    r"(?P<mark> ?(?P<dash>-)(?: ?\.{3,4})? ?| ?[,;] ?|\.? ?$)"
)


class PlainRange(NamedTuple):
    """The first and last volume and year of a range. What it does not have is 0.

    `last_words` are where its last end starts and stops in the text.
    """

    first: int
    last: int
    since: int
    until: int
    is_open: bool
    last_words: tuple[int, int]


class _End(NamedTuple):
    number: int
    has_issue: bool
    is_captioned: bool
    since: int
    until: int
    has_month: bool
    is_separate: bool


@lru_cache(maxsize=8192)
def plain_ranges(text: str) -> tuple[PlainRange, ...] | None:
    """The ranges of a statement that has one numbering, each after the one before, and no remark, lack or slip."""
    ranges: list[PlainRange] = []
    units: set[str] = set()
    first = previous = None
    at = start = 0
    while at < len(text):
        match = _END.match(text, at)
        end = _end(match, units) if match else None
        if not match or not end or (previous and not _follows(previous, end, in_range=first is not None)):
            return None
        at, previous, has_dash = match.end(), end, bool(match["dash"])
        if has_dash and at < len(text):
            if first or end.is_separate or "." in text[match.end("dash") : at]:
                return None
            first = end
            continue
        if end.is_separate != (first is not None and bool(end.since) and not first.since):
            return None
        begins, first = first or end, None
        if not begins.since and ranges and ranges[-1].since and end.since <= ranges[-1].until:
            return None
        is_one_end = not end.number and "(" not in text[start:at]  # as the reader takes two bare years
        words = start if is_one_end else match.start(), match.start("mark")
        ranges.append(PlainRange(begins.number, end.number, begins.since or end.since, end.until, has_dash, words))
        start = at
    is_alike = len({(bool(one.first), bool(one.since)) for one in ranges}) == 1
    return tuple(ranges) if is_alike and len(units) < 2 else None


def _end(match: re.Match[str], units: set[str]) -> _End | None:
    caption, number, lower, month, other_month, year, split, until, *later_months, dot, bare_year, bare_split, _, _ = (
        match.groups()
    )
    if later_months[0]:
        if month or split:
            return None
        month, other_month = later_months
    if bare_year:
        if bool(dot) != bool(number) or caption or lower:
            return None
        year, split = bare_year, bare_split
        units.update(dot)  # with it a comma leads to an issue, so it must not meet captions
    if caption:
        units.add(unit := _key_of(caption))
        if unit != "volume" and (unit != "number" or lower):
            return None
    elif lower:
        units.add("volume")
    if lower and (_key_of(lower) != "number" or not year):
        return None
    if month and (until or _key_of(month) != "period" or (other_month and _key_of(other_month) != "period")):
        return None
    if not year:
        return _End(int(number), False, bool(caption), 0, 0, False, False) if number else None
    since = int(year)
    last = int(until) if until else written_out(split, since) if split else since
    if not (is_year_like(since) and is_year_like(last) and since <= last) or (until and (split or lower or not number)):
        return None
    if month and (split or other_month) and not number:
        return None
    return _End(int(number or 0), bool(lower), bool(caption), since, last, bool(month), bool(until))


def _follows(earlier: _End, later: _End, in_range: bool) -> bool:
    """Whether an end surely comes after another, and leaves no doubt about the level of its number."""
    if not (earlier.number and later.number):
        return not earlier.number and not later.number and earlier.until < later.since
    years = later.since - earlier.until
    if later.number <= earlier.number:
        return False
    if earlier.since and not later.since:  # its years may come after its range, as in v.7-9(1956-1958)
        return not (in_range or earlier.has_issue or earlier.has_month)
    if earlier.since and years < 0:
        return False
    if earlier.has_issue and not (later.is_captioned or later.has_issue):
        return years > 1 and later.number - earlier.number <= MOST_VOLUMES_A_YEAR * years
    if not earlier.since:
        return in_range or later.is_captioned or (later.number < 100 and not later.since)
    return years > 0 or not (earlier.has_month or later.has_month)


@lru_cache(maxsize=512)
def _key_of(word: str) -> str:
    """What a word counts, or its key, if that is the same in every language that has it."""
    keys = {unit_of(meaning.key) for meaning in meanings_of(word)}
    return keys.pop() if len(keys) == 1 else ""
