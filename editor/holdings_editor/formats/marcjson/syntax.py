"""Find records in JSON by their offsets, at any depth and whatever surrounds them."""

import re
from abc import ABC, abstractmethod

from holdings_editor.formats.base.codec import LONG_STRETCH, Offsets
from holdings_editor.formats.base.errors import check_depth

_STRING = rb'"[^"\\\n]*+(?:\\.[^"\\\n]*+)*+"'
_SIGN = rb'"leader"\s*+:\s*+"|"fields"\s*+:\s*+\[\s*+\{\s*+"(?:\w{3}|(?i:leader))"'
_BLANKS = rb"(?:[ \t]|\\[nrt])*+"
_PACKED_SIGN = rb'\\"(?:leader\\"%s:%s\\"|fields\\"%s:%s\[%s\{%s\\"\w{3}\\")' % ((_BLANKS,) * 6)
_ALMA_KEY = rb'"anies"\s*+:\s*+\[\s*+(?="<)'
_ANY_SIGN = re.compile(b"|".join((_SIGN, _PACKED_SIGN, _ALMA_KEY)))
_TOKEN = re.compile(
    rb"(?P<sign>%s)|(?P<alma>%s)?(?P<text>%s?)|(?P<open>[\[{])|(?P<close>[\]}])" % (_SIGN, _ALMA_KEY, _STRING)
)
_PACKED_JSON = re.compile(rb'"%s\{.*?%s' % (_BLANKS, _PACKED_SIGN))
_RAW_KEY = re.compile(rb'"raw_?record"\s*:\s*\Z', re.IGNORECASE)
_RAW_KEY_REACH = 100
_BRACKET = re.compile(rb"%s?|(?P<open>[\[{])|(?P<close>[\]}])" % _STRING)
_RECORD_START = re.compile(rb'\{\s*+(?!"leader"\s*+:\s*+%s\s*+\})(?:%s)' % (_STRING, _SIGN))
"""An object that has nothing but a leader is one of the fields."""


def _nested(depth: int) -> bytes:
    """A pattern for an object with objects inside it to this depth."""
    inner = b"|" + _nested(depth - 1) if depth else b""
    return rb'\{[^"{}]*+(?:(?:%s%s)[^"{}]*+)*+\}' % (_STRING, inner)


_OBJECT = re.compile(_nested(4))


class _Finder(ABC):
    """A splitter that follows the brackets. It remembers the depth of nesting from one buffer to the next.

    `token` matches an `open` or `close` bracket, a string, or the `sign` that the innermost object is a record.
    """

    def __init__(self, token: re.Pattern[bytes]) -> None:
        self._token = token
        self._depth = 0

    @abstractmethod
    def _may_have_records(self, buffer: bytes) -> bool:
        """False if a quick look shows that the brackets need not be followed."""

    @abstractmethod
    def _object_end(self, buffer: bytes, start: int, final: bool) -> int | None:
        """Where the record that starts here ends. None if more must be read."""

    def _holds_record(self, buffer: bytes, token: re.Match[bytes], opened: list[int]) -> bool:
        """Whether any other token is a string, `text`, that holds a record."""
        return False

    def __call__(self, buffer: bytes, final: bool) -> list[Offsets]:
        if not self._may_have_records(buffer):
            return []
        offsets: list[Offsets] = []
        opened: list[int] = []
        depth, at = self._depth, 0
        while token := self._token.search(buffer, at):
            at = token.end()
            if token["open"]:
                opened.append(token.start())
                depth += 1
                check_depth(depth, "JSON")
            elif token["close"]:
                depth = max(0, depth - 1)
                del opened[-1:]
            elif token["sign"] and opened:
                if (end := self._object_end(buffer, opened[-1], final)) is None:
                    break
                offsets.append((opened[-1], end))
                self._depth = depth = depth - 1
                opened, at = [], end
            elif self._holds_record(buffer, token, opened):
                if not final and at >= len(buffer) - 1:  # the string may go on
                    break
                offsets.append(token.span("text"))
                if token["alma"]:  # the token includes the bracket that opens its list
                    depth += 1
                self._depth = depth
                opened = []
        return offsets


class JsonRecordFinder(_Finder):
    """A record is an object that has a leader, or a list of fields named by their tags, or a string that holds one."""

    def __init__(self) -> None:
        super().__init__(_TOKEN)

    def _may_have_records(self, buffer: bytes) -> bool:
        return len(buffer) <= LONG_STRETCH or bool(_ANY_SIGN.search(buffer))

    def _object_end(self, buffer: bytes, start: int, final: bool) -> int | None:
        return _record_end(buffer, start, final)

    def _holds_record(self, buffer: bytes, token: re.Match[bytes], opened: list[int]) -> bool:
        return bool(token["text"]) and _is_packed(buffer, token, opened)


class KeyedObjectFinder(_Finder):
    """A record is an object that has a list under a certain key."""

    def __init__(self, key: str) -> None:
        sign = rb'"%s"\s*+:\s*+(?=\[)' % key.encode()
        super().__init__(re.compile(rb"(?P<sign>%s)|%s" % (sign, _BRACKET.pattern)))
        self._sign = re.compile(sign)

    def _may_have_records(self, buffer: bytes) -> bool:
        return bool(self._sign.search(buffer))

    def _object_end(self, buffer: bytes, start: int, final: bool) -> int | None:
        whole = _OBJECT.match(buffer, start)
        end = whole.end() if whole else _balanced(buffer, start, len(buffer))
        return len(buffer.rstrip()) if end is None and final else end


def _is_packed(buffer: bytes, token: re.Match[bytes], opened: list[int]) -> bool:
    """Whether a string holds a record. FOLIO's `rawRecord` does not count: it is a second copy, as first loaded."""
    if token["alma"]:
        return b"<record" in token["text"]
    if not _PACKED_JSON.match(token["text"]):
        return False
    return not any(_RAW_KEY.search(buffer, max(0, at - _RAW_KEY_REACH), at) for at in (token.start(), *opened[-1:]))


def _record_end(buffer: bytes, start: int, final: bool) -> int | None:
    """Where a record ends: after its closing brace or, if broken, before the next. None if more must be read."""
    if whole := _OBJECT.match(buffer, start):
        following = _RECORD_START.search(buffer, start + 1, whole.end())
        if not following:
            return whole.end()
    following = _RECORD_START.search(buffer, start + 1)
    limit = following.start() if following else len(buffer)
    if following or final:
        return _balanced(buffer, start, limit) or start + len(buffer[start:limit].rstrip(b", \t\r\n"))
    return None


def _balanced(buffer: bytes, start: int, limit: int) -> int | None:
    """The position after the bracket that closes the one at `start`, if that comes before `limit`."""
    depth = 0
    for token in _BRACKET.finditer(buffer, start, limit):
        if token["open"]:
            depth += 1
        elif token["close"]:
            depth -= 1
        check_depth(depth, "JSON")
        if not depth:
            return token.end()
    return None


def check_nesting(text: str) -> None:
    """Raise OverLimit if the first value in the text is nested too deeply."""
    data = text.encode("ascii", "replace")
    _balanced(data, 0, len(data))
