from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication

from holdings_editor.ui.widgets.comparison import ComparisonColumn
from tests.holdings.groups import MONTHLY, enumerations, group

ISSUES = ("$a1$b1$i1990$j01", "$a1$b2$i1990$j02", "$a1$b4$i1990$j04")


def dialog():
    return QApplication.activeModalWidget()


def listed(side):
    """The statements, `before` or `after`, of the fields that the open dialog would change."""
    model = dialog().model
    return [getattr(model.statements(row), side) for row in model.rows if row.is_change and getattr(row, side)]


def column(number):
    model = dialog().model
    return [model.index(row, number).data() for row in range(model.rowCount())]


def test_one_key_adds_the_next_issue_and_selects_it(user):
    user.load_records(group(MONTHLY, "$a1$b12$i1990$j12"))
    user.press("F6", "F6")
    assert enumerations(user.session.record)[1:] == ["$a2$b1$i1991$j01", "$a2$b2$i1991$j02"]
    assert user.session.field.get("8") == "1.3"
    user.press("Ctrl+Z")
    assert len(enumerations(user.session.record)) == 2


def test_the_next_issue_goes_to_the_group_under_the_cursor(user):
    user.load_records(group("$av.", "$a1", others=["854 20$81$apt.", "864 41$81.1$a5"]))
    user.click("864")
    user.press("F6")
    assert user.lines[-1] == "864 41$81.2$a6"


def test_a_pattern_that_cannot_predict_says_why(user, qtbot):
    user.load_records(group("$av.$i(year)$j(month)", "$a1$i1990$j01"))
    with qtbot.waitSignal(user.session.said) as said:
        user.press("F6")
    assert "no regular frequency" in said.args[0] and said.args[1]
    assert len(user.lines) == 2


def test_several_issues_are_shown_first_and_are_one_step(user):
    user.load_records(group(MONTHLY, ISSUES[0]))
    user.press("Shift+F6")
    user.type("2")
    assert listed("after") == ["v.1:no.2(1990:Feb.)", "v.1:no.3(1990:Mar.)"]
    user.press("Return")
    assert (len(user.lines), user.session.history.count()) == (4, 1)


def test_compress_shows_before_and_after_and_warns_of_level_3(user):
    user.load_records(group(MONTHLY, *ISSUES))
    user.do("compress")
    assert listed("before") == ["v.1:no.1(1990:Jan.)", "v.1:no.2(1990:Feb.)", "v.1:no.4(1990:Apr.)"]
    assert listed("after") == ["v.1:no.1-2(1990:Jan.-Feb.),", "v.1:no.4(1990:Apr.)"]
    user.press("Down")
    assert "vanish" in dialog().remark.text()
    user.press("Escape")
    assert enumerations(user.session.record) == list(ISSUES)


def test_the_changed_fields_stand_among_their_group_with_what_they_show_as(user):
    user.load_records(group(MONTHLY, *ISSUES[:2], others=["854 20$81$apt.", "864 41$81.1$a5", "500 ##$aNote"]))
    user.do("compress")
    assert column(ComparisonColumn.LEAD) == ["", "Edited", "Deleted"]
    assert column(ComparisonColumn.SHOWS_AS) == ["", "v.1:no.1-2(1990:Jan.-Feb.)", "v.1:no.2(1990:Feb.)"]
    user.press("Escape")


def test_a_long_run_of_deleted_fields_is_folded_until_the_cursor_reaches_it(user, qtmodeltester):
    user.load_records(group("$av.", *(f"$a{volume}" for volume in (*range(1, 101), 200, 201))))
    user.do("compress")
    qtmodeltester.check(dialog().model)
    assert column(ComparisonColumn.SHOWS_AS) == ["", "v.1-100,", "v.2", "v.3", None, "v.100", "v.200-201", "v.201"]
    assert column(ComparisonColumn.BEFORE)[4] == "… 96 more fields"
    dialog().view.setFocus()
    user.press(*["Down"] * 4)
    assert column(ComparisonColumn.SHOWS_AS)[2:101] == [f"v.{volume}" for volume in range(2, 101)]
    assert dialog().view.currentIndex().row() == 4
    user.press("Return")
    assert len(user.lines) == 3


def test_a_long_list_opens_at_its_first_change_and_has_every_field(user):
    user.load_records(group("$av.", *(f"$a{volume}" for volume in range(1, 201)), "40$a201-1200"))
    user.do("expand")
    view = dialog().view
    assert (view.model().rowCount(), view.rowAt(0)) == (1201, 199)
    assert view.model().index(1200, ComparisonColumn.SHOWS_AS).data(Qt.ItemDataRole.DisplayRole) == "v.1200"
    user.press("Escape")


def test_compress_and_expand_are_each_one_step(user):
    user.load_records(group(MONTHLY, *ISSUES))
    for action in ("compress", "expand"):
        user.do(action)
        user.press("Return")
    assert enumerations(user.session.record) == [ISSUES[0], ISSUES[1] + "$wg", ISSUES[2]]
    user.press("Ctrl+Z", "Ctrl+Z")
    assert enumerations(user.session.record) == list(ISSUES)


def test_a_refusal_is_shown_in_the_dialog_as_text(user):
    user.load_records(group(MONTHLY, "$a1$b<b>1", "$a1$b2"))
    user.do("compress")
    user.press("Return")
    assert "“<b>1” in ‡b" in dialog().remark.text() and not dialog().ok.isEnabled()
    user.press("Escape")


def test_text_from_coded(user):
    user.load_records(group(MONTHLY, *ISSUES))
    user.do("text-from-coded")
    user.press("Return")
    assert user.preview == ["v.1:no.1-2(1990:Jan.-Feb.),v.1:no.4(1990:Apr.)"]


def test_text_from_coded_says_where_it_cannot_tell_whether_there_is_a_gap(user):
    user.load_records(group("$av.$bno.", "40$a1$b1-4", "40$a2$b1-4"))
    user.do("text-from-coded")
    assert dialog().remark.text().startswith("No gap is known between v.1:no.1-4 and v.2:no.1-4")
    user.press("Return")
    assert user.lines[-1] == "866 40$81$av.1:no.1-4 v.2:no.1-4"


def test_coded_from_text_points_at_what_it_leaves(user):
    user.load("866 41$80$av.1-3", "866 41$80$av.5 lost")
    user.do("coded-from-text")
    user.press("Down")
    assert "“lost” at character 5" in dialog().remark.text()
    user.press("Return")
    assert user.lines[:2] == ["853 33$81$av.", "863 42$81.1$a1-3"]


def test_the_text_can_be_deleted_as_it_is_coded(user):
    user.load("866 41$80$av.1-v.3")
    user.do("coded-from-text")
    user.press("Down", "Return")
    assert (user.lines, user.preview) == (["853 33$81$av.", "863 40$81.1$a1-3"], ["v.1-3"])


def test_missing_issues_are_copied(user):
    user.load_records(group(MONTHLY, *ISSUES))
    user.do("list-missing")
    assert QGuiApplication.clipboard().text() == "v.1:no.3(1990:Mar.)"
