"""Every issue or volume in a range.

The way is always to walk from the first part, one successor at a time, and to refuse unless that arrives at the last.
"""

import math
from functools import lru_cache

from holdings_editor.holdings.parts.counts import lack_for_counting_on, lack_for_whole_units
from holdings_editor.holdings.parts.issues import Issue, Span, end_of, is_whole_unit, start_of
from holdings_editor.holdings.parts.next_issue import successor, undated, usual_days_of, years_later
from holdings_editor.holdings.parts.soundness import require_sound
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.patterns.counter import Numbers, filled, highs, lows
from holdings_editor.holdings.patterns.languages import MONTHS
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import DAY_PRECISION, NO_FREQUENCY, YEAR_PRECISION, Date, When
from holdings_editor.marc.errors import PatternRefused, Refused

MOST_PARTS = 50_000


def too_many() -> Refused:
    """The refusal to make more than `MOST_PARTS`."""
    return Refused(f"That would make more than {MOST_PARTS:,} parts.")


def parts_of(pattern: Pattern, span: Span) -> tuple[Issue, ...]:
    """The issues of a range; or, if it names only whole volumes and the pattern cannot divide them, the volumes."""
    first = span.first
    lacking = _what_is_lacking(pattern, span)
    if lacking is None:
        return issues_in(pattern, span)
    names_an_issue = len(first.main) > 1 if first.main else first.precision > YEAR_PRECISION
    if names_an_issue:
        if first == span.last:
            return (first,)
        raise PatternRefused(lacking)
    try:
        return volumes_in(pattern, span)
    except Refused:
        if first.precision > YEAR_PRECISION:
            raise PatternRefused(lacking) from None
        raise


@lru_cache(maxsize=64)
def issues_in(pattern: Pattern, span: Span) -> tuple[Issue, ...]:
    """The issues of a closed range. Raises Refused unless the pattern leads from its first issue to its last.

    The issues of a whole volume get months and days only where the pattern leaves no doubt about them.
    """
    begins_whole = is_whole_unit(pattern, span.first)
    if span.first == span.last and not begins_whole:
        return (span.first,)
    require_sound(pattern, span)
    if estimate(pattern, span) > MOST_PARTS:
        raise too_many()
    first = span.first._replace(numbers=_first_numbers(pattern, span.first))
    if begins_whole and (issues := _with_finer_dates(pattern, first, span.last)):
        return issues
    try:
        return _walk(pattern, first, span.last)
    except Refused:
        is_dated_by_year = first.main and first.precision == YEAR_PRECISION
        if is_dated_by_year and (issues := _with_years_shared(pattern, first, span.last)):
            return issues
        raise


def volumes_in(pattern: Pattern, span: Span) -> tuple[Issue, ...]:
    """The units of a range that names only whole units. This needs no pattern: the years are spread evenly."""
    first, last = span.first, span.last
    if first == last:
        return (first,)
    require_sound(pattern, span)
    if not first.main:
        return issues_in(pattern, span) if first.precision > YEAR_PRECISION else _walk(pattern, first, last)
    if last.main[0].low - first.main[0].high + 1 > MOST_PARTS:
        raise too_many()
    bare = _walk(pattern, undated(first), undated(last))
    if not first.when or not last.when:
        return bare
    years_apart, rest = divmod(last.when.first.year - first.when.first.year, max(len(bare) - 1, 1))
    volumes = tuple(_dated_like(first, volume, years_apart * at) for at, volume in enumerate(bare))
    if rest or volumes[-1] != last:
        raise PatternRefused(
            f"The dates of {label(pattern, first, last)} do not divide evenly, and no pattern gives them."
        )
    return volumes


def estimate(pattern: Pattern, span: Span) -> int:
    """About how many issues a range has at least, without walking through it."""
    first, last, counters = span.first, span.last, pattern.main
    if not first.main or not last.main:
        years_between = last.when.first.year - first.when.first.year - 1 if first.when and last.when else 0
        return int(years_between * (pattern.schedule.issues_a_year or 1))
    if len(first.main) == len(last.main) == len(counters) and not counters[-1].restarts(last.main[-1].low):
        return last.main[-1].low - first.main[-1].low
    volumes_between = last.main[0].low - first.main[0].low - 1
    if any(counter.published or counter.combined for counter in counters):
        return volumes_between
    return volumes_between * math.prod(max(counter.limit - len(counter.omitted), 1) for counter in counters[1:])


def _what_is_lacking(pattern: Pattern, span: Span) -> str | None:
    """A sentence if the pattern says too little to list the issues of a range."""
    first = span.first
    if first.main:
        is_whole = is_whole_unit(pattern, first)
        has_month = first.precision > YEAR_PRECISION or (is_whole and first.when is not None)
        depth, top = len(pattern.main), _first_level_that_turns(first.main, span.last.main)
        if lack := lack_for_whole_units(pattern, depth, has_month, top) or lack_for_counting_on(
            pattern, depth, has_month
        ):
            return lack
    return NO_FREQUENCY if first.when and not pattern.schedule.is_known else None


def _first_level_that_turns(first: Numbers, last: Numbers) -> int:
    """The highest level that comes to the end of a unit in a range: that under the levels which both ends share."""
    shared = 0
    while shared < min(len(first), len(last)) and first[shared].low == last[shared].low:
        shared += 1
    return shared if shared == min(len(first), len(last)) else shared + 1


def _first_numbers(pattern: Pattern, issue: Issue) -> tuple[Numbers, ...]:
    """The numbers of the first issue of a unit, at every level."""
    numberings = zip(pattern.hierarchies, issue.numbers, strict=True)
    return tuple(filled(counters, numbers, len(counters), end=False) for counters, numbers in numberings)


def _walk(pattern: Pattern, first: Issue, last: Issue) -> tuple[Issue, ...]:
    """Each issue from `first` to `last`; or to the end of `last`, if that is a whole unit."""
    _require_turning(pattern, first, last)
    issues, last_start, last_end = [first], start_of(pattern, last), end_of(pattern, last)
    has_same_levels = len(last_start) == len(start_of(pattern, first)) and last.precision == first.precision
    usual = usual_days_of(pattern, (first, last))
    while not (has_same_levels and start_of(pattern, issues[-1]) >= last_start):
        following = successor(pattern, issues[-1], usual)
        if start_of(pattern, following)[: len(last_end)] > last_end:
            break
        if _is_dated_after(pattern, following, last):
            raise _never_reached(pattern, following, last)
        if len(issues) >= MOST_PARTS:
            raise too_many()
        issues.append(following)
    if has_same_levels and len(issues) > 1 and _agree(issues[-1], last, at_end=False):
        return *issues[:-1], last  # as it was entered, for it may be combined where the pattern has it single
    if not _agree(issues[-1], last, at_end=True):
        raise _never_reached(pattern, issues[-1], last)
    return tuple(issues)


def _require_turning(pattern: Pattern, first: Issue, last: Issue) -> None:
    """Refuse a range that leaves a unit whose end is not known, as the count would run on to `MOST_PARTS`."""
    top = _first_level_that_turns(first.main, last.main)
    if first.main and (lack := lack_for_whole_units(pattern, len(first.main), first.precision > YEAR_PRECISION, top)):
        raise PatternRefused(lack)


def _is_dated_after(pattern: Pattern, issue: Issue, last: Issue) -> bool:
    if not issue.when or not last.when:
        return False
    precision, key = min(issue.precision, last.precision), pattern.schedule.key
    return key(issue.when.first.cut(precision)) > key(last.when.last.cut(precision))


def _agree(issue: Issue, last: Issue, *, at_end: bool) -> bool:
    """Whether the two begin alike, or with `at_end` end alike, in the levels that `last` has."""
    read, side = (highs, -1) if at_end else (lows, 0)
    for reached, wanted in zip(issue.numbers, last.numbers, strict=True):
        if read(reached)[: len(wanted)] != read(wanted):
            return False
    if issue.when and last.when and issue.when[side].cut(last.precision) != last.when[side]:
        return False
    if issue.other_years and last.other_years:
        return issue.other_years[side] == last.other_years[side]
    return issue.other_years == last.other_years


def _never_reached(pattern: Pattern, reached: Issue, last: Issue) -> Refused:
    end, instead = label(pattern, last), label(pattern, reached)
    return PatternRefused(f"The range ends with {end}, but the pattern leads to {instead}.")


def _with_finer_dates(pattern: Pattern, first: Issue, last: Issue) -> tuple[Issue, ...]:
    """The issues with the finest dates that are beyond doubt; none if no date finer than that of `first` is.

    Each date on which the first unit could have begun is tried. Exactly one must lead to the end of the range.
    """
    if not first.when:
        return ()
    for precision in range(pattern.precision, first.precision, -1):
        walks = []
        for when in _openings(pattern, first, first.when.first, precision):
            try:
                walks.append(_walk(pattern, first._replace(when=when), last))
            except Refused:
                continue
        if len(walks) == 1:
            return walks[0]
    return ()


def _openings(pattern: Pattern, first: Issue, date: Date, precision: int) -> list[When]:
    """The dates that the first issue of a whole unit could have, given the unit's own date."""
    schedule = pattern.schedule
    changes = [Date(date.year, change.month, change.day) for change in pattern.changes]
    if date.month:
        points = [point for point in changes if point.month == date.month] or [date]
    elif changes and first.main:
        points = changes
    else:
        points = [Date(date.year, period) for period in (schedule.seasons if pattern.is_seasonal else MONTHS)]
    try:
        openings = list(dict.fromkeys(when for point in points if (when := schedule.opening(point, precision))))
    except Refused:
        return []
    if first.main:
        # Without $x a volume may begin at any time, and two dates are enough to show that there is doubt.
        return openings if changes else openings[:2]
    # Of a whole year, the first issue is the earliest, unless the pattern leaves its month open.
    if len(openings) < 2 or schedule.after(openings[0]) == openings[1] or precision == DAY_PRECISION:
        return openings[:1]
    return []


def _with_years_shared(pattern: Pattern, first: Issue, last: Issue) -> tuple[Issue, ...]:
    """The issues of a range that is dated by year alone, if they all have one year or each year is full; else none."""
    if not first.when or not last.when:
        return ()
    try:
        bare = _walk(pattern, undated(first), undated(last))
    except Refused:
        return ()
    years = last.when.first.year - first.when.first.year + 1
    yearly = len(bare) if years == 1 else pattern.schedule.issues_a_year
    if not yearly:
        return volumes_in(pattern, Span(first, last)) if len(pattern.main) == 1 else ()
    if yearly < 1 or yearly * years != len(bare):
        return ()
    issues = tuple(_dated_like(first, issue, at // yearly) for at, issue in enumerate(bare))
    return issues if issues[-1].when == last.when else ()


def _dated_like(model: Issue, part: Issue, years: int) -> Issue:
    """The part with the dates of the model, so many years on."""
    return years_later(model, years)._replace(numbers=part.numbers)
