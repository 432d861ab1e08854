"""A record as rows: grouped by its links, or in stored order. Every field has a row, however broken its links."""

from collections.abc import Container, Hashable, Iterable

from holdings_editor.editing.cells.cell import LEADER, cell_field
from holdings_editor.editing.cells.labels import positions_of, subfield_labels
from holdings_editor.linkage.group import Group
from holdings_editor.linkage.hiding import Hiding
from holdings_editor.linkage.location import Location
from holdings_editor.linkage.lookalikes import NEXT_ISSUE_TAGS, counts_as
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_SCOPES, HOLDINGS_TAGS, Role, is_holdings_id, parse_link
from holdings_editor.marc.definitions import is_local_tag
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import LINKING_CODES
from holdings_editor.marc.working import WORKING_TAG
from holdings_editor.ui.panes.tree.node import FieldKey, Node, NodeKind, SubfieldKey
from holdings_editor.ui.panes.tree.rows.headings import group_heading, location_heading, scope_name
from holdings_editor.ui.widgets.text import tr

_BYTES_A_ROW = 64
_BYTES_SHOWN = 200_000


def outline(record: Record, stored: bool = False, opened: Container[int] = ()) -> Node:
    """Build a record's rows, and give their root. The `opened` fields have a row for each subfield or position."""
    builder = _Builder(record, opened)
    if record.raw is not None:
        builder.raw(record.raw)
    elif stored:
        builder.as_stored()
    else:
        builder.by_link()
    return builder.root


class _Builder:
    """Each method adds the rows that it is named for."""

    def __init__(self, record: Record, opened: Container[int]) -> None:
        self.record, self.opened = record, opened
        self.structure = analyse(record)
        self.root = Node("root", NodeKind.HEADING)
        self.appearances: dict[int, int] = {}

    def raw(self, data: bytes) -> None:
        heading = self.heading(self.root, "raw", tr("This record cannot be read. It is saved exactly as it is:"))
        for start in range(0, min(len(data), _BYTES_SHOWN), _BYTES_A_ROW):
            text = data[start : start + _BYTES_A_ROW].decode("ascii", "surrogateescape")
            row = heading.add(Node(("bytes", start), NodeKind.BYTES, text=text))
            row.at = start
        if len(data) > _BYTES_SHOWN:
            self.heading(self.root, "rest", tr("{count} more bytes").format(count=len(data) - _BYTES_SHOWN))

    def as_stored(self) -> None:
        for field in (cell_field(self.record, LEADER), *self.record.fields):
            self.row(self.root, field)

    def by_link(self) -> None:
        structure = self.structure
        general = self.heading(self.root, "record", tr("Record"))
        self.row(general, cell_field(self.record, LEADER))
        local: dict[int, list[Field]] = {}
        unreadable: dict[int, list[Field]] = {}
        expected: dict[int, list[Field]] = {}
        fetched: list[Field] = []
        for field in self.record.fields:
            if field.uid in structure.partners or (tag := counts_as(field)) in HOLDINGS_TAGS:
                continue
            at = structure.location_of[field.uid]
            if field.uid in structure.memberships:
                continue
            if tag == WORKING_TAG and field.get("z"):
                fetched.append(field)
            elif tag in NEXT_ISSUE_TAGS:
                expected.setdefault(at, []).append(field)
            elif tag != "852" and not is_local_tag(tag) and _has_unreadable_link(field):
                unreadable.setdefault(at, []).append(field)
            elif tag == "852" or ("852" < tag < "880" and structure.locations[at].fields):
                local.setdefault(at, []).append(field)
            else:
                self.family(general, field)
        for at, location in enumerate(structure.locations):
            self.location(at, location, local.get(at, []), unreadable.get(at, []), expected.get(at, []))
        for group in structure.groups:
            if group.describes_publication:
                self.group(self.root, group)
        if fetched:
            self.families(self.heading(self.root, "fetched", tr("As fetched: kept for sending, not to edit")), fetched)

    def location(
        self, at: int, location: Location, local: list[Field], unreadable: list[Field], expected: list[Field]
    ) -> None:
        """`local` are the 852 and the fields that go with it; `unreadable` are those with a bad $8.

        `expected` are the next issues that are in no group.
        """
        parent, several = self.root, len(self.structure.locations) > 1
        if local or several:
            heading = self.heading(parent, ("location", at), location_heading(self.structure, at), at)
            self.families(heading, local)
            parent = heading if several else parent
        loose: dict[tuple[str, Role], list[Field]] = {}
        for field in location.unlinked:
            scope, role = HOLDINGS_TAGS[effective_tag(field)]
            if role in (Role.CAPTIONS, Role.ENUMERATION) or _has_unreadable_link(field):
                unreadable.append(field)
            else:
                loose.setdefault((scope, role), []).append(field)
        for scope in HOLDINGS_SCOPES:
            self.scope(parent, at, scope, loose.get((scope, Role.TEXT), []), loose.get((scope, Role.ITEM), []))
        if expected:
            self.families(self.heading(parent, ("expected", at), tr("Next expected issue: not held"), at), expected)
        for group in location.groups:
            if not group.is_holdings and not group.describes_publication:
                self.group(parent, group)
        if unreadable:
            self.families(self.heading(parent, ("broken", at), tr("‡8 is missing or unreadable"), at), unreadable)

    def scope(self, parent: Node, at: int, scope: str, texts: list[Field], items: list[Field]) -> None:
        """The groups of a scope, then its text and items without a link. An item with a $3 goes with the text."""
        with_text, hiding = None, Hiding(self.structure.locations[at], scope)
        for group in hiding.groups:
            heading = self.group(parent, group, hiding)
            if group.texts:
                with_text = heading
        if texts:
            words = tr("{scope}: text without a link").format(scope=scope_name(scope))
            with_text = self.heading(parent, ("text", at, scope), words, at)
            self.families(with_text, texts)
        if with_text:
            for item in items:
                if item.get("3") is not None:
                    row = self.family(with_text, item)
                    row.group = None  # under the text's heading, but not in its group
            items = [item for item in items if item.get("3") is None]
        if items:
            words = tr("{scope}: items without a link").format(scope=scope_name(scope))
            self.families(self.heading(parent, ("items", at, scope), words, at), items)

    def group(self, parent: Node, group: Group, hiding: Hiding | None = None) -> Node:
        heading = self.heading(parent, ("group", group.key), group_heading(group, hiding), group.location)
        heading.group = group.key
        for field, followers in group.rows():
            node = self.family(heading, field)
            if followers:
                self.families(node, followers)
        return heading

    def heading(self, parent: Node, key: Hashable, text: str, location: int = 0) -> Node:
        return parent.add(Node(key, NodeKind.HEADING, text=text, location=location))

    def families(self, parent: Node, fields: Iterable[Field]) -> None:
        for field in fields:
            self.family(parent, field)

    def family(self, parent: Node, field: Field) -> Node:
        """A field with its 880s under it."""
        node = self.row(parent, field)
        for alternate in self.structure.alternates.get(field.uid, ()):
            self.row(node, alternate)
        return node

    def row(self, parent: Node, field: Field) -> Node:
        earlier = self.appearances.get(field.uid, 0)
        self.appearances[field.uid] = earlier + 1
        node = parent.add(Node(FieldKey(field.uid, earlier), NodeKind.FIELD, field, "", parent.group, parent.location))
        if field.uid in self.opened:
            self.subfields(node, field)
            self.positions(node, field)
        return node

    def subfields(self, node: Node, field: Field) -> None:
        labels = subfield_labels(self.record, field)
        is_defined_field = len(labels) > len(LINKING_CODES)  # those have labels in any field
        for at, (code, _) in enumerate(field.subfields):
            label = labels.get(code, tr("Not defined") if is_defined_field else "")
            row = node.add(Node(SubfieldKey(node.key, at), NodeKind.SUBFIELD, field, label, node.group, node.location))
            row.at = at

    def positions(self, node: Node, field: Field) -> None:
        for position in positions_of(self.record, field):
            row = node.add(Node((node.key, "position", position.start), NodeKind.POSITION, field, position.name))
            row.position = position


def _has_unreadable_link(field: Field) -> bool:
    return any(code == "8" and not parse_link(value) and not is_holdings_id(value) for code, value in field.subfields)
