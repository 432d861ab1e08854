"""Whether one part follows straight on from another."""

import datetime
from enum import Enum
from functools import lru_cache

from holdings_editor.holdings.parts.issues import Issue, end_of, start_of
from holdings_editor.holdings.parts.next_issue import successor
from holdings_editor.holdings.parts.soundness import is_reckoned
from holdings_editor.holdings.patterns.counter import Number, Numbers, advance, comes_after, filled, highs, lows
from holdings_editor.holdings.patterns.numerals import FIGURES, SPLIT_YEAR, YEAR
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.regularity import MONTHLY, THRICE_A_MONTH, TWICE_A_MONTH
from holdings_editor.holdings.patterns.schedule import DAY_PRECISION, YEAR_PRECISION, Date, When
from holdings_editor.marc.errors import Refused


class Relation(Enum):
    """How a later range begins, seen from the end of an earlier one."""

    OVERLAP = "overlap"
    NEXT = "next"
    GAP = "gap"
    UNKNOWN = "unknown"


@lru_cache(maxsize=32768)
def relation(pattern: Pattern, earlier: Issue, later: Issue) -> Relation:
    """Whether `later` comes straight after `earlier`, after a gap, or no later than it. Memoised; never raises.

    Either may be a whole volume or year. Enumeration decides where there is any.
    """
    before, after = earlier.main, later.main
    if bool(before) != bool(after) or not all(map(are_comparable, before, after)):
        return Relation.UNKNOWN
    try:
        return _by_numbers(pattern, earlier, later) if before else _by_dates(pattern, earlier, later)
    except Refused:
        return Relation.UNKNOWN


def are_comparable(one: Number, other: Number) -> bool:
    """Whether two numbers are written alike. One field cannot tell if I is a letter or a numeral, so kinds matter."""
    notations = {one.notation, other.notation}
    return one.notation.kind == other.notation.kind or notations in ({YEAR, SPLIT_YEAR}, {FIGURES, SPLIT_YEAR})


def _next_or_gap(is_next: bool) -> Relation:
    return Relation.NEXT if is_next else Relation.GAP


def _by_numbers(pattern: Pattern, earlier: Issue, later: Issue) -> Relation:
    """The relation of two enumerations. A whole volume is first brought down to the levels of the other."""
    before, after, counters = earlier.main, later.main, pattern.main
    if not comes_after(lows(after), highs(before)):
        return Relation.OVERLAP
    next_volume = counters[0].after(before[0])
    if after[0].low > next_volume.high:
        return Relation.GAP
    if len(before) == len(after):
        return _at_one_depth(pattern, earlier, after, later.when)
    if not is_reckoned(pattern, later if len(after) > len(before) else earlier):
        return Relation.UNKNOWN
    if len(before) < len(after):
        opening = filled(counters, advance(counters, before), len(after), end=False)
        return _next_or_gap(lows(after) <= lows(opening))
    return _at_one_depth(pattern, earlier, filled(counters, after, len(before), end=False), later.when)


def _at_one_depth(pattern: Pattern, earlier: Issue, after: Numbers, when: When | None) -> Relation:
    """The relation of an issue to a later enumeration that has as many levels, and may have a date."""
    before = earlier.main
    lowest = pattern.main[len(before) - 1]
    same_unit = lows(after[:-1]) == highs(before[:-1])
    if same_unit or (lowest.level.continuity and not lowest.restarts(after[-1].low)):
        return _next_or_gap(after[-1].low <= lowest.after(before[-1]).low)
    # A new unit has begun, so the question is whether the one before was complete.
    by_count = lows(after) == lows(advance(pattern.main, before))
    if _calendar_tells(pattern, earlier):
        by_calendar = lows(after) == lows(successor(pattern, earlier).main)
        if by_calendar or (by_count and not _may_have_one_more(pattern, earlier)):
            return Relation.NEXT
        return _across_a_change(pattern, earlier, after, when, by_count)
    runs_on = not lowest.level.continuity and after[-1].low == before[-1].high + 1
    if by_count or runs_on:
        return Relation.NEXT
    counts_are_known = all(counter.limit for counter in pattern.main[1 : len(before)])
    if counts_are_known or after[-1].low > lowest.first(above=after[-2]).low:
        return Relation.GAP
    return Relation.UNKNOWN


def _may_have_one_more(pattern: Pattern, issue: Issue) -> bool:
    """Whether the calendar may give a volume more issues than $u says, as it does those that go by weeks."""
    frequency = pattern.schedule.frequency
    goes_by_months = frequency is not None and (frequency <= MONTHLY or frequency in (TWICE_A_MONTH, THRICE_A_MONTH))
    return issue.precision == DAY_PRECISION and not goes_by_months


def _across_a_change(pattern: Pattern, earlier: Issue, after: Numbers, when: When | None, by_count: bool) -> Relation:
    """The relation to a new volume that begins before the reckoned day says so. The days as they are decide."""
    if not (earlier.when and when and earlier.when.last.day and when.first.day):
        return Relation.GAP
    opens_volume = lows(after) == lows(advance(pattern.main, earlier.main, turns=True))
    if opens_volume and (by_count or pattern.schedule.changes_between(earlier.when.first, when.first, pattern.changes)):
        return _by_days(pattern, earlier.when.last, when.first)
    return Relation.GAP


def _by_days(pattern: Pattern, last: Date, later: Date) -> Relation:
    skips = pattern.schedule.days.skips_an_issue(datetime.date(*last), datetime.date(*later))
    return Relation.UNKNOWN if skips is None else _next_or_gap(not skips)


def _calendar_tells(pattern: Pattern, issue: Issue) -> bool:
    """Whether the date of an issue shows if it is the last of its volume."""
    has_every_level = len(issue.main) == len(pattern.main)
    return bool(pattern.changes) and issue.precision > YEAR_PRECISION and has_every_level and pattern.schedule.is_known


def _by_dates(pattern: Pattern, earlier: Issue, later: Issue) -> Relation:
    """The relation of two parts that have no enumeration."""
    if not earlier.when or not later.when:
        return Relation.UNKNOWN
    schedule, start, reached = pattern.schedule, start_of(pattern, later), end_of(pattern, earlier)
    if later.precision == earlier.precision == YEAR_PRECISION and end_of(pattern, later) > reached:
        reached = start_of(pattern, earlier)  # 1991/1992 does not overlap 1990/1991
    if not comes_after(start, reached):
        return Relation.OVERLAP
    if not schedule.is_known and earlier.precision > YEAR_PRECISION:
        skips_a_year = later.when.first.year > earlier.when.last.year + 1
        return Relation.GAP if skips_a_year else Relation.UNKNOWN
    expected = schedule.after(schedule.due(earlier.when))
    expected_start = start_of(pattern, Issue((), expected))
    if comes_after(start, expected_start):
        by_day = earlier.precision == later.precision == DAY_PRECISION
        return _by_days(pattern, earlier.when.last, later.when.first) if by_day else Relation.GAP
    if later.precision > earlier.precision and not comes_after(expected_start, start):
        return _into_finer_dates(pattern, expected.first, later.when.first)
    return Relation.NEXT


def _into_finer_dates(pattern: Pattern, unit: Date, date: Date) -> Relation:
    """NEXT if `date` is that of the first issue of a year or month, and GAP if it is that of a later one."""
    schedule = pattern.schedule
    month = unit.month or schedule.cycle_of(date.month)[0]
    opening = schedule.opening(Date(unit.year, month), date.precision)
    if not opening:
        return Relation.UNKNOWN
    if opening.first == date:
        return Relation.NEXT
    second = schedule.after(opening)
    return Relation.GAP if schedule.key(date) >= schedule.key(second.first) else Relation.UNKNOWN
