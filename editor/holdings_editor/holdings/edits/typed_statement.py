"""A statement as a cataloger types it, to say all that is held."""

import re
from functools import cached_property

from holdings_editor.holdings.held.fields import held_by, read_texts, said_in_text
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.text.reading import Claim, Reading, SlipKind, Unread
from holdings_editor.linkage.subfield8 import BASIC, Role
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, data_field
from holdings_editor.marc.tags import DETAILED_LEVEL

_NON_GAP_MARK = re.compile(r";(?=\S)")
_IN_PARENTHESES = re.compile(r"\([^()]*\)")
_SLIPS = {
    SlipKind.BRACKET: "has no partner",
    SlipKind.YEAR: "is not a possible year",
    SlipKind.DATES_BACKWARD: "has dates that run backward",
    SlipKind.BACKWARD: "ends before it begins",
}


class TypedStatement:
    """A statement about one scope. A semicolon is a non-gap break only as Z39.71 writes it, with no blank after it."""

    def __init__(self, text: str, scope: str) -> None:
        self.text, self.scope = text, scope
        self._has_non_gap_marks = bool(_NON_GAP_MARK.search(text))
        [self._read] = read_texts([self._as_field(text, self._has_non_gap_marks)])
        self.reading: Reading = self._read.statements[0]

    @cached_property
    def held(self) -> Held:
        return held_by([said_in_text(self._read)])

    @cached_property
    def faults(self) -> list[Unread]:
        """Each place that keeps it from being taken, with the reason."""
        reading = self.reading
        faults = [*reading.unread, *(Unread(slip.place, _SLIPS[slip.kind]) for slip in reading.slips)]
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
        return sorted(faults)

    def require_read(self) -> None:
        if self.faults:
            raise Refused(self.faults[0].sentence(self.text))
        if self.text.strip() and not self.held:
            raise Refused("The statement names no part that is surely held.")

    @property
    def says_more_than_parts(self) -> bool:
        """Whether it has words that only a text can keep."""
        reading = self.reading
        return bool(reading.remarks) or reading.is_incomplete or any(one.inexact for one in reading.ranges)

    @property
    def field(self) -> Field:
        """An 866-868 that has it as it was typed."""
        text = self.text.strip()
        are_captioned = all(found.first.is_by_year or found.first.levels[0].key for found in self.reading.ranges)
        looks_standard = are_captioned and " " not in _IN_PARENTHESES.sub("", text)
        return self._as_field(text, self._has_non_gap_marks or looks_standard)

    def _as_field(self, text: str, is_standard: bool) -> Field:
        return data_field(Role.TEXT.tag(self.scope), DETAILED_LEVEL + "01"[is_standard], [("a", text)])
