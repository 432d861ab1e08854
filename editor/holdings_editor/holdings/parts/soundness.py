"""Whether an issue or a range is one that its pattern can have."""

from holdings_editor.holdings.parts.issues import Issue, Span
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.patterns.captions import Level, Unit
from holdings_editor.holdings.patterns.counter import Number, comes_after, highs, lows
from holdings_editor.holdings.patterns.languages import WINTER
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import DAY_PRECISION
from holdings_editor.marc.errors import PatternRefused, Refused


def require_sound(pattern: Pattern, span: Span) -> None:
    """Refuse a range that runs backward or has a number that the pattern does not have."""
    if problem := number_off_pattern(pattern, span.first) or number_off_pattern(pattern, span.last):
        raise PatternRefused(problem)
    if is_backward(pattern, span):
        raise Refused(f"{label(pattern, span.first, span.last)} ends before it begins.")


def number_off_pattern(pattern: Pattern, issue: Issue) -> str | None:
    """A sentence if a number is one that the pattern does not have: “no.7, but ‡u says 4 a volume.”"""
    for counters, numbers in zip(pattern.hierarchies, issue.numbers, strict=True):
        for depth, number in enumerate(numbers):
            counter = counters[depth]
            level = counter.level
            if 0 < counter.limit < number.high and level.continuity == "r" and not _may_run_over(pattern, issue):
                unit = "a volume" if depth == 1 else f"to each “{counters[depth - 1].level.name}”"
                return f"{_captioned(level, number)}, but ‡u says {level.units or counter.limit} {unit}."
            if number.low in counter.omitted and counter.restarts(number.low):
                return f"{_captioned(level, number)}, but ‡y says that number is omitted."
    return None


def is_backward(pattern: Pattern, span: Span) -> bool:
    """Whether a range ends before it begins, in its enumeration or in its chronology."""
    for first, last in zip(span.first.numbers, span.last.numbers, strict=True):
        if comes_after(lows(first), highs(last)):
            return True
    return _dates_run_backward(pattern, span)


def is_reckoned(pattern: Pattern, issue: Issue) -> bool:
    """Whether continuous numbers are those that a count from the first volume gives."""
    levels = zip(pattern.main[1:], issue.main, issue.main[1:], strict=False)
    return all(counter.is_reckoned(above, number) for counter, above, number in levels)


def _may_run_over(pattern: Pattern, issue: Issue) -> bool:
    """Whether the calendar may give a volume more issues than $u says, as a year with 53 Mondays does."""
    return issue.precision == DAY_PRECISION and bool(pattern.changes)


def _captioned(level: Level, number: Number) -> str:
    is_closed_up = not level.shown or level.shown.endswith(".")
    return f"{level.shown}{number}" if is_closed_up else f"{level.shown} {number}"


def _dates_run_backward(pattern: Pattern, span: Span) -> bool:
    if not span.first.when or not span.last.when:
        return False
    precision = min(span.first.precision, span.last.precision)
    first, last = span.first.when.first.cut(precision), span.last.when.last.cut(precision)
    if pattern.schedule.key(first) <= pattern.schedule.key(last):
        return False
    # Winter may open or close its year, and only $y can say which.
    if first.year == last.year and first.month == WINTER and not pattern.schedule.published:
        return False
    # A year that heads the numbering need not be that of the months: 2001:no.1-10 may run from Sept. to June.
    return any(level.unit is Unit.YEAR for level in pattern.dates)
