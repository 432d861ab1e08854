"""A short cut for the usual 863: volume, number, year and month in plain figures, with nothing wrong.

Reading a field through the pattern engine takes as long as all the other rules take for a record. Whatever this
module is not sure of goes to the engine.
"""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.holdings.captions import LEVEL_CODES, Unit
from holdings_editor.holdings.pattern import Pattern

_RANGE = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9}))?")
_DATE_UNITS = [Unit.YEAR, Unit.MONTH, Unit.DAY]
_ANY = range(1, 10**9)
_SEASON_STARTS = {21: 3, 22: 6, 23: 9, 24: 12}


class Extent(NamedTuple):
    """`start` and `end` are numbers if it is `numbered`, else dates. `since` and `until` are year and month, if any."""

    numbered: bool
    start: tuple[int, ...]
    end: tuple[int, ...]
    since: tuple[int, ...]
    until: tuple[int, ...]


class _Reading(NamedTuple):
    """The subfields to read, the `depth` numbers before the dates, each with the values that are surely right."""

    levels: tuple[tuple[str, Collection[int]], ...]
    depth: int
    step: int


def plain_extent(pattern: Pattern, values: dict[str, str]) -> Extent | None:
    if (reading := _reading(pattern, tuple(values))) is None:
        return None
    levels, depth, step = reading
    first: tuple[int, ...] = ()
    last: tuple[int, ...] = ()
    for code, allowed in levels:
        low, high = _figures(values[code])
        if low not in allowed or high not in allowed:
            return None
        first += (low,)
        last += (high,)
    start, end, since, until = first[:depth], last[:depth], first[depth:], last[depth:]
    if first != last:
        if start > end or since > until or (len(since) > 1 and (since[1] > 12) != (until[1] > 12)):
            return None
        if (
            step
            and start[0] == end[0]
            and 12 * (until[0] - since[0]) + until[1] - since[1] != step * (end[1] - start[1])
        ):
            return None
    if len(since) > 1 and since[1] > 12:
        if len(since) > 2:
            return None
        since, until = (since[0], _SEASON_STARTS[since[1]]), (until[0], _SEASON_STARTS[until[1]])
    return Extent(True, start, end, since[:2], until[:2])


def months_apart(pattern: Pattern) -> int:
    """From one issue to the next, if that never varies; else 0."""
    frequency = pattern.schedule.frequency
    return int(12 / frequency) if frequency in (2, 3, 4, 6, 12) and not pattern.rules else 0


@lru_cache(maxsize=8192)
def _figures(value: str) -> tuple[int, int]:
    match = _RANGE.fullmatch(value)
    return (int(match[1]), int(match[2] or match[1])) if match else (0, 0)


@lru_cache(maxsize=2048)
def _reading(pattern: Pattern, codes: tuple[str, ...]) -> _Reading | None:
    present = {code for code in codes if code in LEVEL_CODES}
    counters = [counter for counter in pattern.main if counter.level.code in present]
    dates = [level for level in pattern.dates if level.code in present]
    if not counters or len(counters) + len(dates) != len(present) or counters != list(pattern.main[: len(counters)]):
        return None
    if [level.unit for level in dates] != _DATE_UNITS[: len(dates)]:
        return None
    if any(counter.omitted or counter.level.unit is not Unit.NUMBER for counter in counters):
        return None
    numbers = [
        (counter.level.code, range(1, counter.limit + 1) if counter.limit and counter.level.continuity == "r" else _ANY)
        for counter in counters
    ]
    allowed = (range(1000, 9999), _months(pattern), range(1, 29))
    step = months_apart(pattern) if len(counters) == len(pattern.main) == len(dates) == 2 else 0
    return _Reading((*numbers, *zip([level.code for level in dates], allowed, strict=False)), len(counters), step)


def _months(pattern: Pattern) -> frozenset[int]:
    schedule = pattern.schedule
    months = {first for first, _ in schedule.published} or {*range(1, 13), *_SEASON_STARTS}
    return frozenset(
        () if schedule.year_span else months - schedule.omitted - ({24} if schedule.winter_first else set())
    )
