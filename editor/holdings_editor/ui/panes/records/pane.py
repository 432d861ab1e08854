"""The record list, kept in step with the session."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Protocol

from PySide6.QtCore import QItemSelectionModel, QModelIndex, QTimer, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from holdings_editor.editing.documents.document import Change
from holdings_editor.ui.background import collector
from holdings_editor.ui.panes.records.model import RecordListModel
from holdings_editor.ui.panes.records.titles import Titles
from holdings_editor.ui.panes.records.view import RecordView, selected_rows
from holdings_editor.ui.state.session import Session


class OtherList(Protocol):
    """Another view in which the user lists and selects records."""

    def selected_keys(self) -> list[int]: ...

    def listed_keys(self) -> Sequence[int] | None: ...


class RecordPane(QWidget):
    """The list, whose current row is the session's record. `header` is a layout above it, for filter controls."""

    filter_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.titles = Titles(session)
        self.titles.changed.connect(self.repaint_rows)
        self.model = RecordListModel(session, self.titles)
        self.view = RecordView(self.model)
        self.header = QVBoxLayout()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addLayout(self.header)
        layout.addWidget(self.view, 1)
        self.setFocusProxy(self.view)
        self.other_list: OtherList | None = None
        """Where the user has worked since they were last in this list. It has the say on what is selected."""
        self.view.focused.connect(lambda: setattr(self, "other_list", None))
        self._heeding = True
        self.view.selectionModel().currentRowChanged.connect(self._chosen)
        session.document_changed.connect(self._document_changed)
        session.rows_added.connect(self._rows_added)
        session.applied.connect(self._applied)
        session.record_switched.connect(self._follow)
        session.saved.connect(self.repaint_rows)

    def set_filter(self, keys: Sequence[int] | None) -> None:
        """Show only these records, which are in document order; None shows all. The current record stays current."""
        with self._unheeded():
            self.model.show(keys)
        self._follow()
        self.filter_changed.emit()

    def selected_keys(self) -> list[int]:
        """The selected records in order; the current one alone if it is not among them."""
        if self.other_list:
            keys = self.other_list.selected_keys()
        else:
            keys = [key for row in selected_rows(self.view) if (key := self.model.key_at(row)) is not None]
        current = self._session.key
        return keys if current is None or current in keys else [current]

    def listed_keys(self) -> Sequence[int] | None:
        """The listed records in order, or None if that is all."""
        return self.other_list.listed_keys() if self.other_list else self.model.filter

    def step(self, by: int) -> None:
        """Go to the next or previous record in the list."""
        row = self.model.row_of(self._session.key)
        if (key := self.model.key_at(0 if row is None else row + by)) is not None:
            self._session.go_to(key)

    def repaint_rows(self) -> None:
        self.view.viewport().update()

    @contextmanager
    def _unheeded(self) -> Iterator[None]:
        """Within this, a change of the current row is not the user's choice, and the session does not follow it."""
        self._heeding = False
        try:
            yield
        finally:
            self._heeding = True

    def _document_changed(self) -> None:
        with self._unheeded():
            self.model.reset_to(None)
        self._follow()
        self.filter_changed.emit()

    def _rows_added(self) -> None:
        if self.model.filter is None:
            self.model.show(None)
        if self._session.key is None and (key := self.model.key_at(0)) is not None:
            self._session.go_to(key)

    def _applied(self, change: Change) -> None:
        """List added records and drop deleted ones. A filter gains the added, so a new record is never out of sight."""
        document, keys = self._session.document, self.model.filter
        if document is not None and change.adds_or_deletes:
            if keys is not None:
                added = [one.key for one in change.records if one.kept_before is None]
                keys = sorted((key for key in {*keys, *added} if key in document), key=document.row_of)
            scrolled = self.view.verticalScrollBar().value()
            with self._unheeded():
                self.model.reset_to(keys)
            self.view.updateGeometries()  # which gives the scroll bar its new range
            self.view.verticalScrollBar().setValue(scrolled)
            self._follow()
        if len(change.keys) > collector.MANY_RECORDS:
            collector.make_old()
        self.repaint_rows()

    def _chosen(self, current: QModelIndex) -> None:
        key = self.model.key_at(current.row())
        if self._heeding and key is not None and not self._session.go_to(key):
            QTimer.singleShot(0, self, self._follow)

    def _follow(self) -> None:
        """Make the session's record the current row."""
        row = self.model.row_of(self._session.key)
        if row == self.view.currentIndex().row():
            return
        index = QModelIndex() if row is None else self.model.index(row, 0)
        with self._unheeded():
            self.view.updateGeometries()  # after a reset the view cannot scroll to the row until it has its range
            self.view.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)
