import pytest

from holdings_editor.ui.features.learn import LearnFeature


@pytest.fixture
def bar(user):
    user.load("852 0#$bMain", "853 20$81$av.", "863 40$81.1$a1", "863 40$83.1$a9", "866 40$81$a<b>All</b>")
    return user.window.feature(LearnFeature).why


def test_it_answers_for_a_field_follows_the_cursor_and_closes_when_asked_twice(user, bar):
    user.click("863 40$81.1")
    user.press("F4")
    assert bar.isVisible() and bar.label.text() == "863: Hidden, because the 866 has the same link number, 1."
    user.press("Down")
    assert bar.label.text().startswith("866: Shown in place of")
    user.press("F4")
    assert bar.isVisible()
    user.press("F4")
    assert bar.isHidden()


def test_it_answers_for_a_preview_line(user, bar):
    user.click("866")
    user.press("Ctrl+3", "F4")
    line = user.window.preview.view.current_line
    assert (line.text, bar.label.text()) == ("<b>All</b>", line.why)
    assert user.window.commands["why"] in user.window.preview.view.actions()


def test_a_broken_link_is_part_of_the_answer(user, bar, qtbot):
    user.click("863 40$83.1")
    user.press("F4")
    qtbot.waitUntil(lambda: "no 853 has link 3" in bar.label.text())


def test_every_row_has_an_answer(user, bar):
    user.press("F4", "Home")
    answers = []
    for _ in user.outline():
        answers.append(bar.label.text())
        user.press("Down")
    assert all(answer.endswith(".") for answer in answers)
    assert "the leader describes the record" in answers[1]
