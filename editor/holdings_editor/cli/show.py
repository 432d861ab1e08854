"""`holdings-editor show`: print what a catalog would display."""

import argparse
from functools import partial

from holdings_editor.cli import printing
from holdings_editor.cli.json_lines import json_line
from holdings_editor.holdings.display.lines import DisplayOptions, Line
from holdings_editor.holdings.display.preview import preview, statements
from holdings_editor.holdings.parts.statement import STYLES
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.printable import printable
from holdings_editor.marc.record import Record


def configure(parser: argparse.ArgumentParser) -> None:
    printing.configure(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object for each record")
    parser.add_argument("--coded", action="store_true", help="show every 863-865 and no textual holdings")
    parser.add_argument("--style", choices=STYLES, default="separate", help="default: separate")
    parser.add_argument("--staff", action="store_true", help="also show what the public does not see")
    parser.add_argument("--script", choices=("latin", "original", "both"), default="latin", help="default: latin")


def run(options: argparse.Namespace) -> int:
    display = DisplayOptions(options.style, options.staff, options.coded, options.script)
    return printing.print_records(options, partial(_as_json if options.json else _as_text, options=display))


def _as_json(number: int, record: Record, options: DisplayOptions) -> str:
    structure = analyse(record)
    groups = [
        {
            "scope": group.scope,
            "link": group.link,
            "fields": [structure.positions[field.uid] for field in group.fields],
            "location": group.location + 1,
        }
        for group in structure.groups
    ]
    pairs = [
        {"field": at, "alternates": [structure.positions[other.uid] for other in structure.alternates[field.uid]]}
        for at, field in enumerate(record.fields)
        if field.uid in structure.alternates
    ]
    summary = {"record": number, "id": record.id, **statements(record, options), "groups": groups, "pairs": pairs}
    return json_line(summary)


def _as_text(number: int, record: Record, options: DisplayOptions) -> str:
    lines = [f"Record {number}  {record.id}".rstrip(), *map(_printed, preview(record, options)), ""]
    return "\n".join(lines if "".join(lines).isprintable() else map(printable, lines))


def _printed(line: Line) -> str:
    indent = "    " if line.kind in ("statement", "note", "summary") else "  "
    if line.text and not (line.label or line.links or line.remark):
        return indent + line.text
    remark = f"[{line.remark}]" if line.remark else ""
    words = f"{line.label}:" if line.label else "", line.text, *(f"<{address}>" for _, address in line.links), remark
    return indent + " ".join(filter(None, words))
