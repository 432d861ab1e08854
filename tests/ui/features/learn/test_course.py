import pytest
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication

from holdings_editor.lessons.reading import shipped_lessons
from holdings_editor.ui.features.learn import LearnFeature

OWN = r"""
version = 1
title = 'Mine <b>bold</b>'
text = 'Use {add-field} for <img src="x"> and `{dollar}`.'
record = '''
=LDR  00000ny\\a22000004n\4500
=852  0\$bMain
'''

[[step]]
task = 'Add a note.'
hint = 'It goes in `‡z`.'
has = ['=852  ??$z*']
"""


@pytest.fixture
def course(window):
    return window.feature(LearnFeature).course


@pytest.fixture
def own(user_folder):
    path = user_folder / "lessons" / "mine.toml"
    path.parent.mkdir()
    path.write_text(OWN, encoding="utf-8")
    return path


def add_note(user):
    user.press("Return", "End")
    user.type("‡zAsk")
    user.press("Return")


def listed(user):
    user.press("F12")
    rows = QApplication.activeModalWidget().list
    return [(rows.topLevelItem(at).text(0), rows.topLevelItem(at).text(1)) for at in range(rows.topLevelItemCount())]


def test_a_trainers_own_lesson_is_listed_done_and_ticked(user, course, own):
    assert listed(user)[-1] == (f"{len(shipped_lessons()) + 1}.  Mine <b>bold</b>", "")
    user.type("mine")
    user.press("Return")
    add_note(user)
    assert course.done == 1
    assert listed(user)[-1][1] == "✓ done"
    user.press("Escape")


def test_its_text_stays_text_and_names_commands_with_the_users_keys(user, course, own):
    user.window.commands.set_keys("add-field", [QKeySequence("F7")])
    user.do("open-lesson")
    user.type(str(own))
    user.press("Return")
    assert course.pane.text.toPlainText().splitlines()[:2] == [
        "Mine <b>bold</b>",
        'Use Field > Add Field (F7) for <img src="x"> and {dollar}.',
    ]


def test_the_hint_comes_when_asked_for_and_says_what_is_wanting(user, course, own):
    course.open(own)
    assert "Not yet" not in course.pane.text.toPlainText()
    user.press("Shift+F12")
    assert "Not yet: There is no 852 with ‡z." in course.pane.text.toPlainText()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("has =", "have =", "step 1: “have” is not a known key"), ("{add-field}", "{add}", "{add} is not the id")],
)
def test_a_faulty_lesson_is_explained_and_changes_nothing(user, course, own, old, new, message):
    own.write_text(OWN.replace(old, new), encoding="utf-8")
    user.load("852 0#$bMine")
    assert listed(user)[-1] == (f"{len(shipped_lessons()) + 1}.  mine.toml", "has a fault")
    user.type("mine")
    user.press("Return")
    assert message in QApplication.activeModalWidget().text()
    user.press("Escape")
    assert (user.lines, course.lesson) == (["852 0#$bMine"], None)


def test_a_lesson_never_replaces_the_users_edits(user, course, own):
    user.load("852 0#$bMine")
    add_note(user)
    course.open(own)
    assert user.lines == ["852 0#$bMine$zAsk"]
    assert [window.session.document.name for window in user.window.windows] == ["test", "Mine <b>bold</b>"]


def test_nor_a_record_that_was_added_during_a_lesson(user, course, own):
    course.open(own)
    user.do("duplicate-record")
    add_note(user)
    assert course.done == 0  # it is not the lesson's record
    user.do("restart-lesson")
    assert (len(user.session.document), len(user.window.windows)) == (2, 2)


def test_starting_again_and_going_on_ask_nothing(user, course, own):
    course.open(own)
    add_note(user)
    user.do("restart-lesson")
    assert (user.lines, course.done) == (["852 0#$bMain"], 0)
    course.open(shipped_lessons()[0])
    user.press("Ctrl+F12")
    assert (course.lesson.title, len(user.window.windows)) == ("Sequence numbers", 1)


def test_the_pane_is_wide_enough_to_read_through_a_presentation_and_the_next_lesson(user, course):
    course.open(shipped_lessons()[0])
    for key in ("Down", "Ctrl+F12", "F5 F5"):
        user.press(*key.split())
        user.qtbot.waitUntil(lambda: course.pane.isVisible() and course.pane.width() > 250, timeout=1000)


def test_the_view_is_put_back_after_a_lesson(user, course):
    course.open(shipped_lessons()[3])
    assert user.tree.stored and user.window.panes["lesson"].isVisible()
    user.do("samples")
    assert not user.tree.stored and user.window.panes["lesson"].isHidden()
    assert not user.window.commands["lesson-hint"].isEnabled()


def test_a_near_miss_is_told_without_asking(user, course):
    course.open(shipped_lessons()[0])
    user.click("853")
    user.press("Space", "Down", "Down", "Down", "Return", "Ctrl+A")
    user.type("Heft.")
    user.press("Return")
    assert (
        "Almost: The 853 has “Heft.” in ‡b, not “Heft”. It has a full stop too many." in course.pane.text.toPlainText()
    )


def test_a_step_can_be_started_again_after_a_wrong_turn(user, course):
    course.open(shipped_lessons()[6])
    user.press("F6")
    at_step_2 = user.lines
    user.press("F6")
    assert "Off the path: The lesson needs" in course.pane.text.toPlainText()
    user.do("restart-step")
    assert (user.lines, course.done) == (at_step_2, 1)
    assert "Off the path" not in course.pane.text.toPlainText()


def test_going_back_puts_back_the_record_and_can_itself_be_undone(user, course):
    course.open(shipped_lessons()[6])
    at_start = user.lines
    user.press("F6")
    at_step_2 = user.lines
    states = []
    for key in ("Ctrl+Shift+F12", "Ctrl+Z", "Ctrl+Z", "Ctrl+Y"):
        user.press(key)
        states.append((course.done, user.lines))
    assert states == [(0, at_start), (1, at_step_2), (0, at_start), (1, at_step_2)]


def test_going_back_works_in_a_lesson_of_version_1_and_keeps_its_tick(user, course, own):
    course.open(own)
    add_note(user)
    user.do("lesson-back")
    assert (user.lines, course.done) == (["852 0#$bMain"], 0)
    assert listed(user)[-1][1] == "✓ done"
    user.press("Escape")


def test_mending_the_pair_changes_the_preview_and_the_users_script_comes_back(user, course):
    user.do("samples")
    user.do("script-latin")
    course.open(shipped_lessons()[11])
    lesson = user.window.windows[-1].feature(LearnFeature).course
    learner = type(user)(lesson.parent(), user.qtbot)
    assert "U dezhurnogo" in learner.preview
    learner.click("852")
    learner.do("link-880")
    learner.type("880")
    learner.press("Return")
    assert "У дежурного" in learner.preview and "U dezhurnogo" not in learner.preview
    assert learner.session.settings.get("preview/script", "") == "latin"
    lesson.end()
    assert learner.session.options.script == "latin"
