"""A document at one moment, for reading and writing on another thread while the user goes on editing."""

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from holdings_editor.editing.documents.order import FIRST_NEW_KEY, Place, anchor
from holdings_editor.editing.documents.packing import InFile, Kept, Records, unpacked
from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.files.index import FileIndex
from holdings_editor.formats.files.reading import BATCH_SIZE, Batch
from holdings_editor.formats.files.safe_save import Fingerprint, replacing
from holdings_editor.formats.files.splicing import spliced
from holdings_editor.formats.files.writing import Target, Writer, naming_record, revised
from holdings_editor.marc.record import Record

_EDITED_AT_ONCE = 100
"""Edited records have to be unpacked and pickled, which for a whole batch would be too long a step."""

ProgressCallback = Callable[[int, int], None]
"""Told how much is done of how much. It may raise Cancelled."""


def unwatched(done: int, total: int) -> None:
    """The progress callback of a job that nobody watches."""


def _as_written(key: int, record: Record | None) -> Record | None:
    """A record as it is saved: a new one without the empty 004 that it shows for filling in."""
    if record is None or key < FIRST_NEW_KEY:
        return record
    return record.removed(*(field.uid for field in record.tagged("004") if not field.data))


@dataclass(frozen=True)
class Snapshot:
    """The keys in order and the edited records, which no later edit changes, over the file as it was opened."""

    keys: "array[int]"
    edits: Records
    index: FileIndex | None
    layout: Layout
    place: Callable[[int], Place]

    def __len__(self) -> int:
        return len(self.keys)

    def batches(self, size: int = BATCH_SIZE, keys: Sequence[int] | None = None) -> Iterator[Batch]:
        """All records, or those with the given keys. A batch can be pickled and sent to a worker process."""
        keys, edits = self.keys if keys is None else keys, self.edits.kept
        size = min(size, _EDITED_AT_ONCE) if len(self.edits) > size else size
        for row in range(0, len(keys), size):
            batch_keys = list(keys[row : row + size])
            items = [unpacked(edits.get(key)) or self._stored(key) or b"" for key in batch_keys]
            yield Batch(row, batch_keys, items, self.layout, lenient=True)

    def records(self, keys: Sequence[int] | None = None) -> Iterator[tuple[int, Record]]:
        """Each key with its record, parsed in this thread."""
        for batch in self.batches(keys=keys):
            yield from zip(batch.keys, batch.records(), strict=True)

    def kept(self, key: int, digest: bytes) -> Kept:
        """A record, whose content has this digest, in a form that takes no more memory."""
        return self.edits.kept[key] if self.index is None or key in self.edits else InFile(self.index, key, digest)

    def row_of(self, key: int) -> int:
        """The row that a key has or, if its record is not there, would have."""
        return bisect_left(self.keys, self.place(key), key=self.place)

    def _stored(self, key: int) -> bytes | None:
        return self.index.stored(key) if self.index is not None and key < FIRST_NEW_KEY else None

    def write(
        self,
        path: Path,
        target: Target,
        keys: Sequence[int] | None = None,
        progress: ProgressCallback = unwatched,
        expected: Fingerprint | None = None,
    ) -> None:
        """Write the document, or the records with the given keys. Raises EditorError, and then `path` is untouched."""
        with replacing(path, expected) as file:
            if keys is None and self.index and target.keeps(self.layout):
                self._write_in_place(file, self.index, progress)
            else:
                self._write_anew(file, target, self.keys if keys is None else keys, progress)

    def _write_anew(self, file: BinaryIO, target: Target, keys: Sequence[int], progress: ProgressCallback) -> None:
        writer = Writer(file, self.layout, target)
        for done, key in enumerate(keys):
            progress(done, len(keys))
            number = (done if keys is self.keys else self.row_of(key)) + 1
            writer.add(writer.bytes_for(self._stored(key), _as_written(key, self.edits.get(key)), number))
        writer.finish()

    def _write_in_place(self, file: BinaryIO, index: FileIndex, progress: ProgressCallback) -> None:
        done = 0
        for data in spliced(index, self._replacements(index)):
            progress(min(done, index.size), index.size)
            done += file.write(data)

    def _replacements(self, index: FileIndex) -> Iterator[tuple[int, list[bytes]]]:
        """For each record of the file that is edited or has new ones beside it, what to write in its place."""
        slots: dict[int, list[int]] = defaultdict(list)
        for key in sorted(self.edits, key=self.place):
            slots[max(0, anchor(self.place(key)))].append(key)
        for position, keys in slots.items():
            stored = index.stored(position)
            records = []
            for key in sorted({position, *keys}, key=self.place):
                if key not in self.edits:
                    records.append(stored)
                elif record := _as_written(key, self.edits[key]):
                    records.append(self._bytes_for(index, key, record, stored))
            yield position, records

    def _bytes_for(self, index: FileIndex, key: int, record: Record, stored: bytes) -> bytes:
        if record.raw is not None:
            return record.raw
        number = self.row_of(key) + 1
        with naming_record(number):
            if key < FIRST_NEW_KEY:
                return revised(index.format, stored, record)
            return index.format.write(record, number, beside=stored)
