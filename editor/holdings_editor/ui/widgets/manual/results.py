"""The list of what a search of the manual has found."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyledItemDelegate, QStyleOptionViewItem

from holdings_editor.ui.widgets.manual.pages import Hit
from holdings_editor.ui.widgets.qt_types import Index
from holdings_editor.ui.widgets.theme import colours, paint_selection

PLACE = Qt.ItemDataRole.UserRole
_MARGIN = 5


class ResultList(QListWidget):
    """Each result has three lines: its heading, its page, and the words around what was found."""

    def __init__(self) -> None:
        super().__init__()
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setItemDelegate(_Lines(self))

    def show_hits(self, hits: Sequence[Hit]) -> None:
        self.clear()
        for section, excerpt in hits:
            QListWidgetItem(f"{section.title}\n{section.page}\n{excerpt}", self).setData(PLACE, section.place)


class _Lines(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(1, option.fontMetrics.height() * 3 + _MARGIN * 2)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        painter.save()
        paint_selection(painter, option)
        line = option.rect.adjusted(_MARGIN, _MARGIN, -_MARGIN, 0)
        ink, bold = option.palette.text().color(), QFont(option.font)
        bold.setBold(True)
        looks = (bold, ink), (option.font, QColor(colours().quiet)), (option.font, ink)
        for text, (font, colour) in zip(index.data().split("\n", 2), looks, strict=True):
            painter.setFont(font)
            painter.setPen(colour)
            painter.drawText(line, painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, line.width()))
            line.translate(0, option.fontMetrics.height())
        painter.restore()
