"""A field's text as it is drawn: codes set off, each value isolated for bidi, and what has no glyph made visible.

Drawing goes one way only. Nothing is ever read back from the drawn text, so none of this can reach the record.
"""

import bisect
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from PySide6.QtGui import QColor, QTextCharFormat

from holdings_editor.editing.cells.cell import NO_CODE
from holdings_editor.linkage.subfield6 import parse_linkage
from holdings_editor.linkage.subfield8 import parse_link
from holdings_editor.marc.printable import stand_in
from holdings_editor.marc.record import DELIMITER
from holdings_editor.ui.widgets.bidi import AUTO_ISOLATE, END_ISOLATE, LEFT_ISOLATE, has_right_to_left
from holdings_editor.ui.widgets.rich_line import FormatRun, look, units
from holdings_editor.ui.widgets.theme import colours, link_colour, severity_colour, tinted
from holdings_editor.ui.widgets.wrapping import MAY_BREAK, unbroken_parts

_UNDRAWABLE = "\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufdd0-\ufdef\ufffc\ufffe\uffff"
_INVISIBLE = " \xa0\xad\u061c\u2000-\u200f\u202f\u2060\ufeff"
_FIND_UNDRAWABLE = re.compile(f"([{_UNDRAWABLE}])")
_FIND_UNDRAWABLE_OR_INVISIBLE = re.compile(f"([{_UNDRAWABLE}{_INVISIBLE}])")
_ABBREVIATIONS = {
    "\xa0": "NBSP", "\xad": "SHY", "\u061c": "ALM", "\u200b": "ZWSP", "\u200c": "ZWNJ", "\u200d": "ZWJ",
    "\u200e": "LRM", "\u200f": "RLM", "\u202a": "LRE", "\u202b": "RLE", "\u202c": "PDF", "\u202d": "LRO",
    "\u202e": "RLO", "\u2066": "LRI", "\u2067": "RLI", "\u2068": "FSI", "\u2069": "PDI", "\ufeff": "BOM",
}  # fmt: skip
"""Unicode's names for the spaces and marks that are sound text but have no glyph. Only rich text shows them."""
_WORD_JOINER, _NO_BREAK_SPACE = "\u2060", "\xa0"
_SHORT = 12
"""A value of this length fits on any line."""

BEFORE_SUBFIELDS = -1
"""Stands for a subfield's position where a flag is in the text before any delimiter, as in a control field."""
MATCH, CURRENT_MATCH = "match", "current match"
_MATCH_WASHES = {MATCH: "#66f5c400", CURRENT_MATCH: "#a6ff8c1a"}


class Flag(NamedTuple):
    """A subfield to mark, or only some `characters` of its value.

    `kind` is the severity of a problem, which is underlined, or says that it is a match, which is highlighted.
    """

    subfield: int
    kind: str
    characters: tuple[int, int] | None = None


class Marking(NamedTuple):
    """How a text is to be drawn. Of `flags` that overlap, the first shows.

    `hints` gives a label by code, which is drawn in place of an empty value. With `wraps`, lines end at punctuation.
    """

    right_to_left: bool = False
    invisibles: bool = False
    flags: tuple[Flag, ...] = ()
    hints: Mapping[str, str] | None = None
    wraps: bool = False


class _Extent(NamedTuple):
    """Where a subfield is drawn, and where its value is stored."""

    drawn_start: int
    drawn_end: int
    stored_start: int
    stored_end: int


class MarkedText:
    """Stored text turned into the `text` that is drawn and the `runs` that style it.

    `places[i]` is where the cursor is drawn when it is before stored character i.
    """

    def __init__(self, stored: str, marking: Marking) -> None:
        self.runs: list[FormatRun] = []
        self.places: list[int] = []
        self._marking = marking
        self._chunks: list[str] = []
        self._length = 0
        self._isolating = marking.right_to_left or has_right_to_left(stored)
        lead, *subfields = stored.split(DELIMITER)
        self._value(lead, None, isolate=bool(lead and subfields))
        self._extents = {BEFORE_SUBFIELDS: _Extent(0, self._length, 0, len(lead))}
        for at, subfield in enumerate(subfields):
            if at or lead:
                self._add("  ")
            self._subfield(at, code=subfield[:1], value=subfield[1:])
        self.text = "".join(self._chunks)
        self.runs += self.runs_for(marking.flags)

    def runs_for(self, flags: Sequence[Flag]) -> list[FormatRun]:
        """The runs that draw flags. One that is between two characters marks the next, or at the end the last."""
        runs = []
        for flag in reversed(flags):
            if (extent := self._extents.get(flag.subfield)) is None:
                continue
            start, end, first, last = extent
            if flag.characters and first < last:
                stored_start, stored_end = (first + at for at in flag.characters)
                if stored_start > last:  # in a part of a long text that is not drawn
                    continue
                stored_start = min(stored_start, last - 1)
                start, end = self.places[stored_start], self.places[min(max(stored_end, stored_start + 1), last)]
            runs.append((start, end - start, _flag_look(flag.kind)))
        return runs

    def stored_position(self, drawn: int) -> int:
        """The place in the stored text that is nearest to a place in the drawn text; of two as near, the later."""
        after = min(bisect.bisect_left(self.places, drawn), len(self.places) - 1)
        if after and drawn - self.places[after - 1] < self.places[after] - drawn:
            return after - 1
        return after

    def _subfield(self, at: int, code: str, value: str) -> None:
        start = self._length
        unknown = code in ("", NO_CODE) or not code.isprintable()
        style = look(colours().error if unknown else colours().code, bold=True)
        self._isolated(f"‡{_WORD_JOINER}{'?' if unknown else code}", style, LEFT_ISOLATE)
        self._add(_NO_BREAK_SPACE)
        if code:
            self.places.append(self._length)
        is_coded = code.isdigit() and code != "3"  # of the numeric subfields, only $3 holds words
        self._value(value, _value_look(code, value), self._isolating, LEFT_ISOLATE if is_coded else AUTO_ISOLATE)
        if not value and self._marking.hints and (hint := self._marking.hints.get(code)):
            self._isolated(hint, look(tinted(QColor(colours().quiet), 0.75), italic=True), AUTO_ISOLATE)
        last = len(self.places) - 1
        self._extents[at] = _Extent(start, self._length, last - len(value), last)

    def _value(self, value: str, style: QTextCharFormat | None, isolate: bool, opener: str = AUTO_ISOLATE) -> None:
        if isolate:
            self._add(opener)
        special = _FIND_UNDRAWABLE_OR_INVISIBLE if self._marking.invisibles else _FIND_UNDRAWABLE
        for at, chunk in enumerate(special.split(value)):
            if at % 2:  # ordinary text and special characters take turns
                self.places.append(self._length)
                self._add_special(chunk)
            elif self._marking.wraps and len(chunk) > _SHORT:
                self._add_wrapping(chunk, style)
            else:
                self._add_stored(chunk, style)
        self.places.append(self._length)
        if isolate:
            self._add(END_ISOLATE)

    def _add_wrapping(self, text: str, style: QTextCharFormat | None) -> None:
        for at, part in enumerate(unbroken_parts(text)):
            if at:
                self._add(MAY_BREAK)
            self._add_stored(part, style)

    def _add_stored(self, text: str, style: QTextCharFormat | None) -> None:
        if units(text) == len(text):
            self.places += range(self._length, self._length + len(text))
        else:
            place = self._length
            for character in text:
                self.places.append(place)
                place += units(character)
        self._add(text, style)

    def _add_special(self, character: str) -> None:
        """Draw a blank as a dot, and any other character by its name: an undecodable byte in the colour of an error."""
        if character == " ":
            self._add("·" + MAY_BREAK, look(colours().quiet))
            return
        is_undecoded = "\ud800" <= character <= "\udfff"
        style = look(colours().error if is_undecoded else colours().warning)
        style.setBackground(tinted(style.foreground().color(), 0.14))
        name = f"⟨{_ABBREVIATIONS[character]}⟩" if character in _ABBREVIATIONS else stand_in(character)
        self._isolated(name, style, LEFT_ISOLATE)

    def _isolated(self, text: str, style: QTextCharFormat, opener: str) -> None:
        self._add(opener + text + END_ISOLATE if self._isolating else text, style)

    def _add(self, text: str, style: QTextCharFormat | None = None) -> None:
        if style is not None and text:
            self.runs.append((self._length, units(text), style))
        self._chunks.append(text)
        self._length += units(text)


def _value_look(code: str, value: str) -> QTextCharFormat | None:
    """The style of a value: a readable $8 or $6 is bold and in the colour of its number, and any other has none."""
    if code == "8" and (link := parse_link(value)):
        return look(link_colour(link.number), bold=True)
    if code == "6" and (linkage := parse_linkage(value)):
        return look(link_colour(linkage.occurrence), bold=True)
    return None


def _flag_look(kind: str) -> QTextCharFormat:
    if kind not in _MATCH_WASHES:
        return problem_look(kind)
    style = QTextCharFormat()
    style.setBackground(QColor(_MATCH_WASHES[kind]))
    style.setFontUnderline(kind == CURRENT_MATCH)  # so that colour is not the only cue
    return style


def problem_look(severity: str) -> QTextCharFormat:
    """A wavy underline in the severity's colour."""
    style = QTextCharFormat()
    style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
    style.setUnderlineColor(severity_colour(severity))
    return style
