"""Opening a table whose cells are holdings, which helps to tell its code page."""

from itertools import islice
from pathlib import Path
from typing import NamedTuple

from holdings_editor.formats.files.reading import read_records
from holdings_editor.holdings.text.tokenizing import tokens_of
from holdings_editor.holdings.text.tokens import OTHER, WORD
from holdings_editor.marc.errors import EditorError
from holdings_editor.tables.reading import Headings, Table, open_table
from holdings_editor.tables.writing import TABLE_SUFFIXES

_RECORDS_TRIED = 20


class TableFile(NamedTuple):
    """A file with what the user says of it. Without an encoding or a sheet, they are detected."""

    path: Path
    encoding: str | None = None
    sheet: str | None = None

    def has_records(self) -> bool:
        """Whether it is a MARC file, and so no table. One that is named as a table is taken for one."""
        if self.path.suffix.lower() in TABLE_SUFFIXES or not self.path.is_file():
            return False
        try:
            return any(record.raw is None for record in islice(read_records(self.path), _RECORDS_TRIED))
        except EditorError:
            return False

    def opened(self, headings: Headings) -> Table:
        """The table at its header. Raises EditorError."""
        named = {role: [one for one in own if one] for role, own in headings.items()}
        return open_table(self.path, named, encoding=self.encoding, sheet=self.sheet, is_known=_is_word_of_holdings)


def _is_word_of_holdings(word: str) -> bool:
    return all(token.kind not in (WORD, OTHER) for token in tokens_of(word))
