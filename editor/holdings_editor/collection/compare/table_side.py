"""A table with a statement column, or a KBART list, as one side of a comparison."""

import re
from collections.abc import Iterable, Iterator

from holdings_editor.collection.compare import kbart
from holdings_editor.collection.compare.copies import Copy, Side, shown_ids
from holdings_editor.collection.opening import TableFile
from holdings_editor.collection.table.columns import UNKNOWN
from holdings_editor.editing.documents.snapshot import ProgressCallback
from holdings_editor.holdings.held.items import is_gone
from holdings_editor.linkage.titles import issn, oclc_number
from holdings_editor.marc.record import HOLDINGS_LEADER, Record, data_field
from holdings_editor.tables.cells import Row, is_rounded, plain_id
from holdings_editor.tables.reading import Headings, Table

_HEADINGS: Headings = {
    "statement": [
        *("statement", "holdings statement", "summary holdings", "summary statement", "textual holdings", "holdings"),
        *("library has", "lib has", "866", "866a", "coverage", "volumes held"),
    ],
    "lacks": ["lacks", "lacking", "missing", "missing issues", "wanting"],
    "gaps": ["gaps"],
    "867": ["supplements", "supplement", "867", "867a"],
    "868": ["indexes", "index", "868", "868a"],
    "status": ["status", "holdings status", "item status", "process type", "retention", "retention policy"],
    "note": ["note", "notes", "public note", "866z", "coverage_notes"],
    "oclc": ["oclc number", "oclc", "oclc no", "oclc control number", "ocn", "oclc num", "035", "035a"],
    "issn": ["issn", "print issn", "print_identifier", "022", "022a", "eissn", "online issn", "online_identifier"],
    "004": ["004", "bib id", "bibliographic id", "mms id", "instance id"],
    "001": ["001", "id", "holdings id", "holding id", "mfhd id", "record id"],
    "title": ["title", "publication_title", "journal title", "245", "245a"],
    **{name: [name] for name in kbart.COVERAGE if name != "coverage_notes"},
}
_SEVERAL = re.compile(r"[;,|\n]")
_NOTHING = re.compile(r"0|-|no|none|n/a", re.IGNORECASE)
_A_COUNT = re.compile(r"\d{1,3}|\?")
"""How many gaps the statement itself shows, as `table` writes it."""
_ISSN_AS_NUMBER = re.compile(r"\d{5,7}")


def open_side(file: TableFile, statement_column: str = "") -> Table:
    """Open a table of holdings at its header. Raises EditorError."""
    return file.opened({**_HEADINGS, "chosen": [statement_column]})


def side_of_table(table: Table, statement_column: str, progress: ProgressCallback) -> Side:
    """The rows of an open table. Raises EditorError, which is ColumnsNotFound if the user can help."""
    columns = {role: table.columns(headings) for role, headings in _HEADINGS.items()}
    alike = [at for first in columns["statement"][:1] for at in table.columns([table.header.cells[first]])]
    columns["statement"] = [table.column(statement_column)] if statement_column else alike
    is_kbart = not statement_column and any(columns[name] for name in kbart.FIRST)
    if not (is_kbart or columns["statement"]):
        raise table.lacks("for the statement")
    side = Side(table.name, [], [], list(table.remarks))
    for row in table.rows(progress):
        cells = {role: [cell for at in own if (cell := row.cell(at))] for role, own in columns.items() if own}
        for role in ("oclc", "004", "001"):
            for rounded in filter(is_rounded, cells.get(role, ())):
                cause = f"a spreadsheet has rounded an id to {rounded}, which is not matched"
                side.faults.append(f"Row {row.number} of {table.name}: {cause}.")
        copy = _copy_in(table, row, cells, is_kbart)
        if copy.record.fields or any(copy.ids.values()):  # not a total or a footer
            side.copies.append(copy)
    return side


def _copy_in(table: Table, row: Row, cells: dict[str, list[str]], is_kbart: bool) -> Copy:
    def values(role: str) -> Iterator[str]:
        whole = (plain_id(cell) for cell in cells.get(role, ()) if not is_rounded(cell))
        return (one.strip() for cell in whole for one in _SEVERAL.split(cell))

    issns = (issn(one.zfill(8) if _ISSN_AS_NUMBER.fullmatch(one) else one) for one in values("issn"))
    ids = {
        "oclc": tuple(filter(None, (oclc_number(one, bare=True) for one in values("oclc")))),
        "issn": tuple(filter(None, issns)),
        "004": shown_ids(values("004"))[:1],
        "001": shown_ids(values("001"))[:1],
    }
    wall = 0
    if is_kbart:
        coverage = {name: "".join(cells.get(name, ())[:1]) for name in kbart.COVERAGE}
        statements, doubt = [kbart.statement_in(coverage)], kbart.doubt_in(coverage)
        wall = kbart.wall_in(coverage) if doubt else 0
    else:
        statements, doubt = "\n".join(cells["statement"]).splitlines(), ""
    if gone := next(filter(is_gone, cells.get("status", ())), ""):
        doubt, wall = f"has the status “{gone}”", 0
    if UNKNOWN in cells.get("gaps", ()):
        doubt, wall = f"has “{UNKNOWN}” under Gaps, so not all of its record was read", 0
    if table.is_ragged(row):
        doubt, wall = f"has more cells in row {row.number} than in the header", 0
    subfields = [("a", text) for text in statements if text.strip()]
    lacks = [*cells.get("lacks", ()), *(cell for cell in cells.get("gaps", ()) if not _A_COUNT.fullmatch(cell))]
    notes = [*cells.get("note", ()), *map(_as_note, _filled(lacks))]
    fields = [data_field("866", "40", subfields + [("z", note) for note in notes])] if subfields else []
    fields += [data_field(tag, "40", [("a", cell)]) for tag in ("867", "868") for cell in _filled(cells.get(tag, ()))]
    title = next(iter(cells.get("title", ())), "")
    return Copy(f"row {row.number}", title, ids, Record(HOLDINGS_LEADER, tuple(fields)), doubt, wall)


def _filled(cells: Iterable[str]) -> list[str]:
    return [cell for cell in cells if not _NOTHING.fullmatch(cell)]


def _as_note(lacks: str) -> str:
    return f"Lacks {lacks}" if any(map(str.isdigit, lacks)) else "Some issues missing"
