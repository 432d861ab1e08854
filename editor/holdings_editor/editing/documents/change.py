"""What one step of undo does to a document's records."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from operator import not_
from typing import Any, overload

from holdings_editor.editing.documents.packing import Kept, unpacked
from holdings_editor.marc.record import Record


class RecordChange:
    """One record before and after. None stands for one that is not there: not yet added, or deleted.

    It unpacks as `key, before, after`. A packed record is unpacked each time that it is asked for.
    """

    __slots__ = ("kept_after", "kept_before", "key")

    def __init__(self, key: int, before: Kept, after: Kept) -> None:
        self.key, self.kept_before, self.kept_after = key, before, after

    @property
    def before(self) -> Record | None:
        return unpacked(self.kept_before)

    @property
    def after(self) -> Record | None:
        return unpacked(self.kept_after)

    def __iter__(self) -> Iterator[Any]:
        return iter((self.key, self.before, self.after))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RecordChange) and tuple(self) == tuple(other)


class Change:
    """The changes to records that make one step of undo.

    Where they may be very many, go by `keys` and its like: `records` has to unpack what it is asked for.
    """

    __slots__ = ("adds_or_deletes", "afters", "befores", "keys")

    def __init__(self, records: Iterable[RecordChange] = ()) -> None:
        self.keys: list[int] = []
        self.befores: list[Kept] = []
        self.afters: list[Kept] = []
        self.adds_or_deletes = False
        self.extend(records)

    def extend(self, records: Iterable[RecordChange]) -> None:
        """Add to a change that has not been made yet."""
        for record in records:
            self.keys.append(record.key)
            self.befores.append(record.kept_before)
            self.afters.append(record.kept_after)
            self.adds_or_deletes |= record.kept_before is None or record.kept_after is None

    @property
    def records(self) -> Sequence[RecordChange]:
        return _RecordChanges(self)

    @property
    def kept_keys(self) -> list[int]:
        """The keys of the records that are there afterwards."""
        return list(compress(self.keys, self.afters)) if self.adds_or_deletes else self.keys

    def without(self, keys: set[int]) -> "Change":
        """The change to all records but these."""
        wanted = list(map(not_, map(keys.__contains__, self.keys)))
        return self._like(*(list(compress(one, wanted)) for one in (self.keys, self.befores, self.afters)))

    def parts(self, count: int) -> Iterator["Change"]:
        """The change cut into so many of about the same size."""
        for part in range(count):
            some = slice(part * len(self.keys) // count, (part + 1) * len(self.keys) // count)
            yield self._like(self.keys[some], self.befores[some], self.afters[some])

    def inverse(self) -> "Change":
        return self._like(self.keys[::-1], self.afters[::-1], self.befores[::-1])

    def _like(self, keys: list[Any], befores: list[Any], afters: list[Any]) -> "Change":
        change = Change()
        change.keys, change.befores, change.afters, change.adds_or_deletes = keys, befores, afters, self.adds_or_deletes
        return change


class _RecordChanges(Sequence[RecordChange]):
    def __init__(self, change: Change) -> None:
        self._columns = change.keys, change.befores, change.afters

    def __len__(self) -> int:
        return len(self._columns[0])

    def __iter__(self) -> Iterator[RecordChange]:
        return map(RecordChange, *self._columns)

    @overload
    def __getitem__(self, at: int) -> RecordChange: ...
    @overload
    def __getitem__(self, at: slice) -> list[RecordChange]: ...
    def __getitem__(self, at: int | slice) -> RecordChange | list[RecordChange]:
        keys, befores, afters = self._columns
        if isinstance(at, slice):
            return list(map(RecordChange, keys[at], befores[at], afters[at]))
        return RecordChange(keys[at], befores[at], afters[at])
