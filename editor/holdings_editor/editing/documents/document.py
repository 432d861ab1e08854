"""The open document: the file as it was opened, and the edits made to it since."""

import os
from collections import OrderedDict, deque
from collections.abc import Callable, Iterable, Mapping
from datetime import datetime
from functools import partial
from pathlib import Path

from holdings_editor.editing.documents.change import Change as Change
from holdings_editor.editing.documents.change import RecordChange as RecordChange
from holdings_editor.editing.documents.order import FIRST_NEW_KEY, Order, Place
from holdings_editor.editing.documents.packing import Kept, Packed, Records, alike, is_same
from holdings_editor.editing.documents.save import Save
from holdings_editor.editing.documents.snapshot import ProgressCallback, Snapshot
from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.files.index import FileIndex
from holdings_editor.formats.files.writing import Target, target_for
from holdings_editor.marc.errors import Cancelled, EditorError
from holdings_editor.marc.record import Record

_CACHED_FIELDS = 40_000
_ALWAYS_CACHED_RECORDS = 8


class Document:
    """A file's records with the edits made to them. It belongs to one thread; others read a `snapshot`.

    Records are named by keys, which stay the same for as long as the document is open.
    """

    def __init__(self, index: FileIndex | None, path: Path | None, name: str) -> None:
        self.path = path
        self.name = name
        self.layout = index.layout if index is not None else Layout("iso2709")
        self.target = Target(self.layout.format)
        """What Save writes."""
        self.fingerprint = index.fingerprint if index is not None else None
        """Of the file at `path`, when it was last read or written."""
        self.problem: str | None = None
        """Why the file could not be read to its end."""
        self.on_disk: Snapshot | None = None
        """What was saved last, if anything."""
        self._index = index
        self._order = Order()
        self._edits: dict[int, Kept] = {}
        self._originals: dict[int, Kept] = {}
        self._saved: Mapping[int, Kept] = {}
        """The edits as they were at the last save."""
        self._unstamped: dict[int, Kept] = {}
        """Saved records as they were before their 005 was updated. A redo that arrives at one gets the saved form."""
        self._stamps: set[str] = set()
        """The 005 values that saving has written."""
        self._changed: set[int] = set()
        self._unsaved: set[int] = set()
        self._cache: OrderedDict[int | Packed, Record] = OrderedDict()
        self._cached_fields = 0

    @classmethod
    def open(cls, path: str | os.PathLike[str], encoding: str | None = None) -> "Document":
        """Open a file, and return once its first records are indexed. Raises EditorError."""
        path = Path(path).absolute()
        index = FileIndex(path, encoding)
        index.scan()
        document = cls(index, path, path.name)
        document._order.extend(range(len(index)))
        return document

    @classmethod
    def open_to(cls, path: Path, encoding: str | None, row: int, progress: ProgressCallback) -> "Document":
        """Open a file, and return once a row is indexed or the file has ended."""
        document = cls.open(path, encoding)
        try:
            progress(0, 0)
            while len(document) <= row and not document.complete:
                progress(len(document), row + 1)
                document.scan()
        except Cancelled:
            document.close()
            raise
        return document

    @classmethod
    def new(cls) -> "Document":
        return cls(None, None, "Untitled")

    @classmethod
    def from_records(cls, records: Iterable[Record], name: str) -> "Document":
        """A document of these records that has no file and counts as unmodified."""
        document = cls(None, None, name)
        document._edits = {document.new_key(None): record for record in records}
        document._originals = dict(document._edits)
        document._order.change(document._edits.keys(), ())
        return document

    @property
    def complete(self) -> bool:
        """Whether the file has been indexed as far as it can be."""
        return self._index is None or self._index.complete

    @property
    def chosen_encoding(self) -> str | None:
        """What to pass to `open` to read the file at `path` as it is read here."""
        return self.layout.encoding if self.layout.basis == "fixed" and self.target.keeps(self.layout) else None

    @property
    def scanned(self) -> float:
        """How much of the file has been indexed, from 0 to 1."""
        if self._index is None or self.complete:
            return 1.0
        return min(1.0, self._index.size / (self._index.fingerprint.size or 1))

    def scan(self) -> None:
        """Index one more block; its records join the end. Trouble ends the scan and is left in `problem`."""
        if self._index is None or self.complete:
            return
        known = len(self._index)
        try:
            self._index.scan()
        except EditorError as error:
            self.problem = str(error)
        self._order.extend(range(known, len(self._index)))

    def close(self) -> None:
        if self._index is not None:
            self._index.close()

    def __len__(self) -> int:
        return len(self._order.keys)

    def __contains__(self, key: int) -> bool:
        if key in self._edits:
            return self._edits[key] is not None
        return self._index is not None and 0 <= key < len(self._index)

    def key_at(self, row: int) -> int:
        return self._order.keys[row]

    def row_of(self, key: int) -> int:
        if (row := self._order.row(key)) is None:
            raise KeyError(key)
        return row

    def record(self, key: int) -> Record:
        """The record as it is now. Raises KeyError."""
        if (record := self._unpacked(self._edits[key]) if key in self._edits else self.original(key)) is None:
            raise KeyError(key)
        return record

    def original(self, key: int) -> Record | None:
        """The record as it was when the file was opened."""
        if key in self._originals:
            return self._unpacked(self._originals[key])
        if self._index is None or not 0 <= key < len(self._index):
            return None
        return self._cached(key, partial(self._index.record, key))

    def _unpacked(self, kept: Kept) -> Record | None:
        return kept if kept is None or isinstance(kept, Record) else self._cached(kept, kept.unpacked)

    def _cached(self, name: int | Packed, read: Callable[[], Record]) -> Record:
        """A record of the file, or a packed one. Those used last are kept, as the window asks again and again."""
        if name in self._cache:
            self._cache.move_to_end(name)
            return self._cache[name]
        record = self._cache[name] = read()
        self._cached_fields += len(record.fields) + 1
        while self._cached_fields > _CACHED_FIELDS and len(self._cache) > _ALWAYS_CACHED_RECORDS:
            _, oldest = self._cache.popitem(last=False)
            self._cached_fields -= len(oldest.fields) + 1
        return record

    def is_changed(self, key: int) -> bool:
        """Whether a record differs from what it was when the file was opened."""
        return key in self._changed

    def changed_keys(self) -> list[int]:
        """The records that differ from the file as it was opened, in order, with the deleted ones among them."""
        return self._order.sorted(self._changed)

    def change_since_opening(self) -> Change:
        """All that has been done to the file as it was opened, as one change."""
        return Change(RecordChange(key, self._originals[key], self._edits[key]) for key in self.changed_keys())

    def is_unsaved(self, key: int) -> bool:
        """Whether a record differs from the file on disk."""
        return key in self._unsaved

    def unsaved_keys(self) -> frozenset[int]:
        """The records that differ from the file on disk, with the deleted ones among them."""
        return frozenset(self._unsaved)

    def place(self, key: int) -> Place:
        """What sorts a key in document order, whether or not its record is there."""
        return self._order.place(key)

    @property
    def modified(self) -> bool:
        return bool(self._unsaved)

    def new_key(self, after: int | None = None) -> int:
        """Reserve a place after a record, or at the end, for a `RecordChange(key, None, record)`."""
        return self._order.reserve(after)

    def apply(self, change: Change) -> None:
        """Make a change: edit, add and delete its records."""
        keys, edits = change.keys, dict(zip(change.keys, change.afters, strict=True))
        was_there = {key: key in self for key in keys} if change.adds_or_deletes else {}
        self._note_originals(change)
        for key in edits.keys() & self._unstamped.keys():
            if is_same(edits[key], self._unstamped[key]):
                edits[key] = self._saved[key]
        self._edits.update(edits)
        as_opened = set(alike(edits, self._originals))
        as_saved = as_opened.difference(self._saved).union(alike(edits, self._saved)) if self._saved else as_opened
        for differing, same in ((self._changed, as_opened), (self._unsaved, as_saved)):
            differing.update(edits)
            differing -= same
        added = {key for key, there in was_there.items() if not there and key in self}
        removed = {key for key, there in was_there.items() if there and key not in self}
        self._order.change(added, removed)

    def _note_originals(self, change: Change) -> None:
        """Remember how each record was opened that is changed for the first time."""
        originals = self._originals
        if not change.adds_or_deletes:  # then each is of the file or known already, and 100,000 need no loop here
            deque(map(originals.setdefault, change.keys, change.befores), maxlen=0)
            return
        for key, before in zip(change.keys, change.befores, strict=True):
            if key not in originals:
                originals[key] = None if key >= FIRST_NEW_KEY else before or self.original(key)

    def edits(self) -> Records:
        """Every record that does not come straight from the opened file."""
        return Records(dict(self._edits))

    def snapshot(self) -> Snapshot:
        """The records indexed so far, as they are now."""
        return Snapshot(self._order.keys[:], self.edits(), self._index, self.layout, self._order.place)

    def save(self, path: Path | None = None, target: Target | None = None, now: datetime | None = None) -> None:
        """`begin_save`, `Save.run` and `end_save` in one, in this thread."""
        while not self.complete:
            self.scan()
        save = self.begin_save(path, target, now)
        save.run()
        self.end_save(save)

    def begin_save(
        self, path: Path | None = None, target: Target | None = None, now: datetime | None = None, force: bool = False
    ) -> Save:
        """Prepare a save. The document must be complete, and must not be edited until `end_save`.

        With `now`, the 005 of changed records is updated. `force` overwrites another program's changes.
        """
        if self.problem or not self.complete:
            raise EditorError(f"Saving would lose the part of {self.name} that was not read. {self.problem or ''}")
        if (path := path or self.path) is None:
            raise EditorError("The document has no file yet.")
        path = path.absolute()
        is_own = self.path is not None and os.path.realpath(path) == os.path.realpath(self.path)
        target = target or (self.target if is_own else target_for(path, self.layout))
        save = Save(self.snapshot(), path, target, self.fingerprint if is_own and not force else None)
        if now:
            due = Records({key: self._originals[key] for key in self._unsaved & self._changed})
            self._stamps.add(save.stamp(due, now, frozenset(self._stamps)))
        return save

    def end_save(self, save: Save) -> Change:
        """Note a save that has run. The result is what it did to 005 fields, which is not a step to undo."""
        for key in self._unsaved:
            self._unstamped.pop(key, None)
        self._unstamped |= save.unstamped
        self._saved = save.snapshot.edits.kept
        self._edits = dict(self._saved)
        self._unsaved.clear()
        self.on_disk, self.fingerprint = save.snapshot, save.fingerprint
        self.path, self.name, self.target = save.path, save.path.name, save.target
        return Change(RecordChange(key, record, self._edits[key]) for key, record in save.unstamped.items())
