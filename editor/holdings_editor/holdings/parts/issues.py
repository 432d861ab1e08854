"""An issue, the span of issues that an 863-865 holds, and their place in the run."""

from typing import Literal, NamedTuple

from holdings_editor.holdings.patterns.counter import Numbers, highs, lows
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import Date, When


class Issue(NamedTuple):
    """One issue, or one whole volume or year. `numbers` has an entry for each of the pattern's hierarchies.

    `when` is the true date. `split` says if its year is written 1990/1991: always, or in winter.
    `other_years` are the first and last year of its alternative chronology, $m.
    """

    numbers: tuple[Numbers, ...]
    when: When | None = None
    split: Literal["", "always", "winter"] = ""
    other_years: tuple[int, ...] = ()

    @property
    def main(self) -> Numbers:
        """The main enumeration; empty for an issue that has only a date."""
        return self.numbers[0] if self.numbers else ()

    @property
    def precision(self) -> int:
        """How many of year, month and day its date has."""
        return self.when.last.precision if self.when else 0


class Span(NamedTuple):
    """The parts that one field holds. In an open range `last` is the same as `first`."""

    first: Issue
    last: Issue
    open: bool = False


SortKey = tuple[int, ...]
"""A place in the run: enumeration from the top level down, or the date where there is none."""


def start_of(pattern: Pattern, issue: Issue) -> SortKey:
    """Where an issue begins. A combined issue begins with its lower number."""
    return lows(issue.main) if issue.main or not issue.when else _date_key(pattern, issue.when.first)


def end_of(pattern: Pattern, issue: Issue) -> SortKey:
    """Where an issue ends. A combined issue ends with its higher number."""
    return highs(issue.main) if issue.main or not issue.when else _date_key(pattern, issue.when.last)


def is_whole_unit(pattern: Pattern, issue: Issue) -> bool:
    """Whether this is a volume or year that the captions divide further."""
    return len(issue.main) < len(pattern.main) if issue.main else issue.precision < pattern.precision


def _date_key(pattern: Pattern, date: Date) -> SortKey:
    return tuple(part for part in pattern.schedule.key(date) if part)


def in_second_year(pattern: Pattern, date: Date) -> bool:
    """Whether a month or season comes before the calendar change, and so in the second half of a split year."""
    schedule = pattern.schedule
    if not schedule.changes:
        return False
    _, month, _ = schedule.key(Date(0, date.month))
    _, month_of_change, _ = schedule.key(Date(0, schedule.changes[0].month))
    return month < month_of_change
