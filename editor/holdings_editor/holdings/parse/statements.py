"""Reading a whole textual statement into captions and values."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from holdings_editor.holdings.parse.ambiguity import dates_beside_numbers, require_certain
from holdings_editor.holdings.parse.levels import LOWER_CAPTIONS, UPPER_CAPTIONS, YEAR_CAPTION, NotUnderstood
from holdings_editor.holdings.parse.ranges import AMBIGUOUS, End, TypedRange, read_range
from holdings_editor.holdings.parts.issues import readable_span
from holdings_editor.holdings.parts.succession import is_backward
from holdings_editor.holdings.patterns.captions import ALTERNATIVE, CHRONOLOGY, ENUMERATION
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Subfield

_LONGEST_RANGE = 300
_MARKS = {",": "g", ";": "n"}
_DASHES = str.maketrans("‐‑‒–—−\xa0", "------ ")
_SEGMENT = re.compile(r'(?:"[^"]*"|\([^()]*\)|\[[^\[\]]*\]|[^,;])*')
_NAME_AND_COPY = re.compile(r'\s*(?:"([^"]+)"\s*)?(.*?)(?:\s+c\.\s?([0-9]+(?:-[0-9]+)?))?\s*', re.DOTALL)
_LOWER = re.compile(rf"\s*({LOWER_CAPTIONS})(?:\.\s*|\s+|(?=[0-9]))(?:[0-9\[]|[A-Z](?![\w.]))", re.IGNORECASE)
_TOP_ALONE = re.compile(rf"(?:^|[-:\s])((?:{UPPER_CAPTIONS})\.?)?\s*[0-9/]+\s*$", re.IGNORECASE)
_SERIES_ALONE = re.compile(r"\s*(n\.\s?[sf]\.|new ser\.|ser\.\s?[0-9]+)\s*", re.IGNORECASE)


class CodedRange(NamedTuple):
    """One range: the subfields of its 853, and those of its 863."""

    captions: tuple[Subfield, ...]
    values: tuple[Subfield, ...]


class UnreadText(Refused):
    """`start` and `end` mark the place in the text that was not understood."""

    def __init__(self, text: str, offset: int, problem: NotUnderstood) -> None:
        found = re.compile(rf"(?<![0-9]){re.escape(problem.fragment)}(?![0-9])").search(text, offset)
        self.start = found.start() if found else offset
        self.end = self.start + len(problem.fragment)
        shown = problem.fragment if len(problem.fragment) <= 60 else problem.fragment[:59] + "…"
        super().__init__(f"“{shown}” at character {self.start + 1} {problem.reason}.")


def read_statement(text: str) -> list[CodedRange]:
    """Raises UnreadText unless every character is accounted for."""
    text = unicodedata.normalize("NFC", text).translate(_DASHES).rstrip()
    if not text.strip():
        raise Refused("There is no statement in ‡a.")
    text = re.sub(r"(?<=[0-9)\]-])\s*\.$", "", text)
    try:
        return _read_ranges(text)
    except UnreadText:
        if adjacent := dates_beside_numbers(text):
            with suppress(UnreadText):
                return _read_ranges(adjacent)
        raise


def _read_ranges(text: str) -> list[CodedRange]:
    found: list[CodedRange] = []
    previous = None
    for offset, segment, mark in _segments(text):
        try:
            if len(segment) > _LONGEST_RANGE or not segment.strip():
                raise NotUnderstood(segment.strip() or mark)
            previous, coded = _read(segment, mark, previous, text[offset + len(segment) :])
        except NotUnderstood as problem:
            raise UnreadText(text, offset, problem) from None
        found.append(coded)
    return found


def _segments(text: str) -> Iterator[tuple[int, str, str]]:
    """The offset, text and closing mark of each range."""
    start = at = 0
    while at < len(text):
        match = _SEGMENT.match(text, at)
        end = match.end() if match else at
        at = end + 1
        if text[end:at] != "," or not _comma_parts_levels(text[:start], text[start:end], text[at:]):
            yield start, text[start:end], text[end:at]
            start = at


def _comma_parts_levels(earlier: str, segment: str, rest: str) -> bool:
    """In `v.5, no.2` and `Jan. 5, 1990` the comma marks no gap."""
    if _SERIES_ALONE.fullmatch(segment):
        return bool(rest.strip())
    if re.search(r"(?:^|-)\s*[^\W\d]{3,}\.?\s*[0-9]{0,2}$", segment) and re.match(r"\s*[0-9]{4}\s*(?:$|[-,;])", rest):
        return not re.search(r"[0-9]{4}:", segment)
    lower, top = _LOWER.match(rest), _TOP_ALONE.search(segment)
    if not lower or not top:
        return False
    if top[1]:
        return True
    used = re.compile(rf"(?<![^\W\d]){re.escape(lower[1])}(?![^\W\d])", re.IGNORECASE)
    if used.search(segment):  # 68, no.12 - 69, no.8
        return bool(re.match(r"\s*[0-9/]+,", segment) and re.search(r"[\s)]-\s*[0-9/]+$", segment))
    if not used.search(earlier):
        return not _LOWER.match(segment)
    after_commas = not re.search(rf"(?:^|[^,\s])\s*{used.pattern}", earlier, re.IGNORECASE)
    if after_commas and not earlier.rstrip(",; ").endswith(")"):
        raise UnreadText(earlier + segment, len(earlier), NotUnderstood(segment, AMBIGUOUS))
    return after_commas


def _read(segment: str, mark: str, previous: TypedRange | None, rest: str) -> tuple[TypedRange, CodedRange]:
    match = _NAME_AND_COPY.fullmatch(segment)
    if not match or not match[2]:
        raise NotUnderstood(segment)
    found = read_range(match[2], previous)
    require_certain(segment, found, previous, rest)
    captions, values = _coded(found, segment)
    others = (("o", match[1]), ("t", match[3]), ("w", _MARKS.get(mark)))
    coded = CodedRange(captions + ((("t", "c."),) if match[3] else ()), values + tuple((c, v) for c, v in others if v))
    pattern = pattern_of(Field("853", "  ", coded.captions, "", 0))
    span = readable_span(pattern, Field("863", "  ", coded.values, "", 0))
    if span and is_backward(pattern, span):
        raise NotUnderstood(segment, "ends before it begins")
    return found, coded


def _coded(found: TypedRange, segment: str) -> tuple[tuple[Subfield, ...], tuple[Subfield, ...]]:
    first, last = _levels(found.first), _levels(found.last) if found.last else {}
    numbered = found.first.levels or (found.last and found.last.levels)
    shared = first.keys() & last.keys() & set(ENUMERATION + ALTERNATIVE)
    if numbered and any(first[code][0] != last[code][0] for code in shared):
        raise NotUnderstood(segment)
    if not first or (found.last and ("i" in first) != ("i" in last)):
        raise NotUnderstood(segment, "has a date at one end only" if first else "was not understood")
    captions, values = [], []
    for code in sorted(first | last):
        one, other = (end[code][1] if code in end else "" for end in (first, last))
        value = one if one == other else f"{one}-{other}"
        captions.append((code, (first.get(code) or last[code])[0]))
        values.append((code, f"[{value}]" if found.bracketed else value))
    if found.last and all(last[code] == first.get(code) for code in last) and len(last) < len(first):
        raise NotUnderstood(segment)
    return tuple(captions), tuple(values)


def _levels(end: End) -> dict[str, tuple[str, str]]:
    """Caption and value by subfield code. A title that has only dates has them in $a to $c."""
    date = zip((YEAR_CAPTION, "(season)" if end.date.is_season else "(month)", "(day)"), end.date, strict=True)
    dated = [(caption, value) for caption, value in date if value]
    hierarchies = (
        (ENUMERATION, end.levels or dated),
        (ALTERNATIVE, end.alternative),
        (CHRONOLOGY, end.levels and dated),
    )
    return {
        code: (level[0], level[1]) for codes, levels in hierarchies for code, level in zip(codes, levels, strict=False)
    }
