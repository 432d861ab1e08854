"""Records in little memory, for a change to very many. They can be compared without being unpacked."""

import marshal
import zlib
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from itertools import compress
from operator import attrgetter, eq, is_
from typing import Any, TypeAlias

from holdings_editor.formats.files.index import FileIndex
from holdings_editor.marc.record import Damage, Field, Record

_digest = attrgetter("digest")
_COMPARED_AT_ONCE = 200
_WITHOUT_SHARING = 2
"""The last version of marshal that writes equal values alike, whichever of them are one object."""


class Packed(ABC):
    """Stands for a record, whose content has this `digest`."""

    __slots__ = ("digest",)
    digest: bytes

    @abstractmethod
    def unpacked(self) -> Record:
        """The record, with the identities of its fields. Any thread may ask."""


class Compressed(Packed):
    """A record in about a tenth of its memory.

    Made from an `earlier` state of the record it keeps only the fields that differ. Its `base` must then be set to
    what stands for that state.
    """

    __slots__ = ("_data", "base")

    def __init__(self, record: Record, earlier: Record | None = None) -> None:
        self.digest = digest_of(record)
        self.base: Packed | None = None
        positions = {field: at for at, field in enumerate(earlier.fields)} if earlier else {}
        fields = [positions.get(field, tuple(field)) for field in record.fields]
        self._data = zlib.compress(marshal.dumps((record.leader, fields, [*map(tuple, record.damage)], record.raw)), 1)

    def unpacked(self) -> Record:
        leader, fields, damage, raw = marshal.loads(zlib.decompress(self._data))
        earlier = self.base.unpacked().fields if self.base else ()
        fields = [earlier[field] if isinstance(field, int) else Field._make(field) for field in fields]
        return Record(leader, tuple(fields), tuple(map(Damage._make, damage)), raw)


class InFile(Packed):
    """A record that is read again from the file as it was opened."""

    __slots__ = ("_index", "_position")

    def __init__(self, index: FileIndex, position: int, digest: bytes) -> None:
        self._index, self._position, self.digest = index, position, digest

    def unpacked(self) -> Record:
        return self._index.record(self._position)


Kept: TypeAlias = Record | Packed | None
"""A record as a document keeps it. None stands for one that is not there: not yet added, or deleted."""


def digest_of(record: Record) -> bytes:
    """What is equal for records with the same content, and only for those."""
    from hashlib import blake2b

    content: Any = record.content
    return blake2b(marshal.dumps(content, _WITHOUT_SHARING), digest_size=15).digest()


def unpacked(kept: Kept) -> Record | None:
    return kept if kept is None or isinstance(kept, Record) else kept.unpacked()


def is_same(one: Kept, other: Kept) -> bool:
    """Whether two records, either of which may be absent, have the same content. Quick where they share fields."""
    if one is other or one is None or other is None:
        return one is other
    if not isinstance(one, Record):
        return one.digest == (digest_of(other) if isinstance(other, Record) else other.digest)
    if not isinstance(other, Record):
        return digest_of(one) == other.digest
    if one.leader != other.leader or one.raw != other.raw or len(one.fields) != len(other.fields):
        return False
    pairs = zip(one.fields, other.fields, strict=True)
    return all(first is second or first.content == second.content for first, second in pairs)


def alike(records: Mapping[int, Kept], others: Mapping[int, Kept]) -> list[int]:
    """The keys of the records that have the same content among the others."""
    keys = list(filter(others.__contains__, records)) if others else []
    ones, twos = list(map(records.__getitem__, keys)), list(map(others.__getitem__, keys))
    if all(map(is_, ones, twos)):  # as after an undo
        return keys
    found: list[int] = []
    for start in range(0, len(keys), _COMPARED_AT_ONCE):
        some = slice(start, start + _COMPARED_AT_ONCE)
        try:  # digests alone can be compared without a call for each
            answers = list(map(eq, map(_digest, ones[some]), map(_digest, twos[some])))
        except AttributeError:
            answers = list(map(is_same, ones[some], twos[some]))
        found += compress(keys[some], answers)
    return found


class Records(Mapping[int, Record | None]):
    """Records by key, each unpacked when it is asked for."""

    def __init__(self, kept: Mapping[int, Kept]) -> None:
        self.kept = kept

    def __getitem__(self, key: int) -> Record | None:
        return unpacked(self.kept[key])

    def __contains__(self, key: object) -> bool:
        return key in self.kept

    def __iter__(self) -> Iterator[int]:
        return iter(self.kept)

    def __len__(self) -> int:
        return len(self.kept)
