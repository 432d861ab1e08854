"""The actions that turn the current record into a picture, a PDF or paper. What does the work loads at first use."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtGui import QKeySequence

from holdings_editor.formats.files.safe_save import replacing
from holdings_editor.marc.errors import EditorError
from holdings_editor.ui.features.learn.course import Course
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.save_dialog import save_dialog
from holdings_editor.ui.widgets.text import tr

if TYPE_CHECKING:
    from holdings_editor.ui.features.export.sheets import Handout

_LONGEST_FILE_NAME = 60


class _FileType(NamedTuple):
    """A format's name in the file dialog, and what makes the file."""

    name: str
    make: Callable[[], bytes]


class Output:
    """Adds Record as Picture, Record as PDF and printing to a window."""

    def __init__(self, window: MainWindow, course: Course) -> None:
        self._window, self._session, self._course = window, window.session, course
        action = partial(Action, enabled=lambda: window.session.has_record)
        print_keys = [QKeySequence.StandardKey.Print]
        window.commands.add(
            action("export-picture", tr("Record as P&icture…"), self._picture, ["Ctrl+Shift+E"], icon="export"),
            action("print", tr("&Print Record…"), self._print, print_keys, icon="print"),
            action("print-handout", tr("Print Handout…"), self._print, icon="print"),
            action("export-pdf", tr("Record as &PDF…"), self._pdf),
        )

    def _picture(self) -> None:
        from holdings_editor.ui.features.export.picture import Picture

        session = self._session
        picture = Picture(session.record, session.options, session.selection.uid)
        note = ""
        if len(picture.rows) < len(session.record.fields):
            note = tr("The record is too long for one picture, so it has the {count} fields around the cursor.")
        kinds = {"svg": _FileType(tr("SVG drawing"), picture.svg), "png": _FileType(tr("PNG image"), picture.png)}
        self._ask_where(tr("Export Record as Picture"), kinds, note.format(count=len(picture.rows)))

    def _pdf(self) -> None:
        from holdings_editor.ui.features.export.printing import pdf

        def make() -> bytes:
            return self._window.jobs.run(tr("Making the PDF…"), pdf(*self._handout()))

        self._ask_where(tr("Export Record as PDF"), {"pdf": _FileType(tr("PDF document"), make)})

    def _print(self) -> None:
        from holdings_editor.ui.features.export.printing import ask_and_print

        ask_and_print(self._window, self._handout())

    def _handout(self) -> "Handout":
        from holdings_editor.ui.features.export.sheets import Handout, lesson_sheet

        session, lesson = self._session, self._course.lesson
        sheet = lesson_sheet(lesson, self._window.commands) if lesson and self._course.is_at_its_record else None
        return Handout(session.record, session.options, session.findings, sheet)

    def _ask_where(self, title: str, kinds: dict[str, _FileType], note: str = "") -> None:
        """Ask for a file name and write the file. `kinds` are the formats by suffix; `note` is said afterwards."""
        settings = self._session.settings
        stem = re.sub(r"[^\w-]+", "-", self._session.record.id).strip("-")[:_LONGEST_FILE_NAME] or "record"
        names = {suffix: kind.name for suffix, kind in kinds.items()}
        dialog = save_dialog(self._window, title, settings.get("learn/export-folder", ""), stem, names)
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
        try:
            with replacing(path) as file:
                file.write(content)
        except EditorError as error:
            reason = str(error).removeprefix(f"Cannot write {path}: ")
            self._session.refuse(tr("{name} could not be written: {reason}").format(name=path.name, reason=reason))
            return
        self._session.settings.set("learn/export-folder", str(path.parent))
        self._session.say(f"{tr('Exported {name}.').format(name=path.name)} {note}".strip())
