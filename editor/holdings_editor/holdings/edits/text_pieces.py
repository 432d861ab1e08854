"""Ranges of a text with other ends than those that were typed."""

from holdings_editor.holdings.held.cuts import has_first_issues, has_last_issues
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.stretches import NO_END, Source, Stretch
from holdings_editor.holdings.parts.issues import Issue
from holdings_editor.holdings.patterns.captions import Unit
from holdings_editor.holdings.patterns.numerals import YEAR
from holdings_editor.holdings.patterns.schedule import Date, When
from holdings_editor.holdings.text.levels import NO_CAPTION, YEAR_CAPTION
from holdings_editor.holdings.text.reading import End, TextRange, TypedLevel
from holdings_editor.holdings.text.tokens import LARGE, Token


def can_be_named(stretch: Stretch) -> bool:
    """Whether both ends of a stretch are parts that surely exist: after v.5:no.3 there may be no no.4."""
    start, end = stretch.start, stretch.end
    begins_well = len(start) == 1 or has_last_issues(stretch) or (start[0] == end[0] and len(end) > 1)
    ends_well = len(end) == 1 or has_first_issues(stretch) or (start[0] == end[0] and len(start) > 1)
    return begins_well and ends_well


def piece_of(line: Line, stretch: Stretch) -> TextRange:
    """What a stretch has of the range of text that is its source."""
    source, typed = stretch.source, stretch.source.typed
    assert typed
    first = typed.first if stretch.start == source.start else end_like(typed.first, line, line.first(stretch))
    last = typed.last if stretch.end == source.end else end_like(typed.last, line, line.last(stretch))
    is_open = stretch.end == NO_END
    return typed._replace(first=first, last=first if is_open and first is not typed.first else last, is_open=is_open)


def end_like(model: End, line: Line, issue: Issue) -> End:
    """An end for a part of a line, with the captions of the model and, below its levels, those of the line's sources.

    It has no `years` tokens, which tells it from an end that was typed.
    """
    levels = list(model.levels)
    for source in line.sources if len(levels) < len(issue.main) else ():
        levels += _levels_of(source)[len(levels) :]
    numbers = (
        number._replace(notation=level.number.notation) if level.number.notation.is_roman else number
        for level, number in zip(levels, issue.main, strict=False)
    )
    new = tuple(level._replace(number=number) for level, number in zip(levels, numbers, strict=False))
    when = issue.when
    if new and new[0].key == "year":
        low, high, notation = new[0].number
        when = When(Date(low), Date(high if notation == YEAR else low + 1))
    return End(model.series, new, when, model.place._replace(end=model.place.start))


def _levels_of(source: Source) -> list[TypedLevel]:
    if source.typed:
        return list(max(source.typed[:2], key=lambda end: len(end.levels)).levels)
    nowhere = Token(LARGE, 0, 0)
    return [
        TypedLevel("year", YEAR_CAPTION, nowhere.number, nowhere)
        if counter.level.unit is Unit.YEAR
        else TypedLevel(
            source.below if depth else source.series.unit, counter.level.shown or NO_CAPTION, nowhere.number, nowhere
        )
        for depth, counter in enumerate(source.pattern.main)
    ]
