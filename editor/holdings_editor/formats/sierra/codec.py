"""The JSON of Sierra's API, in which a record is an object with a list of `varFields`."""

import json
from collections.abc import Iterator
from typing import Any

from holdings_editor.formats.base.codec import Splitter
from holdings_editor.formats.base.damage import NO_LEADER, assumed_leader, first_of_each, inspected
from holdings_editor.formats.base.errors import check_field_count
from holdings_editor.formats.base.read_only import ReadOnlyFormat
from holdings_editor.formats.base.text_format import Malformed
from holdings_editor.formats.marcjson import syntax
from holdings_editor.marc.record import HOLDINGS_LEADER, Damage, Field, Record, Subfield, is_control_tag

_Object = dict[str, Any]

_LEADER_GROUP = "_"
_LIBRARY_HAS_GROUP = "h"
"""Sierra sorts fields into groups, each named by a `fieldTag`. A field need not have a MARC tag as well."""
_LOCAL_TAG = "999"
_HOLDINGS_LOCATION, _RECORD_TYPE = "40", "80"
"""The numbers of two fixed fields."""

_decode = json.JSONDecoder(parse_int=str, parse_float=str, strict=False).decode


def _text(holder: _Object, key: str) -> str:
    value = holder.get(key)
    if not isinstance(value, str | None):
        raise Malformed(f"its “{key}” is not text")
    return value or ""


def _objects(holder: _Object, key: str) -> list[_Object]:
    values = holder.get(key) or []
    if not (isinstance(values, list) and all(isinstance(value, dict) for value in values)):
        raise Malformed(f"its “{key}” is not a list of objects")
    return values


def _fixed_field(entry: _Object, number: str) -> str:
    """The value of a fixed field. They come under their numbers, or in a list."""
    fixed = entry.get("fixedFields")
    if isinstance(fixed, list):
        fixed = {str(one.get("number")): one for one in fixed if isinstance(one, dict)}
    found = fixed.get(number) if isinstance(fixed, dict) else None
    value = found.get("value") if isinstance(found, dict) else None
    return value.strip() if isinstance(value, str) else ""


def _subfields(source: _Object) -> list[Subfield]:
    """The subfields of a data field. Text that is not in one is ‡a."""
    content = _text(source, "content")
    listed = [(_text(one, "tag"), _text(one, "content")) for one in _objects(source, "subfields")]
    if content.startswith("|") and not listed:
        return [(chunk[:1], chunk[1:]) for chunk in content.split("|")[1:]]
    return [("a", content), *listed] if content else listed


def _field(source: _Object, is_holdings: bool, uid: int, damage: list[Damage]) -> Field:
    tag, group, subfields = _text(source, "marcTag").strip(), _text(source, "fieldTag"), _subfields(source)
    if not tag and group == _LIBRARY_HAS_GROUP and is_holdings:
        return Field("866", " 0", tuple(subfields), "", uid)
    if not tag:
        return Field(_LOCAL_TAG, "  ", (("9", group), *subfields), "", uid)
    if is_control_tag(tag) and not source.get("subfields"):
        return Field(tag, "", (), _text(source, "content"), uid)
    indicators = first_of_each(_text(source, "ind1"), _text(source, "ind2"), tag, uid, damage)
    return Field(tag, indicators, tuple(subfields), "", uid)


def _identifying_fields(entry: _Object, is_holdings: bool) -> Iterator[Field]:
    """The record's number and, for holdings, its title's number and its location, which Sierra keeps outside MARC."""
    if number := _text(entry, "id"):
        yield Field("001", "", (), number, 0)
    if is_holdings:
        titles = entry.get("bibIds")
        if isinstance(titles, list) and titles and isinstance(titles[0], str):
            yield Field("004", "", (), titles[0], 0)
        if location := _fixed_field(entry, _HOLDINGS_LOCATION):
            yield Field("852", "  ", (("b", location),), "", 0)


def _is_holdings(entry: _Object, leader: str | None, tags: set[str]) -> bool:
    if leader:
        return Record(leader, ()).is_holdings
    if _fixed_field(entry, _HOLDINGS_LOCATION) or _fixed_field(entry, _RECORD_TYPE) == "c":
        return True
    return assumed_leader(Field(tag, "", (), "", 0) for tag in tags) == HOLDINGS_LEADER


def _record(entry: _Object) -> Record:
    sources = _objects(entry, "varFields")
    check_field_count(len(sources))
    given = next((one for one in sources if one.get("fieldTag") == _LEADER_GROUP), None)
    leader = _text(given, "content") or None if given else None
    sources = [one for one in sources if one is not given]
    tags = {_text(one, "marcTag") for one in sources}
    is_holdings = _is_holdings(entry, leader, tags)
    lacking = [field for field in _identifying_fields(entry, is_holdings) if field.tag not in tags]
    fields = [field._replace(uid=uid) for uid, field in enumerate(lacking)]
    damage: list[Damage] = []
    fields += [_field(one, is_holdings, uid, damage) for uid, one in enumerate(sources, len(fields))]
    record = inspected(leader, fields, damage)
    return record._replace(leader=HOLDINGS_LEADER) if is_holdings and NO_LEADER in record.damage else record


class Sierra(ReadOnlyFormat):
    """The format: one record, an array, one record a line, or a wrapper such as `entries`."""

    def splitter(self) -> Splitter:
        return syntax.KeyedObjectFinder("varFields")

    def read(self, text: str, encoding: str) -> Record:
        try:
            entry = _decode(text)
        except (ValueError, RecursionError):
            raise Malformed("it is cut off, or is not valid JSON") from None
        if not isinstance(entry, dict):
            raise Malformed("it is not an object")
        return _record(entry)
