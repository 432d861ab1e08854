"""The next and the previous problem, across records."""

from holdings_editor.ui.background.task import Steps, Task
from holdings_editor.ui.features.review.file_checker import FileChecker
from holdings_editor.ui.features.review.filtering import FilterBar
from holdings_editor.ui.features.review.problem_list import ProblemList, field_of
from holdings_editor.ui.panes.records.pane import RecordPane
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr


class Stepper:
    """It keeps to the records in the list, and to the rule or severity that the list is narrowed to."""

    def __init__(
        self, session: Session, checker: FileChecker, records: RecordPane, bar: FilterBar, problems: ProblemList
    ) -> None:
        self._session, self._checker, self._records, self._bar, self._problems = (
            session,
            checker,
            records,
            bar,
            problems,
        )
        self.task = Task(checker, session.refuse)
        session.record_switched.connect(self.task.cancel)

    def step(self, by: int) -> None:
        chosen, current = self._problems.finding, self._problems.currentIndex().row()
        on_it = chosen is not None and field_of(chosen) == self._session.selection.uid
        visited = on_it and self._problems.has_revealed
        ahead = [row for row in self._rows()[::by] if (row - current) * by >= visited]
        if ahead and (visited or by > 0):
            self._problems.choose(ahead[0])
        else:
            self.task.start(self._seek(by))

    def _rules(self) -> frozenset[str]:
        return self._checker.enabled() if self._bar.rules is None else self._bar.rules

    def _rows(self) -> list[int]:
        rules = self._rules()
        return [row for row, finding in enumerate(self._problems.problems.findings) if finding.rule in rules]

    def _seek(self, by: int) -> Steps:
        """Round the list once, waiting for the check of the file where it has not come yet."""
        model, rules = self._records.model, self._rules()
        start = model.row_of(self._session.key)
        start = start if start is not None else -1 if by > 0 else 0
        tallies, has_problem = self._checker.tallies, self._checker.having(rules)
        for distance in range(1, model.rowCount() + 1):
            key = model.key_at((start + distance * by) % max(1, model.rowCount()))
            while key is not None and not self._checker.tallies.knows(key) and self._checker.task.running:
                yield None
            if tallies is not self._checker.tallies:
                tallies, has_problem = self._checker.tallies, self._checker.having(rules)
            if key is not None and has_problem(key):
                if self._session.go_to(key) and (rows := self._rows()):
                    self._problems.choose(rows[::by][0])
                if not 0 <= start + distance * by < model.rowCount():
                    self._session.say(tr("Went on from the start.") if by > 0 else tr("Went on from the end."))
                return
            if not distance % 1000:
                yield 0
        self._session.say(tr("There are no more problems."))
