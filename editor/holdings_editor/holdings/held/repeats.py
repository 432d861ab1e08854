"""Parts that the texts of one location name twice."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from holdings_editor.holdings.held.fields import ReadText
from holdings_editor.holdings.held.lines import sorted_into_series
from holdings_editor.holdings.held.stretches import BY_YEAR, NO_END, Source, State, Stretch
from holdings_editor.holdings.text.reading import Claim, TextRange


class Repeat(NamedTuple):
    """Two ranges with parts in common. `later` begins no earlier than `earlier`."""

    earlier: Source
    later: Source


def repeats_in(texts: list[ReadText]) -> Iterator[Repeat]:
    """Each range that repeats parts of the same copy. A text with a note or a remark may be of another set or form."""
    ranges = [found for text in texts for one in text.statements.values() for found in one.ranges]
    ranges = [found for found in ranges if found.claim is Claim.HELD and not found.is_mixed]
    if all(_plainly_before(*pair) for pair in pairwise(ranges)):
        return
    apart = {text.field.uid for text in texts if _is_qualified(text)} if len(texts) > 1 else set()
    held = (source for text in texts for source in text.said.held)
    sources = (one for one in held if one.state > State.PARTLY and not (one.typed and one.typed.is_mixed))
    for series in sorted_into_series(sources):
        furthest: dict[tuple[str, int], Source] = {}
        for source in sorted(series, key=lambda source: source.start):
            key = source.copy, source.uid if source.uid in apart else 0
            earlier = furthest.setdefault(key, source)
            if earlier is not source and source.start < earlier.end and _is_repeat(earlier, source):
                yield Repeat(earlier, source)
            if source.end > earlier.end:
                furthest[key] = source


def _plainly_before(earlier: TextRange, later: TextRange) -> bool:
    one, other = earlier.last, later.first
    if earlier.is_open or one.is_by_year != other.is_by_year:
        return False
    if one.is_by_year:
        return one.when is not None and other.when is not None and one.when.last.year < other.when.first.year
    if one.levels[0].number == other.levels[0].number and len(one.levels) == len(other.levels) == 2:
        return one.levels[1].number.high < other.levels[1].number.low
    return one.levels[0].number.high < other.levels[0].number.low


def _is_qualified(text: ReadText) -> bool:
    has_note = any(code in ("x", "z", "3") for code, _ in text.field.subfields)
    return has_note or any(reading.remarks for reading in text.statements.values())


def _depth(source: Source) -> int:
    return max(len(issue.main) or issue.precision for issue in source.span[:2])


def _is_repeat(earlier: Source, later: Source) -> bool:
    """Two ranges may share the year or volume at which they meet, if each may have only some of it."""
    if earlier.below and later.below and earlier.below != later.below:
        return False
    if earlier.uid != later.uid and (earlier.end == NO_END or _depth(later) > _depth(earlier)):
        return False  # the latest receipts, beside a summary
    if any(source.typed and source.typed.is_incomplete for source in (earlier, later)):
        return False
    first, last = Stretch(later.start, min(earlier.end, later.end), State.WHOLE, later).units
    meets = first == last and earlier.end <= (last + 1,) and (earlier.start, earlier.end) != (later.start, later.end)
    if not meets:
        return True
    one, other = earlier.span.last, later.span.first
    if earlier.series.unit == BY_YEAR:
        return bool(earlier.below and later.below)
    is_combined = any(number.is_combined for number in (*one.main, *other.main))
    is_other_date = one.when is not None and other.when is not None and one.when != other.when
    return not (is_combined or is_other_date or len(one.main) != len(other.main))
