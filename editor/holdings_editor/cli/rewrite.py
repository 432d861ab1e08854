"""Stream a file through an edit: what the commands with IN and -o OUT share."""

import argparse
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import BinaryIO

from holdings_editor.cli.arguments import add_input_encoding
from holdings_editor.cli.messages import say
from holdings_editor.cli.outcomes import Edit, FileEdit, Outcome, advice
from holdings_editor.cli.progress import TerminalProgress
from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.files.outputs import is_same_file
from holdings_editor.formats.files.reading import Batch, Reader
from holdings_editor.formats.files.safe_save import replacing
from holdings_editor.formats.files.writing import Writer, target_for
from holdings_editor.formats.registry import FORMATS, format_of_suffix
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record
from holdings_editor.parallel import parallel_map

_SUFFIXES = " ".join(info.suffixes[0] for info in FORMATS.values())


def configure(parser: argparse.ArgumentParser) -> None:
    """Add IN, -o OUT and --input-encoding to a command."""
    parser.add_argument("input", metavar="IN", type=Path, help="a MARC file in any format")
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, required=True, help=f"its suffix picks the format: {_SUFFIXES}"
    )
    add_input_encoding(parser)


def rewrite(
    options: argparse.Namespace, edit: Edit | None, encoding: str | None = None, count_changed: bool = False
) -> int:
    """Write the records of IN to OUT, each through the edit, and return the exit status.

    OUT is replaced only when all of it has been written, so it may be IN. A large file is spread over several
    processes, so `edit` must be picklable. With `count_changed`, the number of changed records is printed.
    """
    source, output = Path(options.input), Path(options.output)
    with Reader(source, getattr(options, "input_encoding", None)) as reader:
        if format_of_suffix(output) is None and output.suffix.lower() not in ("", source.suffix.lower()):
            raise EditorError(f"The suffix of {output.name} names no format. Use one of {_SUFFIXES}.")
        target = target_for(output, reader.layout, source, encoding)
        in_place = target.format == reader.layout.format and target.encoding in (None, reader.layout.encoding)
        file_edit = FileEdit(edit, target, in_place, overwrites=is_same_file(output, source))
        try:
            with replacing(output) as file:
                file_pass = _Pass(reader, file, file_edit)
                if edit is None and target.keeps(reader.layout):
                    file_pass.copy()
                else:
                    file_pass.convert()
        except Unwritable as error:
            raise EditorError(f"{error}{advice(error)} {output.name} was not written.") from error
    if not file_pass.seen:
        say(f"{source.name} holds no records.")
    if count_changed:
        print(f"Records changed: {file_pass.changed:,} of {file_pass.seen:,}.", file=sys.stderr)
    return 1 if file_pass.refused else 0


class _Pass:
    """One pass from the input to the output, with counts of the records seen, changed and refused."""

    def __init__(self, reader: Reader, file: BinaryIO, file_edit: FileEdit) -> None:
        self._reader, self._file, self._file_edit = reader, file, file_edit
        self._writer = Writer(file, reader.layout, file_edit.target)
        self._fillers: deque[bytes] = deque()
        """What stands before each record that is being worked on, and at last what follows them all."""
        self.seen = self.changed = self.refused = 0

    def copy(self) -> None:
        """Write the input byte for byte."""
        for data, offsets in self._reader.blocks():
            self._file.write(data)
            self.seen += len(offsets)

    def convert(self) -> None:
        """Write each record as the edit and the target make it, and print what there is to say of it."""
        with (
            TerminalProgress("read") as progress,
            closing(parallel_map(self._file_edit.outcomes, self._batches())) as results,
        ):
            for outcomes in filter(None, results):
                for outcome in outcomes:
                    self._write(outcome, progress)
                progress.show(self.seen)
        if self._file_edit.in_place:
            self._file.writelines(self._fillers)
        else:
            self._writer.finish()

    def _batches(self) -> Iterator[Batch]:
        row = 0
        for data, offsets in self._reader.blocks():
            previous_end = 0
            for start, end in offsets:
                self._fillers.append(data[previous_end:start])
                previous_end = end
            if self._reader.at_end:
                self._fillers.append(data[previous_end:])
            if offsets:
                stored: list[bytes | Record] = [data[start:end] for start, end in offsets]
                yield Batch(row, list(range(row, row + len(stored))), stored, self._reader.layout)
                row += len(stored)

    def _write(self, outcome: Outcome, progress: TerminalProgress) -> None:
        filler = self._fillers.popleft()
        if self._file_edit.in_place:
            self._file.write(filler + outcome.data)
        elif outcome.data:
            self._writer.add(outcome.data)
        for message in outcome.messages:
            progress.say(message)
        self.seen += 1
        self.changed += outcome.changed
        self.refused += outcome.refused
