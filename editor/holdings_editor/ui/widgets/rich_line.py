"""Wrapped text with styled stretches, laid out without any markup in between."""

from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QTextCharFormat, QTextLayout, QTextOption

FormatRun = tuple[int, int, QTextCharFormat]
"""Start, length and look. Qt counts in UTF-16 units; see `units`."""


class LaidOutText(NamedTuple):
    layout: QTextLayout
    height: int


def units(text: str) -> int:
    """The length of the text as Qt counts it."""
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2


def look(colour: QColor | str | None = None, *, bold: bool = False, italic: bool = False) -> QTextCharFormat:
    style = QTextCharFormat()
    if colour is not None:
        style.setForeground(QColor(colour))
    if bold:
        style.setFontWeight(QFont.Weight.DemiBold)
    if italic:
        style.setFontItalic(True)
    return style


def paragraph_option(right_to_left: bool) -> QTextOption:
    side = Qt.AlignmentFlag.AlignRight if right_to_left else Qt.AlignmentFlag.AlignLeft
    option = QTextOption(side | Qt.AlignmentFlag.AlignAbsolute)
    option.setTextDirection(Qt.LayoutDirection.RightToLeft if right_to_left else Qt.LayoutDirection.LeftToRight)
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    return option


def format_ranges(spans: Iterable[FormatRun]) -> list[QTextLayout.FormatRange]:
    ranges = []
    for start, length, style in spans:
        one = QTextLayout.FormatRange()
        one.start, one.length, one.format = start, length, style
        ranges.append(one)
    return ranges


def described_font(description: str) -> QFont:
    """The inverse of `QFont.toString`, which is how a font goes into the key of a cache."""
    font = QFont()
    font.fromString(description)
    return font


def lay_out(text: str, spans: Iterable[FormatRun], font: QFont, width: int, right_to_left: bool = False) -> LaidOutText:
    layout = QTextLayout(text, font)
    layout.setCacheEnabled(True)
    layout.setTextOption(paragraph_option(right_to_left))
    layout.setFormats(format_ranges(spans))
    layout.beginLayout()
    height = 0.0
    while (line := layout.createLine()).isValid():
        line.setLineWidth(max(width, 20))
        line.setPosition(QPointF(0, height))
        height += line.height()
    layout.endLayout()
    return LaidOutText(layout, round(height))


def position_at(block: LaidOutText, point: QPointF) -> int | None:
    """The place in the text nearest to a point, or None if the point is beside the text."""
    for at in range(block.layout.lineCount()):
        line = block.layout.lineAt(at)
        if line.naturalTextRect().contains(point):
            return line.xToCursor(point.x())
    return None
