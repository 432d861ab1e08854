"""Puts the review panes and the Review menu into a window."""

import sys
from collections.abc import Collection
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtGui import QKeySequence

from holdings_editor.checks.engine.fixing import fix_certain, fix_like
from holdings_editor.checks.findings import Finding, Fix
from holdings_editor.editing.bulk.planning import CountedEdit
from holdings_editor.editing.bulk.replacing import Replacement
from holdings_editor.ui.background.task import Task
from holdings_editor.ui.features.review.changes import ChangesPane
from holdings_editor.ui.features.review.file_checker import FileChecker
from holdings_editor.ui.features.review.filtering import CHANGED, FilterBar
from holdings_editor.ui.features.review.many import many_actions
from holdings_editor.ui.features.review.normalizing import normalizing_actions
from holdings_editor.ui.features.review.problem_navigation import ProblemNavigator
from holdings_editor.ui.features.review.problems import ProblemPane
from holdings_editor.ui.features.review.status_widget import ProblemStatus
from holdings_editor.ui.features.review.summary import SummaryPane
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.shell.workspace import PaneWishes
from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.text import plain_label, tr

_REPLACE_KEY = "Ctrl+R" if sys.platform == "darwin" else "Ctrl+H"  # on macOS, Command+H hides the window


class ReviewFeature(Feature):
    """Makes the checker and the panes that show its findings, and connects them to each other and to the menu."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._session = window.session
        self._replacement = Replacement("", "")
        self.checker = FileChecker(window.session)
        self.exporting = Task(self, window.session.refuse)
        self.problems = ProblemPane(window.session, self.checker)
        self.summary = SummaryPane(self.checker)
        self.changes = ChangesPane(window.session)
        self.filter = FilterBar(window.session, self.checker, window.records)
        self.navigator = ProblemNavigator(window.session, self.checker, window.records, self.filter, self.problems.list)
        self.status = ProblemStatus(window.session, self.checker, self.exporting)
        self._place()
        window.commands.add(*self._problem_actions(), *self._file_actions(), *self._change_actions())
        window.commands.add(*normalizing_actions(window), *many_actions(window))
        self.checker.changed.connect(window.records.repaint_rows)
        self.problems.list.activated.connect(self._go_to_field)
        self.problems.list.gone_to.connect(self._open_at_characters)
        self.problems.fix_all_wanted.connect(self._fix_all)
        self.summary.rule_chosen.connect(self._list_records)
        self.summary.export_wanted.connect(window.commands["export-report"].trigger)
        self.status.button.clicked.connect(lambda: window.show_pane("summary", focus=True))
        window.session.document_changed.connect(self._document_changed)
        self._settling = QTimer(self, singleShot=True, interval=0)  # until a command has opened its cell
        self._settling.timeout.connect(self._note_emptiness)
        for signal in (
            self._session.findings_changed,
            self._session.selection_changed,
            window.tree.editing.state_changed,
        ):
            signal.connect(self._settling.start)

    def catch_up(self) -> None:
        self.checker.restart()

    def _place(self) -> None:
        window = self.window
        window.add_pane(
            "problems", tr("Problems"), self.problems, PaneWishes("bottom", height_percent=21), keys=["Ctrl+4"]
        )
        tall_tab = PaneWishes("bottom", as_tab=True, tall=True)
        window.add_pane("summary", tr("File Summary"), self.summary, tall_tab)
        window.add_pane("changes", tr("Changes"), self.changes, tall_tab)
        window.panes["problems"].raise_()
        window.records.header.addWidget(self.filter)
        window.records.model.badge = self.checker.badge
        window.statusBar().insertPermanentWidget(0, self.status)
        self.status.hide()

    def _problem_actions(self) -> list[Action]:
        row = partial(Action, enabled=self.window.has_document, keeps_focus=True)
        return [
            row("next-problem", tr("&Next Problem"), run=partial(self._step, 1), keys=["F7"], icon="down"),
            row("previous-problem", tr("&Previous Problem"), run=partial(self._step, -1), keys=["Shift+F7"], icon="up"),
            row("fix-problem", tr("&Fix This Problem…"), run=self._offer_fixes, keys=["Ctrl+."], icon="fix"),
            row("fix-all-like-this", tr("Fix &All Like This…"), run=self._fix_all_like_this, keys=["Ctrl+Shift+A"]),
            row("fix-certain", tr("Fix What Needs No &Judgement…"), run=self._fix_certain),
        ]

    def _file_actions(self) -> list[Action]:
        row = partial(Action, enabled=self.window.has_document)
        keys = QKeySequence.StandardKey
        return [
            row("find", tr("Find Rec&ords"), run=self._find, keys=[keys.Find], icon="search"),
            row("replace", tr("Find and Rep&lace…"), run=self._replace, keys=[_REPLACE_KEY]),
            row(
                "show-summary",
                tr("File &Summary"),
                run=partial(self._show_rules, every_rule=False),
                keys=["Ctrl+Shift+R"],
            ),
            row("show-rules", tr("&Rules"), run=partial(self._show_rules, every_rule=True), icon="settings"),
            row("export-report", tr("&Export Report…"), run=self._export, icon="export"),
        ]

    def _change_actions(self) -> list[Action]:
        row = partial(Action, enabled=self.window.has_document)
        changes, show = self.changes, partial(self.window.show_pane, "changes", focus=True)

        def is_changed() -> bool:
            return changes.original is not None

        return [
            row("show-changes", tr("&Changes to This Record"), run=show, keys=["Ctrl+Shift+H"], icon="changes"),
            row("list-changed", tr("&List Changed Records"), run=partial(self._list_records, CHANGED)),
            row("revert-field", tr("Revert &Field"), run=changes.revert_field, enabled=is_changed),
            row("revert-record", tr("&Revert Record"), run=changes.revert_record, enabled=is_changed),
            row("restore-deleted", tr("&Restore Deleted Records"), run=changes.restore_deleted),
        ]

    def _document_changed(self) -> None:
        if self.exporting.running:
            self.exporting.cancel()
            self._session.say(tr("The report was not written, as its file was closed first."))

    def _note_emptiness(self) -> None:
        """Let an empty Problems pane give up its room. Typing does not change that, so the rows hold still."""
        editing = self.window.tree.editing
        if self._session.shown is self._session.record and not (editing.is_open and editing.added):
            self.window.workspace.set_empty("problems", not self._session.findings)

    def _step(self, by: int) -> None:
        self.window.show_pane("problems")
        if not self.problems.isAncestorOf(self.window.focusWidget()):
            self.window.tree.setFocus()
        self.navigator.step(by)

    def _go_to_field(self) -> None:
        self.problems.list.reveal()
        self.window.tree.setFocus()
        self._open_at_characters()

    def _open_at_characters(self) -> None:
        """Put the cursor on the characters of the problem that was gone to, unless the user is at work in a pane."""
        tree = self.window.tree
        if self._session.selection.characters and self.window.focusWidget() is tree:
            tree.edit_current()

    def _offer_fixes(self) -> None:
        view = self.problems.list
        if view.finding is None:
            self._session.say(tr("No problems in this record"))
            return
        self.window.show_pane("problems")
        view.reveal()
        self.problems.offer_menu(view.viewport().mapToGlobal(view.visualRect(view.currentIndex()).bottomLeft()))

    def _fix_all_like_this(self) -> None:
        if not self.problems.fixes:
            self._session.refuse(tr("Choose a problem that has a fix."))
        self.problems.apply_to_all(0)

    def _fix_all(self, finding: Finding, fix: Fix) -> None:
        title = self.checker.rules[finding.rule].title
        about = tr("{rule}: each gets a fix like “{fix}”.").format(rule=title, fix=fix.label)
        edit = partial(fix_like, rule=finding.rule, kind=fix.kind, checklist=self.checker.for_fixes)
        self._plan(tr("Fix all like this"), about, edit, {finding.rule})

    def _fix_certain(self) -> None:
        rules = frozenset(rule for rule in self.checker.enabled() if self.checker.rules[rule].automatic)
        about = tr("These fixes delete no data, and there is only one way to make each.")
        edit = partial(fix_certain, rules=rules, checklist=self.checker.for_fixes)
        self._plan(tr("Fix what needs no judgement"), about, edit, rules)

    def _plan(self, title: str, about: str, edit: CountedEdit, rules: Collection[str]) -> None:
        from holdings_editor.ui.features.review.bulk import BulkDialog

        dialog = BulkDialog(self.window, self._session, title, plain_label(about), self.window.records.listed_keys())
        dialog.setObjectName("fixAllDialog")
        add_help(dialog, Topic.FIX_ALL)
        dialog.plan(edit, partial(self.checker.records_with, rules))
        dialog.open()

    def _find(self) -> None:
        self.window.show_pane("records")
        self.filter.text.setFocus()
        self.filter.text.selectAll()

    def _replace(self) -> None:
        from holdings_editor.ui.features.review.replace import ReplaceDialog

        dialog = ReplaceDialog(self.window, self._session, self.window.records.listed_keys(), self._replacement)

        def remember() -> None:
            self._replacement = dialog.replacement

        dialog.finished.connect(remember)
        dialog.open()

    def _show_rules(self, every_rule: bool) -> None:
        self.summary.every_rule.setChecked(every_rule)
        self.window.show_pane("summary", focus=True)

    def _list_records(self, what: str) -> None:
        self.filter.choose(what)
        self.window.show_pane("changes" if what == CHANGED else "problems")
        self.window.show_pane("records", focus=True)

    def _export(self) -> None:
        from holdings_editor.ui.features.review.export import ask_report_path, write_report

        if (document := self._session.document) is not None and (path := ask_report_path(self.window, document)):
            self.exporting.start(
                write_report(
                    self._session, document, path, self.checker.disabled, self.checker, self.window.records.titles
                )
            )
            self.status.refresh()
