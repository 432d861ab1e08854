"""The years that a location holds, and how many gaps it has.

The model of what is held answers that. The commonest holdings take short cuts, which property tests hold equal to it.
"""

from itertools import pairwise
from typing import NamedTuple

from holdings_editor.holdings.held.field_gaps import has_gap
from holdings_editor.holdings.held.lines import Run, joined_runs
from holdings_editor.holdings.held.of_record import Holdings
from holdings_editor.holdings.parts.break_codes import GAP_CODE
from holdings_editor.holdings.parts.breaks import breaks
from holdings_editor.holdings.parts.placed_field import OPEN_END, PlacedField, place_fields
from holdings_editor.holdings.patterns.captions import Unit
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of_subfields
from holdings_editor.holdings.words.lexicon import meanings_of

_PLAIN_CODES = frozenset("8abijkwpx")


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
    return None if plan.texts or len(plan.groups) > 1 else _of_plain_coded(holdings)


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


def _of_plain_coded(holdings: Holdings) -> Extent | None:
    """Of one group of sound fields with numbers and dates, without notes, each after the one before."""
    captions, fields = holdings.fields_of(holdings.plan.groups[0])
    if captions is None or any(code not in _PLAIN_CODES for field in fields for code, _ in field.subfields):
        return None
    pattern = pattern_of_subfields(captions.subfields)
    run = place_fields(pattern, fields)
    if not _counts_volumes(pattern) or not all(_is_plain(one, pattern) for one in run):
        return None
    if any(earlier.end >= later.start or earlier.until > later.since for earlier, later in pairwise(run)):
        return None
    years = joined_runs((one.since[0], one.until[0]) for one in run)
    return Extent(tuple(years), sum(_skips_issues(*found) or has_gap(*found) for found in breaks(run)))


def _skips_issues(earlier: PlacedField, later: PlacedField) -> bool:
    """Whether a gap is marked, and shows in the issue numbers of a title that has them all in each volume."""
    counters = earlier.pattern.main
    if earlier.code != GAP_CODE or len(counters) != 2 or counters[1].level.continuity != "r":
        return False
    if any(counter.published or counter.combined or counter.omitted for counter in counters):
        return False
    return later.start[1] > (earlier.end[1] + 1 if later.start[0] == earlier.end[0] else 1)


def _counts_volumes(pattern: Pattern) -> bool:
    """Whether the top level is neither a year nor the number of a series."""
    if not pattern.main or pattern.main[0].level.unit is not Unit.NUMBER:
        return False
    return not any(one.key == "series" for one in meanings_of(pattern.main[0].level.shown))


def _is_plain(placed: PlacedField, pattern: Pattern) -> bool:
    is_whole = len(placed.start) == len(placed.end) == len(pattern.main) and placed.end != OPEN_END
    is_dated = bool(placed.since and placed.until) and placed.since <= placed.until
    return is_whole and is_dated and placed.run_key.is_numbered and placed.is_published and not placed.misfits
