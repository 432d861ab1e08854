"""What a range of a textual statement means beside its neighbours in the list."""

import re

from holdings_editor.holdings.parse.levels import LOWER_CAPTIONS, UPPER_CAPTIONS, NotUnderstood, read_date
from holdings_editor.holdings.parse.ranges import End, TypedRange, number_of, years_between

_YEAR = r"(?:1[5-9]|20)[0-9]{2}(?![0-9])"
_SEPARATE = re.compile(rf"([^()]+)\(({_YEAR}[^()]*)\)([,;]?)")
_AFTER_A_BLANK = re.compile(rf"([^\W\d][^()]*?[0-9]-?) +({_YEAR}[^()]*?)([,;]?)")
_BREAK = re.compile(r"\s*([,;])\s*")
_THOUSANDS = re.compile(r"(?<![0-9])[0-9](?=,[0-9]{3}(?![0-9]))|[0-9](?=,0[0-9]{2}(?![0-9]))")
_MONTH_THEN_YEAR = re.compile(rf",[^0-9();]*[^\W\d]\.?\s*(?:[0-9]{{1,2}},?\s*)?{_YEAR}")


def dates_beside_numbers(text: str) -> str | None:
    """`v.1-3,5(1990-1992,1994)` or `v.1-3,5 1990-1992,1994` as `v.1-3(1990-1992),5(1994)`, if the breaks match."""
    if not (match := _SEPARATE.fullmatch(text) or _AFTER_A_BLANK.fullmatch(text)):
        return None
    numbers, dates = _BREAK.split(match[1]), _BREAK.split(match[2])
    if numbers[1::2] != dates[1::2] or not all(re.match(_YEAR, date) for date in dates[::2]):
        return None
    ranges = zip(numbers[::2], dates[::2], [*numbers[1::2], match[3]], strict=True)
    return "".join(f"{number}({date}){mark}" for number, date, mark in ranges)


def require_certain(segment: str, found: TypedRange, previous: TypedRange | None, rest: str) -> None:
    """Refuse a range that can be read, but which its neighbours may give another meaning."""
    if _THOUSANDS.match(segment + rest[:5], len(segment) - 1):
        raise NotUnderstood(segment + rest[:4], "could have a comma within a number")
    if previous is None:
        return
    before = previous.last or previous.first
    if _is_issue_of(before, found.first):
        raise NotUnderstood(segment, "could be an issue of the volume before it")
    if _dates_more_than_itself(found, before):
        raise NotUnderstood(segment, "has dates that could also cover what comes before it")
    if _borrows_its_year(segment, found) and (_MONTH_THEN_YEAR.match(rest) or _goes_back(before, found.first)):
        raise NotUnderstood(segment, "has no year")


def _is_issue_of(before: End, end: End) -> bool:
    """`v.7(2007),no.5`"""
    if len(before.levels) != 1 or len(end.levels) != 1 or not before.date.year or end.date.year:
        return False
    return _has_caption(before, rf"{UPPER_CAPTIONS}|\(\*\)") and _has_caption(end, LOWER_CAPTIONS)


def _has_caption(end: End, captions: str) -> bool:
    return bool(re.fullmatch(rf"(?:.*:)?(?:{captions})\.?", end.levels[0].caption, re.IGNORECASE))


def _dates_more_than_itself(found: TypedRange, before: End) -> bool:
    """`v.1-3,5-8(1990-1997)`: more years than volumes, after a range that has no date."""
    first, last = found.first, found.last
    if not last or not (before.levels and first.levels and last.levels) or before.date.year:
        return False
    volumes = number_of(last.levels[0]) - number_of(first.levels[0])
    return before.levels[0].caption == first.levels[0].caption and years_between(first.date, last.date) > volumes + 1


def _borrows_its_year(segment: str, found: TypedRange) -> bool:
    typed = read_date(segment.partition("-")[0])
    return bool(typed and found.first.date.year) and not re.search(_YEAR, segment)


def _goes_back(before: End, end: End) -> bool:
    """`1990:Nov.-Dec.,Feb.`"""
    return end.date.month[:2] < before.date.month[-2:]
