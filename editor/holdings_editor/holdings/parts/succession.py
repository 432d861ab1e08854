"""Which issue comes next, and how two issues stand to each other."""

from enum import Enum
from functools import lru_cache

from holdings_editor.holdings.parts.issues import Issue, Span, end_of, label, start_of
from holdings_editor.holdings.patterns.captions import Unit
from holdings_editor.holdings.patterns.counter import LevelCounter, Number, Numbers, advance, filled, highs, lows
from holdings_editor.holdings.patterns.languages import MONTHS, SEASONS
from holdings_editor.holdings.patterns.numerals import SPLIT_YEAR, YEAR
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import NO_FREQUENCY, Date, When
from holdings_editor.marc.errors import Refused


class Relation(Enum):
    """How a later range begins, seen from the end of an earlier one."""

    OVERLAP = "overlap"
    NEXT = "next"
    GAP = "gap"
    UNKNOWN = "unknown"


def successor(pattern: Pattern, issue: Issue) -> Issue:
    """The issue after one that has all its levels. Raises Refused if the pattern does not say."""
    if not issue.when:
        return issue._replace(numbers=numbers_after(pattern, issue, None))
    if _shares_its_date(pattern, issue):
        numbers = numbers_after(pattern, issue, None)
        when = _next_date(pattern, issue, issue.when) if _closes_its_date(pattern, issue, numbers[0]) else issue.when
    else:
        when = _next_date(pattern, issue, issue.when)
        numbers = numbers_after(pattern, issue, _turns(pattern, issue, issue.when, when))
    years = when.first.year - issue.when.first.year
    return Issue(numbers, when, issue.split, tuple(year + years for year in issue.other_years))


def undated(issue: Issue) -> Issue:
    return Issue(issue.numbers)


def misfit(pattern: Pattern, issue: Issue) -> str | None:
    """A sentence if a number is one that the pattern does not have: “no.7, but ‡u says 4 a volume.”"""
    for counters, numbers in zip(pattern.hierarchies, issue.numbers, strict=True):
        for depth, (counter, number) in enumerate(zip(counters, numbers, strict=False)):
            name = f"{counter.level.shown}{'' if counter.level.shown[-1:] in '.' else ' '}{number}"
            leap = issue.precision == 3 and bool(pattern.changes)  # a year may have 53 Mondays
            if counter.level.continuity == "r" and counter.limit and number.high > counter.limit and not leap:
                unit = "a volume" if depth == 1 else f"to each “{counters[depth - 1].level.name}”"
                return f"{name}, but ‡u says {counter.level.units or counter.limit} {unit}."
            if counter.restarts(number.low) and number.low in counter.omitted:
                return f"{name}, but ‡y says that number is omitted."
    return None


def is_reckoned(pattern: Pattern, issue: Issue) -> bool:
    """Whether continuous numbers are those that a count from the first volume gives."""
    return all(map(LevelCounter.is_reckoned, pattern.main[1:], issue.main, issue.main[1:]))


def is_backward(pattern: Pattern, span: Span) -> bool:
    """Whether a range ends before it begins, in its enumeration or in its chronology."""
    pairs = [(lows(first), highs(last)) for first, last in zip(span.first.numbers, span.last.numbers, strict=True)]
    has_own_year = any(level.unit is Unit.YEAR for level in pattern.dates)  # 2001:no.1-10 may run from Sept. to June
    if span.first.when and span.last.when and has_own_year:
        precision = min(span.first.precision, span.last.precision)
        first, last = span.first.when.first.cut(precision), span.last.when.last.cut(precision)
        # Winter may open or close its year, and only $y can say which.
        in_doubt = first.year == last.year and first.month == SEASONS[-1] and not pattern.schedule.published
        pairs += [] if in_doubt else [(pattern.schedule.key(first), pattern.schedule.key(last))]
    return any(_compare(first, last) > 0 for first, last in pairs)


def require_sound(pattern: Pattern, span: Span) -> None:
    """Refuse a range that runs backward or has a number that the pattern does not have."""
    if problem := misfit(pattern, span.first) or misfit(pattern, span.last):
        raise Refused(problem)
    if is_backward(pattern, span):
        raise Refused(f"{label(pattern, span.first, span.last)} ends before it begins.")


@lru_cache(maxsize=32768)
def relation(pattern: Pattern, earlier: Issue, later: Issue) -> Relation:
    """Whether `later` comes straight after `earlier`, after a gap, or no later than it. Memoised; never raises.

    Either may be a whole volume or year. Enumeration decides where there is any.
    """
    if bool(earlier.main) != bool(later.main):
        return Relation.UNKNOWN
    if not all(map(_are_comparable, earlier.main, later.main)):
        return Relation.UNKNOWN
    try:
        return _by_numbers(pattern, earlier, later) if earlier.main else _by_dates(pattern, earlier, later)
    except Refused:
        return Relation.UNKNOWN


def _are_comparable(one: Number, other: Number) -> bool:
    """Whether I is a letter or a numeral cannot be told from one field, so the two kinds are not compared."""
    return one.notation.kind == other.notation.kind or {one.notation, other.notation} == {YEAR, SPLIT_YEAR}


def _compare(one: tuple[int, ...], other: tuple[int, ...]) -> int:
    """By the levels that both have."""
    depth = min(len(one), len(other))
    return (one[:depth] > other[:depth]) - (one[:depth] < other[:depth])


def numbers_after(pattern: Pattern, issue: Issue, turns: bool | None) -> tuple[Numbers, ...]:
    """The next issue's numbers. An alternative numbering that has no $u of its own turns with the main one."""
    if not issue.numbers:
        return ()
    main = advance(pattern.main, issue.main, turns)
    turned = bool(main) and main[0] != issue.main[0]
    others = [
        advance(counters, numbers, turned if _follows_main(counters) else None)
        for counters, numbers in zip(pattern.hierarchies[1:], issue.numbers[1:], strict=True)
    ]
    return main, *others


def _follows_main(counters: tuple[LevelCounter, ...]) -> bool:
    return len(counters) > 1 and not counters[1].limit and counters[1].level.continuity == "r"


def _next_date(pattern: Pattern, issue: Issue, when: When) -> When:
    if not pattern.schedule.is_known and (issue.main or issue.precision > 1):
        raise Refused(NO_FREQUENCY)
    is_double = issue.main and issue.main[-1].low != issue.main[-1].high and issue.precision > 1
    is_double = is_double or (len(issue.main) == 1 and issue.main[0].low != issue.main[0].high)
    return pattern.schedule.after(When(when.last, when.last) if is_double else when)


def _turns(pattern: Pattern, issue: Issue, when: When, following: When) -> bool | None:
    """Whether the calendar change brings a new volume; None where it is for $u to say."""
    changes, schedule = pattern.changes, pattern.schedule
    if not changes or len(issue.main) < 2 or issue.precision < 2:
        return None
    counter, number = pattern.main[1], issue.main[1]
    if len(issue.main) == 2 and counter.limit and counter.limit * len(changes) >= 2 * (schedule.frequency or 999):
        return None  # a volume takes several years
    if counter.limit and when.first != when.last and schedule.changes_between(*when, changes):
        return None  # the change falls within a combined issue, which may close one volume or open the next
    if counter.limit and following.first != following.last and schedule.changes_between(*following, changes):
        return counter.after(number)[1]
    return schedule.changes_between(when.first, following.first, changes)


def _shares_its_date(pattern: Pattern, issue: Issue) -> bool:
    """Whether several issues have one date, as a quarterly has that is dated by the year alone."""
    if not issue.main or issue.precision == 3:
        return False
    yearly = pattern.schedule.issues_a_year or 0
    return yearly > 1 if issue.precision == 1 else yearly > 12 and (pattern.schedule.frequency or yearly) > 12


def _closes_its_date(pattern: Pattern, issue: Issue, following: Numbers) -> bool:
    """Reckoned from the issue's position in its volume."""
    schedule, size, position = pattern.schedule, 1, 0
    for counter, number in zip(pattern.main[1:], issue.main[1:], strict=False):
        size *= counter.limit
        position = position * counter.limit + ((number.high - 1) % counter.limit if counter.limit else 0)
    periods = 1 if issue.precision == 1 else len(MONTHS)
    counts = [count / periods for count in (schedule.issues_a_year, schedule.frequency) if count]
    each = next((int(count) for count in counts if count.denominator == 1 and size > 1 and size % count == 0), 0)
    if not each:
        finer = "month" if issue.precision == 1 else "day"
        raise Refused(f"{label(pattern, issue)} has no {finer}, so the date of the next issue cannot be told.")
    is_plain_year = issue.precision == 1 and issue.when is not None and issue.when.first == issue.when.last
    before_new_year = _issues_before_new_year(pattern, each) if is_plain_year else 0
    if following[0] != issue.main[0] and not before_new_year:
        return True
    return (position + 1 - before_new_year) % each == 0


def _issues_before_new_year(pattern: Pattern, yearly: int) -> int:
    schedule = pattern.schedule
    if len(schedule.changes) != 1 or pattern.main[0].level.unit is Unit.YEAR:
        return 0
    month = schedule.changes[0].month
    if schedule.published:
        start = schedule.key(Date(0, month))
        return sum(schedule.key(Date(0, first)) >= start for first, _ in schedule.published) % yearly
    cycle = schedule.seasons if month in SEASONS else MONTHS
    return -(-(len(cycle) - cycle.index(month)) * yearly // len(cycle)) % yearly


def _by_numbers(pattern: Pattern, earlier: Issue, later: Issue) -> Relation:
    before, after = earlier.main, later.main
    if _compare(lows(after), highs(before)) <= 0:
        return Relation.OVERLAP
    if lows(after[:1]) > highs(advance(pattern.main, before[:1])):
        return Relation.GAP
    if len(before) == len(after):
        return _at_one_depth(pattern, earlier, before, after)
    if not is_reckoned(pattern, max(earlier, later, key=lambda issue: len(issue.main))):
        return Relation.UNKNOWN
    if len(before) < len(after):
        opening = filled(pattern.main, advance(pattern.main, before), len(after), end=False)
        return Relation.GAP if lows(after) > lows(opening) else Relation.NEXT
    return _at_one_depth(pattern, earlier, before, filled(pattern.main, after, len(before), end=False))


def _at_one_depth(pattern: Pattern, earlier: Issue, before: Numbers, after: Numbers) -> Relation:
    lowest = pattern.main[len(before) - 1]
    same_unit = lows(after[:-1]) == highs(before[:-1])
    if same_unit or (not lowest.restarts(after[-1].low) and lowest.level.continuity):
        return Relation.NEXT if after[-1].low <= lowest.after(before[-1])[0].low else Relation.GAP
    by_count = lows(after) == lows(advance(pattern.main, before))
    if (
        pattern.changes
        and earlier.precision > 1
        and len(earlier.main) == len(pattern.main)
        and pattern.schedule.is_known
    ):
        by_calendar = lows(after) == lows(successor(pattern, earlier).main)
        return Relation.NEXT if by_calendar or (by_count and earlier.precision < 3) else Relation.GAP
    if by_count or (not lowest.level.continuity and after[-1].low == before[-1].high + 1):
        return Relation.NEXT
    known = all(counter.limit for counter in pattern.main[1 : len(before)])
    return Relation.GAP if known or after[-1].low > lowest.first(after[-2]).low else Relation.UNKNOWN


def _by_dates(pattern: Pattern, earlier: Issue, later: Issue) -> Relation:
    if not earlier.when or not later.when:
        return Relation.UNKNOWN
    schedule, start = pattern.schedule, start_of(pattern, later)
    is_split_year = later.precision == earlier.precision == 1 and end_of(pattern, later) > end_of(pattern, earlier)
    if _compare(start, start_of(pattern, earlier) if is_split_year else end_of(pattern, earlier)) <= 0:
        return Relation.OVERLAP
    if not schedule.is_known and earlier.precision > 1:
        return Relation.GAP if later.when.first.year > earlier.when.last.year + 1 else Relation.UNKNOWN
    expected = schedule.after(earlier.when)
    order = _compare(start, start_of(pattern, Issue((), expected)))
    if order == 0 and later.precision > earlier.precision:
        return _into_finer_dates(pattern, expected.first, later.when.first)
    return Relation.NEXT if order <= 0 else Relation.GAP


def _into_finer_dates(pattern: Pattern, unit: Date, date: Date) -> Relation:
    """Whether `date` is that of the first issue of a year or month."""
    schedule = pattern.schedule
    month = unit.month or (schedule.seasons[0] if date.month in SEASONS else 1)
    opening = schedule.opening(Date(unit.year, month), date.precision)
    if not opening:
        return Relation.UNKNOWN
    if opening.first == date:
        return Relation.NEXT
    return Relation.GAP if schedule.key(date) >= schedule.key(schedule.after(opening).first) else Relation.UNKNOWN
