"""Joining enumeration fields into ranges."""

from functools import partial
from itertools import groupby, pairwise

from holdings_editor.holdings.edits.coded_group import (
    CodedGroup,
    Enumeration,
    name_of,
    naming,
    require_permission,
    rewrite_groups,
)
from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE, with_break_code
from holdings_editor.holdings.parts.issues import Issue, Span, end_of, is_whole_unit, label, span_of, start_of
from holdings_editor.holdings.parts.itemize import issues_in
from holdings_editor.holdings.parts.succession import Relation, numbers_after, relation, require_sound, successor
from holdings_editor.holdings.patterns.captions import ALTERNATIVE_CHRONOLOGY, LEVEL_CODES
from holdings_editor.holdings.patterns.counter import filled
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import NO_FREQUENCY
from holdings_editor.linkage.group import GroupKey
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import SHOWING_INDICATOR, SUMMARY_LEVEL


def compress(record: Record, level: int = 4, key: GroupKey | None = None) -> Record:
    """Level 4 keeps every gap, with $w g. Level 3 keeps only the top levels, so gaps within a volume vanish."""
    if level not in (3, 4):
        raise ValueError(f"level must be 3 or 4, not {level!r}")
    return rewrite_groups(record, key, partial(_compressed, level))


def in_order(pattern: Pattern, pieces: list[Enumeration]) -> list[Enumeration]:
    """Copy by copy, from the earliest part on."""
    numbered = [piece for piece in pieces if piece.span.first.main]
    if numbered and len(numbered) < len(pieces):
        bare = next(piece for piece in pieces if not piece.span.first.main)
        raise Refused(f"{name_of(bare.field)} has no enumeration, so its place among the others cannot be told.")
    kinds = {piece.span.first.main[0].notation.kind.removeprefix("split ") for piece in numbered}
    if len(kinds) > 1:
        raise Refused("The enumeration mixes figures, letters or Roman numerals, and no ‡z says how to read it.")
    return sorted(pieces, key=lambda piece: (piece.copy, start_of(pattern, piece.span.first)))


def joined(holding: CodedGroup, earlier: Enumeration, later: Enumeration) -> Enumeration | None:
    """The two as one field, if expanding that would give back the same parts."""
    if earlier.pinned or later.pinned or earlier.mark or earlier.span.open or _lane(earlier) != _lane(later):
        return None
    if (earlier.field.indicators[:1] == SUMMARY_LEVEL) != (later.field.indicators[:1] == SUMMARY_LEVEL):
        return None  # a summary makes no promise that its volumes are complete
    if relation(holding.pattern, earlier.span.last, later.span.first) is not Relation.NEXT:
        return None
    span = _joined_span(holding.pattern, earlier.span, later.span)
    if span is None:
        return None
    level = SUMMARY_LEVEL if earlier.field.indicators[:1] == SUMMARY_LEVEL else "4"
    return Enumeration(holding.written(earlier.field, span, later.mark, level), span, False)


def _compressed(level: int, holding: CodedGroup) -> Record:
    if len(holding.fields) < 2 and (level == 4 or holding.is_pinned(holding.fields[0])):
        return holding.record
    require_permission(holding, "compressed", "12", "123" if level == 4 else "12")
    pieces = holding.enumerations()
    for piece in pieces:
        with naming(piece.field):
            require_sound(holding.pattern, piece.span)
    ordered = in_order(holding.pattern, pieces)
    if level == 4:
        with naming(holding.captions):
            _require_counts(holding.pattern, pieces)
        ordered = _without_filled_gaps(holding.pattern, pieces, ordered)
    merge = _detailed if level == 4 else _summarised
    copies = [merge(holding, list(own)) for _, own in groupby(ordered, key=lambda piece: piece.copy)]
    return holding.replaced([field for own in copies for field in _with_gaps(holding.pattern, own)])


def _require_counts(pattern: Pattern, pieces: list[Enumeration]) -> None:
    ends = [issue for piece in pieces for issue in piece.span[:2]]
    for counter in pattern.main[1 : max((len(end.main) for end in ends), default=0)]:
        name = counter.level.name
        if not counter.limit:
            given = f"is “{counter.level.units}”" if counter.level.units else "is missing"
            raise Refused(f"‡u {given}, so it is not known how many “{name}” make a whole unit.")
        if not counter.level.continuity:
            raise Refused(f"‡v is missing, so it is not known whether “{name}” restarts or is continuous.")
    if not pattern.schedule.is_known and any(not end.main and end.precision > 1 for end in ends):
        raise Refused(NO_FREQUENCY)


def _without_filled_gaps(pattern: Pattern, pieces: list[Enumeration], ordered: list[Enumeration]) -> list[Enumeration]:
    """A $w g stands unless the part that was lacking has been entered since, further down the list."""
    followed_by = {one.field.uid: other.field.uid for one, other in pairwise(pieces)}
    result = list(ordered)
    for at, (one, other) in enumerate(pairwise(ordered)):
        moved = followed_by.get(one.field.uid) != other.field.uid and one.copy == other.copy
        if one.mark == GAP_CODE and moved and relation(pattern, one.span.last, other.span.first) is Relation.NEXT:
            result[at] = one._replace(field=with_break_code(one.field, ""))
    return result


def _detailed(holding: CodedGroup, pieces: list[Enumeration]) -> list[Enumeration]:
    result: list[Enumeration] = []
    for piece in pieces:
        if result:
            _refuse_overlap(holding.pattern, result[-1], piece)
        if result and (both := joined(holding, result[-1], piece)):
            result[-1] = both
        else:
            result.append(piece)
    return result


def _refuse_overlap(pattern: Pattern, earlier: Enumeration, later: Enumeration) -> None:
    """A part that is entered twice is often a mistyped number, which joining would hide."""
    if earlier.pinned or later.pinned or SUMMARY_LEVEL in (earlier.field.indicators[:1], later.field.indicators[:1]):
        return
    if earlier.span.open or relation(pattern, earlier.span.last, later.span.first) is Relation.OVERLAP:
        raise Refused(f"{name_of(later.field)}: {label(pattern, later.span.first)} is held twice.")


def _lane(piece: Enumeration) -> tuple[str, bool]:
    return piece.copy, piece.field.indicators[1:2] in SHOWING_INDICATOR


def _shape(issue: Issue) -> tuple[object, ...]:
    return tuple(map(len, issue.numbers)), issue.precision, bool(issue.other_years), issue.split == "always"


def _joined_span(pattern: Pattern, earlier: Span, later: Span) -> Span | None:
    if later.open:
        return Span(earlier.first, earlier.first, open=True)
    if len({_shape(issue) for issue in (*earlier[:2], *later[:2])}) > 1:
        finest = max(earlier.last, later.first, key=lambda issue: (issue.precision, len(issue.main)))
        try:
            earlier, later = _as_fine_as(pattern, earlier, finest), _as_fine_as(pattern, later, finest)
        except Refused:
            return None
    alike = len({_shape(issue) for issue in (*earlier[:2], *later[:2])}) == 1
    return Span(earlier.first, later.last) if alike and _is_foreseen(pattern, earlier.last, later.first) else None


def _as_fine_as(pattern: Pattern, span: Span, model: Issue) -> Span:
    """If one end of a range needs a lower level, both ends carry it."""
    if span.first.precision < model.precision and is_whole_unit(pattern, span.first):
        issues = issues_in(pattern, span)
        return Span(issues[0], issues[-1])
    first, last = (
        issue._replace(numbers=(filled(pattern.main, issue.main, len(model.main), end=end), *issue.numbers[1:]))
        for issue, end in ((span.first, False), (span.last, True))
    )
    return Span(first, last) if span.first.main else span


def _is_foreseen(pattern: Pattern, earlier: Issue, later: Issue) -> bool:
    """An issue that was combined or dated against the pattern would be lost inside a range."""
    if not is_whole_unit(pattern, earlier) and (earlier.precision < 3 or pattern.schedule.days.is_exact):
        try:
            return successor(pattern, earlier)._replace(split=later.split) == later
        except Refused:
            pass  # the pattern has no dates to compare with
    return not earlier.main or any(numbers_after(pattern, earlier, turns) == later.numbers for turns in (False, True))


def _summarised(holding: CodedGroup, pieces: list[Enumeration]) -> list[Enumeration]:
    """A volume counts as held if any part of it is. A volume that is wholly lacking is still a gap."""
    pattern = holding.pattern
    result: list[Enumeration] = []
    latest: dict[tuple[str, bool], int] = {}
    for piece in pieces:
        if piece.pinned:
            result.append(piece)
            continue
        span, at = _top_levels(pattern, piece), latest.get(_lane(piece))
        mark = NON_GAP_CODE if piece.mark == NON_GAP_CODE else ""
        if at is not None and _reaches(pattern, result[at].span, span):
            before = result[at].span
            last = max(span.last, before.last, key=partial(end_of, pattern))
            span = Span(before.first, before.first, True) if before.open or span.open else Span(before.first, last)
            result[at] = Enumeration(holding.written(result[at].field, span, mark, SUMMARY_LEVEL), span, False)
        else:
            latest[_lane(piece)] = len(result)
            result.append(Enumeration(holding.written(piece.field, span, mark, SUMMARY_LEVEL), span, False))
    return result


def _reaches(pattern: Pattern, earlier: Span, later: Span) -> bool:
    return earlier.open or relation(pattern, earlier.last, later.first) in (Relation.OVERLAP, Relation.NEXT)


def _top_levels(pattern: Pattern, piece: Enumeration) -> Span:
    tops = {counters[0].level.code for counters in pattern.hierarchies} & set("agi")
    dates = pattern.dates if piece.span.first.main else pattern.dates[:1]
    kept = tops | {level.code for level in dates} | {ALTERNATIVE_CHRONOLOGY}
    subfields = [(code, value) for code, value in piece.field.subfields if code in kept or code not in LEVEL_CODES]
    with naming(piece.field):
        return span_of(pattern, piece.field.with_subfields(subfields))


def _with_gaps(pattern: Pattern, pieces: list[Enumeration]) -> list[Field]:
    """$w g on each field that a gap follows."""
    fields = [piece.field for piece in pieces]
    furthest = pieces[0].span
    for at, piece in enumerate(pieces[1:]):
        found = Relation.OVERLAP if furthest.open else relation(pattern, furthest.last, piece.span.first)
        if found is Relation.GAP and not pieces[at].mark:
            fields[at] = with_break_code(fields[at], GAP_CODE)
        end, reach = end_of(pattern, piece.span.last), end_of(pattern, furthest.last)
        if not furthest.open and (piece.span.open or end[: len(reach)] > reach or end == reach[: len(end)]):
            furthest = piece.span
    return fields
