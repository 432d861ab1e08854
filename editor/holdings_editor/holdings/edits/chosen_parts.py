"""The parts that a job is about: those of some fields, those in the gap after them, or those that come next."""

from collections.abc import Collection

from holdings_editor.holdings.edits.coded_group import coded_groups
from holdings_editor.holdings.edits.held_texts import in_texts
from holdings_editor.holdings.edits.items import parts_in_item
from holdings_editor.holdings.edits.predict import predict
from holdings_editor.holdings.edits.rows import held_row
from holdings_editor.holdings.edits.typed_statement import as_stated
from holdings_editor.holdings.held.fields import held_by, said_in_coded
from holdings_editor.holdings.held.labels import stretch_label
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, holdings_of
from holdings_editor.holdings.held.stretches import NO_END, State, Stretch
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.errors import Refused


def parts_in_fields(holdings: Holdings, uids: Collection[int]) -> Held:
    """What those of some fields hold that are enumeration fields, texts or items of these holdings."""
    groups = (holdings.fields_of(group) for group in holdings.plan.groups)
    parts = held_by(
        said
        for captions, fields in groups
        for said in said_in_coded(captions, [field for field in fields if field.uid in uids])
    )
    parts = parts.union(in_texts([text for text in holdings.texts if text.field.uid in uids]))
    for item in (holdings.record.fields[at] for at in holdings.plan.items):
        parts = parts.union(parts_in_item(holdings, item)) if item.uid in uids else parts
    return as_stated(holdings, parts)


def gap_after(holdings: Holdings, uids: Collection[int]) -> str:
    """The parts that are lacking straight after some enumeration fields, as a statement; empty if there are none."""
    texts = {text.field.uid for text in holdings.texts}
    for found in holdings.held.breaks:
        if found.state is State.LACKING and found.span and found.earlier.source.uid in set(uids) - texts:
            return found.label
    return ""


def coming_parts(holdings: Holdings, count: int) -> Held:
    """So many parts after the last: by the latest pattern or, where there is only text, the next volumes.

    Raises Refused if they cannot be told.
    """
    record, location, scope = holdings.record, holdings.location, holdings.scope
    keys = [group.key for group in coded_groups(record) if (group.location, group.scope) == (location, scope)]
    if keys and any(line.sources[-1].typed is None for line in holdings.held.lines):
        after, known = predict(record, count, keys[-1]), analyse(record).positions
        new = {field.uid for field in after.fields if field.uid not in known}
        return parts_in_fields(holdings_of(after, location, scope), new)
    line = next((line for line in reversed(holdings.held.lines) if held_row(line)), None)
    last = held_row(line)[-1] if line else None
    if line and last and last.end == NO_END:
        raise Refused(f"{stretch_label(line, last)} is an open range, which includes every later part.")
    if not line or not last or len(last.end) > 1:
        raise Refused("No pattern says what comes next. Type the parts that have come.")
    end = (last.end[0] + count,)
    source = last.source._replace(start=(), end=NO_END)
    return Held((line.with_stretches([Stretch(last.end, end, State.WHOLE, source)]),))
