import csv

import pytest
from PySide6.QtWidgets import QApplication

from holdings_editor.editing.documents.document import Change, RecordChange
from holdings_editor.ui.features.review import ReviewFeature, planning, table_files
from tests.support import lines, record

FIXED = "008 0001014p    8   1001aaeng0000101"
ANNUAL = "853 20$81$av.$i(year)$wa"
FILE = [
    record("001 h1", "004 b", FIXED, "852 ##$bA", "866 41$80$av.1(1950)-v.3(1952)"),
    record("001 h2", "004 b", FIXED, "852 ##$bB", ANNUAL, "863 41$81.1$a1$i1950", "863 41$81.2$a2$i1951"),
    record("001 h3", "004 b", "852 ##$bC", "866 41$80$aask at the desk"),
]


def every(user):
    document = user.session.document
    return [lines(document.record(document.key_at(row))) for row in range(len(document))]


def planned(user):
    dialog = QApplication.activeModalWidget()
    user.qtbot.waitUntil(dialog.apply_button.isEnabled, timeout=30_000)
    return dialog


@pytest.mark.parametrize(
    ("action", "typed", "changed", "line", "left"),
    [
        ("encode-many", "", [0], "863 42$81.1$a1-3$i1950-1952", ["h3"]),
        ("decode-many", "", [1], "866 41$81$av.1-2(1950-1951)", []),
        ("compress-many", "", [1], "863 40$81.1$a1-2$i1950-1951", []),
        ("add-field-many", "583\t1\t$akept", [0, 1, 2], "583 1#$akept", []),
        ("delete-fields-many", "866\tdesk", [2], "852 ##$bC", []),
        ("set-code-many", "008/12\t6", [0, 1], FIXED.replace("  8 ", "  6 "), ["h3"]),
    ],
)
def test_each_is_shown_first_and_is_one_undo_step(user, action, typed, changed, line, left):
    user.load_records(*FILE)
    before = every(user)
    user.do(action)
    user.type(typed)
    dialog = planned(user)
    assert ([one.id for one in dialog.left.left], every(user)) == (left, before)
    dialog.apply_button.click()
    after = every(user)
    assert [at for at in range(3) if after[at] != before[at]] == changed
    assert line in after[changed[0]]
    user.do("undo")
    assert (every(user), user.session.document.modified) == (before, False)


def test_several_selected_records_are_the_ones_to_change(user):
    user.load_records(*FILE)
    user.press("Ctrl+1", "Down", "Shift+Down")
    user.do("delete-fields-many")
    user.type("004")
    assert planned(user).status.text() == "2 changes in 2 records."
    user.press("Return")
    assert ["004 b" in one for one in every(user)] == [True, False, False]


def test_a_change_that_is_made_in_parts_is_one_undo_step(user, monkeypatch):
    monkeypatch.setattr(planning, "_CHANGED_AT_ONCE", 2)
    user.load_records(*(record(f"001 h{number}", "949 ##$ax") for number in range(7)))
    user.do("delete-fields-many")
    user.type("949")
    planned(user).apply_button.click()
    assert (every(user), user.session.history.count()) == ([[f"001 h{number}"] for number in range(7)], 1)
    user.do("undo")
    assert (user.session.document.modified, user.session.record.id) == (False, "h0")
    user.do("redo")
    assert every(user) == [[f"001 h{number}"] for number in range(7)]


def test_records_stay_listed_after_all_are_mended(user):
    user.load_records(*(record(f"001 h{n}", "852 ##$bA", ANNUAL, f"863 41$81{'.,'[n % 2]}1$a1") for n in range(60)))
    review, listed = user.window.feature(ReviewFeature), user.window.records.model

    def settle():
        for _ in range(2):
            user.qtbot.waitUntil(lambda: not review.checker.task.running and not review.filter.task.running)
            QApplication.processEvents()

    settle()
    review.filter.choose("link-malformed")
    settle()
    broken = listed.filter
    user.do("fix-certain")
    planned(user).apply_button.click()
    settle()
    assert (len(broken), listed.filter) == (30, broken)
    review.filter.refilter()
    settle()
    assert listed.filter == []


def test_the_log_has_every_change_since_the_file_was_opened(user, tmp_path, monkeypatch):
    user.load_records(*FILE)
    session, keys = user.session, [user.session.document.key_at(row) for row in range(3)]
    session.edit("Move", lambda one: one.updated(one.fields[3].with_value_at(0, "Z")).removed(1))
    session.push("Delete", Change([RecordChange(keys[2], FILE[2], None)]))
    monkeypatch.setattr(table_files, "ask_table_path", lambda *_: tmp_path / "log.csv")
    user.do("export-changes")
    with (tmp_path / "log.csv").open(encoding="utf-8-sig", newline="") as file:
        _, deleted, changed, *gone = csv.reader(file)
    assert (deleted[3], deleted[5:]) == ("deleted", ["004 b", ""])
    assert changed == ["1", "h1", "", "changed", "852", "852 __ ‡bA", "852 __ ‡bZ"]
    assert [row[:4] for row in gone] == [["", "h3", "", "record deleted"]] * 5
