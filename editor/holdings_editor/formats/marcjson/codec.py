"""MARC-in-JSON: one object, an array, one record a line, or inside a wrapper such as FOLIO's."""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from holdings_editor.formats.base.codec import Fillers, Format, Layout, Offsets, Splitter
from holdings_editor.formats.base.damage import first_of_each, inspected
from holdings_editor.formats.base.errors import check_field_count
from holdings_editor.formats.base.leaders import LEADER_TAGS
from holdings_editor.formats.base.text_format import (
    Anatomy,
    Malformed,
    TextConventions,
    TextFormat,
    indent_before,
    newline_in,
)
from holdings_editor.formats.encodings import charsets
from holdings_editor.formats.marcjson import syntax
from holdings_editor.marc.record import Damage, Field, Record

Pairs = tuple[tuple[str, Any], ...]
"""An object. A dictionary would lose a key that is repeated."""

_decode = json.JSONDecoder(object_pairs_hook=tuple, parse_int=str, parse_float=str, strict=False).raw_decode
_FILLER = re.compile(r"[\s,:]*+")
_FIRST_FIELD = re.compile(r'"fields"\s*:\s*\[\s*')
_HARMLESS_BRACKETS = 90
"""So many lists, beyond one for each field, cannot nest to the limit."""
_SURROGATE = re.compile("[\ud800-\udfff]")


def _record(members: Pairs, damage: list[Damage]) -> Record:
    """The record that the members of an object make. Raises Malformed or OverLimit."""
    by_key = dict(members)
    leader, values = by_key.get("leader"), by_key.get("fields", [])
    if leader is None:
        leader = next((value for name, value in members if name in LEADER_TAGS), None)
    if not isinstance(leader, str | None) or not isinstance(values, list) or len(by_key) < len(members):
        raise Malformed("it does not have one leader and one list of fields")
    if "fields" not in by_key and len(by_key) > 1:
        raise Malformed("it has no list of fields")
    check_field_count(len(values))
    return inspected(leader, [_field(value, uid, damage) for uid, value in enumerate(values)], damage)


def _field(value: object, uid: int, damage: list[Damage]) -> Field:
    if isinstance(value, tuple) and len(value) > 1:
        others = ", ".join(name for name, _ in value if len(name) != 3)
        damage.append(Damage("syntax", f"A field has keys beside its tag ({others}), which were passed over.", uid))
        value = tuple((name, content) for name, content in value if len(name) == 3)
    match value:
        case tuple(((str(tag), str() | None as data),)):
            return Field(tag, "", (), data or "", uid)
        case tuple(((str(tag), tuple(members)),)):
            by_key = dict(members)
            first, second, data = by_key.get("ind1") or " ", by_key.get("ind2") or " ", by_key.get("text", "")
            subfields = by_key.get("subfields", [])
            if all(isinstance(text, str) for text in (first, second, data)) and isinstance(subfields, list):
                indicators = first_of_each(first, second, tag, uid, damage)
                return Field(tag, indicators, tuple(_subfields(tag, subfields)), data, uid)
    raise Malformed(f"its field number {uid + 1} is not a tag with a text or with subfields")


def _subfields(tag: str, values: list[object]) -> Iterator[tuple[str, str]]:
    for subfield in values:
        if not isinstance(subfield, tuple):
            raise Malformed(f"a subfield of {tag} is not a code with a text")
        for code, value in subfield:
            if not isinstance(value, str | None):
                raise Malformed(f"a subfield of {tag} is not a code with a text")
            yield code, value or ""


def _walk(text: str) -> Anatomy:
    """Read a record member by member.

    That is slower than decoding the whole, but finds the offsets, and the fields before the end of a cut-off record.
    """
    members: list[tuple[str, Any]] = []
    leader, offsets, damage = None, list[Offsets](), []
    try:
        at = _skip(text, 1)
        while text[at] != "}":
            name, at = _decode(text, at)
            start = _skip(text, at)
            if name == "fields" and text[start] == "[":
                fields: list[object] = []
                members.append((name, fields))
                at = _walk_list(text, start, fields, offsets)
            else:
                value, at = _decode(text, start)
                members.append((str(name), value))
                leader = (start, at) if name == "leader" else leader
            at = _skip(text, at)
    except (ValueError, IndexError) as error:
        if not offsets or not _is_at_end(text, error):
            raise Malformed("it is not valid JSON") from None
        damage.append(Damage("cut-off", f"The record is cut off after {len(offsets)} fields."))
    record = _record(tuple(members), damage)
    has_leader_field = len(record.fields) < len(offsets)  # such a record is written anew
    return Anatomy(record, None, []) if has_leader_field else Anatomy(record, leader, offsets)


def _is_at_end(text: str, error: Exception) -> bool:
    return not isinstance(error, json.JSONDecodeError) or error.pos >= len(text) or "Unterminated" in error.msg


def _walk_list(text: str, start: int, values: list[object], offsets: list[Offsets]) -> int:
    """Add the values of a list and their offsets to those given, and return where the list ends."""
    at = _skip(text, start + 1)
    while text[at] != "]":
        value, end = _decode(text, at)
        values.append(value)
        offsets.append((at, end))
        at = _skip(text, end)
    return at + 1


def _skip(text: str, at: int) -> int:
    """The position after any blanks, commas and colons."""
    return found.end() if (found := _FILLER.match(text, at)) else at


def _value(field: Field) -> dict[str, object]:
    if field.is_control:
        return {field.tag: field.data}
    content: dict[str, object] = {"ind1": field.indicators[0], "ind2": field.indicators[1]}
    if field.data:
        content["text"] = field.data
    return {field.tag: content | {"subfields": [{code: value} for code, value in field.subfields]}}


def _dump(value: object, as_ascii: bool, indent: str | None = None, colon: str = ":") -> str:
    text = json.dumps(value, ensure_ascii=as_ascii, indent=indent, separators=(",", colon))
    return _SURROGATE.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


class _Packed(NamedTuple):
    """A record that is stored in a string: FOLIO packs JSON so, and Alma MARCXML."""

    format: Format
    before: bytes
    record: bytes
    after: bytes


def _packed_format(data: bytes) -> Format:
    if not data.startswith(b"<"):
        return MarcJson(Layout("json", charsets.UTF8, "fixed"), "MARC-in-JSON")
    from holdings_editor.formats.marcxml.codec import MarcXml  # few files need it

    return MarcXml(Layout("marcxml", charsets.UTF8, "fixed"), "MARCXML")


def _unpack(text: str) -> _Packed:
    try:
        data = charsets.encode(_decode(text + '"')[0], charsets.UTF8)  # the quote closes a string that is cut off
    except ValueError:
        raise Malformed("it is not a valid JSON string") from None
    format = _packed_format(data)
    offsets = format.splitter()(data, True)
    if len(offsets) != 1:
        raise Malformed("its string does not hold one record")
    start, end = offsets[0]
    return _Packed(format, data[:start], data[start:end], data[end:])


class MarcJson(TextFormat):
    """The format. A record that is packed in a string is read and written by the format of that string."""

    head = "[\n"
    separator = ",\n"
    tail = "\n]\n"
    self_contained = False

    def splitter(self) -> Splitter:
        return syntax.JsonRecordFinder()

    def parse(self, data: bytes) -> Record:
        record = super().parse(data)
        return record if record.raw is None else record._replace(raw=data)

    def write(self, record: Record, number: int, beside: bytes | None = None) -> bytes:
        if beside and (packed := self._unpacked(beside)):
            return self._packed(packed, packed.format.write(record, number, packed.record), beside)
        return super().write(record, number, beside)

    def rewrite(self, record: Record, stored: bytes) -> bytes:
        if packed := self._unpacked(stored):
            return self._packed(packed, packed.format.rewrite(record, packed.record), stored)
        return super().rewrite(record, stored)

    def _unpacked(self, data: bytes) -> _Packed | None:
        text = charsets.decode(data, self.encoding_of(data))
        try:
            return _unpack(text) if text.startswith('"') else None
        except Malformed:
            return None

    def _packed(self, old: _Packed, data: bytes, model: bytes) -> bytes:
        text = charsets.decode(old.before + data + old.after, charsets.UTF8)
        encoding = self.layout.encoding
        return self.encode(_dump(text, as_ascii=model.isascii() or not encoding.startswith("utf-")), encoding)

    def read(self, text: str, encoding: str) -> Record:
        """Decode a well-formed record at one go, and leave any other to `dissect`, which gives the same more slowly."""
        if text.startswith('"'):
            packed = _unpack(text)
            return packed.format.parse(packed.record)
        try:
            members, _ = _decode(text)
            record = _record(members, [])
        except (ValueError, RecursionError, Malformed):
            return self.dissect(text, encoding).record
        may_be_deep = len(members) > 2 or text.count("[") > len(record.fields) + _HARMLESS_BRACKETS
        if may_be_deep:
            syntax.check_nesting(text)
        return record

    def dissect(self, text: str, encoding: str) -> Anatomy:
        syntax.check_nesting(text)
        try:
            return _walk(text)
        except RecursionError:
            raise Malformed("it is not valid JSON") from None

    def conventions(self, model: str, encoding: str, number: int | None) -> TextConventions:
        first = _FIRST_FIELD.search(model)
        indent = indent_before(model, first.end()) if first else ""
        outer = indent_before(model, first.start()) if first and indent else ""
        colon = ": " if re.search(r'"(?:fields|leader)": ', model) else ":"
        as_ascii = not encoding.startswith("utf-") or (model.isascii() and "\\u" in model)
        step = indent[len(outer) :] if outer else None

        def dump(value: object) -> str:
            return _dump(value, as_ascii, step, colon).replace("\n", indent)

        def frame(leader: str, fields: list[str]) -> str:
            listed = f"[{indent}{(',' + indent).join(fields)}{outer}]"
            return f'{{{outer}"leader"{colon}{leader},{outer}"fields"{colon}{listed}{outer.removesuffix(step or "")}}}'

        return TextConventions(dump, lambda field: dump(_value(field)), "," + indent, frame)

    def filler_without_record(self, before: str, after: str, last: bool, only: bool) -> str:
        head, rest = before.rstrip(), after.lstrip()
        if head.endswith(":"):
            return before + "null" + after
        if rest.startswith(","):
            return before + rest[1:].lstrip()
        if head.endswith(","):
            return head[:-1] + after
        return super().filler_without_record(before, after, last, only)

    def fillers_around_records(self, before: str, after: str, stored: bytes, only: bool) -> Fillers:
        """The filler around several records. Where there is room for one value only, an array takes its place."""
        head, newline = before.rstrip(), self.layout.newline
        if head.endswith(("[", ",")):
            return Fillers(before, "," + indent_before(before, len(before)), after)
        is_document = only and newline_in(charsets.decode(stored, "latin-1"), "")
        if head.endswith(":") or is_document:
            return Fillers(before + "[", "," + newline, "]" + after)
        return Fillers(before, newline, after)
