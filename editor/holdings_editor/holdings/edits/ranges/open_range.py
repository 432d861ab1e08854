"""Giving an open range an end, so that issues can be added after it."""

import datetime
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice, pairwise

from holdings_editor.holdings.edits.groups.coded_group import CodedGroup
from holdings_editor.holdings.parts.issues import Issue, Span
from holdings_editor.holdings.parts.itemize import MOST_PARTS
from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.holdings.parts.span_writing import label, subfields_of
from holdings_editor.holdings.patterns.captions import LEVEL_CODES
from holdings_editor.holdings.patterns.schedule import Date, When
from holdings_editor.marc.errors import Refused, WayOn


def way_to_close(coded: CodedGroup, placed: PlacedField, coming: Iterable[Issue], today: datetime.date) -> WayOn | None:
    """End an open range with the last of the `coming` parts that is due by today; failing that, with its first.

    A field that has an 880 is left to the cataloger.
    """
    first, field, pattern = placed.span.first, placed.field, coded.pattern
    if field.get("6"):
        return None
    last = _last_due(first, coming, today)
    values = dict(subfields_of(pattern, Span(first, last or first)))
    subfields = [
        (code, values.get(code, value.strip("- ")) if code in LEVEL_CODES else value) for code, value in field.subfields
    ]
    words = f"End the range with {label(pattern, last)}" if last else f"Keep only {label(pattern, first)} of the range"
    return WayOn(words, lambda record: record.updated(field.with_subfields(subfields)))


def _last_due(first: Issue, coming: Iterable[Issue], today: datetime.date) -> Issue | None:
    """The last part with the levels of `first` whose date is past. A season is past when its year is."""
    if not first.when:
        return None
    last, now = None, Date(today.year, today.month, today.day)
    with suppress(Refused):
        for issue, following in pairwise(islice(coming, MOST_PARTS)):
            if not issue.when or issue.when.last >= now.cut(issue.precision):
                break
            depth = len(first.main)
            if depth == len(issue.main) or issue.main[:depth] != following.main[:depth]:
                when = When(*(date.cut(first.precision) for date in issue.when))
                last = issue._replace(numbers=(issue.main[:depth], *issue.numbers[1:]) if depth else (), when=when)
    return last
