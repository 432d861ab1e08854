"""The coverage under the preview: which parts are held, missing or never published."""

from collections import Counter
from collections.abc import Callable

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


def scope_label(coverage: Coverage) -> str:
    """Empty for the basic unit, and where the caption says the same."""
    word = {SUPPLEMENTS: tr("Suppl. "), INDEXES: tr("Index ")}.get(coverage.key[1], "")
    return "" if coverage.pattern.captions["a"].shown.lower().startswith(word[:4].lower()) else word


class CoveragePane(QWidget):
    """It waits for a pause in typing, so a keystroke costs nothing here, and is hidden when there are no parts."""

    changed = Signal()

    def __init__(self, session: Session, wanted: bool, may_draw: Callable[[], bool]) -> None:
        """A long record's parts wait until `may_draw`, by when the preview has read its fields a stretch at a time."""
        super().__init__()
        self._session, self.wanted = session, wanted
        self.coverages: list[Coverage] = []
        self._volumes: list[tuple[Coverage, list[Part]]] = []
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
        self._timer.timeout.connect(lambda: self.refresh() if may_draw() else self._timer.start())
        session.record_switched.connect(self._switched)
        session.shown_changed.connect(self._follow)
        session.selection_changed.connect(self._mark)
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

    def markable(self) -> GridCell | None:
        """The part that the user has gone to, if it is one issue of coded holdings that is held or missing."""
        self.refresh()
        return self._single_issue()

    def can_mark(self, held: bool) -> bool:
        cell = self._single_issue()
        return cell is not None and (cell.part.state is PartState.HELD) == held

    def refresh(self) -> None:
        session = self._session
        self._timer.stop()
        if self._record is session.shown:
            return
        self._record = session.shown
        self.coverages = coverages(session.shown) if session.has_record else []
        self._volumes = [(one, row) for one in self.coverages for row in one.rows()]
        self._lay_out()
        self.set_wanted(self.wanted)
        self._mark()
        self._describe()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.width() != self._width:
            self._lay_out()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._lay_out()

    def _single_issue(self) -> GridCell | None:
        cell = self.grid.current if self._is_pointed_at else None
        if not cell or cell.coverage.from_text or cell.part.through:
            return None
        return cell if cell.part.state in (PartState.HELD, PartState.MISSING) else None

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

    def _lay_out(self) -> None:
        """Cells shrink to fit the longest volume; one that is still too long goes on in further rows."""
        grid, metrics = self.grid, self.grid.fontMetrics()
        line, self._width = metrics.height(), self.width()
        ends = self._volumes[:1] + self._volumes[-1:]
        widest = max((metrics.horizontalAdvance(scope_label(one) + one.heading(row)) for one, row in ends), default=0)
        longest, narrowest = max((len(row) for _, row in self._volumes), default=1), line * 2 // 3
        free = self._width - grid.verticalScrollBar().sizeHint().width()
        heading = min(widest + line, free // 2, max(free - min(longest, 12) * narrowest, free // 4))
        room = free - heading
        cell = max(narrowest, min(line + 3, room // longest))
        rows = _wrapped(self._volumes, max(room // cell, 1))
        place, scrolled = grid.currentIndex(), grid.verticalScrollBar().value()
        place_was = place.row(), place.column()
        grid.parts.set_rows(rows)
        grid.verticalHeader().setFixedWidth(heading)
        grid.verticalHeader().setDefaultSectionSize(line + 3)
        grid.horizontalHeader().setDefaultSectionSize(cell)
        grid.setFixedHeight(max(min(len(rows), _VISIBLE_ROWS), 1) * (line + 3))
        grid.setCurrentIndex(grid.parts.index(*place_was))
        grid.updateGeometries()
        grid.verticalScrollBar().setValue(scrolled)

    def _choose(self) -> None:
        cell, session = self.grid.current, self._session
        if cell and any(field.uid == cell.part.uid for field in session.record.fields):
            session.select(cell.part.uid)
        self._is_pointed_at = cell is not None
        self._describe()

    def _mark(self) -> None:
        """The cursor goes to the selected field's first part, unless it is at one of that field's already."""
        grid, uids = self.grid, self._session.selection.uids
        grid.marked = uids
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
        parts = [part for one in self.coverages for part in one.parts]
        counts = Counter(part.state for part in parts)
        vague = {part.state for part in parts if part.through or part.state is PartState.ONWARD}
        counts[PartState.HELD] += counts[PartState.ONWARD]
        vague |= {PartState.HELD} if PartState.ONWARD in vague else set()
        words = {
            PartState.HELD: tr("{count} held"),
            PartState.MISSING: tr("{count} missing"),
            PartState.UNPUBLISHED: tr("{count} never published"),
        }
        found = [
            text.format(count=f"{counts[state]:,}{'+' * (state in vague)}")
            for state, text in words.items()
            if counts[state]
        ]
        if unread := sum(len(one.unread) for one in self.coverages):
            found.append(tr("{count} not placed").format(count=unread))
        return ", ".join(found)


def _wrapped(volumes: list[tuple[Coverage, list[Part]]], columns: int) -> list[GridRow]:
    rows = []
    for coverage, parts in volumes:
        numbers = parts[0].issue.main
        restarts = len(numbers) == 2 and coverage.pattern.main[1].level.continuity == "r"
        is_first = parts[0] is coverage.parts[0]
        indent = numbers[1].low - 1 if is_first and restarts and 0 < numbers[1].low <= columns else 0
        lead = scope_label(coverage)
        rows.append(GridRow(coverage, parts, parts[: columns - indent], indent, lead))
        rows += [
            GridRow(coverage, [], parts[at : at + columns], 0, lead)
            for at in range(columns - indent, len(parts), columns)
        ]
    return rows
