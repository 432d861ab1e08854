"""Making a page that Qt has read from Markdown pleasant to read, in the colours of the moment."""

from itertools import product
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontDatabase,
    QFontMetrics,
    QImage,
    QPalette,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)

from holdings_editor.ui.widgets.manual.pages import blocks, fragments
from holdings_editor.ui.widgets.theme import colours, tinted

_Property = QTextFormat.Property
_LINE_PERCENT = 118
_HEADING_SIZES = {1: 3, 2: 1}
"""Steps above the size of the text, by the heading's level."""


def typeset(document: QTextDocument, palette: QPalette) -> None:
    """Space the paragraphs, rule the tables, and set off code and links."""
    line, ink = QFontMetrics(document.defaultFont()).height(), palette.text().color()
    document.setDocumentMargin(line)
    document.setIndentWidth(line * 1.5)
    batch = QTextCursor(document)
    batch.beginEditBlock()
    tables = [frame for frame in document.rootFrame().childFrames() if isinstance(frame, QTextTable)]
    for table in tables:
        _mend(table)
    for block in blocks(document):
        _space(block, line, tinted(ink, 0.07))
    for cursor, style in _stretches(document):
        _colour(style, cursor.blockFormat(), tinted(ink, 0.07))
        cursor.setCharFormat(style)
    for table in tables:
        _rule(table, line, ink)
    batch.endEditBlock()


def fit_pictures(document: QTextDocument, folder: Path, width: int, pixel_ratio: float) -> None:
    """Shrink each picture that is wider than the text. Qt's own scaling would leave its letters ragged."""
    for cursor, style in _stretches(document):
        if not style.isImageFormat():
            continue
        picture = style.toImageFormat()
        image = QImage(str(folder / picture.name()))
        if image.isNull():
            continue
        room = width - cursor.block().blockFormat().indent() * document.indentWidth()
        room -= document.indentWidth() * bool(cursor.currentList())
        shown = max(min(image.width(), int(room)), 1)
        picture.setWidth(shown)
        picture.setHeight(image.height() * shown / image.width())
        image = image.scaledToWidth(round(shown * pixel_ratio), Qt.TransformationMode.SmoothTransformation)
        document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(picture.name()), image)
        cursor.setCharFormat(picture)


def _stretches(document: QTextDocument) -> list[tuple[QTextCursor, QTextCharFormat]]:
    """Each fragment selected, with its format. They are listed first, as a change of format may join fragments."""
    found = []
    for fragment in fragments(document):
        cursor = QTextCursor(document)
        cursor.setPosition(fragment.position())
        cursor.setPosition(fragment.position() + fragment.length(), QTextCursor.MoveMode.KeepAnchor)
        found.append((cursor, fragment.charFormat()))
    return found


def _is_code(block: QTextBlock) -> bool:
    return block.isValid() and block.blockFormat().hasProperty(_Property.BlockCodeLanguage)


def _space(block: QTextBlock, line: int, shade: QColor) -> None:
    cursor, style = QTextCursor(block), block.blockFormat()
    above = below = line * 0.55
    if cursor.currentTable():
        above = below = 0
    elif style.headingLevel():
        above = line * 1.3 if block.position() else 0
    elif _is_code(block):
        above, below = above * (not _is_code(block.previous())), below * (not _is_code(block.next()))
        style.setBackground(shade)
        style.setNonBreakableLines(False)
    elif "\ufffc" not in block.text():  # a picture's line would grow by a share of the picture
        style.setLineHeight(_LINE_PERCENT, QTextBlockFormat.LineHeightTypes.ProportionalHeight.value)
        if block.textList():
            above = below = line * 0.25
    style.setTopMargin(above)
    style.setBottomMargin(below)
    cursor.setBlockFormat(style)


def _colour(style: QTextCharFormat, paragraph: QTextBlockFormat, shade: QColor) -> None:
    is_example = paragraph.hasProperty(_Property.BlockCodeLanguage)
    if style.isImageFormat():
        style.setToolTip("")
    elif is_example or style.fontFixedPitch():
        style.setFontFamilies([QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()])
        for size in (_Property.FontPointSize, _Property.FontPixelSize):
            style.clearProperty(size)
        if not is_example:
            style.setBackground(shade)
    if level := paragraph.headingLevel():
        style.setProperty(_Property.FontSizeAdjustment, _HEADING_SIZES.get(level, 0))
    if style.anchorHref().startswith("../"):  # a file of the checkout, which is not shipped
        style.setAnchor(False)
        style.setAnchorHref("")
        style.clearForeground()
        style.setFontUnderline(False)
    elif style.isAnchor():
        style.setForeground(QColor(colours().code))
        style.setFontUnderline(True)


def _mend(table: QTextTable) -> None:
    """Undo Qt's slips.

    It joins an empty cell to its neighbour, keeps the backslash before a bar in code, begins a table after an example
    with an empty line, and leaves the words after code in a head unbolded.
    """
    for row, column in product(range(table.rows()), range(table.columns())):
        table.splitCell(row, column, 1, 1)
    document, found = table.document(), table.firstCursorPosition()
    while not (found := document.find("\\|", found)).isNull() and found.position() <= table.lastPosition():
        found.insertText("|")
    corner = table.cellAt(0, 0)
    cursor = corner.firstCursorPosition()
    if not cursor.block().text() and cursor.position() < corner.lastPosition():
        cursor.deleteChar()
        cursor.setBlockFormat(QTextBlockFormat())
    bold = QTextCharFormat()
    bold.setFontWeight(QFont.Weight.Bold)
    for head in (table.cellAt(0, column) for column in range(table.columns())):
        cursor = head.firstCursorPosition()
        cursor.setPosition(head.lastPosition(), QTextCursor.MoveMode.KeepAnchor)
        cursor.mergeCharFormat(bold)


def _rule(table: QTextTable, line: int, ink: QColor) -> None:
    style = table.format()
    style.setBorderCollapse(True)
    style.setBorder(0)
    style.setCellSpacing(0)
    style.setCellPadding(line * 0.3)
    style.setTopMargin(line * 0.4)
    style.setBottomMargin(line * 0.6)
    table.setFormat(style)
    for row in range(table.rows()):
        for column in range(table.columns()):
            cell = table.cellAt(row, column)
            look = cell.format().toTableCellFormat()
            look.setBottomBorder(1)
            look.setBottomBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            look.setBottomBorderBrush(tinted(ink, 0.2 if row else 0.6))
            look.setRightPadding(line * 0.8)
            cell.setFormat(look)
