import csv
import gc
import random
import weakref

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QPushButton

from holdings_editor import parallel
from holdings_editor.checks.engine.fixing import fixes_for
from holdings_editor.editing.documents.document import Change, RecordChange
from holdings_editor.formats.files.reading import read_records
from holdings_editor.formats.mrk import codec
from holdings_editor.ui.features.files import FilesFeature
from holdings_editor.ui.features.review import ReviewFeature, export, planning
from holdings_editor.ui.launch import new_window
from tests.support import field, lines, record

V = "853 20$81$av."


def numbered_record(number, *fields):
    return record(f"001 h{number}", "004 b", "852 ##$bMain", *fields, leader="00000ny  a2200000m  4500")


FILE = [
    numbered_record(1, V, "863 41$81.1$a1", "876 ##$81.1$p39001"),
    numbered_record(2, V, "863 41$83.1$a1", "866 41$85$av.9$bx"),
    numbered_record(3, "866 41$av.1 <b>&x"),
    numbered_record(4, V, "863 41$82.1$a7"),
]


class Reviewer:
    def __init__(self, user):
        self.user, self.review = user, user.window.feature(ReviewFeature)

    def load(self, *records):
        self.user.load_records(*records)
        self.settle()

    def settle(self):
        tasks = self.review.checker.task, self.review.filter.task, self.review.navigator.task, self.review.exporting
        for _ in range(2):
            self.user.qtbot.waitUntil(lambda: not any(task.running for task in tasks), timeout=30_000)
            QApplication.processEvents()

    def planned(self):
        dialog = QApplication.activeModalWidget()
        self.user.qtbot.waitUntil(dialog.apply_button.isEnabled, timeout=30_000)
        return dialog

    @property
    def problems(self):
        return [finding.rule for finding in self.review.problems.list.problems.findings]

    @property
    def listed(self):
        model = self.user.window.records.model
        return [model.summary(row)[0] for row in range(model.rowCount())]

    @property
    def badges(self):
        document = self.user.session.document
        return [self.user.window.records.model.badge(document.key_at(row)) for row in range(len(document))]

    @property
    def file(self):
        return [lines(one) for _, one in self.user.session.document.snapshot().records()]


@pytest.fixture
def reviewer(user):
    return Reviewer(user)


def test_from_open_through_filter_and_fix_to_save(user, reviewer, tmp_path):
    path = tmp_path / "broken.mrk"
    path.write_text("\n".join(codec.format_record(one).rstrip("\n") + "\n" for one in FILE), encoding="utf-8")
    user.window.feature(FilesFeature).open_path(path)
    reviewer.settle()
    assert reviewer.badges == [None, (2, "error"), None, (1, "error")]
    assert reviewer.review.status.button.text() == "2 errors, 1 warning"

    user.press("Ctrl+Shift+R", "Return")
    assert reviewer.listed == ["h2", "h4"]
    user.press("Ctrl+4")
    assert "captions of the 853" in reviewer.review.problems.explanation.text()
    user.press("1")
    assert user.lines[4] == "863 41$81.1$a1"
    assert reviewer.problems == ["subfield-unknown"]
    user.press("F7", "Ctrl+.", "Return", "Ctrl+S")
    user.qtbot.waitUntil(lambda: not user.session.document.modified)

    assert [one.first("863").get("8") for one in read_records(path) if one.first("863")] == ["1.1"] * 3
    assert reviewer.badges == [None, (1, "warning"), None, None]


def test_problems_follow_typing_and_mark_the_subfield(user, reviewer, qtmodeltester):
    reviewer.load(FILE[0])
    qtmodeltester.check(reviewer.review.problems.list.problems)
    user.click("863")
    user.press("F2", "End")
    user.type("‡b2")
    assert reviewer.problems == ["holdings-no-caption"]
    assert [(one.uid, one.subfield) for one in user.session.findings] == [(4, 2)]
    user.press("Escape")
    assert reviewer.problems == []


def test_choosing_a_problem_goes_to_its_subfield_and_a_click_fixes_it(user, reviewer):
    reviewer.load(FILE[1])
    user.press("Ctrl+4", "Down")
    assert (user.session.selection.uids, user.session.selection.subfield) == ((5,), 2)
    button = reviewer.review.problems.findChild(QPushButton, "fixButton")
    user.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
    assert user.lines[5] == "866 41$85$av.9$zx"
    user.press("Ctrl+Z")
    assert user.lines == lines(FILE[1])


def test_next_and_previous_problem_cross_records(user, reviewer):
    reviewer.load(*FILE)
    visited = []
    for key in ["F7"] * 4 + ["Shift+F7"] * 2:
        user.press(key)
        visited.append(f"{user.session.record.id} {user.session.field.tag}")
    assert visited == ["h2 863", "h2 866", "h4 863", "h2 863", "h4 863", "h2 866"]


@pytest.mark.parametrize(
    ("typed", "listed"), [("v.9", ["h2"]), ("866:", ["h2", "h3"]), ("86X$a 7", ["h4"]), ("nothing", [])]
)
def test_searching_the_records(user, reviewer, typed, listed):
    reviewer.load(*FILE)
    user.press("Ctrl+F")
    user.type(typed)
    user.press("Return")
    reviewer.settle()
    assert reviewer.listed == listed
    user.press("Ctrl+F", "Escape")
    assert len(reviewer.listed) == 4


def test_filtering_by_severity(user, reviewer):
    reviewer.load(FILE[0], numbered_record(2, "866 41$bx"), FILE[3])
    user.press("Ctrl+F", "Tab", "Down", "Down")
    assert reviewer.listed == ["h4"]
    user.press("Down")
    assert reviewer.listed == ["h2", "h4"]


@pytest.mark.parametrize("local_bytes", [0, 10**9])
def test_fix_all_shows_its_changes_and_is_one_undo_step(user, reviewer, qtmodeltester, monkeypatch, local_bytes):
    monkeypatch.setattr(parallel, "LOCAL_BYTES", local_bytes)
    reviewer.load(*(numbered_record(n, V, f"863 41$8{n}.1$a1") for n in range(1, 31)))
    before = reviewer.file
    user.press("F7", "Ctrl+Shift+A")
    dialog = reviewer.planned()
    qtmodeltester.check(dialog.model)
    assert [dialog.model.index(0, column).data() for column in range(3)] == [
        "2  h2",
        "863 41 ‡8 2.1 ‡a 1",
        "863 41 ‡8 1.1 ‡a 1",
    ]
    user.press("Down", "Space")
    assert dialog.status.text() == "29 changes in 29 records. 1 record left out."
    assert reviewer.file == before
    user.press("Return")
    reviewer.settle()
    assert sum(badge is not None for badge in reviewer.badges) == 1
    user.press("Ctrl+Z")
    reviewer.settle()
    assert reviewer.file == before
    assert sum(badge is not None for badge in reviewer.badges) == 29


def test_fixing_what_needs_no_judgement(user, reviewer):
    reviewer.load(numbered_record(1, V, "863 41$81,1$a1"), FILE[3])
    user.do("fix-certain")
    reviewer.planned()
    user.press("Return")
    assert [one[-1] for one in reviewer.file] == ["863 41$81.1$a1", "863 41$82.1$a7"]


def test_find_and_replace(user, reviewer):
    reviewer.load(*FILE)
    user.press(user.window.commands["replace"].shortcut().toString())
    user.type(r"v\.(\d")
    user.press("Tab")
    user.type(r"vol. \1")
    user.press("Tab")
    user.type("866")
    user.press("Tab", "Tab", "Space")
    dialog = QApplication.activeModalWidget()
    user.qtbot.waitUntil(lambda: "cannot be used" in dialog.status.text())
    user.press("Alt+F", "End")
    user.type(")")
    reviewer.planned()
    user.press("Return")
    assert [one[-1] for one in reviewer.file[1:3]] == ["866 41$85$avol. 9$bx", "866 41$avol. 1 <b>&x"]
    user.press("Ctrl+Z")
    assert reviewer.file == [lines(one) for one in FILE]


def test_changes_are_listed_and_reverted(user, reviewer, qtmodeltester):
    reviewer.load(*FILE)
    user.session.edit("test", lambda one: one.removed(5).updated(one.field(2).with_value_at(0, "Annex")))
    user.do("list-changed")
    assert reviewer.listed == ["h1"]
    user.press("Ctrl+Shift+H")
    model = reviewer.review.changes.model
    qtmodeltester.check(model)
    assert [[model.index(row, column).data() for column in range(3)] for row in range(model.rowCount())] == [
        ["Edited", "852 __ ‡b Main", "852 __ ‡b Annex"],
        ["Deleted", "876 __ ‡8 1.1 ‡p 39001", ""],
    ]
    user.press("Down", "Tab", "Tab", "Space")
    assert user.lines == [line.replace("Main", "Annex") for line in lines(FILE[0])]
    user.do("revert-record")
    reviewer.settle()
    assert (user.lines, reviewer.listed, user.session.document.modified) == (lines(FILE[0]), [], False)


def test_deleted_records_leave_the_counts_and_can_be_restored(user, reviewer):
    reviewer.load(*FILE)
    key = user.session.document.key_at(3)
    user.session.push("test", Change([RecordChange(key, user.session.document.record(key), None)]))
    assert reviewer.review.status.button.text() == "1 error, 1 warning"
    user.do("restore-deleted")
    assert (reviewer.listed, reviewer.review.status.button.text()) == (["h1", "h2", "h3", "h4"], "2 errors, 1 warning")


def test_a_barcode_is_known_across_records(user, reviewer):
    reviewer.load(FILE[0], numbered_record(2, "876 ##$p39001"))
    user.press("F7")
    assert user.session.findings[0].message == "876 ‡p “39001” is also in record 1."
    user.session.edit("test", lambda one: one.removed(3))
    assert reviewer.badges == [None, None]


def test_a_rule_that_is_switched_off_stays_off(user, reviewer, qtmodeltester):
    reviewer.load(FILE[1], FILE[3])
    qtmodeltester.check(reviewer.review.summary.model)
    user.press("Ctrl+Shift+R", "Space")
    assert (reviewer.problems, reviewer.badges) == (["subfield-unknown"], [(1, "warning"), None])
    assert new_window().feature(ReviewFeature).checker.disabled == {"link-no-captions"}
    user.press("Space")
    assert reviewer.problems == ["link-no-captions", "subfield-unknown"]


def test_exporting_a_report(user, reviewer, tmp_path, monkeypatch):
    monkeypatch.setattr(export, "ask_report_path", lambda *_: tmp_path / "report.csv")
    reviewer.load(*FILE)
    reviewer.review.checker.switch("subfield-unknown", False)
    user.do("export-report")
    reviewer.settle()
    with (tmp_path / "report.csv").open(encoding="utf-8-sig", newline="") as file:
        assert [(row["id"], row["rule"]) for row in csv.DictReader(file)] == [
            (id, "link-no-captions") for id in ("h2", "h4")
        ]


@pytest.mark.parametrize(("name", "cause"), [("records.txt", "file of records itself"), ("report.mrc", ".html")])
def test_a_report_never_replaces_records(user, reviewer, tmp_path, monkeypatch, name, cause):
    (tmp_path / name).write_text(text := codec.format_record(FILE[1]), encoding="utf-8")
    monkeypatch.setattr(export, "ask_report_path", lambda *_: tmp_path / name)
    user.window.feature(FilesFeature).open_path(tmp_path / name)
    user.do("export-report")
    reviewer.settle()
    assert cause in user.window.message_bar.label.text()
    assert (tmp_path / name).read_text(encoding="utf-8") == text


def test_next_problem_does_not_skip_the_one_that_the_cursor_starts_on(user, reviewer):
    reviewer.load(record("004 b", "852 ##$6880-01$bMain", "863 41$83.1$a1", leader="00000ny  a2200000m  4500"))
    visited = []
    for _ in range(2):
        user.press("F7")
        visited.append(user.session.field.tag)
    assert visited == ["852", "863"]


def test_no_fix_is_worked_out_for_a_subfield_that_has_just_been_deleted(user, reviewer):
    reviewer.load(numbered_record(1, V, "863 41$a1$81,1", "863 41$83.1$a2"))
    user.click("863 41$a1")
    user.press("Space", "Down", "Down")
    stale = []
    user.session.record_edited.connect(lambda: stale.extend(user.session.findings))
    user.press("Ctrl+Del")
    assert stale == []
    assert "link-missing" in reviewer.problems and "link-malformed" not in reviewer.problems


def test_a_large_plan_leaves_no_cycle_that_cannot_be_collected(user, reviewer, monkeypatch):
    class Cycle:
        pass

    monkeypatch.setattr(planning, "MANY_CHANGES", 3)
    reviewer.load(*(numbered_record(n, V, "863 41$81,1$a1") for n in range(5)))
    cycle = Cycle()
    cycle.itself, watch = cycle, weakref.ref(cycle)
    user.do("fix-certain")
    assert len(reviewer.planned().model.changes) == 5
    user.press("Escape")
    del cycle
    gc.collect()
    assert (watch(), gc.get_freeze_count()) == (None, 0)


def test_the_fixes_on_offer_are_always_those_of_the_chosen_problem(user, reviewer):
    reviewer.load(FILE[1], FILE[3], numbered_record(5, V, "863 41$83.1$a1", "863 41$81,2$a2", "866 41$85$av.9$bx"))
    pane, chance = reviewer.review.problems, random.Random(1)
    user.press("Ctrl+4")
    for _ in range(80):
        if chance.random() < 0.2:
            user.session.edit("Add", lambda one: one.inserted(3, field("853 20$82$ano.").copy_with_new_uid()))
        else:
            user.press(chance.choice(["F7", "Shift+F7", "Up", "Down", "1", "Ctrl+Z", "Ctrl+Z"]))
        shown, finding = user.session.record, pane.list.finding
        expected = fixes_for(shown, finding)[:9] if finding else []
        assert [(fix.label, lines(fix.apply(shown))) for fix in pane.fixes] == [
            (fix.label, lines(fix.apply(shown))) for fix in expected
        ]
