"""Which issue comes after another, by the pattern.

The top level of a numbering "turns" when it goes up: a new volume begins. Either the calendar change ($x) or the count
of issues ($u) brings that about.
"""

import datetime
import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from holdings_editor.holdings.parts.issues import Issue
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.patterns.captions import Unit
from holdings_editor.holdings.patterns.counter import Hierarchy, Numbers, advance
from holdings_editor.holdings.patterns.languages import MONTHS
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.regularity import MONTHLY, WEEKLY
from holdings_editor.holdings.patterns.schedule import (
    DAY_PRECISION,
    MONTH_PRECISION,
    NO_FREQUENCY,
    YEAR_PRECISION,
    Date,
    When,
)
from holdings_editor.marc.errors import PatternRefused, Refused

_IRREGULAR = 999  # stands for the issues a year of a title without a frequency
_DAYS_ASTRAY = 3


@lru_cache(maxsize=1024)
def successor(pattern: Pattern, issue: Issue, usual: tuple[int, ...] = ()) -> Issue:
    """The issue after one that has all its levels. Raises Refused if the pattern does not say.

    Where the pattern names no days, it falls on one of the `usual` days of the month: see `usual_days_of`.
    """
    if not issue.when:
        return issue._replace(numbers=numbers_after(pattern, issue, None))
    if _shares_its_date(pattern, issue):
        numbers = numbers_after(pattern, issue, None)
        is_last = _is_last_of_its_date(pattern, issue, issue.when, numbers[0])
        when = _next_date(pattern, issue, issue.when) if is_last else issue.when
    else:
        when = _next_date(pattern, issue, issue.when, usual)
        numbers = numbers_after(pattern, issue, _turns(pattern, issue, issue.when, when))
    years = when.first.year - issue.when.first.year
    return Issue(numbers, when, issue.split, tuple(year + years for year in issue.other_years))


def usual_days_of(pattern: Pattern, issues: Iterable[Issue]) -> tuple[int, ...]:
    """The days of the month that these issues keep to, where the pattern leaves that open. The first counts most."""
    days = [datetime.date(*issue.when.last) for issue in issues if issue.when and issue.when.last.day]
    return pattern.schedule.days.usual(days) if days else ()


def numbers_after(pattern: Pattern, issue: Issue, turns: bool | None) -> tuple[Numbers, ...]:
    """The next issue's numbers in each numbering. `turns` says whether a new volume begins; None leaves it to $u."""
    return _numberings_after(pattern, issue.numbers, turns) if issue.numbers else ()


@lru_cache(maxsize=16384)
def _numberings_after(pattern: Pattern, numberings: tuple[Numbers, ...], turns: bool | None) -> tuple[Numbers, ...]:
    main = advance(pattern.main, numberings[0], turns)
    turned = bool(main) and main[0] != numberings[0][0]
    others = [
        advance(counters, numbers, turned if _turns_with_main(counters) else None)
        for counters, numbers in zip(pattern.hierarchies[1:], numberings[1:], strict=True)
    ]
    return main, *others


def undated(issue: Issue) -> Issue:
    """The issue with its enumeration alone."""
    return Issue(issue.numbers)


def years_later(issue: Issue, years: int) -> Issue:
    """The issue with every date moved on by so many years, and its enumeration as it is."""
    when = issue.when and When(*(date._replace(year=date.year + years) for date in issue.when))
    return issue._replace(when=when, other_years=tuple(year + years for year in issue.other_years))


def _turns_with_main(counters: Hierarchy) -> bool:
    """Whether an alternative numbering restarts, but has no $u to say when."""
    return len(counters) > 1 and not counters[1].limit and counters[1].level.continuity == "r"


def _next_date(pattern: Pattern, issue: Issue, when: When, usual: tuple[int, ...] = ()) -> When:
    """The date after that of the issue. After a double number, such as no.7/8, the next issue is a single one again."""
    if not pattern.schedule.is_known and (issue.main or issue.precision > YEAR_PRECISION):
        raise PatternRefused(NO_FREQUENCY)
    is_double = bool(issue.main) and issue.main[-1].is_combined
    if is_double and (issue.precision > YEAR_PRECISION or len(issue.main) == 1):
        when = When(when.last, when.last)
    return _date_after(pattern, when, usual)


@lru_cache(maxsize=16384)
def _date_after(pattern: Pattern, when: When, usual: tuple[int, ...]) -> When:
    return pattern.schedule.after(pattern.schedule.due(when), usual)


def _turns(pattern: Pattern, issue: Issue, when: When, following: When) -> bool | None:
    """Whether the calendar change brings a new volume with the following issue; None where it is for $u to say."""
    changes, schedule = pattern.changes, pattern.schedule
    if not changes or len(issue.main) < 2 or issue.precision < MONTH_PRECISION:
        return None
    counter, number = pattern.main[1], issue.main[1]
    if counter.limit:
        takes_years = counter.limit * len(changes) >= 2 * (schedule.frequency or _IRREGULAR)
        if takes_years and len(issue.main) == 2:
            return None
        # A combined issue that has the change within it may close one volume or open the next.
        if _spans_a_change(pattern, when):
            return None
        if _spans_a_change(pattern, following):
            return counter.leaves_unit(number, counter.after(number))
        # An issue that strays a few days across the change stays in the volume that its number gives.
        if counter.limit > 1 and counter.restarts(number.high) and _is_near_a_change(pattern, when.first):
            is_full = number.high >= counter.limit
            if is_full or number.low == 1:
                return is_full
    return _changes_between(pattern, when.first, following.first)


@lru_cache(maxsize=16384)
def _changes_between(pattern: Pattern, earlier: Date, later: Date) -> bool:
    return pattern.schedule.changes_between(earlier, later, pattern.changes)


def _is_near_a_change(pattern: Pattern, date: Date) -> bool:
    """Whether an issue of a title that appears at most weekly is dated within a few days of a calendar change."""
    if not date.day or (pattern.schedule.frequency or _IRREGULAR) > WEEKLY or not 1 < date.year < datetime.MAXYEAR:
        return False
    days = (datetime.date(*date) + datetime.timedelta(apart) for apart in (-_DAYS_ASTRAY, _DAYS_ASTRAY))
    earlier, later = (Date(day.year, day.month, day.day) for day in days)
    return _changes_between(pattern, earlier, later)


def _spans_a_change(pattern: Pattern, when: When) -> bool:
    return when.first != when.last and _changes_between(pattern, when.first, when.last)


def _shares_its_date(pattern: Pattern, issue: Issue) -> bool:
    """Whether several issues have one date, as a quarterly has that is dated by the year alone."""
    if not issue.main or issue.precision == DAY_PRECISION:
        return False
    yearly = pattern.schedule.issues_a_year or 0
    if issue.precision == YEAR_PRECISION:
        return yearly > 1
    return yearly > MONTHLY and (pattern.schedule.frequency or yearly) > MONTHLY


def _is_last_of_its_date(pattern: Pattern, issue: Issue, when: When, following: Numbers) -> bool:
    """Whether the following issue has a new date, going by this one's place in its volume."""
    place, size = _place_in_volume(pattern, issue)
    sharing = _issues_to_a_date(pattern, issue, size)
    is_calendar_year = issue.precision == YEAR_PRECISION and when.first == when.last
    before_new_year = _issues_before_new_year(pattern, sharing) if is_calendar_year else 0
    if following[0] != issue.main[0] and not before_new_year:
        return True
    return (place - before_new_year) % sharing == 0


def _place_in_volume(pattern: Pattern, issue: Issue) -> tuple[int, int]:
    """Which issue of its volume this is, counted from 1, and how many the volume has: 0 if a $u is lacking."""
    earlier, size = 0, 1
    for counter, number in zip(pattern.main[1:], issue.main[1:], strict=False):
        if not counter.limit:
            return 1, 0
        size *= counter.limit
        earlier = earlier * counter.limit + (number.high - 1) % counter.limit
    return earlier + 1, size


def _issues_to_a_date(pattern: Pattern, issue: Issue, volume_size: int) -> int:
    """How many issues share each year or month. Raises Refused unless that is a number that divides a volume."""
    by_year = issue.precision == YEAR_PRECISION
    for yearly in filter(None, (pattern.schedule.issues_a_year, pattern.schedule.frequency)):
        sharing = yearly if by_year else yearly / len(MONTHS)
        if sharing.denominator == 1 and volume_size > 1 and volume_size % sharing == 0:
            return int(sharing)
    finer = "month" if by_year else "day"
    raise Refused(f"{label(pattern, issue)} has no {finer}, so the date of the next issue cannot be told.")


def _issues_before_new_year(pattern: Pattern, yearly: int) -> int:
    """How many issues a volume that begins in mid-year has in its first year; 0 if it begins with the year."""
    schedule = pattern.schedule
    if len(schedule.changes) != 1 or pattern.main[0].level.unit is Unit.YEAR:
        return 0
    start = schedule.changes[0].month
    if schedule.published:
        key = schedule.period_key
        count = len([periods for periods in schedule.published if key(periods.first) >= key(start)])
    else:
        cycle = schedule.cycle_of(start)
        rest_of_year = Fraction(len(cycle) - cycle.index(start), len(cycle))
        count = math.ceil(rest_of_year * yearly)
    return count % yearly
