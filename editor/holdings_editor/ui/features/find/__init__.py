"""Finding a text within the current record. It uses no other feature."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.widgets.text import tr

if TYPE_CHECKING:
    from holdings_editor.ui.features.find.bar import FindBar


class FindFeature(Feature):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        row = partial(Action, enabled=lambda: window.session.has_record, keeps_focus=True)
        window.commands.add(
            row("find-in-record", tr("&Find in Record"), run=self._enter, keys=["Ctrl+Shift+F"], icon="search"),
            row("find-next", tr("Find Ne&xt"), run=partial(self._step, 1), keys=["F3"]),
            row("find-previous", tr("Find Pre&vious"), run=partial(self._step, -1), keys=["Shift+F3"]),
        )

    @cached_property
    def bar(self) -> "FindBar":
        """The bar under the tree, which is made when it is first wanted."""
        from holdings_editor.ui.features.find.bar import FindBar

        bar, centre = FindBar(self.window.session, self.window.tree), self.window.centre
        centre.insertWidget(centre.indexOf(self.window.message_bar), bar)
        return bar

    def _enter(self) -> None:
        self.bar.enter()

    def _step(self, by: int) -> None:
        if not self.bar.box.text():
            self.bar.enter()
            return
        self.bar.step(by)
        if not self.bar.box.hasFocus():
            self.window.tree.setFocus()
