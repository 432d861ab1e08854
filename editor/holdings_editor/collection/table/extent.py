"""The years that a location holds, and how many gaps it has.

The model of what is held answers that. The commonest holdings take short cuts, which property tests hold equal to it.
"""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from holdings_editor.collection.table.plain_runs import plain_run
from holdings_editor.holdings.held.field_gaps import has_gap
from holdings_editor.holdings.held.lines import Run, joined_runs
from holdings_editor.holdings.held.of_record import Holdings
from holdings_editor.holdings.parts.break_codes import GAP_CODE
from holdings_editor.holdings.parts.breaks import breaks
from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.holdings.patterns.pattern import Pattern

_MONTHLY = 2
"""The levels of a date without a day."""


class Extent(NamedTuple):
    """The calendar `years` of which something is held. `gaps` is None if not all was read, so that none is known."""

    years: tuple[Run, ...] = ()
    gaps: int | None = 0


def extent_of(holdings: Holdings) -> Extent:
    return _quickly(holdings) or extent_by_model(holdings)


def extent_by_model(holdings: Holdings) -> Extent:
    """The same as `extent_of`, without its short cuts."""
    held = holdings.held
    return Extent(tuple(held.years()), None if held.is_partial else sum(1 for _ in held.absences()))


def _quickly(holdings: Holdings) -> Extent | None:
    plan = holdings.plan
    if not plan.groups:
        return _of_plain_text(holdings) if plan.texts else Extent()
    return _of_run(run) if (run := plain_run(holdings)) else None


def _of_plain_text(holdings: Holdings) -> Extent | None:
    """Of statements without notes, whose ranges are each some whole volumes or years after the one before."""
    fields = [holdings.record.fields[at] for at in holdings.plan.texts]
    ranges = None if any(field.get("z") for field in fields) else holdings.plain_ranges
    if not ranges or not all(one.since and one.until for one in ranges):
        return None
    if len(ranges) > 1:
        if any(field.indicators[1:2] in "12" and ";" in field.text for field in fields):
            return None
        for earlier, later in pairwise(ranges):
            if later.since < earlier.until + 2 or 0 < later.first < earlier.last + 2:
                return None
    return Extent(tuple((one.since, None if one.is_open else one.until) for one in ranges), len(ranges) - 1)


def _of_run(run: list[PlacedField]) -> Extent:
    """Of the holdings of which this is the `plain_run`."""
    years = joined_runs([(one.since[0], one.until[0]) for one in run])
    return Extent(tuple(years), sum([_skips_issues(*found) or has_gap(*found) for found in breaks(run)]))


def _skips_issues(earlier: PlacedField, later: PlacedField) -> bool:
    """Whether a gap is marked, and shows in the issue numbers of a title that has them all in each volume."""
    if earlier.code != GAP_CODE or (count := _issues_a_volume(earlier.pattern)) is None:
        return False
    (volume, issue), (next_volume, next_issue) = earlier.end, later.start
    if volume == next_volume:
        return next_issue > issue + 1
    return next_issue > 1 or (count > 0 and (issue < count or next_volume > volume + 1))


@lru_cache(maxsize=512)
def _issues_a_volume(pattern: Pattern) -> int | None:
    """How many issues a volume has; 0 if that is not sure, and None unless each volume numbers them all from 1."""
    counters = pattern.main
    if len(counters) != 2 or counters[1].level.continuity != "r":
        return None
    if any(counter.published or counter.combined or counter.omitted for counter in counters):
        return None
    return 0 if pattern.precision > _MONTHLY or pattern.schedule.omitted else counters[1].limit or 0
