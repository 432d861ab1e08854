"""Splitting ranges into issues or volumes."""

from functools import partial
from itertools import groupby
from typing import Literal

from holdings_editor.holdings.edits.coded_group import CodedGroup, Enumeration, require_permission, rewrite_groups
from holdings_editor.holdings.edits.field_names import naming
from holdings_editor.holdings.parts.break_codes import break_code
from holdings_editor.holdings.parts.issues import Issue, Span, is_whole_unit, start_of
from holdings_editor.holdings.parts.itemize import MOST_PARTS, estimate, parts_of, too_many
from holdings_editor.holdings.parts.span_reading import readable_span
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.linkage.group import GroupKey
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import DETAILED_LEVEL

ExpandBy = Literal["issue", "volume"]


def expand(record: Record, by: ExpandBy = "issue", key: GroupKey | None = None) -> Record:
    """Write one field for each issue or each volume. An open range and a pinned field stay as they are."""
    if by not in ("issue", "volume"):
        raise ValueError(f"by must be 'issue' or 'volume', not {by!r}")
    return rewrite_groups(record, key, partial(_expanded, by))


def _expanded(by: ExpandBy, coded: CodedGroup) -> Record:
    divisible = [field for field in coded.fields if _is_divisible(coded, field)]
    if not divisible:
        return coded.record
    require_permission(coded, "expanded", indicators="2", levels="12")
    to_split = {field.uid: coded.enumeration(field) for field in divisible}
    coded.require_reckoned(coded.readable_spans())
    if sum(estimate(coded.pattern, enumeration.span) for enumeration in to_split.values()) > MOST_PARTS:
        raise too_many()
    fields: list[Field] = []
    for field in coded.fields:
        with naming(field):
            fields += _split(coded, to_split[field.uid], by) if field.uid in to_split else [field]
        if len(fields) > MOST_PARTS:
            raise too_many()
    return coded.replaced(fields)


def _is_divisible(coded: CodedGroup, field: Field) -> bool:
    """Whether a field holds more than one issue. An unreadable range counts, so that it is refused and not skipped."""
    if coded.is_pinned(field):
        return False
    span = readable_span(coded.pattern, field)
    if span is None:
        return any("-" in value for code, value in field.subfields if code != "t")
    return not span.open and (span.first != span.last or is_whole_unit(coded.pattern, span.first))


def _split(coded: CodedGroup, enumeration: Enumeration, by: ExpandBy) -> list[Field]:
    """The fields for one range. The first keeps its identity, and the last its $w."""
    field, parts = enumeration.field, parts_of(coded.pattern, enumeration.span)
    spans = _by_volume(coded.pattern, parts) if by == "volume" else [Span(part, part) for part in parts]
    if spans == [enumeration.span]:
        return [field]
    level = "" if is_whole_unit(coded.pattern, parts[0]) else DETAILED_LEVEL
    return [
        coded.written(field, span, break_code(field) if at == len(spans) - 1 else "", level, fresh=at > 0)
        for at, span in enumerate(spans)
    ]


def _by_volume(pattern: Pattern, parts: tuple[Issue, ...]) -> list[Span]:
    """A range for the parts of each volume, or of each year where there is no enumeration."""
    volumes = [list(volume) for _, volume in groupby(parts, key=lambda part: start_of(pattern, part)[0])]
    return [Span(volume[0], volume[-1]) for volume in volumes]
