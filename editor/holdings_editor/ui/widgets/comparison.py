"""Fields before and after a change, side by side: the one before-and-after view of dialogs and panes."""

from collections.abc import Callable, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, QPointF, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from holdings_editor.editing.differences import Difference, changed_stretches
from holdings_editor.ui.widgets.bidi import isolated, tail
from holdings_editor.ui.widgets.field_text import field_line
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.rich_line import lay_out, look, units
from holdings_editor.ui.widgets.table import RowTable, TitledModel
from holdings_editor.ui.widgets.text import displayable, tooltip, tr
from holdings_editor.ui.widgets.theme import colours, paint_selection, tinted

_Role = Qt.ItemDataRole
_UNWRAPPED = 1 << 20
_MOST_DRAWN = 400
_TAG_AND_BLANK = len("863 ")
_LONG_STATEMENT = "v.10:no.10-v.100:no.12(1900:Sept.-1999:Dec.),"


class ComparisonColumn(IntEnum):
    LEAD = 0
    BEFORE = 1
    AFTER = 2
    SHOWS_AS = 3


class Statements(NamedTuple):
    """What a field shows as on either side of a change."""

    before: str
    after: str


class ComparisonModel(TitledModel):
    """A row for each difference: what happened to the field, the field before, and the field after.

    `titles` name those three columns. With `statements` there is a fourth, "Shows as", which is asked only for the
    rows in sight.
    """

    def __init__(
        self, parent: QObject, titles: Sequence[str], statements: Callable[[Difference], Statements] | None = None
    ) -> None:
        super().__init__(parent, [*titles, tr("Shows as")] if statements else titles)
        self._statements = statements
        self.rows: list[Difference] = []

    def show(self, rows: list[Difference]) -> None:
        self.beginResetModel()
        self.rows = rows
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        if index.column() == ComparisonColumn.SHOWS_AS:
            return self._shows_as(self.rows[index.row()], role)
        if role == _Role.DisplayRole:
            return self._text(index)
        return tooltip(self._text(index)) if role == _Role.ToolTipRole else None

    def lead(self, at: int) -> str:
        """The first column of a row: what happened to its field."""
        row = self.rows[at]
        if row.before is None:
            return tr("Added")
        if row.after is None:
            return tr("Deleted")
        if row.moved:
            return tr("Moved")
        return tr("Edited") if row.is_change else ""

    def _text(self, index: Index) -> str:
        if index.column() == ComparisonColumn.LEAD:
            return self.lead(index.row())
        row = self.rows[index.row()]
        field = row.before if index.column() == ComparisonColumn.BEFORE else row.after
        return field_line(field) if field else ""

    def _shows_as(self, row: Difference, role: int) -> str | QColor | None:
        """The statement after the change, or in grey that of a deleted field. The tooltip has both."""
        assert self._statements
        if role == _Role.ForegroundRole and not (row.after and row.is_change):
            return QColor(colours().quiet)
        if role not in (_Role.DisplayRole, _Role.ToolTipRole):
            return None
        before, after = map(isolated, self._statements(row))
        if role == _Role.DisplayRole:
            return displayable(after if row.after else before)
        if before and after and before != after:
            return tooltip(tr("Before: {before}\nAfter: {after}").format(before=before, after=after))
        return tooltip(after or before)


class ComparisonTable(RowTable):
    """Shows a `ComparisonModel`, with the words that differ marked. `lead_width` is in characters."""

    def __init__(self, name: str, title: str, model: ComparisonModel, lead_width: int) -> None:
        super().__init__(name, title, model)
        self.setItemDelegate(_SideDelegate(self))
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self._start_with_width(ComparisonColumn.LEAD, self.fontMetrics().horizontalAdvance("0") * lead_width)
        if model.columnCount() > ComparisonColumn.SHOWS_AS:
            self._start_with_width(ComparisonColumn.SHOWS_AS, self.fontMetrics().horizontalAdvance(_LONG_STATEMENT))

    def _start_with_width(self, column: ComparisonColumn, width: int) -> None:
        self.horizontalHeader().setSectionResizeMode(column, QHeaderView.ResizeMode.Interactive)
        self.setColumnWidth(column, width)


class _SideDelegate(QStyledItemDelegate):
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        painter.fillRect(option.rect, option.palette.base())  # over the view's solid selection, which hides the marks
        paint_selection(painter, option)
        if index.column() == ComparisonColumn.BEFORE:
            _paint_side(painter, option, index, ComparisonColumn.AFTER, colours().error)
        elif index.column() == ComparisonColumn.AFTER:
            _paint_side(painter, option, index, ComparisonColumn.BEFORE, colours().good)
        else:
            option.state &= ~(QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_HasFocus)
            super().paint(painter, option, index)


def _paint_side(painter: QPainter, option: QStyleOptionViewItem, index: Index, opposite: int, colour: str) -> None:
    """Draw a field, and mark in this colour what the `opposite` column does not have."""
    room = option.rect.width() // max(1, option.fontMetrics.horizontalAdvance("n"))
    text, stretches = _excerpt(index.data(), index.sibling(index.row(), opposite).data(), room)
    changed = look(bold=True)
    changed.setBackground(tinted(QColor(colour), 0.22))
    code = look(colours().code)
    runs = [(units(text[:at]), len("‡a"), code) for at, character in enumerate(text) if character == "‡"]
    runs += [(units(text[:start]), units(text[start:end]), changed) for start, end in stretches]
    block = lay_out(text, runs, option.font, _UNWRAPPED)
    painter.save()
    painter.setClipRect(option.rect.adjusted(0, 0, -8, 0))
    painter.setPen(option.palette.text().color())
    block.layout.draw(painter, QPointF(option.rect.x() + 4, option.rect.center().y() + 1 - block.height / 2))
    painter.restore()


class _Excerpt(NamedTuple):
    """What is drawn of a line, with the start and end of each stretch that has changed."""

    text: str
    stretches: tuple[tuple[int, int], ...]


@lru_cache(maxsize=256)
def _excerpt(line: str, opposite: str, room: int) -> _Excerpt:
    """Find what has changed in a line, and leave out so much after the tag that the first change is in view.

    `room` is in characters. A change in its last third, or beyond it, is brought to the end of its first third.
    """
    stretches = changed_stretches(line, opposite)
    first_change = min((start for start, _ in stretches), default=0)
    lead, resume = line[:_TAG_AND_BLANK] + "…", first_change - room // 3
    text = lead + tail(line, resume) if first_change > room * 2 // 3 and resume > len(lead) else line
    left_out = len(line) - len(text)
    return _Excerpt(text[:_MOST_DRAWN], tuple((start - left_out, end - left_out) for start, end in stretches))
