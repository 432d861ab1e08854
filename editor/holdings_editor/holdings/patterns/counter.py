"""How the numbers of one level of enumeration follow each other.

A unit is one of the level above: for issues, a volume. A number's position is its place in that unit. The two are the
same where numbers restart; where they are continuous, no.14 of a monthly has position 2.
"""

from typing import NamedTuple

from holdings_editor.holdings.patterns.captions import Level
from holdings_editor.holdings.patterns.numerals import FIGURES, YEAR, Notation, notation_of
from holdings_editor.marc.errors import PatternRefused

_MOST_SKIPPED = 1000


class Number(NamedTuple):
    """One level of an issue's enumeration. `low` and `high` differ where numbers are combined, as in no.7/8."""

    low: int
    high: int
    notation: Notation = FIGURES

    @property
    def is_combined(self) -> bool:
        return self.low != self.high

    def __str__(self) -> str:
        write = self.notation.write
        return f"{write(self.low)}/{write(self.high)}" if self.is_combined else write(self.low)


Numbers = tuple[Number, ...]
"""An issue's enumeration, from the top level down. It stops short for a whole volume."""


class LevelCounter(NamedTuple):
    """A level with what $u and $y say about its numbers. Those of $y are positions."""

    level: Level
    limit: int = 0
    """The highest position in a unit, or 0 if that is unknown."""
    published: frozenset[int] = frozenset()
    """The only positions that appear; empty if all do."""
    omitted: frozenset[int] = frozenset()
    combined: tuple[Number, ...] = ()
    most_a_year: int = 0
    """The most numbers that the frequency allows in a year, or 0."""

    def restarts(self, number: int = 1) -> bool:
        """Whether the numbering restarts in each unit.

        With no $v, `number` is the evidence: one that is within $u, or else within a year's issues, restarts.
        """
        continuity = self.level.continuity
        return continuity == "r" or (continuity != "c" and number <= (self.limit or self.most_a_year))

    def after(self, number: Number) -> Number:
        """The next number, if the level above stays as it is."""
        return self._first_from(number.high + 1, number.notation, self._cycle(number))

    def leaves_unit(self, number: Number, following: Number) -> bool:
        """Whether $u says that the unit of `number` is full, so that `following` belongs in the next."""
        if self._cycle(number):
            return self._unit_of(following) > self._unit_of(number)
        return 0 < self.limit < following.low

    def first(self, above: Number, notation: Notation | None = None) -> Number:
        """The first number in a unit. Continuous numbering is reckoned from unit 1."""
        notation = notation or self._notation()
        if not self.level.is_continuous:
            return self._first_from(1, notation)
        in_earlier_units = (above.low - 1) * self._known_limit()
        return self._first_from(in_earlier_units + 1, notation, self.limit)

    def first_of_all(self, year: int = 0) -> Number:
        """The number that a new title begins with: 1, A or I, or this year."""
        return Number(year, year, YEAR) if year else self._first_from(1, self._notation())

    def last(self, above: Number) -> Number:
        """The last number in a unit. Continuous numbering is reckoned from unit 1."""
        position = next((at for at in range(self._known_limit(), 0, -1) if self._appears(at)), 1)
        last = next((one for one in self.combined if one.low <= position <= one.high), Number(position, position))
        in_earlier_units = (above.high - 1) * self.limit if self.level.is_continuous else 0
        return Number(in_earlier_units + last.low, in_earlier_units + last.high, self._notation())

    def is_reckoned(self, above: Number, number: Number) -> bool:
        """Whether a continuous number lies in the unit where `first` and `last` would have it."""
        return not self.level.is_continuous or not self.limit or self._unit_of(number) == above.low

    def _cycle(self, number: Number) -> int:
        """After how many continuous numbers the positions repeat; 0 if numbers are positions themselves."""
        return 0 if self.restarts(number.high) else self.limit

    def _unit_of(self, number: Number) -> int:
        """The unit of a continuous number, counted from 1."""
        return (number.low - 1) // self.limit + 1

    def _first_from(self, start: int, notation: Notation, cycle: int = 0) -> Number:
        """The first number from `start` on that appears, with any that it is combined with."""
        for number in range(start, start + _MOST_SKIPPED):
            position = (number - 1) % cycle + 1 if cycle else number
            if self._appears(position):
                return Number(number, number + self._combined_after(position), notation)
        raise PatternRefused(f"‡y leaves no number for “{self.level.name}”.")

    def _combined_after(self, position: int) -> int:
        """How many further numbers an issue at this position has. The count wraps round, for no.12/1."""
        for low, high, _ in self.combined:
            if low == position:
                return (high - low) % (self.limit or high + 1)
        return 0

    def _appears(self, position: int) -> bool:
        """Whether $y lets an issue have this position. It says nothing of those beyond the end of the unit."""
        if position in self.omitted:
            return False
        return not self.published or position in self.published or position > (self.limit or max(self.published))

    def _known_limit(self) -> int:
        if not self.limit:
            raise PatternRefused(f"‡u does not say how many “{self.level.name}” make a whole unit.")
        return self.limit

    def _notation(self) -> Notation:
        return notation_of(self.level.scheme, counts_in_letters(self.level))


Hierarchy = tuple[LevelCounter, ...]
"""The levels of one numbering, from the top down: volume, number, part."""


def counts_in_letters(level: Level) -> bool:
    """Whether the caption itself says that the values are letters, as `(letter)` does."""
    return "letter" in level.caption.lower()


def lows(numbers: Numbers) -> tuple[int, ...]:
    """Where an enumeration begins: (3, 7) for v.3:no.7/8."""
    return tuple([number.low for number in numbers])


def highs(numbers: Numbers) -> tuple[int, ...]:
    """Where an enumeration ends: (3, 8) for v.3:no.7/8."""
    return tuple([number.high for number in numbers])


def comes_after(one: tuple[int, ...], other: tuple[int, ...]) -> bool:
    """Whether one enumeration or date is later than another, by the levels that both have."""
    return one[: len(other)] > other[: len(one)]


def advance(counters: Hierarchy, numbers: Numbers, turns: bool | None = None) -> Numbers:
    """The next enumeration: the lowest level goes up, and carries into the one above when its unit is full.

    `turns` says whether the top level goes up, where the calendar decides that; None leaves it to $u.
    """
    result = list(numbers)
    for depth in reversed(range(len(numbers))):
        counter, number = counters[depth], numbers[depth]
        result[depth] = counter.after(number)
        if depth == 0:
            break
        top_is_held_back = turns is False and depth == 1
        if top_is_held_back or not (turns or counter.leaves_unit(number, result[depth])):
            break
        if counter.restarts(number.high):
            result[depth] = counter.first(numbers[depth - 1], number.notation)
    return tuple(result)


def filled(counters: Hierarchy, numbers: Numbers, depth: int, *, end: bool) -> Numbers:
    """The enumeration of the first part of a whole unit, or with `end` the last, down to `depth` levels."""
    if not numbers or len(numbers) >= depth:
        return numbers
    *higher, lowest = numbers
    single = lowest.high if end else lowest.low  # v.1/2 begins in v.1 and ends in v.2
    result = [*higher, Number(single, single, lowest.notation)]
    for counter in counters[len(numbers) : depth]:
        result.append(counter.last(result[-1]) if end else counter.first(result[-1]))
    return tuple(result)
