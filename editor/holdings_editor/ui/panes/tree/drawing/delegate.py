"""Drawing the cells of the field tree."""

from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPen
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTreeView

from holdings_editor.linkage.scripts import is_right_to_left, starts_right_to_left
from holdings_editor.marc.tags import CAPTIONS_TAGS
from holdings_editor.ui.panes.tree.node import Column, Node, NodeKind
from holdings_editor.ui.panes.tree.rows.model import FieldModel
from holdings_editor.ui.widgets.bidi import isolated
from holdings_editor.ui.widgets.field_text import blanks_shown
from holdings_editor.ui.widgets.marked_text import MarkedText, Marking
from holdings_editor.ui.widgets.qt_types import Index
from holdings_editor.ui.widgets.rich_line import LaidOutText, described_font, lay_out, look, position_at, units
from holdings_editor.ui.widgets.text import displayable, tr
from holdings_editor.ui.widgets.theme import Colours, colours, link_colour, paint_icon, severity_colour
from holdings_editor.ui.widgets.wrapping import breakable

_PADDING = 4
_FIXED_TAGS = ("LDR", "007", "008")
_MOST_LINES = 8
_LINES_OF_A_PATTERN = 3
_ONE_LINE_CHARACTERS = 400
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine


class _Content(NamedTuple):
    marked: MarkedText
    block: LaidOutText


class FieldDelegate(QStyledItemDelegate):
    """Measures and draws rows. Content wraps, unless the view has uniform rows; then it ends in an ellipsis.

    `invisibles` shows blanks and bidi marks. `opened` are the fields that have a row for each subfield or position.
    """

    def __init__(self, view: QTreeView, model: FieldModel) -> None:
        super().__init__(view)
        self._view, self._model = view, model
        self.invisibles = False
        self.opened: set[int] = set()

    @property
    def row_height(self) -> int:
        return self._view.fontMetrics().height() + 2 * _PADDING - 1

    def value_rect(self, node: Node, cell: QRect) -> QRect:
        """The part of a content cell that is left for the value, beside its label."""
        if node.kind not in (NodeKind.SUBFIELD, NodeKind.POSITION):
            return cell
        label = min(self._view.fontMetrics().averageCharWidth() * 30, cell.width() * 55 // 100)
        return cell.adjusted(label, 0, 0, 0)

    def opener_rect(self, cell: QRect) -> QRect:
        """The button in the indicator cell that opens a field into its subfields or positions."""
        side = self._view.fontMetrics().height() - 2
        return QRect(cell.right() - side - 1, cell.y() + (self.row_height - side) // 2, side, side)

    def stored_position(self, node: Node, cell: QRect, point: QPoint) -> int | None:
        """The place in the cell's stored text that is drawn at a point."""
        rect = self.value_rect(node, cell)
        marked, block = self._content(node, rect.width())
        drawn = position_at(block, QPointF(point - rect.topLeft() - QPoint(_PADDING, _PADDING)))
        return None if drawn is None else marked.stored_position(drawn)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        node, column, height = self._model.node(index), index.column(), self.row_height
        if self._view.uniformRowHeights():
            return QSize(0, height)
        if node.kind is NodeKind.HEADING:
            return QSize(0, height + 3)
        rect = QRect(0, 0, self._view.columnWidth(column), 0)
        most = _MOST_LINES * height
        if column == Column.CONTENT:
            block = self._content(node, self.value_rect(node, rect).width(), flagged=False).block
        elif column == Column.SHOWS_AS and self._is_statement(node):
            block = self._shows_as(node, rect.width())
            if node.kind is NodeKind.FIELD and node.field and node.field.tag in CAPTIONS_TAGS:
                most = height + (_LINES_OF_A_PATTERN - 1) * self._view.fontMetrics().lineSpacing()
        else:
            return QSize(0, height)
        return QSize(0, max(height, min(block.height + 2 * _PADDING - 1, most)))

    def paint_row(self, painter: QPainter, option: QStyleOptionViewItem, node: Node) -> None:
        """Draw all the cells at once. Qt's way, cell by cell through the model, costs several times as much."""
        view, row = self._view, option.rect
        indent = view.indentation() * len(list(node.ancestors()))
        cells = [QRect(view.columnViewportPosition(at), row.y(), view.columnWidth(at), row.height()) for at in Column]
        cells[Column.TAG].setLeft(indent)
        if node.children:
            self._paint_arrow(
                painter, QRect(indent - view.indentation(), row.y(), view.indentation(), self.row_height), node
            )
        painters = [self._paint_tag, self._paint_indicators, self._paint_content, self._paint_shows_as]
        if node.kind is NodeKind.HEADING:
            cells, painters = [row.adjusted(indent, 0, 0, 0)], [self._paint_heading]
        for rect, paint in zip(cells, painters, strict=True):
            painter.save()
            painter.setFont(view.font())
            painter.setPen(option.palette.text().color())
            paint(painter, rect, node)
            painter.restore()
        current = view.currentIndex()
        if current.internalPointer() is node and view.hasFocus():
            cursor = cells[min(current.column(), len(cells) - 1)]
            if current.column() == Column.CONTENT:
                cursor = self.value_rect(node, cursor)
            painter.setPen(option.palette.highlight().color())
            painter.drawRect(cursor.adjusted(0, 0, -1, -1))

    def _paint_arrow(self, painter: QPainter, rect: QRect, node: Node) -> None:
        size = rect.width() / 4
        unfolded = self._view.isExpanded(self._model.index_of(node))
        shape = ((-1, -0.5), (0, 0.5), (1, -0.5)) if unfolded else ((-0.5, -1), (0.5, 0), (-0.5, 1))
        centre = QRectF(rect).center() + QPointF(3, 0)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(colours().quiet), max(1.3, size / 2.5)))
        painter.drawPolyline([centre + QPointF(x * size, y * size) for x, y in shape])
        painter.restore()

    def _paint_heading(self, painter: QPainter, rect: QRect, node: Node) -> None:
        painter.setFont(_bold(self._view.font()))
        if node.link is not None:
            painter.setPen(link_colour(node.link))
        _draw_line(painter, rect.adjusted(_PADDING, 0, -_PADDING, 0), node.text)

    def _paint_tag(self, painter: QPainter, rect: QRect, node: Node) -> None:
        line = self._first_line(rect)
        if node.kind in (NodeKind.FIELD, NodeKind.SUBFIELD):
            painter.setFont(_bold(self._view.font()))
        if node.kind is not NodeKind.FIELD:
            painter.setPen(QColor(colours().code if node.kind is NodeKind.SUBFIELD else colours().quiet))
        _draw_line(painter, line, self._model.text(node, Column.TAG))
        if findings := self._model.findings(node):
            severity = findings[0].severity
            name = severity if severity in ("error", "warning") else "info"
            paint_icon(painter, self.opener_rect(rect), name, severity_colour(severity))

    def _paint_indicators(self, painter: QPainter, rect: QRect, node: Node) -> None:
        field = node.field
        if not field or node.kind is not NodeKind.FIELD:
            return
        _draw_line(painter, self._first_line(rect), self._model.text(node, Column.INDICATORS))
        if field.uid in self.opened:
            paint_icon(painter, self.opener_rect(rect), "subfields", QColor(colours().code))
        elif self._view.currentIndex().internalPointer() is node and (field.subfields or field.tag in _FIXED_TAGS):
            paint_icon(painter, self.opener_rect(rect), "subfields", QColor(colours().quiet))

    def _paint_content(self, painter: QPainter, rect: QRect, node: Node) -> None:
        value = self.value_rect(node, rect)
        self._draw_block(painter, value, self._content(node, value.width()).block)
        if value != rect:
            painter.setPen(QColor(colours().quiet))
            _draw_line(painter, self._first_line(QRect(rect.topLeft(), value.bottomLeft())), node.text)

    def _paint_shows_as(self, painter: QPainter, rect: QRect, node: Node) -> None:
        if self._is_statement(node):
            self._draw_block(painter, rect, self._shows_as(node, rect.width()))
        else:
            painter.setPen(QColor(colours().quiet))
            _draw_line(painter, self._first_line(rect), self._model.shows_as(node).text)

    def _is_statement(self, node: Node) -> bool:
        """Whether "Shows as" has a statement or a meaning, which wrap, rather than a field's mere name."""
        if node.field and node.kind is NodeKind.FIELD:
            annotation = self._model.annotation(node.field.uid)
            return bool(annotation and (annotation.text or annotation.hidden))
        return True

    def _draw_block(self, painter: QPainter, rect: QRect, block: LaidOutText) -> None:
        origin, layout = QPointF(rect.x() + _PADDING, rect.y() + _PADDING), block.layout
        for at in range(layout.lineCount()):
            line = layout.lineAt(at)
            if at and line.y() + line.height() > rect.height() - _PADDING + 2:
                corner = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom
                painter.drawText(rect.adjusted(0, 0, 0, 2), corner, "…")
                return
            line.draw(painter, origin)

    def _first_line(self, rect: QRect) -> QRect:
        return QRect(rect.x() + _PADDING, rect.y(), rect.width() - _PADDING - 1, self.row_height)

    def _shows_as(self, node: Node, width: int) -> LaidOutText:
        annotation = self._model.shows_as(node)
        quiet = annotation.hidden or node.kind is NodeKind.SUBFIELD
        text = displayable(annotation.text[:_ONE_LINE_CHARACTERS])
        remark = tr("hidden") if annotation.hidden else ""
        return _laid_out_statement(text, remark, quiet, width - 2 * _PADDING, self._view.font().toString(), colours())

    def _content(self, node: Node, width: int, flagged: bool = True) -> _Content:
        """Lay out a content cell. With `flagged`, its problems and matches are marked."""
        field = node.field
        if field is None:
            text, right_to_left = node.text, False
        elif node.position:
            text, right_to_left = blanks_shown(node.value), False
        elif node.kind is NodeKind.SUBFIELD:
            text, right_to_left = node.value, starts_right_to_left(node.value)
        else:
            text = field.text
            right_to_left = not text.isascii() and is_right_to_left(field)
        flags = self._model.content_flags(node) if flagged else ()
        marking = Marking(right_to_left, self.invisibles or bool(field and field.is_control), flags, wraps=True)
        most = _ONE_LINE_CHARACTERS * (1 if self._view.uniformRowHeights() else _MOST_LINES)
        return _laid_out_content(text[:most], marking, width - 2 * _PADDING, self._view.font().toString(), colours())


@lru_cache(maxsize=1024)
def _laid_out_content(text: str, marking: Marking, width: int, font: str, _shades: Colours) -> _Content:
    """Lay out marked text. `_shades` is there for the cache's key: `MarkedText` takes the colours of the moment."""
    marked = MarkedText(text, marking)
    return _Content(marked, lay_out(marked.text, marked.runs, described_font(font), width, marking.right_to_left))


@lru_cache(maxsize=1024)
def _laid_out_statement(text: str, remark: str, quiet: bool, width: int, font: str, shades: Colours) -> LaidOutText:
    fitting = width // QFontMetrics(described_font(font)).horizontalAdvance("0")
    lead, text = f"{remark}  " if remark else "", isolated(breakable(text, fitting))
    runs = [(0, units(lead), look(shades.warning, italic=True))]
    if quiet:
        runs.append((units(lead), units(text), look(shades.quiet)))
    return lay_out(lead + text, runs, described_font(font), width)


def _bold(font: QFont) -> QFont:
    bold = QFont(font)
    bold.setWeight(QFont.Weight.DemiBold)
    return bold


def _draw_line(painter: QPainter, rect: QRect, text: str) -> None:
    painter.drawText(
        rect, _LEFT, painter.fontMetrics().elidedText(displayable(text), Qt.TextElideMode.ElideRight, rect.width())
    )
