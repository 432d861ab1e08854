"""What several items hold together, in whatever order they come."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from holdings_editor.holdings.held.from_text import sources_of
from holdings_editor.holdings.held.lacks import at_most
from holdings_editor.holdings.held.lines import Extent, Line, line_of, sorted_into_series
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import BY_YEAR, Source, State
from holdings_editor.holdings.parts.issues import Span
from holdings_editor.holdings.words.files import MONTHS

_NO_YEAR = 10_000


class Joined(NamedTuple):
    """What the items hold, and the positions of those that could be of either of two numberings."""

    held: Held
    unplaced: set[int]


def joined(items: Sequence[Held]) -> Joined:
    """The union of items. Dates decide where a numbering begins again, so the dated ones are placed first."""
    sources = sorted((one._replace(uid=at) for at, item in enumerate(items) for one in _pieces(item)), key=_order)
    sources = sorted(_month_after_month(_with_series_named(sources)), key=_order)
    dated = sorted_into_series(one for one in sources if _year(one) != _NO_YEAR)
    extents = [line_of(own).extent for own in dated]
    loose, unplaced = [], set()
    for source in (one for one in sources if _year(one) == _NO_YEAR):
        extent = Extent(source)
        alike = [own for own, other in zip(dated, extents, strict=True) if other.counts_like(extent, False)]
        alike = [own for own in alike if len(own) > 1] or alike  # one item by itself is likely to be misdated
        if len(alike) > 1:
            unplaced.add(source.uid)
        elif alike:
            alike[0].append(source)
        else:
            loose.append(source)
    lines = sorted((line_of(_with_one_caption(own)) for own in dated + sorted_into_series(loose)), key=_series_order)
    return Joined(Held(tuple(lines), bool(unplaced) or any(item.is_partial for item in items)), unplaced)


def _pieces(item: Held) -> Iterator[Source]:
    """The ranges that an item has, less what it lacks. Words that were not read may say that it is only a part."""
    for line in (at_most(item, State.PARTLY) if item.is_partial else item).lines:
        for stretch in line.stretches:
            source = stretch.source
            if stretch.is_held and stretch[:3] == (source.start, source.end, source.state):
                yield source
            elif stretch.is_held:
                is_cut = stretch[:2] != (source.start, source.end)
                span = Span(line.first(stretch), line.last(stretch)) if is_cut else source.span
                yield source._replace(span=span, start=stretch.start, end=stretch.end, state=stretch.state, typed=None)


def _year(source: Source) -> int:
    when = source.span.first.when
    return source.start[0] if source.series.unit == BY_YEAR else when.first.year if when else _NO_YEAR


def _order(source: Source) -> tuple[object, ...]:
    when, levels = source.span.first.when, source.typed.first.levels if source.typed else ()
    return (
        _year(source),
        source.start,
        when or (),
        source.end,
        source.series,
        [(one.caption, one.number.notation.suffix) for one in levels],
    )


def _series_order(line: Line) -> tuple[object, ...]:
    name = line.series.name
    return bool(name), int(name) if name.isdecimal() else 2, bool(line.series.unit), min(map(_year, line.sources))


def _with_one_caption(sources: list[Source]) -> list[Source]:
    """The ranges of a series, all with the caption that most have. A bare number after an issue would read as one."""
    tops = [one.typed.first.levels[0] for one in sources if one.typed and one.series.unit and one.typed.first.levels]
    if not tops or sources[0].series.unit == BY_YEAR:
        return sources
    [((key, caption), _)] = Counter((top.key, top.caption) for top in tops).most_common(1)

    def captioned(source: Source) -> Source:
        typed = source.typed
        if not typed or typed.is_mixed or typed.first.levels[0].caption == caption:
            return source
        first, last = (
            end._replace(levels=(end.levels[0]._replace(key=key, caption=caption), *end.levels[1:]))
            for end in (typed.first, typed.last)
        )
        model = sources_of(typed._replace(first=first, last=last))[0]
        return source._replace(series=model.series, pattern=model.pattern)

    return [captioned(source) for source in sources]


def _with_series_named(sources: list[Source]) -> Iterator[Source]:
    """Give an item without a series name that of the series in which its volume has just its year."""
    named = [line_of(own) for own in sorted_into_series(one for one in sources if one.series.name)]
    for source in sources:
        line = next((one for one in named if _is_dated_as_in(source, one)), None)
        model = line.sources[0].typed if line else None
        if line and model and source.typed:
            ends = (end._replace(series=model.first.series) for end in source.typed[:2])
            renamed = sources_of(source.typed._replace(first=next(ends), last=next(ends)))[0]
            source = renamed._replace(state=source.state, uid=source.uid)
        yield source


def _is_dated_as_in(source: Source, line: Line) -> bool:
    if source.series != line.series._replace(name="") or not source.typed or source.typed.is_mixed:
        return False
    years = line.dating.years_of(source.start[0])
    return years is not None and years.earliest <= _year(source) <= years.latest + years.length


def _month_after_month(sources: Iterable[Source]) -> Iterator[Source]:
    """Join volumes that are bound by months, where no month is left out: `v.2(Jan.-June)` and `v.2(July-Dec.)`."""
    by_months = []
    for source in sources:
        if months := _months(source):
            by_months.append((source.series, months, source.start, source))
        else:
            yield source
    run, reached = None, 0
    for _, (first, last), _, source in sorted(by_months, key=lambda one: one[:3]):
        goes_on = run and run.series == source.series and first <= reached + 1
        if run and goes_on and run.end[0] - 1 <= source.start[0] <= run.end[0] - (first <= reached):
            assert run.typed and source.typed
            if last > reached:
                run, reached = sources_of(run.typed._replace(last=source.typed.last), run.uid)[0], last
            elif source.end > run.end:
                yield source
        else:
            yield from [run] if run else []
            run, reached = source, last
    yield from [run] if run else []


def _months(source: Source) -> tuple[int, int] | None:
    """The first and last month, counted from the year 0, of plain volumes that are dated by nothing but months."""
    typed = source.typed
    if not typed or typed.is_mixed or typed.is_incomplete or typed.is_portion or typed.first.is_by_year:
        return None
    ends = [(end.levels, end.when[at]) for at, end in enumerate((typed.first, typed.last)) if end.when]
    is_plain = all(
        len(levels) == 1 and levels[0].unit == "volume" and not (levels[0].number.notation.suffix or date.day)
        for levels, date in ends
    )
    if len(ends) < 2 or not is_plain or any(date.month not in MONTHS or own[0].value.bracket for own, date in ends):
        return None
    first, last = (date.year * len(MONTHS) + date.month for _, date in ends)
    return (first, last) if first <= last else None
