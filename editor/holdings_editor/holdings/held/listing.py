"""Naming the single parts of a range or of a gap, as far as the pattern allows and without ever refusing."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from holdings_editor.holdings.parts.issues import Issue, Span, is_whole_unit, start_of
from holdings_editor.holdings.parts.itemize import estimate, parts_of, volumes_in
from holdings_editor.holdings.parts.next_issue import successor, undated
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import When
from holdings_editor.marc.errors import Refused

_MOST_IN_A_RANGE = 6000  # more are listed volume by volume, so that typing stays quick
_MOST_VOLUMES = 999
_MOST_IN_A_GAP = 2000


def volume_of(issue: Issue) -> Issue:
    """The top level of an issue, with its year."""
    when = issue.when and When(issue.when.first.cut(1), issue.when.last.cut(1))
    numbers = tuple(() if at else hierarchy[:1] for at, hierarchy in enumerate(issue.numbers))
    return Issue(numbers, when)


def parts_in_range(pattern: Pattern, span: Span) -> tuple[Issue, ...]:
    """As much as can be told of a closed range: issues with their dates, issues without, volumes, or nothing."""
    issues = _listed(pattern, span)
    lost_its_dates = bool(issues) and span.first.when is not None and issues[0].when is None
    if lost_its_dates and len(issues) > 1 and len(issues[0].main) <= len(span.first.main):
        return span.first, *issues[1:-1], span.last
    return issues


def _listed(pattern: Pattern, span: Span) -> tuple[Issue, ...]:
    if estimate(pattern, span) > _MOST_IN_A_RANGE:
        volumes = Span(volume_of(span.first), volume_of(span.last))
        if start_of(pattern, volumes.last)[0] - start_of(pattern, volumes.first)[0] < _MOST_VOLUMES:
            with suppress(Refused):
                return volumes_in(pattern, volumes)
        return ()
    with suppress(Refused):
        return parts_of(pattern, span)
    if span.first.main:
        with suppress(Refused):
            return parts_of(pattern, Span(undated(span.first), undated(span.last)))
    return ()


@lru_cache(maxsize=16384)
def parts_between(pattern: Pattern, last: Issue, following: Issue) -> tuple[Issue, ...]:
    """The parts after `last` and before `following`; none if the pattern cannot name them, or there are too many."""
    if relation(pattern, last, following) is not Relation.GAP:
        return ()
    if estimate(pattern, Span(last, following)) > _MOST_IN_A_GAP:
        return ()
    for attempt in (_issues_between, _volumes_between, _numbers_between):
        with suppress(Refused):
            if issues := tuple(attempt(pattern, last, following)):
                return issues
    return ()


def _issues_between(pattern: Pattern, issue: Issue, following: Issue) -> Iterator[Issue]:
    """Each successor up to `following`. Raises Refused unless the pattern leads there, in the right year."""
    goal = start_of(pattern, following)
    for _ in range(_MOST_IN_A_GAP):
        if issue.main and issue.when and is_whole_unit(pattern, issue):
            break
        previous, issue = issue, successor(pattern, issue)
        years_to_go = following.when.first.year - issue.when.first.year if issue.when and following.when else 0
        start = start_of(pattern, issue)
        has_arrived = start[: len(goal)] >= goal[: len(start)]
        if years_to_go < 0 or (has_arrived and years_to_go):
            break
        if has_arrived or relation(pattern, previous, following) is not Relation.GAP:
            return
        yield issue
    raise Refused("The pattern does not lead across the gap.")


def _volumes_between(pattern: Pattern, last: Issue, following: Issue) -> tuple[Issue, ...]:
    """The volumes between two whole ones, if their years divide evenly among them."""
    if not len(last.main) == len(following.main) == 1 or following.main[0].low - last.main[0].high > _MOST_IN_A_GAP:
        return ()
    return volumes_in(pattern, Span(last, following))[1:-1]


def _numbers_between(pattern: Pattern, last: Issue, following: Issue) -> tuple[Issue, ...]:
    """The numbers without their dates, but for a year that both sides of the gap share."""
    if not last.main:
        return ()
    year = volume_of(last).when if volume_of(last).when == volume_of(following).when else None
    return tuple(issue._replace(when=year) for issue in _issues_between(pattern, undated(last), following))
