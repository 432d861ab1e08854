"""Whether texts say the same as the coded fields that they are shown in place of, and what the two hold together."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from holdings_editor.holdings.held.fields import ReadText, held_by, in_texts, said_in_coded
from holdings_editor.holdings.held.lacks import at_most, without
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import BY_YEAR, NO_END, Source, State, Stretch, combined, in_a_row
from holdings_editor.holdings.parts.issues import end_of
from holdings_editor.holdings.patterns.schedule import When
from holdings_editor.holdings.text.reading import End
from holdings_editor.marc.record import Field
from holdings_editor.marc.tags import DETAILED_LEVEL, SUMMARY_LEVEL, is_marked_hidden

CodedFields = tuple[Field | None, list[Field]]
"""The captions of a group, and its enumeration fields."""


class Misdated(NamedTuple):
    """An `end` of a range of text, and the years that the coded fields give its volume."""

    source: Source
    end: End
    when: When


@dataclass(frozen=True)
class Difference:
    """What only the text says is held, what only the coded fields do, and where they give other years."""

    only_text: Held
    only_coded: Held
    misdated: Sequence[Misdated] = ()

    def __bool__(self) -> bool:
        return bool(self.only_text or self.only_coded or self.misdated)


@dataclass(frozen=True)
class Replacement:
    """Some `texts`, and the `groups` of coded fields that they replace. `is_over_all` if they have link number 0."""

    texts: list[ReadText]
    groups: list[CodedFields]
    is_over_all: bool

    @cached_property
    def in_text(self) -> Held:
        return in_texts(self.texts)

    @cached_property
    def in_coded(self) -> Held:
        return held_by(said for group in self.groups for said in said_in_coded(*group))

    @property
    def is_summary(self) -> bool:
        """Whether the texts say that they name volumes only."""
        return all(text.field.indicators[:1] == SUMMARY_LEVEL for text in self.texts)

    @property
    def is_detailed(self) -> bool:
        """Whether the texts must account for each issue: they name some, or claim the detailed level of Z39.71."""
        names_issues = any(source.below for line in self.in_text.lines for source in line.sources)
        claims = any(text.is_standard and text.field.indicators[:1] in (DETAILED_LEVEL, "5") for text in self.texts)
        return not self.is_summary and (names_issues or claims)

    @property
    def can_be_compared(self) -> bool:
        return bool(self.in_text and self.in_coded) and not (self.in_text.is_partial or self.in_coded.is_partial)

    @cached_property
    def difference(self) -> Difference:
        """Where the two differ, at the text's level of detail. It is empty if either was not all read."""
        if not self.can_be_compared:
            return Difference(Held(), Held())
        by_volume = self.difference_at(in_detail=False)
        return by_volume if by_volume or not self.is_detailed else self.difference_at(in_detail=True)

    def difference_at(self, *, in_detail: bool) -> Difference:
        """Where the two differ, issue by issue or else volume by volume."""
        text, coded = self.in_text, self.in_coded
        accounted_for = Held(tuple(_with_unpublished(coded, line) for line in coded.lines))
        if not in_detail:
            text, coded, accounted_for = text.by_volume(), coded.by_volume(), accounted_for.by_volume()
        only_text = text.difference(accounted_for)
        only_text = Held(tuple(self._not_left_to_text(line) for line in only_text.lines))
        return Difference(only_text, coded.difference(text), self._misdated())

    @cached_property
    def held(self) -> Held:
        """What the two hold together. Where one has a gap that the other denies, it cannot be told."""
        text, coded = self.in_text, self._coded_as_qualified()
        if not self.can_be_compared:
            return coded.union(text)
        if not (self.difference or self._are_receipts or text.by_volume().difference(coded.by_volume())):
            return coded
        both = coded.union(text)
        if not self.difference:
            return without(both, self._coded_gaps(State.LACKING))
        return without(without(both, self._coded_gaps(State.DOUBTFUL, text)), _gaps_of(text, State.DOUBTFUL, coded))

    def _coded_as_qualified(self) -> Held:
        """The coded holdings, but incomplete where the texts say so, unless they name issues and so tell which."""
        coded = self.in_coded
        if any(source.below for line in coded.lines for source in line.sources):
            return coded
        said = [text.said for text in self.texts]
        named = [
            one for text in said for one in text.held if one.typed and (one.typed.is_incomplete or one.typed.is_portion)
        ]
        named += [one for text in said for one in text.lacks if one.state >= State.PARTLY]
        most = min((text.most for text in said), default=State.WHOLE)
        coded = without(coded, Held.of(named)) if named else coded
        return Held(at_most(coded, most).lines, coded.is_partial) if most < State.WHOLE else coded

    def _not_left_to_text(self, line: Line) -> Line:
        """Leave out what coded fields need not have: the future of an open range and, if they are receipts, all
        before their end that no break code says is lacking.
        """
        like = self.in_coded.line_like(line)
        if like is None or not like.stretches:
            return line.with_stretches(()) if self._are_receipts else line
        end = like.stretches[-1].end
        kept = [stretch for stretch in line.stretches if not _is_future(stretch, end)]
        if self._are_receipts:
            marked = [
                one
                for gaps in self._coded_gaps(State.WHOLE).lines
                if gaps.series == like.series
                for one in gaps.stretches
            ]
            claimed = in_a_row([*marked, Stretch(end, NO_END, State.WHOLE, like.sources[0])])
            kept = combined(kept, claimed, lambda own, other: (own.state, own.source) if own and other else None)
        return line.with_stretches(kept)

    @cached_property
    def _are_receipts(self) -> bool:
        """Whether the coded fields may be just some issues, such as the unbound ones, under a text for all."""
        return self.is_over_all and not any(is_marked_hidden(one) for _, fields in self.groups for one in fields)

    def _coded_gaps(self, state: State, denied_by: Held | None = None) -> Held:
        return _gaps_of(self.in_coded, state, denied_by, only_marked=self._are_receipts)

    def _misdated(self) -> list[Misdated]:
        found = []
        for line in self.in_text.lines:
            like = self.in_coded.line_like(line)
            if like is None or line.series.unit == BY_YEAR:
                continue
            slack = 1 if any(source.below for source in (*line.sources, *like.sources)) else 0  # a volume may span two
            for source in line.sources:
                for end in dict.fromkeys(source.typed[:2]) if source.typed and not source.typed.is_mixed else ():
                    volume = end.levels[0].number.low
                    years = like.dating.years_of(volume) if volume in like.dating.volumes else None
                    if years and years.when and end.when and _years_apart(end.when, years.when) > slack:
                        found.append(Misdated(source, end, years.when))
        return found


def _years_apart(one: When, other: When) -> int:
    return max(one.first.year - other.last.year, other.first.year - one.last.year)


def _is_future(stretch: Stretch, coded_end: tuple[int, ...]) -> bool:
    """Whether a stretch is the rest of an open range that names no later volume than the coded fields have."""
    source, last_coded = stretch.source, coded_end[0] - (len(coded_end) == 1)
    is_beyond = stretch.end == NO_END and stretch.start >= (last_coded,)
    return is_beyond and end_of(source.pattern, source.span.last)[0] <= last_coded


def _with_unpublished(held: Held, line: Line) -> Line:
    """A line in which what was never published counts as held, since a text may run across it."""
    skipped = [
        Stretch(found.earlier.end, found.later.start, State.WHOLE, found.earlier.source)
        for found in held.breaks
        if found.line is line and found.state is State.UNPUBLISHED
    ]
    own = [one._replace(state=State.WHOLE) if one.state is State.UNPUBLISHED else one for one in line.stretches]
    return line.with_stretches(in_a_row(own + skipped))


def _gaps_of(held: Held, state: State, denied_by: Held | None = None, only_marked: bool = False) -> Held:
    """What is known to be lacking, or as much of it as another source holds, in this state."""
    lines = []
    for line in held.lines:
        absences = (one for own, one in held.absences() if own is line)
        absent = [
            one if isinstance(one, Stretch) else one.sure_stretch
            for one in absences
            if isinstance(one, Stretch) or one.earlier.source.code or not only_marked
        ]
        lines.append(line.with_stretches(one._replace(state=State.WHOLE) for one in absent if one))
    gaps = Held(tuple(lines)).intersection(denied_by) if denied_by else Held(tuple(lines))
    return Held(
        tuple(
            line.with_stretches(one._replace(state=state) for one in line.stretches)
            for line in gaps.lines
            if line.stretches
        )
    )
