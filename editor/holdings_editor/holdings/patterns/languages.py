"""Months, seasons and ordinals in the languages that 008/22-24 may name."""

import unicodedata
from functools import cache

from holdings_editor.marc.record import Record

ENGLISH = "eng"
MONTHS = tuple(range(1, 13))
SEASONS = SPRING, SUMMER, AUTUMN, WINTER = (21, 22, 23, 24)
"""The codes of months and seasons. Either is called a period."""

_ABBREVIATED = {
    "eng": "Jan. Feb. Mar. Apr. May June July Aug. Sept. Oct. Nov. Dec.",
    "fre": "janv. févr. mars avril mai juin juil. août sept. oct. nov. déc.",
    "ger": "Jan. Feb. März Apr. Mai Juni Juli Aug. Sept. Okt. Nov. Dez.",
    "spa": "enero feb. marzo abr. mayo jun. jul. agosto sept. oct. nov. dic.",
    "ita": "genn. febbr. mar. apr. magg. giugno luglio ag. sett. ott. nov. dic.",
    "por": "jan. fev. março abril maio junho julho agosto set. out. nov. dez.",
    "dut": "jan. feb. maart apr. mei juni juli aug. sept. okt. nov. dec.",
}
_IN_FULL = {
    "eng": "January February March April May June July August September October November December",
    "fre": "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "ger": "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
    "spa": "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "ita": "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "por": "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "dut": "januari februari maart april mei juni juli augustus september oktober november december",
}
_SEASONS = {
    "eng": "Spring Summer Autumn Winter",
    "fre": "printemps été automne hiver",
    "ger": "Frühling Sommer Herbst Winter",
    "spa": "primavera verano otoño invierno",
    "ita": "primavera estate autunno inverno",
    "por": "primavera verão outono inverno",
    "dut": "lente zomer herfst winter",
}
_ORDINAL_ENDINGS = {"ger": ".", "spa": "º", "ita": "º", "por": "º", "dut": "e"}
_ENGLISH_ENDINGS = {1: "st", 2: "nd", 3: "rd"}
_OTHER_SPELLINGS = {"fall": AUTUMN, "fal": AUTUMN, "fruhjahr": SPRING, "maerz": 3, "avr": 4, "juill": 7, "febr": 2}
_LANGUAGE_IN_008 = slice(22, 25)


def language_of(record: Record) -> str:
    """The language of a holdings record's coded dates; English where it has no names here."""
    code = (record.control("008") or "")[_LANGUAGE_IN_008].lower() if record.is_holdings else ""
    return code if code in _SEASONS else ENGLISH


@cache
def period_names(language: str = ENGLISH, in_full: bool = False) -> dict[int, str]:
    """The name of each month code and season code."""
    months = (_IN_FULL if in_full else _ABBREVIATED)[language]
    return dict(zip(MONTHS + SEASONS, f"{months} {_SEASONS[language]}".split(), strict=True))


def period_code(word: str) -> int | None:
    """The code of a month or season that is written out or abbreviated in any of the languages."""
    return _period_codes().get(_folded(word))


def ordinal(number: int, language: str = ENGLISH) -> str:
    """The number as an ordinal in figures: 1st, 1er, 1."""
    if language == "fre":
        return "1er" if number == 1 else f"{number}e"
    if language in _ORDINAL_ENDINGS:
        return f"{number}{_ORDINAL_ENDINGS[language]}"
    ending = "th" if number % 100 in (11, 12, 13) else _ENGLISH_ENDINGS.get(number % 10, "th")
    return f"{number}{ending}"


def _folded(word: str) -> str:
    """The word in lower case, without its full stop and its accents, which are often left off."""
    letters = unicodedata.normalize("NFD", word.strip().rstrip(".").lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@cache
def _period_codes() -> dict[str, int]:
    codes = {_folded(name)[:3]: code for code, name in period_names(ENGLISH, in_full=True).items()}
    for language in _SEASONS:
        for in_full in (False, True):
            codes |= {_folded(name): code for code, name in period_names(language, in_full).items()}
    return codes | _OTHER_SPELLINGS
