"""What a typed statement would make of the current record, and the words that say so."""

from typing import NamedTuple

from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement
from holdings_editor.holdings.edits.building.pattern_suggestion import suggested_pattern
from holdings_editor.holdings.edits.groups.coded_group import latest_group
from holdings_editor.holdings.edits.holding.hold import Changed, Form, make_hold
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.text import reading
from holdings_editor.holdings.text.reader import read
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record
from holdings_editor.ui.features.serials.first_statement import chosen_form
from holdings_editor.ui.features.serials.place import Place
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr


class Attempt(NamedTuple):
    """`changed` is None if the statement is refused. `unread` are the places in it that are why."""

    changed: Changed | None
    words: str
    unread: list[reading.Place]


def tried(session: Session, place: Place, statement: str | None) -> Attempt:
    """Try a statement. None is the one that the record has."""
    record = session.record
    try:
        changed = Changed(record, [])
        if statement is not None:
            changed = make_hold(record, *place, statement, form=form_of(session))
    except Refused as refusal:
        faults = TypedStatement(statement or "", place.scope).faults
        return Attempt(None, str(refusal), [fault.place for fault in faults])
    words = change_in_words(record, changed.record, place)
    is_same = changed.record.content == record.content
    words = words or (tr("The record holds that already.") if is_same else tr("The same parts are held."))
    asides = [reading.quoted(statement, one) for one in read(statement).remarks] if statement else []
    aside = [tr("{words} is taken as a remark.").format(words=", ".join(asides))] * bool(asides)
    return Attempt(changed, " ".join([words, *aside, *changed.remarks]), [])


def pattern_remarks(record: Record, place: Place) -> list[str]:
    """A sentence on the pattern that the latest captions lack, if their issues show it."""
    key = latest_group(record, *place)
    suggestion = suggested_pattern(record, key) if key else None
    words = tr("The issues show a pattern: {words}. Holdings > Pattern > Suggest Pattern enters it.")
    return [words.format(words=suggestion.words)] if suggestion else []


def form_of(session: Session) -> Form:
    """How the user wants the first statement of a location written."""
    return Form(chosen_form(session.settings))


def added_and_taken(before: Record, after: Record, place: Place) -> tuple[Held, Held]:
    """The parts that a change adds to the holdings and takes from them, under the record's own captions."""
    old, new = (Held(holdings_of(record, *place).held.as_named().lines) for record in (before, after))
    return new.difference(old), old.difference(new)


def change_in_words(before: Record, after: Record, place: Place) -> str:
    changes = zip((tr("Adds {parts}."), tr("Takes away {parts}.")), added_and_taken(before, after, place), strict=True)
    return " ".join(words.format(parts=held_in_words(parts.lines)) for words, parts in changes if parts)
