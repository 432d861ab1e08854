"""Commands for whole records, and undo."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtGui import QKeySequence

from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.editing.new_records import blank_record, copy_of, samples
from holdings_editor.marc.record import Record
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import tr

_Standard = QKeySequence.StandardKey


class RecordCommands:
    """The actions that start a file, add, delete and go through records, and undo and redo."""

    def __init__(self, window: MainWindow) -> None:
        self._window, self._session = window, window.session
        self._session.history.indexChanged.connect(self._name_steps)
        window.tree.editing.state_changed.connect(self._name_steps)
        self._session.document_changed.connect(self._name_steps)

    def actions(self) -> list[Action]:
        session, records, editing = self._session, self._window.records, self._window.tree.editing

        def any_record() -> bool:
            return session.key is not None

        def can_undo() -> bool:
            return session.history.canUndo() or editing.is_open or self._window.tree.given_up.can_bring_back

        step = partial(Action, enabled=session.history.canRedo, keeps_focus=True)
        whole = partial(Action, enabled=any_record)
        go = partial(Action, enabled=any_record)
        return [
            Action("new", tr("&New File"), run=self.new_file, keys=[_Standard.New], icon="new"),
            Action("samples", tr("Open Sa&mple Records"), run=self._samples, icon="record"),
            step(
                "undo", tr("&Undo"), run=self._undo, keys=[_Standard.Undo], icon="undo", enabled=can_undo, commits=False
            ),
            step("redo", tr("&Redo"), run=session.history.redo, keys=[_Standard.Redo, "Ctrl+Y"], icon="redo"),
            whole("new-record", tr("&New Record"), run=self.new_record, keys=["Ctrl+Shift+N"], enabled=None),
            whole("duplicate-record", tr("D&uplicate Record"), run=self._duplicate, enabled=lambda: session.has_record),
            whole("delete-record", tr("&Delete Record"), run=self.delete, icon="delete"),
            go("next-record", tr("Ne&xt Record"), run=partial(records.step, 1), keys=["Ctrl+PgDown"], icon="down"),
            go("previous-record", tr("&Previous Record"), run=partial(records.step, -1), keys=["Ctrl+PgUp"], icon="up"),
        ]

    def new_file(self, record: Record | None = None) -> None:
        """Start an untitled file with this record or a blank one, ready for typing."""
        if self._window.replace_document(Document.from_records([record or blank_record()], tr("Untitled"))):
            self._window.tree.edit_first_blank()

    def new_record(self, record: Record | None = None) -> None:
        """Add this record or a blank one, ready for typing. Without an open file, start one."""
        if self._session.document is None:
            self.new_file(record)
        else:
            self.add(tr("New record"), [record or blank_record()])
            self._window.tree.edit_first_blank()

    def add(self, label: str, records: Sequence[Record]) -> None:
        """Put records after the current one, as one undo step."""
        document, after, changes = self._session.document, self._session.key, []
        if document is None:
            document = Document.new()
            self._session.set_document(document)
        for record in records:
            after = document.new_key(after)
            changes.append(RecordChange(after, None, record))
        self._session.push(label, Change(changes))

    def delete(self) -> None:
        """Delete the records that are selected in the list."""
        document, keys = self._session.document, self._window.records.selected_keys()
        if document is not None and keys:
            label = tr("Delete record") if len(keys) == 1 else tr("Delete {count} records").format(count=len(keys))
            self._session.push(label, Change(RecordChange(key, document.record(key), None) for key in keys))
            self._session.say(tr("{done}. Undo brings it back.").format(done=label))

    def _duplicate(self) -> None:
        self.add(tr("Duplicate record"), [copy_of(self._session.record)])
        if self._session.record.id:
            self._session.say(tr("The copy has the same 001. Change it before loading both into a catalog."))

    def _samples(self) -> None:
        self._window.replace_document(Document.from_records(samples(), tr("Sample records")))

    def _undo(self) -> None:
        """Undo the latest step. What is typed in an open cell is stored and then undone, so that it can be redone.

        Giving up a cell counts as a step.
        """
        editing, given_up, history = self._window.tree.editing, self._window.tree.given_up, self._session.history
        if editing.is_untouched_addition:
            editing.cancel()
        elif given_up.can_bring_back and not editing.has_typing:
            editing.cancel()
            given_up.bring_back()
        elif self._session.commit():
            history.undo()
        else:
            editing.cancel()

    def _name_steps(self) -> None:
        """Say in the menu what Undo and Redo would do."""
        history, commands = self._session.history, self._window.commands
        latest = tr("Giving Up") if self._window.tree.given_up.can_bring_back else history.undoText()
        for name, title, step in (("undo", tr("&Undo"), latest), ("redo", tr("&Redo"), history.redoText())):
            commands.set_title(name, f"{title} {step.replace('&', '&&')}".strip())
