"""What came of a send, with Alma's record beside ours wherever they differ."""

from PySide6.QtWidgets import QDialog, QHBoxLayout, QVBoxLayout

from holdings_editor.editing.documents.document import Change, RecordChange
from holdings_editor.remote.outcomes import Outcome, Sent, State
from holdings_editor.ui.features.alma.button import button
from holdings_editor.ui.features.alma.notice import Notice
from holdings_editor.ui.features.alma.record_list import RecordList, Row
from holdings_editor.ui.features.files import FilesFeature
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.text import tr


def show_outcomes(files: FilesFeature, result: Sent) -> None:
    """Show the dialog, and then open the dated file if that is asked for."""
    dialog = OutcomeDialog(files.window, result)
    wants_earlier_records = dialog.exec()
    dialog.deleteLater()
    if wants_earlier_records and result.before and (host := files.open_path(result.before)):
        host.session.say(tr("These are the records that Alma held before. Send them to take the send back."))


def _row(outcome: Outcome) -> Row:
    differences = outcome.differences
    status = {
        State.SENT: tr("Sent; stored differently") if differences else tr("Sent"),
        State.ARRIVED: tr("There already"),
        State.CONFLICT: tr("Not sent: changed in Alma"),
        State.UNSURE: tr("Not known to have arrived"),
        State.NOT_SENT: tr("Not sent"),
    }[outcome.state]
    return Row(outcome.outgoing, status, [outcome.message], differences, is_trouble=not outcome.is_done)


class OutcomeDialog(QDialog):
    """Lists first what needs a look. A conflict can be settled here, which changes only the document."""

    def __init__(self, window: MainWindow, result: Sent) -> None:
        super().__init__(window)
        self.setObjectName("almaOutcomeDialog")
        has_gone = result.count(State.SENT, State.ARRIVED, State.UNSURE)
        self.setWindowTitle(tr("Sent to Alma") if has_gone else tr("Not Sent to Alma"))
        self._session = window.session
        self._outcomes = sorted(result.outcomes, key=lambda one: (one.is_done, not one.differences))
        self._conflicts = {at for at, outcome in enumerate(self._outcomes) if outcome.state is State.CONFLICT}
        self._list = RecordList([_row(one) for one in self._outcomes], (tr("Yours"), tr("In Alma")), False)
        self._theirs = button("almaTakeTheirs", tr("&Take Alma's Record"), lambda: self._settle(takes_theirs=True))
        self._ours = button("almaKeepOurs", tr("&Keep Mine"), lambda: self._settle(takes_theirs=False))
        self._lay_out(result)
        self._list.moved.connect(self._enable)
        self._enable()
        self._list.table.setFocus()

    def _enable(self) -> None:
        for one in (self._theirs, self._ours):
            one.setEnabled(self._list.at in self._conflicts)

    def _settle(self, takes_theirs: bool) -> None:
        at = self._list.at
        outcome = self._outcomes[at]
        if takes_theirs:
            label, record, status = tr("Take Alma's record"), outcome.taking_theirs(), tr("Alma's record taken")
            detail = tr("The file has Alma's record in place of yours. Undo brings yours back.")
        else:
            label, record, status = tr("Keep my record"), outcome.keeping_ours(), tr("Yours kept, not sent yet")
            detail = tr("The next Send to Alma lists what your record would replace, their change included.")
        self._session.push(label, Change([RecordChange(outcome.outgoing.key, outcome.outgoing.working, record)]))
        self._conflicts.discard(at)
        self._list.table.setFocus()
        self._list.model.put(at, self._list.model.rows[at]._replace(status=status, details=[detail], is_trouble=False))

    def _lay_out(self, result: Sent) -> None:
        summary, stopped, kept = Notice("almaSummary"), Notice("almaStopped"), Notice("almaKept")
        buttons = QHBoxLayout()
        layout = QVBoxLayout(self)
        for widget in (summary, stopped, self._list, kept):
            layout.addWidget(widget, widget is self._list)
        layout.addLayout(buttons)
        for one in (self._theirs, self._ours):
            buttons.addWidget(one)
            one.setVisible(bool(self._conflicts))
        buttons.addStretch()
        done = result.count(State.SENT, State.ARRIVED)
        text = tr("Records that have arrived at {origin}: {done:,} of {count:,}.")
        text = text.format(origin=result.origin.name, done=done, count=len(result.outcomes))
        summary.say(f"{text} {tr('Save the file to keep what Alma answered.')}" if done else text)
        stopped.say(result.stopped, is_refusal=True)
        if result.before:
            text = tr("What Alma held before is in {path}. Sending that file takes this send back.")
            kept.say(text.format(path=result.before))
            buttons.addWidget(button("almaOpenBefore", tr("Open &Earlier Records"), self.accept))
        buttons.addWidget(close := button("almaClose", tr("&Close"), self.reject))
        add_help(self, Topic.ALMA_OUTCOME, buttons)
        close.setDefault(not self._conflicts)
        self.resize(self.fontMetrics().averageCharWidth() * 140, self.fontMetrics().height() * 32)
