"""Just enough XML to find records by their offsets and to read ill-formed ones.

An XML library would stop at the first bad character and could not say which bytes to keep. Nothing here expands an
entity or opens another file.
"""

import re
from functools import lru_cache

from holdings_editor.formats.base.errors import check_depth
from holdings_editor.formats.base.format import LONG_STRETCH, Offsets

PREFIX = r"(?:[\w.-]++:)?+"
MARKUP = (
    r"<!--.*?(?:-->|\Z)|<!\[CDATA\[(?P<cdata>.*?)(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z)"
    r"""|<![A-Z](?:[^<>"'\[]++|"[^"]*+"|'[^']*+')*+[>\[]"""
    rf"""|<(?P<end>/)?(?P<name>{PREFIX}(?P<local>[A-Za-z_][\w.-]*+))"""
    r"""(?P<attributes>(?:[^<>"'/]++|"[^"<]*+"|'[^'<]*+'|/(?!>))*+)(?P<empty>/)?>"""
)
PARTS = ("leader", "controlfield", "datafield")
FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
KEPT_BYTE = re.compile(r"<\?byte ([0-9A-F]{2})\?>")
"""An undecodable byte is written as U+FFFD, which other programs see, and this instruction, which they pass over."""

_PACKED = rf"|&lt;(?P<packed>{PREFIX}record)(?=\s|>|&gt;)"
_MARKUP = re.compile((MARKUP + _PACKED).encode(), re.DOTALL)
_PACKED_PART = re.compile(rf"[^<>&]*+(?:&quot;[^<>&]*+)*+(?:>|&gt;)\s*+&lt;{PREFIX}(?:{'|'.join(PARTS)})".encode())
_PARTS = tuple(part.encode() for part in PARTS)
_ATTRIBUTE = re.compile(r"""(?<![\w:.-])([\w:.-]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|([^\s"']++))""")
_REFERENCE = re.compile(r"&(?:#[xX]([0-9A-Fa-f]{1,8})|#(\d{1,8})|(amp|lt|gt|quot|apos));")
_ENTITY = re.compile(r"&(?!#|(?:amp|lt|gt|quot|apos);)")
_NAMED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_IN_ATTRIBUTE = _IN_TEXT | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})
_IN_TEXT |= {0xDC00 + byte: f"\ufffd<?byte {byte:02X}?>" for byte in range(256)}


def unescape(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return _REFERENCE.sub(_referent, text) if "&" in text else text


def _referent(found: re.Match[str]) -> str:
    if found[3]:
        return _NAMED[found[3]]
    point = int(found[1], 16) if found[1] else int(found[2])
    return chr(point) if point <= 0x10FFFF and not 0xD800 <= point <= 0xDFFF else found[0]


def has_other_entity(text: str) -> bool:
    return "&" in text and bool(_ENTITY.search(text))


def escape(text: str) -> str:
    return text.translate(_IN_TEXT)


def quote(text: str) -> str:
    return f'"{text.translate(_IN_ATTRIBUTE)}"'


@lru_cache(maxsize=4096)
def attributes(text: str) -> dict[str, str]:
    return {name: unescape("".join(values)) for name, *values in _ATTRIBUTE.findall(text)}


class XmlRecordFinder:
    """A record is the element, whatever its name, that holds a leader, a control field or a data field."""

    def __init__(self) -> None:
        self._depth = 0

    def __call__(self, buffer: bytes, final: bool) -> list[Offsets]:
        if len(buffer) > LONG_STRETCH and not re.search(rb"[<:;](?:leader|controlfield|datafield)\b", buffer):
            return []
        spans: list[Offsets] = []
        opened: list[re.Match[bytes]] = []
        depth, at = self._depth, 0
        while token := _MARKUP.search(buffer, at):
            at = token.end()
            if token["end"]:
                depth = max(0, depth - 1)
                del opened[-1:]
            elif token["local"] in _PARTS and opened:
                if (end := _record_end(buffer, opened[-1], token.start(), final)) is None:
                    break
                spans.append((opened[-1].start(), end))
                self._depth = depth = depth - 1
                opened, at = [], end
            elif token["packed"] and _PACKED_PART.match(buffer, at):
                if (end := _packed_end(buffer, token)) is None:
                    break
                spans.append((token.start(), end))
                self._depth, at = depth, end
                opened = []
            elif token["cdata"] and opened and opened[-1]["local"] == b"recordData":  # SRU's other way to send text
                at = token.start("cdata")
            elif token["name"] and not token["empty"]:
                opened.append(token)
                depth += 1
                check_depth(depth, "XML")
        return spans


def _packed_end(buffer: bytes, opening: re.Match[bytes]) -> int | None:
    """SRU can send each record as escaped text."""
    found = re.compile(rb"&lt;/%s\s*(?:>|&gt;)" % re.escape(opening["packed"])).search(buffer, opening.end())
    return found.end() if found else None


def _record_end(buffer: bytes, opening: re.Match[bytes], at: int, final: bool) -> int | None:
    """After the end tag or, if that is missing, before the next record."""
    name = opening["name"]
    found = buffer.find(name, at)
    if found > 0 and buffer.startswith(b"</%s>" % name, found - 2) and buffer.find(b"<!", at, found) < 0:
        return found + len(name) + 1
    for token in _boundaries(name).finditer(buffer, at):
        if token["closing"]:
            return token.end()
        if token["next"]:
            return at + len(buffer[at : token.start()].rstrip())
    return len(buffer.rstrip()) if final else None


@lru_cache
def _boundaries(name: bytes) -> re.Pattern[bytes]:
    return re.compile(
        rb"<(?:!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:\]\]>|\Z)|(?P<closing>/%s\s*+>)|(?P<next>%s[\s>]|/%scollection>))"
        % (re.escape(name), re.escape(name), PREFIX.encode()),
        re.DOTALL,
    )
