"""Joining enumeration fields into ranges."""

from collections.abc import Collection, Iterable
from functools import partial
from itertools import pairwise

from holdings_editor.holdings.edits.groups.coded_group import CodedGroup, require_permission, rewrite_groups
from holdings_editor.holdings.edits.groups.field_names import name_of, naming
from holdings_editor.holdings.edits.ranges.joining import joined, might_join
from holdings_editor.holdings.held.field_gaps import with_gaps_marked
from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE
from holdings_editor.holdings.parts.breaks import breaks
from holdings_editor.holdings.parts.counts import lack_for_whole_units
from holdings_editor.holdings.parts.issues import Span, end_of
from holdings_editor.holdings.parts.placed_field import OPEN_END, PlacedField, in_run_order
from holdings_editor.holdings.parts.soundness import is_backward
from holdings_editor.holdings.parts.span_reading import span_of
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.captions import ALTERNATIVE_CHRONOLOGY, LEVEL_CODES
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import NO_FREQUENCY, YEAR_PRECISION
from holdings_editor.linkage.group import GroupKey
from holdings_editor.marc.errors import PatternRefused, Refused, RefusedWithWayOn, WayOn
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import SUMMARY_LEVEL, is_marked_hidden


def compress(
    record: Record, level: int = 4, key: GroupKey | None = None, uids: Collection[int] | None = None
) -> Record:
    """Join the enumeration fields of one group, or of all, into ranges; or only the fields with these `uids`.

    Level 4 keeps every gap, with $w g. Level 3 keeps only the top levels, so gaps within a volume vanish.
    """
    if level not in (3, 4):
        raise ValueError(f"level must be 3 or 4, not {level!r}")
    return rewrite_groups(record, key, partial(_compressed, level, uids))


def _compressed(level: int, uids: Collection[int] | None, coded: CodedGroup) -> Record:
    chosen = [field for field in coded.fields if uids is None or field.uid in uids]
    if not chosen or (len(chosen) == 1 and (level == 4 or coded.is_pinned(chosen[0]))):
        return coded.record
    require_permission(coded, "compressed", "12", "123" if level == 4 else "12")
    runs = coded.runs(uids)
    merge = _detailed if level == 4 else _summarised
    if len(chosen) < len(coded.fields):
        return _among_the_others(coded, {field.uid for field in chosen}, [merge(coded, run) for run in runs])
    merged = [one for run in runs for one in with_gaps_marked(merge(coded, run))]
    return coded.replaced([coded.stored(one, one.code) for one in merged])


def _among_the_others(coded: CodedGroup, chosen: set[int], runs: list[list[PlacedField]]) -> Record:
    """Put each range where its earliest field stood. The fields that were not chosen stay as they are."""
    others = [one for one in coded.placed if one.start and one.field.uid not in chosen]
    merged = {
        one.field.uid: coded.stored(one, one.code)
        for run in runs
        for one in with_gaps_marked(in_run_order([*run, *(one for one in others if one.run_key == run[0].run_key)]))
        if one.field.uid in chosen
    }
    kept = (field for field in coded.fields if field.uid in merged or field.uid not in chosen)
    return coded.replaced([merged.get(field.uid, field) for field in kept])


def _require_counts(coded: CodedGroup, run: list[PlacedField]) -> None:
    """Refuse unless the pattern says where a unit ends, at every level of the neighbours that might be joined."""
    joinable = (one for pair in pairwise(run) if might_join(coded, *pair) for one in pair)
    if _lack_for_counting(coded.pattern, run) and (lack := _lack_for_counting(coded.pattern, joinable)):
        raise PatternRefused(lack)


def _lack_for_counting(pattern: Pattern, fields: Iterable[PlacedField]) -> str | None:
    levels = {
        (len(numbers) if one.run_key.is_numbered else 0, len(date) > YEAR_PRECISION)
        for one in fields
        for numbers, date in ((one.start, one.since), (one.end, one.until))
        if numbers != OPEN_END
    }
    for depth, has_month in sorted(levels):
        if lack := lack_for_whole_units(pattern, depth, has_month):
            return lack
        if has_month and not depth and not pattern.schedule.is_known:
            return NO_FREQUENCY
    return None


def _detailed(coded: CodedGroup, run: list[PlacedField]) -> list[PlacedField]:
    """Join one run's fields at level 4."""
    for found in breaks(run):
        # A part that is entered twice is often a mistyped number, which joining would hide.
        if found.is_overlap and not any(one.is_summary or coded.is_pinned(one.field) for one in found):
            later = found.later
            message = f"{name_of(later.field)}: {label(coded.pattern, later.span.first)} is held twice."
            if found.earlier.span != later.span or found.earlier.code != later.code:
                raise Refused(message)
            deleting = partial(_without, uid=later.field.uid)
            raise RefusedWithWayOn(message, WayOn(f"Delete {name_of(later.field)}, which is the same", deleting))
    run = _without_filled_gaps(coded, run)
    with naming(coded.captions):
        _require_counts(coded, run)
    return joined(coded, run)


def _without(record: Record, uid: int) -> Record:
    return record.removed(uid)


def _without_filled_gaps(coded: CodedGroup, run: list[PlacedField]) -> list[PlacedField]:
    """Take away each $w g whose lacking part has been entered since, elsewhere in the list."""
    in_run = set(run)
    followed_by = dict(pairwise(one for one in coded.placed if one in in_run))
    result = list(run)
    for at, (earlier, later) in enumerate(pairwise(run)):
        was_gap = earlier.code == GAP_CODE and followed_by.get(earlier) is not later
        if was_gap and earlier.relation_to(later) is Relation.NEXT:
            result[at] = earlier.with_code("")
    return result


def _summarised(coded: CodedGroup, run: list[PlacedField]) -> list[PlacedField]:
    """Join one run's fields at level 3. A volume counts as held if any part of it is; one wholly lacking is a gap."""
    pattern = coded.pattern
    result: list[PlacedField] = []
    latest: dict[bool, int] = {}
    for placed in run:
        if coded.is_pinned(placed.field):
            result.append(placed)
            continue
        span, hidden = _top_levels(pattern, placed.as_read, placed.span), is_marked_hidden(placed.field)
        code, at = NON_GAP_CODE if placed.code == NON_GAP_CODE else "", latest.get(hidden)
        if at is not None and _reaches(pattern, result[at].span, span):
            with naming(placed.field):
                result[at] = coded.part(result[at].field, _union(pattern, result[at].span, span), code, SUMMARY_LEVEL)
        else:
            latest[hidden] = len(result)
            result.append(coded.part(placed.field, span, code, SUMMARY_LEVEL))
    return result


def _reaches(pattern: Pattern, earlier: Span, later: Span) -> bool:
    return earlier.open or relation(pattern, earlier.last, later.first) in (Relation.OVERLAP, Relation.NEXT)


def _union(pattern: Pattern, earlier: Span, later: Span) -> Span:
    if earlier.open or later.open:
        return Span(earlier.first, earlier.first, open=True)
    first, last = earlier.first, max(later.last, earlier.last, key=partial(end_of, pattern))
    if is_backward(pattern, Span(first, last)):
        raise Refused(f"{label(pattern, last)} is dated before {label(pattern, first)}.")
    return Span(first, last)


def _top_levels(pattern: Pattern, field: Field, span: Span) -> Span:
    """A field's span without the lower levels of its enumeration. One that has only dates keeps only the year."""
    tops = {counters[0].level.code for counters in pattern.hierarchies} & set("agi")
    dates = pattern.dates if span.first.main else pattern.dates[:1]
    kept = tops | {level.code for level in dates} | {ALTERNATIVE_CHRONOLOGY}
    subfields = [(code, value) for code, value in field.subfields if code in kept or code not in LEVEL_CODES]
    with naming(field):
        return span_of(pattern, field.with_subfields(subfields))
