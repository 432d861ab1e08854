"""The ways into the manual: its places that dialogs lead to, and their Help button."""

from enum import Enum

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QInputDialog, QWidget

from holdings_editor.ui.widgets.enter_button import EnterButton
from holdings_editor.ui.widgets.text import tr


class Topic(Enum):
    """A page of the manual and a heading in it, written as a link is."""

    FIRST_RECORD = "first-record.md"
    TEMPLATES = "typing.md#start-from-a-template"
    KEYS = "keys.md#change-a-key"
    RECEIVE = "serials.md#receive-issues"
    MISSING = "serials.md#mark-parts-missing"
    WITHDRAW = "serials.md#withdraw-parts"
    BIND = "serials.md#bind-a-volume"
    PATTERN = "patterns.md#describe-how-a-serial-comes-out"
    SUGGEST = "patterns.md#let-the-issues-suggest-the-pattern"
    NEXT_ISSUES = "patterns.md#add-the-next-issues"
    COMPRESS = "patterns.md#compress-and-expand"
    TEXT_FROM_CODED = "patterns.md#make-text-from-coded-fields"
    CODED_FROM_TEXT = "patterns.md#make-coded-fields-from-text"
    GROUPS = "links.md#move-a-field-to-another-group"
    LINK_TYPES = "links.md#link-other-fields"
    PAIRS = "links.md#pair-or-part-two-fields"
    FIX_ALL = "checking.md#fix-the-whole-file"
    CHANGE_MANY = "many-records.md#change-many-records"
    REPLACE = "many-records.md#find-and-replace"
    ITEMS = "items.md#make-the-statements"
    COLUMNS = "lists.md#columns"
    COMPARE = "comparing.md#read-the-result"
    ALMA_CONNECTION = "alma.md#connect"
    ALMA_FETCH = "alma.md#fetch-records"
    ALMA_SEND = "alma.md#send-your-edits"
    ALMA_OUTCOME = "alma.md#if-a-record-does-not-go"
    LESSONS = "teaching.md#take-a-lesson"
    ENCODING = "files.md#if-letters-look-wrong"


def show_manual(asker: QWidget, topic: Topic | None = None) -> None:
    """Bring up the manual: at a topic, or else where it was left."""
    from holdings_editor.ui.widgets.manual.window import ManualWindow

    ManualWindow.usable_beside(asker).bring_up(topic.value if topic else None)


def add_help(dialog: QDialog, topic: Topic, row: QHBoxLayout | None = None) -> None:
    """Add Help to a dialog's button box, or to its own `row` of buttons. It and F1 open the manual at the topic.

    The box's buttons then follow, in the order of Tab, all the controls that the dialog has so far.
    """
    button = EnterButton(tr("Help"), dialog)
    button.setObjectName("help")
    button.clicked.connect(lambda: show_manual(button.window(), topic))
    QShortcut(QKeySequence("F1"), dialog).activated.connect(button.click)
    if row is not None:
        row.addWidget(button)
        return
    if isinstance(dialog, QInputDialog):
        dialog.sizeHint()  # it makes its buttons only now
    (box,) = dialog.findChildren(QDialogButtonBox)
    box.addButton(button, QDialogButtonBox.ButtonRole.HelpRole)
