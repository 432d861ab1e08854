"""The Changes pane: the record as it was opened beside the record now."""

from functools import partial

from PySide6.QtCore import QEvent
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QPushButton, QWidget

from holdings_editor.editing.differences import Difference, compare, revert
from holdings_editor.editing.documents.document import Change, RecordChange
from holdings_editor.marc.record import Record
from holdings_editor.ui.features.review.wording import counted
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.comparison import ComparisonModel, ComparisonTable
from holdings_editor.ui.widgets.table import fill_pane
from holdings_editor.ui.widgets.text import plain_label, tr


class ChangesPane(QWidget):
    """Lists the current record's changed fields, and takes changes back. It rests while it is out of sight."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.model = ComparisonModel(self, ("", tr("As opened"), tr("Now")))
        self.view = ComparisonTable("changeList", tr("Changes to this record"), self.model, lead_width=9)
        self.status = plain_label(wrap=False)
        self.every_field = QCheckBox(tr("Show all fields"))
        self.field_button = QPushButton(tr("Revert Field"), autoDefault=True)
        self.record_button = QPushButton(tr("Revert Record"), autoDefault=True)
        fill_pane(self, self.view, self.status, self.every_field, self.field_button, self.record_button)
        self.field_button.clicked.connect(self._revert_chosen)
        self.record_button.clicked.connect(self.revert_record)
        self.every_field.toggled.connect(self._refresh)
        self.view.selectionModel().currentRowChanged.connect(self._enable)
        self.view.activated.connect(self._reveal)
        self.view.clicked.connect(self._reveal)
        for signal in (session.record_switched, session.record_edited):
            signal.connect(self._refresh)

    @property
    def original(self) -> Record | None:
        """The current record as it was opened, if it is changed and is not new."""
        document, key = self._session.document, self._session.key
        return document.original(key) if document is not None and key is not None and document.is_changed(key) else None

    def revert_record(self) -> None:
        if self._session.commit() and (original := self.original):
            self._session.store(tr("Revert record"), original)

    def revert_field(self) -> None:
        """Take back the change to the field under the tree's cursor."""
        self._revert(self._session.selection.uid)

    def restore_deleted(self) -> None:
        """Bring back every record that has been deleted since the file was opened."""
        document = self._session.document
        keys = []
        if document is not None:
            keys = [key for key in document.changed_keys() if key not in document]
            restored = Change(RecordChange(key, None, document.original(key)) for key in keys)
            self._session.push(tr("Restore deleted records"), restored)
        done = tr("Restored {records}.").format(records=counted(len(keys), "record"))
        self._session.say(done if keys else tr("No record has been deleted."))

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.EnabledChange:
            self._refresh()

    def _refresh(self) -> None:
        if not (self.isVisible() and self.isEnabled()):
            return
        session, at = self._session, self.view.currentIndex().row()
        before = None if session.document is None or session.key is None else session.document.original(session.key)
        rows = [] if session.key is None else compare(before, session.record)
        changes = [row for row in rows if row.is_change]
        self.model.show(rows if self.every_field.isChecked() else changes)
        self.view.setCurrentIndex(self.model.index(min(max(at, 0), len(self.model.rows) - 1), 0))
        if rows and not before:
            status = tr("This record is new")
        elif changes:
            status = tr("{changes} since the file was opened").format(changes=counted(len(changes), "change"))
        else:
            status = tr("Unchanged")
        self.status.setText(status)
        self._enable()

    def _chosen(self) -> Difference | None:
        at = self.view.currentIndex().row()
        return self.model.rows[at] if at >= 0 else None

    def _enable(self) -> None:
        chosen = self._chosen()
        self.record_button.setEnabled(self.original is not None)
        self.field_button.setEnabled(self.original is not None and chosen is not None and chosen.is_change)

    def _reveal(self) -> None:
        if (chosen := self._chosen()) and chosen.after:
            self._session.select(chosen.after.uid)

    def _revert_chosen(self) -> None:
        chosen = self._chosen()
        self.view.setFocus()
        if self._session.commit() and chosen:
            self._revert(chosen.field.uid)

    def _revert(self, uid: int | None) -> None:
        original = self.original
        row = next((row for row in compare(original, self._session.record) if row.field.uid == uid), None)
        if original and row and row.is_change:
            self._session.edit(tr("Revert field"), partial(revert, original=original, difference=row), by_hand=True)
        else:
            self._session.say(tr("This field is as it was opened."))
