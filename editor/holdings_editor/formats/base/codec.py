"""What every file format provides, and the helpers that their readers and writers share."""

from abc import ABC, abstractmethod
from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar, Literal, NamedTuple

from holdings_editor.formats.base.errors import Unencodable, Unwritable
from holdings_editor.formats.encodings import charsets
from holdings_editor.marc.record import Field, Record, is_control_tag

Offsets = tuple[int, int]
"""Where a stretch of bytes or text starts and ends. A plain tuple, as one is made for every record of a file."""
Splitter = Callable[[bytes, bool], list[Offsets]]
"""Finds the whole records in a buffer, given whether the file ends there. The next buffer starts after the last."""

LONG_STRETCH = 500_000
"""A splitter looks for some sign of a record before it works through a buffer longer than this."""


class Layout(NamedTuple):
    """How a file is written. Unless the encoding is `fixed` (by the user, or as UTF-16), a record's bytes decide."""

    format: str
    encoding: str = charsets.UTF8
    basis: Literal["fixed", "declared", "guessed"] = "guessed"
    newline: str = "\n"


class Fillers(NamedTuple):
    """What stands before, between and after some records."""

    before: str
    between: str
    after: str


class Format(ABC):
    """Reads and writes the records of a file with a given layout."""

    head: ClassVar[str] = ""
    separator: ClassVar[str] = ""
    tail: ClassVar[str] = ""
    """What a new file has before, between and after its records."""
    self_contained: ClassVar[bool] = True
    """Whether a record's bytes mean the same in another file of the same format and encoding."""

    def __init__(self, layout: Layout, title: str) -> None:
        self.layout = layout
        self.title = title

    @abstractmethod
    def splitter(self) -> Splitter:
        """A new splitter, for one pass through one file."""

    @abstractmethod
    def parse(self, data: bytes) -> Record:
        """Read one stored record. Raises OverLimit and nothing else: any other trouble is marked on the record."""

    @abstractmethod
    def encoding_of(self, data: bytes) -> str:
        """The encoding that a stored record is in, and stays in when it is edited."""

    @abstractmethod
    def write(self, record: Record, number: int, beside: bytes | None = None) -> bytes:
        """The bytes of a record that is new to the file, in the style of the one `beside` it. Raises Unwritable."""

    @abstractmethod
    def rewrite(self, record: Record, stored: bytes) -> bytes:
        """The bytes of an edited record. The fields that were not edited keep theirs. Raises Unwritable."""

    def recoded(self, stored: bytes, encoding: str) -> bytes | None:
        """A stored record's bytes, from another encoding in this one, if it has more in it than `write` would give."""
        return None

    def filler_without_record(self, before: str, after: str, last: bool, only: bool) -> str:
        """The filler between the neighbours of a deleted record, from the filler `before` and `after` it.

        `last` says that it was the file's last record, and `only` that no other is left.
        """
        if not after.strip() and not last:
            return before
        return before.rstrip() + after

    def fillers_around_records(self, before: str, after: str, stored: bytes, only: bool) -> Fillers:
        """The filler around several records that take the place of a stored one, which may be the `only` one."""
        return Fillers(before, self.separator.replace("\n", self.layout.newline), after)

    def confirm(self, record: Record, data: bytes) -> bytes:
        """Read back what is about to be written, so that no format can change a field unnoticed. Returns `data`."""
        read_back = self.parse(data).fields
        for at, field in enumerate(record.fields):
            if at >= len(read_back) or (
                field.content != read_back[at].content and not self._is_respelled(field, read_back[at], data)
            ):
                remedy = "json" if self.layout.format == "marcxml" else "marcxml"
                raise refusal(record, field, f"would not be read back the same from {self.title}", remedy)
            if field.tag == "LDR" and len(self.splitter()(charsets.narrowed(data, self.layout.encoding), True)) > 1:
                raise refusal(record, field, f"would start another record in {self.title}", "marcxml")
        return data

    def unencodable(self, record: Record, field: Field, error: UnicodeEncodeError, encoding: str) -> Unwritable:
        """The error for a field with a character that the encoding lacks."""
        why = f"has the character U+{ord(error.object[error.start]):04X}, which {charsets.title(encoding)} cannot hold"
        if encoding == charsets.UTF8:
            return refusal(record, field, why, "json")
        return Unencodable(refusal(record, field, why, None).reason, field.uid, self.layout.format)

    def _is_respelled(self, field: Field, read_back: Field, data: bytes) -> bool:
        """Whether a field came back with nothing changed but the spelling of its text, for a reason of encoding.

        MARC-8 has no precomposed letters, and a kept byte may mean something in the encoding it is written to.
        """
        if field.tag != read_back.tag or field.indicators != read_back.indicators:
            return False
        if [code for code, _ in field.subfields] != [code for code, _ in read_back.subfields]:
            return False
        return bool(charsets.KEPT.search(field.text)) or self.encoding_of(data) == charsets.MARC8


def refusal(record: Record, field: Field, why: str, remedy: str | None) -> Unwritable:
    """The error for a field that cannot be written. `why` carries on a sentence that starts with the field."""
    place = next(at for at, other in enumerate(record.fields, 1) if other is field)
    return Unwritable(f"Field {field.tag} (number {place} in the record) {why}.", field.uid, remedy)


def is_control_field(tag: str, body: str, delimiter: str, blanks: str = " ") -> bool:
    """Whether a field is a control field, for the formats that do not say.

    A local field such as FMT is one if it has neither subfields nor two blank indicators.
    """
    if body.startswith(delimiter, 2):
        return False
    if is_control_tag(tag):
        return True
    return not tag.isdigit() and delimiter not in body and not (len(body) == 2 and not body.strip(blanks))


def stored_places(fields: Sequence[Field], stored: Sequence[Field]) -> Iterator[int | None]:
    """For each field, the position of a stored field with the same content: its own, if it still has that content."""
    unedited = {
        field.uid for field in fields if 0 <= field.uid < len(stored) and stored[field.uid].content == field.content
    }
    spare: dict[object, deque[int]] = defaultdict(deque)
    for at, field in enumerate(stored):
        if at not in unedited:
            spare[field.content].append(at)
    for field in fields:
        if field.uid in unedited:
            yield field.uid
        elif places := spare.get(field.content):
            yield places.popleft()
        else:
            yield None
