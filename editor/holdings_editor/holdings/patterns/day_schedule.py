"""The days on which issues appear, for a pattern whose chronology goes down to the day."""

import calendar
import itertools
from collections.abc import Iterator
from datetime import date, timedelta
from fractions import Fraction

from holdings_editor.holdings.patterns.regularity import IssueCodes, Regularity, combinations_of, listed_issues
from holdings_editor.marc.errors import Refused

_HORIZON = timedelta(days=366 * 9)  # long enough for a 29 February or a fifth Monday to come round
_DAYS_APART = {365: 1, 52: 7, 26: 14}
_NEXT_WEEKDAY = {104: (3, 3, 3, 4, 4, 4, 3), 156: (2, 2, 2, 2, 3, 3, 2)}
_STEPPED = (24, 26, 36, 52, 104, 156, 365)


class DaySchedule:
    """Published days are the candidates; without any, the frequency steps from the last issue."""

    def __init__(self, frequency: Fraction | None, rules: tuple[Regularity, ...], months: set[int]) -> None:
        """`months` are those that have issues."""
        self.months = months
        published = [code for item in listed_issues(rules, "p", "d", "w") for code in item]
        self.omitted = [code for item in listed_issues(rules, "o", "d", "w") for code in item]
        self.combined = combinations_of(rules, "d", "w")
        self.weeks = [code for code in published if not code.names_a_day]
        self.days = [code for code in published if code.names_a_day]
        shapes = {code.weekday is None for code in self.days}
        self.days += [item[0] for item in self.combined if item[0].names_a_day and (item[0].weekday is None) in shapes]
        self.frequency = self._stepping(frequency, rules)
        self.least_gap = self._least_gap(frequency)

    @property
    def is_fixed(self) -> bool:
        """Whether the days follow from the pattern alone, with no issue to count from."""
        return (bool(self.days) and not self.least_gap) or self.frequency == 365

    @property
    def is_exact(self) -> bool:
        """Whether the pattern settles the next day. "Twice a month" and the like leave it to be estimated."""
        return bool(self.days) or self.frequency in _DAYS_APART

    def after(self, last: date) -> tuple[date, date]:
        """The first and last day of the next issue."""
        try:
            for day in self._candidates(last):
                if self._appears(day):
                    return day, self._end(day)
        except (OverflowError, ValueError):
            raise Refused("The calendar ends with the year 9999.") from None
        raise Refused("‡y leaves no day on which an issue could appear.")

    def _appears(self, day: date) -> bool:
        in_week = not self.weeks or any(code.matches(day) for code in self.weeks)
        return day.month in self.months and in_week and not any(code.matches(day) for code in self.omitted)

    def _end(self, first: date) -> date:
        item = next((item for item in self.combined if item[0].matches(first)), None)
        return self._combined_end(first, item) if item else first

    def _combined_end(self, first: date, item: IssueCodes) -> date:
        end = item[-1]
        reach = 6 if end.weekday is not None and not end.week else 31 if not end.month else 183
        if end.names_a_day:
            later = (first + timedelta(days) for days in range(1, reach + 1))
            return next(filter(end.matches, later), first)
        issues = itertools.takewhile(lambda day: (day - first).days <= reach, self._candidates(first))
        from_end = itertools.dropwhile(lambda day: not end.matches(day), issues)
        return max(itertools.takewhile(end.matches, from_end), default=first)

    def _candidates(self, last: date) -> Iterator[date]:
        previous = last
        for day in self._listed(last) if self.days else self._stepped(last):
            if day - last > _HORIZON:
                return
            if (day - previous).days >= self.least_gap:
                previous = day
                yield day

    def _listed(self, last: date) -> Iterator[date]:
        for ordinal in range(last.toordinal() + 1, last.toordinal() + _HORIZON.days):
            day = date.fromordinal(ordinal)
            if any(code.matches(day) for code in self.days):
                yield day

    def _stepped(self, last: date) -> Iterator[date]:
        frequency, day = self.frequency, last
        if not frequency or (frequency not in _STEPPED and (12 / frequency).denominator != 1):
            raise Refused("‡w and ‡y do not say on which days the issues appear.")
        for count in itertools.count(1):
            day = _step(day, int(frequency)) if frequency > 12 else _months_later(last, count * int(12 / frequency))
            yield day

    def _stepping(self, frequency: Fraction | None, rules: tuple[Regularity, ...]) -> Fraction | None:
        """The regular frequency from which the rules take issues away."""
        definitions = {rule.definition for rule in rules}
        if self.weeks or (not frequency and "w" in definitions and "d" not in definitions):
            return frequency if frequency in (104, 156, 365) else Fraction(52)
        if not frequency:
            return Fraction(365) if "d" in definitions else Fraction(12) if "m" in definitions else None
        if 1 <= frequency <= 12 and (listed_issues(rules, "p", "m") or frequency == len(self.months)):
            return Fraction(12)
        if frequency in (53, 366):
            return frequency - 1
        if frequency in _STEPPED or (12 / frequency).denominator == 1 or not definitions & set("dmw"):
            return frequency
        return Fraction(next((regular for regular in (12, *_STEPPED) if regular >= frequency), 365))

    def _least_gap(self, frequency: Fraction | None) -> int:
        """ "Every two weeks, on Monday" names twice as many days as there are issues."""
        if not frequency or not self.days or len(self.months) < 12:
            return 0
        if frequency < 1:
            return int(365 / frequency) - 182 // len(self.days)
        named = 12 if self.days[0].day or self.days[0].week else 52
        if len(self.days) > 1 or self.days[0].month or frequency * 2 > named or frequency == 24:
            return 0
        return int(365 / frequency - Fraction(365, 2 * named))


def _step(day: date, frequency: int) -> date:
    if frequency in _DAYS_APART:
        return day + timedelta(_DAYS_APART[frequency])
    if frequency in _NEXT_WEEKDAY:
        return day + timedelta(_NEXT_WEEKDAY[frequency][day.weekday()])
    apart, turn = (14, 15) if frequency == 24 else (10, 21)
    if day.day < turn:
        return _months_later(day, 0, day.day + apart)
    return _months_later(day, 1, min(day.day - turn + 1, apart))


def _months_later(day: date, months: int, on: int = 0) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(on or day.day, calendar.monthrange(year, month + 1)[1]))
