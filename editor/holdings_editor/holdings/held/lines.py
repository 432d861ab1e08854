"""One numbering series with its stretches: which ranges belong to it, and the volumes and years that it holds."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from holdings_editor.holdings.held.cuts import part_beside
from holdings_editor.holdings.held.dating import Dating
from holdings_editor.holdings.held.stretches import (
    BY_YEAR,
    IN_LETTERS,
    NO_END,
    Cut,
    Series,
    Source,
    State,
    Stretch,
    in_a_row,
    stretch_of,
)
from holdings_editor.holdings.parts.issues import Issue
from holdings_editor.holdings.patterns.numerals import SPLIT_YEAR

Run = tuple[int, int | None]
"""The first and last of some volumes or years. An open run has no last."""

_MOST_CANDIDATES = 16
_UNLIKE_ANY_OTHER = (BY_YEAR, IN_LETTERS)
_ISSUES = ("number", "part")
"""The units of which one comes out at one time, where a volume may run into the next year."""


@dataclass(frozen=True)
class Line:
    """The `stretches` of one series in order, and all the `sources` that have spoken of it."""

    series: Series
    stretches: tuple[Stretch, ...]
    sources: tuple[Source, ...]

    @cached_property
    def dating(self) -> Dating:
        return Dating(self.sources)

    @cached_property
    def extent(self) -> "Extent":
        extent = Extent(self.sources[0])
        for source in self.sources[1:]:
            extent.add(source)
        return extent

    @cached_property
    def has_split_years(self) -> bool:
        """Whether a title without numbers has any year such as 1990/91."""
        return any(_is_split_year(issue) for source in self.sources for issue in source.span[:2])

    def with_stretches(self, stretches: Iterable[Stretch], more_sources: Iterable[Source] = ()) -> "Line":
        return Line(self.series, tuple(stretches), (*self.sources, *more_sources))

    def first(self, stretch: Stretch) -> Issue:
        """The first part of one of its stretches, with its year where that can be told."""
        return self._dated(stretch, part_beside(stretch, at_end=False))

    def last(self, stretch: Stretch) -> Issue:
        """The last part of one of its stretches; of an open one, the last that is named."""
        last = part_beside(stretch, at_end=True)
        is_cut_off = stretch.end == NO_END and stretch.start > stretch.source.start
        return self.first(stretch) if is_cut_off else self._dated(stretch, last)

    def _dated(self, stretch: Stretch, issue: Issue) -> Issue:
        is_typed = issue in stretch.source.span[:2] and stretch.is_held
        return issue if is_typed or not stretch.source.pattern.dates else self.dating.dated(issue)

    def units(self) -> list[Run]:
        """The volumes, or for a title without them the first years, of which anything is held."""
        return joined_runs(_run(*stretch.units) for stretch in self.stretches if stretch.is_held)

    def years(self) -> list[Run]:
        """The calendar years of what is held, as far as they are certain."""
        held = _joined_cuts(stretch for stretch in self.stretches if stretch.is_held)
        starts, ends = [start for start, _ in held], [end for _, end in held]
        runs: list[Run] = []
        for source in self.sources:
            if source.state >= State.PARTLY:
                within = held[bisect_right(ends, source.start) : bisect_left(starts, source.end)]
                pieces = [
                    Stretch(max(start, source.start), min(end, source.end), source.state, source)
                    for start, end in within
                ]
                runs += [run for piece in _without_short_breaks(pieces) for run in self.years_of(piece)]
        return joined_runs(runs)

    def years_of(self, stretch: Stretch) -> Iterator[Run]:
        """The years that a stretch surely has: one run, or its ends alone if nothing is known between them."""
        (first, last), source = stretch.units, stretch.source
        is_open = stretch.end == NO_END
        if self.series.unit == BY_YEAR:
            end = source.span.last if stretch.end >= source.end else source.span.first
            yield first, None if is_open else last + 1 if _is_split_year(end) else last
            return
        since, until = self._first_year(stretch), None if is_open else self._last_year(stretch)
        if since and (is_open or (until and since <= until)):
            yield since, until
        elif year := (since if stretch.start <= source.start else 0) or (until if stretch.end >= source.end else 0):
            yield year, year

    def _first_year(self, stretch: Stretch) -> int:
        first = stretch.source.span.first
        if stretch.start <= stretch.source.start:
            return first.when.first.year if first.when else 0
        years = self.dating.years_of(stretch.start[0]) if first.when else None
        return years.latest + (years.length if len(stretch.start) > 1 else 0) if years else 0

    def _last_year(self, stretch: Stretch) -> int:
        last = stretch.source.span.last
        if stretch.end >= stretch.source.end:
            return last.when.last.year if last.when else 0
        years = self.dating.years_of(stretch.units[1]) if last.when else None
        return years.earliest + (0 if len(stretch.end) > 1 else years.length) if years else 0


def _is_split_year(issue: Issue) -> bool:
    """Whether a part of a title without numbers ends a year after the cut that follows it."""
    if issue.main:
        return issue.main[0].notation == SPLIT_YEAR
    return issue.precision == 1 and issue.when is not None and issue.when.last.year == issue.when.first.year + 1


class Extent:
    """How far a series has come: its first year, its lowest and highest numbers, and the year of the highest."""

    def __init__(self, source: Source) -> None:
        self.series, self.first_year, self.last_year = source.series, 0, 0
        self.low, self.high = source.start, source.start
        self.add(source)

    def add(self, source: Source) -> None:
        first, last, _ = source.span
        if first.when and (not self.first_year or first.when.first.year < self.first_year):
            self.first_year = first.when.first.year
        self.low = min(self.low, source.start)
        if source.end > self.high:
            self.high, self.last_year = source.end, last.when.last.year if last.when and source.end != NO_END else 0

    def goes_on_with(self, other: "Extent") -> bool:
        """Whether the other numbers can be of this series. Low numbers in later years have begun again."""
        if self.series.unit == BY_YEAR or not (self.last_year and other.first_year) or other.low >= self.high:
            return True
        is_same_volume = other.low[0] >= self.high[0] - (len(self.high) == 1) and self.series.unit not in _ISSUES
        return other.first_year <= self.last_year + is_same_volume

    def counts_like(self, other: "Extent", leniently: bool) -> bool:
        """Whether both count the same things. Numbers without a caption are volumes, or whatever they run into."""
        one, two = self.series, other.series
        if one == two:
            return True
        unit = one.unit or two.unit
        if (one.name, one.title) != (two.name, two.title) or (one.unit and two.unit) or unit in _UNLIKE_ANY_OTHER:
            return False
        return leniently or unit == "volume" or (other.low <= self.high and self.low <= other.high)


def place_among(extents: Sequence[Extent], other: Extent, *, leniently: bool = False) -> int | None:
    """Which of some series the other one is; None if it is a new one. Only the latest few are considered."""
    positions = range(max(len(extents) - _MOST_CANDIDATES, 0), len(extents))
    alike = [at for at in positions if extents[at].counts_like(other, False)]
    alike = alike or [at for at in positions if leniently and extents[at].counts_like(other, True)]
    if not alike:
        return None
    begun = [at for at in alike if not other.first_year or extents[at].first_year <= other.first_year]
    if begun:
        return begun[-1] if extents[begun[-1]].goes_on_with(other) else None
    first = extents[alike[0]]
    has_same_numbers = other.low < first.high and first.low < other.high
    return None if has_same_numbers and not other.goes_on_with(first) else alike[0]


def sorted_into_series(sources: Iterable[Source]) -> list[list[Source]]:
    """Sort ranges into their series, keeping their order."""
    extents: list[Extent] = []
    found: list[list[Source]] = []
    for source in sources:
        at = place_among(extents, extent := Extent(source))
        if at is None:
            extents.append(extent)
            found.append([source])
        else:
            extents[at].add(source)
            found[at].append(source)
    return found


def line_of(sources: Sequence[Source]) -> Line:
    """The union of the ranges of one series."""
    rows: dict[str, list[Stretch]] = {}
    for source in sources:
        rows.setdefault(source.below, []).append(stretch_of(source))
    row: list[Stretch] = []
    for stretches in rows.values():
        row = in_a_row(row + comparable_with(row, in_a_row(stretches), State.PARTLY))
    return Line(sources[0].series, tuple(row), tuple(sources))


def comparable_with(
    row: Sequence[Stretch], others: Sequence[Stretch], state: State, absent: State = State.DOUBTFUL
) -> list[Stretch]:
    """The other stretches, where they divide a volume as the row does. Part 2 says nothing of no.2, nor Spring of May.

    Where they divide it in another way, that whole volume takes at most this `state`, or is `absent` if the stretch
    is not held.
    """
    divided = {cut[0]: one.source.below for one in row for cut in one[:2] if len(cut) > 1 and one.source.below}
    clashes = [
        Stretch(cut[:1], (cut[0] + 1,), min(other.state, state) if other.is_held else absent, other.source)
        for other in (others if divided else ())
        for cut in other[:2]
        if len(cut) > 1 and other.source.below not in ("", divided.get(cut[0], other.source.below))
    ]
    if not clashes:
        return list(others)
    volumes = {clash.start[0] for clash in clashes}
    rest = [
        other._replace(
            start=(other.start[0] + 1,) if len(other.start) > 1 and other.start[0] in volumes else other.start,
            end=other.end[:1] if other.end[0] in volumes else other.end,
        )
        for other in others
    ]
    return in_a_row(rest + clashes)


def joined_runs(runs: Iterable[Run]) -> list[Run]:
    """Runs in order, with those joined that touch or overlap."""
    joined: list[Run] = []
    for first, last in sorted(runs, key=lambda run: run[0]):
        if joined and ((reached := joined[-1][1]) is None or first <= reached + 1):
            joined[-1] = joined[-1][0], None if last is None or reached is None else max(last, reached)
        else:
            joined.append((first, last))
    return joined


def _run(first: int, last: int) -> Run:
    return first, None if last >= NO_END[0] - 1 else last


def _joined_cuts(stretches: Iterable[Stretch]) -> list[tuple[Cut, Cut]]:
    joined: list[tuple[Cut, Cut]] = []
    for start, end, _, _ in stretches:
        joined.append((joined.pop()[0] if joined and joined[-1][1] == start else start, end))
    return joined


def _without_short_breaks(pieces: list[Stretch]) -> list[Stretch]:
    """Join the pieces of one range across breaks that are too short to take a year away."""
    joined = pieces[:1]
    for piece in pieces[1:]:
        (first, last, is_open), skipped = piece.source.span, piece.start[0] - joined[-1].units[1] - 1
        is_short = skipped <= 0
        if first.main and first.when and last.when and not is_open:
            years = last.when.last.year - first.when.first.year + 1
            is_short |= 2 * skipped * years <= piece.source.end[0] - piece.source.start[0]
        joined[-1:] = [joined[-1]._replace(end=piece.end)] if is_short else [joined[-1], piece]
    return joined
