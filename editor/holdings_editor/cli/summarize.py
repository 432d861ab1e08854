"""`holdings-editor summarize`: make a statement for each holdings id of an item list."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from holdings_editor.cli.arguments import add_input_encoding
from holdings_editor.cli.item_options import add_column_options, chosen_columns, naming_column_options, tell_of_reading
from holdings_editor.cli.json_lines import json_line
from holdings_editor.cli.messages import say
from holdings_editor.cli.output import add_output
from holdings_editor.cli.progress import TerminalProgress
from holdings_editor.collection.items.item_list import ItemList, read_items
from holdings_editor.collection.items.saving import require_summary_suffix, write_summaries
from holdings_editor.collection.items.summary import Summary, summary_of
from holdings_editor.collection.opening import TableFile
from holdings_editor.formats.files.outputs import require_other_file
from holdings_editor.marc.printable import printable


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="ITEMS", type=Path, help="an item list, as .csv, .tsv or .xlsx")
    parser.add_argument("--json", action="store_true", help="print one JSON object for each holdings id")
    add_output(parser, "write a table, MARC holdings records, or what is printed to .txt", _takes_print)
    add_column_options(parser)
    add_input_encoding(parser)


def _takes_print(options: argparse.Namespace) -> bool:
    return bool(options.output.suffix.lower() == ".txt")


def run(options: argparse.Namespace) -> int:
    if options.output:
        require_summary_suffix(options.output)
        require_other_file(options.output, options.file)
    with naming_column_options():
        items = read_items(TableFile(options.file, options.input_encoding, options.sheet), chosen_columns(options))
    tell_of_reading(items)
    summaries = _told(items, options)
    if options.output:
        write_summaries(options.output, summaries)
    else:
        for _ in summaries:
            pass
    return 1 if items.left_out else 0


def _told(items: ItemList, options: argparse.Namespace) -> Iterator[Summary]:
    """Each summary, printed as it is made. If they only go to a file, what was not read is still said."""
    with TerminalProgress("summarized") as progress:
        for done, listed in enumerate(items.by_key.values(), 1):
            summary = summary_of(listed)
            if options.json or not options.output or summary.unread:
                progress.make_way()
            if options.json:
                print(json_line(summary._asdict()))
            elif not options.output:
                print("\n".join(map(printable, _lines(summary))))
            else:
                for text in summary.unread:
                    say(f"{summary.id}: not read: {text or '(no description)'}")
            progress.show(done)
            yield summary


def _lines(summary: Summary) -> Iterator[str]:
    yield f"{summary.id}  {summary.statement or 'No statement'}"
    for label, texts in (
        ("Not read", summary.unread),
        ("Not held", summary.not_held),
        ("Set aside", summary.set_aside),
    ):
        yield from (f"  {label}: {text or '(no description)'}" for text in texts)
