"""What goes on a handout."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtGui import QFont, QTextDocument

from holdings_editor.checks.findings import Finding
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.lessons.lesson import Lesson
from holdings_editor.marc.record import Record
from holdings_editor.ui.features.learn.lesson_text import paragraphs
from holdings_editor.ui.shell.actions import ActionTable


class Prose(NamedTuple):
    """A paragraph, and the start and length of each run that is `bold`."""

    text: str
    bold: Sequence[tuple[int, int]] = ()


class StepSheet(NamedTuple):
    task: list[Prose]
    hint: list[Prose]
    result: list[Prose]


class LessonSheet(NamedTuple):
    title: str
    text: list[Prose]
    steps: list[StepSheet]


class Handout(NamedTuple):
    """A record as the preview's `options` show it, its problems, and the lesson that it belongs to, if any."""

    record: Record
    options: DisplayOptions
    findings: Sequence[Finding] = ()
    lesson: LessonSheet | None = None


def _printed(text: str, commands: ActionTable) -> list[Prose]:
    """Each paragraph of a lesson's text for paper, with its codes in bold."""
    printed = []
    for paragraph in paragraphs(text, commands):
        document = QTextDocument()
        document.setHtml(paragraph)
        block = document.firstBlock()
        bold = [(run.start, run.length) for run in block.textFormats() if run.format.fontWeight() > QFont.Weight.Normal]
        printed.append(Prose(block.text(), bold))
    return printed


def lesson_sheet(lesson: Lesson, commands: ActionTable) -> LessonSheet:
    """A lesson's words for paper."""
    printed = partial(_printed, commands=commands)
    steps = [StepSheet(printed(step.task), printed(step.hint), printed(step.result)) for step in lesson.steps]
    return LessonSheet(lesson.title, printed(lesson.text), steps)
