"""Aleph sequential: one field a line, each line starting with its record's number."""

import re
from collections.abc import Callable
from functools import partial

from holdings_editor.formats.base.codec import Offsets, Splitter
from holdings_editor.formats.base.damage import with_local_tags_accepted
from holdings_editor.formats.base.errors import check_field_count
from holdings_editor.formats.base.leaders import without_padding
from holdings_editor.formats.base.line_format import LineFormat, as_references, without_references
from holdings_editor.formats.base.text_format import Anatomy, Malformed, TextConventions, anatomy, newline_in
from holdings_editor.formats.encodings.charsets import UTF8, with_bytes_restored, with_bytes_spelled
from holdings_editor.marc.record import Damage, Field, is_control_tag
from holdings_editor.marc.tags import FIXED_LENGTH_TAGS

_NUMBER_LENGTH = 9
_FIRST_NEW_NUMBER = 900_000_000
"""Records added to a file are numbered from here, where they will hardly overlay a record in the catalog."""

_LINE = re.compile(
    r"(?<![^\r\n])\d{9} (?P<tag>[^\r\n]{3})(?P<indicators>[^\r\n]{0,2}) ?(?P<script>[^\r\n]?) ?"
    r"(?P<body>[^\r\n]*+)(?P<wrapped>(?:(?>\r\n?|\n)(?!\d{9} )[^\r\n]++)*+)"
)
_DELIMITER = re.compile(r"\$\$(?!\$)")
_REFERENCE = re.compile("&#x00(0A|0D|24|5E);")
_unescape = partial(without_references, _REFERENCE)
_RESERVED_IN_DATA = re.compile(r"[\r\n]|\$(?=\$)")
_RESERVED_IN_CONTROL = re.compile(r"[\r\n$^]")
_PADDED = re.compile(r" LDR   . [^\r\n]{23}\S[ \t]| (?:005|FMT)   . \w[\w.]*[ \t]")

_BREAK = rb"[\r\n](?:(?!\d{9} )[^\r\n]*+[\r\n])*+"
_MORE = rb"(?:%s\1 (?!LDR)[^\r\n]*+)*+" % _BREAK
_FROM_LEADER = rb"LDR[^\r\n]*+(?:%s\1 (?:FMT|LDR)[^\r\n]*+)*+%s" % (_BREAK, _MORE)
_RECORD = re.compile(
    rb"(?<![^\r\n\xbf\xff])(\d{9}) (?:%s|[^\r\n]{3}[^\r\n]*+%s(?:%s\1 %s)?)"
    % (_FROM_LEADER, _MORE, _BREAK, _FROM_LEADER)
)


def _split(buffer: bytes, final: bool) -> list[Offsets]:
    """The splitter. A record ends where the number changes, or at a second leader that follows a field."""
    offsets = [match.span() for match in _RECORD.finditer(buffer)]
    return offsets if final else offsets[:-2]  # the last may be cut short, and may belong to the one before


def _blank(text: str) -> str:
    """What a record writes for a blank in fixed fields: a caret or, in some installations, a hyphen."""
    return "-" if re.search(r" (?:LDR|000)   . .{8}-", text) else "^"


def _dissect(text: str) -> Anatomy:
    lines = list(_LINE.finditer(text))
    check_field_count(len(lines) - 1)
    if not lines:
        raise Malformed("it has no line with a record number and a tag")
    blank, padding = _blank(text), " \t" if _PADDED.search(text) else ""
    leader, leader_offsets = None, None
    fields: list[Field] = []
    offsets, damage = [], []
    for line in lines:
        restored = _LINE.match(with_bytes_restored(line[0])) if "\ufffd" in line[0] else None
        tag, indicators, _, body, wrapped = (restored or line).groups()
        if wrapped.strip():
            body += re.sub("[\r\n]", "", wrapped)
            damage.append(Damage("syntax", f"A line without a record number was joined to field {tag}."))
        if tag == "LDR" and leader is None:
            leader = with_blanks(without_padding(body), tag, blank)
            leader_offsets = line.start("body"), min(line.end("body"), line.start("body") + len(leader))
        else:
            fields.append(_field(tag, indicators.ljust(2), body.rstrip(padding), blank, len(fields)))
            offsets.append((line.start(), line.end("wrapped" if wrapped.strip() else "body")))
    found = anatomy(leader, leader_offsets, fields, offsets, damage)
    return found._replace(record=with_local_tags_accepted(found.record))


def with_blanks(text: str, tag: str, blank: str) -> str:
    """A leader or control field with true blanks for carets and, if it is read by position, for the sign `blank`."""
    text = text.replace("^", " ")
    return text.replace(blank, " ") if tag in FIXED_LENGTH_TAGS else text


def _field(tag: str, indicators: str, body: str, blank: str, uid: int) -> Field:
    is_local = not tag.isdigit() and body and indicators == "  "
    if not body.startswith("$$") and (is_control_tag(tag) or (is_local and "$$" not in body)):
        return Field(tag, "", (), _unescape(with_blanks(body, tag, blank)), uid)
    data, *chunks = _DELIMITER.split(body)
    return Field(tag, indicators, tuple([(chunk[:1], _unescape(chunk[1:])) for chunk in chunks]), data, uid)


def _line_writer(number: str, blank: str, scripts: dict[int, str], encoding: str) -> Callable[[Field], str]:
    """A function that writes a field's line. `scripts` has the script letter of each stored field by identity."""

    def line(field: Field) -> str:
        if field.is_control:
            body = as_references(_RESERVED_IN_CONTROL, field.data).replace(
                " ", blank if field.tag in FIXED_LENGTH_TAGS else "^"
            )
        else:
            body = field.data + "".join(
                [f"$${code}{as_references(_RESERVED_IN_DATA, value)}" for code, value in field.subfields]
            )
        text = f"{number} {field.tag}{field.indicators:2} {scripts.get(field.uid) or 'L'} {body}"
        return with_bytes_spelled(text) if encoding == UTF8 else text

    return line


class Aleph(LineFormat):
    """The format. An edited record keeps its number, its sign for a blank and its fields' script letters."""

    def splitter(self) -> Splitter:
        return _split

    def dissect(self, text: str, encoding: str) -> Anatomy:
        return _dissect(text)

    def conventions(self, model: str, encoding: str, number: int | None) -> TextConventions:
        newline, blank = newline_in(model, self.layout.newline), _blank(model)
        if number is None:
            name = model[:_NUMBER_LENGTH]
            scripts = dict(
                enumerate(line["script"] for line in _LINE.finditer(model) if line["tag"] not in ("LDR", "000"))
            )
        else:
            system_number = _FIRST_NEW_NUMBER + number if model else number
            name, scripts = str(system_number).zfill(_NUMBER_LENGTH), {}
        return TextConventions(
            lambda leader: leader.replace(" ", blank),
            _line_writer(name, blank, scripts, encoding),
            newline,
            lambda leader, lines: newline.join([f"{name} LDR   L {leader}", *lines]),
        )
