import csv

import openpyxl
import pytest
from PySide6.QtWidgets import QFileDialog

from holdings_editor.checks.profiles.files import profile_text
from holdings_editor.formats.files.reading import read_records
from holdings_editor.ui.features.files import dialogs
from holdings_editor.ui.features.profiles import ProfileFeature
from holdings_editor.ui.features.review import ReviewFeature, export
from holdings_editor.ui.launch import new_window
from tests.checks.examples.writing import BOOK, FIXED
from tests.support import record
from tests.ui.features.review.test_review import Reviewer


def lhr(number, *fields):
    return record(f"001 h{number}", *fields, f"008 {FIXED}", "852 ##$bMain$hQA1")


@pytest.fixture
def reviewer(user):
    return Reviewer(user)


def test_a_profile_adds_its_rules_until_it_is_put_away(user, reviewer):
    reviewer.load(lhr(1), lhr(2, "004 12"))
    user.do("profile-oclc")
    reviewer.settle()
    assert reviewer.problems == ["oclc-number", "oclc-control-fields"]
    assert user.widget("fileProblems").text() == "1 error, 2 warnings (OCLC)"
    reviewer.review.filter.choose("oclc-number")
    reviewer.settle()
    assert len(reviewer.listed) == 1
    user.do("profile-none")
    reviewer.settle()
    assert (reviewer.problems, len(reviewer.listed)) == (["record-no-004"], 2)
    assert reviewer.review.filter.choice.findData("oclc-number") == -1


@pytest.mark.parametrize("action", ["fix-all-like-this", "fix-certain"])
def test_its_fixes_are_made_in_the_whole_file(user, reviewer, action):
    reviewer.load(lhr(1, "004 11"), lhr(2, "004 12"))
    user.do("profile-oclc")
    reviewer.settle()
    user.do(action)
    reviewer.planned().apply_button.click()
    user.qtbot.waitUntil(lambda: [one[2] for one in reviewer.file] == ["007 zu", "007 zu"])


def test_the_usual_tag_of_the_numbers_follows_an_edit(user, reviewer):
    reviewer.load(lhr(1, "004 11"), lhr(2, "035 ##$a(OCoLC)12"))
    user.do("profile-oclc")
    reviewer.settle()
    assert [badge.severity for badge in reviewer.badges] == ["warning", "error"]
    user.session.edit("Move", lambda _: lhr(1, "035 ##$a(OCoLC)11"))
    reviewer.settle()
    assert [badge.severity for badge in reviewer.badges] == ["warning", "warning"]


def test_a_faulty_file_leaves_the_profile_in_use_which_a_new_window_has_too(user, tmp_path, monkeypatch):
    (tmp_path / "bad.toml").write_text("version = 1\nof = []", encoding="utf-8")
    told = []
    monkeypatch.setattr(dialogs, "tell", lambda _, text: told.append(text))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "bad.toml"), ""))
    user.do("profile-folio")
    user.do("profile-file")
    assert "of: there is no such key" in told[0]
    assert user.window.commands["profile-folio"].isChecked()
    other = new_window()
    assert (other.feature(ProfileFeature).chosen, other.feature(ReviewFeature).checker.profile.title) == (
        "folio",
        "FOLIO",
    )


@pytest.mark.parametrize(("answer", "ids"), [("include", ["h1", "h3"]), ("anyway", ["h1"]), ("", None)])
def test_exporting_some_of_a_title_warns_under_oclc_only(user, reviewer, tmp_path, monkeypatch, answer, ids):
    path, asked = tmp_path / "out.mrc", []
    monkeypatch.setattr(dialogs, "ask", lambda _, text, *more, **options: asked.append(text) or answer)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
    reviewer.load(lhr(1, "004 ocm0011"), lhr(2, "004 12"), lhr(3, "035 ##$a(OCoLC)11"))
    user.do("export-selected")
    assert not asked
    path.unlink()
    user.do("profile-oclc")
    user.do("export-selected")
    assert "leaves out record 3" in asked[0]
    assert ([one.id for one in read_records(path)] if path.exists() else None) == ids


def test_a_report_has_the_profiles_findings_and_the_titles(user, reviewer, tmp_path, monkeypatch):
    reviewer.load(lhr(1, "004 b1"), record("001 b1", "245 00$aNature", leader=BOOK))
    user.do("profile-alma")
    for name in ("r.csv", "r.xlsx"):
        monkeypatch.setattr(export, "ask_report_path", lambda *_, name=name: tmp_path / name)
        user.do("export-report")
        reviewer.settle()
    rows = list(csv.reader((tmp_path / "r.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert ["Nature", "Main", "QA1", "852", "852 __ ‡b Main ‡h QA1"] in [row[6:] for row in rows]
    assert [[cell or "" for cell in row] for row in openpyxl.load_workbook(tmp_path / "r.xlsx").active.values] == rows


def test_a_report_can_be_cancelled(user, reviewer, tmp_path, monkeypatch):
    reviewer.load(lhr(1))
    monkeypatch.setattr(export, "ask_report_path", lambda *_: tmp_path / "r.xlsx")
    monkeypatch.setattr(export, "in_thread", lambda work: iter(lambda: None, 0))
    user.do("export-report")
    user.qtbot.waitUntil(lambda: bool(list(tmp_path.glob(".r.xlsx*"))))
    user.widget("cancelReport").click()
    assert not reviewer.review.exporting.running and not list(tmp_path.glob("*r.xlsx*"))


def test_a_copy_is_told_from_the_profile_that_it_was_made_from(user, tmp_path):
    (tmp_path / "ours.toml").write_text(profile_text("folio"), encoding="utf-8")
    user.window.feature(ProfileFeature).choose(str(tmp_path / "ours.toml"))
    assert user.window.feature(ReviewFeature).checker.profile.title == "FOLIO, ours.toml"
