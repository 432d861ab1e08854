"""Calls to Alma within its limits, with a sentence for each way in which they fail."""

import re
from collections.abc import Iterator, Mapping
from http import HTTPStatus
from typing import NamedTuple
from urllib.parse import quote
from xml.etree.ElementTree import Element

from holdings_editor.marc.errors import EditorError
from holdings_editor.remote import pace
from holdings_editor.remote.alma.answers import Complaint, complaint_in, parsed, value
from holdings_editor.remote.catalog import NoAnswer, Stopped, TryAgain, Watch
from holdings_editor.remote.transport import Transport

RESERVE = 500
"""So many of the day's calls are left to the library's public catalog and other programs."""
_PAGE = 100
_BUSY_PAUSES = (1.0, 1.0, 2.0, 4.0, 8.0, 16.0, 30.0)
_SILENT_PAUSES = (1.0, 2.0)
_MOST_SILENCES = 3
"""One record that Alma cannot give must not hold up the others, but so many in a row end the job."""
_PAST_THE_END = "60217"
_OF_THE_KEY = re.compile(r"\bapi[- ]?key\b", re.IGNORECASE)
_NO_TITLE = "Alma has no title with this MMS id. Check it, and that it is your institution's and not the network's."
_ADVICE = {
    "402203": _NO_TITLE,
    "402204": "This is no MMS id, which has only digits.",
    "402208": "Alma has no such holdings record. Check the id: it may have been deleted, or moved to another title.",
    "401689": "Alma has no item with this barcode. Check the barcode.",
    "33007": _NO_TITLE,
    "60107": "Alma has no set with this id. Look it up under Manage Sets.",
    "402211": "Alma cannot read the record. Mend what it names, and send again.",
}
_AT_MIDNIGHT = "Go on tomorrow: the count starts again at midnight."


class Declined(EditorError):
    """Alma has understood a call, and has not done it."""

    def __init__(self, message: str, code: str) -> None:
        super().__init__(message)
        self.code = code


class NotAllowed(Stopped):
    """The key is wrong, or lacks the right to a call."""


class NotAlma(Stopped):
    """Something else has answered in Alma's place."""


class NoSuchCall(NotAlma):
    """Nothing is served at a path, where Alma would name an error."""


class Answer(NamedTuple):
    root: Element
    body: bytes


def path_of(*parts: str) -> str:
    """A path in which no id can be more than one step."""
    return "".join("/" + quote(part, safe="").replace(".", "%2E") for part in parts)


def _refuses_key(status: int, complaint: Complaint | None, text: str) -> bool:
    """Whether the gateway turns the key away, which it says in several ways, and often with 400."""
    if status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN) or (complaint and complaint.code == "UNAUTHORIZED"):
        return True
    return status == HTTPStatus.BAD_REQUEST and bool(_OF_THE_KEY.search(complaint.message if complaint else text))


class Calls:
    def __init__(self, url: str, key: str, watch: Watch) -> None:
        self._transport = Transport(url, {"Authorization": f"apikey {key}", "Accept": "application/xml"}, watch)
        self._key, self._watch = key, watch
        self._remaining: int | None = None
        self._times_busy = self._times_silent = 0
        self.url = self._transport.url

    def close(self) -> None:
        self._transport.close()

    def get(self, path: str, query: Mapping[str, str] | None = None, is_urgent: bool = False) -> Answer:
        """Read something, trying again while Alma is busy or silent."""
        pauses = iter(_SILENT_PAUSES)
        while True:
            try:
                return self.once("GET", path, query or {}, is_urgent=is_urgent)
            except TryAgain:
                continue
            except NoAnswer as silence:
                if (seconds := next(pauses, None)) is None:
                    self._times_silent += 1
                    kind = Stopped if self._times_silent >= _MOST_SILENCES else EditorError
                    raise kind(f"{silence} Check the network, or try again later.") from None
                pace.pause(seconds, self._watch)

    def pages(self, path: str, name: str, query: Mapping[str, str]) -> Iterator[tuple[list[Element], int]]:
        """Each page of a list, with the number of entries that Alma says the list has."""
        offset, total = 0, 1
        while offset < total:
            try:
                root = self.get(path, {**query, "limit": str(_PAGE), "offset": str(offset)}).root
            except Declined as error:
                if offset and error.code == _PAST_THE_END:
                    return
                raise
            entries, count = root.findall(name), value(root, "total_record_count")
            offset += len(entries)
            total = int(count) if count.isdecimal() else offset + (len(entries) == _PAGE)
            yield entries, total
            if not entries:
                return

    def once(
        self, method: str, path: str, query: Mapping[str, str], body: bytes | None = None, is_urgent: bool = False
    ) -> Answer:
        """Make a call once. On the per-second limit, wait and raise TryAgain."""
        if self._remaining is not None and self._remaining < RESERVE and not is_urgent:
            raise Stopped(
                f"Only {self._remaining:,} of the library's daily calls to Alma are left, and its public catalog "
                f"needs them. {_AT_MIDNIGHT}"
            )
        response = self._transport.call(method, path, query, body)
        if (remaining := response.headers.get("X-Exl-Api-Remaining", "").strip()).isdecimal():
            self._remaining = int(remaining)
        status, root = response.status_code, parsed(response.content)
        complaint = complaint_in(root)
        code = complaint.code if complaint else ""
        if code == "DAILY_THRESHOLD":
            raise Stopped(f"The library has used up its daily calls to Alma. {_AT_MIDNIGHT}")
        if code == "PER_SECOND_THRESHOLD" or status == HTTPStatus.TOO_MANY_REQUESTS:
            raise self._after_pause()
        self._times_busy = 0
        if response.is_success and root is not None and not complaint:
            self._times_silent = 0
            return Answer(root, response.content)
        raise self._failure(method, path, status, complaint, response.text)

    def _after_pause(self) -> EditorError:
        if self._times_busy == len(_BUSY_PAUSES):
            return Stopped("Alma keeps getting too many calls a second from the library. Try again in a few minutes.")
        self._times_busy += 1
        pace.pause(_BUSY_PAUSES[self._times_busy - 1], self._watch)
        return TryAgain("Alma is getting too many calls a second. Try again.")

    def _failure(self, method: str, path: str, status: int, complaint: Complaint | None, text: str) -> EditorError:
        is_page = "<html" in text.lower() or "<!doctype" in text.lower()
        said = self._quoted(complaint) if complaint else ""
        if not is_page and _refuses_key(status, complaint, text):
            right = (
                "read Configuration" if path.startswith("/conf") else f"{'read' if method == 'GET' else 'write'} Bibs"
            )
            return NotAllowed(
                f"Alma does not accept the key for this. Check the key and its region, and that it may {right} "
                "from this network, in the Ex Libris Developer Network."
            )
        is_server_error = status >= HTTPStatus.INTERNAL_SERVER_ERROR
        if complaint and is_server_error:
            return NoAnswer(f"Alma has failed.{said}")
        if complaint:
            usual = "Check the id." if method == "GET" else "Mend what it names, and send again."
            return Declined(_ADVICE.get(complaint.code, f"Alma has refused. {usual}") + said, complaint.code)
        if method == "GET" and status == HTTPStatus.OK and "<holding" in text and not is_page:
            return Declined(
                "Alma's answer is not well-formed XML. Look in Alma for an odd character in the record.", ""
            )
        what = f"{'A web page' if is_page else 'Something unreadable'} (HTTP {status}) came in place of Alma's answer."
        if is_server_error or method == "PUT":
            return NoAnswer(f"{what} A proxy may be in the way.")
        kind = NoSuchCall if status == HTTPStatus.NOT_FOUND else NotAlma
        return kind(f"{what} A proxy may be in the way: sign in to it with a browser, or check the address.")

    def _quoted(self, complaint: Complaint) -> str:
        numbers = ", ".join(filter(None, (complaint.code, complaint.tracking_id)))
        return f" Alma says: “{complaint.message}” ({numbers}).".replace(self._key, "[key]")
