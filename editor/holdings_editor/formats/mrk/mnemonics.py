"""MARCMaker's names in braces: `{dollar}`, `{acute}e`, `{E2}`, and `{U+001B}` for what has no other spelling."""

import re
from collections.abc import Callable

from holdings_editor.formats.encodings import marc8
from holdings_editor.formats.encodings.charsets import KEPT_BYTE_BASE

_RUNS = {
    0x8D: "joiner nonjoin",
    0xA1: "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn mlrhring",
    0xB0: "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth",
    0xBC: "ohorn uhorn",
    0xC0: "deg scriptl phono copy sharp iquest iexcl",
    0xE0: "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac candra cedil ogon dotb "
    "dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil",
    0xFE: "commaa",
}
"""The names of consecutive MARC-8 bytes, under the first of them."""
_WRITTEN = {
    name: chr(KEPT_BYTE_BASE + byte) for first, run in _RUNS.items() for byte, name in enumerate(run.split(), first)
}
_WRITTEN |= {"dollar": "$", "bsol": "\\", "lcub": "{", "rcub": "}", "esc": "\x1b"}
_NAMES = {character: name for name, character in _WRITTEN.items()}
_SYNONYMS = {"curren": "dollar", "diaer": "uml", "alif": "mlrhring", "ayn": "mllhring", "Oslash": "Ostrok"}
_SYNONYMS |= {"oslash": "ostrok", "ETH": "Dstrok"}
_READ = _WRITTEN | {name: _WRITTEN[usual] for name, usual in _SYNONYMS.items()}
_READ |= {"szlig": "\udcc7", "euro": "\udcc8", "amp": "&", "num": "#", "space": " ", "blank": " ", "lt": "<", "gt": ">"}
_ACCENTS = {"grave", "acute", "circ", "tilde", "macr", "breve", "dot", "uml", "caron", "ring", "dblac", "cedil", "ogon"}

_MNEMONIC = re.compile(r"\{(\w{2,9})\}")
_LITERAL = r"\{U\+((?:10|0?[0-9A-Fa-f])?[0-9A-Fa-f]{4})\}"
_OUTSIDE_MARC8 = re.compile(_LITERAL)
_OUTSIDE_UNICODE = re.compile(_LITERAL + "|([\udc00-\udcff])")
_HEX = re.compile("[0-9A-F]{2}")
_RESERVED = re.compile("[$\\\\{}\x00-\x1f\ud800-\udfff]")
_REFERENCE_START = re.compile("&(?=#[xX])")


def unescape(text: str, references: bool, raw_marc8: bool = False) -> str:
    """Replace the mnemonics in a text by their characters.

    `references`: decode `&#x0259;` too. `raw_marc8`: kept bytes in the text are MARC-8, like the mnemonics.
    """
    if "{" not in text and not raw_marc8 and not (references and "&#" in text):
        return text
    return _unescaped(text, references, raw_marc8)


def _unescaped(text: str, references: bool, raw_marc8: bool) -> str:
    outside = _OUTSIDE_MARC8 if raw_marc8 else _OUTSIDE_UNICODE
    done, at = [], 0
    for match in outside.finditer(text):
        done += [_decoded(text[at : match.start()], references), chr(int(match[1], 16)) if match[1] else match[0]]
        at = match.end()
    return "".join(done) + _decoded(text[at:], references)


def _decoded(text: str, references: bool) -> str:
    return marc8.decode(_MNEMONIC.sub(lambda match: _meaning(match[1]) or match[0], text), references)


def _meaning(name: str) -> str | None:
    """The MARC-8 text for a name, which may also be a letter with its accent (`eacute`) or a byte in hex."""
    if name in _READ:
        return _READ[name]
    if name[1:] in _ACCENTS:
        return _READ[name[1:]] + name[0]
    return bytes.fromhex(name).decode("ascii", "surrogateescape") if _HEX.fullmatch(name) else None


def has_marc8(text: str) -> bool:
    """Whether the text spells diacritics or other scripts the MARC-8 way."""
    meanings = (_meaning(name) or "" for name in _MNEMONIC.findall(text))
    return any(meaning == "\x1b" or not meaning.isascii() for meaning in meanings)


def escaper(as_marc8: bool = False, references: bool = True) -> Callable[[str], str]:
    """A function that writes text with mnemonics: the inverse of `unescape`."""
    if as_marc8:
        return lambda text: _RESERVED.sub(_marc8_name, marc8.encode(text))
    if references:
        return lambda text: _REFERENCE_START.sub("{U+0026}", _RESERVED.sub(_unicode_name, text))
    return lambda text: _RESERVED.sub(_unicode_name, text)


def _marc8_name(match: re.Match[str]) -> str:
    return "{" + _NAMES.get(match[0], f"{ord(match[0]) & 0xFF:02X}") + "}"


def _unicode_name(match: re.Match[str]) -> str:
    return _marc8_name(match) if match[0].isascii() and match[0] != "\x1b" else f"{{U+{ord(match[0]):04X}}}"
