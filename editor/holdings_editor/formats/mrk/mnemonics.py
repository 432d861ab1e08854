"""MARCMaker's names in braces: `{dollar}`, `{acute}e`, `{E2}`, and `{U+001B}` for what has no other spelling."""

import re
from collections.abc import Callable

from holdings_editor.formats.encodings import marc8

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
_WRITTEN = {name: chr(0xDC00 + code) for first, run in _RUNS.items() for code, name in enumerate(run.split(), first)}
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
    """`references`: decode `&#x0259;` too. `raw_marc8`: kept bytes in the text are MARC-8, like the mnemonics."""
    if "{" not in text and not raw_marc8 and not (references and "&#" in text):
        return text
    done, at = [], 0
    for found in (_OUTSIDE_MARC8 if raw_marc8 else _OUTSIDE_UNICODE).finditer(text):
        done += [_decoded(text[at : found.start()], references), chr(int(found[1], 16)) if found[1] else found[0]]
        at = found.end()
    return "".join(done) + _decoded(text[at:], references)


def _decoded(text: str, references: bool) -> str:
    return marc8.decode(_MNEMONIC.sub(lambda found: _meaning(found[1]) or found[0], text), references)


def _meaning(name: str) -> str | None:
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
    """The inverse of `unescape`."""
    if as_marc8:
        return lambda text: _RESERVED.sub(_marc8_name, marc8.encode(text))
    if references:
        return lambda text: _REFERENCE_START.sub("{U+0026}", _RESERVED.sub(_unicode_name, text))
    return lambda text: _RESERVED.sub(_unicode_name, text)


def _marc8_name(found: re.Match[str]) -> str:
    return "{" + _NAMES.get(found[0], f"{ord(found[0]) & 0xFF:02X}") + "}"


def _unicode_name(found: re.Match[str]) -> str:
    return _marc8_name(found) if found[0].isascii() and found[0] != "\x1b" else f"{{U+{ord(found[0]):04X}}}"
