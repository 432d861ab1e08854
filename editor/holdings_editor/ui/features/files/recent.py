"""The files opened last, in the File menu and on the welcome page."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt

from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import displayable, tr

_KEY = "files/recent"
_KEPT = 9
_FOLDER_PIXELS = 320


class RecentFiles:
    """The list of recent files, newest first, which all windows share through the settings."""

    def __init__(self, window: MainWindow, open_path: Callable[[Path], object]) -> None:
        self._window, self._settings, self._open = window, window.session.settings, open_path
        self.menu = window.commands.menu("recent")
        self.menu.aboutToShow.connect(self._fill_menu)
        window.session.document_changed.connect(self._offer)
        self._offer()

    @property
    def paths(self) -> list[Path]:
        return [Path(name) for name in self._settings.get(_KEY, list[str]())]

    @property
    def folder(self) -> Path:
        """Where file dialogs start."""
        document = self._window.session.document
        paths = [document.path] if document is not None and document.path else self.paths
        return paths[0].parent if paths else Path.home()

    def add(self, path: Path) -> None:
        self._store([path, *(other for other in self.paths if other != path)])

    def remove(self, path: Path) -> None:
        self._store([other for other in self.paths if other != path])

    def _store(self, paths: list[Path]) -> None:
        self._settings.set(_KEY, [str(path) for path in paths[:_KEPT]])
        self._offer()

    def _offer(self) -> None:
        if not self._window.has_document():
            self._window.welcome.set_recent(self.paths, self._open)

    def _fill_menu(self) -> None:
        self.menu.clear()
        for number, path in enumerate(self.paths, 1):
            folder = self.menu.fontMetrics().elidedText(
                displayable(str(path.parent)), Qt.TextElideMode.ElideMiddle, _FOLDER_PIXELS
            )
            title = f"{displayable(path.name)} — {folder}".replace("&", "&&")
            action = self.menu.addAction(f"&{number}  {title}")
            action.setObjectName(f"recent-{number}")
            action.triggered.connect(lambda _checked=False, path=path: self._open(path))
        self.menu.addSeparator().setObjectName("before-clear-recent")
        clear = self.menu.addAction(tr("&Clear the List"))
        clear.setObjectName("clear-recent")
        clear.setEnabled(bool(self.paths))
        clear.triggered.connect(lambda: self._store([]))
