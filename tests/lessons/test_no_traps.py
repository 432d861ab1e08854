"""No shipped lesson leaves a learner stuck without a word, whatever fix or command they take at whatever step."""

import pytest

from holdings_editor.lessons.progress import Progress, Standing
from holdings_editor.lessons.reading import read_lesson, shipped_lessons
from tests.lessons.routes import (
    COMPRESS,
    HINTED,
    NEXT_ISSUE,
    after_commands,
    after_fixes,
    bound,
    fixed,
    in_turn,
    missing,
    received,
    stated,
    the,
    typed,
)

LESSONS = {path.stem: read_lesson(path) for path in shipped_lessons()}
STEPS = [(name, number) for name, lesson in LESSONS.items() for number in range(1, len(lesson.steps) + 1)]

# Fixes that say the opposite of what the lesson tells, and so are wrong answers.
WRONG_ANSWERS = {
    "08-compress-and-expand": ("Add ‡w n",),
    "13-reading-and-typing-6": ("Pair with 880 “С", "Pair with 563 “D", "Remove ‡6", "Let it stand alone"),
    "16-text-that-differs": ("Refresh the text",),
}


def at_step(name, number):
    progress = Progress.at_start(LESSONS[name])
    for edit in HINTED[name][: number - 1]:
        progress = progress.after(edit(progress.start))
    assert progress.done == number - 1
    return progress


def finish(name, progress, record, what):
    """Follow the hints from a record to the end."""
    progress = progress.after(record)
    while progress.step:
        done, record = progress.done, HINTED[name][progress.done](record)
        progress = progress.after(record)
        assert progress.done > done, f"after {what}, step {done + 1}: {progress.feedback(record)}"


def is_astray(progress, record):
    feedback = progress.feedback(record)
    return feedback is not None and feedback.standing is Standing.ASTRAY and progress.after(record) == progress


@pytest.mark.parametrize(("name", "number"), STEPS)
def test_after_any_offered_fix_the_hints_lead_to_the_end(name, number):
    progress = at_step(name, number)
    finish(name, progress, progress.start, "no fix")
    for label, record in after_fixes(progress.start):
        if is_astray(progress, record):
            assert any(words in label for words in WRONG_ANSWERS.get(name, ())), label
        else:
            finish(name, progress, record, label)


@pytest.mark.parametrize(("name", "number"), STEPS)
def test_after_any_command_the_hints_lead_to_the_end_or_the_learner_is_told_at_once(name, number):
    progress = at_step(name, number)
    for label, record in after_commands(progress.start):
        if not is_astray(progress, record):
            finish(name, progress, record, label)


@pytest.mark.parametrize(("name", "number"), STEPS)
def test_the_step_before_can_be_done_again(name, number):
    back = at_step(name, number + 1).back()
    assert back.done == number - 1
    finish(name, back, back.start, "going back")


@pytest.mark.parametrize(
    ("name", "number", "route"),
    [
        ("01-captions", 1, in_turn(COMPRESS, typed("=853", b="Heft"))),
        ("01-captions", 2, NEXT_ISSUE),
        ("01-captions", 2, received()),
        ("01-captions", 2, in_turn(COMPRESS, received())),
        ("01-captions", 2, stated("v.1:Heft 1-3(2020:Jan.-July)")),
        ("03-gaps", 1, typed("=863  ??$a1-4", w="g")),
        ("03-gaps", 3, stated("v.1-4(2001-2004),v.6-9(2006-2009);v.11-13(2011-2013),v.15-16(2015-2016)")),
        ("05-items", 2, bound("v.3", "39001003")),
        ("07-patterns", 1, received()),
        ("07-patterns", 1, stated("v.7:no.2-4(2023:Apr.-Oct.)")),
        ("07-patterns", 3, received()),
        ("08-compress-and-expand", 1, in_turn(fixed("gap-unmarked"), COMPRESS)),
        ("10-right-to-left", 1, fixed("pair-orientation")),
        ("12-mending", 1, fixed("link-no-captions")),
        ("12-mending", 3, fixed("pair-no-880")),
        ("13-reading-and-typing-6", 2, in_turn(fixed("pair-script"), fixed("pair-orientation"))),
        ("14-statement-box", 1, received("v.1-8(2015-2022)")),
        ("14-statement-box", 2, missing("v.3")),
        ("14-statement-box", 3, received()),
        ("15-binding", 2, stated("v.1-2(2022-2023)")),
        ("16-text-that-differs", 1, in_turn(typed("=864", a="1-3", i="2003-2005"), fixed("text-differs"))),
        ("16-text-that-differs", 3, stated("v.1-12(2001-2012) lacks v.5")),
    ],
)
def test_another_route_does_the_step(name, number, route):
    progress = at_step(name, number)
    record = route(progress.start)
    assert progress.after(record).done >= number, progress.feedback(record)
    finish(name, progress, record, "the route")


def test_the_fix_for_the_stray_volume_gives_the_number_of_the_hint():
    progress = at_step("12-mending", 1)
    assert the(fixed("link-no-captions")(progress.start), "=863  ??$a6").get("8") == "1.2"
    assert "1.2" in progress.step.hint
