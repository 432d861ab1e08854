"""Which records of a file have each of its unique values."""

from bisect import bisect_left, insort
from collections.abc import Callable

_BUCKETS = 1 << 16

FileOrder = Callable[[int], tuple[int, ...]]
"""Sorts the keys of records into the order of the file."""


def by_key(key: int) -> tuple[int, ...]:
    """The order of a file whose records have their numbers as keys."""
    return (key,)


class Holders:
    """Which records have each name. The first holder is the earliest in the file, whenever it was added.

    First holders are packed into strings, as a dict of a million barcodes takes five times the memory.
    """

    def __init__(self, position: FileOrder = by_key) -> None:
        self._position = position
        self._buckets = [""] * _BUCKETS
        self._later: dict[str, list[int]] = {}

    def first(self, name: str) -> int | None:
        """The key of the first record that has the name."""
        bucket, opening = self._buckets[hash(name) % _BUCKETS], f"\x1e{name}\x1f"
        if opening not in bucket:
            return None
        start = bucket.index(opening) + len(opening)
        return int(bucket[start : bucket.index("\x1d", start)])

    def second(self, name: str) -> int | None:
        """The key of the next record that has the name."""
        return next(iter(self._later.get(name, ())), None)

    def add(self, name: str, key: int) -> int | None:
        """Note a holder. If there was one already, give whichever of this and the first is now a later holder."""
        first = self.first(name)
        if first is None:
            self._buckets[hash(name) % _BUCKETS] += _entry(name, key)
            return None
        later = key
        if self._position(key) < self._position(first):
            self._replace_first(name, first, key)
            later = first
        insort(self._later.setdefault(name, []), later, key=self._position)
        return later

    def remove(self, name: str, key: int) -> int | None:
        """Forget a holder. Give the record that becomes the first holder in its place, if any."""
        later = self._later.get(name, [])
        if self.first(name) == key:
            heir = later.pop(0) if later else None
            self._replace_first(name, key, heir)
            return heir
        at = bisect_left(later, self._position(key), key=self._position)
        if later[at : at + 1] == [key]:
            del later[at]
        return None

    def _replace_first(self, name: str, old: int, new: int | None) -> None:
        at = hash(name) % _BUCKETS
        self._buckets[at] = self._buckets[at].replace(_entry(name, old), "" if new is None else _entry(name, new))


def _entry(name: str, key: int) -> str:
    return f"\x1e{name}\x1f{key}\x1d"
