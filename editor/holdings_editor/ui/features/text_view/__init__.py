"""The pane where a record is edited as MARCMaker text. It uses no other feature."""

from holdings_editor.ui.features.text_view.pane import TextView
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.shell.workspace import PaneWishes
from holdings_editor.ui.widgets.text import tr


class TextViewFeature(Feature):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.pane = TextView(window.session)
        window.add_pane(
            "text", tr("MARCMaker Text"), self.pane, PaneWishes("bottom", as_tab=True, tall=True), keys=["Ctrl+U"]
        )
