"""The ways in which the values of an 863-865 can fail to fit its captions and pattern."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE
from holdings_editor.holdings.parts.issues import Issue, Span
from holdings_editor.holdings.parts.soundness import is_backward, number_off_pattern
from holdings_editor.holdings.parts.span_reading import span_of_subfields
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.parts.statement import extent
from holdings_editor.holdings.patterns.captions import (
    ALTERNATIVE_CHRONOLOGY,
    BRACKETS,
    CHRONOLOGY,
    LEVEL_CODES,
    Level,
    Unit,
    values_of,
)
from holdings_editor.holdings.patterns.languages import MONTHS, SEASONS
from holdings_editor.holdings.patterns.numerals import POSSIBLE_YEARS, whole_number
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import When
from holdings_editor.marc.record import Subfield

_CALENDAR = {Unit.MONTH: MONTHS + SEASONS, Unit.DAY: tuple(range(1, 32))}
_SHORT_MONTHS = {2: 29, 4: 30, 6: 30, 9: 30, 11: 30}
_LONGEST_SHORTENED_RANGE = 20
_YEAR_RUN_INTO_SUBFIELD = re.compile(r"\d{4}(w[gn]|j\d\d)")
"""The delimiter of the next subfield was not typed."""


class MisfitKind(Enum):
    NO_CAPTION = auto()
    NOT_A_BREAK_CODE = auto()
    NOT_A_DATE = auto()
    NOT_A_YEAR = auto()
    NOT_A_RANGE = auto()
    BACKWARD = auto()
    NUMBER_OFF_PATTERN = auto()
    DATE_OFF_PATTERN = auto()


class Misfit(NamedTuple):
    """Something wrong with the subfield at a position, or with the whole field if `subfield` is None.

    `words` complete a sentence that begins by citing the subfield, or are a sentence about the field.
    """

    kind: MisfitKind
    subfield: int | None
    words: str


@lru_cache(maxsize=8192)
def misfits_of(pattern: Pattern, subfields: tuple[Subfield, ...]) -> tuple[Misfit, ...]:
    """What is wrong with each value by itself, and then with the range that they make."""
    found = list(_of_values(pattern, subfields))
    span = span_of_subfields(pattern, subfields)
    if span and not is_backward(pattern, span):
        found += _of_span(pattern, span)
    elif span and not any(_has_shortened_end(value) for code, value in subfields if code in LEVEL_CODES):
        words = f"{extent(pattern.captions, values_of(subfields))} ends before it begins."
        found.append(Misfit(MisfitKind.BACKWARD, None, words))
    return tuple(found)


def months_apart(pattern: Pattern) -> int:
    """The months from one issue to the next, if that never varies; else 0."""
    frequency = pattern.schedule.frequency
    return int(12 / frequency) if frequency and frequency in (2, 3, 4, 6, 12) and not pattern.regularities else 0


def _has_shortened_end(value: str) -> bool:
    """Whether a range only seems to run backward, as 1984/85 and 123-4 do."""
    match = re.fullmatch(r"([0-9]{3,9})[-/]([0-9]{1,8})", value.strip())
    if not match:
        return False
    first, last = match.groups()
    length = (int(last) - int(first)) % 10 ** len(last)
    return len(last) < len(first) and 0 < length <= _LONGEST_SHORTENED_RANGE


def _of_values(pattern: Pattern, subfields: tuple[Subfield, ...]) -> Iterator[Misfit]:
    for at, (code, value) in enumerate(subfields):
        if code == "w" and value not in ("", GAP_CODE, NON_GAP_CODE):
            yield Misfit(MisfitKind.NOT_A_BREAK_CODE, at, "is neither g (gap) nor n (non-gap break).")
        if code not in LEVEL_CODES or not value.strip("- "):
            continue
        unit = pattern.captions[code].unit
        if code not in pattern.captions.levels:
            yield Misfit(MisfitKind.NO_CAPTION, at, f"has no caption: the captions of this link have no ‡{code}.")
        elif len(re.findall("-+", value)) > 1:
            yield Misfit(MisfitKind.NOT_A_RANGE, at, "has more than one hyphen, so its ends cannot be told.")
        elif unit is Unit.YEAR:
            if _has_impossible_year(pattern.captions[code], value) and not _names_another_calendar(subfields):
                yield Misfit(MisfitKind.NOT_A_YEAR, at, "is not a possible year.")
        elif unit is Unit.WEEK:
            if any(not 0 < (week or 1) <= (5 if pattern.has_weeks_of_months else 53) for week in _numbers_in(value)):
                yield Misfit(MisfitKind.NOT_A_DATE, at, "is not a week.")
        elif unit in _CALENDAR:
            numbers = _numbers_in(value)
            if any(number is not None and number not in _CALENDAR[unit] for number in numbers):
                yield Misfit(MisfitKind.NOT_A_DATE, at, f"is not a {unit.value}.")
            elif unit is Unit.DAY and _is_past_end_of_month(pattern, subfields, code):
                yield Misfit(MisfitKind.NOT_A_DATE, at, "is not a day of that month.")


def _numbers_in(value: str) -> list[int | None]:
    return [whole_number(number.strip(BRACKETS + " ")) for number in re.split("[-/]", value)]


def _has_impossible_year(level: Level, value: str) -> bool:
    """Whether a number in the value is no year. Two figures may follow a full year.

    A caption that shows may name an era or count the title's own years, and $m may be of any calendar.
    """
    if _YEAR_RUN_INTO_SUBFIELD.search(value):
        return True
    years = [year for year in _numbers_in(value) if year is not None]
    if level.shown or level.code == ALTERNATIVE_CHRONOLOGY:
        return any(year >= 1000 and year not in POSSIBLE_YEARS for year in years)
    may_be_short = [at > 0 or level.code not in CHRONOLOGY for at in range(len(years))]
    return any(
        year not in POSSIBLE_YEARS and not (short and year < 100)
        for year, short in zip(years, may_be_short, strict=True)
    )


def _names_another_calendar(subfields: tuple[Subfield, ...]) -> bool:
    """Whether the field gives a second year in $m, or a Gregorian one in $n, so that its first may be of an era."""
    return any(code in ("m", "n") for code, _ in subfields)


def _is_past_end_of_month(pattern: Pattern, subfields: tuple[Subfield, ...], day_code: str) -> bool:
    values = values_of(subfields)
    months = next((ends for code, ends in values.items() if pattern.captions[code].unit is Unit.MONTH), ())
    dates = zip(map(whole_number, months), map(whole_number, values[day_code]), strict=False)
    return any(month and day and day > _SHORT_MONTHS.get(month, 31) for month, day in dates)


def _of_span(pattern: Pattern, span: Span) -> Iterator[Misfit]:
    if words := number_off_pattern(pattern, span.first) or number_off_pattern(pattern, span.last):
        yield Misfit(MisfitKind.NUMBER_OFF_PATTERN, None, words)
    for issue in (span.first, span.last):
        if issue.when and _is_omitted(pattern, issue.when):
            words = f"{label(pattern, issue)}, but ‡y says that no issue appears then."
            yield Misfit(MisfitKind.DATE_OFF_PATTERN, None, words)
            return
    if not _keeps_pace(pattern, span.first, span.last):
        words = f"{label(pattern, span.first, span.last)} does not keep to the frequency in ‡w."
        yield Misfit(MisfitKind.DATE_OFF_PATTERN, None, words)


def _is_omitted(pattern: Pattern, when: When) -> bool:
    """Whether $y says that no issue appears in this month or season.

    A combined issue is let pass, and so is a season under a pattern of months, or the reverse.
    """
    month = when.first.month
    if when.first != when.last or not month:
        return False
    if month in pattern.schedule.omitted:
        return True
    listed = [(first, last) for first, last in pattern.schedule.published if (first in SEASONS) == (month in SEASONS)]
    return bool(listed) and not any(_is_within(month, first, last) for first, last in listed)


def _is_within(month: int, first: int, last: int) -> bool:
    crosses_new_year = first > last
    return (month >= first or month <= last) if crosses_new_year else first <= month <= last


def _keeps_pace(pattern: Pattern, first: Issue, last: Issue) -> bool:
    """Whether the months between the ends of a range suit the numbers between them.

    It is judged only where it is simple: single issues of one volume, so many months apart with no exceptions.
    """
    step = months_apart(pattern)
    if not (step and first.when and last.when and first.precision == last.precision == 2):
        return True
    if not len(first.main) == len(last.main) == len(pattern.main) == 2:
        return True
    (volume, first_number), (last_volume, last_number) = first.main, last.main
    since, until = first.when.first, last.when.first
    if volume != last_volume or since != first.when.last or until != last.when.last:
        return True
    if any(number.low != number.high for number in (volume, first_number, last_number)):
        return True
    if since.month in SEASONS or until.month in SEASONS:
        return True
    months = 12 * (until.year - since.year) + until.month - since.month
    return abs(months - step * (last_number.low - first_number.low)) < step
