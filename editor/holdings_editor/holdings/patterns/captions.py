"""The captions of an 853-855, and the values that an 863-865 has under them."""

import re
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.marc.record import Field, Subfield

ENUMERATION, ALTERNATIVE, CHRONOLOGY, ALTERNATIVE_CHRONOLOGY = "abcdef", "gh", "ijkl", "m"
LEVEL_CODES = tuple(ENUMERATION + ALTERNATIVE + CHRONOLOGY + ALTERNATIVE_CHRONOLOGY)
DETAIL_CODES = ("u", "v", "z")
"""The subfields that say more about one level: its count, its continuity and its numbering scheme."""

BRACKETS = "[]<>"
"""What may stand around a value: square brackets for supplied data, and CONSER's angle brackets for a known issue."""

_LEVEL_CODE_SET = frozenset(LEVEL_CODES)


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
# What a display leaves out: anything in parentheses, even if one of them is lost, a lone asterisk, and a caret.
_HIDDEN = re.compile(r"\([^)]*\)*|^[^(]*\)$|^\*$|^\^+$")


class Level(NamedTuple):
    """One caption of an 853-855, with the details that belong to it."""

    code: str
    caption: str = ""
    shown: str = ""
    """What a display prints of the caption."""
    unit: Unit = Unit.NUMBER
    ordinal: bool = False
    """Whether the caption begins with +, which asks for `1st qtr.`."""
    units: str = ""
    """Its $u: how many make one unit of the level above, or `var` or `und`."""
    continuity: str = ""
    """Its $v: `r` if the numbers restart in each unit of the level above, `c` if they run on."""
    scheme: str = ""
    """Its $z."""
    position: int | None = None
    """Where the caption stands among the field's subfields; None if the field has no such caption."""
    detail_positions: tuple[int, ...] = ()
    """Where its $u, $v and $z stand. Of several with one code, the first that has a value counts."""

    @property
    def is_continuous(self) -> bool:
        return self.continuity == "c"

    @property
    def is_suppressed(self) -> bool:
        """Whether the caption is Aleph's ^, which keeps the level's value out of the display too."""
        return set(self.caption) == {"^"}

    @property
    def is_nameless(self) -> bool:
        """Whether the caption has no word, so that only the values can show what the level counts."""
        return not self.caption.strip("()*^ ")

    @property
    def name(self) -> str:
        """The caption as a label: `no.`, `year`, or the subfield code where there is no word."""
        return self.caption.strip("()+*^= ") or f"‡{self.code}"


class Captions:
    """The levels of one 853-855 by subfield code. Get it from `captions_of`; equal fields share one object.

    `unit_name` is the title in $o, and `copy` the caption of copy numbers.
    """

    __slots__ = ("copy", "has_suppressed", "levels", "unit_name")

    def __init__(self, subfields: tuple[Subfield, ...]) -> None:
        self.levels = _read_levels(subfields)
        self.has_suppressed = any(level.is_suppressed for level in self.levels.values())
        first_values = dict(reversed(subfields))
        self.unit_name = first_values.get("o", "").strip()
        copy = first_values.get("t", "").strip()
        self.copy = _read_caption("t", copy if any(map(str.isalpha, copy)) else "c.")

    def __getitem__(self, code: str) -> Level:
        """The level with this code; where there is none, a level that shows its value bare."""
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


def bare_code(stored: str) -> str:
    """A $u, $v, $w, $x or $y in lower case, without blanks around it or punctuation after it."""
    return stored.lower().strip().rstrip(".,; ")


def detail_value(code: str, stored: str) -> str:
    """A $u, $v or $z as a `Level` has it. A $z is read by position, so its blanks and case stay."""
    return stored if code == "z" else bare_code(stored)


def values_of(subfields: tuple[Subfield, ...]) -> dict[str, Ends]:
    """The enumeration and chronology of an 863-865 in order of level. A repeated subfield is kept, after a comma.

    A level that has only hyphens, as Sierra writes an empty one, is left out.
    """
    values = dict(subfields)
    if len(values) < len(subfields):
        values = dict.fromkeys(values, "")
        for code, value in subfields:
            if code in _LEVEL_CODE_SET and _ends(value):
                values[code] += "," * bool(values[code]) + value.strip()
    return {code: ends for code in sorted(values) if code in _LEVEL_CODE_SET and (ends := _ends(values[code]))}


def is_open(values: dict[str, Ends]) -> bool:
    """Whether the range runs on: some level has no end, and none names a later one."""
    lacks_an_end = False
    for first, last in values.values():
        if not last:
            lacks_an_end = True
        elif last != first:
            return False
    return lacks_an_end


@lru_cache(maxsize=4096)
def _ends(value: str) -> Ends | None:
    """None for an empty level. A doubled hyphen counts as one. A value with hyphens in two places is not divided."""
    if not (value := value.strip()).strip("- "):
        return None
    halves = re.split("-+", value)
    if len(halves) != 2:
        return Ends(value, value)
    first, last = (half.strip() for half in halves)
    return Ends(first, last) if last.strip(BRACKETS) else Ends(first + last, "")


def _read_levels(subfields: tuple[Subfield, ...]) -> dict[str, Level]:
    """The levels by code, each with its details. A caption whose code is repeated counts only the first time.

    A detail belongs to the caption before it; where that is in $i-$m, to the last level before it that counts numbers.
    """
    levels: dict[str, Level] = {}
    owner = last_numbered = ""
    for at, (code, value) in enumerate(subfields):
        if code in _LEVEL_CODE_SET and code not in levels:
            levels[code] = _read_caption(code, value, at)
            if code not in CHRONOLOGY and levels[code].unit is Unit.NUMBER:
                last_numbered = code
            owner = last_numbered if last_numbered and code in CHRONOLOGY + ALTERNATIVE_CHRONOLOGY else code
        elif code in DETAIL_CODES and owner:
            levels[owner] = _with_detail(levels[owner], at, code, value)
    return dict(sorted(levels.items()))


def _read_caption(code: str, caption: str, position: int | None = None) -> Level:
    """A level without its details. A word such as "anno" names a date only if it is hidden, or stands in $i-$l."""
    caption = caption.strip()
    words = caption.removeprefix("+")
    shown = _HIDDEN.sub("", words).strip()
    unit_word = next((word for word in re.findall(r"[^\W\d]+", caption.lower()) if word in _UNIT_WORDS), "")
    is_date = unit_word and (code in CHRONOLOGY or shown != words or unit_word in _ALWAYS_DATES)
    unit = _UNIT_WORDS[unit_word] if is_date else Unit.NUMBER
    return Level(code, caption, shown, unit, ordinal=caption.startswith(("+", "(+")), position=position)


def _with_detail(level: Level, position: int, code: str, stored: str) -> Level:
    level, value = level._replace(detail_positions=(*level.detail_positions, position)), detail_value(code, stored)
    if code == "u":
        return level._replace(units=level.units or value)
    if code == "v":
        return level._replace(continuity=level.continuity or value)
    return level._replace(scheme=level.scheme or value)
