"""One side of a comparison: a MARC file, a table with a statement column, or a KBART list."""

from collections.abc import Iterable
from contextlib import suppress

from holdings_editor.collection.compare.copies import Copy, Side, shown_id, shown_ids
from holdings_editor.collection.compare.table_side import open_side, side_of_table
from holdings_editor.collection.opening import TableFile
from holdings_editor.editing.documents.snapshot import ProgressCallback, unwatched
from holdings_editor.formats.base.errors import NotMarc
from holdings_editor.formats.files.reading import read_records
from holdings_editor.formats.registry import format_of_suffix
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS
from holdings_editor.linkage.titles import Identifiers, Title, TitleIndex, identifiers_of
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record
from holdings_editor.tables.writing import TABLE_SUFFIXES

_KEPT_TAGS = frozenset(("008", "583", "852", *HOLDINGS_TAGS))
_RECORDS_A_REPORT = 100


def read_side(file: TableFile, statement_column: str = "", progress: ProgressCallback = unwatched) -> Side:
    """Read a file as MARC or as a table, whichever it is. Raises EditorError."""
    path = file.path
    if format_of_suffix(path):
        return side_of_records(path.name, read_records(path, file.encoding), progress=progress)
    try:
        return side_of_table(open_side(file, statement_column), statement_column, progress)
    except EditorError:
        if path.suffix.lower() not in TABLE_SUFFIXES and path.is_file():
            with suppress(NotMarc):
                return side_of_records(path.name, read_records(path, file.encoding), progress=progress)
        raise


def side_of_records(
    name: str,
    records: Iterable[Record],
    titles: TitleIndex | None = None,
    progress: ProgressCallback = unwatched,
) -> Side:
    """The records that have holdings, with the ids of their titles from among the records, or else from `titles`."""
    side, index = Side(name, [], [], []), TitleIndex().backed_by(titles)
    own: list[tuple[int, str, Identifiers, Record]] = []
    for number, record in enumerate(records, 1):
        if not number % _RECORDS_A_REPORT:
            progress(number, 0)
        if record.raw is not None:
            side.faults.append(f"Record {number} of {name} cannot be read, and is left out.")
            continue
        index.add_identifiers(found := identifiers_of(record))
        if record.is_holdings or any(field.tag in HOLDINGS_TAGS for field in record.fields):
            kept = Record(record.leader, tuple(field for field in record.fields if field.tag in _KEPT_TAGS))
            own.append((number, record.id.strip(), found, kept))
    for number, own_id, found, record in own:
        title = index.title_of(found) or Title()
        links = tuple(map(shown_id, found.links[:1]))
        ids = {"oclc": title.oclc_numbers, "issn": title.issns, "004": links, "001": shown_ids([own_id])}
        side.copies.append(Copy(f"record {number}" + f" ({own_id})" * bool(own_id), title.title, ids, record))
    return side
