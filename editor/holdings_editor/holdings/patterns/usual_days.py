"""The days of the month on which a title appears, where the pattern says only how often."""

from collections.abc import Sequence
from datetime import date

from holdings_editor.holdings.patterns.regularity import days_in_month

MONTH_END = 31
"""Stands for the last day of any month."""

_MONTH = 30
_MOST_UNEVEN = 3
"""By how many days the interval between two usual days may differ from an even share of the month."""


def usual_days(known: Sequence[date], a_month: int) -> tuple[int, ...]:
    """The days for so many issues a month, in order, going by those of known issues. The first of these counts most.

    Days that the known issues do not show are spread evenly.
    """
    first = _day_meant(known[0], known[1:])
    days = [first]
    for at, other in enumerate(known[1:], 1):
        day = _day_meant(other, known[at + 1 :])
        if len(days) < a_month and all(_are_evenly_apart(day, taken, a_month) for taken in days):
            days.append(day)
    return tuple(sorted(days)) if len(days) == a_month else _spread(first, a_month)


def _day_meant(day: date, others: Sequence[date]) -> int:
    """The day of the month. The last one is the month end, unless an issue of a longer month shows otherwise."""
    if not _is_month_end(day):
        return day.day
    for other in others:
        if other.day == MONTH_END:
            break
        if other.day >= day.day and not _is_month_end(other):
            return other.day
    return MONTH_END


def _is_month_end(day: date) -> bool:
    return day.day == days_in_month(day.year, day.month)


def _are_evenly_apart(one: int, other: int, a_month: int) -> bool:
    apart = abs(one - other)
    return abs(min(apart, _MONTH - apart) - _MONTH // a_month) <= _MOST_UNEVEN


def _spread(day: int, a_month: int) -> tuple[int, ...]:
    """Two days a fortnight apart, or three that are ten days apart, of which this is one."""
    if a_month == 3:
        first = (day - 1) % 10 + 1
        return (10, 20, MONTH_END) if day == MONTH_END else (first, first + 10, first + 20)
    if day < 15:
        return day, day + 14
    return (1, day) if day <= 16 else (min(day - 14, 15), day)
