"""Reading the subfields of an 863-865 into the issues at the ends of its range."""

import datetime
from functools import lru_cache
from itertools import starmap
from operator import eq
from typing import NamedTuple

from holdings_editor.holdings.parts.issues import Issue, Span, in_second_year
from holdings_editor.holdings.patterns.captions import (
    ALTERNATIVE_CHRONOLOGY,
    BRACKETS,
    Ends,
    Level,
    Unit,
    is_open,
    values_of,
)
from holdings_editor.holdings.patterns.counter import LevelCounter, Number, Numbers, counts_in_letters
from holdings_editor.holdings.patterns.languages import MONTHS, SEASONS, SPRING, WINTER, period_code
from holdings_editor.holdings.patterns.numerals import (
    SPLIT_YEAR,
    YEAR,
    complete_year,
    read_numeral,
    split_year,
    whole_number,
)
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import Date, When
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Subfield


def span_of(pattern: Pattern, field: Field) -> Span:
    """What an 863-865 holds. Raises Refused, naming the value, if it cannot be read under its captions."""
    found = _span_or_reason(pattern, field.subfields)
    if isinstance(found, str):
        raise Refused(found)
    return found


def readable_span(pattern: Pattern, field: Field) -> Span | None:
    """What an 863-865 holds; None if it cannot be read under its captions."""
    return span_of_subfields(pattern, field.subfields)


def span_of_subfields(pattern: Pattern, subfields: tuple[Subfield, ...]) -> Span | None:
    """What the subfields of an 863-865 hold; None if they cannot be read under the captions."""
    found = _span_or_reason(pattern, subfields)
    return None if isinstance(found, str) else found


@lru_cache(maxsize=16384)
def _span_or_reason(pattern: Pattern, subfields: tuple[Subfield, ...]) -> Span | str:
    values = values_of(subfields)
    try:
        codes = _codes_in_use(pattern, tuple(values))
        first, runs_on = _issue(pattern, codes, values), is_open(values)
        if runs_on or all(starmap(eq, values.values())):
            return Span(first, first, runs_on)
        last = _issue(pattern, codes, values, first)
        if bool(first.main) != bool(last.main) or bool(first.when) != bool(last.when):
            raise Refused("The range is partly open and partly closed.")
        return Span(first, last)
    except Refused as refusal:
        return str(refusal)


class _Codes(NamedTuple):
    """The codes of a field's levels that its numbers are read from, and those that its date is read from."""

    numbers: tuple[str, ...]
    date: tuple[str, ...]


@lru_cache(maxsize=1024)
def _codes_in_use(pattern: Pattern, codes: tuple[str, ...]) -> _Codes:
    """Raises Refused unless each code has a caption to reckon by."""
    numbers = {counter.level.code for counters in pattern.hierarchies for counter in counters}
    date = {level.code for level in pattern.dates} | {ALTERNATIVE_CHRONOLOGY}
    for code in codes:
        if code not in pattern.captions.levels:
            raise Refused(f"‡{code} has no caption.")
        if code not in numbers | date:
            raise Refused(f"The caption of ‡{code}, “{pattern.captions[code].caption}”, names no year, month or day.")
    if year := _heading_year(pattern):
        date.add(year.code)
    return _Codes(*(tuple(code for code in codes if code in wanted) for wanted in (numbers, date)))


def _issue(pattern: Pattern, codes: _Codes, values: dict[str, Ends], earlier: Issue | None = None) -> Issue:
    """Read the first end of a range or, given that as `earlier`, the last. It has the century for a year of two digits.

    Numbers and date are read apart and remembered, as each recurs in a file far more often than both together.
    """
    side = top = year = 0
    if earlier:
        side, top, year = 1, earlier.main[0].low if earlier.main else 0, earlier.when.first.year if earlier.when else 0
    numbers = _numberings(pattern, codes.numbers, tuple([values[code][side] for code in codes.numbers]), top)
    _, when, split, other_years = _dated(pattern, codes.date, tuple([values[code][side] for code in codes.date]), year)
    if not when and not (numbers and numbers[0]):
        raise Refused("There is no enumeration or chronology to reckon from.")
    return Issue(numbers, when, split, other_years)


@lru_cache(maxsize=32768)
def _numberings(pattern: Pattern, codes: tuple[str, ...], texts: tuple[str, ...], century: int) -> tuple[Numbers, ...]:
    values = {code: text for code, text in zip(codes, texts, strict=True) if text}
    return tuple(_numbers(counters, values, century) for counters in pattern.hierarchies)


@lru_cache(maxsize=32768)
def _dated(pattern: Pattern, codes: tuple[str, ...], texts: tuple[str, ...], century: int) -> Issue:
    """An issue that has the date and no numbers."""
    values = {code: text for code, text in zip(codes, texts, strict=True) if text}
    dated = {level.unit: (level, values[level.code]) for level in reversed(pattern.dates) if level.code in values}
    other = values.get(ALTERNATIVE_CHRONOLOGY)
    issue = Issue((), other_years=_years(pattern.captions[ALTERNATIVE_CHRONOLOGY], other) if other else ())
    if dated and (year := _heading_year(pattern)) and year.code in values:
        dated.setdefault(Unit.YEAR, (year, values[year.code]))
    return _with_date(pattern, issue, dated, century) if dated else issue


def _heading_year(pattern: Pattern) -> Level | None:
    """The top level, if it is also the year of the date, as in `1990:no.3(Mar.)`. One from mid-year is not."""
    is_calendar_year = all(code.month in (1, SPRING) for code in pattern.changes)
    heads = pattern.main and pattern.main[0].level.unit is Unit.YEAR
    return pattern.main[0].level if heads and is_calendar_year else None


def _halves(text: str) -> list[str]:
    """The first and last of a combined value, without any brackets."""
    combined = text.split("/")
    return [half.strip(BRACKETS + " ") for half in (combined[0], combined[-1])]


def _unreadable(level: Level, text: str, wanted: str) -> Refused:
    return Refused(f"“{text}” in ‡{level.code} cannot be read as {wanted}.")


def _numbers(counters: tuple[LevelCounter, ...], values: dict[str, str], century: int) -> Numbers:
    given = [counter.level for counter in counters if counter.level.code in values]
    for counter, level in zip(counters, given, strict=False):
        if counter.level != level:
            raise Refused(f"‡{level.code} has a value, but the level above it, ‡{counter.level.code}, has none.")
    return tuple(_number(level, values[level.code], century) for level in given)


def _number(level: Level, text: str, century: int) -> Number:
    if level.unit is Unit.YEAR:
        first, last = _years(level, text, century)
        return Number(first, first, SPLIT_YEAR) if last == first + 1 else Number(first, last, YEAR)
    if level.code == "a" and level.is_nameless and (year := split_year(text)):
        return Number(year, year, SPLIT_YEAR)
    first_half, last_half = (read_numeral(half, level.scheme, counts_in_letters(level)) for half in _halves(text))
    if first_half and last_half:
        (low, notation), (high, last_notation) = first_half, last_half
        if notation == last_notation:
            return Number(low, high, notation)
    raise _unreadable(level, text, "a number")


def _years(level: Level, text: str, earlier: int = 0) -> tuple[int, int]:
    """The first and last year of a value. Two digits take their century from the year before them."""
    years = []
    for half in _halves(text):
        year = whole_number(half)
        if year is not None and len(half) == 2 and earlier > 99:
            year = complete_year(year, earlier)
        if not year or year > datetime.MAXYEAR:
            raise _unreadable(level, text, "a year")
        years.append(year)
        earlier = year
    return years[0], years[1]


def _codes(level: Level, text: str, allowed: tuple[int, ...] | range) -> list[int]:
    """The first and last month, season, week or day of a value. A month or season may be a word."""
    codes = []
    for half in _halves(text):
        code = whole_number(half)
        if not code and level.unit is Unit.MONTH:
            code = period_code(half)
        if code is None or code not in allowed:
            raise _unreadable(level, text, f"a {level.unit.value}")
        codes.append(code)
    return codes


def _with_date(pattern: Pattern, issue: Issue, dated: dict[Unit, tuple[Level, str]], century: int) -> Issue:
    if Unit.YEAR not in dated or (Unit.MONTH not in dated and _has_part_of_month(pattern, dated)):
        raise Refused("The date has no month." if Unit.YEAR in dated else "The date has no year.")
    years = first_year, last_year = _years(*dated[Unit.YEAR], century)
    if Unit.WEEK in dated and not pattern.has_weeks_of_months:
        return issue._replace(when=_weeks(years, dated))
    if Unit.MONTH not in dated:
        return issue._replace(when=When(Date(first_year), Date(last_year)))
    when = pattern.schedule.spanning(first_year, *_codes(*dated[Unit.MONTH], MONTHS + SEASONS))
    if last_year > max(when.last.year, first_year + 1):
        when = When(when.first, when.last._replace(year=last_year))
    elif last_year > when.last.year or (pattern.schedule.year_span == 1 and last_year > first_year):
        issue, when = _in_split_year(pattern, issue, when)
    if Unit.WEEK in dated:
        when = _weeks_of_months(pattern, when, dated)
    elif Unit.DAY in dated:
        first_day, last_day = _codes(*dated[Unit.DAY], range(1, 32))
        when = When(_on_day(when.first, first_day), _on_day(when.last, last_day))
    return issue._replace(when=when)


def _has_part_of_month(pattern: Pattern, dated: dict[Unit, tuple[Level, str]]) -> bool:
    return Unit.DAY in dated or (Unit.WEEK in dated and pattern.has_weeks_of_months)


def _weeks_of_months(pattern: Pattern, months: When, dated: dict[Unit, tuple[Level, str]]) -> When:
    """The dates of weeks within months, each as the day that stands for it."""
    if Unit.DAY in dated:
        raise Refused("A date can be reckoned by its week or by its day, but not by both.")
    weeks = zip(months, _codes(*dated[Unit.WEEK], range(1, 6)), strict=True)
    try:
        days = [pattern.schedule.days.day_in_week(date.year, date.month, week) for date, week in weeks]
    except ValueError:
        raise _unreadable(*dated[Unit.WEEK], "a week of that month") from None
    return When(*(Date(day.year, day.month, day.day) for day in days))


def _on_day(date: Date, day: int) -> Date:
    try:
        datetime.date(date.year, date.month, day)
    except ValueError:
        raise Refused(f"There is no day {day} in month {date.month:02} of {date.year}.") from None
    return date._replace(day=day)


def _weeks(years: tuple[int, int], dated: dict[Unit, tuple[Level, str]]) -> When:
    """The dates of ISO weeks, each as its Thursday, which always lies in the week's year."""
    try:
        weeks = zip(years, _codes(*dated[Unit.WEEK], range(1, 54)), strict=True)
        days = [datetime.date.fromisocalendar(year, week, 4) for year, week in weeks]
    except ValueError:
        raise _unreadable(*dated[Unit.WEEK], "a week of that year") from None
    return When(*(Date(day.year, day.month, day.day) for day in days))


def _in_split_year(pattern: Pattern, issue: Issue, when: When) -> tuple[Issue, When]:
    """Find the true year of a month or season in, say, 1990/1991."""
    schedule = pattern.schedule
    if when.first.month == WINTER and not schedule.year_span:
        issue, later = issue._replace(split="winter"), schedule.winter_first
    elif schedule.changes or (schedule.issues_a_year or 2) <= 1:
        issue, later = issue._replace(split="always"), in_second_year(pattern, when.first)
    else:
        raise Refused("The year is split, and there is no ‡x to say in which month it begins.")
    if later:
        when = When(*(date._replace(year=date.year + 1) for date in when))
    return issue, when
