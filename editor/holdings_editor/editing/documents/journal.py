"""The recovery journal: unsaved records, appended as lines of JSON, and named by their rows in the file on disk."""

import json
import os
from collections.abc import Container, Iterable, Iterator, Mapping
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.editing.documents.order import FIRST_NEW_KEY, Place, anchor
from holdings_editor.editing.documents.packing import Records
from holdings_editor.editing.documents.snapshot import ProgressCallback, unwatched
from holdings_editor.formats.files.safe_save import Fingerprint, fingerprint
from holdings_editor.locations import user_folder
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Damage, Field, Record

VERSION = 1
SUFFIX = ".journal"

_NO_HEADER: dict[str, Any] = {"version": VERSION, "name": "", "path": None, "fingerprint": None, "encoding": None}


def folder() -> Path:
    """The folder of the journals. It may not exist yet."""
    return user_folder() / "recovery"


class Journal:
    """The journal of one document, from one save to the next."""

    def __init__(self, document: Document) -> None:
        self.path = folder() / f"{datetime.now():%Y%m%d-%H%M%S}-{os.urandom(4).hex()}{SUFFIX}"
        self.is_sound = False
        """Whether the last write succeeded."""
        self._document, self._on_disk, self._place = document, document.on_disk, document.place
        self._header = {
            "version": VERSION,
            "name": document.name,
            "path": document.path and str(document.path),
            "fingerprint": document.fingerprint,
            "encoding": document.chosen_encoding,
        }
        self._length = 0

    def entries(self, keys: Iterable[int], typed: Mapping[int, Record]) -> Iterator[bytes]:
        """Lines for these records as they are at this call. `typed` holds records with an uncommitted edit.

        A document without a file has nothing to add the edits to, so all of its records count as unsaved.
        """
        document = self._document
        records = Records({**document.edits().kept, **typed})
        unsaved: Container[int] = records if document.path is None else document.unsaved_keys() | typed.keys()
        keys = list(records if document.path is None and not self._length else keys)
        return (self._entry(key, records.get(key), key in unsaved) for key in keys)

    def append(self, entries: Iterable[bytes]) -> None:
        """Add lines to the file, on any thread. Raises OSError; the next call overwrites what a failed one left."""
        self.is_sound = False
        self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with self.path.open("r+b" if self._length else "wb") as file:
            file.seek(self._length)
            if not self._length:
                file.write(_line(self._header))
            file.writelines(entries)
            file.truncate()
            file.flush()
            os.fsync(file.fileno())
            self._length = file.tell()
        self.is_sound = True

    def _entry(self, key: int, record: Record | None, is_unsaved: bool) -> bytes:
        """The line for one key. A line without a record cancels the earlier ones for its key."""
        state = {"record": record and _plain(record)} if is_unsaved else {}
        return _line({"key": key, **self._position(key), **state})

    def _position(self, key: int) -> dict[str, object]:
        """Where a record belongs in the file on disk: at a row or, if it is not there, after one."""
        place = self._place(key)
        if self._on_disk is None:
            is_there = key < FIRST_NEW_KEY
            row = anchor(place) if is_there else anchor(place) + 1
        else:
            row = self._on_disk.row_of(key)
            is_there = row < len(self._on_disk) and self._on_disk.keys[row] == key
        return {"row": row} if is_there else {"after": row - 1, "order": place}


def _line(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode() + b"\n"


def _plain(record: Record) -> dict[str, object]:
    raw = None if record.raw is None else record.raw.hex()
    return {"leader": record.leader, "fields": record.fields, "damage": record.damage, "raw": raw}


def _record(plain: dict[str, Any]) -> Record:
    fields = [
        Field(tag, indicators, tuple((code, value) for code, value in subfields), data, uid)
        for tag, indicators, subfields, data, uid in plain["fields"]
    ]
    raw = None if plain["raw"] is None else bytes.fromhex(plain["raw"])
    return Record(plain["leader"], tuple(fields), tuple(Damage(*damage) for damage in plain["damage"]), raw)


class _Unsaved(NamedTuple):
    """A record at a row of the file on disk or, if it has an `order`, a new one after that row."""

    row: int
    order: Place
    record: Record | None


class Recovery:
    """A journal that was left behind. Raises EditorError if it cannot be read."""

    def __init__(self, journal: Path, progress: ProgressCallback = unwatched) -> None:
        self.journal = journal
        try:
            self.written = datetime.fromtimestamp(journal.stat().st_mtime)
            lines = _lines(journal, progress)
            header = next(lines, _NO_HEADER)
            if header["version"] != VERSION:
                raise EditorError(f"The recovery journal {journal} was written by a later version of the editor.")
            self.name, self._encoding = str(header["name"]), header["encoding"]
            self.path = Path(header["path"]) if header["path"] else None
            self._fingerprint = Fingerprint(*header["fingerprint"]) if header["fingerprint"] else None
            latest = {line["key"]: _unsaved(line) for line in lines}
        except (OSError, LookupError, TypeError, ValueError) as error:
            raise EditorError(f"The recovery journal {journal} cannot be read ({error}).") from error
        self._unsaved = sorted(filter(None, latest.values()), key=lambda entry: (entry.row, entry.order))

    def __len__(self) -> int:
        return len(self._unsaved)

    @property
    def fits_file(self) -> bool:
        """Whether the file is still the one that the edits were made to."""
        return self.path is not None and self._fingerprint is not None and fingerprint(self.path) == self._fingerprint

    def restore(self, progress: ProgressCallback = unwatched) -> tuple[Document, Change]:
        """The file and the change to make to it. If the file has changed or gone, the edited records on their own."""
        if self.path is None or not self.fits_file:
            document = Document.from_records([], self.name if self.path is None else f"Recovered from {self.name}")
            records = [entry.record for entry in self._unsaved if entry.record]
            return document, Change(RecordChange(document.new_key(), None, record) for record in records)
        last = max((entry.row for entry in self._unsaved), default=-1)
        document = Document.open_to(self.path, self._encoding, last, progress)
        if len(document) <= last:
            document.close()
            raise EditorError(document.problem or f"{self.name} no longer has the records that were edited.")
        return document, Change(self._changes(document))

    def _changes(self, document: Document) -> Iterator[RecordChange]:
        previous: dict[int, int] = {}
        for row, order, record in self._unsaved:
            if not order:
                yield RecordChange(row, document.record(row), record)
            elif record:
                previous[row] = document.new_key(previous.get(row, row))
                yield RecordChange(previous[row], None, record)


def _unsaved(line: dict[str, Any]) -> _Unsaved | None:
    if "record" not in line:
        return None
    record = line["record"] and _record(line["record"])
    if "row" in line:
        return _Unsaved(int(line["row"]), (), record)
    return _Unsaved(line["after"], tuple(line["order"]), record)


def _lines(journal: Path, progress: ProgressCallback) -> Iterator[dict[str, Any]]:
    """The whole lines of a journal, decoded. A crash may have torn the last."""
    size, done = journal.stat().st_size, 0
    with journal.open("rb") as file:
        for line in file:
            progress(done := done + len(line), size)
            if line.endswith(b"\n"):
                yield json.loads(line)
