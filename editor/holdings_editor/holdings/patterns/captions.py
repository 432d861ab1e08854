"""The captions of an 853-855, and the values that an 863-865 has under them."""

import re
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.marc.record import Field, Subfield

ENUMERATION, ALTERNATIVE, CHRONOLOGY, ALTERNATIVE_CHRONOLOGY = "abcdef", "gh", "ijkl", "m"
LEVEL_CODES = tuple(ENUMERATION + ALTERNATIVE + CHRONOLOGY + ALTERNATIVE_CHRONOLOGY)


class Unit(Enum):
    """What a level counts, as its caption tells."""

    NUMBER = "number"
    YEAR = "year"
    MONTH = "month or season"
    WEEK = "week"
    DAY = "day"


_UNIT_WORDS = {
    word: unit
    for unit, words in {
        Unit.YEAR: "year years yr yrs jahr année annee año ano anno jaar",
        Unit.MONTH: "month months mo mos mon mth season seasons seas monat jahreszeit mois saison mes estación "
        "mese stagione maand",
        Unit.WEEK: "week weeks wk woche semaine semana settimana",
        Unit.DAY: "day days dy date tag jour día dia giorno dag",
    }.items()
    for word in words.split()
}
# In other languages the word for "year" is also the usual caption of a volume: "anno 12".
_ALWAYS_DATES = ("year", "yr", "month", "mo", "season", "day")
_HIDDEN = re.compile(r"\([^)]*\)*|^[^(]*\)$|^\*$")


class Level(NamedTuple):
    """One caption. `shown` is what a display prints of it; `units`, `continuity` and `scheme` are its $u, $v, $z."""

    code: str
    caption: str = ""
    shown: str = ""
    unit: Unit = Unit.NUMBER
    ordinal: bool = False
    units: str = ""
    continuity: str = ""
    scheme: str = ""

    @property
    def name(self) -> str:
        """The caption as a label: `no.`, `year`, or the subfield code where there is no word."""
        return self.caption.strip("()+*= ") or f"‡{self.code}"


class Captions:
    """The levels of one 853-855 by subfield code. Get it from `captions_of`; equal fields share one object."""

    __slots__ = ("copy", "levels", "unit_name")

    def __init__(self, subfields: tuple[Subfield, ...]) -> None:
        self.levels = _levels(subfields)
        first = dict(reversed(subfields))
        self.unit_name = first.get("o", "").strip()
        copy = first.get("t", "").strip()
        self.copy = level("t", copy if any(map(str.isalpha, copy)) else "c.")

    def __getitem__(self, code: str) -> Level:
        """A value that has no caption is shown bare."""
        return self.levels.get(code) or Level(code)


class Ends(NamedTuple):
    """The two halves of a range in one subfield. A single value is both; an open range has no `last`."""

    first: str
    last: str


@lru_cache(maxsize=1024)
def captions_of_subfields(subfields: tuple[Subfield, ...]) -> Captions:
    """The captions that the subfields of an 853-855 give."""
    return Captions(subfields)


def captions_of(field: Field | None) -> Captions:
    """The captions of an 853-855; empty ones where there is no field."""
    return captions_of_subfields(field.subfields if field else ())


def level(code: str, caption: str) -> Level:
    text = caption.strip()
    shown = _HIDDEN.sub("", text.removeprefix("+")).strip()
    word = next((word for word in re.findall(r"[^\W\d]+", text.lower()) if word in _UNIT_WORDS), "")
    is_date = word and (code in CHRONOLOGY or shown != text.removeprefix("+") or word in _ALWAYS_DATES)
    return Level(code, text, shown, _UNIT_WORDS[word] if is_date else Unit.NUMBER, text.startswith(("+", "(+")))


def values_of(subfields: tuple[Subfield, ...]) -> dict[str, Ends]:
    """The enumeration and chronology of an 863-865 in order of level. A repeated subfield is kept, after a comma."""
    found: dict[str, str] = {}
    for code, value in subfields:
        if code in LEVEL_CODES and (value := value.strip()):
            found[code] = f"{found[code]},{value}" if code in found else value
    return {code: _ends(found[code]) for code in sorted(found)}


def is_open(values: dict[str, Ends]) -> bool:
    """Whether the range runs on: some level has no end, and none names a later one."""
    ends = values.values()
    return any(not last for _, last in ends) and all(last in ("", first) for first, last in ends)


@lru_cache(maxsize=4096)
def _ends(value: str) -> Ends:
    if value.count("-") != 1 or value == "-":
        return Ends(value, value)
    first, _, last = value.partition("-")
    return Ends(first.strip(), last.strip())


def _levels(subfields: tuple[Subfield, ...]) -> dict[str, Level]:
    """$u, $v and $z belong to the caption before them; where that is a date, to the last number before it."""
    levels: dict[str, Level] = {}
    latest = numbered = ""
    for code, value in subfields:
        if code in LEVEL_CODES and code not in levels:
            levels[code] = level(code, value)
            latest = code
            numbered = code if code not in CHRONOLOGY and levels[code].unit is Unit.NUMBER else numbered
        elif code in ("u", "v", "z") and latest:
            owner = levels[numbered if numbered and latest >= CHRONOLOGY[0] else latest]
            if code == "z":
                levels[owner.code] = owner._replace(scheme=owner.scheme or value)
            elif code == "u":
                levels[owner.code] = owner._replace(units=owner.units or value.strip().lower())
            else:
                levels[owner.code] = owner._replace(continuity=owner.continuity or value.strip().lower())
    return dict(sorted(levels.items()))
