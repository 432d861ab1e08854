"""Reading a whole textual statement into captions and values."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from holdings_editor.holdings.parse.ambiguity import dates_beside_numbers, require_certain
from holdings_editor.holdings.parse.levels import (
    LOWER_CAPTIONS,
    UPPER_CAPTIONS,
    YEAR_CAPTION,
    NotUnderstood,
    TypedLevel,
)
from holdings_editor.holdings.parse.ranges import AMBIGUOUS, TypedEnd, TypedRange, read_range
from holdings_editor.holdings.parts.soundness import is_backward
from holdings_editor.holdings.parts.span_reading import span_of_subfields
from holdings_editor.holdings.parts.statement import BREAKS
from holdings_editor.holdings.patterns.captions import ALTERNATIVE, CHRONOLOGY, ENUMERATION
from holdings_editor.holdings.patterns.pattern import pattern_of_subfields
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Subfield

_LONGEST_RANGE = 300
_LONGEST_QUOTED = 60
_BREAK_CODES = {punctuation: code for code, punctuation in BREAKS.items()}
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
    """The refusal of a statement. `start` and `end` give the place in the text that was not understood."""

    def __init__(self, text: str, offset: int, problem: NotUnderstood) -> None:
        match = re.compile(rf"(?<![0-9]){re.escape(problem.fragment)}(?![0-9])").search(text, offset)
        self.start = match.start() if match else offset
        self.end = self.start + len(problem.fragment)
        shown = (
            problem.fragment
            if len(problem.fragment) <= _LONGEST_QUOTED
            else problem.fragment[: _LONGEST_QUOTED - 1] + "…"
        )
        super().__init__(f"“{shown}” at character {self.start + 1} {problem.reason}.")


def read_statement(text: str) -> list[CodedRange]:
    """Read a statement into its ranges. Raises UnreadText unless every character is accounted for."""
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
    ranges: list[CodedRange] = []
    previous = None
    for offset, segment, punctuation in _segments(text):
        try:
            if len(segment) > _LONGEST_RANGE or not segment.strip():
                raise NotUnderstood(segment.strip() or punctuation)
            previous, coded = _read_segment(segment, punctuation, previous, text[offset + len(segment) :])
        except NotUnderstood as problem:
            raise UnreadText(text, offset, problem) from None
        ranges.append(coded)
    return ranges


def _segments(text: str) -> Iterator[tuple[int, str, str]]:
    """The offset, text and closing punctuation of each range."""
    start = at = 0
    while at < len(text):
        match = _SEGMENT.match(text, at)
        end = match.end() if match else at
        at = end + 1
        if text[end:at] != "," or not _comma_parts_levels(text[:start], text[start:end], text[at:]):
            yield start, text[start:end], text[end:at]
            start = at


def _comma_parts_levels(earlier: str, segment: str, rest: str) -> bool:
    """Whether the comma between `segment` and `rest` marks no gap, as in `v.5, no.2` and `Jan. 5, 1990`."""
    if _SERIES_ALONE.fullmatch(segment):
        return bool(rest.strip())
    if re.search(r"(?:^|-)\s*[^\W\d]{3,}\.?\s*[0-9]{0,2}$", segment) and re.match(r"\s*[0-9]{4}\s*(?:$|[-,;])", rest):
        return not re.search(r"[0-9]{4}:", segment)
    lower, top = _LOWER.match(rest), _TOP_ALONE.search(segment)
    if not lower or not top:
        return False
    if top[1]:
        return True
    # The number before the comma has no caption, so it depends on how the lower caption is used elsewhere.
    used = re.compile(rf"(?<![^\W\d]){re.escape(lower[1])}(?![^\W\d])", re.IGNORECASE)
    if used.search(segment):  # 68, no.12 - 69, no.8
        return bool(re.match(r"\s*[0-9/]+,", segment) and re.search(r"[\s)]-\s*[0-9/]+$", segment))
    if not used.search(earlier):
        return not _LOWER.match(segment)
    after_commas = not re.search(rf"(?:^|[^,\s])\s*{used.pattern}", earlier, re.IGNORECASE)
    if after_commas and not earlier.rstrip(",; ").endswith(")"):
        raise UnreadText(earlier + segment, len(earlier), NotUnderstood(segment, AMBIGUOUS))
    return after_commas


def _read_segment(
    segment: str, punctuation: str, previous: TypedRange | None, rest: str
) -> tuple[TypedRange, CodedRange]:
    """Read one range with its title and copy. `rest` is the text after it."""
    match = _NAME_AND_COPY.fullmatch(segment)
    title, text, copy = match.groups("") if match else ("", "", "")
    if not text:
        raise NotUnderstood(segment)
    typed = read_range(text, previous)
    require_certain(segment, typed, previous, rest)
    captions, values = _coded(typed, segment)
    if title:
        values += (("o", title),)
    if copy:
        captions, values = (*captions, ("t", "c.")), (*values, ("t", copy))
    if punctuation in _BREAK_CODES:
        values += (("w", _BREAK_CODES[punctuation]),)
    pattern = pattern_of_subfields(captions)
    span = span_of_subfields(pattern, values)
    if span and is_backward(pattern, span):
        raise NotUnderstood(segment, "ends before it begins")
    return typed, CodedRange(captions, values)


def _coded(typed: TypedRange, segment: str) -> CodedRange:
    """The captions and values of a range. It is refused if its two ends do not go together."""
    first, last = _levels(typed.first), _levels(typed.last) if typed.last else {}
    is_numbered = typed.first.levels or typed.latest.levels
    shared = first.keys() & last.keys() & set(ENUMERATION + ALTERNATIVE)
    if not first or (is_numbered and any(first[code].caption != last[code].caption for code in shared)):
        raise NotUnderstood(segment)
    if typed.last and ("i" in first) != ("i" in last):
        raise NotUnderstood(segment, "has a date at one end only")
    if typed.last and last.items() < first.items():  # v.1:no.2-v.1
        raise NotUnderstood(segment)
    captions, values = [], []
    for code, level in sorted((last | first).items()):
        begins, ends = (end[code].value if code in end else "" for end in (first, last))
        value = begins if begins == ends else f"{begins}-{ends}"
        captions.append((code, level.caption))
        values.append((code, f"[{value}]" if typed.bracketed else value))
    return CodedRange(tuple(captions), tuple(values))


def _levels(end: TypedEnd) -> dict[str, TypedLevel]:
    """The levels of one end by subfield code. A title that has only dates has them in $a to $c."""
    captions = YEAR_CAPTION, "(season)" if end.date.is_season else "(month)", "(day)"
    dates = [TypedLevel(caption, value) for caption, value in zip(captions, end.date, strict=True) if value]
    levels = dict(zip(ENUMERATION, end.levels or dates, strict=False))
    levels.update(zip(ALTERNATIVE, end.alternative, strict=False))
    if end.levels:
        levels.update(zip(CHRONOLOGY, dates, strict=False))
    return levels
