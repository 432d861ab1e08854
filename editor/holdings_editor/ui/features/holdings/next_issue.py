"""Add Next Issue, which acts at once unless the pattern under the cursor has been superseded."""

from functools import partial

from PySide6.QtWidgets import QMessageBox

from holdings_editor.checks.engine.guarded_edits import predict
from holdings_editor.holdings.display.preview import annotations
from holdings_editor.holdings.edits.ranges.predict import superseded_by
from holdings_editor.holdings.edits.texts.in_step import stale_text_remarks
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import ENUMERATION_TAGS, TEXT_TAGS
from holdings_editor.ui.features.holdings.target import group_to_continue, superseded_remark
from holdings_editor.ui.features.holdings.ways_on import edit_or_offer
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import message_box, tr


def add_next_issue(window: MainWindow) -> None:
    record, key = window.session.record, group_to_continue(window).key
    later = superseded_by(record, key)
    if later is None:
        _add(window, key)
        return
    question = superseded_remark(record, key) + " " + tr("Which is the next issue for?")
    box = message_box(window, question, QMessageBox.Icon.Question)
    box.setObjectName("supersededPattern")
    current = box.addButton(tr("The &current pattern"), QMessageBox.ButtonRole.AcceptRole)
    earlier = box.addButton(tr("The &superseded pattern"), QMessageBox.ButtonRole.AcceptRole)
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(current)

    def answered() -> None:
        box.deleteLater()
        if box.clickedButton() in (current, earlier):
            _add(window, later.key if box.clickedButton() is current else key)

    box.finished.connect(answered)
    box.open()


def _add(window: MainWindow, key: GroupKey) -> None:
    edit_or_offer(window, tr("Add next issue"), partial(predict, key=key), partial(_announce, window.session))


def _announce(session: Session, earlier: Record) -> None:
    """Select the new issue, and say what became of the text."""
    known = analyse(earlier).positions
    new = next(field for field in session.record.tagged(*ENUMERATION_TAGS) if field.uid not in known)
    session.select(new.uid)
    shown = annotations(session.record, session.options)[new.uid]
    texts = session.record.changed_since(earlier, *TEXT_TAGS)
    remarks = [tr("The {tag} is refreshed.").format(tag=text.tag) for text in texts[:1]]
    remarks = remarks or stale_text_remarks(earlier, session.record) or [shown.why] * shown.hidden
    session.say(" ".join([tr("Added {issue}.").format(issue=shown.text), *remarks]))
