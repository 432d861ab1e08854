"""File > Send to Alma: the list of what differs, in which records are confirmed."""

from PySide6.QtWidgets import QDialog, QFormLayout, QHBoxLayout, QVBoxLayout

from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.marc.errors import EditorError
from holdings_editor.remote.alma.access import CAUTION, RACE
from holdings_editor.remote.before_file import latest_before_file
from holdings_editor.remote.outcomes import Sent
from holdings_editor.remote.outgoing import Outgoing, Survey, survey
from holdings_editor.remote.sending import send
from holdings_editor.ui.background.task import StepsTo, whole
from holdings_editor.ui.background.threads import in_thread
from holdings_editor.ui.features.alma.button import button
from holdings_editor.ui.features.alma.connection_box import ConnectionBox
from holdings_editor.ui.features.alma.notice import Notice
from holdings_editor.ui.features.alma.outcome_dialog import show_outcomes
from holdings_editor.ui.features.alma.record_list import RecordList, Row
from holdings_editor.ui.features.alma.waiting import with_catalog
from holdings_editor.ui.features.files import FilesFeature
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.text import plain_label, tr


def send_to_alma(files: FilesFeature) -> None:
    """List what differs in the open document, send what is confirmed, and make Alma's answers the new bases."""
    window, session, document = files.window, files.session, files.session.document
    assert document is not None
    outgoing, fetched = window.jobs.run(tr("Looking for edited records…"), _surveyed(document))
    if not fetched:
        raise EditorError(tr("No record of this file came from Alma. Get them with File > Fetch from Alma."))
    if not outgoing:
        if document.path and (dated := latest_before_file(document.path)):  # Undo does not reach into Alma
            session.say(tr("There is nothing to send. To take a send back, open {name}.").format(name=dated.name))
        else:
            session.say(tr("There is nothing to send: every record is as it was fetched."))
        return
    dialog = SendDialog(window, document, outgoing)
    dialog.exec()
    dialog.deleteLater()
    if (result := dialog.sent) is not None:
        done = [outcome for outcome in result.outcomes if outcome.is_done]
        answers = [RecordChange(one.outgoing.key, one.outgoing.working, one.taking_theirs()) for one in done]
        session.push(tr("Take Alma's answers"), Change(answers))
        show_outcomes(files, result)


def _surveyed(document: Document) -> StepsTo[Survey]:
    yield from whole(document)
    if document.problem:
        raise EditorError(document.problem)
    snapshot = document.snapshot()
    return (
        yield from in_thread(lambda report: survey(snapshot.records(), lambda n: report(n, len(snapshot))), hurry=True)
    )


def _row(one: Outgoing) -> Row:
    """A record starts without a tick if an edit has given it an error, or if it was only converted."""
    errors = [
        *(tr("Error: {message}").format(message=error) for error in one.errors),
        *(tr("Error, also when fetched: {message}").format(message=error) for error in one.old_errors),
    ]
    details = [*errors, *one.remarks]
    if one.refusal:
        return Row(one, tr("Cannot be sent"), [one.refusal, *details], one.changes, is_trouble=True)
    if not one.changes:
        return Row(one, tr("Nothing to send"), details, ())
    status = tr("1 change") if len(one.changes) == 1 else tr("{count} changes").format(count=len(one.changes))
    if errors:
        status += tr(", 1 error") if len(errors) == 1 else tr(", {count} errors").format(count=len(errors))
    if one.tie and one.tie.base.is_suppressed:
        details.append(tr("It was suppressed when it was fetched. Sending does not change that."))
    is_ticked = not (one.errors or one.is_only_recoded)
    return Row(one, status, details or [tr("No errors.")], one.changes, bool(errors), is_ticked)


class SendDialog(QDialog):
    """Only its Send button sends: Enter does not. Afterwards `sent` says what came of it."""

    def __init__(self, window: MainWindow, document: Document, outgoing: list[Outgoing]) -> None:
        super().__init__(window)
        self.setObjectName("almaSendDialog")
        self.setWindowTitle(tr("Send to Alma"))
        self._jobs, self._path = window.jobs, document.path
        self.sent: Sent | None = None
        ties = [one.tie for one in outgoing if one.tie]
        self._notice = Notice("almaNotice")
        self._connection = ConnectionBox(window, self._notice, ties[0].connection if ties else "")
        self._list = RecordList([_row(one) for one in outgoing], (tr("As fetched"), tr("To be sent")), True)
        self._send_button = button("almaSend", "", self._send)
        self._lay_out(", ".join(dict.fromkeys(tie.origin.name for tie in ties)))
        self._list.model.dataChanged.connect(self._count)
        self._connection.edited.connect(self._list.table.setFocus)
        self._count()
        self._list.table.setFocus()

    def _confirmed(self) -> list[Outgoing]:
        return [row.record for row in self._list.model.rows if row.is_ticked]

    def _count(self) -> None:
        count = len(self._confirmed())
        title = tr("&Send 1 Record") if count == 1 else tr("&Send {count:,} Records").format(count=count)
        self._send_button.setText(title)
        self._send_button.setEnabled(count > 0)

    def _send(self) -> None:
        with self._notice.refusals():
            connection, confirmed, path = self._connection.use(), self._confirmed(), self._path
            if not connection.may_send:
                raise EditorError(tr("This connection is read-only. To allow sending with it, choose Change."))
            label = tr("Sending to Alma…")
            self.sent = with_catalog(self._jobs, label, connection, lambda alma: send(alma, confirmed, path))
            self.accept()

    def _lay_out(self, origins: str) -> None:
        form = QFormLayout()
        form.addRow(tr("Fetched from:"), plain_label(origins or tr("unknown"), wrap=False))
        form.addRow(tr("C&onnection:"), self._connection)
        buttons = QHBoxLayout()
        buttons.addWidget(button("almaTickAll", tr("Tick &All"), lambda: self._list.model.tick_all(True)))
        buttons.addWidget(button("almaTickNone", tr("Tick Non&e"), lambda: self._list.model.tick_all(False)))
        buttons.addStretch()
        buttons.addWidget(self._send_button)
        buttons.addWidget(button("almaCancel", tr("Cancel"), self.reject))
        care = tr("A record that has changed in Alma is not sent, and what Alma held is kept in a dated file.")
        layout = QVBoxLayout(self)
        layout.addLayout(form)
        layout.addWidget(self._list, 1)
        layout.addWidget(plain_label(f"{tr(CAUTION)}\n{care} {tr(RACE)}"))
        layout.addWidget(self._notice)
        layout.addLayout(buttons)
        add_help(self, Topic.ALMA_SEND, buttons)
        self.resize(self.fontMetrics().averageCharWidth() * 140, self.fontMetrics().height() * 34)
