"""Whether the numbers of two holdings of one title count the same things."""

from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import BY_YEAR, Source


def numbering_conflict(a: Held, b: Held) -> str:
    """Why equal numbers may not be the same parts, as the start of a sentence; empty if nothing says so."""
    for held in (a, b):
        for line in _restarted(held):
            alike = (one for one in (*a.lines, *b.lines) if one.extent.counts_like(line.extent, True))
            if not all(is_dated(source) for one in alike for source in one.sources):
                return "The numbering begins again, and not all volumes have a year"
    for own, other in ((a, b), (b, a)):
        matches = [(line, like) for line in own.lines if (like := other.line_like(line))]
        for line, like in matches:
            if _dates_differ(line, like):
                return "A and B give different years for the same numbers"
            is_alike = line.series == like.series or {line.series.unit, like.series.unit} <= {"", "volume"}
            if not is_alike and not dates_confirm(line, like):
                return "Numbers without a caption may count something else"
        if len({id(like) for _, like in matches}) < len(matches):
            return "One side has two numberings where the other has one"
    return ""


def has_unmatched_numbering(a: Held, b: Held) -> bool:
    """Whether each side has a series that the other has not, such as volumes against years or against numbers."""
    return all(any(other.line_like(line) is None for line in own.lines) for own, other in ((a, b), (b, a)))


def _restarted(held: Held) -> list[Line]:
    series = [line.series for line in held.lines]
    return [line for line in held.lines if series.count(line.series) > 1]


def is_dated(source: Source) -> bool:
    """Whether either end of a range has a date."""
    return any(issue.when for issue in source.span[:2])


def _dates_differ(line: Line, other: Line) -> bool:
    """Whether some dated volume of a line cannot have its years in the other."""
    dated = other.dating.volumes if line.series.unit != BY_YEAR else []
    for volume in line.dating.volumes if dated else ():
        own, known = line.dating.years_of(volume), other.dating.years_of(volume)
        nearest = known or other.dating.years_of(min(max(volume, dated[0]), dated[-1]))
        if own and nearest:
            is_earlier = own.latest + own.length < nearest.earliest
            is_later = own.earliest > nearest.latest + nearest.length
            if (is_earlier and volume >= dated[0]) or (is_later and (known or volume <= dated[-1])):
                return True
    return False


def dates_confirm(line: Line, other: Line) -> bool:
    """Whether both date some of the same numbers, and leave no doubt about the year of any of those."""
    volumes = {*line.dating.volumes, *other.dating.volumes}
    years = [(line.dating.years_of(volume), other.dating.years_of(volume)) for volume in volumes]
    shared = [(own.when, theirs.when) for own, theirs in years if own and theirs]
    return len(shared) > 1 and all(own and own == theirs for own, theirs in shared)
