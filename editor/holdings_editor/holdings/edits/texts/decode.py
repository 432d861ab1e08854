"""Writing or refreshing the text of every coded group of a record."""

from typing import NamedTuple

from holdings_editor.holdings.edits.groups.coded_group import coded_groups
from holdings_editor.holdings.edits.groups.field_names import name_of
from holdings_editor.holdings.edits.texts.coded_to_text import text_from_coded
from holdings_editor.holdings.edits.texts.in_step import refreshed
from holdings_editor.holdings.held.agreement import Replacement
from holdings_editor.holdings.held.fields import held_by, in_texts, said_in_coded
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.parts.statement import DisplayStyle
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record


class Decoded(NamedTuple):
    """What `decode` gives: the record, and why each group that was left has no new text."""

    record: Record
    reasons: list[str]


def decode(record: Record, style: DisplayStyle | None = None) -> Decoded:
    """Give each coded group a text in its place. One that it has is refreshed, in its own style unless one is given."""
    reasons = []
    for group in coded_groups(record):
        try:
            record = with_text(record, group.key, style)
        except Refused as refusal:
            reasons.append(f"{name_of(group.captions[0])}: {refusal}")
    return Decoded(record, list(dict.fromkeys(reasons)))


def with_text(record: Record, key: GroupKey, style: DisplayStyle | None = None) -> Record:
    """Write or refresh the text of one group. Raises Refused rather than write over words that were not read."""
    replacement = replacement_of(record, key)
    if replacement is None:
        return record if _is_in_other_text(record, key) else _with_new_text(record, key, style)
    if replacement.in_text.is_partial:
        raise Refused("Its text was not all read, so it is left as it is.")
    is_blank = not any(reading.text.strip() for text in replacement.texts for reading in text.statements.values())
    if not replacement.is_over_all and (is_blank or (style and _says_ranges_only(replacement))):
        return _with_new_text(record, key, style)
    if not replacement.can_be_compared:
        raise Refused("Its text cannot be compared with the coded fields, so it is left as it is.")
    return refreshed(record, replacement) if replacement.difference else record


def _with_new_text(record: Record, key: GroupKey, style: DisplayStyle | None) -> Record:
    written = text_from_coded(record, key, style=style or "separate")
    replacement = replacement_of(written, key)
    if replacement and replacement.difference.only_text:
        more = held_in_words(replacement.difference.only_text.lines)
        raise Refused(f"Its text would be read as holding {more}, which the coded fields do not.")
    return written


def replacement_of(record: Record, key: GroupKey) -> Replacement | None:
    """The texts that are shown in place of a group, if any are."""
    holdings = holdings_of(record, key.location, key.scope)
    plans = zip(holdings.plan.replacements, holdings.replacements, strict=True)
    return next((one for plan, one in plans if any(group.link == key.link for group in plan.groups)), None)


def _says_ranges_only(replacement: Replacement) -> bool:
    readings = [reading for text in replacement.texts for reading in text.statements.values()]
    return len(readings) == 1 and not readings[0].remarks and not any(one.is_open for one in readings[0].ranges)


def _is_in_other_text(record: Record, key: GroupKey) -> bool:
    """Whether texts that do not replace a group hold all that it does, so that another would say it twice."""
    group = analyse(record).by_key[key]
    coded = held_by(said_in_coded(group.captions_field, [member.field for member in group.enumerations]))
    texts = in_texts(holdings_of(record, key.location, key.scope).texts)
    only_coded = coded.by_volume().difference(texts.by_volume())
    return (
        bool(coded and texts) and not any(line.stretches for line in only_coded.lines) and not coded.difference(texts)
    )
