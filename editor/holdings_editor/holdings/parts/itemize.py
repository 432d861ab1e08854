"""Every issue or volume in a range."""

import math
from functools import lru_cache

from holdings_editor.holdings.parts.issues import Issue, Span, end_of, is_whole_unit, label, start_of
from holdings_editor.holdings.parts.succession import require_sound, successor, undated
from holdings_editor.holdings.patterns.counter import Numbers, filled, highs, lows
from holdings_editor.holdings.patterns.languages import MONTHS
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import NO_FREQUENCY, Date, When
from holdings_editor.marc.errors import Refused

MOST_PARTS = 50_000


def too_many() -> Refused:
    return Refused(f"That would make more than {MOST_PARTS:,} parts.")


@lru_cache(maxsize=64)
def issues_in(pattern: Pattern, span: Span) -> tuple[Issue, ...]:
    """The issues of a closed range. Raises Refused unless the pattern leads from its first issue to its last.

    The issues of a whole volume get months and days only where the pattern leaves no doubt about them.
    """
    if span.first == span.last and not is_whole_unit(pattern, span.first):
        return (span.first,)
    require_sound(pattern, span)
    if estimate(pattern, span) > MOST_PARTS:
        raise too_many()
    first = span.first._replace(numbers=_first_numbers(pattern, span.first))
    for precision in range(pattern.precision, first.precision, -1) if is_whole_unit(pattern, span.first) else ():
        if first.when and (found := _with_finer_dates(pattern, first, first.when.first, span.last, precision)):
            return found
    try:
        return _run(pattern, first, span.last)
    except Refused:
        if first.precision != 1 or not first.main or not (found := _with_years_shared(pattern, first, span.last)):
            raise
        return found


def volumes_in(pattern: Pattern, span: Span) -> tuple[Issue, ...]:
    """The units of a range that names only whole units. This needs no pattern."""
    first, last = span.first, span.last
    if first == last:
        return (first,)
    require_sound(pattern, span)
    if not first.main:
        return _years_in(pattern, span)
    count = last.main[0].low - first.main[0].high + 1
    if count > MOST_PARTS:
        raise too_many()
    bare = _run(pattern, undated(first), undated(last))
    if not first.when or not last.when:
        return bare
    years, rest = divmod(last.when.first.year - first.when.first.year, max(len(bare) - 1, 1))
    found = tuple(years_later(first, years * at)._replace(numbers=one.numbers) for at, one in enumerate(bare))
    if rest or found[-1] != last:
        raise Refused(f"The dates of {label(pattern, first, last)} do not divide evenly, and no pattern gives them.")
    return found


def parts_of(pattern: Pattern, span: Span) -> tuple[Issue, ...]:
    """The issues of a range; or, if it names only whole volumes and the pattern cannot divide them, the volumes."""
    lacking = _lacking(pattern, span)
    if lacking is None:
        return issues_in(pattern, span)
    if len(span.first.main) > 1 or (not span.first.main and span.first.precision > 1):
        if span.first == span.last:
            return (span.first,)
        raise Refused(lacking)
    try:
        return volumes_in(pattern, span)
    except Refused:
        if span.first.precision > 1:
            raise Refused(lacking) from None
        raise


def _lacking(pattern: Pattern, span: Span) -> str | None:
    for depth, counter in enumerate(pattern.main[1:] if span.first.main else (), 1):
        name, by_calendar = counter.level.name, depth == 1 and pattern.changes and span.first.when
        if not (counter.limit or by_calendar or (counter.level.units and len(span.first.main) > depth)):
            return f"‡u does not say how many “{name}” make a whole unit."
        if not counter.level.continuity and (counter.limit or len(span.first.main) <= depth):
            return f"‡v is missing, so it is not known whether “{name}” restarts or is continuous."
    return NO_FREQUENCY if span.first.when and not pattern.schedule.is_known else None


def estimate(pattern: Pattern, span: Span) -> int:
    """About how many issues a range has at least, without walking through it."""
    first, last = span.first, span.last
    if first.main and last.main:
        if len(first.main) == len(last.main) == len(pattern.main) and not pattern.main[-1].restarts(last.main[-1].low):
            return last.main[-1].low - first.main[-1].low
        size = math.prod(max(counter.limit - len(counter.omitted), 1) for counter in pattern.main[1:])
        sparse = any(counter.published or counter.combined for counter in pattern.main)
        return (last.main[0].low - first.main[0].low - 1) * (1 if sparse else size)
    years = last.when.first.year - first.when.first.year - 1 if first.when and last.when else 0
    return int(years * (pattern.schedule.issues_a_year or 1))


def _first_numbers(pattern: Pattern, issue: Issue) -> tuple[Numbers, ...]:
    pairs = zip(pattern.hierarchies, issue.numbers, strict=True)
    return tuple(filled(counters, numbers, len(counters), end=False) for counters, numbers in pairs)


def _require_turning(pattern: Pattern, first: Issue, last: Issue) -> None:
    """Without this, a count that never reaches the end of its volume would run on to the limit."""
    for depth, counter in enumerate(pattern.main[1 : len(first.main)], 1):
        within = len(last.main) > depth and lows(first.main[:depth]) == lows(last.main[:depth])
        by_calendar = depth == 1 and pattern.changes and first.precision > 1
        if not (counter.limit or within or by_calendar):
            raise Refused(f"Neither ‡u nor ‡x says how many “{counter.level.name}” make a whole unit.")


def _with_finer_dates(pattern: Pattern, first: Issue, date: Date, last: Issue, precision: int) -> tuple[Issue, ...]:
    """Try each date on which the first unit could have begun. Only one may lead to the end of the range."""
    runs = []
    for when in _openings(pattern, first, date, precision):
        try:
            runs.append(_run(pattern, first._replace(when=when), last))
        except Refused:
            continue
    return runs[0] if len(runs) == 1 else ()


def _openings(pattern: Pattern, first: Issue, date: Date, precision: int) -> list[When]:
    schedule = pattern.schedule
    changes = [Date(date.year, code.month, code.day) for code in pattern.changes]
    cycle = schedule.seasons if pattern.is_seasonal else MONTHS
    if date.month:
        points = [point for point in changes if point.month == date.month] or [date]
    elif changes and first.main:
        points = changes
    else:
        points = [Date(date.year, month) for month in cycle]
    try:
        found = list(dict.fromkeys(filter(None, (schedule.opening(point, precision) for point in points))))
    except Refused:
        return []
    if first.main:
        return found if changes else found[:2]
    # Of a whole year, the first issue is the earliest, unless the pattern leaves its month open.
    return found[:1] if len(found) < 2 or schedule.after(found[0]) == found[1] or precision == 3 else []


def _run(pattern: Pattern, first: Issue, last: Issue) -> tuple[Issue, ...]:
    _require_turning(pattern, first, last)
    found, start, end = [first], start_of(pattern, last), end_of(pattern, last)
    exact = len(start) == len(start_of(pattern, first)) and last.precision == first.precision
    while not (exact and start_of(pattern, found[-1]) >= start):
        following = successor(pattern, found[-1])
        if start_of(pattern, following)[: len(end)] > end:
            break
        if _is_later(pattern, following, last):
            raise _never_reached(pattern, following, last)
        if len(found) >= MOST_PARTS:
            raise too_many()
        found.append(following)
    if exact and _agree(found[-1], last, 0) and len(found) > 1:
        return *found[:-1], last
    if not _agree(found[-1], last, 1):
        raise _never_reached(pattern, found[-1], last)
    return tuple(found)


def _is_later(pattern: Pattern, issue: Issue, last: Issue) -> bool:
    if not issue.when or not last.when:
        return False
    precision, key = min(issue.precision, last.precision), pattern.schedule.key
    return key(issue.when.first.cut(precision)) > key(last.when.last.cut(precision))


def _agree(issue: Issue, last: Issue, side: int) -> bool:
    """Whether the two begin (side 0) or end (side 1) alike, as far as `last` goes."""
    read = highs if side else lows
    if any(read(one)[: len(other)] != read(other) for one, other in zip(issue.numbers, last.numbers, strict=True)):
        return False
    dated = not issue.when or not last.when or issue.when[side].cut(last.precision) == last.when[side]
    return dated and issue.other_years[side : side + 1] == last.other_years[side : side + 1]


def _never_reached(pattern: Pattern, reached: Issue, last: Issue) -> Refused:
    return Refused(f"The range ends with {label(pattern, last)}, but the pattern leads to {label(pattern, reached)}.")


def _with_years_shared(pattern: Pattern, first: Issue, last: Issue) -> tuple[Issue, ...]:
    """Issues that are dated by year alone, where they all have one year or the years are all full."""
    if not first.when or not last.when:
        return ()
    try:
        bare = _run(pattern, undated(first), undated(last))
    except Refused:
        return ()
    years = last.when.first.year - first.when.first.year + 1
    each = len(bare) if years == 1 else pattern.schedule.issues_a_year
    if not each or each * years != len(bare) or each < 1:
        return volumes_in(pattern, Span(first, last)) if len(pattern.main) == 1 and not each else ()
    found = tuple(years_later(first, at // each)._replace(numbers=one.numbers) for at, one in enumerate(bare))
    return found if found[-1].when == last.when else ()


def years_later(issue: Issue, years: int) -> Issue:
    when = issue.when and When(*(date._replace(year=date.year + years) for date in issue.when))
    return issue._replace(when=when, other_years=tuple(year + years for year in issue.other_years))


def _years_in(pattern: Pattern, span: Span) -> tuple[Issue, ...]:
    if span.first.precision > 1:
        return issues_in(pattern, span)
    return _run(pattern, span.first, span.last)
