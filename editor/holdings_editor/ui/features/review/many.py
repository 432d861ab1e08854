"""The commands that change the selected or listed records, and export the log. Their work loads at first use."""

from functools import partial

from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import tr

MENU = "many"


def many_actions(window: MainWindow) -> list[Action]:
    def row(name: str, title: str) -> Action:
        run = partial(_open_dialog, window, name)
        return Action(name, title, run, enabled=lambda: window.session.key is not None)

    log = partial(_export_log, window)
    return [
        row("encode-many", tr("Co&ded from Text in Many…")),
        row("decode-many", tr("&Text from Coded in Many…")),
        row("compress-many", tr("&Compress Many…")),
        row("add-field-many", tr("&Add a Field to Many…")),
        row("delete-fields-many", tr("Delete &Fields from Many…")),
        row("set-code-many", tr("&Set a Leader or 008 Code in Many…")),
        Action("export-changes", tr("&Export Log of Changes…"), log, enabled=window.has_document),
    ]


def _open_dialog(window: MainWindow, name: str) -> None:
    from holdings_editor.ui.features.review import field_dialogs, rewrite_dialogs

    dialogs = {
        "encode-many": rewrite_dialogs.coded_from_text_dialog,
        "decode-many": rewrite_dialogs.text_from_coded_dialog,
        "compress-many": rewrite_dialogs.compress_dialog,
        "add-field-many": field_dialogs.add_field_dialog,
        "delete-fields-many": field_dialogs.delete_fields_dialog,
        "set-code-many": field_dialogs.set_code_dialog,
    }
    dialogs[name](window).open()


def _export_log(window: MainWindow) -> None:
    from holdings_editor.ui.features.review.change_log import export_log

    export_log(window)
