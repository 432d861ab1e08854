"""The ranges that enumeration fields need for a stretch of parts, under the pattern of their group."""

from holdings_editor.holdings.edits.text_pieces import can_be_named
from holdings_editor.holdings.held.cuts import cut_after, cut_before
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.listing import parts_between, parts_in_range
from holdings_editor.holdings.held.stretches import NO_END, Stretch
from holdings_editor.holdings.parts.issues import Issue, Span, start_of
from holdings_editor.holdings.parts.next_issue import successor
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import When
from holdings_editor.marc.errors import Refused


def spans_for(pattern: Pattern, line: Line, stretch: Stretch) -> list[Span] | None:
    """The ranges that hold just a stretch. There are none if it has no part; None if its parts cannot be named."""
    source, (start, end) = stretch.source, stretch[:2]
    first, last = under(pattern, line.first(stretch)), under(pattern, line.last(stretch))
    if first is None or last is None:
        return None
    is_uncut = start <= source.start and end >= source.end
    is_even = len(start_of(pattern, first)) == len(start_of(pattern, last))
    if end == NO_END:
        return _open(pattern, line, stretch, first)
    if (
        is_even
        and (is_uncut or len(start) == len(end) == len(start_of(pattern, first)) == 1)
        and not (len(start) == len(end) == 1 < len(start_of(pattern, source.span.first)) and not is_uncut)
    ):
        return [_evenly_dated(first, last)]
    if (issues := _issues_in(pattern, line, stretch)) is not None:
        return [_evenly_dated(_as_typed(issues[0], first), _as_typed(issues[-1], last))] if issues else []
    if not can_be_named(stretch):
        return None
    if is_even:
        return [_evenly_dated(first, last)]
    if len(start) == len(end) == 1:
        return [_evenly_dated(_top_of(pattern, first), _top_of(pattern, last))]
    if len(start) == 1 and len(end) == len(last.main) == 2 and last.precision <= 1:
        opening = spans_for(pattern, line, stretch._replace(end=(start[0], 2)))  # the first issue of the first volume
        if opening:
            return [_evenly_dated(opening[0].first, last)]
    cut = end[:1] if len(start) == 1 else (start[0] + 1,)
    if not start < cut < end:
        return None
    head, tail = (spans_for(pattern, line, one) for one in (stretch._replace(end=cut), stretch._replace(start=cut)))
    return None if head is None or tail is None else head + tail


def under(pattern: Pattern, issue: Issue) -> Issue | None:
    """A part as a pattern has it, with as much of its date as that has captions for; None if it lacks a level."""
    if len(issue.main) > len(pattern.main) or (not issue.main and issue.precision > pattern.precision):
        return None
    numbers = (*issue.numbers, *[()] * len(pattern.hierarchies))[: len(pattern.hierarchies)]
    return _dated_to(issue._replace(numbers=numbers), pattern.precision)


def dated_after(pattern: Pattern, before: Issue, span: Span, following: Issue | None) -> Span:
    """A range of issues with the dates that the pattern gives them, counting on from an issue before."""
    if span.open or not span.first.main or len(span.first.main) != len(before.main):
        return span
    first = _reckoned(pattern, before, span.first, following)
    last = first if span.first == span.last else _reckoned(pattern, first, span.last, following)
    return Span(first, last) if first.precision == last.precision else span


def _reckoned(pattern: Pattern, before: Issue, issue: Issue, following: Issue | None) -> Issue:
    if issue.precision >= before.precision and all(map(len, issue.numbers)):
        return issue
    counted = before
    if relation(pattern, before, issue) is Relation.GAP:
        counted = (parts_between(pattern, before, issue) or (before,))[-1]
    try:
        counted = successor(pattern, counted)
    except Refused:
        return issue
    is_too_late = following and following.when and counted.when and counted.when.first.year > following.when.last.year
    is_same = counted.main == issue.main and _dated_to(counted, issue.precision).when == issue.when
    return counted if is_same and not is_too_late else issue


def _open(pattern: Pattern, line: Line, stretch: Stretch, first: Issue) -> list[Span] | None:
    source = stretch.source
    if stretch.start > source.start and source.pattern is pattern:
        issues = _issues_in(pattern, line, stretch._replace(end=(stretch.start[0] + 1,)))
        if len(stretch.start) > 1 and issues:
            first = issues[0]
        elif not can_be_named(stretch):
            return None
    return [Span(first, first, open=True)]


def _issues_in(pattern: Pattern, line: Line, stretch: Stretch) -> list[Issue] | None:
    """The issues of a stretch; None unless the pattern lists them down to the level of its cuts."""
    source, depth = stretch.source, max(len(stretch.start), len(stretch.end))
    first, last = (under(pattern, issue) for issue in source.span[:2])
    volumes = stretch.in_whole_units(stretch.state)
    ranges = []
    if first and last and not source.span.open and len(start_of(pattern, first)) == len(start_of(pattern, last)):
        ranges += [_evenly_dated(first, last)] if source.start <= stretch.start and stretch.end <= source.end else []
    first, last = (under(pattern, _top_of(pattern, issue)) for issue in (line.first(volumes), line.last(volumes)))
    if first and last and depth > 1:
        ranges.append(_evenly_dated(first, last))
    for span in ranges:
        issues = parts_in_range(pattern, span)
        if issues and len(start_of(pattern, issues[0])) >= max(depth, 2):
            inside = [issue for issue in issues if stretch.start <= cut_before(pattern, issue) < stretch.end]
            if inside and inside[-1].main and cut_after(pattern, inside[-1]) > stretch.end:
                return None  # a combined issue, of which the stretch has half
            return [line.dating.dated(issue) if pattern.dates else issue for issue in inside]
    return None


def _as_typed(listed: Issue, typed: Issue) -> Issue:
    """An issue as it was entered, unless the pattern says more of it."""
    is_same = listed.main == typed.main and bool(typed.main)
    disagrees = _dated_to(listed, typed.precision).when != typed.when
    return typed if is_same and (typed.precision > listed.precision or disagrees) else listed


def _top_of(pattern: Pattern, issue: Issue) -> Issue:
    """The volume or year that an issue is of."""
    numbers = tuple(() if at else hierarchy[:1] for at, hierarchy in enumerate(issue.numbers))
    return issue if len(start_of(pattern, issue)) == 1 else _dated_to(issue._replace(numbers=numbers), 1)


def _evenly_dated(first: Issue, last: Issue) -> Span:
    """A range whose ends have the same levels of chronology, as one field must."""
    precision = min(first.precision, last.precision)
    return Span(_dated_to(first, precision), _dated_to(last, precision))


def _dated_to(issue: Issue, precision: int) -> Issue:
    if not issue.when or issue.precision <= precision:
        return issue
    first, last = issue.when
    return issue._replace(when=When(first.cut(precision), last.cut(precision)) if precision else None)
