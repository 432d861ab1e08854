"""What it means to put a row somewhere else, whether by dragging or by key."""

from collections.abc import Sequence
from enum import Enum, auto

from holdings_editor.editing.cells.cell import LEADER
from holdings_editor.editing.edits.fields import move_subfield, set_content, store_before
from holdings_editor.editing.edits.groups import leave_group, move_group, move_to_group
from holdings_editor.linkage.numbering import role_of
from holdings_editor.linkage.pairing import link_pair
from holdings_editor.linkage.scripts import CodeStyle
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import Role
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record
from holdings_editor.ui.panes.tree.node import Node, NodeKind
from holdings_editor.ui.widgets.text import tr


class Side(Enum):
    """Where a row is put, in relation to another."""

    BEFORE = auto()
    ON = auto()
    AFTER = auto()


def can_move(node: Node) -> bool:
    if node.kind is NodeKind.HEADING:
        return node.group is not None
    return node.kind in (NodeKind.FIELD, NodeKind.SUBFIELD) and node.uid != LEADER


def move_label(node: Node) -> str:
    """The name of the undo step that moves this row."""
    if node.field is None:
        return tr("Move group")
    return tr("Move subfield") if node.kind is NodeKind.SUBFIELD else tr("Move {tag}").format(tag=node.field.tag)


def move_rows(
    record: Record, nodes: Sequence[Node], target: Node, side: Side, stored: bool, style: CodeStyle = CodeStyle.MARC8
) -> Record:
    """The record with these rows put before, on or after the target. In `stored` order, no link changes.

    Rows under a moving row go with it, and are not moved on their own.
    """
    tops = [node for node in nodes if not any(above in nodes for above in node.ancestors())]
    if target in tops or any(above in tops for above in target.ancestors()):
        return record
    is_inside_a_field = target.kind in (NodeKind.SUBFIELD, NodeKind.POSITION)
    if is_inside_a_field and target.parent and tops[0].kind is not NodeKind.SUBFIELD:
        target, side = target.parent, Side.AFTER
    for node in tops:
        if node.kind is NodeKind.SUBFIELD:
            return _move_subfield(record, node, target, side)
        if node.field is None:
            return _move_heading(record, node, target)
        if stored:
            record = _store_beside(record, node.field.uid, target, side, tops)
        else:
            record = _move_field(record, node, target, side, tops, style)
    return record


def step_target(node: Node, by: int, stored: bool) -> tuple[Node, Side]:
    """Where Move Up and Move Down lead: past a row of the same kind, or for an item to the next enumeration field."""
    side = Side.BEFORE if by < 0 else Side.AFTER
    if not stored and (owner := _enumeration_above(node)) and (enumeration := _alike(owner, by)):
        return enumeration, Side.ON
    target = node.sibling(by) if stored and node.kind is NodeKind.FIELD else _alike(node, by)
    if target and target.uid != LEADER:
        return target, side
    if node.kind is NodeKind.FIELD and node.group:
        raise Refused(tr("It can go no further here. Links > Move to Group puts it in another group."))
    raise Refused(tr("It is first already.") if by < 0 else tr("It is last already."))


def _enumeration_above(node: Node) -> Node | None:
    """The row of the enumeration field that an item or note stands under."""
    is_follower = node.kind is NodeKind.FIELD and node.field is not None and node.field.tag != "880"
    return node.parent if is_follower and node.parent and node.parent.field else None


def _alike(node: Node, by: int) -> Node | None:
    """The nearest row on one side that this row can change places with: in a group, a field of the same role."""
    sibling = node.sibling(by)
    if node.field and node.group:
        while sibling and sibling.field and role_of(sibling.field) != role_of(node.field):
            sibling = sibling.sibling(by)
    if sibling is None or sibling.kind is not node.kind:
        return None
    return sibling if node.field or (node.group and sibling.group) else None


def _move_subfield(record: Record, node: Node, target: Node, side: Side) -> Record:
    if target.kind is not NodeKind.SUBFIELD or target.uid != node.uid or not node.field:
        raise Refused(tr("A subfield moves within its own field."))
    to = target.at + 1 if side is Side.AFTER else target.at
    if node.at < to:
        to -= 1  # taking the subfield out moves its place up
    return set_content(record, move_subfield(node.field, node.at, to))


def _move_heading(record: Record, node: Node, target: Node) -> Record:
    if not node.group or not target.group:
        raise Refused(tr("A group changes places with another group."))
    return move_group(record, node.group, target.group)


def _move_field(
    record: Record, node: Node, target: Node, side: Side, moving: Sequence[Node], style: CodeStyle
) -> Record:
    """Move a field in the view by link: an 880 to another partner, a field into or out of a group, or along."""
    assert node.field
    uid = node.field.uid
    if node.field.tag == "880" and target.field:
        structure = analyse(record)
        partner = structure.lead(target.field)
        if uid in structure.partners and partner == structure.partners[uid]:
            return _store_beside(record, uid, target, side, moving) if target.field.tag == "880" else record
        if partner.tag != "880" and target.uid != LEADER and (side is Side.ON or uid in structure.partners):
            return link_pair(record, partner.uid, uid, style)
    member = _under_heading(target)
    if member is not target:
        side = Side.AFTER
    if target.group:
        enumeration = member.uid if member.field and role_of(member.field) is Role.ENUMERATION else None
        return move_to_group(record, uid, node.group, target.group, _before(member, side, moving), enumeration)
    if node.group:
        return leave_group(record, uid, node.group)
    if member.field is None:
        raise Refused(tr("Put the field beside another field, or in a group."))
    return _store_beside(record, uid, member, side, moving)


def _under_heading(node: Node) -> Node:
    """This row or the one above it that stands directly under a heading."""
    while node.parent and node.parent.field:
        node = node.parent
    return node


def _before(member: Node, side: Side, moving: Sequence[Node]) -> int | None:
    """The field that the moving ones are to precede. After captions, that is the first enumeration field."""
    if member.field is None:
        return None
    leads = side is Side.AFTER or role_of(member.field) is Role.CAPTIONS
    following: Node | None = member.sibling(1) if leads else member
    while following and following in moving:
        following = following.sibling(1)
    return following.uid if following else None


def _store_beside(record: Record, uid: int, target: Node, side: Side, moving: Sequence[Node]) -> Record:
    """Change a field's place in stored order, and nothing else."""
    assert target.field
    if target.uid == LEADER:
        at = 0
    elif side is Side.AFTER:
        at = record.position(target.field.uid) + 1
    else:
        at = record.position(target.field.uid)
    going = {node.uid for node in moving}
    return store_before(record, uid, next((field.uid for field in record.fields[at:] if field.uid not in going), None))
