"""What the editor needs of a library system. There is no way to create or delete a record."""

from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple, Protocol

from holdings_editor.linkage.titles import Title
from holdings_editor.marc.errors import Cancelled, EditorError
from holdings_editor.marc.record import Record


class Stopped(EditorError):
    """No further call can succeed for the time being. Any other EditorError concerns only the record at hand."""


class NoAnswer(EditorError):
    """A call may have arrived, but no usable answer came."""


class Rejected(EditorError):
    """The system has answered a record with an error. That may have arisen after the record was stored."""


class Abandoned(Cancelled):
    """The user stopped waiting for the answer to a call that may have arrived."""


class TryAgain(EditorError):
    """The system was too busy to take a record, and has been given a pause."""


class Kind(StrEnum):
    """What an id names."""

    TITLE = "title"
    HOLDINGS = "holdings"
    BARCODE = "barcode"
    SET = "set"


class Wanted(NamedTuple):
    """Something to fetch. `title_id` spares a call where it is known."""

    kind: Kind
    id: str
    title_id: str = ""


class Address(NamedTuple):
    """The system's own ids of a holdings record and its title. They need not be its 001 and 004."""

    title_id: str
    holdings_id: str


class Origin(NamedTuple):
    """Which catalog answers at a URL. What the system does not tell is empty.

    `key_mark` is a one-way mark of the key, which stands in for an institution or environment that is not told.
    """

    system: str
    url: str
    institution: str = ""
    environment: str = ""
    instance: str = ""
    key_mark: str = ""

    @property
    def is_known(self) -> bool:
        return bool(self.institution and self.environment)

    @property
    def name(self) -> str:
        return f"{self.institution or 'an unnamed institution'} ({self.environment or 'environment unknown'})"

    def is_same(self, other: "Origin") -> bool:
        """Whether both are surely one catalog."""
        told = zip(
            (self.institution, self.environment, self.instance),
            (other.institution, other.environment, other.instance),
            strict=True,
        )
        if (self.system, self.url) != (other.system, other.url) or any(a and b and a != b for a, b in told):
            return False
        return (self.is_known and other.is_known) or bool(self.key_mark and self.key_mark == other.key_mark)


class Stored(NamedTuple):
    """A holdings record as the system has it.

    `envelope` is what the system keeps around the record, and `written` the record in the system's own bytes.
    """

    record: Record
    envelope: str
    is_suppressed: bool = False
    written: bytes = b""


class Item(NamedTuple):
    """A piece. `status` is empty for one that the library has, and else says why not, such as "missing"."""

    id: str
    barcode: str
    description: str
    status: str = ""


class Rights(NamedTuple):
    """What a key may do."""

    origin: Origin
    may_write: bool


class Watch:
    """Tells how far a job has come. It is called while waiting too, so that `report` can raise Cancelled."""

    def __init__(self, report: Callable[[int, int], None] = lambda done, total: None) -> None:
        self._report = report
        self._done = self._total = 0

    def at(self, done: int, total: int) -> None:
        self._done, self._total = done, total
        self()

    def __call__(self) -> None:
        self._report(self._done, self._total)


class Catalog(Protocol):
    """A library system, reached with one key. Every method may raise Stopped, Cancelled or another EditorError."""

    name: str
    watch: Watch

    def origin(self) -> Origin:
        """Ask whose catalog this is."""

    def rights(self) -> Rights:
        """Try the key, without changing anything."""

    def members(self, set_id: str) -> list[Wanted]:
        """What is in a set."""

    def locate(self, wanted: Wanted) -> list[Address]:
        """The holdings records that an id leads to: at least one."""

    def title(self, address: Address) -> Title:
        """The title that a holdings record belongs to, with its ISSN and OCLC numbers."""

    def items(self, address: Address) -> list[Item]:
        """All items of a holdings record."""

    def read(self, address: Address, is_urgent: bool = False) -> Stored:
        """A holdings record. An urgent call is made even near the end of a quota."""

    def replace(self, address: Address, current: Stored, record: Record) -> Stored:
        """Put a record into the envelope that was just read, once, and return what the system made of it.

        After NoAnswer, Rejected or Abandoned it may have arrived. After any other error it has not.
        """

    def close(self) -> None:
        """Let go of the network."""
