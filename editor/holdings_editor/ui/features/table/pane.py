"""The table with its controls, kept in step with the session and the record list."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QItemSelectionModel, QModelIndex, Qt
from PySide6.QtGui import QHideEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from holdings_editor.collection.table.columns import Cells, extras_among
from holdings_editor.collection.table.filtering import row_tests
from holdings_editor.collection.table.rows import Row
from holdings_editor.collection.table.writing import problems_in
from holdings_editor.editing.documents.document import Document
from holdings_editor.linkage.structure import analyse
from holdings_editor.ui.background.task import Steps, Task
from holdings_editor.ui.features.review.file_checker import FileChecker
from holdings_editor.ui.features.review.many import MENU
from holdings_editor.ui.features.review.table_files import ask_table_path
from holdings_editor.ui.features.table.arranging import in_order, picked
from holdings_editor.ui.features.table.controls import TableControls
from holdings_editor.ui.features.table.exporting import exporting
from holdings_editor.ui.features.table.model import TableModel
from holdings_editor.ui.features.table.store import RowStore
from holdings_editor.ui.features.table.view import TableView
from holdings_editor.ui.panes.records.view import selected_rows
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.qt_types import ENTER
from holdings_editor.ui.widgets.text import tr


class TablePane(QWidget):
    """Shows the locations of the records that the list has. Its current row is of the session's record."""

    def __init__(self, window: MainWindow, checker: FileChecker) -> None:
        super().__init__()
        self._window, self._session, self._checker = window, window.session, checker
        self.store = RowStore(self, window.session)
        checker.gives_way_to = self.store.task
        self.model = TableModel(window.session, self.store, self.cells)
        self.view = TableView(self.model)
        self.controls = TableControls(window.session, window.commands.menu(MENU))
        self.task = Task(self, window.session.refuse)
        self._is_heeding, self._is_complete = True, False
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 2, 0, 0)
        layout.setSpacing(3)
        layout.addWidget(self.controls)
        layout.addWidget(self.view, 1)
        self.setFocusProxy(self.view)
        self._connect()

    @property
    def is_filled(self) -> bool:
        """Whether all rows are there, up to date and in their order."""
        return self._is_complete and not self.store.task.running and not self.store.stale

    def cells(self) -> Cells:
        checker, document = self._checker, self._session.document

        def problems(key: int) -> int | None:
            is_checked = checker.tallies.knows(key)
            return problems_in(checker.tallies.of(key), checker.disabled, checker.rules) if is_checked else None

        def number(key: int) -> int:
            return document.row_of(key) + 1 if document is not None else 0

        return Cells(self.store.extras, self._window.records.titles.index, problems, number)

    def selected_keys(self) -> list[int]:
        return self._in_file_order({self.model.keys[row] for row in selected_rows(self.view)})

    def listed_keys(self) -> Sequence[int] | None:
        if not self.controls.is_filtered:
            return self._window.records.model.filter
        self._window.jobs.run(tr("Filling the table…"), self.filled())
        return self._in_file_order(set(self.model.keys))

    def filled(self) -> Steps:
        """Wait until the table has all its rows, going on with it if it was stopped."""
        if self.controls.typing.isActive() or not (self._is_complete or self.task.running):
            self._arrange()
        elif self.store.stale and not self.store.task.running:
            self.store.set_wanted(True)
        while self.task.running or self.store.task.running:
            yield None

    def export(self) -> None:
        """Ask for a file, and write to it the rows and columns that the table has."""
        document = self._session.document
        with self._session.refusals():
            if document is not None and (path := ask_table_path(self, document, tr("Export Table"), tr("table"))):
                self._window.jobs.run(tr("Writing {name}…").format(name=path.name), self._export(path))
                rows = f"{len(self.model.rows):,}"
                self._session.say(tr("Wrote {name}. Rows: {rows}.").format(name=path.name, rows=rows))

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self._arrange()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._stop()
            self._window.records.other_list = None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        in_filter = self.controls.text.hasFocus()
        if event.key() == Qt.Key.Key_Escape and self.controls.is_filtered:
            self.controls.clear()
        elif in_filter and event.key() in (*ENTER, Qt.Key.Key_Down, Qt.Key.Key_Escape):
            self.view.setFocus()
        else:
            super().keyPressEvent(event)

    def _connect(self) -> None:
        records, controls, header = self._window.records, self.controls, self.view.horizontalHeader()
        for signal in (controls.changed, self.store.reshaped, records.filter_changed):
            signal.connect(self._arrange)
        for signal in (self.store.changed, self._checker.changed, records.titles.changed):
            signal.connect(self._repaint)
        for task in (self.task, self.store.task):
            task.ended.connect(self._describe)
            task.progressed.connect(self._progressed)
        records.titles.changed.connect(self._titles_changed)
        self._session.document_changed.connect(self._document_changed)
        self._session.record_switched.connect(self._follow)
        self._session.applied.connect(self._leave_filter)
        controls.stop_button.clicked.connect(self._stop_or_go_on)
        controls.export_button.clicked.connect(self.export)
        header.sectionClicked.connect(lambda at: controls.sort_by(self.model.columns[at]))
        header.customContextMenuRequested.connect(lambda at: controls.columns_menu.popup(header.mapToGlobal(at)))
        self.view.selectionModel().currentRowChanged.connect(self._chosen)
        self.view.typed.connect(controls.go_on_typing)
        self.view.activated.connect(self._open)
        for signal in (self.view.focused, controls.changed):
            signal.connect(self._take_the_say)

    def _leave_filter(self) -> None:
        """After an edit, Undo must be for that edit, and not for what was typed in the filter."""
        if self._window.focusWidget() is self.controls.text:
            self.view.setFocus()

    def _take_the_say(self) -> None:
        if self.isVisible():
            self._window.records.other_list = self

    def _document_changed(self) -> None:
        self._show([])
        self.controls.clear()

    def _titles_changed(self) -> None:
        if self.controls.is_filtered or self.controls.order.column in ("title", "issn", "oclc"):
            self._arrange()

    def _arrange(self) -> None:
        """Pick and sort the rows anew. They are shown as they come if they have still to be read."""
        controls, document = self.controls, self._session.document
        controls.typing.stop()
        self._is_complete = False
        if document is None or not self.isVisible():
            return
        self.store.set_extras(extras_among(controls.columns))
        if not self.store.task.running:
            self.store.set_wanted(True)
        is_gradual = len(self.store.rows) < len(document) - 1 or not self.model.rows
        if is_gradual or controls.columns != self.model.columns:
            self._show([] if is_gradual else self.model.rows)
        self.task.start(self._arranging(document, is_gradual), 0)
        self._describe()

    def _arranging(self, document: Document, is_gradual: bool) -> Steps:
        controls, (column, is_descending) = self.controls, self.controls.order
        typed, kind = controls.text.text(), controls.kind.currentData()
        while self._checker.task.running and "problems" in f"{kind} {column} {typed.lower()}":
            yield None
        cells = self.cells()
        tests, keys = row_tests(typed, kind, cells, controls.columns), self._window.records.model.filter
        rows = yield from picked(self.store, document, keys, tests, self._extend if is_gradual else len)
        if column:
            rows = yield from in_order(rows, lambda row: cells.sort_key(row, column), is_descending)
        if column or not is_gradual:
            self._show(rows)
        self._is_complete = True

    def _export(self, path: Path) -> Steps:
        yield from self._window.records.titles.gathered()
        yield from self.filled()
        while self._checker.task.running and "problems" in self.model.columns:
            yield None
        yield from exporting(path, self.model, self.cells())

    def _extend(self, rows: list[Row]) -> None:
        self.model.extend(rows)
        if not self.view.currentIndex().isValid() and any(row.key == self._session.key for row in rows):
            self._follow()

    def _show(self, rows: list[Row]) -> None:
        column, is_descending = self.controls.order
        self.model.show(rows, self.controls.columns)
        direction = Qt.SortOrder.DescendingOrder if is_descending else Qt.SortOrder.AscendingOrder
        self.view.horizontalHeader().setSortIndicator(self.model.columns.index(column) if column else -1, direction)
        self._follow()
        if column:
            self.view.scrollToTop()

    def _follow(self) -> None:
        """Make a row of the session's record current, if it has one."""
        key, keys, current = self._session.key, self.model.keys, self.view.currentIndex()
        if not self.isVisible() or (current.isValid() and keys[current.row()] == key):
            return
        index = self.model.index(keys.index(key), max(current.column(), 0)) if key in keys else QModelIndex()
        flags = QItemSelectionModel.SelectionFlag
        self._is_heeding = False
        self.view.updateGeometries()  # after a reset the view cannot scroll to the row until it has its range
        self.view.selectionModel().setCurrentIndex(index, flags.ClearAndSelect | flags.Rows)
        self._is_heeding = True

    def _chosen(self, current: QModelIndex) -> None:
        if self._is_heeding and (row := self.model.row_at(current.row())):
            self._session.go_to(row.key)

    def _open(self, index: QModelIndex) -> None:
        """Go into the record, at the row's location."""
        if (row := self.model.row_at(index.row())) and self._session.go_to(row.key):
            self._window.tree.setFocus()
            locations = analyse(self._session.record).locations
            self._session.select(*(field.uid for one in locations[row.location :][:1] for field in one.fields[:1]))

    def _in_file_order(self, keys: set[int]) -> list[int]:
        document = self._session.document
        return [] if document is None else [key for key in document.snapshot().keys if key in keys]

    def _stop(self) -> None:
        self.task.cancel()
        self.store.set_wanted(False)

    def _stop_or_go_on(self) -> None:
        if self.task.running or self.store.task.running:
            self._stop()
        else:
            self._arrange()

    def _repaint(self) -> None:
        self.view.viewport().update()
        self.view.horizontalHeader().viewport().update()

    def _progressed(self, done: float) -> None:
        if self.sender() is self.store.task or not self.store.task.running:
            self.controls.bar.setValue(int(done * 100))
            self._describe()

    def _describe(self) -> None:
        controls, is_busy = self.controls, self.task.running or self.store.task.running
        count = len(self.model.rows)
        text = tr("1 row") if count == 1 else tr("{count} rows").format(count=f"{count:,}")
        if self._window.records.model.filter is not None:
            text = tr("{rows} of the listed records").format(rows=text)
        controls.status.setText(text if is_busy or self.is_filled else tr("Stopped at {rows}").format(rows=text))
        controls.bar.setVisible(is_busy)
        controls.stop_button.setText(tr("Cancel") if is_busy else tr("Go On"))
        controls.stop_button.setVisible(is_busy or not self.is_filled)
