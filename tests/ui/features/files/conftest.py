import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from holdings_editor.ui.features.files import FilesFeature
from tests.formats.samples import RECORDS, written


class Replies:
    """Clicks the buttons it is told to in the message boxes that come up, and notes what they said."""

    def __init__(self):
        self.buttons, self.heard = [], []
        self.timer = QTimer(interval=10)
        self.timer.timeout.connect(self._reply)
        self.timer.start()

    def __call__(self, *buttons):
        self.buttons += buttons

    def _reply(self):
        if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
            self.heard.append(box.text())
            titles = {button.text().replace("&", ""): button for button in box.buttons()}
            titles["Discard"] = box.button(QMessageBox.StandardButton.Discard)
            if self.buttons and titles.get(self.buttons[0]):
                QTest.mouseClick(titles[self.buttons.pop(0)], Qt.MouseButton.LeftButton)
            else:
                self.buttons.append(f"unexpected: {box.text()} {list(titles)}")
                box.done(0)


@pytest.fixture
def reply(qapp):
    replies = Replies()
    yield replies
    replies.timer.stop()
    assert replies.buttons == []


@pytest.fixture
def choose(monkeypatch):
    """Stands in for the system's file dialogs. The result lists the names that they suggested."""

    def choose(path, file_type=""):
        def save(parent, title, suggestion, types):
            suggested.append(suggestion)
            return str(path), next(one for one in types.split(";;") if file_type in one)

        suggested = []
        monkeypatch.setattr(QFileDialog, "getSaveFileName", save)
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *arguments: ([str(path)], ""))
        return suggested

    return choose


@pytest.fixture
def files(window, reply):
    return window.feature(FilesFeature)


@pytest.fixture
def path(tmp_path, files):
    """An ISO 2709 file that is open in the window."""
    path = tmp_path / "a.mrc"
    path.write_bytes(written(RECORDS, "iso2709"))
    files.open_path(path)
    return path


@pytest.fixture
def retype(user):
    """Types over the 001, and leaves the cell open unless a key is given."""

    def retype(text, *keys):
        user.click("001")
        user.press("F2", "Ctrl+A")
        user.type(text)
        user.press(*keys)

    return retype
