"""Joining enumeration fields into ranges."""

from functools import partial
from itertools import groupby, pairwise

from holdings_editor.holdings.edits.coded_group import CodedGroup, Enumeration, require_permission, rewrite_groups
from holdings_editor.holdings.edits.field_names import name_of, naming
from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE, break_code, with_break_code
from holdings_editor.holdings.parts.breaks import breaks, in_run_order
from holdings_editor.holdings.parts.issues import Issue, Span, end_of, is_whole_unit, start_of
from holdings_editor.holdings.parts.itemize import issues_in
from holdings_editor.holdings.parts.next_issue import numbers_after, successor
from holdings_editor.holdings.parts.placed_field import place_fields
from holdings_editor.holdings.parts.soundness import require_sound
from holdings_editor.holdings.parts.span_reading import span_of
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.captions import ALTERNATIVE_CHRONOLOGY, LEVEL_CODES
from holdings_editor.holdings.patterns.counter import filled
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import NO_FREQUENCY
from holdings_editor.linkage.group import GroupKey
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import DETAILED_LEVEL, SUMMARY_LEVEL, is_marked_hidden


def compress(record: Record, level: int = 4, key: GroupKey | None = None) -> Record:
    """Join the enumeration fields of one group, or of all, into ranges.

    Level 4 keeps every gap, with $w g. Level 3 keeps only the top levels, so gaps within a volume vanish.
    """
    if level not in (3, 4):
        raise ValueError(f"level must be 3 or 4, not {level!r}")
    return rewrite_groups(record, key, partial(_compressed, level))


def in_order(pattern: Pattern, enumerations: list[Enumeration]) -> list[Enumeration]:
    """Sort copy by copy, from the earliest part on. Raises Refused if the order cannot be told."""
    numbered = [one for one in enumerations if one.span.first.main]
    if numbered and len(numbered) < len(enumerations):
        bare = next(one for one in enumerations if not one.span.first.main)
        raise Refused(f"{name_of(bare.field)} has no enumeration, so its place among the others cannot be told.")
    kinds = {one.span.first.main[0].notation.kind.removeprefix("split ") for one in numbered}
    if len(kinds) > 1:
        raise Refused("The enumeration mixes figures, letters or Roman numerals, and no ‡z says how to read it.")
    return sorted(enumerations, key=lambda one: (one.copy, start_of(pattern, one.span.first)))


def joined(coded: CodedGroup, earlier: Enumeration, later: Enumeration) -> Enumeration | None:
    """The two as one field, if expanding that would give back the same parts; else None."""
    if earlier.pinned or later.pinned or break_code(earlier.field) or earlier.span.open:
        return None
    if _copy_and_display(earlier) != _copy_and_display(later):
        return None
    if _is_summary(earlier) != _is_summary(later):
        return None  # a summary makes no promise that its volumes are complete
    if relation(coded.pattern, earlier.span.last, later.span.first) is not Relation.NEXT:
        return None
    span = _joined_span(coded.pattern, earlier.span, later.span)
    if span is None:
        return None
    level = SUMMARY_LEVEL if _is_summary(earlier) else DETAILED_LEVEL
    return Enumeration(coded.written(earlier.field, span, break_code(later.field), level), span, False)


def _compressed(level: int, coded: CodedGroup) -> Record:
    if len(coded.fields) < 2 and (level == 4 or coded.is_pinned(coded.fields[0])):
        return coded.record
    require_permission(coded, "compressed", "12", "123" if level == 4 else "12")
    enumerations = coded.enumerations()
    for enumeration in enumerations:
        with naming(enumeration.field):
            require_sound(coded.pattern, enumeration.span)
    ordered = in_order(coded.pattern, enumerations)
    if level == 4:
        with naming(coded.captions):
            _require_counts(coded.pattern, enumerations)
        ordered = _without_filled_gaps(coded.pattern, enumerations, ordered)
    merge = _detailed if level == 4 else _summarised
    fields: list[Field] = []
    for _, of_copy in groupby(ordered, key=lambda one: one.copy):
        fields += _with_gaps_marked(coded.pattern, [one.field for one in merge(coded, list(of_copy))])
    return coded.replaced(fields)


def _require_counts(pattern: Pattern, enumerations: list[Enumeration]) -> None:
    """Refuse unless the pattern says where a unit ends, at every level that the fields have."""
    ends = [issue for one in enumerations for issue in (one.span.first, one.span.last)]
    depth = max((len(end.main) for end in ends), default=0)
    for counter in pattern.main[1:depth]:
        name = counter.level.name
        if not counter.limit:
            given = f"is “{counter.level.units}”" if counter.level.units else "is missing"
            raise Refused(f"‡u {given}, so it is not known how many “{name}” make a whole unit.")
        if not counter.level.continuity:
            raise Refused(f"‡v is missing, so it is not known whether “{name}” restarts or is continuous.")
    if not pattern.schedule.is_known and any(not end.main and end.precision > 1 for end in ends):
        raise Refused(NO_FREQUENCY)


def _without_filled_gaps(pattern: Pattern, stored: list[Enumeration], ordered: list[Enumeration]) -> list[Enumeration]:
    """Take away each $w g whose lacking part has been entered since, further down the list."""
    followed_by = {earlier.field.uid: later.field.uid for earlier, later in pairwise(stored)}
    result = list(ordered)
    for at, (earlier, later) in enumerate(pairwise(ordered)):
        has_new_neighbour = followed_by.get(earlier.field.uid) != later.field.uid and earlier.copy == later.copy
        was_gap = has_new_neighbour and break_code(earlier.field) == GAP_CODE
        if was_gap and relation(pattern, earlier.span.last, later.span.first) is Relation.NEXT:
            result[at] = earlier._replace(field=with_break_code(earlier.field, ""))
    return result


def _with_gaps_marked(pattern: Pattern, fields: list[Field]) -> list[Field]:
    """Put $w g on the last field before each gap, unless that has a break code."""
    placed = place_fields(pattern, fields)
    after_gap = {found.later for found in breaks(placed) if found.is_gap}
    positions = {field: at for at, field in enumerate(placed)}
    marked, last = list(fields), 0
    for field in in_run_order(placed):
        if field in after_gap and not placed[last].code:
            marked[last] = with_break_code(fields[last], GAP_CODE)
        last = max(last, positions[field])
    return marked


def _detailed(coded: CodedGroup, enumerations: list[Enumeration]) -> list[Enumeration]:
    """Join one copy's fields at level 4."""
    result = enumerations[:1]
    for enumeration in enumerations[1:]:
        _refuse_overlap(coded.pattern, result[-1], enumeration)
        if both := joined(coded, result[-1], enumeration):
            result[-1] = both
        else:
            result.append(enumeration)
    return result


def _refuse_overlap(pattern: Pattern, earlier: Enumeration, later: Enumeration) -> None:
    """Refuse a part that is entered twice. That is often a mistyped number, which joining would hide."""
    if earlier.pinned or later.pinned or _is_summary(earlier) or _is_summary(later):
        return
    if earlier.span.open or relation(pattern, earlier.span.last, later.span.first) is Relation.OVERLAP:
        raise Refused(f"{name_of(later.field)}: {label(pattern, later.span.first)} is held twice.")


def _is_summary(enumeration: Enumeration) -> bool:
    return enumeration.field.indicators[:1] == SUMMARY_LEVEL


def _copy_and_display(enumeration: Enumeration) -> tuple[str, bool]:
    """What two fields must share to become one: their copy, and whether they are hidden."""
    return enumeration.copy, is_marked_hidden(enumeration.field)


def _have_the_same_levels(earlier: Span, later: Span) -> bool:
    def levels(issue: Issue) -> object:
        return tuple(map(len, issue.numbers)), issue.precision, bool(issue.other_years), issue.split == "always"

    return levels(earlier.first) == levels(earlier.last) == levels(later.first) == levels(later.last)


def _joined_span(pattern: Pattern, earlier: Span, later: Span) -> Span | None:
    if later.open:
        return Span(earlier.first, earlier.first, open=True)
    if not _have_the_same_levels(earlier, later):
        finest = max(earlier.last, later.first, key=lambda issue: (issue.precision, len(issue.main)))
        try:
            earlier, later = _as_fine_as(pattern, earlier, finest), _as_fine_as(pattern, later, finest)
        except Refused:
            return None
    if _have_the_same_levels(earlier, later) and _is_foreseen(pattern, earlier.last, later.first):
        return Span(earlier.first, later.last)
    return None


def _as_fine_as(pattern: Pattern, span: Span, model: Issue) -> Span:
    """The span with the lower levels that `model` has: if one end of a range needs them, both ends carry them."""
    if span.first.precision < model.precision and is_whole_unit(pattern, span.first):
        issues = issues_in(pattern, span)
        return Span(issues[0], issues[-1])

    def deepened(issue: Issue, end: bool) -> Issue:
        main = filled(pattern.main, issue.main, len(model.main), end=end)
        return issue._replace(numbers=(main, *issue.numbers[1:]))

    return Span(deepened(span.first, False), deepened(span.last, True)) if span.first.main else span


def _is_foreseen(pattern: Pattern, earlier: Issue, later: Issue) -> bool:
    """Whether the pattern gives just this next issue. One combined or dated against it would be lost in a range."""
    if not is_whole_unit(pattern, earlier) and (earlier.precision < 3 or pattern.schedule.days.is_exact):
        try:
            return successor(pattern, earlier)._replace(split=later.split) == later
        except Refused:
            pass  # the pattern has no dates to compare with
    return not earlier.main or any(numbers_after(pattern, earlier, turns) == later.numbers for turns in (False, True))


def _summarised(coded: CodedGroup, enumerations: list[Enumeration]) -> list[Enumeration]:
    """Join one copy's fields at level 3. A volume counts as held if any part of it is; one wholly lacking is a gap."""
    pattern = coded.pattern
    result: list[Enumeration] = []
    latest: dict[tuple[str, bool], int] = {}
    for enumeration in enumerations:
        if enumeration.pinned:
            result.append(enumeration)
            continue
        span, at = _top_levels(pattern, enumeration.field, enumeration.span), latest.get(_copy_and_display(enumeration))
        code = NON_GAP_CODE if break_code(enumeration.field) == NON_GAP_CODE else ""
        if at is not None and _reaches(pattern, result[at].span, span):
            span = _union(pattern, result[at].span, span)
            result[at] = Enumeration(coded.written(result[at].field, span, code, SUMMARY_LEVEL), span, False)
        else:
            latest[_copy_and_display(enumeration)] = len(result)
            result.append(Enumeration(coded.written(enumeration.field, span, code, SUMMARY_LEVEL), span, False))
    return result


def _reaches(pattern: Pattern, earlier: Span, later: Span) -> bool:
    return earlier.open or relation(pattern, earlier.last, later.first) in (Relation.OVERLAP, Relation.NEXT)


def _union(pattern: Pattern, earlier: Span, later: Span) -> Span:
    if earlier.open or later.open:
        return Span(earlier.first, earlier.first, open=True)
    return Span(earlier.first, max(later.last, earlier.last, key=partial(end_of, pattern)))


def _top_levels(pattern: Pattern, field: Field, span: Span) -> Span:
    """A field's span without the lower levels of its enumeration. One that has only dates keeps only the year."""
    tops = {counters[0].level.code for counters in pattern.hierarchies} & set("agi")
    dates = pattern.dates if span.first.main else pattern.dates[:1]
    kept = tops | {level.code for level in dates} | {ALTERNATIVE_CHRONOLOGY}
    subfields = [(code, value) for code, value in field.subfields if code in kept or code not in LEVEL_CODES]
    with naming(field):
        return span_of(pattern, field.with_subfields(subfields))
