"""The window that lists each holdings id of an item list, and applies its statement on request."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QAbstractItemView

from holdings_editor.checks.engine.checklist import ExtraCheck
from holdings_editor.collection.items.checking import ListCheck
from holdings_editor.collection.items.columns import Chosen, Columns, columns_of, open_items
from holdings_editor.collection.items.item_list import ItemList, LeftOut
from holdings_editor.collection.items.review import ItemsEdit, Review
from holdings_editor.collection.items.saving import write_summaries
from holdings_editor.collection.items.summary import SUMMARY_HEADER
from holdings_editor.collection.opening import TableFile
from holdings_editor.editing.documents.document import Change
from holdings_editor.editing.documents.snapshot import ProgressCallback
from holdings_editor.formats.files.outputs import require_other_file
from holdings_editor.marc.errors import Cancelled
from holdings_editor.tables.reading import Table
from holdings_editor.tables.writing import TABLE_SUFFIXES, write_table
from holdings_editor.ui.background.task import Steps, Task
from holdings_editor.ui.features.items.reviewing import chosen_columns, reviewing, reviews_of
from holdings_editor.ui.features.items.wording import columns, details, filters, verdict
from holdings_editor.ui.features.review.bulk import BulkDialog
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.qt_types import Index
from holdings_editor.ui.widgets.result_list import ResultDialog, counted_off
from holdings_editor.ui.widgets.text import displayable, plain_label, tr


def show_items(window: MainWindow, path: Path, check_with: Callable[[ExtraCheck], None]) -> None:
    """Read a list, asking for its columns if they are not known, and show the result. Raises EditorError.

    `check_with` is given the check of records against the list, each time that it has been read.
    """
    with suppress(Cancelled):
        table = window.jobs.run_in_thread(_reading(path), lambda _: open_items(TableFile(path), Chosen()))
        known = columns_of(table, Chosen())
        if chosen := known if known.is_complete else chosen_columns(window, table, known):
            result = window.jobs.run(_reading(path), reviewing(window, table, chosen))
            dialog = ItemsDialog(window, path, table, chosen)
            dialog.list_read.connect(check_with)
            dialog.take(*result)
            dialog.show()


def _reading(path: Path) -> str:
    return tr("Reading {name}…").format(name=path.name)


class ItemsDialog(ResultDialog[Review | LeftOut]):
    """It follows edits of the open document, and closes with it."""

    list_read = Signal(object)
    """The check of records against the list as it has been read."""

    def __init__(self, window: MainWindow, path: Path, table: Table, chosen: Columns) -> None:
        super().__init__(window, "items", columns(), filters(), details)
        add_help(self, Topic.ITEMS)
        self._window, self._session = window, window.session
        self._path, self._source, self._chosen, self._check = path, table, chosen, ListCheck(ItemList({}, [], []))
        self._stale: set[int] = set()
        self.task = Task(self, self._session.refuse)
        self.setWindowTitle(tr("Statements from Items"))
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.add_button("itemsColumns", tr("C&olumns…"), self._choose_columns)
        self.add_button("itemsExport", tr("&Export…"), self._ask_to_export)
        self.apply_button = self.add_button("itemsApply", tr("&Apply to the Selected…"), self._apply)
        self.apply_button.setEnabled(window.has_document())
        self.table.activated.connect(self._open_record)
        self._session.applied.connect(self._follow)
        self._session.document_changed.connect(self.reject)
        self.finished.connect(self.task.cancel)

    def export(self, path: Path) -> None:
        """Write the listed rows as a table, or their statements as new records. Raises EditorError."""
        document = self._session.document
        require_other_file(path, self._path, *([document.path] if document is not None and document.path else []))
        rows = self.listed()

        def write(progress: ProgressCallback) -> None:
            own = counted_off(rows, progress)
            if path.suffix.lower() in TABLE_SUFFIXES:
                header = (*SUMMARY_HEADER, "Verdict", "In the record", "Only in the items", "Only in the record")
                write_table(path, header, map(_cells, own))
            else:
                write_summaries(path, (one.summary for one in own if isinstance(one, Review)))

        self._window.jobs.run_in_thread(tr("Writing {name}…").format(name=path.name), write)
        self.status.setText(displayable(tr("Exported {name}.").format(name=path.name)))

    def take(self, check: ListCheck, reviews: list[Review]) -> None:
        """Show a list that has been read."""
        self._check, items = check, check.items
        count = sum(len(listed.items) for listed in items.by_key.values())
        words = [tr("{name}. Items: {items:,}. Holdings ids: {ids:,}.")]
        words += [tr("Rows left out: {left:,}.")] * bool(items.left_out)
        if self._session.document is not None and not any(one.named for one in reviews):
            words.append(tr("No record of the open file has one of these ids. Columns chooses another column."))
        text = " ".join(words).format(
            name=self._path.name, items=count, ids=len(items.by_key), left=len(items.left_out)
        )
        self.heading.setText(displayable(" ".join([text, *items.remarks])))
        self.set_rows([*reviews, *items.left_out])
        self.list_read.emit(check)

    def _choose_columns(self) -> None:
        with self.telling_errors():
            if chosen := chosen_columns(self, self._source, self._chosen):
                self.take(*self._window.jobs.run(_reading(self._path), reviewing(self._window, self._source, chosen)))
                self._chosen = chosen

    def _ask_to_export(self) -> None:
        kinds = {"mrc": tr("New MARC records"), "xml": tr("New MARCXML records")}
        if path := self.ask_where(self._path.with_name(f"{self._path.stem}-statements"), kinds):
            with self.telling_errors():
                self.export(path)

    def _open_record(self, index: Index) -> None:
        row, document = self.model.row_at(index), self._session.document
        if isinstance(row, Review) and row.key is not None and document is not None and row.key in document:
            self._session.go_to(row.key)
            self._window.activateWindow()

    def _selected(self) -> Iterator[Review]:
        rows = map(self.model.row_at, self.table.selectionModel().selectedRows())
        return (row for row in rows if isinstance(row, Review) and row.named)

    def _apply(self) -> None:
        rows, document = list(self._selected()), self._session.document
        if not rows or document is None:
            self.status.setText(tr("Select rows that have a record in the open file."))
            return
        if not self._session.commit():
            self.status.setText(tr("First finish the field that is being typed in."))
            return
        edit = ItemsEdit({row.named.key: row.listed for row in rows if row.named})
        keys = sorted({row.key for row in rows if row.key is not None and row.key in document}, key=document.row_of)
        head = plain_label(tr("An open range stays open, and nothing is taken away beside an item that was not read."))
        preview = BulkDialog(self, self._session, tr("Statements from Items"), head, keys)
        add_help(preview, Topic.ITEMS)
        preview.only_listed.hide()
        preview.plan(edit)
        preview.open()

    def _follow(self, change: Change) -> None:
        self._stale.update(change.keys)
        self.task.start(self._refresh(), 0)

    def _refresh(self) -> Steps:
        """Review the changed records again. Their rows stay listed, whatever the filter."""
        document, rows = self._session.document, self.model.rows
        for at, row in enumerate(rows):
            if isinstance(row, Review) and row.key in self._stale and row.key is not None and document is not None:
                again = reviews_of(self._check, row.key, document.record(row.key)) if row.key in document else []
                gone = Review(row.listed, row.summary, row.key)
                rows[at] = next((one for one in again if one.listed is row.listed), gone)
                yield at / len(rows)
        self._stale.clear()
        self.table.viewport().update()
        self.recount()
        self.show_details()


def _cells(row: Review | LeftOut) -> list[str]:
    if isinstance(row, LeftOut):
        return [*[""] * len(SUMMARY_HEADER), row.sentence]
    return [*row.summary.cells, verdict(row), row.stated, row.only_items, row.only_record]
