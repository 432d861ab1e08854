"""The text of the leader or of a control field that is read by position."""

from holdings_editor.editing.cells.line_buffer import LineBuffer
from holdings_editor.marc.record import LEADER_LENGTH, Field, Record


class FixedBuffer(LineBuffer):
    """Text in which nothing shifts: typing overwrites, `_` is a blank, and deleting leaves blanks.

    Characters at the end can be removed unless the text has its proper `length`. With `overwrites` off it is an
    ordinary buffer, in which a field that has shifted can be mended.
    """

    def __init__(self, text: str, length: int | None) -> None:
        super().__init__(text)
        self.length = length
        self.overwrites = True

    def type(self, text: str) -> None:
        super().type(text.replace("_", " "))

    def backspace(self, word: bool = False) -> None:
        super().backspace(word and not self.overwrites)

    def delete(self, word: bool = False) -> None:
        start, end = self.selection
        super().delete(word and not self.overwrites)
        if self.overwrites and start == end:
            self.select(start + 1, start + 1)

    def _replace(self, start: int, end: int, text: str, typed: bool = False) -> None:
        is_pasted_over_all = bool(text) and not typed and (start, end) == (0, len(self.text))
        shortens = not text and end == len(self.text) != self.length
        if not self.overwrites or is_pasted_over_all or shortens:
            super()._replace(start, end, text, typed)
        elif text or start != end:
            super()._replace(start, max(end, start + len(text)), text.ljust(end - start), typed)
            self.select(start + len(text), start + len(text))


def proper_length(record: Record, field: Field) -> int | None:
    """How long the leader, an 006 or the 008 is. That of an 007 depends on what it describes."""
    return {"LDR": LEADER_LENGTH, "006": 18, "008": 32 if record.is_holdings else 40}.get(field.tag)
