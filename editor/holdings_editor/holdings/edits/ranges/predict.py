"""Adding the issues that the pattern says come next."""

import datetime
from collections.abc import Iterator

from holdings_editor.holdings.edits.groups.coded_group import CodedGroup, form_indicator, sound_span, title_and_copy
from holdings_editor.holdings.edits.groups.field_names import name_of, naming
from holdings_editor.holdings.edits.ranges.held_already import require_new
from holdings_editor.holdings.edits.ranges.open_range import way_to_close
from holdings_editor.holdings.parts.counts import lack_for_counting_on
from holdings_editor.holdings.parts.issues import Issue, Span, is_whole_unit
from holdings_editor.holdings.parts.itemize import MOST_PARTS, parts_of, too_many
from holdings_editor.holdings.parts.next_issue import successor, usual_days_of, years_later
from holdings_editor.holdings.parts.placed_field import OPEN_END, PlacedField, in_run_order, is_newest_first
from holdings_editor.holdings.parts.soundness import number_off_pattern, require_sound
from holdings_editor.holdings.parts.span_writing import label, subfields_of
from holdings_editor.holdings.patterns.counter import advance
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import NO_FREQUENCY, YEAR_PRECISION
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.hiding import Hiding
from holdings_editor.linkage.numbering import next_sequence
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import BASIC, Link, Role, is_holdings_id
from holdings_editor.marc.errors import PatternRefused, Refused, RefusedWithWayOn
from holdings_editor.marc.record import Field, Record, data_field
from holdings_editor.marc.tags import DETAILED_LEVEL, is_marked_shown

_MOST_YEARS_APART = 3
_FIELDS_THAT_SHOW_THE_DAYS = 6


def predict(record: Record, count: int = 1, key: GroupKey | None = None) -> Record:
    """Append issues to one group, or to the highest-numbered caption group of each scope and location.

    Captions that have no issue to count from are passed over, unless the record has no others.
    """
    if count < 1:
        raise ValueError(f"count must be at least 1, not {count!r}")
    if count > MOST_PARTS:
        raise too_many()
    groups = [analyse(record).by_key[key]] if key else _current_groups(record)
    begun = [group for group in groups if group.enumerations]
    for group in begun or groups:
        coded = CodedGroup(record, group.key)
        with coded.as_the_obstacle():
            record = _extended(coded, count)
    return record


def issues_after(pattern: Pattern, span: Span, years_apart: int = 0, usual: tuple[int, ...] = ()) -> Iterator[Issue]:
    """Yield the issues after a range, without end; or the volumes, if the pattern cannot divide them.

    `years_apart` dates such volumes. `usual` are the days of the month to keep to, if not those of the range.
    """
    require_sound(pattern, span)
    issue = parts_of(pattern, span)[-1] if is_whole_unit(pattern, span.last) else span.last
    by_volume = len(issue.main) == 1 and (len(pattern.main) > 1 or not pattern.schedule.is_known)
    if not by_volume:
        if lack := lack_for_counting_on(pattern, len(issue.main), issue.precision > YEAR_PRECISION):
            raise PatternRefused(lack)
    elif issue.when and not years_apart:
        raise PatternRefused(
            NO_FREQUENCY if len(pattern.main) == 1 else "The pattern does not divide a volume into issues."
        )
    usual = usual or usual_days_of(pattern, (issue, span.first))
    while True:
        issue = _next_volume(pattern, issue, years_apart) if by_volume else successor(pattern, issue, usual)
        if problem := number_off_pattern(pattern, issue):
            raise PatternRefused(f"By the date and ‡x the next issue is {problem}")
        yield issue


def latest_enumeration(coded: CodedGroup) -> PlacedField:
    """The field with the highest number in any copy; where the numbering began again, the highest since then.

    Raises Refused if the field that was entered last cannot be read, as that may well be the one.
    """
    if not coded.placed:
        tag = Role.ENUMERATION.tag(coded.group.scope)
        raise Refused(f"{name_of(coded.captions)} has no {tag} to count from. Enter the first issue.")
    entered_last = coded.placed[0 if is_newest_first(coded.placed) else -1]
    if not entered_last.start:
        sound_span(entered_last)
    placed = [one for one in reversed(coded.placed) if one.start]
    alike = [one for one in placed if one.run_key.is_numbered == entered_last.run_key.is_numbered]
    highest = max(alike, key=lambda one: (one.end + OPEN_END, one.until))
    if highest.span.open or not highest.until or highest.field.uid in coded.misdated:
        return highest
    since_then = [one for one in placed if one.until[:1] > highest.until[:1] and one.field.uid not in coded.misdated]
    return max(since_then, key=lambda one: (one.until[0], one.end + OPEN_END), default=highest)


def superseded_by(record: Record, key: GroupKey) -> Group | None:
    """The latest group that has taken this one's place: a higher link number for the same title, with no earlier end.

    Supplements and indexes may run side by side, so those must have the same top caption too.
    """

    def title(coded: CodedGroup) -> tuple[str, str]:
        captions = coded.pattern.captions
        return captions.unit_name, "" if coded.group.scope == BASIC else captions["a"].name

    def last_year(coded: CodedGroup) -> int:
        return max((one.until[0] for one in coded.placed if one.start and one.until), default=0)

    own = CodedGroup(record, key)
    for group in reversed(own.structure.groups):
        is_beside = (group.location, group.scope) == (own.group.location, own.group.scope)
        if is_beside and group.captions and group.link > own.group.link:
            other = CodedGroup(record, group.key)
            if title(other) == title(own) and not 0 < last_year(other) < last_year(own):
                return group
    return None


def _current_groups(record: Record) -> list[Group]:
    """The group with captions that has the highest link number, in each location and scope."""
    groups = [group for group in analyse(record).groups if group.is_holdings and group.captions]
    return list({(group.location, group.scope): group for group in groups}.values())


def _next_volume(pattern: Pattern, volume: Issue, years_apart: int) -> Issue:
    numbers = tuple(map(advance, pattern.hierarchies, volume.numbers))
    return years_later(volume, years_apart)._replace(numbers=numbers)


def _extended(coded: CodedGroup, count: int) -> Record:
    """The record with so many further issues, stored after the group's last enumeration field."""
    coded.require_pattern()
    pattern, latest, spans = coded.pattern, latest_enumeration(coded), coded.readable_spans()
    if is_whole_unit(pattern, latest.span.last):
        coded.require_reckoned(spans)
    start, span = next_sequence(coded.group), sound_span(latest)
    with naming(latest.field):
        if span.open:
            message = f"{label(pattern, span.first)}- is an open range, which includes every later issue."
            coming = issues_after(pattern, Span(span.first, span.first), _years_apart(spans))
            way = way_to_close(coded, latest, coming, datetime.date.today())
            raise RefusedWithWayOn(message, way) if way else Refused(message)
        _require_one_notation(span.last, spans)
        if neighbour := coded.misdated.get(latest.field.uid):
            raise Refused(f"Its date does not agree with that of {name_of(neighbour.field)}. Correct it first.")
        coming = issues_after(pattern, span, _years_apart(spans), _usual_days(coded, latest))
        issues = [next(coming) for _ in range(count)]
        require_new(coded, latest.field, issues)
    indicators = DETAILED_LEVEL + form_indicator(is_range=False, hidden=_stays_hidden(coded, latest.field))
    fields = [_issue_field(coded, latest.field, indicators, issue, start + at) for at, issue in enumerate(issues)]
    last_position = max(coded.structure.positions[field.uid] for field in coded.fields)
    return coded.record.inserted(last_position + 1, *fields)


def _usual_days(coded: CodedGroup, latest: PlacedField) -> tuple[int, ...]:
    """The days of the month that the latest issues keep to."""
    before = in_run_order(one for one in coded.placed if one.run_key == latest.run_key and one.start < latest.start)
    recent = [latest, *reversed(before[-_FIELDS_THAT_SHOW_THE_DAYS:])]
    return usual_days_of(coded.pattern, (end for one in recent for end in (one.span.last, one.span.first)))


def _stays_hidden(coded: CodedGroup, model: Field) -> bool:
    """Whether a text stands in the group's place, and the model does not ask to be shown all the same."""
    hiding = Hiding(coded.structure.locations[coded.group.location], coded.group.scope)
    return hiding.text_over(coded.group) is not None and not is_marked_shown(model)


def _require_one_notation(latest: Issue, spans: list[Span]) -> None:
    """Refuse to count on from I, V or X where other fields have letters at that level."""
    for depth, number in enumerate(latest.main):
        notations = (span.last.main[depth].notation for span in spans if len(span.last.main) > depth)
        if number.notation.is_roman and any(notation.is_letters for notation in notations):
            raise Refused(f"“{number}” may be a letter or a Roman numeral, and no ‡z says which.")


def _years_apart(spans: list[Span]) -> int:
    """The years from one volume to the next, if the last two dated volumes show it; else 0."""
    ends = [end for span in spans for end in (span.first, span.last)]
    year_of = {end.main[0].low: end.when.first.year for end in ends if end.main and end.when}
    if len(year_of) < 2:
        return 0
    earlier, later = sorted(year_of)[-2:]
    apart, rest = divmod(year_of[later] - year_of[earlier], later - earlier)
    return apart if not rest and 0 < apart <= _MOST_YEARS_APART else 0


def _issue_field(coded: CodedGroup, model: Field, indicators: str, issue: Issue, sequence: int) -> Field:
    """A field for one issue, with the model's title, copy and holdings id."""
    carried = title_and_copy(model) + [("8", value) for value in model.values("8") if is_holdings_id(value)]
    link = ("8", str(Link(coded.group.link, sequence)))
    subfields = [link, *subfields_of(coded.pattern, Span(issue, issue)), *carried]
    return data_field(Role.ENUMERATION.tag(coded.group.scope), indicators, subfields)
