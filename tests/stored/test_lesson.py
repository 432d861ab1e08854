from pathlib import Path

import pytest

from holdings_editor.lessons.reading import own_lessons, read_lesson
from tests.support import lines, record


@pytest.fixture
def lesson():
    (path,) = own_lessons()
    return read_lesson(path)


def test_the_words_and_the_record_are_read(lesson):
    assert (lesson.title, lesson.view) == ("Every key", "stored")
    assert lesson.text == "A lesson with `‡8` and {add-880}.\n\nIts second paragraph."
    assert lesson.record.leader == "00000ny  a22000004n 4500"
    fields = ["001 lesson-x", "852 0#$bMain", "853 20$81$av.", "863 40$81.1$a1-4", "866 41$80$av.1-9"]
    assert lines(lesson.record) == fields
    assert [(step.task, step.hint, step.result) for step in lesson.steps] == [
        ("Take the text away.", "Use {delete-field}.", "The coded fields show."),
        ("Mark the gap.", "", ""),
        ("Add the later volumes.", "", ""),
        ("Make them 6 to 9.", "", ""),
        ("Give the 852 an 880.", "", ""),
        ("Leave no broken pair.", "", ""),
    ]


def test_each_kind_of_condition_holds_its_step_until_it_is_met(lesson):
    marked = ["853 20$81$av.", "863 40$81.1$a1-4$wg"]
    complete = [*marked, "863 40$81.2$a6-9"]
    paired = ["852 0#$6880-01$bMain", *complete, "880 0#$6852-01/(N$bДепо"]
    attempts = [
        lesson.record,
        record("853 20$81$av.", "863 40$81.1$a1-4"),
        record(*marked),
        record(*marked, "863 40$81.2$a6-8"),
        record("852 0#$bMain", *complete, "880 0#$6852-00/(N$bДепо"),
        record("500 ##$6880-02$aNote", *paired),
        record(*paired),
    ]
    assert [lesson.advance(0, attempt) for attempt in attempts] == [0, 1, 2, 3, 4, 5, 6]


def test_the_keys_of_version_2_are_read():
    lesson = read_lesson(Path(__file__).parent / "version-2" / "lessons" / "every-key.toml")
    five, seven = (record("853 20$81$av.", f"863 40$81.1$a1-{last}") for last in (5, 7))
    assert (lesson.script, lesson.advance(0, five), lesson.lost(seven)) == ("original", 1, "There are six volumes.")
