"""Enumeration in figures, letters and Roman numerals, as $z describes it.

A $z is called a scheme. Its first character is the type (a numbers, b letters, c and d both together), its second the
case (b lower), and the rest the script, or `rn` for Roman numerals.
"""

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
POSSIBLE_YEARS = frozenset((*range(1200, 2100), *range(2400, 2700), *range(4200, 4400), *range(5200, 5900)))
"""Those of the Islamic and the Gregorian calendar, then the Buddhist, the Korean and the Hebrew."""

_MOST_YEARS_BACK = 50
_MOST_LETTERS = 3
_NUMBER = re.compile(r"[0-9]{1,18}")
_AFFIXED = re.compile(r"([^\W\d]*)([0-9]{1,18})([^\W\d]*)")


class Notation(NamedTuple):
    """How a number is written. `kind` is "1", "I", "i", "year", "split year", or the letters of an alphabet."""

    kind: str = "1"
    prefix: str = ""
    suffix: str = ""

    @property
    def is_roman(self) -> bool:
        return self.kind in ("I", "i")

    @property
    def is_letters(self) -> bool:
        return self.kind in _ALPHABETS

    def write(self, number: int) -> str:
        """The number in this notation."""
        if self.kind in ("1", "year"):
            return f"{self.prefix}{number}{self.suffix}"
        if self.kind == "split year":
            return f"{number}/{number + 1}"
        if self.is_roman:
            return _to_roman(number) if self.kind == "I" else _to_roman(number).lower()
        return _to_letters(number, self.kind)


FIGURES, YEAR, SPLIT_YEAR = Notation(), Notation("year"), Notation("split year")


class Numeral(NamedTuple):
    """A number as it was read, with the way it was written."""

    value: int
    notation: Notation


@lru_cache(maxsize=4096)
def whole_number(text: str) -> int | None:
    """The value of a text that is only ASCII digits; else None."""
    return int(text) if _NUMBER.fullmatch(text) else None


def complete_year(two_digits: int, earlier: int) -> int:
    """The year that two digits stand for after a full one: 1985 in 1946-85, and 2003 in 1998-03.

    It is in the century of `earlier` unless that puts it over fifty years before, so 1990-85 still runs backward.
    """
    year = earlier - earlier % 100 + two_digits
    return year + 100 if year < earlier - _MOST_YEARS_BACK else year


def split_year(text: str, mark: str = "/") -> int | None:
    """The first of two years that follow each other, as in 1997/1998 or 1997/98; None for any other text."""
    first, _, last = (part.strip() for part in text.partition(mark))
    year = whole_number(first)
    if year is None or year not in POSSIBLE_YEARS:
        return None
    return year if last in (str(year + 1), str(year + 1)[2:]) else None


def read_numeral(text: str, scheme: str = "", letters: bool = False) -> Numeral | None:
    """Read a number in figures, letters or Roman numerals; None if it is none of them.

    The text decides its notation. `scheme` settles what it leaves open, such as whether C is 3 or 100, and so does
    `letters`, for a caption that says its level counts in letters.
    """
    if (number := whole_number(text)) is not None:
        return Numeral(number, FIGURES)
    if match := _AFFIXED.fullmatch(text):
        prefix, figures, suffix = match.groups()
        return Numeral(int(figures), Notation("1", prefix, suffix)) if _mixes_figures_and_letters(scheme) else None
    letters = letters or _names_letters(scheme)
    may_be_roman = not letters and (_names_roman(scheme) or len(text) > 1 or text in "IVXivx")
    if may_be_roman and (number := _from_roman(text)):
        return Numeral(number, Notation("I" if text.isupper() else "i"))
    longest = _MOST_LETTERS if letters else 1
    return _from_letters(text) if 0 < len(text) <= longest else None


def notation_of(scheme: str, letters: bool = False) -> Notation:
    """The notation that a $z asks for, where there is no value to go by."""
    lower_case = scheme[1:2] == "b"
    if letters or _names_letters(scheme):
        return Notation(string.ascii_lowercase if lower_case else string.ascii_uppercase)
    if _names_roman(scheme):
        return Notation("i" if lower_case else "I")
    return FIGURES


def _names_letters(scheme: str) -> bool:
    return scheme[:1] == "b"


def _mixes_figures_and_letters(scheme: str) -> bool:
    return scheme[:1] in ("c", "d")


def _names_roman(scheme: str) -> bool:
    return scheme[2:4] == "rn"


def _to_letters(number: int, alphabet: str) -> str:
    """After Z come AA, AB..."""
    letters = ""
    while number:
        number, place = divmod(number - 1, len(alphabet))
        letters = alphabet[place] + letters
    return letters


def _from_letters(text: str) -> Numeral | None:
    for alphabet in _ALPHABETS:
        if set(text) <= set(alphabet):
            number = 0
            for letter in text:
                number = number * len(alphabet) + alphabet.index(letter) + 1
            return Numeral(number, Notation(alphabet))
    return None


def _to_roman(number: int) -> str:
    text = ""
    for value, sign in _ROMAN:
        count, number = divmod(number, value)
        text += sign * count
    return text


def _from_roman(text: str) -> int:
    """The value of a Roman numeral in its standard form and in one case; 0 for anything else."""
    number, rest = 0, text.upper()
    for value, sign in _ROMAN:
        while rest.startswith(sign):
            number, rest = number + value, rest[len(sign) :]
    return number if text in (_to_roman(number), _to_roman(number).lower()) else 0
