"""Reading a chronology: one date, a range of them, or a list of ranges in parentheses."""

import re
from dataclasses import dataclass

from holdings_editor.holdings.patterns.counter import Number
from holdings_editor.holdings.patterns.numerals import FIGURES
from holdings_editor.holdings.patterns.schedule import Date, When
from holdings_editor.holdings.text import grammar
from holdings_editor.holdings.text.cursor import Cursor
from holdings_editor.holdings.text.forms import END
from holdings_editor.holdings.text.numerals import is_year_like, written_out
from holdings_editor.holdings.text.reading import Place
from holdings_editor.holdings.text.tokens import (
    CAPTION,
    LARGE,
    NO_NUMBER,
    ONWARD,
    ORDINAL,
    PERIOD,
    SMALL,
    UNIT,
    VALUES,
    YEAR,
    YEAR_CAPTION,
    Token,
    number_token,
)
from holdings_editor.holdings.words.files import MONTHS, SEASONS, WINTER

_DATE_BEGINS = YEAR + PERIOD + SMALL + ORDINAL
_MUDDLED_DATE = re.compile(rf"\([{YEAR}{PERIOD}{SMALL}{ORDINAL}{CAPTION}{UNIT}\-/,;:.&(]{{1,60}}\)")


@dataclass(slots=True)
class Dates:
    """A date or a range of them, with the tokens of the years. A year that is not given is 0.

    They are `vague` if the text says more about them than could be read.
    """

    first: When
    last: When
    first_years: tuple[Token, ...]
    last_years: tuple[Token, ...]
    place: Place
    is_range: bool = False
    is_open: bool = False
    is_vague: bool = False
    has_year_first: bool = False
    may_be_a_month: bool = False
    """Whether the last year is in two figures that could be a month, as in `2007-09`."""

    @property
    def whole(self) -> When:
        """From the beginning of the first date to the end of the last."""
        return When(self.first.first, self.last.last)


@dataclass(slots=True)
class _Date:
    when: When
    years: tuple[Token, ...]
    has_year_first: bool = False
    is_vague: bool = False


def dates_in_parentheses(cursor: Cursor) -> list[Dates]:
    """Take the dates that follow in parentheses; none if they hold something else. The closing one may be lost."""
    start = cursor.at
    if not cursor.skip("("):
        return []
    cursor.skip("(" + YEAR_CAPTION)
    found: list[Dates] = []
    while dates := read_dates(cursor, in_parentheses=True, earlier=found[-1] if found else None):
        if found and found[-1].has_year_first:
            carry_year(dates, found[-1].last, found[-1].last_years)
        found.append(dates)
        if cursor.kind not in ",;&" or cursor.kinds[cursor.at + 1] not in _DATE_BEGINS:
            break
        cursor.at += 1
    cursor.skip(".")
    has_years = len(found) == 1 or all(one.whole.first.year for one in found)
    if found and has_years and (cursor.skip(")") or not _is_closed_later(cursor)):
        return found
    cursor.at = start
    return _years_of_a_muddle(cursor)


def carry_year(dates: Dates, earlier: When, years: tuple[Token, ...]) -> None:
    """Give months the year that heads their list, as long as they go on within it: `1990:Jan.-Mar.,May`."""
    if _goes_on_in_year(dates.first, earlier):
        dates.first, dates.first_years = _in_year_of(dates.first, earlier), years[-1:]
        if not dates.last.last.year:
            dates.last, dates.last_years = _in_year_of(dates.last, earlier), years[-1:]
        dates.has_year_first = True


def _goes_on_in_year(months: When, earlier: When) -> bool:
    return not months.first.year and 0 < earlier.last.month < months.first.month


def _in_year_of(months: When, earlier: When) -> When:
    return When(*(date._replace(year=earlier.last.year) for date in months))


def _is_closed_later(cursor: Cursor) -> bool:
    ahead = cursor.kinds[cursor.at : cursor.at + 24]
    return ")" in ahead.partition("(")[0]


def _years_of_a_muddle(cursor: Cursor) -> list[Dates]:
    """The years of a date that has no known form, if they are one or two that follow each other."""
    match = _MUDDLED_DATE.match(cursor.kinds, cursor.at)
    inside = cursor.tokens[cursor.at : match.end()] if match else []
    years = [token for token in inside if token.kind == YEAR]
    if not years or not any(token.kind in PERIOD + UNIT + CAPTION for token in inside):
        return []
    first, last = years[0].number.low, years[-1].number.high
    if not 0 <= last - first <= 1:
        return []
    cursor.at += len(inside)
    ends = _in_year(first), _in_year(last)
    return [
        Dates(
            *ends,
            (years[0],),
            (years[-1],),
            Place(inside[1].start, inside[-2].end),
            is_range=first != last,
            is_vague=True,
        )
    ]


def read_dates(
    cursor: Cursor, *, in_parentheses: bool = False, single: bool = False, earlier: Dates | None = None
) -> Dates | None:
    """Take a date and, unless `single`, the rest of its range. `earlier` is the range before it in a list."""
    start = cursor.token.start
    heads_list = _Date(earlier.last, (), has_year_first=True) if earlier and earlier.has_year_first else None
    first = _date(cursor, heads_list, in_parentheses) or (_short_year(cursor, earlier.last) if earlier else None)
    if first is None:
        return None
    last, is_open = first, False
    while not single and cursor.kind == "-":
        cursor.at += 1
        following = _date(cursor, last, in_parentheses) or _short_year(cursor, last.when) or _day(cursor, last)
        if following is None:
            is_open = in_parentheses and cursor.kind in ONWARD + ",;)" + END
            if is_open:
                cursor.skip(ONWARD)
            else:
                cursor.at -= 1
            break
        last = _completed(following, last) if last.when.last.year else following
    if in_parentheses and cursor.skip(ONWARD):
        is_open = True
    ends_year_first = bool(last.years) and (last.has_year_first or not last.when.first.month)
    if earlier and heads_list and ends_year_first and _goes_on_in_year(first.when, earlier.last):
        first = _Date(_in_year_of(first.when, earlier.last), earlier.last_years[-1:], True)  # 1898:May, Oct.-1899:May
    return _range(first, last, Place(start, cursor.taken_to), is_open)


def _range(first: _Date, last: _Date, place: Place, is_open: bool) -> Dates:
    """The range between two dates, each with what it takes from the other."""
    is_range, takes_year = last is not first, not first.years or first.years == last.years
    if is_range and not last.when.first.month and last.when.first.day:
        last = _completed(last, first)
    if is_range and not first.years:
        first = _completed(first, last)
    dates = Dates(
        first.when, last.when, first.years, last.years, place, is_range, is_open, first.is_vague or last.is_vague
    )
    dates.has_year_first = first.has_year_first or last.has_year_first
    if takes_year and _crosses_new_year(dates.whole):
        year = _in_year(dates.first.first.year)
        dates.first, dates.last, dates.is_vague = year, year, True
    if is_range and last.years and len(last.years[0].text) == 2:
        dates.may_be_a_month = int(last.years[0].text) in MONTHS + SEASONS and not first.when.first.month
    return dates


def _crosses_new_year(when: When) -> bool:
    """Whether months run on into a year that the text does not name, as in `Nov.-Feb. 1990`."""
    first, last = when
    is_comparable = (first.month in MONTHS) == (last.month in MONTHS) and first.month != WINTER
    return first.year == last.year and is_comparable and 0 < last.month < first.month


def _completed(date: _Date, other: _Date) -> _Date:
    """A date with the year, and the month, that it leaves to the other end of its range."""
    nearest = other.when.last
    when = When(
        *(Date(one.year or nearest.year, one.month or (one.day and nearest.month), one.day) for one in date.when)
    )
    return _Date(when, date.years or other.years, date.has_year_first or other.has_year_first, date.is_vague)


def _date(cursor: Cursor, earlier: _Date | None, in_parentheses: bool) -> _Date | None:
    """Take one date, which may be two with a slash: `2003:Dec./2004:Jan.`."""
    if cursor.kind not in _DATE_BEGINS:
        return None
    date = _single_date(cursor, earlier, in_parentheses)
    if date and cursor.kinds[cursor.at + 1] not in VALUES:
        cursor.skip(YEAR_CAPTION)  # 1974 г.
    if date and cursor.kind == "/" and date.when.first.month:
        cursor.at += 1
        if second := _single_date(cursor, date, in_parentheses):
            first, second = _completed(date, second), _completed(second, date)
            years = date.years + second.years if date.years != second.years else second.years
            return _Date(When(first.when.first, second.when.last), years, date.has_year_first)
        cursor.at -= 1
    return date


def _single_date(cursor: Cursor, earlier: _Date | None, in_parentheses: bool) -> _Date | None:
    if cursor.kind == YEAR:
        return _year_first(cursor, in_parentheses)
    leaves_year_out = earlier is not None and earlier.has_year_first
    if tokens := cursor.take(grammar.DATE_IN_FIGURES):
        month = tokens.get("month")
        if month and month.number.low in MONTHS and tokens["day"].number.low not in MONTHS:
            return _of_tokens(tokens | {"period": month})
        return _of_tokens({"year": tokens["year"]}, is_vague=True)
    start = cursor.at
    if tokens := cursor.take(grammar.DATE_YEAR_LAST):
        is_set_off = leaves_year_out and any(mark in cursor.kinds[start : cursor.at] for mark in ",-")
        heads_next_date = cursor.kinds.startswith(f"{YEAR}:{PERIOD}", cursor.at - 1)  # Oct., 1899:Sept.
        if not (is_set_off or heads_next_date):
            return _of_tokens(tokens)
        cursor.at = start
    tokens = cursor.take(grammar.DATE_WITHOUT_YEAR)
    return _of_tokens(tokens) if tokens else None


def _year_first(cursor: Cursor, in_parentheses: bool) -> _Date:
    following, tokens = cursor.kinds[cursor.at + 1], None
    if following == ",":
        if not cursor.sees(grammar.DATE_WITH_ITS_OWN_YEAR, 2):
            tokens = cursor.take(grammar.DATE_AFTER_COMMA)
    elif following in ":./" + PERIOD:
        tokens = cursor.take(grammar.DATE_YEAR_FIRST)
        if not tokens and in_parentheses and following != PERIOD and cursor.kinds[cursor.at + 2] in SMALL + LARGE:
            year, cursor.at = cursor.token, cursor.at + 3  # 1990:3 or 1990/03/05
            return _of_tokens({"year": year}, is_vague=True)
    if tokens:
        return _of_tokens(tokens, has_year_first=True)
    cursor.at += 1
    return _of_tokens({"year": cursor.tokens[cursor.at - 1]})


def _short_year(cursor: Cursor, earlier: When) -> _Date | None:
    """Take a year of one or two figures that follows a full one."""
    token, before = cursor.token, earlier.first.year
    figures = token.text.split("/")
    if token.kind not in SMALL + LARGE or token.number.notation != FIGURES or len(figures[0]) > 2:
        return None
    if earlier.last.month or not is_year_like(before) or cursor.sees(grammar.VOLUME_AFTER_A_YEAR):
        return None
    if not all(half.isdigit() for half in figures):
        return None
    cursor.at += 1
    low = written_out(figures[0], before)
    low = low if low > 99 else before - before % 10 ** len(figures[0]) + low
    year = number_token(
        token.start, token.end, token.text, Number(low, written_out(figures[-1], low) if figures[1:] else low)
    )
    year.bracket = token.bracket
    return _of_tokens({"year": year})


def _day(cursor: Cursor, earlier: _Date) -> _Date | None:
    """Take the last day of a range within one month."""
    if not earlier.when.last.day or cursor.kinds[cursor.at + 1] in "(:":
        return None
    if earlier.years and cursor.kind == SMALL:
        cursor.at += 1
        return _of_tokens({"day": cursor.tokens[cursor.at - 1]})
    tokens = cursor.take(grammar.DAY_ALONE)
    return _of_tokens(tokens) if tokens else None


def _of_tokens(tokens: dict[str, Token], has_year_first: bool = False, is_vague: bool = False) -> _Date:
    year, period, day = tokens.get("year"), tokens.get("period"), tokens.get("day")
    years, periods, days = (token.number if token else NO_NUMBER for token in (year, period, day))
    if days.low and periods.low in SEASONS:
        days, is_vague = NO_NUMBER, True
    when = When(Date(years.low, periods.low, days.low), Date(years.high, periods.high, days.high))
    return _Date(when, (year,) if year else (), has_year_first, is_vague or bool(year and year.is_queried))


def _in_year(year: int) -> When:
    return When(Date(year), Date(year))
