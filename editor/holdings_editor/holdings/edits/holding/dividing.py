"""Giving some parts enumeration fields of their own. What is held stays the same, and items follow their parts."""

from holdings_editor.holdings.edits.asked.part_spans import spans_for
from holdings_editor.holdings.edits.asked.rows import (
    less,
    within,
)
from holdings_editor.holdings.edits.groups.coded_group import CodedGroup
from holdings_editor.holdings.edits.groups.runs import run_of, with_run
from holdings_editor.holdings.edits.holding.field_pieces import (
    can_be_rewritten,
    followers_of,
    piece_for,
    pieces_of,
    with_items_moved,
)
from holdings_editor.holdings.edits.holding.lack_notes import without_lacks
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.stretches import Source, State, Stretch, in_a_row, stretch_of
from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Record


def divided(record: Record, sources: list[tuple[Line, Source]], row: list[Stretch]) -> tuple[Record, list[int]]:
    """Split the fields of some ranges of one run at the ends of a row of parts; and the fields that hold those."""
    first = min((source for _, source in sources), key=lambda source: source.start)
    groups = [group for group in analyse(record).groups_of(record.field(first.uid)) if group.captions_field]
    if not groups:
        return record, [first.uid]
    coded = CodedGroup(record, groups[0].key)
    member = next(one for one in coded.placed if one.field.uid == first.uid)
    run, by_uid = run_of(coded, member), {source.uid: (line, source) for line, source in sources}
    if not member.start:
        return record, [first.uid]
    new: list[tuple[PlacedField, bool]] = []
    moves: dict[int, int] = {}
    for one in run:
        new += _in_pieces(coded, one, *by_uid[one.field.uid], row, moves) if one.field.uid in by_uid else [(one, False)]
    record = with_items_moved(with_run(coded, run, [one for one, _ in new]), groups[0].key, moves)
    return record, [one.field.uid for one, is_chosen in new if is_chosen]


def _in_pieces(
    coded: CodedGroup, holder: PlacedField, line: Line, source: Source, row: list[Stretch], moves: dict[int, int]
) -> list[tuple[PlacedField, bool]]:
    """A field in pieces, each with whether it has parts of the row. One that cannot be split stays whole."""
    whole = stretch_of(source)
    bare, lacks = without_lacks(holder.field, whole)
    own = within([whole], [whole._replace(start=row[0].start, end=row[-1].end)])
    is_cut_in_a_volume = any(len(cut) > 1 for cut in own[0][:2] if cut not in whole[:2])
    rest = less([whole], own)
    if not rest or not can_be_rewritten(coded, holder) or (is_cut_in_a_volume and source.state < State.WHOLE):
        return [(holder, True)]
    found = [(spans_for(coded.pattern, line, one), one in own) for one in sorted([*own, *rest], key=lambda one: one[0])]
    if any(spans is None for spans, _ in found):
        return [(holder, True)]
    flat = [(span, is_chosen) for spans, is_chosen in found for span in spans or ()]
    pieces = pieces_of(coded, PlacedField(bare, coded.pattern), [span for span, _ in flat], in_a_row(lacks))
    pieces[-1] = pieces[-1].with_code(holder.code)
    places = {item.uid: piece_for(item, pieces) for item in followers_of(coded, holder.field)}
    if not all(places.values()) or not any(is_chosen for _, is_chosen in flat):
        return [(holder, True)]
    moves |= {uid: piece.field.uid for uid, piece in places.items() if piece}
    return [(piece, is_chosen) for piece, (_, is_chosen) in zip(pieces, flat, strict=True)]
