"""The status bar's word on the file's problems: progress while it is being checked, and then the totals."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QSizePolicy, QToolButton, QWidget

from holdings_editor.checks.engine.registry import RULES
from holdings_editor.checks.findings import SEVERITIES
from holdings_editor.ui.background.task import Task
from holdings_editor.ui.features.review.file_checker import FileChecker
from holdings_editor.ui.features.review.wording import counted, severity_icon
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr
from holdings_editor.ui.widgets.theme import icon


class Gauge(QWidget):
    def __init__(self, session: Session, checker: FileChecker, export: Task) -> None:
        super().__init__()
        self._session, self._checker, self._export = session, checker, export
        self.button = QToolButton(autoRaise=True)
        self.button.setObjectName("fileProblems")
        self.button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.button.setToolTip(tr("Problems in the whole file"))
        self.bar = QProgressBar(textVisible=False, maximum=100)
        self.bar.setAccessibleName(tr("Checking the file"))
        self.bar.setFixedSize(self.fontMetrics().averageCharWidth() * 16, self.fontMetrics().height() // 2)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Preferred)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 8, 0)
        layout.addWidget(self.button)
        layout.addWidget(self.bar)
        for task in (checker.task, export):
            task.progressed.connect(self._progressed)
        checker.changed.connect(self.refresh)
        export.ended.connect(self.refresh)

    def refresh(self) -> None:
        totals = dict.fromkeys(SEVERITIES, 0)
        for rule, (count, _) in self._checker.tallies.summary().items():
            totals[RULES[rule].severity] += 0 if rule in self._checker.disabled else count
        found = [severity for severity in SEVERITIES if totals[severity]]
        text = ", ".join(counted(totals[severity], severity) for severity in found)
        if self._export.running:
            text = tr("Writing the report…")
        elif self._checker.task.running:
            text = tr("Checking… {found}").format(found=text).strip()
        self.button.setText(text or tr("No problems in the file"))
        self.button.setIcon(severity_icon(found[0]) if found else icon("check"))
        self.bar.setVisible(self._export.running or self._checker.task.running)
        self.setVisible(self._session.document is not None)

    def _progressed(self, done: float) -> None:
        self.bar.setValue(int(done * 100))
