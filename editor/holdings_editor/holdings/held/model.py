"""What is held: a set of parts that is kept as ranges, and that knows what it does not know."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

from holdings_editor.holdings.held.cuts import has_a_part
from holdings_editor.holdings.held.gaps import Break, breaks_in
from holdings_editor.holdings.held.labels import stretch_label
from holdings_editor.holdings.held.lines import (
    Line,
    Run,
    comparable_with,
    joined_runs,
    line_of,
    place_among,
    sorted_into_series,
)
from holdings_editor.holdings.held.stretches import (
    BY_YEAR,
    IN_LETTERS,
    NO_END,
    Source,
    State,
    Stretch,
    combined,
    in_a_row,
    is_lettered,
)


class Answer(Enum):
    YES = "yes"
    NO = "no"
    CANNOT_TELL = "cannot tell"


@dataclass(frozen=True)
class Held:
    """A line for each numbering series. If it `is_partial`, there was more that could not be read, and may be held."""

    lines: tuple[Line, ...] = ()
    is_partial: bool = False

    @classmethod
    def of(cls, sources: Iterable[Source], is_partial: bool = False) -> "Held":
        """The union of some ranges."""
        return cls(tuple(map(line_of, sorted_into_series(sources))), is_partial)

    def __bool__(self) -> bool:
        """Whether anything is surely held."""
        return any(stretch.is_held for line in self.lines for stretch in line.stretches)

    def union(self, other: "Held") -> "Held":
        """What either holds."""
        lines = list(self.lines)
        for line in other.lines:
            at = place_among([one.extent for one in lines], line.extent)
            if at is None:
                lines.append(line)
            else:
                own = lines[at].stretches
                added = comparable_with(own, line.stretches, State.PARTLY)
                lines[at] = lines[at].with_stretches(in_a_row([*own, *added]), line.sources)
        return Held(tuple(lines), self.is_partial or other.is_partial)

    def difference(self, other: "Held") -> "Held":
        """What this holds and the other does not. Where either cannot tell, the stretch is DOUBTFUL."""
        return self._against(other, _only_here)

    def intersection(self, other: "Held") -> "Held":
        """What both hold. Where either cannot tell, the stretch is DOUBTFUL."""
        return self._against(other, _in_both)

    def unlike(self, other: "Held") -> "Held":
        """What this surely holds and the other does not or, if there is no such part, the other way round."""
        return self.difference(other) or other.difference(self)

    def holds(self, parts: "Held") -> Answer:
        """Whether some parts are held: all of them, none of them, or neither for certain."""
        wanted = [line for line in parts.lines if any(stretch.is_held for stretch in line.stretches)]
        if wanted and not parts.is_partial and all(map(self._holds_all, wanted)):
            return Answer.YES
        in_common = parts.intersection(self)
        is_none = bool(wanted) and not parts.is_partial and not any(line.stretches for line in in_common.lines)
        return Answer.NO if is_none else Answer.CANNOT_TELL

    def as_named(self) -> "Held":
        """The same, with whatever is held in some measure taken as whole."""
        lines = (
            line.with_stretches(one._replace(state=State.WHOLE) if one.is_held else one for one in line.stretches)
            for line in self.lines
        )
        return Held(tuple(lines), self.is_partial)

    def at_face_value(self) -> "Held":
        """The parts `as_named`, and nothing that may be in what was not read: what an edit must account for."""
        return Held(self.as_named().lines)

    def by_volume(self) -> "Held":
        """Each volume, or year, of which anything is held as if it were whole: the holdings at the summary level."""
        lines = (
            line.with_stretches(
                in_a_row(
                    stretch.in_whole_units(State.WHOLE if stretch.is_held else stretch.state)
                    for stretch in line.stretches
                    if stretch.state >= State.DOUBTFUL or len(stretch.start) == len(stretch.end) == 1
                )
            )
            for line in self.lines
        )
        return Held(tuple(lines), self.is_partial)

    def volumes(self) -> list[Run]:
        """The volumes of which anything is held, series after series."""
        runs: list[Run] = []
        name = None
        for line in self.lines:
            own = line.units() if line.series.unit not in (BY_YEAR, IN_LETTERS) else []
            if own and runs and name == line.series.name and runs[-1][1] == own[0][0] - 1:
                own[0] = runs.pop()[0], own[0][1]  # only the caption has changed
            runs, name = runs + own, line.series.name if own else name
        return runs

    def years(self) -> list[Run]:
        """The calendar years of which anything is surely held."""
        return joined_runs(run for years in self._years for run in years)

    @cached_property
    def breaks(self) -> tuple[Break, ...]:
        """Each place where a series does not go on. A gap that something unread, or numbered otherwise, may fill is
        DOUBTFUL.
        """
        return tuple(
            found._replace(state=State.DOUBTFUL)
            if found.state is State.LACKING and self._may_be_filled(found)
            else found
            for line in self.lines
            for found in breaks_in(line)
        )

    def absences(self) -> Iterator[tuple[Line, Stretch | Break]]:
        """What is known to be lacking, in order: the gaps, and the stretches that are said to be lacking."""
        for line in () if self.is_partial else self.lines:
            gaps = {
                found.later.start: found for found in self.breaks if found.line is line and found.state is State.LACKING
            }
            for stretch in line.stretches:
                if stretch.start in gaps:
                    yield line, gaps[stretch.start]
                if stretch.state is State.LACKING:
                    yield line, stretch

    def lacking(self) -> list[str]:
        """Each absence as a display would name it."""
        return [one.label if isinstance(one, Break) else stretch_label(line, one) for line, one in self.absences()]

    def line_like(self, line: Line) -> Line | None:
        """Its own line of the same series as the line of another `Held`."""
        at = place_among([one.extent for one in self.lines], line.extent, leniently=True)
        return None if at is None else self.lines[at]

    @cached_property
    def _years(self) -> list[list[Run]]:
        return [line.years() for line in self.lines]

    def _holds_all(self, wanted: Line) -> bool:
        own = self.line_like(wanted)
        if own is None or (not wanted.extent.first_year and sum(one.series == own.series for one in self.lines) > 1):
            return False  # without a date, it could be of either series
        asked = [stretch for stretch in wanted.stretches if stretch.is_held]
        return not combined(asked, comparable_with(asked, own.stretches, State.PARTLY), _not_surely_held)

    def _against(self, other: "Held", choose: Callable[[State, State], State | None]) -> "Held":
        """Give each stretch the state that its own and the other's make."""
        return Held(tuple(other._compared(line, choose) for line in self.lines), self.is_partial)

    def _compared(self, line: Line, choose: Callable[[State, State], State | None]) -> Line:
        theirs = [stretch for stretch in line.stretches if stretch.state >= State.DOUBTFUL]
        like = self.line_like(line)
        own = [stretch for stretch in like.stretches if stretch.state >= State.DOUBTFUL] if like else []
        own = comparable_with(theirs, own, State.DOUBTFUL)
        if like and line.series.unit == BY_YEAR and like.has_split_years != line.has_split_years:
            own = in_a_row(
                own
                + [
                    _year_beside(one, after=like.has_split_years)
                    for one in own
                    if one.end != NO_END or line.has_split_years
                ]
            )
        absent = combined(theirs, own, lambda one, two: (State.DOUBTFUL, one.source) if one and not two else None)
        own = in_a_row(own + [stretch for stretch in absent if self._may_hold_otherwise(line, like, stretch)])

        def chosen(one: Stretch | None, two: Stretch | None) -> tuple[State, Source] | None:
            state = choose(one.state, two.state if two else State.LACKING) if one else None
            return (state, one.source) if one and state else None

        return line.with_stretches(map(_without_guess, combined(theirs, own, chosen)))

    def _may_hold_otherwise(self, line: Line, like: Line | None, stretch: Stretch) -> bool:
        """Whether the parts of a stretch may be in what was not read, or here under another numbering."""
        if self.is_partial:
            return True
        years = next(line.years_of(stretch), None)
        for other, held_years in zip(self.lines, self._years, strict=True):
            names = {other.series.name, line.series.name}
            if other is like or other.series.title != line.series.title or len(names - {""}) > 1:
                continue
            if like and line.series.name and not other.series.name and other.series.unit != BY_YEAR:
                continue
            if other.series.unit == line.series.unit != BY_YEAR and not _meet(other.units(), stretch.units):
                continue
            if other.units() and (not years or not held_years or _meet(held_years, years)):
                return True
        return False

    def _may_be_filled(self, gap: Break) -> bool:
        """Whether what was not read may fill a gap, or a numbering of another kind that has its years."""
        if self.is_partial:
            return True
        since, until = (issue.when for issue in (gap.last, gap.following))
        for other, held_years in zip(self.lines, self._years, strict=True) if len(self.lines) > 1 else ():
            own, theirs = gap.line.series, other.series
            if theirs.unit in (own.unit, IN_LETTERS) or theirs.title != own.title or not other.units():
                continue
            if not (since and until and held_years):
                if theirs.name == own.name:
                    return True
            elif _meet(held_years, _years_between(since.last.year, until.first.year)):
                return True
        return False


def _year_beside(stretch: Stretch, after: bool) -> Stretch:
    """The year that a stretch may reach into, seen from the other kind of year: 1990/91 has some of 1991."""
    year = stretch.units[1] + 1 if after else stretch.units[0] - 1
    return Stretch((year,), (year + 1,), State.DOUBTFUL, stretch.source)


def _years_between(since: int, until: int) -> Run:
    return (since + 1, until - 1) if until - since > 1 else (since, until)


def _meet(runs: list[Run], other: Run) -> bool:
    return any(first <= (other[1] or NO_END[0]) and other[0] <= (last or NO_END[0]) for first, last in runs)


def _only_here(own: State, other: State) -> State | None:
    if other is State.WHOLE:
        return None
    return State.DOUBTFUL if other >= State.DOUBTFUL else own


def _in_both(own: State, other: State) -> State | None:
    if other < State.DOUBTFUL:
        return None
    return min(own, other) if State.WHOLE in (own, other) else State.DOUBTFUL


def _not_surely_held(asked: Stretch | None, own: Stretch | None) -> tuple[State, Source] | None:
    """An incomplete volume is held, but none of its issues is known to be. A part such as 4A is held only by name."""
    if asked is None:
        return None
    if own is None:
        return State.DOUBTFUL, asked.source
    if is_lettered(asked.source) or own.state is State.PARTLY:
        is_sure = own.source.span == asked.source.span and own.state >= asked.state
    elif own.state is State.INCOMPLETE:
        is_sure = len(asked.start) == len(asked.end) == 1 and not asked.source.below and asked.state > State.PARTLY
    else:
        is_sure = own.state is State.WHOLE
    return None if is_sure else (State.DOUBTFUL, asked.source)


def _without_guess(stretch: Stretch) -> Stretch:
    """A piece of a stretch is in doubt if it may have no parts, or is a piece of a volume that is not whole."""
    source = stretch.source
    is_cut = any(len(cut) > 1 and cut not in (source.start, source.end) for cut in stretch[:2])
    is_sure = has_a_part(stretch) and (
        stretch.state is State.WHOLE or not is_cut or stretch.end[0] - stretch.start[0] > 1
    )
    return stretch if is_sure else stretch._replace(state=State.DOUBTFUL)
