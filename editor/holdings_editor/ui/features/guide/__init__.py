"""The Guide pane. It uses no other feature."""

from holdings_editor.ui.features.guide.pane import Guide
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.shell.workspace import PaneWishes
from holdings_editor.ui.widgets.text import tr


class GuideFeature(Feature):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        window.add_pane("guide", tr("Guide"), Guide(window.session), PaneWishes("right", height_percent=27))
        window.commands.add(
            Action(
                "field-help",
                tr("&Guide to This Field"),
                lambda: window.show_pane("guide"),
                keys=["Shift+F1"],
                icon="help",
                enabled=window.has_document,
                commits=False,
            )
        )
