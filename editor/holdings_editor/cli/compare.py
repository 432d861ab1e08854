"""`holdings-editor compare`: two libraries' holdings, title by title."""

import argparse
from collections.abc import Iterable, Iterator
from pathlib import Path

from holdings_editor.cli.arguments import add_input_encoding
from holdings_editor.cli.json_lines import JSON_SUFFIXES, json_line
from holdings_editor.cli.messages import say
from holdings_editor.cli.output import add_output
from holdings_editor.cli.progress import TerminalProgress
from holdings_editor.collection.compare import report
from holdings_editor.collection.compare.comparison import Comparison, compare_title
from holdings_editor.collection.compare.copies import Side
from holdings_editor.collection.compare.matching import MATCHES, Pair, best_match, pairs, unless_matched
from holdings_editor.collection.compare.sides import read_side
from holdings_editor.collection.opening import TableFile
from holdings_editor.formats.files.outputs import require_other_file
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.printable import printable
from holdings_editor.tables.reading import ColumnsNotFound
from holdings_editor.tables.writing import require_table_suffix, write_table


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("a", metavar="A", type=Path, help="a MARC file, a table with a statement column, or KBART")
    parser.add_argument("b", metavar="B", type=Path, help="the other library's, in any of these forms")
    parser.add_argument("--match", choices=MATCHES, help="default: OCLC number or ISSN, whichever pairs more titles")
    parser.add_argument("--only", choices=report.FILTERS, help="list only these titles; has-all: B has all that A has")
    parser.add_argument("--json", action="store_true", help="print one JSON object for each title")
    add_output(parser, "write a .csv, .tsv or .xlsx table, or what is printed to .txt or .jsonl", _takes_print)
    for letter in "ab":
        about = f"the column of {letter.upper()} that has the statement, by heading or number"
        parser.add_argument(f"--{letter}-column", metavar="COLUMN", default="", help=about)
    add_input_encoding(parser)


def _takes_print(options: argparse.Namespace) -> bool:
    return options.output.suffix.lower() in (".txt", *JSON_SUFFIXES)


def run(options: argparse.Namespace) -> int:
    if options.output:
        require_table_suffix(options.output)
        require_other_file(options.output, options.a, options.b)
    a, b = _side(options, "a"), _side(options, "b")
    match = options.match or best_match(a, b)
    if not options.match:
        say(f"Titles are matched by {MATCHES[match]}. --match chooses another way.")
    if sentence := unless_matched(a, b, match):
        say(sentence)
    comparisons = _told(pairs(a, b, match), options)
    if options.output:
        write_table(options.output, report.HEADER, map(report.cells, comparisons))
    else:
        for _ in comparisons:
            pass
    return 1 if a.faults or b.faults else 0


def _side(options: argparse.Namespace, letter: str) -> Side:
    try:
        file = TableFile(getattr(options, letter), options.input_encoding)
        side = read_side(file, getattr(options, f"{letter}_column"))
    except ColumnsNotFound as error:
        raise EditorError(f"{error} Name it with --{letter}-column.") from None
    for message in side.remarks + side.faults:
        say(message)
    return side


def _told(titles: Iterable[Pair], options: argparse.Namespace) -> Iterator[Comparison]:
    """Each comparison that is asked for, printed as it is made unless it only goes to a file."""
    with TerminalProgress("compared") as progress:
        for done, one in enumerate(map(compare_title, titles), 1):
            progress.show(done)
            if options.only and not report.FILTERS[options.only](one):
                continue
            if options.json:
                progress.make_way()
                print(json_line(report.as_json(one)))
            elif not options.output:
                progress.make_way()
                print("\n".join(map(printable, _lines(one))))
            yield one


def _lines(one: Comparison) -> Iterator[str]:
    yield "  ".join(filter(None, (one.key, one.title))) or "No id"
    yield f"  {report.verdict(one)}. {report.remarks(one)}".rstrip()
    sets = (("Only in A", one.only_a), ("Only in B", one.only_b), ("In both", one.both))
    rows = [*((label, parts.statement) for label, parts in sets), ("B fills", one.b_fills)]
    yield from (f"  {label}: {words}" for label, words in rows if words)
