"""MARCXML and MarcXchange, with or without a namespace, in any wrapper."""

import re
from functools import cached_property, lru_cache

from holdings_editor.formats.base.codec import Fillers, Splitter, refusal, stored_places
from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.base.plain import is_plain
from holdings_editor.formats.base.text_format import (
    ENTRY_MAP_START,
    Anatomy,
    TextConventions,
    TextFormat,
    indent_before,
)
from holdings_editor.formats.encodings import charsets
from holdings_editor.formats.encodings.declaration import declared
from holdings_editor.formats.marcxml import syntax, well_formed
from holdings_editor.formats.marcxml.parser import RecordParser
from holdings_editor.formats.marcxml.syntax import FORBIDDEN, PREFIX, escape, quote, unescape
from holdings_editor.marc.record import Field, Record

_COLLECTION = '<collection xmlns="http://www.loc.gov/MARC21/slim">'
_MODEL = '<record>\n  <leader></leader>\n  <datafield tag="">\n    <subfield code="">\n</record>'
_START_TAG = re.compile(r"""<(?P<name>[\w:.-]+)(?P<attributes>(?:[^<>"']|"[^"]*"|'[^']*')*)>""")
_FIRST_CHILD = re.compile(rf"<(?P<prefix>{PREFIX})(?:leader|controlfield|datafield)\b")
_FIRST_SUBFIELD = re.compile(rf"<{PREFIX}subfield\b")
_NAMESPACE = re.compile(r"""\sxmlns(?::[\w.-]+)?\s*=\s*(?:"[^"]*"|'[^']*')""")


def _leader(leader: str) -> str:
    return escape(FORBIDDEN.sub("0", leader))  # only leader/20-23 gets here with such a character


class _FieldWriter(dict[str, str]):
    """Writes fields as XML. It remembers the start tag of a subfield by its code.

    `outer` and `inner` are the line breaks and indentation of a field and of a subfield.
    """

    def __init__(self, prefix: str, outer: str, inner: str) -> None:
        self._prefix, self._outer, self._inner = prefix, outer, inner
        self._subfield_end = f"</{prefix}subfield>"

    def __missing__(self, code: str) -> str:
        return self.setdefault(code, f"{self._inner}<{self._prefix}subfield code={quote(code)}>")

    def element(self, field: Field) -> str:
        tag, indicators, subfields, data, _ = field
        prefix, end = self._prefix, self._subfield_end
        start = _start_tag(prefix, tag, indicators)
        if not indicators:
            return f"{start}{escape(data)}</{prefix}controlfield>"
        content = "".join([f"{self[code]}{text if text.isalnum() else escape(text)}{end}" for code, text in subfields])
        if data:
            content = (f"<![CDATA[{data}]]>" if data.isspace() else escape(data)) + content.lstrip()
        return f"{start}{content}{self._outer if subfields else ''}</{prefix}datafield>"


@lru_cache(maxsize=1024)
def _start_tag(prefix: str, tag: str, indicators: str) -> str:
    if not indicators:
        return f"<{prefix}controlfield tag={quote(tag)}>"
    first, second = map(quote, indicators)
    return f"<{prefix}datafield tag={quote(tag)} ind1={first} ind2={second}>"


def _refuse_forbidden(record: Record, fields: list[Field]) -> None:
    """Raise Unwritable if the leader or one of these fields has a character that XML cannot hold."""
    if FORBIDDEN.search(record.leader[:ENTRY_MAP_START]):
        raise Unwritable("The leader has a character that XML cannot hold.", remedy="json")
    for field in fields:
        names = field.tag + field.indicators + "".join([code for code, _ in field.subfields])
        values = charsets.KEPT.sub("", field.data + "".join([value for _, value in field.subfields]))
        if found := FORBIDDEN.search(names + values):
            raise refusal(record, field, f"has the character U+{ord(found[0]):04X}, which XML cannot hold", "json")


class MarcXml(TextFormat):
    """The format. A record that is stored as escaped text is unpacked to be read, and packed again when written."""

    head = f'<?xml version="1.0" encoding="UTF-8"?>\n{_COLLECTION}\n'
    separator = "\n"
    tail = "\n</collection>\n"
    self_contained = False

    def splitter(self) -> Splitter:
        return syntax.XmlRecordFinder()

    def dissect(self, text: str, encoding: str) -> Anatomy:
        return RecordParser(text).parse()

    def read(self, text: str, encoding: str) -> Record:
        return well_formed.read(text) or super().read(text, encoding)

    @cached_property
    def _usual(self) -> TextConventions:
        return self.conventions(_MODEL.replace("\n", self.layout.newline), self.layout.encoding, None)

    def conventions(self, model: str, encoding: str, number: int | None) -> TextConventions:
        start, child = _START_TAG.match(model), _FIRST_CHILD.search(model)
        if not (start and child and child.start()):
            return self._usual
        prefix, outer = child["prefix"], indent_before(model, child.start())
        subfield = _FIRST_SUBFIELD.search(model)
        if subfield:
            inner = indent_before(model, subfield.start())
        elif outer:
            inner = outer + "  "
        else:
            inner = ""
        name, namespaces = start["name"], "".join(_NAMESPACE.findall(start["attributes"]))
        opening = start[0] if number is None else f"<{name}{namespaces}>"
        closing = f"{indent_before(model, model.rfind('<'))}</{name}>"

        def frame(leader: str, fields: list[str]) -> str:
            return outer.join([opening, f"<{prefix}leader>{leader}</{prefix}leader>", *fields]) + closing

        return TextConventions(_leader, _FieldWriter(prefix, outer, inner).element, outer, frame)

    def encode(self, text: str, encoding: str) -> bytes:
        if not encoding.startswith("utf-"):
            text = re.sub("[^\0-\x7f\udc00-\udcff]", lambda found: _as_reference(found[0], encoding), text)
        return charsets.encode(text, encoding)

    def write(self, record: Record, number: int, beside: bytes | None = None) -> bytes:
        if not beside and self.layout.encoding == charsets.UTF8 and is_plain(record):
            return self._usual.text_of(declared(record, charsets.UTF8)).encode()
        _refuse_forbidden(record, list(record.fields))
        if beside and (unpacked := self._unpacked(beside)):
            return self._packed(super().write(record, number, unpacked))
        return super().write(record, number, beside)

    def rewrite(self, record: Record, stored: bytes) -> bytes:
        places = stored_places(record.fields, self.parse(stored).fields)
        _refuse_forbidden(record, [field for field, place in zip(record.fields, places, strict=True) if place is None])
        if unpacked := self._unpacked(stored):
            return self._packed(super().rewrite(record, unpacked))
        return super().rewrite(record, stored)

    def parse(self, data: bytes) -> Record:
        record = super().parse(self._unpacked(data) or data)
        return record if record.raw is None else record._replace(raw=data)

    def _unpacked(self, data: bytes) -> bytes | None:
        """The XML of a record that is stored as escaped text."""
        if not data.lstrip(b"\0").startswith(b"&"):
            return None
        encoding = self.encoding_of(data)
        return self.encode(unescape(charsets.decode(data, encoding)), encoding)

    def _packed(self, data: bytes) -> bytes:
        encoding = self.encoding_of(data)
        return self.encode(escape(charsets.decode(data, encoding)), encoding)

    def filler_without_record(self, before: str, after: str, last: bool, only: bool) -> str:
        if only and _is_root(after):
            return f"{before}{_COLLECTION}</collection>{after}"
        return super().filler_without_record(before, after, last, only)

    def fillers_around_records(self, before: str, after: str, stored: bytes, only: bool) -> Fillers:
        """The filler around several records. One that was the whole document gets a collection around it."""
        newline = self.layout.newline
        if only and _is_root(after):
            namespaced = b"MARC21/slim" in charsets.narrowed(stored, self.layout.encoding)
            start = _COLLECTION if namespaced else "<collection>"
            return Fillers(before + start + newline, newline, f"{newline}</collection>{after}")
        return Fillers(before, indent_before(before, len(before)), after)


def _is_root(after: str) -> bool:
    """Whether a record is the root element, going by what follows it."""
    return "</" not in after


def _as_reference(character: str, encoding: str) -> str:
    return character.encode(encoding, "xmlcharrefreplace").decode(encoding)
