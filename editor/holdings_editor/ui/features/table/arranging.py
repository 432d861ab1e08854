"""Pick and sort the rows of the table, in steps."""

import heapq
from collections.abc import Callable, Sequence
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from holdings_editor.collection.table.filtering import RowTest
from holdings_editor.collection.table.rows import Row
from holdings_editor.editing.documents.document import Document
from holdings_editor.ui.background.task import StepsTo
from holdings_editor.ui.features.table.store import RowStore

_TESTED_AT_ONCE = 250
_SORTED_AT_ONCE = 5000
_LOT_DIVISOR = 8


class Order(NamedTuple):
    """The column that the rows are sorted by. With none they are in the order of the file."""

    column: str = ""
    is_descending: bool = False


def picked(
    store: RowStore,
    document: Document,
    keys: Sequence[int] | None,
    tests: Sequence[RowTest],
    take: Callable[[list[Row]], object],
) -> StepsTo[list[Row]]:
    """The rows that pass the tests, of the records with these keys or of all.

    `take` gets them as they are found, in ever larger lots, since each lot makes the view paint.
    """
    rows: list[Row] = []
    done = taken = 0
    while done < (count := len(document if keys is None else keys)) or (keys is None and not document.complete):
        found, start = list[Row](), done
        for at in range(done, min(count, done + _TESTED_AT_ONCE)):
            key = document.key_at(at) if keys is None else keys[at]
            if key in document:
                if key in store.stale or key not in store.rows:
                    break
                found += store.rows[key]
            done += 1
        for test in tests:
            found = list(filter(test, found))
        rows += found
        if len(rows) - taken > taken // _LOT_DIVISOR:
            take(rows[taken:])
            taken = len(rows)
        yield done / count if done > start else None
    take(rows[taken:])
    return rows


def in_order(rows: list[Row], sort_key: Callable[[Row], str], is_descending: bool) -> StepsTo[list[Row]]:
    """The rows sorted. Those that tie keep their order, and those with an empty cell come last either way."""
    keyed: list[tuple[str, Row]] = []
    for start in range(0, len(rows), _TESTED_AT_ONCE):
        keyed += [(sort_key(row), row) for row in rows[start : start + _TESTED_AT_ONCE]]
        yield start / len(rows)
    runs, empty = [], []
    for start in range(0, len(keyed), _SORTED_AT_ONCE):
        some = keyed[start : start + _SORTED_AT_ONCE]
        empty += [row for key, row in some if not key]
        runs.append(sorted(filter(itemgetter(0), some), key=itemgetter(0), reverse=is_descending))
        yield 1
    merged, ordered = heapq.merge(*runs, key=itemgetter(0), reverse=is_descending), []
    while some := list(islice(merged, _SORTED_AT_ONCE)):
        ordered += [row for _, row in some]
        yield 1
    return ordered + empty
