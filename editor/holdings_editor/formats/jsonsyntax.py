"""Find MARC-in-JSON records by their offsets, at any depth and whatever surrounds them."""

import re

from holdings_editor.formats.errors import check_depth
from holdings_editor.formats.format import LONG_STRETCH, Span

_STRING = rb'"[^"\\\n]*+(?:\\.[^"\\\n]*+)*+"'
_SIGN = rb'"leader"\s*+:\s*+"|"fields"\s*+:\s*+\[\s*+\{\s*+"\w{3}"'
_TOKEN = re.compile(rb"(?P<sign>%s)|%s?|(?P<open>[\[{])|(?P<close>[\]}])" % (_SIGN, _STRING))
_BRACKET = re.compile(rb"%s?|(?P<open>[\[{])|(?P<close>[\]}])" % _STRING)
_RECORD_START = re.compile(rb"\{\s*+(?:%s)" % _SIGN)


def _nested(depth: int) -> bytes:
    inner = b"|" + _nested(depth - 1) if depth else b""
    return rb'\{[^"{}]*+(?:(?:%s%s)[^"{}]*+)*+\}' % (_STRING, inner)


_OBJECT = re.compile(_nested(4))


class RecordFinder:
    """A record is an object that has a leader, or a list of fields named by their tags."""

    def __init__(self) -> None:
        self._depth = 0

    def __call__(self, buffer: bytes, final: bool) -> list[Span]:
        if len(buffer) > LONG_STRETCH and not re.search(_SIGN, buffer):
            return []
        spans: list[Span] = []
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
        return spans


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
