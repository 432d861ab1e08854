"""A serials cataloger's jobs: the statement box, receiving, marking missing, binding and withdrawing.

It uses the holdings feature, for its grid and its before-and-after dialog.
"""

from functools import partial

from holdings_editor.ui.features.holdings import HoldingsFeature
from holdings_editor.ui.features.serials.statement_bar import StatementBar
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.state.session import FORM_SETTING
from holdings_editor.ui.widgets.text import tr

_JOBS = ("mark-received", "mark-missing", "withdraw", "bind")


class SerialsFeature(Feature):
    needs = (HoldingsFeature,)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._coverage = window.feature(HoldingsFeature).commands.coverage
        self.bar = StatementBar(window.session, window.tree)
        window.add_above_tree(self.bar)
        window.commands.add(*self._job_actions(), *self._form_actions())
        jobs, grid = [window.commands[name] for name in _JOBS], self._coverage.grid
        grid.insertActions(grid.actions()[0], jobs)
        grid.toggled.connect(self._toggle)
        window.tree.addActions(jobs)

    def catch_up(self) -> None:
        self.bar.show_record()

    def _job_actions(self) -> list[Action]:
        row = partial(Action, enabled=lambda: self.window.session.has_record)
        job = partial(row, keeps_focus=True)
        return [
            row("go-statement", tr("Type the &Statement"), run=self.bar.enter, keys=["Ctrl+J"]),
            job("mark-received", tr("&Receive…"), run=partial(self._open, "receive"), keys=["Ctrl+I"], icon="receive"),
            job(
                "mark-missing",
                tr("Mark &Missing…"),
                run=partial(self._open, "missing"),
                keys=["Ctrl+Shift+I"],
                icon="missing",
            ),
            job("bind", tr("&Bind…"), run=partial(self._open, "bind"), keys=["Ctrl+B"], icon="bind"),
            job(
                "withdraw",
                tr("&Withdraw…"),
                run=partial(self._open, "withdraw"),
                keys=["Ctrl+Shift+W"],
                icon="withdraw",
            ),
        ]

    def _form_actions(self) -> list[Action]:
        settings = self.window.session.settings
        titles = {"both": tr("Coded Fields &and Text"), "coded": tr("&Coded Fields"), "text": tr("&Text")}

        def is_chosen(form: str) -> bool:
            chosen = settings.get(FORM_SETTING, "")
            return form == (chosen if chosen in titles else "both")

        return [
            Action(
                f"first-statement-{form}",
                title,
                partial(settings.set, FORM_SETTING, form),
                checked=partial(is_chosen, form),
                choice="first-statement",
                commits=False,
            )
            for form, title in titles.items()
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
