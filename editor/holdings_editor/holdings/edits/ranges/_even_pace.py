"""The short cut of `joining` for issues in plain figures whose pattern is the same in every volume and year.

Each field is moved to one sample volume and year, where the pattern is asked once for all fields that are alike.
It answers only where it is sure, and a property test holds the result equal to that of joining issue by issue.
"""

from functools import lru_cache
from typing import NamedTuple

from holdings_editor.holdings.parts.issues import Issue
from holdings_editor.holdings.parts.itemize import issues_in
from holdings_editor.holdings.parts.next_issue import successor
from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.holdings.parts.span_reading import span_of_subfields
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import MONTH_PRECISION
from holdings_editor.marc.errors import Refused

_VOLUME, _YEAR = 1, 2000


class _Pace(NamedTuple):
    """A field's `first` issue and the one `following` its last, each but for its volume and year.

    `volumes` and `years` are how far the one lies after the other.
    """

    first: object
    following: object
    volumes: int
    years: int


def keep_pace(fields: list[PlacedField]) -> bool:
    """Whether the pattern surely leads from the first issue of these fields through just the issues of each in turn."""
    pattern, expected = fields[0].pattern, None
    if not (codes := _codes(pattern)):
        return False
    for one in fields:
        if not one.is_plain or len(one.start) != 2 or len(one.since) != MONTH_PRECISION:
            return False
        values, volume, year = dict(one.field.subfields), one.start[0], one.since[0]
        pace = _pace(pattern, one.end[0] - volume, values[codes[1]], one.until[0] - year, values[codes[3]])
        if pace is None or "/" in values[codes[0]] or expected not in (None, (pace.first, volume, year)):
            return False
        expected = pace.following, volume + pace.volumes, year + pace.years
    return True


@lru_cache(maxsize=512)
def _codes(pattern: Pattern) -> tuple[str, ...]:
    """The codes of volume, number, year and month. None at all if some volumes or years differ from the others."""
    if len(pattern.hierarchies) != 1 or len(pattern.main) != 2 or len(pattern.dates) != MONTH_PRECISION:
        return ()
    volumes, numbers = pattern.main
    names_years = any(regularity.definition == "y" for regularity in pattern.regularities)
    if names_years or volumes.published or volumes.omitted or volumes.combined or numbers.level.continuity != "r":
        return ()
    return tuple(level.code for level in (volumes.level, numbers.level, *pattern.dates))


@lru_cache(maxsize=8192)
def _pace(pattern: Pattern, volumes: int, numbers: str, years: int, months: str) -> _Pace | None:
    """None unless the pattern leads to the very issue that the field ends with."""
    values = f"{_VOLUME}-{_VOLUME + volumes}", numbers, f"{_YEAR}-{_YEAR + years}", months
    span = span_of_subfields(pattern, tuple(zip(_codes(pattern), values, strict=True)))
    if span is None:
        return None
    try:
        issues, following = issues_in(pattern, span), successor(pattern, span.last)
        if span.first != span.last and (len(issues) < 2 or successor(pattern, issues[-2]) != span.last):
            return None
    except Refused:
        return None
    assert following.when
    onward = following.main[0].low - _VOLUME, following.when.first.year - _YEAR
    return _Pace(_in_any_year(span.first), _in_any_year(following), *onward)


def _in_any_year(issue: Issue) -> object:
    assert issue.when
    first, last = issue.when
    return issue.main[1], first.month, last.month, last.year - first.year
