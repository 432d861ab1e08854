"""A serials cataloger's jobs: the statement box, receiving, marking missing, binding and withdrawing.

It uses the holdings feature, for its grid and its before-and-after dialog.
"""

from functools import partial

from holdings_editor.ui.features.holdings import HoldingsFeature
from holdings_editor.ui.features.serials.first_statement import form_actions
from holdings_editor.ui.features.serials.statement_bar import StatementBar
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.menus import DAILY_JOBS
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.widgets.text import tr


class SerialsFeature(Feature):
    needs = (HoldingsFeature,)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._coverage = window.feature(HoldingsFeature).commands.coverage
        self.bar = StatementBar(window.session, window.tree)
        window.add_above_tree(self.bar)
        window.commands.add(*self._job_actions(), *form_actions(window.session.settings))
        jobs, grid = [window.commands[name] for name in DAILY_JOBS], self._coverage.grid
        grid.insertActions(grid.actions()[0], jobs)
        grid.toggled.connect(self._toggle)

    def catch_up(self) -> None:
        self.bar.show_record()

    def _job_actions(self) -> list[Action]:
        row = partial(Action, enabled=lambda: self.window.session.has_record)

        def job(name: str, title: str, kind: str, key: str) -> Action:
            return row(name, title, partial(self._open, kind), [key], icon=kind, keeps_focus=True)

        return [
            row("go-statement", tr("Type the &Statement"), self.bar.enter, ["Ctrl+J"]),
            job("mark-received", tr("&Receive…"), "receive", "Ctrl+I"),
            job("mark-missing", tr("Mark &Missing…"), "missing", "Ctrl+Shift+I"),
            job("withdraw", tr("&Withdraw…"), "withdraw", "Ctrl+Shift+W"),
            job("bind", tr("&Bind…"), "bind", "Ctrl+B"),
        ]

    def _open(self, job: str) -> None:
        """Open a job's dialog. Its code is imported here, to keep the start short."""
        from holdings_editor.ui.features.serials.jobs import JOBS
        from holdings_editor.ui.features.serials.selection import chosen_in

        JOBS[job](self.window, chosen_in(self.window.session, self._coverage.selected(), self.bar.place)).start()

    def _toggle(self) -> None:
        """Mark the parts chosen in the grid the other way, going by the one under the cursor."""
        if cell := self._coverage.grid.current:
            is_held = cell.part.state.is_held
            self.window.commands["mark-missing" if is_held else "mark-received"].trigger()
