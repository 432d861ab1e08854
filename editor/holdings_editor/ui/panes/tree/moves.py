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
    BEFORE = auto()
    ON = auto()
    AFTER = auto()


def can_move(node: Node) -> bool:
    if node.kind is NodeKind.HEADING:
        return node.group is not None
    return node.kind in (NodeKind.FIELD, NodeKind.SUBFIELD) and node.uid != LEADER


def move_label(node: Node) -> str:
    if node.field is None:
        return tr("Move group")
    return tr("Move subfield") if node.kind is NodeKind.SUBFIELD else tr("Move {tag}").format(tag=node.field.tag)


def move_rows(
    record: Record, nodes: Sequence[Node], target: Node, side: Side, stored: bool, style: CodeStyle = CodeStyle.MARC8
) -> Record:
    """Rows under a moving row go with it, and are not moved on their own."""
    tops = [node for node in nodes if not any(above in nodes for above in node.ancestors())]
    if target in tops or any(above in tops for above in target.ancestors()):
        return record
    if (
        tops[0].kind is not NodeKind.SUBFIELD
        and target.kind in (NodeKind.SUBFIELD, NodeKind.POSITION)
        and target.parent
    ):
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
    follows = not stored and node.parent and node.parent.field and node.field and node.field.tag != "880"
    if follows and node.parent and node.kind is NodeKind.FIELD and (piece := _alike(node.parent, by)):
        return piece, Side.ON
    target = node.sibling(by) if stored and node.kind is NodeKind.FIELD else _alike(node, by)
    if target and target.uid != LEADER:
        return target, side
    if node.kind is NodeKind.FIELD and node.group:
        raise Refused(tr("It can go no further here. Links > Move to Group puts it in another group."))
    raise Refused(tr("It is first already.") if by < 0 else tr("It is last already."))


def _alike(node: Node, by: int) -> Node | None:
    other = node.sibling(by)
    while other and node.field and other.field and node.group and role_of(other.field) != role_of(node.field):
        other = other.sibling(by)
    if other and other.kind is node.kind and (node.field or (other.group and node.group)):
        return other
    return None


def _move_subfield(record: Record, node: Node, target: Node, side: Side) -> Record:
    if target.kind is not NodeKind.SUBFIELD or target.uid != node.uid or not node.field:
        raise Refused(tr("A subfield moves within its own field."))
    to = target.at + (side is Side.AFTER)
    return set_content(record, move_subfield(node.field, node.at, to - (node.at < to)))


def _move_heading(record: Record, node: Node, target: Node) -> Record:
    if not node.group or not target.group:
        raise Refused(tr("A group changes places with another group."))
    return move_group(record, node.group, target.group)


def _move_field(
    record: Record, node: Node, target: Node, side: Side, moving: Sequence[Node], style: CodeStyle
) -> Record:
    assert node.field
    uid = node.field.uid
    if node.field.tag == "880" and target.field:
        structure = analyse(record)
        partner = structure.lead(target.field)
        if uid in structure.partners and partner == structure.partners[uid]:
            return _store_beside(record, uid, target, side, moving) if target.field.tag == "880" else record
        if partner.tag != "880" and target.uid != LEADER and (side is Side.ON or uid in structure.partners):
            return link_pair(record, partner.uid, uid, style)
    member = next((one for one in (target, *target.ancestors()) if one.parent and not one.parent.field), target)
    if target.group:
        side = side if member is target else Side.AFTER
        piece = member.uid if member.field and role_of(member.field) is Role.ENUMERATION else None
        return move_to_group(record, uid, node.group, target.group, _before(member, side, moving), piece)
    if node.group:
        return leave_group(record, uid, node.group)
    if member.field is None:
        raise Refused(tr("Put the field beside another field, or in a group."))
    return _store_beside(record, uid, member, side if member is target else Side.AFTER, moving)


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
    assert target.field
    at = 0 if target.uid == LEADER else record.position(target.field.uid) + (side is Side.AFTER)
    going = {node.uid for node in moving}
    return store_before(record, uid, next((field.uid for field in record.fields[at:] if field.uid not in going), None))
