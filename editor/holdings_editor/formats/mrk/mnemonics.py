"""MARCMaker's names in braces: `{dollar}`, `{acute}e`, `{E2}`, and `{U+001B}` for what has no other spelling."""

import re
from collections.abc import Callable

from holdings_editor.formats.encodings import marc8
from holdings_editor.formats.mrk.names import SCRIPTS, WRITTEN, meaning

_NAMES = {character: name for name, character in WRITTEN.items()}
_MNEMONIC = re.compile(r"(?:\{esc\}(?=\{(?:" + "|".join(SCRIPTS) + r")\}))?\{([A-Za-z0-9]{1,20})\}")
"""The name of a script brings its own escape character, whether or not one is written before it."""
_LITERAL = r"\{U\+((?:10|0?[0-9A-Fa-f])?[0-9A-Fa-f]{4})\}"
_OUTSIDE_MARC8 = re.compile(_LITERAL)
_OUTSIDE_UNICODE = re.compile(_LITERAL + "|([\x1b\udc00-\udcff])")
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
    return marc8.decode(_MNEMONIC.sub(lambda match: meaning(match[1]) or match[0], text), references)


def unknown(text: str) -> list[str]:
    """The names in a text that stand for nothing, each once and in its braces."""
    return list(dict.fromkeys(f"{{{name}}}" for name in _MNEMONIC.findall(text) if meaning(name) is None))


def has_marc8(text: str) -> bool:
    """Whether the text spells diacritics or other scripts the MARC-8 way."""
    meanings = "".join([meaning(name) or "" for name in _MNEMONIC.findall(text)])
    return "\x1b" in meanings or not meanings.isascii()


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
    return _marc8_name(match) if match[0].isascii() and match[0] != "\x1b" else by_number(match[0])


def by_number(character: str) -> str:
    """A character as its code point in braces."""
    return f"{{U+{ord(character):04X}}}"
