"""A handout on paper or as PDF, in black whatever the window's colours. It is drawn in steps."""

import sys
from collections.abc import Iterator, Sequence

from PySide6.QtCore import QBuffer, QLocale, QMarginsF, QRectF
from PySide6.QtGui import QColor, QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter

from holdings_editor.checks.findings import Finding
from holdings_editor.holdings.display.incremental import IncrementalPreview
from holdings_editor.holdings.display.lines import DisplayOptions, Line
from holdings_editor.linkage.link_map import link_map
from holdings_editor.marc.errors import Cancelled, Refused
from holdings_editor.marc.record import Record
from holdings_editor.ui.background.task import Steps, StepsTo
from holdings_editor.ui.features.export.page_rows import (
    BLACK,
    Row,
    answer_rows,
    legend_rows,
    lesson_rows,
    problem_rows,
    rows,
    title_of,
)
from holdings_editor.ui.features.export.paper import Paper
from holdings_editor.ui.features.export.sheets import Handout, LessonSheet
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.link_drawing import MOST_LANES, Sheet, lanes_used, legend, map_width, paint_map
from holdings_editor.ui.widgets.text import tr

_MARGINS = QMarginsF(20, 20, 20, 20)  # mm
_LANES_TO_THE_INCH = 8


class _Margin:
    """The link map beside the fields, a page at a time. `width` is in the device's dots."""

    def __init__(self, record: Record, device: QPagedPaintDevice) -> None:
        self.placed = link_map(record, MOST_LANES)
        self._unit = device.logicalDpiX() / _LANES_TO_THE_INCH
        self._right = map_width(lanes_used(self.placed), self._unit)
        self.width = self._right + self._unit / 2 if self.placed else 0

    def paint(self, painter: QPainter, heights: dict[int, float], bottom: float) -> None:
        """Draw beside the fields at these heights. A line to a field on another page runs off the top or the foot."""
        first, last = min(heights), max(heights)
        top, beyond = heights[first] - self._unit, 2 * self._unit

        def middle(row: int) -> float:
            return heights.get(row, top - beyond if row < first else bottom + beyond)

        painter.save()
        painter.setClipRect(QRectF(0, top, self.width, bottom - top))
        paint_map(painter, Sheet(range(first, last + 1), middle, self._right, self._unit, QColor(BLACK)), self.placed)
        painter.restore()


def handout_rows(handout: Handout, lines: Sequence[Line], meanings: list[str], left: float) -> Iterator[Row]:
    """Any lesson's text and tasks; the preview; the fields, with the `meanings` of their lines; problems; hints."""
    record, options, findings, lesson = handout
    if lesson:
        yield from lesson_rows(lesson)
    yield from rows(record, lines, options.staff, left, titled=lesson is None)
    yield from legend_rows(meanings)
    yield from problem_rows(findings)
    if lesson:
        yield from answer_rows(lesson)


def drawing(device: QPagedPaintDevice, handout: Handout) -> Steps:
    """Put a handout on the pages of a device, a row at a time."""
    lines: list[Line] = []
    for stage, _ in IncrementalPreview().steps(handout.record, handout.options):
        lines = stage
        yield 0
    margin, count = _Margin(handout.record, device), len(lines) + len(handout.record.fields) + len(handout.findings)
    with Paper(device, margin.paint) as paper:
        for done, row in enumerate(handout_rows(handout, lines, legend(margin.placed), margin.width / device.width())):
            paper.write(*row)
            yield min(done / (count + 1), 1)


def pdf(
    record: Record, options: DisplayOptions, findings: Sequence[Finding] = (), lesson: LessonSheet | None = None
) -> StepsTo[bytes]:
    """The pages as a PDF file, in the paper size of the user's country."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    letter = QLocale.system().territory() in (QLocale.Country.UnitedStates, QLocale.Country.Canada)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter if letter else QPageSize.PageSizeId.A4))
    writer.setPageMargins(_MARGINS, QPageLayout.Unit.Millimeter)
    writer.setTitle(title_of(record, lesson))
    writer.setCreator(tr("Holdings Editor"))
    yield from drawing(writer, Handout(record, options, findings, lesson))
    return bytes(buffer.data().data())


def ask_and_print(window: MainWindow, handout: Handout) -> None:
    from PySide6.QtPrintSupport import QPrintDialog, QPrinter

    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    if sys.platform != "linux" and printer.outputFormat() != QPrinter.OutputFormat.NativeFormat:
        raise Refused(tr("No printer is installed. File > Export > Record as PDF makes a file to print elsewhere."))
    printer.setDocName(title_of(handout.record, handout.lesson))
    printer.setPageMargins(_MARGINS, QPageLayout.Unit.Millimeter)
    dialog = QPrintDialog(printer, window)
    is_wanted = dialog.exec()
    dialog.deleteLater()
    if is_wanted:
        try:
            window.jobs.run(tr("Printing…"), drawing(printer, handout))
        except Cancelled:
            window.session.say(tr("Printing was stopped."))
