"""What a range of a textual statement means beside its neighbours in the list."""

import re

from holdings_editor.holdings.parse.levels import LOWER_CAPTIONS, UPPER_CAPTIONS, NotUnderstood, read_date
from holdings_editor.holdings.parse.ranges import TypedEnd, TypedRange, number_of, years_between

_YEAR = r"(?:1[5-9]|20)[0-9]{2}(?![0-9])"
_SEPARATE = re.compile(rf"([^()]+)\(({_YEAR}[^()]*)\)([,;]?)")
_AFTER_A_BLANK = re.compile(rf"([^\W\d][^()]*?[0-9]-?) +({_YEAR}[^()]*?)([,;]?)")
_BREAK = re.compile("[,;]")
_THOUSANDS = re.compile(r"(?<![0-9])[0-9](?=,[0-9]{3}(?![0-9]))|[0-9](?=,0[0-9]{2}(?![0-9]))")
_MONTH_THEN_YEAR = re.compile(rf",[^0-9();]*[^\W\d]\.?\s*(?:[0-9]{{1,2}},?\s*)?{_YEAR}")


def dates_beside_numbers(text: str) -> str | None:
    """Rewrite `v.1-3,5(1990-1992,1994)` or `v.1-3,5 1990-1992,1994` as `v.1-3(1990-1992),5(1994)`.

    None unless the numbers and the dates have the same breaks.
    """
    if not (match := _SEPARATE.fullmatch(text) or _AFTER_A_BLANK.fullmatch(text)):
        return None
    enumeration, chronology, final_break = match.groups()
    breaks, dates = _BREAK.findall(enumeration), _ranges_of(chronology)
    if breaks != _BREAK.findall(chronology) or not all(re.match(_YEAR, date) for date in dates):
        return None
    ranges = zip(_ranges_of(enumeration), dates, [*breaks, final_break], strict=True)
    return "".join(f"{numbers}({date}){punctuation}" for numbers, date, punctuation in ranges)


def _ranges_of(text: str) -> list[str]:
    return re.split(rf"\s*{_BREAK.pattern}\s*", text)


def require_certain(segment: str, current: TypedRange, previous: TypedRange | None, rest: str) -> None:
    """Refuse a range that can be read, but which its neighbours may give another meaning."""
    if _THOUSANDS.match(segment + rest[: len(",0000")], len(segment) - 1):
        raise NotUnderstood(segment + rest[: len(",000")], "could have a comma within a number")
    if previous is None:
        return
    before = previous.latest
    if _is_issue_of(before, current.first):
        raise NotUnderstood(segment, "could be an issue of the volume before it")
    if _dates_more_than_itself(current, before):
        raise NotUnderstood(segment, "has dates that could also cover what comes before it")
    if _borrows_its_year(segment, current) and (_MONTH_THEN_YEAR.match(rest) or _goes_back(before, current.first)):
        raise NotUnderstood(segment, "has no year")


def _is_issue_of(before: TypedEnd, end: TypedEnd) -> bool:
    """Whether a lone issue without a date follows a dated volume: `v.7(2007),no.5`."""
    if len(before.levels) != 1 or len(end.levels) != 1 or not before.date.year or end.date.year:
        return False
    return _has_caption(before, rf"{UPPER_CAPTIONS}|\(\*\)") and _has_caption(end, LOWER_CAPTIONS)


def _has_caption(end: TypedEnd, captions: str) -> bool:
    return bool(re.fullmatch(rf"(?:.*:)?(?:{captions})\.?", end.levels[0].caption, re.IGNORECASE))


def _dates_more_than_itself(current: TypedRange, before: TypedEnd) -> bool:
    """Whether a range has more years than volumes, after one that has no date: `v.1-3,5-8(1990-1997)`."""
    first, last = current.first, current.last
    if not last or not (before.levels and first.levels and last.levels) or before.date.year:
        return False
    volumes = number_of(last.levels[0]) - number_of(first.levels[0])
    return before.levels[0].caption == first.levels[0].caption and years_between(first.date, last.date) > volumes + 1


def _borrows_its_year(segment: str, current: TypedRange) -> bool:
    """Whether a range is dates alone, and has its year only from the range before."""
    first_half, _, _ = segment.partition("-")
    return bool(read_date(first_half) and current.first.date.year) and not re.search(_YEAR, segment)


def _goes_back(before: TypedEnd, end: TypedEnd) -> bool:
    """Whether a month is earlier in the year than the one before it: `1990:Nov.-Dec.,Feb.`."""
    return end.date.month[:2] < before.date.month[-2:]
