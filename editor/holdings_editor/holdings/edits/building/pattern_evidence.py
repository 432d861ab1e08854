"""What the issues of a group show of their pattern. Whatever they leave open is answered with nothing."""

from itertools import groupby, pairwise
from typing import NamedTuple

from holdings_editor.holdings.edits.groups.coded_group import CodedGroup
from holdings_editor.holdings.parts.break_codes import GAP_CODE
from holdings_editor.holdings.parts.issues import Issue, start_of
from holdings_editor.holdings.patterns.counter import highs, lows
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.regularity import MONTHLY, WEEKLY
from holdings_editor.holdings.patterns.schedule import DAY_PRECISION, When
from holdings_editor.marc.errors import Refused

_MOST_STEPS = 6000
_FEWEST_WITNESSES = 2


class Rhythm(NamedTuple):
    """The `units` that make a volume or 0, their $v, and the months or seasons in which the volume `changes`."""

    units: int = 0
    continuity: str = ""
    changes: tuple[int, ...] = ()


def issues_named(coded: CodedGroup) -> list[Issue]:
    """The ends of the group's ranges that have every level of its numbering, in order and each once."""
    depth = len(coded.pattern.main)
    ends = (end for span in coded.readable_spans() for end in span[:2] if len(end.main) == depth)
    by_start = {start_of(coded.pattern, end): end for end in ends}
    return [by_start[start] for start in sorted(by_start)]


def continuity_shown(coded: CodedGroup, issues: list[Issue], depth: int) -> str:
    """`r` if a number is lower in a later unit, `c` if numbers go straight on into the next, and never the other.

    The ends of one range, such as v.1:no.3-v.2:no.4, have issues between them, and so do not go straight on.
    """
    ranges = {span[:2] for span in coded.readable_spans()}
    turns = [(one, two) for one, two in pairwise(issues) if lows(one.main[:depth]) != lows(two.main[:depth])]
    steps = [two.main[depth].low - one.main[depth].high for one, two in turns]
    steps = [step for step, turn in zip(steps, turns, strict=True) if step != 1 or turn not in ranges]
    if any(step <= 0 for step in steps):
        return "r" if sum(step == 1 for step in steps) < sum(step <= 0 for step in steps) else ""
    return "c" if 1 in steps else ""


def count_shown(coded: CodedGroup, issues: list[Issue], depth: int, continuity: str) -> int:
    """The count with which most units end, if at least two do and none has more.

    A unit that ends in a gap is no guide, nor is one of which a single issue is named.
    """
    before_gaps = {highs(one.span.last.main) for one in coded.placed if one.start and one.code == GAP_CODE}
    sure_ends = {highs(span.last.main) for span in coded.readable_spans() if not span.open} - before_gaps
    units = [list(unit) for _, unit in groupby(issues, key=lambda issue: lows(issue.main[:depth]))]
    ended = [unit for unit in units if len(unit) > 1 and highs(unit[-1].main) in sure_ends]
    if continuity == "r":
        counts = [unit[-1].main[depth].high for unit in ended]
        most = max((issue.main[depth].high for issue in issues), default=0)
    else:
        counts = [unit[-1].main[depth].high - unit[0].main[depth].low + 1 for unit in ended]
        most = max(counts, default=0)
    witnesses = counts.count(most)
    finished = len(counts) - (ended[-1:] == units[-1:] and counts[-1:] != [most])
    return most if continuity and most > 1 and witnesses >= _FEWEST_WITNESSES and 2 * witnesses > finished else 0


def rhythm_shown(pattern: Pattern, issues: list[Issue]) -> Rhythm | None:
    """The volumes that a schedule gives these dated issues; None unless it gives each of them its date and number."""
    try:
        steps = [_steps_between(pattern, one.when, two.when) for one, two in pairwise(issues) if one.when and two.when]
        if not pattern.main:
            return Rhythm() if 2 * steps.count(1) > len(steps) > 1 else None
        pairs = zip(pairwise(issues), steps, strict=True)
        turns = [
            (two.main[0].low - one.main[0].high, count - two.main[-1].low + one.main[-1].high)
            for (one, two), count in pairs
        ]
        if len(pattern.main) == 1:
            return None if any(rest for _, rest in turns) else Rhythm()
        return _of_two_levels(pattern, issues, turns)
    except Refused:
        return None


def _steps_between(pattern: Pattern, when: When, goal: When) -> int:
    """How many issues on the schedule has a later date. Raises Refused if it has none then."""
    schedule = pattern.schedule
    for count in range(1, _MOST_STEPS):
        when = schedule.after(when)
        if when.first == goal.first:
            return count
        if schedule.key(when.first) > schedule.key(goal.first):
            break
    raise Refused("The schedule does not have this date.")


def _of_two_levels(pattern: Pattern, issues: list[Issue], turns: list[tuple[int, int]]) -> Rhythm | None:
    """`turns` has for each step the volumes that begin in it, and the issues that its numbers do not account for."""
    if any(rest for volumes, rest in turns if not volumes):
        return None
    yearly, highest = pattern.schedule.issues_a_year or 0, max(issue.main[1].high for issue in issues)
    counts = {rest / volumes for volumes, rest in turns if volumes}
    if counts == {0}:
        count, continuity = _continuous_count(issues), "c"
    elif not counts:
        fills_a_year = issues[0].main[1].low == 1 and highest == yearly
        count, continuity = highest if fills_a_year else 0, "r"
    elif yearly == WEEKLY and all(WEEKLY <= one <= WEEKLY + 1 for one in counts):
        count, continuity = WEEKLY, "r"
    else:
        count, continuity = int(min(counts)) if counts == {int(min(counts))} and min(counts) >= highest else 0, "r"
    keeps_to_the_year = bool(count and yearly) and not (yearly % count and count % yearly)
    if not keeps_to_the_year and counts != {0} and all(volumes for volumes, _ in turns):
        return None  # nothing but the length of a volume speaks for this frequency
    return Rhythm(count, continuity, _changes(pattern, issues, count) if keeps_to_the_year else ())


def _continuous_count(issues: list[Issue]) -> int:
    """The one count that puts each number in its volume, with a new volume after each multiple of it; else 0."""
    fitting = [
        count
        for count in range(2, WEEKLY + 1)
        if len({issue.main[0].low - (issue.main[1].low - 1) // count for issue in issues}) == 1
    ]
    return fitting[0] if len(fitting) == 1 else 0


def _changes(pattern: Pattern, issues: list[Issue], count: int) -> tuple[int, ...]:
    """The months or seasons of the first numbers. Those of a title that goes by weeks must have been seen."""
    yearly, last = int(pattern.schedule.issues_a_year or 0), issues[-1]
    if last.precision == DAY_PRECISION and yearly > MONTHLY:
        seen = {issue.when.first.month for issue in issues if issue.when and issue.main[1].low == 1}
        return tuple(sorted(seen)) if len(seen) * count == yearly else ()
    months, when, number = set(), last.when, last.main[1].high
    for following in range(number, number + max(count, yearly)):
        when = when and pattern.schedule.after(when)
        if when and following % count == 0:
            months.add(when.first.month)
    return tuple(sorted(months))
