"""The actions that turn the current record into a picture, a PDF or paper. What does the work loads at first use."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QIODevice, QSaveFile
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QFileDialog

from holdings_editor.marc.errors import EditorError
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import tr

_LONGEST_FILE_NAME = 60


class _FileType(NamedTuple):
    """A format's name in the file dialog, and what makes the file."""

    name: str
    make: Callable[[], bytes]


class Output:
    """Adds Export Picture, Print Record and Record as PDF to a window."""

    def __init__(self, window: MainWindow) -> None:
        self._window, self._session = window, window.session
        action = partial(Action, enabled=lambda: window.session.has_record)
        print_keys = [QKeySequence.StandardKey.Print]
        window.commands.add(
            action(
                "export-picture",
                tr("&Export Picture…"),
                "learn",
                self._picture,
                ["Ctrl+Shift+E"],
                icon="export",
                section=30,
            ),
            action("print", tr("&Print Record…"), "file", self._print, print_keys, icon="print", section=60),
            action("export-pdf", tr("Record as &PDF…"), "export", self._pdf, section=10),
        )

    def _picture(self) -> None:
        from holdings_editor.ui.features.export.picture import Picture

        session = self._session
        picture = Picture(session.record, session.options, session.selection.uid)
        note = ""
        if len(picture.rows) < len(session.record.fields):
            note = tr("The record is too long for one picture, so it has the {count} fields around the cursor.")
        kinds = {"svg": _FileType(tr("SVG drawing"), picture.svg), "png": _FileType(tr("PNG image"), picture.png)}
        self._ask_where(tr("Export Picture"), kinds, note.format(count=len(picture.rows)))

    def _pdf(self) -> None:
        from holdings_editor.ui.features.export.printing import pdf

        def make() -> bytes:
            return self._window.jobs.run(tr("Making the PDF…"), pdf(self._session.record, self._session.options))

        self._ask_where(tr("Export Record as PDF"), {"pdf": _FileType(tr("PDF document"), make)})

    def _print(self) -> None:
        from holdings_editor.ui.features.export.printing import ask_and_print

        ask_and_print(self._window, self._session.record, self._session.options)

    def _ask_where(self, title: str, kinds: dict[str, _FileType], note: str = "") -> None:
        """Ask for a file name and write the file. `kinds` are the formats by suffix; `note` is said afterwards."""
        settings = self._session.settings
        suffixes = {f"{kind.name} (*.{suffix})": suffix for suffix, kind in kinds.items()}
        dialog = QFileDialog(self._window, title, settings.get("learn/export-folder", ""))
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setNameFilters(list(suffixes))
        dialog.setDefaultSuffix(next(iter(kinds)))
        dialog.selectFile(re.sub(r"[^\w-]+", "-", self._session.record.id).strip("-")[:_LONGEST_FILE_NAME] or "record")
        dialog.filterSelected.connect(lambda name: dialog.setDefaultSuffix(suffixes[name]))
        dialog.fileSelected.connect(lambda name: self._write(Path(name), kinds, note))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _write(self, path: Path, kinds: dict[str, _FileType], note: str) -> None:
        kind = kinds.get(path.suffix[1:].lower())
        if kind is None:
            words = tr("{name} was not written: its name must end in {suffixes}.")
            self._session.refuse(
                words.format(name=path.name, suffixes=tr(" or ").join(f".{suffix}" for suffix in kinds))
            )
            return
        try:
            content = kind.make()
        except EditorError as error:
            self._session.refuse(tr("{name} was not written. {reason}").format(name=path.name, reason=error))
            return
        file = QSaveFile(str(path))
        if file.open(QIODevice.OpenModeFlag.WriteOnly) and file.write(content) >= 0 and file.commit():
            self._session.settings.set("learn/export-folder", str(path.parent))
            self._session.say(f"{tr('Exported {name}.').format(name=path.name)} {note}".strip())
        else:
            words = tr("{name} could not be written: {reason}")
            self._session.refuse(words.format(name=path.name, reason=file.errorString()))
