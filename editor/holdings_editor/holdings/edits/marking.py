"""Marking one issue as missing or received, which splits or joins the ranges around it."""

from holdings_editor.holdings.edits.coded_group import CodedGroup, Enumeration
from holdings_editor.holdings.edits.compress import in_order, joined
from holdings_editor.holdings.edits.field_names import name_of, naming
from holdings_editor.holdings.parts.break_codes import GAP_CODE, break_code, with_break_code
from holdings_editor.holdings.parts.issues import Issue, Span, start_of
from holdings_editor.holdings.parts.itemize import parts_of
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.subfield8 import Role
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import DETAILED_LEVEL


def mark_missing(record: Record, key: GroupKey, uid: int, issue: Issue) -> Record:
    """Take an issue out of the field that holds it."""
    coded = CodedGroup(record, key)
    field, span, pinned = coded.enumeration(record.field(uid))
    if pinned:
        raise Refused(f"{name_of(field)} has a note, a piece designation, an 880 or an item. Change it by hand.")
    at = coded.fields.index(field)
    earlier, later = coded.fields[:at], coded.fields[at + 1 :]
    with naming(field):
        before, after = _around(coded.pattern, span, issue)
    remaining = []
    if before:
        remaining.append(coded.written(field, before, GAP_CODE if after or later else ""))
    elif earlier:
        earlier[-1] = with_break_code(earlier[-1], GAP_CODE if after or later else "")
    if after:
        remaining.append(coded.written(field, after, break_code(field), fresh=bool(before)))
    return coded.replaced(earlier + remaining + later)


def mark_received(record: Record, key: GroupKey, issue: Issue) -> Record:
    """Enter an issue in its place. It joins the ranges beside it if the captions allow compression."""
    coded = CodedGroup(record, key)
    pattern, start = coded.pattern, start_of(coded.pattern, issue)
    run = in_order(pattern, coded.enumerations())
    at = max((at for at, one in enumerate(run) if start_of(pattern, one.span.first) < start), default=None)
    if at is None or relation(pattern, run[at].span.last, issue) is Relation.OVERLAP:
        raise Refused(f"{label(pattern, issue)} is not in a gap.")
    before, after = run[at], run[at + 1 : at + 2]
    old_code = break_code(before.field) or GAP_CODE
    code_before = "" if relation(pattern, before.span.last, issue) is Relation.NEXT else old_code
    code_after = old_code if after and relation(pattern, issue, after[0].span.first) is not Relation.NEXT else ""
    model, span = before.field._replace(tag=Role.ENUMERATION.tag(coded.group.scope)), Span(issue, issue)
    received = Enumeration(coded.written(model, span, code_after, DETAILED_LEVEL, fresh=True), span, False)
    around = [before._replace(field=with_break_code(before.field, code_before)), received, *after]
    run[at : at + 2] = _joined_where_allowed(coded, around)
    return coded.replaced([enumeration.field for enumeration in run])


def _around(pattern: Pattern, span: Span, issue: Issue) -> tuple[Span | None, Span | None]:
    """What is left of a range on either side of an issue."""
    if span.open:
        raise Refused("This is an open range. Give it an end first.")
    parts = parts_of(pattern, span)
    starts = [start_of(pattern, part) for part in parts]
    if start_of(pattern, issue) not in starts:
        raise Refused(f"{label(pattern, issue)} is not one of its parts.")
    at = starts.index(start_of(pattern, issue))
    before, after = parts[:at], parts[at + 1 :]
    return (Span(before[0], before[-1]) if before else None), (Span(after[0], after[-1]) if after else None)


def _joined_where_allowed(coded: CodedGroup, enumerations: list[Enumeration]) -> list[Enumeration]:
    if coded.captions.indicators[:1] not in ("1", "2"):
        return enumerations
    result = enumerations[:1]
    for enumeration in enumerations[1:]:
        if both := joined(coded, result[-1], enumeration):
            result[-1] = both
        else:
            result.append(enumeration)
    return result
