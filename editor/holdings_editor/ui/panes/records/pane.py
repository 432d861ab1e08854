"""The record list, kept in step with the session."""

from collections.abc import Sequence

from PySide6.QtCore import (
    QItemSelectionModel,
    QModelIndex,
    QTimer,
    Signal,
)
from PySide6.QtWidgets import (
    QVBoxLayout,
    QWidget,
)

from holdings_editor.editing.documents.document import Change
from holdings_editor.ui.panes.records.model import RecordListModel
from holdings_editor.ui.panes.records.view import RecordView
from holdings_editor.ui.state.session import Session


class RecordPane(QWidget):
    """`header` is a layout above the list, for a feature's filter controls."""

    filter_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.model = RecordListModel(session)
        self.view = RecordView(self.model)
        self.header = QVBoxLayout()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addLayout(self.header)
        layout.addWidget(self.view, 1)
        self.setFocusProxy(self.view)
        self._following = False
        self.view.selectionModel().currentRowChanged.connect(self._chosen)
        session.document_changed.connect(self._document_changed)
        session.rows_added.connect(self._rows_added)
        session.applied.connect(self._applied)
        session.record_switched.connect(self._follow)
        session.saved.connect(self.repaint_rows)

    def set_filter(self, keys: Sequence[int] | None) -> None:
        """Show only these records, which are in document order; None shows all. The current record stays current."""
        self._following = True
        self.model.show(keys)
        self._following = False
        self._follow()
        self.filter_changed.emit()

    def selected_keys(self) -> list[int]:
        """The selected records in order; the current one alone if it is not among them."""
        spans = self.view.selectionModel().selection()
        rows = sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})  # type: ignore[attr-defined]
        keys = [key for row in rows if (key := self.model.key_at(row)) is not None]
        current = self._session.key
        return keys if current is None or current in keys else [current]

    def step(self, by: int) -> None:
        """Go to the next or previous record in the list."""
        row = self.model.row_of(self._session.key)
        if (key := self.model.key_at(0 if row is None else row + by)) is not None:
            self._session.go_to(key)

    def repaint_rows(self) -> None:
        self.view.viewport().update()

    def _document_changed(self) -> None:
        self.set_filter([])
        self.set_filter(None)

    def _rows_added(self) -> None:
        if self.model.filter is None:
            self.model.show(None)
        if self._session.key is None and (key := self.model.key_at(0)) is not None:
            self._session.go_to(key)

    def _applied(self, change: Change) -> None:
        """A filter loses deleted records and gains added ones, so that a new record is never out of sight."""
        document, keys = self._session.document, self.model.filter
        if document is not None and any(one.before is None or one.after is None for one in change.records):
            if keys is not None:
                added = [one.key for one in change.records if one.before is None]
                keys = sorted((key for key in {*keys, *added} if key in document), key=document.row_of)
            scrolled = self.view.verticalScrollBar().value()
            self._following = True
            self.model.show([])
            self.model.show(keys)
            self._following = False
            self.view.verticalScrollBar().setValue(scrolled)
            self._follow()
        self.repaint_rows()

    def _chosen(self, current: QModelIndex) -> None:
        key = self.model.key_at(current.row())
        if not self._following and key is not None and not self._session.go_to(key):
            QTimer.singleShot(0, self, self._follow)

    def _follow(self) -> None:
        row = self.model.row_of(self._session.key)
        if row == self.view.currentIndex().row():
            return
        self._following = True
        index = QModelIndex() if row is None else self.model.index(row, 0)
        self.view.updateGeometries()  # after a reset the view cannot scroll to the row until it has its range
        self.view.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._following = False
