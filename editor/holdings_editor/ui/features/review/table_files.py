"""Ask where to write a table."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from holdings_editor.editing.documents.document import Document
from holdings_editor.formats.files.outputs import is_same_file
from holdings_editor.marc.errors import Refused
from holdings_editor.tables.writing import require_table_suffix
from holdings_editor.ui.widgets.save_dialog import ask_save_path, folder_of, table_kinds
from holdings_editor.ui.widgets.text import tr


def ask_table_path(window: QWidget, document: Document, title: str, subject: str) -> Path | None:
    """Ask for a workbook, CSV or TSV file, named after the document and the `subject`. Raises EditorError."""
    folder, stem = folder_of(document.path), f"{Path(document.name).stem}-{subject}"
    if path := ask_save_path(window, title, folder, stem, table_kinds()):
        require_table_suffix(path)
        if is_same_file(path, document.path):
            raise Refused(tr("That is the file of records itself. Give the table another name."))
    return path
