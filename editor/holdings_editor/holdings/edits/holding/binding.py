"""Binding some parts: their enumeration fields become one, and the piece gets an item."""

from holdings_editor.holdings.edits.asked.rows import (
    counted_like,
    held_row,
    inside,
    of_copy,
    outside,
    part_of,
    row_in,
    with_levels_of,
    within,
)
from holdings_editor.holdings.edits.asked.text_pieces import can_be_named
from holdings_editor.holdings.edits.asked.typed_statement import as_stated
from holdings_editor.holdings.edits.groups.coded_group import CodedGroup
from holdings_editor.holdings.edits.groups.runs import coded_held, run_of, with_run
from holdings_editor.holdings.edits.holding.dividing import divided
from holdings_editor.holdings.edits.holding.hold import Changed
from holdings_editor.holdings.edits.holding.items import (
    copy_of,
    items_in,
    parts_in_item,
    present_items,
    with_description,
    with_item_code,
    without_items,
)
from holdings_editor.holdings.edits.ranges.joining import joined
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, holdings_of
from holdings_editor.holdings.held.stretches import NO_END, Source, State, Stretch
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.numbering import place
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import Role, links_of, with_links
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record, data_field
from holdings_editor.marc.tags import ITEM_TAGS


def bind(record: Record, location: int, scope: str, parts: Held, barcode: str, *, status: str | None = None) -> Changed:
    """Make one piece of those of some parts that are held. What the location holds stays the same.

    Items of single issues that go into it get `status` in ‡j, or with None are deleted.
    """
    holdings, barcode = holdings_of(record, location, scope), barcode.strip()
    asked = counted_like(parts, holdings.held)
    parts = Held(tuple(with_levels_of(holdings.held, line) for line in inside(asked, holdings.held).lines))
    _require_piece(asked, parts)
    _require_new_barcode(record, barcode)
    lacking = outside(asked, holdings.held)
    sources = _sources_of(record, location, scope, parts)
    copy = sources[0][1].copy if sources else parts.lines[0].stretches[0].source.copy
    parts = of_copy(parts, copy)
    _require_unbound(holdings, parts, copy)
    record, remarks = without_items(holdings, parts, status)
    subfields = [(code, value) for code, value in (("p", barcode), ("t", copy)) if value]
    item = with_description(data_field(Role.ITEM.tag(scope), "  ", subfields), _described(asked, parts, lacking))
    if sources:
        record, holder = _with_own_field(record, sources, row_in(parts, Held((sources[0][0],)), sources[0][0]))
        item = with_links(item, links_of(record.field(holder))[:1])
    if holdings.held.at_face_value().unlike(holdings_of(record, location, scope).held.at_face_value()):
        raise Refused(f"The fields cannot be divided around {held_in_words(parts.lines)}. Change them by hand.")
    if lacking:
        remarks.append(f"It is bound without {held_in_words(lacking.lines)}.")
    return Changed(with_item_code(place(record, item, location)), remarks)


def next_to_bind(holdings: Holdings, among: Held) -> Held:
    """What is held of the first volume, or year, that some parts reach into and that is in no larger item yet."""
    items = [parts_in_item(holdings, item) for item in present_items(holdings)]
    bound = Held.of(
        source for item in items for line in item.lines for source in line.sources if _is_more_than_an_issue(source)
    )
    for line in outside(among, bound).lines:
        first = line.stretches[0]
        volume = first._replace(start=first.start[:1], end=(first.start[0] + 1,))
        return Held((line.with_stretches(within(line.stretches, [volume])),))
    return Held()


def to_bind_at(holdings: Holdings, chosen: Held) -> Held:
    """The volume to bind with the cursor on some parts: theirs, unless it is bound or its issues are still coming.

    Then it is the first that is not bound, in their numbering if that has one.
    """
    held = as_stated(holdings)
    own = Held(tuple(line for line in held.lines if chosen.line_like(line)))
    volume = next_to_bind(holdings, inside(held, chosen.by_volume()))
    ends = {row[-1].end for line in own.lines if (row := held_row(line))}
    is_coming = any(len(one.end) > 1 and one.end in ends for line in volume.lines for one in line.stretches)
    return volume if volume and not is_coming else next_to_bind(holdings, own) or next_to_bind(holdings, held)


def _described(asked: Held, parts: Held, lacking: Held) -> str:
    """The parts of a piece; or, if the last issues of a volume cannot be named, the volume and what it lacks."""
    if lacking and not all(can_be_named(stretch) for line in parts.lines for stretch in line.stretches):
        return f"{statement_of(asked)} lacks {statement_of(lacking)}"
    return statement_of(parts)


def _is_more_than_an_issue(source: Source) -> bool:
    return len(source.start) == len(source.end) == 1 or source.span.first != source.span.last


def _require_piece(asked: Held, parts: Held) -> None:
    if not parts:
        raise Refused(f"{held_in_words(asked.lines) or 'That'} is not held, so it cannot be bound.")
    if any(stretch.end == NO_END for line in parts.lines for stretch in line.stretches):
        raise Refused("A piece has an end. Name the last part that goes into it.")


def _require_new_barcode(record: Record, barcode: str) -> None:
    if not barcode.isprintable():
        raise Refused("The barcode has a character that cannot be printed.")
    for item in record.tagged(*ITEM_TAGS) if barcode else ():
        if barcode in (value.strip() for value in item.values("p")):
            raise Refused(f"The barcode {barcode} is that of another item: {item.get('3') or item.tag}.")


def _require_unbound(holdings: Holdings, parts: Held, copy: str) -> None:
    """Refuse parts of which an item has all, or has some along with others."""
    smaller = items_in(holdings, parts)
    for item in present_items(holdings):
        own = parts_in_item(holdings, item)
        is_smaller = item in smaller and outside(parts, own)
        if copy_of(holdings, item) in ("", copy) and not is_smaller and (shared := inside(own, parts)):
            name = f"the item {barcode}" if (barcode := item.get("p")) else "an item"
            raise Refused(f"{held_in_words(shared.lines)} is in {name} already.")


def _sources_of(record: Record, location: int, scope: str, parts: Held) -> list[tuple[Line, Source]]:
    """The ranges of the first copy that has some of the parts in coded fields."""
    among = coded_held(record, location, scope)
    for line in among.lines:
        rows = {copy: row_in(parts, among, line, copy) for copy in {source.copy for source in line.sources}}
        found = [one for one in line.sources if one.state >= State.PARTLY and part_of(rows[one.copy], one)]
        if found:
            return [(line, one) for one in found if one.copy == found[0].copy]
    return []


def _with_own_field(record: Record, sources: list[tuple[Line, Source]], row: list[Stretch]) -> tuple[Record, int]:
    """Split fields at the ends of a row of parts and join those within it; and the identity of the first of these."""
    record, uids = divided(record, sources, row)
    groups = [group for group in analyse(record).groups_of(record.field(uids[0])) if group.captions_field]
    return _joined(record, groups[0].key, uids) if len(uids) > 1 else (record, uids[0])


def _joined(record: Record, key: GroupKey, uids: list[int]) -> tuple[Record, int]:
    coded = CodedGroup(record, key)
    run = run_of(coded, next(one for one in coded.placed if one.field.uid == uids[0]))
    places = [at for at, one in enumerate(run) if one.field.uid in uids]
    start, end = places[0], places[-1] + 1
    if end - start != len(places):
        return record, uids[0]
    return with_run(coded, run, run[:start] + joined(coded, run[start:end]) + run[end:]), uids[0]
