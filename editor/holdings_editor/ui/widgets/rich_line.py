"""Wrapped text with styled stretches, laid out without any markup in between."""

from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QTextCharFormat, QTextLayout, QTextOption

FormatRun = tuple[int, int, QTextCharFormat]
"""Start, length and look. Qt counts in UTF-16 units; see `units`."""


_NARROWEST_LINE = 20


class LaidOutText(NamedTuple):
    layout: QTextLayout
    height: int


def units(text: str) -> int:
    """The length of the text as Qt counts it."""
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2


def look(colour: QColor | str | None = None, *, bold: bool = False, italic: bool = False) -> QTextCharFormat:
    """A style for a stretch of text. Without a colour, the text is drawn with the painter's pen."""
    style = QTextCharFormat()
    if colour is not None:
        style.setForeground(QColor(colour))
    if bold:
        style.setFontWeight(QFont.Weight.DemiBold)
    if italic:
        style.setFontItalic(True)
    return style


def paragraph_option(right_to_left: bool) -> QTextOption:
    """Direction, alignment and wrapping for a paragraph that runs this way."""
    side = Qt.AlignmentFlag.AlignRight if right_to_left else Qt.AlignmentFlag.AlignLeft
    option = QTextOption(side | Qt.AlignmentFlag.AlignAbsolute)
    option.setTextDirection(Qt.LayoutDirection.RightToLeft if right_to_left else Qt.LayoutDirection.LeftToRight)
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    return option


def _format_ranges(runs: Iterable[FormatRun]) -> list[QTextLayout.FormatRange]:
    ranges = []
    for start, length, style in runs:
        styled = QTextLayout.FormatRange()
        styled.start, styled.length, styled.format = start, length, style
        ranges.append(styled)
    return ranges


def described_font(description: str) -> QFont:
    """The font that `QFont.toString` described, which is how a font goes into the key of a cache."""
    font = QFont()
    font.fromString(description)
    return font


def lay_out(text: str, runs: Iterable[FormatRun], font: QFont, width: int, right_to_left: bool = False) -> LaidOutText:
    """Break styled text into lines of this width, ready to be drawn."""
    layout = QTextLayout(text, font)
    layout.setCacheEnabled(True)
    layout.setTextOption(paragraph_option(right_to_left))
    layout.setFormats(_format_ranges(runs))
    layout.beginLayout()
    height = 0.0
    while (line := layout.createLine()).isValid():
        line.setLineWidth(max(width, _NARROWEST_LINE))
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
