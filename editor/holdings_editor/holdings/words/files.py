"""Reading the word files: those in `resources/words`, and a library's own in the `words` folder beside its settings."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from holdings_editor.locations import resource, user_folder

FORMAT_VERSION = 1
ENGLISH = "eng"
MONTHS = tuple(range(1, 13))
SEASONS = SPRING, SUMMER, AUTUMN, WINTER = (21, 22, 23, 24)
"""The codes of months and seasons. Either is called a period."""

LEVEL_KEYS = ("annual", "edition", "volume", "number", "part", "piece", "year")
"""The keys of the captions of levels."""
OTHER_KEYS = (
    *("month", "day", "series", "new_series", "old_series", "to", "and", "since", "onward", "lacks", "unpublished"),
    *("incomplete", "copy", "supplement", "index", "labels", "doubt", "fillers", "ordinal_endings"),
    *("pages", "repeated"),
)

_FIRST_AMONG_EQUALS = (ENGLISH, "fre", "ger", "spa", "ita", "por", "dut", "swe", "cze")
"""Whose meaning a word has if several languages have it and the text does not show its language."""


class Language(NamedTuple):
    """One word file. Each month or season has its spellings: the full name, the one for a display, and any others."""

    code: str
    words: dict[str, list[str]]
    periods: dict[int, list[str]]
    ordinals: dict[int, list[str]]
    eras: dict[str, int]
    """The year before the first of each era."""
    captions_follow: bool


class OwnLanguages(NamedTuple):
    """The library's own word files, and a sentence for each that could not be used."""

    languages: list[Language]
    problems: list[str]


@cache
def shipped_language(code: str) -> Language:
    """The shipped words of the language with this MARC code."""
    return _read(resource("words", f"{code}.toml"))


def shipped_codes() -> list[str]:
    """The codes of the shipped languages, in order of precedence."""
    others = sorted(path.stem for path in resource("words").glob("*.toml") if path.stem not in _FIRST_AMONG_EQUALS)
    return [*_FIRST_AMONG_EQUALS, *others]


@cache
def own_languages() -> OwnLanguages:
    """Read the library's own files, once. One that is faulty is left out whole."""
    found = OwnLanguages([], [])
    for path in sorted((user_folder() / "words").glob("*.toml")):
        try:
            found.languages.append(_read(path))
        except (OSError, ValueError) as error:
            found.problems.append(f"The word file {path.name} is not used: {error}")
    return found


def _read(path: Path) -> Language:
    """Raises ValueError, with the cause, for a file that does not follow the format."""
    try:
        table = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except UnicodeDecodeError:
        raise ValueError("it is not saved as UTF-8.") from None
    if table.pop("version", None) != FORMAT_VERSION:
        raise ValueError(f"it must begin with “version = {FORMAT_VERSION}”.")
    periods = _numbered(table, "months", MONTHS) | _numbered(table, "seasons", SEASONS)
    ordinals = _numbered(table, "ordinals", None)
    eras, captions_follow = table.pop("eras", {}), table.pop("captions_follow", False) is True
    if not isinstance(eras, dict) or not all(isinstance(year, int) for year in eras.values()):
        raise ValueError("each of “eras” must be given a year.")
    for key in table:
        if key not in LEVEL_KEYS + OTHER_KEYS:
            raise ValueError(f"“{key}” is not a key of word files.")
    words = {key: _phrases(key, value) for key, value in table.items()}
    return Language(path.stem, words, periods, ordinals, eras, captions_follow)


def _numbered(table: dict[str, Any], key: str, codes: tuple[int, ...] | None) -> dict[int, list[str]]:
    """Take out a list that has one entry for each of the codes or, without those, for 1, 2, 3 and so on."""
    entries = table.pop(key, [])
    if not isinstance(entries, list) or (entries and codes and len(entries) != len(codes)):
        raise ValueError(f"“{key}” must be a list" + (f" of {len(codes)} entries." if codes else "."))
    numbers = codes or range(1, len(entries) + 1)
    return {number: _phrases(key, entry) for number, entry in zip(numbers, entries, strict=False)}


def _phrases(key: str, value: object) -> list[str]:
    if not isinstance(value, str):
        raise ValueError(f"“{key}” must be words in quotation marks, with commas between them.")
    return [phrase.strip() for phrase in re.split(r"[,\n]", value) if phrase.strip()]
