"""`holdings-editor coverage`: print what each location holds and lacks."""

import argparse
from functools import partial

from holdings_editor.cli import printing
from holdings_editor.cli.json_lines import json_line
from holdings_editor.holdings.coverage.report import LocationCoverage, coverage_by_location, runs_in_words
from holdings_editor.marc.printable import printable
from holdings_editor.marc.record import Record


def configure(parser: argparse.ArgumentParser) -> None:
    printing.configure(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object for each location")


def run(options: argparse.Namespace) -> int:
    return printing.print_records(options, partial(_of_record, options.json))


def _of_record(as_json: bool, number: int, record: Record) -> str:
    found = coverage_by_location(record)
    if as_json:
        objects = ({"record": number, "id": record.id, **one._asdict()} for one in found)
        return "\n".join(map(json_line, objects))
    lines = [f"Record {number}  {record.id}".rstrip()]
    for one in found:
        indent = "    " if len(found) > 1 else "  "
        lines += [f"  Location {one.location}"] * (len(found) > 1) + [indent + line for line in _lines(one)]
    return "\n".join(map(printable, [*lines, ""]))


def _lines(found: LocationCoverage) -> list[str]:
    rows = [("Volumes", runs_in_words(found.volumes)), ("Years", runs_in_words(found.years))]
    rows += [("Lacking", "; ".join(found.lacking)), *(("Not read", text) for text in found.unread)]
    return [f"{label}: {words}" for label, words in rows if words] or ["No statement"]
