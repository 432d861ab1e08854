"""A field's text as it is drawn: codes set off, each value isolated for bidi, and what has no glyph made visible.

Drawing goes one way only. Nothing is ever read back from the drawn text, so none of this can reach the record.
"""

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from PySide6.QtGui import QColor, QTextCharFormat

from holdings_editor.editing.cells.cell import NO_CODE
from holdings_editor.linkage.subfield8 import parse_link
from holdings_editor.marc.record import DELIMITER
from holdings_editor.ui.widgets.rich_line import FormatRun, look, units
from holdings_editor.ui.widgets.theme import colours, link_colour, severity_colour, tinted

_LEFT_ISOLATE, _AUTO_ISOLATE, _END_ISOLATE = "\u2066", "\u2068", "\u2069"
_ALWAYS = "\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufdd0-\ufdef\ufffc\ufffe\uffff"
_INVISIBLE = " \xa0\xad\u061c\u2000-\u200f\u202f\u2060\ufeff"
_SPECIAL = {False: re.compile(f"([{_ALWAYS}])"), True: re.compile(f"([{_ALWAYS}{_INVISIBLE}])")}
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\u200f\ufb1d-\ufdcf\ufdf0-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]")
_NAMES = {
    "\xa0": "NBSP", "\xad": "SHY", "\u061c": "ALM", "\u200b": "ZWSP", "\u200c": "ZWNJ", "\u200d": "ZWJ",
    "\u200e": "LRM", "\u200f": "RLM", "\u202a": "LRE", "\u202b": "RLE", "\u202c": "PDF", "\u202d": "LRO",
    "\u202e": "RLO", "\u2066": "LRI", "\u2067": "RLI", "\u2068": "FSI", "\u2069": "PDI", "\ufeff": "BOM",
    "\t": "TAB", "\n": "LF", "\r": "CR", "\x1b": "ESC",
}  # fmt: skip


class Marking(NamedTuple):
    """`flagged` gives a severity by subfield position; `hints` a label by code, drawn in place of an empty value."""

    right_to_left: bool = False
    invisibles: bool = False
    flagged: tuple[tuple[int, str], ...] = ()
    hints: Mapping[str, str] | None = None


class MarkedText:
    """`places[i]` is where the cursor is drawn when it is before stored character i."""

    def __init__(self, stored: str, marking: Marking) -> None:
        self.spans: list[FormatRun] = []
        self.places: list[int] = []
        self._marking = marking
        self._pieces: list[str] = []
        self._length = 0
        self._isolating = marking.right_to_left or _RIGHT_TO_LEFT.search(stored) is not None
        lead, *subfields = stored.split(DELIMITER)
        self._value(lead, None, isolate=bool(lead and subfields))
        for at, subfield in enumerate(subfields):
            if at or lead:
                self._add("  ")
            self._subfield(at, subfield[:1], subfield[1:])
        self.text = "".join(self._pieces)

    def _subfield(self, at: int, code: str, value: str) -> None:
        start = self._length
        unknown = code in ("", NO_CODE) or not code.isprintable()
        style = look(colours().error if unknown else colours().code, bold=True)
        self._isolated(f"‡\u2060{'?' if unknown else code}", style, _LEFT_ISOLATE)
        self._add("\xa0")
        if code:
            self.places.append(self._length)
        link = parse_link(value) if code == "8" else None
        own = look(link_colour(link.number), bold=True) if link else look(colours().quiet) if code == "6" else None
        self._value(value, own, self._isolating, _LEFT_ISOLATE if code.isdigit() and code != "3" else _AUTO_ISOLATE)
        if not value and self._marking.hints and (hint := self._marking.hints.get(code)):
            self._isolated(hint, look(tinted(QColor(colours().quiet), 0.75), italic=True), _AUTO_ISOLATE)
        for flagged, severity in self._marking.flagged:
            if flagged == at:
                self.spans.append((start, self._length - start, problem_look(severity)))
                break

    def _value(self, value: str, style: QTextCharFormat | None, isolate: bool, opener: str = _AUTO_ISOLATE) -> None:
        if isolate:
            self._add(opener)
        for at, part in enumerate(_SPECIAL[self._marking.invisibles].split(value)):
            if at % 2:
                self.places.append(self._length)
                self._stand_in(part)
            else:
                self._add_stored(part, style)
        self.places.append(self._length)
        if isolate:
            self._add(_END_ISOLATE)

    def _add_stored(self, text: str, style: QTextCharFormat | None) -> None:
        if units(text) == len(text):
            self.places += range(self._length, self._length + len(text))
        else:
            place = self._length
            for character in text:
                self.places.append(place)
                place += units(character)
        self._add(text, style)

    def _stand_in(self, character: str) -> None:
        if character == " ":
            self._add("·\u200b", look(colours().quiet))
            return
        undecoded = unicodedata.category(character) == "Cs"
        name = f"{ord(character) & 0xFF:02X}" if undecoded else _NAMES.get(character, f"U+{ord(character):04X}")
        style = look(colours().error if undecoded else colours().warning)
        style.setBackground(tinted(style.foreground().color(), 0.14))
        self._isolated(f"⟨{name}⟩", style, _LEFT_ISOLATE)

    def _isolated(self, text: str, style: QTextCharFormat, opener: str) -> None:
        self._add(opener + text + _END_ISOLATE if self._isolating else text, style)

    def _add(self, text: str, style: QTextCharFormat | None = None) -> None:
        if style is not None and text:
            self.spans.append((self._length, units(text), style))
        self._pieces.append(text)
        self._length += units(text)


def problem_look(severity: str) -> QTextCharFormat:
    style = QTextCharFormat()
    style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
    style.setUnderlineColor(severity_colour(severity))
    return style
