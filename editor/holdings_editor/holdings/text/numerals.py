"""The ways in which running text writes numbers and years."""

import datetime

from holdings_editor.holdings.patterns.numerals import POSSIBLE_YEARS, complete_year

THIS_YEAR = datetime.date.today().year
MOST_ISSUES_A_YEAR, MOST_VOLUMES_A_YEAR = 53, 6
"""Where no pattern is known, a higher number is taken to count something else, or to run on from year to year."""

_EARLIEST_BARE_YEAR = 1500
_MOST_YEARS_AHEAD = 2
_FAR_FUTURE = 2100
_SHORT_HEBREW_YEARS = range(700, 800)

_CHINESE_DIGITS = {**dict(zip("〇一二三四五六七八九", range(10), strict=True)), "零": 0}
_CHINESE_POWERS = {"十": 10, "百": 100, "千": 1000}
_HEBREW_LETTERS = dict(
    zip("אבגדהוזחטיכלמנסעפצקרשת", (*range(1, 10), *range(10, 100, 10), 100, 200, 300, 400), strict=True)
)
_MOST_HEBREW_LETTERS = 3


def is_year_like(number: int) -> bool:
    """Whether a number could be a year of publication."""
    return _EARLIEST_BARE_YEAR <= number <= THIS_YEAR + _MOST_YEARS_AHEAD


def is_of_another_calendar(year: int) -> bool:
    """Whether a year that is none of ours is one of another calendar, and so no slip."""
    return year in _SHORT_HEBREW_YEARS or (year in POSSIBLE_YEARS and not _EARLIEST_BARE_YEAR <= year < _FAR_FUTURE)


def written_out(figures: str, earlier: int) -> int:
    """The number that figures stand for after a longer one: 1985 in `1946-85`, and 6276 in `6273-76`."""
    number, power = int(figures), 10 ** len(figures)
    if earlier < max(power, 100) or number >= earlier:
        return number
    if len(figures) == 2 and is_year_like(earlier):
        return complete_year(number, earlier)
    full = earlier - earlier % power + number
    return full if full > earlier else number


def in_characters(word: str, hebrew: bool = False) -> int | None:
    """The value of a Chinese numeral or, if asked for, a Hebrew one; else None."""
    if hebrew:
        values = [_HEBREW_LETTERS.get(letter, 0) for letter in word]
        is_numeral = 0 < len(values) <= _MOST_HEBREW_LETTERS and all(values) and values == sorted(set(values))[::-1]
        return sum(values) if is_numeral else None
    if not word or any(sign not in _CHINESE_DIGITS and sign not in _CHINESE_POWERS for sign in word):
        return None
    total = digits = 0
    for sign in word:
        if sign in _CHINESE_POWERS:
            total, digits = total + (digits or 1) * _CHINESE_POWERS[sign], 0
        else:
            digits = digits * 10 + _CHINESE_DIGITS[sign]
    return total + digits
