"""Making a record hold something else. It changes the least that it can, in the form that the record has.

Typing a statement, receiving, marking missing and withdrawing are all this edit.
"""

from holdings_editor.holdings.edits.asked.rows import counted_like, held_row, inside, of_copy, outside, whole
from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement, as_stated, words_beside_parts
from holdings_editor.holdings.edits.groups.field_names import name_of
from holdings_editor.holdings.edits.holding.changed import Changed
from holdings_editor.holdings.edits.holding.completeness import ClaimsTooMuch, with_completeness, without_marks
from holdings_editor.holdings.edits.holding.entering import enter
from holdings_editor.holdings.edits.holding.first_statement import Form, first_holdings, has_nothing
from holdings_editor.holdings.edits.holding.items import MISSING, items_left_remarks, with_items_found, without_items
from holdings_editor.holdings.edits.holding.restating import with_typed_details
from holdings_editor.holdings.edits.holding.taking_out import take_out
from holdings_editor.holdings.edits.holding.word_remarks import remarks_on_words
from holdings_editor.holdings.edits.texts.held_texts import free_texts, in_coded, is_blank, is_left, with_changed_texts
from holdings_editor.holdings.edits.texts.in_step import STILL_SEEN
from holdings_editor.holdings.held.agreement import Replacement
from holdings_editor.holdings.held.fields import held_by, in_texts, read_texts, said_in_coded
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, holdings_of
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import CAPTIONS_TAGS

__all__ = ["Changed", "ClaimsTooMuch", "Form", "change_holdings", "make_hold"]


def make_hold(
    record: Record, location: int, scope: str, statement: str, *, form: Form = Form.BOTH, status: str | None = MISSING
) -> Changed:
    """Make one location and scope hold exactly what a statement says. Raises Refused if that is not all read.

    `form` and `status` are as for `change_holdings`.
    """
    typed = TypedStatement(statement, scope)
    holdings = holdings_of(record, location, scope)
    if statement.strip() in (statement_of(holdings.held), statement_of(as_stated(holdings))):
        return Changed(record, [])
    typed.require_read()
    if has_nothing(holdings):
        return first_holdings(holdings, typed, form) if typed.held else Changed(record, [])
    record = with_typed_details(holdings, typed)
    before = _changeable(holdings_of(record, location, scope))
    wanted = counted_like(typed.held, before)
    added, removed = outside(wanted, before), of_copy(outside(before, wanted), "")
    as_typed = _as_typed(holdings, typed, removed, status)
    says_more = typed.says_more_than(before)
    if as_typed and says_more:
        return as_typed
    try:
        record, remarks = _with_parts(holdings_of(record, location, scope), without_marks(added), removed, status)
        record, said = with_completeness(holdings, record, wanted)
        _require_not_made_whole(holdings.held, holdings_of(record, location, scope).held, typed.held)
    except Refused:
        if as_typed:
            return as_typed
        raise
    if said and as_typed:
        return as_typed
    remarks += said
    if typed.has_words_beyond(before):
        remarks.append("Only the parts are entered. Put the other words of the statement in a note.")
    return Changed(with_typed_details(holdings_of(record, location, scope), typed), remarks)


def change_holdings(
    record: Record,
    location: int,
    scope: str,
    added: Held,
    removed: Held,
    *,
    form: Form = Form.BOTH,
    status: str | None = MISSING,
) -> Changed:
    """Make one location and scope hold some parts more and some less. Raises Refused where it would have to guess.

    Parts that name no copy are taken from every copy. The items of removed parts get `status` in ‡j, or with None
    are deleted. `form` is for a location that has neither coded fields nor text.
    """
    holdings = holdings_of(record, location, scope)
    if has_nothing(holdings):
        typed = TypedStatement(statement_of(outside(added, removed)), scope)
        return first_holdings(holdings, typed, form) if typed.held else Changed(record, [])
    record, remarks = _with_parts(holdings, without_marks(added), removed, status)
    record, said = with_completeness(holdings, record, counted_like(added, holdings.held))
    return Changed(record, remarks + said)


def _with_parts(holdings: Holdings, added: Held, removed: Held, status: str | None) -> Changed:
    record, location, scope = holdings.record, holdings.location, holdings.scope
    added, removed = counted_like(added, holdings.held), counted_like(removed, holdings.held)
    for_text, older = _for_free_texts(holdings, added), _for_text_over_receipts(holdings, added)
    record, of_items = _without_their_items(holdings, removed, status)
    remarks: list[str] = []
    if holdings.plan.groups:
        record = take_out(record, location, scope, removed) if removed else record
        for_coded = outside(outside(outside(added, for_text), older), in_texts(free_texts(holdings)))
        record = enter(record, location, scope, for_coded) if for_coded else record
    coded = in_coded(holdings_of(record, location, scope))
    for replacement in holdings.replacements:
        record, said = _with_text_following(record, holdings, replacement, added, removed)
        remarks += said
    if texts := free_texts(holdings):
        record = with_changed_texts(record, texts, outside(for_text, in_texts(texts)), removed, coded)
        remarks += [
            f"Some of the {one.field.tag} was not read, and is left as it is." for one in texts if one.is_unread
        ]
    record, said = with_items_found(holdings_of(record, location, scope), added) if added else (record, [])
    after = holdings_of(record, location, scope)
    _require_done(holdings, after, added, removed, is_text_left=bool(remarks))
    remarks += remarks_on_words(holdings, after, added)
    return Changed(record, of_items + remarks + said + _caption_remarks(holdings.record, record))


def _without_their_items(holdings: Holdings, removed: Held, status: str | None) -> Changed:
    if not removed:
        return Changed(holdings.record, [])
    record, remarks = without_items(holdings, removed, status)
    return Changed(record, remarks + items_left_remarks(holdings, removed))


def _changeable(holdings: Holdings) -> Held:
    """What is held by the fields that an edit changes."""
    if any(map(is_left, holdings.replacements)):
        return in_coded(holdings).union(in_texts(free_texts(holdings)))
    return holdings.held


def _for_free_texts(holdings: Holdings, added: Held) -> Held:
    """The new parts that belong to texts which replace nothing."""
    texts, coded = free_texts(holdings), in_coded(holdings)
    if not coded and not coded.is_partial:
        return added if texts else Held()
    return _older(added, coded, in_texts(texts))


def _for_text_over_receipts(holdings: Holdings, added: Held) -> Held:
    """The new parts that belong to a text for all alone, where coded fields hold only the latest issues."""
    coded = in_coded(holdings)
    over_all = (one for one in holdings.replacements if one.is_over_all and not is_left(one))
    return next((_older(added, coded, _older(one.in_text, coded.by_volume(), one.in_text)) for one in over_all), Held())


def _older(added: Held, coded: Held, in_text: Held) -> Held:
    """Those of some parts that are of a numbering of the text, and come before any coded fields of it."""
    lines = []
    for line in added.lines:
        own = held_row(coded.line_like(line))
        if in_text.line_like(line):
            lines.append(
                line.with_stretches(
                    one
                    for one in held_row(line)
                    if not own or (one.start < own[0].start[:1] and one.end <= own[0].start)
                )
            )
    return Held(tuple(line for line in lines if line.stretches))


def _with_text_following(
    record: Record, before: Holdings, replacement: Replacement, added: Held, removed: Held
) -> Changed:
    """Give the texts that replace coded fields the change that those have had."""
    name = name_of(replacement.texts[0].field)
    after = holdings_of(record, before.location, before.scope)
    links = next(
        plan for plan, one in zip(before.plan.replacements, before.replacements, strict=True) if one is replacement
    )
    own = {group.link for group in links.groups}
    groups = [group for group in after.plan.groups if links.is_over_all or group.link in own]
    coded = held_by(said for group in groups for said in said_in_coded(*after.fields_of(group)))
    if all(is_blank(text.field) for text in replacement.texts):
        return Changed(record, [])
    if is_left(replacement):
        why = "was not all read" if replacement.in_text.is_partial else "differs from the coded fields"
        return Changed(record, [f"{name} {why}, so it is left as it is, and {STILL_SEEN}."])
    in_text = counted_like(replacement.in_text, coded if coded else replacement.in_coded)
    more, fewer = inside(added, coded).union(_for_text_over_receipts(before, added)), outside(removed, coded)
    if replacement.is_summary:
        more, fewer = more.by_volume(), outside(removed.by_volume(), outside(replacement.held, fewer).by_volume())
    try:
        texts = read_texts(record.field(text.field.uid) for text in replacement.texts)
        return Changed(with_changed_texts(record, texts, outside(more, in_text), fewer, coded), [])
    except Refused as refusal:
        return Changed(record, [f"{name} is left as it is, and {STILL_SEEN}. {refusal}"])


def _as_typed(holdings: Holdings, typed: TypedStatement, removed: Held, status: str | None) -> Changed | None:
    """The record with the statement in place of its only text, if that loses no word that is not about parts."""
    if holdings.plan.groups or len(holdings.texts) != 1 or len(holdings.texts[0].statements) != 1 or not typed.held:
        return None
    [text] = holdings.texts
    [(at, reading)] = text.statements.items()
    has_other_words = any(words not in typed.text for words in words_beside_parts(reading))
    if reading.unread or has_other_words or any(one.ranges for one in text.notes.values()):
        return None
    if any(not is_blank(one) for one in analyse(holdings.record).alternates.get(text.field.uid, ())):
        return None
    record, remarks = _without_their_items(holdings, removed, status)
    field = text.field.with_value_at(at, typed.text.strip())
    if ";" in typed.text:
        field = field._replace(indicators=field.indicators[:1] + typed.field.indicators[1])
    return Changed(record.updated(field), remarks)


def _require_not_made_whole(before: Held, after: Held, wanted: Held) -> None:
    if parts := whole(after).difference(whole(before)).intersection(whole(wanted, False)):
        raise ClaimsTooMuch.of(parts)


def _require_done(before: Holdings, after: Holdings, added: Held, removed: Held, is_text_left: bool) -> None:
    """Refuse a result that does not hold what was asked, or that gains or loses anything else."""
    if is_text_left and before.replacements:
        old, new = (in_coded(one).union(in_texts(free_texts(one))) for one in (before, after))
    else:
        old, new = before.held, after.held
    old, new, added, removed = (one.at_face_value() for one in (old, new, added, removed))
    names_a_copy = any(stretch.source.copy for line in removed.lines for stretch in line.stretches)
    gone = outside(removed, added)
    faults = (
        ("could not be entered", outside(added, removed).difference(new)),
        ("could not be taken out", Held() if names_a_copy else gone.intersection(new)),
        ("could not be taken out", Held() if names_a_copy or after.plan.groups else inside(whole(after.held), gone)),
        ("would be taken out too", old.difference(new).difference(removed)),
        ("would be claimed too", new.difference(old).difference(added)),
    )
    if len(after.unread) > len(before.unread):
        raise Refused("The new parts do not fit among the others. Change the fields by hand.")
    for words, parts in faults:
        if parts:
            raise Refused(f"{held_in_words(parts.lines)} {words}. Change the fields by hand.")


def _caption_remarks(before: Record, after: Record) -> list[str]:
    """A sentence for each captions field that has got another level."""
    old = {field.uid: field for field in before.fields}
    changed = [field for field in after.fields if field.tag in CAPTIONS_TAGS and old.get(field.uid, field) != field]
    return [f"{name_of(field)} has got the captions that the new parts need." for field in changed]
