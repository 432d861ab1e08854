"""Set up, test, change or remove one connection."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from holdings_editor.marc.errors import EditorError
from holdings_editor.remote.alma.access import REGIONS, described
from holdings_editor.remote.connections import Connection, checked_url, save_connections, saved_connections
from holdings_editor.remote.keys import checked_key, forget_key, keep_key, key_of, store_name
from holdings_editor.ui.background.jobs import Jobs
from holdings_editor.ui.features.alma.button import button
from holdings_editor.ui.features.alma.notice import Notice
from holdings_editor.ui.features.alma.waiting import with_catalog
from holdings_editor.ui.features.files import dialogs
from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.text import plain_label, tr

_Role = QDialogButtonBox.ButtonRole
_Result = TypeVar("_Result")


class ConnectionDialog(QDialog):
    """Edits a saved connection, or with None a new one.

    Afterwards `saved` is the connection, unless it was removed, and `remarks` say what the key store has not done.
    """

    def __init__(self, parent: QWidget, jobs: Jobs, old: Connection | None) -> None:
        super().__init__(parent)
        self.setObjectName("almaConnectionDialog")
        self.setWindowTitle(tr("Alma Connection"))
        self._jobs, self._old = jobs, old
        self.saved: Connection | None = None
        self.remarks: list[str] = []
        self._old_key = self._with_store(lambda: key_of(old)) if old else ""
        self._name, self._url, self._key = QLineEdit(), QLineEdit(), QLineEdit()
        self._region = QComboBox()
        self._may_send = QCheckBox(tr("Allow se&nding with this connection"))
        self._notice = Notice("almaConnectionNotice")
        self._form = QFormLayout()
        self._lay_out()
        add_help(self, Topic.ALMA_CONNECTION)
        self._fill()

    def accept(self) -> None:
        with self._notice.refusals():
            connection = self._typed()
            others = [one for one in saved_connections() if not self._old or one.name != self._old.name]
            if not connection.name:
                raise EditorError(tr("Give the connection a name, such as Sandbox."))
            if any(one.name.casefold() == connection.name.casefold() for one in others):
                raise EditorError(tr("Another connection has this name."))
            key = self._key_for(connection)
            save_connections(sorted([*others, connection], key=lambda one: one.name.casefold()))
            self._keep_key(connection, key)
            if self._old and (self._old.name, self._old.url) != (connection.name, connection.url):
                self._forget_key(self._old)
            self.saved = connection
            super().accept()

    def _with_store(self, work: Callable[[], _Result]) -> _Result:
        """Keep the window alive while a locked key store asks for its password."""
        return self._jobs.run_in_thread(tr("Waiting for the system's key store…"), lambda _: work())

    def _keep_key(self, connection: Connection, key: str) -> None:
        if self._with_store(lambda: keep_key(connection, key)):
            return
        if not self._with_store(store_name):
            self.remarks.append(tr("This system has no key store, so the key is kept only until the editor is closed."))
            return
        self.remarks.append(
            tr("The key store is locked or has failed, so the key is kept only until the editor is closed.")
        )
        if self._old and (self._old.name, self._old.url) == (connection.name, connection.url):
            self.remarks.append(tr("After that, an earlier key that the store still has is used again."))

    def _forget_key(self, old: Connection) -> None:
        if not self._with_store(lambda: forget_key(old)):
            text = tr("The key of “{name}” may still be in the key store. Delete it there, under Holdings Editor.")
            self.remarks.append(text.format(name=old.name))

    def _lay_out(self) -> None:
        rows = (
            ("almaName", tr("N&ame:"), self._name),
            ("almaRegion", tr("&Region:"), self._region),
            ("almaUrl", tr("A&ddress:"), self._url),
            ("almaKey", tr("API &key:"), self._key),
            ("almaMaySend", "", self._may_send),
        )
        for name, title, widget in rows:
            widget.setObjectName(name)
            self._form.addRow(title, widget)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton(button("almaTest", tr("&Test"), self._test), _Role.ActionRole)
        if self._old:
            buttons.addButton(button("almaRemove", tr("Re&move"), self._remove), _Role.ResetRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addLayout(self._form)
        advice = tr(
            "Your Alma administrator makes keys in the Ex Libris Developer Network. The key needs Bibs (read/write to "
            "send) and Configuration (read). It is kept in this system's key store, or else only in memory."
        )
        layout.addWidget(plain_label(advice))
        layout.addWidget(self._notice)
        layout.addStretch()
        layout.addWidget(buttons)
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 76)

    def _fill(self) -> None:
        for name, url in REGIONS.items():
            self._region.addItem(tr(name), url)
        self._region.addItem(tr("Other address"), "")
        self._region.setPlaceholderText(tr("Choose the region of your Alma"))
        self._region.setCurrentIndex(-1)
        self._url.setPlaceholderText("https://…/almaws/v1")
        self._key.setEchoMode(QLineEdit.EchoMode.Password)
        if old := self._old:
            self._name.setText(old.name)
            at = self._region.findData(old.url)
            self._region.setCurrentIndex(at if at >= 0 else len(REGIONS))
            self._url.setText("" if at >= 0 else old.url)
            self._key.setPlaceholderText(tr("Leave empty to keep the key") if self._old_key else "")
            self._may_send.setChecked(old.may_send)
        self._show_url()
        self._region.currentIndexChanged.connect(self._show_url)
        self._key.textEdited.connect(self._start_read_only)

    def _show_url(self) -> None:
        self._form.setRowVisible(self._url, self._region.currentIndex() == len(REGIONS))

    def _start_read_only(self) -> None:
        """Another key may be of another environment, so the leave to send does not pass to it."""
        if self._old and self._old.may_send:
            self._may_send.setChecked(False)

    def _typed(self) -> Connection:
        if self._region.currentIndex() < 0:
            raise EditorError(tr("Choose a region."))
        url = checked_url(self._region.currentData() or self._url.text())
        return Connection(self._name.text().strip(), url, self._may_send.isChecked())

    def _key_for(self, connection: Connection) -> str:
        """The key that was typed, or else the stored one if that is this host's."""
        if self._key.text().strip() or not self._old:
            return checked_key(self._key.text())
        if self._old.url != connection.url:
            raise EditorError(tr("Enter the key again: a stored key goes only to the address that it was given for."))
        return checked_key(self._old_key)

    def _test(self) -> None:
        with self._notice.refusals():
            connection = self._typed()
            label, key = tr("Testing the connection…"), self._key_for(connection)
            self._notice.say(described(with_catalog(self._jobs, label, connection, lambda alma: alma.rights(), key)))

    def _remove(self) -> None:
        assert self._old
        question = tr("Remove the connection “{name}” and its key?").format(name=self._old.name)
        if dialogs.ask(self, question, {"remove": tr("&Remove")}, harmful="remove"):
            with self._notice.refusals():
                save_connections([one for one in saved_connections() if one.name != self._old.name])
                self._forget_key(self._old)
                super().accept()
