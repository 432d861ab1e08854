"""The sections of the grid as rows of a certain length.

A part's place is its number in the order of reading. It stays the same when the rows are made longer or shorter.
"""

from bisect import bisect_right
from collections.abc import Iterator
from math import ceil
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt

from holdings_editor.holdings.coverage.grid import Coverage, Part, PartState
from holdings_editor.holdings.coverage.labels import Heading, cell_label, heading_of, is_top_level
from holdings_editor.holdings.parts.issues import start_of
from holdings_editor.linkage.subfield8 import BASIC
from holdings_editor.ui.features.holdings.grid_sections import Section, scope_word
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.text import displayable, tooltip, tr

_Role = Qt.ItemDataRole
_PART_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable


class GridCell(NamedTuple):
    """A part, with the coverage that it belongs to."""

    coverage: Coverage
    part: Part

    @property
    def text(self) -> str:
        words = {
            PartState.INCOMPLETE: tr("held, but said to be incomplete"),
            PartState.IN_PART: tr("held in part"),
            PartState.UNKNOWN: tr("cannot tell"),
            PartState.HELD: tr("held"),
            PartState.MISSING: tr("missing"),
            PartState.UNPUBLISHED: tr("never published"),
            PartState.ONWARD: tr("held from here on"),
        }
        name = self.part.label
        return displayable(f"{scope_word(self.coverage.scope, name)}{name}: {words[self.part.state]}")


class GridRow(NamedTuple):
    """The cells for `parts`, which are those of a `volume` from `at` on and begin `indent` cells in.

    `place` is that of the first. A row without parts has the title of its section.
    """

    section: Section
    place: int
    volume: list[Part]
    at: int
    parts: list[Part]
    indent: int = 0

    @property
    def heading(self) -> Heading:
        """Further rows of one volume have none."""
        if not self.parts:
            return Heading()
        if is_top_level(self.parts[0]):
            return heading_of(self.parts)
        return Heading() if self.at else heading_of(self.volume)


class CoverageModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.rows: list[GridRow] = []
        self._columns = 0

    def show(self, sections: list[Section], columns: int) -> None:
        """Lay the sections out in rows of at most so many cells."""
        self.beginResetModel()
        self.rows = list(_rows(sections, columns))
        self._columns = max((row.indent + len(row.parts) for row in self.rows), default=0)
        self.endResetModel()

    def cell(self, index: Index) -> GridCell | None:
        """The part at an index; None beside a row's parts."""
        if not index.isValid():
            return None
        row = self.rows[index.row()]
        at = index.column() - row.indent
        return GridCell(row.section.coverage, row.parts[at]) if 0 <= at < len(row.parts) else None

    def cells(self, places: range) -> Iterator[GridCell]:
        for row in self.rows[self.index_at(places[0]).row() : self.index_at(places[-1]).row() + 1]:
            parts = row.parts[max(places.start - row.place, 0) : places.stop - row.place]
            yield from (GridCell(row.section.coverage, part) for part in parts)

    def place_near(self, row_number: int, column: int) -> int:
        """The place of the part that is nearest in a row; for a title, that of the first under it."""
        row = self.rows[row_number]
        return row.place + max(min(column - row.indent, len(row.parts) - 1), 0)

    def index_at(self, place: int) -> QModelIndex:
        """Where the part with this place is; or the first or last part, if there is none such."""
        if not self.rows:
            return QModelIndex()
        place = max(place, 0)
        number = bisect_right(self.rows, place, key=lambda row: row.place) - 1
        row = self.rows[number]
        return self.index(number, row.indent + min(place - row.place, len(row.parts) - 1))

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._columns

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _PART_FLAGS if self.cell(index) else Qt.ItemFlag.NoItemFlags

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role not in (_Role.DisplayRole, _Role.AccessibleTextRole, _Role.ToolTipRole):
            return None
        if (cell := self.cell(index)) is None:
            return self.headerData(index.row(), Qt.Orientation.Vertical, role) if role == _Role.ToolTipRole else None
        if role == _Role.DisplayRole:
            return displayable(cell_label(cell.part))
        return tooltip(cell.text) if role == _Role.ToolTipRole else cell.text

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        is_row = orientation == Qt.Orientation.Vertical and 0 <= section < len(self.rows)
        if not is_row or role not in (_Role.DisplayRole, _Role.ToolTipRole):
            return None
        row = self.rows[section]
        text = " ".join(row.heading).strip() if row.parts else f"{row.section.title}: {row.section.tally}"
        return tooltip(text) if role == _Role.ToolTipRole else displayable(text)


def _rows(sections: list[Section], columns: int) -> Iterator[GridRow]:
    place = 0
    for section in sections:
        if len(sections) > 1 or section.place or section.coverage.scope != BASIC:
            yield GridRow(section, place, [], 0, [])
        indent = _indent(section)
        longest = max(indent + len(section.volumes[0]), *map(len, section.volumes))
        length = ceil(longest / ceil(longest / columns))  # twelve issues make two rows of six, not ten and two
        for volume in section.volumes:
            indent %= length
            for start in range(-indent, len(volume), length):
                at = max(start, 0)
                yield GridRow(section, place + at, volume, at, volume[at : start + length], at - start)
            place, indent = place + len(volume), 0


def _indent(section: Section) -> int:
    """How many cells the first row leaves empty, so that its no.5 stands above the next volume's, or v.5 above v.15."""
    first = section.volumes[0][0]
    if len(section.volumes) < 2:
        return 0
    if is_top_level(first):
        return (start_of(first.pattern, first.issue)[0] - bool(first.issue.main)) % 10
    following = section.volumes[1]
    if len(first.issue.main) != 2 or following[0].issue.main[-1:] != (first.issue.main[1]._replace(low=1, high=1),):
        return 0
    skipped = first.issue.main[1].low - 1
    return skipped if 0 < skipped < len(following) else 0
