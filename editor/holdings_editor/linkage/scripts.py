"""Which script a field is in, and the $6 codes that say so."""

import unicodedata
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.linkage.subfield6 import Linkage, linkage_of, with_linkage
from holdings_editor.marc.record import Field


class CodeStyle(StrEnum):
    """How a new $6 names its script. MARC8 falls back on ISO 15924 for scripts that have no MARC-8 code."""

    MARC8 = "marc-8"
    ISO = "iso-15924"
    NONE = "none"


class Script(NamedTuple):
    """A script with its codes: `iso` and `number` from ISO 15924, and `marc8` if MARC-8 has one."""

    name: str
    iso: str
    number: str
    marc8: str = ""
    right_to_left: bool = False

    def code(self, style: CodeStyle) -> str:
        """What a $6 calls the script in this style."""
        if style is CodeStyle.NONE:
            return ""
        return self.marc8 if style is not CodeStyle.ISO and self.marc8 else self.iso


LATIN = Script("Latin", "Latn", "215", "(B")
_HAN = Script("CJK", "Hani", "500", "$1")
_JAPANESE = Script("Japanese", "Jpan", "413", "$1")
_KOREAN = Script("Korean", "Kore", "287", "$1")

# By the first word of a letter's Unicode name.
_SCRIPTS = {
    script.name.split()[0].upper(): script
    for script in (
        LATIN,
        _HAN,
        Script("Arabic", "Arab", "160", "(3", right_to_left=True),
        Script("Hebrew", "Hebr", "125", "(2", right_to_left=True),
        Script("Cyrillic", "Cyrl", "220", "(N"),
        Script("Greek", "Grek", "200", "(S"),
        Script("Adlam", "Adlm", "166", right_to_left=True),
        Script("Armenian", "Armn", "230"),
        Script("Balinese", "Bali", "360"),
        Script("Bengali", "Beng", "325"),
        Script("Canadian syllabics", "Cans", "440"),
        Script("Cherokee", "Cher", "445"),
        Script("Coptic", "Copt", "204"),
        Script("Devanagari", "Deva", "315"),
        Script("Ethiopic", "Ethi", "430"),
        Script("Georgian", "Geor", "240"),
        Script("Glagolitic", "Glag", "225"),
        Script("Gujarati", "Gujr", "320"),
        Script("Gurmukhi", "Guru", "310"),
        Script("Javanese", "Java", "361"),
        Script("Kannada", "Knda", "345"),
        Script("Khmer", "Khmr", "355"),
        Script("Lao", "Laoo", "356"),
        Script("Malayalam", "Mlym", "347"),
        Script("Mandaic", "Mand", "140", right_to_left=True),
        Script("Mongolian", "Mong", "145"),
        Script("Myanmar", "Mymr", "350"),
        Script("NKo", "Nkoo", "165", right_to_left=True),
        Script("Oriya", "Orya", "327"),
        Script("Runic", "Runr", "211"),
        Script("Samaritan", "Samr", "123", right_to_left=True),
        Script("Sinhala", "Sinh", "348"),
        Script("Syriac", "Syrc", "135", right_to_left=True),
        Script("Tamil", "Taml", "346"),
        Script("Telugu", "Telu", "340"),
        Script("Thaana", "Thaa", "170", right_to_left=True),
        Script("Thai", "Thai", "352"),
        Script("Tibetan", "Tibt", "330"),
        Script("Tifinagh", "Tfng", "120"),
        Script("Vai", "Vaii", "470"),
        Script("Yi", "Yiii", "460"),
    )
} | {"HIRAGANA": _JAPANESE, "KATAKANA": _JAPANESE, "HANGUL": _KOREAN, "BOPOMOFO": _HAN}

# By code in lower case. MARC-8 has two ways, ( and ), to call up each of its alphabets.
_BY_CODE = (
    {code.lower(): script for script in _SCRIPTS.values() for code in (script.iso, script.number)}
    | dict.fromkeys(("$1", "$)1", "$,1", "hans", "hant", "hanb", "bopo", "501", "502", "285"), _HAN)
    | dict.fromkeys(("hira", "kana", "hrkt", "410", "411", "412"), _JAPANESE)
    | dict.fromkeys(("hang", "286"), _KOREAN)
    | {"cyrs": _SCRIPTS["CYRILLIC"], "aran": _SCRIPTS["ARABIC"]}
    | {
        opener + final: _SCRIPTS[name]
        for name, finals in {"ARABIC": "34", "HEBREW": "2", "CYRILLIC": "nq", "GREEK": "s", "LATIN": "be"}.items()
        for final in finals
        for opener in "()"
    }
)


def script_named(code: str) -> Script | None:
    """The script of a MARC-8 or ISO 15924 code, if it is known here."""
    return _BY_CODE.get(code.lower())


def same_script(one: Script, other: Script) -> bool:
    """Whether two scripts count as one. Chinese, Japanese and Korean do, as their text cannot tell them apart."""
    return one == other or one.marc8 == other.marc8 == _HAN.marc8


@lru_cache(maxsize=8192)
def script_of_letter(character: str) -> Script | None:
    """The script of a letter, by its Unicode name; None for any other character."""
    if unicodedata.category(character) not in ("Lu", "Ll", "Lt", "Lo"):
        return None
    words = unicodedata.name(character, "?").split()
    return _SCRIPTS.get(words[1] if words[0] in ("HALFWIDTH", "FULLWIDTH") else words[0])


def script_of_text(text: str) -> Script | None:
    """The first script other than Latin; Latin if there is no other; None if there are no letters."""
    latin = None
    for character in text:
        script = script_of_letter(character)
        if script and script is not LATIN:
            return script
        latin = latin or script
    return latin


def script_of(field: Field) -> Script | None:
    """The script of the field's data. Subfields with a digit for a code hold none, apart from $3."""
    return script_of_text("".join(value for code, value in field.subfields if code == "3" or not code.isdigit()))


def with_script(field: Field, style: CodeStyle = CodeStyle.MARC8) -> Field:
    """Make script code and /r of an 880's $6 true to its text. A $6 that is true already stays as stored."""
    linkage, script = linkage_of(field), script_of(field)
    if not linkage or not script:
        return field
    named = script_named(linkage.script)
    code = linkage.script if named and same_script(named, script) else script.code(style)
    wanted = Linkage(linkage.tag, linkage.occurrence, code, script.right_to_left)
    return field if wanted == linkage else with_linkage(field, wanted)


def starts_right_to_left(text: str) -> bool:
    """Whether the first letter is of a right-to-left script."""
    for character in text:
        if script := script_of_letter(character):
            return script.right_to_left
    return False


def is_right_to_left(field: Field) -> bool:
    """Whether the field reads from the right: an 880 by its script, any other field by its first letter."""
    if field.tag == "880":
        script = script_of(field)
        return script is not None and script.right_to_left
    return starts_right_to_left("".join(value for code, value in field.subfields if not code.isdigit()))
