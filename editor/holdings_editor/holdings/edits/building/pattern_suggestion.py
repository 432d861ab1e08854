"""The counts, frequency and calendar change that the issues of a group show, for captions that lack them."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from holdings_editor.holdings.edits.building.pattern_draft import PatternDraft
from holdings_editor.holdings.edits.building.pattern_evidence import (
    Rhythm,
    continuity_shown,
    count_shown,
    issues_named,
    rhythm_shown,
)
from holdings_editor.holdings.edits.groups.coded_group import CodedGroup
from holdings_editor.holdings.parts.issues import Issue
from holdings_editor.holdings.parts.itemize import issues_in
from holdings_editor.holdings.parts.soundness import require_sound
from holdings_editor.holdings.patterns.describe import pattern_in_brief
from holdings_editor.holdings.patterns.languages import SEASONS
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.regularity import FREQUENCIES
from holdings_editor.holdings.patterns.schedule import DAY_PRECISION, YEAR_PRECISION
from holdings_editor.linkage.group import GroupKey
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record

_BY_MONTH, _BY_SEASON, _BY_DAY = "mbqtfa", "qfa", "dwesmbq"
_WINTER_FIRST = "ps24,21,22,23"
_MONTHS = frozenset(range(1, 13))
_MOST_OMITTED = 3


class Suggestion(NamedTuple):
    """The group's `captions` field with what it lacked, and its pattern in `words`."""

    captions: Field
    words: str


def suggested_pattern(record: Record, key: GroupKey) -> Suggestion | None:
    """Complete a group's pattern from its issues; None if they show nothing more. What the captions say stays."""
    try:
        coded = CodedGroup(record, key)
        coded.require_pattern()
    except Refused:
        return None
    issues = issues_named(coded)
    dated = [issue for issue in issues if issue.precision > YEAR_PRECISION]
    draft = PatternDraft(coded.captions)
    for depth in range(1, len(coded.pattern.main)):
        draft = _with_detail(draft, depth, "v", continuity_shown(coded, issues, depth))
    for candidate in (_by_dates(draft, dated), _by_numbers(draft, coded, issues), draft):
        if candidate and candidate.field != coded.captions and _suits(candidate.pattern, coded):
            return Suggestion(candidate.field, pattern_in_brief(candidate.pattern))
    return None


def _with_detail(draft: PatternDraft, depth: int, code: str, value: object) -> PatternDraft:
    level = draft.pattern.main[depth].level.code
    return draft.with_detail(level, code, str(value)) if value and not draft.detail(level, code).strip() else draft


def _with_value(draft: PatternDraft, code: str, value: str) -> PatternDraft:
    return draft.with_values(code, [value]) if value and not "".join(draft.field.values(code)).strip() else draft


def _by_dates(draft: PatternDraft, issues: list[Issue]) -> PatternDraft | None:
    """The one schedule that leads from each dated issue to the next, with the volumes that it gives."""
    if len(issues) < 2 or len(draft.pattern.main) > 2:
        return None
    for regularity, frequencies in _schedules(issues):
        drafts = {_with_value(_with_value(draft, "w", code), "y", regularity) for code in frequencies}
        fitting = [(one, rhythm) for one in drafts if (rhythm := rhythm_shown(one.pattern, issues))]
        if fitting:
            return _with_rhythm(*fitting[0]) if len(fitting) == 1 else None
    return None


def _schedules(issues: list[Issue]) -> Iterator[tuple[str, str]]:
    """Each $y to try with its frequencies, the plainest first."""
    dates = [issue.when for issue in issues if issue.when]
    if any(issue.precision == DAY_PRECISION for issue in issues):
        yield "", _BY_DAY
    elif any(when.first.month in SEASONS for when in dates):
        yield "", _BY_SEASON
        yield _WINTER_FIRST, "q"
    else:
        months = {(when.first.month, when.last.month) for when in dates}
        combined = sorted(
            {
                (issue.when.first.month, issue.when.last.month)
                for issue in issues
                if issue.when and issue.when.first != issue.when.last and not any(n.is_combined for n in issue.main)
            }
        )
        if combined and len(combined) < len(months) and not any((first, first) in months for first, _ in combined):
            yield "cm" + ",".join(f"{first:02}/{last:02}" for first, last in combined), "m"
        yield "", _BY_MONTH
        omitted = sorted(_MONTHS.difference(*months))
        if issues[0].main and 0 < len(omitted) <= _MOST_OMITTED:
            yield "om" + ",".join(f"{month:02}" for month in omitted), "m"


def _with_rhythm(draft: PatternDraft, rhythm: Rhythm) -> PatternDraft:
    if rhythm.units:
        draft = _with_detail(_with_detail(draft, 1, "u", rhythm.units), 1, "v", rhythm.continuity)
    return _with_value(draft, "x", ",".join(f"{month:02}" for month in rhythm.changes))


def _by_numbers(draft: PatternDraft, coded: CodedGroup, issues: list[Issue]) -> PatternDraft:
    """The counts that the ends of the volumes show and, for issues dated by year alone, how many that is a year."""
    for depth in range(1, len(draft.pattern.main)):
        continuity = draft.pattern.main[depth].level.continuity
        draft = _with_detail(draft, depth, "u", count_shown(coded, issues, depth, continuity))
    counters = draft.pattern.main
    if len(counters) != 2 or not counters[1].limit or any(issue.precision > YEAR_PRECISION for issue in issues):
        return draft
    ends = (end for span in coded.readable_spans() for end in span[:2])
    years = sorted({(end.main[0].low, end.when.first.year) for end in ends if end.main and end.when})
    steps = {(later[0] - earlier[0], later[1] - earlier[1]) for earlier, later in pairwise(years)}
    if not steps or any(volumes != apart for volumes, apart in steps):
        return draft
    yearly = Fraction(counters[1].limit)
    codes = (code for code, frequency in FREQUENCIES.items() if frequency.issues_a_year == yearly)
    return _with_value(draft, "w", next(codes, str(yearly)))


def _suits(pattern: Pattern, coded: CodedGroup) -> bool:
    """Whether the pattern agrees with itself, has every issue, and leads to the end of each range that it can date."""
    if pattern.faults or pattern.contradiction():
        return False
    can_walk = pattern.schedule.is_known and all(counter.limit for counter in pattern.main[1:])
    try:
        for span in coded.readable_spans():
            require_sound(pattern, span)
            if can_walk and not span.open and YEAR_PRECISION < span.first.precision < DAY_PRECISION:
                issues_in(pattern, span)
    except Refused:
        return False
    return True
