"""Keeping text in step with the coded fields that it is shown in place of."""

from collections.abc import Iterator, Sequence

from holdings_editor.holdings.edits.groups.field_names import name_of
from holdings_editor.holdings.edits.texts.text_changes import changed_texts
from holdings_editor.holdings.edits.texts.text_clauses import Manner
from holdings_editor.holdings.edits.texts.text_splicing import TextPlan
from holdings_editor.holdings.held.agreement import Misdated, Replacement
from holdings_editor.holdings.held.fields import ReadText, read_texts
from holdings_editor.holdings.held.of_record import all_holdings
from holdings_editor.holdings.held.regrouping import is_only_regrouped
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import ENUMERATION_TAGS, TEXT_TAGS

STILL_SEEN = "the public still sees it"
"""Is in every sentence about a text that an edit has left behind."""


def with_text_in_step(before: Record, after: Record) -> Record:
    """After an edit, refresh each text that agreed with its coded fields and was not itself changed.

    Raises Refused if such a text cannot take the change.
    """
    changed: dict[int, Field | None] = {}
    for old, new in _with_other_fields(before, after):
        if old.can_be_compared and not old.difference:
            changed |= _following(old, new)
    return with_texts(after, changed) if changed else after


def kept_in_step(before: Record, after: Record) -> tuple[Record, list[str]]:
    """As `with_text_in_step`, but never refusing, and with sentences on what became of the texts."""
    try:
        in_step = with_text_in_step(before, after)
    except Refused:
        in_step = after
    changed = set(in_step.tagged(*TEXT_TAGS)) - set(after.fields) if in_step is not after else ()
    remarks = [f"The {text.tag} is refreshed: {text.get('a') or ''}" for text in changed]
    return in_step, remarks + stale_text_remarks(before, in_step)


def refreshed(record: Record, replacement: Replacement) -> Record:
    """Make texts say what their coded fields say, at their own level of detail. Raises Refused."""
    difference = replacement.difference_at(in_detail=replacement.is_detailed)
    added, removed = difference.only_coded, difference.only_text
    changed = _redated(replacement.texts, difference.misdated)
    texts = read_texts(changed.get(text.field.uid) or text.field for text in replacement.texts)
    return with_texts(record, changed | changed_texts(texts, added, removed, replacement.in_coded))


def stale_text_remarks(before: Record, after: Record) -> list[str]:
    """A sentence for each text that an edit has left as it was, though its coded fields hold something else."""
    return [
        f"{name_of(new.texts[0].field)} was not refreshed, and {STILL_SEEN}: "
        + ("it differs from the coded fields." if new.difference else "it cannot be compared with them.")
        for old, new in _with_other_fields(before, after)
        if old.in_coded.unlike(new.in_coded) and (new.difference or not new.can_be_compared)
    ]


def has_own_880(text: Field) -> Refused:
    """The refusal to change a text whose 880 would go on saying the old."""
    return Refused(f"The {text.tag} has an 880 with a statement of its own. Change both by hand.")


def with_texts(record: Record, changed: dict[int, Field | None]) -> Record:
    """The record with its changed texts. Raises Refused if one has an 880, which would go on saying the old."""
    for uid in changed:
        if any(alternate.get("a") for alternate in analyse(record).alternates.get(uid, ())):
            raise has_own_880(record.field(uid))
    return record.spliced({uid: [field] if field else [] for uid, field in changed.items()})


def _following(old: Replacement, new: Replacement) -> dict[int, Field | None]:
    """The change to texts that follows that of their coded fields: by issue if they agreed on each issue."""
    if not new.can_be_compared:
        return {}
    before, after = old.in_coded.as_named(), new.in_coded.as_named()
    if old.is_summary or old.difference_at(in_detail=True):
        before, after = before.by_volume(), after.by_volume()
    added, removed = after.difference(before), before.difference(after)
    return changed_texts(new.texts, added, removed, new.in_coded) if added or removed else {}


def _redated(texts: list[ReadText], misdated: Sequence[Misdated]) -> dict[int, Field | None]:
    plan = TextPlan(texts)
    dated = {end: end._replace(when=when, years=()) for _, end, when in misdated}
    for source, _, _ in misdated:
        assert source.typed
        first, last = (dated.get(end, end) for end in source.typed[:2])
        plan.replace(source, [source.typed._replace(first=first, last=last)])
    return plan.written(Manner.KEEPING_ENDS)


def _with_other_fields(before: Record, after: Record) -> Iterator[tuple[Replacement, Replacement]]:
    """Texts that an edit has left as they were, with their coded fields before and after it, if those have changed."""
    if _may_concern_a_text(before, after):
        earlier = {_texts(one): one for holdings in all_holdings(before) for one in holdings.replacements}
        for new in (one for holdings in all_holdings(after) for one in holdings.replacements):
            if (old := earlier.get(_texts(new))) and old.groups != new.groups:
                yield old, new


def _may_concern_a_text(before: Record, after: Record) -> bool:
    """Whether an edit may have changed what the coded fields hold, in a scope that has a text."""
    tags = {effective_tag(field) for field in after.tagged("880", *TEXT_TAGS)}
    coded = [tag for tag, text in zip(ENUMERATION_TAGS, TEXT_TAGS, strict=True) if text in tags]
    return before.tagged(*coded) != after.tagged(*coded) and not is_only_regrouped(before, after)


def _texts(replacement: Replacement) -> tuple[Field, ...]:
    return tuple(text.field for text in replacement.texts)
