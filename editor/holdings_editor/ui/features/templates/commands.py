"""New from Template, and Save as Template."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog, QMessageBox

from holdings_editor.editing.templates import (
    PARTICULAR_TAGS,
    Template,
    from_template,
    save_template,
    template_path,
    templates,
)
from holdings_editor.marc.record import Record
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.chooser import Choice, Chooser
from holdings_editor.ui.widgets.manual.help import Topic
from holdings_editor.ui.widgets.text import message_box, tr


def template_actions(window: MainWindow, new_record: Callable[[Record], None]) -> list[Action]:
    """The two actions. `new_record` adds a record to the document."""
    return [
        Action(
            "new-from-template",
            tr("New Record from Te&mplate…"),
            partial(_choose, window, new_record),
            keys=["Ctrl+Shift+T"],
        ),
        Action(
            "save-template",
            tr("&Save as Template…"),
            partial(_ask_name, window),
            enabled=lambda: window.session.has_record,
        ),
    ]


def _choose(window: MainWindow, new_record: Callable[[Record], None]) -> None:
    def start(template: Template) -> None:
        with window.session.refusals():
            new_record(from_template(template))

    choices = [
        Choice(template.name, tr("yours") if template.own else "", partial(start, template)) for template in templates()
    ]
    Chooser(window, tr("New Record from Template"), "", choices, Topic.TEMPLATES).open()


def _ask_name(window: MainWindow) -> None:
    dialog = QInputDialog(window)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setWindowTitle(tr("Save as Template"))
    dialog.setLabelText(
        tr("Name of the template. It will leave out fields {tags}.").format(tags=", ".join(PARTICULAR_TAGS))
    )
    dialog.textValueSelected.connect(lambda name: _save(window, name.strip(), replace=False))
    dialog.open()


def _save(window: MainWindow, name: str, replace: bool) -> None:
    with window.session.refusals():
        if replace or not template_path(name).exists():
            path = save_template(window.session.record, name)
            window.session.say(tr("Saved the template as {path}").format(path=path))
            return
        box = message_box(window, tr("There is a template called “{name}”. Replace it?").format(name=name))
        box.addButton(tr("&Replace"), QMessageBox.ButtonRole.AcceptRole).clicked.connect(
            lambda: _save(window, name, replace=True)
        )
        box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Cancel))
        box.open()
