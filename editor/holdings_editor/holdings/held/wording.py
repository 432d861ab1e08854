"""What is held as one statement, which reads back as the same parts."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from holdings_editor.holdings.held.from_text import sources_of
from holdings_editor.holdings.held.labels import range_label, stretch_label
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import (
    NO_END,
    Cut,
    Source,
    State,
    Stretch,
    combined,
    held_runs,
    in_a_row,
    surer,
)
from holdings_editor.holdings.text.numerals import MOST_ISSUES_A_YEAR
from holdings_editor.holdings.text.reader import read

_MARKS = {State.LACKING: ",", State.UNPUBLISHED: ";", State.DOUBTFUL: " "}
"""A blank parts ranges that cannot be joined, though no gap is known between them."""
_ENDS_LIKE_A_YEAR = re.compile(r"(?<!\d)\d{1,3}-[12]\d{3}\Z")
_RANGES_IN_A_STEP = 200


class _Range(NamedTuple):
    """A range in words, with the mark before it. It `needs_remark` if it is not whole, and would be read as whole."""

    mark: str
    label: str
    is_whole: bool
    needs_remark: bool


def statement_of(held: Held, incomplete: str = "incomplete") -> str:
    """All that is surely held, in Z39.71 punctuation, series after series. Stretches in doubt are left out.

    Volumes that are not whole are followed by the word for `incomplete`. After the last range that word would be about
    all, so then they stand in square brackets. A series without a name comes first, as a name lasts to the end.
    """
    *_, statement = statement_in_steps(held, incomplete)
    return statement


def statement_in_steps(held: Held, incomplete: str = "incomplete") -> Iterator[str]:
    """The same as the last thing given. Before it comes an empty text wherever long work may pause."""
    lines = sorted(held.lines, key=lambda line: bool(line.series.name))
    held = Held(tuple(map(_evened, lines)), held.is_partial)
    ranges: list[_Range] = []
    yield ""
    for one in (one for line, exact in zip(held.lines, lines, strict=True) for one in _of_line(held, line, exact)):
        if not len(ranges) % _RANGES_IN_A_STEP:
            yield ""
        ranges.append(one)
    in_brackets = any(one.is_whole for one in ranges) and ranges[-1].needs_remark
    words = []
    for mark, label, _, needs_remark in ranges:
        words.append(", " if mark == " " and (needs_remark or not label[:1].isalpha()) else mark)
        if needs_remark and in_brackets and not _reads_as_whole(f"[{label}]"):
            words.append(f"[{label}]")
        else:
            words.append(f"{label} ({incomplete})" if needs_remark else label)
    yield "".join(words[1:])


def _evened(line: Line) -> Line:
    """The line with an incomplete volume in one piece, though some of its issues are known to be held."""
    volumes = [
        Stretch(cut[:1], (cut[0] + 1,), less.state, less.source)
        for earlier, later in pairwise(line.stretches)
        for less in [min(earlier, later, key=lambda one: one.state)]
        if len(cut := earlier.end) > 1 and cut == later.start and less.is_held and less.state < State.WHOLE
        if less.start <= cut[:1] or cut[0] < less.end[0]
    ]
    return line.with_stretches(combined(in_a_row(volumes), line.stretches, _first_given)) if volumes else line


def _first_given(one: Stretch | None, other: Stretch | None) -> tuple[State, Source] | None:
    return surer(one or other, None)


def _of_line(held: Held, line: Line, exact: Line) -> Iterator[_Range]:
    """The ranges of an evened line. `exact` is the line as it was before."""
    pieces: dict[tuple[Cut, Cut], list[Source]] = {}
    for source in line.sources:
        if source.state is State.PARTLY and source.typed and len(source.start) == 1:
            pieces.setdefault((source.start, source.end), []).append(source)
    for mark, first, last in _runs(held, line):
        if first.source.pattern.main and len(first.start) == len(last.end) == 1 and last.end != NO_END:
            first, last = _as_volumes(first), _as_volumes(last)
        own = pieces.get(first[:2], []) if first.state is State.PARTLY else []
        labels = [range_label(one.pattern, one.span) for one in own] or [_label(line, first, last)]
        for issues in _whole_issues(exact, first) if own else ():
            yield _Range(mark, issues, is_whole=True, needs_remark=False)
            mark = ","
        is_whole = first.state is State.WHOLE
        for at, label in enumerate(dict.fromkeys(labels)):
            yield _Range("," if at else mark, label, is_whole, not is_whole and _reads_as_whole(label))


def _whole_issues(line: Line, volume: Stretch) -> list[str]:
    """The issues in words that are known to be held of a volume, of which other pieces have only a date."""
    since = bisect_right(line.stretches, volume.start, key=lambda one: one.end)
    until = bisect_left(line.stretches, volume.end, key=lambda one: one.start)
    issues = [
        one._replace(start=max(one.start, volume.start), end=min(one.end, volume.end))
        for one in line.stretches[since:until]
        if one.state is State.WHOLE
    ]
    return [stretch_label(line, *run) for run in held_runs(issues)]


def _label(line: Line, first: Stretch, last: Stretch) -> str:
    """A range in words. `v.1-1800` would be read as ending in a year, so there the last volume has its caption."""
    label = stretch_label(line, first, last)
    if len(first.start) == len(last.end) == 1 and _ENDS_LIKE_A_YEAR.search(label):
        ends = first._replace(end=(first.start[0] + 1,)), last._replace(start=(last.end[0] - 1,))
        return "-".join(stretch_label(line, end) for end in ends)
    return label


def _as_volumes(stretch: Stretch) -> Stretch:
    """An end of a run of volumes, so that it is not named by the issues of a source that has only some of it."""
    source = stretch.source
    if not any(len(cut) > 1 for cut in (source.start, source.end)):
        return stretch
    is_lone = stretch.units[0] == stretch.units[1] or stretch.state < State.WHOLE
    widened = stretch.in_whole_units(stretch.state)._replace(source=source._replace(start=(), end=NO_END))
    return widened if is_lone else stretch


def _runs(held: Held, line: Line) -> list[tuple[str, Stretch, Stretch]]:
    """The first and last stretch of each range, with the mark before it."""
    breaks = {found.later.start: found.state for found in held.breaks if found.line is line}
    breaks = dict.fromkeys(_doubtful_steps(line), State.DOUBTFUL) | breaks
    runs: list[tuple[str, Stretch, Stretch]] = []
    between: set[State] = set()
    for stretch in line.stretches:
        between |= {breaks[stretch.start]} if stretch.start in breaks else set()
        if not stretch.is_held:
            between.add(stretch.state)
        elif runs and not between and runs[-1][2].state is stretch.state is not State.PARTLY:
            runs[-1] = runs[-1][0], runs[-1][1], stretch
        else:
            runs.append((_MARKS[min(between, default=State.LACKING)] if runs else "; ", stretch, stretch))
            between = set()
    return runs


def _doubtful_steps(line: Line) -> Iterator[Cut]:
    """Where v.2:no.7 follows v.1:no.6, and nothing shows that the numbers run on. One range would claim v.2:no.1."""
    for earlier, later in pairwise(line.stretches):
        if len(earlier.end) == 1 or len(later.start) == 1 or earlier.end[0] == later.start[0]:
            continue
        counters = later.source.pattern.main
        is_continuous = len(counters) > 1 and counters[1].level.is_continuous
        if counters and not is_continuous and later.start[1] <= MOST_ISSUES_A_YEAR:
            yield later.start


def _reads_as_whole(label: str) -> bool:
    sources = [source for found in read(label).ranges for source in sources_of(found)]
    return not sources or any(source.state is State.WHOLE for source in sources)
