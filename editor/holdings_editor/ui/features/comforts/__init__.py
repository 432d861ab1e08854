"""The cataloger's comforts: guide, templates, special characters, text view, command palette and keys."""

from typing import TYPE_CHECKING

from holdings_editor.ui.features.characters.font_notice import FontNotice
from holdings_editor.ui.features.characters.pane import CharacterPalette
from holdings_editor.ui.features.guide.pane import Guide
from holdings_editor.ui.features.shortcuts.dialogs import KeyEditor, find_command
from holdings_editor.ui.features.templates.commands import template_actions
from holdings_editor.ui.features.text_view.pane import TextView
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.widgets.text import tr

if TYPE_CHECKING:
    from holdings_editor.ui.shell.window import MainWindow


def install(window: "MainWindow") -> None:
    session, characters = window.session, CharacterPalette(window)
    window.add_pane("guide", tr("Guide"), Guide(session), "right")
    window.add_pane("text", tr("Text"), TextView(session), "bottom", behind="problems", keys=["Ctrl+U"])
    window.add_pane("characters", tr("Characters"), characters, "right", behind="guide")
    window.centre.insertWidget(0, FontNotice(session))
    window.commands.add(
        Action(
            "field-help",
            tr("&Field Help"),
            "help",
            lambda: window.show_pane("guide"),
            ["Shift+F1"],
            "help",
            enabled=window.has_document,
            commits=False,
        ),
        Action(
            "find-command",
            tr("Find a &Command…"),
            "help",
            lambda: find_command(window),
            ["Ctrl+Shift+P", "F1"],
            "search",
            commits=False,
        ),
        Action(
            "keys",
            tr("&Keyboard Shortcuts…"),
            "help",
            lambda: KeyEditor(window, window.commands).open(),
            icon="settings",
        ),
        Action(
            "insert-character",
            tr("Special &Character…"),
            "field",
            characters.choose,
            ["Ctrl+Shift+K"],
            "characters",
            10,
            lambda: session.field is not None,
            commits=False,
        ),
        *template_actions(window),
    )
