"""The grammar of $w (frequency), $x (calendar change) and $y (regularity) in an 853-855."""

import calendar
import datetime
import re
from collections.abc import Container
from fractions import Fraction
from typing import NamedTuple

from holdings_editor.holdings.patterns.captions import bare_code
from holdings_editor.holdings.patterns.languages import MONTHS, SEASONS
from holdings_editor.holdings.patterns.numerals import whole_number
from holdings_editor.marc.errors import Refused

DAILY, THRICE_A_WEEK, TWICE_A_WEEK, WEEKLY = 365, 156, 104, 52
THRICE_A_MONTH, EVERY_TWO_WEEKS, TWICE_A_MONTH, MONTHLY = 36, 26, 24, 12
"""Frequencies, in issues a year."""


class Frequency(NamedTuple):
    """What a code of $w stands for."""

    words: str
    issues_a_year: Fraction | None


FREQUENCIES = {
    "d": Frequency("daily", Fraction(DAILY)),
    "i": Frequency("three times a week", Fraction(THRICE_A_WEEK)),
    "c": Frequency("twice a week", Fraction(TWICE_A_WEEK)),
    "w": Frequency("weekly", Fraction(WEEKLY)),
    "j": Frequency("three times a month", Fraction(THRICE_A_MONTH)),
    "e": Frequency("every two weeks", Fraction(EVERY_TWO_WEEKS)),
    "s": Frequency("twice a month", Fraction(TWICE_A_MONTH)),
    "m": Frequency("monthly", Fraction(MONTHLY)),
    "b": Frequency("every two months", Fraction(6)),
    "q": Frequency("quarterly", Fraction(4)),
    "t": Frequency("three times a year", Fraction(3)),
    "f": Frequency("twice a year", Fraction(2)),
    "a": Frequency("annual", Fraction(1)),
    "g": Frequency("every two years", Fraction(1, 2)),
    "h": Frequency("every three years", Fraction(1, 3)),
    "k": Frequency("continuously updated", None),
    "x": Frequency("irregular", None),
}

PUBLISHED, OMITTED, COMBINED = "p", "o", "c"
"""The actions of a $y."""
BY_DAY, BY_PERIOD = ("d", "w"), ("m", "s")
"""The definitions of a $y that lists days or weeks, and of one that lists months or seasons."""

WEEKDAYS = ("mo", "tu", "we", "th", "fr", "sa", "su")
LAST_WEEK = 99
"""The code of a month's last week. 98 and 97 are the two before it."""

_WEEKS_FROM_THE_END = (LAST_WEEK - 2, LAST_WEEK - 1, LAST_WEEK)
_WEEKS_OF_MONTH = (0, 1, 2, 3, 4, 5, *_WEEKS_FROM_THE_END)
_WEEKS_OF_YEAR = range(1, 54)
_YEARS_OF_A_SPAN = range(1, 10)
_LEAP_YEAR = 2000
_REGULARITY = re.compile(r"([poc])([dmswy]|e[1-6])(.+)")
_WEEK_CODE = re.compile(rf"([0-9]{{2}})?([0-9]{{2}})({'|'.join(WEEKDAYS)})?")


class RegularityCode(NamedTuple):
    """One code of a $x or $y. Whatever it leaves open is 0 or None."""

    month: int = 0
    """A month or a season."""
    day: int = 0
    weekday: int | None = None
    """0 is Monday."""
    week: int = 0
    """The week of the month: 1-5, or counted back from `LAST_WEEK`."""
    week_of_year: int = 0
    number: int = 0
    """An enumeration number, a year, or the n of `yyyn`."""

    @property
    def names_a_day(self) -> bool:
        return bool(self.day) or self.weekday is not None

    @property
    def is_relative_year(self) -> bool:
        """Whether a year's code is one of `yyy1/yyy2`, which says how many years an issue spans and not which."""
        return self.number in _YEARS_OF_A_SPAN

    def matches(self, day: datetime.date) -> bool:
        """Whether the day is one that the code names, or lies in the week or month that it names."""
        if self.weekday not in (None, day.weekday()) or self.month not in (0, day.month):
            return False
        if self.week in _WEEKS_FROM_THE_END:
            weeks_left = (days_in_month(day.year, day.month) - day.day) // 7
            return self.week == LAST_WEEK - weeks_left
        if self.week_of_year:
            return day.isocalendar().week == self.week_of_year
        week_of_month = (day.day - 1) // 7 + 1
        return self.day in (0, day.day) and self.week in (0, week_of_month)


class IssueCodes(NamedTuple):
    """One entry in the list of a $y: a single code, or those of a combined issue, such as `07/08`."""

    codes: tuple[RegularityCode, ...]

    @property
    def first(self) -> RegularityCode:
        return self.codes[0]

    @property
    def last(self) -> RegularityCode:
        return self.codes[-1]


class Regularity(NamedTuple):
    """A $y: which issues are published, omitted or combined."""

    action: str
    """`PUBLISHED`, `OMITTED` or `COMBINED`."""
    definition: str
    """What the codes are: d days, w weeks, m months, s seasons, y years, e1 to e6 the numbers of that level."""
    issues: tuple[IssueCodes, ...]

    @property
    def lists_numbers(self) -> bool:
        return self.definition.startswith("e")


Regularities = tuple[Regularity, ...]


def parse_frequency(value: str) -> Fraction | None:
    """Read a $w as issues a year; None for an irregular or continuously updated title."""
    text = bare_code(value)
    if text in FREQUENCIES:
        return FREQUENCIES[text].issues_a_year
    if number := whole_number(text):
        return Fraction(number)
    raise Refused(f"‡w “{value}” is neither a frequency code nor a number of issues a year.")


def parse_changes(value: str) -> tuple[RegularityCode, ...]:
    """Read a $x: the months, seasons or days at which a new volume begins. Of a combined issue, its start counts."""
    try:
        issues = [text.split("/") for text in bare_code(value).replace(" ", "").split(",")]
        combined = [[_day(text) if len(text) > 2 else _period(text) for text in issue] for issue in issues]
        return tuple(codes[0] for codes in combined)
    except ValueError:
        raise Refused(f"‡x “{value}” is not a list of months (01), seasons (21) or days (0701).") from None


def parse_regularity(value: str) -> Regularity:
    """Read a $y. Raises Refused, naming the code that is wrong."""
    match = _REGULARITY.fullmatch(bare_code(value).replace(" ", ""))
    if not match:
        raise Refused(f"‡y “{value}” is not p, o or c, then d, m, s, w, y, e1 or e2, then a list of codes.")
    action, definition, listed = match.groups()
    read, wanted = _READERS[definition[0]]
    issues = []
    for text in listed.split(","):
        try:
            issues.append(IssueCodes(tuple(read(code) for code in text.split("/"))))
        except ValueError:
            raise Refused(f"‡y “{value}” has “{text}”, which is not a code for {wanted}.") from None
    return Regularity(action, definition, tuple(issues))


def listed_issues(regularities: Regularities, action: str, *definitions: str) -> list[IssueCodes]:
    """The entries of every $y that has this action and one of these definitions."""
    return [
        issue
        for regularity in regularities
        if regularity.action == action and regularity.definition in definitions
        for issue in regularity.issues
    ]


def listed_codes(regularities: Regularities, action: str, *definitions: str) -> list[RegularityCode]:
    """The codes of `listed_issues`, with combined issues taken apart."""
    return [code for issue in listed_issues(regularities, action, *definitions) for code in issue.codes]


def combinations_of(regularities: Regularities, *definitions: str) -> list[IssueCodes]:
    """The combined issues, which may be listed as published as well as combined."""
    listed = listed_issues(regularities, COMBINED, *definitions) + listed_issues(regularities, PUBLISHED, *definitions)
    return [issue for issue in listed if len(issue.codes) > 1]


def with_weeks_of_months(regularity: Regularity) -> Regularity:
    """The $y with its two-digit weeks taken as weeks of the month, if none is beyond the fifth."""
    if not all(code.week_of_year in _WEEKS_OF_MONTH for issue in regularity.issues for code in issue.codes):
        return regularity

    def of_month(code: RegularityCode) -> RegularityCode:
        return RegularityCode(week=code.week_of_year) if code.week_of_year else code

    return regularity._replace(issues=tuple(IssueCodes(tuple(map(of_month, one.codes))) for one in regularity.issues))


def days_in_month(year: int, month: int) -> int:
    """How many days a month has."""
    _, days = calendar.monthrange(year, month)
    return days


def _among(text: str, allowed: Container[int]) -> int:
    """The number in the text. Like each reader below, this raises ValueError for one that is not allowed."""
    number = whole_number(text)
    if number is None or number not in allowed:
        raise ValueError(text)
    return number


def _period(text: str) -> RegularityCode:
    return RegularityCode(month=_among(text, MONTHS + SEASONS))


def _day(text: str) -> RegularityCode:
    """Read `mo`, `15` or `1225`."""
    if text in WEEKDAYS:
        return RegularityCode(weekday=WEEKDAYS.index(text))
    if len(text) <= 2:
        return RegularityCode(day=_among(text, range(1, 32)))
    month = _among(text[:-2], MONTHS)
    return RegularityCode(month=month, day=_among(text[-2:], range(1, days_in_month(_LEAP_YEAR, month) + 1)))


def _week(text: str) -> RegularityCode:
    """Read a week of the year, `26`; or of the month, with a month, a weekday or both: `1203`, `02we`, `0599tu`."""
    match = _WEEK_CODE.fullmatch(text)
    if not match:
        raise ValueError(text)
    month, week, weekday = match.groups()
    if not month and not weekday and int(week) in _WEEKS_OF_YEAR:
        return RegularityCode(week_of_year=int(week))
    return RegularityCode(
        month=_among(month, MONTHS) if month else 0,
        weekday=WEEKDAYS.index(weekday) if weekday else None,
        week=_among(week, _WEEKS_OF_MONTH),
    )


def _year(text: str) -> RegularityCode:
    """Read `1990` or `yyy1`."""
    if text.startswith("yyy"):
        return RegularityCode(number=_among(text.removeprefix("yyy"), _YEARS_OF_A_SPAN))
    return RegularityCode(number=_among(text, range(1000, 10000)))


def _number(text: str) -> RegularityCode:
    return RegularityCode(number=_among(text, range(1, 10**9)))


_READERS = {
    "d": (_day, "a day"),
    "m": (_period, "a month"),
    "s": (_period, "a season"),
    "w": (_week, "a week"),
    "y": (_year, "a year"),
    "e": (_number, "a number"),
}
