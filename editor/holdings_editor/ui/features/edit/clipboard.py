"""Cut, copy and paste of fields and records, as MARCMaker text."""

from functools import partial

from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QTextEdit

from holdings_editor.editing.cells.cell import LEADER
from holdings_editor.editing.edits.fields import delete_fields, set_content
from holdings_editor.editing.edits.pasting import paste_fields
from holdings_editor.formats.base.errors import NotMarc
from holdings_editor.formats.mrk.codec import format_record
from holdings_editor.formats.paste import parse_pasted, parse_subfields
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import HOLDINGS_LEADER, Record, Subfield
from holdings_editor.ui.features.edit.fields import FieldCommands, edit_and_select, undo_label
from holdings_editor.ui.features.edit.records import RecordCommands
from holdings_editor.ui.panes.tree.node import NodeKind
from holdings_editor.ui.shell.actions import Action, delete_keys
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import tr

_Standard = QKeySequence.StandardKey
_MOST_DAMAGE_NAMED = 3


class ClipboardCommands:
    """Cut, Copy, Paste and Delete. Each acts on what has the focus: typed text, records, the preview, or fields."""

    def __init__(self, window: MainWindow, records: RecordCommands, fields: FieldCommands) -> None:
        self._window, self._session, self._records, self._fields = window, window.session, records, fields

    def actions(self) -> list[Action]:
        def any_record() -> bool:
            return self._session.key is not None

        action = partial(Action, enabled=any_record, commits=False)
        return [
            action("cut", tr("Cu&t"), run=self._cut, keys=[_Standard.Cut]),
            action("copy", tr("&Copy"), run=self._copy, keys=[_Standard.Copy]),
            action("paste", tr("&Paste"), run=self._paste, keys=[_Standard.Paste], enabled=None),
            action("delete", tr("&Delete"), run=self._delete, keys=delete_keys(), commits=True),
        ]

    @property
    def _typing(self) -> QLineEdit | QTextEdit | QPlainTextEdit | None:
        """The widget in which text is being typed, if there is one."""
        focus = self._window.focusWidget()
        return focus if isinstance(focus, QLineEdit | QTextEdit | QPlainTextEdit) else self._window.tree.editing.editor

    def _has_focus(self, pane: object) -> bool:
        return self._window.focusWidget() is pane

    def _copy(self, with_items: bool = False) -> None:
        document = self._session.document
        if self._typing:
            self._typing.copy()
        elif self._has_focus(self._window.preview.view):
            _put_on_clipboard(self._window.preview.view.toPlainText())
        elif self._has_focus(self._window.records.view) and document is not None:
            records = [document.record(key) for key in self._window.records.selected_keys()]
            if any(record.raw is not None for record in records):
                raise Refused(tr("A record that cannot be read cannot be copied as text. Export it instead."))
            _put_on_clipboard("\n".join(map(format_record, records)))
        elif subfields := self._chosen_subfields():
            _put_on_clipboard("".join(f"‡{code}{value}" for code, value in subfields))
        else:
            record, uids = self._session.record, self._chosen_uids(with_items)
            leader = record.leader if LEADER in self._session.selection.uids else ""
            _put_on_clipboard(
                format_record(Record(leader, tuple(field for field in record.fields if field.uid in uids)))
            )

    def _cut(self) -> None:
        if self._typing:
            self._typing.cut()
            return
        self._copy(with_items=True)
        if self._has_focus(self._window.records.view) or self._chosen_subfields():
            self._delete()
        elif self._has_focus(self._window.tree) and (uids := self._chosen_uids(with_items=True)):
            label = undo_label(tr("Cut"), self._session.record, list(uids))
            self._session.edit(label, lambda record: delete_fields(record, uids))

    def _delete(self) -> None:
        if self._has_focus(self._window.records.view):
            self._records.delete()
        elif self._has_focus(self._window.tree):
            self._fields.delete()

    def _paste(self) -> None:
        session, text = self._session, QGuiApplication.clipboard().text()
        if self._typing:
            self._typing.paste()
            return
        if not text.strip():
            raise Refused(tr("There is no text on the clipboard."))
        if session.field and not session.field.is_control and (subfields := parse_subfields(text.strip("\r\n"))):
            self._paste_subfields(subfields)
            return
        try:
            records = parse_pasted(text)
        except NotMarc:
            if any(take(text) for take in session.takers_of_text):
                return
            raise
        if any(record.leader for record in records) or not session.has_record:
            whole = [record._replace(leader=record.leader or HOLDINGS_LEADER) for record in records]
            self._records.add(tr("Paste record") if len(whole) == 1 else tr("Paste records"), whole)
        else:
            context, fields = session.cursor_context, [field for record in records for field in record.fields]
            edit_and_select(session, tr("Paste fields"), lambda _: paste_fields(context, fields))
        if damage := [fault.message for record in records for fault in record.damage]:
            session.refuse(
                tr("Pasted, with this to check: {damage}").format(damage=" ".join(damage[:_MOST_DAMAGE_NAMED]))
            )

    def _paste_subfields(self, subfields: tuple[Subfield, ...]) -> None:
        session, field, node = self._session, self._session.field, self._window.tree.current_node
        assert field and node
        at = node.at + 1 if node.kind is NodeKind.SUBFIELD else len(field.subfields)
        longer = field.with_subfields(field.subfields[:at] + subfields + field.subfields[at:])
        session.edit(
            tr("Paste subfields"), lambda record: set_content(record, longer, session.code_style), by_hand=True
        )

    def _chosen_subfields(self) -> list[Subfield]:
        """The selected subfields, if nothing else is selected."""
        nodes = self._window.tree.selected_nodes()
        if any(node.kind is not NodeKind.SUBFIELD for node in nodes):
            return []
        return [node.field.subfields[node.at] for node in nodes if node.field]

    def _chosen_uids(self, with_items: bool) -> set[int]:
        """The selected fields with their 880s, and if asked with their items.

        Items go with an enumeration field that is cut, but a copy of it has no items of its own.
        """
        structure, uids = analyse(self._session.record), set(self._fields.chosen_uids())
        if with_items:
            for group in structure.groups:
                for enumeration, items in group.followers().items():
                    if enumeration in uids:
                        uids.update(item.uid for item in items)
        return uids | {alternate.uid for uid in uids for alternate in structure.alternates.get(uid, ())}


def _put_on_clipboard(text: str) -> None:
    QGuiApplication.clipboard().setText(text)
