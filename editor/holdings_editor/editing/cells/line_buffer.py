"""The text of an open cell as it will be stored, apart from anything that is added to draw it."""

import re

from holdings_editor.editing.cells.cell import NO_CODE
from holdings_editor.marc.record import DELIMITER

_State = tuple[str, int, int]
_WORD_BEFORE = re.compile(rf"[^\s{DELIMITER}]*\s*\Z")
_WORD_AFTER = re.compile(rf"[^\s{DELIMITER}]* *")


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

    @property
    def span(self) -> tuple[int, int]:
        return min(self.cursor, self.anchor), max(self.cursor, self.anchor)

    @property
    def selected(self) -> str:
        return self.text[slice(*self.span)]

    @property
    def awaits_code(self) -> bool:
        return self.cursor == self.anchor and self.text[: self.cursor].endswith(DELIMITER + NO_CODE)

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
        return [(m[1], *m.span(2)) for m in re.finditer(f"{DELIMITER}(.)([^{DELIMITER}]*)", self.text, re.DOTALL)]

    def select(self, anchor: int, cursor: int) -> None:
        if (anchor, cursor) != (self.anchor, self.cursor):
            self._typed_at = None
        self.anchor, self.cursor = self._whole(anchor), self._whole(cursor)

    def type(self, text: str) -> None:
        for character in text:
            just_typed = self._typed_at == self.cursor
            if character == " " and just_typed and self._after_code():
                self._typed_at = None if not self.awaits_code else self.cursor
            elif self.awaits_code:
                self._replace(self.cursor - 1, self.cursor, character, typed=True)
            else:
                self._replace(*self.span, character, typed=True)

    def delimiter(self) -> None:
        if self.awaits_code:
            return
        start, end = self.span
        if self._typed_at == start and self.text[:start].endswith(" "):
            start -= 1
        self._typed_at = None
        self._replace(start, end, DELIMITER + NO_CODE, typed=True)

    def insert(self, text: str) -> None:
        """Put in text as it is, as one step to undo."""
        if self.awaits_code and text:
            self._replace(self.cursor - (2 if text.startswith(DELIMITER) else 1), self.cursor, text)
        else:
            self._replace(*self.span, text)

    def backspace(self, word: bool = False) -> None:
        """After a code, the first stroke takes the code away and the second the delimiter."""
        start, end = self.span
        if start != end:
            self._replace(start, end, "")
        elif self._after_code():
            self._replace(end - (2 if self.awaits_code else 1), end, "" if self.awaits_code else NO_CODE)
        elif end:
            floor = self.text.rfind(DELIMITER, 0, end) + 2 if DELIMITER in self.text[:end] else 0
            match = _WORD_BEFORE.search(self.text, max(floor, end - 200), end) if word else None
            self._replace(match.start() if match else end - 1, end, "")

    def delete(self, word: bool = False) -> None:
        start, end = self.span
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
            target.append((self.text, self.anchor, self.cursor))
            self.text, self.anchor, self.cursor = source.pop()
            self.revision += 1
            self.is_retyped &= bool(self._undo)
            self._typed_at = None

    def _after_code(self) -> bool:
        return self.cursor == self.anchor >= 2 and self.text[self.cursor - 2] == DELIMITER

    def _whole(self, at: int) -> int:
        at = max(0, min(at, len(self.text)))
        return min(at + 1, len(self.text)) if self.text[:at].endswith(DELIMITER) else at

    def _replace(self, start: int, end: int, text: str, typed: bool = False) -> None:
        """A run of typing is one step to undo."""
        if start == end and not text:
            return
        if not (typed and self._typed_at == self.cursor):
            self._undo.append((self.text, self.anchor, self.cursor))
        self._redo.clear()
        self.revision += 1
        self.is_retyped |= (start, end) == (0, len(self.text))
        self.text = self.text[:start] + text + self.text[end:]
        self.cursor = self.anchor = start + len(text)
        self._typed_at = self.cursor if typed else None
