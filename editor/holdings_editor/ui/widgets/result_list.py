"""A window with the result of a job: rows to filter and sort, and all that is known of the current one."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from holdings_editor.marc.errors import Cancelled, EditorError
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.save_dialog import ask_save_path, table_kinds
from holdings_editor.ui.widgets.table import RowTable, TitledModel
from holdings_editor.ui.widgets.text import displayable, message_box, plain_label, tooltip, tr

_Row = TypeVar("_Row")
_LONGEST_CELL, _LONGEST_TIP = 200, 1000


class Column(NamedTuple, Generic[_Row]):
    """A column with its `width` in characters."""

    title: str
    width: int
    text: Callable[[_Row], str]


class ResultModel(TitledModel, Generic[_Row]):
    """All `rows`, of which `shown` has the positions of those that pass the filter, in their order."""

    def __init__(self, parent: QObject, columns: Sequence[Column[_Row]]) -> None:
        super().__init__(parent, [column.title for column in columns])
        self.columns = columns
        self.rows: list[_Row] = []
        self.shown: list[int] = []
        self._wanted: Callable[[_Row], bool] = lambda row: True
        self._order = -1, Qt.SortOrder.AscendingOrder

    def show(self, wanted: Callable[[_Row], bool]) -> None:
        """List the rows that are wanted."""
        self.beginResetModel()
        self._wanted, (column, order) = wanted, self._order
        self.shown = [at for at, row in enumerate(self.rows) if wanted(row)]
        if column >= 0:
            text, is_falling = self.columns[column].text, order == Qt.SortOrder.DescendingOrder
            self.shown.sort(key=lambda at: _sort_key(text(self.rows[at])), reverse=is_falling)
        self.endResetModel()

    def row_at(self, index: Index) -> _Row:
        return self.rows[self.shown[index.row()]]

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = column, order
        self.show(self._wanted)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.shown)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole):
            return None
        text = self.columns[index.column()].text(self.row_at(index))
        if role == Qt.ItemDataRole.DisplayRole:
            return displayable(text[:_LONGEST_CELL])
        return tooltip(text[:_LONGEST_TIP] + "…" * (len(text) > _LONGEST_TIP))


def counted_off(rows: Sequence[_Row], progress: Callable[[int, int], None]) -> Iterator[_Row]:
    """The rows one by one, with a report of progress before each."""
    for done, row in enumerate(rows):
        progress(done, len(rows))
        yield row


def _sort_key(text: str) -> tuple[int, str]:
    return len(text) if text.isdecimal() else 0, text.casefold()


class ResultDialog(QDialog, Generic[_Row]):
    """`name` begins the object names. `filters` are by their titles, and `describe` gives the text under the table."""

    def __init__(
        self,
        parent: QWidget,
        name: str,
        columns: Sequence[Column[_Row]],
        filters: Mapping[str, Callable[[_Row], bool]],
        describe: Callable[[_Row], str],
    ) -> None:
        super().__init__(parent)
        self.setObjectName(f"{name}Dialog")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._filters, self._describe = filters, describe
        self.model = ResultModel(self, columns)
        self.heading, self.status = plain_label(), plain_label(wrap=False)
        self.filter, self.search, self.details = QComboBox(), QLineEdit(), QPlainTextEdit()
        self.table = RowTable(f"{name}Table", tr("Results"), self.model)
        self.controls, self.buttons = QHBoxLayout(), QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        for widget, role in ((self.filter, "Filter"), (self.search, "Search"), (self.details, "Details")):
            widget.setObjectName(name + role)
        self.filter.addItems(list(filters))
        self._build(columns)
        self.buttons.rejected.connect(self.reject)
        self.filter.currentIndexChanged.connect(self.refilter)
        self.search.textChanged.connect(self.refilter)
        self.model.modelReset.connect(self._start_at_top)
        self.table.selectionModel().currentRowChanged.connect(self.show_details)

    def set_rows(self, rows: list[_Row]) -> None:
        self.model.rows = rows
        self.recount()
        self.refilter()

    def recount(self) -> None:
        """Say in the filter's list how many rows each choice has."""
        for at, (title, wanted) in enumerate(self._filters.items()):
            self.filter.setItemText(at, f"{title} ({sum(map(wanted, self.model.rows)):,})")

    def refilter(self) -> None:
        wanted, words = list(self._filters.values())[self.filter.currentIndex()], self.search.text().casefold().strip()
        texts = [column.text for column in self.model.columns]
        self.model.show(lambda row: wanted(row) and (not words or any(words in one(row).casefold() for one in texts)))

    def listed(self) -> list[_Row]:
        """The rows that pass the filter, in their order."""
        return [self.model.rows[at] for at in self.model.shown]

    def show_details(self) -> None:
        index = self.table.currentIndex()
        self.details.setPlainText(displayable(self._describe(self.model.row_at(index))) if index.isValid() else "")

    def add_control(self, title: str, widget: QWidget, stretch: int = 0) -> None:
        label = QLabel(title)
        label.setBuddy(widget)
        self.controls.addWidget(label)
        self.controls.addWidget(widget, stretch)

    def add_button(self, name: str, title: str, run: Callable[[], object]) -> QPushButton:
        button = self.buttons.addButton(title, QDialogButtonBox.ButtonRole.ActionRole)
        button.setObjectName(name)
        button.setAutoDefault(False)
        button.clicked.connect(lambda: run())
        return button

    def ask_where(self, usual: Path, more_kinds: Mapping[str, str] | None = None) -> Path | None:
        """Ask for the name of a table. `more_kinds` are further suffixes with their names."""
        kinds = {**table_kinds(), **(more_kinds or {})}
        return ask_save_path(self, tr("Export the Listed Rows"), usual.parent, usual.name, kinds)

    @contextmanager
    def telling_errors(self) -> Iterator[None]:
        """Within this, an error is shown above this window, which may hide the main one's messages."""
        try:
            yield
        except Cancelled:
            self.status.setText(tr("Cancelled."))
        except EditorError as error:
            box = message_box(self, str(error))
            box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            box.open()

    def _start_at_top(self) -> None:
        self.table.setCurrentIndex(self.model.index(0, 0))
        self.show_details()
        words = tr("{shown} of {all} listed").format(
            shown=f"{len(self.model.shown):,}", all=f"{len(self.model.rows):,}"
        )
        self.status.setText(words)

    def _build(self, columns: Sequence[Column[_Row]]) -> None:
        header, character = self.table.horizontalHeader(), self.fontMetrics().horizontalAdvance("0")
        for at, column in enumerate(columns):
            header.resizeSection(at, column.width * character)
        header.setStretchLastSection(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.table.setSortingEnabled(True)
        self.details.setReadOnly(True)
        self.details.setTabChangesFocus(True)
        self.details.setAccessibleName(tr("Details"))
        self.filter.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.search.setClearButtonEnabled(True)
        self.buttons.button(QDialogButtonBox.StandardButton.Close).setAutoDefault(False)
        self.add_control(tr("&Show"), self.filter)
        self.add_control(tr("&Find"), self.search, 1)
        splitter, foot, layout = QSplitter(Qt.Orientation.Vertical), QHBoxLayout(), QVBoxLayout(self)
        splitter.addWidget(self.table)
        splitter.addWidget(self.details)
        splitter.setSizes([420, 160])
        foot.addWidget(self.status, 1)
        foot.addWidget(self.buttons)
        layout.addWidget(self.heading)
        layout.addLayout(self.controls)
        layout.addWidget(splitter, 1)
        layout.addLayout(foot)
        self.table.setFocus()
        self.resize(self.screen().availableSize().boundedTo(QSize(1180, 700)))
