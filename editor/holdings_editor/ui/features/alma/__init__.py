"""File > Fetch from Alma and Send to Alma. It uses the files feature. The dialogs are imported when first asked for."""

from holdings_editor.ui.features.files import FilesFeature
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.widgets.text import tr


class AlmaFeature(Feature):
    """Adds the two actions."""

    needs = (FilesFeature,)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        window.commands.add(
            Action("alma-open", tr("&Fetch from Alma…"), self._open),
            Action("alma-send", tr("Send &to Alma…"), self._send, enabled=window.has_document),
        )

    def _open(self) -> None:
        from holdings_editor.ui.features.alma.fetch_dialog import open_from_alma

        open_from_alma(self.window.feature(FilesFeature))

    def _send(self) -> None:
        from holdings_editor.ui.features.alma.send_dialog import send_to_alma

        send_to_alma(self.window.feature(FilesFeature))
