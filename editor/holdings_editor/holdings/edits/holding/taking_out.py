"""Taking parts out of enumeration fields, which shortens, splits or deletes those that hold them."""

from typing import NamedTuple

from holdings_editor.holdings.edits.asked.part_spans import spans_for
from holdings_editor.holdings.edits.asked.rows import counted_by, less, part_of, row_in, within
from holdings_editor.holdings.edits.asked.text_pieces import can_be_named
from holdings_editor.holdings.edits.groups.coded_group import CodedGroup
from holdings_editor.holdings.edits.groups.field_names import name_of
from holdings_editor.holdings.edits.groups.group_for import widened
from holdings_editor.holdings.edits.groups.runs import coded_held, run_of, with_run
from holdings_editor.holdings.edits.holding.field_pieces import (
    can_be_rewritten,
    followers_of,
    piece_for,
    pieces_of,
    with_items_moved,
)
from holdings_editor.holdings.edits.holding.lack_notes import with_lacks, without_lacks
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import NO_END, Source, State, Stretch, in_a_row, stretch_of
from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE
from holdings_editor.holdings.parts.issues import Issue, Span
from holdings_editor.holdings.parts.itemize import MOST_PARTS
from holdings_editor.holdings.parts.next_issue import successor, undated
from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import UNPUBLISHED


class _Gone(NamedTuple):
    """Parts that were taken out of the field `of`. Its `first` and `last` are None inside that field's range."""

    of: PlacedField
    first: Issue | None
    last: Issue | None


def take_out(record: Record, location: int, scope: str, parts: Held, state: State = State.WHOLE) -> Record:
    """Take parts out of each field that holds them or, with the `state` UNPUBLISHED, that says they never appeared.

    Parts next to them that $w n says were never published get a field that says so, as the break becomes a gap.
    """
    among, structure = coded_held(record, location, scope), analyse(record)
    concerned: dict[GroupKey, dict[int, tuple[Line, Source, list[Stretch]]]] = {}
    for line in among.lines:
        rows = {copy: row_in(parts, among, line, copy) for copy in {source.copy for source in line.sources}}
        for source in line.sources:
            if (source.state is State.UNPUBLISHED) != (state is State.UNPUBLISHED):
                continue
            if not (row := part_of(rows[source.copy], source)):
                continue
            row = list(counted_by(source.pattern, Line(line.series, tuple(row), ())).stretches)
            field = record.fields[structure.positions[source.uid]]
            groups = [group for group in structure.groups_of(field) if group.is_holdings]
            if len(groups) != 1:
                raise Refused(f"{name_of(field)} needs one link to its captions first.")
            if taken := within(row, [stretch_of(source)]):
                concerned.setdefault(groups[0].key, {})[source.uid] = line, source, taken
    for key, changes in concerned.items():
        for line, source, taken in changes.values():
            if deeper := [one for one in taken if _needs_more_captions(one, source)]:
                wider = widened(record, structure.by_key[key], line.with_stretches(deeper))
                if wider != record:
                    return take_out(wider, location, scope, parts, state)
        while changes:
            record = _with_one_run_changed(CodedGroup(record, key), changes, leaves_gap=state is not State.UNPUBLISHED)
    return record


def _needs_more_captions(taken: Stretch, source: Source) -> bool:
    """Whether a range of volumes loses the rest of one, which no note could name."""
    depth = len(source.pattern.main) or source.pattern.precision
    return len(taken.start) > depth and taken.end[0] > taken.start[0] and not can_be_named(taken)


def _with_one_run_changed(
    coded: CodedGroup, changes: dict[int, tuple[Line, Source, list[Stretch]]], leaves_gap: bool
) -> Record:
    """Make, and remove from `changes`, those that are about one run."""
    member = next(one for one in coded.placed if one.field.uid in changes)
    if not member.start:
        raise Refused(f"{name_of(member.field)} does not fit its captions, so it must be changed by hand.")
    run = run_of(coded, member)
    steps: list[PlacedField | _Gone] = []
    moves: dict[int, int] = {}
    for one in run:
        steps += _left_of(coded, one, *changes.pop(one.field.uid), moves) if one.field.uid in changes else [one]
    new = _with_breaks(coded, steps) if leaves_gap else [one for one in steps if isinstance(one, PlacedField)]
    return with_items_moved(with_run(coded, run, new), coded.group.key, moves)


def _left_of(
    coded: CodedGroup, holder: PlacedField, line: Line, source: Source, taken: list[Stretch], moves: dict[int, int]
) -> list[PlacedField | _Gone]:
    """What becomes of a field. What cannot be cut out of it is named in a note. This adds to `moves`."""
    whole = stretch_of(source)
    bare, noted = without_lacks(holder.field, whole)
    if not less(taken, noted):
        return [holder]
    taken, followers = in_a_row(taken + noted), followers_of(coded, holder.field)
    if not less([whole], taken):
        if followers:
            raise Refused(f"A {followers[0].tag} is about {name_of(holder.field)}. Delete it or unlink it first.")
        return [_Gone(holder, holder.span.first, holder.span.last)]
    volumes = [one for stretch in taken if (one := _whole_volumes(stretch, whole))]
    can_cut_issues = source.state in (State.WHOLE, State.UNPUBLISHED)
    unnamed = in_a_row(
        one._replace(start=one.start[:1], end=(one.start[0] + 1,))
        for one in less([whole], taken)
        if len(one.start) > 1 and spans_for(coded.pattern, line, one) is None
    )
    attempts = [less(taken, unnamed)] * can_cut_issues + [volumes]
    for cut_out in filter(None, attempts) if can_be_rewritten(coded, holder) else ():
        left = less([whole], cut_out)
        found = [spans_for(coded.pattern, line, stretch) for stretch in left]
        if None in found:
            continue
        spans = [span for named in found for span in named or ()]
        pieces = pieces_of(coded, PlacedField(bare, coded.pattern), spans, less(taken, cut_out))
        places = [piece_for(follower, pieces) for follower in followers]
        if all(places):
            moves |= {one.uid: piece.field.uid for one, piece in zip(followers, places, strict=True) if piece}
            return _with_gones(holder, whole, list(zip(left, found, strict=True)), pieces)
    if not holder.is_published:
        raise Refused(f"{name_of(holder.field)} says that these parts were never published. Change it by hand.")
    if taken[-1].end == NO_END:
        raise Refused(f"{name_of(holder.field)} cannot be ended there. Name the last issue, or give the pattern first.")
    return [PlacedField(with_lacks(bare, taken), coded.pattern).with_code(holder.code)]


def _with_gones(
    holder: PlacedField, whole: Stretch, left: list[tuple[Stretch, list[Span] | None]], pieces: list[PlacedField]
) -> list[PlacedField | _Gone]:
    steps: list[PlacedField | _Gone] = []
    rest = iter(pieces)
    first, last, is_open = holder.span
    if not pieces or (pieces[0].start > holder.start and left[0][0].start > whole.start) or not left[0][1]:
        steps.append(_Gone(holder, first, None if pieces else last))
    for _, spans in left:
        if spans:
            steps += [_Gone(holder, None, None)] if steps and isinstance(steps[-1], PlacedField) else []
            steps += [next(rest) for _ in spans]
    if isinstance(steps[-1], PlacedField):
        keeps_end = (left[-1][0].end == whole.end and left[-1][1]) or (steps[-1].span.last == last and not is_open)
        steps[-1:] = [steps[-1].with_code(holder.code)] if keeps_end else [steps[-1], _Gone(holder, None, last)]
    return steps


def _with_breaks(coded: CodedGroup, steps: list[PlacedField | _Gone]) -> list[PlacedField]:
    """The fields that are left, with $w g wherever parts have gone from between two."""
    kept = [at for at, step in enumerate(steps) if isinstance(step, PlacedField)]
    run: list[PlacedField] = []
    for at in range(kept[0], kept[-1] + 1) if kept else ():
        step, following = steps[at], steps[at + 1] if at < kept[-1] else None
        if isinstance(step, PlacedField):
            run.append(step)
        else:
            run[-1] = run[-1].with_code(GAP_CODE)
        if following is not None and (isinstance(step, _Gone) or isinstance(following, _Gone)):
            holder, last = (step, step.span.last) if isinstance(step, PlacedField) else (step.of, step.last)
            first = following.span.first if isinstance(following, PlacedField) else following.first
            if holder.code == NON_GAP_CODE and last and first:
                run += never_published(coded, holder.field, last, first)
    if run and kept[-1] < len(steps) - 1 and run[-1].code == GAP_CODE:
        run[-1] = run[-1].with_code("")
    return run


def never_published(coded: CodedGroup, model: Field, last: Issue, following: Issue) -> list[PlacedField]:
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


def _whole_volumes(stretch: Stretch, whole: Stretch) -> Stretch | None:
    """A stretch without the volumes of which a field would keep something."""
    start, end = stretch.start, stretch.end
    start = start if len(start) == 1 or start == whole.start else (start[0] + 1,)
    end = end if end == whole.end else end[:1]
    return stretch._replace(start=start, end=end) if start < end else None
