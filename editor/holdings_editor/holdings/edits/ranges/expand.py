"""Splitting ranges into issues or volumes."""

from collections.abc import Collection
from functools import partial
from itertools import groupby
from typing import Literal

from holdings_editor.holdings.edits.groups.coded_group import CodedGroup, require_permission, rewrite_groups, sound_span
from holdings_editor.holdings.edits.groups.field_names import name_of, naming
from holdings_editor.holdings.parts.break_codes import with_break_code
from holdings_editor.holdings.parts.breaks import breaks, shown_codes
from holdings_editor.holdings.parts.issues import Issue, Span, is_whole_unit, start_of
from holdings_editor.holdings.parts.itemize import MOST_PARTS, estimate, parts_of, too_many
from holdings_editor.holdings.parts.placed_field import PlacedField, is_newest_first, separate_runs
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.patterns.captions import values_of
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.linkage.group import GroupKey
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import DETAILED_LEVEL

ExpandBy = Literal["issue", "volume"]


def expand(
    record: Record, by: ExpandBy = "issue", key: GroupKey | None = None, uids: Collection[int] | None = None
) -> Record:
    """Write one field for each issue or each volume, in one group or all; or only for the fields with these `uids`.

    An open range and a pinned field stay as they are.
    """
    if by not in ("issue", "volume"):
        raise ValueError(f"by must be 'issue' or 'volume', not {by!r}")
    return rewrite_groups(record, key, partial(_expanded, by, uids))


def _expanded(by: ExpandBy, uids: Collection[int] | None, coded: CodedGroup) -> Record:
    chosen = (one for one in coded.placed if uids is None or one.field.uid in uids)
    divisible = [one for one in chosen if not coded.is_pinned(one.field) and has_several_parts(one)]
    if not divisible:
        return coded.record
    require_permission(coded, "expanded", indicators="2", levels="12")
    spans = {one: sound_span(one) for one in divisible}
    coded.require_reckoned(coded.readable_spans())
    if sum(estimate(coded.pattern, span) for span in spans.values()) > MOST_PARTS:
        raise too_many()
    pieces: dict[int, list[Field]] = {}
    count = 0
    for run in separate_runs(coded.placed):
        backward = is_newest_first(run)
        codes = shown_codes(run) if backward else [one.code for one in run]
        split = set()
        for one, code in zip(run, codes, strict=True):
            with naming(one.field):
                fields = _split(coded, one, by, backward) if one in spans else [one.field]
            pieces[one.field.uid] = [*fields[:-1], with_break_code(fields[-1], code)]
            if fields != [one.field]:
                split.add(one)
            if (count := count + len(fields)) > MOST_PARTS:
                raise too_many()
        _refuse_overlaps(run, split)
    return coded.replaced([piece for field in coded.fields for piece in pieces.get(field.uid, [field])])


def has_several_parts(placed: PlacedField) -> bool:
    """Whether a field holds more than one issue. An unreadable range counts, so that it is refused and not skipped."""
    if not placed.start:
        return any(first != last or "-" in first for first, last in values_of(placed.field.subfields).values())
    first, last, is_open = placed.span
    is_one_part = first.numbers == last.numbers if first.main else first == last
    return not is_open and (not is_one_part or is_whole_unit(placed.pattern, first))


def _refuse_overlaps(run: list[PlacedField], split: set[PlacedField]) -> None:
    """Refuse to split a range that shares parts with another field, as each of those would be entered twice."""
    for found in breaks(run):
        earlier, later = found
        is_in_summary = found.is_overlap and earlier.is_summary != later.is_summary
        if (found.is_held_twice or is_in_summary) and (earlier in split or later in split):
            part = label(later.pattern, later.span.first)
            raise Refused(f"{name_of(later.field)}: {part} is also in {name_of(earlier.field)}.")


def _split(coded: CodedGroup, placed: PlacedField, by: ExpandBy, backward: bool) -> list[Field]:
    """The fields for one range, newest first if `backward`. The first keeps its identity."""
    parts = parts_of(coded.pattern, placed.span)
    spans = _by_volume(coded.pattern, parts) if by == "volume" else [Span(part, part) for part in parts]
    if spans == [placed.span]:
        return [placed.field]
    level = "" if is_whole_unit(coded.pattern, parts[0]) else DETAILED_LEVEL
    in_order = spans[::-1] if backward else spans
    return [coded.written(placed.field, span, "", level, fresh=at > 0) for at, span in enumerate(in_order)]


def _by_volume(pattern: Pattern, parts: tuple[Issue, ...]) -> list[Span]:
    """A range for the parts of each volume, or of each year where there is no enumeration."""
    volumes = [list(volume) for _, volume in groupby(parts, key=lambda part: start_of(pattern, part)[0])]
    return [Span(volume[0], volume[-1]) for volume in volumes]
