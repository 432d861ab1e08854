"""The strip above the tree that says what is the matter with the file, and offers a way out."""

from typing import NamedTuple

from PySide6.QtCore import QFileSystemWatcher
from PySide6.QtWidgets import QPushButton

from holdings_editor.formats.files.safe_save import fingerprint
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.message_bar import Bar
from holdings_editor.ui.widgets.text import displayable, tr


class _Notice(NamedTuple):
    """What is the matter with the file, and the id and button title of the action that helps."""

    action: str
    text: str
    button_title: str


class FileBanner(Bar):
    """Shows the most pressing notice. One that is dismissed stays away until the file is opened or saved again."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__("fileNotice")
        self._session, self._commands, self._jobs = window.session, window.commands, window.jobs
        self._dismissed: set[str] = set()
        self._on_disk = self._action = ""
        self._watcher: QFileSystemWatcher | None = None
        self.button = QPushButton()
        self.button.clicked.connect(lambda: self._commands[self._action].trigger())
        self.row.insertWidget(1, self.button)
        self.dismissed.connect(self._dismiss)
        window.centre.insertWidget(0, self)
        self._session.document_changed.connect(self.start_over)
        self._session.saved.connect(self.start_over)
        self._session.record_switched.connect(self.refresh)

    def look_at_disk(self) -> None:
        """See whether the file has changed or gone. Call it on activation too: a watch can miss a network folder."""
        document = self._session.document
        if document is None or document.path is None or self._jobs.busy:
            return
        now = fingerprint(document.path)
        if now == document.fingerprint:
            self._on_disk = ""
        else:
            self._on_disk = "changed" if now else "removed"
        self._watch()
        self.refresh()

    def refresh(self) -> None:
        notice = next((notice for notice in self._notices() if notice.action not in self._dismissed), None)
        if notice:
            self._action = notice.action
            self.label.setText(displayable(notice.text))
            self.button.setText(notice.button_title)
        self.setVisible(bool(notice))

    def _notices(self) -> list[_Notice]:
        """All that is the matter, the most pressing first."""
        if (document := self._session.document) is None:
            return []
        notices = []
        if self._on_disk == "changed":
            text = tr("{name} has been changed by another program. This window still shows it as it was.")
            notices.append(_Notice("reload", text.format(name=document.name), tr("Reload")))
        if document.problem:
            text = tr("Only the first {count} records could be read, so the file cannot be saved. {problem}")
            notices.append(
                _Notice("export", text.format(count=f"{len(document):,}", problem=document.problem), tr("Export…"))
            )
        if self._on_disk == "removed":
            text = tr("{name} has been moved or deleted. Its records are safe for as long as this window is open.")
            notices.append(_Notice("save-as", text.format(name=document.name), tr("Save As…")))
        guess = next((damage for damage in self._session.record.damage if damage.kind == "encoding-guessed"), None)
        if guess and document.path:
            notices.append(_Notice("reopen-with-encoding", guess.message, tr("Reopen with Encoding…")))
        return notices

    def _dismiss(self) -> None:
        self._dismissed.add(self._action)
        self.refresh()

    def start_over(self) -> None:
        """Take up a file that has just been opened or saved."""
        self._dismissed.clear()
        self._on_disk = ""
        self._watch()
        self.refresh()

    def _watch(self) -> None:
        """Watch the document's file anew, since a watch ends when its file is replaced."""
        if self._watcher and self._watcher.files():
            self._watcher.removePaths(self._watcher.files())
        if (document := self._session.document) is not None and document.path and document.path.is_file():
            if self._watcher is None:
                self._watcher = QFileSystemWatcher(self)
                self._watcher.fileChanged.connect(self.look_at_disk)
            self._watcher.addPath(str(document.path))
