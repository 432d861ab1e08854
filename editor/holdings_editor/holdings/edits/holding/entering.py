"""Entering parts in enumeration fields: in their place in the run, joined to their neighbours where that is allowed."""

from bisect import bisect_right
from operator import attrgetter

from holdings_editor.holdings.edits.asked.part_spans import dated_after, spans_for
from holdings_editor.holdings.edits.asked.rows import counted_by, held_row, less, row_in, with_levels_of, within
from holdings_editor.holdings.edits.asked.typed_statement import says_incomplete
from holdings_editor.holdings.edits.groups.coded_group import CodedGroup
from holdings_editor.holdings.edits.groups.field_names import name_of
from holdings_editor.holdings.edits.groups.group_for import group_for
from holdings_editor.holdings.edits.groups.runs import coded_held, with_run
from holdings_editor.holdings.edits.holding.field_pieces import followers_of
from holdings_editor.holdings.edits.holding.lack_notes import with_lacks, without_lacks
from holdings_editor.holdings.edits.holding.taking_out import take_out
from holdings_editor.holdings.edits.ranges.joining import joined
from holdings_editor.holdings.held.gaps import only_seems_to_run_on
from holdings_editor.holdings.held.labels import stretch_label
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import NO_END, State, Stretch, held_runs, in_a_row, is_lettered, stretch_of
from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE
from holdings_editor.holdings.parts.issues import SortKey, Span
from holdings_editor.holdings.parts.placed_field import OPEN_END, PlacedField, in_run_order, separate_runs
from holdings_editor.holdings.parts.succession import Relation
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.linkage.hiding import Hiding
from holdings_editor.linkage.holdings_ids import tied
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import INDEXES, Role
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, data_field
from holdings_editor.marc.tags import DETAILED_LEVEL, SUMMARY_LEVEL, is_marked_shown

_FEWEST_THAT_RUN_ON = 4


def enter(record: Record, location: int, scope: str, parts: Held) -> Record:
    """Make the enumeration fields hold some parts too, under new captions if theirs is a numbering that is new."""
    record = take_out(_without_lacks(record, location, scope, parts), location, scope, parts, State.UNPUBLISHED)
    for line in parts.lines:
        for copy, row in _by_copy(line).items():
            record = _with_line(record, location, scope, with_levels_of(parts, line.with_stretches(row)), copy)
    return record


def _by_copy(line: Line) -> dict[str, list[Stretch]]:
    """The parts of a line in each copy, though one copy hides another where both have a part."""
    row, rows = held_row(line), dict[str, list[Stretch]]()
    for stretch in row:
        rows.setdefault(stretch.source.copy, []).append(stretch)
    for source in line.sources:
        if source.typed and source.copy and source.state >= State.PARTLY:
            rows[source.copy] = in_a_row(rows.get(source.copy, []) + within([stretch_of(source)], row))
    return rows


def _without_lacks(record: Record, location: int, scope: str, parts: Held) -> Record:
    """Strike the parts from the notes that say they are lacking."""
    among, fields = coded_held(record, location, scope), {field.uid: field for field in record.fields}
    for line in among.lines:
        for source in (source for source in line.sources if fields[source.uid].get("z")):
            bare, lacks = without_lacks(fields[source.uid], stretch_of(source))
            left = less(lacks, row_in(parts, among, line, source.copy))
            if left != lacks:
                record = record.updated(with_lacks(bare, left))
    return record


def _with_line(record: Record, location: int, scope: str, line: Line, copy: str) -> Record:
    like = coded_held(record, location, scope).line_like(line)
    sources = [one for one in like.sources if one.state >= State.PARTLY and copy in ("", one.copy)] if like else []
    covered = in_a_row(stretch_of(source) for source in sources if not is_lettered(source))
    line = line.with_stretches(less(line.stretches, covered), sources)
    if not line.stretches:
        return record
    memberships = analyse(record).memberships
    has_one_group = len({key for source in sources for key in memberships.get(source.uid, ())}) < 2
    record, key = group_for(record, location, scope, line, line.stretches[0])
    line = counted_by(CodedGroup(record, key).pattern, line)
    pattern, row = CodedGroup(record, key).pattern, less(line.stretches, covered)
    # The rest of a volume that may have no more issues cannot be named. The volume can, with what it lacks.
    volumes = in_a_row(
        Stretch(one.start[:1], (one.start[0] + 1,), one.state, one.source)
        for one in _as_ranges(line, row, scope)
        if spans_for(pattern, line, one, keep_dates=False) is None and len(one.start) > 1
    )
    lacks = less(less(volumes, row), covered)
    if replaced := within(covered, volumes):
        _require_plain(CodedGroup(record, key), replaced)
        record = take_out(record, location, scope, Held((line.with_stretches(replaced),)))
    row = in_a_row(less(row, volumes) + volumes)
    ranges = _as_ranges(line, row, scope)
    for stretches in [ranges] if has_one_group else ([one] for one in ranges):
        if stretches:
            record, key = group_for(record, location, scope, line, stretches[0])
            waiting = _spans_of(CodedGroup(record, key).pattern, line, stretches)
            while waiting:
                record, waiting = _with_one_run(CodedGroup(record, key), line, waiting, lacks)
    return record


def _spans_of(pattern: Pattern, line: Line, stretches: list[Stretch]) -> list[tuple[Span, Stretch]]:
    found = []
    for stretch in stretches:
        spans = spans_for(pattern, line, stretch, keep_dates=False)
        if spans is None:
            raise Refused(f"{stretch_label(line, stretch)} cannot be written under these captions.")
        found += [(span, stretch) for span in spans]
    return found


def _as_ranges(line: Line, row: list[Stretch], scope: str) -> list[Stretch]:
    """One stretch for each row of them that touch. An index stays by itself, as each is one cumulation."""
    ranges = []
    is_uniform = scope != INDEXES and len({one.state for one in row}) == 1
    for first, last in held_runs(row) if is_uniform else zip(row, row, strict=True):
        span = Span(line.first(first), line.last(last), last.end == NO_END)
        source = first.source._replace(
            span=span, start=first.start, end=last.end, below=first.source.below or last.source.below
        )
        if len(last.source.pattern.main) > len(source.pattern.main):
            source = source._replace(pattern=last.source.pattern)
        ranges.append(first if first is last else Stretch(first.start, last.end, first.state, source))
    return ranges


def _require_plain(coded: CodedGroup, replaced: list[Stretch]) -> None:
    uids = {stretch.source.uid for stretch in replaced}
    for field in coded.fields:
        if field.uid in uids and (coded.is_pinned(field) or followers_of(coded, field)):
            raise Refused(
                f"{name_of(field)} holds some of that volume, and {name_of(coded.captions)} does not say which "
                "issues are the rest. Name the issues, or give the pattern first."
            )


def _with_one_run(
    coded: CodedGroup, line: Line, spans: list[tuple[Span, Stretch]], lacks: list[Stretch]
) -> tuple[Record, list[tuple[Span, Stretch]]]:
    """Enter the first range in the run that lacks it, and any others that go there too. The rest are given back."""
    runs = [run for run in map(in_run_order, separate_runs(coded.placed)) if run]
    chosen = [_run_for(coded, runs, span, stretch) for span, stretch in spans]
    new = list(chosen[0])
    for (span, stretch), run in zip(spans, chosen, strict=True):
        if run == chosen[0]:
            _insert(coded, new, _dated(line, span) if coded.pattern.dates else span, stretch, lacks)
    rest = [one for one, run in zip(spans, chosen, strict=True) if run != chosen[0]]
    return with_run(coded, chosen[0], new), rest


def _run_for(coded: CodedGroup, runs: list[list[PlacedField]], span: Span, stretch: Stretch) -> list[PlacedField]:
    source, probe = stretch.source, coded.part(_new_field(coded), span)
    fitting = [
        run
        for run in runs
        if run[0].run_key.is_numbered == probe.run_key.is_numbered
        if source.copy in ("", run[0].run_key.copy) and source.series.title in (run[0].run_key.title, _name(coded))
    ]
    return fitting[0] if len(fitting) == 1 else max(fitting, key=lambda run: _claim(run, probe), default=[])


def _dated(line: Line, span: Span) -> Span:
    """A range with the years that the volumes around it leave no doubt about."""
    first, last = line.dating.dated(span.first), line.dating.dated(span.last)
    return Span(first, last, span.open) if first.precision == last.precision else span


def _insert(coded: CodedGroup, run: list[PlacedField], span: Span, stretch: Stretch, lacks: list[Stretch]) -> None:
    """Put a field for a range into a run, and join it to its neighbours if the captions allow."""
    pattern, probe = coded.pattern, coded.part(_new_field(coded), span)
    at = bisect_right(run, probe.start, key=attrgetter("start"))
    before, after = run[max(at - 1, 0) : at], run[at : at + 1]
    if before and before[0].is_published:
        span = dated_after(pattern, before[0].span.last, span, after[0].span.first if after else None)
    model = _model(coded, next(iter(before + after), None), stretch)
    is_summary = stretch.state < State.WHOLE or (len(probe.start) == 1 and any(map(_is_summary, before + after)))
    new = coded.part(model, span, "", SUMMARY_LEVEL if is_summary else DETAILED_LEVEL, fresh=True)
    field = with_lacks(new.field, [one for one in within(lacks, [stretch]) if _is_in(one, new)])
    if coded.group.scope == INDEXES:  # each is one cumulation, however many volumes it covers
        field = field._replace(indicators=DETAILED_LEVEL + model.indicators[1])
    around = _with_codes(before, PlacedField(field, pattern), after)
    if coded.captions.indicators[:1] in ("1", "2") and coded.group.scope != INDEXES:
        around = joined(coded, around)
    run[max(at - 1, 0) : at + 1] = around


def _is_summary(neighbour: PlacedField) -> bool:
    """Whether the run is kept at level 3 there. A field with a note may be at that level for its own parts alone."""
    return neighbour.is_summary and not any(map(says_incomplete, neighbour.field.values("z")))


def _is_in(lack: Stretch, placed: PlacedField) -> bool:
    return placed.start[0] <= lack.start[0] <= placed.end[0]


def _name(coded: CodedGroup) -> str:
    return coded.pattern.captions.unit_name


def _claim(run: list[PlacedField], new: PlacedField) -> tuple[bool, bool, bool, SortKey]:
    """How surely a range belongs to a run: that has begun before it, goes on later, has a gap there, comes near."""
    earlier = [one for one in run if one.start <= new.start]
    if not earlier:
        return False, False, False, tuple(-number for number in run[0].start)
    return True, len(earlier) < len(run), earlier[-1].code == GAP_CODE, earlier[-1].end + OPEN_END


def _with_codes(before: list[PlacedField], new: PlacedField, after: list[PlacedField]) -> list[PlacedField]:
    """A new field among its neighbours. What is left of a break on either side of it keeps the break's code."""
    code = before[0].code if before else ""

    def code_between(earlier: PlacedField, later: PlacedField) -> str:
        found = Relation.GAP if _is_too_low_to_run_on(earlier, later) else earlier.relation_to(later)
        if found in (Relation.NEXT, Relation.OVERLAP):
            return ""
        return code if code in (GAP_CODE, NON_GAP_CODE) else GAP_CODE if found is Relation.GAP else ""

    earlier = [one.with_code(code_between(one, new)) for one in before]
    return [*earlier, new.with_code(code_between(new, after[0]) if after else ""), *after]


def _is_too_low_to_run_on(earlier: PlacedField, later: PlacedField) -> bool:
    """Whether numbers seem to go on in the next volume, but are too low to be continuous: v.4:no.3, v.5:no.4."""
    end = earlier.end
    if not len(end) == len(later.start) == 2 or end[1] > max(2 * end[0], _FEWEST_THAT_RUN_ON):
        return False
    return only_seems_to_run_on(earlier.pattern, earlier.span.last, later.span.first)


def _new_field(coded: CodedGroup) -> Field:
    return data_field(Role.ENUMERATION.tag(coded.group.scope), DETAILED_LEVEL + "1", ())


def _model(coded: CodedGroup, neighbour: PlacedField | None, stretch: Stretch) -> Field:
    """A field with the copy, title, holdings id and display that a new one is to have."""
    group, source = coded.group, stretch.source
    is_replaced = Hiding(coded.structure.locations[group.location], group.scope).text_over(group) is not None
    is_hidden = is_replaced and not (neighbour and is_marked_shown(neighbour.field))
    copy, title = neighbour.run_key[:2] if neighbour else (source.copy, source.series.title)
    subfields = [("o", title)] * (title not in ("", _name(coded))) + [("t", copy)] * bool(copy)
    field = _new_field(coded).with_subfields(subfields)._replace(indicators=DETAILED_LEVEL + "13"[is_hidden])
    return tied(coded.structure, field, group.location)
