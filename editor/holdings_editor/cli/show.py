"""`holdings-editor show`: print what a catalog would display."""

import argparse
import json
import sys
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import NamedTuple

from holdings_editor.cli.arguments import add_input_encoding
from holdings_editor.cli.messages import about_record, reading_doubts, say
from holdings_editor.formats.files.reading import Batch, read_batches
from holdings_editor.holdings.display.lines import DisplayOptions, Line
from holdings_editor.holdings.display.preview import preview, statements
from holdings_editor.holdings.parts.statement import STYLES
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.printable import printable, printable_json
from holdings_editor.marc.record import Record
from holdings_editor.parallel import parallel_map


class _Shown(NamedTuple):
    """What to print for a batch, and whether any of its records cannot be read."""

    output: str
    warnings: list[str]
    has_unreadable: bool


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a file of MARC records")
    parser.add_argument("--json", action="store_true", help="print one JSON object for each record")
    parser.add_argument("--coded", action="store_true", help="show every 863-865 and no textual holdings")
    parser.add_argument("--style", choices=STYLES, default="separate", help="default: separate")
    parser.add_argument("--staff", action="store_true", help="also show what the public does not see")
    parser.add_argument("--script", choices=("latin", "original", "both"), default="latin", help="default: latin")
    add_input_encoding(parser)


def run(options: argparse.Namespace) -> int:
    display = DisplayOptions(options.style, options.staff, options.coded, options.script)
    batches, status = read_batches(options.file, options.input_encoding), 0
    with closing(parallel_map(partial(_show_batch, display, options.json), batches)) as results:
        for shown in filter(None, results):
            for warning in shown.warnings:
                say(warning)
            sys.stdout.write(shown.output)
            if shown.has_unreadable:
                status = 1
    return status


def _show_batch(options: DisplayOptions, as_json: bool, batch: Batch) -> _Shown:
    show_record = _as_json if as_json else _as_text
    output, warnings, has_unreadable = [], [], False
    for number, record in enumerate(batch.records(), batch.first_row + 1):
        warnings += [about_record(record, number, doubt) for doubt in reading_doubts(record)]
        if record.raw is not None:
            reason = " ".join(damage.message for damage in record.damage)
            warnings.append(f"record {number} cannot be read. {reason}".rstrip())
            has_unreadable = True
        output.append(show_record(number, record, options) + "\n")
    return _Shown("".join(output), warnings, has_unreadable)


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
    return printable_json(json.dumps(summary, ensure_ascii=False))


def _as_text(number: int, record: Record, options: DisplayOptions) -> str:
    lines = [f"Record {number}  {record.id}".rstrip(), *map(_printed, preview(record, options)), ""]
    return "\n".join(printable(line) for line in lines)


def _printed(line: Line) -> str:
    indent = "    " if line.kind in ("statement", "note", "summary") else "  "
    remark = f"[{line.remark}]" if line.remark else ""
    words = f"{line.label}:" if line.label else "", line.text, *(f"<{address}>" for _, address in line.links), remark
    return indent + " ".join(filter(None, words))
