"""When issues appear: the dates that $w, $x and $y give."""

import datetime
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from holdings_editor.holdings.patterns.day_schedule import DaySchedule
from holdings_editor.holdings.patterns.languages import AUTUMN, MONTHS, SEASONS, SPRING, SUMMER, WINTER
from holdings_editor.holdings.patterns.regularity import Regularity, RegularityCode, combinations_of, listed_issues
from holdings_editor.marc.errors import Refused

NO_FREQUENCY = "There is no regular frequency in ‡w, and no ‡y, to give the dates of the issues."


class Date(NamedTuple):
    """As precise as the holdings are: `month` and `day` may be 0, and `month` may be a season."""

    year: int
    month: int = 0
    day: int = 0

    @property
    def precision(self) -> int:
        return 3 if self.day else 2 if self.month else 1

    def cut(self, precision: int) -> "Date":
        return Date(*self[:precision])


class When(NamedTuple):
    """The date of an issue. The two differ for a combined issue."""

    first: Date
    last: Date


class Schedule:
    """`frequency` is issues a year as $w has it; `changes` are the codes of $x."""

    def __init__(
        self, frequency: Fraction | None, rules: tuple[Regularity, ...], changes: tuple[RegularityCode, ...]
    ) -> None:
        self.frequency, self.regularities, self.changes = frequency, rules, changes
        seasons = [item[0].month for item in listed_issues(rules, "p", "m", "s") if item[0].month in SEASONS]
        self.winter_first = seasons[:1] == [WINTER]
        self.seasons = (WINTER, *SEASONS[:3]) if self.winter_first else SEASONS
        self._starts = {SPRING: 3, SUMMER: 6, AUTUMN: 9, WINTER: 1 if self.winter_first else 12}
        self.combined = [(item[0].month, item[-1].month) for item in combinations_of(rules, "m", "s")]
        self.omitted = {code.month for item in listed_issues(rules, "o", "m", "s") for code in item}
        self.published = self._published()
        self._years = {
            action: [[code.number for code in item] for item in listed_issues(rules, action, "y")] for action in "poc"
        }
        self.year_span = next(
            (years[-1] - years[0] for years in self._years["p"] + self._years["c"] if years[0] < 10), 0
        )
        self.years_apart = max(1, int(1 / frequency)) if frequency else 1

    @property
    def is_known(self) -> bool:
        """Whether there is anything to reckon dates by."""
        return bool(self.frequency) or any(rule.definition[0] != "e" for rule in self.regularities)

    @cached_property
    def days(self) -> DaySchedule:
        listed = {month for span in self.published for month in self._covered(*span)} & set(MONTHS)
        by_month = listed_issues(self.regularities, "p", "m")
        return DaySchedule(self.frequency, self.regularities, (listed if by_month else set(MONTHS)) - self.omitted)

    @cached_property
    def issues_a_year(self) -> Fraction | None:
        """After omissions and combinations. It is approximate for a weekly or daily."""
        by_day = any(rule.definition in "dw" for rule in self.regularities) or (self.frequency or 0) > 12
        if (
            not self.regularities
            or self.years_apart > 1
            or not (by_day or self.published or self.omitted or self.combined)
        ):
            return self.frequency
        periods = [span[0] for span in self.published + self.combined] + sorted(self.omitted)
        start = Date(2000, 12, 31) if by_day else Date(2000, periods[0])
        try:
            first = self.after(When(start, start))
            count = self._count(first, first.first._replace(year=first.first.year + 1))
            if by_day and self.days.is_fixed:  # a weekday comes earlier in the next year, and would count twice
                count = self._count(first, Date(2003, 1, 1)) // 2 or count
        except Refused:
            return self.frequency
        weekly = (by_day and not self.days.is_fixed) or count in (53, 105, 157)
        return min(Fraction(count), self.frequency or Fraction(count)) if weekly else Fraction(count)

    def _count(self, when: When, end: Date) -> int:
        count = 0
        while self.key(when.first) < self.key(end):
            when, count = self.after(when), count + 1
        return count

    def key(self, date: Date) -> tuple[int, int, int]:
        """Sorts dates. A season stands at the end of the month in which it begins."""
        return (date.year, self._starts[date.month], 32) if date.month in self._starts else date

    def spanning(self, year: int, first: int, last: int) -> When:
        """From one month or season to another, which may be in the next year."""
        wraps = self.key(Date(year, last)) < self.key(Date(year, first))
        return When(Date(year, first), Date(year + wraps, last))

    def after(self, when: When) -> When:
        """The date of the next issue, as precise as this one."""
        step = (self._next_year, self._next_period, self._next_day)[when.last.precision - 1]
        when = step(when)
        while any(when.first.year in years for years in self._years["o"]):
            when = step(when)
        if when.last.year > datetime.MAXYEAR:
            raise Refused("The calendar ends with the year 9999.")
        return when

    def opening(self, point: Date, precision: int) -> When | None:
        """The first issue from a month, season or day on, if the pattern has that precision without a model."""
        if precision == 3:
            if point.month in SEASONS or not self.days.is_fixed or point[:2] <= (1, 1):
                return None
            eve = datetime.date(point.year, point.month, 1) + datetime.timedelta(max(point.day, 1) - 2)
            return self._on_days(eve)
        cycle = self.seasons if point.month in SEASONS else MONTHS
        if not self.published and self._step(cycle) > 1:
            return None if point.month in self.omitted else self._combination(point.cut(2))
        before = _shifted(point.cut(2), cycle, -1)
        return self.after(When(before, before))

    def changes_between(self, earlier: Date, later: Date, changes: tuple[RegularityCode, ...] = ()) -> bool:
        """Whether a calendar change falls after the one date and no later than the other."""
        low, high = self.key(earlier), self.key(later)
        for year in range(earlier.year, later.year + 1):
            for code in changes or self.changes:
                month = code.month if later.month in SEASONS else self._starts.get(code.month, code.month)
                if low < self.key(Date(year, month, code.day if later.day else 0)) <= high:
                    return True
        return False

    def _next_day(self, when: When) -> When:
        return self._on_days(datetime.date(*when.last))

    def _on_days(self, previous: datetime.date) -> When:
        first, last = (Date(day.year, day.month, day.day) for day in self.days.after(previous))
        return When(first, last)

    def _next_year(self, when: When) -> When:
        """A split year, 1990/1991, moves on as a whole; after a longer run of years the count goes on from the last."""
        first, last = when.first.year, when.last.year
        listed = sorted(years for years in self._years["p"] if years[0] > max(last, 9))
        if listed:
            return When(Date(listed[0][0]), Date(listed[0][-1]))
        combined = {years[0]: years[-1] for years in self._years["c"]}
        whole = combined.get(first) != last and last - first <= max(self.years_apart, self.year_span)
        year = (first if whole else last) + self.years_apart
        return When(Date(year), Date(combined.get(year, year + (self.year_span or (last - first) * whole))))

    def _next_period(self, when: When) -> When:
        if self.published:
            start = when.last.year if self.years_apart == 1 else when.first.year + self.years_apart
            later = (self.spanning(year, *span) for year in (start, start + 1) for span in self.published)
            return next(found for found in later if self.key(found.first) > self.key(when.last))
        cycle = self.seasons if when.last.month in SEASONS else MONTHS
        step, date = self._step(cycle), when.last
        covered = len(self._covered(when.first.month, when.last.month))
        if 1 < covered <= step and (when.first.month, when.last.month) not in self.combined:
            return When(_shifted(when.first, cycle, step), _shifted(when.last, cycle, step))
        for _ in cycle:
            date = _shifted(date, cycle, step)
            found = self._combination(date)
            if date.month not in self.omitted and self.key(found.first) > self.key(when.last):
                return found
        raise Refused("‡y leaves no month or season in which an issue could appear.")

    def _step(self, cycle: tuple[int, ...]) -> int:
        """How many months or seasons there are from one issue to the next."""
        lost = len(self.omitted & set(cycle))
        lost += sum(len(self._covered(*span)) - 1 for span in self.combined if span[0] in cycle)
        if not self.frequency:
            if not self.is_known:
                raise Refused(NO_FREQUENCY)
            return 1
        step = len(cycle) / self.frequency
        if step.denominator == 1 and (step == 1 or self.frequency != len(cycle) - lost):
            return int(step)
        if lost or step < 1:
            return 1
        unit = "months" if cycle == MONTHS else "seasons"
        raise Refused(f"‡w says {self.frequency} issues a year, but no ‡y says in which {unit}.")

    def _combination(self, date: Date) -> When:
        for first, last in self.combined:
            if date.month in self._covered(first, last):
                began_last_year = self.key(date) < self.key(Date(date.year, first))
                return self.spanning(date.year - began_last_year, first, last)
        return When(date, date)

    def _covered(self, first: int, last: int) -> tuple[int, ...]:
        cycle = self.seasons if first in SEASONS else MONTHS
        if last not in cycle:
            return first, last
        turned = cycle[cycle.index(first) :] + cycle
        return turned[: turned.index(last) + 1]

    def _published(self) -> list[tuple[int, int]]:
        """The first and last month or season of each issue of a year, if $y lists them."""
        items = listed_issues(self.regularities, "p", "m", "s")
        days = listed_issues(self.regularities, "p", "d", "w")
        if not items and all(code.month for item in days for code in item):
            items = days
        if not items:
            return []
        merged = {month for span in self.combined for month in self._covered(*span)}
        spans = {(item[0].month, item[-1].month) for item in items if item[0].month not in merged}
        kept = [span for span in spans | set(self.combined) if span[0] not in self.omitted]
        if not kept:
            raise Refused("‡y omits every issue that it lists as published.")
        return sorted(kept, key=lambda span: (self.key(Date(0, span[0])), span))


def _shifted(date: Date, cycle: tuple[int, ...], steps: int) -> Date:
    if date.month not in cycle:
        raise Refused("An issue runs from a month to a season, and ‡y does not say what follows it.")
    years, at = divmod(cycle.index(date.month) + steps, len(cycle))
    return Date(date.year + years, cycle[at])
