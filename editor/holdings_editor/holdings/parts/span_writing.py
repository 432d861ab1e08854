"""Writing issues as the subfields of an 863-865, and as a display would name them."""

import datetime

from holdings_editor.holdings.parts.issues import Issue, Span, in_second_year
from holdings_editor.holdings.parts.statement import extent
from holdings_editor.holdings.patterns.captions import ALTERNATIVE_CHRONOLOGY, Unit, values_of
from holdings_editor.holdings.patterns.languages import WINTER
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import When
from holdings_editor.marc.record import Subfield


def subfields_of(pattern: Pattern, span: Span) -> list[Subfield]:
    """The enumeration and chronology subfields that hold a span."""
    first, last = _written(pattern, span.first), _written(pattern, span.last)
    if span.open:
        return [(code, f"{value}-") for code, value in first.items()]
    return [(code, one if one == last[code] else f"{one}-{last[code]}") for code, one in first.items() if code in last]


def label(pattern: Pattern, first: Issue, last: Issue | None = None) -> str:
    """The issue or range as a display would show it, for a message."""
    return extent(pattern.captions, values_of(tuple(subfields_of(pattern, Span(first, last or first)))))


def _written(pattern: Pattern, issue: Issue) -> dict[str, str]:
    """The value of each level by its subfield code, in order."""
    values = {
        counter.level.code: str(number)
        for counters, numbers in zip(pattern.hierarchies, issue.numbers, strict=True)
        for counter, number in zip(counters, numbers, strict=False)
    }
    if issue.when:
        parts = _date_parts(pattern, issue, issue.when)
        values |= {level.code: parts[level.unit] for level in pattern.dates if level.unit in parts}
    if issue.other_years:
        values[ALTERNATIVE_CHRONOLOGY] = _combined(*issue.other_years)
    return dict(sorted(values.items()))


def _date_parts(pattern: Pattern, issue: Issue, when: When) -> dict[Unit, str]:
    first, last = when
    if first.day and not pattern.has_weeks_of_months and any(level.unit is Unit.WEEK for level in pattern.dates):
        one, other = (datetime.date(*date).isocalendar() for date in when)
        return {Unit.YEAR: _combined(one.year, other.year), Unit.WEEK: _combined(one.week, other.week, 2)}
    parts = {Unit.YEAR: _combined(first.year, last.year)}
    if first.month and (issue.split == "always" or (issue.split and first.month == WINTER)):
        later = in_second_year(pattern, first) if issue.split == "always" else pattern.schedule.winter_first
        opening_year = first.year - 1 if later else first.year
        parts[Unit.YEAR] = _combined(opening_year, opening_year + 1)
    if first.month:
        parts[Unit.MONTH] = _combined(first.month, last.month, 2)
    if first.day and pattern.has_weeks_of_months:
        weeks = [f"{(date.day - 1) // 7 + 1:02}" for date in when]
        parts[Unit.WEEK] = weeks[0] if first == last else "/".join(weeks)
    elif first.day:
        parts[Unit.DAY] = f"{first.day:02}" if first == last else f"{first.day:02}/{last.day:02}"
    return parts


def _combined(first: int, last: int, width: int = 1) -> str:
    return f"{first:0{width}}" if first == last else f"{first:0{width}}/{last:0{width}}"
