"""One row of the field tree."""

from collections.abc import Hashable, Iterator
from enum import Enum, IntEnum, auto
from typing import NamedTuple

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


class FieldKey(NamedTuple):
    """The key of a field's row. A field that is in several groups appears several times, counted from 0."""

    uid: int
    appearance: int = 0


class SubfieldKey(NamedTuple):
    """The key of a subfield's row: that of its field's row, and its position."""

    field: Hashable
    at: int


class Node:
    """A row. Its `key` is the same from one outline to the next for as long as it is the same row.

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

    @property
    def link(self) -> int | None:
        """The link number of the group that the row is in."""
        if self.group is None:
            return None
        _location, _scope, link = self.group
        return link

    @property
    def value(self) -> str:
        """What a subfield's or position's row holds. A position is filled out with blanks to its length."""
        assert self.field
        if self.position:
            start, length = self.position.start, self.position.length
            return self.field.data[start : start + length].ljust(length)
        _code, value = self.field.subfields[self.at]
        return value

    def add(self, child: "Node") -> "Node":
        """Append a row under this one, and give it back."""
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
        """The row so many places after this one under the same parent, if there is one."""
        siblings, row = self.parent.children if self.parent else [], self.row + by
        return siblings[row] if 0 <= row < len(siblings) else None

    def take_content(self, other: "Node") -> None:
        """Show what another row shows, while keeping this row's key and place."""
        self.field, self.text, self.group, self.location = other.field, other.text, other.group, other.location
        self.at, self.position = other.at, other.position

    def editable_columns_beyond(self, column: int, by: int) -> list[Column]:
        """The editable columns to the right of one, or with a negative `by` to its left, the nearest first."""
        if by > 0:
            return [other for other in Column if other > column and self.cell(other)]
        return [other for other in reversed(Column) if other < column and self.cell(other)]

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
