"""Adding the issues that the pattern says come next."""

from collections.abc import Iterator

from holdings_editor.holdings.edits.coded_group import CodedGroup, Enumeration, name_of, naming
from holdings_editor.holdings.parts.issues import Issue, Span, end_of, is_whole_unit, label, readable_span, subfields_of
from holdings_editor.holdings.parts.itemize import MOST_PARTS, parts_of, too_many
from holdings_editor.holdings.parts.next_issue import years_later
from holdings_editor.holdings.parts.succession import require_sound, successor
from holdings_editor.holdings.patterns.captions import values_of
from holdings_editor.holdings.patterns.counter import advance
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import NO_FREQUENCY
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.numbering import next_sequence
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import Link, Role, is_holdings_id
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, data_field


def predict(record: Record, count: int = 1, key: GroupKey | None = None) -> Record:
    """Append issues to one group, or to the highest-numbered caption group of each scope and location.

    Captions that have no issue to count from are passed over, unless the record has no others.
    """
    if count < 1:
        raise ValueError(f"count must be at least 1, not {count!r}")
    if count > MOST_PARTS:
        raise too_many()
    groups = [analyse(record).by_key[key]] if key else current_groups(record)
    for group in [group for group in groups if group.enumerations] or groups:
        record = _extended(CodedGroup(record, group.key), count)
    return record


def current_groups(record: Record) -> list[Group]:
    groups = [group for group in analyse(record).groups if group.is_holdings and group.captions]
    return list({group.key[:2]: group for group in groups}.values())


def issues_after(pattern: Pattern, span: Span, years_apart: int = 0) -> Iterator[Issue]:
    """Without end. `years_apart` serves for volumes whose pattern has no frequency."""
    require_sound(pattern, span)
    issue = parts_of(pattern, span)[-1] if is_whole_unit(pattern, span.last) else span.last
    by_volume = len(issue.main) == 1 and (len(pattern.main) > 1 or not pattern.schedule.is_known)
    if not by_volume:
        _require_count(pattern, issue)
    elif issue.when and not years_apart:
        raise Refused(NO_FREQUENCY if len(pattern.main) == 1 else "The pattern does not divide a volume into issues.")
    while True:
        if by_volume:
            numbers = tuple(map(advance, pattern.hierarchies, issue.numbers))
            issue = years_later(issue, years_apart)._replace(numbers=numbers)
        else:
            issue = successor(pattern, issue)
        yield issue


def latest_enumeration(holding: CodedGroup) -> Enumeration:
    """The field with the latest issue, which is the last in sequence unless a back issue was added after it."""
    pattern = holding.pattern
    fields = [field for field in holding.fields if values_of(field.subfields)]
    if not fields:
        tag = Role.ENUMERATION.tag(holding.group.scope)
        raise Refused(f"{name_of(holding.captions)} has no {tag} to count from. Enter the first issue.")
    best = holding.enumeration(fields[-1])
    for field in reversed(fields[:-1]):
        span = readable_span(pattern, field)
        if span and not best.span.open and (span.open or _is_later(pattern, span.last, best.span.last)):
            best = holding.enumeration(field)
    return best


def _is_later(pattern: Pattern, one: Issue, other: Issue) -> bool:
    """Where the numbering began again, the dates say so."""
    key = pattern.schedule.key
    if one.when and other.when and one.when.last.year != other.when.last.year:
        return key(one.when.last) > key(other.when.last)
    ends = end_of(pattern, one), end_of(pattern, other)
    return bool(one.main) == bool(other.main) and ends[0][: len(ends[1])] > ends[1][: len(ends[0])]


def _require_count(pattern: Pattern, issue: Issue) -> None:
    for depth, counter in enumerate(pattern.main[1 : len(issue.main)], 1):
        if not (counter.limit or counter.level.units or (depth == 1 and pattern.changes and issue.precision > 1)):
            raise Refused(f"Neither ‡u nor ‡x says how many “{counter.level.name}” make a whole unit.")


def _extended(holding: CodedGroup, count: int) -> Record:
    holding.require_pattern()
    pattern, last = holding.pattern, latest_enumeration(holding)
    spans = [span for field in holding.fields if (span := readable_span(pattern, field))]
    if is_whole_unit(pattern, last.span.last):
        holding.require_reckoned(spans)
    start = next_sequence(holding.group)
    with naming(last.field):
        if last.span.open:
            raise Refused(f"{label(pattern, last.span.first)}- is an open range, which includes every later issue.")
        _require_one_notation(last.span, spans)
        issues = issues_after(pattern, last.span, _years_apart(spans))
        fields = [_field(holding, last.field, next(issues), start + at) for at in range(count)]
    at = max(holding.structure.positions[field.uid] for field in holding.fields)
    return holding.record.inserted(at + 1, *fields)


def _require_one_notation(last: Span, spans: list[Span]) -> None:
    for depth, number in enumerate(last.last.main):
        kinds = {span.last.main[depth].notation.kind for span in spans if len(span.last.main) > depth}
        if number.notation.kind in ("I", "i") and any(len(kind) > 20 for kind in kinds):
            raise Refused(f"“{number}” may be a letter or a Roman numeral, and no ‡z says which.")


def _years_apart(spans: list[Span]) -> int:
    """The years from one volume to the next, if the last two dated ends show it; else 0."""
    ends = [end for span in spans for end in span[:2] if end.main]
    years = sorted({end.main[0].low: end.when.first.year for end in ends if end.when}.items())[-2:]
    if len(years) < 2:
        return 0
    apart, rest = divmod(years[1][1] - years[0][1], years[1][0] - years[0][0])
    return 0 if rest or not 0 < apart < 4 else apart


def _field(holding: CodedGroup, model: Field, issue: Issue, sequence: int) -> Field:
    carried = [
        (code, value) for code, value in model.subfields if code in "ot" or (code == "8" and is_holdings_id(value))
    ]
    link = ("8", str(Link(holding.group.link, sequence)))
    subfields = [link, *subfields_of(holding.pattern, Span(issue, issue)), *carried]
    return data_field(Role.ENUMERATION.tag(holding.group.scope), "41", subfields)
