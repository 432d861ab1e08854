"""An 853-855 as the pattern builder's controls see it. A change to one control rewrites only its own subfields."""

import itertools
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from holdings_editor.holdings.held.from_text import with_series
from holdings_editor.holdings.patterns.captions import (
    DETAIL_CODES,
    LEVEL_CODES,
    Unit,
    captions_of,
    detail_value,
    values_of,
)
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of
from holdings_editor.holdings.text.reader import under_caption
from holdings_editor.holdings.text.reading import SeriesName
from holdings_editor.linkage.subfield8 import INDEXES, SUPPLEMENTS, Role
from holdings_editor.marc.record import Field, Subfield, data_field

_NUMBERED = "$av.$bno.$u{}$vr$i(year)"
PRESETS = {
    "Monthly": _NUMBERED.format(12) + "$j(month)$wm$x01",
    "Monthly, July/Aug. combined": _NUMBERED.format(11) + "$j(month)$wm$x01$ycm07/08",
    "Monthly, two volumes a year": _NUMBERED.format(6) + "$j(month)$wm$x01,07",
    "Every two months": _NUMBERED.format(6) + "$j(month)$wb$x01",
    "Quarterly by season": _NUMBERED.format(4) + "$j(season)$wq$x21",
    "Quarterly by season, winter first": _NUMBERED.format(4) + "$j(season)$wq$x24$yps24,21,22,23",
    "Quarterly by month": _NUMBERED.format(4) + "$j(month)$wq$x01",
    "Twice a year": _NUMBERED.format(2) + "$j(month)$wf$x01",
    "Twice a month": _NUMBERED.format(24) + "$j(month)$k(day)$ws$x01$ypd01,15",
    "Weekly": _NUMBERED.format(52) + "$j(month)$k(day)$ww$x01$ypdmo",
    "Daily except Sunday, dates only": "$a(year)$b(month)$c(day)$wd$yodsu",
    "Annual": "$av.$i(year)$wa",
    "Annual, year only": "$a(year)$wa",
    "Annual, split year": "$a(year)$wa$ypyyyy1/yyy2",
    "Numbered, without dates": "$ano.$wx",
    "Supplement, numbered": "$asuppl.$i(year)$wx",
    "Supplement to a volume": "$av.$bsuppl.$uvar$vr$i(year)$wx",
    "Index to volumes": "$av.$i(year)",
    "Index to years": "$a(year)",
}
PRESETS_OF_SCOPE = {
    SUPPLEMENTS: ("Supplement, numbered", "Supplement to a volume"),
    INDEXES: ("Index to volumes", "Index to years"),
}
"""The presets that are for one scope alone, the usual one first."""

_ISSUE_CAPTION = "no."
_AFTER_A_CAPTION = (*DETAIL_CODES, "o")
_LEADING = ("6", "8", "3")
_ORDER = (*_LEADING, *LEVEL_CODES, "p", "t", "w", "x", "y", "n", "2")
_OF_A_PRESET = (*LEVEL_CODES, *DETAIL_CODES, "w", "x", "y")


class PatternDraft(NamedTuple):
    """An 853-855 that is being built. Each change gives a new draft, in which all the rest is as stored.

    A `level` is the code of a caption. Which $u, $v and $z are its details is for `Level` to say, wherever they stand.
    """

    field: Field

    @property
    def pattern(self) -> Pattern:
        return pattern_of(self.field)

    def detail(self, level: str, code: str) -> str:
        """The $u, $v or $z that counts for a level, as stored."""
        at = self._counting_position(level, code)
        if at is None:
            return ""
        _, value = self.field.subfields[at]
        return value

    def with_detail(self, level: str, code: str, value: str) -> "PatternDraft":
        """Make this the level's only $u, $v or $z; with no value, leave it none.

        Nothing changes for a level that has no caption, or for a date whose details would belong to a number.
        """
        positions = self._detail_positions(level, code)
        if not value:
            return self._without(positions)
        at = self._counting_position(level, code)
        if at is not None:
            return PatternDraft(self.field.with_value_at(at, value))._without(set(positions) - {at})
        at = self._place_for_detail(level, code)
        if at is None:
            return self
        added = self._inserted(at, [(code, value)])
        return added if added._detail_positions(level, code) else self

    def with_caption(self, level: str, caption: str) -> "PatternDraft":
        """Set a caption; or with none remove the level, and its details, which would fall to the level above.

        If the change would hand one level's details to another, they are first moved up behind their own caption.
        """
        changed = self._with_caption(level, caption)
        others = [code for code in LEVEL_CODES if code != level]
        if all(changed._details(code) == self._details(code) for code in others):
            return changed
        return self._with_details_gathered()._with_caption(level, caption)

    def with_values(self, code: str, values: list[str]) -> "PatternDraft":
        """Put these values in the places of the subfields with this code. A new code goes where the format has it."""
        places = [at for at, (stored, _) in enumerate(self.field.subfields) if stored == code]
        field = self.field
        for at, value in zip(places, values, strict=False):
            field = field.with_value_at(at, value)
        if len(values) <= len(places):
            return PatternDraft(field)._without(places[len(values) :])
        at = places[-1] + 1 if places else self._place_for(code)
        return PatternDraft(field)._inserted(at, [(code, value) for value in values[len(places) :]])

    def with_indicator(self, position: int, value: str) -> "PatternDraft":
        both = self.field.indicators.ljust(2)
        return PatternDraft(self.field._replace(indicators=both[:position] + value + both[position + 1 :]))

    def with_preset(self, name: str, in_use: Mapping[str, str] | None = None) -> "PatternDraft":
        """Take captions and pattern from one of the `PRESETS`. Links, notes, unit name, copy caption and series stay.

        `in_use` are the captions, by level, under which enumeration fields have numbers. Those keep their words.
        """
        preset = [(text[0], text[1:]) for text in PRESETS[name].split("$")[1:]]
        leading = [(code, value) for code, value in self.field.subfields if code in _LEADING]
        rest = [(code, value) for code, value in self.field.subfields if code not in _LEADING + _OF_A_PRESET]
        draft, words = PatternDraft(self.field.with_subfields(leading + preset + rest)), in_use or {}
        if "b" not in words and draft.field.get("b") == _ISSUE_CAPTION and _counts_issues(words.get("a", "")):
            draft = draft.with_caption("b", "").with_values("x", [])
        for counter in draft.pattern.main:
            if counter.level.unit is Unit.NUMBER and counter.level.code in words:
                draft = draft.with_caption(counter.level.code, words[counter.level.code])
        series = self.series
        return draft.with_series(series) if series and draft.is_numbered else draft

    @property
    def is_numbered(self) -> bool:
        main = self.pattern.main
        return bool(main) and main[0].level.unit is Unit.NUMBER

    @property
    def series(self) -> SeriesName | None:
        """The series that the top caption names, such as `n.s.`."""
        end = under_caption(self.pattern.main[0].level.shown) if self.is_numbered else None
        return end.series if end and end.series.typed else None

    def with_series(self, series: SeriesName) -> "PatternDraft":
        """Put a series in the top caption of a numbering, in place of any other."""
        top, own = self.pattern.main[0].level, self.series
        if own and own.name == series.name:
            return self
        caption = top.caption.replace(own.typed, "", 1).lstrip(":, ") if own else top.caption
        return self.with_caption(top.code, with_series(caption, series))

    @property
    def _codes(self) -> list[str]:
        return [code for code, _ in self.field.subfields]

    def _details(self, level: str) -> list[Subfield]:
        return [self.field.subfields[at] for at in captions_of(self.field)[level].detail_positions]

    def _detail_positions(self, level: str, code: str) -> list[int]:
        codes = self._codes
        return [at for at in captions_of(self.field)[level].detail_positions if codes[at] == code]

    def _counting_position(self, level: str, code: str) -> int | None:
        """Where the detail that counts stands; or, if all with this code are blank, the first of them."""
        positions = self._detail_positions(level, code)
        for at in positions:
            _, value = self.field.subfields[at]
            if detail_value(code, value):
                return at
        return positions[0] if positions else None

    def _with_caption(self, level: str, caption: str) -> "PatternDraft":
        if caption:
            return self.with_values(level, [caption])
        stored = captions_of(self.field)[level]
        return self if stored.position is None else self._without({stored.position, *stored.detail_positions})

    def _with_details_gathered(self) -> "PatternDraft":
        """The draft with each level's details directly after its caption."""
        levels = captions_of(self.field).levels.values()
        details_after = {level.position: level.detail_positions for level in levels}
        moving = set(itertools.chain.from_iterable(details_after.values()))
        order = []
        for at in range(len(self.field.subfields)):
            if at not in moving:
                order += [at, *details_after.get(at, ())]
        return PatternDraft(self.field.with_subfields(self.field.subfields[at] for at in order))

    def _place_for_detail(self, level: str, code: str) -> int | None:
        """Where a new detail goes: after its caption, in the order $u, $v, $z. None if there is no such caption."""
        caption_at = captions_of(self.field)[level].position
        if caption_at is None:
            return None
        codes, later = self._codes, DETAIL_CODES[DETAIL_CODES.index(code) :]
        at = caption_at + 1
        while at < len(codes) and codes[at] in _AFTER_A_CAPTION and codes[at] not in later:
            at += 1
        return at

    def _place_for(self, code: str) -> int:
        """Where a new subfield goes: after the last that comes before it in the format, and whatever goes with that."""
        codes, links = self._codes, ("6", "8")
        earlier = set(_ORDER[: _ORDER.index(code)]) - set(links)  # a $8 may be stored anywhere
        at = max((at + 1 for at, stored in enumerate(codes) if stored in earlier), default=0)
        while at < len(codes) and codes[at] in _AFTER_A_CAPTION + links:
            at += 1
        return at

    def _inserted(self, at: int, subfields: list[Subfield]) -> "PatternDraft":
        stored = self.field.subfields
        return PatternDraft(self.field.with_subfields((*stored[:at], *subfields, *stored[at:])))

    def _without(self, positions: Collection[int]) -> "PatternDraft":
        kept = [subfield for at, subfield in enumerate(self.field.subfields) if at not in positions]
        return PatternDraft(self.field.with_subfields(kept))


def captions_in_use(captions: Field, enumerations: Iterable[Field]) -> dict[str, str]:
    """The captions, by level, under which some enumeration fields have numbers."""
    used = {code for field in enumerations for code in values_of(field.subfields)}
    levels = (counter.level for counter in pattern_of(captions).main)
    return {level.code: level.caption for level in levels if level.code in used and level.unit is Unit.NUMBER}


def _counts_issues(caption: str) -> bool:
    """Whether a caption is a word for an issue, as `no.` or `Heft` is, and not for a volume."""
    end = under_caption(caption)
    return end is not None and end.levels[0].key == "number"


def new_captions(scope: str) -> Field:
    """The 853-855 that the builder starts from. For the basic unit it is a monthly."""
    indicators = "  " if scope == INDEXES else "20"
    return PatternDraft(data_field(Role.CAPTIONS.tag(scope), indicators, ())).with_preset(usual_preset(scope)).field


def usual_preset(scope: str) -> str:
    return PRESETS_OF_SCOPE.get(scope, ("Monthly",))[0]
