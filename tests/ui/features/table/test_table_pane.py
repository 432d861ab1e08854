import csv
import itertools
import random

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.marc.errors import EditorError
from holdings_editor.ui.features.review import ReviewFeature
from holdings_editor.ui.features.table import TableFeature, arranging
from holdings_editor.ui.features.table import pane as pane_module
from tests.support import field, record


def title(number, words):
    return record(f"001 b{number}", f"245 00$a{words}", leader="00000nas a2200000 a 4500")


FILE = [
    record(
        "001 h1", "004 b1", "852 ##$bMain", "866 41$av.1(1950)-v.3(1952),v.9(1958)", "852 ##$bAnnex", "866 41$a1990-"
    ),
    title(1, "Tides <b>"),
    record("001 h2", "004 b2", "852 ##$bLaw$xdamp", "866 41$av.5(1900)"),
    record("001 h3", "004 b1", "852 ##$bAnnex"),
]


class Table:
    def __init__(self, user):
        self.user, self.feature = user, user.window.feature(TableFeature)
        user.load_records(*FILE)
        user.press("Ctrl+Shift+O")
        self.pane = self.feature.pane

    def settle(self):
        window = self.user.window
        tasks = window.records.titles.task, window.feature(ReviewFeature).checker.task, self.pane.task
        self.user.qtbot.waitUntil(
            lambda: (
                self.pane.is_filled
                and not self.pane.controls.typing.isActive()
                and not any(task.running for task in tasks)
            )
        )

    def column(self, name):
        self.settle()
        model = self.pane.model
        return [model.index(row, model.columns.index(name)).data() for row in range(model.rowCount())]


@pytest.fixture
def table(user):
    return Table(user)


def test_a_row_for_each_location_and_enter_opens_it(user, table, qtmodeltester):
    assert user.focus is user.widget("recordTable")
    assert table.column("title") == ["Tides <b>", "Tides <b>", "", "Tides <b>"]
    assert table.column("gaps") == ["1", "", "", ""]
    assert "v.4-8(1953-1957)" in table.pane.model.index(0, 9).data(Qt.ItemDataRole.ToolTipRole)
    qtmodeltester.check(table.pane.model)
    user.press("Down", "Return")
    assert (user.focus, user.session.field.get("b")) == (user.tree, "Annex")
    user.session.go_to(user.session.document.key_at(3))
    assert table.pane.view.currentIndex().row() == 3


def test_sorts_up_and_down_with_empty_cells_last_and_back(table):
    for ids in (["h2", "h1", "h1", "h3"], ["h1", "h1", "h2", "h3"], ["h1", "h1", "h2", "h3"]):
        table.pane.controls.sort_by("first-year")
        assert table.column("id") == ids
    assert table.column("first-year") == ["1950", "1990", "1900", ""]


@pytest.mark.parametrize("is_descending", [False, True])
def test_sorting_in_steps_is_a_stable_sort(monkeypatch, is_descending):
    monkeypatch.setattr(arranging, "_SORTED_AT_ONCE", 7)
    rows = list(enumerate(random.Random(1).choices("abcd", k=100)))
    with pytest.raises(StopIteration) as end:
        steps = arranging.in_order(rows, lambda row: row[1], is_descending)
        while True:
            next(steps)
    assert end.value.value == sorted(rows, key=lambda row: row[1], reverse=is_descending)


def test_typing_filters_and_an_edit_of_many_keeps_to_the_rows_shown(user, table):
    user.type("annex")
    assert table.column("id") == ["h1", "h3"]
    user.do("delete-fields-many")
    user.type("004")
    user.qtbot.waitUntil(QApplication.activeModalWidget().apply_button.isEnabled)
    user.press("Return")
    assert table.column("title") == ["", ""]
    user.press("Escape")
    assert table.column("id") == ["h1", "h1", "h2", "h3"]
    assert [bool(user.session.document.record(row.key).first("004")) for row in table.pane.model.rows].count(True) == 1


def test_follows_edits_also_those_made_while_it_is_hidden(user, table):
    table.settle()
    session = user.session
    session.edit("Drop", lambda one: one.with_fields(one.fields[:4]))
    assert table.column("location") == ["Main", "Law", "Annex"]
    user.do("show-table")
    key = session.document.key_at(2)
    session.push("Delete", Change([RecordChange(key, session.document.record(key), None)]))
    session.edit("Move", lambda one: one.updated(field("852 ##$bAttic", 2)))
    user.do("show-table")
    assert table.column("location") == ["Attic", "Annex"]
    for _ in range(3):
        user.do("undo")
    assert table.column("location") == ["Main", "Annex", "Law", "Annex"]


def test_can_be_stopped_and_an_export_still_has_every_row(user, table, tmp_path, monkeypatch):
    controls = table.pane.controls
    controls.set_columns(["id", "852$x"])
    controls.stop_button.click()
    assert (controls.status.text(), controls.stop_button.text()) == ("Stopped at 0 rows", "Go On")
    monkeypatch.setattr(pane_module, "ask_table_path", lambda *_: tmp_path / "out.csv")
    user.do("export-table")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        assert list(csv.reader(file)) == [["ID", "852$x"], ["h1", ""], ["h1", ""], ["h2", "damp"], ["h3", ""]]
    assert user.session.settings.get("table/columns", []) == ["id", "852$x"]


def test_titles_come_from_the_file_and_from_one_that_is_attached(user, table, tmp_path):
    table.settle()
    listed = user.window.records.model
    assert (listed.summary(0), listed.summary(1)) == (("Tides <b>", "Main · h1", False), ("Tides <b>", "b1", True))
    assert user.preview[0] == "Tides <b>"
    user.session.go_to(listed.key_at(2))
    Document.from_records([title(1, "Other"), title(2, "Ebb")], "titles").save(tmp_path / "titles.mrc")
    table.feature.attach(tmp_path / "titles.mrc")
    assert (user.preview[0], table.column("title")[1:3]) == ("Ebb", ["Tides <b>", "Ebb"])
    user.do("detach-titles")
    assert user.preview[0] == "Law"
    user.session.go_to(listed.key_at(1))
    user.session.edit("Rename", lambda one: one.updated(field("245 00$aWaves", 1)))
    assert table.column("title")[0] == "Waves"
    Document.from_records(FILE[:1], "none").save(tmp_path / "none.mrc")
    with pytest.raises(EditorError, match="no bibliographic records"):
        table.feature.attach(tmp_path / "none.mrc")


def test_the_list_is_narrowed_by_kind_and_by_title_and_the_table_with_it(user, table):
    bar = user.window.feature(ReviewFeature).filter
    bar.choose("holdings")
    bar.text.setText("tides")
    bar.refilter()
    user.qtbot.waitUntil(lambda: not bar.task.running)
    assert table.column("id") == ["h1", "h1", "h3"]
    bar.choose("bibliographic")
    user.qtbot.waitUntil(lambda: not bar.task.running)
    assert (user.session.record.id, table.column("id")) == ("b1", [])


def test_the_check_of_the_file_waits_while_the_table_fills(user, table):
    table.settle()
    checker = user.window.feature(ReviewFeature).checker
    table.pane.store.task.start((None for _ in itertools.count()), 0)
    checker.restart()
    user.qtbot.waitUntil(lambda: checker.tallies.knows(user.session.key))
    QApplication.processEvents()
    assert checker.task.running
    table.pane.store.task.cancel()
    user.qtbot.waitUntil(lambda: not checker.task.running)


@pytest.mark.parametrize("keys", ["Ctrl+Shift+O", "Ctrl+F"])
def test_undo_after_an_edit_is_not_for_the_text_of_a_filter(user, table, keys):
    user.press(keys)
    user.type("main")
    table.settle()
    user.session.edit("Add", lambda one: one.inserted(1, field("583 ##$akept", 99)))
    user.press("Ctrl+Z")
    assert not user.session.document.modified
