"""The last send of each record, noted in the user's folder before it goes out.

It tells a later send whether a change in the catalog is its own, after a kill or with a file that was not saved.
Without it such a record counts as changed by someone else, so losing it never has a record sent twice.
"""

import json
import time
from contextlib import suppress
from typing import NamedTuple

from holdings_editor.formats.files.safe_save import replacing
from holdings_editor.locations import user_folder
from holdings_editor.marc.errors import EditorError
from holdings_editor.remote.catalog import Address, Origin
from holdings_editor.remote.likeness import digest

FORMAT_VERSION = 1


class LastSend(NamedTuple):
    """Digests of the base, of what was sent and of the answer, which is empty until one has come."""

    base: str = ""
    sent: str = ""
    answer: str = ""
    time: float = 0.0


class SendLog:
    """The note on one record."""

    def __init__(self, origin: Origin, address: Address) -> None:
        name = digest([origin.url, origin.institution, origin.environment, address.holdings_id])
        self._path = user_folder() / "sends" / f"{name}.json"

    def last(self) -> LastSend:
        try:
            values = json.loads(self._path.read_bytes())
            if values["version"] == FORMAT_VERSION:
                return LastSend(values["base"], values["sent"], values["answer"], float(values["time"]))
        except (OSError, ValueError, TypeError, KeyError):
            pass
        return LastSend()

    def note(self, base: str, sent: str, answer: str = "") -> None:
        self.put_back(LastSend(base, sent, answer, time.time()))

    def put_back(self, send: LastSend) -> None:
        with suppress(OSError, EditorError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(self._path) as file:
                file.write(json.dumps({"version": FORMAT_VERSION, **send._asdict()}).encode())
