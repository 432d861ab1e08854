"""`holdings-editor table`: write a row for each location."""

import argparse
from contextlib import closing
from pathlib import Path

from holdings_editor.cli.arguments import add_input_encoding, add_titles
from holdings_editor.cli.messages import about_record, reading_doubts, say
from holdings_editor.cli.progress import TerminalProgress
from holdings_editor.collection.table.columns import TITLES, USUAL, column_named
from holdings_editor.collection.table.writing import Written, write_collection
from holdings_editor.collection.titles import read_titles
from holdings_editor.formats.files.outputs import require_other_file
from holdings_editor.formats.files.reading import read_batches
from holdings_editor.tables.writing import require_table_suffix


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a file of MARC records")
    parser.add_argument("-o", "--output", metavar="OUT", type=Path, required=True, help="a .csv, .tsv or .xlsx file")
    add_titles(parser)
    columns = f"these columns in place of the usual, with commas between: {', '.join(TITLES)}, or any as for --add"
    parser.add_argument("--columns", metavar="LIST", help=columns)
    more = "one more column, such as lacking, 583, 852x or 008/06"
    parser.add_argument("--add", metavar="COLUMN", action="append", default=[], help=more)
    add_input_encoding(parser)


def run(options: argparse.Namespace) -> int:
    typed = [*(USUAL if options.columns is None else options.columns.split(",")), *options.add]
    names = list(dict.fromkeys(map(column_named, typed)))
    output: Path = options.output
    require_table_suffix(output)
    require_other_file(output, options.file, options.titles)
    titles = read_titles(options.file, options.titles, encoding=options.input_encoding)
    if options.titles and not titles.fallback:
        say(f"warning: {options.titles.name} has no bibliographic records.")
    steps = write_collection(output, read_batches(options.file, options.input_encoding), names, titles)
    status, written = 0, Written(0, 0, [])
    with TerminalProgress("read") as progress, closing(steps):
        for written in steps:
            for number, record in written.damaged:
                is_unreadable = record.raw is not None
                for message in [one.message for one in record.damage] if is_unreadable else reading_doubts(record):
                    progress.say(about_record(record, number, message))
                status |= is_unreadable
            progress.show(written.records)
    if not written.rows:
        say(f"warning: {options.file.name} has no holdings, so the table is empty.")
    return status
