"""The coverage under the preview: which parts are held, missing or never published."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QEvent, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QVBoxLayout, QWidget

from holdings_editor.holdings.coverage.grid import Coverage, Part, PartState, coverages
from holdings_editor.linkage.subfield8 import INDEXES, SUPPLEMENTS
from holdings_editor.marc.record import Record
from holdings_editor.ui.features.holdings.coverage_grid import CoverageGrid, GridCell, GridRow
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import plain_label, tooltip, tr

_PAUSE_IN_TYPING = 200  # ms
_FIELDS_DRAWN_AT_ONCE = 200
_VISIBLE_ROWS = 5
_CELLS_BEFORE_HEADING = 12
"""A heading is shortened until a row has room for so many cells."""
_WORD_STEM = 4


class _Volume(NamedTuple):
    """The parts that share a heading: a volume, a year, or ten of either."""

    coverage: Coverage
    parts: list[Part]

    @property
    def heading(self) -> str:
        return scope_label(self.coverage) + self.coverage.heading(self.parts)


def scope_label(coverage: Coverage) -> str:
    return scope_word(coverage.scope, coverage.pattern.captions["a"].shown)


def scope_word(scope: str, part: str) -> str:
    """The word that goes before a supplement's or an index's part, unless that begins by saying the same."""
    word = {SUPPLEMENTS: tr("Suppl. "), INDEXES: tr("Index ")}.get(scope, "")
    return "" if part.lower().startswith(word[:_WORD_STEM].lower()) else word


class CoveragePane(QWidget):
    """The grid under a line that counts its parts. It is hidden when there are none, or when it is not `wanted`.

    It waits for a pause in typing, so a keystroke costs nothing here.
    """

    changed = Signal()
    """There are other parts, or another is under the cursor."""

    def __init__(self, session: Session, wanted: bool, may_draw: Callable[[], bool]) -> None:
        """A long record's parts wait until `may_draw`, by when the preview has read its fields a stretch at a time."""
        super().__init__()
        self.setObjectName("coverage")
        self._session, self.wanted, self._may_draw = session, wanted, may_draw
        self.coverages: list[Coverage] = []
        self._volumes: list[_Volume] = []
        self._record: Record | None = None
        self._width = 0
        self._is_pointed_at = False
        self.grid = CoverageGrid()
        self.caption = plain_label(wrap=False)
        self.caption.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.caption.setIndent(4)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 2, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.caption)
        layout.addWidget(self.grid)
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_IN_TYPING)
        self._timer.timeout.connect(self._after_pause)
        session.record_switched.connect(self._switched)
        session.shown_changed.connect(self._follow)
        session.selection_changed.connect(self._follow_selection)
        self.grid.chosen.connect(self._choose)
        self.grid.focus_changed.connect(self._describe)
        self.hide()

    def set_wanted(self, wanted: bool) -> None:
        self.wanted = wanted
        self.setVisible(wanted and bool(self._volumes))

    def enter(self) -> None:
        """Take the focus, with the cursor on a part."""
        self.refresh()
        grid = self.grid
        if grid.parts.rows and not grid.current:
            grid.setCurrentIndex(grid.parts.index(0, grid.parts.rows[0].indent))
        grid.setFocus()
        self._choose()

    def selected(self) -> list[GridCell]:
        """The cells chosen in the grid, in order. There are none unless the grid has the window's focus."""
        return self.grid.selected() if self.window().focusWidget() is self.grid else []

    def refresh(self) -> None:
        """Draw the parts of the record as it is being typed, without waiting for a pause."""
        session = self._session
        self._timer.stop()
        if self._record is session.shown:
            return
        self._record = session.shown
        self.grid.select_only_current()
        self.coverages = coverages(session.shown) if session.has_record else []
        self._volumes = [_Volume(coverage, parts) for coverage in self.coverages for parts in coverage.rows()]
        self._lay_out()
        self.set_wanted(self.wanted)
        self._follow_selection()
        self._describe()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.width() != self._width:
            self._lay_out()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._lay_out()

    def _switched(self) -> None:
        self._is_pointed_at = False
        self.coverages, self._volumes, self._record = [], [], None
        self.grid.parts.set_rows([])

    def _follow(self) -> None:
        session = self._session
        if session.shown is session.record and len(session.record.fields) <= _FIELDS_DRAWN_AT_ONCE:
            self.refresh()
        else:
            self._timer.start()

    def _after_pause(self) -> None:
        if self._may_draw():
            self.refresh()
        else:
            self._timer.start()

    def _lay_out(self) -> None:
        """Fit the cells to the width. They shrink for the longest volume; one still too long takes further rows."""
        grid, line = self.grid, self.grid.fontMetrics().height()
        self._width = self.width()
        row_height, narrowest = line + 3, line * 2 // 3
        longest = max((len(volume.parts) for volume in self._volumes), default=1)
        free = self._width - grid.verticalScrollBar().sizeHint().width()
        spare = free - min(longest, _CELLS_BEFORE_HEADING) * narrowest
        heading_width = min(self._widest_heading() + line, free // 2, max(spare, free // 4))
        room = free - heading_width
        cell_width = max(narrowest, min(row_height, room // longest))
        rows = _wrapped(self._volumes, max(room // cell_width, 1))
        cursor, scrolled = grid.currentIndex(), grid.verticalScrollBar().value()
        row, column = cursor.row(), cursor.column()
        grid.parts.set_rows(rows)
        grid.verticalHeader().setFixedWidth(heading_width)
        grid.verticalHeader().setDefaultSectionSize(row_height)
        grid.horizontalHeader().setDefaultSectionSize(cell_width)
        grid.setFixedHeight(max(min(len(rows), _VISIBLE_ROWS), 1) * row_height)
        grid.setCurrentIndex(grid.parts.index(row, column))
        grid.updateGeometries()
        grid.verticalScrollBar().setValue(scrolled)

    def _widest_heading(self) -> int:
        """The width of the first or the last heading. Measuring them all would take long."""
        ends = self._volumes[:1] + self._volumes[-1:]
        return max((self.grid.fontMetrics().horizontalAdvance(volume.heading) for volume in ends), default=0)

    def _choose(self) -> None:
        """Select the field of the part under the grid's cursor."""
        cell, session = self.grid.current, self._session
        if cell and any(field.uid == cell.part.uid for field in session.record.fields):
            session.select(cell.part.uid)
        self._is_pointed_at = cell is not None
        self._describe()

    def _follow_selection(self) -> None:
        """Move the cursor to the selected field's first part, unless it is at one of that field's already."""
        grid, uids = self.grid, self._session.selection.uids
        grid.selected_uids = uids
        if not (grid.current and grid.current.part.uid in uids) and self.window().focusWidget() is not grid:
            places = (
                (number, row.indent + at)
                for number, row in enumerate(grid.parts.rows)
                for at, part in enumerate(row.parts)
                if part.uid in uids
            )
            place = next(places, None) if uids else None
            self._is_pointed_at = place is not None
            if place:
                grid.setCurrentIndex(grid.parts.index(*place))
            self._describe()
        grid.viewport().update()

    def _describe(self) -> None:
        cell = self.grid.current
        text = cell.text if cell and self._is_pointed_at and self.grid.hasFocus() else self._tally()
        self.caption.setText(text)
        self.caption.setToolTip(tooltip(text))
        self.changed.emit()

    def _tally(self) -> str:
        """Count the parts in each state. A `+` says that a cell stands for more parts than one."""
        counts: Counter[PartState] = Counter()
        at_least: set[PartState] = set()
        for coverage in self.coverages:
            for part in coverage.parts:
                state = PartState.HELD if part.state is PartState.ONWARD else part.state
                counts[state] += 1
                if part.through or part.state is PartState.ONWARD:
                    at_least.add(state)
        words = {
            PartState.HELD: tr("{count} held"),
            PartState.IN_PART: tr("{count} held in part"),
            PartState.MISSING: tr("{count} missing"),
            PartState.UNKNOWN: tr("{count} not known"),
            PartState.UNPUBLISHED: tr("{count} never published"),
        }
        phrases = []
        for counted, text in words.items():
            if counts[counted]:
                plus = "+" if counted in at_least else ""
                phrases.append(text.format(count=f"{counts[counted]:,}{plus}"))
        if unread := sum(len(coverage.unread) for coverage in self.coverages):
            phrases.append(tr("{count} not read").format(count=unread))
        return ", ".join(phrases)


def _wrapped(volumes: list[_Volume], columns: int) -> list[GridRow]:
    """The rows of a grid that is so many cells wide."""
    rows = []
    for volume in volumes:
        coverage, parts = volume
        indent, lead = _indent(volume, columns), scope_label(coverage)
        rows.append(GridRow(coverage, parts, parts[: columns - indent], indent, lead))
        for at in range(columns - indent, len(parts), columns):
            rows.append(GridRow(coverage, [], parts[at : at + columns], 0, lead))
    return rows


def _indent(volume: _Volume, columns: int) -> int:
    """How many cells a run's first volume leaves empty, so that its no.5 stands above the next volume's."""
    coverage, first = volume.coverage, volume.parts[0]
    if first is not coverage.parts[0] or len(first.issue.main) != 2:
        return 0
    _volume_number, issue_number = first.issue.main
    restarts = first.pattern.main[1].level.continuity == "r"
    return issue_number.low - 1 if restarts and 0 < issue_number.low <= columns else 0
