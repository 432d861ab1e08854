"""Fields and records as other programs put them on the clipboard."""

import re
from pathlib import Path

from holdings_editor.formats.base.damage import NO_LEADER
from holdings_editor.formats.base.errors import MAX_RECORD_BYTES, NotMarc, OverLimit, check_field_count
from holdings_editor.formats.encodings import charsets
from holdings_editor.formats.encodings.charsets import UTF8
from holdings_editor.formats.files.detection import detect
from holdings_editor.formats.mrk import codec, mnemonics
from holdings_editor.formats.registry import format_for
from holdings_editor.marc.record import DELIMITER, LEADER_LENGTH, Field, Record, Subfield, is_control_tag
from holdings_editor.marc.tags import FIXED_LENGTH_TAGS

_SURE_DELIMITERS = (DELIMITER, "ǂ", "‡")
_DELIMITERS = (*_SURE_DELIMITERS, "$$", "$", "|")
_CODE = "[a-z0-9=]"
_SAMPLE_BYTES = 4096
_STRAY_SURROGATE = re.compile("[\ud800-\udbff\udd00-\udfff]")
"""Half of a character, as opposed to a kept byte."""
_BLANKS = " \t\xa0"
_TAGGED = re.compile(
    r"\s*(?:(?:LDR|[Ll]eader|LEADER)\b|(?P<tag>\d{3})(?=\s|$|[\d#_\\][\d#_\\ ](?!\d)))[:.]?(?P<rest>.*)", re.DOTALL
)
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
    """The records in pasted text. One with an empty leader stands for loose fields. Raises NotMarc or OverLimit."""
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
    delimiter = next((sign for sign in _DELIMITERS if re.match(re.escape(sign) + _CODE, text)), None)
    if delimiter is None or (delimiter == "$" and _is_price(text)):
        return None
    return _subfields(text, delimiter)


def _is_price(text: str) -> bool:
    return text[1].isdigit() and not re.search(r"\$[a-z]|^\$6 ?\d{3}-\d|^\$\d \S", text)


def _as_file(text: str) -> list[Record]:
    """The records of text in one of the file formats, such as MarcEdit's; none if it is in no such format."""
    data = text.encode(UTF8, "replace")
    if re.match(r"\s*=[^\s=]{3}\s", text):
        data = b"=LDR \n" + data  # only for telling the format
    if re.match(r"\s*<(?:\w+:)?(?:control|data)field\b", text):
        return _as_file(f"<record>{text}</record>")
    try:
        layout = detect(data[:_SAMPLE_BYTES], Path("text"), UTF8)
    except NotMarc:
        return []
    format, data = format_for(layout), text.encode(UTF8, "surrogatepass")
    record_texts = [data[start:end].decode(UTF8, "surrogatepass") for start, end in format.splitter()(data, True)]
    if layout.format == "mrk":
        return [codec.parse_record(record_text) for record_text in record_texts]
    stored = [charsets.encode(_STRAY_SURROGATE.sub("?", record_text), UTF8) for record_text in record_texts]
    return [_loose(format.parse(record_data)) for record_data in stored]


def _loose(record: Record) -> Record:
    """A parsed record without its damage, and without a leader that was only assumed. Raises NotMarc."""
    if record.raw is not None:
        raise NotMarc(record.damage[0].message.removesuffix(" It is kept as it is."))
    return Record("" if NO_LEADER in record.damage else record.leader, record.fields)


def _as_display(text: str) -> list[Record]:
    """The records of text as catalogs show it: a tag, indicators and subfields on each line. A leader starts one."""
    lines = _tagged_lines(text)
    if not any(_is_convincing(tag, rest) for tag, rest in lines):
        return []
    sure = next((sign for sign in _SURE_DELIMITERS if sign in text), None)
    records: list[tuple[str, list[Field]]] = []
    for tag, rest in lines:
        if tag == "LDR":
            records.append((_fixed(rest.lstrip(_BLANKS), tag).rstrip().ljust(LEADER_LENGTH), []))
            continue
        records = records or [("", [])]
        _, fields = records[-1]
        fields.append(_field(tag, rest, sure, len(fields)))
    return [Record(leader, tuple(fields)) for leader, fields in records]


def _tagged_lines(text: str) -> list[tuple[str, str]]:
    """Each tag with the rest of its line, and of any lines without a tag that follow. The leader's tag is LDR."""
    lines: list[tuple[str, list[str]]] = []
    for line in re.split(r"\r\n?|\n", text):
        if tagged := _TAGGED.fullmatch(line):
            tag = "LDR" if tagged["tag"] in (None, "000") else tagged["tag"]
            lines.append((tag, [tagged["rest"]]))
        elif line.strip() and lines:
            _, wrapped = lines[-1]
            wrapped[-1] = wrapped[-1].rstrip()
            wrapped.append(line.strip())
        elif line.strip():
            raise NotMarc(f"The text is not MARC: “{line.strip()[:40]}” does not start with a tag.")
    check_field_count(len(lines))
    return [(tag, " ".join(wrapped)) for tag, wrapped in lines]


def _is_convincing(tag: str, rest: str) -> bool:
    """Whether a line looks like a field, as opposed to a sentence that starts with a number."""
    if tag == "LDR" or is_control_tag(tag) or _delimiter(rest, None):
        return True
    return any(pattern.match(rest) for pattern in _LEADING_INDICATORS)


def _fixed(text: str, tag: str) -> str:
    """A control field or leader with true blanks for the signs that stand for them."""
    return re.sub(r"[#^\\_\xa0]" if tag in FIXED_LENGTH_TAGS else "\xa0", " ", text)


def _field(tag: str, rest: str, sure: str | None, uid: int) -> Field:
    if is_control_tag(tag):
        data = _fixed(rest.lstrip(_BLANKS), tag)
        return Field(tag, "", (), data if tag in FIXED_LENGTH_TAGS else data.strip(), uid)
    delimiter = _delimiter(rest, sure) or DELIMITER
    head, found, body = rest.partition(delimiter)
    if found and _ONLY_INDICATORS.fullmatch(head):
        indicators, text = _indicators_in(tag, head.replace("\xa0", " ")), found + body
    else:
        indicators, size = _leading_indicators(tag, rest.replace("\xa0", " "))
        spaced = " " if re.search(re.escape(delimiter) + _CODE + r"\s", rest) else ""
        text = f"{delimiter}a{spaced}{rest[size:].lstrip(_BLANKS)}"
    subfields = _subfields(text.rstrip(), delimiter)
    if delimiter == "$":
        subfields = tuple(
            (code, value.replace("#", " ") if _is_read_by_position(tag, code) else value) for code, value in subfields
        )
    return Field(tag, re.sub(r"[#_\\]", " ", indicators), subfields, "", uid)


def _is_read_by_position(tag: str, code: str) -> bool:
    """Whether the Library of Congress's examples write `#` for the blanks of a subfield."""
    return tag == "010" or (tag, code) == ("843", "7")


def _delimiter(rest: str, sure: str | None) -> str | None:
    """The delimiter of a line. `sure` is one that the text uses elsewhere and that is never data.

    `$` and `|` are also data, so they count only straight after the indicators or where nothing better is used.
    """
    if found := next((sign for sign in _SURE_DELIMITERS if sign in rest), None):
        return found
    for sign in ("$$", "$", "|"):
        head, found, body = rest.partition(sign)
        if re.match(_CODE, body) and _ONLY_INDICATORS.fullmatch(head):
            return sign
    inside = {"$$": rf"\$\${_CODE}", "$": r"\$[a-z]|\s\$\d\s", "|": r"\|[a-z]", "ß": rf"\sß{_CODE}\s"}
    return sure or next((sign for sign, pattern in inside.items() if re.search(pattern, rest)), None)


def _indicators_in(tag: str, head: str) -> str:
    """Two indicators from what stands between the tag and the first delimiter, where a blank one may have vanished."""
    values = "".join(head.split())
    if len(values) != 1:
        return values.ljust(2)
    before, _, after = head.partition(values)
    if len(before) > 1:
        return " " + values
    if not before or len(after) > 1:
        return values + " "
    return _lone(tag, values) or values + " "


def _leading_indicators(tag: str, rest: str) -> tuple[str, int]:
    """The indicators of a line that has no delimiter before its first subfield, and where they end."""
    for pattern in _LEADING_INDICATORS:
        if found := pattern.match(rest):
            return (found[1] or " ") + (found[2] or " "), found.end()
    if (found := re.match(r"\s(\d)\s", rest)) and (indicators := _lone(tag, found[1])):
        return indicators, found.end()
    return "  ", 0


def _lone(tag: str, value: str) -> str | None:
    """Two indicators from a single one, put where the format allows it. None if the field has no such indicator."""
    from holdings_editor.marc.definitions import field_definition

    definition = field_definition(tag, True) or field_definition(tag, False)
    allowed = [values for _, values in definition.indicators] if definition else []
    as_first, as_second = value + " ", " " + value
    if not any(allowed):
        if tag in ("300", "500"):  # their text often starts with a number
            return None
        return as_second if tag.startswith("6") else as_first
    first_values, second_values = allowed
    if value in first_values:
        return as_first
    return as_second if value in second_values else None


def _subfields(text: str, delimiter: str) -> tuple[Subfield, ...]:
    """Cut text into subfields. Blanks around a delimiter and code are layout if the first code is followed by one."""
    escaped = re.escape(delimiter)
    spaced = bool(re.match(rf"{escaped}.(?:\s|$)", text))
    if delimiter in _SURE_DELIMITERS:
        pattern = rf"{escaped}(\S)"
    elif spaced:
        pattern = rf"(?:(?<!\S){escaped}|{escaped}(?=[a-z]))({_CODE})(?!\S)"
    elif delimiter == "$":
        pattern = rf"(?<!\$[a-z])\$(?!(?<=-\d\d/\$)1)({_CODE})|\$(?=[a-z])({_CODE})"
    else:
        pattern = rf"{escaped}({_CODE})"
    starts = list(re.finditer(pattern, text))
    ends = [start.start() for start in starts[1:]] + [len(text)]
    values = [text[start.end() : end] for start, end in zip(starts, ends, strict=False)]
    if delimiter == "$":
        values = [mnemonics.unescape(value, references=False) for value in values]
    if spaced or delimiter in ("ǂ", "‡"):
        values = [value.strip(_BLANKS) for value in values]
    codes = [text[start.end() - 1] for start in starts]
    return tuple(zip(codes, values, strict=False))
