"""The parts that a job is about: those of some fields, those in the gap after them, or those that come next."""

from collections.abc import Collection
from contextlib import suppress

from holdings_editor.holdings.edits.asked.named_parts import volumes_of
from holdings_editor.holdings.edits.asked.rows import held_row, inside
from holdings_editor.holdings.edits.asked.typed_statement import as_stated
from holdings_editor.holdings.edits.groups.coded_group import latest_group
from holdings_editor.holdings.edits.holding.items import parts_in_item
from holdings_editor.holdings.edits.ranges.predict import predict
from holdings_editor.holdings.edits.texts.held_texts import in_coded
from holdings_editor.holdings.held.fields import held_by, in_texts, said_in_coded
from holdings_editor.holdings.held.labels import stretch_label
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, holdings_of
from holdings_editor.holdings.held.stretches import NO_END, State, Stretch
from holdings_editor.holdings.parts.issues import Issue
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.patterns.counter import advance
from holdings_editor.holdings.patterns.languages import SEASONS
from holdings_editor.holdings.patterns.schedule import Date, When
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


def fields_with(holdings: Holdings, parts: Held) -> list[int]:
    """The identities of the texts and enumeration fields that hold some of these parts; failing that, of all."""
    positions = [*holdings.plan.texts, *(at for group in holdings.plan.groups for at in group.enumerations)]
    uids = [holdings.record.fields[at].uid for at in positions]
    sides = (in_texts(holdings.texts), in_coded(holdings))
    found = {one.source.uid for held in sides for line in inside(held, parts).lines for one in line.stretches}
    return [uid for uid in uids if uid in found] or uids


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
    key = latest_group(record, location, scope)
    if key and any(line.sources[-1].typed is None for line in holdings.held.lines):
        after, known = predict(record, count, key), analyse(record).positions
        new = {field.uid for field in after.fields if field.uid not in known}
        return parts_in_fields(holdings_of(after, location, scope), new)
    line, last = _last_held(holdings)
    if last.end == NO_END:
        raise Refused(f"{stretch_label(line, last)} is an open range, so every later part is held already.")
    if len(last.end) > 1:
        raise Refused("No pattern says what comes next. Type the parts that have come.")
    return Held((line.with_stretches([volumes_of(line, last.end[0], last.end[0] + count - 1)]),))


def possible_next(holdings: Holdings) -> list[str]:
    """What may come after the last part where no pattern tells: the next number, or the first of the next volume.

    Without numbers it is the next month or season. Numbered parts have no date, as none is known.
    """
    line, last = _last_held(holdings)
    pattern, issue, found = last.source.pattern, line.last(last), []
    if last.end == NO_END:
        return []
    if not issue.main:
        return [label(pattern, later) for later in _month_after(issue)]
    counters, depth = pattern.main, len(issue.main)
    is_counted = depth == 1 or all(counter.limit for counter in counters[1:depth])
    with suppress(Refused):
        found.append(advance(counters, issue.main, None if is_counted else False))
        if not is_counted and counters[1].level.is_continuous:
            found.append(advance(counters, issue.main, True))
        elif not is_counted:
            found.append((*advance(counters, issue.main[:1]), *(one.first_of_all() for one in counters[1:depth])))
    return [label(pattern, Issue((numbers, *[()] * (len(pattern.hierarchies) - 1)))) for numbers in found]


def is_open(holdings: Holdings) -> bool:
    """Whether the last range has no end."""
    return _last_held(holdings)[1].end == NO_END


def _last_held(holdings: Holdings) -> tuple[Line, Stretch]:
    for line in reversed(holdings.held.lines):
        if row := held_row(line):
            return line, row[-1]
    raise Refused("Nothing is held yet. Type the parts that have come.")


def _month_after(issue: Issue) -> list[Issue]:
    if not issue.when or issue.when.last.day or not issue.when.last.month:
        return []
    year, month = issue.when.last[:2]
    order = list(SEASONS if month in SEASONS else range(1, 13))
    at = (order.index(month) + 1) % len(order)
    date = Date(year + (at == 0), order[at])
    return [Issue((), When(date, date))]
