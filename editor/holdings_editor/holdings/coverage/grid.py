"""A numbering series laid out part by part: what is held, what is missing, and what was never published."""

from collections.abc import Iterable, Iterator
from enum import Enum
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from holdings_editor.holdings.edits.asked.typed_statement import is_called_incomplete, says_incomplete
from holdings_editor.holdings.held.cuts import cut_after, cut_before, has_a_part
from holdings_editor.holdings.held.gaps import Break
from holdings_editor.holdings.held.labels import in_one_pattern, range_label
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.listing import parts_in_range, volume_of
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, all_holdings
from holdings_editor.holdings.held.reading_ahead import reading_ahead
from holdings_editor.holdings.held.stretches import NO_END, Cut, Source, State, Stretch
from holdings_editor.holdings.parts.issues import Issue, Span, start_of
from holdings_editor.holdings.parts.itemize import MOST_PARTS
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.marc.record import Field, Record

_MOST_UNITS_TO_LIST = 2000
_PARTS_IN_FIRST_STEP, _PARTS_IN_A_STEP = 1000, 200


class PartState(Enum):
    HELD = "held"
    INCOMPLETE = "held, but said to be incomplete"
    IN_PART = "held in part"
    MISSING = "missing"
    UNPUBLISHED = "never published"
    UNKNOWN = "cannot tell"
    ONWARD = "held from here on"

    @property
    def is_held(self) -> bool:
        return self in (PartState.HELD, PartState.INCOMPLETE, PartState.IN_PART, PartState.ONWARD)


_STATES = {
    State.WHOLE: PartState.HELD,
    State.INCOMPLETE: PartState.HELD,
    State.PARTLY: PartState.IN_PART,
    State.DOUBTFUL: PartState.UNKNOWN,
    State.UNPUBLISHED: PartState.UNPUBLISHED,
    State.LACKING: PartState.MISSING,
}


class Part(NamedTuple):
    """An issue or volume under `pattern`, with the `source` that speaks of it or that its gap follows.

    Where the parts cannot be named, one stands for them all: a range up to `through` or, if it `is_gap`, whatever
    lies between `issue` and `through`.
    """

    issue: Issue
    state: PartState
    source: Source
    pattern: Pattern
    through: Issue | None = None
    is_gap: bool = False

    @property
    def uid(self) -> int:
        return self.source.uid

    @property
    def label(self) -> str:
        """The part as a display would name it."""
        if self.through and self.is_gap:
            return f"between {label(self.pattern, self.issue)} and {label(self.pattern, self.through)}"
        return range_label(self.pattern, Span(self.issue, self.through or self.issue))

    def as_source(self) -> Source:
        """Just this part, as held. One that only stands for a gap has no such form."""
        span = Span(self.issue, self.through or self.issue, self.state is PartState.ONWARD)
        start, end = cut_before(self.pattern, span.first), NO_END if span.open else cut_after(self.pattern, span.last)
        has_issues = any(len(start_of(self.pattern, issue)) > 1 for issue in span[:2])
        below = (self.source.below or ("number" if self.issue.main else "month")) * has_issues
        return Source(self.source.series, self.pattern, span, start, end, State.WHOLE, below, uid=self.uid)


class Coverage(NamedTuple):
    """The parts of one series in order. The first of a location and scope has the fields that were `unread`."""

    location: int
    scope: str
    line: Line
    parts: list[Part]
    unread: list[Field]

    @property
    def pattern(self) -> Pattern:
        return self.line.sources[0].pattern

    def rows(self) -> list[list[Part]]:
        """The parts with a volume or a year to a row; titles with one part a year have ten to a row."""
        return [list(row) for _, row in groupby(self.parts, key=row_of)]

    def heading(self, row: list[Part]) -> str:
        """The volume or year that a row begins with."""
        return label(row[0].pattern, volume_of(row[0].issue))


def held_as(parts: Iterable[Part]) -> Held:
    """Some parts of the grid as holdings, to add or to take away."""
    return Held.of(part.as_source() for part in parts if not (part.is_gap and part.through))


def coverages(record: Record) -> list[Coverage]:
    """Lay out each series of each location and scope. A part counts as held if any copy has it."""
    return [coverage for coverage in coverages_in_steps(record) if coverage]


def coverages_in_steps(record: Record) -> Iterator[Coverage | None]:
    """The same one by one, with None wherever long work may pause. A short record with few parts has no pause."""
    for holdings in all_holdings(record):
        yield from reading_ahead(holdings)
        yield from _in_steps(holdings)


def coverages_of(holdings: Holdings) -> Iterator[Coverage]:
    return filter(None, _in_steps(holdings))


def _in_steps(holdings: Holdings) -> Iterator[Coverage | None]:
    held, unread = holdings.held, holdings.unread
    breaks = {(id(found.line), found.later.start): found for found in held.breaks}
    noted = {field.uid for field in holdings.record.fields if any(map(says_incomplete, field.values("z")))}
    for line in held.lines:
        parts: list[Part] = []
        pause_at = _PARTS_IN_FIRST_STEP
        for stretch in line.stretches:
            if len(parts) > MOST_PARTS:
                break
            if len(parts) > pause_at:
                pause_at = len(parts) + _PARTS_IN_A_STEP
                yield None
            if found := breaks.get((id(line), stretch.start)):
                parts += _parts_in_break(found)
            parts += _parts_of(line, stretch, _state_of(stretch, noted))
        if parts:
            yield Coverage(holdings.location, holdings.scope, line, parts, unread)
            unread = []


def row_of(part: Part) -> tuple[str, int]:
    """The row that a part is in: that of a "volume", of a "year", or of "ten" volumes or years, with its number."""
    issue = part.issue
    if len(issue.main) > 1:
        return "volume", issue.main[0].low
    is_frequent = (part.pattern.schedule.issues_a_year or 2) > 1 and not (issue.main and part.source.typed)
    if issue.when and issue.precision > 1 and is_frequent:
        return "year", issue.when.first.year
    if issue.main:
        return "ten", (issue.main[0].low - 1) // 10  # v.1-10, but 1990-1999
    return "ten", start_of(part.pattern, issue)[0] // 10


def _state_of(stretch: Stretch, noted: set[int]) -> PartState:
    """Volumes are shown as incomplete only where words or brackets say so, which a field in `noted` has in its ‡z.

    Level 3, or a date that names a month, only leaves open which issues are held.
    """
    is_said = stretch.source.state is State.WHOLE or stretch.source.uid in noted or is_called_incomplete(stretch)
    return PartState.INCOMPLETE if stretch.state is State.INCOMPLETE and is_said else _STATES[stretch.state]


def _parts_of(line: Line, stretch: Stretch, state: PartState) -> Iterable[Part]:
    source = stretch.source
    if stretch.end == NO_END:
        return _open_parts(line, stretch, state)
    if not source.typed and stretch[:2] == (source.start, source.end):
        return _parts_of_field(source, state)
    return _listed(line, stretch, state) if has_a_part(stretch) or len(stretch.start) > 1 else ()


@lru_cache(maxsize=16384)
def _parts_of_field(source: Source, state: PartState) -> tuple[Part, ...]:
    first, last, _ = source.span
    parts = tuple(Part(issue, state, source, source.pattern) for issue in parts_in_range(source.pattern, source.span))
    return parts or (Part(first, state, source, source.pattern, last),)


def _open_parts(line: Line, stretch: Stretch, state: PartState) -> list[Part]:
    """The parts up to the last that is named, which stands for all that follow."""
    source = stretch.source
    last = line.last(stretch)
    named = stretch._replace(end=cut_before(source.pattern, last))
    earlier = _listed(line, named, state) if named.start < named.end else []
    return [*earlier, Part(last, PartState.ONWARD if stretch.is_held else state, source, source.pattern)]


def _listed(line: Line, stretch: Stretch, state: PartState) -> list[Part]:
    """The issues of a stretch where its pattern or its two ends name them, and otherwise its volumes."""
    source, (low, high) = stretch.source, stretch.units
    pattern, first, last = in_one_pattern(line, stretch, line.first(stretch), stretch, line.last(stretch))
    if first == last or high - low > _MOST_UNITS_TO_LIST:
        return [Part(first, state, source, pattern, None if first == last else last)]
    is_counted = any(counter.limit for counter in pattern.main)
    issues = parts_in_range(pattern, Span(first, last)) if is_counted else _numbers(first, last)
    if issues:
        return [Part(line.dating.dated(one) if pattern.dates else one, state, source, pattern) for one in issues]
    cuts = _between_units(stretch, first, last)
    if len(cuts) > 2:
        pieces = (stretch._replace(start=start, end=end) for start, end in pairwise(cuts))
        return [part for piece in pieces for part in _listed(line, piece, state)]
    if len(stretch.start) == len(stretch.end) == 1:
        unit = max(first, last, key=lambda issue: (any(one.is_combined for one in issue.main[:1]), bool(issue.when)))
        return [Part(unit if len(unit.main) == 1 else volume_of(unit), state, source, pattern)]
    return [Part(first, PartState.IN_PART if stretch.is_held else state, source, pattern, last)]


def _between_units(stretch: Stretch, first: Issue, last: Issue) -> list[Cut]:
    """The ends of a stretch, with a cut before each of its volumes. A combined volume at either end stays one."""
    low, high = stretch.units
    if first.main and last.main:
        low, high = first.main[0].high, last.main[0].low
    inner = ((unit,) for unit in range(max(low, stretch.start[0]) + 1, min(high, stretch.units[1]) + 1))
    return [stretch.start, *inner, stretch.end]


def _numbers(first: Issue, last: Issue) -> list[Issue]:
    """The issues between two of one volume, which need no pattern."""
    if len(first.main) < 2 or len(last.main) != len(first.main):
        return []
    *above, low = first.main
    high = last.main[-1]
    if tuple(above) != last.main[:-1] or not 0 <= high.low - low.high <= _MOST_UNITS_TO_LIST:
        return []
    numbers = (low._replace(low=number, high=number) for number in range(low.high + 1, high.low))
    return [first, *(Issue(((*above, number), *first.numbers[1:])) for number in numbers), last]


def _parts_in_break(found: Break) -> list[Part]:
    """The parts that lie in a break, or one that stands for them all. Where there may be none, there is no part."""
    state, source, pattern = _STATES[found.state], found.earlier.source, found.pattern
    if issues := found.parts:
        return [Part(issue, state, source, pattern, is_gap=True) for issue in issues]
    if stretch := found.sure_stretch:
        return [part._replace(source=source) for part in _listed(found.line, stretch, state)]
    return (
        []
        if found.state is State.DOUBTFUL
        else [Part(found.last, state, source, pattern, found.following, is_gap=True)]
    )
