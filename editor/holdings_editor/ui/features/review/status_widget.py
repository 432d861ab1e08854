"""The status bar's word on the file's problems: progress while it is being checked, and then the totals."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton

from holdings_editor.checks.findings import SEVERITIES
from holdings_editor.ui.background.gauge import Gauge
from holdings_editor.ui.background.task import Task
from holdings_editor.ui.features.review.file_checker import FileChecker
from holdings_editor.ui.features.review.wording import button_text, counted, severity_icon
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr
from holdings_editor.ui.widgets.theme import icon

_LONGEST_TITLE = 30


class ProblemStatus(Gauge):
    """A button that counts the file's problems, with a bar while the file is checked or a report is written."""

    def __init__(self, session: Session, checker: FileChecker, export: Task) -> None:
        button = QToolButton(autoRaise=True)
        self.cancel = QToolButton(autoRaise=True)
        super().__init__(tr("Checking the file"), button, self.cancel)
        self.cancel.setObjectName("cancelReport")
        self.cancel.setText(tr("Cancel"))
        self.cancel.clicked.connect(self._cancel_export)
        self._session, self._checker, self._export = session, checker, export
        self.button = button
        button.setObjectName("fileProblems")
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.setToolTip(tr("Problems in the whole file"))
        self.follow(checker.task)
        self.follow(export)
        checker.changed.connect(self.refresh)
        export.ended.connect(self.refresh)

    def refresh(self) -> None:
        totals = self._totals()
        text = ", ".join(counted(count, severity) for severity, count in totals.items())
        if self._export.running:
            text = tr("Writing the report…")
        elif self._checker.task.running:
            text = tr("Checking… {found}").format(found=text).strip()
        text = text or tr("No problems in the file")
        profile = self._checker.profile
        self.button.setText(f"{text} ({button_text(profile.title[:_LONGEST_TITLE])})" if profile else text)
        self.cancel.setVisible(self._export.running)
        worst = next(iter(totals), None)
        self.button.setIcon(severity_icon(worst) if worst else icon("check"))
        self.bar.setVisible(self._export.running or self._checker.task.running)
        self.setVisible(self._session.document is not None)

    def _cancel_export(self) -> None:
        self._export.cancel()
        self._session.say(tr("Cancelled. The report was not written."))

    def _totals(self) -> dict[str, int]:
        """The number of findings of each severity that has any, the worst first."""
        totals = dict.fromkeys(SEVERITIES, 0)
        for rule, (findings, _records) in self._checker.tallies.summary().items():
            if rule not in self._checker.disabled:
                totals[self._checker.rules[rule].severity] += findings
        return {severity: count for severity, count in totals.items() if count}
