"""Save, Save As and Export, and what to do when they are refused."""

import os
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import partial
from pathlib import Path

from holdings_editor.editing.documents.document import Change, Document
from holdings_editor.formats.base.errors import Unencodable, Unwritable
from holdings_editor.formats.files.safe_save import ChangedOnDisk, HeldElsewhere, fingerprint
from holdings_editor.formats.files.writing import Target
from holdings_editor.formats.registry import FORMATS, READ_ONLY
from holdings_editor.marc.errors import Cancelled, EditorError
from holdings_editor.ui.background.task import Steps, whole
from holdings_editor.ui.features.files import dialogs
from holdings_editor.ui.features.files.recent import RecentFiles
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import tr

UPDATE_005 = "files/update-005"
_INSTEAD_OF_READ_ONLY = Target("marcxml")
_Retry = Callable[[Target | None], bool]


class Saving:
    """Writes a window's document. Each public method answers whether the file was written."""

    def __init__(self, window: MainWindow, recent: RecentFiles) -> None:
        self._window, self._session, self._jobs, self._recent = window, window.session, window.jobs, recent
        self.load_replaces_titles = False
        """Whether exports are meant for a load that deletes the records of a title which it does not have."""

    @property
    def _document(self) -> Document:
        assert self._session.document is not None
        return self._session.document

    @property
    def updates_005(self) -> bool:
        return self._session.settings.get(UPDATE_005, True)

    def save(self) -> bool:
        """Write the document to its own file, or ask for one if it has none."""
        document = self._document
        if document.path is None:
            return self.save_as()
        if not document.modified and fingerprint(document.path) == document.fingerprint:
            self._session.say(tr("There are no changes to save."))
            return True
        if document.target.format in READ_ONLY:
            return self._accepts_another_format() and self.save_as()
        return self.save_to(document.path, document.target)

    def _accepts_another_format(self) -> bool:
        """Whether to save to a new file, which is asked if the document's format is only read."""
        text = tr(
            "{name} is in {format}, which is read but not written. The records can be saved to a new file in another "
            "format. What is not MARC stays only in {name}."
        ).format(name=self._document.name, format=READ_ONLY[self._document.target.format].title)
        return bool(dialogs.ask(self._window, text, {"convert": _use(FORMATS[_INSTEAD_OF_READ_ONLY.format].title)}))

    def save_as(self, wanted: Target | None = None) -> bool:
        """Ask for a file, suggesting the `wanted` format, and make that the document's file."""
        chosen = self._ask(tr("Save As"), "", wanted)
        return chosen is not None and self.save_to(*chosen)

    def save_to(self, path: Path, target: Target, force: bool = False) -> bool:
        """Write the document to a file. With `force`, even over another program's changes."""
        if not force and not self._accepts_cut_off_records():
            return False
        try:
            return self._attempt(partial(self._save, path, target, force), self.save_as)
        except ChangedOnDisk as error:
            text = tr("{problem} Saving over it would undo that program's changes.").format(problem=error)
            answers = {"save-as": tr("Save &As…"), "overwrite": tr("&Overwrite")}
            answer = dialogs.ask(self._window, text, answers, harmful="overwrite")
            if answer == "overwrite":
                return self.save_to(path, target, force=True)
            return answer == "save-as" and self.save_as()

    def export(self, keys: Sequence[int] | None, wanted: Target | None = None) -> bool:
        """Write these records, or all of them, to another file. The document stays as it is."""
        if keys is not None and self.load_replaces_titles:
            from holdings_editor.ui.features.files.whole_titles import keys_to_export

            try:
                keys = keys_to_export(self._window, self._document, keys)
            except Cancelled:
                keys = None
            if keys is None:
                self._session.say(tr("Cancelled. Nothing was written."))
                return False
        return self._export_to_chosen_file(keys, wanted)

    def _export_to_chosen_file(self, keys: Sequence[int] | None, wanted: Target | None) -> bool:
        if (chosen := self._ask(tr("Export"), tr("-export"), wanted)) is None:
            return False
        open_file = self._document.path
        if open_file and os.path.realpath(open_file) == os.path.realpath(chosen.path):
            dialogs.tell(self._window, tr("That is the open file. Export to another one, or use Save."))
            return False
        return self._attempt(partial(self._export, *chosen, keys), partial(self._export_to_chosen_file, keys))

    def _ask(self, title: str, ending: str, wanted: Target | None) -> dialogs.Destination | None:
        document = self._document
        if document.target.format in READ_ONLY:  # the suggested name must not be that of the file itself
            wanted, ending = wanted or _INSTEAD_OF_READ_ONLY, ending or tr("-marc")
        target = wanted or document.target
        path = document.path or self._recent.folder / document.name.replace("/", "-").replace(":", "")
        is_own_format = document.path and target.format == document.target.format
        suffix = path.suffix if is_own_format else FORMATS[target.format].suffixes[0]
        return dialogs.ask_destination(
            self._window, title, path.with_name(path.stem + ending + suffix), document, target
        )

    def _accepts_cut_off_records(self) -> bool:
        """Whether to go on with the save, which is asked if an edited record is cut off.

        Such a record is written well formed, which takes away the only sign that its end is missing.
        """
        document = self._document
        edited = ((key, document.record(key)) for key in document.unsaved_keys() if key in document)
        cut = [
            key for key, record in edited if record.damage and any(damage.kind == "cut-off" for damage in record.damage)
        ]
        if not cut:
            return True
        text = tr("Record {number} is cut off. Saved with your edits, it will look whole although its end is missing.")
        answers = {"anyway": tr("Save &Anyway")}
        return bool(
            dialogs.ask(self._window, text.format(number=document.row_of(min(cut)) + 1), answers, harmful="anyway")
        )

    def _finish_reading(self) -> None:
        document = self._document
        self._jobs.run(tr("Reading {name}…").format(name=document.name), _until_indexed(document))

    def _save(self, path: Path, target: Target, force: bool) -> None:
        self._finish_reading()
        session, document = self._session, self._document
        save = document.begin_save(path, target, datetime.now() if self.updates_005 else None, force)
        self._jobs.run_in_thread(tr("Saving {name}…").format(name=path.name), save.run)
        stamps = document.end_save(save).records
        session.history.setClean()
        if others := [stamp for stamp in stamps if stamp.key != session.key]:
            session.applied.emit(Change(others))
        if current := [stamp for stamp in stamps if stamp.key == session.key]:
            session.apply(Change(current))
        self._recent.add(save.path)
        session.saved.emit()
        session.say(tr("Saved {name}.").format(name=path.name))

    def _export(self, path: Path, target: Target, keys: Sequence[int] | None) -> None:
        if keys is None:
            self._finish_reading()
        snapshot = self._document.snapshot()
        chosen = snapshot.keys if keys is None else keys
        self._jobs.run_in_thread(
            tr("Exporting to {name}…").format(name=path.name), partial(snapshot.write, path, target, chosen)
        )
        text = tr("Exported 1 record to {name}.") if len(chosen) == 1 else tr("Exported {count} records to {name}.")
        if self.load_replaces_titles:
            text += " " + tr("A load deletes any other records that OCLC has for these titles.")
        self._session.say(text.format(count=f"{len(chosen):,}", name=path.name))

    def _attempt(self, write: Callable[[], None], retry: _Retry) -> bool:
        """Write, and on a refusal offer what may help. `retry` asks for another file, in the given format if any."""
        try:
            write()
        except Cancelled:
            self._session.say(tr("Cancelled. Nothing was written."))
            return False
        except Unwritable as error:
            return self._refused(error, retry)
        except ChangedOnDisk:
            raise
        except EditorError as error:
            text = tr("{problem}\n\nYour edits are still in this window.").format(problem=error)
            answers = {} if self._document.problem else {"elsewhere": tr("Choose &Another Place…")}
            if isinstance(error, HeldElsewhere):
                answers = {"again": tr("&Try Again"), **answers}
            answer = dialogs.ask(self._window, text, answers)
            return self._attempt(write, retry) if answer == "again" else bool(answer) and retry(None)
        return True

    def _refused(self, error: Unwritable, retry: _Retry) -> bool:
        answers = {"show": tr("Show the &Record") if error.uid is None else tr("Show the &Field")}
        if error.remedy:
            remedy = "UTF-8" if isinstance(error, Unencodable) else FORMATS[error.remedy].title
            answers = {"convert": _use(remedy), **answers}
        answer = dialogs.ask(self._window, tr("{problem}\n\nNothing was written.").format(problem=error), answers)
        if answer == "show" and error.number:
            self._session.go_to(self._document.key_at(error.number - 1))
            if error.uid is not None:
                self._session.select(error.uid)
        return answer == "convert" and retry(Target(error.remedy or "marcxml", "utf-8"))


def _use(remedy: str) -> str:
    """The title of the button that offers another format or encoding."""
    return tr("&Use {format}…").format(format=remedy)


def _until_indexed(document: Document) -> Steps:
    """Wait for the rest of the file to be indexed, and tell how far that has come."""
    for wait in whole(document):
        yield document.scanned
        yield wait
