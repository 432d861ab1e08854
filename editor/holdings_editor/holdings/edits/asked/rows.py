"""Parts as an edit takes them: just what lies between two cuts, without the doubt that a comparison keeps."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from operator import attrgetter

from holdings_editor.holdings.edits.asked.part_spans import under
from holdings_editor.holdings.held.cuts import cut_after, cut_before
from holdings_editor.holdings.held.lines import Line, comparable_with
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import NO_END, Cut, Source, State, Stretch, combined, in_a_row, stretch_of
from holdings_editor.holdings.parts.issues import Issue
from holdings_editor.holdings.patterns.counter import Number
from holdings_editor.holdings.patterns.numerals import FIGURES
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.marc.errors import Refused


def less(row: Sequence[Stretch], taken: Sequence[Stretch]) -> list[Stretch]:
    """What a row has outside another."""
    return combined(row, taken, lambda own, gone: None if gone or not own else (own.state, own.source))


def within(row: Sequence[Stretch], others: Sequence[Stretch]) -> list[Stretch]:
    """What a row has inside another."""
    return combined(row, others, lambda own, other: (own.state, own.source) if own and other else None)


def part_of(row: Sequence[Stretch], source: Source) -> list[Stretch]:
    """What a long row has inside one range."""
    first = bisect_right(row, source.start, key=attrgetter("end"))
    return within(row[first : bisect_left(row, source.end, key=attrgetter("start"))], [stretch_of(source)])


def held_row(line: Line | None) -> list[Stretch]:
    return [stretch for stretch in line.stretches if stretch.is_held] if line else []


def row_in(parts: Held, among: Held, line: Line, copy: str | None = None) -> list[Stretch]:
    """Those of some parts that are of one line of other holdings; with a `copy`, not those that name another."""
    row = in_a_row(one for own in parts.lines if among.line_like(own) is line for one in held_row(own))
    row = [one for one in row if copy is None or one.source.copy in ("", copy)]
    return held_row(line.with_stretches(comparable_with(line.stretches, row, State.DOUBTFUL)))


def outside(parts: Held, others: Held) -> Held:
    """The parts that the others do not name."""
    return _of_lines(
        with_levels_of(others, line.with_stretches(less(held_row(line), _named_beside(line, parts, others))))
        for line in parts.lines
    )


def inside(parts: Held, others: Held) -> Held:
    """The parts that the others name too."""
    return _of_lines(
        line.with_stretches(within(held_row(line), _named_beside(line, parts, others))) for line in parts.lines
    )


def of_copy(parts: Held, copy: str) -> Held:
    """The same parts in one copy or, with no `copy`, in none in particular."""
    return _of_lines(
        line.with_stretches(one._replace(source=one.source._replace(copy=copy)) for one in line.stretches)
        for line in parts.lines
    )


def counted_like(parts: Held, held: Held) -> Held:
    """The parts, cut as the patterns of the holdings cut: if a volume has four numbers, no.4 ends it."""
    lines = []
    for line in parts.lines:
        like = held.line_like(line)
        patterns = dict.fromkeys(source.pattern for source in like.sources if not source.typed) if like else {}
        lines.append(counted_by(next(iter(patterns)), line) if len(patterns) == 1 else line)
    return Held(tuple(lines), parts.is_partial)


def counted_by(pattern: Pattern, line: Line) -> Line:
    """A line with each cut moved to the end of its volume, where a pattern has no issue between the two."""
    moved = partial(_moved, pattern)
    stretches = []
    for stretch in line.stretches:
        start, end = moved(stretch.start), moved(stretch.end)
        is_typed = stretch.start == stretch.source.start and stretch.is_held
        source = stretch.source
        if (start, end) != stretch[:2]:
            source = source._replace(start=moved(source.start), end=moved(source.end))
        stretches.append(stretch if start >= end and is_typed else Stretch(start, end, stretch.state, source))
    return line.with_stretches(in_a_row(stretches))


def _moved(pattern: Pattern, cut: Cut) -> Cut:
    if cut == NO_END or not 1 < len(cut) <= len(pattern.main) or cut[-1] < 2:
        return cut
    with suppress(Refused):
        before, after = cut_before(pattern, _numbered(pattern, cut)), cut
        if cut[-1] - 1 == pattern.main[len(cut) - 1].limit or pattern.main[len(cut) - 1].level.is_continuous:
            after = cut_after(pattern, _numbered(pattern, (*cut[:-1], cut[-1] - 1)))
        return min(cut, before, after, key=len)
    return cut


def _numbered(pattern: Pattern, numbers: Cut) -> Issue:
    main = tuple(Number(number, number, FIGURES) for number in numbers)
    return Issue((main, *[()] * (len(pattern.hierarchies) - 1)))


def with_levels_of(others: Held, line: Line) -> Line:
    """A line in which a range of volumes that was cut between two issues has captions for those."""
    like = others.line_like(line)
    deepest = max(like.sources, key=lambda source: len(source.pattern.main)) if like else None

    def deepened(stretch: Stretch) -> Stretch:
        source, depth = stretch.source, max(len(stretch.start), len(stretch.end))
        if not deepest or not 0 < len(source.pattern.main) < depth <= len(deepest.pattern.main):
            return stretch
        first, last = (under(deepest.pattern, issue) or issue for issue in source.span[:2])
        span = source.span._replace(first=first, last=last)
        return stretch._replace(source=source._replace(pattern=deepest.pattern, span=span, below=deepest.below))

    row = [deepened(stretch) for stretch in line.stretches]
    is_deepened = any(new is not old for new, old in zip(row, line.stretches, strict=True))
    return line.with_stretches(row, [deepest._replace(copy="")] if deepest and is_deepened else [])


def _named_beside(line: Line, parts: Held, others: Held) -> list[Stretch]:
    return row_in(others, parts, line) or held_row(
        line.with_stretches(comparable_with(line.stretches, held_row(others.line_like(line)), State.DOUBTFUL))
    )


def _of_lines(lines: Iterable[Line]) -> Held:
    return Held(tuple(line for line in lines if line.stretches))


def whole(held: Held, is_whole: bool = True) -> Held:
    """The parts that are held whole, or else those that are held but not whole."""
    return only(held, lambda one: one.is_held and (one.state is State.WHOLE) == is_whole)


def only(held: Held, is_wanted: Callable[[Stretch], bool]) -> Held:
    """Some of the stretches of each line."""
    return Held(tuple(line.with_stretches(filter(is_wanted, line.stretches)) for line in held.lines))
