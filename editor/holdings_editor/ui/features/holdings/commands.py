"""The Holdings menu. The pattern builder is imported when it is first opened, to keep the start short."""

from functools import partial

from PySide6.QtGui import QGuiApplication

from holdings_editor.holdings.held.of_record import all_holdings
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.tags import TEXT_TAGS
from holdings_editor.ui.features.holdings import rewrites
from holdings_editor.ui.features.holdings.coverage_pane import CoveragePane
from holdings_editor.ui.features.holdings.grid_sections import scope_word
from holdings_editor.ui.features.holdings.next_issue import add_next_issue
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.qt_types import ANY_SIZE
from holdings_editor.ui.widgets.text import tr

_SHOW_COVERAGE = "holdings/coverage"
_GAPS_IN_MESSAGE = 3


class HoldingsCommands:
    """Adds the menu's actions to a window, and the `coverage` pane under its preview."""

    def __init__(self, window: MainWindow) -> None:
        self._window, self._session = window, window.session
        self.coverage = CoveragePane(
            window.session, window.session.settings.get(_SHOW_COVERAGE, True), lambda: window.preview.view.is_whole
        )
        window.preview.add_below(self.coverage)
        window.commands.add(*self._rewrite_actions(), *self._coverage_actions())
        self.coverage.grid.addAction(window.commands["list-missing"])
        self.coverage.enlarge.setDefaultAction(window.commands["enlarge-coverage"])
        self.coverage.laid_out.connect(self._give_room)
        self.coverage.changed.connect(window.commands.refresh)

    def _rewrite_actions(self) -> list[Action]:
        window, session = self._window, self._session
        row = partial(Action, enabled=lambda: session.has_record)
        coded = partial(row, enabled=self._has_captions)
        return [
            coded(
                "next-issue", tr("Add &Next Issue"), run=partial(add_next_issue, window), keys=["F6"], icon="next-issue"
            ),
            coded(
                "next-issues",
                tr("Add Next &Issues…"),
                run=partial(rewrites.next_issues_dialog, window),
                keys=["Shift+F6"],
            ),
            row("new-pattern", tr("&New Pattern…"), run=partial(self._open_builder, new=True)),
            row(
                "edit-pattern",
                tr("&Pattern Builder…"),
                run=partial(self._open_builder, new=False),
                keys=["Ctrl+Shift+B"],
                icon="pattern",
            ),
            coded("suggest-pattern", tr("&Suggest Pattern…"), run=partial(rewrites.suggest_pattern_dialog, window)),
            coded(
                "compress",
                tr("&Compress…"),
                run=lambda: rewrites.compress_dialog(window, self._selected_uids()),
                icon="compress",
            ),
            coded(
                "expand",
                tr("&Expand…"),
                run=lambda: rewrites.expand_dialog(window, self._selected_uids()),
                icon="expand",
            ),
            coded("text-from-coded", tr("&Text from Coded…"), run=partial(rewrites.text_from_coded_dialog, window)),
            row(
                "coded-from-text",
                tr("Co&ded from Text…"),
                run=partial(rewrites.coded_from_text_dialog, window),
                enabled=lambda: session.has_record and bool(session.record.tagged(*TEXT_TAGS)),
            ),
        ]

    def _coverage_actions(self) -> list[Action]:
        window, pane = self._window, self.coverage
        row = partial(Action, enabled=lambda: bool(pane.coverages))
        return [
            row("list-missing", tr("Copy a &List of Missing Issues"), run=self._list_missing),
            Action(
                "pane-coverage",
                tr("Coverage"),
                lambda: self._show_coverage(not pane.wanted),
                checked=lambda: pane.wanted,
                enabled=window.has_document,
                commits=False,
            ),
            row(
                "enlarge-coverage",
                tr("&Enlarge Coverage"),
                run=self._enlarge_coverage,
                keys=["Ctrl+F7"],
                icon="enlarge",
                checked=self._is_enlarged,
                enabled=lambda: bool(pane.coverages) or self._is_enlarged(),
            ),
            row("go-coverage", tr("Coverage"), run=self._go_to_coverage, keys=["Ctrl+7"]),
        ]

    def _has_captions(self) -> bool:
        session = self._session
        return session.has_record and any(group.captions for group in analyse(session.record).groups)

    def _selected_uids(self) -> set[int]:
        """The fields of the parts chosen in the grid, or else those selected in the tree."""
        return {cell.part.uid for cell in self.coverage.selected()} or set(self._session.selection.uids)

    def _open_builder(self, new: bool) -> None:
        from holdings_editor.ui.features.holdings.pattern_builder import PatternBuilder

        PatternBuilder(self._window, self._session, new).open()

    def _list_missing(self) -> None:
        """Copy the gaps to the clipboard, one a line."""
        every = all_holdings(self._session.record)
        lines = [scope_word(holdings.scope, gap) + gap for holdings in every for gap in holdings.held.lacking()]
        unread = sum(len(holdings.unread) for holdings in every)
        doubt = (
            " " + tr("Fields that were not read, and may fill a gap: {count}.").format(count=unread) if unread else ""
        )
        if lines:
            QGuiApplication.clipboard().setText("\n".join(lines))
            shown = "; ".join(lines[:_GAPS_IN_MESSAGE]) + ("…" if len(lines) > _GAPS_IN_MESSAGE else "")
            self._session.say(tr("Copied the missing issues: {issues}").format(issues=shown) + doubt)
        elif unread:
            self._session.say(tr("No issue is known to be missing.") + doubt)
        else:
            self._session.say(tr("No issue is missing between the first and the last that are held."))

    def _show_coverage(self, wanted: bool) -> None:
        self._session.settings.set(_SHOW_COVERAGE, wanted)
        self.coverage.set_wanted(wanted)

    def _go_to_coverage(self) -> None:
        if not self._is_enlarged():
            self._window.show_pane("preview")
        self._show_coverage(True)
        self.coverage.enter()

    def _is_enlarged(self) -> bool:
        return not self._window.preview.isAncestorOf(self.coverage)

    def _give_room(self) -> None:
        """Under the fields the grid takes no more height than it has rows for."""
        pane = self.coverage
        pane.setMaximumHeight(pane.sizeHint().height() if self._is_enlarged() else ANY_SIZE)
        self._window.preview.share_room()

    def _enlarge_coverage(self) -> None:
        """Move the grid under the fields, where it has their width and most of their height, or back."""
        window = self._window
        if self._is_enlarged():
            window.preview.add_below(self.coverage)
        else:
            window.centre.insertWidget(window.centre.indexOf(window.message_bar), self.coverage, 2)
        self._go_to_coverage()
