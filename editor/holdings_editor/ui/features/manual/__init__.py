"""The Help menu's ways into the manual. It uses no other feature."""

from functools import partial

from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.widgets.manual.help import Topic, show_manual
from holdings_editor.ui.widgets.text import tr


class ManualFeature(Feature):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        first_record = partial(show_manual, window, Topic.FIRST_RECORD)
        window.commands.add(
            Action("manual", tr("&Manual"), partial(show_manual, window), keys=["F1"], icon="help", commits=False),
            Action("first-record", tr("Your Fi&rst Record"), first_record, icon="record", commits=False),
        )
