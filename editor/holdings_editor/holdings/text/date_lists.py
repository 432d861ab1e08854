"""Dates that follow a list of numbers, and belong to more than its last range: `v.1-3,5(1990-1992,1994)`."""

from holdings_editor.holdings.patterns.schedule import Date, When
from holdings_editor.holdings.text.cursor import Cursor
from holdings_editor.holdings.text.dates import Dates, dates_in_parentheses, read_dates
from holdings_editor.holdings.text.forms import END
from holdings_editor.holdings.text.reading import End, NotRead, Place, TextRange

_SHARED = "has dates that could also cover what comes before it"
_UNPAIRED = "has a list of dates that does not pair with its list of numbers"


def undated_at_end(ranges: list[TextRange], found: TextRange) -> int:
    """How many of the last ranges are numbered like the one that was just read, and have no dates."""
    count = 0
    while found.first.levels and found.last.years and count < len(ranges) and _is_undated(ranges[-count - 1], found):
        count += 1
    return count


def with_dates_shared(
    cursor: Cursor, undated: list[TextRange], found: TextRange, dates: list[Dates]
) -> list[TextRange]:
    """Some undated ranges and the one after them, each with its own dates out of those that follow that one."""
    if undated and dates and not found.is_open and (apart := _dates_apart(cursor)):
        return [*undated, *_unpaired(found._replace(place=Place(found.place.start, cursor.taken_to)), dates + apart)]
    if undated and len(dates) == 1 and cursor.kinds[cursor.at - 1] != ")":
        dates = dates + _further_dates(cursor, dates[0], len(undated), found.is_open)
        found = found._replace(place=Place(found.place.start, cursor.taken_to))
    if len(dates) < 2:
        return [*undated, _without_doubtful_start(found) if undated else found]
    if not all(one.whole.first.year for one in dates):
        raise NotRead(*found.place, "has no year")
    if found.is_mixed:
        raise NotRead(*found.place)
    if not found.first.levels:
        return [with_dates(found, one)._replace(is_open=one.is_open) for one in dates]
    if len(dates) == len(undated) + 1:
        return [with_dates(*pair) for pair in zip([*undated, found], dates, strict=True)]
    return [*undated, *_unpaired(found, dates)]


def _is_undated(earlier: TextRange, found: TextRange) -> bool:
    if earlier.first.years or earlier.last.years or not earlier.first.levels:
        return False
    return earlier.first.levels[0].unit == found.first.levels[0].unit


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


def _dates_apart(cursor: Cursor) -> list[Dates]:
    """Take dates in parentheses of their own, which may be of the last number or of none: `v.1,3(1990),(1992)`."""
    start, found = cursor.at, list[Dates]()
    while cursor.kinds.startswith("),(", cursor.at - 1):
        cursor.at += 1
        dates = dates_in_parentheses(cursor)
        if not dates or cursor.kind not in ",;." + END or any(one.is_open or not one.whole.first.year for one in dates):
            break
        start = cursor.at
        found += dates
    cursor.at = start
    return found


def with_dates(found: TextRange, dates: Dates) -> TextRange:
    """A range that begins with the first of some dates, and ends with the last."""
    first = found.first._replace(when=dates.first, years=dates.first_years, dated=dates.place)
    last = found.last._replace(when=dates.last, years=dates.last_years, dated=dates.place)
    return found._replace(first=first, last=last)


def _unpaired(found: TextRange, dates: list[Dates]) -> list[TextRange]:
    """A range with a list of dates that cannot be shared out. Its numbers are held, and so are those dates."""
    years = {date.year for one in dates for date in one.whole}
    if len(years) == 1:
        year = Date(years.pop())
        first, last = (end._replace(when=When(year, year)) for end in found[:2])
        return [found._replace(first=first, last=last, inexact=_UNPAIRED, is_incomplete=len(first.levels) == 1)]
    first, last = (end._replace(when=None, years=()) for end in found[:2])
    bare = End(first.series, (), None, found.place)
    alone = [with_dates(TextRange(bare, bare, found.place, inexact=_UNPAIRED), one) for one in dates]
    return [found._replace(first=first, last=last, is_mixed=False, inexact=_UNPAIRED), *alone]


def _without_doubtful_start(found: TextRange) -> TextRange:
    """Take away the first date of a range that has more years than volumes: `v.1-3,5-8(1990-1997)`."""
    first, last = found.first, found.last
    if found.is_mixed or not (first.when and last.when and last.levels) or first.years[0].start < last.place.start:
        return found
    volumes = last.levels[0].number.high - first.levels[0].number.low
    if last.when.first.year - first.when.first.year <= volumes + 1:
        return found
    return found._replace(first=first._replace(when=None), inexact=_SHARED)
