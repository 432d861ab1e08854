"""The text of an open cell as it will be stored, apart from anything that is added to draw it."""

import re
from typing import NamedTuple

from holdings_editor.editing.cells.cell import NO_CODE
from holdings_editor.marc.record import DELIMITER

_UNIT = 2
"""The length of a delimiter with its code."""
_LONGEST_WORD = 200
"""The search for the start of a word goes no further back, as its time grows with the square."""
_SUBFIELD = re.compile(f"{DELIMITER}(?P<code>.)(?P<value>[^{DELIMITER}]*)", re.DOTALL)
_WORD_BEFORE = re.compile(rf"[^\s{DELIMITER}]*\s*\Z")
_WORD_AFTER = re.compile(rf"[^\s{DELIMITER}]* *")


class _State(NamedTuple):
    text: str
    anchor: int
    cursor: int


class LineBuffer:
    """Text with a cursor and a selection from `anchor`. A delimiter and its code are one unit, never parted.

    Codes are drawn with a gap on each side, so the blanks that catalogers type there out of habit are not stored.
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self.cursor = self.anchor = len(text)
        self.revision = 0
        """Goes up with each change, even one that types the same text again."""
        self.is_retyped = False
        """Whether the whole text has been replaced at one stroke."""
        self._undo: list[_State] = []
        self._redo: list[_State] = []
        self._typed_at: int | None = None
        """Where the present run of typing has got to, if there is one."""
        self._literal: _State | None = None

    @property
    def selection(self) -> tuple[int, int]:
        """Where the selection starts and ends."""
        return min(self.cursor, self.anchor), max(self.cursor, self.anchor)

    @property
    def selected(self) -> str:
        return self.text[slice(*self.selection)]

    @property
    def awaits_code(self) -> bool:
        """Whether the cursor is just after a delimiter that has no code yet."""
        return self.cursor == self.anchor and self.text[: self.cursor].endswith(DELIMITER + NO_CODE)

    @property
    def is_reinterpreted(self) -> bool:
        """Whether the last thing that happened was `reinterpret`, so that Backspace gives the typed text back."""
        return self._literal is not None

    @property
    def typed_from(self) -> int:
        """Where the present run of typing began; the cursor if there is none."""
        if self._typed_at != self.cursor or not self._undo:
            return self.cursor
        return min(self._undo[-1].anchor, self._undo[-1].cursor)

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    @property
    def subfield(self) -> int:
        """The position of the subfield that the cursor is in; -1 before the first."""
        return self.text.count(DELIMITER, 0, self.cursor) - 1

    def values(self) -> list[tuple[str, int, int]]:
        """Code, start and end of each subfield's value."""
        return [(subfield["code"], *subfield.span("value")) for subfield in _SUBFIELD.finditer(self.text)]

    def select(self, anchor: int, cursor: int) -> None:
        if (anchor, cursor) != (self.anchor, self.cursor):
            self._typed_at = self._literal = None
        self.anchor, self.cursor = self._whole(anchor), self._whole(cursor)

    def type(self, text: str) -> None:
        """Type characters one by one. After a delimiter the first is its code, and a blank next to that is dropped."""
        for character in text:
            just_typed = self._typed_at == self.cursor
            if character == " " and just_typed and self._after_code():
                self._typed_at = None if not self.awaits_code else self.cursor
            elif self.awaits_code:
                self._replace(self.cursor - 1, self.cursor, character, typed=True)
            else:
                self._replace(*self.selection, character, typed=True)

    def delimiter(self) -> None:
        """Type a delimiter, in place of a blank that was typed just before it."""
        if self.awaits_code:
            return
        start, end = self.selection
        if self._typed_at == start and self.text[:start].endswith(" "):
            start -= 1
        self._typed_at = None
        self._replace(start, end, DELIMITER + NO_CODE, typed=True)

    def reinterpret(self, before: str, after: str) -> None:
        """Put what was meant in place of the text as it was just typed, with the cursor between the two parts."""
        literal = _State(self.text, self.anchor, self.cursor)
        self.retype(before, after)
        self._literal = literal

    def retype(self, before: str, after: str) -> None:
        """Change the whole text within the present run of typing, with the cursor between the two parts."""
        self.text, self._literal = before + after, None
        self.cursor = self.anchor = self._typed_at = len(before)
        self.revision += 1

    def insert(self, text: str) -> None:
        """Put in text as it is, as one step to undo."""
        if self.awaits_code and text:
            self._replace(self.cursor - (_UNIT if text.startswith(DELIMITER) else 1), self.cursor, text)
        else:
            self._replace(*self.selection, text)

    def backspace(self, word: bool = False) -> None:
        """Delete the selection, or backwards. A code goes with one stroke, and its delimiter with the next."""
        start, end = self.selection
        if self._literal and not word:
            text, _, cursor = self._literal
            self.retype(text[:cursor], text[cursor:])
        elif start != end:
            self._replace(start, end, "")
        elif self.awaits_code:
            self._replace(end - _UNIT, end, "")
        elif self._after_code():
            self._replace(end - 1, end, NO_CODE)
        elif end:
            floor = self.text.rfind(DELIMITER, 0, end) + _UNIT if DELIMITER in self.text[:end] else 0
            match = _WORD_BEFORE.search(self.text, max(floor, end - _LONGEST_WORD), end) if word else None
            self._replace(match.start() if match else end - 1, end, "")

    def delete(self, word: bool = False) -> None:
        """Delete the selection, or what is after the cursor."""
        start, end = self.selection
        if start == end:
            match = _WORD_AFTER.match(self.text, start) if word else None
            end = self._whole(max(match.end() if match else 0, start + 1))
        self._replace(start, end, "")

    def undo(self) -> None:
        self._step(self._undo, self._redo)

    def redo(self) -> None:
        self._step(self._redo, self._undo)

    def _step(self, source: list[_State], target: list[_State]) -> None:
        if source:
            target.append(_State(self.text, self.anchor, self.cursor))
            self.text, self.anchor, self.cursor = source.pop()
            self.revision += 1
            self.is_retyped &= bool(self._undo)
            self._typed_at = self._literal = None

    def _after_code(self) -> bool:
        return self.cursor == self.anchor >= _UNIT and self.text[self.cursor - _UNIT] == DELIMITER

    def _whole(self, at: int) -> int:
        """The nearest position that is within the text and not between a delimiter and its code."""
        at = max(0, min(at, len(self.text)))
        return min(at + 1, len(self.text)) if self.text[:at].endswith(DELIMITER) else at

    def _replace(self, start: int, end: int, text: str, typed: bool = False) -> None:
        """Put text in place of a stretch, and the cursor after it. A run of typing is one step to undo."""
        if start == end and not text:
            return
        if not (typed and self._typed_at == self.cursor):
            self._undo.append(_State(self.text, self.anchor, self.cursor))
        self._redo.clear()
        self._literal = None
        self.revision += 1
        self.is_retyped |= (start, end) == (0, len(self.text))
        self.text = self.text[:start] + text + self.text[end:]
        self.cursor = self.anchor = start + len(text)
        self._typed_at = self.cursor if typed else None
