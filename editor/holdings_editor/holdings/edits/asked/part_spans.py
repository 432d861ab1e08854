"""The ranges that enumeration fields need for a stretch of parts, under the pattern of their group."""

from contextlib import suppress

from holdings_editor.holdings.edits.asked.text_pieces import can_be_named
from holdings_editor.holdings.held.cuts import cut_after, cut_before
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.listing import parts_between, parts_in_range
from holdings_editor.holdings.held.stretches import NO_END, Cut, Stretch
from holdings_editor.holdings.parts.issues import Issue, Span, is_whole_unit, start_of
from holdings_editor.holdings.parts.next_issue import successor
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import When
from holdings_editor.marc.errors import Refused

_MOST_TO_RECKON = 20_000


def spans_for(pattern: Pattern, line: Line, stretch: Stretch, *, keep_dates: bool = True) -> list[Span] | None:
    """The ranges that hold just a stretch. There are none if it has no part; None if its parts cannot be named.

    An end of its source that has a finer date than the other end, or an alternative number, gets a range of its
    own. Where that cannot be done, that is given up unless it must `keep_dates`.
    """
    spans, source = _spans(pattern, line, stretch), stretch.source
    first, last = (under(pattern, issue) for issue in source.span[:2])
    if not spans or not first or not last or not first.main:
        return spans
    head, tail, rest = [], [], stretch
    if stretch.start <= source.start and _says_less(spans[0], first):
        head, rest = [Span(first, first)], rest._replace(start=cut_after(pattern, first))
    if source.end <= stretch.end < NO_END and _says_less(spans[-1], last):
        tail, rest = [Span(last, last)], rest._replace(end=cut_before(pattern, last))
    if rest is stretch:
        return spans
    between = _spans(pattern, line, rest) if rest.start < rest.end else []
    if between is None:
        return None if keep_dates else spans
    return list(dict.fromkeys(head + between + tail))


def _says_less(span: Span, end: Issue) -> bool:
    """Whether a field for a range would be without a date or an alternative number that one of its ends had."""
    ends = span.first, span.last
    lacks_numbers = any(end.numbers[1:]) and not all(any(one.numbers[1:]) for one in ends)
    lacks_years = bool(end.other_years) and not all(one.other_years for one in ends)
    return lacks_numbers or lacks_years or span.first.precision < end.precision


def _spans(pattern: Pattern, line: Line, stretch: Stretch) -> list[Span] | None:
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
    begins_with_1 = len(start) == 1 < len(first.main) and start > source.start
    if not can_be_named(stretch) or (begins_with_1 and pattern.main[1].level.is_continuous):
        return None
    if is_even:
        return [_evenly_dated(first, last)]
    if len(start) == len(end) == 1:
        return [_evenly_dated(_top_of(pattern, first), _top_of(pattern, last))]
    if len(start) == 1 and len(end) == len(last.main) == 2 and last.precision <= 1:
        opening = _spans(pattern, line, stretch._replace(end=(start[0], 2)))  # the first issue of the first volume
        if opening:
            return [_evenly_dated(opening[0].first, last)]
    cut = end[:1] if len(start) == 1 else (start[0] + 1,)
    if not start < cut < end:
        return None
    head, tail = (_spans(pattern, line, one) for one in (stretch._replace(end=cut), stretch._replace(start=cut)))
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
        if issues and (len(stretch.start) > 1 or len(source.span.first.main) > 1):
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
    if first and source.span.open and (reached := _reached(pattern, first, stretch.end)):
        ranges.append(Span(first, reached))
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


def _reached(pattern: Pattern, issue: Issue, end: Cut) -> Issue | None:
    """The last issue before a cut, counting on from the first of an open range."""
    if is_whole_unit(pattern, issue):
        return None
    with suppress(Refused):
        for _ in range(_MOST_TO_RECKON):
            following = successor(pattern, issue)
            if cut_before(pattern, following) >= end:
                return issue
            issue = following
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
