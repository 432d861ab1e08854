"""The codes of $x and $y from words: `Jul/Aug`, `Sat, Sun`, `Dec 25`, `2nd Wed of Apr`."""

import re

from holdings_editor.holdings.patterns.describe import WEEKDAY_NAMES
from holdings_editor.holdings.patterns.languages import period_code
from holdings_editor.holdings.patterns.regularity import WEEKDAYS

_WEEKS = {"every": 0, "first": 1, "second": 2, "third": 3, "fourth": 4, "fifth": 5, "last": 99}
_FILLERS = ("the", "of", "in", "on", "week")


def codes_from_words(text: str, definition: str) -> str:
    """`definition` is that of the $y, or "d" for a $x. Anything that is not understood stays as typed."""
    items = [item for item in re.split(r",|\band\b", text) if item.strip()]
    return ",".join("/".join(_code(code.strip(), definition) for code in item.split("/")) for item in items)


def _code(text: str, definition: str) -> str:
    if definition[:1] not in ("d", "m", "s", "w"):
        return text
    month, number, weekday = "", "", ""
    for word in re.findall(r"[^\s.]+", text.lower()):
        day = next((at for at, name in enumerate(WEEKDAY_NAMES) if f"{name.lower()}s".startswith(word)), None)
        figures = re.fullmatch(r"([0-9]{1,2})(?:st|nd|rd|th)?", word)
        if (figures or word in _WEEKS) and not number:
            number = f"{int(figures[1]) if figures else _WEEKS[word]:02}"
        elif (code := period_code(word)) and not month:
            month = f"{code:02}"
        elif day is not None and len(word) > 1 and not weekday:
            weekday = WEEKDAYS[day]
        elif word not in _FILLERS:
            return text
    return month + (number or ("00" if weekday and definition == "w" else "")) + weekday
