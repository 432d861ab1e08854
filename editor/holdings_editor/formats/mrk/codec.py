"""MARCMaker text, as MarcEdit and the Library of Congress write it."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import pairwise
from typing import AnyStr

from holdings_editor.formats.base.codec import Offsets, Splitter, is_control_field
from holdings_editor.formats.base.damage import NO_LEADER, two_indicators
from holdings_editor.formats.base.errors import NotMarc, check_field_count
from holdings_editor.formats.base.leaders import without_padding
from holdings_editor.formats.base.text_format import Anatomy, TextConventions, TextFormat, anatomy, newline_in
from holdings_editor.formats.encodings.charsets import MARC8, MARC8_ESCAPE, UTF8
from holdings_editor.formats.mrk import mnemonics
from holdings_editor.marc.record import Damage, Field, Record
from holdings_editor.marc.tags import FIXED_LENGTH_TAGS

_TAG = r"=[^\s=]{3}(?![^\s$\\])"
_FIELD = re.compile(
    rf"(?<![^\r\n])[ \t\ufeff]*+(?={_TAG})=(?P<tag>...)(?:  |[ \t])?(?P<body>[^\r\n]*+)"
    rf"(?P<wrapped>(?:(?>\r\n?|\n)(?![ \t\ufeff]*+{_TAG})[^\r\n]++)*+)"
)
_INDICATORS = re.compile(r"(?:\{[\w+]{2,9}\}|[^$]){0,2}")
_CODE = re.compile(r"\{[\w+]{2,9}\}")
_CJK_CODE = re.compile(r"(\$6[^$]{3}-\d+/)\$1(?=\$|/r|\s*$)")
_MARKS = "[\u200e\u200f\u202a-\u202e\u2066-\u2069]"
_LAYOUT_MARKS = re.compile(rf"\A{_MARKS}+|(?<=\A..){_MARKS}+(?=\$)|\u200e+(?=\$)|(?<=\$){_MARKS}+")
"""Direction marks that only keep the delimiters in order on MarcEdit's screen."""
_BARE_BACKSLASH = re.compile(r"\$8[\d.]*\\")
_PADDED = re.compile(r"=(?:LDR|000)  [^\r\n]{24}[ \t]|=005  [\d.]+[ \t]")

_BLANK_LINES = re.compile(rb"(?>\r\n?|\n)(?:[ \t]*+(?>\r\n?|\n))++")
_FIELD_START = re.compile(rb"(?:(?<![^\r\n])|(?<=\xef\xbb\xbf)|(?<=\xff))[ \t]*+" + _TAG.encode())
_LEADER = re.compile(rb"=(?:LDR|000)[ \t]")
_MARC_FIELD = re.compile(rb"[\r\n][ \t]*+=\d{3}")
_NEW_ID = re.compile(rb"[^\r\n]*+\s++=001")
_SINGLE_CONTROL_TAG = re.compile(rb"=00[1-58]")
_BODY_START = len("=852  ")
_SUBFIELDS_START = len("=852  01")
_SCHEME_AT = _BODY_START + 9
"""Where leader/09, the character coding scheme, stands in its line."""


def format_field(field: Field) -> str:
    """A field's line, without a line end."""
    return _line(mnemonics.escaper(), field)


def format_record(record: Record) -> str:
    """One line for the leader, unless the record is loose fields, and one for each field. Each ends in a newline."""
    escape = mnemonics.escaper(references=record.leader[9:10] != "a")
    leader = ["=LDR  " + _leader(record.leader)] if record.leader else []
    return "".join(line + "\n" for line in leader + [_line(escape, field) for field in record.fields])


def parse_record(text: str) -> Record:
    """Read one record. Without a leader line its leader is empty. Raises NotMarc for a line of no field."""
    record = _dissect(text, UTF8).record
    for damage in record.damage:
        if damage.kind == "syntax":
            raise NotMarc(damage.message)
    if NO_LEADER not in record.damage:
        return record
    return Record("", record.fields, tuple(damage for damage in record.damage if damage != NO_LEADER))


def _leader(leader: str) -> str:
    text = mnemonics.escaper()(leader).replace("#", "{23}")
    return text.rstrip(" ").ljust(len(text), "\\")


def _line(escape: Callable[[str], str], field: Field) -> str:
    if field.is_control:
        data = escape(field.data).replace(" ", "\\")
        return f"={field.tag}  {data.replace('#', '{23}') if field.tag in FIXED_LENGTH_TAGS else data}"
    indicators = "".join([{" ": "\\", "#": "{23}"}.get(value) or escape(value) for value in field.indicators])
    subfields = "".join([f"${escape(code)}{escape(value)}" for code, value in field.subfields])
    text = escape(field.data) + subfields
    if not text.isascii():  # a mark that is data must not look like layout
        text = re.sub(rf"\A{_MARKS}|\u200e(?=\$)|(?<=\$){_MARKS}", lambda mark: mnemonics.by_number(mark[0]), text)
    return f"={field.tag}  {indicators}{text}"


def _dissect(text: str, encoding: str) -> Anatomy:
    """Read a record, and find where its leader and fields stand.

    Trailing blanks are data, as in field 010, unless the leader or 005 shows that the lines have been padded.
    """
    check_field_count(text.count("\n=") - 1)
    padding = " \t" if _PADDED.search(text) else "\t"
    lines = list(_FIELD.finditer(text))
    damage = list(_stray_lines(text, lines))
    leader, leader_offsets = None, None
    if first := next((line for line in lines if line["tag"] in ("LDR", "000")), None):
        lines.remove(first)
        value = without_padding(first["body"])
        leader, leader_offsets = _fixed(value, "LDR", False), (first.start("body"), first.start("body") + len(value))
        if first["wrapped"].strip() and _unwrapped(first["wrapped"]):
            damage.append(_stray(first["wrapped"]))
    references = leader is None or leader[9:10] != "a"
    unescape = partial(mnemonics.unescape, references=references, raw_marc8=encoding == MARC8)
    fields, offsets = [], []
    for uid, line in enumerate(lines):
        wrapped = _unwrapped(line["wrapped"]) if line["wrapped"] else ""
        body = (line["body"] + wrapped).rstrip(padding)
        if is_control_field(line["tag"], body, "$", " \\#"):
            fields.append(Field(line["tag"], "", (), _fixed(body, line["tag"], references, encoding == MARC8), uid))
        else:
            fields.append(_data_field(line["tag"], body, uid, unescape, damage))
        if "{" in body:
            damage += _unknown_mnemonics(body, fields[-1])
        offsets.append((line.start(), line.end("wrapped" if wrapped else "body")))
    return anatomy(leader, leader_offsets, fields, offsets, damage)


def _unknown_mnemonics(body: str, field: Field) -> Iterator[Damage]:
    if names := [name for name in mnemonics.unknown(body) if name in field.text]:
        message = f"Field {field.tag} has {', '.join(names)}, which MARCMaker does not define. It is kept as text."
        yield Damage("mnemonic", message, field.uid)


def _without_layout_marks(body: str) -> str:
    """A data field's text without MarcEdit's direction marks.

    Real data often ends in a right-to-left mark, so that one counts only if the first delimiter has it too.
    """
    if body.startswith("\u200f$", 2):
        body = body.replace("\u200f$", "$")
    return _LAYOUT_MARKS.sub("", body)


def _content_lines(text: str) -> list[str]:
    """The lines that are neither empty nor comments."""
    return [line for line in re.split("[\r\n]", text) if line.strip(" \t\ufeff\x1a") and not line.startswith("#")]


def _unwrapped(text: str) -> str:
    return "".join(_content_lines(text))


def _between(matches: Iterable[re.Match[AnyStr]], end: int) -> Iterator[Offsets]:
    """The stretches before, between and after the matches, from 0 to `end`."""
    start = 0
    for match in matches:
        yield start, match.start()
        start = match.end()
    yield start, end


def _stray_lines(text: str, lines: list[re.Match[str]]) -> Iterator[Damage]:
    """Damage for each line that belongs to no field, or that looks like a field gone wrong."""
    for start, end in _between(lines, len(text)):
        if text[start:end].strip("\r\n"):
            yield from map(_stray, _content_lines(text[start:end]))
    for line in lines:
        if line["wrapped"]:
            yield from (_stray(chunk) for chunk in _content_lines(line["wrapped"]) if re.match(r"=\w", chunk))


def _stray(line: str) -> Damage:
    return Damage("syntax", f"The line “{line.strip()[:40]}” does not start with “=”, a tag and two blanks.")


def _fixed(text: str, tag: str, references: bool, raw_marc8: bool = False) -> str:
    text = text.replace("\\", " ")
    return mnemonics.unescape(text.replace("#", " ") if tag in FIXED_LENGTH_TAGS else text, references, raw_marc8)


def _data_field(tag: str, body: str, uid: int, unescape: Callable[[str], str], damage: list[Damage]) -> Field:
    if not body.isascii():
        body = _without_layout_marks(body)
    if "/$1" in body:
        body = _CJK_CODE.sub(r"\1{dollar}1", body)
    head, *chunks = body.split("$")
    size = match.end() if (match := _INDICATORS.match(head)) else 0
    indicators = two_indicators(unescape(head[:size].replace("\\", " ").replace("#", " ")), tag, uid, damage)
    subfields = []
    for chunk in chunks:
        code = match[0] if chunk[:1] == "{" and (match := _CODE.match(chunk)) else chunk[:1]
        subfields.append((unescape(code) if len(code) > 1 else code, unescape(chunk[len(code) :])))
    return Field(tag, indicators, tuple(subfields), unescape(head[size:]), uid)


def _paragraphs(buffer: bytes) -> Iterator[Offsets]:
    """The runs of field lines, cut again at every leader that starts another record."""
    for start, end in _between(_BLANK_LINES.finditer(buffer), len(buffer.rstrip(b"\r\n\x1a\0"))):
        if first := _FIELD_START.search(buffer, start, end):
            start = first.start()
            leaders = [match.start() for match in _LEADER.finditer(buffer, start, end)]
            for previous, at in pairwise(leaders):
                before = buffer[start:at].rstrip(b" \t").removesuffix(b"\xef\xbb\xbf")
                if before.endswith((b"\r", b"\n")) and not _is_second_leader(buffer, start, previous, at):
                    yield start, start + len(before.rstrip(b"\r\n"))
                    start = at
            yield start, end


def _is_second_leader(buffer: bytes, start: int, previous: int, at: int) -> bool:
    """Whether a leader line belongs to the record above: it follows no MARC field, or is a 000 under an LDR."""
    if buffer.startswith(b"=000", at) and buffer.find(b"=LDR", start, at) >= 0:
        return not _NEW_ID.match(buffer, at) or buffer.find(b"=001", start, at) < 0
    return not _MARC_FIELD.search(buffer, previous, at)


def _split(buffer: bytes, final: bool) -> list[Offsets]:
    """The splitter. After a blank line, fields without a leader join the record above unless they repeat its 00X."""
    offsets: list[Offsets] = []
    control_tags: set[bytes] | None = None  # of the record above, once they are needed
    has_leader = False
    for start, end in _paragraphs(buffer):
        if _LEADER.search(buffer, start, end):
            has_leader = True
        elif has_leader:
            above_start, above_end = offsets[-1]
            if control_tags is None:
                control_tags = set(_SINGLE_CONTROL_TAG.findall(buffer[above_start:above_end]))
            if (tag := buffer[start : start + len(b"=001")]) not in control_tags:
                offsets[-1] = above_start, end
                control_tags.update(_SINGLE_CONTROL_TAG.findall(tag))
                continue
            has_leader = False
        offsets.append((start, end))
        control_tags = None
    return offsets if final else offsets[:-2]  # the last may be cut short, and may belong to the one before


class Mrk(TextFormat):
    """The format. An edited record keeps its line ends, and its way of writing the backslash in $8."""

    separator = "\n\n"
    tail = "\n\n"

    def splitter(self) -> Splitter:
        return _split

    def dissect(self, text: str, encoding: str) -> Anatomy:
        return _dissect(text, encoding)

    def _encoding(self, data: bytes) -> tuple[str, Damage | None]:
        return (MARC8, None) if self._has_raw_escapes(data) else super()._encoding(data)

    def _has_raw_escapes(self, data: bytes) -> bool:
        """Whether a record switches scripts as MARC-8 does, which outweighs its leader."""
        return self.layout.basis != "fixed" and data.isascii() and bool(MARC8_ESCAPE.search(data))

    def encoding_of(self, data: bytes) -> str:
        """The encoding of a stored record. ASCII is Unicode if its leader says so, else MARC-8 if it has diacritics."""
        if self.layout.basis == "fixed" or not data.isascii() or self._has_raw_escapes(data):
            return super().encoding_of(data)
        if (leader := _LEADER.search(data)) and data.startswith(b"a", leader.start() + _SCHEME_AT):
            return UTF8 if self.layout.encoding == MARC8 else self.layout.encoding
        return MARC8 if mnemonics.has_marc8(data.decode()) else super().encoding_of(data)

    def conventions(self, model: str, encoding: str, number: int | None) -> TextConventions:
        newline = newline_in(model, self.layout.newline)
        is_unicode = encoding == UTF8 and (number is not None or re.match(r"=LDR  .{9}a", model))
        escape = mnemonics.escaper(encoding == MARC8, references=not is_unicode)
        bare = number is None and "{bsol}" not in model and _BARE_BACKSLASH.search(model)
        padded = number is None and _PADDED.search(model)

        def line(field: Field) -> str:
            text = _line(escape, field)
            if bare and not field.is_control:
                text = text[:_SUBFIELDS_START] + text[_SUBFIELDS_START:].replace("{bsol}", "\\")
            return text[:-1] + "{20}" if padded and text.endswith(" ") and len(text) > _BODY_START else text

        return TextConventions(_leader, line, newline, lambda leader, lines: newline.join(["=LDR  " + leader, *lines]))
