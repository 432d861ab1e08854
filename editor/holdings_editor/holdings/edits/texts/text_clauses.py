"""Rewriting some ranges of one clause of a text: which characters go, and the words that take their place."""

import re
from bisect import bisect_left
from collections import Counter
from enum import Enum, auto
from itertools import groupby

from holdings_editor.holdings.held.fields import ReadText
from holdings_editor.holdings.text.reading import Claim, End, Place, Reading, TextRange
from holdings_editor.holdings.text.style import Affixes, DateStyle, Style, style_of
from holdings_editor.holdings.text.writing import written
from holdings_editor.holdings.words.files import ENGLISH, shipped_language
from holdings_editor.marc.errors import Refused

CANNOT_TAKE_IT = "The text is written in a way that cannot take this change. Change it by hand."
BETWEEN_RANGES = re.compile(r"[\s,;،؛&]*")
_MARKS = " ,;،؛&"
_BEFORE_A_LACK = re.compile(r"[\s,;.]*[(\[]?\s*$")


class Manner(Enum):
    """The ways to write a change, from the one that keeps most of the text."""

    KEEPING_ENDS = auto()
    CAPTIONED = auto()
    """The same, but a new bare volume gets a caption: after `6:7`, a `10` could be an issue."""
    IN_FULL = auto()
    STANDARD = auto()

    @property
    def keeps_ends(self) -> bool:
        return self in (Manner.KEEPING_ENDS, Manner.CAPTIONED)


def style_for(text: ReadText, reading: Reading, model: TextRange, manner: Manner) -> Style:
    style = style_of(reading, model, is_standard=text.is_standard)
    if manner is Manner.STANDARD:
        gap_mark = ", " if text.is_standard else "; "
        dates = DateStyle(style.dates.precision, language=style.dates.language or ENGLISH)
        return Style(is_dated=style.is_dated, dates=dates, gap_mark=gap_mark)
    if manner is Manner.CAPTIONED and style.captions[:1] == (Affixes(),) and not model.first.is_by_year:
        style = style._replace(later_caption=Affixes(shipped_language(style.language).words["volume"][0] + "."))
    return style if manner is Manner.KEEPING_ENDS else style._replace(repeats_caption=True, captions_each_range=True)


class Clause:
    """Ranges of one text that are all held under one label, or all named by one "lacks"."""

    def __init__(
        self, text: ReadText, reading: Reading, ranges: list[TextRange], new: dict[int, list[TextRange]], manner: Manner
    ) -> None:
        self._text, self._reading, self._ranges, self._manner = text, reading, ranges, manner
        self._new = {id(found): new[id(found)] for found in ranges if id(found) in new}
        if any(_has_dates_elsewhere(found) for found in ranges) or (
            not manner.keeps_ends and self._new and any(len(found.first.levels) > 1 for found in ranges)
        ):
            self._new = {id(found): [found] for found in ranges if self._new} | self._new

    def edits(self) -> list[tuple[Place, str]]:
        places = Counter(found.place for found in self._ranges)
        if any(places[found.place] > 1 for found in self._ranges if id(found) in self._new):
            raise Refused(CANNOT_TAKE_IT)  # a list of dates in one pair of parentheses
        kept = [found for found in self._ranges if self._new.get(id(found), True)]
        if not kept:
            return [(self._whole_place(), "")]
        edits, prefix, is_first = [], "", True
        for at, found in enumerate(self._ranges):
            pieces = self._new.get(id(found))
            prefix = self._prefix(found) or prefix
            if pieces == []:
                edits.append((self._place_with_mark(at, is_first), ""))
                continue
            follows_a_gone = at > 0 and self._new.get(id(self._ranges[at - 1])) == []
            if (
                pieces is None
                and follows_a_gone
                and (prefix != self._prefix(found) or (is_first and not _is_complete(found.first)))
            ):
                pieces = [found]
            if pieces:
                edits.append((found.place, prefix + self._words(found, pieces, is_first or bool(prefix))))
            prefix, is_first = "", False
        return edits

    def _words(self, found: TextRange, pieces: list[TextRange], is_first: bool) -> str:
        style = style_for(self._text, self._reading, found, self._manner)
        is_first = is_first or _is_complete(found.first)
        words = [
            found.place.of(self._reading.text)[len(self._prefix(found)) :]
            if piece == found and (found.is_portion or has_remark_within(self._reading, found))
            else written(
                piece,
                style,
                is_first=is_first and not at,
                typed=self._typed_ends(found, piece, style, is_first and not at),
            )
            for at, piece in enumerate(pieces)
        ]
        # What follows the range in the text is about its last piece only, so the others must say it themselves.
        tail = self._reading.text[found.place.end : end_of_own_words(self._reading, found)]
        if found.is_incomplete and not self._reading.is_incomplete and not tail:
            tail += f" ({shipped_language(style.language).words['incomplete'][0]})"
        return (tail + style.gap_mark).join(words)

    def _typed_ends(self, found: TextRange, piece: TextRange, style: Style, is_first: bool) -> tuple[str, str]:
        """The words of the ends that stay, if each has its own date and needs nothing from another end."""
        if not self._manner.keeps_ends or style.is_separate or _has_dates_elsewhere(found):
            return "", ""
        if found.first.when and found.first.dated == found.last.dated and found.first != found.last:
            return "", ""
        text = self._reading.text
        keeps_first = piece.first is found.first and (_is_complete(found.first) or not is_first)
        keeps_last = (
            piece.last is found.last
            and found.last is not found.first
            and len(found.last.levels) == len(piece.first.levels) == 1
        )
        keeps_last |= piece.last is found.last and found.last is not found.first and _is_complete(found.last)
        keeps_last &= piece.first.numbers[:-1] != piece.last.numbers[:-1] or len(piece.last.levels) < 2
        first = found.first.place.of(text)[len(self._prefix(found)) :] if keeps_first else ""
        return first, found.last.place.of(text) if keeps_last else ""

    def _prefix(self, found: TextRange) -> str:
        """The series with which a range begins, if it is typed there."""
        words, series = found.first.place.of(self._reading.text), found.first.series.typed
        match = re.match(r"\s*".join(map(re.escape, series.split())) + r"[\s,:.]*", words) if series else None
        return match[0] if match else ""

    def _place_with_mark(self, at: int, is_first: bool) -> Place:
        """The place of a range that goes, with the mark before it or, if it is the first, after it."""
        text, place = self._reading.text, self._with_its_words(self._ranges[at])
        if is_first:
            match = BETWEEN_RANGES.match(text, place.end)
            return Place(place.start, match.end() if match else place.end)
        following = self._ranges[at + 1] if at + 1 < len(self._ranges) else None
        if following and self._text.is_standard and self._ranges[at - 1].mark == ";" and self._ranges[at].mark == ",":
            return Place(self._with_its_words(self._ranges[at - 1]).end, place.end)
        start = len(text[: place.start].rstrip(_MARKS))
        if following and self._text.is_standard and self._ranges[at].mark == ";" and self._ranges[at - 1].mark == ",":
            match = BETWEEN_RANGES.match(text, place.end)  # what goes leaves a gap, so the comma is the mark to keep
            return Place(place.start, match.end() if match else place.end)
        return Place(start, place.end)

    def _with_its_words(self, found: TextRange) -> Place:
        return Place(found.place.start, end_of_own_words(self._reading, found))

    def _with_label(self, place: Place) -> Place:
        """The place of all that stands under one of several labels, with that label and the mark beside them."""
        text, labels = self._reading.text, labels_of(self._reading)
        if not labels:
            return place
        start = max((label.start for label in labels if label.end <= place.start), default=place.start)
        if start < self._reading.ranges[0].place.end:
            return Place(start, len(text) - len(text[place.end :].lstrip(_MARKS)))
        return Place(len(text[:start].rstrip(_MARKS)), place.end)

    def _whole_place(self) -> Place:
        """All the ranges, with any word that says they are lacking and the brackets around that."""
        text, first, last = self._reading.text, self._ranges[0], self._ranges[-1]
        start, end = first.place.start, last.place.end
        if first.claim is Claim.HELD:
            return self._with_label(Place(start, self._with_its_words(last).end))
        start, end = min(start, first.claimed_by.start), max(end, first.claimed_by.end)
        lead = _BEFORE_A_LACK.search(text, max(start - 8, 0), start)
        if lead and lead[0].strip()[-1:] in ("(", "["):
            closing = re.compile(r"[\s.]*[)\]]").match(text, end)
            end = closing.end() if closing else end
        return Place(lead.start() if lead else start, end)


def end_of_own_words(reading: Reading, found: TextRange) -> int:
    """Where the words end that are about a range alone: its copy number, and remarks that stand straight after it.

    A remark after the last range that is held may be about them all, and so is not its own.
    """
    end = max(found.place.end, found.copy_end)
    is_last = not any(one.claim is found.claim and one.place.start >= end for one in reading.ranges)
    for remark in () if is_last else reading.remarks:
        lead = reading.text[end : remark.start].strip()
        if remark.start >= end and lead in ("", "(", "[") and remark not in labels_of(reading):
            end = remark.end + (bool(lead) and reading.text.startswith((")", "]"), remark.end))
    return end


def labels_of(reading: Reading) -> list[Place]:
    """The remarks that lead to a range, as in `Print: v.1-3; Film: v.5`. None count if the first is about all."""
    starts = {len(reading.text[: found.place.start].rstrip()) for found in reading.ranges} if reading.remarks else ()
    labels = [remark for remark in reading.remarks if remark.end in starts]
    return labels if labels and labels[-1] > reading.ranges[0].place else []


def clauses_of(reading: Reading) -> list[list[TextRange]]:
    """The ranges of a text, parted at each label and wherever the claim changes."""
    labels = labels_of(reading)
    clauses = groupby(reading.ranges, key=lambda found: (found.claimed_by, bisect_left(labels, found.place)))
    return [list(ranges) for _, ranges in clauses]


def has_remark_within(reading: Reading, found: TextRange) -> bool:
    """Whether a remark stands inside a range, as in `v.1 [microfilm]-v.5`.

    A second date does not count, as it goes with its end, unless that is a combined volume, which may be parted.
    """
    within = [one.of(reading.text) for one in reading.remarks if found.place.start < one.start < found.place.end]
    is_combined = any(number.is_combined for end in found[:2] for number in end.numbers[:1])
    return any(is_combined or any(map(str.isalpha, words)) for words in within)


def _is_complete(end: End) -> bool:
    """Whether an end has all its levels, and its top caption if it has one, typed in its own place."""
    if not end.levels:
        return bool(end.years) and len(end.years[0].text) > 2 and end.place.start <= end.years[0].start < end.place.end
    top = end.levels[0]
    return end.place.start <= top.value.start < end.place.end and (
        top.caption_token is not None or top.key in ("", "year")
    )


def _has_dates_elsewhere(found: TextRange) -> bool:
    """Whether a range has its dates in a list after other ranges: `v.1-3,5(1990-1992,1994)`."""
    return found.first.dated.start > found.place.end
