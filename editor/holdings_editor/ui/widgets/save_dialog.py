"""Asking where to write a file whose suffix says what it is to be."""

from collections.abc import Mapping
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from holdings_editor.ui.widgets.text import tr


def table_kinds() -> dict[str, str]:
    return {"xlsx": tr("Excel workbook"), "csv": tr("CSV"), "tsv": tr("Tab-separated text")}


def folder_of(path: Path | None) -> Path:
    """Where a dialog starts that is about the open file, which may have no path."""
    return path.parent if path else Path.home()


def save_dialog(parent: QWidget, title: str, folder: Path | str, stem: str, kinds: Mapping[str, str]) -> QFileDialog:
    """A dialog for these `kinds` of file, each named by its suffix. A name without one gets that of the chosen kind."""
    suffixes = {f"{name} (*.{suffix})": suffix for suffix, name in kinds.items()}
    dialog = QFileDialog(parent, title, str(folder))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(suffixes))
    dialog.setDefaultSuffix(next(iter(kinds)))
    dialog.selectFile(stem.replace(".", "-"))  # Qt would take what follows a period for the suffix
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(suffixes[chosen]))
    return dialog


def ask_save_path(parent: QWidget, title: str, folder: Path, stem: str, kinds: Mapping[str, str]) -> Path | None:
    """Wait for the answer to a `save_dialog`; None for Cancel."""
    dialog = save_dialog(parent, title, folder, stem, kinds)
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return path
