"""Typing in a data field, where `$h`, `$$h` and `ǂh` become a delimiter and its code."""

import re
from typing import NamedTuple

from holdings_editor.editing.cells.cell import is_blank
from holdings_editor.editing.cells.line_buffer import LineBuffer
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.marc.record import DELIMITER, Field
from holdings_editor.marc.tags import LINKING_CODES
from holdings_editor.marc.typed_codes import TypedCode, has_sign, may_begin_link, typed_codes

_NO_DATA = re.compile(f"(?:{DELIMITER}(?:[68][^{DELIMITER}]*|.))*")
"""Subfields that are links or empty."""


class _Doubt(NamedTuple):
    """A `$6` or `$8` that was taken for a delimiter and may yet prove a price: what was `typed` between two texts."""

    before: str
    typed: str
    after: str
    code: str
    revision: int
    cursor: int


class CodeTyping:
    """Types into the buffer of a field's content, or of one of its values, and turns typed codes into delimiters.

    Only the character that completes a typed code does so. Text that is stored, or that Backspace gave back, stays.
    """

    def __init__(self, field: Field, holdings: bool, is_content: bool) -> None:
        self._tag, self._holdings, self._is_content = effective_tag(field), holdings, is_content
        self._given = {code: value for code, value in field.subfields if code in LINKING_CODES and is_blank(field)}
        """The links that a new field came with, which give way to typed ones."""
        self._doubt: _Doubt | None = None

    def type(self, buffer: LineBuffer, character: str) -> None:
        doubt, self._doubt = self._doubt, None
        if doubt and (doubt.revision, doubt.cursor) == (buffer.revision, buffer.cursor) and not has_sign(character):
            self._go_on_with_link(buffer, doubt._replace(typed=doubt.typed + character))
            return
        is_code = buffer.awaits_code
        buffer.type(character)
        if not is_code:
            self._take_code(buffer)

    def pasted(self, text: str) -> str:
        """The text with real delimiters for the signs that mean nothing else. A lone `$` or `|` stays."""
        for typed in reversed(list(typed_codes(text, self._tag, self._holdings))):
            if typed.sign not in ("$", "|"):
                before, after = text[: typed.start].removesuffix(" "), text[typed.end :].removeprefix(" ")
                text = before + DELIMITER + typed.code + after
        return text

    def _take_code(self, buffer: LineBuffer) -> None:
        before, after = buffer.text[: buffer.cursor], buffer.text[buffer.cursor :]
        start = before.rfind(DELIMITER) + 2 if DELIMITER in before else 0
        value, code = before[start:], before[start - 1 : start] if start else ""
        if not has_sign(value):
            return
        earlier = set(typed_codes(value[:-1], self._tag, self._holdings))
        typed = next((one for one in typed_codes(value, self._tag, self._holdings) if one not in earlier), None)
        if typed:
            self._convert(buffer, start, typed)
        elif self._is_at_start(before[:-2], after) and may_begin_link(value[-2:], self._tag, code):
            self._convert(buffer, start, TypedCode("$", value[-1], len(value) - 2, len(value)))
            self._doubt = _Doubt(before[:-2], value[-2:], after, code, buffer.revision, buffer.cursor)

    def _is_at_start(self, before: str, after: str) -> bool:
        """Whether only links and empty subfields come before the cursor, and it is not within a value."""
        return self._is_content and after[:1] in ("", DELIMITER) and bool(_NO_DATA.fullmatch(before))

    def _go_on_with_link(self, buffer: LineBuffer, doubt: _Doubt) -> None:
        if may_begin_link(doubt.typed, self._tag, doubt.code):
            buffer.type(doubt.typed[-1])
            self._doubt = doubt._replace(revision=buffer.revision, cursor=buffer.cursor)
        else:
            buffer.retype(doubt.before + doubt.typed, doubt.after)

    def _convert(self, buffer: LineBuffer, start: int, typed: TypedCode) -> None:
        """Make a delimiter of a code in the value at `start`. It takes the place of empty subfields."""
        sign_at, opener = start + typed.start, DELIMITER + typed.code
        before, after = buffer.text[:sign_at], buffer.text[buffer.cursor :]
        rest = buffer.text[start + typed.end : buffer.cursor].removeprefix(" ")
        if buffer.typed_from < sign_at > start:
            before = before.removesuffix(" ")
        if start and len(before) == start:
            before = before[: -len(opener)]
        if typed.code in self._given:
            before = _without(before, opener + self._given[typed.code])
        buffer.reinterpret(before + opener + rest, _without(after, opener))


def _without(text: str, subfield: str) -> str:
    """The text without the first subfield that is exactly this one."""
    return re.sub(f"{re.escape(subfield)}(?={DELIMITER}|\\Z)", "", text, count=1)
