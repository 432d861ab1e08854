"""The link map in the margin of the stored-order view."""

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QHBoxLayout, QStyle, QStyleOptionFrame, QStyleOptionHeader, QWidget

from holdings_editor.linkage.link_map import link_map
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Record
from holdings_editor.ui.panes.tree.node import Node
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.state.session import NO_RECORD
from holdings_editor.ui.widgets.link_drawing import MOST_LANES, Placed, Sheet, lanes_used, legend, map_width, paint_map
from holdings_editor.ui.widgets.text import tooltip, tr

_FEWEST_LANES = 2
_MOST_FIELDS_LIVE = 1000
"""In a longer record the map follows each committed edit, not each keystroke."""


class LinkMargin(QWidget):
    """Draws the map beside the tree. `placed` holds the strands that are drawn, with their lanes."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self.setObjectName("linkMap")
        self.setAccessibleName(tr("Link map"))
        self.setToolTip(tooltip("\n".join(legend())))
        self._session, self._tree = session, tree = window.session, window.tree
        self._wanted = session.settings.get("view/link-map", True)
        self._record: Record = NO_RECORD
        self._lanes = _FEWEST_LANES
        self.placed: Placed = []
        row, at = QHBoxLayout(), window.centre.indexOf(tree)
        window.centre.removeWidget(tree)
        window.centre.insertLayout(at, row, 1)
        row.addWidget(self)
        row.addWidget(tree, 1)
        self.hide()
        tree.viewport().installEventFilter(self)
        tree.rows_changed.connect(self._follow)
        session.shown_changed.connect(self._follow)
        window.commands.add(
            Action(
                "link-map",
                tr("Link &Map"),
                self._toggle,
                ["Ctrl+Shift+M"],
                enabled=window.has_document,
                checked=lambda: self._wanted and tree.stored,
            )
        )

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Repaint the map whenever the rows are repainted, which is whenever they move."""
        if event.type() == QEvent.Type.Paint:
            self.update()
        return False

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self.setFixedWidth(map_width(self._lanes, self._unit))

    def paintEvent(self, event: QPaintEvent) -> None:
        viewport = self._tree.viewport()
        top = viewport.y()
        with QPainter(self) as painter:
            self._paint_header(painter, QRect(0, self._tree.header().y(), self.width(), self._tree.header().height()))
            area = QRect(0, top, self.width(), viewport.height())
            painter.fillRect(area, self.palette().base())
            self._paint_frame(painter)
            painter.setClipRect(area)
            painter.translate(0, top)
            positions = analyse(self._record).positions
            selected = [positions[uid] for uid in self._session.selection.uids if uid in positions]
            paint_map(painter, self._sheet(), self.placed, selected)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        node = self._node_at(event.position().toPoint().y() - self._tree.viewport().y())
        if node and node.field:
            self._session.select(node.field.uid)
            self._tree.setFocus()

    def wheelEvent(self, event: QWheelEvent) -> None:
        QApplication.sendEvent(self._tree.viewport(), event)

    @property
    def _unit(self) -> float:
        """The distance between lanes."""
        return self.fontMetrics().height() * 0.66

    def _toggle(self) -> None:
        self._wanted = not (self._wanted and self._tree.stored)
        self._session.settings.set("view/link-map", self._wanted)
        self._tree.set_stored(self._wanted or self._tree.stored)

    def _follow(self) -> None:
        session = self._session
        self.setVisible(self._wanted and self._tree.stored and session.has_record)
        record = session.shown if len(session.record.fields) <= _MOST_FIELDS_LIVE else session.record
        if self.isHidden():
            return
        if record is not self._record:
            self._record, self.placed = record, link_map(record, MOST_LANES)
        # The margin never narrows under an open cell, which would move the text being typed.
        self._lanes = max(lanes_used(self.placed), self._lanes if self._tree.editing.is_open else _FEWEST_LANES)
        self.setFixedWidth(map_width(self._lanes, self._unit))
        self.update()

    def _node_at(self, y: int) -> Node | None:
        index = self._tree.indexAt(QPoint(self._tree.viewport().width() // 2, y))
        return self._tree.rows.node(index) if index.isValid() else None

    def _sheet(self) -> Sheet:
        """Where the tree has its rows at present."""
        tree, fields, positions = self._tree, self._record.fields, analyse(self._record).positions
        height, row_height = tree.viewport().height(), tree.delegate.row_height

        def row_at(y: int, default: int) -> int:
            node = self._node_at(y)
            return positions.get(node.field.uid, default) if node and node.field else default

        rows = range(row_at(0, 0), row_at(height - 1, len(fields) - 1) + 1)

        def middle(row: int) -> float:
            node = tree.node_for(fields[row].uid) if row in rows else None
            if node is None:
                return -row_height if row < rows.start else height + row_height
            return tree.visualRect(tree.rows.index_of(node)).y() + row_height / 2

        return Sheet(rows, middle, self.width(), self._unit)

    def _paint_frame(self, painter: QPainter) -> None:
        """Draw the tree's own frame, open towards the tree."""
        option = QStyleOptionFrame()
        self._tree.initStyleOption(option)
        option.rect = self.rect().adjusted(0, 0, self.width(), 0)
        self.style().drawControl(QStyle.ControlElement.CE_ShapedFrame, option, painter, self._tree)

    def _paint_header(self, painter: QPainter, rect: QRect) -> None:
        option = QStyleOptionHeader()
        option.initFrom(self._tree.header())
        option.rect, option.text, option.textAlignment = rect, tr("Links"), Qt.AlignmentFlag.AlignVCenter
        option.state &= ~QStyle.StateFlag.State_MouseOver
        self.style().drawControl(QStyle.ControlElement.CE_Header, option, painter, self._tree.header())
