"""Turning the text of an 866-868 into captions and enumeration fields."""

from collections.abc import Collection
from typing import NamedTuple

from holdings_editor.holdings.display.preview import annotations
from holdings_editor.holdings.edits.groups.coded_group import form_indicator
from holdings_editor.holdings.edits.texts.coded_ranges import CodedRange, coded_ranges
from holdings_editor.holdings.held.field_gaps import with_gaps_marked
from holdings_editor.holdings.held.fields import ReadText, held_by, in_texts, said_in_coded
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, all_holdings
from holdings_editor.holdings.parts.break_codes import with_break_code
from holdings_editor.holdings.parts.placed_field import place_fields, separate_runs
from holdings_editor.holdings.patterns.captions import LEVEL_CODES
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.numbering import next_link, next_sequence, place, role_of
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, INDEXES, Link, Role, links_of, with_links
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, Subfield, data_field
from holdings_editor.marc.tags import DETAILED_LEVEL, LINKING_CODES, SHOWING_INDICATOR, SUMMARY_LEVEL, TEXT_TAGS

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
    """A group that a text has given, the links that this text had, and which series of the holdings it is of.

    A later text with the same links joins in.
    """

    key: GroupKey
    text_links: list[Link]
    series: int


class _Run(NamedTuple):
    """Neighbouring ranges of one series that one set of captions can serve."""

    series: int
    captions: _Captions
    ranges: list[CodedRange]


_NewGroups = dict[tuple[int, str], _NewGroup]
"""The latest new group of each location and scope."""


def encode(record: Record, uids: Collection[int] | None = None) -> Encoded:
    """Encode these texts or all. No pattern is invented, and the display stays as it is until the text is removed."""
    original, left = analyse(record), []
    new_groups: _NewGroups = {}
    origins: dict[int, int] = {}
    for holdings in all_holdings(record):
        in_text = in_texts(holdings.texts)
        series = {(one.uid, one.typed): at for at, line in enumerate(in_text.lines) for one in line.sources}
        for text in holdings.texts:
            field = text.field
            if (uids is not None and field.uid not in uids) or field.tag not in TEXT_TAGS or not text.statements:
                continue
            try:
                if not _stands_for_coded(original, field) and not _is_coded(holdings, text):
                    ranges = coded_ranges(text, in_text)
                    _require_no_lack_elsewhere(holdings, text)
                    runs = _by_captions([(series.get((field.uid, one.typed), -1), one) for one in ranges])
                    record = _with_coded(record, field, runs, new_groups)
                    new = [one.uid for one in record.fields if one.uid not in original.positions]
                    origins = dict.fromkeys(new, field.uid) | origins
            except Refused as refusal:
                left.append((field, refusal))
    left.sort(key=lambda one: original.positions[one[0].uid])
    return Encoded(_with_gaps_marked(record, origins) if origins else record, left, origins)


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


def _stands_for_coded(structure: Structure, text: Field) -> bool:
    """Whether a text is the only one with the link number of some enumeration fields."""
    return any(group.enumerations and len(group.texts) == 1 and group.link for group in structure.groups_of(text))


def _is_coded(holdings: Holdings, text: ReadText) -> bool:
    """Whether all that a text holds is in coded fields of the same copy. Raises Refused if only some of it is."""
    if not holdings.plan.groups or text.is_unread:
        return False
    said = text.said
    copies = {source.copy for source in said.held}
    in_fields = [one for group in holdings.plan.groups for one in said_in_coded(*holdings.fields_of(group))]
    own, coded = held_by([said]), Held.of(source for one in in_fields for source in one.held if source.copy in copies)
    in_common = own.intersection(coded)
    if not own.by_volume().intersection(coded.by_volume()) or not any(line.stretches for line in in_common.lines):
        return False
    if own.by_volume().difference(coded.by_volume()) or own.difference(coded):
        raise Refused("Some of these parts are in coded fields already.")
    return True


def _require_no_lack_elsewhere(holdings: Holdings, text: ReadText) -> None:
    """Refuse a text from which another field takes parts away: its coded fields would claim them."""
    others = [other.said for other in holdings.texts if other is not text]
    if lacking := [said for said in others if said.lacks and not said.held]:
        said = text.said
        if held_by([said]).by_volume().difference(held_by([said, *lacking]).by_volume()):
            raise Refused("Another field says that some of these volumes are lacking. Move that into this text first.")


def _with_gaps_marked(record: Record, origins: dict[int, int]) -> Record:
    """Mark any gap within the new groups that the texts, where some were not read, could not be sure of."""
    marked = []
    for group in analyse(record).groups:
        if group.captions_field and group.captions_field.uid in origins:
            placed = place_fields(pattern_of(group.captions_field), [member.field for member in group.enumerations])
            runs = (zip(run, with_gaps_marked(run), strict=True) for run in separate_runs(placed))
            marked += [with_break_code(old.field, new.code) for run in runs for old, new in run if new.code != old.code]
    return record.updated(*marked)


def _shown(field: Field) -> Field:
    return field._replace(indicators=field.indicators[0] + SHOWING_INDICATOR[field.indicators[1]])


def _with_coded(record: Record, text: Field, runs: list[_Run], new_groups: _NewGroups) -> Record:
    """Add the coded fields of one text, with a new group wherever the captions change. This updates `new_groups`."""
    structure = analyse(record)
    location, scope = structure.location_of[text.uid], HOLDINGS_TAGS[text.tag].scope
    text_links = [link for link in links_of(text) if not link.type]
    stays_unlinked = not text_links and _follows_unlinked(structure, text)
    latest = new_groups.get((location, scope))
    key = latest.key if latest and latest.text_links == text_links and not stays_unlinked else None
    link_numbers = []
    for series, captions, run in runs:
        if (
            key
            and series == new_groups[location, scope].series
            and (widened := _with_more_captions(record, key, captions))
        ):
            record = widened
        else:
            key = GroupKey(location, scope, _free_link(analyse(record), location, scope, text_links))
            record = _with_new_captions(record, key, captions)
        new_groups[location, scope] = _NewGroup(key, text_links, series)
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


def _by_captions(ranges: list[tuple[int, CodedRange]]) -> list[_Run]:
    """Gather ranges, each given with the number of its series."""
    runs: list[_Run] = []
    for series, coded in ranges:
        shared = _shared_captions(runs[-1].captions, coded.captions) if runs and runs[-1].series == series else None
        if shared:
            runs[-1].ranges.append(coded)
            runs[-1] = runs[-1]._replace(captions=shared)
        else:
            runs.append(_Run(series, coded.captions, [coded]))
    return runs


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
        at = max((at + 1 for at, (code, _) in enumerate(before_statement) if code in LINKING_CODES), default=0)
        changed.append(field.with_subfields((*field.subfields[:at], *missing, *field.subfields[at:])))
    return record.updated(*changed)
