import errno
import os
import time

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QProgressDialog, QPushButton

from holdings_editor.editing.documents.save import Save
from holdings_editor.formats.files.reading import Reader, read_records
from tests.formats.samples import RECORDS, written
from tests.support import field


def ids(path):
    return [one.id for one in read_records(path)]


def test_save_takes_what_is_typed_and_undo_brings_the_bytes_back(user, files, qtbot, path, retype):
    retype("typed")
    user.press("Ctrl+S")
    saved = next(read_records(path))
    assert (saved.id, user.window.isWindowModified()) == ("typed", False)
    assert user.session.record.control("005") == saved.control("005") > "2021"
    qtbot.wait(50)
    assert not files.banner.isVisible()
    user.press("Ctrl+Z", "Ctrl+S")
    assert path.read_bytes() == written(RECORDS, "iso2709")


def test_005_can_be_left_alone(user, path, retype):
    user.do("update-005")
    retype("typed", "Ctrl+S")
    assert next(read_records(path)).content[1][:2] == (("001", "", (), "typed"), RECORDS[0].fields[1].content)


@pytest.mark.parametrize(
    ("name", "file_type", "result"),
    [
        ("b.xml", "", ("b.xml", "marcxml", "utf-8")),
        ("b", "MARCMaker text in UTF-8", ("b.mrk", "mrk", "utf-8")),
        ("b.mrc", "ISO 2709 in MARC-8", ("b.mrc", "iso2709", "marc-8")),
    ],
)
def test_save_as(user, path, choose, retype, name, file_type, result):
    choose(path.with_name(name), file_type)
    user.press("Ctrl+Shift+S")
    retype("later", "Ctrl+S")
    with Reader(user.session.document.path) as reader:
        assert (reader.path.name, *reader.layout[:2]) == result
    assert (ids(reader.path)[0], ids(path)[0]) == ("later", "h1")


@pytest.mark.parametrize(
    ("button", "stays", "saved"), [("Cancel", True, "h1"), ("Discard", False, "h1"), ("Save", False, "x")]
)
def test_closing_asks(user, path, retype, reply, button, stays, saved):
    retype("x")
    reply(button)
    user.window.close()
    assert (user.window.isVisible(), ids(path)[0]) == (stays, saved)


def test_another_programs_change_is_overwritten_only_on_request(user, path, retype, reply):
    path.write_bytes(b"theirs")
    reply("Cancel", "Overwrite")
    retype("mine", "Ctrl+S")
    assert path.read_bytes() == b"theirs"
    user.press("Ctrl+S")
    assert ids(path) == ["mine", "h2", "h3"]


def test_a_full_disk_keeps_the_file_the_edits_and_the_window(user, path, retype, reply, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    retype("mine", "Return")
    reply("Save", "Cancel")
    user.window.close()
    assert "No space left on device" in reply.heard[1]
    assert (user.window.isVisible(), user.session.record.id, ids(path)[0]) == (True, "mine", "h1")


def test_a_field_too_long_is_shown_and_marcxml_is_offered(user, path, reply, choose):
    long = field("866 ##$a" + "x" * 10_000).copy_with_new_uid()
    user.session.go_to(1)
    user.session.edit("Add", lambda one: one.inserted(9, long))
    user.session.go_to(0)
    reply("Show the Field", "Use MARCXML…")
    user.press("Ctrl+S")
    assert reply.heard[0].startswith("Record 2: Field 866")
    assert (user.session.key, user.session.selection.uid) == (1, long.uid)
    suggested = choose(path.with_suffix(".xml"))
    user.press("Ctrl+S")
    assert suggested == [str(path.with_suffix(".xml"))]
    assert (ids(path.with_suffix(".xml")), path.read_bytes()) == (["h1", "h2", "h3"], written(RECORDS, "iso2709"))


def test_export(user, path, choose, retype, reply):
    retype("edited", "Return")
    choose(path.with_name("out.mrk"))
    user.press("Ctrl+1", "Shift+Down")
    user.do("export-selected")
    assert ids(path.with_name("out.mrk")) == ["edited", "h2"]
    user.window.records.set_filter([0, 2])
    user.do("export-filtered")
    assert ids(path.with_name("out.mrk")) == ["edited", "h3"]
    choose(path)
    reply("OK")
    user.do("export-selected")
    assert (ids(path), user.session.document.modified) == (["h1", "h2", "h3"], True)


def test_a_long_save_shows_progress_and_can_be_cancelled(user, path, retype, monkeypatch):
    def slow(save, progress):
        for done in range(1000):
            progress(done, 1000)
            time.sleep(0.01)

    def cancel():
        if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog):
            closed.append(user.window.close())
            QTest.mouseClick(dialog.findChild(QPushButton), Qt.MouseButton.LeftButton)

    monkeypatch.setattr(Save, "run", slow)
    closed, timer = [], QTimer(interval=20)
    timer.timeout.connect(cancel)
    timer.start()
    retype("mine", "Ctrl+S")
    timer.stop()
    assert (closed, user.window.statusBar().currentMessage()) == ([False], "Cancelled. Nothing was written.")
    assert user.session.document.modified


def test_the_only_copy_of_a_deleted_file_is_not_closed_unasked(user, path, reply, choose):
    path.unlink()
    reply("Cancel")
    user.press("Ctrl+W")
    assert user.session.document is not None and "only copy" in reply.heard[0]


def test_saving_a_cut_off_record_as_if_whole_is_asked_about(user, files, tmp_path, reply, retype):
    path, stored = tmp_path / "cut.mrc", written(RECORDS[:1], "iso2709")[:-8]
    path.write_bytes(stored)
    files.open_path(path)
    reply("Cancel", "Save Anyway")
    retype("typed", "Ctrl+S")
    assert path.read_bytes() == stored and "Record 1 is cut off" in reply.heard[0]
    user.press("Ctrl+S")
    assert ids(path) == ["typed"]


def test_a_format_that_is_only_read_is_saved_to_a_new_file(user, files, tmp_path, retype, reply, choose):
    path, text = tmp_path / "a.xml", '<oai_marc><fixfield id="001">h1</fixfield></oai_marc>'
    path.write_text(text)
    files.open_path(path)
    suggested = choose(tmp_path / "b.xml")
    reply("Cancel", "Use MARCXML…")
    retype("typed", "Ctrl+S")
    assert (suggested, user.window.isWindowModified()) == ([], True)
    user.press("Ctrl+S")
    assert (suggested, ids(tmp_path / "b.xml")) == ([str(tmp_path / "a-marc.xml")], ["typed"])
    retype("later", "Ctrl+S")
    assert (path.read_text(), ids(tmp_path / "b.xml")) == (text, ["later"])


def test_a_character_that_the_code_page_lacks_offers_utf8_in_the_same_format(user, files, tmp_path, reply, choose):
    path, text = tmp_path / "a.txt", "000000042 001   L h1\r\n000000042 500   L $$aCafé noir\r\n"
    path.write_bytes(text.encode("cp1252"))
    files.open_path(path)
    user.session.edit("Retype", lambda one: one.updated(one.fields[0]._replace(data="Ł1")))
    suggested = choose(path)
    reply("Use UTF-8…")
    user.press("Ctrl+S")
    assert suggested == [str(path)]
    assert path.read_bytes().decode().endswith(text.replace("h1", "Ł1"))


def test_a_file_that_another_program_holds_can_be_tried_again(user, reply, path, retype, monkeypatch):
    replace = os.replace

    def held_until_told(draft, name):
        if name.name == path.name and not reply.heard:
            raise OSError(errno.EBUSY, "Device or resource busy")
        replace(draft, name)

    monkeypatch.setattr(os, "replace", held_until_told)
    retype("typed")
    reply("Try Again")
    user.press("Ctrl+S")
    assert "another program has it open. Close it there" in reply.heard[0]
    assert (ids(path)[0], user.window.isWindowModified()) == ("typed", False)
