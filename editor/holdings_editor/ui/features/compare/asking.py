"""Getting the two sides: from files, asking for a column where need be, or from the open document."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from holdings_editor.collection.compare.copies import Side
from holdings_editor.collection.compare.sides import read_side, side_of_records
from holdings_editor.collection.compare.table_side import open_side
from holdings_editor.collection.opening import TableFile
from holdings_editor.editing.documents.snapshot import ProgressCallback
from holdings_editor.marc.errors import Cancelled
from holdings_editor.tables.reading import ColumnsNotFound
from holdings_editor.ui.background.task import StepsTo, whole
from holdings_editor.ui.background.threads import in_thread
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.column_choice import Question, ask_columns
from holdings_editor.ui.widgets.text import tr

_FOLDER_SETTING = "compare/folder"


def ask_file(window: MainWindow, title: str) -> Path | None:
    settings, kinds = window.session.settings, f"{tr('MARC files, tables and KBART lists')} (*)"
    if not (name := QFileDialog.getOpenFileName(window, title, settings.get(_FOLDER_SETTING, ""), kinds)[0]):
        return None
    settings.set(_FOLDER_SETTING, str(Path(name).parent))
    return Path(name)


def side_from(window: MainWindow, path: Path | None) -> Side:
    """Read a file, or for None the open document as it is edited. Raises EditorError, or Cancelled."""
    if path is None:
        return window.jobs.run(tr("Reading the open file…"), _open_document(window))
    file, label = TableFile(path), tr("Reading {name}…").format(name=path.name)
    try:
        return window.jobs.run_in_thread(label, lambda progress: read_side(file, "", progress))
    except ColumnsNotFound:
        table = window.jobs.run_in_thread(label, lambda _: open_side(file))
    answers = ask_columns(window, table, [Question("statement", tr("&Statement"))])
    if answers is None or answers[0] is None:
        raise Cancelled(tr("Cancelled."))
    column = table.name_of(answers[0])
    return window.jobs.run_in_thread(label, lambda progress: read_side(file, column, progress))


def _open_document(window: MainWindow) -> StepsTo[Side]:
    document, titles = window.session.document, window.records.titles
    assert document is not None
    yield from whole(document)
    snapshot, name = document.snapshot(), document.path.name if document.path else tr("the open file")

    def read(progress: ProgressCallback) -> Side:
        records = (record for _, record in snapshot.records())
        return side_of_records(name, records, titles.index.fallback, lambda done, _: progress(done, len(snapshot)))

    return (yield from in_thread(read, hurry=True))
