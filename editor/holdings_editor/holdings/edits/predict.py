"""Adding the issues that the pattern says come next."""

from collections.abc import Iterator

from holdings_editor.holdings.edits.coded_group import CodedGroup, Enumeration, form_indicator
from holdings_editor.holdings.edits.field_names import name_of, naming
from holdings_editor.holdings.parts.issues import Issue, Span, end_of, is_whole_unit
from holdings_editor.holdings.parts.itemize import MOST_PARTS, ends_by_calendar, no_count, parts_of, too_many
from holdings_editor.holdings.parts.next_issue import successor, years_later
from holdings_editor.holdings.parts.soundness import require_sound
from holdings_editor.holdings.parts.span_reading import readable_span
from holdings_editor.holdings.parts.span_writing import label, subfields_of
from holdings_editor.holdings.patterns.captions import values_of
from holdings_editor.holdings.patterns.counter import advance, comes_after
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import NO_FREQUENCY
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.numbering import next_sequence
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import Link, Role, is_holdings_id
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, data_field
from holdings_editor.marc.tags import DETAILED_LEVEL

_MOST_YEARS_APART = 3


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
        record = _extended(CodedGroup(record, group.key), count)
    return record


def issues_after(pattern: Pattern, span: Span, years_apart: int = 0) -> Iterator[Issue]:
    """Yield the issues after a range, without end; or the volumes, if the pattern cannot divide them.

    `years_apart` dates such volumes.
    """
    require_sound(pattern, span)
    issue = parts_of(pattern, span)[-1] if is_whole_unit(pattern, span.last) else span.last
    by_volume = len(issue.main) == 1 and (len(pattern.main) > 1 or not pattern.schedule.is_known)
    if not by_volume:
        _require_counts(pattern, issue)
    elif issue.when and not years_apart:
        raise Refused(NO_FREQUENCY if len(pattern.main) == 1 else "The pattern does not divide a volume into issues.")
    while True:
        issue = _next_volume(pattern, issue, years_apart) if by_volume else successor(pattern, issue)
        yield issue


def latest_enumeration(coded: CodedGroup) -> Enumeration:
    """The field with the latest issue, which is the last in sequence unless a back issue was added after it."""
    fields = [field for field in coded.fields if values_of(field.subfields)]
    if not fields:
        tag = Role.ENUMERATION.tag(coded.group.scope)
        raise Refused(f"{name_of(coded.captions)} has no {tag} to count from. Enter the first issue.")
    latest = coded.enumeration(fields[-1])
    for field in reversed(fields[:-1]):
        span = readable_span(coded.pattern, field)
        if span and not latest.span.open and (span.open or _is_later(coded.pattern, span.last, latest.span.last)):
            latest = coded.enumeration(field)
    return latest


def _current_groups(record: Record) -> list[Group]:
    """The group with captions that has the highest link number, in each location and scope."""
    groups = [group for group in analyse(record).groups if group.is_holdings and group.captions]
    return list({(group.location, group.scope): group for group in groups}.values())


def _next_volume(pattern: Pattern, volume: Issue, years_apart: int) -> Issue:
    numbers = tuple(map(advance, pattern.hierarchies, volume.numbers))
    return years_later(volume, years_apart)._replace(numbers=numbers)


def _is_later(pattern: Pattern, one: Issue, other: Issue) -> bool:
    """Whether one issue is later than another. Years decide before numbers, as the numbering may have begun again."""
    if one.when and other.when and one.when.last.year != other.when.last.year:
        return one.when.last.year > other.when.last.year
    return bool(one.main) == bool(other.main) and comes_after(end_of(pattern, one), end_of(pattern, other))


def _require_counts(pattern: Pattern, issue: Issue) -> None:
    """Refuse if nothing is said about when a unit ends. With $u var or und the numbers simply go on."""
    for depth, counter in enumerate(pattern.main[1 : len(issue.main)], 1):
        if not (counter.limit or counter.level.units or ends_by_calendar(pattern, issue, depth)):
            raise no_count(counter)


def _extended(coded: CodedGroup, count: int) -> Record:
    """The record with so many further issues, stored after the group's last enumeration field."""
    coded.require_pattern()
    pattern, latest, spans = coded.pattern, latest_enumeration(coded), coded.readable_spans()
    if is_whole_unit(pattern, latest.span.last):
        coded.require_reckoned(spans)
    start = next_sequence(coded.group)
    with naming(latest.field):
        if latest.span.open:
            raise Refused(f"{label(pattern, latest.span.first)}- is an open range, which includes every later issue.")
        _require_one_notation(latest.span.last, spans)
        issues = issues_after(pattern, latest.span, _years_apart(spans))
        fields = [_issue_field(coded, latest.field, next(issues), start + at) for at in range(count)]
    last_position = max(coded.structure.positions[field.uid] for field in coded.fields)
    return coded.record.inserted(last_position + 1, *fields)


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


def _issue_field(coded: CodedGroup, model: Field, issue: Issue, sequence: int) -> Field:
    """A field for one issue, with the model's title, copy and holdings id."""
    carried = [
        (code, value) for code, value in model.subfields if code in "ot" or (code == "8" and is_holdings_id(value))
    ]
    link = ("8", str(Link(coded.group.link, sequence)))
    subfields = [link, *subfields_of(coded.pattern, Span(issue, issue)), *carried]
    indicators = DETAILED_LEVEL + form_indicator(is_range=False)
    return data_field(Role.ENUMERATION.tag(coded.group.scope), indicators, subfields)
