"""Splitting ranges into issues or volumes."""

from functools import partial
from itertools import groupby
from typing import Literal

from holdings_editor.holdings.issues import Issue, Span, is_whole_unit, readable_span, start_of
from holdings_editor.holdings.itemize import MOST_PARTS, estimate, issues_in, too_many, volumes_in
from holdings_editor.holdings.pattern import Pattern
from holdings_editor.holdings.pieces import Holding, Piece, naming, require_permission, rewrite_groups
from holdings_editor.holdings.schedule import NO_FREQUENCY
from holdings_editor.linkage.structure import GroupKey
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record

By = Literal["issue", "volume"]


def expand(record: Record, by: By = "issue", key: GroupKey | None = None) -> Record:
    """One field for each issue or each volume. An open range and a pinned field stay as they are."""
    if by not in ("issue", "volume"):
        raise ValueError(f"by must be 'issue' or 'volume', not {by!r}")
    return rewrite_groups(record, key, partial(_expanded, by))


def parts_of(pattern: Pattern, span: Span) -> tuple[Issue, ...]:
    """The issues of a range; or, if it names only whole volumes and the pattern cannot divide them, the volumes."""
    lacking = _lacking(pattern, span)
    if lacking is None:
        return issues_in(pattern, span)
    if len(span.first.main) > 1 or (not span.first.main and span.first.precision > 1):
        if span.first == span.last:
            return (span.first,)
        raise Refused(lacking)
    try:
        return volumes_in(pattern, span)
    except Refused:
        if span.first.precision > 1:
            raise Refused(lacking) from None
        raise


def _lacking(pattern: Pattern, span: Span) -> str | None:
    for depth, counter in enumerate(pattern.main[1:] if span.first.main else (), 1):
        name, by_calendar = counter.level.name, depth == 1 and pattern.changes and span.first.when
        if not (counter.limit or by_calendar or (counter.level.units and len(span.first.main) > depth)):
            return f"‡u does not say how many “{name}” make a whole unit."
        if not counter.level.continuity and (counter.limit or len(span.first.main) <= depth):
            return f"‡v is missing, so it is not known whether “{name}” restarts or is continuous."
    return NO_FREQUENCY if span.first.when and not pattern.schedule.is_known else None


def _expanded(by: By, holding: Holding) -> Record:
    wanted = [field for field in holding.fields if _has_parts(holding, field)]
    if not wanted:
        return holding.record
    require_permission(holding, "expanded", "2", "12")
    pieces = {field.uid: holding.piece(field) for field in wanted}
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


def _has_parts(holding: Holding, field: Field) -> bool:
    if holding.is_pinned(field):
        return False
    span = readable_span(holding.pattern, field)
    if span is None:
        return any("-" in value for code, value in field.subfields if code != "t")
    return not span.open and (span.first != span.last or is_whole_unit(holding.pattern, span.first))


def _split(holding: Holding, piece: Piece, by: By) -> list[Field]:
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
