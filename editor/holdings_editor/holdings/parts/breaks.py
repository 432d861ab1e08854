"""Where a run of enumeration fields does not simply go on. `held.field_gaps` tells whether that is a gap."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from holdings_editor.holdings.parts.issues import SortKey
from holdings_editor.holdings.parts.placed_field import OPEN_END, PlacedField, in_run_order, separate_runs, steps_back
from holdings_editor.holdings.parts.succession import Relation


class Break(NamedTuple):
    """A place where a run does not simply go on, or where a break code says that it does not.

    `earlier` is the field that has come furthest by then, which is not always the one just before `later`.
    """

    earlier: PlacedField
    later: PlacedField

    @property
    def is_overlap(self) -> bool:
        """Whether `later` begins with parts that `earlier` holds."""
        return may_overlap(self.earlier, self.later) and self._relation is Relation.OVERLAP

    @property
    def is_held_twice(self) -> bool:
        """Whether it is an overlap of the same parts.

        The same numbers at another date are not: the numbering began again. Nor is the detail of a summary.
        """
        earlier, later = self
        if not (self.is_overlap and earlier.is_published and later.is_published):
            return False
        if _is_detail_of(earlier, later) or _is_detail_of(later, earlier):
            return False
        return not (_is_dated_before(earlier, later) or _is_dated_before(later, earlier))

    @property
    def _relation(self) -> Relation:
        return self.earlier.relation_to(self.later)


def breaks(fields: Iterable[PlacedField]) -> Iterator[Break]:
    """Walk through fields from the earliest part on, whatever their sequence numbers, and give each break.

    They count as one run: to keep copies apart, walk each of `separate_runs`. Fields without a place are passed over.
    """
    run = in_run_order(fields)
    if not run:
        return
    furthest = run[0]
    for field in run[1:]:
        if not furthest.code and furthest.relation_to(field) is Relation.NEXT:
            furthest = field
            continue
        yield Break(furthest, field)
        # With OPEN_END after it, a whole volume ends later than any of its issues.
        if not may_overlap(furthest, field) or field.end + OPEN_END >= furthest.end + OPEN_END:
            furthest = field


def shown_codes(fields: list[PlacedField]) -> list[str]:
    """The break code to show after each field, in the order given.

    Where the later side of a break comes first, its code stands after that field, and so between the two.
    """
    codes = {field: field.code for field in fields}
    for run in separate_runs(fields):
        next_parts = dict(pairwise(in_run_order(run)))
        for later, earlier in pairwise(run):
            is_free = not codes[later] and next_parts.get(earlier) is later and steps_back(later, earlier)
            if is_free and earlier.code and earlier.relation_to(later) is not Relation.NEXT:
                codes[later], codes[earlier] = earlier.code, ""
    return [codes[field] for field in fields]


@lru_cache(maxsize=8192)
def months_of(placed: PlacedField) -> tuple[SortKey, SortKey]:
    """The year, and any month, of each end of a field, to sort by. An end that has no date is empty."""
    if not placed.start:
        return (), ()
    (first, last, is_open), key = placed.span, placed.pattern.schedule.key
    since = key(first.when.first)[: min(first.precision, 2)] if first.when else ()
    until = key(last.when.last)[: min(last.precision, 2)] if last.when and not is_open else ()
    return since, until


def _is_dated_before(one: PlacedField, other: PlacedField) -> bool:
    """Whether one field ends before the other begins, by the year, and by the month where both have one."""
    (_, until), (since, _) = months_of(one), months_of(other)
    return until[: len(since)] < since[: len(until)]


def _is_detail_of(one: PlacedField, summary: PlacedField) -> bool:
    return summary.is_summary and not one.is_summary and len(one.start) > len(summary.start)


def may_overlap(earlier: PlacedField, later: PlacedField) -> bool:
    """Whether `later` starts no later than `earlier` ends, by the levels that both have."""
    return later.start[: len(earlier.end)] <= earlier.end[: len(later.start)]
