"""Fields whose date contradicts those of the issues that are numbered next to them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import attrgetter, le
from typing import NamedTuple

from holdings_editor.holdings.parts.issues import Issue, SortKey, is_whole_unit
from holdings_editor.holdings.parts.next_issue import successor
from holdings_editor.holdings.parts.placed_field import PlacedField, in_run_order, separate_runs
from holdings_editor.holdings.parts.succession import Relation
from holdings_editor.holdings.patterns.captions import Unit
from holdings_editor.holdings.patterns.languages import SEASONS, WINTER
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import MONTH_PRECISION, YEAR_PRECISION, Date
from holdings_editor.marc.errors import Refused

_LONGEST_PAUSE = 10  # years
_start = attrgetter("start")


class Misdated(NamedTuple):
    """A field with a date that cannot be right, and the neighbour that shows it."""

    field: PlacedField
    neighbour: PlacedField


def misdated(fields: Sequence[PlacedField]) -> list[Misdated]:
    """The fields of one group that are dated out of the order of their numbers, or whole years off the pattern.

    A numbering that begins again is not among them.
    """
    if _plainly_in_order(fields) or all(level.unit is not Unit.YEAR for level in fields[0].pattern.dates):
        return []
    dated = [one for one in fields if one.since and one.until and one.run_key.is_numbered]
    return [found for run in separate_runs(dated) for found in _of_run(run)]


def _plainly_in_order(fields: Sequence[PlacedField]) -> bool:
    """Whether numbers and dates both rise from field to field, and the dates by less than a year."""
    return next(_suspects(fields), None) is None and all(map(le, map(_start, fields), map(_start, fields[1:])))


def _suspects(fields: Sequence[PlacedField]) -> Iterator[int]:
    """The place of each field whose date is before that of the last dated one, or long after it."""
    until: SortKey = ()
    for at, field in enumerate(fields):
        if since := field.since:
            years = since[0] - until[0] if until else 0
            is_late = years and (years > _LONGEST_PAUSE or (len(since) > 1 and (years > 1 or since[1:2] >= until[1:2])))
            if since < until or is_late:
                yield at
            until = field.until


def _of_run(stored: list[PlacedField]) -> Iterator[Misdated]:
    run, blamed = in_run_order(stored), None
    is_one_numbering = len(run) > 2 and run == stored
    for at in _suspects(run):
        earlier, later = run[at - 1 : at + 1]
        if earlier is blamed:
            continue
        before, after = run[at - 2] if at > 1 else None, run[at + 1] if at + 1 < len(run) else None
        is_backward = _is_backward(earlier, later)
        if not is_backward and not _is_years_late(earlier, later):
            continue
        if any(
            one and other and one.relation_to(other) is Relation.OVERLAP
            for one, other in pairwise((before, earlier, later, after))
        ):
            continue
        if is_backward:
            found = _blame(before, earlier, later, after, is_one_numbering)
        elif after:  # if the dates go on from there, the title paused
            found = Misdated(later, earlier) if _is_backward(later, after) else None
        else:
            found = Misdated(later, earlier)
        if found:
            blamed = found.field
            yield found


def _blame(
    before: PlacedField | None,
    earlier: PlacedField,
    later: PlacedField,
    after: PlacedField | None,
    is_one_numbering: bool,
) -> Misdated | None:
    """Which of two fields that are dated backward is wrong: the one without which the dates are in order."""
    earlier_is_odd = before is not None and not _is_backward(before, later)
    later_is_odd = after is not None and not _is_backward(earlier, after)
    if later_is_odd:
        return Misdated(later, earlier)
    if earlier_is_odd:
        return Misdated(earlier, later)
    in_one_volume = len(later.start) > 1 and earlier.end[0] == later.start[0]
    if not (is_one_numbering or in_one_volume or earlier.relation_to(later) is Relation.NEXT):
        return None  # the lower numbers may have begun again
    return Misdated(earlier, later) if after and not before else Misdated(later, earlier)


def _is_backward(earlier: PlacedField, later: PlacedField) -> bool:
    """Whether the later numbers begin at an earlier date. Volumes may overlap in time, so their starts count."""
    first, last, _ = earlier.span
    reached = first if is_whole_unit(earlier.pattern, last) or first.numbers == last.numbers else last
    following = later.span.first
    if not reached.when or not following.when:
        return False
    one, other = reached.when.first, following.when.last
    precision = _comparable_precision(one, other)
    key = earlier.pattern.schedule.key
    return key(other.cut(precision)) < key(one.cut(precision))


def _comparable_precision(one: Date, other: Date) -> int:
    """Winter may open or close its year, and a season has no sure place among months."""
    if WINTER in (one.month, other.month) or (one.month in SEASONS) != (other.month in SEASONS):
        return YEAR_PRECISION
    return min(one.precision, other.precision)


def _is_years_late(earlier: PlacedField, later: PlacedField) -> bool:
    """Whether the very next issue has the month that the pattern gives, but in a later year, or is decades late."""
    if later.since[0] == earlier.until[0] or earlier.relation_to(later) is not Relation.NEXT:
        return False
    if later.since[0] - earlier.until[0] > _LONGEST_PAUSE:
        return earlier.pattern.schedule.is_known
    expected, found = _expected_date(earlier.pattern, earlier.span.last), later.span.first.when
    if expected is None or found is None:
        return False
    return found.first.month == expected.month != WINTER and found.first.year > expected.year


def _expected_date(pattern: Pattern, issue: Issue) -> Date | None:
    if issue.precision < MONTH_PRECISION or is_whole_unit(pattern, issue) or (pattern.schedule.frequency or 0) <= 1:
        return None
    try:
        when = successor(pattern, issue).when
    except Refused:
        return None
    return when.first if when else None
