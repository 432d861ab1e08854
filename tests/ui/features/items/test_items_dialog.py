import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QComboBox

from holdings_editor.formats.files.reading import read_records
from holdings_editor.ui.features.items import ItemsFeature
from holdings_editor.ui.features.items.dialog import ItemsDialog
from holdings_editor.ui.features.review import ReviewFeature
from holdings_editor.ui.features.review.bulk import BulkDialog
from tests.support import record

LIST = "Holdings ID,Description\nh1,v.1\nh1,v.2\nh1,v.4\nh2,v.1-2\nh3,v.1\nh9,v.7\nh9,<b>box\n2.28E+16,v.1\n"


@pytest.fixture
def opened(user, window, tmp_path):
    statements = ["v.1-3", "v.1-2", "ask for 3 boxes"]
    user.load_records(*(record(f"001 h{n}", f"866 41$80$a{text}") for n, text in enumerate(statements, 1)))

    def call(text=LIST):
        (tmp_path / "items.csv").write_text(text)
        window.feature(ItemsFeature).open(tmp_path / "items.csv")
        return window.findChild(ItemsDialog)

    return call


def rows(dialog):
    model = dialog.model
    return [[model.index(row, at).data() for at in range(6)] for row in range(model.rowCount())]


def test_each_id_stands_beside_its_record(opened, window):
    dialog = opened()
    assert rows(dialog) == [
        ["h1", "Differs", "v.1-2,v.4", "v.1-3", "v.4", "v.3"],
        ["h2", "Agrees", "v.1-2", "v.1-2", "", ""],
        ["h3", "Cannot tell", "v.1", "ask for 3 boxes", "", ""],
        ["h9", "No record", "v.7", "", "", ""],
        ["Row 9", "Left out", "v.1", "", "", ""],
    ]
    dialog.table.activated.emit(dialog.model.index(1, 0))
    assert window.session.record.id == "h2"
    dialog.filter.setCurrentIndex(2)
    assert dialog.details.toPlainText() == "From the items: v.7\nNot read: <b>box"


def test_the_differences_are_problems_until_the_list_is_let_go(opened, user, window, qtbot):
    def rules():
        return {one.rule for one in window.session.findings} & {"item-not-in-statement", "statement-no-item"}

    opened().reject()
    assert rules() == {"item-not-in-statement", "statement-no-item"}
    checker = window.feature(ReviewFeature).checker
    qtbot.waitUntil(lambda: not checker.task.running)
    keys = map(window.session.document.key_at, range(3))
    assert list(map(checker.having({"statement-no-item"}), keys)) == [True, False, False]
    window.session.edit("", lambda one: one.updated(one.fields[-1].with_value_at(1, "v.1-4")))
    assert rules() == {"statement-no-item"}
    window.commands["forget-items"].trigger()
    assert (rules(), window.commands["forget-items"].isEnabled()) == (set(), False)
    opened()
    user.load_records(record("001 h1", "866 41$80$av.1-3"))
    assert not rules()


def test_applying_is_previewed_and_is_one_undo_step(opened, user, qtbot):
    dialog = opened()
    dialog.table.selectAll()
    dialog.apply_button.click()
    preview = dialog.findChild(BulkDialog)
    qtbot.waitUntil(preview.apply_button.isEnabled)
    assert [one[1:] for one in preview.left.left] == [("h3", "Its own statement was not read, and would be lost.")]
    preview.accept()
    assert user.lines[-1] == "866 41$80$av.1-2,v.4"
    qtbot.waitUntil(lambda: rows(dialog)[0][1] == "Agrees")
    user.window.session.history.undo()
    qtbot.waitUntil(lambda: rows(dialog)[0][1] == "Differs")
    assert not user.window.session.history.canUndo()


def test_unknown_columns_are_asked_for(opened, window):
    def answer():
        if (asking := QApplication.activeModalWidget()) and asking.objectName() == "columnDialog":
            timer.stop()
            asking.findChild(QComboBox, "column-id").setCurrentText("Key")
            asking.findChild(QComboBox, "column-description").setCurrentText("Text")
            asking.accept()

    timer = QTimer(window, timeout=answer)
    timer.start(10)
    assert rows(opened("Text,Key\nv.1-2,h2\n")) == [["h2", "Agrees", "v.1-2", "v.1-2", "", ""]]


def test_the_listed_rows_are_exported(opened, tmp_path):
    dialog = opened()
    dialog.export(tmp_path / "all.csv")
    assert "Row 9 (v.1) is left out" in (tmp_path / "all.csv").read_text("utf-8")
    dialog.search.setText("H9")
    dialog.export(tmp_path / "new.mrc")
    assert [one.id for one in read_records(tmp_path / "new.mrc")] == ["h9"]


@pytest.mark.parametrize(("holdings_id", "is_said"), [("h1", False), ("b1", True)])
def test_it_says_when_no_record_has_any_of_the_ids(opened, holdings_id, is_said):
    dialog = opened(f"Holdings ID,Description\n{holdings_id},v.1\nh9,v.2\n")
    assert ("No record of the open file has one of these ids" in dialog.heading.text()) is is_said
