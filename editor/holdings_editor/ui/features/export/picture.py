"""A record's fields with their link map and their preview, as a picture for slides."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QGuiApplication, QImage, QPainter, QPen
from PySide6.QtSvg import QSvgGenerator

from holdings_editor.holdings.display.lines import DisplayOptions, Line
from holdings_editor.holdings.display.preview import annotations, preview
from holdings_editor.linkage.link_map import link_map
from holdings_editor.linkage.scripts import is_right_to_left, starts_right_to_left
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Field, Record
from holdings_editor.ui.widgets.field_text import indicators_text
from holdings_editor.ui.widgets.link_drawing import MOST_LANES, Sheet, lanes_used, legend, map_width, paint_map
from holdings_editor.ui.widgets.marked_text import MarkedText, Marking
from holdings_editor.ui.widgets.rich_line import FormatRun, LaidOutText, lay_out, look, units
from holdings_editor.ui.widgets.text import displayable, tr
from holdings_editor.ui.widgets.theme import colours, tinted

_MOST_ROWS, _MOST_CHARACTERS = 80, 400
_TYPE_SIZE, _UNIT, _GAP, _EDGE = 18, 15, 9, 24
_TAG_WIDTH, _INDICATOR_WIDTH, _CONTENT_WIDTH, _REMARK_WIDTH, _PREVIEW_WIDTH = 46, 36, 620, 76, 380
_PNG_SCALE = 2
_ROWS_BEFORE_CURSOR = 20


class _Words(NamedTuple):
    block: LaidOutText
    x: float
    y: float


class Picture:
    """A record laid out in the window's colours, ready to be written as SVG or PNG.

    `rows` are the positions of its fields: in a long record, those around the field whose identity is `cursor`.
    """

    def __init__(self, record: Record, options: DisplayOptions, cursor: int | None = None) -> None:
        self._record, self._options = record, options
        at = analyse(record).positions.get(cursor or 0, 0)
        start = max(0, min(at - _ROWS_BEFORE_CURSOR, len(record.fields) - _MOST_ROWS))
        self.rows = range(len(record.fields))[start : start + _MOST_ROWS]
        self._font = QGuiApplication.font()
        self._font.setPixelSize(_TYPE_SIZE)
        self._font.setHintingPreference(self._font.HintingPreference.PreferNoHinting)
        self._placed = link_map(record, MOST_LANES)
        self._words: list[_Words] = []
        self._middles: dict[int, float] = {}
        self._left = _EDGE + map_width(lanes_used(self._placed), _UNIT)
        bottom = self._set_legend(self._set_fields() + _GAP)
        x = self._left + _TAG_WIDTH + _INDICATOR_WIDTH + _CONTENT_WIDTH + _REMARK_WIDTH + _EDGE
        self._panel = QRectF(x, _EDGE, _PREVIEW_WIDTH, self._set_preview(x) - _EDGE)
        self.size = QSize(x + _PREVIEW_WIDTH + _EDGE, math.ceil(max(bottom, self._panel.bottom())) + _EDGE)

    def svg(self) -> bytes:
        """The picture as SVG. Letters are outlines, so that it looks the same on a machine that lacks the fonts."""
        buffer, generator = QBuffer(), QSvgGenerator()
        generator.setOutputDevice(buffer)
        generator.setSize(self.size)
        generator.setResolution(96)
        generator.setViewBox(QRect(0, 0, self.size.width(), self.size.height()))
        generator.setTitle(tr("The links of a MARC record"))
        generator.setDescription(tr("Fields in stored order, lines that join linked fields, and the display."))
        with QPainter(generator) as painter:
            self._paint(painter)
        return bytes(buffer.data().data())

    def png(self) -> bytes:
        """The picture as PNG, at twice its `size`."""
        buffer, image = QBuffer(), QImage(self.size * _PNG_SCALE, QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            painter.scale(_PNG_SCALE, _PNG_SCALE)
            self._paint(painter)
        image.save(buffer, "PNG")  # type: ignore[call-overload]
        return bytes(buffer.data().data())

    def _paint(self, painter: QPainter) -> None:
        palette = QGuiApplication.palette()
        painter.fillRect(0, 0, self.size.width(), self.size.height(), palette.base())
        painter.fillRect(self._panel, tinted(palette.text().color(), 0.06))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for block, x, y in self._words:
            painter.setPen(palette.text().color())
            block.layout.draw(painter, QPointF(x, y))
        paint_map(painter, Sheet(self.rows, self._middle, self._left - _GAP, _UNIT), self._placed)

    def _middle(self, row: int) -> float:
        return self._middles.get(row, -_EDGE if row < self.rows.start else self.size.height() + _EDGE)

    def _put(
        self, text: str, runs: Iterable[FormatRun], x: float, y: float, width: int, right_to_left: bool = False
    ) -> LaidOutText:
        """Set styled text, to be drawn as outlines."""
        outlined = look()
        outlined.setTextOutline(QPen(QColor(Qt.GlobalColor.transparent)))
        block = lay_out(text, [(0, units(text), outlined), *runs], self._font, width, right_to_left)
        self._words.append(_Words(block, x, y))
        return block

    def _say(self, text: str, x: float, y: float, width: int, colour: str | None = None, **style: bool) -> int:
        """Set plain words, and give their height."""
        text = displayable(_shortened(text)).replace("\n", " ")
        runs = [(0, units(text), look(colour, **style))]
        return self._put(text, runs, x, y, width, starts_right_to_left(text)).height

    def _set_fields(self) -> float:
        """Set the fields, and give the y below them."""
        shown, y = annotations(self._record, self._options), float(_EDGE)
        for row in self.rows:
            field = self._record.fields[row]
            self._middles[row] = y + self._say(field.tag, self._left, y, _TAG_WIDTH * 2, bold=True) / 2
            y += self._set_field(field, y, field.uid in shown and shown[field.uid].hidden) + _GAP
        return y

    def _set_field(self, field: Field, y: float, hidden: bool) -> int:
        x = self._left + _TAG_WIDTH
        self._say(indicators_text(field), x, y, _INDICATOR_WIDTH * 2)
        x += _INDICATOR_WIDTH
        right_to_left = is_right_to_left(field)
        marked = MarkedText(_shortened(field.text), Marking(right_to_left, field.is_control))
        block = self._put(marked.text, marked.runs, x, y, _CONTENT_WIDTH, right_to_left)
        if hidden:
            x += round(block.layout.lineAt(0).naturalTextRect().right()) + 2 * _GAP
            self._say(tr("hidden"), x, y, _REMARK_WIDTH * 2, colours().warning, italic=True)
        return block.height

    def _set_legend(self, y: float) -> float:
        """Set the meanings of the lines that the picture has, and give the y below them."""
        words = ".  ".join(legend(self._placed))
        return (
            y + self._say(words + ".", self._left, y, _CONTENT_WIDTH + _REMARK_WIDTH, colours().quiet) if words else y
        )

    def _set_preview(self, left: float) -> float:
        """Set the preview's lines for the picture's fields, and give the y below them."""
        uids = {self._record.fields[row].uid for row in self.rows}
        lines = [line for line in preview(self._record, self._options) if not line.uids or line.uids[0] in uids]
        x, width, y = left + 2 * _GAP, _PREVIEW_WIDTH - 4 * _GAP, float(_EDGE + _GAP)
        for line in [Line(tr("Shows as"), "heading"), *lines[:_MOST_ROWS]]:
            colour = colours().quiet if line.hidden or line.kind == "heading" else None
            bold = line.kind in ("location", "heading")
            y += self._say(line_in_full(line), x, y, width, colour, bold=bold, italic=line.hidden) + _GAP
        return y


def line_in_full(line: Line) -> str:
    """A line of the preview as plain text, with its label and its remark."""
    return (f"{line.label}: " if line.label else "") + line.text + (f" ({line.remark})" if line.remark else "")


def _shortened(text: str) -> str:
    return text if len(text) <= _MOST_CHARACTERS else text[:_MOST_CHARACTERS] + "…"
