"""Turning the text of an 866-868 into captions and enumeration fields."""

from collections.abc import Collection
from typing import NamedTuple

from holdings_editor.holdings.display.preview import annotations
from holdings_editor.holdings.edits.already_coded import ranges_are_coded, stands_for_coded
from holdings_editor.holdings.edits.coded_group import form_indicator
from holdings_editor.holdings.parse.statements import CodedRange, read_statement
from holdings_editor.holdings.patterns.captions import LEVEL_CODES
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.numbering import next_link, next_sequence, place, role_of
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, INDEXES, Link, Role, links_of, with_links
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, Subfield, data_field
from holdings_editor.marc.tags import DETAILED_LEVEL, SHOWING_INDICATOR, SUMMARY_LEVEL, TEXT_TAGS

_Captions = tuple[Subfield, ...]

_UNKNOWN_AND_UNVERIFIED = "33"
"""The indicators of new captions: compressibility unknown, captions not verified."""
_LEVELS = {SUMMARY_LEVEL: SUMMARY_LEVEL, DETAILED_LEVEL: DETAILED_LEVEL, "5": DETAILED_LEVEL}
"""The first indicator of new enumeration fields, by that of their text. Level 5 would need piece designations."""


class Encoded(NamedTuple):
    """What `encode` gives."""

    record: Record
    left: list[tuple[Field, Refused]]
    """Each text that was left as it is, with the reason."""
    origins: dict[int, int]
    """The text that each new field comes from, both by identity."""


class _NewGroup(NamedTuple):
    """A group that a text has given, and the links that this text had. A later text with the same links joins in."""

    key: GroupKey
    text_links: list[Link]


_NewGroups = dict[tuple[int, str], _NewGroup]
"""The latest new group of each location and scope."""


def encode(record: Record, uids: Collection[int] | None = None) -> Encoded:
    """Encode these texts or all. No pattern is invented, and the display stays as it is until the text is removed."""
    original, left = analyse(record), []
    new_groups: _NewGroups = {}
    origins: dict[int, int] = {}
    for text in record.tagged(*TEXT_TAGS):
        if (uids is not None and text.uid not in uids) or text.find("a") is None or stands_for_coded(original, text):
            continue
        try:
            ranges = _read_text(text)
            if not ranges_are_coded(original, text, ranges):
                record = _with_coded(record, text, ranges, new_groups)
                new = [field.uid for field in record.fields if field.uid not in original.positions]
                origins = dict.fromkeys(new, text.uid) | origins
        except Refused as refusal:
            left.append((text, refusal))
    return Encoded(record, left, origins)


def without_text(encoded: Encoded) -> Record:
    """Delete each encoded text that has nothing but its statement, and show the fields that it stood for."""
    record, origins = encoded.record, encoded.origins
    texts = [record.field(uid) for uid in set(origins.values())]
    deleted = {text.uid for text in texts if all(code in ("a", "8") for code, _ in text.subfields)}
    new_fields = [field for field in record.fields if origins.get(field.uid) in deleted]
    shown = [_shown(field) for field in new_fields if role_of(field) is Role.ENUMERATION]
    record = record.removed(*deleted).updated(*shown)
    annotated = annotations(record)
    if any(annotated[field.uid].hidden for field in shown):
        raise Refused("Other text that stays would hide the new fields, so this text cannot be deleted yet.")
    return record


def reason(text: Field, refusal: Refused) -> str:
    """A sentence on why a text was left."""
    return f"{text.tag} left as text: {refusal}"


def _read_text(text: Field) -> list[CodedRange]:
    statement, *more = text.values("a")
    if more:
        raise Refused("There is more than one ‡a.")
    return read_statement(statement)


def _shown(field: Field) -> Field:
    return field._replace(indicators=field.indicators[0] + SHOWING_INDICATOR[field.indicators[1]])


def _with_coded(record: Record, text: Field, ranges: list[CodedRange], new_groups: _NewGroups) -> Record:
    """Add the coded fields of one text, with a new group wherever the captions change. This updates `new_groups`."""
    structure = analyse(record)
    location, scope = structure.location_of[text.uid], HOLDINGS_TAGS[text.tag].scope
    text_links = [link for link in links_of(text) if not link.type]
    stays_unlinked = not text_links and _follows_unlinked(structure, text)
    latest = new_groups.get((location, scope))
    key = latest.key if latest and latest.text_links == text_links and not stays_unlinked else None
    link_numbers = []
    for captions, run in _by_captions(ranges):
        if key and (widened := _with_more_captions(record, key, captions)):
            record = widened
        else:
            key = GroupKey(location, scope, _free_link(analyse(record), location, scope, text_links))
            record = _with_new_captions(record, key, captions)
        new_groups[location, scope] = _NewGroup(key, text_links)
        group = analyse(record).by_key[key]
        record = _with_enumerations(record, group, text, run)
        link_numbers.append(group.link)
    if stays_unlinked or any(link.number == 0 for link in text_links):
        return record
    return _with_text_linked(record, text, link_numbers)


def _shared_captions(one: _Captions, other: _Captions) -> _Captions | None:
    """Captions that serve both; None if a code has two different ones. A month's caption serves for a season."""
    first, second = dict(one), dict(other)
    for code in first.keys() & second.keys():
        if first[code] != second[code] and {first[code], second[code]} != {"(month)", "(season)"}:
            return None
    return tuple(sorted((second | first).items()))


def _by_captions(ranges: list[CodedRange]) -> list[tuple[_Captions, list[CodedRange]]]:
    """Gather neighbouring ranges that one set of captions can serve."""
    runs = []
    captions, run = ranges[0].captions, ranges[:1]
    for coded in ranges[1:]:
        if shared := _shared_captions(captions, coded.captions):
            captions = shared
            run.append(coded)
        else:
            runs.append((captions, run))
            captions, run = coded.captions, [coded]
    return [*runs, (captions, run)]


def _follows_unlinked(structure: Structure, text: Field) -> bool:
    """Whether a text is shown after holdings that have no link number. Giving it one would move it above them."""
    unlinked = structure.locations[structure.location_of[text.uid]].unlinked
    enumeration_tag = Role.ENUMERATION.tag(HOLDINGS_TAGS[text.tag].scope)
    earlier = unlinked[: unlinked.index(text)] if text in unlinked else []
    follows_text = any(effective_tag(field) == text.tag for field in earlier)
    return follows_text or any(effective_tag(field) == enumeration_tag for field in unlinked)


def _free_link(structure: Structure, location: int, scope: str, text_links: list[Link]) -> int:
    """A link number for a new group. One that only the text has is best, as it keeps the group in the text's place."""
    groups = [structure.by_key[GroupKey(location, scope, link.number)] for link in text_links if link.number]
    free = [group.link for group in groups if not (group.captions or group.enumerations or group.others)]
    return free[0] if free else next_link(structure, location, scope)


def _with_more_captions(record: Record, key: GroupKey, captions: _Captions) -> Record | None:
    """The record with these captions added to those of a group; None if they clash."""
    group = analyse(record).by_key[key]
    field = group.captions[0]
    shared = _shared_captions(field.without("8").subfields, captions)
    return record.updated(with_links(field.with_subfields(shared), [Link(group.link)])) if shared else None


def _with_new_captions(record: Record, key: GroupKey, captions: _Captions) -> Record:
    location, scope, link = key
    indicators = "  " if scope == INDEXES else _UNKNOWN_AND_UNVERIFIED
    return place(record, data_field(Role.CAPTIONS.tag(scope), indicators, (("8", str(link)), *captions)), location)


def _with_enumerations(record: Record, group: Group, text: Field, run: list[CodedRange]) -> Record:
    """Add a hidden field to the group for each range. An index is always detailed, and never compressed."""
    is_index = group.scope == INDEXES
    level = DETAILED_LEVEL if is_index else _LEVELS.get(text.indicators[:1], " ")
    fields = []
    for sequence, coded in enumerate(run, next_sequence(group)):
        is_range = not is_index and any("-" in value for code, value in coded.values if code in LEVEL_CODES)
        indicators = level + form_indicator(is_range, hidden=True)
        subfields = (("8", str(Link(group.link, sequence))), *coded.values)
        fields.append(data_field(Role.ENUMERATION.tag(group.scope), indicators, subfields))
    first, *rest = fields
    record = place(record, first, group.location)
    return record.inserted(record.position(first.uid) + 1, *rest)


def _with_text_linked(record: Record, text: Field, link_numbers: list[int]) -> Record:
    """Give the text and its 880s the link numbers of its groups, so that it is shown in their place and not as well."""
    present = {link.number for link in links_of(text) if not link.type}
    missing = [("8", str(number)) for number in dict.fromkeys(link_numbers) if number not in present]
    changed = []
    for field in (text, *analyse(record).alternates.get(text.uid, ())):
        before_statement = field.subfields[: field.find("a")]
        at = max((at + 1 for at, (code, _) in enumerate(before_statement) if code in "68"), default=0)
        changed.append(field.with_subfields((*field.subfields[:at], *missing, *field.subfields[at:])))
    return record.updated(*changed)
