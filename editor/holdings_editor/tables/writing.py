"""Write a table as CSV, TSV or a workbook. Every cell is text: no id loses digits, and nothing becomes a formula."""

import csv
import io
import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO, Protocol

from holdings_editor.formats.files.safe_save import replacing
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.printable import printable
from holdings_editor.tables.cells import MAX_ROWS

Cells = Sequence[str | int | None]
"""None is an empty cell."""

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")
MOST_COLUMNS = 16_384
MOST_CHARACTERS = 32_767
"""Excel's limits for a sheet and for a cell, in which a character beyond U+FFFF counts twice."""

_SEPARATORS = {".csv": ",", ".tsv": "\t"}
# Where a semicolon separates cells, as in much of Europe, a cell can begin in the middle of one of ours.
_FORMULA = re.compile(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])")
_NUMBER_LIKE = re.compile(r"0[0-9]+|[0-9]{12,}|[0-9]+(?:[-/.:,Ee][0-9]+)+")
# An ISSN or a range of years stays text by itself, unless one half could be a month.
_TWO_FOURS = re.compile(r"(?!000|001[0-2])[0-9]{4}-(?!000|001[0-2])[0-9]{4}")
_NARROWEST, _WIDEST = 8, 60
_ROWS_MEASURED = 200


class TableWriter(Protocol):
    """A table that is being written."""

    def add(self, rows: Iterable[Cells]) -> None:
        """Append rows. Raises EditorError if a workbook cannot hold them."""

    def finish(self) -> None:
        """Write what is still held back. Packing a large workbook is slow, so a window calls this on a thread."""


def write_table(path: Path, header: Sequence[str], rows: Iterable[Cells]) -> None:
    """Write the rows as they come, in the form that the suffix names. On any error the file stays as it was."""
    with writing_table(path, header) as table:
        table.add(rows)


@contextmanager
def writing_table(path: Path, header: Sequence[str]) -> Iterator[TableWriter]:
    """A table to add rows to, which is finished and takes the place of `path` if the block ends well."""
    require_table_suffix(path)
    suffix = path.suffix.lower()
    with replacing(path) as file, ExitStack() as cleanup:
        table = _Workbook(file, path.name, cleanup) if suffix == ".xlsx" else _Separated(file, _SEPARATORS[suffix])
        table.add([header])
        yield table
        table.finish()


def require_table_suffix(path: Path) -> None:
    """Raise EditorError unless a table can be written under this name."""
    if path.suffix.lower() not in TABLE_SUFFIXES:
        raise EditorError(f"Cannot tell what kind of table {path.name} is to be. End its name in .csv, .tsv or .xlsx.")


def csv_cell(value: str | int | None) -> str:
    """Text for a cell, with an apostrophe where a spreadsheet would run it as a formula or round it as a number."""
    if not (text := _text(value)):
        return ""
    if _NUMBER_LIKE.fullmatch(text.strip()) and not _TWO_FOURS.fullmatch(text.strip()):
        return f"'{text}"
    return _FORMULA.sub(r"\1'", text)


def _text(value: str | int | None) -> str:
    return "" if value is None else printable(str(value))


class _Separated:
    """CSV or TSV with a byte order mark, without which Excel takes UTF-8 for the local code page."""

    def __init__(self, file: BinaryIO, separator: str) -> None:
        self._file, self._line = file, io.StringIO(newline="")
        self._writer = csv.writer(self._line, delimiter=separator)
        file.write("\ufeff".encode())

    def add(self, rows: Iterable[Cells]) -> None:
        for row in rows:
            self._writer.writerow(map(csv_cell, row))
            self._file.write(self._line.getvalue().encode())
            self._line.seek(0)
            self._line.truncate()

    def finish(self) -> None:
        """Nothing is held back."""


class _Workbook:
    """One sheet, whose header stays in sight and has filter buttons. Its rows wait in a temporary folder."""

    def __init__(self, file: BinaryIO, name: str, cleanup: ExitStack) -> None:
        import xlsxwriter  # type: ignore[import-untyped]

        folder = cleanup.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        self._book = xlsxwriter.Workbook(file, {"constant_memory": True, "tmpdir": folder, "use_zip64": True})
        self._sheet = self._book.add_worksheet()
        cleanup.callback(self._sheet.row_data_fh.close)
        self._plain = self._book.add_format({"num_format": "@"})
        self._bold = self._book.add_format({"num_format": "@", "bold": True})
        self._name, self._rows, self._is_finished = name, 0, False
        self._widths: dict[int, int] = {}

    def add(self, rows: Iterable[Cells]) -> None:
        for row in rows:
            if self._rows == MAX_ROWS:
                raise self._too_much(f"A workbook holds at most {MAX_ROWS:,} rows.")
            if len(row) > MOST_COLUMNS:
                raise self._too_much(f"A workbook holds at most {MOST_COLUMNS:,} columns.")
            for column, text in enumerate(map(_text, row)):
                if text:
                    self._write(column, text)
            self._rows += 1

    def finish(self) -> None:
        from xlsxwriter.exceptions import FileCreateError  # type: ignore[import-untyped]

        if self._is_finished:
            return
        self._is_finished = True
        last_row, last_column = self._rows - 1, max(self._widths, default=0)
        for column, width in self._widths.items():
            self._sheet.set_column(column, column, min(max(width + 3, _NARROWEST), _WIDEST), self._plain)
        self._sheet.freeze_panes(1, 0)
        self._sheet.autofilter(0, 0, last_row, last_column)
        self._sheet.ignore_errors({"number_stored_as_text": f"A1:XFD{MAX_ROWS}"})
        try:
            self._book.close()
        except FileCreateError as error:
            raise error.args[0] from None  # the OSError, which `replacing` puts into words

    def _write(self, column: int, text: str) -> None:
        if len(text) > MOST_CHARACTERS // 2 and len(text.encode("utf-16-le")) // 2 > MOST_CHARACTERS:
            place = f"Row {self._rows + 1:,}, column {column + 1}"
            raise self._too_much(f"{place} has more than the {MOST_CHARACTERS:,} characters that a cell holds.")
        if self._rows < _ROWS_MEASURED:
            self._widths[column] = max(self._widths.get(column, 0), len(text))
        style = self._plain if self._rows else self._bold
        if text.startswith("<r>") and text.endswith("</r>"):  # whole, the library would take it for its own markup
            self._sheet.write_rich_string(self._rows, column, text[0], text[1], text[2:], style)
        else:
            self._sheet.write_string(self._rows, column, text, style)

    def _too_much(self, cause: str) -> EditorError:
        return EditorError(f"Cannot write {self._name}. {cause} Write the table as .csv instead.")
