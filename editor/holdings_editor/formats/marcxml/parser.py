"""One MARCXML record, however ill-formed."""

import re

from holdings_editor.formats.base.codec import Offsets
from holdings_editor.formats.base.damage import first_of_each
from holdings_editor.formats.base.errors import check_depth, check_field_count
from holdings_editor.formats.base.text_format import Anatomy, Malformed, anatomy
from holdings_editor.formats.encodings import charsets
from holdings_editor.formats.marcxml import syntax
from holdings_editor.formats.marcxml.syntax import MARKUP, PREFIX, RECORD_CHILDREN, attributes, unescape
from holdings_editor.marc.record import Damage, Field, Subfield

_TOKEN = re.compile(
    rf"""<{PREFIX}subfield code="(?P<code>[^"<&\s])">(?P<value>[^<]*+)</{PREFIX}subfield>|{MARKUP}""", re.DOTALL
)
"""Any markup. A subfield that is written in the usual way is one token, which spares two."""


class RecordParser:
    """Takes a record's tags in turn. A missing end tag is supplied by the start of the next field or subfield."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.leader: str | None = None
        self.leader_offsets: Offsets | None = None
        self.fields: list[Field] = []
        self.offsets: list[Offsets] = []
        self.damage: list[Damage] = []
        self.child: re.Match[str] | None = None
        """The start tag of the leader or field that is being read."""
        self.subfields: list[Subfield] = []
        self.code: str | None = None
        """The code of the subfield that is being read."""
        self.value = self.data = ""
        self.foreign_depth = 0
        """How many elements that are not MARCXML's are open."""

    def parse(self) -> Anatomy:
        """Read the record. Raises Malformed or OverLimit."""
        text, tokens = self.text, _TOKEN.finditer(self.text)
        opening = next(tokens, None)
        if opening is None or opening["local"] in (None, "subfield", *RECORD_CHILDREN):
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
                self._close_child(token.start(), token.start(), expected=False)
            else:
                self._token(token)
        if not closed:
            self._text(text[at:].partition("<")[0].rstrip())
            self._close_child(len(text), len(text), expected=True)
            self.damage.insert(0, Damage("cut-off", "The record is cut off: its end tag is missing."))
        if self.leader is None and not self.fields:
            raise Malformed("it has neither a leader nor a field")
        return anatomy(self.leader, self.leader_offsets, self.fields, self.offsets, self.damage)

    def _in_data_field(self) -> bool:
        return self.child is not None and self.child["local"] == "datafield"

    def _token(self, token: re.Match[str]) -> None:
        local = token["local"]
        if token["cdata"] is not None:
            self._add(token["cdata"])
        elif kept_byte := syntax.KEPT_BYTE.fullmatch(token[0]):
            self.value, self.data = self.value.removesuffix("\ufffd"), self.data.removesuffix("\ufffd")
            self._add(charsets.kept(bytes.fromhex(kept_byte[1])))
        elif token["code"]:
            self._open_subfield(token["code"])
            self._text(token["value"])
            self._close_subfield()
        elif local in RECORD_CHILDREN:
            self._close_child(token.start(), token.end() if token["end"] else token.start(), bool(token["end"]))
            if not token["end"]:
                self.child = token
                if token["empty"]:
                    self._close_child(token.end(), token.end(), expected=True)
        elif local == "subfield":
            if not token["end"]:
                self._open_subfield(attributes(token["attributes"]).get("code", ""))
            if token["end"] or token["empty"]:
                self._close_subfield()
        elif local:
            if not token["empty"]:
                self.foreign_depth += -1 if token["end"] else 1
            check_depth(self.foreign_depth + 1, "XML")
            if self.child:
                self._fault(f"The element <{local}> inside a field was passed over; its text is kept.")

    def _unescaped(self, text: str) -> str:
        if syntax.has_other_entity(text):
            self._fault("An “&” starts none of XML's own references. It is shown as it stands.")
        return unescape(text)

    def _text(self, text: str) -> None:
        if self.child:
            self._add(self._unescaped(text))
        elif text.strip() and not self.foreign_depth:
            self._fault(f"The text “{text.strip()[:40]}” is in no field.")

    def _add(self, text: str) -> None:
        if self.code is not None:
            self.value += text
        elif self.child:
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

    def _close_child(self, content_end: int, end: int, expected: bool) -> None:
        """End the open leader or field, if any. An end that is not `expected` is marked as damage."""
        if (child := self.child) is None:
            return
        if not expected:
            self._fault("A field has no end tag.")
        self._close_subfield()
        if child["local"] == "leader" and self.leader is None:
            self.leader = self.data.strip() if "\n" in self.data else self.data
            self.leader_offsets = None if child["empty"] else (child.end(), content_end)
        else:
            self.fields.append(self._field(child))
            self.offsets.append((child.start(), end))
            check_field_count(len(self.fields))
        self.child, self.subfields, self.data = None, [], ""

    def _field(self, child: re.Match[str]) -> Field:
        values, uid = attributes(child["attributes"]), len(self.fields)
        tag = values.get("tag", "LDR" if child["local"] == "leader" else "")
        if child["local"] != "datafield":
            return Field(tag, "", (), self.data, uid)
        first, second = values.get("ind1", " "), values.get("ind2", " ")
        indicators = first_of_each(first, second, tag, uid, self.damage, third="ind3" in values)
        data = self.data.strip() if "\n" in self.data else self.data
        return Field(tag, indicators, tuple(self.subfields), data, uid)

    def _fault(self, message: str) -> None:
        in_field = self.child is not None and self.child["local"] != "leader"
        self.damage.append(Damage("syntax", message, len(self.fields) if in_field else None))
