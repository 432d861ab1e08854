"""The row in which a dialog's connection is chosen."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QWidget

from holdings_editor.marc.errors import EditorError
from holdings_editor.remote.connections import Connection, saved_connections
from holdings_editor.ui.features.alma.button import button
from holdings_editor.ui.features.alma.connection_dialog import ConnectionDialog
from holdings_editor.ui.features.alma.notice import Notice
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import displayable, tr

_LAST_USED = "alma/connection"


class ConnectionBox(QWidget):
    """The saved connections, with buttons to add and change them. It starts at the `usual` one or the last used."""

    edited = Signal()

    def __init__(self, window: MainWindow, notice: Notice, usual: str = "") -> None:
        super().__init__()
        self._main, self._notice = window, notice
        self._connections: list[Connection] = []
        self._list = QComboBox()
        self._list.setObjectName("almaConnection")
        self._list.setAccessibleName(tr("Connection"))
        self._list.setPlaceholderText(tr("None yet"))
        self._change = button("almaChange", tr("C&hange…"), lambda: self._edit(self.current))
        self.add = button("almaNew", tr("&New…"), lambda: self._edit(None))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._list, 1)
        row.addWidget(self._change)
        row.addWidget(self.add)
        self.setFocusProxy(self._list)
        self._load(usual, window.session.settings.get(_LAST_USED, ""))

    @property
    def current(self) -> Connection | None:
        at = self._list.currentIndex()
        return self._connections[at] if at >= 0 else None

    def use(self) -> Connection:
        """The chosen connection, which is remembered. Raises EditorError."""
        if (connection := self.current) is None:
            raise EditorError(tr("There is no connection yet. Set one up with New."))
        self._main.session.settings.set(_LAST_USED, connection.name)
        return connection

    def _load(self, *preferred: str) -> None:
        self._list.clear()
        with self._notice.refusals():
            self._connections = saved_connections()
            for one in self._connections:
                name = one.name if one.may_send else tr("{name} (read-only)").format(name=one.name)
                self._list.addItem(displayable(name))
            names = [one.name for one in self._connections]
            self._list.setCurrentIndex(next((names.index(name) for name in preferred if name in names), 0))
        self._change.setEnabled(self.current is not None)

    def _edit(self, old: Connection | None) -> None:
        dialog = ConnectionDialog(self, self._main.jobs, old)
        if dialog.exec():
            self._load(dialog.saved.name if dialog.saved else "")
            if dialog.remarks:
                self._notice.say(" ".join(dialog.remarks))
            self.edited.emit()
        dialog.deleteLater()
