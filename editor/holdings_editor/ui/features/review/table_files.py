"""Ask where to write a table."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from holdings_editor.editing.documents.document import Document
from holdings_editor.formats.files.outputs import is_same_file
from holdings_editor.marc.errors import Refused
from holdings_editor.tables.writing import require_table_suffix
from holdings_editor.ui.widgets.text import tr


def ask_table_path(window: QWidget, document: Document, title: str, subject: str) -> Path | None:
    """Ask for a workbook, CSV or TSV file, named after the document and the `subject`. Raises EditorError."""
    kinds = {"xlsx": tr("Excel workbook"), "csv": tr("CSV"), "tsv": tr("Tab-separated text")}
    suffixes = {f"{kind} (*.{suffix})": suffix for suffix, kind in kinds.items()}
    dialog = QFileDialog(window, title, str(document.path.parent if document.path else Path.home()))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(suffixes))
    dialog.setDefaultSuffix("xlsx")
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(suffixes[chosen]))
    dialog.selectFile(f"{Path(document.name).stem.replace('.', '-')}-{subject}")
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if path:
        require_table_suffix(path)
        if is_same_file(path, document.path):
            raise Refused(tr("That is the file of records itself. Give the table another name."))
    return path
