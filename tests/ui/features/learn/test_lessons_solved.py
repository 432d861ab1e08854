"""Each shipped lesson, done the way its hints say, through the window's own keys and actions."""

import pytest
from PySide6.QtCore import Qt

from holdings_editor.checks.engine.record_check import check
from holdings_editor.lessons.reading import shipped_lessons
from holdings_editor.ui.features.learn import LearnFeature
from holdings_editor.ui.panes.tree.node import Column


def retype(user, row, old, new):
    """Open a row's content, go to the last `old` in it with the arrow keys, and type `new` in its place."""
    user.click(row)
    user.press("Return")
    replace(user, old, new)
    user.press("Return")


def replace(user, old, new):
    text = user.session.field.text.replace("\x1f", "‡")
    after = text[text.rindex(old) + len(old) :]
    # A delimiter and its code are one step for the cursor.
    user.press("End", *["Left"] * (len(after) - after.count("‡")), *["Backspace"] * len(old))
    user.type(new)


def append(user, row, text):
    user.click(row)
    user.press("Return", "End")
    user.type(text)
    user.press("Return")


def prepend(user, row, text):
    user.click(row)
    user.press("Return", "Home")
    user.type(text)
    user.press("Return")


def run(user, row, action, choice=None):
    """`choice` is typed into the dialog that the action opens, which is then accepted."""
    user.click(row)
    user.do(action)
    if choice is not None:
        user.type(choice)
        user.press("Return")


def set_cell(user, row, column, text):
    user.click(row, column)
    user.type(text)
    assert user.session.commit()


def captions(user):
    yield retype(user, "853", "no.", "Heft")
    run(user, "863 41$81.2", "duplicate-field")
    retype(user, "863 41$81.3", "‡b2", "‡b3")
    yield retype(user, "863 41$81.3", "04", "07")


def sequence(user):
    yield run(user, "863 41$81.10", "move-up")
    yield user.do("renumber-8")


def gaps(user):
    yield append(user, "863 40$81.1", "$wg")
    yield append(user, "863 40$81.2", "‡wn")
    run(user, "863 40$81.3", "duplicate-field")
    retype(user, "863 40$81.4", "11-16‡i2011-2016", "15-16‡i2015-2016")
    yield retype(user, "863 40$81.3", "16‡i2011-2016", "13‡i2011-2013‡wg")


def textual_holdings(user):
    yield prepend(user, "866 40$z", "$82")
    yield prepend(user, "866 40$a", "$81")
    yield retype(user, "866 40$81", "‡81", "‡80")
    yield append(user, "866 40$80", "; new ser.:v.1-12(1995-2006)")


def items(user):
    yield run(user, "876 ##$81.1$ai502", "move-to-group", "v.2")
    run(user, "863 41$81.3", "add-field")
    user.type("876")
    user.press("Return", "Tab")
    user.type("39001003")
    yield user.press("Return")


def supplements_and_indexes(user):
    yield set_cell(user, "866", Column.TAG, "868")
    yield run(user, "863 41$81.2", "move-to-group", "Supplements")


def patterns(user):
    yield run(user, "863 41$81.2", "next-issue")
    yield retype(user, "853", "‡vr", "‡vc")
    yield user.do("next-issue")


def compress_and_expand(user):
    yield run(user, "863", "compress", "")
    yield set_cell(user, "853", Column.INDICATORS, "20")
    yield run(user, "863", "expand", "")


def pairing_an_880(user):
    yield run(user, "561", "link-880", "880")
    run(user, "852", "add-880")
    replace(user, "V chitalʹnom zale", "В читальном зале")
    yield user.press("Return")
    yield run(user, "561", "swap-scripts")


def right_to_left(user):
    user.click("880 1#")
    user.press("Space", "Down", "Return", "End")
    user.type("/r")
    yield user.press("Return")
    yield run(user, "563", "delete-field")


def link_types(user):
    yield run(user, "505 00", "move-up")
    user.click("650 #0$aSongs")
    user.click("700 12$aLind", modifier=Qt.KeyboardModifier.ControlModifier)
    user.do("new-group")
    user.type("constituent")
    yield user.press("Return")


def mending(user):
    yield retype(user, "863 41$83.1", "3.1", "1.2")
    yield retype(user, "876", "2.1", "1.2")
    yield run(user, "852", "link-880", "880")


def reading_and_typing_6(user):
    yield prepend(user, "562", "$6880-02")
    user.click("880 1#")
    user.press("Space", "Down", "Return", "Ctrl+A")
    user.type("561-01/(2/r")
    yield user.press("Return")
    yield prepend(user, "880 ##$aΔ", "$6563-03/(S")


def statement_box(user):
    for keys, text in ((["Ctrl+J"], "v.1(2015)-v.8(2022)"), (["End"], " lacks v.3"), (["End"], ", v.9(2023)")):
        user.press(*keys)
        user.type(text)
        yield user.press("Return")


def binding(user):
    yield run(user, "852", "bind", "39001501")
    yield run(user, "852", "mark-received", "v.2:no.3")
    user.do("bind")  # from where Receive has left the cursor
    user.type("39001502")
    yield user.press("Return")


def text_that_differs(user):
    yield retype(user, "866", "10(2001-2010)", "12(2001-2012)")
    yield retype(user, "864", "2‡i2003-2004", "3‡i2003-2005")
    yield run(user, "863", "mark-missing", "v.5")


@pytest.mark.parametrize("path", shipped_lessons(), ids=lambda path: path.stem)
def test_each_step_is_undone_until_it_is_done(user, path):
    course = user.window.feature(LearnFeature).course
    course.open(path)
    assert course.done == 0
    assert "Step 1 of" in course.pane.text.toPlainText()
    solution = globals()[path.stem[3:].replace("-", "_")]
    assert [course.done for _ in solution(user)] == list(range(1, len(course.lesson.steps) + 1)), "\n".join(user.lines)
    assert "Lesson complete" in course.pane.text.toPlainText()
    assert [finding.message for finding in check(user.session.record) if finding.severity == "error"] == []
