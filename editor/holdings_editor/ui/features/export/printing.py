"""A record with its preview on paper or as PDF, in black whatever the window's colours."""

from PySide6.QtCore import QBuffer, QLocale, Qt
from PySide6.QtGui import (
    QGuiApplication,
    QPageSize,
    QPdfWriter,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextLength,
    QTextTableFormat,
)
from PySide6.QtWidgets import QWidget

from holdings_editor.editing.cells.cell import LEADER, cell_field
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import preview
from holdings_editor.linkage.scripts import is_right_to_left, starts_right_to_left
from holdings_editor.marc.record import Field, Record
from holdings_editor.ui.features.export.picture import line_in_full
from holdings_editor.ui.widgets.field_text import indicators_text
from holdings_editor.ui.widgets.marked_text import MarkedText, Marking
from holdings_editor.ui.widgets.rich_line import look, paragraph_option
from holdings_editor.ui.widgets.text import displayable, tr

_BLACK, _GREY = "#000000", "#555555"
_COLUMN_PERCENTS = (7, 5, 88)
_TABLE_ROWS = 250
"""Qt goes through a whole table for each page of it, so a long record gets several."""


def pages(record: Record, options: DisplayOptions) -> QTextDocument:
    """The preview and then the fields, as a document. Text goes in by a cursor, so it is never read as markup."""
    document, font = QTextDocument(), QGuiApplication.font()
    font.setPointSize(10)
    document.setDefaultFont(font)
    document.setUndoRedoEnabled(False)
    cursor = QTextCursor(document)
    cursor.beginEditBlock()
    cursor.insertText(displayable(_title(record)), _heading_style(15))
    _heading(cursor, tr("Staff view") if options.staff else tr("Public view"))
    for line in preview(record, options):
        text = "  ".join([line_in_full(line), *(url for _, url in line.links if url not in line.text)])
        cursor.insertBlock(_paragraph(starts_right_to_left(text), 2))
        bold = line.kind in ("location", "heading")
        cursor.insertText(displayable(text), look(_GREY if line.hidden else _BLACK, bold=bold, italic=line.hidden))
    _heading(cursor, tr("Fields, as stored"))
    fields = [cell_field(record, LEADER), *record.fields]
    for start in range(0, len(fields), _TABLE_ROWS):
        _table(cursor, fields[start : start + _TABLE_ROWS])
        cursor.movePosition(QTextCursor.MoveOperation.End)
    cursor.endEditBlock()
    return document


def pdf(record: Record, options: DisplayOptions) -> bytes:
    """The pages as a PDF file, in the paper size of the user's country."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    letter = QLocale.system().territory() in (QLocale.Country.UnitedStates, QLocale.Country.Canada)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter if letter else QPageSize.PageSizeId.A4))
    writer.setTitle(displayable(_title(record)))
    writer.setCreator(tr("Holdings Editor"))
    pages(record, options).print_(writer)
    return bytes(buffer.data().data())


def ask_and_print(parent: QWidget, record: Record, options: DisplayOptions) -> None:
    from PySide6.QtPrintSupport import QPrintDialog, QPrinter

    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(displayable(_title(record)))
    dialog = QPrintDialog(printer, parent)
    if dialog.exec():
        pages(record, options).print_(printer)
    dialog.deleteLater()


def _title(record: Record) -> str:
    return tr("Record {id}").format(id=record.id).strip()


def _heading_style(points: int) -> QTextCharFormat:
    style = look(_BLACK, bold=True)
    style.setFontPointSize(points)
    return style


def _heading(cursor: QTextCursor, words: str) -> None:
    paragraph = _paragraph(False, 16)
    paragraph.setBottomMargin(4)
    cursor.insertBlock(paragraph)
    cursor.insertText(words, _heading_style(12))


def _paragraph(right_to_left: bool, above: int = 0) -> QTextBlockFormat:
    paragraph, option = QTextBlockFormat(), paragraph_option(right_to_left)
    paragraph.setLayoutDirection(option.textDirection())
    paragraph.setAlignment(option.alignment())
    paragraph.setTopMargin(above)
    return paragraph


def _table(cursor: QTextCursor, fields: list[Field]) -> None:
    shape = QTextTableFormat()
    shape.setBorder(0)
    shape.setCellSpacing(0)
    shape.setCellPadding(2)
    shape.setAlignment(Qt.AlignmentFlag.AlignLeft)
    shape.setColumnWidthConstraints(
        [QTextLength(QTextLength.Type.PercentageLength, share) for share in _COLUMN_PERCENTS]
    )
    table = cursor.insertTable(len(fields), 3, shape)
    for row, field in enumerate(fields):
        tag, indicators, content = (table.cellAt(row, column).firstCursorPosition() for column in range(3))
        tag.insertText(displayable(field.tag), look(_BLACK, bold=True))
        indicators.insertText(indicators_text(field), look(_BLACK))
        _content(content, field)


def _content(cursor: QTextCursor, field: Field) -> None:
    """Write a field's content. Of its marking, only what is bold is kept."""
    right_to_left = is_right_to_left(field)
    marked, start = MarkedText(field.text, Marking(right_to_left, field.is_control)), cursor.position()
    cursor.setBlockFormat(_paragraph(right_to_left))
    cursor.insertText(marked.text, look(_BLACK))
    for at, length, style in marked.runs:
        if style.fontWeight() > look().fontWeight():
            cursor.setPosition(start + at)
            cursor.setPosition(start + at + length, QTextCursor.MoveMode.KeepAnchor)
            cursor.setCharFormat(look(_BLACK, bold=True))
