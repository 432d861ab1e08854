"""From parts to the cuts around them, and back."""

import calendar
from contextlib import suppress

from holdings_editor.holdings.held.stretches import NO_END, Cut, Stretch
from holdings_editor.holdings.parts.issues import Issue, end_of, is_whole_unit, start_of
from holdings_editor.holdings.parts.next_issue import successor
from holdings_editor.holdings.parts.soundness import is_reckoned
from holdings_editor.holdings.patterns.counter import Number, advance, filled, highs, lows
from holdings_editor.holdings.patterns.numerals import FIGURES
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import MONTH_PRECISION, YEAR_PRECISION, Date, When
from holdings_editor.holdings.text.numerals import MOST_ISSUES_A_YEAR
from holdings_editor.holdings.words.files import MONTHS, SEASONS
from holdings_editor.marc.errors import Refused


def cut_before(pattern: Pattern, issue: Issue) -> Cut:
    """The cut before a part. Only the pattern can tell that a number other than 1 begins its volume."""
    cut = start_of(pattern, issue)
    if len(issue.main) > 1 and is_reckoned(pattern, issue):
        with suppress(Refused):
            if lows(filled(pattern.main, issue.main[:1], len(issue.main), end=False)) == cut:
                return cut[:1]
    elif not issue.main and issue.when and issue.when.first.month in SEASONS:
        return cut[:1] if issue.when.first.month == pattern.schedule.seasons[0] else cut[:MONTH_PRECISION]
    while len(cut) > 1 and cut[-1] == 1:
        cut = cut[:-1]
    return cut


def cut_after(pattern: Pattern, issue: Issue) -> Cut:
    """The cut after a part. It is that before the next volume if the pattern says that the part ends its own."""
    if not issue.main:
        return _after_date(pattern, issue)
    last = highs(issue.main)
    if len(last) > 1:
        with suppress(Refused):
            by_calendar = pattern.changes and issue.precision > YEAR_PRECISION and not is_whole_unit(pattern, issue)
            following = successor(pattern, issue).main if by_calendar else advance(pattern.main, issue.main)
            return cut_between(last, lows(following))
    return (*last[:-1], last[-1] + 1)


def cut_between(last: Cut, following: Cut) -> Cut:
    """The cut between the numbers or dates of two parts, of which the second comes straight after the first."""
    depth = next((at for at, pair in enumerate(zip(last, following, strict=False)) if pair[0] != pair[1]), 0)
    return following[: depth + 1]


def _after_date(pattern: Pattern, issue: Issue) -> Cut:
    assert issue.when
    first, (year, month, day) = issue.when
    if not month:
        return (first.year + 1,) if year == first.year + 1 else (year + 1,)  # 1990/91 leaves room for 1991/92
    if day and day < calendar.monthrange(year, month)[1]:
        return (*end_of(pattern, issue)[:2], day + 1)
    if month in (MONTHS[-1], pattern.schedule.seasons[-1]):
        return (year + 1,)
    periods = pattern.schedule.cycle_of(month)
    return start_of(pattern, Issue((), _on(Date(year, periods[periods.index(month) + 1]))))[:MONTH_PRECISION]


def has_a_part(stretch: Stretch) -> bool:
    """Whether some part surely lies in a stretch. After v.3:no.4 there may be none before v.4."""
    start, end = stretch.start, stretch.end
    if end[0] - start[0] > 1 or (len(start) == 1 and end[0] > start[0]):
        return True
    if start[0] == end[0]:
        return len(start) > 1 or has_first_issues(stretch)
    return has_last_issues(stretch) or (len(end) > 1 and has_first_issues(stretch))


def has_first_issues(stretch: Stretch) -> bool:
    """Whether the volume in which a stretch ends surely has issues before that end."""
    source, end = stretch.source, stretch.end
    names_issues = len(start_of(source.pattern, source.span.first)) > 1
    if end >= source.end or (names_issues and source.start == end[:1]):
        return True
    if len(source.pattern.main) < 2:
        return bool(source.span.first.main) and end[1] <= MOST_ISSUES_A_YEAR
    counter = source.pattern.main[1]
    return not counter.level.is_continuous and end[1] <= max(counter.limit, MOST_ISSUES_A_YEAR)


def has_last_issues(stretch: Stretch) -> bool:
    """Whether the volume in which a stretch begins surely has issues after that beginning."""
    source, start = stretch.source, stretch.start
    last = end_of(source.pattern, source.span.last)
    if start == source.start or (len(last) > 1 and last[0] == start[0] and last >= start):
        return True
    if not source.span.first.main:
        return (source.pattern.schedule.frequency or 0) >= len(MONTHS)
    counter = source.pattern.main[1] if len(source.pattern.main) > 1 else None
    return counter is not None and not counter.level.is_continuous and start[1] <= counter.limit


def part_beside(stretch: Stretch, *, at_end: bool) -> Issue:
    """The first or last part of a stretch. Where that is no end of its source, it has no date beside its numbers."""
    source, (start, end) = stretch.source, stretch[:2]
    cut, model = end if at_end else start, source.span.first
    if at_end and (end == NO_END or (end >= source.end and len(end) >= len(source.end))):
        return source.span.last
    if not at_end:
        is_own = start <= source.start and len(start) >= len(source.start)
        ends_in_first_unit = len(start) == 1 < len(end) and start[0] == end[0]
        if is_own and not (ends_in_first_unit and len(start_of(source.pattern, model)) == 1):
            return model
        if ends_in_first_unit and (has_first_issues(stretch) or not model.main):
            cut = (*start, 1)
    if not model.main:
        return Issue(model.numbers, _date_at(source.pattern, cut, at_end, model, source.below))
    numbers = (*cut[:-1], cut[-1] - 1) if at_end else cut
    notations = [number.notation._replace(prefix="", suffix="") for number in model.main] + [FIGURES] * len(cut)
    main = tuple(Number(number, number, notation) for number, notation in zip(numbers, notations, strict=False))
    return Issue((main, *[()] * (len(model.numbers) - 1)))


def _date_at(pattern: Pattern, cut: Cut, before: bool, model: Issue, below: str) -> When:
    """The year, month or day that begins at a cut, or that ends there."""
    assert model.when
    step = 1 if before else 0
    if len(cut) == 1:
        is_split = model.precision == YEAR_PRECISION and model.when.last.year == model.when.first.year + 1
        return When(Date(cut[0] - step), Date(cut[0] - step + is_split))
    periods = pattern.schedule.seasons if below == "season" else MONTHS
    at = next((at for at, period in enumerate(periods) if pattern.schedule.key(Date(0, period))[1] >= cut[1]), -1)
    if len(cut) == MONTH_PRECISION:
        return _on(Date(cut[0], periods[max(at - step, 0)]))
    return _on(Date(cut[0], periods[at], cut[2] - step))


def _on(date: Date) -> When:
    return When(date, date)
