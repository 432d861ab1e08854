"""The days on which issues appear, for a pattern whose chronology goes down to the day."""

import calendar
import itertools
from collections.abc import Iterator
from datetime import date, timedelta
from fractions import Fraction

from holdings_editor.holdings.patterns.languages import MONTHS
from holdings_editor.holdings.patterns.regularity import (
    BY_DAY,
    DAILY,
    EVERY_TWO_WEEKS,
    MONTHLY,
    OMITTED,
    PUBLISHED,
    THRICE_A_MONTH,
    THRICE_A_WEEK,
    TWICE_A_MONTH,
    TWICE_A_WEEK,
    WEEKLY,
    Regularities,
    RegularityCode,
    combinations_of,
    listed_codes,
    listed_issues,
)
from holdings_editor.marc.errors import Refused

END_OF_CALENDAR = "The calendar ends with the year 9999."

_YEAR_IN_DAYS = 365
_HORIZON = timedelta(days=366 * 9)  # long enough for a 29 February or a fifth Monday to come round
_DAYS_APART = {DAILY: 1, WEEKLY: 7, EVERY_TWO_WEEKS: 14}
# The days to the next issue, from a Monday, a Tuesday and so on.
_DAYS_APART_BY_WEEKDAY = {TWICE_A_WEEK: (3, 3, 3, 4, 4, 4, 3), THRICE_A_WEEK: (2, 2, 2, 2, 3, 3, 2)}
# The days between the issues of one month, and the day from which an issue is the month's last.
_WITHIN_A_MONTH = {TWICE_A_MONTH: (14, 15), THRICE_A_MONTH: (10, 21)}
_STEPPED_IN_DAYS = tuple(sorted([*_DAYS_APART, *_DAYS_APART_BY_WEEKDAY, *_WITHIN_A_MONTH]))


class DaySchedule:
    """Finds the day of the next issue: the first candidate that $y does not rule out.

    The candidates are the days that $y lists as published. If it lists none, they are steps of the frequency from the
    last issue.
    """

    def __init__(self, frequency: Fraction | None, regularities: Regularities, months: set[int]) -> None:
        """`months` are those that have issues."""
        published = listed_codes(regularities, PUBLISHED, *BY_DAY)
        self._months = months
        self._omitted = listed_codes(regularities, OMITTED, *BY_DAY)
        self._combined = combinations_of(regularities, *BY_DAY)
        self._weeks = [code for code in published if not code.names_a_day]
        self._days = self._with_starts_of_combined([code for code in published if code.names_a_day])
        self._frequency = self._regular_frequency(frequency, regularities)
        self._fewest_days_apart = self._thinning(frequency)

    @property
    def is_fixed(self) -> bool:
        """Whether the days follow from the pattern alone, with no issue to count from."""
        return (bool(self._days) and not self._fewest_days_apart) or self._frequency == DAILY

    @property
    def is_exact(self) -> bool:
        """Whether the pattern settles the next day. "Twice a month" and the like leave it to be estimated."""
        return bool(self._days) or self._frequency in _DAYS_APART

    def after(self, last: date) -> tuple[date, date]:
        """The first and last day of the next issue, which differ if it is a combined one."""
        try:
            for day in self._candidates(last):
                if self._appears(day):
                    return day, self._last_day(day)
        except (OverflowError, ValueError):
            raise Refused(END_OF_CALENDAR) from None
        raise Refused("‡y leaves no day on which an issue could appear.")

    def _appears(self, day: date) -> bool:
        in_week = not self._weeks or any(code.matches(day) for code in self._weeks)
        return day.month in self._months and in_week and not any(code.matches(day) for code in self._omitted)

    def _last_day(self, first: date) -> date:
        """The day on which the issue that begins on `first` ends."""
        end = next((issue.last for issue in self._combined if issue.first.matches(first)), None)
        if end is None:
            return first
        reach = _days_within_reach(end)
        if end.names_a_day:
            later = (first + timedelta(days) for days in range(1, reach + 1))
            return next(filter(end.matches, later), first)
        last = first  # the issue ends in a week, and takes in every candidate of that week
        for day in self._candidates(first):
            if (day - first).days > reach:
                break
            if end.matches(day):
                last = day
            elif last != first:
                break
        return last

    def _candidates(self, last: date) -> Iterator[date]:
        previous = last
        for day in self._listed_days(last) if self._days else self._stepped_days(last):
            if day - last > _HORIZON:
                return
            if (day - previous).days >= self._fewest_days_apart:
                previous = day
                yield day

    def _listed_days(self, last: date) -> Iterator[date]:
        for ordinal in range(last.toordinal() + 1, last.toordinal() + _HORIZON.days):
            day = date.fromordinal(ordinal)
            if any(code.matches(day) for code in self._days):
                yield day

    def _stepped_days(self, last: date) -> Iterator[date]:
        frequency, day = self._frequency, last
        if not frequency or not _can_be_stepped(frequency):
            raise Refused("‡w and ‡y do not say on which days the issues appear.")
        for count in itertools.count(1):
            if frequency > MONTHLY:
                day = _one_step_later(day, int(frequency))
            else:  # from the same day each time, so that the 31st comes back after a short month
                day = _months_later(last, count * int(MONTHLY / frequency), last.day)
            yield day

    def _with_starts_of_combined(self, days: list[RegularityCode]) -> list[RegularityCode]:
        """The published days, and those that begin a combined issue and are named alike: by weekday, or by date."""
        by_date = {code.weekday is None for code in days}
        starts = [issue.first for issue in self._combined]
        return days + [code for code in starts if code.names_a_day and (code.weekday is None) in by_date]

    def _regular_frequency(self, frequency: Fraction | None, regularities: Regularities) -> Fraction | None:
        """The frequency before $y takes issues away: weekly, for 50 issues a year with two weeks omitted."""
        definitions = {regularity.definition for regularity in regularities}
        if self._weeks or (not frequency and "w" in definitions and "d" not in definitions):
            return frequency if frequency in (TWICE_A_WEEK, THRICE_A_WEEK, DAILY) else Fraction(WEEKLY)
        if not frequency:
            if "d" in definitions:
                return Fraction(DAILY)
            return Fraction(MONTHLY) if "m" in definitions else None
        lists_months = listed_issues(regularities, PUBLISHED, "m")
        if 1 <= frequency <= MONTHLY and (lists_months or frequency == len(self._months)):
            return Fraction(MONTHLY)
        if frequency in (WEEKLY + 1, DAILY + 1):  # the count of a long year
            return frequency - 1
        if _can_be_stepped(frequency) or definitions.isdisjoint(("d", "w", "m")):
            return frequency
        return Fraction(next((regular for regular in (MONTHLY, *_STEPPED_IN_DAYS) if regular >= frequency), DAILY))

    def _thinning(self, frequency: Fraction | None) -> int:
        """The fewest days between issues, where $y names more days than there are issues; else 0.

        "Every two weeks, on Monday" names twice as many. The answer is the frequency's interval, less half the interval
        of the named days.
        """
        if not frequency or not self._days or len(self._months) < len(MONTHS):
            return 0
        interval = _YEAR_IN_DAYS / frequency
        if frequency < 1:
            return int(interval) - _YEAR_IN_DAYS // 2 // len(self._days)
        day, *more = self._days
        named_a_year = MONTHLY if day.day or day.week else WEEKLY
        if more or day.month or frequency * 2 > named_a_year or frequency == TWICE_A_MONTH:
            return 0
        return int(interval - Fraction(_YEAR_IN_DAYS, 2 * named_a_year))


def _can_be_stepped(frequency: Fraction) -> bool:
    """Whether issues are a known number of days, or a whole number of months, apart."""
    return frequency in _STEPPED_IN_DAYS or (MONTHLY / frequency).denominator == 1


def _days_within_reach(end: RegularityCode) -> int:
    """How far off the end of a combined issue may be: within a week, a month or half a year, as it is named."""
    if end.weekday is not None and not end.week:
        return 6
    return 183 if end.month else 31


def _one_step_later(day: date, frequency: int) -> date:
    if frequency in _DAYS_APART:
        return day + timedelta(_DAYS_APART[frequency])
    if frequency in _DAYS_APART_BY_WEEKDAY:
        return day + timedelta(_DAYS_APART_BY_WEEKDAY[frequency][day.weekday()])
    apart, last_from = _WITHIN_A_MONTH[frequency]
    if day.day < last_from:
        return _months_later(day, 0, day.day + apart)
    return _months_later(day, 1, min(day.day - last_from + 1, apart))


def _months_later(start: date, months: int, day: int) -> date:
    """This day of the month that is so many after that of `start`; its last, if it is too short."""
    years, months_before = divmod(start.month - 1 + months, len(MONTHS))
    year, month = start.year + years, months_before + 1
    _, last_day = calendar.monthrange(year, month)
    return date(year, month, min(day, last_day))
