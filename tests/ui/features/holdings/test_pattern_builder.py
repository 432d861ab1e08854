from PySide6.QtWidgets import QApplication, QWidget

from tests.holdings.groups import MONTHLY, group

ODD = "$3early$av.$oAtlas$bno.$u12$vr$zaaarab$9local$i(year)$j(month)$p2$w17$x01$yxx?$yom07$nv.1"


def builder():
    return QApplication.activeModalWidget()


def retype(user, name, text):
    builder().findChild(QWidget, name).setFocus()
    user.press("Ctrl+A", "Backspace")
    user.type(text)


def issues():
    return [builder().issues.item(row).text() for row in range(builder().issues.count())]


def test_a_new_group_is_made_without_typing_a_link(user):
    user.load("852 0#$bMain")
    user.press("Ctrl+Shift+B", "Alt+I")
    user.type("v.7:no.12(1996:Dec.)")
    assert (len(issues()), issues()[0]) == (12, "v.8:no.1(1997:Jan.)")
    user.press("Return")
    assert user.lines[1:] == [f"853 20$81{MONTHLY}", "863 41$81.1$a7$b12$i1996$j12"]
    assert user.session.history.count() == 1


def test_sentence_and_issues_follow_the_controls(user):
    user.load_records(group(MONTHLY, "$a1$b6$i1990$j06"))
    user.press("Ctrl+Shift+B", "Alt+R")
    user.qtbot.waitUntil(lambda: bool(builder().form.regularities.rows))
    user.press("Down", "Tab", "Tab")
    user.type("Jul/Aug")
    assert "‡u says 12 a volume" in builder().problem.text()
    retype(user, "units-b", "11")
    assert builder().sentence.text() == "Monthly, July/Aug. combined; 11 numbers a volume; new volume in January"
    assert issues()[:2] == ["v.1:no.7(1990:July/Aug.)", "v.1:no.8(1990:Sept.)"]
    user.press("Return")
    assert user.lines[0] == f"853 20$81{MONTHLY.replace('12', '11')}$ycm07/08"


def test_what_the_builder_does_not_know_is_kept(user):
    user.load_records(group(ODD, indicators=" 7"))
    user.press("Ctrl+Shift+B", "Return")
    assert user.session.history.count() == 0
    user.press("Ctrl+Shift+B")
    retype(user, "caption-b", "Heft")
    retype(user, "calendar-change", "March")
    user.press("Return")
    assert user.lines == ["853 #7$81" + ODD.replace("no.", "Heft").replace("x01", "x03")]


def test_a_changed_title_gets_a_new_group_and_the_old_one_stays(user):
    user.load_records(group(MONTHLY, "$a1$b1$i1990$j01"))
    user.press("Ctrl+Shift+B")
    user.type("Annual")
    user.press("Alt+N")
    user.qtbot.waitUntil(lambda: builder() is None)
    assert user.lines[:2] == [f"853 20$81{MONTHLY}", "853 20$82$av.$i(year)$wa"]


def test_a_first_issue_that_does_not_fit_stops_the_dialog(user):
    user.load("852 0#$bMain")
    user.do("new-pattern")
    user.press("Alt+I")
    user.type("v.1:no.2:pt.3")
    user.press("Return")
    assert builder().problem.text() == "The captions have no level for “3”."
    user.press("Escape")
    assert user.lines == ["852 0#$bMain"]
