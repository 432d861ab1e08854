"""What ties a record of a working file to the catalog, kept in local fields of the record itself.

So the tie goes wherever the record goes: through undo, recovery, sorting, export and every format. The first field is
for people to read. The others hold the whole tie as JSON, compressed and in Base64, where no edit of the record's text
reaches it and zlib's checksum shows any damage.
"""

import base64
import json
import zlib
from collections.abc import Sequence
from typing import NamedTuple

from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, data_field
from holdings_editor.marc.working import WORKING_TAG
from holdings_editor.remote.catalog import Address, Origin, Stored

FORMAT_VERSION = 1

_FIELD_CHARACTERS = 1800
"""Within what every format, and other programs, take in one field."""
_MOST_UNPACKED = 64 * 1024 * 1024
_REMEDY = "Undo that, or fetch the record again."


class Tie(NamedTuple):
    """Where a record came from, and its `base`: what the catalog held when it was last asked."""

    origin: Origin
    address: Address
    base: Stored
    date: str
    connection: str = ""
    added: Sequence[str] = ()
    """The tag and $a of each field that was added for the title or an item."""
    added_digest: str = ""
    """Of those fields as they were fetched."""
    is_confirmed: bool = True
    """False if the base is what was about to be sent, and not the catalog's answer to that."""


def fields_of(tie: Tie) -> list[Field]:
    """The fields that keep a tie."""
    record = tie.base.record
    origin = tie.origin._replace(key_mark="") if tie.origin.is_known else tie.origin
    values = tie._asdict() | {
        "origin": origin._asdict(),
        "address": tie.address._asdict(),
        "base": {
            "leader": record.leader,
            "fields": [field.content for field in record.fields],
            "envelope": tie.base.envelope,
            "is_suppressed": tie.base.is_suppressed,
        },
    }
    packed = base64.b64encode(zlib.compress(json.dumps(values, separators=(",", ":")).encode(), 9)).decode()
    heading = [
        ("v", str(FORMAT_VERSION)),
        ("a", f"{origin.system}: {origin.name}"),
        ("b", tie.address.title_id),
        ("c", tie.address.holdings_id),
        ("d", tie.date),
        *([("s", "suppressed")] if tie.base.is_suppressed else []),
    ]
    parts = [packed[at : at + _FIELD_CHARACTERS] for at in range(0, len(packed), _FIELD_CHARACTERS)]
    return [data_field(WORKING_TAG, "  ", subfields) for subfields in (heading, *([("z", part)] for part in parts))]


def tie_of(record: Record) -> Tie | None:
    """A record's tie, or None if it has none. Raises Refused if it cannot be trusted."""
    fields = record.tagged(WORKING_TAG)
    if not fields:
        return None
    headings = [field for field in fields if field.get("v") is not None]
    if len(headings) > 1:
        raise Refused(f"It has the {WORKING_TAG} fields of more than one record. {_REMEDY}")
    version = (headings[0].get("v") or "") if headings else ""
    if version.isdecimal() and int(version) > FORMAT_VERSION:
        raise Refused("It was fetched by a newer Holdings Editor. Send it with that one.")
    damaged = Refused(f"Its {WORKING_TAG} fields, which keep what was fetched, have been changed. {_REMEDY}")
    try:
        tie = _unpacked("".join(part for field in fields for part in field.values("z")))
    except (ValueError, TypeError, KeyError, zlib.error, RecursionError):
        raise damaged from None
    if version != str(FORMAT_VERSION) or (headings[0].get("b"), headings[0].get("c")) != tie.address:
        raise damaged
    return tie


def _unpacked(packed: str) -> Tie:
    inflater = zlib.decompressobj()
    text = inflater.decompress(base64.b64decode(packed, validate=True), _MOST_UNPACKED)
    if not inflater.eof or inflater.unused_data:
        raise ValueError("not whole")
    values = json.loads(text)
    base = values["base"]
    fields = tuple(
        Field(tag, indicators, tuple((code, value) for code, value in subfields), data, at)
        for at, (tag, indicators, subfields, data) in enumerate(base["fields"])
    )
    values["base"] = Stored(Record(base["leader"], fields), base["envelope"], base["is_suppressed"])
    values["origin"], values["address"] = Origin(**values["origin"]), Address(**values["address"])
    return Tie(**values)
