"""Tell a file's format and encoding from its first bytes."""

import codecs
import re
from pathlib import Path

from holdings_editor.formats.base.errors import NotMarc
from holdings_editor.formats.base.format import FORMATS, Layout, format_of_suffix
from holdings_editor.formats.encodings import charsets
from holdings_editor.formats.encodings.charsets import MARC8, UTF8, WINDOWS
from holdings_editor.formats.iso2709 import directory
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
    "marcxml": _LINE + rb"<(?:\?xml|(?:[\w.-]+:)?(?:collection|record)\b)",
    "json": rb'"(?:leader|fields)\\?"\s*:',
}
_DECLARATION = re.compile(rb"""<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.-]+)""")


def detect(sample: bytes, path: Path, encoding: str | None = None) -> Layout:
    """The suffix matters only for an empty file. Raises NotMarc."""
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
    name = _format(text) if text.strip() else format_of_suffix(path) or "mrk"
    if name is None or (wide and name == "iso2709"):
        raise not_marc(path, "it is not ISO 2709, MARCXML, MARC-in-JSON, MARCMaker text or Aleph sequential")
    if chosen == MARC8 and not FORMATS[name].holds_marc8:
        raise EditorError(f"{FORMATS[name].title} is never in MARC-8.")
    newline = found[0].decode() if (found := re.search(rb"\r\n?|\n", text)) else "\n"
    if fixed := wide or chosen:
        return Layout(name, fixed, "fixed", newline)
    if len(text) < len(sample):
        return Layout(name, UTF8, "guessed", newline)
    if name == "marcxml" and (declared := _declared_encoding(text)):
        return Layout(name, declared, "declared", newline)
    return Layout(name, _usual_encoding(name, text), "guessed", newline)


def not_marc(path: Path, why: str) -> NotMarc:
    return NotMarc(f"{path.name} is not a MARC file: {why}.")


def _wide_encoding(sample: bytes) -> str | None:
    even, odd = sample[0:64:2], sample[1:64:2]
    if sample.startswith(codecs.BOM_UTF16_LE) or (odd.count(0) * 2 > len(odd) and 0 not in even):
        return "utf-16-le"
    if sample.startswith(codecs.BOM_UTF16_BE) or (even.count(0) * 2 > len(even) and 0 not in odd):
        return "utf-16-be"
    return None


def _format(text: bytes) -> str | None:
    start = text.lstrip()
    if directory.LEADER.match(text):
        return "iso2709"
    if opening := next((name for name, pattern in _OPENINGS.items() if re.match(pattern, start)), None):
        return opening
    if b"\x1e" in text and (directory.LEADER.search(text) or re.match(rb"\d{5}[^\r\n]{19}\d{12}", start)):
        return "iso2709"
    signs = [(found.start(), name) for name, pattern in _SIGNS.items() if (found := re.search(pattern, text))]
    return min(signs)[1] if signs else None


def _declared_encoding(text: bytes) -> str | None:
    """Only a legacy encoding counts: editors leave a declaration of UTF-8 or UTF-16 in place whatever they save as."""
    if not (found := _DECLARATION.search(text, 0, 1024)):
        return None
    try:
        name = charsets.canonical(found[1].decode())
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
    return WINDOWS if not text[:-3].isascii() and charsets.could_be_western(text) else UTF8


def _has_mnemonics(text: bytes) -> bool:
    from holdings_editor.formats.mrk.mnemonics import has_marc8

    return has_marc8(text.decode())
