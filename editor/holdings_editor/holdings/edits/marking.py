"""Marking one issue as missing or received, which splits or joins the ranges around it."""

from holdings_editor.holdings.edits.coded_group import CodedGroup, Enumeration, name_of, naming
from holdings_editor.holdings.edits.compress import in_order, joined
from holdings_editor.holdings.parts.break_codes import GAP_CODE, with_break_code
from holdings_editor.holdings.parts.issues import Issue, Span, label, start_of
from holdings_editor.holdings.parts.itemize import parts_of
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.subfield8 import Role
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record


def mark_missing(record: Record, key: GroupKey, uid: int, issue: Issue) -> Record:
    """Take an issue out of the field that holds it."""
    holding = CodedGroup(record, key)
    piece = holding.enumeration(record.field(uid))
    if piece.pinned:
        raise Refused(f"{name_of(piece.field)} has a note, a piece designation, an 880 or an item. Change it by hand.")
    at = holding.fields.index(piece.field)
    earlier, later = holding.fields[:at], holding.fields[at + 1 :]
    with naming(piece.field):
        before, after = _around(holding, piece.span, issue)
    own = [holding.written(piece.field, before, GAP_CODE if after or later else "")] if before else []
    own += [holding.written(piece.field, after, piece.mark, fresh=bool(before))] if after else []
    if earlier and not before:
        earlier[-1] = with_break_code(earlier[-1], GAP_CODE if own or later else "")
    return holding.replaced(earlier + own + later)


def mark_received(record: Record, key: GroupKey, issue: Issue) -> Record:
    """Enter an issue in its place. It joins the ranges beside it if the captions allow compression."""
    holding = CodedGroup(record, key)
    pattern = holding.pattern
    pieces = in_order(pattern, holding.enumerations())
    earlier = [at for at, piece in enumerate(pieces) if start_of(pattern, piece.span.first) < start_of(pattern, issue)]
    if not earlier or relation(pattern, pieces[earlier[-1]].span.last, issue) is Relation.OVERLAP:
        raise Refused(f"{label(pattern, issue)} is not in a gap.")
    at = earlier[-1]
    before, after = pieces[at], pieces[at + 1 : at + 2]
    gap_follows = after and relation(pattern, issue, after[0].span.first) is not Relation.NEXT
    span, mark = Span(issue, issue), (before.mark or GAP_CODE) if gap_follows else ""
    new = Enumeration(
        holding.written(before.field._replace(tag=Role.ENUMERATION.tag(key[1])), span, mark, "4", fresh=True),
        span,
        False,
    )
    closed = relation(pattern, before.span.last, issue) is Relation.NEXT
    around = [
        before._replace(field=with_break_code(before.field, "" if closed else before.mark or GAP_CODE)),
        new,
        *after,
    ]
    pieces[at : at + 2] = _joined_where_allowed(holding, around)
    return holding.replaced([piece.field for piece in pieces])


def _around(holding: CodedGroup, span: Span, issue: Issue) -> tuple[Span | None, Span | None]:
    """What is left of a range on either side of an issue."""
    if span.open:
        raise Refused("This is an open range. Give it an end first.")
    pattern = holding.pattern
    parts = parts_of(pattern, span)
    starts = [start_of(pattern, part) for part in parts]
    if start_of(pattern, issue) not in starts:
        raise Refused(f"{label(pattern, issue)} is not one of its parts.")
    at = starts.index(start_of(pattern, issue))
    before, after = parts[:at], parts[at + 1 :]
    return (Span(before[0], before[-1]) if before else None), (Span(after[0], after[-1]) if after else None)


def _joined_where_allowed(holding: CodedGroup, pieces: list[Enumeration]) -> list[Enumeration]:
    allowed = holding.captions.indicators[:1] in ("1", "2")
    result = pieces[:1]
    for piece in pieces[1:]:
        both = joined(holding, result[-1], piece) if allowed else None
        result[-1:] = [both] if both else [result[-1], piece]
    return result
