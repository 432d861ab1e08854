"""A short cut for the usual 863: volume, number, year and month in plain figures, with nothing wrong.

Reading one field through the pattern engine takes about as long as all the other rules take for a record. Whatever
this module is not sure of goes to the engine.
"""

import re
from collections.abc import Callable, Collection
from functools import lru_cache
from operator import getitem, itemgetter
from typing import NamedTuple

from holdings_editor.holdings.patterns.captions import LEVEL_CODES, Unit
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.marc.record import Subfield

Key = tuple[int, ...]
Extent = tuple[Key, Key, Key, Key]
"""First and last enumeration, or date where there is none; then first and last year and month, if any."""

DAYS_IN = {2: 29, 4: 30, 6: 30, 9: 30, 11: 30}

_RANGE = re.compile(r"([0-9]{1,9})(?:/([0-9]{1,9}))?(?:-([0-9]{1,9})(?:/([0-9]{1,9}))?)?")
_DATE_UNITS = [Unit.YEAR, Unit.MONTH, Unit.DAY]
_SEASON_STARTS = {21: 3, 22: 6, 23: 9, 24: 12}
_MOST_VALUES = 5000
_MOST_COMBINED = 8
"""So few that a month is never combined with a season."""


class _Figures(dict[str, tuple[int, int]]):
    """The two ends of a value. KeyError unless both are among those that are surely right."""

    def __init__(self, allowed: Collection[int], may_combine: bool) -> None:
        self._allowed, self._spans = allowed, range(_MOST_COMBINED if may_combine else 1)

    def __missing__(self, value: str) -> tuple[int, int]:
        if not (match := _RANGE.fullmatch(value)):
            raise KeyError(value)
        halves = [(int(low), int(high or low)) for low, high in (match.group(1, 2), match.group(3, 4)) if low]
        if not all(
            low in self._allowed and high in self._allowed and high - low in self._spans for low, high in halves
        ):
            raise KeyError(value)
        ends = halves[0][0], halves[-1][1]
        if len(self) < _MOST_VALUES:
            self[value] = ends
        return ends


class _Reading(NamedTuple):
    """How to get at the values of a field with certain codes: `depth` numbers, then the date."""

    values: Callable[[dict[str, str]], tuple[str, ...]]
    figures: tuple[_Figures, ...]
    depth: int
    step: int


def plain_extent(pattern: Pattern, subfields: tuple[Subfield, ...], values: dict[str, str]) -> Extent | None:
    """`values` are the subfields by code."""
    reading = _reading(pattern, *values)
    if reading is None or len(values) != len(subfields):
        return None
    pick, figures, depth, step = reading
    try:
        first, last = zip(*map(getitem, figures, pick(values)), strict=False)
    except KeyError:
        return None
    start, since = first[:depth], first[depth:]
    if first == last:
        end, until = start, since
    else:
        end, until = last[:depth], last[depth:]
        if start > end or since > until or (len(since) > 1 and (since[1] > 12) != (until[1] > 12)):
            return None
        if step and start[0] == end[0] and _months(since, until) != step * (end[1] - start[1]) and since[1] <= 12:
            return None
    if len(since) == 3:
        return (start, end, since[:2], until[:2]) if _is_day(since) and _is_day(until) else None
    if len(since) == 2 and since[1] > 12:
        return start, end, (since[0], _SEASON_STARTS[since[1]]), (until[0], _SEASON_STARTS[until[1]])
    return start, end, since, until


def months_apart(pattern: Pattern) -> int:
    """From one issue to the next, if that never varies; else 0."""
    frequency = pattern.schedule.frequency
    return int(12 / frequency) if frequency and frequency in (2, 3, 4, 6, 12) and not pattern.regularities else 0


def _months(since: Key, until: Key) -> int:
    return 12 * (until[0] - since[0]) + until[1] - since[1]


def _is_day(date: Key) -> bool:
    return date[1] <= 12 and date[2] <= (28 if date[1] == 2 else DAYS_IN.get(date[1], 31))


_figures = lru_cache(maxsize=64)(_Figures)


@lru_cache(maxsize=4096)
def _reading(pattern: Pattern, *codes: str) -> _Reading | None:
    present = {code for code in codes if code in LEVEL_CODES}
    counters = [counter for counter in pattern.main if counter.level.code in present]
    dates = [level for level in pattern.dates if level.code in present]
    if not counters or len(counters) + len(dates) != len(present) or counters != list(pattern.main[: len(counters)]):
        return None
    if [level.unit for level in dates] != _DATE_UNITS[: len(dates)]:
        return None
    if any(counter.omitted or counter.level.unit is not Unit.NUMBER for counter in counters):
        return None
    limits = [counter.limit if counter.limit and counter.level.continuity == "r" else 10**9 for counter in counters]
    calendar = (range(1000, 9999), _periods(pattern), range(1, 32))
    allowed = (*(range(1, limit + 1) for limit in limits), *calendar[: len(dates)])
    levels = [counter.level for counter in counters] + dates
    pick = itemgetter(*(level.code for level in levels), codes[0])  # one more, so that it always gives a tuple
    step = months_apart(pattern) if len(counters) == len(pattern.main) == len(dates) == 2 else 0
    may_combine = [True] * len(counters) + [False, len(dates) == 2, False]
    return _Reading(pick, tuple(map(_figures, allowed, may_combine)), len(counters), step)


def _periods(pattern: Pattern) -> frozenset[int]:
    schedule = pattern.schedule
    listed = {first for first, _ in schedule.published} or {*range(1, 13), *_SEASON_STARTS}
    doubtful = listed if schedule.year_span else {24} if schedule.winter_first else set()
    return frozenset(listed - schedule.omitted - doubtful)
