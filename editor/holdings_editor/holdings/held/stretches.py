"""The parts between two cuts in a numbering, and how sure it is that they are held.

A cut lies before a part, and is that part's numbers without any last ones that are the first of their unit. So `(3,)`
is before v.3 and before v.3:no.1, and `(3, 2)` before v.3:no.2. For a title without numbers it is a date. Cuts compare
as tuples do, and a stretch holds whatever lies from its `start` up to its `end`, so no part is ever listed.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

from holdings_editor.holdings.parts.issues import Span
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.text.reading import TextRange

Cut = tuple[int, ...]
NO_END: Cut = (10**19,)
BY_YEAR, IN_LETTERS = "year", "letters"


class State(IntEnum):
    """What is known of a stretch. Where two sources speak of one part, the higher counts."""

    LACKING = 1
    UNPUBLISHED = 2
    DOUBTFUL = 3
    """It may be held, in whole or in part, or not at all."""
    PARTLY = 4
    """Something of each volume is held."""
    INCOMPLETE = 5
    """Each volume is held, but which of its issues is not known."""
    WHOLE = 6


class Series(NamedTuple):
    """What tells one numbering from another. `unit` is what its top level counts, or empty if no caption says."""

    name: str
    unit: str
    title: str = ""


class Source(NamedTuple):
    """A range as a field gives it, from the cut `start` to `end`.

    `below` is what its second level counts, and `code` the break code that follows it. `typed` is for a range of text.
    """

    series: Series
    pattern: Pattern
    span: Span
    start: Cut
    end: Cut
    state: State
    below: str = ""
    code: str = ""
    uid: int = 0
    copy: str = ""
    typed: TextRange | None = None


class Stretch(NamedTuple):
    """All or some of what one source speaks of."""

    start: Cut
    end: Cut
    state: State
    source: Source

    @property
    def is_held(self) -> bool:
        return self.state >= State.PARTLY

    @property
    def units(self) -> tuple[int, int]:
        """The first and last volume, or year, that it reaches into."""
        return self.start[0], self.end[0] if len(self.end) > 1 else self.end[0] - 1

    def in_whole_units(self, state: State) -> "Stretch":
        """The stretch from the beginning of its first volume to the end of its last."""
        first, last = self.units
        return Stretch((first,), (last + 1,), state, self.source)


Choice = Callable[[Stretch | None, Stretch | None], tuple[State, Source] | None]
"""What holds for some parts, given the stretch that has them in each of two rows."""


def is_lettered(source: Source) -> bool:
    """Whether an end has a number such as 4A, which lies in no order among 4 and its issues."""
    return any(number.notation.suffix for issue in source.span[:2] for number in issue.main)


def stretch_of(source: Source) -> Stretch:
    return Stretch(source.start, source.end, source.state, source)


def held_runs(stretches: Iterable[Stretch]) -> Iterator[tuple[Stretch, Stretch]]:
    """The first and last of each row of held stretches that touch."""
    held = [stretch for stretch in stretches if stretch.is_held]
    first = 0
    for at, stretch in enumerate(held):
        if at + 1 == len(held) or held[at + 1].start != stretch.end:
            yield held[first], stretch
            first = at + 1


def combined(ones: Sequence[Stretch], others: Sequence[Stretch], choose: Choice) -> list[Stretch]:
    """Go once along two rows of stretches, each in order and without overlaps, and make a third."""
    cuts = sorted({cut for stretch in (*ones, *others) for cut in stretch[:2]})
    result: list[Stretch] = []
    one_at = other_at = 0
    for start, end in pairwise(cuts):
        if one_at < len(ones) and ones[one_at].end <= start:
            one_at += 1
        if other_at < len(others) and others[other_at].end <= start:
            other_at += 1
        one, other = _covering(ones, one_at, start), _covering(others, other_at, start)
        if (one or other) and (chosen := choose(one, other)):
            state, source = chosen
            if result and result[-1].end == start and result[-1].state is state and result[-1].source is source:
                start = result.pop().start
            result.append(Stretch(start, end, state, source))
    return result


def _covering(row: Sequence[Stretch], at: int, cut: Cut) -> Stretch | None:
    return row[at] if at < len(row) and row[at].start <= cut else None


def surer(one: Stretch | None, other: Stretch | None) -> tuple[State, Source] | None:
    """The choice that makes a union."""
    best = one if other is None or (one and one.state >= other.state) else other
    return (best.state, best.source) if best else None


def in_a_row(stretches: Iterable[Stretch]) -> list[Stretch]:
    """The union of any stretches: in order, and without overlaps."""
    row = sorted((stretch for stretch in stretches if stretch.start < stretch.end), key=lambda stretch: stretch.start)
    if all(earlier.end <= later.start for earlier, later in pairwise(row)):
        return row
    half = len(row) // 2
    return combined(in_a_row(row[:half]), in_a_row(row[half:]), surer)
