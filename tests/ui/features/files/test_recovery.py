import subprocess
import sys
import threading
import time

import pytest

from holdings_editor.editing.documents import journal
from holdings_editor.formats.files.reading import read_records
from holdings_editor.ui.features.files.crash_handler import catch_exceptions
from holdings_editor.ui.features.files.recovery import offer_recovery
from tests.formats.samples import RECORDS, written

EDITOR = """
import pathlib, sys
from PySide6.QtWidgets import QApplication
from holdings_editor.ui.launch import new_window, start_work
application = QApplication([])
window = new_window()
start_work(window, [pathlib.Path(sys.argv[1])])
window.session.go_to(1)
window.session.edit("Edit", lambda record: record.updated(record.fields[0]._replace(data="unsaved")))
application.exec()
"""


def journals():
    return list(journal.folder().glob("*.journal"))


def test_edits_come_back_after_a_kill(user, files, qtbot, reply, tmp_path):
    path = tmp_path / "a.mrc"
    path.write_bytes(written(RECORDS, "iso2709"))
    with subprocess.Popen([sys.executable, "-c", EDITOR, path]) as editor:
        try:
            qtbot.waitUntil(lambda: any(b"unsaved" in one.read_bytes() for one in journals()), timeout=60_000)
            offer_recovery(files)
            assert reply.heard == []
        finally:
            editor.kill()
    (left,) = journals()
    reply("Later", "Recover")
    offer_recovery(files)
    assert (user.session.document, "1 record of a.mrc" in reply.heard[0]) == (None, True)
    offer_recovery(files)
    assert (user.session.record.id, user.window.isWindowModified()) == ("unsaved", True)
    assert (left.exists(), len(journals())) == (False, 1)
    user.do("save")
    assert ([one.id for one in read_records(path)], list(journal.folder().iterdir())) == (["h1", "unsaved", "h3"], [])


def test_an_open_cell_is_journalled_and_a_cancelled_one_is_forgotten(user, files, path, retype):
    retype("half typed")
    files.journalling.flush()
    (change,) = journal.Recovery(*journals()).restore()[1].records
    assert change.after.id == "half typed"
    user.press("Escape")
    files.journalling.flush()
    assert journals() == []


def test_discarding_on_close_removes_the_journal(user, files, path, retype, reply):
    retype("x", "Return")
    assert (files.journalling.flush(), len(journals())) == (True, 1)
    reply("Discard")
    user.press("Ctrl+W")
    assert journals() == []


def test_a_journal_that_cannot_be_written_is_said(user, files, qtbot, path, retype):
    journal.folder().write_text("in the way")
    retype("x", "Return")
    assert not files.journalling.flush()
    qtbot.waitUntil(lambda: "cannot be kept for recovery" in user.window.message_bar.label.text())


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_exception_shows_one_dialog_and_the_edits_can_be_saved(
    user, qtbot, path, retype, reply, monkeypatch
):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    catch_exceptions(user.window.windows)
    user.session.record_edited.connect(lambda: 1 / 0)
    reply("Continue")
    retype("x", "Return")
    qtbot.waitUntil(lambda: len(reply.heard) == 1)
    assert ("unexpected error" in reply.heard[0], len(journals())) == (True, 1)
    retype("y", "Ctrl+S")
    assert (next(read_records(path)).id, len(reply.heard)) == ("y", 1)


def test_records_whose_write_failed_go_into_the_next_one(user, files, path, retype):
    journal.folder().write_text("in the way")
    retype("first", "Return")
    assert not files.journalling.flush()
    journal.folder().unlink()
    user.session.go_to(1)
    retype("second", "Return")
    assert files.journalling.flush()
    assert [change.after.id for change in journal.Recovery(*journals()).restore()[1].records] == ["first", "second"]


def test_a_write_that_is_under_way_does_not_bring_back_a_discarded_journal(
    user, files, qtbot, path, retype, monkeypatch
):
    def late(self, entries):
        begun.set()
        time.sleep(0.2)
        try:
            append(self, entries)
        finally:
            ended.set()

    append, begun, ended = journal.Journal.append, threading.Event(), threading.Event()
    monkeypatch.setattr(journal.Journal, "append", late)
    retype("x", "Return")
    qtbot.waitUntil(begun.is_set)
    user.session.set_document(None)
    assert (ended.is_set(), list(journal.folder().iterdir())) == (True, [])
