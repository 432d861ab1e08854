"""The issues that show what a pattern means: one to count from, made up or typed, and those that follow it."""

import datetime
import itertools

from holdings_editor.holdings.edits.building.pattern_draft import PatternDraft
from holdings_editor.holdings.edits.groups.coded_group import form_indicator
from holdings_editor.holdings.edits.ranges.predict import issues_after
from holdings_editor.holdings.edits.texts.coded_ranges import coded_range, require_exact
from holdings_editor.holdings.parts.issues import Issue, Span
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.patterns.captions import ALTERNATIVE, LEVEL_CODES, Level, Unit, captions_of_subfields
from holdings_editor.holdings.patterns.languages import SEASONS
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import DAY_PRECISION, YEAR_PRECISION, Date, When
from holdings_editor.holdings.text.reader import read
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, data_field
from holdings_editor.marc.tags import DETAILED_LEVEL

_DAYS_IN_EVERY_MONTH = 28
_THURSDAY = 4  # a week belongs to the year of its Thursday


def example_issue(pattern: Pattern, year: int) -> Issue:
    """The first issue of a first volume that begins in this year."""
    numbers = []
    for top, *lower in pattern.hierarchies:
        first = top.first_of_all(year if top.level.unit is Unit.YEAR else 0)
        numbers.append((first, *(counter.first_of_all() for counter in lower)))
    return Issue(tuple(numbers), _example_date(pattern, year) if pattern.precision else None)


def typed_issue(pattern: Pattern, text: str) -> Field:
    """An enumeration field for one issue or range that is typed as a statement.

    Each value goes under the pattern's next caption of its kind, whatever caption was typed.
    """
    reading = read(text)
    require_exact(reading)
    if len(reading.ranges) != 1 or reading.remarks:
        raise Refused("Enter one issue or one range, with no gap.")
    typed = coded_range(reading.ranges[0], {})
    typed_captions = captions_of_subfields(typed.captions)
    free, subfields = list(pattern.captions.levels.values()), []
    for code, value in typed.values:
        if code in LEVEL_CODES:
            level = next((level for level in free if _are_of_a_kind(level, typed_captions[code])), None)
            if level is None:
                raise Refused(f"The captions have no level for “{value}”.")
            free.remove(level)
            code = level.code
        subfields.append((code, value))
    is_range = any("-" in value for _, value in subfields)
    return data_field("863", DETAILED_LEVEL + form_indicator(is_range), subfields)


def with_typed_series(draft: PatternDraft, text: str) -> PatternDraft:
    """The draft with the series of a typed issue, such as `n.s.`, in its top caption in place of any other."""
    ranges = read(text).ranges
    if not ranges or not ranges[0].first.series.typed:
        return draft
    first, last = ranges[0][:2]
    if last.series.name != first.series.name:
        raise Refused("The range runs from one series into another. Enter the issues of one series.")
    if not draft.is_numbered:
        raise Refused(f"The captions have no numbering that “{first.series.typed}” could stand before.")
    return draft.with_series(first.series)


def coming_issues(pattern: Pattern, last: Span, count: int) -> list[str]:
    """The next issues after a range, as a display would show them."""
    pattern.require_readable()
    return [label(pattern, issue) for issue in itertools.islice(issues_after(pattern, last), count)]


def _are_of_a_kind(one: Level, other: Level) -> bool:
    return one.unit is other.unit and (one.code in ALTERNATIVE) == (other.code in ALTERNATIVE)


def _example_date(pattern: Pattern, year: int) -> When:
    """The date of the first issue from the calendar change on; the change itself, if the pattern does not tell."""
    schedule = pattern.schedule
    if pattern.precision == YEAR_PRECISION:
        return When(Date(year), Date(year + schedule.year_span))
    if schedule.changes:
        start = Date(year, schedule.changes[0].month, schedule.changes[0].day)
    else:
        start = Date(year, schedule.seasons[0] if pattern.is_seasonal else 1)
    if schedule.is_known and (opening := schedule.opening(start, pattern.precision)):
        return opening
    if pattern.precision < DAY_PRECISION or start.month in SEASONS:
        date = Date(year, start.month)
    elif pattern.dates[-1].unit is Unit.WEEK:
        date = Date(year, 1, datetime.date.fromisocalendar(year, 1, _THURSDAY).day)
    else:
        date = Date(year, start.month, min(start.day or 1, _DAYS_IN_EVERY_MONTH))
    return When(date, date)
