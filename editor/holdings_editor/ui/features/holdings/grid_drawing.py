"""How the grid looks. Each state has a shape of its own, so that no colour needs to be told from another."""

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPalette, QPen

from holdings_editor.holdings.coverage.grid import Part, PartState
from holdings_editor.holdings.coverage.labels import SEVERAL, Heading, cell_label
from holdings_editor.ui.features.holdings.grid_sections import Section
from holdings_editor.ui.widgets.text import displayable
from holdings_editor.ui.widgets.theme import colours, tinted

MARGIN = 4
_LABEL_SIZE, _SMALLEST_LABEL = 0.9, 0.7
_ROUNDING = 3
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_Colour = QPalette.ColorRole


def label_font(font: QFont, size: float = _LABEL_SIZE) -> QFont:
    smaller = QFont(font)
    if font.pointSizeF() > 0:
        smaller.setPointSizeF(font.pointSizeF() * size)
    return smaller


def paint_part(painter: QPainter, rect: QRect, part: Part, palette: QPalette, is_strong: bool, is_chosen: bool) -> None:
    """Draw held as a filled box, or half of one; an open range as an arrow; missing as an empty box, struck through;
    never published as a dash under the label; and what cannot be told as a dotted box with a question mark.
    """
    box, shades, state = QRectF(rect).adjusted(1.5, 2.5, -1.5, -2.5), colours(), part.state
    fill, ink = tinted(QColor(shades.good), 0.42 if is_strong else 0.24), palette.color(_Colour.Text)
    if is_chosen and state in (PartState.HELD, PartState.ONWARD):
        fill, ink = (
            palette.color(QPalette.ColorGroup.Active, role) for role in (_Colour.Highlight, _Colour.HighlightedText)
        )
    text = displayable(cell_label(part))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if state is PartState.UNPUBLISHED:
        ink = QColor(shades.quiet)
        painter.setPen(QPen(ink, 1.5))
        painter.drawLine(box.bottomLeft() + QPointF(3, -1), box.bottomRight() - QPointF(3, 1))
    elif state is PartState.UNKNOWN:
        ink, text = QColor(shades.warning), text.strip(SEVERAL) + "?"
        painter.setPen(QPen(ink, 1, Qt.PenStyle.DotLine))
        painter.drawRoundedRect(box, _ROUNDING, _ROUNDING)
    elif state is PartState.MISSING:
        ink = QColor(shades.error)
        painter.setPen(QPen(tinted(ink, 0.4), 1))
        painter.drawLine(box.bottomLeft() + QPointF(1, -1), box.topRight() + QPointF(-1, 1))
        painter.setPen(QPen(ink, 1))
        painter.drawRoundedRect(box, _ROUNDING, _ROUNDING)
    elif state in (PartState.IN_PART, PartState.INCOMPLETE):
        painter.fillRect(box.adjusted(0, box.height() / 2, 0, 0), fill)
        painter.setPen(QPen(QColor(shades.good), 1))
        painter.drawRoundedRect(box, _ROUNDING, _ROUNDING)
    else:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(fill)
        if state is PartState.ONWARD:
            _paint_arrow(painter, box)
            box.adjust(0, 0, -2, 0)
        else:
            painter.drawRoundedRect(box, _ROUNDING, _ROUNDING)
    _paint_label(painter, box, text, ink)


def paint_choice(painter: QPainter, rect: QRect, palette: QPalette, is_chosen: bool, has_cursor: bool) -> None:
    """Draw what lies under a cell that is chosen, and the frame of the cursor."""
    colour = palette.color(QPalette.ColorGroup.Active, _Colour.Highlight)
    if is_chosen:
        painter.fillRect(rect, tinted(colour, 0.35))
    if has_cursor:
        painter.setPen(QPen(palette.color(_Colour.Text), 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRoundedRect(QRectF(rect).adjusted(1, 1, -1, -1), _ROUNDING, _ROUNDING)


def paint_heading(painter: QPainter, rect: QRect, heading: Heading, palette: QPalette) -> None:
    """Draw the name of a row, and its years if there is room for them."""
    room, metrics, name = rect.adjusted(MARGIN, 0, -MARGIN, 0), painter.fontMetrics(), displayable(heading.name)
    painter.setPen(palette.color(_Colour.Text))
    painter.drawText(room, _LEFT, metrics.elidedText(name, Qt.TextElideMode.ElideLeft, room.width()))
    if metrics.horizontalAdvance(f"{name} {heading.years}") <= room.width():
        painter.setPen(QColor(colours().quiet))
        painter.drawText(room, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, heading.years)


def paint_title(painter: QPainter, rect: QRect, section: Section, palette: QPalette, font: QFont) -> None:
    """Draw the title of a section across a row, with its tally."""
    room, bold = rect.adjusted(MARGIN, 0, -2, 0), QFont(font)
    bold.setBold(True)
    painter.fillRect(rect.adjusted(0, 2, 0, -1), tinted(palette.color(_Colour.Text), 0.07))
    for text, own_font, ink in (
        (section.title, bold, palette.color(_Colour.Text)),
        (str(section.tally), font, QColor(colours().quiet)),
    ):
        metrics = QFontMetrics(own_font)
        painter.setFont(own_font)
        painter.setPen(ink)
        painter.drawText(room, _LEFT, metrics.elidedText(text, Qt.TextElideMode.ElideRight, room.width()))
        room.setLeft(room.left() + metrics.horizontalAdvance(text) + 2 * MARGIN)


def _paint_arrow(painter: QPainter, box: QRectF) -> None:
    shoulder, tip = box.right() - box.height() / 3, QPointF(box.right() + 1, box.center().y())
    painter.setPen(QPen(QColor(colours().good), 1))
    corners = [QPointF(shoulder, box.top()), tip, QPointF(shoulder, box.bottom())]
    painter.drawPolygon([box.topLeft(), *corners, box.bottomLeft()])


def _paint_label(painter: QPainter, box: QRectF, text: str, ink: QColor) -> None:
    """Draw a label in its box, smaller if it is long."""
    font = painter.font()
    for size in (_LABEL_SIZE, _SMALLEST_LABEL):
        painter.setFont(label_font(font, size))
        if painter.fontMetrics().horizontalAdvance(text) <= box.width():
            break
    painter.setPen(ink)
    shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideLeft, int(box.width()) + 2)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, shown)
