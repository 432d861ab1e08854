"""Saying of parts that are held that they are incomplete, or that they are complete again."""

from holdings_editor.holdings.edits.asked.rows import inside, only, outside, part_of, row_in, whole
from holdings_editor.holdings.edits.asked.typed_statement import (
    as_stated,
    is_called_incomplete,
    says_incomplete,
)
from holdings_editor.holdings.edits.groups.runs import coded_held, with_fields_changed
from holdings_editor.holdings.edits.holding.dividing import divided
from holdings_editor.holdings.edits.texts.held_texts import texts_to_change
from holdings_editor.holdings.edits.texts.text_marks import (
    only_incomplete,
    said_in_texts,
    to_mark,
    with_texts_marked,
)
from holdings_editor.holdings.held.fields import held_by, said_in_coded
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, holdings_of
from holdings_editor.holdings.held.stretches import State, Stretch
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import DETAILED_LEVEL, SUMMARY_LEVEL

_NOTE = ("z", "Incomplete")


class ClaimsTooMuch(Refused):
    """A part that is held incompletely could be entered only as a whole one."""

    @classmethod
    def of(cls, parts: Held) -> "ClaimsTooMuch":
        return cls(f"{held_in_words(parts.lines)} would be entered as complete. Change the fields by hand.")


def without_marks(parts: Held) -> Held:
    """The parts, with those that were typed as incomplete taken as whole. `with_completeness` marks them later."""
    lines = (
        line.with_stretches(
            one._replace(state=State.WHOLE) if is_called_incomplete(one) else one for one in line.stretches
        )
        for line in parts.lines
    )
    return Held(tuple(lines), parts.is_partial)


def with_completeness(before: Holdings, record: Record, parts: Held) -> tuple[Record, list[str]]:
    """Make the record say of some parts, which it holds, what they say: that they are incomplete, or whole.

    What the holdings said `before` of other parts stays true. Raises ClaimsTooMuch if a part would pass for whole.
    """
    stated = as_stated(before)
    incomplete = only(parts, is_called_incomplete)
    complete = whole(parts).union(outside(whole(stated), incomplete)) if only_incomplete(stated) else Held()
    if not incomplete and not complete:
        return record, []
    place = before.location, before.scope
    record = _in_coded(holdings_of(record, *place), incomplete, complete)
    record = with_texts_marked(holdings_of(record, *place), incomplete, complete)
    after = holdings_of(record, *place)
    claims = [_said_in_coded(after), said_in_texts(text.field for text in texts_to_change(after))]
    for claimed in (to_mark(held, incomplete) for held in claims):
        if claimed:
            raise ClaimsTooMuch.of(claimed)
    left = inside(complete, only_incomplete(claims[0])) or inside(complete, only_incomplete(claims[1]))
    return record, [f"{held_in_words(left.lines)} is still called incomplete. Change that by hand."] * bool(left)


def _detailed(field: Field) -> Field:
    """The field at level 4. Level 3 makes no promise, but does not tell the public that anything is incomplete."""
    return field._replace(indicators=DETAILED_LEVEL + field.indicators[1:])


def _said_in_coded(holdings: Holdings) -> Held:
    groups = map(holdings.fields_of, holdings.plan.groups)
    return held_by(said for captions, fields in groups for said in said_in_coded(captions, [*map(_detailed, fields)]))


def _in_coded(holdings: Holdings, incomplete: Held, complete: Held) -> Record:
    """Give the parts fields of their own. Those of incomplete parts are at level 3, and have a note."""
    record, place, said = holdings.record, (holdings.location, holdings.scope), _said_in_coded(holdings)
    for parts, change in ((to_mark(said, incomplete), _noted), (inside(only_incomplete(said), complete), _not_noted)):
        for piece in (Held((line.with_stretches([one]),)) for line in parts.lines for one in line.stretches):
            among = coded_held(record, *place)
            for line in among.lines:
                row = row_in(piece, among, line)
                for source in (one for one in line.sources if one.state >= State.PARTLY and part_of(row, one)):
                    record, uids = divided(record, [(line, source)], row)
                    if change is _noted or _hold_only(coded_held(record, *place), uids, row):
                        record = with_fields_changed(record, [change(record.field(uid)) for uid in uids])
    return record


def _hold_only(coded: Held, uids: list[int], row: list[Stretch]) -> bool:
    sources = (source for line in coded.lines for source in line.sources if source.uid in uids)
    return all(row[0].start <= source.start and source.end <= row[-1].end for source in sources)


def _noted(field: Field) -> Field:
    if _NOTE in field.subfields:
        return field
    return field.with_subfields((*field.subfields, _NOTE))._replace(indicators=SUMMARY_LEVEL + field.indicators[1:])


def _not_noted(field: Field) -> Field:
    kept = [(code, value) for code, value in field.subfields if code != "z" or not says_incomplete(value)]
    return _detailed(field.with_subfields(kept)) if len(kept) < len(field.subfields) else field
