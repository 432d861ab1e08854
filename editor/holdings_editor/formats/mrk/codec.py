"""MARCMaker text, as MarcEdit and the Library of Congress write it."""

import re
from collections.abc import Callable, Iterator
from functools import partial

from holdings_editor.formats.base.damage import inspected, two_indicators
from holdings_editor.formats.base.errors import NotMarc, check_field_count
from holdings_editor.formats.base.format import Offsets, Splitter, is_control_field
from holdings_editor.formats.base.text_format import Anatomy, TextConventions, TextFormat, newline_in
from holdings_editor.formats.encodings.charsets import MARC8, UTF8
from holdings_editor.formats.mrk import mnemonics
from holdings_editor.marc.record import Damage, Field, Record

_FIXED_TAGS = ("LDR", "006", "007", "008")
_TAG = r"=([^\s=]{3})(?![^\s$\\])"
_FIELD = re.compile(
    rf"(?<![^\r\n])[ \t\ufeff]*+{_TAG}(?:  |[ \t])?([^\r\n]*+)((?:(?>\r\n?|\n)(?![ \t\ufeff]*+{_TAG})[^\r\n]++)*+)"
)
_INDICATORS = re.compile(r"(?:\{[\w+]{2,9}\}|[^$]){0,2}")
_CODE = re.compile(r"\{[\w+]{2,9}\}")
_CJK_CODE = re.compile(r"(\$6[^$]{3}-\d+/)\$1(?=\$|/r|\s*$)")
_BARE_BACKSLASH = re.compile(r"\$8[\d.]*\\")
_PADDED = re.compile(r"=(?:LDR|000)  [^\r\n]{24}[ \t]|=005  [\d.]+[ \t]")

_BLANK_LINES = re.compile(rb"(?>\r\n?|\n)(?:[ \t]*+(?>\r\n?|\n))++")
_FIELD_START = re.compile(rb"(?:(?<![^\r\n])|(?<=\xef\xbb\xbf)|(?<=\xff))[ \t]*+" + _TAG.encode())
_LEADER = re.compile(rb"=(?:LDR|000)[ \t]")


def format_field(field: Field) -> str:
    return _line(mnemonics.escaper(), field)


def format_record(record: Record) -> str:
    """One line for the leader, unless the record is loose fields, and one for each field. Each ends in a newline."""
    escape = mnemonics.escaper(references=record.leader[9:10] != "a")
    leader = ["=LDR  " + _leader(record.leader)] if record.leader else []
    return "".join(line + "\n" for line in leader + [_line(escape, field) for field in record.fields])


def parse_record(text: str) -> Record:
    """One record. Without a leader line its leader is empty. Raises NotMarc for a line that belongs to no field."""
    anatomy = _dissect(text, UTF8)
    for mark in anatomy.record.damage:
        if mark.kind == "syntax":
            raise NotMarc(mark.message)
    if anatomy.leader:
        return anatomy.record
    return Record("", anatomy.record.fields, tuple(mark for mark in anatomy.record.damage if mark.kind != "leader"))


def _leader(leader: str) -> str:
    text = mnemonics.escaper()(leader).replace("#", "{23}")
    return text.rstrip(" ").ljust(len(text), "\\")


def _line(escape: Callable[[str], str], field: Field) -> str:
    if field.is_control:
        data = escape(field.data).replace(" ", "\\")
        return f"={field.tag}  {data.replace('#', '{23}') if field.tag in _FIXED_TAGS else data}"
    indicators = "".join([{" ": "\\", "#": "{23}"}.get(value) or escape(value) for value in field.indicators])
    subfields = "".join([f"${escape(code)}{escape(value)}" for code, value in field.subfields])
    return f"={field.tag}  {indicators}{escape(field.data)}{subfields}"


def _dissect(text: str, encoding: str) -> Anatomy:
    """Trailing blanks are data, as in field 010, unless the leader or 005 shows that the lines have been padded."""
    check_field_count(text.count("\n=") - 1)
    padding = " \t" if _PADDED.search(text) else "\t"
    lines = list(_FIELD.finditer(text))
    damage = list(_stray_lines(text, lines))
    leader, leader_span = None, None
    if first := next((line for line in lines if line[1] in ("LDR", "000")), None):
        lines.remove(first)
        value = first[2][:24] + first[2][24:].rstrip()
        leader, leader_span = _fixed(value, "LDR", False), (first.start(2), first.start(2) + len(value))
        if first[3].strip() and _unwrapped(first[3]):
            damage.append(_stray(first[3]))
    references = leader is None or leader[9:10] != "a"
    unescape = partial(mnemonics.unescape, references=references, raw_marc8=encoding == MARC8)
    fields, spans = [], []
    for uid, line in enumerate(lines):
        wrapped = _unwrapped(line[3]) if line[3] else ""
        body = (line[2] + wrapped).rstrip(padding)
        if is_control_field(line[1], body, "$", " \\#"):
            fields.append(Field(line[1], "", (), _fixed(body, line[1], references, encoding == MARC8), uid))
        else:
            fields.append(_data_field(line[1], body, uid, unescape, damage))
        spans.append((line.start(), line.end(3 if wrapped else 2)))
    return Anatomy(inspected(leader, fields, damage), leader_span, spans)


def _content_lines(text: str) -> list[str]:
    return [line for line in re.split("[\r\n]", text) if line.strip(" \t\ufeff\x1a") and not line.startswith("#")]


def _unwrapped(text: str) -> str:
    return "".join(_content_lines(text))


def _stray_lines(text: str, lines: list[re.Match[str]]) -> Iterator[Damage]:
    edges = [0, *(edge for line in lines for edge in line.span()), len(text)]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        if text[start:end].strip("\r\n"):
            yield from map(_stray, _content_lines(text[start:end]))
    for line in lines:
        if line[3]:
            yield from (_stray(part) for part in _content_lines(line[3]) if re.match(r"=\w", part))


def _stray(line: str) -> Damage:
    return Damage("syntax", f"The line “{line.strip()[:40]}” does not start with “=”, a tag and two blanks.")


def _fixed(text: str, tag: str, references: bool, raw_marc8: bool = False) -> str:
    text = text.replace("\\", " ")
    return mnemonics.unescape(text.replace("#", " ") if tag in _FIXED_TAGS else text, references, raw_marc8)


def _data_field(tag: str, body: str, uid: int, unescape: Callable[[str], str], damage: list[Damage]) -> Field:
    if "/$1" in body:
        body = _CJK_CODE.sub(r"\1{dollar}1", body)
    head, *parts = body.split("$")
    size = found.end() if (found := _INDICATORS.match(head)) else 0
    indicators = two_indicators(unescape(head[:size].replace("\\", " ").replace("#", " ")), tag, uid, damage)
    subfields = []
    for part in parts:
        code = found[0] if part[:1] == "{" and (found := _CODE.match(part)) else part[:1]
        subfields.append((unescape(code) if len(code) > 1 else code, unescape(part[len(code) :])))
    return Field(tag, indicators, tuple(subfields), unescape(head[size:]), uid)


def _paragraphs(buffer: bytes) -> Iterator[Offsets]:
    """The runs of field lines, cut again at every leader after the first."""
    edges = [0, *(edge for blank in _BLANK_LINES.finditer(buffer) for edge in blank.span())]
    edges.append(len(buffer.rstrip(b"\r\n\x1a\0")))
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        if first := _FIELD_START.search(buffer, start, end):
            start = first.start()
            leaders = [found.start() for found in _LEADER.finditer(buffer, start, end)]
            for at in leaders[1:]:
                before = buffer[start:at].rstrip(b" \t").removesuffix(b"\xef\xbb\xbf")
                if before.endswith((b"\r", b"\n")):
                    yield start, start + len(before.rstrip(b"\r\n"))
                    start = at
            yield start, end


def _split(buffer: bytes, final: bool) -> list[Offsets]:
    """After a blank line, fields without a leader carry on the record above unless they repeat a control field."""
    spans: list[Offsets] = []
    control_tags: set[bytes] = set()
    has_leader = False
    for start, end in _paragraphs(buffer):
        if _LEADER.search(buffer, start, end):
            has_leader = True
        elif has_leader:
            control_tags = control_tags or {b"", *re.findall(rb"=00[1-58]", buffer[slice(*spans[-1])])}
            if (tag := buffer[start : start + 4]) not in control_tags:
                spans[-1] = spans[-1][0], end
                control_tags.update(re.findall(rb"=00[1-58]", tag))
                continue
            has_leader = False
        spans.append((start, end))
        control_tags = set()
    return spans if final else spans[:-2]  # the last may be cut short, and may belong to the one before


class Mrk(TextFormat):
    separator = "\n\n"
    tail = "\n\n"

    def splitter(self) -> Splitter:
        return _split

    def dissect(self, text: str, encoding: str) -> Anatomy:
        return _dissect(text, encoding)

    def encoding_of(self, data: bytes) -> str:
        """ASCII is MARC-8 where it has mnemonics for diacritics, and Unicode where its leader says so."""
        if self.layout.basis == "fixed" or not data.isascii():
            return super().encoding_of(data)
        if (leader := _LEADER.search(data)) and data[leader.start() + 15 : leader.start() + 16] == b"a":
            return UTF8 if self.layout.encoding == MARC8 else self.layout.encoding
        return MARC8 if mnemonics.has_marc8(data.decode()) else self.layout.encoding

    def style(self, model: str, encoding: str, number: int | None) -> TextConventions:
        newline = newline_in(model, self.layout.newline)
        is_unicode = encoding == UTF8 and (number is not None or re.match(r"=LDR  .{9}a", model))
        escape = mnemonics.escaper(encoding == MARC8, references=not is_unicode)
        bare = number is None and "{bsol}" not in model and _BARE_BACKSLASH.search(model)
        padded = number is None and _PADDED.search(model)

        def line(field: Field) -> str:
            text = _line(escape, field)
            if bare and not field.is_control:
                text = text[:8] + text[8:].replace("{bsol}", "\\")
            return text[:-1] + "{20}" if padded and text.endswith(" ") and len(text) > 6 else text

        return TextConventions(_leader, line, newline, lambda leader, lines: newline.join(["=LDR  " + leader, *lines]))
