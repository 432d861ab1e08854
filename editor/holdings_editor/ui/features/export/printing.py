"""A record with its preview on paper or as PDF, in black whatever the window's colours. It is drawn in steps."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QLocale, QMarginsF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPdfWriter

from holdings_editor.editing.cells.cell import LEADER, cell_field
from holdings_editor.holdings.display.incremental import IncrementalPreview
from holdings_editor.holdings.display.lines import DisplayOptions, Line
from holdings_editor.linkage.scripts import is_right_to_left, starts_right_to_left
from holdings_editor.marc.errors import Cancelled
from holdings_editor.marc.record import Field, Record
from holdings_editor.ui.background.task import Steps, StepsTo
from holdings_editor.ui.features.export.paper import Paper, Paragraph
from holdings_editor.ui.features.export.picture import line_in_full
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.field_text import indicators_text
from holdings_editor.ui.widgets.marked_text import MarkedText, Marking
from holdings_editor.ui.widgets.rich_line import look
from holdings_editor.ui.widgets.text import displayable, tr

_BLACK, _GREY = "#000000", "#555555"
_INDICATORS_AT, _CONTENT_AT = 0.07, 0.12
_MARGINS = QMarginsF(20, 20, 20, 20)  # mm


class Row(NamedTuple):
    """Paragraphs side by side, with so many points of room `above` them."""

    paragraphs: list[Paragraph]
    above: int = 2


def rows(record: Record, lines: Sequence[Line], staff: bool) -> Iterator[Row]:
    """The lines of the preview, and then the fields."""
    yield _heading(displayable(_title(record)), 15, 0)
    yield _heading(tr("Staff view") if staff else tr("Public view"))
    for line in lines:
        text = "  ".join([line_in_full(line), *(url for _, url in line.links if url not in line.text)])
        style = look(_GREY if line.hidden else _BLACK, bold=line.kind in ("location", "heading"), italic=line.hidden)
        yield Row([Paragraph(displayable(text), style, starts_right_to_left(text))])
    yield _heading(tr("Fields, as stored"))
    yield from map(_field_row, [cell_field(record, LEADER), *record.fields])


def drawing(device: QPagedPaintDevice, record: Record, options: DisplayOptions) -> Steps:
    """Put the record on the pages of a device, a row at a time."""
    lines: list[Line] = []
    for stage, _ in IncrementalPreview().steps(record, options):
        lines = stage
        yield 0
    with Paper(device) as paper:
        for done, row in enumerate(rows(record, lines, options.staff)):
            paper.write(row.paragraphs, row.above)
            yield min(done / (len(lines) + len(record.fields) + 1), 1)


def pdf(record: Record, options: DisplayOptions) -> StepsTo[bytes]:
    """The pages as a PDF file, in the paper size of the user's country."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    letter = QLocale.system().territory() in (QLocale.Country.UnitedStates, QLocale.Country.Canada)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter if letter else QPageSize.PageSizeId.A4))
    writer.setPageMargins(_MARGINS, QPageLayout.Unit.Millimeter)
    writer.setTitle(displayable(_title(record)))
    writer.setCreator(tr("Holdings Editor"))
    yield from drawing(writer, record, options)
    return bytes(buffer.data().data())


def ask_and_print(window: MainWindow, record: Record, options: DisplayOptions) -> None:
    from PySide6.QtPrintSupport import QPrintDialog, QPrinter

    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(displayable(_title(record)))
    printer.setPageMargins(_MARGINS, QPageLayout.Unit.Millimeter)
    dialog = QPrintDialog(printer, window)
    is_wanted = dialog.exec()
    dialog.deleteLater()
    if is_wanted:
        try:
            window.jobs.run(tr("Printing…"), drawing(printer, record, options))
        except Cancelled:
            window.session.say(tr("Printing was stopped."))


def _title(record: Record) -> str:
    return tr("Record {id}").format(id=record.id).strip()


def _heading(words: str, points: int = 12, above: int = 16) -> Row:
    style = look(_BLACK, bold=True)
    style.setFontPointSize(points)
    return Row([Paragraph(words, style)], above)


def _field_row(field: Field) -> Row:
    """Tag, indicators and content. Of the content's marking, only what is bold is kept."""
    right_to_left, plain = is_right_to_left(field), look(_BLACK)
    marked = MarkedText(field.text, Marking(right_to_left, field.is_control))
    bold = [(at, length) for at, length, style in marked.runs if style.fontWeight() > plain.fontWeight()]
    return Row(
        [
            Paragraph(displayable(field.tag), look(_BLACK, bold=True)),
            Paragraph(indicators_text(field), plain, left=_INDICATORS_AT),
            Paragraph(marked.text, plain, right_to_left, _CONTENT_AT, bold),
        ],
        above=3,
    )
