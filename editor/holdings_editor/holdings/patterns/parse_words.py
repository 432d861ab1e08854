"""The codes of $x and $y from words: `Jul/Aug`, `Sat, Sun`, `Dec 25`, `2nd Wed of Apr`."""

import re

from holdings_editor.holdings.patterns.describe import WEEKDAY_NAMES
from holdings_editor.holdings.patterns.languages import period_code
from holdings_editor.holdings.patterns.regularity import BY_DAY, BY_PERIOD, LAST_WEEK, WEEKDAYS

_WEEKS = {"every": 0, "first": 1, "second": 2, "third": 3, "fourth": 4, "fifth": 5, "last": LAST_WEEK}
_FILLERS = ("the", "of", "in", "on", "week")


def codes_from_words(text: str, definition: str) -> str:
    """Turn a list in words into a list of codes. Anything that is not understood stays as typed.

    `definition` is that of the $y, or "d" for a $x.
    """
    issues = [issue for issue in re.split(r",|\band\b", text) if issue.strip()]
    return ",".join("/".join(_code(words.strip(), definition) for words in issue.split("/")) for issue in issues)


def _code(text: str, definition: str) -> str:
    """One code, from at most one month or season, one number and one weekday in any order."""
    if definition[:1] not in BY_DAY + BY_PERIOD:
        return text
    month, number, weekday = "", "", ""
    for word in re.findall(r"[^\s.]+", text.lower()):
        if not number and (value := _day_or_week(word)) is not None:
            number = f"{value:02}"
        elif not month and (period := period_code(word)):
            month = f"{period:02}"
        elif not weekday and (code := _weekday_code(word)):
            weekday = code
        elif word not in _FILLERS:
            return text
    if weekday and not number and definition == "w":
        number = f"{_WEEKS['every']:02}"
    return month + number + weekday


def _day_or_week(word: str) -> int | None:
    figures = re.fullmatch(r"([0-9]{1,2})(?:st|nd|rd|th)?", word)
    return int(figures[1]) if figures else _WEEKS.get(word)


def _weekday_code(word: str) -> str | None:
    """The code of a weekday that is named in the singular, in the plural, or by at least two letters."""
    for name, code in zip(WEEKDAY_NAMES, WEEKDAYS, strict=True):
        if len(word) > 1 and f"{name.lower()}s".startswith(word):
            return code
    return None
