"""The dated file that keeps what the catalog held before a send.

It is a working file whose records are the old ones and whose bases are the new ones. So sending it takes the send back,
with all the care of any other send.
"""

import os
import re
from datetime import datetime
from pathlib import Path

from holdings_editor.locations import user_folder
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record
from holdings_editor.remote.catalog import Stopped
from holdings_editor.remote.working_file import TAIL, unused, write_file, written

_NAME_CHARACTERS = 80


def latest_before_file(working_file: Path) -> Path | None:
    """The dated file of a working file's last send, if it still stands beside it."""
    name = re.compile(re.escape(_lead(working_file)) + r"[\d-]+")
    found = (path for path in working_file.parent.glob("*.before-*.xml") if name.fullmatch(path.stem))
    return max(found, key=lambda path: path.stem, default=None)


def _lead(working_file: Path) -> str:
    return f"{working_file.stem[:_NAME_CHARACTERS]}.before-"


class BeforeFile:
    """Stands beside the working file or, if that has no name yet, in the user's folder. Made when first needed."""

    def __init__(self, working_file: Path | None) -> None:
        self._beside = working_file or user_folder() / "sends" / "untitled"
        self._records: dict[str, Record] = {}
        self.path: Path | None = None

    def keep(self, holdings_id: str, record: Record) -> None:
        """Have a record on the disk before its replacement goes out. Raises Stopped."""
        data = written(record)
        try:
            if self.path is None:
                self._create()
            elif holdings_id in self._records:
                del self._records[holdings_id]
                write_file(self.path, self._records.values())
            assert self.path
            with self.path.open("r+b") as file:
                file.seek(-len(TAIL), os.SEEK_END)
                file.write(data + TAIL)
                file.flush()
                os.fsync(file.fileno())
        except (OSError, EditorError) as error:
            raise Stopped(f"Nothing more is sent, because the earlier records cannot be kept: {error}") from error
        self._records[holdings_id] = record

    def settle(self, holdings_id: str, record: Record | None) -> None:
        """Give a kept record its final form, or with None say that nothing replaced it."""
        if record is None:
            self._records.pop(holdings_id, None)
            self._rewrite()
        else:
            self._records[holdings_id] = record

    def close(self) -> None:
        """Write the records in their final form."""
        self._rewrite()

    def _create(self) -> None:
        path = unused(self._beside.with_name(f"{_lead(self._beside)}{datetime.now():%Y-%m-%d-%H%M%S}.xml"))
        path.parent.mkdir(parents=True, exist_ok=True)
        write_file(path, ())
        self.path = path

    def _rewrite(self) -> None:
        """If this fails the file stays as it is, which serves as well as after a kill."""
        try:
            if self.path and self._records:
                write_file(self.path, self._records.values())
            elif self.path:
                self.path.unlink()
                self.path = None
        except (OSError, EditorError):
            return
