"""Taking away what a text says is lacking, unpublished or incomplete."""

from collections.abc import Iterable

from holdings_editor.holdings.held.lines import Line, comparable_with
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import BY_YEAR, NO_END, Source, State, Stretch, combined, in_a_row

_MOST_VOLUMES_TO_DATE = 2000


def without(held: Held, lacks: Held) -> Held:
    """What is left. A stretch of `lacks` is LACKING or UNPUBLISHED, or has the most that can still be said of it.

    A lack that cannot be placed in the numbering, such as an issue without its volume, makes all of that less sure.
    """
    lines, unplaced = list(held.lines), []
    for lack in lacks.lines:
        like = held.line_like(lack)
        if like is not None:
            at = next(at for at, line in enumerate(held.lines) if line is like)
            over = comparable_with(like.stretches, lack.stretches, State.PARTLY, absent=State.PARTLY)
            lines[at] = lines[at].with_stretches(_overlaid(lines[at].stretches, over), map(_as_absent, lack.sources))
        if like is None or lack.series.unit == BY_YEAR:
            lines = [
                line if held_line is like else _without_other(line, lack)
                for line, held_line in zip(lines, held.lines, strict=True)
            ]
        if like is None:
            is_named = any(stretch.state is State.LACKING for line in lines for stretch in line.stretches)
            is_years = is_named and lack.series.unit == BY_YEAR  # they need no listing beside their volumes
            absent = [
                one for one in lack.stretches if one.state < State.DOUBTFUL and (one.source.below or not is_years)
            ]
            unplaced += [Line(lack.series, tuple(absent), tuple(map(_as_absent, lack.sources)))] if absent else []
    return Held((*lines, *unplaced), held.is_partial)


def at_most(held: Held, state: State) -> Held:
    """The same, with nothing surer than this state."""
    return Held(tuple(_capped(line, state) for line in held.lines), held.is_partial)


def _as_absent(source: Source) -> Source:
    """A source that only dates its volumes, and adds no year to what is held."""
    return source._replace(state=min(source.state, State.DOUBTFUL))


def _capped(line: Line, state: State) -> Line:
    return line.with_stretches(stretch._replace(state=min(stretch.state, state)) for stretch in line.stretches)


def _overlaid(row: Iterable[Stretch], over: list[Stretch]) -> list[Stretch]:
    def choose(own: Stretch | None, lack: Stretch | None) -> tuple[State, Source] | None:
        if lack and lack.state < State.DOUBTFUL:
            return lack.state, lack.source
        return own and (min(own.state, lack.state) if lack else own.state, own.source)

    return combined(list(row), over, choose)


def _without_other(line: Line, lack: Line) -> Line:
    """A line less what is lacking by another numbering."""
    if lack.series.title != line.series.title or len({lack.series.name, line.series.name} - {""}) > 1:
        return line
    dated = line.dating.volumes
    if lack.series.unit == BY_YEAR and dated and dated[-1] - dated[0] <= _MOST_VOLUMES_TO_DATE:
        over = [one for volume in range(dated[0], dated[-1] + 1) if (one := _by_its_years(line, volume, lack))]
        undated = [
            one._replace(start=max(one.start, (dated[-1] + 1,)), state=State.PARTLY)
            for one in line.stretches
            if one.end == NO_END
        ]
        return line.with_stretches(_overlaid(line.stretches, in_a_row(over + undated)))
    is_of_issues = lack.series.unit in ("number", "part") or all(source.below for source in lack.sources)
    return _capped(line, State.INCOMPLETE if is_of_issues and line.series.unit != "number" else State.PARTLY)


def _by_its_years(line: Line, volume: int, lack: Line) -> Stretch | None:
    """What lacking years make of a volume: it is lacking only if it surely lies within them."""
    years = line.dating.years_of(volume)
    since, until = ((years.earliest,), (years.latest + years.length + 1,)) if years else ((0,), NO_END)
    for stretch in lack.stretches:
        is_split = stretch.source.span.last.when is not None and years is not None and years.length == 1
        if is_split and years and years.when and years.when == stretch.source.span.last.when:
            until = (until[0] - 1,)
        if stretch.start < until and since < stretch.end:
            is_of_issues = bool(stretch.source.below) or stretch.state >= State.DOUBTFUL
            state = stretch.state if stretch.start <= since and until <= stretch.end else State.DOUBTFUL
            model = next((source for source in line.sources if source.start < (volume + 1,) <= source.end), None)
            if model is None:
                return None
            return Stretch((volume,), (volume + 1,), State.PARTLY if is_of_issues or not years else state, model)
    return None
