"""The File menu: which document a window shows, and that none is closed with edits unsaved."""

import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QDropEvent, QKeySequence
from PySide6.QtWidgets import QMessageBox

from holdings_editor.editing.documents.document import Document
from holdings_editor.formats.files.safe_save import fingerprint
from holdings_editor.marc.errors import Cancelled, EditorError
from holdings_editor.ui.features.files import dialogs
from holdings_editor.ui.features.files.file_banner import FileBanner
from holdings_editor.ui.features.files.journalling import Journalling
from holdings_editor.ui.features.files.loading import Loading
from holdings_editor.ui.features.files.recent import RecentFiles
from holdings_editor.ui.features.files.saving import UPDATE_005, Saving
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.widgets.text import tr

_Key = QKeySequence.StandardKey
_DRAGS = (QEvent.Type.DragEnter, QEvent.Type.DragMove, QEvent.Type.Drop)


class FilesFeature(Feature):
    """Opens and closes a window's document, and holds the parts that read, save and journal it."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.session = window.session
        self.recent = RecentFiles(window, self.open_path)
        self.saving = Saving(window, self.recent)
        self.journalling = Journalling(self.session)
        self.banner = FileBanner(window)
        self.loading = Loading(self.session, window.statusBar(), self.close_document)
        self.loading.finished.connect(self.banner.refresh)
        window.commands.add(*self._opening_actions(), *self._saving_actions())
        window.records.filter_changed.connect(window.commands.refresh)
        window.close_guards.append(self.confirm_close)
        window.setAcceptDrops(True)
        window.installEventFilter(self)

    def catch_up(self) -> None:
        self.banner.start_over()
        self.loading.start()

    def open_paths(self, paths: Sequence[Path]) -> None:
        for path in paths:
            self.open_path(path)

    def open_path(self, path: Path) -> "FilesFeature | None":
        """Show a file in a vacant window, or raise the one that has it. Returns that one's feature; None on failure."""
        if host := self.showing(path):
            host.window.raise_()
            host.window.activateWindow()
            return host
        if (document := self._read(path, None)) is None:
            if not path.exists():
                self.recent.remove(path)
            return None
        host = self.vacant()
        host.session.set_document(document)
        if not len(document):
            host.session.refuse(tr("{name} holds no records.").format(name=path.name))
        self.recent.add(path.absolute())
        return host

    def vacant(self) -> "FilesFeature":
        """The feature of this window if that has nothing worth keeping, otherwise that of a new window."""
        document = self.session.document
        if document is None or (document.path is None and not self.is_modified()):
            return self
        window = MainWindow(self.window.features)
        window.resize(self.window.size())
        window.move(self.window.pos())  # it steps aside as it is shown
        window.show()
        return window.feature(FilesFeature)

    def showing(self, path: Path) -> "FilesFeature | None":
        """The feature of the window that has this file open, if any has."""
        for window in self.window.windows:
            document = window.session.document
            if document is not None and document.path and os.path.realpath(document.path) == os.path.realpath(path):
                return window.feature(FilesFeature)
        return None

    def is_modified(self) -> bool:
        """Whether there are unsaved edits. What is typed in an open cell counts, even if it is invalid."""
        return not self.session.commit() or (self.session.document is not None and self.session.document.modified)

    def confirm_close(self) -> bool:
        """Whether the document may go, because it is saved or the user lets the edits go."""
        if (document := self.session.document) is None:
            return True
        if self.is_modified():
            question = tr("Save the changes to {name}?")
        elif document.path and fingerprint(document.path) is None:
            question = tr("{name} has been moved or deleted, so this may be the only copy of its records. Save them?")
        else:
            return True
        answer = dialogs.ask_to_save(self.window, question.format(name=document.name))
        if answer == QMessageBox.StandardButton.Save:
            return self.session.commit() and self.saving.save()
        return answer == QMessageBox.StandardButton.Discard

    def close_document(self) -> None:
        """Close this window. The last one stays, and shows the welcome page."""
        if len(self.window.windows) > 1:
            self.window.close()
        else:
            self.window.replace_document(None)

    def quit(self) -> None:
        """Close all windows, but stop at the first that the user keeps open."""
        for window in self.window.windows[::-1]:
            if not window.close():
                return

    def reopen(self, encoding: str | None) -> None:
        """Read the file again in an encoding, or with None in the detected one, and go back to the same row."""
        document = self.session.document
        if document is None or document.path is None:
            return
        text = tr("Reading {name} again will discard your unsaved edits.").format(name=document.name)
        answers = {"discard": tr("&Discard Edits and Read Again")}
        if self.is_modified() and not dialogs.ask(self.window, text, answers, harmful="discard"):
            return
        row = 0 if self.session.key is None else document.row_of(self.session.key)
        if (fresh := self._read(document.path, encoding, row)) is not None:
            self.session.set_document(fresh)
            if row < len(fresh):
                self.session.go_to(fresh.key_at(row))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.WindowActivate:
            self.banner.look_at_disk()
        elif event.type() in _DRAGS and isinstance(event, QDropEvent):
            return self._take_drop(event)
        return False

    def _take_drop(self, event: QDropEvent) -> bool:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if paths:
            event.setDropAction(Qt.DropAction.CopyAction)  # a move would have the file manager delete the file
            event.accept()
            if event.type() == QEvent.Type.Drop:  # the program it came from waits until this returns
                QTimer.singleShot(0, self, partial(self.open_paths, paths))
        return bool(paths)

    def _read(self, path: Path, encoding: str | None, row: int = 0) -> Document | None:
        try:
            return self.window.jobs.run_in_thread(
                tr("Opening {name}…").format(name=path.name), partial(Document.open_to, path, encoding, row)
            )
        except Cancelled:
            return None
        except EditorError as error:
            dialogs.tell(self.window, str(error))
            return None

    def _has_file(self) -> bool:
        return self.session.document is not None and self.session.document.path is not None

    def _reload(self) -> None:
        if (document := self.session.document) is not None:
            self.reopen(document.chosen_encoding)

    def _choose_encoding(self) -> None:
        if self.session.document is not None and (chosen := dialogs.ask_encoding(self.window, self.session.document)):
            self.reopen(chosen.name)

    def _choose(self) -> None:
        self.open_paths(dialogs.ask_files(self.window, self.recent.folder))

    def _opening_actions(self) -> list[Action]:
        again = partial(Action, enabled=self._has_file, commits=False)
        return [
            Action("open", tr("&Open…"), self._choose, keys=[_Key.Open], icon="open"),
            again("reload", tr("Re&load"), run=self._reload),
            again("reopen-with-encoding", tr("Reopen with Enco&ding…"), run=self._choose_encoding),
            Action(
                "close",
                tr("&Close"),
                self.close_document,
                keys=["Ctrl+W", _Key.Close],
                enabled=self.window.has_document,
                commits=False,
            ),
            Action("quit", tr("&Quit"), self.quit, keys=["Ctrl+Q"], commits=False),
        ]

    def _saving_actions(self) -> list[Action]:
        window, saving = self.window, self.saving
        records, settings = window.records, self.session.settings
        save = partial(Action, enabled=window.has_document)
        export = partial(Action, enabled=lambda: self.session.key is not None)
        return [
            save("save", tr("&Save"), run=saving.save, keys=[_Key.Save], icon="save"),
            save("save-as", tr("Save &As…"), run=saving.save_as, keys=["Ctrl+Shift+S", _Key.SaveAs]),
            Action(
                "update-005",
                tr("&Update 005 on Save"),
                lambda: settings.set(UPDATE_005, not saving.updates_005),
                checked=lambda: saving.updates_005,
                commits=False,
            ),
            export("export-selected", tr("&Selected Records…"), run=lambda: saving.export(records.selected_keys())),
            export(
                "export-filtered",
                tr("&Filtered Records…"),
                run=lambda: saving.export(list(records.model.filter or ())),
                enabled=lambda: bool(records.model.filter),
            ),
            export("export", tr("&All Records…"), run=lambda: saving.export(None), icon="export"),
        ]
