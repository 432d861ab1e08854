"""Which records a document has, and in what order."""

from array import array
from bisect import bisect_left
from collections.abc import Collection

FIRST_NEW_KEY = 1 << 30
"""A record of the opened file has its position there as its key. Other records have keys from here on."""

Place = tuple[int, ...]
"""Sorts records. It starts with the position of the file's record that this one is or follows, or with -1."""


def anchor(place: Place) -> int:
    """The position of the file's record that a place is or follows; -1 before the first."""
    return place[0]


class Order:
    """The keys of a document's records in order, and a place for every key, also once its record is deleted.

    Record 5 of the file has the place (5, 0). A new one straight after it has (5, 0, -key, 0), so that the newest
    comes first, and one at the end of the document has (5, key, 0), so that the newest comes last.
    """

    def __init__(self) -> None:
        self.keys = array("i")
        self._places: dict[int, Place] = {}
        self._last: Place = (-1, 0)

    def place(self, key: int) -> Place:
        return self._places.get(key) or (key, 0)

    def sorted(self, keys: Collection[int]) -> list[int]:
        """The keys in the order of their places."""
        return sorted(keys, key=self.place) if self._places else sorted(keys)

    def row(self, key: int) -> int | None:
        """The row of a key, or None if its record is not there."""
        row = self._row_for(key)
        return row if row < len(self.keys) and self.keys[row] == key else None

    def _row_for(self, key: int) -> int:
        """The row that a key has or would have. Up to the first added or deleted record, that is the key itself."""
        if key < len(self.keys) and self.keys[key] == key >= 0:
            return key
        return bisect_left(self.keys, self.place(key), key=self.place)

    def extend(self, positions: range) -> None:
        """Append more records of the file."""
        self.keys.extend(positions)
        if positions:
            self._last = (positions[-1], 0)

    def reserve(self, after: int | None) -> int:
        """A key whose place is straight after a record, or after all that have a place so far. After -1 is first."""
        key = FIRST_NEW_KEY + len(self._places)
        if after is None:
            place: Place = (anchor(self._last), key, 0)
        elif after == key - 1 and self._places:  # a run of new records, whose places need not grow
            *run, number = self.place(after)
            place = (*run, number + 1)
        else:
            place = (*self.place(after), -key, 0)
        self._places[key] = place
        self._last = max(self._last, place)
        return key

    def change(self, added: Collection[int], removed: Collection[int]) -> None:
        """Add and remove keys in one pass, however many there are. `keys` becomes a new array."""
        if not added and not removed:
            return
        keys, done = array("i"), 0
        for key in sorted([*added, *removed], key=self.place):
            row = self._row_for(key)
            keys += self.keys[done:row]
            done = row + 1 if key in removed else row
            if key in added:
                keys.append(key)
        self.keys = keys + self.keys[done:]
