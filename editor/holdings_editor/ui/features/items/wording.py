"""The columns, filters and details of the list of holdings ids."""

from collections.abc import Callable
from typing import TypeAlias

from holdings_editor.collection.items.item_list import LeftOut
from holdings_editor.collection.items.review import Review
from holdings_editor.ui.widgets.result_list import Column
from holdings_editor.ui.widgets.text import tr

_Row: TypeAlias = Review | LeftOut


def verdict(row: _Row) -> str:
    if isinstance(row, LeftOut):
        return tr("Left out")
    if row.named is None:
        return tr("No record")
    return tr("Differs") if row.differs else tr("Agrees") if row.is_sure else tr("Cannot tell")


def columns() -> list[Column[_Row]]:
    def of(text: Callable[[Review], str], other: Callable[[LeftOut], str] = lambda row: "") -> Callable[[_Row], str]:
        return lambda row: text(row) if isinstance(row, Review) else other(row)

    return [
        Column(tr("Holdings ID"), 19, of(lambda row: row.listed.id, lambda row: tr("Row {n}").format(n=row.row))),
        Column(tr("Verdict"), 11, verdict),
        Column(tr("From the items"), 34, of(lambda row: row.summary.statement, lambda row: row.text)),
        Column(tr("In the record"), 30, of(lambda row: row.stated)),
        Column(tr("Only in the items"), 21, of(lambda row: row.only_items)),
        Column(tr("Only in the record"), 21, of(lambda row: row.only_record)),
        Column(tr("Items"), 7, of(lambda row: str(row.summary.items))),
        Column(tr("Not read"), 8, of(lambda row: str(len(row.summary.unread) or ""))),
    ]


def filters() -> dict[str, Callable[[_Row], bool]]:
    return {
        tr("All"): lambda row: True,
        tr("Items and record differ"): lambda row: isinstance(row, Review) and row.differs,
        tr("Descriptions not read"): lambda row: isinstance(row, Review) and bool(row.summary.unread),
        tr("No record in the open file"): lambda row: isinstance(row, Review) and row.named is None,
        tr("Rows left out"): lambda row: isinstance(row, LeftOut),
    }


def details(row: _Row) -> str:
    """All that is known of a row, a line for each thing."""
    if isinstance(row, LeftOut):
        return row.sentence
    summary = row.summary
    statements = [
        (tr("From the items"), summary.statement),
        (tr("In the record"), row.stated),
        (tr("Only in the items"), row.only_items),
        (tr("Only in the record"), row.only_record),
        (tr("In the record, and perhaps in the items"), row.in_doubt),
    ]
    lists = [(tr("Not read"), summary.unread), (tr("Not held"), summary.not_held), (tr("Set aside"), summary.set_aside)]
    lines = [f"{label}: {words}" for label, words in statements if words]
    return "\n".join(lines + [f"{label}: {one or tr('(no description)')}" for label, own in lists for one in own])
