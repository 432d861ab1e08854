"""The titles of the open file's records, kept up to date."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal

from holdings_editor.editing.documents.document import Change, Document
from holdings_editor.formats.files.reading import read_batches
from holdings_editor.linkage.titles import Title, TitleIndex, identifiers_of
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record
from holdings_editor.ui.background.task import Steps, Task, whole
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr

_FIRST_PAINT_MS = 100
_MOST_COMPARED = 20
"""After a change to more records than this, the titles are gathered again without asking whether any is different."""


class Titles(QObject):
    """`index` has the titles of the open file and of an attached one. It is replaced, never changed."""

    changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self.index = TitleIndex()
        self.attached: Path | None = None
        self.task = Task(self, session.refuse)
        session.document_changed.connect(self._document_changed)
        session.applied.connect(self._applied)
        session.record_switched.connect(self._name_current)
        session.record_edited.connect(self._name_current)
        self.changed.connect(self._rename_current)

    def title_for(self, record: Record) -> Title | None:
        """A record's title, as far as the file has been read."""
        return self.index.title_for(record)

    def gathered(self) -> Steps:
        """Wait until `index` has all the titles."""
        while self.task.running:
            yield None

    def attaching(self, path: Path) -> Steps:
        """Read a file of bibliographic records, which takes the place of one attached before. Raises EditorError."""
        from holdings_editor.collection.titles import gather_titles

        index = TitleIndex()
        for seen in gather_titles(index, read_batches(path), background=True):
            yield None if seen is None else 0
        if not index:
            raise EditorError(tr("{name} has no bibliographic records with a title.").format(name=path.name))
        self._attach(path, index)

    def detach(self) -> None:
        """Do without the attached file."""
        self._attach(None, None)

    def _name_current(self) -> None:
        """Put the current record's title among the display's options, which are read next as the record is shown."""
        session = self._session
        found = self.title_for(session.record)
        session.options = session.options._replace(title=found.title if found else "")

    def _rename_current(self) -> None:
        earlier = self._session.options
        self._name_current()
        if self._session.options != earlier:
            self._session.options_changed.emit()

    def _attach(self, path: Path | None, index: TitleIndex | None) -> None:
        self.attached, self.index = path, self.index.backed_by(index)
        self.changed.emit()

    def _document_changed(self) -> None:
        """Start afresh. The attached file goes too, as another library's ids would find the wrong titles in it."""
        self.index = TitleIndex()
        self.detach()
        self._restart()

    def _restart(self) -> None:
        if (document := self._session.document) is None:
            self.task.cancel()
        else:
            self.task.start(self._gather(document), _FIRST_PAINT_MS)

    def _gather(self, document: Document) -> Steps:
        from holdings_editor.collection.titles import gather_titles

        yield from whole(document)
        index = TitleIndex()
        for seen in gather_titles(index, document.snapshot().batches(), background=True):
            yield None if seen is None else 0
        index.fallback = self.index.fallback
        if index != self.index:
            self.index = index
            self.changed.emit()

    def _applied(self, change: Change) -> None:
        if len(change.keys) > _MOST_COMPARED or any(_says(old) != _says(new) for _, old, new in change.records):
            self._restart()


def _says(record: Record | None) -> object:
    """What a record adds to the index."""
    return None if record is None or record.is_holdings else identifiers_of(record)
