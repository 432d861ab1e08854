import sys

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolButton

from holdings_editor.formats.files import reading
from holdings_editor.ui.launch import start_work
from tests.formats.samples import RECORDS, written
from tests.support import record

LEFT = Qt.MouseButton.LeftButton


def names(window):
    return [one.session.document.name for one in window.windows]


def test_open_close_and_open_again_from_the_recent_files(user, files, choose, tmp_path):
    (tmp_path / "a&b.xml").write_bytes(written(RECORDS, "marcxml"))
    choose(tmp_path / "a&b.xml")
    user.press("Ctrl+O")
    assert (user.lines[0], user.window.records.model.rowCount()) == ("001 h1", 3)
    user.press("Ctrl+W")
    assert user.session.document is None
    files.recent.menu.aboutToShow.emit()
    first = files.recent.menu.actions()[0]
    assert "a&&b.xml" in first.text()
    first.trigger()
    assert user.lines[0] == "001 h1"


def test_each_file_gets_one_window(window, files, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    for name in "ab":
        (tmp_path / name).write_bytes(written(RECORDS, "mrk"))
    start_work(window, [tmp_path / "a", tmp_path / "b", tmp_path / "a"])
    assert names(window) == ["a", "b"]


def test_a_file_that_is_not_marc_is_named_and_the_open_one_stays(window, files, path, reply):
    path.with_name("b.pdf").write_bytes(b"%PDF-1.4")
    reply("OK")
    files.open_path(path.with_name("b.pdf"))
    assert (reply.heard, names(window)) == (["b.pdf is not a MARC file: it looks like a PDF document."], ["a.mrc"])


@pytest.mark.filterwarnings("ignore:Function. .QDragEnterEvent")
@pytest.mark.parametrize("onto", ["welcome", "tree"])
def test_a_dropped_file_opens_and_is_not_moved(user, files, qtbot, tmp_path, onto):
    (tmp_path / "dropped").write_bytes(written(RECORDS, "json"))
    if onto == "tree":
        user.load("001 x")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "dropped")])
    rest = (Qt.DropAction.CopyAction | Qt.DropAction.MoveAction, data, LEFT, Qt.KeyboardModifier.ShiftModifier)
    drop = QDropEvent(QPointF(500, 300), *rest)
    QApplication.sendEvent(user.window.windowHandle(), QDragEnterEvent(QPoint(500, 300), *rest))
    QApplication.sendEvent(user.window.windowHandle(), drop)
    qtbot.waitUntil(lambda: user.session.record.id == "h1")
    assert drop.dropAction() == Qt.DropAction.CopyAction


@pytest.fixture
def long_file(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "BLOCK_SIZE", 1024)
    (tmp_path / "long.mrk").write_bytes(written(RECORDS, "mrk") * 3000)
    return tmp_path / "long.mrk"


def test_a_long_file_is_shown_at_once_and_fills_in(user, files, qtbot, long_file):
    files.open_path(long_file)
    assert (user.session.record.id, user.session.document.complete) == ("h1", False)
    qtbot.waitUntil(lambda: user.window.records.model.rowCount() == 9000, timeout=60_000)


def test_reading_can_be_cancelled(user, files, qtbot, long_file, monkeypatch):
    files.open_path(long_file)
    monkeypatch.setattr(user.session.document, "scan", lambda: None)
    qtbot.waitUntil(lambda: user.window.findChild(QToolButton, "cancelLoading") is not None)
    QTest.mouseClick(user.window.findChild(QToolButton, "cancelLoading"), LEFT)
    assert user.session.document is None


def test_a_guessed_encoding_is_said_and_can_be_changed(user, files, tmp_path):
    def pick():
        user.type("Cyr")
        QApplication.activeModalWidget().accept()

    (tmp_path / "a.mrk").write_bytes(written([record("852 ##$bМосква")], "mrk").decode().encode("cp1251"))
    files.open_path(tmp_path / "a.mrk")
    assert files.banner.isVisible()
    QTimer.singleShot(0, pick)
    QTest.mouseClick(files.banner.button, LEFT)
    assert (user.lines, files.banner.isVisible()) == (["852 ##$bМосква"], False)


def test_a_change_on_disk_is_noticed_and_reloading_asks_first(user, files, qtbot, path, retype, reply):
    retype("mine", "Return")
    path.write_bytes(written([record("001 theirs")], "iso2709"))
    qtbot.waitUntil(files.banner.isVisible)
    reply("Cancel", "Discard Edits and Read Again")
    QTest.mouseClick(files.banner.button, LEFT)
    assert user.session.record.id == "mine"
    QTest.mouseClick(files.banner.button, LEFT)
    assert (user.session.record.id, files.banner.isVisible()) == ("theirs", False)


def test_a_save_waits_for_the_rest_of_the_file(user, files, long_file):
    files.open_path(long_file)
    user.session.edit("Edit", lambda one: one.updated(one.fields[0]._replace(data="edited")))
    assert not user.session.document.complete
    assert files.saving.save()
    assert [one.id for one in reading.read_records(long_file)] == ["edited", *(["h1", "h2", "h3"] * 3000)[1:]]
