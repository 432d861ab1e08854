"""Export the log of all changes to the open file."""

from pathlib import Path

from holdings_editor.editing.bulk.change_log import HEADER, log_rows
from holdings_editor.editing.documents.snapshot import ProgressCallback
from holdings_editor.tables.writing import writing_table
from holdings_editor.ui.background.task import Steps
from holdings_editor.ui.background.threads import in_thread
from holdings_editor.ui.features.review.table_files import ask_table_path
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import tr


def export_log(window: MainWindow) -> None:
    """Ask for a table, and write to it every change since the file was opened. Raises EditorError."""
    document = window.session.document
    assert document is not None
    if not document.changed_keys():
        window.session.say(tr("Nothing has been changed since the file was opened."))
    elif path := ask_table_path(window, document, tr("Export Log of Changes"), tr("changes")):
        window.jobs.run(tr("Writing {name}…").format(name=path.name), _write_log(window, path))
        window.session.say(tr("Wrote {name}.").format(name=path.name))


def _write_log(window: MainWindow, path: Path) -> Steps:
    yield from window.records.titles.gathered()
    document = window.session.document
    assert document is not None
    change, snapshot, titles = document.change_since_opening(), document.snapshot(), window.records.titles.index

    def write(progress: ProgressCallback) -> None:
        with writing_table(path, HEADER) as table:
            for done, rows in enumerate(log_rows(change, snapshot, titles)):
                progress(done, len(change.keys))
                table.add(rows)

    yield from in_thread(write, hurry=True)
