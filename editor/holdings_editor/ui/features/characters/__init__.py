"""Typing special characters, and the notice of a missing font. It uses `text_view`, to type there too."""

from holdings_editor.ui.features.characters.font_notice import FontNotice
from holdings_editor.ui.features.characters.pane import CharacterPalette
from holdings_editor.ui.features.text_view import TextViewFeature
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.shell.workspace import PaneWishes
from holdings_editor.ui.widgets.text import tr


class CharactersFeature(Feature):
    needs = (TextViewFeature,)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        palette = CharacterPalette(window, window.feature(TextViewFeature).pane)
        window.add_pane("characters", tr("Characters"), palette, PaneWishes("right", as_tab=True))
        self._font_notice = FontNotice(window.session)
        window.centre.insertWidget(0, self._font_notice)
        window.commands.add(
            Action(
                "insert-character",
                tr("Special &Character…"),
                palette.choose,
                keys=["Ctrl+Shift+K"],
                icon="characters",
                enabled=lambda: window.session.field is not None,
                commits=False,
            )
        )

    def catch_up(self) -> None:
        self._font_notice.refresh()
