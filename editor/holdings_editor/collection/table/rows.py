"""What a record itself gives for the row of each of its locations."""

import re
import sys
from collections.abc import Sequence
from typing import NamedTuple

from holdings_editor.collection.table.extent import extent_of
from holdings_editor.collection.table.statement import statement_at
from holdings_editor.editing.bulk.searching import has_tag
from holdings_editor.formats.files.reading import Batch
from holdings_editor.holdings.display.field_text import text_of
from holdings_editor.holdings.display.notes import call_number_of
from holdings_editor.holdings.held.lines import Run
from holdings_editor.holdings.held.of_record import Holdings, holdings_of
from holdings_editor.linkage.location import Location
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS
from holdings_editor.linkage.titles import Identifiers, identifiers_of
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import LINKING_CODES

LACKING = "lacking"
"""The name of the extra cell that lists the gaps."""
PLACE = re.compile(r"(?P<tag>[0-9A-Z]{3})(?:\$(?P<codes>[0-9a-z]+)|/(?P<first>[0-9]{2})(?:-(?P<last>[0-9]{2}))?)?")
"""The name of any other extra cell: `583`, `852$x`, `LDR/17` or `008/22-24`."""

_BETWEEN_VALUES = " | "


class Row(NamedTuple):
    """One location of a record. `gaps` is None where some of the holdings were not read."""

    key: int
    location: int
    id: str
    identifiers: Identifiers
    place: str
    call_number: str
    statement: str
    years: tuple[Run, ...]
    gaps: int | None
    extras: tuple[str, ...]


def rows_by_record(extras: Sequence[str], batch: Batch) -> dict[int, list[Row]]:
    return {key: rows_of(key, record, extras) for key, record in zip(batch.keys, batch.records(), strict=True)}


def rows_of(key: int, record: Record, extras: Sequence[str] = ()) -> list[Row]:
    """A row for each location. A bibliographic record has none unless holdings are embedded in it."""
    if record.raw is not None:
        return [Row(key, 0, "", Identifiers(), "", "", "(the record cannot be read)", (), None, ("",) * len(extras))]
    identifiers = identifiers_of(record)
    if not identifiers.is_holdings and not record.tagged("852", *HOLDINGS_TAGS):
        return []
    structure, rows = analyse(record), []
    for number, location in enumerate(structure.locations):
        holdings = holdings_of(record, number)
        cells = tuple(_extra(name, structure, holdings) for name in extras)
        statement, shelf, extent = statement_at(record, location), _shelf(location), extent_of(holdings)
        rows.append(Row(key, number, record.id.strip(), identifiers, *shelf, statement, *extent, cells))
    return rows


def _shelf(location: Location) -> tuple[str, str]:
    """The place and the call number. Several 852s that each stand by themselves are all named."""
    fields = [field for field in location.fields if field.tag == "852"] or location.fields
    places = [location.name] if location.split_852 else [text_of(field, "abc") for field in fields]
    numbers = list(map(call_number_of, fields))
    return sys.intern(_each_once(places)), _each_once(numbers)


def _each_once(texts: list[str]) -> str:
    return texts[0] if len(texts) == 1 else _BETWEEN_VALUES.join(dict.fromkeys(filter(None, texts)))


def _extra(name: str, structure: Structure, holdings: Holdings) -> str:
    if name == LACKING:
        return "; ".join(holdings.held.lacking())
    place = PLACE.fullmatch(name)
    assert place, name
    fields = _fields_for(structure, place["tag"], holdings.location)
    if codes := place["codes"]:
        texts = [text_of(field, codes) for field in fields]
    else:
        texts = [structure.record.leader] if place["tag"] == "LDR" else list(map(_whole, fields))
    if place["first"]:
        texts = [text[int(place["first"]) : int(place["last"] or place["first"]) + 1] for text in texts]
    return _BETWEEN_VALUES.join(filter(None, texts))


def _fields_for(structure: Structure, tags: str, location: int) -> list[Field]:
    """The fields with a tag: those of holdings only if they are this location's, as others may be about any."""

    def is_here(field: Field) -> bool:
        lead = structure.lead(field)
        is_local = "852" <= lead.tag <= "878" or any(group.is_holdings for group in structure.groups_of(field))
        return not is_local or structure.location_of.get(lead.uid) == location

    found = [field for field in structure.record.fields if has_tag(field, tags)]
    return found if len(structure.locations) == 1 else list(filter(is_here, found))


def _whole(field: Field) -> str:
    return field.data + " ".join([value for code, value in field.subfields if code not in LINKING_CODES])
