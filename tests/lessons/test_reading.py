import re

import pytest

from holdings_editor.lessons.reading import parse_lesson, read_lesson, shipped_lessons
from holdings_editor.marc.errors import EditorError
from tests.support import ROOT, lines, record

LESSON = r"""
version = 1
title = 'A note'
text = 'Notes go in `‡z`.'
record = '''
=LDR  00000ny\\a22000004n\4500
=852  0\$bMain
'''

[[step]]
task = 'Add a note.'
has = ['=852  ??$z*']

[[step]]
task = 'Take it out again.'
lacks = ['=852  ??$z*']
"""


def test_a_lesson_is_read():
    lesson = parse_lesson(LESSON)
    assert (lesson.title, lesson.view, lines(lesson.record)) == ("A note", "link", ["852 0#$bMain"])
    assert [step.task for step in lesson.steps] == ["Add a note.", "Take it out again."]


def test_steps_are_done_in_order_and_stay_done():
    lesson, noted = parse_lesson(LESSON), record("852 0#$bMain$zAsk")
    assert lesson.advance(0, lesson.record) == 0  # though the record is as step 2 wants it
    assert lesson.advance(0, noted) == 1
    assert lesson.advance(1, lesson.record) == 2
    assert lesson.advance(2, noted) == 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("version = 1", "", "must start with the line “version = 2”"),
        ("version = 1", "version = 3", "needs a newer Holdings Editor"),
        ("title = 'A note'", "title = 'A note", "not TOML"),
        ("title = 'A note'", "title = “A note”", "Use straight quotation marks"),
        pytest.param("title = 'A note'", "title = " + "[" * 2000, "too many brackets", id="nested"),
        ("'''", '"""', "Put text that has a backslash between single quotes"),
        ("title = 'A note'", "", "“title” is missing"),
        ("title = 'A note'", "title = 7", "“title” must be a quoted text"),
        ("title =", "titel =", "“titel” is not a known key. Did you mean “title”?"),
        ("version = 1", "version = 1\nview = 'tree'", '“view” must be "link" or "stored", not "tree"'),
        ("=LDR", "=001", "“record”: it must be .mrk text that starts with an =LDR line"),
        ("=852  0\\$bMain", "=852  0\\$bMain\n\n=LDR  00000ny\\\\a22000004n\\4500", "“record”: it must be one record"),
        ("[[step]]", "[[steps]]", "Did you mean “step”?"),
        ("task = 'Add a note.'", "", "step 1: “task” is missing"),
        ("lacks = ['=852  ??$z*']", "", "step 2: nothing is checked"),
        ("lacks = ['=852  ??$z*']", "lacks = '=852'", "step 2: “lacks”: it must be a list"),
        ("lacks = ['=852  ??$z*']", "lacks = ['852 $z']", "“852 $z” is not a field pattern"),
        ("lacks = ['=852  ??$z*']", "lacks = ['=852  $z']", "“=852  $z” is not a field pattern"),
        ("lacks = ['=852  ??$z*']", "count = { '=852' = 'two' }", "“count”: it must give a number"),
        ("lacks = ['=852  ??$z*']", "linked = ['=852', '=880']", "“linked”: it must be a list of pairs"),
        ("lacks = ['=852  ??$z*']", "no_problems = ['pears']", "There is no rule “pears”"),
        ("has = ['=852  ??$z*']", "holds = 'v.1'", "step 1: “holds” needs the line “version = 2”"),
        ("version = 1", "version = 2\nscript = 'greek'", '“script” must be "latin", "original" or "both"'),
        ("version = 1", "version = 2\nkeep = 'all'", "“keep”: it must be a section"),
        ("version = 1", "version = 2\nkeep.has = ['=866']", "“keep” does not hold for the lesson's own record"),
        ("has = ['=852  ??$z*']", "has = ['=852']", "step 1 is done before the learner starts"),
    ],
)
def test_a_fault_is_named_with_its_place(tmp_path, old, new, message):
    path = tmp_path / "mine.toml"
    path.write_text(LESSON.replace(old, new), encoding="utf-8")
    with pytest.raises(EditorError, match=f"^mine.toml cannot be used as a lesson: .*{re.escape(message)}"):
        read_lesson(path)


def test_a_file_from_notepad_is_read_and_one_in_another_encoding_is_explained(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text(LESSON, encoding="utf-8-sig", newline="\r\n")
    assert lines(read_lesson(path).record) == ["852 0#$bMain"]
    path.write_text(LESSON, encoding="cp1252")
    with pytest.raises(EditorError, match=r"line \d+ is not in UTF-8"):
        read_lesson(path)


def test_a_missing_file_is_explained(tmp_path):
    with pytest.raises(EditorError, match=r"gone\.toml cannot be used as a lesson: \w"):
        read_lesson(tmp_path / "gone.toml")


def test_every_shipped_step_has_a_hint_and_a_result():
    steps = [step for path in shipped_lessons() for step in read_lesson(path).steps]
    assert len(shipped_lessons()) >= 10
    assert [step.task for step in steps if not (step.hint and step.result)] == []


def test_the_example_in_the_manual_can_be_solved():
    page = (ROOT / "docs" / "lessons.md").read_text(encoding="utf-8")
    lesson = parse_lesson(page.split("```toml")[1].split("```")[0])
    assert lesson.advance(0, record("853 20$81$av.", "863 40$81.1$a1-4$wg", "863 40$81.2$a6-9")) == len(lesson.steps)
