"""Find MARC-in-JSON records by their offsets, at any depth and whatever surrounds them."""

import re

from holdings_editor.formats.base.errors import check_depth
from holdings_editor.formats.base.format import LONG_STRETCH, Offsets

_STRING = rb'"[^"\\\n]*+(?:\\.[^"\\\n]*+)*+"'
_SIGN = rb'"leader"\s*+:\s*+"|"fields"\s*+:\s*+\[\s*+\{\s*+"\w{3}"'
_BLANKS = rb"(?:[ \t]|\\[nrt])*+"
_PACKED_SIGN = rb'\\"(?:leader\\"%s:%s\\"|fields\\"%s:%s\[%s\{%s\\"\w{3}\\")' % ((_BLANKS,) * 6)
_ALMA_KEY = rb'"anies"\s*+:\s*+\[\s*+(?="<)'
_ANY_SIGN = re.compile(b"|".join((_SIGN, _PACKED_SIGN, _ALMA_KEY)))
_TOKEN = re.compile(
    rb"(?P<sign>%s)|(?P<alma>%s)?(?P<text>%s?)|(?P<open>[\[{])|(?P<close>[\]}])" % (_SIGN, _ALMA_KEY, _STRING)
)
_PACKED_JSON = re.compile(rb'"%s\{.*?%s' % (_BLANKS, _PACKED_SIGN))
_RAW_KEY = re.compile(rb'"raw_?record"\s*:\s*\Z', re.IGNORECASE)
_BRACKET = re.compile(rb"%s?|(?P<open>[\[{])|(?P<close>[\]}])" % _STRING)
_RECORD_START = re.compile(rb"\{\s*+(?:%s)" % _SIGN)


def _nested(depth: int) -> bytes:
    inner = b"|" + _nested(depth - 1) if depth else b""
    return rb'\{[^"{}]*+(?:(?:%s%s)[^"{}]*+)*+\}' % (_STRING, inner)


_OBJECT = re.compile(_nested(4))


class JsonRecordFinder:
    """A record is an object that has a leader, or a list of fields named by their tags, or a string that holds one."""

    def __init__(self) -> None:
        self._depth = 0

    def __call__(self, buffer: bytes, final: bool) -> list[Offsets]:
        if len(buffer) > LONG_STRETCH and not _ANY_SIGN.search(buffer):
            return []
        spans: list[Offsets] = []
        opened: list[int] = []
        depth, at = self._depth, 0
        while token := _TOKEN.search(buffer, at):
            at = token.end()
            if token["open"]:
                opened.append(token.start())
                depth += 1
                check_depth(depth, "JSON")
            elif token["close"]:
                depth = max(0, depth - 1)
                del opened[-1:]
            elif token["sign"] and opened:
                if (end := _record_end(buffer, opened[-1], final)) is None:
                    break
                spans.append((opened[-1], end))
                self._depth = depth = depth - 1
                opened, at = [], end
            elif token["text"] and _is_packed(buffer, token, opened):
                if not final and at >= len(buffer) - 1:  # the string may go on
                    break
                spans.append(token.span("text"))
                self._depth = depth = depth + bool(token["alma"])
                opened = []
        return spans


def _is_packed(buffer: bytes, token: re.Match[bytes], opened: list[int]) -> bool:
    """Whether a string holds a record. FOLIO's `rawRecord` does not count: it is a second copy, as first loaded."""
    if token["alma"]:
        return b"<record" in token["text"]
    if not _PACKED_JSON.match(token["text"]):
        return False
    return not any(_RAW_KEY.search(buffer, max(0, at - 100), at) for at in (token.start(), *opened[-1:]))


def _record_end(buffer: bytes, start: int, final: bool) -> int | None:
    """After the closing brace or, if the record is broken, before the next record."""
    if found := _OBJECT.match(buffer, start):
        following = _RECORD_START.search(buffer, start + 1, found.end())
        if not following:
            return found.end()
    following = _RECORD_START.search(buffer, start + 1)
    limit = following.start() if following else len(buffer)
    if following or final:
        return _balanced(buffer, start, limit) or start + len(buffer[start:limit].rstrip(b", \t\r\n"))
    return None


def _balanced(buffer: bytes, start: int, limit: int) -> int | None:
    depth = 0
    for token in _BRACKET.finditer(buffer, start, limit):
        depth += bool(token["open"]) - bool(token["close"])
        check_depth(depth, "JSON")
        if not depth:
            return token.end()
    return None


def check_nesting(text: str) -> None:
    data = text.encode("ascii", "replace")
    _balanced(data, 0, len(data))
