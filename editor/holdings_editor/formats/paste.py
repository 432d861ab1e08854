"""Fields and records as other programs put them on the clipboard."""

import re
from pathlib import Path

from holdings_editor.formats.base.damage import NO_LEADER
from holdings_editor.formats.base.errors import MAX_RECORD_BYTES, NotMarc, OverLimit, check_field_count
from holdings_editor.formats.base.format import format_for
from holdings_editor.formats.encodings import charsets
from holdings_editor.formats.encodings.charsets import UTF8
from holdings_editor.formats.files.detection import detect
from holdings_editor.formats.mrk import codec, mnemonics
from holdings_editor.marc.record import DELIMITER, Field, Record, Subfield, is_control_tag

_SURE_DELIMITERS = (DELIMITER, "ǂ", "‡")
_DELIMITERS = (*_SURE_DELIMITERS, "$$", "$", "|")
_CODE = "[a-z0-9=]"
_BLANKS = " \t\xa0"
_TAGGED = re.compile(r"\s*(?:(LDR|[Ll]eader|LEADER)\b|(\d{3})(?=\s|$|[\d#_\\][\d#_\\ ](?!\d)))[:.]?(.*)", re.DOTALL)
_INDICATOR = r"[\d#_\\]"
_ONLY_INDICATORS = re.compile(r"\s*(?:[\da-z#_\\]\s*){0,2}")
_LEADING_INDICATORS = [
    re.compile(pattern)
    for pattern in (
        rf"\t({_INDICATOR}?| )\t({_INDICATOR}?| )\t",
        rf"[ \t]({_INDICATOR}| )({_INDICATOR}| )\s+",
        rf"\s+({_INDICATOR})\s?({_INDICATOR})\s+",
        rf"({_INDICATOR})({_INDICATOR}| )\s*",
        r"( )(\d)(?=[^\W\d])",
    )
]


def parse_pasted(text: str) -> list[Record]:
    """A record with an empty leader stands for loose fields. Raises NotMarc or OverLimit."""
    if len(text) > MAX_RECORD_BYTES:
        raise OverLimit(f"The text is longer than {MAX_RECORD_BYTES >> 20} MB. Open it as a file.")
    text = text.lstrip("\ufeff")
    records = _as_file(text) or _as_display(text)
    if not records:
        raise NotMarc("There is no MARC field in the text.")
    return records


def parse_subfields(text: str) -> tuple[Subfield, ...] | None:
    """The subfields of text that starts with a delimiter and a code. A price such as `$20` is not that."""
    text = re.sub(r"\s*[\r\n]\s*", " ", text.strip(_BLANKS + "\r\n"))
    delimiter = next((mark for mark in _DELIMITERS if re.match(re.escape(mark) + _CODE, text)), None)
    if delimiter is None or (delimiter == "$" and _is_price(text)):
        return None
    return _subfields(text, delimiter)


def _is_price(text: str) -> bool:
    return text[1].isdigit() and not re.search(r"\$[a-z]|^\$6 ?\d{3}-\d|^\$\d \S", text)


def _as_file(text: str) -> list[Record]:
    """MarcEdit's text, or any other of the file formats."""
    data = text.encode(UTF8, "replace")
    if re.match(r"\s*=[^\s=]{3}\s", text):
        data = b"=LDR \n" + data  # only for telling the format
    if re.match(r"\s*<(?:\w+:)?(?:control|data)field\b", text):
        return _as_file(f"<record>{text}</record>")
    try:
        layout = detect(data[:4096], Path("text"), UTF8)
    except NotMarc:
        return []
    format, data = format_for(layout), text.encode(UTF8, "surrogatepass")
    pieces = [data[start:end].decode(UTF8, "surrogatepass") for start, end in format.splitter()(data, True)]
    if layout.format == "mrk":
        return [codec.parse_record(piece) for piece in pieces]
    return [_loose(format.parse(charsets.encode(re.sub("[\ud800-\udbff\udd00-\udfff]", "?", p), UTF8))) for p in pieces]


def _loose(record: Record) -> Record:
    if record.raw is not None:
        raise NotMarc(record.damage[0].message.removesuffix(" It is kept as it is."))
    return Record("" if NO_LEADER in record.damage else record.leader, record.fields)


def _as_display(text: str) -> list[Record]:
    """A tag, indicators and subfields on each line. A leader starts a record."""
    lines = _tagged_lines(text)
    if not any(_is_convincing(tag, rest) for tag, rest in lines):
        return []
    sure = next((mark for mark in _SURE_DELIMITERS if mark in text), None)
    records: list[tuple[str, list[Field]]] = []
    for tag, rest in lines:
        if tag == "000":
            records.append((_fixed(rest.lstrip(_BLANKS), tag).rstrip().ljust(24), []))
            continue
        records = records or [("", [])]
        fields = records[-1][1]
        fields.append(_field(tag, rest, sure, len(fields)))
    return [Record(leader, tuple(fields)) for leader, fields in records]


def _tagged_lines(text: str) -> list[tuple[str, str]]:
    lines: list[tuple[str, list[str]]] = []
    for line in re.split(r"\r\n?|\n", text):
        if found := _TAGGED.fullmatch(line):
            lines.append(("000" if found[1] else found[2], [found[3]]))
        elif line.strip() and lines:
            lines[-1][1][-1:] = lines[-1][1][-1].rstrip(), line.strip()
        elif line.strip():
            raise NotMarc(f"The text is not MARC: “{line.strip()[:40]}” does not start with a tag.")
    check_field_count(len(lines))
    return [(tag, " ".join(parts)) for tag, parts in lines]


def _is_convincing(tag: str, rest: str) -> bool:
    """As opposed to a sentence that starts with a number."""
    return is_control_tag(tag) or bool(_delimiter(rest, None)) or any(p.match(rest) for p in _LEADING_INDICATORS)


def _fixed(text: str, tag: str) -> str:
    return re.sub(r"[#^\\_\xa0]" if tag in ("000", "006", "007", "008") else "\xa0", " ", text)


def _field(tag: str, rest: str, sure: str | None, uid: int) -> Field:
    if is_control_tag(tag):
        data = _fixed(rest.lstrip(_BLANKS), tag)
        return Field(tag, "", (), data if tag in ("006", "007", "008") else data.strip(), uid)
    delimiter = _delimiter(rest, sure) or DELIMITER
    head, found, body = rest.partition(delimiter)
    if found and _ONLY_INDICATORS.fullmatch(head):
        indicators, text = _spread(tag, head.replace("\xa0", " ")), found + body
    else:
        indicators, size = _leading_indicators(tag, rest.replace("\xa0", " "))
        spaced = " " if re.search(re.escape(delimiter) + _CODE + r"\s", rest) else ""
        text = f"{delimiter}a{spaced}{rest[size:].lstrip(_BLANKS)}"
    subfields = _subfields(text.rstrip(), delimiter)
    if delimiter == "$":
        subfields = tuple((c, v.replace("#", " ") if tag == "010" or tag + c == "8437" else v) for c, v in subfields)
    return Field(tag, re.sub(r"[#_\\]", " ", indicators), subfields, "", uid)


def _delimiter(rest: str, sure: str | None) -> str | None:
    """`$` and `|` are also data, so they count only straight after the indicators or where nothing better is used."""
    if found := next((mark for mark in _SURE_DELIMITERS if mark in rest), None):
        return found
    for mark in ("$$", "$", "|"):
        head, found, body = rest.partition(mark)
        if re.match(_CODE, body) and _ONLY_INDICATORS.fullmatch(head):
            return mark
    inside = {"$$": rf"\$\${_CODE}", "$": r"\$[a-z]|\s\$\d\s", "|": r"\|[a-z]", "ß": rf"\sß{_CODE}\s"}
    return sure or next((mark for mark, pattern in inside.items() if re.search(pattern, rest)), None)


def _spread(tag: str, head: str) -> str:
    """Two indicators from what stands between the tag and the first delimiter, where a blank one may have vanished."""
    values = "".join(head.split())
    if len(values) != 1:
        return values.ljust(2)
    before, _, after = head.partition(values)
    if len(before) > 1:
        return " " + values
    return values + " " if not before or len(after) > 1 else _lone(tag, values) or values + " "


def _leading_indicators(tag: str, rest: str) -> tuple[str, int]:
    for pattern in _LEADING_INDICATORS:
        if found := pattern.match(rest):
            return (found[1] or " ") + (found[2] or " "), found.end()
    if (found := re.match(r"\s(\d)\s", rest)) and (indicators := _lone(tag, found[1])):
        return indicators, found.end()
    return "  ", 0


def _lone(tag: str, value: str) -> str | None:
    """The place that the format allows for a single indicator. None if the field has no such indicator."""
    from holdings_editor.marc.definitions import field_definition

    definition = field_definition(tag, True) or field_definition(tag, False)
    allowed = [values for _, values in definition.indicators] if definition else []
    if not any(allowed):
        return None if tag in ("300", "500") else " " + value if tag.startswith("6") else value + " "
    return value + " " if value in allowed[0] else " " + value if value in allowed[1] else None


def _subfields(text: str, delimiter: str) -> tuple[Subfield, ...]:
    """Blanks around a delimiter and its code are layout where the first code is followed by one."""
    mark = re.escape(delimiter)
    spaced = bool(re.match(rf"{mark}.(?:\s|$)", text))
    if delimiter in _SURE_DELIMITERS:
        pattern = rf"{mark}(\S)"
    elif spaced:
        pattern = rf"(?:(?<!\S){mark}|{mark}(?=[a-z]))({_CODE})(?!\S)"
    elif delimiter == "$":
        pattern = rf"(?<!\$[a-z])\$(?!(?<=-\d\d/\$)1)({_CODE})|\$(?=[a-z])({_CODE})"
    else:
        pattern = rf"{mark}({_CODE})"
    starts = list(re.finditer(pattern, text))
    ends = [found.start() for found in starts[1:]] + [len(text)]
    values = [text[found.end() : end] for found, end in zip(starts, ends, strict=False)]
    if delimiter == "$":
        values = [mnemonics.unescape(value, references=False) for value in values]
    trim = spaced or delimiter in ("ǂ", "‡")
    return tuple((found[0][-1], v.strip(_BLANKS) if trim else v) for found, v in zip(starts, values, strict=False))
