"""`oai_marc`, the XML of Aleph's X-server and of early OAI repositories: MARCXML under other names."""

import re

from holdings_editor.formats.aleph.codec import with_blanks
from holdings_editor.formats.base.codec import Splitter
from holdings_editor.formats.base.damage import NO_LEADER, with_local_tags_accepted
from holdings_editor.formats.base.leaders import of_codes
from holdings_editor.formats.base.read_only import ReadOnlyFormat
from holdings_editor.formats.marcxml import syntax
from holdings_editor.formats.marcxml.parser import RecordParser
from holdings_editor.marc.record import Field, Record

_ELEMENTS = {"fixfield": "controlfield", "varfield": "datafield", "subfield": "subfield"}
_ATTRIBUTES = {"id": "tag", "i1": "ind1", "i2": "ind2", "label": "code"}
_LEADER_ATTRIBUTES = {"status": 5, "type": 6, "level": 7, "ctlType": 8, "charEnc": 9, "encLvl": 17, "catForm": 18}
"""OAI's own form has the leader's codes in attributes of the record."""
_LEADER_ATTRIBUTES |= {"lrRqrd": 19}
_MARKUP = re.compile(syntax.MARKUP, re.DOTALL)
_HYPHEN_FOR_BLANK = re.compile(r"""["'](?:LDR|000)["']\s*>.{8}-""")


def _in_marcxml(token: re.Match[str]) -> str:
    """A tag under MARCXML's names. Any other markup stays as it is."""
    if token["local"] not in _ELEMENTS:
        return token[0]
    values = {_ATTRIBUTES.get(name, name): value for name, value in syntax.attributes(token["attributes"]).items()}
    if values.get("tag", "").isdigit():
        values["tag"] = values["tag"].zfill(3)
    attributes = "".join([f" {name}={syntax.quote(value)}" for name, value in values.items()])
    return f"<{token['end'] or ''}{_ELEMENTS[token['local']]}{attributes}{token['empty'] or ''}>"


def _control(field: Field, blank: str) -> Field:
    """A control field with true blanks, and without the quotation marks in which OAI's form guards them."""
    quoted = re.fullmatch(r'\s*"(.*)"\s*', field.data, re.DOTALL)
    return field._replace(data=quoted[1] if quoted else with_blanks(field.data, field.tag, blank))


def _with_leader_of_attributes(record: Record, text: str) -> Record:
    start = _MARKUP.search(text)
    values = syntax.attributes(start["attributes"]) if start else {}
    if "type" not in values:
        return record
    leader = of_codes({position: values.get(name, "")[:1] for name, position in _LEADER_ATTRIBUTES.items()})
    return record._replace(leader=leader, damage=tuple(mark for mark in record.damage if mark != NO_LEADER))


class OaiMarc(ReadOnlyFormat):
    """The format, in any wrapper."""

    def splitter(self) -> Splitter:
        return syntax.XmlRecordFinder(("fixfield", "varfield"), "oai_marc")

    def read(self, text: str, encoding: str) -> Record:
        record = RecordParser(_MARKUP.sub(_in_marcxml, text)).parse().record
        if NO_LEADER in record.damage:
            record = _with_leader_of_attributes(record, text)
        blank = "-" if _HYPHEN_FOR_BLANK.search(text) else "^"
        fields = [_control(field, blank) if field.is_control else field for field in record.fields]
        return with_local_tags_accepted(record.with_fields(fields))
