"""A statement as a cataloger types it, to say all that is held."""

import re
from functools import cached_property

from holdings_editor.holdings.edits.asked.rows import inside, whole
from holdings_editor.holdings.held.fields import in_texts, read_texts
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings
from holdings_editor.holdings.held.stretches import State, Stretch
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Claim, Place, Reading, SlipKind, TextRange, Unread
from holdings_editor.linkage.subfield8 import BASIC, Role
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, data_field
from holdings_editor.marc.tags import DETAILED_LEVEL, SUMMARY_LEVEL

_NON_GAP_MARK = re.compile(r";(?=\S)")
_IN_PARENTHESES = re.compile(r"\([^()]*\)")
_IN_BRACKETS = re.compile(r"\W?\[[^][]*\][,; ]?")
_SLIPS = {
    SlipKind.BRACKET: "has no partner",
    SlipKind.YEAR: "is not a possible year",
    SlipKind.DATES_BACKWARD: "has dates that run backward",
    SlipKind.BACKWARD: "ends before it begins",
}


def as_stated(holdings: Holdings, parts: Held | None = None) -> Held:
    """What is held, or some parts of it, as a cataloger would state it: level 3 alone calls no volume incomplete."""
    held = holdings.held if parts is None else parts
    readings = [reading for text in holdings.texts for reading in (*text.statements.values(), *text.notes.values())]
    has_marks = any(found.is_incomplete or found.is_portion for one in readings for found in one.ranges)
    if any(one.is_incomplete for one in readings) or (has_marks and holdings.plan.groups):
        return held
    texts = {text.field.uid for text in holdings.texts}
    summaries = {
        field.uid
        for field in holdings.record.fields
        if field.indicators[:1] == SUMMARY_LEVEL and (field.uid in texts or not field.get("z"))
    }
    lines = (
        line.with_stretches(
            one._replace(state=State.WHOLE)
            if one.state is State.INCOMPLETE and one.source.uid in summaries and not is_called_incomplete(one)
            else one
            for one in line.stretches
        )
        for line in held.lines
    )
    return Held(tuple(lines), held.is_partial)


def is_called_incomplete(stretch: Stretch) -> bool:
    """Whether it was typed with the word "incomplete" or in brackets."""
    typed = stretch.source.typed
    if stretch.state is not State.INCOMPLETE or typed is None:
        return False
    return typed.is_incomplete or any(end.levels[0].value.bracket for end in typed[:2] if end.levels)


def says_incomplete(words: str) -> bool:
    """Whether some words say that parts are incomplete, and nothing else."""
    reading = read(words, is_note=True)
    is_all = not reading.remarks or all(
        place.of(words).strip(" .()") == words.strip(" .()") for place in reading.remarks
    )
    return reading.is_incomplete and is_all and not (reading.ranges or reading.unread)


def words_beside_parts(reading: Reading) -> list[str]:
    """What a text has that the statement of its parts has not: its remarks, and the ranges that say more."""
    ranges = [Place(one.place.start, max(one.place.end, one.copy_end)) for one in reading.ranges if says_more(one)]
    return [place.of(reading.text) for place in (*reading.remarks, *ranges)]


def says_more(found: TextRange) -> bool:
    """Whether a range has a copy, a title or an alternative numbering, or is of a supplement or an index."""
    return bool(found.copy_end or found.title or found.unit or found.first.alternative or found.last.alternative)


def faults_of(reading: Reading) -> list[Unread]:
    """Each place that was not read or has a slip, with the reason."""
    return [*reading.unread, *(Unread(slip.place, _SLIPS[slip.kind]) for slip in reading.slips)]


class TypedStatement:
    """A statement about one scope. A semicolon is a non-gap break only as Z39.71 writes it, with no blank after it."""

    def __init__(self, text: str, scope: str) -> None:
        self.text, self.scope = text, scope
        self._has_non_gap_marks = bool(_NON_GAP_MARK.search(text))
        [self._read] = read_texts([self._as_field(text, self._has_non_gap_marks)])
        self.reading: Reading = self._read.statements[0]

    @cached_property
    def held(self) -> Held:
        return in_texts([self._read])

    @cached_property
    def faults(self) -> list[Unread]:
        """Each place that keeps it from being taken, with the reason."""
        reading = self.reading
        faults = faults_of(reading)
        faults += [
            Unread(
                found.place, f"is about {'an index' if found.unit == 'index' else 'a supplement'}, not the basic unit"
            )
            for found in reading.ranges
            if found.unit and self.scope == BASIC
        ]
        if not faults and not any(found.claim is Claim.HELD for found in reading.ranges):
            places = [*reading.remarks, *(found.place for found in reading.ranges)]
            faults = [Unread(place, "names no part that is held") for place in places[:1]]
        return sorted({fault.place: fault for fault in faults}.values())

    def require_read(self) -> None:
        if self.faults:
            raise Refused(self.faults[0].sentence(self.text))
        if self.text.strip() and not self.held:
            raise Refused("The statement names no part that is surely held.")

    def says_more_than(self, held: Held) -> bool:
        """Whether it has words beside parts that the statement of some holdings has not, such as "incomplete"."""
        return bool(self._words_beyond(held) or inside(whole(self.held, False), whole(held)))

    def has_words_beyond(self, held: Held) -> bool:
        """Whether it has words that neither name parts nor call them incomplete, and that some holdings have not."""
        return not all(map(says_incomplete, self._words_beyond(held)))

    @property
    def has_supplied_values(self) -> bool:
        """Whether it has square brackets other than those around a whole range, which call it incomplete."""
        ranges = (self.text[max(start - 1, 0) : end + 1] for start, end in (one.place for one in self.reading.ranges))
        return self.text.count("[") > sum(bool(_IN_BRACKETS.fullmatch(words)) for words in ranges)

    @property
    def field(self) -> Field:
        """An 866-868 that has it as it was typed."""
        text = self.text.strip()
        are_captioned = all(found.first.is_by_year or found.first.levels[0].key for found in self.reading.ranges)
        looks_standard = are_captioned and " " not in _IN_PARENTHESES.sub("", text)
        return self._as_field(text, self._has_non_gap_marks or looks_standard)

    def _words_beyond(self, held: Held) -> list[str]:
        known = statement_of(held)
        places = [*self.reading.remarks, *(found.place for found in self.reading.ranges if found.inexact)]
        return [words for place in places if (words := place.of(self.text).strip()) not in known]

    def _as_field(self, text: str, is_standard: bool) -> Field:
        return data_field(Role.TEXT.tag(self.scope), DETAILED_LEVEL + "01"[is_standard], [("a", text)])
