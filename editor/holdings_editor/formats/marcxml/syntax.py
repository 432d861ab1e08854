"""Just enough XML to find records by their offsets and to read ill-formed ones.

An XML library would stop at the first bad character and could not say which bytes to keep. Nothing here expands an
entity or opens another file.
"""

import re
from functools import lru_cache

from holdings_editor.formats.base.codec import LONG_STRETCH, Offsets
from holdings_editor.formats.base.errors import check_depth
from holdings_editor.formats.encodings.charsets import KEPT_BYTE_BASE, is_character, paired

PREFIX = r"(?:[\w.-]++:)?+"
MARKUP = (
    r"<!--.*?(?:-->|\Z)|<!\[CDATA\[(?P<cdata>.*?)(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z)"
    r"""|<![A-Z](?:[^<>"'\[]++|"[^"]*+"|'[^']*+')*+[>\[]"""
    rf"""|<(?P<end>/)?(?P<name>{PREFIX}(?P<local>[A-Za-z_][\w.-]*+))"""
    r"""(?P<attributes>(?:[^<>"'/]++|"[^"<]*+"|'[^'<]*+'|/(?!>))*+)(?P<empty>/)?>"""
)
RECORD_CHILDREN = ("leader", "controlfield", "datafield")
FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
KEPT_BYTE = re.compile(r"<\?byte ([0-9A-F]{2})\?>")
"""An undecodable byte is written as U+FFFD, which other programs see, and this instruction, which they pass over."""

_PACKED = rf"|&lt;(?P<packed>{PREFIX}record)(?=\s|>|&gt;)"
_MARKUP = re.compile((MARKUP + _PACKED).encode(), re.DOTALL)
_PACKED_CHILD = re.compile(
    rf"[^<>&]*+(?:&quot;[^<>&]*+)*+(?:>|&gt;)\s*+&lt;{PREFIX}(?:{'|'.join(RECORD_CHILDREN)})".encode()
)
_ATTRIBUTE = re.compile(r"""(?<![\w:.-])([\w:.-]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|([^\s"']++))""")
_REFERENCE = re.compile(r"&(?:#[xX]0*(?P<hex>[0-9A-Fa-f]{1,8})|#0*(?P<decimal>\d{1,8})|(?P<name>amp|lt|gt|quot|apos));")
_HALVES = re.compile(r"&#(?:[xX]([dD][89abAB][0-9A-Fa-f]{2})|(5[56]\d{3}));&#(?:[xX]([0-9A-Fa-f]{4})|(5[67]\d{3}));")
_ENTITY = re.compile(r"&(?!#|(?:amp|lt|gt|quot|apos);)")
_NAMED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_IN_ATTRIBUTE = _IN_TEXT | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})
_IN_TEXT |= {KEPT_BYTE_BASE + byte: f"\ufffd<?byte {byte:02X}?>" for byte in range(256)}
_ESCAPED = re.compile("[&<>\r\udc00-\udcff]")
_BLANK_IN_ATTRIBUTE = re.compile(r"\r\n|[\t\r\n]")


def unescape(text: str) -> str:
    """Text as XML reads it: with line ends made LF, and XML's own references replaced. Other entities stay."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "&#" in text:
        text = _HALVES.sub(_pair, text)
    return _REFERENCE.sub(_referent, text) if "&" in text else text


def _pair(halves: re.Match[str]) -> str:
    """The character that is given as references to its two UTF-16 halves."""
    high, low = (int(halves[at], 16) if halves[at] else int(halves[at + 1]) for at in (1, 3))
    return paired(high, low) or halves[0]


def _referent(reference: re.Match[str]) -> str:
    if reference["name"]:
        return _NAMED[reference["name"]]
    point = int(reference["hex"], 16) if reference["hex"] else int(reference["decimal"])
    return chr(point) if is_character(point) else reference[0]


def has_other_entity(text: str) -> bool:
    """Whether the text has an `&` that starts none of XML's own references."""
    return "&" in text and bool(_ENTITY.search(text))


def escape(text: str) -> str:
    """Text as the content of an element."""
    return text.translate(_IN_TEXT) if _ESCAPED.search(text) else text


def quote(text: str) -> str:
    """Text as the value of an attribute, in its quotation marks."""
    return f'"{text.translate(_IN_ATTRIBUTE)}"'


@lru_cache(maxsize=4096)
def attributes(text: str) -> dict[str, str]:
    """The attributes in a start tag, by name. The result is shared between calls, and must not be changed."""
    found = _ATTRIBUTE.findall(_BLANK_IN_ATTRIBUTE.sub(" ", text))
    return {name: unescape("".join(values)) for name, *values in found}


class XmlRecordFinder:
    """The splitter. It remembers the depth of nesting from one buffer to the next.

    A record is the element, whatever its name, that holds one of the `children`. Fields whose record has lost its
    start tag are a record too, so that they are not passed over.
    """

    def __init__(self, children: tuple[str, ...] = RECORD_CHILDREN, record: str = "record") -> None:
        self._depth = 0
        self._children = tuple(name.encode() for name in children)
        self._sign = re.compile(rb"[<:;](?:%s)\b" % b"|".join(self._children))
        self._record_tag = re.compile(rf"<(?P<end>/)?(?P<name>{PREFIX}{record})[\s>]".encode())

    def __call__(self, buffer: bytes, final: bool) -> list[Offsets]:
        if len(buffer) > LONG_STRETCH and not self._sign.search(buffer):
            return []
        offsets: list[Offsets] = []
        opened: list[re.Match[bytes]] = []
        depth, at, searched_to = self._depth, 0, 0

        def opening(child: re.Match[bytes]) -> tuple[int, bytes] | None:
            """Where the record of a leader or field starts, and the name of its element, if it is in a record."""
            nonlocal searched_to
            if (not opened or opened[-1]["local"] == b"collection") and child.start() >= searched_to:
                following = self._record_tag.search(buffer, child.start())
                if following and following["end"]:
                    return child.start(), following["name"]
                searched_to = following.start() if following else len(buffer)
            return (opened[-1].start(), opened[-1]["name"]) if opened else None

        while token := _MARKUP.search(buffer, at):
            at = token.end()
            if token["end"]:
                depth = max(0, depth - 1)
                del opened[-1:]
            elif token["local"] in self._children and (bounds := opening(token)):
                start, name = bounds
                if (end := _record_end(buffer, name, token.start(), final)) is None:
                    break
                offsets.append((start, end))
                self._depth = depth = depth - (start < token.start())
                opened, at = [], end
            elif token["packed"] and _PACKED_CHILD.match(buffer, at):
                if (end := _packed_end(buffer, token)) is None:
                    break
                offsets.append((token.start(), end))
                self._depth, at = depth, end
                opened = []
            elif token["cdata"] and opened and opened[-1]["local"] == b"recordData":  # SRU's other way to send text
                at = token.start("cdata")
            elif token["name"] and not token["empty"]:
                opened.append(token)
                depth += 1
                check_depth(depth, "XML")
        return offsets


def _packed_end(buffer: bytes, opening: re.Match[bytes]) -> int | None:
    """Where a record ends that is sent as escaped text, as SRU can."""
    found = re.compile(rb"&lt;/%s\s*(?:>|&gt;)" % re.escape(opening["packed"])).search(buffer, opening.end())
    return found.end() if found else None


def _record_end(buffer: bytes, name: bytes, at: int, final: bool) -> int | None:
    """Where a record ends. None if more must be read.

    That is after its end tag or, lacking one, before the next record or the end of the collection.
    """
    if end := _plain_end(buffer, name, at):
        return end
    limit = None
    for token in _boundaries(name).finditer(buffer, at):
        if token["closing"]:
            return token.end()
        if token["next"] or token["last"]:
            limit = limit or token.start()
        if token["next"]:
            return at + len(buffer[at:limit].rstrip())
    return at + len(buffer[at:limit].rstrip()) if final else None


def _plain_end(buffer: bytes, name: bytes, at: int) -> int | None:
    """The position after the end tag, if that is where the name next occurs and no comment or CDATA comes first.

    It spares the search for boundaries.
    """
    name_at = buffer.find(name, at)
    is_end_tag = name_at > 0 and buffer.startswith(b"</%s>" % name, name_at - len(b"</"))
    if is_end_tag and (buffer.find(b"!", at, name_at) < 0 or buffer.find(b"<!", at, name_at) < 0):
        return name_at + len(name) + len(b">")
    return None


@lru_cache
def _boundaries(name: bytes) -> re.Pattern[bytes]:
    """A pattern for what may end a record, and for the comments and CDATA in which that does not count."""
    return re.compile(
        rb"<(?:!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:\]\]>|\Z)|(?P<closing>/%s\s*+>)|(?P<next>%s[\s>])"
        rb"|(?P<last>/%scollection>))" % (re.escape(name), re.escape(name), PREFIX.encode()),
        re.DOTALL,
    )
