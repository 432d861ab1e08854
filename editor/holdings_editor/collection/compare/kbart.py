"""A row of a KBART title list as a statement."""

import math
import re
from collections.abc import Mapping
from datetime import date, timedelta
from typing import NamedTuple

from holdings_editor.tables.cells import MONTH_NAMES

FIRST = ("date_first_issue_online", "num_first_vol_online", "num_first_issue_online")
LAST = ("date_last_issue_online", "num_last_vol_online", "num_last_issue_online")
COVERAGE = (*FIRST, *LAST, "embargo_info", "coverage_depth", "coverage_notes")

_ISO_DATE = re.compile(r"(\d{4})(?:[-/.](\d\d?)(?:[-/.]\d\d?(?:[ T].*)?)?)?")
_COMPACT_DATE = re.compile(r"(\d{4})(\d\d)\d\d")
_NAMED_DATE = re.compile(r"(?:\d\d?\W+)?([A-Za-z]{3})[a-z]*\W+(?:\d\d?\W+)?(\d{4})")
_DAYS, _FIRST_DAY = re.compile(r"\d{5}"), date(1899, 12, 30)
_NUMBER = re.compile(r"[\w/-]*")
_LOCAL_DATE = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})(?: .*)?")
_MONTHS = 12
_EMBARGO, _IN_A_YEAR = re.compile(r"P(\d{1,5})([DMY])"), {"D": 365, "M": _MONTHS, "Y": 1}
_WHOLE_TEXT = ("", "fulltext", "full text", "print")


class _End(NamedTuple):
    """`months` are those that its date may mean: none for a year, two for 03/04/1990."""

    year: str
    months: set[int]
    volume: str
    issue: str

    def numbered(self) -> str:
        levels = [f"{caption}{value}" for caption, value in (("v.", self.volume), ("no.", self.issue)) if value]
        return ":".join(levels) + (f"({self.year})" if self.year else "")

    def dated(self, edge: int) -> str:
        """The year, with the month unless that is at this edge of the year."""
        if self.months <= {edge}:
            return self.year
        return f"{self.year}:{' or '.join(MONTH_NAMES[month] for month in sorted(self.months))}"


def statement_in(row: Mapping[str, str]) -> str:
    """The coverage of a row; empty if it gives none. What has no certain meaning makes a text that is not read."""
    first, last = _end(row, FIRST), _end(row, LAST)
    if first is None or last is None or (any(last) and not any(first)):
        return "unclear coverage: " + " ".join(f"“{row[name]}”" for name in (*FIRST, *LAST) if row[name])
    ends = [first, last] if any(last) else [first] if any(first) else []
    if all(end.year for end in ends) and not all(end.volume for end in ends):
        words = [_by_date(end, edge) for end, edge in zip(ends, (1, _MONTHS), strict=False)]
    else:
        words = [end.numbered() for end in ends]
    return f"{words[0]}-" if len(words) == 1 else "-".join(dict.fromkeys(words))


def doubt_in(row: Mapping[str, str]) -> str:
    """Why a row may not give all of its coverage, as the end of a sentence about its side."""
    embargo, depth = row["embargo_info"].upper(), row["coverage_depth"]
    last = _end(row, LAST)
    if embargo and not (last and last.year and int(last.year) <= wall_in(row)):
        return f"has a moving wall ({row['embargo_info']})"
    return "" if depth.casefold() in _WHOLE_TEXT else f"has only “{depth}”"


def wall_in(row: Mapping[str, str]) -> int:
    """The last year that an embargo on the latest issues leaves whole; 0 for no such embargo, or other limits."""
    embargo = _EMBARGO.fullmatch(row["embargo_info"].upper())
    if embargo is None or row["coverage_depth"].casefold() not in _WHOLE_TEXT:
        return 0
    return max(date.today().year - math.ceil(int(embargo[1]) / _IN_A_YEAR[embargo[2]]) - 1, 0)


def _by_date(end: _End, edge: int) -> str:
    """An end by its date. One that begins or ends at some issue of a year without saying when is not all of it."""
    is_within_year = not end.months and end.issue and (edge == _MONTHS or end.issue != "1")
    return f"{end.year} (incomplete)" if is_within_year else end.dated(edge)


def _end(row: Mapping[str, str], names: tuple[str, str, str]) -> _End | None:
    text, volume, issue = (row[name].removesuffix(".0") for name in names)
    dated = _year_and_months(text) if text else ("", set[int]())
    if dated is None or not all(map(_NUMBER.fullmatch, (volume, issue))):
        return None
    possible = {month for month in dated[1] if 0 < month <= _MONTHS}
    return _End(dated[0], possible, volume, issue) if possible or not dated[1] else None


def _year_and_months(text: str) -> tuple[str, set[int]] | None:
    """A date as KBART has it, or as a spreadsheet rewrites it: in local order, with a month's name, or in days."""
    if iso := _ISO_DATE.fullmatch(text) or _COMPACT_DATE.fullmatch(text):
        return iso[1], {int(iso[2])} if iso[2] else set()
    if local := _LOCAL_DATE.fullmatch(text):
        return local[3], {int(local[1]), int(local[2])}
    if (named := _NAMED_DATE.fullmatch(text)) and named[1].title() in MONTH_NAMES:
        return named[2], {MONTH_NAMES.index(named[1].title())}
    if _DAYS.fullmatch(text):
        day = _FIRST_DAY + timedelta(int(text))
        return str(day.year), {day.month}
    return None
