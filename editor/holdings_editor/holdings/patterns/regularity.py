"""The grammar of $w (frequency), $x (calendar change) and $y (regularity) in an 853-855."""

import calendar
import datetime
import re
from fractions import Fraction
from typing import NamedTuple

from holdings_editor.holdings.patterns.languages import MONTHS, SEASONS
from holdings_editor.holdings.patterns.numerals import whole_number
from holdings_editor.marc.errors import Refused

WEEKDAYS = ("mo", "tu", "we", "th", "fr", "sa", "su")
FREQUENCIES: dict[str, tuple[str, Fraction | None]] = {
    "d": ("daily", Fraction(365)),
    "i": ("three times a week", Fraction(156)),
    "c": ("twice a week", Fraction(104)),
    "w": ("weekly", Fraction(52)),
    "j": ("three times a month", Fraction(36)),
    "e": ("every two weeks", Fraction(26)),
    "s": ("twice a month", Fraction(24)),
    "m": ("monthly", Fraction(12)),
    "b": ("every two months", Fraction(6)),
    "q": ("quarterly", Fraction(4)),
    "t": ("three times a year", Fraction(3)),
    "f": ("twice a year", Fraction(2)),
    "a": ("annual", Fraction(1)),
    "g": ("every two years", Fraction(1, 2)),
    "h": ("every three years", Fraction(1, 3)),
    "k": ("continuously updated", None),
    "x": ("irregular", None),
}
"""The words for each $w code, and its issues a year."""

_WEEKS_OF_MONTH = (0, 1, 2, 3, 4, 5, 97, 98, 99)
_RULE = re.compile(r"([poc])([dmswy]|e[1-6])(.+)")
_CODE = re.compile(rf"([0-9]{{0,4}})({'|'.join(WEEKDAYS)})?")


class RegularityCode(NamedTuple):
    """One code of a $y. A part that it leaves open is 0 or None. `month` may be a season.

    `week` is the week of the month: 1-5, or 99 for the last, 98 and 97 for those before it.
    `number` is an enumeration number, a year, or the n of `yyyn`.
    """

    month: int = 0
    day: int = 0
    weekday: int | None = None
    week: int = 0
    week_of_year: int = 0
    number: int = 0

    @property
    def names_a_day(self) -> bool:
        return bool(self.day) or self.weekday is not None

    def matches(self, day: datetime.date) -> bool:
        if self.weekday not in (None, day.weekday()) or self.month not in (0, day.month):
            return False
        if self.week > 5:
            return (calendar.monthrange(day.year, day.month)[1] - day.day) // 7 == 99 - self.week
        if self.week_of_year:
            return day.isocalendar().week == self.week_of_year
        return self.day in (0, day.day) and self.week in (0, (day.day + 6) // 7)


IssueCodes = tuple[RegularityCode, ...]
"""One code, or the codes of one combined issue."""


class Regularity(NamedTuple):
    """A $y. `action` is p, o or c; `definition` is d, m, s, w, y or e1 to e6."""

    action: str
    definition: str
    items: tuple[IssueCodes, ...]


def parse_frequency(value: str) -> Fraction | None:
    """Issues a year; None for an irregular or continuously updated title."""
    text = value.strip().lower()
    if text in FREQUENCIES:
        return FREQUENCIES[text][1]
    if number := whole_number(text):
        return Fraction(number)
    raise Refused(f"‡w “{value}” is neither a frequency code nor a number of issues a year.")


def parse_changes(value: str) -> tuple[RegularityCode, ...]:
    """The months, seasons or days at which a new volume begins."""
    try:
        return tuple(_day(text) if len(text) > 2 else _period(text) for text in value.replace(" ", "").split(","))
    except ValueError:
        raise Refused(f"‡x “{value}” is not a list of months (01), seasons (21) or days (0701).") from None


def parse_regularity(value: str) -> Regularity:
    match = _RULE.fullmatch(value.replace(" ", "").lower().rstrip(","))
    if not match:
        raise Refused(f"‡y “{value}” is not p, o or c, then d, m, s, w, y, e1 or e2, then a list of codes.")
    action, definition, listed = match.groups()
    items = []
    for item in listed.split(","):
        try:
            items.append(tuple(_READERS[definition[0]](code) for code in item.split("/")))
        except ValueError:
            raise Refused(f"‡y “{value}” has “{item}”, which is not a code for {_KINDS[definition[0]]}.") from None
    return Regularity(action, definition, tuple(items))


def listed_issues(rules: tuple[Regularity, ...], action: str, *definitions: str) -> list[IssueCodes]:
    return [item for rule in rules if rule.action == action and rule.definition in definitions for item in rule.items]


def combinations_of(rules: tuple[Regularity, ...], *definitions: str) -> list[IssueCodes]:
    """Combined issues are listed under p as well as under c."""
    listed = listed_issues(rules, "c", *definitions) + listed_issues(rules, "p", *definitions)
    return [item for item in listed if len(item) > 1]


def _among(text: str, allowed: tuple[int, ...] | range) -> int:
    number = whole_number(text)
    if number is None or number not in allowed:
        raise ValueError(text)
    return number


def _period(text: str) -> RegularityCode:
    return RegularityCode(month=_among(text, MONTHS + SEASONS))


def _day(text: str) -> RegularityCode:
    if text in WEEKDAYS:
        return RegularityCode(weekday=WEEKDAYS.index(text))
    if len(text) <= 2:
        return RegularityCode(day=_among(text, range(1, 32)))
    month = _among(text[:-2], MONTHS)
    return RegularityCode(month, _among(text[-2:], range(1, calendar.monthrange(2000, month)[1] + 1)))


def _week(text: str) -> RegularityCode:
    match = _CODE.fullmatch(text)
    if not match or len(match[1]) not in (2, 4):
        raise ValueError(text)
    digits, weekday = match[1], WEEKDAYS.index(match[2]) if match[2] else None
    if len(digits) == 2 and weekday is None and 1 <= int(digits) <= 53:
        return RegularityCode(week_of_year=int(digits))
    month = _among(digits[:2], MONTHS) if len(digits) == 4 else 0
    return RegularityCode(month, 0, weekday, _among(digits[-2:], _WEEKS_OF_MONTH))


def _year(text: str) -> RegularityCode:
    return RegularityCode(
        number=_among(text[3:], range(1, 10)) if text.startswith("yyy") else _among(text, range(1000, 10000))
    )


def _number(text: str) -> RegularityCode:
    return RegularityCode(number=_among(text, range(1, 10**9)))


_READERS = {"d": _day, "m": _period, "s": _period, "w": _week, "y": _year, "e": _number}
_KINDS = {"d": "a day", "m": "a month", "s": "a season", "w": "a week", "y": "a year", "e": "a number"}
