"""What lies between the stretches of a line. It is judged as between two coded fields: by `relation` and `between`."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from holdings_editor.holdings.held.cuts import has_first_issues, has_last_issues
from holdings_editor.holdings.held.labels import in_one_pattern, range_label
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.listing import parts_between
from holdings_editor.holdings.held.stretches import NO_END, State, Stretch
from holdings_editor.holdings.parts.between import Between, between
from holdings_editor.holdings.parts.break_codes import GAP_CODE
from holdings_editor.holdings.parts.issues import Issue, Span
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.counter import filled
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.marc.errors import Refused

_STATES = {Between.GAP: State.LACKING, Between.NON_GAP: State.UNPUBLISHED, Between.UNKNOWN: State.DOUBTFUL}


class Break(NamedTuple):
    """A place where a line does not go on, between the parts `last` and `following`, which `pattern` can both name.

    Its state is LACKING for a gap, UNPUBLISHED for a non-gap break, and DOUBTFUL if it cannot be told.
    """

    line: Line
    earlier: Stretch
    later: Stretch
    state: State
    pattern: Pattern
    last: Issue
    following: Issue

    @property
    def parts(self) -> tuple[Issue, ...]:
        """The parts in it, if the pattern has the counts or the frequency to name them all."""
        is_counted = self.pattern.schedule.is_known or any(counter.limit for counter in self.pattern.main)
        if not is_counted:
            return ()
        last, following, counters = self.last, self.following, self.pattern.main
        if 0 < len(last.main) < len(following.main) and not last.when:
            with suppress(Refused):
                last = last._replace(
                    numbers=(filled(counters, last.main, len(following.main), end=True), *last.numbers[1:])
                )
        return parts_between(self.pattern, last, following)

    @property
    def span(self) -> Span | None:
        """The first and last part that surely lie in it; None if none can be named."""
        if parts := self.parts:
            return Span(parts[0], parts[-1])
        stretch = self.sure_stretch
        return Span(self.line.first(stretch), self.line.last(stretch)) if stretch else None

    @property
    def sure_stretch(self) -> Stretch | None:
        """The break without the ends of volumes that may have no further issues; None if nothing is left."""
        start, end = self.earlier.end, self.later.start
        issues = Span(self.last, self.following)
        source = self.earlier.source._replace(pattern=self.pattern, span=issues, start=(), end=NO_END)
        stretch = Stretch(start, end, self.state, source)
        if len(start) > 1 and start[0] < end[0] and not has_last_issues(stretch):
            start = (start[0] + 1,)
        if len(end) > 1 and start <= end[:1] and not has_first_issues(stretch):
            end = end[:1]
        is_of_months = not self.last.main and (len(start) > 1 or len(end) > 1)  # which of them have issues is not known
        if is_of_months:
            start, end = (start[0] + (len(start) > 1),), end[:1]
        return stretch._replace(start=start, end=end) if start < end else None

    @property
    def label(self) -> str:
        """What lies in it, as a display would name it."""
        if span := self.span:
            return range_label(self.pattern, span)
        return f"between {label(self.pattern, self.last)} and {label(self.pattern, self.following)}"


def breaks_in(line: Line) -> Iterator[Break]:
    """Each place between two stretches where there is, or may be, something."""
    for earlier, later in pairwise(line.stretches):
        if earlier.end == later.start:
            continue
        pattern, last, following = in_one_pattern(line, earlier, line.last(earlier), later, line.first(later))
        code = earlier.source.code if earlier.end >= earlier.source.end else ""
        is_doubted = code == GAP_CODE and only_seems_to_run_on(pattern, last, following)
        found = between(Relation.UNKNOWN if is_doubted else _relation(pattern, last, following), code)
        if found in _STATES:
            yield Break(line, earlier, later, _STATES[found], pattern, last, following)


def only_seems_to_run_on(pattern: Pattern, last: Issue, following: Issue) -> bool:
    """Whether v.5:no.4 follows v.4:no.3 by its number alone, with no ‡v to say that the numbers run on."""
    if len(last.main) < 2 or len(following.main) < 2 or pattern.main[1].level.continuity:
        return False
    return last.main[0] != following.main[0] and 1 < following.main[1].low == last.main[1].high + 1


def _relation(pattern: Pattern, last: Issue, following: Issue) -> Relation:
    """Dates that leave no calendar year out show a gap only if both are split years: not `1989/90, 1991`."""
    found = relation(pattern, last, following)
    if found is Relation.GAP and not last.main and last.when and following.when and following.precision == 1:
        lengths = [when.last.year - when.first.year for when in (last.when, following.when)]
        if following.when.first.year <= last.when.last.year + 1 and lengths != [1, 1] and last.precision == 1:
            return Relation.NEXT
    return found
