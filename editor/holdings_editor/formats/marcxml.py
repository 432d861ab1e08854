"""MARCXML and MarcXchange, with or without a namespace, in any wrapper."""

import re
from functools import partial

from holdings_editor.formats import charsets, xmlsyntax
from holdings_editor.formats.damage import inspected
from holdings_editor.formats.errors import Unwritable, check_depth, check_field_count
from holdings_editor.formats.format import Span, Splitter, refusal, stored_places
from holdings_editor.formats.textformat import Anatomy, Malformed, Style, TextFormat, indent_before
from holdings_editor.formats.xmlsyntax import FORBIDDEN, MARKUP, PARTS, PREFIX, attributes, escape, quote, unescape
from holdings_editor.marc.record import Damage, Field, Record, Subfield

_COLLECTION = '<collection xmlns="http://www.loc.gov/MARC21/slim">'
_MODEL = '<record>\n  <leader></leader>\n  <datafield tag="">\n    <subfield code="">\n</record>'
_TOKEN = re.compile(
    rf"""<{PREFIX}subfield code="(?P<code>[^"<&])">(?P<value>[^<]*+)</{PREFIX}subfield>|{MARKUP}""", re.DOTALL
)
_START_TAG = re.compile(r"""<([\w:.-]+)((?:[^<>"']|"[^"]*"|'[^']*')*)>""")
_FIRST_PART = re.compile(rf"<({PREFIX})(?:leader|controlfield|datafield)\b")
_FIRST_SUBFIELD = re.compile(rf"<{PREFIX}subfield\b")
_NAMESPACE = re.compile(r"""\sxmlns(?::[\w.-]+)?\s*=\s*(?:"[^"]*"|'[^']*')""")


class _Parser:
    """Takes a record's tags in turn. A missing end tag is supplied by the start of the next field or subfield."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.leader: str | None = None
        self.leader_span: Span | None = None
        self.fields: list[Field] = []
        self.spans: list[Span] = []
        self.damage: list[Damage] = []
        self.part: re.Match[str] | None = None
        self.subfields: list[Subfield] = []
        self.code: str | None = None
        self.value = self.data = ""
        self.others = 0

    def parse(self) -> Anatomy:
        text, tokens = self.text, _TOKEN.finditer(self.text)
        if (opening := next(tokens, None)) is None:
            raise Malformed("it has no start tag")
        at, closed = opening.end(), False
        for token in tokens:
            between = text[at : token.start()]
            if between and (self.code is not None or not between.isspace() or not self._in_data_field()):
                self._text(between)
            at = token.end()
            if token["code"] and self.code is None and self._in_data_field():
                self.subfields.append((token["code"], self._unescaped(token["value"])))
            elif closed := token["name"] == opening["name"] and bool(token["end"]):
                self._close_part(token.start(), token.start(), expected=False)
            else:
                self._token(token)
        if not closed:
            self._text(text[at:].partition("<")[0].rstrip())
            self._close_part(len(text), len(text), expected=True)
            self.damage.insert(0, Damage("cut-off", "The record is cut off: its end tag is missing."))
        if self.leader is None and not self.fields:
            raise Malformed("it has neither a leader nor a field")
        return Anatomy(inspected(self.leader, self.fields, self.damage), self.leader_span, self.spans)

    def _in_data_field(self) -> bool:
        return self.part is not None and self.part["local"] == "datafield"

    def _token(self, token: re.Match[str]) -> None:
        local = token["local"]
        if token["cdata"] is not None:
            self._add(token["cdata"])
        elif found := xmlsyntax.KEPT_BYTE.fullmatch(token[0]):
            self.value, self.data = self.value.removesuffix("\ufffd"), self.data.removesuffix("\ufffd")
            self._add(charsets.kept(bytes.fromhex(found[1])))
        elif token["code"]:
            self._open_subfield(token["code"])
            self._text(token["value"])
            self._close_subfield()
        elif local in PARTS:
            self._close_part(token.start(), token.end() if token["end"] else token.start(), bool(token["end"]))
            if not token["end"]:
                self.part = token
                if token["empty"]:
                    self._close_part(token.end(), token.end(), expected=True)
        elif local == "subfield":
            if not token["end"]:
                self._open_subfield(attributes(token["attributes"]).get("code", ""))
            if token["end"] or token["empty"]:
                self._close_subfield()
        elif local:
            self.others += 0 if token["empty"] else -1 if token["end"] else 1
            check_depth(self.others + 1, "XML")
            if self.part:
                self._fault(f"The element <{local}> inside a field was passed over; its text is kept.")

    def _unescaped(self, text: str) -> str:
        if xmlsyntax.has_other_entity(text):
            self._fault("An “&” starts none of XML's own references. It is shown as it stands.")
        return unescape(text)

    def _text(self, text: str) -> None:
        if self.part:
            self._add(self._unescaped(text))
        elif text.strip() and not self.others:
            self._fault(f"The text “{text.strip()[:40]}” is in no field.")

    def _add(self, text: str) -> None:
        if self.code is not None:
            self.value += text
        elif self.part:
            self.data += text

    def _open_subfield(self, code: str) -> None:
        if self.code is not None:
            self._fault("A subfield has no end tag.")
            self._close_subfield()
        if self._in_data_field():
            self.code = code
        else:
            self._fault("A subfield stands outside any data field.")

    def _close_subfield(self) -> None:
        if self.code is not None:
            self.subfields.append((self.code, self.value))
        self.code, self.value = None, ""

    def _close_part(self, content_end: int, end: int, expected: bool) -> None:
        if (part := self.part) is None:
            return
        if not expected:
            self._fault("A field has no end tag.")
        self._close_subfield()
        if part["local"] == "leader" and self.leader is None:
            self.leader = self.data.strip() if "\n" in self.data else self.data
            self.leader_span = None if part["empty"] else (part.end(), content_end)
        else:
            self.fields.append(self._field(part))
            self.spans.append((part.start(), end))
            check_field_count(len(self.fields))
        self.part, self.subfields, self.data = None, [], ""

    def _field(self, part: re.Match[str]) -> Field:
        found, uid = attributes(part["attributes"]), len(self.fields)
        tag = found.get("tag", "LDR" if part["local"] == "leader" else "")
        if part["local"] != "datafield":
            return Field(tag, "", (), self.data, uid)
        first, second = found.get("ind1", " "), found.get("ind2", " ")
        if len(first) > 1 or len(second) > 1 or "ind3" in found:
            message = f"Field {tag} has more than two indicator characters. The first two are shown."
            self.damage.append(Damage("indicators", message, uid))
        data = self.data.strip() if "\n" in self.data else self.data
        return Field(tag, (first[:1] or " ") + (second[:1] or " "), tuple(self.subfields), data, uid)

    def _fault(self, message: str) -> None:
        in_field = self.part is not None and self.part["local"] != "leader"
        self.damage.append(Damage("syntax", message, len(self.fields) if in_field else None))


def _leader(leader: str) -> str:
    return escape(FORBIDDEN.sub("0", leader))  # only leader/20-23 gets here with such a character


def _element(prefix: str, outer: str, inner: str, field: Field) -> str:
    if field.is_control:
        return f"<{prefix}controlfield tag={quote(field.tag)}>{escape(field.data)}</{prefix}controlfield>"
    subfields = [
        f"{inner}<{prefix}subfield code={quote(code)}>{escape(value)}</{prefix}subfield>"
        for code, value in field.subfields
    ]
    stray = f"<![CDATA[{field.data}]]>" if field.data.isspace() else escape(field.data)
    if stray and subfields:
        subfields[0] = subfields[0].lstrip()
    first, second = map(quote, field.indicators)
    start = f"<{prefix}datafield tag={quote(field.tag)} ind1={first} ind2={second}>"
    return f"{start}{stray}{''.join(subfields)}{outer if subfields else ''}</{prefix}datafield>"


def _refuse_forbidden(record: Record, fields: list[Field]) -> None:
    if FORBIDDEN.search(record.leader[:20]):
        raise Unwritable("The leader has a character that XML cannot hold.", remedy="json")
    for field in fields:
        names = field.tag + field.indicators + "".join([code for code, _ in field.subfields])
        values = charsets.KEPT.sub("", field.data + "".join([value for _, value in field.subfields]))
        if found := FORBIDDEN.search(names + values):
            raise refusal(record, field, f"has the character U+{ord(found[0]):04X}, which XML cannot hold", "json")


class MarcXml(TextFormat):
    head = f'<?xml version="1.0" encoding="UTF-8"?>\n{_COLLECTION}\n'
    separator = "\n"
    tail = "\n</collection>\n"
    self_contained = False

    def splitter(self) -> Splitter:
        return xmlsyntax.RecordFinder()

    def dissect(self, text: str, encoding: str) -> Anatomy:
        return _Parser(text).parse()

    def style(self, model: str, encoding: str, number: int | None) -> Style:
        start, part = _START_TAG.match(model), _FIRST_PART.search(model)
        if not (start and part):
            return self.style(_MODEL.replace("\n", self.layout.newline), encoding, number)
        prefix, outer = part[1], indent_before(model, part.start())
        subfield = _FIRST_SUBFIELD.search(model)
        inner = indent_before(model, subfield.start()) if subfield else outer and outer + "  "
        opening = start[0] if number is None else f"<{start[1]}{''.join(_NAMESPACE.findall(start[2]))}>"
        closing = f"{indent_before(model, model.rfind('<'))}</{start[1]}>"

        def frame(leader: str, fields: list[str]) -> str:
            return outer.join([opening, f"<{prefix}leader>{leader}</{prefix}leader>", *fields]) + closing

        return Style(_leader, partial(_element, prefix, outer, inner), outer, frame)

    def encode(self, text: str, encoding: str) -> bytes:
        if not encoding.startswith("utf-"):
            text = re.sub("[^\0-\x7f\udc00-\udcff]", lambda found: _as_reference(found[0], encoding), text)
        return charsets.encode(text, encoding)

    def write(self, record: Record, number: int, beside: bytes | None = None) -> bytes:
        _refuse_forbidden(record, list(record.fields))
        return super().write(record, number, beside)

    def rewrite(self, record: Record, stored: bytes) -> bytes:
        places = stored_places(record.fields, self.parse(stored).fields)
        _refuse_forbidden(record, [field for field, place in zip(record.fields, places, strict=True) if place is None])
        return super().rewrite(record, stored)

    def close_gap(self, before: str, after: str, last: bool, only: bool) -> str:
        if only and _is_root(after):
            return f"{before}{_COLLECTION}</collection>{after}"
        return super().close_gap(before, after, last, only)

    def open_gap(self, before: str, after: str, stored: bytes, only: bool) -> tuple[str, str, str]:
        """A record that was the whole document gets a collection around it."""
        newline = self.layout.newline
        if only and _is_root(after):
            namespaced = b"MARC21/slim" in charsets.narrowed(stored, self.layout.encoding)
            start = _COLLECTION if namespaced else "<collection>"
            return before + start + newline, newline, f"{newline}</collection>{after}"
        return before, indent_before(before, len(before)), after


def _is_root(after: str) -> bool:
    return "</" not in after


def _as_reference(character: str, encoding: str) -> str:
    return character.encode(encoding, "xmlcharrefreplace").decode(encoding)
