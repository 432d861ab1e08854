"""File > Fetch from Alma."""

from datetime import date
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QEvent
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QVBoxLayout,
)

from holdings_editor.marc.errors import EditorError
from holdings_editor.remote.alma.access import CAUTION
from holdings_editor.remote.catalog import Kind
from holdings_editor.remote.fetching import Fetched, check_destination, fetch, wanted_in
from holdings_editor.remote.working_file import unused
from holdings_editor.ui.features.alma.button import button
from holdings_editor.ui.features.alma.connection_box import ConnectionBox
from holdings_editor.ui.features.alma.notice import Notice
from holdings_editor.ui.features.alma.waiting import with_catalog
from holdings_editor.ui.features.files import FilesFeature, dialogs
from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.text import displayable, message_box, plain_label, tr

_KIND = "alma/kind"
_UNFINISHED_FILE, _UNFINISHED_LIST, _UNFINISHED_ITEMS = (
    f"alma/unfinished-{part}" for part in ("file", "list", "items")
)
_PROBLEMS_SHOWN = 4


def open_from_alma(files: FilesFeature) -> None:
    """Ask what to fetch, fetch it, and open the working file."""
    dialog = FetchDialog(files)
    dialog.exec()
    dialog.deleteLater()
    if (result := dialog.fetched) is None:
        return
    if host := files.showing(result.path):
        host.reopen(None)
    if (host := files.open_path(result.path)) is None:
        return
    done = tr("Records fetched from {origin}: {count:,}.").format(origin=result.origin.name, count=len(result.records))
    if result.skipped:
        done += " " + tr("The file had {count:,} already.").format(count=result.skipped)
    host.session.say(done)
    if result.stopped or result.problems:
        rest = [tr("Fetch from Alma offers to fetch the rest.")] if result.stopped else []
        # The tab bars that the window has dropped for the file would else show until the box is closed.
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        box = message_box(host.window, "\n\n".join([done, _trouble(result), *rest]))
        if len(result.problems) > _PROBLEMS_SHOWN:
            box.setDetailedText(displayable("\n".join(result.problems)))
        box.exec()
        box.deleteLater()


def _trouble(result: Fetched) -> str:
    more = len(result.problems) - _PROBLEMS_SHOWN
    rest = tr("{count:,} more were not fetched.").format(count=more) if more > 0 else ""
    return "\n".join(filter(None, [result.stopped, *result.problems[:_PROBLEMS_SHOWN], rest]))


class FetchDialog(QDialog):
    """Stays open, with what was typed, until something has been `fetched`."""

    def __init__(self, files: FilesFeature) -> None:
        super().__init__(files.window)
        self.setObjectName("almaFetchDialog")
        self.setWindowTitle(tr("Fetch from Alma"))
        self._files = files
        self.fetched: Fetched | None = None
        self._notice = Notice("almaNotice")
        self._connection = ConnectionBox(files.window, self._notice)
        self._kind = QComboBox()
        self._ids = QPlainTextEdit()
        self._items = QCheckBox(tr("Fetch the i&tems too (they are never sent back)"))
        self._path = QLineEdit(str(unused(files.recent.folder / f"alma-{date.today()}.xml")))
        self._fill()
        self._lay_out()
        add_help(self, Topic.ALMA_FETCH)
        self._offer_unfinished()
        self._connection.edited.connect(self._focus)
        self._focus()

    def accept(self) -> None:
        with self._notice.refusals():
            connection, kind, items = self._connection.use(), Kind(self._kind.currentData()), self._items.isChecked()
            if not (wanted := wanted_in(self._ids.toPlainText(), kind)):
                self._ids.setFocus()
                raise EditorError(tr("Type or paste at least one id."))
            if (path := self._destination()) is None:
                return
            self._files.session.settings.set(_KIND, kind.value)
            result = with_catalog(
                self._files.window.jobs,
                tr("Fetching from Alma…"),
                connection,
                lambda alma: fetch(alma, wanted, path, items=items, adds=True, connection=connection.name),
            )
            if not result.records and not result.skipped:
                raise EditorError(tr("Nothing was fetched.\n{trouble}").format(trouble=_trouble(result)))
            self.fetched = result
            self._note_unfinished(result)
            super().accept()

    def _note_unfinished(self, result: Fetched) -> None:
        """Remember a fetch that was stopped, until the next one ends."""
        settings = self._files.session.settings
        settings.set(_UNFINISHED_FILE, str(result.path) if result.stopped else "")
        settings.set(_UNFINISHED_LIST, self._ids.toPlainText() if result.stopped else "")
        settings.set(_UNFINISHED_ITEMS, self._items.isChecked())

    def _offer_unfinished(self) -> None:
        settings = self._files.session.settings
        if (path := settings.get(_UNFINISHED_FILE, "")) and Path(path).is_file():
            self._path.setText(path)
            self._ids.setPlainText(settings.get(_UNFINISHED_LIST, ""))
            self._ids.selectAll()
            self._items.setChecked(settings.get(_UNFINISHED_ITEMS, False))
            self._notice.say(tr("The last fetch was stopped. Fetch adds the rest of this list to its file."))

    def _focus(self) -> None:
        (self._ids if self._connection.current else self._connection.add).setFocus()

    def _destination(self) -> Path | None:
        """The file to fetch into, or None if the user thinks better of it. A file that exists is only added to."""
        if not (typed := self._path.text().strip()):
            raise EditorError(tr("Name the working file."))
        path = self._files.recent.folder / (Path.home() / typed[2:] if typed.startswith("~/") else typed)
        path = path if path.suffix or path.is_dir() else path.with_suffix(".xml")
        check_destination(path, adds=True)
        if (host := self._files.showing(path)) and host.is_modified():
            raise EditorError(tr("{name} is open with unsaved edits. Save it first.").format(name=path.name))
        question = tr("{name} exists. Add the records that it does not have yet?").format(name=path.name)
        return path if not path.exists() or dialogs.ask(self, question, {"add": tr("&Add")}) else None

    def _browse(self) -> None:
        name, _ = QFileDialog.getSaveFileName(
            self,
            tr("Working File"),
            self._path.text(),
            "MARCXML (*.xml)",
            options=QFileDialog.Option.DontConfirmOverwrite,
        )
        if name:
            self._path.setText(name)

    def _fill(self) -> None:
        kinds = {
            Kind.TITLE: tr("MMS ids of titles"),
            Kind.HOLDINGS: tr("Holdings ids"),
            Kind.BARCODE: tr("Barcodes"),
            Kind.SET: tr("Sets, by id or name"),
        }
        for kind, title in kinds.items():
            self._kind.addItem(title, kind.value)
        self._kind.setCurrentIndex(max(0, self._kind.findData(self._files.session.settings.get(_KIND, ""))))
        self._ids.setPlaceholderText(tr("One on each line. You can paste a column from a spreadsheet."))
        self._ids.setTabChangesFocus(True)
        names = {"almaKind": self._kind, "almaIds": self._ids, "almaItems": self._items, "almaFile": self._path}
        for name, widget in names.items():
            widget.setObjectName(name)

    def _lay_out(self) -> None:
        file_row, file_label = QHBoxLayout(), QLabel(tr("&Working file:"))
        file_row.addWidget(self._path, 1)
        file_row.addWidget(button("almaBrowse", tr("B&rowse…"), self._browse))
        file_label.setBuddy(self._path)
        form = QFormLayout()
        form.addRow(tr("C&onnection:"), self._connection)
        form.addRow(tr("Fetch &by:"), self._kind)
        form.addRow(tr("&List:"), self._ids)
        form.addRow("", self._items)
        form.addRow(file_label, file_row)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        go = buttons.addButton(tr("&Fetch"), QDialogButtonBox.ButtonRole.AcceptRole)
        go.setObjectName("almaFetch")
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        QShortcut(QKeySequence("Ctrl+Return"), self).activated.connect(self.accept)
        layout = QVBoxLayout(self)
        layout.addLayout(form, 1)
        layout.addWidget(plain_label(f"{tr('Fetching changes nothing in Alma, and neither does Save.')} {tr(CAUTION)}"))
        layout.addWidget(self._notice)
        layout.addWidget(buttons)
        go.setDefault(True)
        self.resize(self.fontMetrics().averageCharWidth() * 92, self.fontMetrics().height() * 24)
