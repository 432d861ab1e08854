"""The arguments that name an item list and its columns. What reads the list is imported only when there is one."""

import argparse
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from holdings_editor.checks.findings import Finding
from holdings_editor.cli.messages import say
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record

if TYPE_CHECKING:
    from holdings_editor.collection.items.columns import Chosen
    from holdings_editor.collection.items.item_list import ItemList


def add_item_options(parser: argparse.ArgumentParser) -> None:
    """Add --items, and the options for reading that list."""
    group = parser.add_argument_group("items")
    group.add_argument(
        "--items", metavar="ITEMS", type=Path, help="check statements against a .csv, .tsv or .xlsx list"
    )
    group.add_argument("--items-encoding", metavar="NAME", help="such as cp1250; detected if left out")
    add_column_options(group)


def add_column_options(parser: "argparse._ActionsContainer") -> None:
    """Add the options that choose a sheet and its columns."""
    add_repeated = partial(parser.add_argument, metavar="COLUMN", action="append", default=[])
    parser.add_argument("--sheet", metavar="NAME", help="of a workbook; default: the first with known headings")
    parser.add_argument("--id-column", metavar="COLUMN", default="", help="the holdings id, by heading or number")
    add_repeated("--description-column", help="the description; repeat it to join several")
    add_repeated("--status-column", help="says if an item is missing, lost or on order")


def item_check(options: argparse.Namespace) -> Callable[[Record], list[Finding]] | None:
    """What checks a record against the list of --items; None without one. It pickles. Raises EditorError."""
    if options.items is None:
        return None
    from holdings_editor.collection.items.checking import ItemCheck
    from holdings_editor.collection.items.matching import ids_of
    from holdings_editor.collection.opening import TableFile
    from holdings_editor.formats.files.reading import read_records

    with naming_column_options():
        check = ItemCheck(TableFile(options.items, options.items_encoding, options.sheet), chosen_columns(options))
    tell_of_reading(check.items)
    if options.file.is_file():  # a pipe cannot be read twice
        ids = (named for record in read_records(options.file, options.input_encoding) for named in ids_of(record))
        if not any(named.key in check.items.by_key for named in ids):
            say(f"No record of {options.file.name} has an id of {options.items.name}, so no item was checked.")
    return check


def chosen_columns(options: argparse.Namespace) -> "Chosen":
    from holdings_editor.collection.items.columns import Chosen

    return Chosen(options.id_column, tuple(options.description_column), tuple(options.status_column))


@contextmanager
def naming_column_options() -> Iterator[None]:
    """Within this, the error for a column that is not found says how to name it."""
    from holdings_editor.tables.reading import ColumnsNotFound

    try:
        yield
    except ColumnsNotFound as error:
        raise EditorError(f"{error} Name the columns with --id-column and --description-column.") from None


def tell_of_reading(items: "ItemList") -> None:
    """Say what was guessed in reading a list, and each row that is left out."""
    for remark in items.remarks:
        say(remark)
    for row in items.left_out:
        say(row.sentence)
