"""What one window is working on: the document, the current record, the selection and the undo history."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from holdings_editor.checks.findings import Finding
from holdings_editor.editing.cells.cell import LEADER, cell_field
from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.editing.edits.adding import CursorContext
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.scripts import CodeStyle
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import TEXT_TAGS
from holdings_editor.ui.state.settings import Settings
from holdings_editor.ui.widgets.offers import RefusedWithOffers
from holdings_editor.ui.widgets.text import tr

NO_RECORD = Record("", ())
TYPED_CODES_SETTING = "typing/typed-codes"
_LONG_TEXT = 120  # characters
_NEVER_MERGED, _MERGEABLE = -1, 1
"""Qt offers an undo command to the one before it only if both have the same id, and that is not -1."""
_REMEMBERED_OPTIONS = {"style": ("separate", "adjacent", "plain"), "script": ("latin", "original", "both")}


class Selection(NamedTuple):
    """The selected fields, the one under the cursor first; `cell.LEADER` is the leader.

    On a heading there are no `uids`, and `group` and `location` say where the cursor is.
    `characters` are the part of the subfield's value, or of a control field, that was asked for.
    """

    uids: tuple[int, ...] = ()
    subfield: int | None = None
    group: GroupKey | None = None
    location: int = 0
    characters: tuple[int, int] | None = None

    @property
    def uid(self) -> int | None:
        """The field under the cursor."""
        return self.uids[0] if self.uids else None


class Session(QObject):
    """One window's state. Panes read it here, and change it through `edit`, `push`, `go_to` and `select`.

    `record` is the current record as committed. `shown` is the same with what is being typed in an open cell.
    """

    document_changed = Signal()
    """Another document, or none, is open."""
    rows_added = Signal()
    """More of the file has been indexed. Whoever calls `document.scan()` emits this."""
    saved = Signal()
    """The document's name or `modified` changed without an edit. Whoever saves emits this."""
    applied = Signal(object)
    """A `Change` was done, undone or redone."""
    record_switched = Signal()
    record_edited = Signal()
    shown_changed = Signal()
    """Follows every keystroke, and `record_switched` and `record_edited`."""
    selection_changed = Signal()
    selection_wanted = Signal(object)
    highlighted = Signal()
    """Fields were selected by `select`, or by undoing or redoing an edit of them."""
    findings_changed = Signal()
    options_changed = Signal()
    said = Signal(str, bool)
    """A message for the user, and whether it is a refusal."""
    offered = Signal(object)
    """The `Offer`s that go with the refusal that was just said."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.settings = Settings()
        self.history = QUndoStack(self)
        self.document: Document | None = None
        self.key: int | None = None
        self.record = self.shown = NO_RECORD
        self.selection = Selection()
        self.findings: Sequence[Finding] = ()
        self.options = self._remembered_options()
        self.editors: list[Callable[[], bool]] = []
        """What `commit` calls, one for each place where a record is typed."""
        self.takers_of_text: list[Callable[[str], bool]] = []
        """Each is offered pasted text that is not MARC, until one says that it has taken it."""
        self._row = 0

    @property
    def has_record(self) -> bool:
        """Whether there is a current record that could be parsed, and so can be edited."""
        return self.key is not None and self.record.raw is None

    @property
    def is_typing_long_text(self) -> bool:
        """Whether a statement is being typed that is too long for every pane to follow at each key."""
        field = self.field if self.shown is not self.record else None
        return field is not None and field.tag in TEXT_TAGS and len(field.text) > _LONG_TEXT

    @property
    def field(self) -> Field | None:
        """The field under the cursor as it is being typed; the leader comes as a control field tagged LDR."""
        uid = self.selection.uid
        if uid is None:
            return None
        if uid == LEADER:
            return cell_field(self.shown, uid)
        at = analyse(self.shown).positions.get(uid)
        return None if at is None else self.shown.fields[at]

    @property
    def cursor_context(self) -> CursorContext:
        """Where the cursor is in the committed record, for edits that add something there."""
        return CursorContext(self.record, self.selection.uid, self.selection.group, self.selection.location)

    @property
    def code_style(self) -> CodeStyle:
        """The kind of script code that the user wants in new 880s."""
        chosen = self.settings.get("links/script-codes", "")
        return next((style for style in CodeStyle if style == chosen), CodeStyle.MARC8)

    @property
    def takes_typed_codes(self) -> bool:
        """Whether `$h` and its like become delimiters as they are typed."""
        return self.settings.get(TYPED_CODES_SETTING, True)

    def set_document(self, document: Document | None) -> None:
        """Close the open document without asking, and show this one."""
        old, self.document = self.document, document
        self._show(None)
        self.history.clear()
        self.document_changed.emit()
        if old is not None and old is not document:
            old.close()
        if document is not None and len(document):
            self._show(document.key_at(0))

    def announce(self) -> None:
        """Have whatever shows the current record or the selection read them again, for those that came late.

        It never says that the document or the record is another one, as listeners then let go of the old one's edits.
        """
        self.shown_changed.emit()
        self.selection_changed.emit()

    def commit(self) -> bool:
        """Store what is typed in an open cell. False if it is invalid: the cell stays open and says why."""
        return all(store() for store in self.editors)

    def go_to(self, key: int) -> bool:
        """Make a record current. False if an open cell holds invalid text."""
        if key != self.key:
            if not self.commit():
                return False
            self._show(key)
        return True

    def select(self, *uids: int, subfield: int | None = None, characters: tuple[int, int] | None = None) -> None:
        """Have the tree select and reveal these fields of the current record. A cell opens at the `characters`."""
        self.selection_wanted.emit(Selection(uids, subfield, characters=characters))
        if uids:
            self.highlighted.emit()

    def edit(self, label: str, change: Callable[[Record], Record], merge: object = None, by_hand: bool = False) -> bool:
        """Change the current record as one undo step. False, with the reason shown, if it is refused.

        Text that agreed with the coded fields is refreshed, unless these are changed `by_hand`, a value at a time.
        Consecutive edits that give the same `merge` token are one step.
        """
        from holdings_editor.holdings.edits.texts.in_step import kept_in_step  # not before the first paint

        if not self.has_record or not self.commit():
            return False
        with self.refusals():
            after = change(self.record)
            after, remarks = (after, []) if by_hand else kept_in_step(self.record, after)
            self.store(label, after, merge)
            if remarks:
                self.say(" ".join(remarks))
            return True
        return False

    def store(self, label: str, after: Record, merge: object = None) -> None:
        """Put a record in place of the current one, without regard to an open cell."""
        if self.key is not None and after != self.record:
            self.history.push(_UndoStep(self, label, Change((RecordChange(self.key, self.record, after),)), merge))

    def push(self, label: str, change: Change) -> None:
        """Change, add or delete any records as one undo step. Call `commit` before working the change out."""
        if change.records:
            self.history.push(_UndoStep(self, label, change, None))

    def show_typed(self, record: Record) -> None:
        """Have the panes show the current record with what is being typed, which is not stored yet."""
        if record is not self.shown:
            self.shown, self.findings = record, ()
            self.shown_changed.emit()

    def set_selection(self, selection: Selection) -> None:
        """Note what is selected. Only the tree calls this; others ask it through `select`."""
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def set_findings(self, findings: Sequence[Finding]) -> None:
        """Note the findings of `shown`, for the tree to mark."""
        self.findings = findings
        self.findings_changed.emit()

    def set_options(self, **changes: Any) -> None:
        """Change some of the preview's options, and remember them."""
        self.options = self.options._replace(**changes)
        for name, value in changes.items():
            self.settings.set(f"preview/{name}", value)
        self.options_changed.emit()

    def say(self, message: str) -> None:
        """Tell the user something in passing."""
        self.said.emit(message, False)

    def refuse(self, message: str) -> None:
        """Tell the user why something was not done."""
        self.said.emit(message, True)

    @contextmanager
    def refusals(self) -> Iterator[None]:
        """Within this, an `EditorError` is shown to the user, with any buttons that it has, and goes no further."""
        try:
            yield
        except EditorError as error:
            self.refuse(str(error))
            if isinstance(error, RefusedWithOffers):
                self.offered.emit(error.offers)

    def apply(self, change: Change, selection: Selection | None = None) -> None:
        """Make a change without an undo step, as the history itself does, and then select `selection` in its record."""
        assert self.document is not None
        self.document.apply(change)
        self.applied.emit(change)
        alive = change.kept_keys
        key = self.key
        if alive and (len(change.records) == 1 or change.records[0].before is None):
            key = alive[0]  # the one record that was changed, or the first of those that were added
        if key is None or key not in self.document:
            self._show(self._nearest_key(self.document))
        elif key != self.key:
            self._show(key)
        elif key in alive:
            self.record = self.shown = self.document.record(key)
            self.findings = ()  # they point into the record as it was, until it has been checked again
            self.record_edited.emit()
            self.shown_changed.emit()
        if selection and selection.uids and alive == [key]:
            self.selection_wanted.emit(selection)
            if change.records[0].before is not None:
                self.highlighted.emit()

    def _nearest_key(self, document: Document) -> int | None:
        """The record that has taken the row of the current one, which is gone, or else the last one."""
        return document.key_at(min(self._row, len(document) - 1)) if len(document) else None

    def _show(self, key: int | None) -> None:
        record = NO_RECORD
        if key is not None and self.document is not None:
            try:
                record, self._row = self.document.record(key), self.document.row_of(key)
            except (EditorError, OSError) as error:
                record = Record("", (), raw=b"")
                self.refuse(tr("This record cannot be read: {reason}").format(reason=error))
        self.key, self.record, self.shown = key, record, record
        self.selection, self.findings = Selection(), ()
        self.record_switched.emit()
        self.shown_changed.emit()
        self.selection_changed.emit()

    def _remembered_options(self) -> DisplayOptions:
        chosen: dict[str, Any] = {"staff": self.settings.get("preview/staff", False), "script": "both"}
        for name, values in _REMEMBERED_OPTIONS.items():
            if (value := self.settings.get(f"preview/{name}", "")) in values:
                chosen[name] = value
        return DisplayOptions(**chosen)


class _UndoStep(QUndoCommand):
    """Any edit: the records before and after, and where the cursor was on either side of it."""

    def __init__(self, session: Session, label: str, change: Change, merge: object) -> None:
        super().__init__(label)
        self._session, self._change, self._merge = session, change, merge
        self._before = session.selection
        self._after: Selection | None = None

    def id(self) -> int:
        return _NEVER_MERGED if self._merge is None else _MERGEABLE

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _UndoStep) or other._merge is not self._merge:
            return False
        first, last = self._change.records[0], other._change.records[0]
        if first.key != last.key:
            return False
        self._change = Change((RecordChange(first.key, first.before, last.after),))
        self.setText(other.text())
        self.setObsolete(first.before == last.after)
        return True

    def redo(self) -> None:
        self._session.apply(self._change, self._after)

    def undo(self) -> None:
        self._after = self._session.selection if self._session.key == self._change.records[0].key else None
        self._session.apply(self._change.inverse(), self._before)
