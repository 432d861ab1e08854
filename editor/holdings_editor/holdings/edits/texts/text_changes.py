"""Making texts hold more or less. Only the ranges concerned are rewritten, in the text's own words and punctuation."""

from collections.abc import Sequence

from holdings_editor.holdings.edits.asked.rows import less
from holdings_editor.holdings.edits.asked.text_pieces import Namer, Piece
from holdings_editor.holdings.edits.texts.text_clauses import CANNOT_TAKE_IT, Manner
from holdings_editor.holdings.edits.texts.text_splicing import TextPlan
from holdings_editor.holdings.held.fields import ReadText, held_by, in_texts, read_texts
from holdings_editor.holdings.held.from_text import is_in_mid_year
from holdings_editor.holdings.held.labels import stretch_label
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import (
    NO_END,
    Cut,
    Source,
    State,
    Stretch,
    held_runs,
    in_a_row,
    is_lettered,
    stretch_of,
)
from holdings_editor.holdings.text.reading import Claim, TextRange
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field

_Row = list[tuple[Line, Stretch]]


def changed_texts(texts: list[ReadText], added: Held, removed: Held, known: Held) -> dict[int, Field | None]:
    """The texts of one location and scope that must change, by identity; None for one that has nothing left to say.

    `known` is what coded fields hold afterwards, if there are any: they name and date parts that a text cannot.
    Raises Refused if no way of writing the change reads back as it should.
    """
    said = [text.said for text in texts]
    plan = TextPlan(texts)
    named = Held.of(source for one in said for source in one.held)
    lacks = Held.of(one for text in said for one in text.lacks if one.typed and one.typed.claim is not Claim.HELD)
    for line in named.lines:
        lacking = lacks.line_like(line)
        noted = lacking.stretches if lacking else ()
        _plan_line(plan, line, _row(added, named, line), _row(removed, named, line), known, noted)
    for line in lacks.lines:
        gone = [(own, whole) for own, one in _row(removed, lacks, line) for whole in _volumes_in(one)]
        _plan_line(plan, line, [], _row(added, lacks, line) + gone, Held(), ())
    for line in added.lines:
        if named.line_like(line) is None:
            plan.appended += [stretch_label(line, *run) for run in held_runs(line.stretches)]
    before = held_by(said).as_named()
    for manner in Manner:
        changed = plan.written(manner)
        if not changed and removed.intersection(before):
            break
        after = read_texts(field for text in texts if (field := changed.get(text.field.uid, text.field)))
        if _count_faults(after) <= _count_faults(texts) and _holds_just(
            after, before, added.as_named(), removed.as_named()
        ):
            return changed
    raise Refused(CANNOT_TAKE_IT)


def _count_faults(texts: list[ReadText]) -> int:
    return sum(len(one.unread) + len(one.slips) for text in texts for one in text.statements.values())


def _holds_just(texts: list[ReadText], before: Held, added: Held, removed: Held) -> bool:
    """Whether texts hold what they did before, with and without these parts."""
    after, before = in_texts(texts).at_face_value(), before.at_face_value()
    gained, lost = after.difference(before), before.difference(after)
    taken = [stretch for line in removed.lines for stretch in line.stretches]
    unlettered = [
        line.with_stretches(one for one in line.stretches if any(_is_taken_by(one.source, other) for other in taken))
        for line in after.lines
    ]
    is_done = not added.difference(after) and not removed.intersection(Held(tuple(unlettered)))
    return is_done and not gained.difference(added) and not lost.difference(removed)


def _is_taken_by(source: Source, removed: Stretch) -> bool:
    """Whether a removal bears on a range. A lettered volume goes only by name: v.4A stays when v.4 goes."""
    if source.state is not State.PARTLY or not is_lettered(source):
        return True
    is_issue = not source.span.first.main[0].notation.suffix
    if is_issue and removed.start <= source.start[:1] and (source.start[0] + 1,) <= removed.end:
        return True
    return removed.source.span.first.main == source.span.first.main


def _row(change: Held, named: Held, line: Line) -> _Row:
    """The stretches of a change that are of one line of the texts, each with its own line."""
    lines = [own for own in change.lines if named.line_like(own) is line]
    return sorted(((own, one) for own in lines for one in own.stretches if one.is_held), key=lambda pair: pair[1].start)


def _volumes_in(stretch: Stretch) -> list[Stretch]:
    """The whole volumes of a stretch, as one stretch or none."""
    start, end = (stretch.start[0] + (len(stretch.start) > 1),), stretch.end[:1]
    return [stretch._replace(start=start, end=end)] if start < end else []


def _plan_line(plan: TextPlan, line: Line, added: _Row, removed: _Row, known: Held, noted: Sequence[Stretch]) -> None:
    """Plan the change of one line. `noted` is what the texts already say is lacking of it."""
    if not added and not removed:
        return
    dated = line.with_stretches(line.stretches, [source for own, _ in added + removed for source in own.sources])
    namer = Namer(dated, known.line_like(line))
    owners = [source for source in line.sources if source.typed and not source.typed.is_mixed]
    taken = in_a_row(stretch for _, stretch in removed)
    pieces: list[Piece] = []
    for source in owners:
        gone = [stretch for stretch in taken if _is_taken_by(source, stretch)]
        left = less([stretch_of(source)], gone)
        named = _named(plan, namer, source, left)
        if len(named) < len(left):  # the rest of a volume that may have no more issues: say what it lacks instead
            volumes = [whole for stretch in gone for whole in _volumes_in(stretch)]
            left = less([stretch_of(source)], volumes)
            named = _named(plan, namer, source, left)
            if len(named) < len(left):
                named, volumes = [namer.whole(source)], []
            rest = [(own, issues) for own, one in removed for issues in less([one], in_a_row([*volumes, *noted]))]
            lacking = [(own, one) for own, one in rest if one.start < source.end and source.start < one.end]
            runs = held_runs(one for _, one in lacking)
            plan.add_lacks(source, [namer.range_of(lacking[0][0], first, last, source) for first, last in runs])
        pieces += named
    pieces.sort(key=lambda piece: piece.start)
    for own in {id(own): own for own, _ in added}.values():
        covered = in_a_row(Stretch(piece.start, piece.end, State.WHOLE, piece.owner) for piece in pieces)
        new = less(own.stretches, covered)
        for first, last in held_runs(new) if owners else ():
            _add(plan, pieces, namer, namer.range_of(own, first, last, owners[0]), first.start, last.end, owners[0])
    for source in owners:
        assert source.typed
        ranges = [_as_range(piece) for piece in pieces if piece.owner is source]
        if ranges != [source.typed]:
            plan.replace(source, ranges)


def _named(plan: TextPlan, namer: Namer, source: Source, left: list[Stretch]) -> list[Piece]:
    """The pieces for those of the stretches left of a range that can be written."""
    if left != [stretch_of(source)] and plan.must_stay_as_typed(source):
        return []
    return [piece for stretch in left if (piece := namer.piece(stretch))]


def _add(
    plan: TextPlan, pieces: list[Piece], namer: Namer, new: TextRange, start: Cut, end: Cut, owner: Source
) -> None:
    """Put new parts among the pieces: into a piece that they touch, or else after the one before them."""
    at = sum(piece.start < start for piece in pieces)
    earlier = max(pieces[:at], key=lambda piece: piece.end, default=None)
    later = pieces[at] if at < len(pieces) else None
    joins_earlier = earlier is not None and _can_grow(plan, earlier, at_end=True) and namer.touch(earlier.end, start)
    joins_later = later is not None and _can_grow(plan, later, at_end=False) and namer.touch(end, later.start)
    if earlier and later and joins_earlier and joins_later and plan.are_neighbours(earlier.owner, later.owner):
        earlier.end, earlier.last = later.end, earlier.first if _is_open_from_first(later) else later.last
        pieces.remove(later)
    elif earlier and joins_earlier and (new.last.when or new.is_open or not earlier.last.when):  # lose no date
        earlier.end, earlier.last = end, new.last
    elif later and joins_later and (new.first.when or not later.first.when):
        later.last = new.first if _is_open_from_first(later) else later.last
        later.start, later.first = start, new.first
    else:
        beside = later if earlier and later and plan.has_word_of_its_own(earlier.owner) else earlier or later
        pieces.insert(at, Piece(start, end, new.first, new.last, beside.owner if beside else owner))


def _is_open_from_first(piece: Piece) -> bool:
    """Whether a piece is open and names only its first part: `v.3-`, and not `v.3-v.9-`."""
    return piece.end == NO_END and piece.first[:3] == piece.last[:3]


def _can_grow(plan: TextPlan, piece: Piece, *, at_end: bool) -> bool:
    """Whether a piece can take more parts at one of its ends. A volume that may not be whole stays an end."""
    end = piece.last if at_end else piece.first
    is_marked = plan.has_word_of_its_own(piece.owner) or any(
        level.value.bracket for level in end.levels[:1] if end.place.end > end.place.start
    )
    is_marked |= is_in_mid_year(end, at_end=at_end) or is_lettered(piece.owner)
    return piece.owner.state >= State.INCOMPLETE and not is_marked and not plan.must_stay_as_typed(piece.owner)


def _as_range(piece: Piece) -> TextRange:
    typed = piece.owner.typed
    assert typed
    return typed._replace(first=piece.first, last=piece.last, is_open=piece.end == NO_END)
