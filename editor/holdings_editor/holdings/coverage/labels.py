"""The short names that the grid has room for: on a cell, and at the head of a row."""

from collections.abc import Sequence
from typing import NamedTuple

from holdings_editor.holdings.coverage.grid import Part, row_of
from holdings_editor.holdings.held.listing import volume_of
from holdings_editor.holdings.parts.issues import Issue
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.patterns.languages import ENGLISH, period_names

SEVERAL = "…"
_LETTERS_OF_A_MONTH = 3


class Heading(NamedTuple):
    """The volumes of a row, and their years. A title without numbers has its years as the `name`."""

    name: str = ""
    years: str = ""


def is_top_level(part: Part) -> bool:
    """Whether a part is a volume or year among others in its row, and not an issue of one."""
    return row_of(part)[0] == "ten"


def cell_label(part: Part) -> str:
    """The lowest number of a part, or else the end of its date."""
    issue = part.issue
    if part.through:
        return SEVERAL
    if issue.main or not issue.when:
        return str(issue.main[-1]) if issue.main else ""
    first = issue.when.first
    if is_top_level(part) or not first.month:
        since, until = first.year % 100, issue.when.last.year % 100
        return f"’{since:02}" if since == until else f"{since:02}/{until:02}"
    return f"{first.month}/{first.day}" if first.day else _month(first.month)


def heading_of(parts: Sequence[Part]) -> Heading:
    """What some parts of one row have in common: their volume or year, or the range of those."""
    first, last = parts[0], parts[-1]
    years = _years(first.issue, last.issue) if row_of(first)[0] != "volume" else _years_of_volume(parts)
    if not first.issue.main or row_of(first)[0] == "year":
        return Heading(years)
    name = label(first.pattern, volume_of(Issue(first.issue.numbers)))
    if last.issue.main[:1] != first.issue.main[:1]:
        name += f"-{last.issue.main[0]}"
    return Heading(name, "" if years == name else years)


def _years_of_volume(parts: Sequence[Part]) -> str:
    dated = [part.issue for part in parts if part.issue.when]
    return _years(dated[0], dated[-1]) if dated else ""


def _years(first: Issue, last: Issue) -> str:
    if not first.when or not last.when:
        return ""
    since, until = first.when.first.year, last.when.last.year
    if since == until:
        return str(since)
    return f"{since}-{until % 100:02}" if since // 100 == until // 100 else f"{since}-{until}"


def _month(month: int) -> str:
    return period_names(ENGLISH, False).get(month, str(month))[:_LETTERS_OF_A_MONTH]
