"""Symphony's flat files: a boundary line, the name of a form, and lines such as `.852. 0 |bMAIN`."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise

from holdings_editor.formats.base.codec import Offsets, Splitter
from holdings_editor.formats.base.damage import two_indicators
from holdings_editor.formats.base.errors import check_field_count
from holdings_editor.formats.base.line_format import LineFormat, as_references, without_references
from holdings_editor.formats.base.text_format import Anatomy, Malformed, TextConventions, anatomy, newline_in
from holdings_editor.formats.encodings import charsets, marc8
from holdings_editor.formats.symphony import leader as short_leader
from holdings_editor.marc.record import Damage, Field, Record, is_control_tag

_BOUNDARY = "*** DOCUMENT BOUNDARY ***"
_TAG = r"\.(?:\d{3}\.(?![^\s|])|[^\s.|]{3,30}\.(?= [^\r\n]{0,2}\|| [^\r\n]{2}(?![^\r\n])))"
_LINE = re.compile(
    rf"(?<![^\r\n])(?={_TAG})\.(?P<tag>[^.]++)\. ?(?P<body>[^\r\n]*+)(?P<wrapped>(?:[\r\n]++(?!{_TAG})[^\r\n]++)*+)"
)
_PADDING = re.compile(re.escape(_BOUNDARY) + r"([ \t]*)")
_FORM = re.compile(r"(?<=[\r\n])FORM=\S+")
_DELIMITER = re.compile(r"\|(?=[^|])")
_REFERENCE = re.compile("&#x00(0A|0D|26|7C);")
_RESERVED_IN_CONTROL = re.compile(r"[\r\n]|&(?=#x00(?:0A|0D|26|7C);)")
_RESERVED_IN_DATA = re.compile(r"\||" + _RESERVED_IN_CONTROL.pattern)
_HANGING_INDENT = " " * len(".245. ")
_GUESSED = Damage(
    "encoding-guessed",
    "The text is not UTF-8 and was read as MARC-8. If its letters look wrong, reopen it with another encoding.",
)

_LINE_START = rb"(?<![^\r\n\xbf\xff])"
_RECORD_START = re.compile(rb"\*\*\* DOCUMENT BOUNDARY \*\*\*[ \t]*+(?![^\r\n])")
_LINE_STARTS = re.compile(_LINE_START)
_FIELD_START = re.compile(_LINE_START + _TAG.encode())
_LEADER_START = re.compile(_LINE_START + rb"\.000\. ")
_TRAILING_FILLER = b" \t\r\n\x1a\0"


def _starts(buffer: bytes) -> list[int]:
    """Where the records start: at each boundary, and before the first of those at a field and at each later leader."""
    starts = [match.start() for match in _RECORD_START.finditer(buffer) if _LINE_STARTS.match(buffer, match.start())]
    end = starts[0] if starts else len(buffer)
    if first := _FIELD_START.search(buffer, 0, end):
        return [first.start(), *[match.start() for match in _LEADER_START.finditer(buffer, 0, end)][1:], *starts]
    return starts


def _split(buffer: bytes, final: bool) -> list[Offsets]:
    """The splitter. A boundary with nothing but a form after it is filler."""
    offsets = []
    for start, limit in pairwise([*_starts(buffer), *([len(buffer)] if final else [])]):
        text = buffer[start:limit].removesuffix(b"\xef\xbb\xbf").rstrip(b"\0\x1a")
        last = len(text.rstrip(_TRAILING_FILLER))
        if _FIELD_START.search(text):
            offsets.append((start, start + last + len(re.split(rb"[\r\n]", text[last:], maxsplit=1)[0])))
    return offsets


def _padding(text: str) -> str:
    """The blanks that have been added to every line, going by the boundary. Other trailing blanks are data."""
    return found[1] if (found := _PADDING.match(text)) else ""


def _body(line: re.Match[str], padding: str) -> str:
    """What follows a field's tag. A wrapped line is joined as it is, unless it is indented to stand under the first."""
    body = line["body"].removesuffix(padding)
    for more in re.split(r"[\r\n]+", line["wrapped"]) if line["wrapped"] else ():
        if more.strip():
            more = more.removesuffix(padding)
            body = f"{body.rstrip()} {more.lstrip()}" if more.startswith(_HANGING_INDENT) else body + more
    return charsets.with_bytes_restored(body)


def _after_code(body: str) -> str:
    """The data of a control field, which is written as a subfield a."""
    return body.lstrip(" ")[2:] if body.lstrip(" ").startswith("|a") else body


def _field(tag: str, body: str, uid: int, decode: Callable[[str], str], damage: list[Damage]) -> Field:
    is_marc_tag = len(tag) == 3 and tag.isdigit()
    is_marked_control = body.startswith("|a") and not is_marc_tag
    if is_marked_control or (is_control_tag(tag) and (body.startswith(("|a", "  |a")) or body[2:3] != "|")):
        return Field(tag, "", (), decode(_after_code(body)), uid)
    size = found.start() if (found := re.search(r"\|[a-z]|\|\d(?!\|)", body[:3])) else 2
    data, *chunks = _DELIMITER.split(body[size:])
    subfields = tuple([(chunk[0], decode(chunk[1:])) for chunk in chunks])
    return Field(tag, two_indicators(body[:size], tag, uid, damage), subfields, decode(data), uid)


def _decoded(encoding: str, text: str) -> str:
    return without_references(_REFERENCE, marc8.decode(text) if encoding == charsets.MARC8 else text)


def _stray_lines(head: str) -> Iterator[Damage]:
    """Damage for each line before the first field that is neither the boundary nor a setting such as the form."""
    for line in head.splitlines():
        if line.strip() not in ("", _BOUNDARY) and not re.match(r"[A-Z_]+=", line):
            yield Damage("syntax", f"The line “{line.strip()[:40]}” does not start with a tag between full stops.")


def _dissect(text: str, encoding: str) -> Anatomy:
    lines = list(_LINE.finditer(text))
    check_field_count(len(lines) - 1)
    if not lines:
        raise Malformed("it has no line with a tag")
    padding, decode = _padding(text), partial(_decoded, encoding)
    leader, leader_offsets = None, None
    fields: list[Field] = []
    offsets, damage = [], list(_stray_lines(text[: lines[0].start()]))
    for line in lines:
        tag, body = line["tag"], _body(line, padding)
        if re.search(r"[\r\n]\.\d{3}\b.{0,4}\|", line["wrapped"]):
            damage.append(Damage("syntax", f"A line with a malformed tag was joined to field {tag}."))
        if tag == "000" and leader is None:
            leader, leader_offsets = short_leader.expanded(_after_code(body)), line.span("body")
        else:
            fields.append(_field(tag, body, len(fields), decode, damage))
            offsets.append((line.start(), line.end("wrapped" if line["wrapped"].strip() else "body")))
    return anatomy(leader, leader_offsets, fields, offsets, damage)


def _line(encoding: str, padding: str, field: Field) -> str:
    def encoded(reserved: re.Pattern[str], text: str) -> str:
        text = as_references(reserved, text)
        return marc8.encode(text) if encoding == charsets.MARC8 else text

    if field.is_control:
        body = "|a" + encoded(_RESERVED_IN_CONTROL, field.data)
    else:
        subfields = "".join([f"|{code}{encoded(_RESERVED_IN_DATA, value)}" for code, value in field.subfields])
        body = field.indicators + encoded(_RESERVED_IN_DATA, field.data) + subfields
    return f".{field.tag}. {charsets.with_bytes_spelled(body) if encoding == charsets.UTF8 else body}{padding}"


def _form(leader_body: str) -> str:
    """The usual form for a record with this 000."""
    is_holdings = Record(short_leader.expanded(_after_code(leader_body)), ()).is_holdings
    return "FORM=HOLDING" if is_holdings else "FORM=MARC"


class Symphony(LineFormat):
    """The format. An edited record keeps its form, and a new one takes that of a neighbour of its kind."""

    def splitter(self) -> Splitter:
        return _split

    def dissect(self, text: str, encoding: str) -> Anatomy:
        return _dissect(text, encoding)

    def _encoding(self, data: bytes) -> tuple[str, Damage | None]:
        """As for any text, but MARC-8 is a guess unless an escape shows it: Windows-1252 can be the same bytes."""
        encoding, doubt = super()._encoding(data)
        is_certain = self.layout.basis == "fixed" or data.isascii() or charsets.MARC8_ESCAPE.search(data)
        return encoding, _GUESSED if encoding == charsets.MARC8 and not is_certain else doubt

    def conventions(self, model: str, encoding: str, number: int | None) -> TextConventions:
        newline, padding = newline_in(model, self.layout.newline), _padding(model) if number is None else ""
        lines = list(_LINE.finditer(model))
        stored_leader = next((_body(line, _padding(model)) for line in lines if line["tag"] == "000"), "")

        def leader(text: str) -> str:
            return f"|a{short_leader.shortened(text, _after_code(stored_leader))}{padding}"

        def frame(leader: str, fields: list[str]) -> str:
            if number is None and lines:
                head = model[: lines[0].start()]
            else:
                named = _FORM.search(model) if _form(stored_leader) == _form(leader) else None
                head = _BOUNDARY + newline + (named[0] if named else _form(leader)) + newline
            return head + newline.join([".000. " + leader, *fields])

        return TextConventions(leader, partial(_line, encoding, padding), newline, frame)
