"""An enumeration field in pieces: whether it can be cut, the fields for its ranges, and where its items go."""

from functools import partial

from holdings_editor.holdings.edits.asked.rows import counted_by, held_row, within
from holdings_editor.holdings.edits.groups.coded_group import CodedGroup
from holdings_editor.holdings.edits.groups.runs import can_follow
from holdings_editor.holdings.edits.holding.lack_notes import with_lacks
from holdings_editor.holdings.held.cuts import cut_after, cut_before
from holdings_editor.holdings.held.items import held_by_item
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import NO_END, Stretch
from holdings_editor.holdings.parts.issues import Span
from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.holdings.patterns.captions import BRACKETS, LEVEL_CODES
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.numbering import relinked
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import Link, links_of
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import ITEM_TAGS

_WRITTEN = (*LEVEL_CODES, "6", "8", "t", "w")


def pieces_of(coded: CodedGroup, holder: PlacedField, spans: list[Span], lacks: list[Stretch]) -> list[PlacedField]:
    """A field for each range, with the notes of the holder. The first keeps its identity and its 880s."""
    pieces = []
    for at, span in enumerate(spans):
        written = coded.written(holder.field, span, fresh=at > 0)
        pair = [one for one in holder.field.subfields if one[0] == "6" and not at]
        notes = [one for one in holder.field.subfields if one[0] not in (*_WRITTEN, "o")]
        field = written.with_subfields((*pair, *written.subfields, *notes))
        if not holder.is_published:
            field = field._replace(indicators=holder.field.indicators)
        pieces.append(PlacedField(with_lacks(field, _lacks_in(coded, span, lacks)), coded.pattern))
    return pieces


def can_be_rewritten(coded: CodedGroup, placed: PlacedField) -> bool:
    """Whether a field can get another range: it names no piece, has no brackets, and its 880s can follow."""
    field = placed.field
    if not placed.start or field.tag == "880" or field.data or field.get("p") or len(links_of(field)) > 1:
        return False
    if any(sign in value for code, value in field.subfields if code in LEVEL_CODES for sign in BRACKETS):
        return False
    return all(can_follow(alternate, field) for alternate in coded.structure.alternates.get(field.uid, ()))


def followers_of(coded: CodedGroup, field: Field) -> list[Field]:
    """The items and notes that name an enumeration field by its whole ‡8."""
    return coded.group.followers().get(field.uid, [])


def piece_for(item: Field, pieces: list[PlacedField]) -> PlacedField | None:
    """The field that holds all that an item's description names."""
    own = held_by_item(item.get("3") or "") if item.tag in ITEM_TAGS else Held()
    if own.is_partial or len(own.lines) != 1:
        return None
    for piece in pieces:
        row = held_row(counted_by(piece.pattern, own.lines[0]))
        start = cut_before(piece.pattern, piece.span.first)
        end = NO_END if piece.span.open else cut_after(piece.pattern, piece.span.last)
        if row and start <= row[0].start and row[-1].end <= end:
            return piece
    return None


def with_items_moved(record: Record, key: GroupKey, moves: dict[int, int]) -> Record:
    """Link each item to an enumeration field of a group, both given by identity."""
    structure = analyse(record)
    sequences = {field.uid: link.sequence for field, link in structure.by_key[key].enumerations} if moves else {}
    for item, holder in moves.items():
        change = partial(Link._replace, sequence=sequences[holder])
        record = record.updated(*relinked(structure, record.field(item), key, change))
    return record


def _lacks_in(coded: CodedGroup, span: Span, lacks: list[Stretch]) -> list[Stretch]:
    if not lacks:
        return []
    start = cut_before(coded.pattern, span.first)
    end = NO_END if span.open else cut_after(coded.pattern, span.last)
    return within(lacks, [lacks[0]._replace(start=start, end=end)])
