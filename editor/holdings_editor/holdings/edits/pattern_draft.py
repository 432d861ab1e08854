"""An 853-855 as the pattern builder's controls see it. A change to one control rewrites only its own subfields."""

import datetime
import itertools
from typing import NamedTuple

from holdings_editor.holdings.edits.predict import issues_after
from holdings_editor.holdings.parse.statements import read_statement
from holdings_editor.holdings.parts.issues import Issue, Span, label
from holdings_editor.holdings.patterns.captions import ALTERNATIVE, LEVEL_CODES, Unit, captions_of
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of
from holdings_editor.holdings.patterns.schedule import Date, When
from holdings_editor.linkage.numbering import next_link, place
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import Link, Role, with_links
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, Subfield, data_field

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
}

_OF_A_LEVEL = ("u", "v", "z", "o")
_ORDER = ("6", "8", "3", *LEVEL_CODES, "p", "t", "w", "x", "y", "n", "2")


class PatternDraft(NamedTuple):
    """Each method gives a new draft, in which everything it was not asked about is as stored."""

    field: Field

    @property
    def pattern(self) -> Pattern:
        return pattern_of(self.field)

    def detail(self, level: str, code: str) -> str:
        """The $u, $v or $z that follows a caption."""
        at = self._detail_at(level, code)
        return "" if at is None else self.field.subfields[at][1]

    def with_detail(self, level: str, code: str, value: str) -> "PatternDraft":
        at, block = self._detail_at(level, code), self._block(level)
        if at is not None:
            return self._spliced(at, at + 1, [(code, value)] if value else [])
        if not value or not block:
            return self
        later = [at for at in block if self.field.subfields[at][0] in _OF_A_LEVEL[_OF_A_LEVEL.index(code) : 3]]
        at = later[0] if later else block[-1] + 1
        return self._spliced(at, at, [(code, value)])

    def with_caption(self, level: str, caption: str) -> "PatternDraft":
        """A level that loses its caption loses its $u, $v and $z too, which would fall to the level above."""
        block = self._block(level)
        if caption or not block:
            return self.with_values(level, [caption] if caption else [])
        kept = [subfield for subfield in self.field.subfields[block[0] : block[-1] + 1] if subfield[0] == "o"]
        return self._spliced(block[0], block[-1] + 1, kept)

    def with_values(self, code: str, values: list[str]) -> "PatternDraft":
        """These values in the places of the subfields with this code; a new code goes where the format has it."""
        places = [at for at, (found, _) in enumerate(self.field.subfields) if found == code]
        draft = self
        for at, value in reversed(list(itertools.zip_longest(places, values[: len(places)]))):
            draft = draft._spliced(at, at + 1, [] if value is None else [(code, value)])
        at = places[-1] + 1 if places else self._place_for(code)
        return draft._spliced(at, at, [(code, value) for value in values[len(places) :]])

    def with_indicator(self, position: int, value: str) -> "PatternDraft":
        both = self.field.indicators.ljust(2)
        return PatternDraft(self.field._replace(indicators=both[:position] + value + both[position + 1 :]))

    def with_preset(self, name: str) -> "PatternDraft":
        """Links, notes, the unit name and the copy caption stay."""
        draft = PatternDraft(self.field.with_subfields((text[0], text[1:]) for text in PRESETS[name].split("$")[1:]))
        others = [subfield for subfield in self.field.subfields if subfield[0] not in (*LEVEL_CODES, *"uvzwxy")]
        lead = [subfield for subfield in others if subfield[0] in ("6", "8", "3")]
        rest = [subfield for subfield in others if subfield not in lead]
        return PatternDraft(self.field.with_subfields((*lead, *draft.field.subfields, *rest)))

    def _block(self, level: str) -> list[int]:
        """The positions of a caption and of the subfields that belong to it."""
        start = self.field.find(level)
        if start is None:
            return []
        after = range(start + 1, len(self.field.subfields))
        return [start, *itertools.takewhile(lambda at: self.field.subfields[at][0] in _OF_A_LEVEL, after)]

    def _detail_at(self, level: str, code: str) -> int | None:
        return next((at for at in self._block(level) if self.field.subfields[at][0] == code), None)

    def _place_for(self, code: str) -> int:
        earlier = _ORDER[: _ORDER.index(code)]
        codes = [found for found, _ in self.field.subfields]
        at = max((at for at, found in enumerate(codes, 1) if found in earlier and found not in "68"), default=0)
        while at < len(codes) and codes[at] in (*_OF_A_LEVEL, "6", "8"):
            at += 1
        return at

    def _spliced(self, start: int, end: int, subfields: list[Subfield]) -> "PatternDraft":
        own = self.field.subfields
        return PatternDraft(self.field.with_subfields((*own[:start], *subfields, *own[end:])))


def new_captions(scope: str) -> Field:
    indicators = "  " if Role.CAPTIONS.tag(scope) == "855" else "20"
    return PatternDraft(data_field(Role.CAPTIONS.tag(scope), indicators, ())).with_preset("Monthly").field


def add_captions(record: Record, captions: Field, scope: str, location: int, first: Field | None = None) -> Record:
    """A new group under the next link number, with its first enumeration field if there is one."""
    link = next_link(analyse(record), location, scope)
    record = place(record, with_links(captions._replace(tag=Role.CAPTIONS.tag(scope)), [Link(link)]), location)
    if first is None:
        return record
    return place(record, with_links(first._replace(tag=Role.ENUMERATION.tag(scope)), [Link(link, 1)]), location)


def example_issue(pattern: Pattern, year: int) -> Issue:
    """The first issue of a first volume that begins in this year."""
    numbers = []
    for counters in pattern.hierarchies:
        top = counters[0].first_of_all(year if counters[0].level.unit is Unit.YEAR else 0)
        numbers.append((top, *(counter.first_of_all() for counter in counters[1:])))
    return Issue(tuple(numbers), _example_date(pattern, year) if pattern.precision else None)


def coming_issues(pattern: Pattern, last: Span, count: int) -> list[str]:
    pattern.require_readable()
    return [label(pattern, issue) for issue in itertools.islice(issues_after(pattern, last, 0), count)]


def _example_date(pattern: Pattern, year: int) -> When:
    schedule = pattern.schedule
    if pattern.precision == 1:
        return When(Date(year), Date(year + schedule.year_span))
    start = schedule.changes[0] if schedule.changes else None
    month = start.month if start else schedule.seasons[0] if pattern.is_seasonal else 1
    point = Date(year, month, start.day if start else 0)
    fallback = Date(year, month, min(max(point.day, 1), 28) if pattern.precision == 3 and month <= 12 else 0)
    if fallback.day and pattern.dates[-1].unit is Unit.WEEK:
        thursday = datetime.date.fromisocalendar(year, 1, 4)
        fallback = Date(year, 1, thursday.day)
    return (schedule.is_known and schedule.opening(point, pattern.precision)) or When(fallback, fallback)


def typed_issue(pattern: Pattern, text: str) -> Field:
    """An enumeration field for one issue or range, typed as a statement."""
    coded, *more = read_statement(text)
    if more:
        raise Refused("Enter one issue or one range, with no gap.")
    levels = captions_of(Field("853", "  ", coded.captions, "", 0))
    free, subfields = list(pattern.captions.levels.values()), []
    for code, value in coded.values:
        if code in LEVEL_CODES:
            kind = levels[code].unit, code in ALTERNATIVE
            own = next((one for one in free if (one.unit, one.code in ALTERNATIVE) == kind), None)
            if own is None:
                raise Refused(f"The captions have no level for “{value}”.")
            free.remove(own)
            code = own.code
        subfields.append((code, value))
    is_range = any("-" in value for _, value in subfields)
    return data_field("863", "40" if is_range else "41", subfields)


def with_captions(record: Record, captions: Field) -> Record:
    """Its 880s take a changed indicator too."""
    changed = captions.indicators != record.field(captions.uid).indicators
    alternates = analyse(record).alternates.get(captions.uid, []) if changed else []
    return record.updated(captions, *(one._replace(indicators=captions.indicators) for one in alternates))
