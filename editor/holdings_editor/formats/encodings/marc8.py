"""MARC-8 in both directions, over pymarc's tables.

MARC-8 text is handled as a string of ASCII and kept bytes (see `charsets.decode`), so a byte that maps to nothing
simply stays as it is, and .mrk text may mix mnemonics with Unicode.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from holdings_editor.formats.encodings.charsets import KEPT, KEPT_BYTE_BASE, is_character

_ASCII, _ANSEL, _EACC = "B", "E", "1"
"""A set is named by the last character of its escape sequence."""
_G0, _G1 = 0, 1
"""Two sets are in use at a time: one for the bytes below 80 and one for those above."""
_G1_SETS = "E4Q"
_SHORT_SETS = "bpg"
"""Subscripts, superscripts and Greek symbols, whose escape sequence is only their name."""
_EACC_BYTES = 3
_HIGH_BIT = 0x80
_LOW_BITS = 0x7F7F7F
_PREFERENCE = "BE23N4QSbp1"
"""Greek symbols ("g") are read but not written: MARC 21 discourages them in favour of the Greek set."""

_ESCAPE = re.compile(r"\x1b(?:\$?(?P<side>[(,)-])!?(?P<set>[1234BENQS])|\$(?P<eacc>1)|(?P<short>[bpgs]))")
_REFERENCE = re.compile("&#[xX]([0-9A-Fa-f]{1,6});")
_SIERRA_REFERENCE = re.compile(r"\{u([0-9A-Fa-f]{4,6})\}")
_RUN = re.compile("[^\x1b ]{1,300}")
_PLAIN = re.compile("[ -%'-~]+")
_NOT_A_LETTER = re.compile("[\udce0-\udcfe](?![A-Za-z\udca1-\udcfe])")
_COMMON_ACCENT = re.compile("(?<![\udce0-\udcfe])[\udce0-\udce4\udce8-\udcea][A-Za-z]")
_CORRECTIONS = {
    # pymarc has a geta mark for these, which lie outside Unicode's first plane
    0x217559: 0x212C4,
    0x222A34: 0x2251B,
    0x223339: 0x22C4D,
    # a character for private use
    0x6F7625: 0x318D,
    0x6F773C: 0xC717,
    # a compatibility ideograph
    0x214339: 0x6674,
    0x215061: 0x7CBE,
    0x215C32: 0x9038,
    0x215F71: 0x9756,
    0x4B333E: 0x51B7,
    0x4B4B3E: 0x73B2,
    0x4B5F58: 0x96F6,
    0x4B7421: 0x56F9,
}
"""The Library of Congress's characters for the East Asian codes at which pymarc's table differs."""
_HALVES = {"\u0361": "\ufe20\ufe21", "\u0360": "\ufe22\ufe23"}
"""MARC-8 has the tie and the double tilde only in halves, one on each letter."""
_SPANNING = re.compile(r"(?<=.)([\u0360\u0361])([\u0300-\u035f]*+[^\W_]\u031b?)[\ufe21\ufe23]?")
_HORNS = {"O\u031b": "Ơ", "o\u031b": "ơ", "U\u031b": "Ư", "u\u031b": "ư"}


class _Graphic(NamedTuple):
    """Some text, in Unicode or in MARC-8, and whether it is a diacritic that combines with a letter."""

    text: str
    combines: bool = False


@cache
def _table(name: str) -> dict[int, _Graphic]:
    """The Unicode character for each code of a set. The codes are without their high bits."""
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    table = {
        code & _LOW_BITS: _Graphic(chr(point), bool(combines))
        for code, (point, combines) in CODESETS[ord(name)].items()
    }
    if name == "g":  # Sierra writes all of Greek under the escape for the three Greek symbols
        table = _table("S") | table
    if name == _EACC:
        table |= {code: _Graphic(chr(point)) for code, point in (ODD_MAP | _CORRECTIONS).items()}
    return table


def decode(text: str, references: bool = True) -> str:
    """Convert one subfield or control field to Unicode. Diacritics move behind their letters; nothing is composed.

    With `references`, `&#x0259;` and the like are decoded too.
    """
    if text.isascii() and "\x1b" not in text and not (references and "&#" in text):
        return text
    return _decoded(text, references)


def _decoded(text: str, references: bool) -> str:
    done: list[str] = []
    diacritics = ""
    for characters, combines in _characters(text, references):
        if combines:
            diacritics += characters
        else:
            done.append(characters[0] + diacritics + characters[1:])
            diacritics = ""
    return "".join(done) + diacritics


def _characters(text: str, references: bool) -> Iterator[tuple[str, bool]]:
    """Each character, or run of plain ones, in stored order, with whether it combines."""
    sets = [_ASCII, _ANSEL]
    at = 0
    while at < len(text):
        if sets[_G0] == _ASCII and (match := _PLAIN.match(text, at)):
            yield match[0], False
        elif match := _ESCAPE.match(text, at):
            side = _G1 if match["side"] in (")", "-") else _G0
            sets[side] = match["set"] or match["eacc"] or match["short"].replace("s", _ASCII)
        elif references and (match := _reference(text, at, sets[_G0])) and _referent(match):
            yield _referent(match), False
        else:
            character, size = _character(text, at, sets)
            yield character
            at += size
            continue
        at = match.end()


def _reference(text: str, at: int, current: str) -> re.Match[str] | None:
    """The numeric reference at a position, if there is one.

    Some systems write one without going back to ASCII first, and Sierra then writes it as `{u0654}`.
    """
    return _REFERENCE.match(text, at) or (_SIERRA_REFERENCE.match(text, at) if current != _ASCII else None)


def _referent(reference: re.Match[str]) -> str:
    """The character that a reference stands for; nothing for a surrogate, or a delimiter or terminator of ISO 2709."""
    point = int(reference[1], 16)
    return chr(point) if is_character(point) and chr(point) not in "\x1d\x1e\x1f" else ""


def _character(text: str, at: int, sets: list[str]) -> tuple[tuple[str, bool], int]:
    """The character at a position with whether it combines, and the bytes that it takes. Unmapped bytes are kept."""
    first = text[at]
    is_high = "\udc80" <= first <= "\udcff"
    if first == "\x1b":
        return ("\udc1b", False), 1
    if not is_high and (first <= " " or first > "\x7f" or sets[_G0] == _ASCII):
        return (first, False), 1
    if not is_high:
        name = sets[_G0]
    elif first < "\udca0":  # the control characters, which are the same in every set
        name = _ANSEL
    else:
        name = sets[_G1]
    unit = text[at : at + _EACC_BYTES].partition("\x1b")[0] if name == _EACC else first
    if not all(byte.isascii() or KEPT.match(byte) for byte in unit):
        unit = first
    code = int.from_bytes(bytes(ord(byte) % _HIGH_BIT for byte in unit))
    if graphic := _table(name).get(code):
        return graphic, len(unit)
    if name == _EACC and (run := _RUN.match(text, at)):
        unit = unit[: len(run[0]) % _EACC_BYTES or _EACC_BYTES]  # where bytes were lost, get back in step
    return ("".join(chr(KEPT_BYTE_BASE + (ord(byte) & 0xFF)) for byte in unit), False), len(unit)


def is_plausible(text: str) -> bool:
    """Whether Latin text reads as MARC-8: every byte is mapped, and diacritics sit on letters that take them."""
    if _NOT_A_LETTER.search(text) or KEPT.search(decode(text)):
        return False
    return all(len(unicodedata.normalize("NFC", decode(pair))) == 1 for pair in _COMMON_ACCENT.findall(text))


@cache
def _codes(name: str) -> dict[str, _Graphic]:
    """The MARC-8 text for each character of a set. Of several codes for a character the lowest is taken."""
    size = _EACC_BYTES if name == _EACC else 1
    offset = KEPT_BYTE_BASE + _HIGH_BIT if name in _G1_SETS else 0
    return {
        character: _Graphic("".join(chr(offset + byte) for byte in code.to_bytes(size)), combines)
        for code, (character, combines) in sorted(_table(name).items(), reverse=True)
        if character >= " " and not _is_vendor_code(code)
    }


def _is_vendor_code(code: int) -> bool:
    """Whether a code is one that only some systems use, and so is read but not written."""
    return code >= 0x7F0000 or code in (0x21203D, 0x212040)


def _home(character: str, current: str = _ASCII) -> str | None:
    """The set to write a character in."""
    if " " <= character <= "~":
        return _ASCII
    return next((name for name in current + _PREFERENCE if character in _codes(name)), None)


def _is_diacritic(character: str) -> bool:
    name = _home(character)
    return name is not None and name != _ASCII and _codes(name)[character].combines


def _spelling(character: str) -> str | None:
    """The character itself, or a letter and diacritics that MARC-8 has and that Unicode holds to be the same."""
    if _home(character):
        return character
    decomposition = unicodedata.decomposition(character).split()
    if len(decomposition) != 2 or decomposition[0].startswith("<"):
        return None
    letter, diacritic = _spelling(chr(int(decomposition[0], 16))), chr(int(decomposition[1], 16))
    return letter + diacritic if letter and _is_diacritic(diacritic) else None


def _stored_order(text: str) -> Iterator[str]:
    """Diacritics before their letters, and a reference for each character that MARC-8 lacks."""
    text = _SPANNING.sub(lambda span: span[2].join(_HALVES[span[1]]), text)
    for decomposed, horned in _HORNS.items():
        text = text.replace(decomposed, horned)
    diacritics, letter = "", ""
    for at, character in enumerate(text):
        spelling = character if KEPT.match(character) else _spelling(character)
        if spelling and letter and _is_diacritic(spelling[0]):
            diacritics += spelling
            continue
        yield from diacritics + letter
        if spelling is None or _is_diacritic(spelling[0]) or _REFERENCE.match(text, at):
            diacritics, letter = "", f"&#x{ord(character):04X};"
        else:
            diacritics, letter = spelling[1:], spelling[0]
    yield from diacritics + letter


def encode(text: str) -> str:
    """Convert one subfield or control field to MARC-8, which starts and ends in the default sets."""
    if _PLAIN.fullmatch(text):
        return text
    return _encoded(text)


def _encoded(text: str) -> str:
    sets = [_ASCII, _ANSEL]
    done = []
    for character in _stored_order(text):
        name = _home(character, sets[_G0])
        if name is None or (character == " " and sets[_G0] not in _EACC + _SHORT_SETS):
            done.append(character)
        else:
            done.append(_designate(name, sets) + (character if name == _ASCII else _codes(name)[character].text))
    return "".join(done) + _designate(_ASCII, sets) + _designate(_ANSEL, sets)


def _designate(name: str, sets: list[str]) -> str:
    """The escape sequence, if one is needed, that brings a set into use."""
    side = _G1 if name in _G1_SETS else _G0
    previous, sets[side] = sets[side], name
    if name == previous:
        return ""
    if name in _SHORT_SETS:
        return "\x1b" + name
    leave = "\x1bs" if previous in _SHORT_SETS else ""
    return leave if leave and name == _ASCII else leave + "\x1b" + designation(name)


def designation(name: str) -> str:
    """A set as its escape sequence and field 066 name it."""
    if name == _EACC:
        return "$" + name
    return (")" if name in _G1_SETS else "(") + name


def alternate_sets(text: str) -> set[str]:
    """The sets that field 066 would have to list for this Unicode text."""
    if text.isascii():
        return set()
    escapes = _ESCAPE.finditer(encode(text))
    return {escape["set"] or escape["eacc"] for escape in escapes if not escape["short"]} - {_ASCII, _ANSEL}
