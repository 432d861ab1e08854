"""One row of the field tree."""

from collections.abc import Hashable, Iterator
from enum import Enum, IntEnum, auto

from holdings_editor.editing.cells.cell import LEADER, Cell, CellKind
from holdings_editor.linkage.group import GroupKey
from holdings_editor.marc.definitions import Position
from holdings_editor.marc.record import Field


class Column(IntEnum):
    TAG = 0
    INDICATORS = 1
    CONTENT = 2
    SHOWS_AS = 3


class NodeKind(Enum):
    HEADING = auto()
    FIELD = auto()
    SUBFIELD = auto()
    POSITION = auto()
    BYTES = auto()


class Node:
    """`key` is the same from one outline to the next for as long as it is the same row.

    A subfield's row has its field in `field` and its position in `at`. `text` is a heading's words, a subfield's or
    position's label, or a stretch of an unreadable record.
    """

    __slots__ = ("at", "children", "field", "group", "key", "kind", "location", "parent", "position", "row", "text")

    def __init__(
        self,
        key: Hashable,
        kind: NodeKind,
        field: Field | None = None,
        text: str = "",
        group: GroupKey | None = None,
        location: int = 0,
    ) -> None:
        self.key, self.kind, self.field, self.text, self.group, self.location = key, kind, field, text, group, location
        self.at = 0
        self.position: Position | None = None
        self.parent: Node | None = None
        self.row = 0
        self.children: list[Node] = []

    @property
    def uid(self) -> int | None:
        return self.field.uid if self.field else None

    def add(self, child: "Node") -> "Node":
        child.parent, child.row = self, len(self.children)
        self.children.append(child)
        return child

    def walk(self) -> Iterator["Node"]:
        """Every row below this one, in the order shown."""
        stack = self.children[::-1]
        while stack:
            node = stack.pop()
            yield node
            if node.children:
                stack += node.children[::-1]

    def keys_below(self) -> set[Hashable]:
        return {node.key for node in self.walk()}

    def depth(self) -> int:
        """How many levels of rows there are below this one."""
        return 1 + max((node.depth() for node in self.children if node.children), default=0)

    def ancestors(self) -> Iterator["Node"]:
        node = self.parent
        while node:
            yield node
            node = node.parent

    def sibling(self, by: int) -> "Node | None":
        siblings, row = self.parent.children if self.parent else [], self.row + by
        return siblings[row] if 0 <= row < len(siblings) else None

    def take_content(self, other: "Node") -> None:
        self.field, self.text, self.group, self.location = other.field, other.text, other.group, other.location
        self.at, self.position = other.at, other.position

    def cell(self, column: int) -> Cell | None:
        """What is edited in this column of the row, if anything."""
        field = self.field
        if field is None or column == Column.SHOWS_AS:
            return None
        if column == Column.CONTENT:
            if self.position:
                return Cell(field.uid, CellKind.POSITION, self.position.start, self.position.length)
            return Cell(field.uid, CellKind.VALUE if self.kind is NodeKind.SUBFIELD else CellKind.CONTENT, self.at)
        if self.kind is NodeKind.SUBFIELD:
            return Cell(field.uid, CellKind.CODE, self.at) if column == Column.TAG else None
        if self.kind is not NodeKind.FIELD or field.uid == LEADER or (column == Column.INDICATORS and field.is_control):
            return None
        return Cell(field.uid, CellKind.TAG if column == Column.TAG else CellKind.INDICATORS)
