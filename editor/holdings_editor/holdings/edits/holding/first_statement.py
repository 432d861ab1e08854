"""The first statement of a location: its captions, its enumeration fields and its text."""

from enum import Enum

from holdings_editor.holdings.edits.asked.rows import counted_like
from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement
from holdings_editor.holdings.edits.groups.coded_group import ENCODING_LEVEL, CodedGroup, as_detailed, coded_groups
from holdings_editor.holdings.edits.groups.field_names import name_of
from holdings_editor.holdings.edits.groups.group_for import NEW_CAPTIONS, is_unused
from holdings_editor.holdings.edits.holding.changed import Changed
from holdings_editor.holdings.edits.holding.completeness import with_completeness, without_marks
from holdings_editor.holdings.edits.holding.entering import enter
from holdings_editor.holdings.edits.holding.items import with_items_found
from holdings_editor.holdings.edits.holding.restating import with_typed_details
from holdings_editor.holdings.edits.texts.held_texts import (
    in_coded,
    is_blank,
    with_first_text,
)
from holdings_editor.holdings.edits.texts.text_to_coded import encode, without_text
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.of_record import Holdings, holdings_of
from holdings_editor.holdings.patterns.captions import values_of
from holdings_editor.holdings.patterns.describe import pattern_in_brief
from holdings_editor.linkage.numbering import place
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import INDEXES
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import CAPTIONS_TAGS, HIDING_INDICATOR


class Form(Enum):
    """How holdings are written in a location that has none yet."""

    BOTH = "both"
    CODED = "coded"
    TEXT = "text"


def has_nothing(holdings: Holdings) -> bool:
    """Whether it has no statement of either kind, though it may have a template's empty fields."""
    has_coded = any(values_of(one.subfields) for group in holdings.plan.groups for one in holdings.fields_of(group)[1])
    return not has_coded and all(is_blank(text.field) for text in holdings.texts)


def first_holdings(holdings: Holdings, typed: TypedStatement, form: Form) -> Changed:
    """Write a statement into a location that has none, using the fields that wait for one."""
    record, location, scope = holdings.record, holdings.location, holdings.scope
    remarks: list[str] = []
    has_text = form is not Form.CODED or bool(holdings.texts)
    if form is not Form.TEXT:
        try:
            record, remarks = _with_coded(holdings, typed)
        except Refused as refusal:
            if not has_text:
                raise
            remarks.append(f"It is entered as text only. {refusal}")
    if has_text:
        record = _without_empty_enumerations(holdings_of(record, location, scope))
        record = with_first_text(holdings_of(record, location, scope), typed.field)
        record = _with_hidden(holdings_of(record, location, scope))
    record, said = with_items_found(holdings_of(record, location, scope), typed.held)
    if record.is_holdings and record.leader[ENCODING_LEVEL : ENCODING_LEVEL + 1] in ("1", "2"):
        record = as_detailed(record)
        said.append("Leader/17 is set to 4, for detailed holdings.")
    return Changed(record, remarks + said)


def _with_coded(holdings: Holdings, typed: TypedStatement) -> Changed:
    """Code a statement under the captions that wait for it. If it does not fit those, it gets captions of its own."""
    record, location, scope = _without_empty_enumerations(holdings), holdings.location, holdings.scope
    structure = analyse(record)
    unused = [group for group in structure.locations[location].groups if group.scope == scope and is_unused(group)]
    waiting = [field for group in unused for field in group.captions if field.uid not in structure.alternates]
    if not _needs_every_sign(typed):
        try:
            return _under_captions(holdings, typed, waiting)
        except Refused:
            if not waiting:
                raise
    bare = holdings_of(record.removed(*(field.uid for field in waiting)), location, scope)
    record = _encoded(bare, typed) if _needs_every_sign(typed) else _first_coded(bare, typed)
    return Changed(record, [f"The statement does not fit {name_of(field)}, which is replaced." for field in waiting])


def _under_captions(holdings: Holdings, typed: TypedStatement, waiting: list[Field]) -> Changed:
    record = _first_coded(holdings, typed)
    waits = {field.uid for field in waiting}
    used = [CodedGroup(record, group.key) for group in coded_groups(record) if group.captions[0].uid in waits]
    if any(one.misfits for coded in used for one in coded.placed):
        raise Refused("It does not fit the pattern.")
    patterns = [coded for coded in used if coded.pattern.schedule.is_known]
    return Changed(record, [f"The {one.captions.tag} says: {pattern_in_brief(one.pattern)}." for one in patterns])


def _needs_every_sign(typed: TypedStatement) -> bool:
    """Whether it has an alternative numbering or supplied values, which the parts alone do not keep."""
    return typed.has_supplied_values or any(end.alternative for found in typed.reading.ranges for end in found[:2])


def _encoded(holdings: Holdings, typed: TypedStatement) -> Record:
    """Code a statement range by range, just as it is typed."""
    text = typed.field
    encoded = encode(place(holdings.record, text, holdings.location), [text.uid])
    if encoded.left:
        raise encoded.left[0][1]
    record = without_text(encoded)
    new = [one for one in record.tagged(*CAPTIONS_TAGS) if one.uid in encoded.origins and holdings.scope != INDEXES]
    return record.updated(*(one._replace(indicators=NEW_CAPTIONS) for one in new))


def _first_coded(holdings: Holdings, typed: TypedStatement) -> Record:
    location, scope = holdings.location, holdings.scope
    if inexact := next((found for found in typed.reading.ranges if found.inexact or found.is_mixed), None):
        raise Refused(f"Coded fields cannot say “{inexact.place.of(typed.text)}”.")
    record = enter(_without_empty_enumerations(holdings), location, scope, without_marks(typed.held))
    record, _ = with_completeness(holdings, record, typed.held)
    after = holdings_of(with_typed_details(holdings_of(record, location, scope), typed), location, scope)
    coded = in_coded(after).as_named()
    wanted = counted_like(typed.held, coded).as_named()
    if after.unread:
        raise Refused("Its ranges do not follow each other in one numbering.")
    if wrong := wanted.unlike(coded):
        raise Refused(f"Coded fields cannot say just this of {held_in_words(wrong.lines)}.")
    return after.record


def _without_empty_enumerations(holdings: Holdings) -> Record:
    structure = analyse(holdings.record)
    empty = [
        field.uid
        for group in holdings.plan.groups
        for field in holdings.fields_of(group)[1]
        if all(code == "8" or not value.strip() for code, value in field.subfields)
        if not any(one.others for one in structure.groups_of(field))
    ]
    return holdings.record.removed(*empty)


def _with_hidden(holdings: Holdings) -> Record:
    """Say in each enumeration field that a text replaces that it is not shown."""
    fields = [field for one in holdings.replacements for _, fields in one.groups for field in fields]
    return holdings.record.updated(
        *(
            field._replace(indicators=field.indicators[0] + HIDING_INDICATOR[field.indicators[1]])
            for field in fields
            if field.indicators[1:2] in HIDING_INDICATOR
        )
    )
