"""Parts and stretches as a display would name them."""

from collections.abc import Iterable

from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.stretches import BY_YEAR, NO_END, Stretch, held_runs
from holdings_editor.holdings.parts.issues import Issue, Span
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.patterns.counter import Number
from holdings_editor.holdings.patterns.numerals import FIGURES, YEAR
from holdings_editor.holdings.patterns.pattern import Pattern


def range_label(pattern: Pattern, span: Span) -> str:
    """A range in Z39.71 punctuation. Ends with different levels are each written in full."""
    first, last, is_open = span
    if is_open:
        return f"{label(pattern, first)}-"
    if (len(first.main), first.precision) == (len(last.main), last.precision):
        return label(pattern, first, last)
    if first.main and first.main == last.main:  # one part, dated more exactly at one end
        return label(pattern, max(first, last, key=lambda end: end.precision))
    if len(first.main) > 1 == len(last.main) and first.main[0] == last.main[0]:
        return f"{label(pattern, first)} to the end of {label(pattern, last)}"
    return f"{label(pattern, first)}-{label(pattern, last)}"


def stretch_label(line: Line, first: Stretch, last: Stretch | None = None, *, dated: bool = True) -> str:
    """A stretch, or all from one stretch to another. Unless `dated`, numbered parts are named without their dates."""
    pattern, *ends = in_one_pattern(line, first, line.first(first), last or first, line.last(last or first))
    if not dated:
        ends = [Issue(end.numbers) if end.main else end for end in ends]
    return range_label(pattern, Span(ends[0], ends[1], (last or first).end == NO_END))


def held_in_words(lines: Iterable[Line], most: int = 3) -> str:
    """The first few ranges that some lines hold, for a message."""
    runs = [(line, run) for line in lines for run in held_runs(line.stretches)]
    return ", ".join([stretch_label(line, *run) for line, run in runs[:most]] + ["…"] * (len(runs) > most))


def in_one_pattern(
    line: Line, one: Stretch, part: Issue, other: Stretch, other_part: Issue
) -> tuple[Pattern, Issue, Issue]:
    """A part of each of two stretches, under that one of their patterns which says more."""
    patterns, depth = [one.source.pattern, other.source.pattern], max(len(part.main), len(other_part.main))
    if patterns[0] is patterns[1] and depth <= len(patterns[0].main):
        return patterns[0], part, other_part
    if depth > max(len(pattern.main) for pattern in patterns):
        patterns = list(dict.fromkeys(source.pattern for source in line.sources))
    pattern = max(patterns, key=lambda one: (len(one.main), one.schedule.is_known, one.precision))
    return pattern, _under(pattern, part, line), _under(pattern, other_part, line)


def _under(pattern: Pattern, issue: Issue, line: Line) -> Issue:
    """A part as another pattern would have it, without the levels and the alternative numbering that that has not."""
    main = tuple(number._replace(notation=FIGURES) if number.notation.is_roman else number for number in issue.main)
    if line.series.unit == BY_YEAR and pattern.main and not main and issue.when:
        main = (Number(issue.when.first.year, issue.when.last.year, YEAR),)
    numbers = (main[: len(pattern.main)], *[()] * (len(pattern.hierarchies) - 1)) if pattern.hierarchies else ()
    return Issue(numbers, issue.when if pattern.dates else None, issue.split)
