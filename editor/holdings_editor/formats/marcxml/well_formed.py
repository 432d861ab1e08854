"""One well-formed MARCXML record, read by expat. Anything else is left to `parser`, which can say what is wrong."""

import re
from operator import attrgetter
from xml.etree.ElementTree import Element, ParseError, XMLParser

from holdings_editor.formats.base.damage import inspected
from holdings_editor.marc.record import Field, Record

_START = re.compile(r"<(?:(?P<prefix>[A-Za-z][\w.-]*+):)?+(?!leader|controlfield|datafield|subfield)[A-Za-z]", re.ASCII)
_BLANK_AS_REFERENCE = re.compile(r"&#(?:x0*(?:9|[aA]|20)|0*(?:9|10|32));")
"""Between subfields this is stray text, which expat would hand over as if it were layout."""
_INDENTED_SUBFIELD = re.compile(r"(?P<end></(?:[\w.-]++:)?+subfield>)[ \t\r\n]++<(?!/)")
"""Without this layout expat has a third fewer pieces to hand over."""
_tail = attrgetter("tail")
_new = tuple.__new__
"""Makes a named tuple without the Python call of its own constructor."""


def read(text: str) -> Record | None:
    """The record, as `parser` would read it. None unless it is a leader and fields, with nothing else among them."""
    record = _element(text)
    if record is None or not len(record):
        return None
    leader, *children = record
    namespace, is_leader, rest = leader.tag.rpartition("leader")
    if not is_leader or rest or namespace[-1:] not in ("", "}") or "\n" in (leader.text or ""):
        return None
    control_field, data_field, subfield = (namespace + name for name in ("controlfield", "datafield", "subfield"))
    fields, layout, count = [], [record.text], 2 + len(children)
    for uid, child in enumerate(children):
        name, get = child.tag, child.get
        if name == data_field:
            first, second = get("ind1", " "), get("ind2", " ")
            if len(first) != 1 or len(second) != 1 or get("ind3") is not None:
                return None
            subfields = tuple([(one.get("code", ""), one.text or "") for one in child.findall(subfield)])
            fields.append(_new(Field, (get("tag", ""), first + second, subfields, "", uid)))
            layout.append(child.text)
            count += len(subfields)
        elif name == control_field:
            fields.append(_new(Field, (get("tag", ""), "", (), child.text or "", uid)))
        else:
            return None
    tails = list(map(_tail, record.iter()))
    if len(tails) != count or "".join(filter(None, layout + tails)).strip(" \t\n"):
        return None
    return inspected(leader.text or "", fields)


def _element(text: str) -> Element | None:
    """The text as one element. It has no declaration, so expat expands no entity and opens no file.

    The record's own prefix, and that of its schema, may have been declared further up in its file.
    """
    start = _START.match(text)
    has_aside = ("!" in text and "<!" in text) or ("?" in text and "<?" in text)
    if not start or has_aside or ("&" in text and _BLANK_AS_REFERENCE.search(text)):
        return None
    if "\n" in text and (indented := _INDENTED_SUBFIELD.search(text)):
        text = text.replace(indented[0], indented["end"] + "<")
    parser = XMLParser()
    try:
        parser.feed(f'<file xmlns:xsi="xsi" xmlns:{start["prefix"] or "marc"}="marc">{text}</file>')
        [record] = parser.close()
    except (ParseError, ValueError):
        return None
    element: Element = record
    return element
