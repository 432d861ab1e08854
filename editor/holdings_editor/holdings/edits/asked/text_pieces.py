"""Ranges of a text with other ends than those that were typed."""

from dataclasses import dataclass

from holdings_editor.holdings.held.cuts import has_first_issues, has_last_issues
from holdings_editor.holdings.held.from_text import is_in_mid_year
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.stretches import NO_END, Cut, Source, Stretch, held_runs
from holdings_editor.holdings.parts.issues import Issue, start_of
from holdings_editor.holdings.patterns.captions import Unit
from holdings_editor.holdings.patterns.numerals import YEAR
from holdings_editor.holdings.patterns.schedule import Date, When
from holdings_editor.holdings.text.levels import NO_CAPTION, YEAR_CAPTION
from holdings_editor.holdings.text.reading import End, TextRange, TypedLevel
from holdings_editor.holdings.text.tokens import LARGE, Token
from holdings_editor.holdings.words.files import MONTHS, SEASONS

_LAST_DAY = 31


@dataclass
class Piece:
    """What is to be written for the parts between two cuts, in the place of the range that is its `owner`."""

    start: Cut
    end: Cut
    first: End
    last: End
    owner: Source


class Namer:
    """Gives the ends of pieces of one line, from the coded fields where those have an end at the same cut."""

    def __init__(self, line: Line, known: Line | None) -> None:
        self._line, self._known = line, known
        held = [stretch for stretch in known.stretches if stretch.is_held] if known else []
        self._starting = {stretch.start: stretch for stretch in held}
        self._ending = {stretch.end: stretch for stretch in held}
        self._runs = [(first.start, last.end) for first, last in held_runs(held)]
        if known:
            self._line = line.with_stretches(line.stretches, known.sources)

    def whole(self, source: Source) -> Piece:
        assert source.typed
        return Piece(source.start, source.end, source.typed.first, source.typed.last, source)

    def piece(self, stretch: Stretch) -> Piece | None:
        """The piece for what is left of a range; None if it cannot be told which part it begins or ends with."""
        source, (start, end) = stretch.source, stretch[:2]
        piece = self.whole(source)
        if (start, end) == (source.start, source.end):
            return piece
        piece.start, piece.end = start, end
        is_in_one_volume = stretch.units[0] == stretch.units[1] and (len(start) > 1 or len(end) > 1)
        if start != source.start or (is_in_one_volume and end != source.end):
            piece.first = self._end(stretch, piece.first, is_in_one_volume, at_end=False)
        if end == NO_END:
            piece.last = piece.last if start < start_of(source.pattern, source.span.last) else piece.first
        elif end != source.end or (is_in_one_volume and start != source.start):
            piece.last = self._end(stretch, piece.last, is_in_one_volume, at_end=True)
        has_alternative = bool(piece.first.alternative or piece.last.alternative)
        is_one_volume = stretch.units[0] == stretch.units[1] and not is_in_one_volume
        if is_one_volume and has_alternative and not _is_numbered_one_for_one(self.whole(source)):
            return None  # of v.1-5=no.1-20, which numbers v.5 has is not known
        if not piece.first.levels:
            piece.first, piece.last = _within_a_year(piece.first, piece.last)
        elif piece.first.numbers == piece.last.numbers and end != NO_END:
            if not (ends := _ends_of_one_part(piece.first, piece.last)):
                return None
            piece.first, piece.last = ends
        elif is_one_volume:
            piece.first = piece.last = piece.first if start != source.start else piece.last  # one half of v.5/6
        is_vouched_for = (len(start) == 1 or start in self._starting) and (len(end) == 1 or end in self._ending)
        has_both_ends = not is_in_one_volume or len(piece.first.levels) == len(piece.last.levels)
        return piece if has_both_ends and (is_vouched_for or can_be_named(stretch)) else None

    def range_of(self, line: Line, first: Stretch, last: Stretch, model: Source) -> TextRange:
        """Some stretches of another line as a range with the captions of this one."""
        assert model.typed
        start, end = line.first(first), line.last(last)
        ends = [end_like(model.typed.first, self._line, self._line.dating.dated(issue)) for issue in (start, end)]
        return TextRange(ends[0], ends[1], model.typed.place, last.end == NO_END)

    def touch(self, end: Cut, start: Cut) -> bool:
        """Whether no part lies between two cuts: they are one, or the coded fields run from the one to the other."""
        return end == start or (
            end < start
            and start[0] - end[0] <= 1
            and len(end) > 1
            and any(one <= end and start <= other for one, other in self._runs)
        )

    def _end(self, stretch: Stretch, model: End, needs_issue: bool, *, at_end: bool) -> End:
        cut = stretch.end if at_end else stretch.start
        coded = (self._ending if at_end else self._starting).get(cut)
        if coded and self._known and (len(cut) > 1 or needs_issue):
            issue = self._known.last(coded) if at_end else self._known.first(coded)
        else:
            issue = self._line.last(stretch) if at_end else self._line.first(stretch)
        if issue is (stretch.source.span.last if at_end else stretch.source.span.first):
            return model
        return end_like(model, self._line, issue)


def _within_a_year(first: End, last: End) -> tuple[End, End]:
    """The ends of some dates. `1916:Aug.-1916` is hard to read, so a new end in the same year gets a month too."""
    if not first.when or not last.when or first.when.first.year != last.when.last.year:
        return first, last
    since, until = first.when.first, last.when.last
    periods = SEASONS if since.month in SEASONS or until.month in SEASONS else MONTHS
    if since.month and not until.month and not last.years:
        until = Date(until.year, periods[-1], since.day and _LAST_DAY)
        return first, last._replace(when=When(until, until))
    if until.month and not since.month and not first.years:
        since = Date(since.year, periods[0])
        return first._replace(when=When(since, since)), last
    return first, last


def _ends_of_one_part(first: End, last: End) -> tuple[End, End] | None:
    """The ends of a single part, of which one was typed and the other is reckoned. The typed one says more.

    None for a volume that begins or ends in the middle of a year: a month alone would read as only some of it.
    """
    typed, is_last = (last, True) if last.place.end > last.place.start else (first, False)
    date = typed.when[is_last] if typed.when else None
    if not date or not date.month:
        return (typed, typed) if typed.alternative else (first, last)
    if len(typed.levels) > 1 or typed.levels[0].unit not in ("volume", ""):
        return typed, typed
    if is_in_mid_year(typed, at_end=is_last):
        return None
    whole_year = typed._replace(when=When(date.cut(1), date.cut(1)), years=())
    return whole_year, whole_year


def _is_numbered_one_for_one(piece: Piece) -> bool:
    """Whether each volume of a range has just one number in its alternative numbering."""
    ends = piece.first, piece.last
    if not all(len(end.levels) == len(end.alternative) == 1 for end in ends):
        return False
    return len({end.alternative[0].number.low - end.levels[0].number.low for end in ends}) == 1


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
