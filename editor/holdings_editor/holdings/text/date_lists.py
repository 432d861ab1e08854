"""Dates that follow a list of numbers, and belong to more than its last range: `v.1-3,5(1990-1992,1994)`."""

from holdings_editor.holdings.text.cursor import Cursor
from holdings_editor.holdings.text.dates import Dates, read_dates
from holdings_editor.holdings.text.reading import NotRead, Place, Slip, TextRange
from holdings_editor.holdings.text.slips import without_slips

_SHARED = "has dates that could also cover what comes before it"


def with_dates_shared(
    cursor: Cursor, found: TextRange, dates: list[Dates], earlier: list[TextRange], slips: list[Slip]
) -> TextRange:
    """Give the undated ranges at the end of `earlier` their dates, and return the range that was just read.

    Raises NotRead if a list of dates is not as long as the list of numbers.
    """
    if not dates or not found.first.levels:
        if len(dates) > 1:
            raise NotRead(*found.place)
        return found
    count = 0
    while count < len(earlier) and _is_undated(earlier[-count - 1], found):
        count += 1
    if count and len(dates) == 1 and cursor.kinds[cursor.at - 1] != ")" and found.first.years:
        dates = dates + _further_dates(cursor, dates[0], count, found.is_open)
        found = found._replace(place=Place(found.place.start, cursor.taken_to))
    if len(dates) == 1:
        return _without_doubtful_start(found) if count else found
    if len(dates) != count + 1:
        raise NotRead(dates[0].first_years[0].start if dates[0].first_years else found.place.start, found.place.end)
    for at, own in enumerate(dates[:-1], len(earlier) - count):
        earlier[at] = without_slips(_with_dates(earlier[at], own), slips)
    return _with_dates(found, dates[-1])


def _is_undated(earlier: TextRange, found: TextRange) -> bool:
    return (
        not earlier.first.years
        and not earlier.last.years
        and bool(earlier.first.levels)
        and earlier.first.levels[0].unit == found.first.levels[0].unit
    )


def _further_dates(cursor: Cursor, first: Dates, count: int, is_open: bool) -> list[Dates]:
    """Take the rest of a list of dates without parentheses: `v.1-3,5 1990-1992,1994`."""
    found, start = [first], cursor.at
    while len(found) <= count and cursor.skip(",;") and (dates := read_dates(cursor, earlier=found[-1])):
        found.append(dates)
    if len(found) <= count:
        cursor.at = start
        return []
    if is_open:
        cursor.skip("-")
    return found[1:]


def _with_dates(found: TextRange, dates: Dates) -> TextRange:
    if not dates.whole.first.year:
        raise NotRead(*found.place, "has no year")
    first = found.first._replace(when=dates.first, years=dates.first_years, dated=dates.place)
    return found._replace(
        first=first, last=found.last._replace(when=dates.last, years=dates.last_years, dated=dates.place)
    )


def _without_doubtful_start(found: TextRange) -> TextRange:
    """Take away the first date of a range that has more years than volumes: `v.1-3,5-8(1990-1997)`."""
    first, last = found.first, found.last
    if found.is_mixed or not (first.when and last.when and last.levels) or first.years[0].start < last.place.start:
        return found
    volumes = last.levels[0].number.high - first.levels[0].number.low
    if last.when.first.year - first.when.first.year <= volumes + 1:
        return found
    return found._replace(first=first._replace(when=None), inexact=_SHARED)
