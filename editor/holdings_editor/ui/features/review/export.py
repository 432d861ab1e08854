"""Write the file's findings as a report."""

import io
from contextlib import closing
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from holdings_editor.checks.batch.file_check import check_file
from holdings_editor.checks.batch.reports import REPORTS
from holdings_editor.editing.documents.document import Document
from holdings_editor.formats.files.safe_save import replacing
from holdings_editor.marc.errors import Refused
from holdings_editor.ui.background.task import Steps, whole
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr

_FORMATS = {".html": "html", ".csv": "csv", ".jsonl": "json", ".txt": "text", ".htm": "html", ".json": "json"}


def ask_report_path(window: QWidget, document: Document) -> Path | None:
    """Ask where to write the report. Its suffix decides its format."""
    titles = {
        "html": tr("Web page"),
        "csv": tr("CSV for spreadsheets"),
        "jsonl": tr("JSON lines"),
        "txt": tr("Plain text"),
    }
    suffixes = {f"{title} (*.{suffix})": suffix for suffix, title in titles.items()}
    dialog = QFileDialog(window, tr("Export report"), str(document.path.parent if document.path else Path.home()))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(suffixes))
    dialog.setDefaultSuffix("html")
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(suffixes[chosen]))
    dialog.selectFile(tr("{name}-problems").format(name=Path(document.name).stem.replace(".", "-")))
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return path


def write_report(session: Session, document: Document, path: Path, disabled: frozenset[str]) -> Steps:
    """Report on the records as they are, saved or not. If this is stopped, the file at `path` stays as it was."""
    if path.suffix.lower() not in _FORMATS:
        raise Refused(tr("End the report's name in .html, .csv, .jsonl or .txt."))
    if document.path and path.exists() and document.path.exists() and path.samefile(document.path):
        raise Refused(tr("That is the file of records itself. Give the report another name."))
    yield from whole(document)
    snapshot = document.snapshot()
    with replacing(path) as file, closing(check_file(snapshot.batches(), disabled, background=True)) as results:
        text = io.StringIO(newline="")
        report = REPORTS[_FORMATS[path.suffix.lower()]](text, document.name)
        for checked in results:
            report.add(checked.rows if checked else [])
            file.write(_taken(text))
            yield checked.done / len(snapshot) if checked else None
        report.finish(len(snapshot))
        file.write(_taken(text))
    session.say(tr("Wrote {name}: {outcome}").format(name=path.name, outcome=report.outcome(len(snapshot))))


def _taken(text: io.StringIO) -> bytes:
    """Empty a buffer, and return what it held."""
    data = text.getvalue().encode()
    text.seek(0)
    text.truncate()
    return data
