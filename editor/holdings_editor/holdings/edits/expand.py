"""Splitting ranges into issues or volumes."""

from functools import partial
from itertools import groupby
from typing import Literal

from holdings_editor.holdings.edits.coded_group import (
    CodedGroup,
    Enumeration,
    naming,
    require_permission,
    rewrite_groups,
)
from holdings_editor.holdings.parts.issues import Span, is_whole_unit, readable_span, start_of
from holdings_editor.holdings.parts.itemize import MOST_PARTS, estimate, parts_of, too_many
from holdings_editor.linkage.group import GroupKey
from holdings_editor.marc.record import Field, Record

By = Literal["issue", "volume"]


def expand(record: Record, by: By = "issue", key: GroupKey | None = None) -> Record:
    """One field for each issue or each volume. An open range and a pinned field stay as they are."""
    if by not in ("issue", "volume"):
        raise ValueError(f"by must be 'issue' or 'volume', not {by!r}")
    return rewrite_groups(record, key, partial(_expanded, by))


def _expanded(by: By, holding: CodedGroup) -> Record:
    wanted = [field for field in holding.fields if _has_parts(holding, field)]
    if not wanted:
        return holding.record
    require_permission(holding, "expanded", "2", "12")
    pieces = {field.uid: holding.enumeration(field) for field in wanted}
    holding.require_reckoned([span for field in holding.fields if (span := readable_span(holding.pattern, field))])
    if sum(estimate(holding.pattern, piece.span) for piece in pieces.values()) > MOST_PARTS:
        raise too_many()
    fields: list[Field] = []
    for field in holding.fields:
        with naming(field):
            fields += _split(holding, pieces[field.uid], by) if field.uid in pieces else [field]
        if len(fields) > MOST_PARTS:
            raise too_many()
    return holding.replaced(fields)


def _has_parts(holding: CodedGroup, field: Field) -> bool:
    if holding.is_pinned(field):
        return False
    span = readable_span(holding.pattern, field)
    if span is None:
        return any("-" in value for code, value in field.subfields if code != "t")
    return not span.open and (span.first != span.last or is_whole_unit(holding.pattern, span.first))


def _split(holding: CodedGroup, piece: Enumeration, by: By) -> list[Field]:
    pattern = holding.pattern
    parts = parts_of(pattern, piece.span)
    runs = [[part] for part in parts]
    if by == "volume":
        runs = [list(run) for _, run in groupby(parts, key=lambda part: start_of(pattern, part)[0])]
    spans = [Span(run[0], run[-1]) for run in runs]
    if spans == [piece.span]:
        return [piece.field]
    level = "" if is_whole_unit(pattern, parts[0]) else "4"
    return [
        holding.written(piece.field, span, piece.mark if at == len(spans) - 1 else "", level, fresh=at > 0)
        for at, span in enumerate(spans)
    ]
