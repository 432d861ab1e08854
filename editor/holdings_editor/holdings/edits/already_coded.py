"""Whether what a text says is in coded fields already, so that encoding it would hold parts twice."""

from holdings_editor.holdings.edits.coded_group import coded_groups
from holdings_editor.holdings.parse.statements import CodedRange
from holdings_editor.holdings.parts.issues import Span
from holdings_editor.holdings.parts.span_reading import readable_span, span_of_subfields
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.captions import LEVEL_CODES, is_open, values_of
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of
from holdings_editor.linkage.group import Group
from holdings_editor.linkage.structure import Structure
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field


def stands_for_coded(structure: Structure, text: Field) -> bool:
    """Whether a text is the only one with the link number of some enumeration fields."""
    return any(group.enumerations and len(group.texts) == 1 and group.link for group in structure.groups_of(text))


def ranges_are_coded(structure: Structure, text: Field, ranges: list[CodedRange]) -> bool:
    """Whether the text's location and scope have all these ranges coded. Raises Refused if they have only some."""
    location, scope = structure.location_of[text.uid], HOLDINGS_TAGS[text.tag].scope
    groups = [group for group in coded_groups(structure.record) if group.location == location and group.scope == scope]
    if not any(_overlaps(group, coded) for group in groups for coded in ranges):
        return False
    if not all(_has_both_ends(groups, coded) for coded in ranges):
        raise Refused("Some of these parts are in coded fields already.")
    return True


def _has_both_ends(groups: list[Group], coded: CodedRange) -> bool:
    """Whether the groups hold the first and the last part of a range, or have the very same open range."""
    values = values_of(coded.values)
    if is_open(values):
        return any(values_of(field.subfields) == values for group in groups for field, _ in group.enumerations)
    rest = [(code, value) for code, value in coded.values if code not in values]
    first = [(code, ends.first) for code, ends in values.items() if ends.first]
    last = [(code, ends.last) for code, ends in values.items() if ends.last]
    parts = [coded._replace(values=(*end, *rest)) for end in (first, last)]
    return all(any(_overlaps(group, part) for group in groups) for part in parts)


def _overlaps(group: Group, coded: CodedRange) -> bool:
    """Whether a group has a part of the range, under the same top caption and with the same title and copy."""
    captions, values = group.captions[0], dict(coded.values)
    _, top_caption = coded.captions[0]
    if (captions.get("a") or "").lower() != top_caption.lower():
        return False
    pattern = pattern_of(captions)
    span = span_of_subfields(pattern, coded.values)
    for field, _ in group.enumerations:
        if any(field.get(code) != values.get(code) for code in "ot"):
            continue
        if span and (held := readable_span(pattern, field)):
            if _reaches(pattern, span, held) and _reaches(pattern, held, span):
                return True
        elif all(field.get(code) == values.get(code) for code in LEVEL_CODES):
            return True
    return False


def _reaches(pattern: Pattern, one: Span, other: Span) -> bool:
    """Whether one range goes on at least to the start of the other."""
    return one.open or relation(pattern, one.last, other.first) is Relation.OVERLAP
