"""Drawing one line of the preview."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRect
from PySide6.QtGui import QPainter, QTextCharFormat
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from holdings_editor.holdings.display.lines import Line
from holdings_editor.linkage.scripts import starts_right_to_left
from holdings_editor.ui.widgets.bidi import AUTO_ISOLATE, END_ISOLATE, LEFT_ISOLATE
from holdings_editor.ui.widgets.qt_types import Index
from holdings_editor.ui.widgets.rich_line import LaidOutText, described_font, lay_out, look, position_at, units
from holdings_editor.ui.widgets.text import displayable
from holdings_editor.ui.widgets.theme import Colours, colours, is_dark, tinted
from holdings_editor.ui.widgets.wrapping import breakable

_MARGIN = 10
_LONGEST_SUMMARY = 140
_BREAK = "\u2028"


class _Phrase(NamedTuple):
    """Words of a line that have one look, and their web address if they are a link."""

    words: str
    style: QTextCharFormat
    url: str = ""


class _WebLink(NamedTuple):
    """Where a link is in a laid-out line, in UTF-16 units."""

    start: int
    end: int
    url: str


class _LaidOutLine(NamedTuple):
    text: LaidOutText
    links: list[_WebLink]


class LineDelegate(QStyledItemDelegate):
    """Measures and paints the lines, and finds the links in them."""

    def __init__(self, view: QWidget, line_at: Callable[[int], Line], is_marked: Callable[[Line], bool]) -> None:
        super().__init__(view)
        self._view, self._line_at, self._is_marked = view, line_at, is_marked

    def height(self, line: Line, width: int) -> int:
        return self._laid_out(line, width).text.height + int(_origin(line).y()) + 2

    def link_at(self, line: Line, rect: QRect, point: QPointF) -> str:
        """The web address under a point of a line that is drawn in `rect`, if there is one."""
        block, links = self._laid_out(line, rect.width())
        at = position_at(block, point - QPointF(rect.topLeft()) - _origin(line)) if links else None
        return next((link.url for link in links if at is not None and link.start <= at <= link.end), "")

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        line, rect, highlight = self._line_at(index.row()), option.rect, option.palette.highlight().color()
        painter.save()
        band = rect.adjusted(0, int(_origin(line).y()) - 2, 0, 0)
        if self._is_marked(line):
            painter.fillRect(band, tinted(highlight, 0.3 if is_dark() else 0.14))
            painter.fillRect(band.x(), band.y(), 3, band.height(), highlight)
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(highlight)
            painter.drawRect(band.adjusted(0, 0, -1, -1))
        painter.setPen(option.palette.text().color())
        self._laid_out(line, rect.width()).text.layout.draw(painter, QPointF(rect.topLeft()) + _origin(line))
        painter.restore()

    def _laid_out(self, line: Line, width: int) -> _LaidOutLine:
        room = width - int(_origin(line).x()) - _MARGIN
        return _lay_out(line._replace(uids=(), links=tuple(line.links)), room, self._view.font().toString(), colours())


def _origin(line: Line) -> QPointF:
    """Where the text begins in a line's row: notes are indented, and headings have room above."""
    return QPointF(_MARGIN + (12 if line.kind == "note" else 0), 8 if line.kind in ("location", "heading") else 2)


def _summary(text: str) -> str:
    """A summary as it is drawn: breakable between ranges, and cut short before it crowds out the statements."""
    if len(text) > _LONGEST_SUMMARY:
        last_break = max(text.rfind(sign, 0, _LONGEST_SUMMARY) for sign in ",;")
        end = last_break + 1 if last_break >= 0 else _LONGEST_SUMMARY
        text = text[:end] + "…"
    return re.sub("([,;])(?! )", r"\1 ", text)


@lru_cache(maxsize=512)
def _lay_out(line: Line, width: int, font_name: str, palette: Colours) -> _LaidOutLine:
    text, runs, links = "", [], []
    for phrase in _phrases(line, palette):
        words = breakable(displayable(phrase.words)).replace("\n", _BREAK)
        runs.append((units(text), units(words), phrase.style))
        if phrase.url:
            links.append(_WebLink(units(text), units(text + words), phrase.url))
        text += words
    right_to_left = starts_right_to_left(line.text) and not line.label
    return _LaidOutLine(lay_out(text, runs, described_font(font_name), width, right_to_left), links)


def _phrases(line: Line, palette: Colours) -> Iterator[_Phrase]:
    """A line's label, text, links and remark. Isolates keep each one's direction from disturbing the others."""
    quiet = line.hidden or line.kind in ("heading", "summary")
    body = look(palette.quiet if quiet else None, bold=line.kind in ("location", "heading"), italic=line.hidden)
    words = _summary(line.text) if line.kind == "summary" else line.text
    if line.label:
        yield _Phrase(f"{line.label}  ", look(palette.quiet, bold=True))
        words = f"{AUTO_ISOLATE}{words}{END_ISOLATE}"
    yield _Phrase(words, body)
    for text, url in line.links:
        linked = look(palette.code)
        linked.setFontUnderline(True)
        yield _Phrase("\n", body)
        yield _Phrase(text, linked, url)
    if line.remark:
        yield _Phrase(f"  {LEFT_ISOLATE}({line.remark}){END_ISOLATE}", look(palette.warning, italic=True))
