"""Which locations of a record the ids of an item list name."""

from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

from holdings_editor.collection.items.item_list import key_of
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, holdings_of
from holdings_editor.linkage.holdings_ids import holdings_ids
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Record
from holdings_editor.marc.working import holdings_id_of

_FOLIO_INDICATORS = "ff"


class Named(NamedTuple):
    """An id by its `key_of`, with the location that has it; None for the record as a whole."""

    key: str
    location: int | None

    def holdings(self, record: Record) -> list[Holdings]:
        """The basic unit of each location that it names."""
        every = range(len(analyse(record).locations))
        return [holdings_of(record, at) for at in every if self.location in (None, at)]


def ids_of(record: Record) -> Iterator[Named]:
    """The id in each 852 of an export from Alma, that of a fetched record, the 001, and FOLIO's id in 999."""
    own = [holdings_id_of(record), record.id]
    own += [one for field in record.tagged("999") if field.indicators == _FOLIO_INDICATORS for one in field.values("i")]
    seen = {""}
    in_852s = [(value, field) for field in record.tagged("852") for _, value in holdings_ids(field)]
    for value, field in [*in_852s, *((one, None) for one in own)]:
        if (key := key_of(value)) not in seen:
            seen.add(key)
            yield Named(key, analyse(record).location_of[field.uid] if field else None)


def held_in(holdings: list[Holdings]) -> Held:
    """What some locations hold together."""
    return reduce(Held.union, (one.held for one in holdings))
