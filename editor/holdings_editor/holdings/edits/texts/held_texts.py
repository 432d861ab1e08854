"""The texts of a location while what it holds changes: which of them follow, and their 880s."""

from holdings_editor.holdings.edits.asked.rows import counted_like, inside, outside
from holdings_editor.holdings.edits.asked.typed_statement import (
    TypedStatement,
    words_beside_parts,
)
from holdings_editor.holdings.edits.texts.in_step import has_own_880, with_texts
from holdings_editor.holdings.edits.texts.text_changes import changed_texts
from holdings_editor.holdings.edits.texts.text_clauses import CANNOT_TAKE_IT
from holdings_editor.holdings.held.agreement import Replacement
from holdings_editor.holdings.held.fields import ReadText, held_by, in_texts, read_texts, said_in_coded
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.linkage.numbering import place
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, Link, links_of, with_links
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record


def is_blank(text: Field) -> bool:
    return not any(value.strip() for value in text.values("a"))


def is_left(replacement: Replacement) -> bool:
    """Whether texts differ from the coded fields that they replace, or were not read, so that no edit touches them."""
    return replacement.in_text.is_partial or bool(replacement.difference)


def free_texts(holdings: Holdings) -> list[ReadText]:
    """The texts that replace no coded fields."""
    replacing = {text.field.uid for one in holdings.replacements for text in one.texts}
    return [text for text in holdings.texts if text.field.uid not in replacing]


def in_coded(holdings: Holdings) -> Held:
    return held_by(said for group in holdings.plan.groups for said in said_in_coded(*holdings.fields_of(group)))


def with_changed_texts(record: Record, texts: list[ReadText], added: Held, removed: Held, known: Held) -> Record:
    """Make some texts hold more or less, and their 880s too. Raises Refused if one of those cannot follow."""
    removed = removed if inside(removed, in_texts(texts)) else Held()
    if not added and not removed:
        return record
    if added and not removed and not any(reading.ranges for text in texts for reading in text.statements.values()):
        words = texts[-1].field  # they name no part, and stay as they are
        links = [one for one in words.subfields if one[0] == "8"]
        text = TypedStatement(statement_of(added), HOLDINGS_TAGS[effective_tag(words)].scope).field
        return record.inserted(record.position(words.uid), text.with_subfields((*links, *text.subfields)))
    changed = _changed(texts, added, removed, known)
    alternates, own = analyse(record).alternates, {text.field.uid: text for text in texts}
    follow: dict[int, list[Field]] = {}
    for uid, field in changed.items():
        for alternate in alternates.get(uid, ()):
            if field is None and not alternate.values("z"):
                follow[alternate.uid] = []
            elif not is_blank(alternate):
                follow[alternate.uid] = _following(alternate, own[uid], field)
    if follow:
        return record.spliced(follow | {uid: [field] if field else [] for uid, field in changed.items()})
    return with_texts(record, changed)


def with_first_text(holdings: Holdings, text: Field) -> Record:
    """Write a statement into a text that is waiting for one, or else into a new one that stands for all."""
    record = holdings.record
    blank = next((one.field for one in holdings.texts if is_blank(one.field) and one.field.values("a")), None)
    if blank is None:
        return place(record, with_links(text, [Link(0)]), holdings.location)
    filled = blank.with_value_at(blank.find("a") or 0, text.get("a") or "")
    if holdings.plan.groups and not links_of(blank):
        filled = with_links(filled, [Link(0)])
    family = (filled, *analyse(record).alternates.get(blank.uid, ()))
    return record.updated(*(one._replace(indicators=text.indicators) for one in family))


def _changed(texts: list[ReadText], added: Held, removed: Held, known: Held) -> dict[int, Field | None]:
    """The change in the texts' own words. A text that has nothing but ranges, and cannot take it, is written anew."""
    before = in_texts(texts)
    wanted = outside(before, removed).union(added)
    try:
        changed = changed_texts(texts, added, removed, known)
        after = in_texts(read_texts(field for text in texts if (field := changed.get(text.field.uid, text.field))))
        if not outside(inside(after.by_volume(), removed.by_volume()), wanted.by_volume()):
            return changed
    except Refused:
        pass
    readings = [reading for text in texts for reading in text.statements.values()]
    has_ranges_only = len(readings) == 1 and not (readings[0].unread or words_beside_parts(readings[0]))
    if len(texts) > 1 or not has_ranges_only or any(note.ranges for note in texts[0].notes.values()):
        raise Refused(CANNOT_TAKE_IT)
    [text], [at] = texts, texts[0].statements
    field = text.field.with_value_at(at, statement_of(counted_like(wanted, known)))
    after = in_texts(read_texts([field])).at_face_value()
    if after.unlike(wanted.as_named()) or read_texts([field])[0].is_unread:
        raise Refused(CANNOT_TAKE_IT)
    return {field.uid: field if wanted or field.values("z") or field.values("x") else None}


def _following(alternate: Field, before: ReadText, after: Field | None) -> list[Field]:
    """An 880 with the change that its text has had, in its own words."""
    own = read_texts([alternate._replace(tag=before.field.tag)])
    old, new, said = in_texts([before]), in_texts(read_texts([after] if after else [])), in_texts(own)
    if said.is_partial or not said or old.unlike(said) or after is None:
        raise has_own_880(before.field)
    old, new = old.as_named(), new.as_named()
    field = changed_texts(own, new.difference(old), old.difference(new), Held()).get(alternate.uid, alternate)
    return [field._replace(tag=alternate.tag)] if field else []


def texts_to_change(holdings: Holdings) -> list[ReadText]:
    """The texts that follow an edit: all but those that are left."""
    left = {text.field.uid for one in holdings.replacements if is_left(one) for text in one.texts}
    return [text for text in holdings.texts if text.field.uid not in left]
