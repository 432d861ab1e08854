"""Whether anything shows that the numbers or years which two sides have in common are the same parts.

Numbering can begin again without a new name, so equal numbers count only if neither side gives years, or both do.
"""

from collections.abc import Iterator

from holdings_editor.collection.compare.numbering import dates_confirm, is_dated
from holdings_editor.holdings.held.lines import Line, Run
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import BY_YEAR, NO_END, Source, State, Stretch, combined, is_lettered


def unconfirmed_numbers(a: Held, b: Held) -> str:
    """Why B's numbers may not be A's parts, as a sentence; empty if nothing speaks against it."""
    reasons = (one for line in a.lines if (like := b.line_like(line)) for one in _against(line, like))
    if reason := next(reasons, ""):
        return reason
    is_undated = any(not (line.series.name or _has_dates(line)) for line in a.lines)
    if is_undated and _names_a_series(b) and not _names_a_series(a):
        return "B has several series, and A gives neither a series nor years."
    return ""


def unconfirmed_years(a: Held, b: Held) -> str:
    """Why B's years may not have A's parts, as a sentence; empty if nothing speaks against it."""
    own, other = ({line.series.unit or "volume" for line in held.lines} - {BY_YEAR} for held in (a, b))
    if own & other or len({line.series.name for line in (*a.lines, *b.lines)} - {""}) > 1:
        return "They may be different series or sections of the same years."
    return ""


def _against(line: Line, like: Line) -> Iterator[str]:
    if line.series.unit == BY_YEAR:
        inner = [(first + 1, last and last - 1) for first, last in like.units()]
        if line.has_split_years != like.has_split_years and not _all_within(line.years(), inner):
            yield "Only one side has split years, so its first and last may be other parts."
        return
    if _has_dates(line) or _has_dates(like):
        if not (_are_dated(line, line) and _are_dated(like, line)):
            yield "Not all of the numbers have years on both sides, so they may be of another numbering."
        elif not _all_within(line.years(), like.years(), _has_split_dates(line)):
            yield "B's years do not show that it has all of A's."
    if len({"annual", "volume"} & (_keys(line) ^ _keys(like))) > 1 and not dates_confirm(line, like):
        yield "One side counts years of publication and the other volumes, and no years show that these are the same."
    theirs = {source.span[:2] for source in like.sources}
    if any(is_lettered(source) and source.span[:2] not in theirs for source in line.sources):
        yield "A has a part with a letter, which B does not name."


def _has_dates(line: Line) -> bool:
    return line.series.unit == BY_YEAR or any(map(is_dated, line.sources))


def _has_split_dates(line: Line) -> bool:
    dates = (issue.when for source in line.sources for issue in source.span[:2] if issue.when)
    return any(when.first.year != when.last.year for when in dates)


def _names_a_series(held: Held) -> bool:
    return any(line.series.name for line in held.lines)


def _keys(line: Line) -> set[str]:
    """What the captions of its top level mean, as far as it is text."""
    return {level.key for source in line.sources if source.typed for level in source.typed.first.levels[:1]}


def _are_dated(line: Line, wanted: Line) -> bool:
    """Whether all that a line has of the wanted parts is from a field that has a date."""
    fields = {source.uid for source in line.sources if is_dated(source)}

    def undated(own: Stretch | None, part: Stretch | None) -> tuple[State, Source] | None:
        is_undated = own and part and own.is_held and part.is_held and own.source.uid not in fields
        return (own.state, own.source) if own and is_undated else None

    is_all_dated = all(source.uid in fields for source in line.sources if source.state >= State.PARTLY)
    return is_all_dated or (line is not wanted and not combined(line.stretches, wanted.stretches, undated))


def _all_within(runs: list[Run], others: list[Run], leeway: int = 0) -> bool:
    """Whether each run lies in one of the others, both being in order. It may stand out by the `leeway`."""
    at = 0
    for first, last in runs:
        while at < len(others) and (others[at][1] or NO_END[0]) + leeway < (last or NO_END[0]):
            at += 1
        if at == len(others) or first < others[at][0] - leeway:
            return False
    return True
