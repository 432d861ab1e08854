"""The breaks in a run of enumeration fields. The rules, compress, the grid and the summary all ask here."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE
from holdings_editor.holdings.parts.placed_field import OPEN_END, PlacedField, RunKey
from holdings_editor.holdings.parts.span_reading import span_of_subfields
from holdings_editor.holdings.parts.succession import Relation, relation

_start, _run_key = attrgetter("start"), attrgetter("run_key")


class Break(NamedTuple):
    """A place where a run does not simply go on, or where a break code says that it does not.

    `earlier` is the field that has come furthest by then, which is not always the one just before `later`.
    Where it is none of gap, non-gap, overlap and a break code too many, the pattern cannot tell what lies between.
    """

    earlier: PlacedField
    later: PlacedField

    @property
    def is_overlap(self) -> bool:
        """Whether `later` begins with parts that `earlier` holds."""
        return _may_overlap(self.earlier, self.later) and self._relation is Relation.OVERLAP

    @property
    def is_gap(self) -> bool:
        """Whether parts are lacking: the pattern says so and no $w n denies it, or it cannot tell and $w g does."""
        if self._relation is Relation.UNKNOWN:
            return self.earlier.code == GAP_CODE
        return self._relation is Relation.GAP and self.earlier.code != NON_GAP_CODE

    @property
    def is_unmarked_gap(self) -> bool:
        """Whether parts are lacking and no break code says so."""
        return not self.earlier.code and self.is_gap

    @property
    def is_non_gap(self) -> bool:
        """Whether $w n says that whatever the numbering skips was never published."""
        return self.earlier.code == NON_GAP_CODE and self._relation in (Relation.GAP, Relation.UNKNOWN)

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
        if not _may_overlap(furthest, field) or field.end + OPEN_END >= furthest.end + OPEN_END:
            furthest = field


def skips_volumes(earlier: PlacedField, later: PlacedField) -> bool:
    """Whether whole volumes lie between two fields that `breaks` cannot compare, because one has no place.

    The top level of such a field can often be read all the same, as in `v.20(2009?)`.
    """
    if earlier.start and later.start:
        return False
    pattern = earlier.pattern
    first, second = (span_of_subfields(pattern, (("a", one.field.get("a") or ""),)) for one in (earlier, later))
    if not first or not second or first.open:
        return False
    return relation(pattern, first.last, second.first) is Relation.GAP


def in_run_order(fields: Iterable[PlacedField]) -> list[PlacedField]:
    """The fields that have a place, from the earliest part on. Those that begin alike keep their order."""
    return sorted(filter(_start, fields), key=_start)


def separate_runs(fields: Iterable[PlacedField]) -> list[list[PlacedField]]:
    """Sort fields into the runs that they make: another copy neither fills a gap nor overlaps."""
    runs: dict[RunKey, list[PlacedField]] = {}
    for run_key, neighbours in groupby(fields, _run_key):
        runs.setdefault(run_key, []).extend(neighbours)
    return list(runs.values())


def _may_overlap(earlier: PlacedField, later: PlacedField) -> bool:
    """Whether `later` starts no later than `earlier` ends, by the levels that both have."""
    return later.start[: len(earlier.end)] <= earlier.end[: len(later.start)]
