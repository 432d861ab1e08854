"""The problems of the current record, the worst first."""

from typing import Any

from PySide6.QtCore import QAbstractListModel, QObject, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QListView

from holdings_editor.checks.findings import SEVERITIES, Finding
from holdings_editor.editing.cells.cell import LEADER
from holdings_editor.ui.features.review.wording import severity_icon
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.qt_types import ENTER, ROOT, Index
from holdings_editor.ui.widgets.text import displayable, tooltip, tr
from holdings_editor.ui.widgets.theme import colours

_Role = Qt.ItemDataRole
_MOST_WRAPPED = 60


class ProblemModel(QAbstractListModel):
    """A row for each finding."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.findings: list[Finding] = []

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.findings)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        finding = self.findings[index.row()]
        if role == _Role.DisplayRole:
            return displayable(finding.message)
        if role == _Role.DecorationRole:
            return severity_icon(finding.severity)
        if role == _Role.AccessibleTextRole:
            return f"{finding.severity}: {displayable(finding.message)}"
        return tooltip(f"{finding.message}\n{finding.rule}") if role == _Role.ToolTipRole else None

    def show(self, findings: list[Finding]) -> None:
        self.beginResetModel()
        self.findings = findings
        self.endResetModel()


class ProblemList(QListView):
    """Lists the problems. Choosing one shows its subfield in the tree, and the tree's cursor chooses its field's."""

    current_changed = Signal()
    gone_to = Signal()
    """`choose` has shown a problem."""
    fix_wanted = Signal(int)
    """A digit was typed: the position of a fix, from 0."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.problems = ProblemModel(self)
        self._following = False
        self.has_revealed = False
        """Whether any problem of this record has been gone to. The cursor may start on one by chance."""
        self.setObjectName("problemList")
        self.setAccessibleName(tr("Problems"))
        self.setModel(self.problems)
        self.setSpacing(2)
        self.setIconSize(QSize(16, 16))
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.selectionModel().currentChanged.connect(self._chosen)
        self.clicked.connect(self.reveal)
        session.findings_changed.connect(self._refresh)
        session.record_switched.connect(self._start_over)
        session.selection_changed.connect(self._follow)

    @property
    def finding(self) -> Finding | None:
        """The chosen problem."""
        row = self.currentIndex().row()
        return self.problems.findings[row] if row >= 0 else None

    def choose(self, row: int) -> None:
        """Make a problem current, and show it in the tree."""
        self._set_row(row)
        self.reveal()
        self.gone_to.emit()

    def reveal(self) -> None:
        """Select the current problem's subfield in the tree."""
        if (finding := self.finding) and self._session.has_record:
            self._following = self.has_revealed = True
            self._session.select(field_of(finding), subfield=finding.subfield, characters=finding.characters)
            self._following = False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if len(event.text()) == 1 and event.text() in "123456789":
            self.fix_wanted.emit(int(event.text()) - 1)
        elif event.key() in ENTER:  # macOS would not activate
            self.activated.emit(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.problems.findings and self._session.key is not None:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colours().quiet))
                painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, tr("No problems in this record"))

    def _start_over(self) -> None:
        self.has_revealed = False
        self.problems.show([])

    def _refresh(self) -> None:
        """List the findings anew. The chosen problem stays chosen. When it is gone, the one that takes its place is."""
        findings = sorted(self._session.findings, key=lambda finding: SEVERITIES.index(finding.severity))
        if findings != self.problems.findings:
            chosen, row = self.finding, max(0, self.currentIndex().row())
            self.setWordWrap(len(findings) <= _MOST_WRAPPED)
            self.setUniformItemSizes(len(findings) > _MOST_WRAPPED)
            self.problems.show(findings)
            same = (at for at, finding in enumerate(findings) if chosen and _is_same_problem(finding, chosen))
            self._set_row(next(same, min(row, len(findings) - 1)))
        self.current_changed.emit()

    def _follow(self) -> None:
        uid, chosen = self._session.selection.uid, self.finding
        if not self._following and not (chosen and field_of(chosen) == uid):
            rows = (at for at, finding in enumerate(self.problems.findings) if field_of(finding) == uid)
            if (row := next(rows, None)) is not None:
                self._set_row(row)

    def _set_row(self, row: int) -> None:
        self._following = True
        self.setCurrentIndex(self.problems.index(row))
        self._following = False

    def _chosen(self) -> None:
        if not self._following:
            self.reveal()
        self.current_changed.emit()


def _is_same_problem(one: Finding, other: Finding) -> bool:
    """Whether two findings are of one rule in one place. The message may have changed with the text."""
    return (one.rule, one.uid, one.subfield) == (other.rule, other.uid, other.subfield)


def field_of(finding: Finding) -> int:
    """The identity of the field that a finding is marked on. A problem of the whole record is on the leader."""
    return LEADER if finding.uid is None else finding.uid
