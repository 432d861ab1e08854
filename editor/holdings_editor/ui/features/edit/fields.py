"""Commands for the field or subfield under the cursor."""

from collections.abc import Callable
from functools import partial

from holdings_editor.editing.cells.cell import LEADER
from holdings_editor.editing.edits.adding import add_field, duplicate_field, likely_tag
from holdings_editor.editing.edits.fields import delete_fields, set_content
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, Subfield, new_uid
from holdings_editor.ui.panes.tree.cells.editing import JustAdded
from holdings_editor.ui.panes.tree.node import Column, Node, NodeKind, SubfieldKey
from holdings_editor.ui.panes.tree.rows.moves import can_move, move_label, move_rows, step_target
from holdings_editor.ui.shell.actions import Action, delete_keys
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.state.session import TYPED_CODES_SETTING, Session
from holdings_editor.ui.widgets.offers import Offer, RefusedWithOffers
from holdings_editor.ui.widgets.text import tr


class FieldCommands:
    """The actions of the Field menu."""

    def __init__(self, window: MainWindow) -> None:
        self._session, self._tree = window.session, window.tree

    def actions(self) -> list[Action]:
        session = self._session

        def has_record() -> bool:
            return session.has_record

        def on_row() -> bool:
            return session.field is not None

        def on_field() -> bool:
            return session.selection.uid not in (None, LEADER)

        def on_data_field() -> bool:
            return session.field is not None and not session.field.is_control

        def movable() -> bool:
            return self._tree.current_node is not None and can_move(self._tree.current_node)

        add = partial(Action, enabled=has_record)
        inside = partial(Action, enabled=on_row, commits=False)
        move = partial(Action, enabled=movable)
        new_keys = ["Ctrl+Return", "Ctrl+Enter", "F8"]
        return [
            add("add-field", tr("&Add Field"), run=self._add, keys=new_keys, icon="add-field"),
            add(
                "add-subfield",
                tr("Add &Subfield"),
                run=self._add_subfield,
                keys=["Ctrl+Shift+Return", "Shift+F8"],
                enabled=on_data_field,
            ),
            add(
                "duplicate-field",
                tr("D&uplicate"),
                run=self._duplicate,
                keys=["Ctrl+Down"],
                icon="duplicate",
                enabled=on_field,
            ),
            add(
                "delete-field",
                tr("&Delete"),
                run=self.delete,
                keys=delete_keys("Ctrl+"),
                icon="delete",
                enabled=movable,
            ),
            inside("edit-cell", tr("&Edit Cell"), run=self._tree.edit_current, keys=["F2"]),
            inside(
                "delimiter", tr("&Type Delimiter ‡"), run=self._delimiter, keys=["Ctrl+D", "F9"], enabled=on_data_field
            ),
            inside(
                "open-subfields",
                tr("&Open into Subfields"),
                run=self._open,
                keys=["Ctrl+E"],
                icon="subfields",
                checked=lambda: session.selection.uid in self._tree.delegate.opened,
                commits=True,
            ),
            inside(
                "typed-codes",
                tr("&Take $a as a Delimiter"),
                run=self._switch_typed_codes,
                checked=lambda: session.takes_typed_codes,
                enabled=None,
            ),
            move("move-up", tr("&Move Up"), run=partial(self._move, -1), keys=["Alt+Up"], icon="up"),
            move("move-down", tr("Move Do&wn"), run=partial(self._move, 1), keys=["Alt+Down"], icon="down"),
        ]

    def chosen_uids(self) -> list[int]:
        """The selected fields in the order shown; on a group's heading, all the fields under it."""
        rows = []
        for node in self._chosen():
            rows.append(node)
            if node.kind is NodeKind.HEADING:
                rows.extend(node.walk())
        return list(dict.fromkeys(row.field.uid for row in rows if row.field and row.field.uid != LEADER))

    def delete(self) -> None:
        """Delete the selected fields, or subfields if nothing else is selected."""
        nodes = self._chosen()
        if nodes and all(node.kind is NodeKind.SUBFIELD for node in nodes):
            self._delete_subfields(nodes)
        elif any(node.kind is NodeKind.POSITION for node in nodes):
            raise Refused(tr("A fixed position cannot be deleted. Type _ to leave it blank."))
        elif uids := self.chosen_uids():
            record = self._session.record
            alternates = [alternate for uid in uids for alternate in analyse(record).alternates.get(uid, ())]
            self._session.edit(undo_label(tr("Delete"), record, uids), lambda record: delete_fields(record, uids))
            if any(alternate.uid not in uids for alternate in alternates):
                self._session.say(tr("The 880 stays, with occurrence number 00."))

    def _chosen(self) -> list[Node]:
        """The selected rows, or else the one under the cursor."""
        current = self._tree.current_node
        return self._tree.selected_nodes() or ([current] if current else [])

    def _add(self) -> None:
        context, uid, beside = self._session.cursor_context, new_uid(), self._tree.stored
        tag = likely_tag(context)
        just_added = JustAdded(tr("Add {tag}").format(tag=tag), context.record, context, beside)
        self._session.store(just_added.label, add_field(context, tag, uid, beside), just_added)
        if node := self._tree.node_for(uid):
            self._tree.editing.open(node, Column.TAG, just_added)

    def _add_subfield(self) -> None:
        node = self._tree.current_node
        assert node and node.field
        field = node.field
        at = node.at + 1 if node.kind is NodeKind.SUBFIELD else len(field.subfields)
        row = node.parent if node.kind is NodeKind.SUBFIELD and node.parent else node
        just_added = JustAdded(tr("Add subfield to {tag}").format(tag=field.tag), self._session.record)
        added = _inserted(field, at, ("z" if field.subfields else "a", ""))
        self._session.store(just_added.label, self._session.record.updated(added), just_added)
        self._tree.set_opened(field.uid, True)
        self._tree.editing.open(self._tree.rows.nodes[SubfieldKey(row.key, at)], Column.TAG, just_added)

    def _duplicate(self) -> None:
        session, node = self._session, self._tree.current_node
        if node and node.field and node.kind is NodeKind.SUBFIELD:
            field = _inserted(node.field, node.at, node.field.subfields[node.at])
            at = node.at + 1
            session.edit(tr("Duplicate subfield"), lambda record: set_content(record, field), by_hand=True)
            session.select(field.uid, subfield=at)
            return
        partners, chosen = analyse(session.record).partners, self.chosen_uids()
        uids = [uid for uid in chosen if uid not in partners or partners[uid].uid not in chosen]

        def duplicated(record: Record) -> Record:
            for uid in uids:
                record = duplicate_field(record, uid)
            return record

        edit_and_select(self._session, undo_label(tr("Duplicate"), session.record, uids), duplicated)

    def _delete_subfields(self, nodes: list[Node]) -> None:
        def delete_whole(uid: int) -> None:
            label = undo_label(tr("Delete"), self._session.record, [uid])
            self._session.edit(label, lambda record: delete_fields(record, [uid]))

        def deleted(record: Record) -> Record:
            for uid in {node.field.uid for node in nodes if node.field}:
                field, going = record.field(uid), {node.at for node in nodes if node.uid == uid}
                if len(going) == len(field.subfields):
                    words = tr("A field needs at least one subfield. Delete the field instead.")
                    raise RefusedWithOffers(words, Offer(tr("Delete the field"), partial(delete_whole, uid)))
                rest = field.with_subfields(one for at, one in enumerate(field.subfields) if at not in going)
                record = set_content(record, rest, self._session.code_style)
            return record

        self._session.edit(tr("Delete subfield"), deleted, by_hand=True)

    def _delimiter(self) -> None:
        """Type a delimiter into the field's content; on a subfield's row, add a subfield."""
        node, editing = self._tree.current_node, self._tree.editing
        if node and not editing.is_open:
            editing.open(node, Column.CONTENT)
        if node and node.kind is NodeKind.FIELD:
            editing.overflow()
        if editing.editor and editing.editor.subfields:
            editing.editor.type_text("‡")
        elif node and node.kind is NodeKind.SUBFIELD and editing.commit():
            self._add_subfield()

    def _switch_typed_codes(self) -> None:
        wanted = not self._session.takes_typed_codes
        self._session.settings.set(TYPED_CODES_SETTING, wanted)
        if editor := self._tree.editing.editor:
            editor.takes_typed_codes = wanted

    def _open(self) -> None:
        uid = self._session.selection.uid
        assert uid is not None
        self._tree.set_opened(uid, uid not in self._tree.delegate.opened)

    def _move(self, by: int) -> None:
        session, tree, current = self._session, self._tree, self._tree.current_node
        assert current
        nodes = [current]
        if current.kind is NodeKind.FIELD:
            nodes = [node for node in self._chosen() if node.parent is current.parent and can_move(node)] or nodes
        foremost = nodes[0] if by < 0 else nodes[-1]
        target, side = step_target(foremost, by, tree.stored)
        landing = target.key if current.kind is not NodeKind.FIELD else None
        moved = session.edit(move_label(current), lambda record: move_rows(record, nodes, target, side, tree.stored))
        if moved and landing in tree.rows.nodes:  # groups and subfields are known by their place
            tree.set_current(tree.rows.nodes[landing])
        tree.scrollTo(tree.currentIndex())


def undo_label(verb: str, record: Record, uids: list[int]) -> str:
    """An undo label: "Delete 863", or "Delete 3 fields"."""
    what = record.field(uids[0]).tag if len(uids) == 1 else tr("{count} fields").format(count=len(uids))
    return f"{verb} {what}"


def edit_and_select(session: Session, label: str, change: Callable[[Record], Record]) -> None:
    """Make an edit, and select the fields that it adds."""
    before = analyse(session.record).positions
    if session.edit(label, change):
        session.select(*(field.uid for field in session.record.fields if field.uid not in before))


def _inserted(field: Field, at: int, subfield: Subfield) -> Field:
    return field.with_subfields((*field.subfields[:at], subfield, *field.subfields[at:]))
