"""What every file format provides, and the list of them."""

import importlib
from abc import ABC, abstractmethod
from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import ClassVar, Literal, NamedTuple

from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.encodings import charsets
from holdings_editor.marc.record import Field, Record, is_control_tag

Offsets = tuple[int, int]
Splitter = Callable[[bytes, bool], list[Offsets]]
"""Finds the whole records in a buffer, given whether the file ends there. The next buffer starts after the last."""

LONG_STRETCH = 500_000
"""A splitter looks for some sign of a record before it works through a buffer longer than this."""


class FormatInfo(NamedTuple):
    title: str
    suffixes: tuple[str, ...]
    implementation: str
    holds_marc8: bool = False


FORMATS = {
    "iso2709": FormatInfo(
        "ISO 2709", (".mrc", ".marc", ".dat", ".usmarc", ".mrc8"), "iso2709.codec.Iso2709", holds_marc8=True
    ),
    "marcxml": FormatInfo("MARCXML", (".xml", ".mrx", ".marcxml"), "marcxml.codec.MarcXml"),
    "json": FormatInfo("MARC-in-JSON", (".json", ".jsonl", ".ndjson"), "marcjson.codec.MarcJson"),
    "mrk": FormatInfo("MARCMaker text", (".mrk", ".mrk8"), "mrk.codec.Mrk", holds_marc8=True),
    "aleph": FormatInfo("Aleph sequential", (".seq",), "aleph.codec.Aleph"),
}


def format_of_suffix(path: Path) -> str | None:
    return next((name for name, kind in FORMATS.items() if path.suffix.lower() in kind.suffixes), None)


class Layout(NamedTuple):
    """How a file is written. Unless the encoding is `fixed` (by the user, or as UTF-16), a record's bytes decide."""

    format: str
    encoding: str = charsets.UTF8
    basis: Literal["fixed", "declared", "guessed"] = "guessed"
    newline: str = "\n"


class Format(ABC):
    """Reads and writes the records of a file with a given layout."""

    head: ClassVar[str] = ""
    separator: ClassVar[str] = ""
    tail: ClassVar[str] = ""
    self_contained: ClassVar[bool] = True
    """Whether a record's bytes mean the same in another file of the same format and encoding."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout

    @abstractmethod
    def splitter(self) -> Splitter: ...

    @abstractmethod
    def parse(self, data: bytes) -> Record:
        """Raises OverLimit and nothing else: any other trouble is marked on the record."""

    @abstractmethod
    def encoding_of(self, data: bytes) -> str:
        """The encoding that a stored record is in, and stays in when it is edited."""

    @abstractmethod
    def write(self, record: Record, number: int, beside: bytes | None = None) -> bytes:
        """A record that is new to the file, in the style of the one `beside` it. Raises Unwritable."""

    @abstractmethod
    def rewrite(self, record: Record, stored: bytes) -> bytes:
        """An edited record. The fields that were not edited keep their bytes. Raises Unwritable."""

    def close_gap(self, before: str, after: str, last: bool, only: bool) -> str:
        """What stands between the neighbours of a deleted record, from what stood before and after it."""
        return before if not after.strip() and not last else before.rstrip() + after

    def open_gap(self, before: str, after: str, stored: bytes, only: bool) -> tuple[str, str, str]:
        """What stands before, between and after several records that take the place of a stored one."""
        return before, self.separator.replace("\n", self.layout.newline), after

    def confirm(self, record: Record, data: bytes) -> bytes:
        """Read back what is about to be written, so that no format can change a field unnoticed."""
        found = self.parse(data).fields
        for at, field in enumerate(record.fields):
            if at >= len(found) or (field[:4] != found[at][:4] and not self._is_respelled(field, found[at], data)):
                title = FORMATS[self.layout.format].title
                remedy = "json" if self.layout.format == "marcxml" else "marcxml"
                raise refusal(record, field, f"would not be read back the same from {title}", remedy)
        return data

    def _is_respelled(self, field: Field, found: Field, data: bytes) -> bool:
        """MARC-8 has no precomposed letters, and a kept byte may mean something in the encoding it is written to."""
        if field[:2] != found[:2] or [code for code, _ in field.subfields] != [code for code, _ in found.subfields]:
            return False
        return bool(charsets.KEPT.search(field.text)) or self.encoding_of(data) == charsets.MARC8


@lru_cache
def format_for(layout: Layout) -> Format:
    """Only the format in use is imported, to keep the start short."""
    module, name = FORMATS[layout.format].implementation.rsplit(".", 1)
    implementation: type[Format] = getattr(importlib.import_module(f"holdings_editor.formats.{module}"), name)
    return implementation(layout)


def refusal(record: Record, field: Field, why: str, remedy: str | None) -> Unwritable:
    place = next(at for at, other in enumerate(record.fields, 1) if other is field)
    return Unwritable(f"Field {field.tag} (number {place} in the record) {why}.", field.uid, remedy)


def unencodable(record: Record, field: Field, error: UnicodeEncodeError, encoding: str) -> Unwritable:
    why = f"has the character U+{ord(error.object[error.start]):04X}, which {charsets.title(encoding)} cannot hold"
    return refusal(record, field, why, "json" if encoding == charsets.UTF8 else "marcxml")


def is_control_field(tag: str, body: str, delimiter: str, blanks: str = " ") -> bool:
    """For formats that do not say. A local field such as FMT is a control field if it has no subfields."""
    if body.startswith(delimiter, 2):
        return False
    if is_control_tag(tag):
        return True
    return not tag.isdigit() and delimiter not in body and not (len(body) == 2 and not body.strip(blanks))


def stored_places(fields: Sequence[Field], stored: Sequence[Field]) -> Iterator[int | None]:
    """For each field, the position of a stored field with the same content: its own, if it still has that content."""
    own = {f.uid for f in fields if 0 <= f.uid < len(stored) and stored[f.uid][:4] == f[:4]}
    spare: dict[object, deque[int]] = defaultdict(deque)
    for at, field in enumerate(stored):
        if at not in own:
            spare[field[:4]].append(at)
    for field in fields:
        if field.uid in own:
            yield field.uid
        else:
            yield places.popleft() if (places := spare.get(field[:4])) else None
