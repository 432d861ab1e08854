"""Reading an item list and setting it beside the open document, as work that the user waits for."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtWidgets import QWidget

from holdings_editor.collection.items.checking import ListCheck
from holdings_editor.collection.items.columns import Chosen, Columns, columns_of
from holdings_editor.collection.items.item_list import items_in
from holdings_editor.collection.items.matching import ids_of
from holdings_editor.collection.items.review import Review, review
from holdings_editor.editing.documents.snapshot import ProgressCallback, Snapshot
from holdings_editor.marc.record import Record
from holdings_editor.tables.reading import Table
from holdings_editor.ui.background.task import StepsTo, whole
from holdings_editor.ui.background.threads import in_thread
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.column_choice import Question, ask_columns
from holdings_editor.ui.widgets.text import tr

_DESCRIPTION_COLUMNS = 3


def chosen_columns(parent: QWidget, table: Table, offered: Columns) -> Columns | None:
    """Ask for the columns; None for Cancel."""
    parts = [*(offered.description or offered.levels + offered.dates), *[None] * _DESCRIPTION_COLUMNS]
    statuses = [*offered.status, None]
    questions = [
        Question("id", tr("&Holdings id"), offered.id),
        Question("description", tr("&Description"), parts[0]),
        Question("more", tr("&More of it"), parts[1], is_needed=False),
        Question("date", tr("&And more, such as the year"), parts[2], is_needed=False),
        Question("status", tr("&Status"), statuses[0], is_needed=False),
    ]
    if (answers := ask_columns(parent, table, questions)) is None:
        return None
    holdings_id, *described, status = answers
    columns = offered
    if described != parts[:_DESCRIPTION_COLUMNS]:
        names = [table.name_of(at) for at in described if at is not None]
        columns = columns_of(table, Chosen(description=names))
    own_statuses = offered.status if status == statuses[0] else [] if status is None else [status]
    return columns._replace(id=holdings_id, status=own_statuses)


def reviewing(window: MainWindow, table: Table, columns: Columns) -> StepsTo[tuple[ListCheck, list[Review]]]:
    """The check by the items, with a review for each record that has one of their ids and for each other id."""
    items = yield from in_thread(partial(items_in, table, columns), hurry=True)
    if (document := window.session.document) is not None:
        yield from whole(document)
    snapshot = None if document is None else document.snapshot()
    check = ListCheck(items, remembers=True)
    return check, (yield from in_thread(partial(_reviews, check, snapshot), hurry=True))


def reviews_of(check: ListCheck, key: int, record: Record) -> list[Review]:
    """A review for each id of a record that the list has. The check learns its findings meanwhile."""
    by_key = check.items.by_key
    named = [one for one in ids_of(record) if one.key in by_key] if record.raw is None else []
    if named:
        check(record)
    return [review(by_key[one.key], key, record, one, check.shelf(by_key[one.key])) for one in named]


def _reviews(check: ListCheck, snapshot: Snapshot | None, progress: ProgressCallback) -> list[Review]:
    records: Iterable[tuple[int, Record]] = () if snapshot is None else snapshot.records()
    found: list[Review] = []
    items, count = check.items, len(snapshot or ())
    for done, (key, record) in enumerate(records):
        progress(done, count + len(items.by_key) - min(len(found), len(items.by_key)))
        found += reviews_of(check, key, record)
    matched = {one.named.key for one in found if one.named}
    rest = [listed for key, listed in items.by_key.items() if key not in matched]
    for done, listed in enumerate(rest, count):
        progress(done, count + len(rest))
        found.append(review(listed))
    return found
