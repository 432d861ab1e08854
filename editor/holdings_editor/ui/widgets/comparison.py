"""Fields before and after a change, side by side."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, QPointF, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from holdings_editor.editing.bulk.differences import Difference, changed_stretches
from holdings_editor.marc.record import Field
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.rich_line import lay_out, look, units
from holdings_editor.ui.widgets.table import RowTable
from holdings_editor.ui.widgets.text import printable, tooltip, tr
from holdings_editor.ui.widgets.theme import colours, paint_selection, tinted

_Role = Qt.ItemDataRole
_UNWRAPPED = 1 << 20
_MOST_DRAWN = 400


class ComparisonModel(QAbstractTableModel):
    """Three columns: what happened to the field, the field before, and the field after."""

    def __init__(self, parent: QObject, titles: Sequence[str]) -> None:
        super().__init__(parent)
        self._titles = titles
        self.rows: list[Difference] = []

    def show(self, rows: list[Difference]) -> None:
        self.beginResetModel()
        self.rows = rows
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else 3

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        return self._titles[section] if role == _Role.DisplayRole and orientation == Qt.Orientation.Horizontal else None

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if not index.isValid() or role not in (_Role.DisplayRole, _Role.ToolTipRole):
            return None
        row = self.rows[index.row()]
        text = _line(row.before if index.column() == 1 else row.after) if index.column() else self.lead(index.row())
        return tooltip(text) if role == _Role.ToolTipRole else text

    def lead(self, at: int) -> str:
        row = self.rows[at]
        if row.before and row.after:
            return tr("Moved") if row.moved else tr("Edited") if row.is_change else ""
        return tr("Added") if row.after else tr("Deleted")


class ComparisonTable(RowTable):
    def __init__(self, name: str, title: str, model: ComparisonModel, lead_width: int) -> None:
        """`lead_width` is in characters."""
        super().__init__(name, title, model)
        self.setItemDelegate(_SideDelegate(self))
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Interactive)
        self.setColumnWidth(0, self.fontMetrics().horizontalAdvance("0") * lead_width)


class _SideDelegate(QStyledItemDelegate):
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        painter.fillRect(option.rect, option.palette.base())  # over the view's solid selection, which hides the marks
        paint_selection(painter, option)
        if not index.column():
            option.state &= ~(QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_HasFocus)
            super().paint(painter, option, index)
            return
        room = option.rect.width() // max(1, option.fontMetrics.horizontalAdvance("n"))
        text, stretches = _excerpt(index.data(), index.sibling(index.row(), 3 - index.column()).data(), room)
        marked = look(bold=True)
        marked.setBackground(tinted(QColor(colours().error if index.column() == 1 else colours().good), 0.22))
        spans = [(units(text[:at]), 2, look(colours().code)) for at, one in enumerate(text) if one == "‡"]
        spans += [(units(text[:start]), units(text[start:end]), marked) for start, end in stretches]
        block = lay_out(text, spans, option.font, _UNWRAPPED)
        painter.save()
        painter.setClipRect(option.rect.adjusted(0, 0, -8, 0))
        painter.setPen(option.palette.text().color())
        block.layout.draw(painter, QPointF(option.rect.x() + 4, option.rect.center().y() + 1 - block.height / 2))
        painter.restore()


@lru_cache(maxsize=256)
def _excerpt(text: str, other: str, room: int) -> tuple[str, list[tuple[int, int]]]:
    """The text and its changed stretches, with so much left out after the tag that the first of them is in view."""
    stretches = changed_stretches(text, other)
    cut = stretches[0][0] - room // 3 if stretches and stretches[0][0] > room * 2 // 3 else 0
    if cut > 5:
        text, stretches = f"{text[:4]}…{text[cut:]}", [(start - cut + 5, end - cut + 5) for start, end in stretches]
    return text[:_MOST_DRAWN], stretches


def _line(field: Field | None) -> str:
    """A left-to-right mark after text of another direction keeps the subfields in their order."""
    if field is None:
        return ""
    if field.is_control:
        return printable(f"{field.tag} {field.data.replace(' ', '_')}")
    subfields = [f"‡{code} {value}" + ("" if value.isascii() else "\u200e") for code, value in field.subfields]
    return printable(" ".join(filter(None, [field.tag, field.indicators.replace(" ", "_"), field.data, *subfields])))
