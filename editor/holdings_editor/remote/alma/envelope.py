"""The `holding` element around a record. It goes back as it came, since Alma resets whatever a PUT leaves out."""

import re

from holdings_editor.formats.files.writing import revised
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record
from holdings_editor.remote.alma.answers import value
from holdings_editor.remote.alma.calls import Answer
from holdings_editor.remote.catalog import Address, Stored
from holdings_editor.remote.working_file import MARCXML

_PLACE = "<record/>"
_DECLARATION = re.compile(rb"\A(?:\xef\xbb\xbf)?\s*(?:<\?xml\b.*?\?>)?\s*", re.DOTALL)


def opened(answer: Answer, address: Address) -> Stored:
    """Take a record out of its envelope. Raises Refused unless it is the one that was asked for."""
    body = _DECLARATION.sub(b"", answer.body, count=1)
    offsets = MARCXML.splitter()(body, True)
    if answer.root.tag != "holding" or len(offsets) != 1 or len(answer.root.findall("record")) != 1:
        raise Refused("Alma's answer has no MARC holdings record in it. Look at the record in Alma.")
    if value(answer.root, "holding_id") != address.holdings_id:
        raise Refused("Alma has answered with another holdings record. Look at the record in Alma.")
    ((start, end),) = offsets
    record = MARCXML.parse(body[start:end])
    if record.raw is not None:
        raise Refused("The record in Alma's answer cannot be read. Look at it in Alma.")
    envelope = body[:start].decode() + _PLACE + body[end:].decode().rstrip()
    return Stored(record, envelope, value(answer.root, "suppress_from_publishing") == "true", body[start:end])


def closed(current: Stored, record: Record) -> bytes:
    """The envelope that was just read, around another record. The fields that are unchanged keep their bytes."""
    before, _, after = current.envelope.partition(_PLACE)
    inside = revised(MARCXML, current.written, record)
    return b'<?xml version="1.0" encoding="UTF-8"?>' + before.encode() + inside + after.encode()
