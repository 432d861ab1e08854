"""Whether the numbers of two holdings of one title count the same things."""

from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import BY_YEAR, Source


def numbering_conflict(a: Held, b: Held) -> str:
    """Why equal numbers may not be the same parts, as the start of a sentence; empty if nothing says so."""
    for held in (a, b):
        for line in _restarted(held):
            alike = (one for one in (*a.lines, *b.lines) if one.extent.counts_like(line.extent, True))
            if not all(_is_dated(source) for one in alike for source in one.sources):
                return "The numbering begins again, and not all volumes have a year"
    for own, other in ((a, b), (b, a)):
        matches = [(line, like) for line in own.lines if (like := other.line_like(line))]
        for line, like in matches:
            agreement = _dates_agree(line, like)
            if agreement is False:
                return "A and B give different years for the same numbers"
            if {line.series.unit, like.series.unit} - {"", "volume"} and line.series != like.series and not agreement:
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


def _is_dated(source: Source) -> bool:
    return any(issue.when for issue in source.span[:2])


def _dates_agree(line: Line, other: Line) -> bool | None:
    """Whether the other has each dated volume of a line in the same years; None if it dates none of them."""
    agreement = None
    for volume in line.dating.volumes if line.series.unit != BY_YEAR else ():
        own, theirs = line.dating.years_of(volume), other.dating.years_of(volume)
        if own and theirs:
            if own.earliest > theirs.latest + theirs.length or theirs.earliest > own.latest + own.length:
                return False
            agreement = True
        elif own and (dated := other.dating.volumes):
            nearest = other.dating.years_of(dated[0] if volume < dated[0] else dated[-1])
            is_early = nearest and volume > dated[-1] and own.latest + own.length < nearest.earliest
            if is_early or (nearest and volume < dated[0] and own.earliest > nearest.latest + nearest.length):
                return False
    return agreement
