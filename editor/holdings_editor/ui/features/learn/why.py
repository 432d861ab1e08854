"""The answer to "Why?", in a strip under the tree. While it is open it follows the cursor."""

from holdings_editor.linkage.structure import analyse
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.message_bar import Bar
from holdings_editor.ui.widgets.text import displayable, tr


class WhyBar(Bar):
    """Says why the field or preview line under the cursor is shown or hidden, and tells of its pair and errors."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__("whyBar", "note")
        self._window, self._session = window, window.session
        self.label.setAccessibleDescription(tr("Why?"))
        self._asked_about: object = None
        window.centre.insertWidget(window.centre.indexOf(window.message_bar), self)
        session, preview = window.session, window.preview.view
        for signal in (session.selection_changed, session.record_edited, session.findings_changed):
            signal.connect(self._follow)
        preview.selectionModel().currentChanged.connect(self._follow)
        session.document_changed.connect(self.hide)
        window.commands.add(Action("why", tr("Wh&y?"), self.ask, ["F4"], "help", enabled=lambda: session.has_record))
        preview.addAction(window.commands["why"])

    def ask(self) -> None:
        """Show the answer. Asking twice about the same thing closes the strip."""
        subject = (self._session.key, self._session.selection, self._answer())
        self.setVisible(self.isHidden() or subject != self._asked_about)
        self._asked_about = subject
        self._follow()

    def _follow(self) -> None:
        if not self.isHidden():
            self.label.setText(displayable(self._answer()))

    def _answer(self) -> str:
        from holdings_editor.lessons.why import about_field, about_line

        session, preview = self._session, self._window.preview.view
        line = preview.current_line if self._window.focusWidget() is preview else None
        if line and line.why:
            return "\n".join(about_line(session.shown, line))
        record, uid, structure = session.shown, session.selection.uid, analyse(session.shown)
        if uid is None and session.selection.group in structure.by_key:
            uid = structure.by_key[session.selection.group].fields[0].uid
        if uid is None:
            return tr("Select a field or a line of the preview, to see why it is shown or hidden.")
        if uid not in structure.positions:
            return tr("Not shown, because the leader describes the record itself and not the holdings.")
        return "\n".join(about_field(record, uid, session.findings))
