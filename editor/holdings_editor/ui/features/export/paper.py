"""Writing paragraphs down the pages of a printer or a PDF file."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QGuiApplication, QPagedPaintDevice, QPainter, QTextCharFormat, QTextLayout

from holdings_editor.marc.errors import Cancelled, EditorError
from holdings_editor.ui.widgets.rich_line import paragraph_option, units
from holdings_editor.ui.widgets.text import tr

_POINTS_IN_AN_INCH = 72
_TEXT_POINTS, _FOOT_POINTS = 10, 24


class Paragraph(NamedTuple):
    """Text from `left`, a share of the page's width, to its right edge. `bold` has the start and length of runs."""

    text: str
    style: QTextCharFormat
    right_to_left: bool = False
    left: float = 0
    bold: Sequence[tuple[int, int]] = ()


class Paper:
    """Within `with`, takes paragraphs and begins numbered pages. Only the device's range of pages is kept.

    `paint_margin` is called as a page ends, with the height of each marked row on it and the height where text ends.
    """

    def __init__(
        self, device: QPagedPaintDevice, paint_margin: Callable[[QPainter, dict[int, float], float], None]
    ) -> None:
        self._device, self._painter, self._paint_margin = device, QPainter(), paint_margin
        self._marks: dict[int, float] = {}
        self._point = device.logicalDpiY() / _POINTS_IN_AN_INCH
        self._font = QFont(QGuiApplication.font(), device)
        self._font.setPointSize(_TEXT_POINTS)
        self._page, self._top = 0, 0.0
        self._is_kept = self._has_begun = False

    def __enter__(self) -> "Paper":
        if not self._painter.begin(self._device):
            raise EditorError(tr("The printer did not take the job."))
        self._turn()
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if kind is Cancelled and hasattr(self._device, "abort"):
            self._device.abort()
        elif kind is None:
            self._end_page()
        self._painter.end()

    def write(self, paragraphs: Sequence[Paragraph], above: int, mark: int | None = None, room: float = 0) -> None:
        """Write paragraphs side by side, line by line, under so many points of room.

        They begin a new page if this one has fewer points of `room` left. A `mark` names them to `paint_margin`.
        """
        layouts = [self._laid_out(paragraph) for paragraph in paragraphs]
        self._top += above * self._point
        for number in range(max(layout.lineCount() for layout in layouts)):
            beside = [layout for layout in layouts if number < layout.lineCount()]
            lines = [layout.lineAt(number) for layout in beside]
            ascent = max(line.ascent() for line in lines)
            height = ascent + max(line.descent() for line in lines)
            wanted = height if number else max(height, room * self._point)
            if self._top + wanted > self._device.height() - _FOOT_POINTS * self._point:
                self._end_page()
                self._turn()
            if mark is not None and not number:
                self._marks[mark] = self._top + height / 2
            for layout, line in zip(beside, lines, strict=True) if self._is_kept else ():
                line.draw(self._painter, QPointF(layout.position().x(), self._top + ascent - line.ascent()))
            self._top += height

    def _end_page(self) -> None:
        if self._is_kept and self._marks:
            self._paint_margin(self._painter, self._marks, self._top)
        self._marks = {}

    def _turn(self) -> None:
        self._page, self._top = self._page + 1, 0
        wanted = self._device.pageRanges()
        self._is_kept = wanted.isEmpty() or wanted.contains(self._page)
        if self._is_kept:
            if self._has_begun:
                self._device.newPage()
            self._has_begun = True
            self._painter.setFont(self._font)
            page = QRectF(0, 0, self._device.width(), self._device.height())
            self._painter.drawText(page, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom, str(self._page))

    def _laid_out(self, paragraph: Paragraph) -> QTextLayout:
        layout = QTextLayout(paragraph.text.replace("\n", "\u2028"), self._font, self._device)
        layout.setTextOption(paragraph_option(paragraph.right_to_left))
        layout.setCacheEnabled(True)
        heavy = QTextCharFormat()
        heavy.setFontWeight(QFont.Weight.Bold)
        whole = _run(0, units(paragraph.text), paragraph.style)
        layout.setFormats([whole, *(_run(at, length, heavy) for at, length in paragraph.bold)])
        layout.setPosition(QPointF(paragraph.left * self._device.width(), 0))
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth((1 - paragraph.left) * self._device.width())
        layout.endLayout()
        return layout


def _run(start: int, length: int, style: QTextCharFormat) -> QTextLayout.FormatRange:
    run = QTextLayout.FormatRange()
    run.start, run.length, run.format = start, length, style
    return run
