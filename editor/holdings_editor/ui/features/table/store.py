"""The rows of every record of the open file, kept up to date while the table is in sight."""

from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from functools import partial

from PySide6.QtCore import QObject, Signal

from holdings_editor.collection.table.rows import Row, rows_by_record, rows_of
from holdings_editor.editing.documents.document import Change, Document
from holdings_editor.parallel import parallel_map
from holdings_editor.ui.background import collector
from holdings_editor.ui.background.task import Steps, Task, sift, whole
from holdings_editor.ui.state.session import Session

_FIRST_RECORDS = 60
"""So many are read before the rest of the file has been indexed."""
_MOST_AT_ONCE = 10
"""The rows of a larger change are made in the background."""
_FEW_PERCENT = 3


class RowStore(QObject):
    """`rows` has the rows of each record by its key. Those of a `stale` record are from before its last edit."""

    changed = Signal()
    """Some rows say something else."""
    reshaped = Signal()
    """Rows have come or gone, other than by the first reading of their record."""

    def __init__(self, parent: QObject, session: Session) -> None:
        super().__init__(parent)
        self._session = session
        self.rows: dict[int, list[Row]] = {}
        self.stale: set[int] = set()
        self.extras: tuple[str, ...] = ()
        self.first_year: int | None = None
        """The year from which all but a few rows begin."""
        self._first_years: Counter[int] = Counter()
        self.task = Task(self, session.refuse)
        self._is_wanted = self._is_reshaped = False
        session.document_changed.connect(self._forget)
        session.applied.connect(self._applied)

    def set_wanted(self, is_wanted: bool) -> None:
        """Go on making the rows that are missing or stale, or rest."""
        self._is_wanted = is_wanted
        self._resume()

    def set_extras(self, extras: tuple[str, ...]) -> None:
        """See to it that the rows have these extra cells."""
        if not set(extras) <= set(self.extras):
            self.extras = extras
            self._forget()

    def _forget(self) -> None:
        self.rows, self.stale, self._first_years = {}, set(), Counter()
        self._resume()
        self.reshaped.emit()

    def _resume(self) -> None:
        if self._is_wanted and (document := self._session.document) is not None:
            self.task.start(self._fill(document), 0)
        else:
            self.task.cancel()

    def _fill(self, document: Document) -> Steps:
        yield from self._read(document, [document.key_at(row) for row in range(min(len(document), _FIRST_RECORDS))])
        yield from whole(document)
        yield from self._read(document, document.snapshot().keys)
        if self._is_reshaped:
            self._is_reshaped = False
            self.reshaped.emit()

    def _read(self, document: Document, keys: Sequence[int]) -> Steps:
        keys = yield from sift(keys, lambda key: key not in self.rows or key in self.stale)
        batches, done = document.snapshot().batches(keys=keys), 0
        with closing(parallel_map(partial(rows_by_record, self.extras), batches, background=True)) as results:
            for found in results:
                if found:
                    self._take(found)
                    done += len(found)
                    if done > collector.MANY_RECORDS:
                        collector.make_old()
                yield done / len(keys) if found else None

    def _take(self, found: dict[int, list[Row]]) -> None:
        self._is_reshaped |= any(len(self.rows.get(key, rows)) != len(rows) for key, rows in found.items())
        new = (row for key, rows in found.items() if key not in self.rows for row in rows)
        self._first_years.update(row.years[0][0] for row in new if row.years)
        earlier, self.first_year = self.first_year, _early_year(self._first_years)
        is_changed = self.first_year != earlier or not self.rows.keys().isdisjoint(found)
        self.rows.update(found)
        self.stale.difference_update(found)
        if is_changed:
            self.changed.emit()

    def _applied(self, change: Change) -> None:
        if self._is_wanted and not self.task.running and len(change.keys) <= _MOST_AT_ONCE:
            self._take({key: rows_of(key, after, self.extras) for key, _, after in change.records if after})
        else:
            self.stale.update(change.keys)
            if change.adds_or_deletes:
                self.stale -= set(change.keys).difference(change.kept_keys)
            self._resume()
        if change.adds_or_deletes or (self._is_reshaped and not self.task.running):
            self._is_reshaped = False
            self.reshaped.emit()


def _early_year(first_years: Counter[int]) -> int | None:
    few = first_years.total() * _FEW_PERCENT // 100
    for year in sorted(first_years):
        if (few := few - first_years[year]) < 0:
            return year
    return None
