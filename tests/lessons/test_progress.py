import pytest

from holdings_editor.lessons.progress import Attempt, Progress, Standing
from holdings_editor.lessons.reading import parse_lesson
from holdings_editor.lessons.slips import slip
from tests.support import record

HEAD = r"""
title = 'T'
text = 'T'
record = '''
=LDR  00000ny\\a22000004n\4500
=853  20$81$av.$bno.$i(year)
=863  41$81.1$a1$b1$i2020
'''
"""
CAPTIONS, ISSUE = "853 20$81$av.$bno.$i(year)", "863 41$81.1$a1$b1$i2020"


def lesson(*steps, version=2, keep=""):
    sections = "".join(f"\n[[step]]\ntask = 'Do.'\n{step}" for step in steps)
    return parse_lesson(f"version = {version}\n{HEAD}\n{keep}{sections}")


@pytest.mark.parametrize(
    ("typed", "wanted", "words"),
    [
        ("Heft.", "Heft", "It has a full stop too many."),
        ("7", "07", "It lacks a “0”."),
        ("3900100", "39001003", "It lacks a “3”."),
        ("heft", "Heft", "Capital and small letters count."),
        ("Hfet", "Heft", "It has “fe” in place of “ef”."),
        ("B зале", "В зале", "Its “B” is a Latin letter, not a Cyrillic one."),
        ("v. 1 (1990)", "v.1(1990)", "Look at the punctuation, blanks, capitals and accents."),
        ("Re\u0301serve", "Réserve", ""),
        ("Band", "Heft", ""),
        ("n", "g", ""),
    ],
)
def test_a_slip_is_named(typed, wanted, words):
    assert slip(typed, wanted) == words


@pytest.mark.parametrize(
    ("condition", "fields", "words"),
    [
        ("has = ['=853  ??$bHeft']", ["853 20$81$av.$bHeft."], "The 853 has “Heft.” in ‡b, not “Heft”. It has a full"),
        ("has = ['=853  ??$bHeft']", ["853 20$81$aHeft$bno."], "The 853 has “Heft” in ‡a. It belongs in ‡b."),
        ("has = ['=853  ??$bHeft']", ["854 20$81$bHeft"], "The content is right, but the tag is 854, not 853."),
        ("has = ['=853  1?']", ["853 21$81"], "The 853 has indicators 21, not 1?."),
        ("has = ['=863  ??$a1$wg']", [ISSUE + "$wn"], "The 863 has “n” in ‡w, not “g”."),
        ("has = ['=863  ??$a1$wg']", [ISSUE + "wg"], "The 863 has “2020wg” all in ‡i. A delimiter must begin ‡w."),
        ("statements = ['v.1:Heft 1(2020)']", ["853 20$81$av.$bHeft.$i(year)", ISSUE], "The preview shows “v.1:Heft."),
        ("holds = 'v.1:no.1(2021)'", [CAPTIONS, "863 41$81.1$a1$b1$i2012"], "The dates differ: the record says"),
        ("linked = [['=863', '=876']]", [CAPTIONS, ISSUE, "876 ##$81.2$p1"], "876 ‡8 1.2 has no piece"),
    ],
)
def test_a_near_miss_gets_a_word(condition, fields, words):
    feedback = Progress.at_start(lesson(condition)).feedback(record(*fields))
    assert feedback.standing is Standing.NEAR and feedback.sentence.startswith(words)


def test_what_was_close_from_the_start_is_no_near_miss():
    progress = Progress.at_start(lesson("has = ['=863  ??$a1$i2021']"))
    assert progress.feedback(progress.start) == (Standing.NOT_YET, "There is no 863 with ‡a 1 ‡i 2021.")


@pytest.mark.parametrize(("reminder", "words"), [("", "There is no 863."), ("reminder = 'Keep it.'", "Keep it.")])
def test_no_step_is_done_while_something_to_keep_is_lost(reminder, words):
    progress = Progress.at_start(lesson("has = ['=866']", keep=f"[keep]\nhas = ['=863']\n{reminder}"))
    tried = record(CAPTIONS, "866 40$av.1")
    assert (progress.after(tried).done, progress.feedback(tried)) == (0, (Standing.ASTRAY, words))


def test_going_back_passes_over_a_step_that_was_done_in_passing():
    progress = Progress.at_start(lesson("has = ['=866']", "has = ['=867']", "has = ['=866']", "has = ['=868']"))
    progress = progress.after(record("866 40$a1")).after(record("866 40$a1", "867 40$a1"))
    assert [progress.done, progress.back().done, progress.back().back().done] == [3, 1, 0]
    assert progress.back().back().back().done == 0


@pytest.mark.parametrize(("version", "after_undo"), [(1, 1), (2, 0)])
def test_undo_reopens_a_step_unless_the_lesson_was_written_for_steps_that_stay_done(version, after_undo):
    attempt = Attempt(lesson("has = ['=866']", "has = ['=867']", version=version))
    start, edited, counts = attempt.progress.start, record("866 40$a1"), []
    for place, state in [(1, edited), (0, start), (1, edited)]:
        attempt.follow(place, state)
        counts.append(attempt.progress.done)
    assert counts == [1, after_undo, 1]


@pytest.mark.parametrize("version", [1, 2])
def test_undoing_can_be_the_task(version):
    attempt = Attempt(lesson("lacks = ['=863']", "has = ['=863']", version=version))
    start = attempt.progress.start
    attempt.follow(1, record(CAPTIONS))
    attempt.follow(0, start)
    assert attempt.progress.step is None
