"""The controls above the table: what to show, in which columns and in what order."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, QTimer, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QInputDialog, QLineEdit, QMenu, QProgressBar, QPushButton, QWidget

from holdings_editor.collection.table.columns import TITLES, USUAL, column_named, heading
from holdings_editor.marc.errors import Refused
from holdings_editor.ui.features.table.arranging import Order
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import plain_label, tooltip, tr

_SETTING = "table/columns"
_TYPING_MS = 250


class TableControls(QWidget):
    """Holds the user's choices, and tells when one of them has changed."""

    changed = Signal()

    def __init__(self, session: Session, many: QMenu) -> None:
        """`many` is the menu of the commands that change many records."""
        super().__init__()
        self._session = session
        self.columns = _remembered(session.settings.get(_SETTING, list[str]()))
        self.order = Order()
        self.text = QLineEdit(placeholderText=tr("Filter"), clearButtonEnabled=True)
        self.kind = QComboBox()
        self.status = plain_label(wrap=False)
        self.bar = QProgressBar(textVisible=False, maximum=100)
        self.stop_button = QPushButton(tr("Cancel"), autoDefault=True)
        self.export_button = QPushButton(tr("Export…"), autoDefault=True)
        self.columns_menu, self.sort_menu = QMenu(self), QMenu(self)
        self.typing = QTimer(self, singleShot=True, interval=_TYPING_MS)
        self._build(many)
        self.typing.timeout.connect(self.changed)
        self.text.textChanged.connect(lambda: self.typing.start())
        self.kind.currentIndexChanged.connect(lambda: self.changed.emit())
        self.columns_menu.aboutToShow.connect(self._offer_columns)
        self.sort_menu.aboutToShow.connect(self._offer_orders)

    @property
    def is_filtered(self) -> bool:
        return bool(self.text.text().strip() or self.kind.currentData())

    def clear(self) -> None:
        """Show all rows."""
        with QSignalBlocker(self.text), QSignalBlocker(self.kind):
            self.text.clear()
            self.kind.setCurrentIndex(0)
        self.changed.emit()

    def go_on_typing(self, text: str) -> None:
        """Take what was typed elsewhere into the filter, and the focus with it."""
        self.text.setFocus()
        self.text.end(False)
        self.text.insert(text)

    def sort_by(self, column: str) -> None:
        """Sort by a column; asked again, the other way round; and the third time, as in the file."""
        is_again = column == self.order.column
        self.order = Order() if is_again and self.order.is_descending else Order(column, is_again and bool(column))
        self.changed.emit()

    def set_columns(self, columns: list[str]) -> None:
        self.columns = list(dict.fromkeys(columns)) or list(USUAL)
        self._session.settings.set(_SETTING, self.columns)
        self.order = self.order if self.order.column in self.columns else Order()
        self.changed.emit()

    def _build(self, many: QMenu) -> None:
        self.text.setObjectName("tableFilter")
        self.text.setAccessibleName(tr("Filter the table"))
        examples = tr(
            "annex – in any column\nlocation:annex – in that column\nlast-year<1990\nyear:1975 – holds that year"
        )
        self.text.setToolTip(tooltip(examples))
        self.kind.setObjectName("tableRows")
        self.kind.setAccessibleName(tr("Which rows to show"))
        kinds = {
            "": tr("All rows"),
            "gaps": tr("With gaps"),
            "problems": tr("With problems"),
            "open": tr("Open-ended"),
            "unread": tr("Not read"),
            "no-statement": tr("Without a statement"),
            "no-title": tr("Without a title"),
        }
        for kind, title in kinds.items():
            self.kind.addItem(title, kind)
        self.status.setMinimumWidth(1)
        self.bar.setAccessibleName(tr("Progress"))
        self.bar.setFixedSize(self.fontMetrics().averageCharWidth() * 14, self.fontMetrics().height() // 2)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(2, 0, 2, 0)
        for widget, stretch in ((self.text, 1), (self.kind, 0), (self.status, 1), (self.bar, 0), (self.stop_button, 0)):
            layout.addWidget(widget, stretch)
        for title, menu in ((tr("Sort"), self.sort_menu), (tr("Columns"), self.columns_menu), (tr("Change"), many)):
            button = QPushButton(title, autoDefault=True)
            button.setMenu(menu)
            layout.addWidget(button)
        layout.addWidget(self.export_button)

    def _offer_orders(self) -> None:
        self.sort_menu.clear()
        for name in ("", *self.columns):
            action = self.sort_menu.addAction(tr(heading(name)) or tr("As in the file"), partial(self.sort_by, name))
            action.setCheckable(True)
            action.setChecked(name == self.order.column)

    def _offer_columns(self) -> None:
        menu = self.columns_menu
        menu.clear()
        for name in dict.fromkeys([*TITLES, *self.columns]):
            action = menu.addAction(tr(heading(name)), partial(self._toggle, name))
            action.setCheckable(True)
            action.setChecked(name in self.columns)
        menu.addSeparator()
        menu.addAction(tr("&Add a Tag or Subfield…"), self._ask_column)
        menu.addAction(tr("The &Usual Columns"), partial(self.set_columns, []))

    def _toggle(self, name: str) -> None:
        if name in self.columns:
            self.set_columns([other for other in self.columns if other != name] or [name])
        else:
            named = [other for other in TITLES if other == name or other in self.columns]
            self.set_columns([*named, *self.columns])

    def _ask_column(self) -> None:
        question, typed = tr("A tag such as 583, a subfield such as 852$x, or a position such as 008/06:"), ""
        while True:
            typed, is_given = QInputDialog.getText(self, tr("Add a column"), question, text=typed)
            if not is_given or not typed.strip():
                return None
            try:
                return self.set_columns([*self.columns, column_named(typed)])
            except Refused:
                question = tr("That is no column. Write a tag as 583, a subfield as 852$x, or a position as 008/06:")


def _remembered(names: list[str]) -> list[str]:
    try:
        return [column_named(str(name)) for name in names] or list(USUAL)
    except Refused:
        return list(USUAL)
