"""One title of A against the same title of B. What cannot be told is never counted as held, nor as lacking."""

from collections.abc import Iterator
from typing import NamedTuple

from holdings_editor.collection.compare.by_years import in_years
from holdings_editor.collection.compare.certainty import unconfirmed_numbers, unconfirmed_years
from holdings_editor.collection.compare.copies import Stock, is_summary, stock_of
from holdings_editor.collection.compare.matching import Pair
from holdings_editor.collection.compare.numbering import has_unmatched_numbering, numbering_conflict
from holdings_editor.collection.doubt import doubtful_in_words, of_state
from holdings_editor.holdings.held.lines import Line, Run
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import Source, State, Stretch, combined
from holdings_editor.holdings.held.wording import statement_of

BY_NUMBERING, BY_YEARS = "numbering", "years"
_UNMATCHED = "A and B number it differently"


class Parts(NamedTuple):
    """Some parts of a title in plain values."""

    statement: str = ""
    volumes: tuple[Run, ...] = ()
    years: tuple[Run, ...] = ()

    @classmethod
    def of(cls, held: Held) -> "Parts":
        if not held:
            return cls()
        held = Held(held.lines)
        return cls(statement_of(held, "may be incomplete"), tuple(held.volumes()), tuple(held.years()))


class Comparison(NamedTuple):
    """One title. If it is `undecided`, that is the reason, and `only_a`, `only_b` and `both` are empty.

    `b_fills` is what B surely has of that which A lacks between its first and last part. `b_has_volumes` says that
    B has something of each of A's volumes, if not surely all of it. `notes` are sentences.
    """

    key: str
    title: str
    a: Parts
    b: Parts
    undecided: str | None = None
    only_a: Parts = Parts()
    only_b: Parts = Parts()
    both: Parts = Parts()
    compared_by: str | None = None
    b_has_all: bool = False
    b_has_volumes: bool = False
    b_fills: str = ""
    notes: tuple[str, ...] = ()
    only_in: str | None = None
    """`A` or `B`, for a title that the other side has not."""


def compare_title(pair: Pair) -> Comparison:
    """Compare the copies of one title. It is undecided if `only_a` would be empty though B may lack parts."""
    a, b = _stocks(pair)
    title = next((copy.title for copy in (*pair.a, *pair.b) if copy.title), "")
    found = Comparison(pair.key, title, Parts.of(a.held), Parts.of(b.held))
    found = found._replace(only_in="B" if not pair.a else None if pair.b else "A")
    if obstacle := pair.obstacle or _obstacle(pair, a, b):
        return found._replace(undecided=obstacle)
    notes = [*_remarks("B", b, b.less), *_remarks("A", a, [])]
    notes += list(dict.fromkeys(f"B {one.doubt} after A's years." for one in pair.b if one.wall and not b.doubts))
    own, other, found = a.held, b.held, found._replace(compared_by=BY_NUMBERING)
    conflict = numbering_conflict(own, other) if own.lines and other.lines else ""
    if conflict or (has_unmatched_numbering(own, other) and doubtful_in_words(own.difference(other))):
        years = in_years(own), in_years(other)
        if years[0] is not None and years[1] is not None:
            own, other, found = years[0], years[1], found._replace(compared_by=BY_YEARS)
            notes.append(f"{conflict or _UNMATCHED}, so years are compared.")
        elif conflict or not any(map(other.line_like, own.lines)):
            reason = f"{conflict or _UNMATCHED}, and the years of some parts are not known."
            return found._replace(undecided=" ".join([reason, *notes]), compared_by=None)
    only_a, only_b = own.difference(other), other.difference(own)
    is_short = any(line.stretches for line in own.by_volume().difference(other.by_volume()).lines)
    has_volumes = bool(own) and not (is_short or a.lacks_statement)
    found = found._replace(b_has_volumes=has_volumes, b_fills=Parts.of(_within(only_b, own)).statement)
    for letter, doubtful in (("B", doubtful_in_words(only_a)), ("A", doubtful_in_words(only_b))):
        notes += [f"It cannot be told whether {letter} has all of {doubtful}."] if doubtful else []
    if not only_a and (doubtful_in_words(only_a) or a.lacks_statement):
        return found._replace(undecided=" ".join(notes))
    has_all = bool(own) and not only_a
    if has_all:
        against = list(_against_having_all(a, b, found.compared_by))
        has_all, notes = not (against or b.less), notes + against
    if has_all and not (own.years() or other.years()):
        notes.append("Neither side gives years, so it is taken that the numbering never began again.")
    return found._replace(
        only_a=Parts.of(only_a),
        only_b=Parts.of(only_b),
        both=Parts.of(_in_both(own, other)),
        b_has_all=has_all,
        notes=tuple(notes),
    )


def _stocks(pair: Pair) -> tuple[Stock, Stock]:
    """Both sides. If A has only summary statements, whole volumes are compared, unless B names single issues."""
    until = _last_year(stock_of(pair.a).held) if any(copy.wall for copy in pair.b) else 0
    if is_summary(pair.a or pair.b):
        b = stock_of(pair.b, in_volumes=True, until=until)
        names_issues = any(source.below for line in b.held.lines for source in line.sources)
        if not names_issues or is_summary(pair.b):
            return stock_of(pair.a, in_volumes=True), b
    return stock_of(pair.a), stock_of(pair.b, until=until)


def _last_year(held: Held) -> int:
    """The last year of which anything is held; 0 unless it has an end, and all of it is dated."""
    years = in_years(held)
    return (years.years()[-1][1] or 0) if years else 0


def _obstacle(pair: Pair, a: Stock, b: Stock) -> str:
    for letter, copies, stock in (("A", pair.a, a), ("B", pair.b, b)):
        if stock.held.is_partial:
            return f"{letter}'s statement was not read: {' | '.join(stock.unread)}"
        if copies and not stock.held.lines:
            return f"{letter} has no statement."
    return ""


def _remarks(letter: str, stock: Stock, cautions: list[str]) -> Iterator[str]:
    yield from (f"{letter} {doubt}." for doubt in dict.fromkeys(stock.doubts + cautions))
    if stock.lacks_statement:
        yield f"{letter} also has a copy without a statement."


def _against_having_all(a: Stock, b: Stock, compared_by: str | None) -> Iterator[str]:
    """Why B may not have all of A though its statement names it, as sentences."""
    unconfirmed = unconfirmed_years if compared_by == BY_YEARS else unconfirmed_numbers
    yield from filter(None, [unconfirmed(a.held, b.held)])
    yield from (f"A {caution}." for caution in dict.fromkeys(a.more) if caution not in b.more)
    if not _has_extras(b, a):
        yield "A has supplements or indexes that B is not known to have."


def _in_both(a: Held, b: Held) -> Held:
    """What both hold. Two incomplete runs have their volumes in common, though perhaps not the same issues."""
    shared = of_state(a, State.INCOMPLETE).intersection(of_state(b, State.INCOMPLETE))
    if not shared:
        return a.intersection(b)
    lines = (
        line.with_stretches(combined(line.stretches, volumes.stretches, _or_incomplete))
        for line, volumes in zip(a.intersection(b).lines, shared.lines, strict=True)
    )
    return Held(tuple(lines))


def _or_incomplete(sure: Stretch | None, volume: Stretch | None) -> tuple[State, Source] | None:
    if volume and volume.is_held:
        return State.INCOMPLETE, volume.source
    return sure and (sure.state, sure.source)


def _within(parts: Held, held: Held) -> Held:
    """The parts that lie between the first and the last that are held of their series."""

    def between(line: Line) -> Iterator[Stretch]:
        like = held.line_like(line)
        own = [one for one in like.stretches if one.is_held or one.state is State.LACKING] if like else []
        return (one for one in line.stretches if own and own[0].start <= one.start < own[-1].end)

    return Held(tuple(line.with_stretches(between(line)) for line in parts.lines))


def _has_extras(b: Stock, a: Stock) -> bool:
    """Whether B surely has all of A's supplements and indexes."""
    for scope, own in a.extras.items():
        other = b.extras.get(scope, Held())
        is_left = any(line.stretches for line in own.difference(other).lines)
        if own.is_partial or is_left or numbering_conflict(own, other) or unconfirmed_numbers(own, other):
            return False
    return a.mentions <= b.mentions
