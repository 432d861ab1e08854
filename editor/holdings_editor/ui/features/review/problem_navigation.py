"""The next and the previous problem, across records."""

from holdings_editor.ui.background.task import Steps, Task
from holdings_editor.ui.features.review.file_checker import FileChecker
from holdings_editor.ui.features.review.filtering import FilterBar
from holdings_editor.ui.features.review.problem_list import ProblemList, field_of
from holdings_editor.ui.panes.records.pane import RecordPane
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr

_RECORDS_AT_ONCE = 1000


class ProblemNavigator:
    """Goes from problem to problem, within the listed records and the rule or severity that the list is narrowed to."""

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
        """Go to the next problem with 1, or to the previous one with -1."""
        rows = self._rows_ahead(by)
        if rows:
            self._problems.choose(rows[0])
        else:
            self.task.start(self._seek(by))

    def _rows_ahead(self, by: int) -> list[int]:
        """The current record's problems that are still to come in this direction, the nearest first."""
        chosen, current = self._problems.finding, self._problems.currentIndex().row()
        is_on_it = chosen is not None and field_of(chosen) == self._session.selection.uid
        if not (is_on_it and self._problems.has_revealed):  # the chosen problem has not been visited
            return [row for row in self._rows() if row >= current] if by > 0 else []
        if by > 0:
            return [row for row in self._rows() if row > current]
        return [row for row in reversed(self._rows()) if row < current]

    def _rules(self) -> frozenset[str]:
        return self._checker.enabled() if self._bar.rules is None else self._bar.rules

    def _rows(self) -> list[int]:
        rules = self._rules()
        return [row for row, finding in enumerate(self._problems.problems.findings) if finding.rule in rules]

    def _seek(self, by: int) -> Steps:
        """Go to the nearest record with a problem, once round the list, waiting for the check where need be."""
        model, rules = self._records.model, self._rules()
        start = model.row_of(self._session.key)
        if start is None:  # the current record is not listed, so begin at an end of the list
            start = -1 if by > 0 else 0
        tallies, has_problem = self._checker.tallies, self._checker.having(rules)
        for distance in range(1, model.rowCount() + 1):
            key = model.key_at((start + distance * by) % max(1, model.rowCount()))
            while key is not None and not self._checker.tallies.knows(key) and self._checker.task.running:
                yield None
            if tallies is not self._checker.tallies:
                tallies, has_problem = self._checker.tallies, self._checker.having(rules)
            if key is not None and has_problem(key):
                if self._session.go_to(key) and (rows := self._rows()):
                    self._problems.choose(rows[0] if by > 0 else rows[-1])
                if not 0 <= start + distance * by < model.rowCount():
                    self._session.say(tr("Went on from the start.") if by > 0 else tr("Went on from the end."))
                return
            if distance % _RECORDS_AT_ONCE == 0:
                yield 0
        self._session.say(tr("There are no more problems."))
