"""Joining neighbouring fields into one range, where expanding that gives back the same parts."""

from collections.abc import Iterator
from typing import NamedTuple

from holdings_editor.holdings.edits.groups.coded_group import CodedGroup
from holdings_editor.holdings.edits.ranges._even_pace import keep_pace
from holdings_editor.holdings.parts.issues import Issue, Span, is_whole_unit, start_of
from holdings_editor.holdings.parts.itemize import issues_in, parts_of, volumes_in
from holdings_editor.holdings.parts.next_issue import numbers_after, successor, usual_days_of
from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.holdings.parts.soundness import is_backward
from holdings_editor.holdings.parts.succession import Relation
from holdings_editor.holdings.patterns.counter import filled
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import DAY_PRECISION
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.tags import DETAILED_LEVEL, SUMMARY_LEVEL, is_marked_hidden

_ISSUES_THAT_SHOW_THE_DAYS = 3


class _Reach(NamedTuple):
    """A field, and the range from the first field of its stretch up to its own end."""

    field: PlacedField
    span: Span


def joined(coded: CodedGroup, run: list[PlacedField]) -> list[PlacedField]:
    """The fields of one run, from the earliest part on, with each unbroken stretch as one field."""
    pattern, result, at = coded.pattern, [], 0
    bars = [at for at in range(1, len(run)) if not _may_join(coded, run[at - 1], run[at])]
    for end in (*bars, len(run)):
        if end - at > 1 and keep_pace(run[at:end]):
            result.append(
                _as_one(coded, run[at], _Reach(run[end - 1], Span(run[at].span.first, run[end - 1].span.last)))
            )
            at = end
        while at < end:
            stretch = _that_expands_back(pattern, list(_stretch(pattern, run, at, end))) if end - at > 1 else []
            result.append(_as_one(coded, run[at], stretch[-1]) if len(stretch) > 1 else run[at])
            at += len(stretch) or 1
    return result


def _as_one(coded: CodedGroup, first: PlacedField, last: _Reach) -> PlacedField:
    return coded.part(first.field, last.span, last.field.code, SUMMARY_LEVEL if first.is_summary else DETAILED_LEVEL)


def _stretch(pattern: Pattern, run: list[PlacedField], start: int, stop: int) -> Iterator[_Reach]:
    """The fields from `start` on and before `stop`, for as long as each is what the pattern foresees after the last."""
    whole = run[start].span
    yield _Reach(run[start], whole)
    opening = [
        end for one in run[start : start + _ISSUES_THAT_SHOW_THE_DAYS] for end in (one.span.first, one.span.last)
    ]
    usual = usual_days_of(pattern, opening)
    for at in range(start + 1, stop):
        longer = _joined_span(pattern, whole, run[at].span, usual)
        if not longer or is_backward(pattern, longer):
            return
        whole = longer
        yield _Reach(run[at], whole)


def might_join(coded: CodedGroup, earlier: PlacedField, later: PlacedField) -> bool:
    """Whether nothing is known to keep two neighbours apart: no break, and nothing that a range would lose."""
    if earlier.code or coded.is_pinned(earlier.field) or coded.is_pinned(later.field):
        return False
    if is_marked_hidden(earlier.field) != is_marked_hidden(later.field) or earlier.is_summary != later.is_summary:
        return False
    return earlier.relation_to(later) in (Relation.NEXT, Relation.UNKNOWN)


def _may_join(coded: CodedGroup, earlier: PlacedField, later: PlacedField) -> bool:
    if not might_join(coded, earlier, later) or earlier.relation_to(later) is not Relation.NEXT:
        return False
    return earlier.field.uid not in coded.misdated and later.field.uid not in coded.misdated


def _that_expands_back(pattern: Pattern, stretch: list[_Reach]) -> list[_Reach]:
    """As much of a stretch as expanding would date as it is dated. The ends of a range alone decide that."""
    count = len(stretch)
    while count > 1 and not _expands_back(pattern, stretch[:count]):
        count = count - 1 if len(stretch) - count < _ISSUES_THAT_SHOW_THE_DAYS else count // 2
    return stretch[:count]


def _expands_back(pattern: Pattern, stretch: list[_Reach]) -> bool:
    """Whether expanding gives each end of each field its own date. A range that cannot be expanded misdates none."""
    whole = stretch[-1].span
    if whole.open or not whole.first.when:
        return True
    try:
        parts = volumes_in(pattern, whole) if is_whole_unit(pattern, whole.first) else parts_of(pattern, whole)
    except Refused:
        return whole.first.precision < DAY_PRECISION or not pattern.schedule.is_known
    dates = {start_of(pattern, part): part.when for part in parts}
    ends = (end for field, _ in stretch for end in (field.span.first, field.span.last))
    comparable = (
        end for end in ends if end.precision == whole.first.precision and len(end.main) == len(whole.first.main)
    )
    return all(dates.get(start_of(pattern, end)) == end.when for end in comparable)


def _have_the_same_levels(earlier: Span, later: Span) -> bool:
    def levels(issue: Issue) -> object:
        return tuple(map(len, issue.numbers)), issue.precision, bool(issue.other_years), issue.split == "always"

    return levels(earlier.first) == levels(earlier.last) == levels(later.first) == levels(later.last)


def _joined_span(pattern: Pattern, earlier: Span, later: Span, usual: tuple[int, ...]) -> Span | None:
    if later.open:
        return Span(earlier.first, earlier.first, open=True)
    if not _have_the_same_levels(earlier, later):
        finest = max(earlier.last, later.first, key=lambda issue: (issue.precision, len(issue.main)))
        try:
            earlier, later = _as_fine_as(pattern, earlier, finest), _as_fine_as(pattern, later, finest)
        except Refused:
            return None
    if _have_the_same_levels(earlier, later) and _is_foreseen(pattern, earlier.last, later.first, usual):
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


def _is_foreseen(pattern: Pattern, earlier: Issue, later: Issue, usual: tuple[int, ...]) -> bool:
    """Whether the pattern gives just this next issue. One combined or dated against it would be lost in a range."""
    if not is_whole_unit(pattern, earlier):
        try:
            return successor(pattern, earlier, usual)._replace(split=later.split) == later
        except Refused:
            pass  # the pattern has no dates to compare with
    return not earlier.main or any(numbers_after(pattern, earlier, turns) == later.numbers for turns in (False, True))
