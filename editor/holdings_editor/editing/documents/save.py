"""One save of a document, which can run on another thread."""

import dataclasses
from collections.abc import Mapping
from datetime import datetime
from pathlib import Path

from holdings_editor.editing.documents.packing import Compressed, Kept, Records, unpacked
from holdings_editor.editing.documents.snapshot import ProgressCallback, Snapshot, unwatched
from holdings_editor.formats.files.safe_save import Fingerprint, fingerprint
from holdings_editor.formats.files.writing import Target
from holdings_editor.marc.record import Record

_MICROSECONDS_IN_A_TENTH = 100_000


class Save:
    """A snapshot and where to write it. `Document.begin_save` makes one, and `end_save` takes it back."""

    def __init__(self, snapshot: Snapshot, path: Path, target: Target, expected: Fingerprint | None) -> None:
        self.snapshot, self.path, self.target = snapshot, path, target
        self.fingerprint: Fingerprint | None = None
        self.unstamped: dict[int, Kept] = {}
        """The records whose 005 was updated, as they were before."""
        self._expected = expected
        self._due: Mapping[int, Record | None] = {}
        self._stamp = ""
        self._earlier: frozenset[str] = frozenset()

    def stamp(self, due: Mapping[int, Record | None], now: datetime, earlier: frozenset[str]) -> str:
        """Have the 005 of these records, each given as it was opened, set to a time. The result is that 005."""
        self._due, self._earlier = due, earlier
        self._stamp = f"{now:%Y%m%d%H%M%S}.{now.microsecond // _MICROSECONDS_IN_A_TENTH}"
        return self._stamp

    def run(self, progress: ProgressCallback = unwatched) -> None:
        """Update the 005 fields that are due, and write the file. After an EditorError the file is as it was."""
        edits = dict(self.snapshot.edits.kept)
        for key in self._due:
            progress(0, 0)
            record = unpacked(kept := edits[key])
            if record and (field := record.first("005")) and not self._is_typed(field.data, self._due[key]):
                self.unstamped[key] = kept
                stamped = record.updated(field._replace(data=self._stamp))
                edits[key] = stamped if kept is record else Compressed(stamped)
        self.snapshot = dataclasses.replace(self.snapshot, edits=Records(edits))
        self.snapshot.write(self.path, self.target, progress=progress, expected=self._expected)
        self.fingerprint = fingerprint(self.path)

    def _is_typed(self, value: str, original: Record | None) -> bool:
        """Whether the user has changed a 005, which is then saved as typed."""
        return original is not None and value != original.control("005") and value not in self._earlier
