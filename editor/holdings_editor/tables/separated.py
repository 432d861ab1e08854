"""Read text with separated values, whatever its encoding, separator and line ends."""

import codecs
import csv
import io
import re
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial

from holdings_editor.formats.encodings import charsets
from holdings_editor.marc.errors import EditorError
from holdings_editor.tables.cells import Row, Sheet, filled_rows

IsKnown = Callable[[str], bool]
"""Whether a word is one that such a table is likely to have."""

_SEPARATORS = "\t;|,"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "mac-roman", "cp850", "cp1255", "cp1256", "cp932", "gb18030", "cp950")
_SAMPLE = 1 << 16
_MOST_WORDS = 300
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_LINE_OUTSIDE_ASCII = re.compile(rb"[\x80-\xff][^\r\n]{0,200}")
_WORD = re.compile(r"(?<![^\W\d_])[^\W\d_]+(?=[. ]{0,2}\d)|(?<=\d)[^\W\d_]+|(?<=[\d)])[–—]")
"""A word or dash beside a number, as captions and months are. Other words match known ones only by chance."""


def decoded(data: bytes, name: str, encoding: str | None, is_known: IsKnown) -> tuple[str, str]:
    """The text of a file, and the code page if that had to be guessed. Raises EditorError."""
    chosen = next((own for mark, own in _MARKS.items() if data.startswith(mark)), encoding) or _unmarked(data)
    guessed = "" if chosen else _code_page(data, is_known)
    try:
        text = data.decode(chosen or guessed, "strict" if chosen else "replace")
    except LookupError:
        raise EditorError(f"“{encoding}” is not an encoding of tables. Try utf-8 or cp1252.") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise EditorError(f"Line {line} of {name} is not in {charsets.title(chosen).removesuffix('-SIG')}.") from None
    if "\0" in text.rstrip("\0"):
        raise EditorError(f"{name} is not a table: it is neither text nor an .xlsx workbook.")
    return text.rstrip("\0\x1a"), guessed


def ways_to_cut(text: str, name: str) -> list[Sheet]:
    """The text as cut at each separator that it may have, or at the one that its first line declares."""
    sample, size = text[:_SAMPLE], max(text.count("\n"), text.count("\r")) + 1
    if declared := _DECLARED.match(text):
        return [Sheet("", partial(_rows, text[declared.end() :], declared[1], name), size)]
    separators = [one for one in _SEPARATORS if one in sample] or ["\t"]
    return [Sheet("", partial(_rows, text, one, name), size) for one in separators]


def _unmarked(data: bytes) -> str:
    """The Unicode encoding of bytes without a byte order mark; empty if they are in a code page."""
    even, odd = data[0:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if abs(even - odd) * 8 > len(data[:_SAMPLE]):
        return "utf-16-le" if odd > even else "utf-16-be"
    return charsets.UTF8 if data.isascii() or charsets.is_mostly_utf8(data) else ""


def _code_page(data: bytes, is_known: IsKnown) -> str:
    """The code page in which most words are known ones. Nothing in the bytes tells them apart."""
    places = zip(_LINE_OUTSIDE_ASCII.finditer(data), range(_MOST_WORDS), strict=False)
    sample = b"\n".join(data[max(found.start() - 20, 0) : found.end()] for found, _ in places)

    def known(code_page: str) -> int:
        words = {word for word in _WORD.findall(sample.decode(code_page, "replace")) if not word.isascii()}
        return sum(len(word) for word in words if word in "–—" or is_known(word))

    return max(_CODE_PAGES, key=known)


def _rows(text: str, separator: str, name: str) -> Iterator[Row]:
    return filled_rows(_numbered(text, separator, name), name)


def _numbered(text: str, separator: str, name: str) -> Iterator[tuple[int, list[str]]]:
    """Each row with its first line. Between tabs, as in KBART, quotation marks that do not pair are just text."""
    is_literal = separator == "\t" and '"' in text and not _has_sound_quotes(text, separator)
    own_lines: list[str] = []

    def lines() -> Iterator[str]:
        for line in io.StringIO(text, newline=""):
            own_lines.append(line)
            yield line

    number = 1
    try:
        for cells in csv.reader(
            lines(), delimiter=separator, skipinitialspace=True, quotechar=None if is_literal else '"'
        ):
            if len(own_lines) > 1 and not _has_sound_quotes("".join(own_lines), separator):
                raise csv.Error
            yield number, cells
            number += len(own_lines)
            own_lines.clear()
    except csv.Error:
        raise EditorError(f"Line {number} of {name} has an unclosed quotation mark, or a huge cell.") from None


def _has_sound_quotes(text: str, separator: str) -> bool:
    try:
        deque(csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True), 0)
    except csv.Error:
        return False
    return True
