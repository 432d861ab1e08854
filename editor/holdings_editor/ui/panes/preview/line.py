"""Drawing one line of the preview."""

import re
from collections.abc import Callable
from functools import lru_cache

from PySide6.QtCore import QPointF, QRect
from PySide6.QtGui import QPainter, QTextCharFormat
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from holdings_editor.holdings.display.lines import Line
from holdings_editor.linkage.scripts import starts_right_to_left
from holdings_editor.ui.widgets.qt_types import Index
from holdings_editor.ui.widgets.rich_line import LaidOutText, described_font, lay_out, look, position_at, units
from holdings_editor.ui.widgets.text import printable
from holdings_editor.ui.widgets.theme import Colours, colours, is_dark, tinted

_MARGIN = 10
_LONGEST_SUMMARY = 140
_BREAK = "\u2028"
_Links = list[tuple[int, int, str]]


class LineDelegate(QStyledItemDelegate):
    def __init__(self, view: QWidget, line_at: Callable[[int], Line], is_marked: Callable[[Line], bool]) -> None:
        super().__init__(view)
        self._view, self._line_at, self._is_marked = view, line_at, is_marked

    def height(self, line: Line, width: int) -> int:
        return self._laid_out(line, width)[0].height + int(_origin(line).y()) + 2

    def link_at(self, line: Line, rect: QRect, point: QPointF) -> str:
        block, links = self._laid_out(line, rect.width())
        at = position_at(block, point - QPointF(rect.topLeft()) - _origin(line)) if links else None
        return next((url for start, end, url in links if at is not None and start <= at <= end), "")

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
        self._laid_out(line, rect.width())[0].layout.draw(painter, QPointF(rect.topLeft()) + _origin(line))
        painter.restore()

    def _laid_out(self, line: Line, width: int) -> tuple[LaidOutText, _Links]:
        room = width - int(_origin(line).x()) - _MARGIN
        return _lay_out(line._replace(uids=(), links=tuple(line.links)), room, self._view.font().toString(), colours())


def _origin(line: Line) -> QPointF:
    return QPointF(_MARGIN + (12 if line.kind == "note" else 0), 8 if line.kind in ("location", "heading") else 2)


def _summary(text: str) -> str:
    """It breaks between ranges, and is cut short before it crowds out the statements. Copy gives all of it."""
    if len(text) > _LONGEST_SUMMARY:
        text = text[: max(text.rfind(mark, 0, _LONGEST_SUMMARY) for mark in ",;") + 1 or _LONGEST_SUMMARY] + "…"
    return re.sub("([,;])(?! )", r"\1 ", text)


@lru_cache(maxsize=512)
def _lay_out(line: Line, width: int, font_name: str, palette: Colours) -> tuple[LaidOutText, _Links]:
    quiet = line.hidden or line.kind in ("heading", "summary")
    body = look(palette.quiet if quiet else None, bold=line.kind in ("location", "heading"), italic=line.hidden)
    linked = look(palette.code)
    linked.setFontUnderline(True)
    right_to_left = starts_right_to_left(line.text) and not line.label
    parts: list[tuple[str, QTextCharFormat, str]] = []
    if line.label:
        parts.append((f"{line.label}  ", look(palette.quiet, bold=True), ""))
    words = _summary(line.text) if line.kind == "summary" else line.text
    parts.append((f"\u2068{words}\u2069" if line.label else words, body, ""))
    for text, url in line.links:
        parts += [(_BREAK, body, ""), (text, linked, url)]
    if line.remark:
        parts.append((f"  \u2066({line.remark})\u2069", look(palette.warning, italic=True), ""))
    text, spans, links = "", [], []
    for words, style, url in parts:
        words = printable(words).replace("\n", _BREAK)
        spans.append((units(text), units(words), style))
        if url:
            links.append((units(text), units(text + words), url))
        text += words
    return lay_out(text, spans, described_font(font_name), width, right_to_left), links
