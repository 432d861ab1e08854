"""The coverage under the preview: which parts are held, missing or never published."""

from bisect import bisect_left
from collections.abc import Callable, Iterator

from PySide6.QtCore import QEvent, QSize, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from holdings_editor.holdings.coverage.grid import Coverage
from holdings_editor.holdings.parts.issues import start_of
from holdings_editor.marc.record import Record
from holdings_editor.ui.background.task import Steps, Task
from holdings_editor.ui.features.holdings.coverage_grid import CoverageGrid
from holdings_editor.ui.features.holdings.grid_fitting import fit
from holdings_editor.ui.features.holdings.grid_model import GridCell
from holdings_editor.ui.features.holdings.grid_sections import Section, Tally, sections_of, summary_of
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import ShortenedLabel, displayable, tooltip, tr

_AFTER_A_KEY, _PAUSE_IN_TYPING = 40, 200  # ms
_FIELDS_DRAWN_AT_ONCE = 200
_FIELDS_DRAWN_AT_EACH_KEY = 60
_FEWEST_ROWS = 2


class CoveragePane(QWidget):
    """The grid under a line that counts its parts. It is hidden when there are none, or when it is not `wanted`.

    It is drawn after a keystroke and not during it, and for a long record or text in steps, once typing pauses.
    """

    changed = Signal()
    """There are other parts, or others are chosen."""
    laid_out = Signal()
    """It may want another height."""

    def __init__(self, session: Session, wanted: bool, may_draw: Callable[[], bool]) -> None:
        """A long record's parts wait until `may_draw`, by when the preview has read its fields a stretch at a time."""
        super().__init__()
        self.setObjectName("coverage")
        self._session, self.wanted, self._may_draw = session, wanted, may_draw
        self.coverages: list[Coverage] = []
        self._sections: list[Section] = []
        self._record: Record | None = None
        self._width = 0
        self._wants_focus = False
        self.grid = CoverageGrid()
        self.caption = ShortenedLabel()
        self.enlarge = QToolButton(autoRaise=True)
        top = QHBoxLayout()
        top.setContentsMargins(4, 0, 0, 0)
        top.addWidget(self.caption, 1)
        top.addWidget(self.enlarge)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(top)
        layout.addWidget(self.grid, 1)
        self._task = Task(self, session.refuse)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._after_pause)
        session.record_switched.connect(self._switched)
        session.shown_changed.connect(self._follow)
        session.selection_changed.connect(self._follow_selection)
        self.grid.chosen.connect(self._choose)
        self.grid.focus_changed.connect(self._describe)
        self.hide()

    def set_wanted(self, wanted: bool) -> None:
        self.wanted = wanted
        self.setVisible(wanted and bool(self._sections))
        self.laid_out.emit()

    def enter(self) -> None:
        """Take the focus, with the cursor on a part. In a long record that is when its parts have been laid out."""
        self._wants_focus = True
        if self._record is self._session.shown:
            self._take_focus()
        elif not self._task.running:
            self._task.start(self._steps())

    def selected(self) -> list[GridCell]:
        """The cells chosen in the grid, in order. There are none unless the grid has the window's focus."""
        return self.grid.selected() if self._is_entered else []

    def refresh(self) -> None:
        """Draw the parts of the record as it is being typed before returning, however long that takes."""
        if self._record is not self._session.shown:
            self._task.start(self._steps())
            self._task.finish()

    def sizeHint(self) -> QSize:
        return self._size_for(max(len(self.grid.parts.rows), _FEWEST_ROWS))

    def minimumSizeHint(self) -> QSize:
        return self._size_for(_FEWEST_ROWS)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.width() != self._width:
            self._fit_again()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._fit_again()

    @property
    def _is_entered(self) -> bool:
        return self.window().focusWidget() is self.grid

    def _size_for(self, rows: int) -> QSize:
        return QSize(1, self.enlarge.sizeHint().height() + rows * self.grid.verticalHeader().defaultSectionSize())

    def _switched(self) -> None:
        self._task.cancel()
        self.coverages, self._sections, self._record, self._wants_focus = [], [], None, False
        self.grid.parts.show([], 1)

    def _follow(self) -> None:
        session = self._session
        self._task.cancel()
        self._wants_focus = False
        most = _FIELDS_DRAWN_AT_ONCE if session.shown is session.record else _FIELDS_DRAWN_AT_EACH_KEY
        if len(session.record.fields) > most or session.is_typing_long_text:
            self._timer.start(_PAUSE_IN_TYPING)
        elif session.shown is session.record:
            self._task.start(self._steps())
        else:
            self._timer.start(_AFTER_A_KEY)

    def _after_pause(self) -> None:
        if self._may_draw():
            self._task.start(self._steps())
        else:
            self._timer.start(_PAUSE_IN_TYPING)

    def _steps(self) -> Steps:
        record = self._session.shown
        self._timer.stop()
        if record is self._record:
            return
        sections = (yield from sections_of(record)) if self._session.has_record else []
        if len(record.fields) > _FIELDS_DRAWN_AT_ONCE:
            yield 0
        was_at, place = self.grid.current, self.grid.place
        self._record, self._sections, self.coverages = record, sections, [one.coverage for one in sections]
        self._fit(self._place_of(was_at, place) if was_at else None, [])
        self.set_wanted(self.wanted)
        self._follow_selection()
        if self._wants_focus:
            self._take_focus()

    def _take_focus(self) -> None:
        self._wants_focus = False
        if self._sections:
            self.grid.go_to(self.grid.place or 0, self.grid.chosen_places())
            self.grid.setFocus()
            self._choose()

    def _fit_again(self) -> None:
        self._fit(self.grid.place, self.grid.chosen_places())
        self.laid_out.emit()

    def _fit(self, place: int | None, chosen: list[range]) -> None:
        grid, scrolled = self.grid, self.grid.verticalScrollBar().value()
        self._width = self.width()
        fit(grid, self._sections, self._width)
        grid.updateGeometries()
        grid.verticalScrollBar().setValue(scrolled)
        if place is not None:
            grid.go_to(place, chosen)
        if not self._is_entered:
            grid.verticalScrollBar().setValue(scrolled)

    def _with_places(self) -> Iterator[tuple[int, Coverage]]:
        place = 0
        for coverage in self.coverages:
            yield place, coverage
            place += len(coverage.parts)

    def _place_of(self, cell: GridCell, otherwise: int | None) -> int | None:
        """The place that a part has after an edit, or that of the next one in its series."""
        start = start_of(cell.part.pattern, cell.part.issue)
        for first, coverage in self._with_places():
            if coverage[:2] == cell.coverage[:2] and coverage.line.series == cell.coverage.line.series:
                at = bisect_left(coverage.parts, start, key=lambda part: start_of(part.pattern, part.issue))
                is_same_run = otherwise is not None and first <= otherwise < first + len(coverage.parts)
                if is_same_run or sum(one.line.series == coverage.line.series for one in self.coverages) == 1:
                    return first + min(at, len(coverage.parts) - 1)
        return otherwise

    def _choose(self) -> None:
        """Select the field of the part under the grid's cursor."""
        cell, session = self.grid.current, self._session
        is_elsewhere = cell and session.selection.uids != (cell.part.uid,)
        if cell and is_elsewhere and any(field.uid == cell.part.uid for field in session.record.fields):
            session.select(cell.part.uid)
        self._describe()

    def _follow_selection(self) -> None:
        """Move the cursor to the selected field's first part, unless it is at one of that field's already."""
        grid, uids = self.grid, frozenset(self._session.selection.uids)
        grid.selected_uids = uids
        if uids and not (grid.current and grid.current.part.uid in uids) and not self._is_entered:
            places = (
                place
                for first, coverage in self._with_places()
                for place, part in enumerate(coverage.parts, first)
                if part.source.uid in uids
            )
            if (place := next(places, None)) is not None:
                grid.go_to(place)
        self._describe()

    def _describe(self) -> None:
        cells = self.selected()
        if len(cells) > 1:
            tally = Tally()
            tally.count(cell.part for cell in cells)
            text = tr("{count:,} chosen: {tally}").format(count=len(cells), tally=tally)
        else:
            text = cells[0].text if cells else summary_of(self._sections, self._session.selection.location)
        self.caption.setText(displayable(text))
        self.caption.setToolTip(tooltip(text))
        self.grid.viewport().update()
        self.changed.emit()
