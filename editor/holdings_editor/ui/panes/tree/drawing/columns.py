"""The widths of the tree's columns."""

from PySide6.QtWidgets import QHeaderView, QTreeView

from holdings_editor.ui.panes.tree.node import Column
from holdings_editor.ui.state.settings import Settings

_SHARE = r"view/content-share"
_USUAL_SHARE, _LEAST_SHARE, _GREATEST_SHARE = 0.68, 0.3, 0.9
_LEAST_ROOM = 100
_WANTED_DIGITS, _LEAST_SHOWN_DIGITS = 52, 15


class Columns:
    """Sets the widths. Tags get the room that the `depth` of the rows needs.

    Content and "Shows as" share the rest, as the user last dragged it.
    """

    def __init__(self, view: QTreeView, settings: Settings) -> None:
        self._view, self._settings = view, settings
        self.depth = 1
        self._share = settings.get(_SHARE, 0.0)
        self._fitting = False
        header = view.header()
        header.setDefaultSectionSize(header.minimumSectionSize())  # the last column stretches, but never below this
        header.setSectionsMovable(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setSectionResizeMode(Column.CONTENT, QHeaderView.ResizeMode.Interactive)
        header.sectionResized.connect(self._resized)

    def fit(self) -> None:
        view, metrics = self._view, self._view.fontMetrics()
        self._fitting = True
        if view.indentation() != (step := metrics.height() * 3 // 4):
            view.setIndentation(step)
        view.setColumnWidth(Column.TAG, step * self.depth + metrics.horizontalAdvance("00-00") + metrics.height())
        view.setColumnWidth(Column.INDICATORS, metrics.horizontalAdvance("000") + metrics.height() + 6)
        view.setColumnWidth(Column.CONTENT, self._content_width())
        self._fitting = False

    def _content_width(self) -> int:
        """The share that the user has dragged. Until then, "Shows as" gives way in a narrow tree."""
        room = self._room()
        if self._share:
            return int(room * min(max(self._share, _LEAST_SHARE), _GREATEST_SHARE))
        digit = self._view.fontMetrics().horizontalAdvance("0")
        return max(int(room * _USUAL_SHARE), min(_WANTED_DIGITS * digit, room - _LEAST_SHOWN_DIGITS * digit))

    def _room(self) -> int:
        """The width that is left for content and "Shows as".

        It is measured as if the scroll bar were always there, or its coming and going would rewrap the rows for ever.
        """
        view, margins = self._view, self._view.viewportMargins()
        width = view.width() - margins.left() - margins.right() - view.verticalScrollBar().sizeHint().width()
        return max(width - view.columnWidth(Column.TAG) - view.columnWidth(Column.INDICATORS), _LEAST_ROOM)

    def _resized(self, column: int, _old: int, width: int) -> None:
        if column == Column.CONTENT and not self._fitting:
            self._share = width / self._room()
            self._settings.set(_SHARE, self._share)
        if column >= Column.CONTENT and not self._view.uniformRowHeights():
            self._view.scheduleDelayedItemsLayout()
