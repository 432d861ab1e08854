"""Write the table as it is shown."""

from pathlib import Path

from holdings_editor.collection.table.columns import Cells, heading
from holdings_editor.editing.documents.snapshot import ProgressCallback
from holdings_editor.tables.writing import writing_table
from holdings_editor.ui.background.task import Steps
from holdings_editor.ui.background.threads import in_thread
from holdings_editor.ui.features.table.model import TableModel

_ROWS_AT_ONCE = 250


def exporting(path: Path, model: TableModel, cells: Cells) -> Steps:
    """Gather the cells, which only the window's thread may do, and write them on another. Raises EditorError."""
    columns, count = list(model.columns), model.rowCount()
    pages: list[list[list[str]]] = []
    for start in range(0, count, _ROWS_AT_ONCE):
        rows = map(model.row_at, range(start, min(count, start + _ROWS_AT_ONCE)))
        pages.append([cells.texts(row, columns) for row in rows if row])
        yield 0

    def write(progress: ProgressCallback) -> None:
        with writing_table(path, list(map(heading, columns))) as table:
            for done, page in enumerate(pages):
                progress(done, len(pages))
                table.add(page)

    yield from in_thread(write, hurry=True)
