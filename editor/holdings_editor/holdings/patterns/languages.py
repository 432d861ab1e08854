"""Months, seasons and ordinals in the languages that 008/22-24 may name."""

from functools import cache

from holdings_editor.holdings.words.files import (
    AUTUMN,
    ENGLISH,
    MONTHS,
    SEASONS,
    SPRING,
    SUMMER,
    WINTER,
    shipped_language,
)
from holdings_editor.holdings.words.lexicon import meanings_of
from holdings_editor.marc.record import Record

__all__ = ["AUTUMN", "ENGLISH", "MONTHS", "SEASONS", "SPRING", "SUMMER", "WINTER"]

_DISPLAYED = (ENGLISH, "fre", "ger", "spa", "ita", "por", "dut")
_ORDINAL_ENDINGS = {"ger": ".", "spa": "º", "ita": "º", "por": "º", "dut": "e"}
_ENGLISH_ENDINGS = {1: "st", 2: "nd", 3: "rd"}
_LANGUAGE_IN_008 = slice(22, 25)


def language_of(record: Record) -> str:
    """The language of a holdings record's coded dates; English where it has no names here."""
    code = (record.control("008") or "")[_LANGUAGE_IN_008].lower() if record.is_holdings else ""
    return code if code in _DISPLAYED else ENGLISH


@cache
def period_names(language: str = ENGLISH, in_full: bool = False) -> dict[int, str]:
    """The name of each month code and season code."""
    periods = shipped_language(language).periods
    return {code: spellings[0 if in_full or code in SEASONS else 1] for code, spellings in periods.items()}


def period_code(word: str) -> int | None:
    """The code of a month or season that is written out or abbreviated in any of the languages."""
    return next((meaning.number for meaning in meanings_of(word) if meaning.key == "period"), None)


def ordinal(number: int, language: str = ENGLISH) -> str:
    """The number as an ordinal in figures: 1st, 1er, 1."""
    if language == "fre":
        return "1er" if number == 1 else f"{number}e"
    if language in _ORDINAL_ENDINGS:
        return f"{number}{_ORDINAL_ENDINGS[language]}"
    ending = "th" if number % 100 in (11, 12, 13) else _ENGLISH_ENDINGS.get(number % 10, "th")
    return f"{number}{ending}"
