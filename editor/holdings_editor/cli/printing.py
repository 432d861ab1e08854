"""Print something of each record of a file: what the commands that only read share."""

import argparse
import sys
from collections.abc import Callable
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import NamedTuple

from holdings_editor.cli.arguments import add_input_encoding
from holdings_editor.cli.messages import about_record, reading_doubts, say
from holdings_editor.cli.output import add_output
from holdings_editor.formats.files.reading import Batch, read_batches
from holdings_editor.marc.record import Record
from holdings_editor.parallel import parallel_map

Describe = Callable[[int, Record], str]
"""Gives the text for a record, from its number and itself. It may run in a worker process, so it must pickle."""


class _Printed(NamedTuple):
    """What to print for a batch, and whether any of its records cannot be read."""

    output: str
    warnings: list[str]
    has_unreadable: bool


def configure(parser: argparse.ArgumentParser) -> None:
    """Add FILE, -o OUT and --input-encoding to a command."""
    parser.add_argument("file", metavar="FILE", type=Path, help="a file of MARC records")
    add_output(parser)
    add_input_encoding(parser)


def print_records(options: argparse.Namespace, describe: Describe) -> int:
    """Print the text for each record of FILE, and return the exit status."""
    batches, status = read_batches(options.file, options.input_encoding), 0
    with closing(parallel_map(partial(_of_batch, describe), batches)) as results:
        for printed in filter(None, results):
            for warning in printed.warnings:
                say(warning)
            sys.stdout.write(printed.output)
            if printed.has_unreadable:
                status = 1
    return status


def _of_batch(describe: Describe, batch: Batch) -> _Printed:
    output, warnings, has_unreadable = [], [], False
    for number, record in enumerate(batch.records(), batch.first_row + 1):
        warnings += [about_record(record, number, doubt) for doubt in reading_doubts(record)]
        if record.raw is not None:
            reason = " ".join(damage.message for damage in record.damage)
            warnings.append(f"record {number} cannot be read. {reason}".rstrip())
            has_unreadable = True
        output.append(describe(number, record) + "\n")
    return _Printed("".join(output), warnings, has_unreadable)
