"""Enumeration in figures, letters and Roman numerals, as $z describes it."""

import re
import string
from functools import lru_cache
from typing import NamedTuple

_ALPHABETS = (
    string.ascii_uppercase,
    string.ascii_lowercase,
    "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
    "αβγδεζηθικλμνξοπρστυφχψω",
    "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЭЮЯ",
    "абвгдежзиклмнопрстуфхцчшщэюя",
)
_ROMAN = (
    *((1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC")),
    *((50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I")),
)
_MOST_YEARS_BACK = 50
_NUMBER = re.compile(r"[0-9]{1,18}")
_AFFIXED = re.compile(r"([^\W\d]*)([0-9]{1,18})([^\W\d]*)")


class Notation(NamedTuple):
    """How a number is written. `kind` is "1", "I", "i", "year", "split year", or an alphabet."""

    kind: str = "1"
    prefix: str = ""
    suffix: str = ""

    def write(self, number: int) -> str:
        if self.kind in ("1", "year"):
            return f"{self.prefix}{number}{self.suffix}"
        if self.kind == "split year":
            return f"{number}/{number + 1}"
        if self.kind in ("I", "i"):
            return _roman(number) if self.kind == "I" else _roman(number).lower()
        letters = ""
        while number:  # after Z come AA, AB...
            number, place = divmod(number - 1, len(self.kind))
            letters = self.kind[place] + letters
        return letters


FIGURES, YEAR, SPLIT_YEAR = Notation(), Notation("year"), Notation("split year")


@lru_cache(maxsize=4096)
def whole_number(text: str) -> int | None:
    return int(text) if _NUMBER.fullmatch(text) else None


def complete_year(two_digits: int, earlier: int) -> int:
    """The year that two digits stand for after a full one: 1985 in 1946-85, and 2003 in 1998-03.

    It is in the century of `earlier` unless that puts it over fifty years before, so 1990-85 still runs backward.
    """
    year = earlier - earlier % 100 + two_digits
    return year + 100 if year < earlier - _MOST_YEARS_BACK else year


def read_numeral(text: str, scheme: str = "", letters: bool = False) -> tuple[int, Notation] | None:
    """The value decides its notation; `scheme` ($z) settles what it leaves open, such as whether C is 3 or 100."""
    if (number := whole_number(text)) is not None:
        return number, FIGURES
    if match := _AFFIXED.fullmatch(text):
        return (int(match[2]), Notation("1", match[1], match[3])) if scheme[:1] in ("c", "d") else None
    letters = letters or scheme[:1] == "b"
    if not letters and (scheme[2:4] == "rn" or len(text) > 1 or text in "IVXivx") and (number := _from_roman(text)):
        return number, Notation("I" if text.isupper() else "i")
    alphabet = next((alphabet for alphabet in _ALPHABETS if text and set(text) <= set(alphabet)), "")
    if not alphabet or len(text) > (3 if letters else 1):
        return None
    value = sum((alphabet.index(letter) + 1) * len(alphabet) ** place for place, letter in enumerate(reversed(text)))
    return value, Notation(alphabet)


def _roman(number: int) -> str:
    text = ""
    for value, sign in _ROMAN:
        count, number = divmod(number, value)
        text += sign * count
    return text


def _from_roman(text: str) -> int:
    number, rest = 0, text.upper()
    for value, sign in _ROMAN:
        while rest.startswith(sign):
            number, rest = number + value, rest[len(sign) :]
    return number if text in (_roman(number), _roman(number).lower()) else 0
