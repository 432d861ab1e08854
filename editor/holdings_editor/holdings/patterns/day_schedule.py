"""The days on which issues appear, for a pattern whose chronology goes down to the day."""

import itertools
from collections.abc import Iterator, Sequence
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
    days_in_month,
    listed_codes,
    listed_issues,
)
from holdings_editor.holdings.patterns.usual_days import usual_days
from holdings_editor.marc.errors import PatternRefused, Refused

END_OF_CALENDAR = "The calendar ends with the year 9999."

_YEAR_IN_DAYS = 365
_HORIZON = timedelta(days=366 * 9)  # long enough for a 29 February or a fifth Monday to come round
_DAYS_APART = {DAILY: 1, WEEKLY: 7, EVERY_TWO_WEEKS: 14}
# The days to the next issue, from a Monday, a Tuesday and so on.
_DAYS_APART_BY_WEEKDAY = {TWICE_A_WEEK: (3, 3, 3, 4, 4, 4, 3), THRICE_A_WEEK: (2, 2, 2, 2, 3, 3, 2)}
_WITHIN_A_MONTH = {TWICE_A_MONTH: 2, THRICE_A_MONTH: 3}
_STEPPED_IN_DAYS = tuple(sorted([*_DAYS_APART, *_DAYS_APART_BY_WEEKDAY, *_WITHIN_A_MONTH]))
_STARTS_OF_WEEKS = (1, 8, 15, 22, 29)
# So many usual intervals after an issue, the next is only late; after so many, one has been missed.
_ONLY_LATE, _ONE_MISSED = 1.49, 1.7


class DaySchedule:
    """Finds the day of the next issue: the first candidate that $y does not rule out.

    The candidates are the days that $y lists as published. If it lists none, they are steps of the frequency from the
    last issue.
    """

    def __init__(
        self, frequency: Fraction | None, regularities: Regularities, months: set[int], by_week: bool = False
    ) -> None:
        """`months` are those that have issues. If `by_week`, issues are dated by the week of the month."""
        published = listed_codes(regularities, PUBLISHED, *BY_DAY)
        self._months = months
        self._omitted = listed_codes(regularities, OMITTED, *BY_DAY)
        self._combined = combinations_of(regularities, *BY_DAY)
        self._weeks = [code for code in published if not code.names_a_day]
        self._days = self._with_starts_of_combined([code for code in published if code.names_a_day])
        self._frequency = self._regular_frequency(frequency, regularities)
        self._fewest_days_apart = self._thinning(frequency)
        self._by_week = by_week
        if by_week and not self._days and self._frequency == EVERY_TWO_WEEKS:
            self._frequency = Fraction(TWICE_A_MONTH)
        elif by_week and not self._days and (self._frequency or 0) > THRICE_A_MONTH:
            # With no weekday it is not known which months have a fifth issue, so only $y can bring one.
            self._days = [RegularityCode(day=day) for day in _STARTS_OF_WEEKS[: 5 if self._weeks else 4]]

    @property
    def is_fixed(self) -> bool:
        """Whether the days follow from the pattern alone, with no issue to count from."""
        return (bool(self._days) and not self._fewest_days_apart) or self._frequency == DAILY

    def day_in_week(self, year: int, month: int, week: int) -> date:
        """The day that stands for a week of a month: that on which its issue appears, or else its first.

        Raises ValueError if the month has no such week.
        """
        start = date(year, month, 7 * (week - 1) + 1)
        days = (start.replace(day=day) for day in range(start.day, min(start.day + 7, days_in_month(year, month) + 1)))
        return next(filter(self._is_listed, days), start)

    def usual(self, known: Sequence[date]) -> tuple[int, ...]:
        """The days of the month that the known issues keep to; none if the pattern does not go by those."""
        frequency = self._frequency
        if self._days or not frequency or not known or (frequency > MONTHLY and frequency not in _WITHIN_A_MONTH):
            return ()
        a_month = _WITHIN_A_MONTH.get(int(frequency), 1)
        if self._by_week and a_month == 3:
            return _STARTS_OF_WEEKS[:3]
        return usual_days(known, a_month)

    def after(self, last: date, usual: tuple[int, ...] = ()) -> tuple[date, date]:
        """The first and last day of the next issue, which differ if it is a combined one."""
        try:
            for day in self._candidates(last, usual):
                if self._appears(day):
                    return day, self._last_day(day)
        except (OverflowError, ValueError):
            raise Refused(END_OF_CALENDAR) from None
        raise PatternRefused("‡y leaves no day on which an issue could appear.")

    def due(self, day: date) -> date:
        """The day for which an issue was due: a listed one, if it came out just before that; else its own."""
        if not self.is_fixed or self._by_week or not self._days or self._is_listed(day):
            return day
        coming, end = self.after(day)
        leeway = min((self.after(end)[0] - coming).days // 4, 7)
        return end if (coming - day).days <= leeway else day

    def skips_an_issue(self, last: date, later: date) -> bool | None:
        """Whether an issue should have appeared between two days; None if the later may or may not be the next.

        An issue may come a little early or late, so it counts as the one whose day is nearest.
        """
        expected, end = self.after(self.due(last))
        if later <= end:
            return False
        if self._days:
            return later - end >= self.after(end)[0] - later
        assert self._frequency
        if self._frequency <= MONTHLY and (later.year, later.month) == (end.year, end.month):
            return False
        omitted = itertools.takewhile(lambda day: day < expected, self._candidates(last))
        since = max(omitted, default=last) + (end - expected)
        intervals = (later - since).days * self._frequency / _YEAR_IN_DAYS
        if intervals >= _ONE_MISSED:
            return True
        return False if intervals < _ONLY_LATE and self._frequency > MONTHLY else None

    def _is_listed(self, day: date) -> bool:
        return any(code.matches(day) for code in self._days)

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

    def _candidates(self, last: date, usual: tuple[int, ...] = ()) -> Iterator[date]:
        previous = last
        for day in self._listed_days(last) if self._days else self._stepped_days(last, usual or self.usual([last])):
            if day - last > _HORIZON:
                return
            if (day - previous).days >= self._fewest_days_apart:
                previous = day
                yield day

    def _listed_days(self, last: date) -> Iterator[date]:
        for ordinal in range(last.toordinal() + 1, last.toordinal() + _HORIZON.days):
            day = date.fromordinal(ordinal)
            if self._is_listed(day):
                yield day

    def _stepped_days(self, last: date, usual: tuple[int, ...]) -> Iterator[date]:
        frequency, day = self._frequency, last
        if not frequency or not _can_be_stepped(frequency):
            raise PatternRefused("‡w and ‡y do not say on which days the issues appear.")
        while True:
            if frequency <= MONTHLY:
                day = _months_later(day, int(MONTHLY / frequency), usual[0])
            elif usual:
                coming = (_months_later(day, months, one) for months in (0, 1) for one in usual)
                day = next(one for one in coming if one > day)
            else:
                day = _one_step_later(day, int(frequency))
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
    return day + timedelta(_DAYS_APART_BY_WEEKDAY[frequency][day.weekday()])


def _months_later(start: date, months: int, day: int) -> date:
    """This day of the month that is so many after that of `start`; its last, if it is too short."""
    years, months_before = divmod(start.month - 1 + months, len(MONTHS))
    year, month = start.year + years, months_before + 1
    return date(year, month, min(day, days_in_month(year, month)))
