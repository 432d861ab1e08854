"""The forms that a profile can ask a value to have, and how one that is only written otherwise gets its form."""

import re
from collections.abc import Callable
from datetime import date
from functools import cache
from typing import NamedTuple

from holdings_editor.holdings.words.files import ENGLISH, MONTHS, shipped_language
from holdings_editor.linkage.titles import issn

_YEAR_FIRST = re.compile(r"([0-9]{4})([-/.]?)([0-9]{2})\2([0-9]{2})")
_YEAR_LAST = re.compile(r"([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]([0-9]{4})")
_DAY_ENDING = re.compile(r"(?<=[0-9])(?:st|nd|rd|th)\b")


class Form(NamedTuple):
    """`written` gives a value in this form, or None if it has no certain meaning in it."""

    words: str
    written: Callable[[str], str | None]


def _date(text: str) -> str | None:
    """A day as yyyymmdd. 01/02/2035 has two readings, and so none."""
    text = text.strip(" .,;")
    if found := _YEAR_FIRST.fullmatch(text):
        return _day(found[1], found[3], found[4])
    if found := _YEAR_LAST.fullmatch(text):
        days = {_day(found[3], found[1], found[2]), _day(found[3], found[2], found[1])} - {None}
        return days.pop() if len(days) == 1 else None
    match sorted(
        re.split(r"[\s.,-]+", _DAY_ENDING.sub("", text.casefold())), key=lambda one: (one.isalpha(), len(one))
    ):
        case [day, year, month] if month in _months() and re.fullmatch("[0-9]{1,2} [0-9]{4}", f"{day} {year}"):
            return _day(year, _months()[month], day)
    return None


def _day(year: str, month: str | int, day: str) -> str | None:
    try:
        return date(int(year), int(month), int(day)).isoformat().replace("-", "")
    except ValueError:
        return None


@cache
def _months() -> dict[str, int]:
    periods = shipped_language(ENGLISH).periods
    return {name.casefold().rstrip("."): month for month in MONTHS for name in periods[month]}


def _issn(text: str) -> str | None:
    """An ISSN whose check digit is right, if the text is nothing else."""
    number = issn(text)
    if number is None or len(text.strip()) > len(number):
        return None
    digits = [10 if digit == "X" else int(digit) for digit in number.replace("-", "")]
    return None if sum(digit * (8 - at) for at, digit in enumerate(digits)) % 11 else number


def _matching(expression: str) -> Callable[[str], str | None]:
    pattern = re.compile(expression)
    return lambda text: text.strip() if pattern.fullmatch(text.strip()) else None


FORMS = {
    "date": Form("a date, yyyymmdd", _date),
    "number": Form("a plain number", _matching("[0-9]+")),
    "link.sequence": Form("a link and a sequence number, as in 1.2", _matching(r"[0-9]+\.[0-9]+")),
    "issn": Form("a valid ISSN", _issn),
}
