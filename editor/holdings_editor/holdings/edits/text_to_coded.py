"""Turning the text of an 866-868 into captions and enumeration fields."""

from collections.abc import Collection
from typing import NamedTuple

from holdings_editor.holdings.display.preview import annotations
from holdings_editor.holdings.edits.coded_group import coded_groups
from holdings_editor.holdings.parse.statements import CodedRange, read_statement
from holdings_editor.holdings.parts.issues import readable_span
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.captions import LEVEL_CODES, is_open, values_of
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.numbering import next_link, next_sequence, place, role_of
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, INDEXES, Link, Role, links_of, with_links
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, Subfield, data_field
from holdings_editor.marc.tags import SHOWING_INDICATOR, TEXT_TAGS


class Encoded(NamedTuple):
    """The new record, and each text that was left with the reason, and the text that each new field comes from."""

    record: Record
    left: list[tuple[Field, Refused]]
    origins: dict[int, int]


def encode(record: Record, uids: Collection[int] | None = None) -> Encoded:
    """Encode these texts or all. No pattern is invented, and the display stays as it is until the text is removed."""
    original, left = analyse(record), []
    made: dict[GroupKey, list[Link]] = {}
    origins: dict[int, int] = {}
    for text in record.tagged(*TEXT_TAGS):
        if (uids is not None and text.uid not in uids) or text.find("a") is None or _is_coded(original, text):
            continue
        try:
            if len(text.values("a")) > 1:
                raise Refused("There is more than one ‡a.")
            ranges = read_statement(text.values("a")[0])
            if not _has_twins(original, text, ranges):
                record = _with_coded(record, text, ranges, made)
                new = [field.uid for field in record.fields if field.uid not in original.positions]
                origins = dict.fromkeys(new, text.uid) | origins
        except Refused as refusal:
            left.append((text, refusal))
    return Encoded(record, left, origins)


def without_text(encoded: Encoded) -> Record:
    """Delete each encoded text that has nothing but its statement, and show the fields that it stood for."""
    record, origins = encoded.record, encoded.origins
    texts = [record.field(uid) for uid in set(origins.values())]
    plain = {text.uid for text in texts if all(code in ("a", "8") for code, _ in text.subfields)}
    record = record.removed(*plain)
    own = [field for field in record.fields if origins.get(field.uid) in plain and role_of(field) is Role.ENUMERATION]
    record = record.updated(
        *(one._replace(indicators=one.indicators[0] + SHOWING_INDICATOR[one.indicators[1]]) for one in own)
    )
    shown = annotations(record)
    if any(shown[field.uid].hidden for field in own):
        raise Refused("Other text that stays would hide the new fields, so this text cannot be deleted yet.")
    return record


def reason(text: Field, refusal: Refused) -> str:
    return f"{text.tag} left as text: {refusal}"


def _is_coded(structure: Structure, text: Field) -> bool:
    return any(group.enumerations and len(group.texts) == 1 and group.link for group in structure.groups_of(text))


def _has_twins(structure: Structure, text: Field, ranges: list[CodedRange]) -> bool:
    """Whether all the ranges are coded already. Raises Refused if only some are."""
    place = structure.location_of[text.uid], HOLDINGS_TAGS[text.tag].scope
    groups = [group for group in coded_groups(structure.record) if group.key[:2] == place]
    if not any(_overlaps(group, one) for group in groups for one in ranges):
        return False
    if not all(_has_both_ends(groups, one) for one in ranges):
        raise Refused("Some of these parts are in coded fields already.")
    return True


def _has_both_ends(groups: list[Group], coded: CodedRange) -> bool:
    """A few coded issues from the middle of a range, or from an open one, do not stand for all of it."""
    values = values_of(coded.values)
    if is_open(values):
        return any(values_of(field.subfields) == values for group in groups for field, _ in group.enumerations)
    others = tuple(subfield for subfield in coded.values if subfield[0] not in values)
    ends = [tuple((code, both[side]) for code, both in values.items() if both[side]) for side in (0, 1)]
    return all(any(_overlaps(group, coded._replace(values=end + others)) for group in groups) for end in ends)


def _overlaps(group: Group, coded: CodedRange) -> bool:
    if (group.captions[0].get("a") or "").lower() != coded.captions[0][1].lower():
        return False
    pattern, own = pattern_of(group.captions[0]), Field("863", "  ", coded.values, "", 0)
    span = readable_span(pattern, own)
    for field, _ in group.enumerations:
        other = readable_span(pattern, field)
        if any(field.get(code) != own.get(code) for code in "ot"):
            continue
        if span and other:
            pairs = ((span, other), (other, span))
            if all(one.open or relation(pattern, one.last, two.first) is Relation.OVERLAP for one, two in pairs):
                return True
        elif all(field.get(code) == own.get(code) for code in LEVEL_CODES):
            return True
    return False


def _shared(one: tuple[Subfield, ...], other: tuple[Subfield, ...]) -> tuple[Subfield, ...] | None:
    """Captions that serve both, if no code has two different ones."""
    both = dict(one) | dict(other)
    clashes = [code for code, caption in one if both[code] != caption]
    if any({both[code], dict(one)[code]} != {"(month)", "(season)"} for code in clashes):
        return None
    return tuple(sorted((dict(other) | dict(one)).items()))


def _with_coded(record: Record, text: Field, ranges: list[CodedRange], made: dict[GroupKey, list[Link]]) -> Record:
    """`made` has the groups that earlier texts gave, with those texts' links; a text with the same links joins in."""
    structure = analyse(record)
    location, scope = structure.location_of[text.uid], HOLDINGS_TAGS[text.tag].scope
    own = [link for link in links_of(text) if not link.type]
    unlinked = not own and _follows_unlinked(structure, text)
    key = next((key for key in reversed(made) if key[:2] == (location, scope)), None)
    key = key if key and made[key] == own and not unlinked else None
    numbers = []
    for captions, run in _runs(ranges):
        group = analyse(record).by_key[key] if key else None
        shared = group and _shared(group.captions[0].without("8").subfields, captions)
        if group and shared:
            record = record.updated(with_links(group.captions[0].with_subfields(shared), [Link(group.link)]))
        else:
            key = (location, scope, _free_link(analyse(record), location, scope, own))
            indicators = "  " if scope == INDEXES else "33"
            record = place(
                record, data_field(Role.CAPTIONS.tag(scope), indicators, (("8", str(key[2])), *captions)), location
            )
        assert key is not None
        made[key] = own
        record = _with_pieces(record, key, text, run)
        numbers.append(key[2])
    return record if unlinked or any(link.number == 0 for link in own) else _linked(record, text, numbers)


def _runs(ranges: list[CodedRange]) -> list[tuple[tuple[Subfield, ...], list[CodedRange]]]:
    runs: list[tuple[tuple[Subfield, ...], list[CodedRange]]] = []
    for one in ranges:
        if runs and (shared := _shared(runs[-1][0], one.captions)):
            runs[-1][1].append(one)
            runs[-1] = (shared, runs[-1][1])
        else:
            runs.append((one.captions, [one]))
    return runs


def _follows_unlinked(structure: Structure, text: Field) -> bool:
    """A link number would move such a text up in the display, so it takes none."""
    scope, unlinked = HOLDINGS_TAGS[text.tag].scope, structure.locations[structure.location_of[text.uid]].unlinked
    earlier = unlinked[: unlinked.index(text)] if text in unlinked else []
    return any(effective_tag(field) == text.tag for field in earlier) or any(
        effective_tag(field) == Role.ENUMERATION.tag(scope) for field in unlinked
    )


def _free_link(structure: Structure, location: int, scope: str, own: list[Link]) -> int:
    """The text's own number keeps the new group in its place in the order."""
    groups = [structure.by_key[location, scope, link.number] for link in own if link.number]
    free = [group.link for group in groups if not (group.captions or group.enumerations or group.others)]
    return free[0] if free else next_link(structure, location, scope)


def _with_pieces(record: Record, key: GroupKey, text: Field, run: list[CodedRange]) -> Record:
    location, scope, link = key
    start = next_sequence(analyse(record).by_key[key])
    level = "4" if scope == INDEXES else {"3": "3", "4": "4", "5": "4"}.get(text.indicators[:1], " ")
    fields = []
    for sequence, one in enumerate(run, start):
        is_range = scope != INDEXES and any("-" in value for code, value in one.values if code in LEVEL_CODES)
        indicators = level + ("2" if is_range else "3")
        fields.append(
            data_field(Role.ENUMERATION.tag(scope), indicators, (("8", str(Link(link, sequence))), *one.values))
        )
    record = place(record, fields[0], location)
    return record.inserted(record.position(fields[0].uid) + 1, *fields[1:])


def _linked(record: Record, text: Field, numbers: list[int]) -> Record:
    """The text takes the link numbers of its groups, so that it is shown in their place and not as well."""
    have = links_of(text)
    missing = [
        ("8", str(number))
        for number in dict.fromkeys(numbers)
        if number not in {link.number for link in have if not link.type}
    ]
    changed = []
    for field in (text, *analyse(record).alternates.get(text.uid, ())):
        at = max((at for at, (code, _) in enumerate(field.subfields[: field.find("a")], 1) if code in "68"), default=0)
        changed.append(field.with_subfields((*field.subfields[:at], *missing, *field.subfields[at:])))
    return record.updated(*changed)
