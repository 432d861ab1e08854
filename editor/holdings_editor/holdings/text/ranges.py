"""Reading one range: its sides, the dates that they share, and whether its ends go together."""

from dataclasses import replace
from itertools import pairwise

from holdings_editor.holdings.patterns.counter import comes_after, highs, lows
from holdings_editor.holdings.patterns.numerals import FIGURES
from holdings_editor.holdings.patterns.schedule import Date, When
from holdings_editor.holdings.text.cursor import Cursor
from holdings_editor.holdings.text.dates import Dates, carry_year
from holdings_editor.holdings.text.ends import completed_levels
from holdings_editor.holdings.text.forms import END
from holdings_editor.holdings.text.levels import LOWER_KEYS, year_level
from holdings_editor.holdings.text.numerals import is_year_like
from holdings_editor.holdings.text.reading import End, NotRead, Place, SeriesName, TextRange
from holdings_editor.holdings.text.side import Side
from holdings_editor.holdings.text.sides import SideReader
from holdings_editor.holdings.text.tokens import ONWARD, YEAR, number_token

VAGUE_DATE = "has a date that could be read only in part"
_MOST_SIDES = 12
_MOST_ISSUES_THAT_RESTART = 12
_LONGEST_RUN_OF_YEARS = 200
_ENDS_A_RANGE = ",;.&)" + END


class RangeReader:
    """Reads the ranges of one text. After each, `sides` are those that it was written with."""

    def __init__(self, cursor: Cursor, series: SeriesName) -> None:
        self._cursor, self._side_reader = cursor, SideReader(cursor)
        self.series = series
        self.before: End | None = None
        self.sides: list[Side] = []
        self._heading: Dates | None = None
        """The dates that were read last, if their year may hold for months that follow: `1990:Jan.-Mar.,May`."""

    def read(self, mark: str) -> TextRange | None:
        """Take a range, after the break with this mark; None if none begins here. Raises NotRead."""
        cursor, start = self._cursor, self._cursor.at
        sides, ends = self.sides, list[End]()
        sides.clear()
        is_open, heading = False, self._heading if mark == "," else None
        while side := self._side_reader.read(ends[-1] if ends else self.before, bool(ends), heading):
            if ends and not ends[-1].when and not side.levels and self._is_open(side.dates[-1]):
                sides[-1].dates, is_open = [replace(dates, is_open=False) for dates in side.dates], True  # v.4- 1953-
                ends[-1] = _dated(ends[-1], side.dates[-1], at_end=False)
                break
            ends.append(self._end(side, ends[-1] if ends else self.before, "-" if ends else mark))
            sides.append(side)
            if len(sides) == _MOST_SIDES:
                raise cursor.refusal(start)
            is_open = self._skip_dash()
            if not is_open:
                break
        if not ends:
            return None
        is_open = self._runs_on(start, len(ends), is_open)
        place = Place(sides[0].start, max(cursor.taken_to, sides[-1].end))
        found = _joined(_ends_of(sides, ends, place), sides, place, is_open)
        self.before = found.last if found.last.levels or not self.before or self.before.is_by_year else self.before
        dates = None if sides[-1].levels else sides[-1].dates[-1]
        self._heading = dates if dates and dates.has_year_first else None
        return found

    def _skip_dash(self) -> bool:
        cursor = self._cursor
        if cursor.kind == "." and cursor.kinds[cursor.at + 1] == "-":
            cursor.at += 1
        if not cursor.skip("-"):
            return False
        cursor.skip("-")
        if cursor.kinds.startswith(".(", cursor.at):
            cursor.at += 1
        return True

    def _is_open(self, dates: Dates) -> bool:
        cursor = self._cursor
        is_dashed = cursor.kind == "-" and cursor.kinds[cursor.at + 1] in _ENDS_A_RANGE + ONWARD
        if dates.is_range and not dates.is_open:  # the first of a list: v.1-5,7- 1950-1954,1956-
            return cursor.kind in ",;" and self.before is not None and not self.before.when
        return dates.is_open or (is_dashed and cursor.skip("-"))

    def _runs_on(self, start: int, count: int, has_dash: bool) -> bool:
        """Whether the range is open. A dash with a blank before it and words after it may only lead to a remark."""
        cursor = self._cursor
        if cursor.token.text == "+" and cursor.kinds[cursor.at + 1] in _ENDS_A_RANGE:
            return cursor.skip("&")
        if cursor.kind == ONWARD and (has_dash or cursor.kinds[cursor.at + 1] in _ENDS_A_RANGE + "("):
            cursor.at += 1
            return True
        at = cursor.taken_to
        if has_dash and count > 1 and cursor.text.endswith("--", 0, at) and cursor.text[at:].lstrip()[:1].isalpha():
            return False  # a display puts two hyphens before a note
        if has_dash and cursor.text[at - 1].isalpha():  # "to" leads somewhere
            raise cursor.refusal(start)
        if not has_dash or cursor.kind in _ENDS_A_RANGE:
            return has_dash
        if cursor.kind == "(" or (cursor.is_spaced() and not cursor.is_spaced(-1)):
            return True
        if count == 1:
            cursor.at += 1
            raise cursor.refusal(start)
        return False

    def _end(self, side: Side, before: End | None, mark: str) -> End:
        """The end that a side stands for, with the side's own dates or those that it takes over."""
        if before and before.when and not before.levels and not side.dates and _is_bare_number(side):
            side = _as_year(side, before, mark)
        if mark == "," and (heading := self._heading) and not side.levels:
            carry_year(side.dates[-1], heading.last, heading.last_years)
        self.series = side.series or self.series
        alternative = tuple(side.alternative)
        if mark == "-" and before and before.alternative and _is_bare_number(side) and len(self.sides) > 1:
            last = before.alternative[-1]  # v.2:no.5-7=fasc.15-17
            alternative = (*before.alternative[:-1], side.levels[0]._replace(key=last.key, caption=last.caption))
            levels = before.levels
        else:
            levels = completed_levels(side, before, mark)
        end = End(self.series, levels, None, Place(side.start, side.end), alternative)
        if side.dates:
            return _dated(end, side.dates[-1], at_end=None)
        if before and len(levels) > 1 and before.levels and levels[0] is before.levels[0] and self._date_holds(before):
            return end._replace(when=before.when, years=before.years, dated=before.dated)
        return end

    @staticmethod
    def _date_holds(before: End) -> bool:
        """Whether the date of an issue stands before it, and so is that of its volume."""
        return bool(before.years) and before.years[0].start < before.levels[-1].value.start


def _is_bare_number(side: Side) -> bool:
    return len(side.levels) == 1 and not side.levels[0].key and side.levels[0].number.notation == FIGURES


def _as_year(side: Side, before: End, mark: str) -> Side:
    """A number that follows a date alone as a year: the `59` of `1955-57,59`, or the slip in `1990-199`."""
    assert before.when
    token, year = side.levels[0].value, before.when.last.year
    if before.when.last.month or mark == ";" or (token.number.low < 100 and len(token.text.split("/")[0]) != 2):
        raise NotRead(side.start, side.end)
    century = year - year % 100 if token.number.low < 100 else 0
    low, high = (number + century if number < 100 else number for number in token.number[:2])
    if (century and low <= year) or (mark != "-" and not century):
        raise NotRead(side.start, side.end)
    year_token = number_token(token.start, token.end, token.text, token.number._replace(low=low, high=high))
    year_token.kind, when = YEAR, When(Date(low), Date(high))
    side.levels, side.dates = [], [Dates(when, when, (year_token,), (year_token,), Place(token.start, token.end))]
    return side


def _dated(end: End, dates: Dates, at_end: bool | None) -> End:
    """An end with the first of some dates, the last, or with `at_end` None all of them."""
    if at_end is None:
        when, years = dates.whole, dates.first_years + (dates.last_years if dates.is_range else ())
    else:
        when, years = (dates.last, dates.last_years) if at_end else (dates.first, dates.first_years)
    return end._replace(when=when if when.first.year and when.last.year else None, years=years, dated=dates.place)


def _ends_of(sides: list[Side], ends: list[End], place: Place) -> tuple[End, End]:
    """The first and last end of a chain of sides, each with its own date."""
    first, last = ends[0], ends[-1]
    if len(ends) > 2:
        first = _first_of_chain(sides, ends, place)
    dated = [side for side in sides if side.dates]
    if not dated:
        return first, last
    dates = dated[-1].dates[-1]
    if dates.may_be_a_month and (len(sides) == 1 or len(dated) > 1) and last.levels and not dated[-1].has_date_first:
        _doubt_short_years(dated, len(last.levels) > 1)
        first, last = _dated(first, dated[0].dates[-1], at_end=None), _dated(last, dates, at_end=None)
    if len(dated) > 1:
        if not sides[0].dates:
            first = _dated(first, dated[0].dates[-1], at_end=False)
        if not first.levels and dated[0].dates[-1].is_range and dated[0].dates[-1].whole.first.month:
            first = _dated(first, dated[0].dates[-1], at_end=False)
        return first, last if last.when else _dated(last, dates, at_end=True) if len(last.levels) > 1 else last
    side = dated[0]
    if side is sides[0] and len(sides) > 1 and not side.has_date_first:
        return first, last
    if not first.is_by_year and not side.levels and not dates.is_range:  # v.1-1800
        raise NotRead(side.start, side.end, "could be a number or a year")
    if first.is_by_year and first.levels and dates.is_range:  # 2016-2020,1
        first = first._replace(levels=(year_level(dates.first_years[0]),))
    return _dated(first, dates, at_end=False), _dated(last, dates, at_end=True)


def _doubt_short_years(dated: list[Side], is_issue: bool) -> None:
    """Keep only the first year of `2007-09` where it dates one part, unless it is the split year of a volume."""
    for side in dated:
        dates = side.dates[-1]
        if dates.may_be_a_month and (is_issue or dates.last.last.year > dates.first.first.year + 1):
            dates.last, dates.last_years, dates.is_range, dates.is_vague = dates.first, dates.first_years, False, True


def _first_of_chain(sides: list[Side], ends: list[End], place: Place) -> End:
    """The first end of three sides or more. In `v.44-45, nos.334-338` each level has a range of its own."""
    first, second, third = ends[:3]
    is_inner = len(second.levels) > 1 and third.levels[:-1] == second.levels[:-1]
    has_two_ranges = len(first.levels) == 1 and (not sides[0].dates or sides[0].has_date_first) and is_inner
    if has_two_ranges and len(ends) == 3:
        low, high = second.levels[-1].number.low, third.levels[-1].number.high
        if low > _MOST_ISSUES_THAT_RESTART or high < low or low == 1:
            return first._replace(levels=(*first.levels, *second.levels[1:]))
        raise NotRead(*place, "does not say which volume each issue is of")
    if third.alternative and third.levels == second.levels:
        return first._replace(alternative=second.alternative)
    is_plain = all(end.when for end in ends[1:]) or any(len(end.levels) > 1 for end in ends)
    is_plain |= all(end.levels and end.levels[0].value.bracket for end in ends[1:-1])  # v.1-[3]-10
    if not is_plain or any(_numbers_go_back(*pair) for pair in pairwise(ends)):
        raise NotRead(*place)
    return first


def _numbers_go_back(first: End, last: End) -> bool:
    return comes_after(lows(first.numbers), highs(last.numbers))


def _joined(ends: tuple[End, End], sides: list[Side], place: Place, is_open: bool) -> TextRange:
    """The range between two ends. Raises NotRead if neither their numbers nor their dates say what lies between."""
    first, last = ends
    all_dates = [dates for side in sides for dates in side.dates]
    if any(dates.is_open for dates in all_dates):
        if first.levels:
            raise NotRead(*place, "is partly open and partly closed")
        is_open = True
    if any(not end.levels and not end.when for end in ends):
        raise NotRead(*place, "has no year")
    if any(end.levels[0].number.high < end.levels[0].number.low for end in ends if not end.is_by_year):
        raise NotRead(*place)
    if _is_year_without_its_thousand(first, last):
        raise NotRead(*place, "could be numbers or years")
    if first.is_by_year and last.is_by_year and bool(first.levels) != bool(last.levels):
        first, last = (end if end.levels or _has_month(end) else _headed_by_year(end) for end in ends)
    is_mixed = first is not last and not _are_numbered_alike(first, last)
    if is_mixed and not (first.when and last.when):
        raise NotRead(*last.place, "does not have the captions that its range begins with")
    if first.levels and last.levels and not first.levels[0].key and not is_mixed:
        first = first._replace(levels=(first.levels[0]._replace(key=last.levels[0].key), *first.levels[1:]))
    is_vague = any(dates.is_vague or not dates.whole.first.year for dates in all_dates)
    inexact = VAGUE_DATE if is_vague else ""
    if is_mixed:
        inexact = "is numbered differently at its two ends"
    elif bool(first.when) != bool(last.when) and not is_open:
        inexact = inexact or "has a date at one end only"
    is_incomplete = any(side.levels and side.levels[0].value.bracket for side in sides[1:-1])
    inexact = inexact or ("has brackets within it" if is_incomplete else "")
    return TextRange(first, last, place, is_open, is_mixed, inexact, is_incomplete)


def _is_year_without_its_thousand(first: End, last: End) -> bool:
    """Whether a range of bare numbers may be years with a slip, as `986-1990`."""
    if first.when or last.when or len(first.levels) != 1 or first.levels[0].key or not last.levels:
        return False
    since, until = first.levels[0].number.low + 1000, last.levels[0].number.low
    return is_year_like(since) and is_year_like(until) and 0 <= until - since < _LONGEST_RUN_OF_YEARS


def _has_month(end: End) -> bool:
    return end.when is not None and bool(end.when.first.month)


def _headed_by_year(end: End) -> End:
    return end._replace(levels=(year_level(end.years[0]),))


def _are_numbered_alike(first: End, last: End) -> bool:
    """Whether the numbers of two ends belong to one run. Issues that go back as the years go on begin again."""
    if not first.levels or not last.levels:
        return not first.levels and not last.levels
    one, other = first.levels[0], last.levels[0]
    if first.series.name != last.series.name or first.is_by_year != last.is_by_year:
        return False
    if one.unit != other.unit and one.key and other.key:
        return False
    if not one.key and len(first.levels) > 1 and other.key in LOWER_KEYS:
        return False
    if one.number.notation.is_letters != other.number.notation.is_letters:
        return False
    years = last.when.first.year - first.when.last.year if first.when and last.when else 0
    stands_still = not comes_after(highs(last.numbers), lows(first.numbers))
    return not (years > 0 and stands_still and one.key in LOWER_KEYS and first.levels is not last.levels)
