"""Tell a file's format and encoding from its first bytes."""

import codecs
import re
from pathlib import Path

from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.base.errors import NotMarc
from holdings_editor.formats.encodings import charsets, marc8
from holdings_editor.formats.encodings.charsets import MARC8, UTF8, WINDOWS
from holdings_editor.formats.iso2709 import directory
from holdings_editor.formats.registry import format_info, format_of_suffix
from holdings_editor.marc.errors import EditorError

_OTHER_FILES = {
    b"%PDF": "a PDF document",
    b"PK\x03\x04": "a spreadsheet, a word-processor document or a ZIP archive",
    b"\xd0\xcf\x11\xe0": "an Excel or Word document",
    b"\x1f\x8b": "a gzip archive, which has to be unpacked first",
    b"{\\rtf": "a rich-text document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\xff\xfe\0\0": "UTF-32 text, which has to be saved as UTF-8 first",
}
_LINE = rb"(?:\A|[\r\n])[ \t]*+"
_OPENINGS = {
    "marcxml": rb"<[?!A-Za-z_]",
    "json": rb'\x1e?(?:\[\s*+\[|\[\s*+\]|(?:\[\s*+)?\{\s*+["}])',
}
_SIGNS = {
    "mrk": _LINE + rb"=(?:LDR|\d{3})[ \t]",
    "aleph": _LINE + rb"\d{9} (?:LDR|FMT|\d{3}).. [A-Z] ",
    "symphony": _LINE + rb"\.\d{3}\. [^\r\n]{0,2}\|",
    "marcxml": _LINE + rb"<(?:\?xml|(?:[\w.-]+:)?(?:collection|record|oai_marc|present|find-doc|OAI-PMH)\b)",
    "json": rb'"(?:leader|fields|varFields)\\?"\s*:',
}
_DIALECTS = {
    "marcxml": ("oai_marc", rb"[<:](?:fix|var)field\s", rb"[<:;](?:control|data)field\s"),
    "json": ("sierra", rb'"varFields"\s*:\s*\[', rb'"fields\\?"\s*:\s*\[\s*\{\s*\\?"\d{3}'),
}
"""For XML and JSON, another format in the same syntax, its sign, and the sign of the usual one, which outweighs it."""
_ODD_LEADER = rb"\d{5}[^\r\n]{19}\d{12}|[^\r\n]{10,40}45[\d ]{2}\w{3}\d{9}"
_DECLARATION = re.compile(rb"""<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.-]+)""")
_DECLARATION_REACH = 1024
_WIDE_SAMPLE_BYTES = 64
_CUT_CHARACTER_BYTES = 3
"""So much of a UTF-8 character may be left where the sample ends."""


def detect(sample: bytes, path: Path, encoding: str | None = None) -> Layout:
    """The layout of a file that starts with `sample`. `encoding` is the user's choice. Raises NotMarc.

    The suffix matters only for an empty file.
    """
    for signature, what in _OTHER_FILES.items():
        if sample.startswith(signature):
            raise not_marc(path, f"it looks like {what}")
    chosen = charsets.canonical(encoding) if encoding else None
    wide = _wide_encoding(sample)
    if chosen and bool(wide) != charsets.is_wide(chosen):
        raise EditorError(
            f"{path.name} cannot be read as {charsets.title(chosen)}: it is {'' if wide else 'not '}UTF-16."
        )
    text = charsets.narrowed(sample, wide).lstrip(b"\xff") if wide else sample.removeprefix(codecs.BOM_UTF8)
    name = _dialect(_format(text), text) if text.strip() else format_of_suffix(path) or "mrk"
    if name is None or (wide and name == "iso2709"):
        raise not_marc(path, "it is not ISO 2709, XML, JSON, MARCMaker text, Aleph sequential or Symphony flat")
    if chosen == MARC8 and not format_info(name).holds_marc8:
        raise EditorError(f"{format_info(name).title} is never in MARC-8.")
    newline = line_end[0].decode() if (line_end := re.search(rb"\r\n?|\n", text)) else "\n"
    if fixed := wide or chosen:
        return Layout(name, fixed, "fixed", newline)
    if sample.startswith(codecs.BOM_UTF8):
        return Layout(name, UTF8, "guessed", newline)
    if name in ("marcxml", "oai_marc") and (declared := _declared_encoding(text)):
        return Layout(name, declared, "declared", newline)
    return Layout(name, _usual_encoding(name, text), "guessed", newline)


def not_marc(path: Path, why: str) -> NotMarc:
    """The error for a file that is in none of the formats."""
    return NotMarc(f"{path.name} is not a MARC file: {why}.")


def _wide_encoding(sample: bytes) -> str | None:
    """The kind of UTF-16 that a byte order mark or the zero bytes show, if any."""
    even, odd = sample[0:_WIDE_SAMPLE_BYTES:2], sample[1:_WIDE_SAMPLE_BYTES:2]
    if sample.startswith(codecs.BOM_UTF16_LE) or (odd.count(0) * 2 > len(odd) and 0 not in even):
        return "utf-16-le"
    if sample.startswith(codecs.BOM_UTF16_BE) or (even.count(0) * 2 > len(even) and 0 not in odd):
        return "utf-16-be"
    return None


def _format(text: bytes) -> str | None:
    """The format that the text opens with or, failing that, the one whose sign comes first in it."""
    start = text.lstrip()
    if directory.LEADER.match(text):
        return "iso2709"
    if opening := next((name for name, pattern in _OPENINGS.items() if re.match(pattern, start)), None):
        return opening
    if b"\x1e" in text and (directory.LEADER.search(text) or re.match(_ODD_LEADER, start)):
        return "iso2709"
    sign_at = {name: sign.start() for name, pattern in _SIGNS.items() if (sign := re.search(pattern, text))}
    return min(sign_at, key=sign_at.__getitem__, default=None)


def _dialect(name: str | None, text: bytes) -> str | None:
    """The format of a text that is in the syntax of the one named."""
    if name not in _DIALECTS:
        return name
    other, its_sign, usual_sign = _DIALECTS[name]
    return other if not re.search(usual_sign, text) and re.search(its_sign, text) else name


def _declared_encoding(text: bytes) -> str | None:
    """The legacy encoding that an XML declaration names, if any.

    UTF-8 and UTF-16 do not count: editors leave such a declaration in place whatever they save as.
    """
    if not (declaration := _DECLARATION.search(text, 0, _DECLARATION_REACH)):
        return None
    try:
        name = charsets.canonical(declaration[1].decode())
    except EditorError:
        return None
    return None if name in (UTF8, MARC8) or charsets.is_wide(name) else name


def _usual_encoding(name: str, text: bytes) -> str:
    """The encoding of new records, and of edited ones whose own bytes do not tell."""
    if not text.isascii() and charsets.is_mostly_utf8(text):
        return UTF8
    if name == "iso2709":
        leader = directory.LEADER.search(text)
        return MARC8 if leader and leader[0][9:10] != b"a" else UTF8
    if name == "mrk" and (charsets.MARC8_ESCAPE.search(text) or (text.isascii() and _has_mnemonics(text))):
        return MARC8
    if name == "symphony" and _is_raw_marc8(text):
        return MARC8
    return WINDOWS if not text[:-_CUT_CHARACTER_BYTES].isascii() and charsets.could_be_western(text) else UTF8


def _is_raw_marc8(text: bytes) -> bool:
    if charsets.MARC8_ESCAPE.search(text):
        return True
    whole_lines = text[: text.rfind(b"\n") + 1] or text
    return not whole_lines.isascii() and marc8.is_plausible(charsets.decode(whole_lines, MARC8))


def _has_mnemonics(text: bytes) -> bool:
    from holdings_editor.formats.mrk.mnemonics import has_marc8

    return has_marc8(text.decode())
