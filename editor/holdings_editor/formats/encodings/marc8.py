"""MARC-8 in both directions, over pymarc's tables.

MARC-8 text is handled as a string of ASCII and kept bytes (see `charsets.decode`), so a byte that maps to nothing
simply stays as it is, and .mrk text may mix mnemonics with Unicode.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from holdings_editor.formats.encodings.charsets import KEPT

_ASCII, _ANSEL, _EACC = "B", "E", "1"
_G1_SETS = "E4Q"
_SHORT_SETS = "bpg"
_PREFERENCE = "BE23N4QSbp1"
"""Greek symbols ("g") are read but not written: MARC 21 discourages them in favour of the Greek set."""

_ESCAPE = re.compile(r"\x1b(?:\$?([(,)-])!?([1234BENQS])|\$(1)|([bpgs]))")
_REFERENCE = re.compile("&#[xX]([0-9A-Fa-f]{1,6});")
_SIERRA_REFERENCE = re.compile(r"\{u([0-9A-Fa-f]{4,6})\}")
_RUN = re.compile("[^\x1b ]{1,300}")
_PLAIN = re.compile("[ -%'-~]+")
_NOT_A_LETTER = re.compile("[\udce0-\udcfe](?![A-Za-z\udca1-\udcfe])")
_COMMON_ACCENT = re.compile("(?<![\udce0-\udcfe])[\udce0-\udce4\udce8-\udcea][A-Za-z]")
# pymarc has a geta mark for the ideographs that lie outside Unicode's first plane.
_BEYOND_FIRST_PLANE = {0x217559: 0x212C4, 0x222A34: 0x2251B, 0x223339: 0x22C4D}
_HORNS = {"O\u031b": "Ơ", "o\u031b": "ơ", "U\u031b": "Ư", "u\u031b": "ư"}


@cache
def _table(name: str) -> dict[int, tuple[str, bool]]:
    """Code, without its high bits, to character and whether that combines."""
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    table = {code & 0x7F7F7F: (chr(point), bool(mark)) for code, (point, mark) in CODESETS[ord(name)].items()}
    if name == "g":  # Sierra writes all of Greek under the escape for the three Greek symbols
        table = _table("S") | table
    if name == _EACC:
        table |= {code: (chr(point), False) for code, point in (ODD_MAP | _BEYOND_FIRST_PLANE).items()}
    return table


def decode(text: str, references: bool = True) -> str:
    """One subfield or control field. Diacritics move behind their letters; nothing is composed."""
    if text.isascii() and "\x1b" not in text and not (references and "&#" in text):
        return text
    done: list[str] = []
    marks = ""
    for characters, combines in _characters(text, references):
        if combines:
            marks += characters
        else:
            done.append(characters[0] + marks + characters[1:])
            marks = ""
    return "".join(done) + marks


def _characters(text: str, references: bool) -> Iterator[tuple[str, bool]]:
    sets = [_ASCII, _ANSEL]
    at = 0
    while at < len(text):
        if sets[0] == _ASCII and (found := _PLAIN.match(text, at)):
            yield found[0], False
        elif found := _ESCAPE.match(text, at):
            sets[found[1] in (")", "-")] = found[2] or found[3] or found[4].replace("s", _ASCII)
        elif references and (found := _reference(text, at, sets[0])) and _referent(found):
            yield _referent(found), False
        else:
            character, size = _character(text, at, sets)
            yield character
            at += size
            continue
        at = found.end()


def _reference(text: str, at: int, current: str) -> re.Match[str] | None:
    """Some systems write a reference without going back to ASCII first, and Sierra writes it as `{u0654}`."""
    return _REFERENCE.match(text, at) or (_SIERRA_REFERENCE.match(text, at) if current != _ASCII else None)


def _referent(reference: re.Match[str]) -> str:
    point = int(reference[1], 16)
    is_character = point <= 0x10FFFF and not 0xD800 <= point <= 0xDFFF and not 0x1D <= point <= 0x1F
    return chr(point) if is_character else ""


def _character(text: str, at: int, sets: list[str]) -> tuple[tuple[str, bool], int]:
    first = text[at]
    high = "\udc80" <= first <= "\udcff"
    if first == "\x1b":
        return ("\udc1b", False), 1
    if not high and (first <= " " or first > "\x7f" or sets[0] == _ASCII):
        return (first, False), 1
    name = _ANSEL if high and first < "\udca0" else sets[high]
    unit = text[at : at + 3].partition("\x1b")[0] if name == _EACC else first
    if not all(byte.isascii() or KEPT.match(byte) for byte in unit):
        unit = first
    code = int.from_bytes(bytes(ord(byte) & 0x7F for byte in unit))
    found = _table(name).get(code)
    if not found and name == _EACC and (run := _RUN.match(text, at)):
        unit = unit[: len(run[0]) % 3 or 3]  # where bytes were lost, get back in step
    return found or ("".join(chr(0xDC00 + (ord(byte) & 0xFF)) for byte in unit), False), len(unit)


def is_plausible(text: str) -> bool:
    """Whether Latin text reads as MARC-8: every byte is mapped, and diacritics sit on letters that take them."""
    if _NOT_A_LETTER.search(text) or KEPT.search(decode(text)):
        return False
    return all(len(unicodedata.normalize("NFC", decode(pair))) == 1 for pair in _COMMON_ACCENT.findall(text))


@cache
def _codes(name: str) -> dict[str, tuple[str, bool]]:
    """Character to MARC-8 text and whether it combines. Of several codes for a character the lowest is taken."""
    size, offset = 3 if name == _EACC else 1, 0xDC80 if name in _G1_SETS else 0
    return {
        character: ("".join(chr(offset + byte) for byte in code.to_bytes(size)), combines)
        for code, (character, combines) in sorted(_table(name).items(), reverse=True)
        if character >= " " and not _is_vendor_code(code)
    }


def _is_vendor_code(code: int) -> bool:
    return code >= 0x7F0000 or code in (0x21203D, 0x212040)


def _home(character: str, current: str = _ASCII) -> str | None:
    """The set to write a character in."""
    if " " <= character <= "~":
        return _ASCII
    return next((name for name in current + _PREFERENCE if character in _codes(name)), None)


def _is_mark(character: str) -> bool:
    name = _home(character)
    return name is not None and name != _ASCII and _codes(name)[character][1]


def _spelling(character: str) -> str | None:
    """The character itself, or a letter and diacritics that MARC-8 has and that Unicode holds to be the same."""
    if _home(character):
        return character
    parts = unicodedata.decomposition(character).split()
    if len(parts) != 2 or parts[0].startswith("<"):
        return None
    letter, mark = _spelling(chr(int(parts[0], 16))), chr(int(parts[1], 16))
    return letter + mark if letter and _is_mark(mark) else None


def _stored_order(text: str) -> Iterator[str]:
    """Diacritics before their letters, and a reference for each character that MARC-8 lacks."""
    for parts, horned in _HORNS.items():
        text = text.replace(parts, horned)
    marks, letter = "", ""
    for at, character in enumerate(text):
        spelling = character if KEPT.match(character) else _spelling(character)
        if spelling and letter and _is_mark(spelling[0]):
            marks += spelling
            continue
        yield from marks + letter
        if spelling is None or _is_mark(spelling[0]) or _REFERENCE.match(text, at):
            marks, letter = "", f"&#x{ord(character):04X};"
        else:
            marks, letter = spelling[1:], spelling[0]
    yield from marks + letter


def encode(text: str) -> str:
    """One subfield or control field, which starts and ends in the default sets."""
    if _PLAIN.fullmatch(text):
        return text
    sets = [_ASCII, _ANSEL]
    done = []
    for character in _stored_order(text):
        name = _home(character, sets[0])
        if name is None or (character == " " and sets[0] not in _EACC + _SHORT_SETS):
            done.append(character)
        else:
            done.append(_designate(name, sets) + (character if name == _ASCII else _codes(name)[character][0]))
    return "".join(done) + _designate(_ASCII, sets) + _designate(_ANSEL, sets)


def _designate(name: str, sets: list[str]) -> str:
    """The escape sequence, if one is needed, that brings a set into use."""
    side = name in _G1_SETS
    previous, sets[side] = sets[side], name
    if name == previous:
        return ""
    if name in _SHORT_SETS:
        return "\x1b" + name
    leave = "\x1bs" if previous in _SHORT_SETS else ""
    return leave if leave and name == _ASCII else leave + "\x1b" + designation(name)


def designation(name: str) -> str:
    """A set as its escape sequence and field 066 name it."""
    return ("$" if name == _EACC else ")" if name in _G1_SETS else "(") + name


def alternate_sets(text: str) -> set[str]:
    """The sets that field 066 would have to list for this Unicode text."""
    if text.isascii():
        return set()
    return {found[2] or found[3] for found in _ESCAPE.finditer(encode(text)) if not found[4]} - {_ASCII, _ANSEL}
