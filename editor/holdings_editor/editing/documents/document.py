"""The open document: the file as it was opened, and the edits made to it since."""

import os
from collections import OrderedDict
from collections.abc import Iterable, Mapping
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from holdings_editor.editing.documents.order import FIRST_NEW_KEY, Order, Place
from holdings_editor.editing.documents.save import Save
from holdings_editor.editing.documents.snapshot import ProgressCallback, Snapshot
from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.files.index import FileIndex
from holdings_editor.formats.files.writing import Target, target_for
from holdings_editor.marc.errors import Cancelled, EditorError
from holdings_editor.marc.record import Record

_CACHED_FIELDS = 40_000


class RecordChange(NamedTuple):
    """None stands for a record that is not there: before it is added, or after it is deleted."""

    key: int
    before: Record | None
    after: Record | None


class Change:
    """One step of undo."""

    __slots__ = ("_records",)

    def __init__(self, records: Iterable[RecordChange]) -> None:
        self._records = tuple(records)

    @property
    def records(self) -> tuple[RecordChange, ...]:
        return self._records

    def inverse(self) -> "Change":
        return Change(RecordChange(key, after, before) for key, before, after in reversed(self._records))


def same(one: Record | None, other: Record | None) -> bool:
    if one is other or one is None or other is None:
        return one is other
    if one.leader != other.leader or one.raw != other.raw or len(one.fields) != len(other.fields):
        return False
    return all(a is b or a[:4] == b[:4] for a, b in zip(one.fields, other.fields, strict=True))


class Document:
    """Records are named by keys, which stay the same for as long as the document is open.

    It belongs to one thread; others read a `snapshot`.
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
        self._edits: dict[int, Record | None] = {}
        self._originals: dict[int, Record | None] = {}
        self._saved: Mapping[int, Record | None] = {}
        self._unstamped: dict[int, Record] = {}
        self._stamps: set[str] = set()
        self._changed: set[int] = set()
        self._unsaved: set[int] = set()
        self._cache: OrderedDict[int, Record] = OrderedDict()
        self._cached_fields = 0

    @classmethod
    def open(cls, path: str | os.PathLike[str], encoding: str | None = None) -> "Document":
        """Returns once the first records are indexed. Raises EditorError."""
        path = Path(path).absolute()
        index = FileIndex(path, encoding)
        index.scan()
        document = cls(index, path, path.name)
        document._order.extend(range(len(index)))
        return document

    @classmethod
    def open_to(cls, path: Path, encoding: str | None, row: int, progress: ProgressCallback) -> "Document":
        """Returns once a row is indexed, or the file has ended."""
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
        """Untitled and unmodified."""
        document = cls(None, None, name)
        document._edits = {document.new_key(None): record for record in records}
        document._originals = dict(document._edits)
        document._order.change(document._edits.keys(), ())
        return document

    @property
    def complete(self) -> bool:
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
        if (record := self._edits[key] if key in self._edits else self.original(key)) is None:
            raise KeyError(key)
        return record

    def original(self, key: int) -> Record | None:
        """The record as it was when the file was opened."""
        if key in self._originals:
            return self._originals[key]
        if self._index is None or not 0 <= key < len(self._index):
            return None
        if key in self._cache:
            self._cache.move_to_end(key)
            return self._cache[key]
        record = self._cache[key] = self._index.record(key)
        self._cached_fields += len(record.fields) + 1
        while self._cached_fields > _CACHED_FIELDS and len(self._cache) > 8:
            self._cached_fields -= len(self._cache.popitem(last=False)[1].fields) + 1
        return record

    def is_changed(self, key: int) -> bool:
        """Since the file was opened."""
        return key in self._changed

    def changed_keys(self) -> list[int]:
        """In order, with the deleted records among them."""
        return sorted(self._changed, key=self._order.place)

    def is_unsaved(self, key: int) -> bool:
        return key in self._unsaved

    def unsaved_keys(self) -> frozenset[int]:
        """The records that differ from the file on disk, with the deleted ones among them."""
        return frozenset(self._unsaved)

    def place(self, key: int) -> Place:
        """Sorts keys in document order, whether or not their records are there."""
        return self._order.place(key)

    @property
    def modified(self) -> bool:
        return bool(self._unsaved)

    def new_key(self, after: int | None = None) -> int:
        """Reserve a place after a record, or at the end, for a `RecordChange(key, None, record)`."""
        return self._order.reserve(after)

    def apply(self, change: Change) -> None:
        was_there = {key: key in self for key, _, _ in change.records}
        for key, before, after in change.records:
            if key not in self._originals:
                self._originals[key] = None if key >= FIRST_NEW_KEY else before or self.original(key)
            is_redone = key in self._unstamped and same(after, self._unstamped[key])
            self._set(key, self._saved[key] if is_redone else after)
        moved = [key for key, there in was_there.items() if there != (key in self)]
        self._order.change({key for key in moved if not was_there[key]}, {key for key in moved if was_there[key]})

    def _set(self, key: int, record: Record | None) -> None:
        self._edits[key] = record
        original = self._originals[key]
        is_original = same(record, original)
        is_saved = same(record, self._saved[key]) if key in self._saved else is_original
        (self._changed.discard if is_original else self._changed.add)(key)
        (self._unsaved.discard if is_saved else self._unsaved.add)(key)

    def edits(self) -> dict[int, Record | None]:
        """Every record that does not come straight from the opened file."""
        return dict(self._edits)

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
        """With `now`, the 005 of changed records is updated. `force` overwrites another program's changes.

        The document must be complete, and must not be edited until `end_save`.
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
            due = {key: self._originals[key] for key in self._unsaved & self._changed}
            self._stamps.add(save.stamp(due, now, frozenset(self._stamps)))
        return save

    def end_save(self, save: Save) -> Change:
        """Note a save that has run. The result is what it did to 005 fields, which is not a step to undo."""
        for key in self._unsaved:
            self._unstamped.pop(key, None)
        self._unstamped |= save.unstamped
        self._saved = save.snapshot.edits
        self._edits = dict(self._saved)
        self._unsaved.clear()
        self.on_disk, self.fingerprint = save.snapshot, save.fingerprint
        self.path, self.name, self.target = save.path, save.path.name, save.target
        return Change(RecordChange(key, record, self._edits[key]) for key, record in save.unstamped.items())
