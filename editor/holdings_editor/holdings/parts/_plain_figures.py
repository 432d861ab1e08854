"""The short cut of `placed_field` for the usual 863: volume, number and date in plain figures, with nothing wrong.

Reading one field through the pattern takes as long as all the other rules take for a record. This module answers only
where it is sure, and a property test holds those answers equal to the pattern's.
"""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import lru_cache
from operator import getitem, itemgetter

from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE
from holdings_editor.holdings.parts.issues import SortKey
from holdings_editor.holdings.parts.misfits import months_apart
from holdings_editor.holdings.patterns.captions import LEVEL_CODES, Unit
from holdings_editor.holdings.patterns.languages import MONTHS, SEASONS, WINTER
from holdings_editor.holdings.patterns.numerals import POSSIBLE_YEARS
from holdings_editor.holdings.patterns.pattern import Pattern

_RANGE = re.compile(r"([0-9]{1,9})(?:/([0-9]{1,9}))?(?:-([0-9]{1,9})(?:/([0-9]{1,9}))?)?")
_DATE_UNITS = [Unit.YEAR, Unit.MONTH, Unit.DAY]
_SURE_DAYS = dict(zip(MONTHS, (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31), strict=True))
_MOST_REMEMBERED = 5000
_MOST_COMBINED = 8
"""So few that a month is never combined with a season."""


def plain_ends(pattern: Pattern, values: dict[str, str]) -> tuple[SortKey, SortKey, SortKey, SortKey] | None:
    """The first and last enumeration, and the first and last date, of a field that surely has no misfit; else None.

    `values` are its subfields by code, of which none may be repeated.
    """
    layout = _layout(pattern, *values)
    if layout is None or values.get("w", "") not in ("", GAP_CODE, NON_GAP_CODE):
        return None
    ends_of_each_level = map(getitem, layout.readers, layout.pick_levels(values))
    try:
        first, last = zip(*ends_of_each_level)  # noqa: B905 (each is a pair, and the keyword costs time)
    except KeyError:  # a value that its reader is not sure of
        return None
    depth = layout.depth
    start, end, since, until = first[:depth], last[:depth], first[depth:], last[depth:]
    if layout.has_days and not (_is_sure_day(*since) and _is_sure_day(*until)):
        return None
    if first == last or _is_sure_range(start, end, since, until, layout.step):
        return start, end, since, until
    return None


def plainly_runs_on(pattern: Pattern, end: SortKey, start: SortKey) -> bool:
    """Whether a plain field that begins at `start` surely comes straight after one that ends at `end`."""
    if start[-1] == end[-1] + 1 and start[:-1] == end[:-1]:
        return True
    return len(end) == 2 and end[1] == _issues_in_a_volume(pattern) and start == (end[0] + 1, 1)


def _is_sure_day(_year: int, month: int, day: int) -> bool:
    return day <= _SURE_DAYS.get(month, 0)


def _is_sure_range(start: SortKey, end: SortKey, since: SortKey, until: SortKey, step: int) -> bool:
    """Whether numbers and dates both run forward, and within one volume keep `step` months to the issue."""
    if start > end or since > until:
        return False
    if len(since) < 2:
        return True
    first_year, first_month = since[:2]
    last_year, last_month = until[:2]
    if first_month in SEASONS or last_month in SEASONS:
        return first_month in SEASONS and last_month in SEASONS
    if not step:
        return True
    (volume, first_number), (last_volume, last_number) = start, end
    months = 12 * (last_year - first_year) + last_month - first_month
    return volume != last_volume or months == step * (last_number - first_number)


@lru_cache(maxsize=512)
def _issues_in_a_volume(pattern: Pattern) -> int | None:
    """The last number of every volume, where nothing but $u can end one: a weekly may have a 53rd."""
    if len(pattern.main) != 2 or pattern.precision == len(_DATE_UNITS):
        return None
    _, issues = pattern.main
    if issues.level.continuity != "r" or any(counter.published or counter.combined for counter in pattern.main):
        return None
    return issues.limit


class _LevelReader(dict[str, tuple[int, int]]):
    """Gives the first and last number of a value. KeyError unless all of its numbers are among those allowed."""

    def __init__(self, allowed: Collection[int], may_combine: bool) -> None:
        self._allowed = allowed
        self._widths = range(_MOST_COMBINED if may_combine else 1)

    def __missing__(self, value: str) -> tuple[int, int]:
        match = _RANGE.fullmatch(value)
        if not match:
            raise KeyError(value)
        first, last = self._combined(match[1], match[2])
        if match[3]:
            _, last = self._combined(match[3], match[4])
        if len(self) < _MOST_REMEMBERED:
            self[value] = first, last
        return first, last

    def _combined(self, low_digits: str, high_digits: str | None) -> tuple[int, int]:
        low, high = int(low_digits), int(high_digits or low_digits)
        if low not in self._allowed or high not in self._allowed or high - low not in self._widths:
            raise KeyError(low_digits)
        return low, high


_level_reader = lru_cache(maxsize=64)(_LevelReader)


@dataclass(frozen=True, slots=True)
class _Layout:
    """How to read a field that has certain codes: `depth` levels of enumeration, then the date.

    `step` is the months from one issue to the next where the pace of a range is judged, and otherwise 0.
    """

    pick_levels: Callable[[dict[str, str]], tuple[str, ...]]
    readers: tuple[_LevelReader, ...]
    depth: int
    step: int
    has_days: bool


@lru_cache(maxsize=4096)
def _layout(pattern: Pattern, *codes: str) -> _Layout | None:
    """None unless the codes are the top levels of the main numbering and of the date, with no number omitted."""
    present = {code for code in codes if code in LEVEL_CODES}
    counters = tuple(counter for counter in pattern.main if counter.level.code in present)
    dates = [level for level in pattern.dates if level.code in present]
    if not counters or len(counters) + len(dates) != len(present) or counters != pattern.main[: len(counters)]:
        return None
    if [level.unit for level in dates] != _DATE_UNITS[: len(dates)]:
        return None
    if any(counter.omitted or counter.level.unit is not Unit.NUMBER for counter in counters):
        return None
    readers = []
    for counter in counters:
        highest = counter.limit if counter.limit and counter.level.continuity == "r" else 10**9
        readers.append(_level_reader(range(1, highest + 1), not counter.level.is_nameless))  # it may be a year
    years, days = _level_reader(POSSIBLE_YEARS, False), _level_reader(range(1, 32), False)
    readers += [years, _level_reader(_sure_months(pattern), len(dates) == 2), days][: len(dates)]
    levels = [counter.level for counter in counters] + dates
    pick_levels = itemgetter(*(level.code for level in levels), codes[0])  # one more, so that it always gives a tuple
    step = months_apart(pattern) if len(counters) == len(pattern.main) == len(dates) == 2 else 0
    return _Layout(pick_levels, tuple(readers), len(counters), step, len(dates) == len(_DATE_UNITS))


def _sure_months(pattern: Pattern) -> frozenset[int]:
    """The months and seasons that have an issue, and that sort as their codes do."""
    schedule = pattern.schedule
    if schedule.year_span:
        return frozenset()
    listed = {first for first, _ in schedule.published} or {*MONTHS, *SEASONS}
    return frozenset(listed - schedule.omitted - ({WINTER} if schedule.winter_first else set()))
