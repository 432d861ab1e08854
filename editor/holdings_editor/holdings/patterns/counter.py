"""How the numbers of one level of enumeration follow each other."""

from typing import NamedTuple

from holdings_editor.holdings.patterns.captions import Level
from holdings_editor.holdings.patterns.numerals import FIGURES, YEAR, Notation, read_numeral
from holdings_editor.marc.errors import Refused


class Number(NamedTuple):
    """One level of an issue's enumeration. `low` and `high` differ where numbers are combined."""

    low: int
    high: int
    notation: Notation = FIGURES

    def __str__(self) -> str:
        return "/".join(map(self.notation.write, dict.fromkeys((self.low, self.high))))


Numbers = tuple[Number, ...]
"""From the top level down. It stops short for a whole volume."""


class LevelCounter(NamedTuple):
    """A level with its rules. `limit` is the highest number in one unit of the level above, or 0 if unknown.

    Where the numbering is continuous, the numbers of $y are positions in that unit.
    """

    level: Level
    limit: int = 0
    published: frozenset[int] = frozenset()
    omitted: frozenset[int] = frozenset()
    combined: tuple[tuple[int, int], ...] = ()
    yearly: int = 0
    """The most numbers that the frequency allows in a year, or 0."""

    def restarts(self, number: int = 1) -> bool:
        """With no $v, a number that is within $u, or else within a year's issues, is taken to restart."""
        return self.level.continuity == "r" or (self.level.continuity != "c" and number <= (self.limit or self.yearly))

    def after(self, number: Number) -> tuple[Number, bool]:
        """The next number if the level above stays, and whether $u says that the level above is full."""
        cycle = 0 if self.restarts(number.high) else self.limit
        following = self._from(number.high + 1, number.notation, cycle)
        if cycle:
            return following, (following.low - 1) // cycle > (number.low - 1) // cycle
        return following, 0 < self.limit < following.low

    def first(self, above: Number, notation: Notation | None = None) -> Number:
        """The first number in a unit of the level above. Continuous numbering is reckoned from unit 1."""
        notation = notation or self._notation()
        if self.level.continuity != "c":
            return self._from(1, notation, 0)
        return self._from((above.low - 1) * self._known_limit() + 1, notation, self.limit)

    def first_of_all(self, year: int = 0) -> Number:
        """How a top level begins: with 1, A or I, or with this year."""
        return Number(year, year, YEAR) if year else self._from(1, self._notation(), 0)

    def last(self, above: Number) -> Number:
        position = next((at for at in range(self._known_limit(), 0, -1) if self._exists(at)), 1)
        low, high = next((span for span in self.combined if span[0] <= position <= span[1]), (position, position))
        base = (above.high - 1) * self.limit if self.level.continuity == "c" else 0
        return Number(base + low, base + high, self._notation())

    def is_reckoned(self, above: Number, number: Number) -> bool:
        """Whether a continuous number lies where `first` and `last` would have it."""
        return self.level.continuity != "c" or not self.limit or (number.low - 1) // self.limit + 1 == above.low

    def _from(self, start: int, notation: Notation, cycle: int) -> Number:
        for number in range(start, start + 1000):
            position = (number - 1) % cycle + 1 if cycle else number
            if self._exists(position):
                high = next((high for low, high in self.combined if low == position), position)
                return Number(number, number + (high - position) % (cycle or self.limit or high + 1), notation)
        raise Refused(f"‡y leaves no number for “{self.level.name}”.")

    def _exists(self, position: int) -> bool:
        listed = not self.published or position in self.published or position > (self.limit or max(self.published))
        return listed and position not in self.omitted

    def _known_limit(self) -> int:
        if not self.limit:
            raise Refused(f"‡u does not say how many “{self.level.name}” make a whole unit.")
        return self.limit

    def _notation(self) -> Notation:
        scheme = self.level.scheme
        first = "A" if scheme[:1] == "b" or counts_in_letters(self.level) else "I" if scheme[2:4] == "rn" else "1"
        found = read_numeral(first.lower() if scheme[1:2] == "b" else first)
        return found[1] if found else FIGURES


def counts_in_letters(level: Level) -> bool:
    return "letter" in level.caption.lower()


def lows(numbers: Numbers) -> tuple[int, ...]:
    return tuple([number.low for number in numbers])


def highs(numbers: Numbers) -> tuple[int, ...]:
    return tuple([number.high for number in numbers])


def advance(counters: tuple[LevelCounter, ...], numbers: Numbers, turns: bool | None = None) -> Numbers:
    """The next enumeration. `turns` says whether the top level goes up; None leaves that to $u."""
    result = list(numbers)
    for depth in reversed(range(len(numbers))):
        counter, number = counters[depth], numbers[depth]
        result[depth], full = counter.after(number)
        if not depth or not (turns or (full and (depth > 1 or turns is None))):
            break
        if counter.restarts(number.high):
            result[depth] = counter.first(numbers[depth - 1], number.notation)
    return tuple(result)


def filled(counters: tuple[LevelCounter, ...], numbers: Numbers, depth: int, *, end: bool) -> Numbers:
    """The first or last part of a whole unit, down to `depth` levels."""
    if numbers and len(numbers) < depth:
        side = numbers[-1].high if end else numbers[-1].low
        numbers = (*numbers[:-1], Number(side, side, numbers[-1].notation))
    for counter in counters[len(numbers) : depth] if numbers else ():
        numbers += (counter.last(numbers[-1]) if end else counter.first(numbers[-1]),)
    return numbers
