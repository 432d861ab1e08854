"""Holdings as calendar years, for two numberings that cannot be matched."""

from collections.abc import Iterator
from itertools import pairwise

from holdings_editor.holdings.held.from_text import sources_of
from holdings_editor.holdings.held.lines import Line, Run
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import BY_YEAR, NO_END, Source, State, Stretch
from holdings_editor.holdings.text.reader import read

_FEWEST_TO_SHOW_A_RHYTHM = 3


class _Undated(Exception):
    pass


def in_years(held: Held) -> Held | None:
    """The years of what is held; None unless all of it is dated.

    The first and last year of a run of volumes may have other volumes too, and so count as held only in part, unless
    the run shows that each year has one volume.
    """
    try:
        return Held.of(source for line in held.lines for source in _years_of(line))
    except _Undated:
        return None


def _years_of(line: Line) -> Iterator[Source]:
    if line.series.title or any(one.state is State.DOUBTFUL for one in line.stretches):
        raise _Undated
    runs: list[tuple[Stretch, Stretch, Run]] = []
    for stretch in (one for one in line.stretches if one.is_held):
        first, years = stretch, _dates(line, stretch)
        if runs and _goes_on(runs[-1][1], runs[-1][2], stretch, years):
            first, _, earlier = runs.pop()
            years = earlier[0], years[1]
        runs.append((first, stretch, years))
    apart = [True, *(_lie_apart(earlier, later) for earlier, later in pairwise(runs)), True]
    for at, run in enumerate(runs):
        yield from _sources(line, *run, apart[at], apart[at + 1])


def _lie_apart(earlier: tuple[Stretch, Stretch, Run], later: tuple[Stretch, Stretch, Run]) -> bool:
    """Whether each volume that is lacking between two runs can have a year of its own."""
    return later[2][0] - (earlier[2][1] or 0) >= later[0].units[0] - earlier[1].units[1]


def _goes_on(earlier: Stretch, its_years: Run, later: Stretch, years: Run) -> bool:
    """Whether two stretches are equally sure, and touch both by their numbers and by their dates."""
    touches = earlier.end == later.start and earlier.state is later.state
    return touches and its_years[1] is not None and its_years[1] <= years[0] <= its_years[1] + 1


def _dates(line: Line, stretch: Stretch) -> Run:
    """The first and last year that a stretch may reach into."""
    if line.series.unit == BY_YEAR:
        return next(line.years_of(stretch))
    since, until = line.first(stretch).when, line.last(stretch).when
    if not since or not until or (stretch.end != NO_END and until.last.year < since.first.year):
        raise _Undated
    return since.first.year, None if stretch.end == NO_END else until.last.year


def _sources(
    line: Line, first: Stretch, last: Stretch, years: Run, starts_alone: bool, ends_alone: bool
) -> Iterator[Source]:
    """The years of a run. It `starts_alone` and `ends_alone` unless a lacking volume may share that year."""
    since, until = years
    if line.series.unit == BY_YEAR:
        has_whole_years = not line.has_split_years
    else:
        count = last.units[1] - first.units[0] + 1
        dates = [issue.when for issue in (line.first(first), line.last(last))]
        is_plain = all(when and when.first.year == when.last.year and not when.first.month for when in dates)
        has_whole_years = is_plain and until is not None and _FEWEST_TO_SHOW_A_RHYTHM <= count == until - since + 1
    yield from _run(since, until, State.PARTLY)
    since += not (has_whole_years and starts_alone and len(first.start) == 1)
    until = until and until - (not (has_whole_years and ends_alone and len(last.end) == 1))
    if until is None or since <= until:
        yield from _run(since, until, first.state)


def _run(since: int, until: int | None, state: State) -> list[Source]:
    reading = read(str(since) if since == until else f"{since}-{until or ''}")
    if reading.unread or not reading.ranges or not reading.ranges[0].first.is_by_year:
        raise _Undated
    return [source._replace(state=state, typed=None) for source in sources_of(reading.ranges[0])]
