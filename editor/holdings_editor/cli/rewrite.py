"""Stream a file through an edit: what the commands with IN and -o OUT share."""

import argparse
import os
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import BinaryIO

from holdings_editor.cli.outcomes import Edit, Job, Outcome, advice
from holdings_editor.cli.progress import TerminalProgress
from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.base.format import FORMATS, format_of_suffix
from holdings_editor.formats.files.reading import Batch, Reader
from holdings_editor.formats.files.safe_save import replacing
from holdings_editor.formats.files.writing import Writer, target_for
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record
from holdings_editor.parallel import parallel_map

_SUFFIXES = " ".join(kind.suffixes[0] for kind in FORMATS.values())


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", type=Path, help="a MARC file in any format")
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, required=True, help=f"its suffix picks the format: {_SUFFIXES}"
    )
    add_input_encoding(parser)


def add_input_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--input-encoding", metavar="NAME", help="such as marc-8 or cp1251; detected if left out")


def rewrite(options: argparse.Namespace, edit: Edit | None, encoding: str | None = None, tally: bool = False) -> int:
    """The exit status. OUT is replaced only when all of it has been written, so it may be IN.

    A large file is spread over several processes, so `edit` must be picklable.
    """
    source, output = Path(options.input), Path(options.output)
    with Reader(source, getattr(options, "input_encoding", None)) as reader:
        if format_of_suffix(output) is None and output.suffix.lower() not in ("", source.suffix.lower()):
            raise EditorError(f"The suffix of {output.name} names no format. Use one of {_SUFFIXES}.")
        target = target_for(output, reader.layout, source, encoding)
        in_place = target.format == reader.layout.format and target.encoding in (None, reader.layout.encoding)
        job = Job(edit, target, in_place, overwrites=output.exists() and os.path.samefile(source, output))
        try:
            with replacing(output) as file:
                run = _Run(reader, file, job)
                if edit is None and target.keeps(reader.layout):
                    run.copy()
                else:
                    run.convert()
        except Unwritable as error:
            raise EditorError(f"{error}{advice(error)} {output.name} was not written.") from error
    if not run.seen:
        print(f"holdings-editor: {source.name} holds no records.", file=sys.stderr)
    if tally:
        print(f"Records changed: {run.changed:,} of {run.seen:,}.", file=sys.stderr)
    return 1 if run.refused else 0


class _Run:
    def __init__(self, reader: Reader, file: BinaryIO, job: Job) -> None:
        self._reader, self._file, self._job = reader, file, job
        self._writer = Writer(file, reader.layout, job.target)
        self._gaps: deque[bytes] = deque()
        """What stands before each record that is being worked on, and at last what follows them all."""
        self.seen = self.changed = self.refused = 0

    def copy(self) -> None:
        for data, spans in self._reader.blocks():
            self._file.write(data)
            self.seen += len(spans)

    def convert(self) -> None:
        with (
            TerminalProgress("read") as progress,
            closing(parallel_map(self._job.outcomes, self._batches())) as results,
        ):
            for outcomes in filter(None, results):
                for outcome in outcomes:
                    self._take(outcome, progress)
                progress.show(self.seen)
        if self._job.in_place:
            self._file.writelines(self._gaps)
        else:
            self._writer.finish()

    def _batches(self) -> Iterator[Batch]:
        row = 0
        for data, spans in self._reader.blocks():
            ends = [0, *(end for _, end in spans)]
            self._gaps += [data[end:start] for end, (start, _) in zip(ends, spans, strict=False)]
            if self._reader.at_end:
                self._gaps.append(data[ends[-1] :])
            if spans:
                items: list[bytes | Record] = [data[start:end] for start, end in spans]
                yield Batch(row, list(range(row, row + len(items))), items, self._reader.layout)
                row += len(items)

    def _take(self, outcome: Outcome, progress: TerminalProgress) -> None:
        gap = self._gaps.popleft()
        if self._job.in_place:
            self._file.write(gap + outcome.data)
        elif outcome.data:
            self._writer.add(outcome.data)
        for message in outcome.messages:
            progress.say(message)
        self.seen += 1
        self.changed += outcome.changed
        self.refused += outcome.refused
