"""Marking one issue as missing or received, which splits or joins the ranges around it in its own copy."""

from holdings_editor.holdings.edits.coded_group import CodedGroup
from holdings_editor.holdings.edits.field_names import name_of, naming
from holdings_editor.holdings.edits.joining import joined
from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE
from holdings_editor.holdings.parts.breaks import shown_codes, with_gaps_marked
from holdings_editor.holdings.parts.issues import Issue, SortKey, Span, start_of
from holdings_editor.holdings.parts.itemize import MOST_PARTS, parts_of
from holdings_editor.holdings.parts.next_issue import successor, undated
from holdings_editor.holdings.parts.placed_field import OPEN_END, PlacedField, in_run_order, is_newest_first
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.subfield8 import Role
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import DETAILED_LEVEL, UNPUBLISHED


def mark_missing(record: Record, key: GroupKey, uid: int, issue: Issue) -> Record:
    """Take an issue out of the field that holds it.

    Parts next to it that $w n says were never published get a field that says so, as the break becomes a gap.
    """
    coded, field = CodedGroup(record, key), record.field(uid)
    if coded.is_pinned(field):
        raise Refused(f"{name_of(field)} has a note, a piece designation, an 880 or an item. Change it by hand.")
    holder = next((one for one in coded.placed if one.field.uid == uid), None) or PlacedField(field, coded.pattern)
    with naming(field):
        before, after = _around(coded.pattern, holder.span, issue)
        run = in_run_order(one for one in coded.placed if one.run_key == holder.run_key)
        at = run.index(holder)
        earlier, later = run[:at], run[at + 1 :]
        if before:
            earlier.append(coded.part(field, before))
        if after:
            later.insert(0, coded.part(field, after, holder.code, fresh=bool(before)))
        if earlier and later:
            if not before and earlier[-1].code == NON_GAP_CODE:
                earlier += _never_published(coded, field, earlier[-1].span.last, issue)
            if not after and holder.code == NON_GAP_CODE:
                later[:0] = _never_published(coded, field, issue, later[0].span.first)
            earlier[-1] = earlier[-1].with_code(GAP_CODE)
        elif earlier and earlier[-1].code == GAP_CODE:
            earlier[-1] = earlier[-1].with_code("")
    return _with_run(coded, run, earlier + later)


def mark_received(record: Record, key: GroupKey, issue: Issue) -> Record:
    """Enter an issue in its place, in the copy that lacks it. It joins the ranges beside it if the captions allow."""
    coded = CodedGroup(record, key)
    pattern = coded.pattern
    places = [(run, at) for run in coded.runs() if (at := _field_before(run, issue)) is not None]
    if not places:
        raise Refused(f"{label(pattern, issue)} is not in a gap.")
    run, at = max(places, key=lambda place: _claim(*place))
    before, after = run[at], run[at + 1 : at + 2]
    old_code = before.code or GAP_CODE
    code_before = "" if relation(pattern, before.span.last, issue) is Relation.NEXT else old_code
    code_after = old_code if after and relation(pattern, issue, after[0].span.first) is not Relation.NEXT else ""
    model = before.field._replace(tag=Role.ENUMERATION.tag(coded.group.scope))
    received = coded.part(model, Span(issue, issue), code_after, DETAILED_LEVEL, fresh=True)
    around = [before.with_code(code_before), received, *after]
    if coded.captions.indicators[:1] in ("1", "2"):
        around = joined(coded, around)
    return _with_run(coded, run, run[:at] + around + run[at + 2 :])


def _field_before(run: list[PlacedField], issue: Issue) -> int | None:
    """The place in a run of the field that the issue would follow; None if the run has it, or begins after it."""
    pattern = run[0].pattern
    earlier = [at for at, one in enumerate(run) if one.start <= start_of(pattern, issue)]
    if any(run[at].span.open or relation(pattern, run[at].span.last, issue) is Relation.OVERLAP for at in earlier):
        return None
    return max(earlier, default=None)


def _claim(run: list[PlacedField], at: int) -> tuple[bool, bool, SortKey]:
    """How surely an issue after this field belongs to its run: that goes on later, has a gap there, and comes near."""
    return at + 1 < len(run), run[at].code == GAP_CODE, run[at].end + OPEN_END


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


def _never_published(coded: CodedGroup, model: Field, last: Issue, following: Issue) -> list[PlacedField]:
    """A field with second indicator 4 for the parts between two; none if there are no such parts."""
    pattern, skipped = coded.pattern, list[Issue]()
    issue = undated(last) if last.main else last
    while (found := relation(pattern, issue, following)) is Relation.GAP and len(skipped) < MOST_PARTS:
        issue = successor(pattern, issue)
        skipped.append(issue)
    if found is not Relation.NEXT:
        ends = f"{label(pattern, last)} and {label(pattern, following)}"
        raise Refused(f"The parts that were never published between {ends} cannot be named. Change it by hand.")
    if not skipped:
        return []
    field = coded.written(model, Span(skipped[0], skipped[-1]), fresh=True)
    return [PlacedField(field._replace(indicators=field.indicators[:1] + UNPUBLISHED), pattern)]


def _with_run(coded: CodedGroup, old: list[PlacedField], new: list[PlacedField]) -> Record:
    """The record with a new run in the places of the old, stored in the same direction. Other runs stay as they are."""
    in_old = set(old)
    stored = [one for one in coded.placed if one in in_old]
    backward = is_newest_first(stored)
    if stored != (old[::-1] if backward else old):  # sorting brings the two sides of every gap together
        new = with_gaps_marked(new)
    ordered = new[::-1] if backward else new
    fields = list(map(coded.stored, ordered, shown_codes(ordered)))
    kept = {field.uid for field in fields} & {one.field.uid for one in old}
    places = [one.field.uid for one in stored if one.field.uid in kept] or [stored[0].field.uid]
    pieces: dict[int, list[Field]] = {one.field.uid: [] for one in old}
    at = -1
    for field in fields:  # a new field goes with the one before it
        at += field.uid in kept
        pieces[places[max(at, 0)]].append(field)
    return coded.replaced([piece for field in coded.fields for piece in pieces.get(field.uid, [field])])
