import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QProgressDialog, QWidget

from holdings_editor.editing.differences import compare
from holdings_editor.marc.working import holdings_id_of
from holdings_editor.remote import keys
from holdings_editor.remote.connections import Connection, save_connections, saved_connections
from holdings_editor.ui.features.files import FilesFeature
from tests.remote.stand_in import ANNEX, HANG_UP, KEY, MAIN, NEW, OTHER_KEY, OWLS, TIDES


def child(dialog, name):
    return dialog.findChild(QWidget, name)


def column(dialog, name, at):
    model = child(dialog, name).model()
    return [model.index(row, at).data() for row in range(model.rowCount())]


def ids(document):
    return [holdings_id_of(record) for _, record in document.snapshot().records()]


def edit(user, row, old, new):
    user.session.go_to(user.session.document.key_at(row))
    field = next(field for field in user.session.record.fields if old in field.text and field.tag != "WRK")
    assert user.session.edit("Edit", lambda record: record.updated(field.with_text(field.text.replace(old, new))))


@pytest.fixture
def opened(user, work, connection):
    user.window.feature(FilesFeature).open_path(work.path)
    return work


@pytest.fixture
def fill(user, tmp_path):
    def fill(dialog, text):
        child(dialog, "almaFile").setText(str(tmp_path / "work"))
        child(dialog, "almaIds").setPlainText(text)

    return fill


@pytest.fixture
def send(user):
    return lambda dialog: child(dialog, "almaSend").click()


@pytest.fixture
def close(user):
    return lambda dialog: user.press("Escape")


def test_sets_up_a_connection_and_fetches(user, alma, cli, in_dialogs, fill, key_store, tmp_path):
    def fetch(dialog):
        assert "sandbox first" in " ".join(label.text() for label in dialog.children() if hasattr(label, "text"))
        user.press("Space")
        assert alma.saves == [] and child(dialog, "almaConnection").currentText() == "North (read-only)"
        fill(dialog, f"{OWLS}\n{TIDES}\n")
        child(dialog, "almaFile").setFocus()
        user.press("Return")

    def set_up(dialog):
        user.type("North\t")
        user.press("End", "Tab")
        user.type(f"{alma.url}\twrong")
        assert alma.calls == []
        child(dialog, "almaTest").click()
        assert "does not accept the key" in child(dialog, "almaConnectionNotice").text()
        child(dialog, "almaKey").setText(f" {KEY} ")
        child(dialog, "almaTest").click()
        assert "01NORTH_INST (production)" in child(dialog, "almaConnectionNotice").text()
        user.press("Return")

    in_dialogs("alma-open", fetch, set_up)
    assert (saved_connections(), list(key_store.secrets.values())) == ([Connection("North", alma.url)], [KEY])
    assert (user.session.document.path, ids(user.session.document)) == (tmp_path / "work.xml", [MAIN, ANNEX, NEW])


def test_a_stored_key_does_not_follow_a_change_of_address(user, alma, connection, in_dialogs, key_store):
    def change(dialog):
        child(dialog, "almaUrl").setText(f"{alma.root}/elsewhere")
        child(dialog, "almaTest").click()
        assert "Enter the key again" in child(dialog, "almaConnectionNotice").text() and alma.calls == []
        child(dialog, "almaKey").setFocus()
        user.type(OTHER_KEY)
        user.press("Return")

    in_dialogs("alma-open", lambda dialog: child(dialog, "almaChange").click() or dialog.reject(), change)
    assert saved_connections() == [Connection("North", f"{alma.root}/elsewhere", may_send=False)]
    assert (keys.key_of(connection), list(key_store.secrets.values())) == ("", [OTHER_KEY])


def test_removing_a_connection_removes_its_key(connection, in_dialogs, key_store):
    in_dialogs(
        "alma-open",
        lambda dialog: child(dialog, "almaChange").click() or dialog.reject(),
        lambda dialog: child(dialog, "almaRemove").click(),
        lambda box: child(box, "answer-remove").click(),
    )
    assert (saved_connections(), key_store.secrets) == ([], {})


def test_the_list_stays_when_nothing_is_found(user, connection, in_dialogs, fill):
    def fetch(dialog):
        user.press("Ctrl+Return")
        assert "at least one id" in child(dialog, "almaNotice").text()
        fill(dialog, "991")
        user.press("Ctrl+Return")
        assert "991: Alma has no title" in child(dialog, "almaNotice").text()
        assert child(dialog, "almaIds").toPlainText() == "991"
        user.press("Escape")

    in_dialogs("alma-open", fetch)
    assert user.session.document is None


def test_cancel_keeps_what_has_come_and_the_rest_can_be_added(user, alma, connection, in_dialogs, fill):
    alma.once("GET", ANNEX, lambda *_: alma.released.wait() and HANG_UP)

    def cancel():
        if alma.calls and alma.calls[-1].path.endswith(ANNEX):
            progress = QApplication.activeModalWidget()
            if isinstance(progress, QProgressDialog):
                timer.stop()
                progress.reject()

    def fetch(dialog):
        fill(dialog, f"{OWLS} {TIDES}")
        user.press("Ctrl+Return")

    def starts_empty(dialog):
        assert child(dialog, "almaIds").toPlainText() == "" and not child(dialog, "almaFile").text().endswith(
            "work.xml"
        )
        dialog.reject()

    def told(box):
        assert "cancelled" in box.text() and ids(user.session.document) == [MAIN]
        box.accept()

    timer = QTimer(interval=5)
    timer.timeout.connect(cancel)
    timer.start()
    in_dialogs("alma-open", fetch, told)
    in_dialogs("alma-open", lambda _: user.press("Ctrl+Return"), lambda box: child(box, "answer-add").click())
    assert ids(user.session.document) == [MAIN, ANNEX, NEW]
    in_dialogs("alma-open", starts_empty)


def test_the_list_of_records_shows_the_titles(user, opened):
    assert "Marées du Nord" in user.window.records.model.index(2, 0).data()


def test_save_only_saves_and_its_005_is_no_edit(user, alma, opened, in_dialogs):
    edit(user, 0, "v.1-10", "v.1-11")
    user.do("save")
    edit(user, 0, "v.1-11", "v.1-10")
    user.do("save")
    in_dialogs("alma-send")
    assert alma.calls == [] and opened.records[0].control("005") != "20190304101500.0"
    assert "nothing to send" in user.window.statusBar().currentMessage()


def test_sends_only_what_is_ticked_and_never_on_enter(user, alma, opened, in_dialogs, send):
    edit(user, 0, "v.1-10", "v.1-11")
    edit(user, 1, "1.3", "7.3")
    edit(user, 2, "v.1-4", "v.1-5")

    def confirm(dialog):
        assert column(dialog, "almaRecords", 3) == ["1 change", "1 change, 1 error", "1 change"]
        assert column(dialog, "almaRecords", 2)[0] == "Owls & <b>larks</b>"
        assert "v.1-11" in column(dialog, "almaFields", 2)[0]
        assert child(dialog, "almaSend").text() == "&Send 2 Records"
        user.press("Return", "Space", "S")
        assert alma.calls == []
        send(dialog)

    def done(dialog):
        assert column(dialog, "almaRecords", 3) == ["Sent"]
        user.press("Return")

    before = user.session.record
    in_dialogs("alma-send", confirm, done)
    assert alma.saves == [NEW]
    assert {row.field.tag for row in compare(before, user.session.record) if row.is_change} == {"LDR", "005", "WRK"}


def test_a_read_only_connection_does_not_send(user, alma, opened, connection, in_dialogs, send):
    def refused(dialog):
        send(dialog)
        assert "read-only" in child(dialog, "almaNotice").text()
        user.press("Escape")

    save_connections([connection._replace(may_send=False)])
    edit(user, 0, "v.1-10", "v.1-11")
    in_dialogs("alma-send", refused)
    assert alma.calls == []


@pytest.mark.parametrize(("choice", "statement"), [("almaTakeTheirs", "v.1-3"), ("almaKeepOurs", "v.1-5")])
def test_shows_theirs_beside_ours_and_settles(user, alma, opened, in_dialogs, send, close, choice, statement):
    edit(user, 0, "v.1-10", "v.1-11")
    edit(user, 2, "v.1-4", "v.1-5")
    alma.edit(NEW, "v.1-4", "v.1-3")

    def settle(dialog):
        assert column(dialog, "almaRecords", 3) == ["Not sent: changed in Alma", "Sent"]
        assert [column(dialog, "almaFields", side)[0][-5:] for side in (1, 2)] == ["v.1-5", "v.1-3"]
        child(dialog, choice).click()
        close(dialog)

    in_dialogs("alma-send", send, settle)
    assert len(alma.puts) == 1 and f"866 41$80$a{statement}" in user.lines
    in_dialogs("alma-send", *([send, close] if choice == "almaKeepOurs" else []))
    assert alma.text(NEW)[-1] == f"866 41$80$a{statement}"


def test_undo_after_a_send_does_not_have_it_sent_twice(user, alma, opened, in_dialogs, send, close):
    alma.on_save = lambda lines: [line.replace("v.1-11", "v. 1-11") for line in lines]
    edit(user, 0, "v.1-10", "v.1-11")
    in_dialogs("alma-send", send, close)
    user.do("undo")
    in_dialogs("alma-send", send, close)
    assert len(alma.puts) == 1 and "866 41$av. 1-11(1950-1959)" in user.lines


def test_a_send_is_taken_back_from_the_dated_file(user, alma, opened, in_dialogs, send, close):
    before = alma.text(MAIN)
    edit(user, 0, "v.1-10", "v.1-11")
    in_dialogs("alma-send", send, lambda dialog: child(dialog, "almaOpenBefore").click())
    user.window = user.window.windows[-1]
    assert user.window.session.document.path == opened.dated_files[0]
    in_dialogs("alma-send", send, close)
    assert (alma.saves, alma.text(MAIN)) == ([MAIN, MAIN], before)


def test_added_duplicated_and_deleted_records_are_never_sent(user, alma, opened, in_dialogs):
    user.do("duplicate-record")
    edit(user, 1, "v.1-10", "v.1-11")
    user.session.go_to(user.session.document.key_at(2))
    user.do("delete-record")
    user.do("new-record")
    user.type("Main\t")

    def look(dialog):
        assert column(dialog, "almaRecords", 3) == ["Cannot be sent"] * 2
        child(dialog, "almaTickAll").click()
        assert not child(dialog, "almaSend").isEnabled()
        user.press("Escape")

    in_dialogs("alma-send", look)
    assert alma.calls == []


def test_says_what_a_locked_key_store_has_not_done(user, connection, in_dialogs, fill, key_store, monkeypatch):
    def fetch(dialog):
        fill(dialog, OWLS)
        user.press("Ctrl+Return")
        assert "Unlock the store, or enter the key" in child(dialog, "almaNotice").text()
        child(dialog, "almaChange").click()
        assert "only until the editor is closed. After that, an earlier key" in child(dialog, "almaNotice").text()
        assert dialog.focusWidget() is child(dialog, "almaIds") and keys.key_of(connection) == OTHER_KEY
        child(dialog, "almaChange").click()
        assert "may still be in the key store" in child(dialog, "almaNotice").text()
        dialog.reject()

    def enter_key(dialog):
        child(dialog, "almaKey").setText(OTHER_KEY)
        dialog.accept()

    keys._in_memory.clear()
    monkeypatch.setattr(key_store, "secrets", None)
    in_dialogs(
        "alma-open",
        fetch,
        enter_key,
        lambda dialog: child(dialog, "almaRemove").click(),
        lambda box: child(box, "answer-remove").click(),
    )


def test_undoing_a_sent_edit_points_to_the_dated_file(user, alma, opened, in_dialogs, send, close):
    edit(user, 0, "v.1-10", "v.1-11")
    in_dialogs("alma-send", send, close)
    user.do("undo")
    user.do("undo")
    in_dialogs("alma-send")
    assert f"To take a send back, open {opened.dated_files[0].name}" in user.window.statusBar().currentMessage()


def test_a_record_whose_accents_were_only_recoded_starts_unticked(user, opened, in_dialogs):
    def look(dialog):
        assert child(dialog, "almaSend").text() == "&Send 1 Record" and len(column(dialog, "almaRecords", 3)) == 2
        dialog.reject()

    edit(user, 0, "v.1-10", "v.1-11")
    edit(user, 2, "r\u00e9serve", "re\u0301serve")
    in_dialogs("alma-send", look)


def test_a_send_to_another_institution_says_that_nothing_went(user, alma, opened, connection, in_dialogs, send):
    def told(dialog):
        assert dialog.windowTitle() == "Not Sent to Alma"
        assert "belongs to 01SOUTH_INST" in child(dialog, "almaDetails").toPlainText()
        dialog.reject()

    keys.keep_key(connection, OTHER_KEY)
    edit(user, 0, "v.1-10", "v.1-11")
    in_dialogs("alma-send", send, told)
    assert alma.puts == []
