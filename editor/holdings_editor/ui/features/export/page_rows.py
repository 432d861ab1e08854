"""The rows of a handout, from its title to its last hint."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from holdings_editor.checks.findings import ERROR, NOTE, WARNING, Finding
from holdings_editor.editing.cells.cell import LEADER, cell_field
from holdings_editor.holdings.display.lines import Line
from holdings_editor.linkage.scripts import is_right_to_left, starts_right_to_left
from holdings_editor.marc.record import Field, Record
from holdings_editor.ui.features.export.paper import Paragraph
from holdings_editor.ui.features.export.picture import line_in_full
from holdings_editor.ui.features.export.sheets import LessonSheet, Prose
from holdings_editor.ui.widgets.field_text import indicators_text
from holdings_editor.ui.widgets.marked_text import MarkedText, Marking
from holdings_editor.ui.widgets.rich_line import look
from holdings_editor.ui.widgets.text import displayable, tr

BLACK, _GREY = "#000000", "#555555"
_INDICATORS_AT, _CONTENT_AT, _STEP_AT, _MESSAGE_AT = 0.06, 0.11, 0.04, 0.12
_ROOM_FOR_A_HEADING = 60  # points


class Row(NamedTuple):
    """Paragraphs side by side, with so many points of room `above` them. `field` is the position of their field.

    They go to a new page if fewer points of `room` are left.
    """

    paragraphs: list[Paragraph]
    above: int = 2
    field: int | None = None
    room: float = 0


def title_of(record: Record, lesson: LessonSheet | None = None) -> str:
    return displayable(lesson.title if lesson else tr("Record {id}").format(id=record.id).strip())


def lesson_rows(lesson: LessonSheet) -> Iterator[Row]:
    """The title, the text and the tasks."""
    yield _heading(displayable(lesson.title), 15, 0)
    yield from (Row([_prose(paragraph)], 6) for paragraph in lesson.text)
    yield _heading(tr("Steps"))
    yield from _numbered(step.task for step in lesson.steps)


def answer_rows(lesson: LessonSheet) -> Iterator[Row]:
    """Hints and results, on a page of their own that a trainer can hold back."""
    parts = {
        tr("Hints"): [step.hint for step in lesson.steps],
        tr("What to notice"): [step.result for step in lesson.steps],
    }
    room = math.inf
    for words, texts in parts.items():
        if any(texts):
            yield _heading(words)._replace(room=room)
            yield from _numbered(texts)
            room = _ROOM_FOR_A_HEADING


def rows(record: Record, lines: Sequence[Line], staff: bool, left: float = 0, titled: bool = True) -> Iterator[Row]:
    """The lines of the preview, and then the fields, which leave a share of the width free at the `left`."""
    if titled:
        yield _heading(title_of(record), 15, 0)
    yield _heading(tr("Staff view") if staff else tr("Public view"))
    for line in lines:
        text = "  ".join([line_in_full(line), *(url for _, url in line.links if url not in line.text)])
        style = look(_GREY if line.hidden else BLACK, bold=line.kind in ("location", "heading"), italic=line.hidden)
        yield Row([Paragraph(displayable(text), style, starts_right_to_left(text))])
    yield _heading(tr("Fields, as stored"))
    yield _field_row(cell_field(record, LEADER), left)
    yield from (_field_row(field, left)._replace(field=at) for at, field in enumerate(record.fields))


def legend_rows(meanings: list[str]) -> Iterator[Row]:
    if meanings:
        yield Row([Paragraph(".  ".join(meanings) + ".", look(_GREY, italic=True))], 8)


def problem_rows(findings: Sequence[Finding]) -> Iterator[Row]:
    severities = {ERROR: tr("Error"), WARNING: tr("Warning"), NOTE: tr("Note")}
    if findings:
        yield _heading(tr("Problems"))
    for finding in findings:
        message = Paragraph(displayable(finding.message), look(BLACK), left=_MESSAGE_AT)
        yield Row([Paragraph(severities[finding.severity], look(BLACK, bold=True)), message], 3)


def _numbered(texts: Iterable[list[Prose]]) -> Iterator[Row]:
    for number, paragraphs in enumerate(texts, 1):
        for at, paragraph in enumerate(paragraphs):
            label = Paragraph("" if at else f"{number}.", look(BLACK, bold=True))
            yield Row([label, _prose(paragraph, _STEP_AT)], 5)


def _prose(prose: Prose, left: float = 0) -> Paragraph:
    return Paragraph(prose.text, look(BLACK), left=left, bold=prose.bold)


def _heading(words: str, points: int = 12, above: int = 16) -> Row:
    style = look(BLACK, bold=True)
    style.setFontPointSize(points)
    return Row([Paragraph(words, style)], above, room=_ROOM_FOR_A_HEADING)


def _field_row(field: Field, left: float) -> Row:
    """Tag, indicators and content. Of the content's marking, only what is bold is kept."""
    right_to_left, plain = is_right_to_left(field), look(BLACK)
    marked = MarkedText(field.text, Marking(right_to_left, field.is_control))
    bold = [(at, length) for at, length, style in marked.runs if style.fontWeight() > plain.fontWeight()]
    return Row(
        [
            Paragraph(displayable(field.tag), look(BLACK, bold=True), left=left),
            Paragraph(indicators_text(field), plain, left=left + _INDICATORS_AT),
            Paragraph(marked.text, plain, right_to_left, left + _CONTENT_AT, bold),
        ],
        above=3,
    )
