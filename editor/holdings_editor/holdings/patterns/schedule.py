"""When issues appear: the dates that $w, $x and $y give.

A period is a month or a season. A cycle is the periods of one year, in order.
"""

import datetime
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from holdings_editor.holdings.patterns.day_schedule import END_OF_CALENDAR, DaySchedule
from holdings_editor.holdings.patterns.languages import AUTUMN, MONTHS, SEASONS, SPRING, SUMMER, WINTER
from holdings_editor.holdings.patterns.regularity import (
    BY_DAY,
    BY_PERIOD,
    COMBINED,
    MONTHLY,
    OMITTED,
    PUBLISHED,
    THRICE_A_WEEK,
    TWICE_A_WEEK,
    WEEKLY,
    IssueCodes,
    Regularities,
    RegularityCode,
    combinations_of,
    listed_codes,
    listed_issues,
)
from holdings_editor.marc.errors import PatternRefused, Refused

NO_FREQUENCY = "There is no regular frequency in ‡w, and no ‡y, to give the dates of the issues."

YEAR_PRECISION, MONTH_PRECISION, DAY_PRECISION = 1, 2, 3
"""How far down a date goes, as the number of its levels. A season counts as a month, and no date at all as 0."""

_AFTER_EVERY_DAY = 32
_SAMPLE_YEAR = 2000
_COUNTS_OF_A_LONG_YEAR = (WEEKLY + 1, TWICE_A_WEEK + 1, THRICE_A_WEEK + 1)


class Date(NamedTuple):
    """A date that is as precise as the holdings are: `month` and `day` may be 0, and `month` may be a season."""

    year: int
    month: int = 0
    day: int = 0

    @property
    def precision(self) -> int:
        if self.day:
            return DAY_PRECISION
        return MONTH_PRECISION if self.month else YEAR_PRECISION

    def cut(self, precision: int) -> "Date":
        """The date without the levels below this precision."""
        return Date(*self[:precision])


class When(NamedTuple):
    """The date of an issue. The two differ for a combined issue."""

    first: Date
    last: Date


class Periods(NamedTuple):
    """The first and last month or season of an issue, in any year."""

    first: int
    last: int


class Schedule:
    """The dates of a title's issues. `after` gives the next; `key` puts dates in order.

    `frequency` is issues a year as $w has it, and `changes` are the codes of $x.
    `published`, `combined` and `omitted` are what $y says of months and seasons; `published` may be empty.
    `seasons` is their cycle, which begins with winter if $y lists that first (`winter_first`).
    `year_span` is the years from the start of an issue to its end: 1 for `yyy1/yyy2`.
    """

    def __init__(
        self,
        frequency: Fraction | None,
        regularities: Regularities,
        changes: tuple[RegularityCode, ...],
        by_week: bool = False,
    ) -> None:
        self._by_week = by_week
        self.frequency, self.regularities, self.changes = frequency, regularities, changes
        listed = [issue.first.month for issue in listed_issues(regularities, PUBLISHED, *BY_PERIOD)]
        self.winter_first = next((period for period in listed if period in SEASONS), None) == WINTER
        self.seasons = (WINTER, SPRING, SUMMER, AUTUMN) if self.winter_first else SEASONS
        self._season_starts = {SPRING: 3, SUMMER: 6, AUTUMN: 9, WINTER: 1 if self.winter_first else 12}

        self.combined = [_periods_of(issue) for issue in combinations_of(regularities, *BY_PERIOD)]
        self.omitted = {code.month for code in listed_codes(regularities, OMITTED, *BY_PERIOD)}
        self.published = self._published_periods()

        self._published_years = listed_issues(regularities, PUBLISHED, "y")
        self._combined_years = listed_issues(regularities, COMBINED, "y")
        self._omitted_years = {code.number for code in listed_codes(regularities, OMITTED, "y")}
        relative = [issue for issue in self._published_years + self._combined_years if issue.first.is_relative_year]
        self.year_span = relative[0].last.number - relative[0].first.number if relative else 0
        self._years_apart = max(1, int(1 / frequency)) if frequency else 1

    @cached_property
    def is_known(self) -> bool:
        """Whether there is anything to reckon dates by."""
        return bool(self.frequency) or not all(regularity.lists_numbers for regularity in self.regularities)

    @cached_property
    def days(self) -> DaySchedule:
        """The schedule for issues that are dated by the day."""
        months = set(MONTHS)
        if listed_issues(self.regularities, PUBLISHED, "m"):
            months &= {month for periods in self.published for month in self._covered(periods)}
        return DaySchedule(self.frequency, self.regularities, months - self.omitted, self._by_week)

    @cached_property
    def issues_a_year(self) -> Fraction | None:
        """How many issues a year has after omissions and combinations. It is approximate for a weekly or daily."""
        if not self.regularities or self._years_apart > 1:
            return self.frequency
        lists_days = any(regularity.definition in BY_DAY for regularity in self.regularities)
        by_day = lists_days or (self.frequency or 0) > MONTHLY
        named = [periods.first for periods in self.published + self.combined] + sorted(self.omitted)
        if not by_day and not named:
            return self.frequency
        try:
            count = self._count_by_day() if by_day else self._count_a_year(self._first_after(_SAMPLE_YEAR, named[0]))
        except Refused:
            return self.frequency
        may_be_high = (by_day and not self.days.is_fixed) or count in _COUNTS_OF_A_LONG_YEAR
        return min(Fraction(count), self.frequency) if may_be_high and self.frequency else Fraction(count)

    def key(self, date: Date) -> tuple[int, int, int]:
        """What to sort a date by. A season stands at the end of the month in which it begins."""
        if date.month in self._season_starts:
            return date.year, self._season_starts[date.month], _AFTER_EVERY_DAY
        return date

    def period_key(self, period: int) -> tuple[int, int, int]:
        """What to sort a month or season by, within a year."""
        return self.key(Date(0, period))

    def cycle_of(self, period: int) -> tuple[int, ...]:
        """The seasons of a year in order, if this is a season; else the months."""
        return self.seasons if period in SEASONS else MONTHS

    def spanning(self, year: int, first: int, last: int) -> When:
        """The date of an issue that runs from one month or season to another, which may be in the next year."""
        wraps = first != last and self.period_key(last) < self.period_key(first)
        return When(Date(year, first), Date(year + 1 if wraps else year, last))

    def after(self, when: When, usual_days: tuple[int, ...] = ()) -> When:
        """The date of the next issue, as precise as this one. Raises Refused if the pattern does not give it.

        `usual_days` are the days of the month to keep to, where the pattern names none.
        """
        precision = when.last.precision
        when = self._next(when, precision, usual_days)
        while when.first.year in self._omitted_years:
            when = self._next(when, precision, usual_days)
        if when.last.year > datetime.MAXYEAR:
            raise Refused(END_OF_CALENDAR)
        return when

    def due(self, when: When) -> When:
        """The date for which an issue was due, which is not its own if it came out just before a day that $y lists."""
        if not when.last.day:
            return when
        day = self.days.due(datetime.date(*when.last))
        return when._replace(last=Date(day.year, day.month, day.day))

    def opening(self, point: Date, precision: int) -> When | None:
        """The date of the first issue from a month, season or day on; None if that takes an issue to count from."""
        if precision == DAY_PRECISION:
            has_no_eve = (point.year, point.month) <= (datetime.MINYEAR, 1)
            if point.month in SEASONS or not self.days.is_fixed or has_no_eve:
                return None
            days_into_month = max(point.day, 1) - 1
            eve = datetime.date(point.year, point.month, 1) + datetime.timedelta(days_into_month - 1)
            return self._next_day(eve)
        period, cycle = point.cut(MONTH_PRECISION), self.cycle_of(point.month)
        if not self.published and self._periods_apart(cycle) > 1:
            return None if period.month in self.omitted else self._issue_covering(period)
        before = _shifted(period, cycle, -1)
        return self.after(When(before, before))

    def changes_between(self, earlier: Date, later: Date, changes: tuple[RegularityCode, ...]) -> bool:
        """Whether one of these calendar changes falls after the one date and no later than the other."""
        low, high = self.key(earlier), self.key(later)
        for year in range(earlier.year, later.year + 1):
            for change in changes:
                month = change.month if later.month in SEASONS else self._season_starts.get(change.month, change.month)
                if low < self.key(Date(year, month, change.day if later.day else 0)) <= high:
                    return True
        return False

    def _next(self, when: When, precision: int, usual_days: tuple[int, ...]) -> When:
        if precision == YEAR_PRECISION:
            return self._next_year(when)
        if precision == DAY_PRECISION:
            return self._next_day(datetime.date(*when.last), usual_days)
        return self._next_listed_period(when) if self.published else self._next_stepped_period(when)

    def _next_day(self, previous: datetime.date, usual_days: tuple[int, ...] = ()) -> When:
        first, last = self.days.after(previous, usual_days)
        return When(Date(first.year, first.month, first.day), Date(last.year, last.month, last.day))

    def _next_year(self, when: When) -> When:
        """The next year that $y lists, or else the one that the frequency gives.

        A split year, 1990/1991, moves on as a whole; after a longer run of years the count goes on from the last.
        """
        first, last = when.first.year, when.last.year
        listed = [one for one in self._published_years if one.first.number > last and not one.first.is_relative_year]
        if listed:
            earliest = min(listed)
            return When(Date(earliest.first.number), Date(earliest.last.number))
        combined_until = {issue.first.number: issue.last.number for issue in self._combined_years}
        moves_as_a_whole = combined_until.get(first) != last and last - first <= max(self._years_apart, self.year_span)
        if moves_as_a_whole:
            year, length = first + self._years_apart, self.year_span or last - first
        else:
            year, length = last + self._years_apart, self.year_span
        return When(Date(year), Date(combined_until.get(year, year + length)))

    def _next_listed_period(self, when: When) -> When:
        start = when.last.year if self._years_apart == 1 else when.first.year + self._years_apart
        issues = (self.spanning(year, *periods) for year in (start, start + 1) for periods in self.published)
        return next(issue for issue in issues if self.key(issue.first) > self.key(when.last))

    def _next_stepped_period(self, when: When) -> When:
        cycle = self.cycle_of(when.last.month)
        step = self._periods_apart(cycle)
        periods = Periods(when.first.month, when.last.month)
        if 1 < len(self._covered(periods)) <= step and periods not in self.combined:
            # Each issue is named for the periods that it covers: Jan./Feb., then Mar./Apr.
            return When(_shifted(when.first, cycle, step), _shifted(when.last, cycle, step))
        date = when.last
        for _ in cycle:
            date = _shifted(date, cycle, step)
            issue = self._issue_covering(date)
            if date.month not in self.omitted and self.key(issue.first) > self.key(when.last):
                return issue
        raise PatternRefused("‡y leaves no month or season in which an issue could appear.")

    def _periods_apart(self, cycle: tuple[int, ...]) -> int:
        """How many months or seasons there are from one issue to the next, before $y takes any away."""
        if not self.is_known:
            raise PatternRefused(NO_FREQUENCY)
        if not self.frequency:
            return 1
        lost = len(self.omitted & set(cycle))
        lost += sum(len(self._covered(periods)) - 1 for periods in self.combined if periods.first in cycle)
        step = len(cycle) / self.frequency
        # Six issues a year with six months omitted are not two months apart.
        counts_what_is_left = self.frequency == len(cycle) - lost
        if step.denominator == 1 and not counts_what_is_left:
            return int(step)
        if lost or step <= 1:
            return 1
        unit = "months" if cycle == MONTHS else "seasons"
        raise PatternRefused(f"‡w says {self.frequency} issues a year, but no ‡y says in which {unit}.")

    def _issue_covering(self, date: Date) -> When:
        """The date of the combined issue that takes in this month or season; else the month or season itself."""
        for periods in self.combined:
            if date.month in self._covered(periods):
                began_last_year = self.key(date) < self.key(Date(date.year, periods.first))
                return self.spanning(date.year - 1 if began_last_year else date.year, *periods)
        return When(date, date)

    def _covered(self, periods: Periods) -> tuple[int, ...]:
        """Every month or season from the first to the last, round the end of the year if need be."""
        cycle = self.cycle_of(periods.first)
        if periods.last not in cycle:
            return periods
        from_first = cycle[cycle.index(periods.first) :] + cycle
        return from_first[: from_first.index(periods.last) + 1]

    def _published_periods(self) -> list[Periods]:
        """The issues of a year in order, if $y lists them: by month or season, or by days that each name a month."""
        issues = listed_issues(self.regularities, PUBLISHED, *BY_PERIOD)
        if not issues and all(code.month for code in listed_codes(self.regularities, PUBLISHED, *BY_DAY)):
            issues = listed_issues(self.regularities, PUBLISHED, *BY_DAY)
        if not issues:
            return []
        merged = {period for periods in self.combined for period in self._covered(periods)}
        unmerged = {_periods_of(issue) for issue in issues if issue.first.month not in merged}
        kept = [periods for periods in unmerged | set(self.combined) if periods.first not in self.omitted]
        if not kept:
            raise PatternRefused("‡y omits every issue that it lists as published.")
        return sorted(kept, key=lambda periods: (self.period_key(periods.first), periods))

    def _first_after(self, year: int, month: int, day: int = 0) -> When:
        date = Date(year, month, day)
        return self.after(When(date, date))

    def _count_by_day(self) -> int:
        first = self._first_after(_SAMPLE_YEAR, 12, 31)
        count = self._count_a_year(first)
        if not self.days.is_fixed:
            return count
        # A weekday comes earlier in the next year, and would count twice. Two calendar years even that out.
        return self._count_until(first, Date(_SAMPLE_YEAR + 3, 1, 1)) // 2 or count

    def _count_a_year(self, start: When) -> int:
        """How many issues there are from this one up to the same date a year later."""
        return self._count_until(start, start.first._replace(year=start.first.year + 1))

    def _count_until(self, when: When, end: Date) -> int:
        count = 0
        while self.key(when.first) < self.key(end):
            when, count = self.after(when), count + 1
        return count


def _periods_of(issue: IssueCodes) -> Periods:
    return Periods(issue.first.month, issue.last.month)


def _shifted(date: Date, cycle: tuple[int, ...], steps: int) -> Date:
    """The month or season that is so many after this one."""
    if date.month not in cycle:
        raise PatternRefused("An issue runs from a month to a season, and ‡y does not say what follows it.")
    years, at = divmod(cycle.index(date.month) + steps, len(cycle))
    return Date(date.year + years, cycle[at])
