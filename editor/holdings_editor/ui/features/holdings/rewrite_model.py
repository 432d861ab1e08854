"""The rows of the before-and-after dialog: what a rewrite changes, among the rest of the groups concerned."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

from PySide6.QtCore import QObject, Qt

from holdings_editor.editing.differences import Difference, compare
from holdings_editor.holdings.display.lines import Annotation, DisplayOptions
from holdings_editor.holdings.display.preview import annotations
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import ENUMERATION_TAGS, TEXT_TAGS
from holdings_editor.ui.widgets.comparison import ComparisonColumn, ComparisonModel, Statements
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.text import tr

_MOST_DELETED_UNFOLDED = 6
_KEPT_BEFORE_FOLD, _KEPT_AFTER_FOLD = 2, 1


class RewriteModel(ComparisonModel):
    """Compares a record with its rewritten self.

    The middle of a long run of deleted fields is folded into one row, or the few ranges that compressing makes would be
    lost among the hundreds of issues that they replace.
    """

    def __init__(self, parent: QObject, before: Record, options: DisplayOptions) -> None:
        super().__init__(parent, ("", tr("Before"), tr("After")), self.statements)
        self._before, self._options = before, options
        self._shown_before = self._shown_after = annotations(before, options)
        self._folded: dict[Difference, list[Difference]] = {}
        """The rows of each fold by the first of them, which stands for them all."""

    def start_from(self, before: Record) -> None:
        self._before, self._shown_before = before, annotations(before, self._options)

    def compare_with(self, after: Record) -> None:
        self._shown_after = annotations(after, self._options)
        self._folded = {}
        rows = []
        for is_deleted, alike in groupby(_concerned(self._before, after), key=lambda row: row.after is None):
            run = list(alike)
            if is_deleted and len(run) > _MOST_DELETED_UNFOLDED:
                middle = run[_KEPT_BEFORE_FOLD:-_KEPT_AFTER_FOLD]
                self._folded[middle[0]] = middle
                run[_KEPT_BEFORE_FOLD:-_KEPT_AFTER_FOLD] = [middle[0]]
            rows += run
        self.show(rows)

    def unfold(self, index: Index) -> None:
        """List the fields that a row stands for, if it is a fold."""
        at = index.row()
        if index.isValid() and (middle := self._folded.pop(self.rows[at], None)):
            self.beginInsertRows(ROOT, at + 1, at + len(middle) - 1)
            self.rows[at : at + 1] = middle
            self.endInsertRows()
            self.dataChanged.emit(self.index(at, 0), self.index(at, ComparisonColumn.SHOWS_AS))

    def first_change(self) -> int:
        """The row of the first data field that changes, or 0."""
        changes = (at for at, row in enumerate(self.rows) if row.is_change and not row.field.is_control)
        return next(changes, 0)

    def statements(self, row: Difference) -> Statements:
        return Statements(_statement(row.before, self._shown_before), _statement(row.after, self._shown_after))

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        middle = self._folded.get(self.rows[index.row()]) if index.isValid() else None
        if middle is None or index.column() in (ComparisonColumn.LEAD, ComparisonColumn.AFTER):
            return super().data(index, role)
        if index.column() == ComparisonColumn.BEFORE and role == Qt.ItemDataRole.DisplayRole:
            return tr("… {count:,} more fields").format(count=len(middle))
        return None


def _statement(field: Field | None, shown: Mapping[int, Annotation]) -> str:
    """What an enumeration field shows as. The words for a pattern are too long for the column."""
    return shown[field.uid].text if field and field.tag in ENUMERATION_TAGS and field.uid in shown else ""


def _concerned(before: Record, after: Record) -> list[Difference]:
    """The changes, and the other fields of their groups.

    With no change, those are all holdings groups. Where the groups are new, or there are none, all text is listed.
    """
    rows = compare(before, after)
    changes = [row for row in rows if row.is_change]
    old, new = analyse(before), analyse(after)
    keys = {group.key for row in changes if row.before for group in old.groups_of(row.before)}
    keys |= {group.key for row in changes if row.after for group in new.groups_of(row.after)}
    groups = [group for group in new.groups if group.key in keys or (not changes and group.is_holdings)]
    uids = {field.uid for group in groups for field in group.fields}
    if not any(group.key in old.by_key for group in groups):
        uids |= {field.uid for field in after.tagged(*TEXT_TAGS)}
    return [row for row in rows if row.field.uid in uids or row.is_change]
