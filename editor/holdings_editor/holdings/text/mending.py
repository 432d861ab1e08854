"""The likely ways to mend a slip in a text."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from holdings_editor.holdings.text.numerals import is_year_like
from holdings_editor.holdings.text.reading import End, Place, Reading, Slip, SlipKind, TextRange
from holdings_editor.holdings.text.style import style_of
from holdings_editor.holdings.text.writing import written

_PARTNERS = {"(": ")", "[": "]", "<": ">", "（": "）"}
_OPENINGS = {closing: opening for opening, closing in _PARTNERS.items()}
_NEXT_BREAK = re.compile(r"\s*[(;]|[\s.]*$")
_LEAST_LIKENESS = 0.7


class Mend(NamedTuple):
    """A `text` with one slip mended. `kind` is what mends that are alike have in common."""

    kind: str
    label: str
    text: str


def mended(reading: Reading, slip: Slip) -> Iterator[Mend]:
    """The mends of a slip, the likeliest first."""
    if slip.range is None:
        yield from _with_bracket(reading, slip.place)
    elif slip.kind is SlipKind.YEAR:
        yield from _with_implied_year(reading, slip.range, slip.place)
    else:
        first, last = slip.range.first, slip.range.last
        if slip.kind is SlipKind.DATES_BACKWARD:
            for token in (*last.years[:1], *first.years[:1]):
                yield from _with_implied_year(reading, slip.range, Place(token.start, token.end), must_be_alike=True)
        if not slip.range.is_mixed:
            yield from _swapped(reading, slip.range, slip.kind)


def _put(text: str, place: Place, words: str) -> str:
    return text[: place.start] + words + text[place.end :]


def _swapped(reading: Reading, found: TextRange, kind: SlipKind) -> Iterator[Mend]:
    first, last = found.first, found.last
    dates_go_back = bool(first.when and last.when and first.when > last.when)
    swaps_numbers = kind is SlipKind.BACKWARD
    begins = (last if swaps_numbers else first)._replace(when=(last if dates_go_back else first).when)
    ends = (first if swaps_numbers else last)._replace(when=(first if dates_go_back else last).when)
    words = written(found._replace(first=begins, last=ends), style_of(reading, found, is_standard=False))
    series = first.series.typed if first.place.of(reading.text).startswith(first.series.typed) else ""
    words = f"{series} {words}".lstrip()
    what = "dates" if not swaps_numbers else "ends" if dates_go_back or not first.when else "numbers"
    yield Mend("swap", f"Swap the {what}: {words}", _put(reading.text, found.place, words))


def _with_implied_year(reading: Reading, found: TextRange, place: Place, must_be_alike: bool = False) -> Iterator[Mend]:
    """The year that the nearest dated volume gives, at one volume a year; or the end of a split year."""
    typed = place.of(reading.text)
    start, slash, _ = typed.partition("/")
    end = found.last if any(token.start == place.start for token in found.last.years) else found.first
    if slash and start.isdigit() and is_year_like(int(start)):
        words = f"{start}/{int(start) + 1}"
    elif (nearest := _nearest_dated(reading, found, end)) and nearest.when:
        year = nearest.when.first.year + end.levels[0].number.low - nearest.levels[0].number.low
        words = f"{year}/{year + 1}" if slash else str(year)
        is_alike = SequenceMatcher(None, typed, words).ratio() >= _LEAST_LIKENESS
        if not is_year_like(year) or not (is_alike or (end.levels[0].unit != "number" and not must_be_alike)):
            return
    else:
        return
    yield Mend("year", f"Write {words}, as the run implies", _put(reading.text, place, words))


def _nearest_dated(reading: Reading, found: TextRange, end: End) -> End | None:
    if end.is_by_year:
        return None
    others = [found.first, found.last, *(one for other in reading.ranges for one in (other.first, other.last))]
    dated = [
        other
        for other in others
        if other.when and other.years != end.years and not other.is_by_year and other.series.name == end.series.name
        if is_year_like(other.when.first.year)
    ]
    return min(dated, key=lambda other: abs(other.levels[0].number.low - end.levels[0].number.low), default=None)


def _with_bracket(reading: Reading, place: Place) -> Iterator[Mend]:
    """Give a bracket its partner beyond the date or the end that it stands at; or else drop it."""
    text, bracket = reading.text, place.of(reading.text)
    ends = [end for found in reading.ranges for end in (found.first, found.last)]
    spots = sorted({end.dated if bracket in "()（）" and end.when else end.place for end in ends})
    is_doubled = bracket in (text[place.start - 1 : place.start], text[place.end : place.end + 1])
    drop = Mend("drop", f"Drop the “{bracket}”", _put(text, place, ""))
    if is_doubled:
        yield drop
    if bracket in _PARTNERS:
        beside = [spot.end for spot in spots if spot.start >= place.end and not text[place.end : spot.start].strip()]
        following = _NEXT_BREAK.search(text, place.end)
        at = beside[0] if beside else following.start() if following else len(text)
        yield Mend("close", f"Close it with “{_PARTNERS[bracket]}”", _put(text, Place(at, at), _PARTNERS[bracket]))
    elif bracket in _OPENINGS:
        for at in [
            spot.start for spot in spots if spot.end <= place.start and not text[spot.end : place.start].strip()
        ][:1]:
            yield Mend("open", f"Open it with “{_OPENINGS[bracket]}”", _put(text, Place(at, at), _OPENINGS[bracket]))
    if not is_doubled:
        yield drop
